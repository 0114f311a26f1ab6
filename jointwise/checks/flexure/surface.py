"""Where a load meets the nominal interaction surface.

A load (P, Mx, My) is a ray from the origin. A neutral axis is a *turn*, its direction, and a *level*, the logarithm of
c / h. Newton's method finds the axis whose forces lie on the ray, starting from the nearest point of a mesh of states.
Moments are divided by the outline's radii of gyration, so that even a long wall looks about round.
"""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from jointwise.checks.flexure.outlines import Outline, Polygon, Vectors
from jointwise.checks.flexure.states import Crushing
from jointwise.model.forces import Array

Indices = NDArray[np.intp]

# The mesh
_TURNS = 12  # in a quarter turn
_LEVELS = np.log([1e-9, *np.geomspace(2e-3, 0.1, 10)[:-1], *np.linspace(0.1**0.5, 1.4**0.5, 26) ** 2, 1.7, 2.5, 5, 1e3])
_WIDEST_GAP = math.radians(12)
_REFINEMENTS = 4

# Newton's method. Within _CLOSE radians of the ray, a step under _SETTLED is taken along the tangent and is the last.
_CLOSE, _SETTLED, _ON_RAY = 1e-3, 1e-2, 1e-4
_NUDGE = 1e-6
_NUDGES, _SIGNS = np.array([[0], [_NUDGE], [_NUDGE * 1j]]), np.array([[1], [-1]])
_LONGEST_STEP = 0.5
_WANDER = 20  # a step may miss by this many times the closest so far, to follow a curved valley
_STEPS, _STARTS = 32, 18

_NO_STRENGTH = 1e-3  # newtons, where no part of the surface lies
_AT_ONCE = 2048


