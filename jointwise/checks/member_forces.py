"""The forces along the clear length of equal members, from those at the stations of the analysis."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, reduce
from itertools import pairwise
from typing import Any

import numpy as np

from jointwise.checks.calc import NEEDS_FORCES, Calc
from jointwise.checks.framing import faces
from jointwise.checks.reuse import per_element, per_group
from jointwise.model.facts import Facts, Missing, Need
from jointwise.model.forces import MOMENT_DEPTH, SHEAR_DEPTH, Array, Forces
from jointwise.model.members import Beam, Member, Station
from jointwise.model.vocabulary.sections import DEPTH

_PARTS = 16  # of a beam with few stations, so that the peak of its moment is missed by at most 0.4 %
_NEAR = 1e-6
_ALL = slice(None)


@dataclass(frozen=True, eq=False)
class Stretch:
    """Points, in order, over a part of the members where the stations have the same rows."""

    at: tuple[float, ...]  # from the first joint face
    stations: tuple[float, ...]  # likewise, where the analysis gave forces
    sections: tuple[Facts, ...]  # at each point
    forces: Forces  # of one of its stations, for the rows' names
    curved: bool  # the moments between the stations follow from the shears
    _given: Array  # (6, stations, rows, members)
    _weights: "_Weights"
    _members: Any  # ours among those of `_given`

    def share(self, places: Any) -> "Stretch":
        return replace(self, _members=np.arange(self._given.shape[-1])[self._members][places])

    @cached_property
    def labels(self) -> tuple[str, ...]:
        return tuple(label + " (envelope)" * self.forces.envelope for label in self.forces.labels)

    def force(self, component: int, points: Any = _ALL) -> Array:
        """By (point, row, member)."""
        given, weights = self._given[component][..., self._members], self._weights.straight
        if self.curved and component == MOMENT_DEPTH:
            given, weights = np.concatenate([given, self._given[SHEAR_DEPTH][..., self._members]]), self._weights.cubic
        values: Array = weights[points] @ given.reshape(len(given), -1)
        return values.reshape(-1, *given.shape[1:])

    def loads(self, points: Any = _ALL) -> Array:
        """The rows of these points laid end to end, by (row, 6, member)."""
        forces = np.array([self.force(component, points) for component in range(6)])
        return forces.reshape(6, -1, forces.shape[-1]).transpose(1, 0, 2)


@dataclass(frozen=True, eq=False)
class _Weights:
    """Of the stations' forces at each point."""

    at: tuple[float, ...]
    straight: Array  # for straight lines between the stations
    cubic: Array  # for a cubic through their moments, then their shears
    kinks: list[int]  # the points where the straight lines end


def _runs(stations: tuple[Station, ...]) -> Iterator[slice]:
    """Of stations with the same rows."""
    rows = [(station.forces.cases, station.forces.steps) for station in stations]
    changes = [place for place in range(1, len(rows)) if rows[place] != rows[place - 1]]
    return (slice(*ends) for ends in pairwise([0, *changes, len(rows)]))


@lru_cache(maxsize=4096)
def _weights(known: tuple[float, ...], clear: float, marks: tuple[float, ...], loaded: bool) -> _Weights:
    low, high = (min(max(at, 0.0), clear) for at in (known[0], known[-1]))
    points = [(at, index) for index, at in enumerate(known) if -_NEAR <= at <= clear + _NEAR]
    dense = all(after - before < clear / 6 for before, after in pairwise(known))
    parts = 1 if not loaded else 4 if dense else _PARTS
    extra = (*marks, *(clear - mark for mark in marks), *(clear * part / parts for part in range(1, parts)))
    wanted = {low, high, *(at for at in extra if low < at < high)}
    points += [(at, -1) for at in wanted if all(abs(at - other) > _NEAR for other in known)]
    points.sort()
    straight, cubic = np.zeros((len(points), len(known))), np.zeros((len(points), 2, len(known)))
    for row, (at, index) in enumerate(points):
        after = int(np.searchsorted(known, at))
        if index >= 0 or not 0 < after < len(known):
            index = index if index >= 0 else min(after, len(known) - 1)
            straight[row, index] = cubic[row, 0, index] = 1.0
            continue
        length = known[after] - known[after - 1]
        t = (at - known[after - 1]) / length
        straight[row, after - 1 : after + 1] = 1 - t, t
        rise = t * t * (3 - 2 * t)
        cubic[row, :, after - 1 : after + 1] = (1 - rise, rise), (length * t * (1 - t) ** 2, length * t * t * (t - 1))
    kinks = [row for row, (_, index) in enumerate(points) if index >= 0 or row in (0, len(points) - 1)]
    return _Weights(tuple(at for at, _ in points), straight, cubic.reshape(len(points), -1), kinks)


