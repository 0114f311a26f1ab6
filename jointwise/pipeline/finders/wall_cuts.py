"""Gives a wall's sections their forces, from the project file or the model, and takes its openings out of them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from jointwise.model.facts import Facts
from jointwise.model.forces import AXIAL, MOMENT_WIDTH, Forces, Loads
from jointwise.model.notices import Notice
from jointwise.model.sections import snapped
from jointwise.model.vocabulary import walls as keys
from jointwise.model.walls import Cut, Gaps, Opening, Stretch

_COLUMNS = {key: column for column, key in keys.FORCE_KEYS.items()}
_PLANES = {"out-of-plane": (keys.WALL_MU, keys.WALL_VU), "in-plane": (keys.MU_IN_PLANE, keys.VU_IN_PLANE)}


def force_problems(own: Facts) -> Iterator[str]:
    counts = {key.name: len(own[key]) for key in _COLUMNS if key in own}
    if empty := [name for name, count in counts.items() if not count]:
        yield f"{', '.join(empty)} is an empty list; fill it in or remove the key"
    elif len(set(counts.values()) - {1}) > 1:
        listed = ", ".join(f"{name} has {count}" for name, count in counts.items())
        yield f"give each force one value, or one for every load case ({listed})"


def _typed_forces(own: Facts) -> Forces | None:
    """A plane with no force given is not loaded. A moment without its shear, or the reverse, leaves that unknown."""
    if keys.WALL_PU not in own:
        return None
    count = max(len(own[key]) for key in _COLUMNS if key in own)
    rows = np.zeros((count, 6))
    for key, column in _COLUMNS.items():
        rows[:, column] = own.get(key) or 0.0
    for pair in _PLANES.values():
        for given, other in (pair, pair[::-1]):
            if other not in own and any(own.get(given) or ()):
                rows[:, _COLUMNS[other]] = math.nan
    cases = ("given",) if count == 1 else tuple(f"given {number + 1}" for number in range(count))
    return Forces(cases, (0,) * count, rows)


def unloaded_planes(own: Facts, name: str) -> Iterator[Notice]:
    for plane, pair in _PLANES.items():
        if keys.WALL_PU in own and not any(key in own for key in pair):
            text = f"No {plane} forces on a wall whose entry gives neither {pair[0].name} nor {pair[1].name}"
            yield Notice("assumed", text, (name,))


def _with_typed(forces: Forces | None, own: Facts, share: float = 1.0) -> Forces | None:
    """Pu brings a set of forces that replaces the model's. Without it, a typed force acts in every modelled case."""
    if keys.WALL_PU in own or forces is None:
        return _typed_forces(own)
    if not any(key in own for key in _COLUMNS):
        return forces
    values = forces.values.copy()
    for key, column in _COLUMNS.items():
        if key in own:
            values[:, column] = share * max(own[key], key=abs)
    # What is typed is factored, so the model's unfactored cases no longer tell the whole.
    unfactored = () if any(any(own[key]) for key in _COLUMNS if key in own) else forces.unfactored
    return replace(forces, values=values, unfactored=unfactored)


def at_foot(modelled: Forces | None, facts: Facts) -> Forces | None:
    """For what the wall stands on: each case without its concentrated loads, and with as many as fit on it."""
    forces = _with_typed(modelled, facts)
    if not (forces and facts.get(keys.POINT_LOAD)):
        return forces
    spacing, length = facts.get(keys.LOAD_SPACING), facts.get(keys.WALL_LENGTH)
    load = facts[keys.POINT_LOAD] * (math.floor(length / spacing + 1e-6) + 1 if spacing and length else 1)
    values = forces.values.copy()
    values[:, AXIAL] += load
    values[:, MOMENT_WIDTH] += np.copysign(load * (facts.get(keys.LOAD_ECCENTRICITY) or 0.0), values[:, MOMENT_WIDTH])
    cases = (*forces.cases, *(f"{case}, with Bu" for case in forces.cases))
    return Forces(cases, forces.steps * 2, np.concatenate([forces.values, values]), forces.envelope)


def loaded(cut: Cut, own: Facts, modelled: Forces | None = None, share: float = 1.0) -> Cut:
    """The cut with its forces. `share` is its part of the concrete, where that is in several piers."""
    typed_sense = keys.WALL_PU in own or keys.MU_IN_PLANE in own
    return replace(cut, loads=Loads(_with_typed(modelled, own, share)), either_way=typed_sense)


def gaps_at(openings: Sequence[Opening], length: float, height: float) -> Gaps:
    """What the openings take out at a height above the foot, from the wall's middle."""
    merged: list[Stretch] = []
    for opening in sorted(openings, key=lambda opening: opening.start):
        if opening.sill <= height < opening.sill + opening.height:
            start, end = opening.start - length / 2, opening.start + opening.width - length / 2
            if merged and start <= merged[-1][1] + 1e-6:
                start, before = merged.pop()
                end = max(end, before)
            merged.append((start, end))
    return tuple((snapped(start), snapped(end)) for start, end in merged)


def bands(openings: Sequence[Opening], length: float, height: float) -> dict[Gaps, list[Stretch]]:
    """Each different section, with the heights between which it holds."""
    edges = {min(edge, height) for each in openings for edge in (each.sill, each.sill + each.height)} | {0.0, height}
    found: dict[Gaps, list[Stretch]] = {}
    for low, high in pairwise(sorted(edges)):
        if high - low > 1e-4:
            found.setdefault(gaps_at(openings, length, (low + high) / 2), []).append((low, high))
    return found
