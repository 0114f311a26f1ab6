"""The shape of a footing and of what stands on it, measured from the centre of its soffit."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

from jointwise.checks.calc import OutOfScope
from jointwise.model.facts import Facts, Need, Rank
from jointwise.model.foundations import Foundation
from jointwise.model.vocabulary import foundations as keys

Pair = tuple[float, float]
FLUSH = 1e-3  # edges this close are one
MOST_OF_A_WALL = 0.85  # a footing under this much of a wall is given all its forces


@dataclass(frozen=True)
class Rectangle:
    size: Pair
    centre: Pair = (0.0, 0.0)

    @classmethod
    def between(cls, lows: Pair, highs: Pair) -> "Rectangle":
        return cls((highs[0] - lows[0], highs[1] - lows[1]), ((highs[0] + lows[0]) / 2, (highs[1] + lows[1]) / 2))

    @property
    def area(self) -> float:
        return self.size[0] * self.size[1]

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        return self.edge(0, -1), self.edge(1, -1), self.edge(0, 1), self.edge(1, 1)

    def edge(self, axis: int, side: int) -> float:
        return self.centre[axis] + side * self.size[axis] / 2

    def margin(self, inner: "Rectangle", axis: int, side: int) -> float:
        """How far it reaches beyond `inner` on that side."""
        return side * (self.edge(axis, side) - inner.edge(axis, side))

    def least_margin(self, inner: "Rectangle") -> float:
        return min(self.margin(inner, axis, side) for axis, side in SIDES)


SIDES = ((0, -1), (0, 1), (1, -1), (1, 1))


@dataclass(frozen=True)
class Footprint:
    """What stands on a footing or pedestal."""

    contact: Rectangle  # what bears; the bounding square of a round column
    critical: Rectangle  # the critical sections for moment, Tables 13.2.7.1 and 14.4.3.2.1
    face: str  # what those are, for the sheet
    circular: bool = False
    wall: bool = False

    @property
    def area(self) -> float:
        return self.contact.area * (math.pi / 4 if self.circular else 1.0)


@dataclass(frozen=True)
class Tier:
    plan: Rectangle
    top: float  # above the soffit


@dataclass(frozen=True)
class Pad:
    tiers: tuple[Tier, ...]  # going up
    loaded: Footprint

    @property
    def plan(self) -> Rectangle:
        return self.tiers[0].plan

    @property
    def height(self) -> float:
        return self.tiers[-1].top

    @property
    def volume(self) -> float:
        heights = [0.0, *(tier.top for tier in self.tiers)]
        return sum(tier.plan.area * (top - low) for tier, (low, top) in zip(self.tiers, pairwise(heights), strict=True))

    @property
    def is_strip(self) -> bool:
        """Under a wall from end to end, or as good as: it bends one way only."""
        overhang = max(self.plan.margin(self.loaded.critical, 0, side) for side in (-1, 1))
        return self.loaded.wall and overhang <= FLUSH


def pair(values: tuple[float, ...] | None) -> Pair:
    return (values[0], values[1]) if values else (0.0, 0.0)


def lacking_footprint(element: Foundation) -> list[Need]:
    facts = element.facts
    plate = [need for need in element.lacks if need.key == keys.BASE_PLATE.name]
    sizes = [need for need in element.lacks if need not in plate] or facts.lacking(keys.COLUMN)
    known = facts.foremost(*keys.SHAPES)
    return ([] if known else sizes) + ([] if keys.BASE_PLATE in facts else plate)


def footprint(facts: Facts, support_length: float | None = None) -> Footprint:
    centre = pair(facts.get(keys.OFFSET))
    given = facts.foremost(*keys.SHAPES)
    if given is keys.WALL:
        sizes = facts[keys.WALL]
        length = sizes[0] if len(sizes) == 2 else support_length or facts[keys.PLAN_LENGTH]
        wall = Rectangle((length, sizes[-1]), centre)
        if facts.get(keys.MASONRY):
            middle = Rectangle((length, sizes[-1] / 2), centre)
            return Footprint(wall, middle, "a line midway from the centre of the masonry to its face", wall=True)
        return Footprint(wall, wall, "the face of the wall", wall=True)
    circular = given is keys.COLUMN_DIAMETER
    outline = (facts[keys.COLUMN_DIAMETER],) * 2 if circular else pair(facts[keys.COLUMN])
    column = (outline[0] * math.sqrt(math.pi) / 2,) * 2 if circular else outline
    if plate := facts.get(keys.BASE_PLATE):
        midway = Rectangle(((column[0] + plate[0]) / 2, (column[1] + plate[1]) / 2), centre)
        return Footprint(
            Rectangle(pair(plate), centre), midway, "a line midway from the column to the edge of its plate"
        )
    face = "the face of the square of equal area" if circular else "the face of the column"
    return Footprint(Rectangle(outline, centre), Rectangle(column, centre), face, circular)


def odd_shape(facts: Facts) -> str | None:
    """A shape that we cannot describe is checked only on sizes that the engineer gives for it."""
    if keys.ODD_SHAPE in facts and facts.lacking(keys.PLAN_LENGTH, keys.PLAN_WIDTH):
        return f"{facts[keys.ODD_SHAPE]}; give the sizes to check it on"
    return None


def tiers_of(facts: Facts) -> tuple[Tier, ...]:
    tiers = [Tier(Rectangle((facts[keys.PLAN_LENGTH], facts[keys.PLAN_WIDTH])), facts[keys.THICKNESS])]
    steps = facts.get(keys.STEPS) or ()
    modelled = bool(steps) and facts.origin(keys.STEPS).rank == Rank.MODEL
    for number, step in enumerate(steps):
        centre = pair(facts[keys.STEP_CENTRES][number] if modelled else facts.get(keys.OFFSET))
        tiers.append(Tier(Rectangle(pair(step), centre), tiers[-1].top + step[2]))
    return tuple(tiers)


def _trimmed(wall: Footprint, top: Rectangle) -> Footprint:
    """A wall that runs a little past the ends of its footing, as at a corner, is cut off there."""
    low, high = max(wall.contact.edge(0, -1), top.edge(0, -1)), min(wall.contact.edge(0, 1), top.edge(0, 1))
    if not MOST_OF_A_WALL * wall.contact.size[0] <= high - low < wall.contact.size[0]:
        return wall
    contact, critical = (
        Rectangle((high - low, each.size[1]), ((high + low) / 2, each.centre[1]))
        for each in (wall.contact, wall.critical)
    )
    return replace(wall, contact=contact, critical=critical)


@lru_cache(maxsize=256)
def pad_of(facts: Facts) -> Pad:
    tiers = tiers_of(facts)
    loaded = footprint(facts, tiers[-1].plan.size[0])
    loaded = _trimmed(loaded, tiers[-1].plan) if loaded.wall else loaded
    if any(below.plan.least_margin(above.plan) < -FLUSH for below, above in pairwise(tiers)):
        raise OutOfScope("a step overhangs the one below it")
    if tiers[-1].plan.least_margin(loaded.contact) < -FLUSH:
        raise OutOfScope("what stands on the foundation overhangs its edge")
    return Pad(tiers, loaded)