@per_element
def _layout(calc: Calc, member: Member) -> tuple[float, float, tuple[float, ...], bool]:
    # The faces of the shallowest beams leave the longest column, and so its greatest moments.
    start, end = faces(member, min)
    loaded = isinstance(member, Beam)
    hinges = (2 * member.sections[0][DEPTH], 2 * member.sections[-1][DEPTH]) if loaded else ()
    return start, round(end - start, 9), hinges, loaded


@per_group
def is_analysed(calc: Calc, member: Member) -> bool:
    return bool(calc.common([bool(stations) for stations in calc.each(member, Member.stations)]))


def lacking_forces(calc: Calc, member: Member) -> list[Need]:
    return [] if is_analysed(calc, member) else [NEEDS_FORCES]


@per_group
def _arrangements(calc: Calc, member: Member) -> Any:
    """A number that is the same for members whose forces can make one array."""
    found = [
        [
            (round(each.at * 1e9), each.section, each.forces.cases, each.forces.steps, each.forces.envelope)
            for each in stations
        ]
        for stations in calc.each(member, Member.stations)
    ]
    if found.count(found[0]) == len(found):
        return np.zeros(len(found))
    numbers: dict[object, int] = {}
    return np.array([numbers.setdefault(tuple(each), len(numbers)) for each in found])


@per_group
def stretches(calc: Calc, member: Member) -> list[Stretch]:
    """The forces at the joint faces and at the stations between them.

    A beam also gets points along its span and 2h from each face, its load being taken as uniform between stations.
    """
    calc.require(lacking_forces(calc, member))
    start, clear, marks, loaded = _layout(calc, member)
    members = calc.each(member, Member.stations)
    calc.common(_arrangements(calc, member))
    stations = members[0]
    if not all(station.forces.cases for station in stations):
        raise Missing(NEEDS_FORCES)
    found = []
    for run in _runs(stations):
        known, first = tuple(round(station.at - start, 9) for station in stations[run]), stations[run.start].forces
        if 1 < len(known) < len(stations) and (known[-1] <= 0 or known[0] >= clear):
            continue  # a piece that lies within a joint
        given = np.array([station.forces.values for each in members for station in each[run]])
        given = np.ascontiguousarray(given.reshape(len(members), len(known), -1, 6).transpose(3, 1, 2, 0))
        curved = loaded and len(known) > 1 and not first.envelope
        curved = curved and not calc.holds(np.isnan(given[SHEAR_DEPTH].sum(axis=(0, 1))))
        weights = _weights(known, clear, marks, loaded)
        sections = tuple(stations[run][index].section for index in weights.straight.argmax(axis=1).tolist())
        found.append(Stretch(weights.at, known, sections, first, curved, given, weights, _ALL))
    return found


def all_labels(calc: Calc, member: Member) -> list[str]:
    """Of the rows of all the stretches, laid end to end."""
    return [label for stretch in stretches(calc, member) for label in stretch.labels]


@per_group
def limits(calc: Calc, member: Member, component: int) -> list[tuple[Array, Array]]:
    """For each stretch, each member's least and greatest force."""
    found = []
    for stretch in stretches(calc, member):
        curved = stretch.curved and component == MOMENT_DEPTH
        values = stretch.force(component, _ALL if curved else stretch._weights.kinks)
        found.append((values.min(axis=(0, 1)), values.max(axis=(0, 1))))
    return found


def extremes(calc: Calc, member: Member, component: int) -> tuple[Array, Array]:
    """Each member's least and greatest force anywhere. A force that the source does not give is missing."""
    lows, highs = zip(*limits(calc, member, component), strict=True)
    if calc.holds(np.isnan(low := reduce(np.minimum, lows))):
        raise Missing(NEEDS_FORCES)
    return low, reduce(np.maximum, highs)


@per_group
def require_force(calc: Calc, member: Member, component: int) -> None:
    for stretch in stretches(calc, member):
        if calc.holds(np.isnan(stretch.force(component, [0]).sum(axis=(0, 1)))):
            raise Missing(NEEDS_FORCES)
