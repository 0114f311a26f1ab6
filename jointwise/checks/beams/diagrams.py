"""Shear diagrams of equal beams, enveloped over the cases: that of the analysis, and that of gravity alone."""

from bisect import bisect_left, bisect_right
from typing import Any, NamedTuple

import numpy as np

from jointwise.checks.calc import Calc
from jointwise.checks.flexure.surface import Indices
from jointwise.checks.groups import at_rows, greatest_row
from jointwise.checks.member_forces import Stretch, stretches
from jointwise.checks.reuse import per_group
from jointwise.model.forces import MOMENT_DEPTH, SHEAR_DEPTH, Array
from jointwise.model.members import Beam

_SWAYING = 0.5  # of the greatest shear from end moments: a case with less is taken to have no earthquake
_FULLY_LOADED = 0.7  # of the heaviest case's load: swaying cases with less have been given without their gravity


class Diagram(NamedTuple):
    """The least and the greatest shear by (point, beam), at points along the clear span."""

    at: tuple[float, ...]
    low: Array
    high: Array

    def points(self, start: float, end: float) -> slice:
        """Those of a length, out to the next ones."""
        first = max(bisect_right(self.at, start + 1e-6) - 1, 0)
        last = min(bisect_left(self.at, end - 1e-6), len(self.at) - 1)
        # Where two points share a place, as at a point load, both count.
        return slice(bisect_left(self.at, self.at[min(first, last)]), bisect_right(self.at, self.at[max(first, last)]))

    def within(self, start: float, end: float) -> tuple[Array, Array]:
        points = self.points(start, end)
        return self.low[points].min(axis=0), self.high[points].max(axis=0)

    def moments(self, places: Array) -> tuple[Array, Array]:
        """The least and the greatest moment that these shears give on simple supports, from the nearer end."""
        shears = np.array([self.low, self.high])
        areas = np.cumsum((shears[:, 1:] + shears[:, :-1]) / 2 * np.diff(self.at)[:, None], axis=1)
        weights = np.array([np.interp(places, self.at, unit) for unit in np.eye(len(self.at))[1:]]).T
        low, high = weights @ areas
        first_half = places[:, None] <= (self.at[0] + self.at[-1]) / 2
        return np.where(first_half, low, high - areas[1, -1]), np.where(first_half, high, low - areas[0, -1])


def _enveloped(found: list[Stretch], lows: list[Array], highs: list[Array]) -> Diagram:
    return Diagram(
        tuple(at for stretch in found for at in stretch.at),
        np.concatenate([each.min(axis=1) for each in lows]),
        np.concatenate([each.max(axis=1) for each in highs]),
    )


@per_group
def greatest_shears(calc: Calc, beam: Beam, lengths: tuple[tuple[float, float], ...]) -> list[tuple[Array, Indices]]:
    """For each length, the analysis's greatest shear either way, and its row among those of all the stretches."""
    found = stretches(calc, beam)
    shears = [stretch.force(SHEAR_DEPTH) for stretch in found]
    diagram, peaks = _enveloped(found, shears, shears), []
    for length in lengths:
        points = diagram.points(*length)
        sizes = np.maximum(diagram.high[points], -diagram.low[points])
        point = greatest_row(sizes)
        point, rows, before = point + points.start, np.zeros_like(point), 0
        for each in shears:
            own = before + greatest_row(abs(at_rows(each, np.minimum(np.maximum(point, 0), len(each) - 1))))
            rows = np.where(point >= 0, own, rows)
            point, before = point - len(each), before + each.shape[1]
        peaks.append((sizes.max(axis=0), rows))
    return peaks


def _concurrent_rows(found: list[Stretch]) -> list[Any]:
    """Each stretch's rows of the states that all of them have."""
    if len(found) == 1:
        return [slice(None)]
    rows = [dict(zip(*found[0].forces.rows_shared_with(stretch.forces), strict=True)) for stretch in found]
    shared = sorted(set.intersection(*map(set, rows)))
    return [[own[row] for row in shared] for own in rows]


@per_group
def gravity_diagram(calc: Calc, beam: Beam, clear: float, least_load: float) -> Diagram | None:
    """The shear of the span on simple supports, in the cases with sway: the analysis's, less that of its end moments.

    None where the forces are not concurrent, or the span carries less than `least_load` in all.
    """
    found = stretches(calc, beam)
    lever, rows = found[-1].at[-1] - found[0].at[0], _concurrent_rows(found)
    if lever < clear / 2 or rows[0] == [] or any(stretch.forces.envelope for stretch in found):
        return None
    shears = [stretch.force(SHEAR_DEPTH)[:, own] for stretch, own in zip(found, rows, strict=True)]
    first, last = (found[end].force(MOMENT_DEPTH, [end])[0, rows[end]] for end in (0, -1))
    loads, slopes = shears[0][0] - shears[-1][-1], (last - first) / lever
    heaviest, swaying = loads.max(axis=0), abs(slopes).max(axis=0)
    if not calc.holds((heaviest >= least_load) & ~np.isnan(swaying)):
        return None
    # A heavier case without sway would not only overstate Ve: it could hide that the earthquake causes half of it.
    chosen = abs(slopes) >= _SWAYING * swaying
    chosen |= np.where(chosen, loads, -np.inf).max(axis=0) < _FULLY_LOADED * heaviest
    lows, highs = ([each - np.where(chosen, slopes, sign * np.inf) for each in shears] for sign in (-1, 1))
    return _enveloped(found, lows, highs)