class Surface:
    def __init__(
        self, outline: Outline, crushing: Crushing, phi: Callable[[Any], Any], mirrored: tuple[bool, bool]
    ) -> None:
        """Where the section is `mirrored` in x or in y, only the positive side of that moment is meshed."""
        self._crushing, self._phi = crushing, phi
        self._mirrored = np.array([False, *mirrored])[:, None]
        self._flanged = isinstance(outline, Polygon) and sum(map(len, outline.rings)) > 4
        variances, axes = np.linalg.eigh(outline.spread)
        self._scale = np.eye(3)
        self._scale[1:, 1:] = (axes / np.sqrt(variances)) @ axes.T
        self._x, self._y = ([1, 1j] @ self._scale[1:, 1:]).tolist()

        quarters = {(True, True): (0, 1), (True, False): (-1, 1), (False, True): (0, 2), (False, False): (0, 4)}
        first, last = quarters[mirrored]
        self._axes, self._mesh = self._meshed(np.linspace(first, last, (last - first) * _TURNS + 1) * math.pi / 2)
        self._rays = _unit(self._mesh[:3].reshape(3, -1)).astype(np.float32)

    def _points(self, axes: Vectors) -> Array:
        """(P, Mx, My, εt) for neutral axes of any shape, each as turn + i level."""
        flat = axes.ravel()
        normals = np.cos(flat.real) * self._x + np.sin(flat.real) * self._y
        found = self._crushing.states(normals / abs(normals), np.exp(flat.imag))
        return np.concatenate([self._scale @ found.forces, found.strain[None]]).reshape(4, *axes.shape)

    def _meshed(self, turns: Array) -> tuple[Vectors, Array]:
        """Axes and their points, by turn and level, with more of either where the rays lie far apart."""
        axes = turns[:, None] + 1j * _LEVELS
        mesh = self._points(axes)
        for _ in range(_REFINEMENTS):
            size = axes.size
            for way in (0, 1):
                gaps = (np.diff(_unit(mesh[:3]), axis=way + 1) ** 2).sum(axis=0).max(axis=1 - way)
                if len(wide := np.flatnonzero(gaps > _WIDEST_GAP**2)):
                    added = (axes.take(wide, way) + axes.take(wide + 1, way)) / 2
                    axes = np.insert(axes, wide + 1, added, way)
                    mesh = np.insert(mesh, wide + 1, self._points(added), way + 1)
            if axes.size == size:
                break
        return axes.ravel(), mesh

    def _aimed(self, loads: Array) -> tuple[Array, Array]:
        """Each load's unit ray and its length."""
        scaled = self._scale @ np.where(self._mirrored, abs(loads), loads)
        lengths = np.sqrt((scaled * scaled).sum(axis=0))
        return scaled / (lengths + 1e-300), lengths

    def _nearest(self, rays: Array) -> Indices:
        # In pieces that stay in the cache, and that the linear algebra library does not spread over threads.
        aims, stride = rays.T.astype(np.float32), max(200_000 // self._rays.size, 1)
        pieces = (aims[first : first + stride] @ self._rays for first in range(0, len(aims), stride))
        return np.concatenate([piece.argmax(axis=1) for piece in pieces])

    def bounds(self, loads: Array) -> Array:
        """For columns (P, Mx, My): two rows, between which each load over its design strength lies."""
        rays, lengths = self._aimed(loads)
        return np.asarray(self._bounds[:, self._nearest(rays)] * lengths)

    @cached_property
    def _bounds(self) -> Array:
        ratios = 1 / (np.linalg.norm(self._mesh[:3], axis=0) + 1e-300)
        low = high = ratios / self._phi(self._mesh[3])
        lopsided = self._flanged or not self._mirrored[1:].all()
        if lopsided:  # εt may leap for a slight turn of the load
            low, high = ratios / self._phi(1.0), ratios / self._phi(0.0)
        low, high = _around(np.minimum, low).ravel(), _around(np.maximum, high).ravel()
        margin = (1.5 if lopsided else 1.02) * np.minimum(high / low, 1e4) ** 0.3
        # Where the surface passes close to the origin, the nearest point of the mesh says little.
        blind = (lopsided & (self._rays[0] < 0)) | (not self._crushing.has_bars)
        return np.where(blind, [[0.0], [1e30]], [low / margin, high * margin])

    def meet(self, loads: Array) -> Array:
        """For columns (P, Mx, My), two rows: each load over the nominal strength along its ray, and εt there.

        A load with a NaN in it gives NaN.
        """
        rays, lengths = self._aimed(loads)
        found = np.array([lengths, 0 * lengths])
        loaded = np.flatnonzero(lengths > 0)
        for first in range(0, len(loaded), _AT_ONCE):
            part = loaded[first : first + _AT_ONCE]
            reach, found[1, part] = self._meet(rays[:, part])
            found[0, part] /= reach
        return found

    def _meet(self, rays: Array) -> Array:
        """Two rows: how far along each ray the surface lies, and εt there."""
        with np.errstate(all="ignore"):
            if self._flanged:
                return self._search(rays)
            found = self._newton(rays, self._guess(rays), _STEPS // 4, 1.0)
            if len(lost := np.flatnonzero(found[2])):
                found[:2, lost] = self._search(rays[:, lost])
        return found[:2]

    def _guess(self, rays: Array) -> Vectors:
        """The nearest axis of the mesh, moved by the step that the mesh's own slopes give."""
        nearest = self._nearest(rays)
        step = (self._slopes[:, nearest] * rays).sum(axis=0)
        return np.asarray(self._axes[nearest] + np.where(abs(step) < _LONGEST_STEP, step, 0.0))

    @cached_property
    def _slopes(self) -> Vectors:
        """At each point of the mesh, how the axis changes with each component of the ray."""
        rays, axes = _unit(self._mesh[:3]), self._axes.reshape(self._mesh.shape[1:])
        by_turn, by_level = np.gradient(rays, axes[:, 0].real, axes[0].imag, axis=(1, 2))
        to_turn, to_level = np.cross(by_level, rays, axis=0), np.cross(rays, by_turn, axis=0)
        return np.asarray((to_turn + 1j * to_level) / (to_turn * by_turn).sum(axis=0)).reshape(3, -1)

    def _search(self, rays: Array) -> Array:
        """From several starts. Where the surface folds, a ray meets several sheets, and the weakest holds."""
        starts = np.array([self._starts(ray) for ray in rays.T])
        found = self._newton(rays.repeat(_STARTS, axis=1), self._axes[starts.ravel()], _STEPS, 0.1)
        reach, strain, miss = found.reshape(3, -1, _STARTS)
        weakest = np.where(miss == 0, reach * self._phi(strain), np.inf).argmin(axis=1)
        chosen = np.arange(len(starts)), np.where(miss.min(axis=1) == 0, weakest, miss.argmin(axis=1))
        reach, strain, miss = reach[chosen], strain[chosen], miss[chosen]
        # No state lies on the ray: without bars, because there is none. Otherwise the closest is marked down.
        marked_down = reach / (1 + 10 * miss) if self._crushing.has_bars else 0.0
        reach = np.where(miss < _ON_RAY, reach, np.where(np.isfinite(miss), marked_down, 0.0))
        return np.array([np.maximum(reach, _NO_STRENGTH), np.where(miss < _CLOSE, strain, 0.0)])

    def _starts(self, ray: Array) -> Indices:
        """The nearest points of the mesh, and the nearest at each of the next best turns."""
        closeness = (ray @ self._rays).reshape(self._mesh.shape[1:])
        nearest = np.argpartition(-closeness, _STARTS // 3, axis=None)[: _STARTS // 3]
        turns = np.resize(np.argsort(-closeness.max(axis=1))[1::2], _STARTS - len(nearest))
        return np.concatenate([nearest, turns * self._mesh.shape[2] + closeness[turns].argmax(axis=1)])

    def _newton(self, rays: Array, axes: Vectors, steps: int, tolerance: float) -> Array:
        """The rows of `_meet` and a third: 0, or else the angle by which the closest state missed the ray."""
        frames = _frames(rays)
        found = np.full((3, len(axes)), np.inf)
        active, step, closest = np.arange(len(axes)), np.zeros_like(axes), found[2].copy()
        for _ in range(steps):
            points = self._points(axes + step + _NUDGES)
            along, across = (frames * points[:3]).sum(axis=1)
            points[0] = along.real
            values, aside = points[::3], across / points[0]
            miss = np.where(points[0, 0] > 0, abs(aside[0]), np.inf)
            # The nudges of the turn and of the level that would bring the state onto the ray.
            slopes = aside[1:] - aside[0]
            nudges = (slopes[::-1] * aside[0].conj()).imag * _SIGNS / (slopes[0] * slopes[1].conj()).imag
            full = _NUDGE * (nudges[0] + 1j * nudges[1])
            length = abs(full)
            settled = (miss < tolerance * _CLOSE) & (length < tolerance * _SETTLED)
            ahead = ((values[:, 1:] - values[:, :1]) * np.where(settled, nudges, 0.0)).sum(axis=1)
            # Near pure tension or compression many axes give much the same state, so the step need never settle.
            done = settled | (miss < np.where(abs(values[1, 0] - 0.005) > 0.005, _ON_RAY, 1e-9))
            better = done | (miss < closest)
            closest = np.where(done, 0.0, np.minimum(miss, closest))
            found[:2, active[better]], found[2, active] = (values[:, 0] + ahead)[:, better], closest
            if done.all():
                break
            onward = (miss <= _WANDER * closest) & np.isfinite(length)
            axes = np.where(onward, axes + step, axes)
            step = np.where(onward, full * np.minimum(_LONGEST_STEP / length, 1.0), step / 3)
            if done.any():
                left = ~done
                active, axes, step, closest = active[left], axes[left], step[left], closest[left]
                frames = frames[..., left]
        return found


def _unit(vectors: Array) -> Array:
    return np.asarray(vectors / (np.sqrt((vectors * vectors).sum(axis=0)) + 1e-300))


def _frames(rays: Array) -> Vectors:
    """Each ray, and two unit vectors square to it as the parts of a complex one."""
    axial, bending = rays[0], rays[1] + 1j * rays[2]
    size, turn = abs(bending), np.angle(bending)
    cosine, sine = np.cos(turn), np.sin(turn)
    return np.array([rays, [-size, axial * cosine - 1j * sine, axial * sine + 1j * cosine]])[:, :, None]


def _around(pick: np.ufunc, grid: Array) -> Array:
    """The least or the greatest of each point and its eight neighbours."""
    for _ in range(2):
        padded = np.concatenate([grid[:1], grid, grid[-1:]])
        grid = pick(pick(padded[:-2], padded[2:]), grid).T
    return grid
