"""What span loads do along an element.

The state at a station is the force and the moment, in local axes, that act on the start of the part beyond it.
"""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from jointwise.adapters.opensees.recording import SpanLoad
from jointwise.model.forces import Array

_GAUSS = ((0.5 - 0.15**0.5, 5 / 18), (0.5, 8 / 18), (0.5 + 0.15**0.5, 5 / 18))


def _as_points(load: SpanLoad, length: float, upto: Array) -> Iterator[tuple[Array, Array]]:
    """(shares, forces) of point loads that stand exactly for the part of the load before each station."""
    first, last = np.array(load.first), np.array(load.last)
    if load.start == load.end:
        yield np.full_like(upto, load.start), np.outer((upto > load.start) | (upto == 1), first)
        return
    covered = np.clip(upto, load.start, load.end) - load.start
    for place, weight in _GAUSS:
        intensity = first + np.outer(covered * place / (load.end - load.start), last - first)
        yield load.start + covered * place, intensity * (covered * weight * length)[:, None]


@lru_cache(maxsize=4096)
def departure(load: SpanLoad, length: float, shares: tuple[float, ...]) -> Array:
    """How far the state at each station lies from the straight line between the two ends: (stations, 6)."""
    stations = np.array([*shares, 1.0])
    state = np.zeros((len(stations), 6))
    for places, forces in _as_points(load, length, stations):
        arms = (stations - places) * length
        state[:, :3] += forces
        state[:, 4] += arms * forces[:, 2]
        state[:, 5] -= arms * forces[:, 1]
    state -= np.outer(stations, state[-1])
    return state[:-1]


@lru_cache(maxsize=4096)
def fixed_end_forces(load: SpanLoad, length: float, pinned: tuple[tuple[bool, bool], ...]) -> Array:
    """The `localForce` of a prismatic element whose nodes do not move. `pinned` is its ends about y, then about z."""
    forces = np.zeros(12)
    for places, points in _as_points(load, length, np.ones(1)):
        near, far, point = 1 - places[0], places[0], points[0]
        forces[:3] -= point * near
        forces[6:9] -= point * far
        for (free_i, free_j), moment, shear, sign in zip(pinned, (4, 5), (2, 1), (-1, 1), strict=True):
            at_i, at_j = -point[shear] * length * near**2 * far, point[shear] * length * near * far**2
            at_i, at_j = (at_i - free_j * at_j / 2) * (not free_i), (at_j - free_i * at_i / 2) * (not free_j)
            forces[[moment, moment + 6]] += sign * at_i, sign * at_j
            forces[[shear, shear + 6]] += (at_i + at_j) / length, -(at_i + at_j) / length
    return forces
