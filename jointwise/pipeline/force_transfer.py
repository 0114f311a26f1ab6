"""Puts forces that are given along some other line onto a member's segments, in their own axes and stations."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from jointwise.model.forces import MOMENT_DEPTH, MOMENT_WIDTH, SHEAR_DEPTH, SHEAR_WIDTH, Array, Forces
from jointwise.model.geometry import UP, Vector, cross, dot, minus, unit
from jointwise.model.structure import Model, Segment
from jointwise.pipeline.building import Building, Span
from jointwise.pipeline.chains import Chain

X_AXIS: Vector = (1.0, 0.0, 0.0)
_SAME_PLACE = 1e-3
_SHEARS, _MOMENTS = [SHEAR_DEPTH, SHEAR_WIDTH], [MOMENT_DEPTH, MOMENT_WIDTH]


def covers(whole: tuple[float, float], parts: Sequence[tuple[float, float]], slack: float) -> bool:
    """Whether the parts, which are in order, leave no gap longer than `slack`."""
    starts, ends = [*(part[0] for part in parts), whole[1]], [whole[0], *(part[1] for part in parts)]
    return all(start - end <= slack for start, end in zip(starts, ends, strict=True))


def named_spans(building: Building) -> list[Span]:
    """All that can take forces: a wall that is modelled as a column can."""
    return [*building.spans, *building.wall_spans]


@dataclass(frozen=True)
class Axes:
    along: Vector
    depth: Vector

    @classmethod
    def of(cls, segment: Segment) -> "Axes":
        return cls(unit(minus(segment.end, segment.start)), segment.axes[1])

    def turn_to(self, other: "Axes") -> tuple[float, float, float]:
        """(cos, sin) of this depth axis in the other's (depth, width), and -1 if they run opposite ways."""
        cos, sin = dot(self.depth, other.depth), dot(self.depth, cross(other.depth, other.along))
        size = math.hypot(cos, sin)
        return round(cos / size, 12), round(sin / size, 12), math.copysign(1, dot(self.along, other.along))


STUB = Axes(UP, X_AXIS)  # those of a support's reactions


def expressed(forces: Forces, given: Axes, wanted: Axes) -> Forces:
    """A moment points at the face that it compresses, whichever way the member runs; its slope does not."""
    cos, sin, way = given.turn_to(wanted)
    if (cos, way) == (1, 1):
        return forces

    def turned(rows: Array) -> Array:
        rows = rows.copy()
        for (deep, wide), sign in ((_MOMENTS, 1.0), (_SHEARS, way)):
            first, second = sign * rows[:, deep], sign * way * rows[:, wide]
            # An unknown component (NaN) must not spread through a factor of zero.
            rows[:, deep] = (cos * first if cos else 0.0) - (sin * second if sin else 0.0)
            rows[:, wide] = (sin * first if sin else 0.0) + (cos * second if cos else 0.0)
        return rows

    return forces.changed(turned)


@dataclass(frozen=True, eq=False)
class Chord:
    """A member as the straight line between its end nodes."""

    chain: Chain
    start: Vector
    end: Vector

    @classmethod
    def of(cls, chain: Chain, model: Model) -> "Chord":
        return cls(chain, *(model.nodes[tip.node].position for tip in chain.tips))

    @cached_property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @cached_property
    def along(self) -> Vector:
        return unit(minus(self.end, self.start))

    def distance_to(self, point: Vector) -> float:
        """Along the line, from its start."""
        return dot(minus(point, self.start), self.along)


@dataclass(frozen=True)
class Placed:
    at: float  # along the member's chord
    forces: Forces
    axes: Axes


def laid_on(chord: Chord, placed: Sequence[Placed]) -> Iterator[tuple[Segment, tuple[tuple[float, Forces], ...]]]:
    """Each segment's stations, from `placed` in order along the chord.

    What lies between a segment's end and its node counts as at that end: nothing is reduced to a column's face.
    """
    tips = chord.chain.entries
    ranges = [(chord.distance_to(tip.point), chord.distance_to(tip.other.point)) for tip in tips]
    bounds = [0.0, *((before[1] + after[0]) / 2 for before, after in pairwise(ranges)), chord.length]
    places = [each.at for each in placed]
    for tip, (near, far), (low, high) in zip(tips, ranges, pairwise(bounds), strict=True):
        axes = Axes.of(tip.segment)
        first, last = bisect_left(places, low - _SAME_PLACE), bisect_right(places, high + _SAME_PLACE)
        # Of a jump at a boundary, each side keeps its own.
        while first + 1 < last and first > 0 and places[first + 1] <= low + _SAME_PLACE:
            first += 1
        while last - 1 > first and last < len(places) and places[last - 2] >= high - _SAME_PLACE:
            last -= 1
        inside = [(each.at, expressed(each.forces, each.axes, axes)) for each in placed[first:last]]
        if not inside or (first > 0 and inside[0][0] > low + _SAME_PLACE):
            inside.insert(0, (low, _at(low, placed[max(first - 1, 0) : first + 1], axes, chord)))
        if last < len(places) and inside[-1][0] < high - _SAME_PLACE:
            inside.append((high, _at(high, placed[max(last - 1, 0) : last + 1], axes, chord)))
        shares = [(min(max(round((at - near) / (far - near or 1.0), 6), 0.0), 1.0), forces) for at, forces in inside]
        if shares[0][0] > 0:
            shares.insert(0, (0.0, shares[0][1]))
        if shares[-1][0] < 1:
            shares.append((1.0, shares[-1][1]))
        yield tip.segment, tuple((1 - share, forces) for share, forces in shares[::-1]) if tip.side else tuple(shares)


def _at(at: float, pair: Sequence[Placed], axes: Axes, chord: Chord) -> Forces:
    """Between two stations. Moments follow the cubic that their slopes give, which is exact under a uniform load."""
    near, far = (expressed(each.forces, each.axes, axes) for each in (pair[0], pair[-1]))
    length = pair[-1].at - pair[0].at
    share = (at - pair[0].at) / length if length > _SAME_PLACE else 0.0
    if not share or (near.cases, near.steps) != (far.cases, far.steps):
        return near if share < 0.5 else far
    run = math.copysign(length, dot(axes.along, chord.along))

    def between(first: Array, second: Array) -> Array:
        rows = first + share * (second - first)
        if not (near.envelope or far.envelope):
            rise = second[:, _MOMENTS] - first[:, _MOMENTS]
            bulges = (run * first[:, _SHEARS] - rise) * (1 - share) - (run * second[:, _SHEARS] - rise) * share
            rows[:, _MOMENTS] += share * (1 - share) * bulges
        return rows

    loads = zip(near.unfactored, far.unfactored, strict=True)
    unfactored = tuple((load, between(first, second)) for (load, first), (_, second) in loads)
    return replace(near, values=between(near.values, far.values), unfactored=unfactored)
