"""Foundations and what stands on them as a source gives them, before they have names and the project file."""

from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any, Literal

import numpy as np

from jointwise.checks.calc import OutOfScope
from jointwise.checks.footings.actions import MOMENTS, SHEARS
from jointwise.checks.shapes import is_round, lacking_size, require_regular
from jointwise.model.elements import Box
from jointwise.model.facts import FROM_MODEL, NO_FACTS, Facts, Need
from jointwise.model.forces import AXIAL, Array, Forces, Loads
from jointwise.model.foundations import Layer
from jointwise.model.geometry import UP, Vector, between, cross, dot, minus, unit
from jointwise.model.keys import Key, Table
from jointwise.model.notices import Notice
from jointwise.model.sections import snapped
from jointwise.model.structure import Model, Source
from jointwise.model.vocabulary import foundations as keys
from jointwise.model.vocabulary.sections import DEPTH, DIAMETER, FC, FY, FYT, LIGHTWEIGHT, WIDTH
from jointwise.model.vocabulary.walls import WALL_LENGTH, WALL_THICKNESS
from jointwise.model.walls import Wall
from jointwise.pipeline.building import Building, SpanEnd
from jointwise.pipeline.finders.walls import FoundWall

Axes = tuple[Vector, Vector]  # level; along the length or depth, and along the width

X: Vector = (1.0, 0.0, 0.0)
REACTION_AXES: Axes = (X, cross(X, UP))
SHAPE_KEYS: tuple[Key[Any], ...] = (*keys.SHAPES, keys.BASE_PLATE)
MATERIALS: dict[Key[Any], Key[Any]] = {key: key for key in (FC, FY, FYT, LIGHTWEIGHT, keys.PLAIN)}
UNKNOWN_SIZE = 0.6  # to draw by, never to check
_PARALLEL = 0.9994  # the cosine of 2°


@lru_cache(maxsize=256)
def _turn(old: Axes, new: Axes) -> Array:
    return np.array([[dot(first, second) for second in new] for first in old]).round(12)


@dataclass(frozen=True, eq=False)
class Carried:
    """Forces in a pair of axes."""

    forces: Forces
    axes: Axes
    origin: str = "analysis"

    def turned(self, axes: Axes) -> "Carried":
        if axes == self.axes:
            return self
        turn = _turn(self.axes, axes)

        def change(values: Array) -> Array:
            values = values.copy()
            values[:, MOMENTS], values[:, SHEARS] = values[:, MOMENTS] @ turn, values[:, SHEARS] @ turn
            return values

        return Carried(self.forces.changed(change), axes, self.origin)

    def lowered(self, height: float, offset: tuple[float, ...]) -> "Carried":
        """To the centre of the foot of a block on which they act `offset` from its axis."""

        def change(values: Array) -> Array:
            values = values.copy()
            values[:, MOMENTS] += values[:, [AXIAL]] * offset - values[:, SHEARS] * height
            return values

        return replace(self, forces=self.forces.changed(change))


def loading(carried: Carried | None, axes: Axes) -> dict[str, Any]:
    """The fields of a `Foundation` with these axes that say what it carries."""
    return {"loads": Loads(carried.turned(axes).forces), "forces_from": carried.origin} if carried else {}


@dataclass(frozen=True, eq=False)
class Standing:
    """A member at its foot. `shape` and `joint` are in its own axes."""

    kind: Literal["column", "steel", "wall", "pedestal", "other"]  # an `other` has no base here
    foot: Vector
    axes: Axes
    shape: Facts
    lacks: tuple[Need, ...] = ()
    section: Facts = NO_FACTS
    sections: tuple[str, ...] = ()
    sources: tuple[Source, ...] = ()
    grids: tuple[str, ...] = ()
    forces: Carried | None = None  # its own
    reactions: Carried | None = None  # its support's, which ground beams and braces add to
    joint: Facts = NO_FACTS  # the dowels, as the model has them
    wall: Wall | None = None
    oddities: tuple[str, ...] = ()
    in_part: bool = False  # a wall that runs on beyond this foundation
    volume: float = 0.0  # of a pedestal

    @property
    def size(self) -> tuple[float, float] | None:
        """Of the rectangle round what bears."""
        if sides := self.shape.get(keys.BASE_PLATE) or self.shape.get(keys.COLUMN) or self.shape.get(keys.WALL):
            return sides[0], sides[-1]
        return (diameter, diameter) if (diameter := self.shape.get(keys.COLUMN_DIAMETER)) else None


@dataclass(eq=False)
class Block:
    """A footing or a pedestal. One that the source does not draw lies squarely under what stands on it."""

    kind: Literal["footing", "pedestal"]
    centre: Vector  # of its top
    axes: Axes
    standing: list[Standing] = field(default_factory=list)
    modelled: Facts = NO_FACTS
    section: Facts = NO_FACTS
    name: str = ""  # of its section
    sources: tuple[Source, ...] = ()
    box: Box | None = None
    bottom: tuple[Layer | None, Layer | None] = (None, None)
    top: tuple[Layer | None, Layer | None] = (None, None)
    lacks: tuple[Need, ...] = ()
    oddities: list[str] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)
    on_piles: bool = False
    below: "Block | None" = None  # what it stands on in turn
    joint: Facts = NO_FACTS  # the dowels between the two
    margins: dict[Standing, float] = field(default_factory=dict)  # from each member to its nearest edge, as drawn
    margin: float = 0.0  # its own, on the block below
    depth: float = 0.0  # as drawn

    @property
    def table(self) -> Table:
        return keys.FOOTINGS if self.kind == "footing" else keys.PEDESTALS

    @property
    def bears_one(self) -> bool:
        return len(self.standing) == 1


def taken(facts: Facts, wanted: dict[Key[Any], Key[Any]]) -> Facts:
    """The facts whose keys are `wanted`, each under the key that it maps to."""
    known = {new: (facts[old], facts.origin(old)) for old, new in wanted.items() if old in facts}
    return Facts(known) if known else NO_FACTS


def level(direction: Vector) -> Vector:
    return unit((direction[0], direction[1], 0.0))


def own_axes(direction: Vector) -> Axes:
    """Those of a member whose depth or length runs that way."""
    along = level(direction)
    return along, cross(along, UP)


def positive_axes(model: Model, along: Vector) -> Axes:
    """That direction and the one across it, each pointing the way of the source's axis that it is nearest to."""

    def positive(direction: Vector) -> Vector:
        x, *others = model.in_source_axes(direction)
        leading = x if abs(x) >= abs(sum(others)) - 1e-9 else sum(others)
        return direction if leading > 0 else (-direction[0] + 0.0, -direction[1] + 0.0, 0.0)

    return positive(level(along)), positive(cross(UP, level(along)))


def is_parallel(first: Vector, second: Vector) -> bool:
    return abs(dot(first, second)) >= _PARALLEL


def is_square_to(first: Axes, second: Axes) -> bool:
    return any(is_parallel(first[0], axis) for axis in second)


@lru_cache(maxsize=1024)
def shape_in(shape: Facts, old: Axes, new: Axes) -> Facts:
    """The sizes of what stands, along other axes."""
    crosswise = abs(dot(old[0], new[1])) > abs(dot(old[0], new[0]))
    return Facts(
        {
            key: (value[::-1] if crosswise and key in (keys.COLUMN, keys.BASE_PLATE) else value, origin)
            for key, value, origin in shape.entries()
            if key in SHAPE_KEYS
        }
    )


def offset_in(point: Vector, centre: Vector, axes: Axes) -> tuple[float, float]:
    first, second = (round(dot(minus(point, centre), axis), 4) + 0.0 for axis in axes)
    return first, second


def standing_column(building: Building, end: SpanEnd) -> Standing:
    section, node, segment = end.section, building.model.nodes[end.tip.node], end.tip.segment
    lacks, oddities, shape = lacking_size(section), [], NO_FACTS
    try:
        require_regular(section)
    except OutOfScope as reason:
        oddities.append(f"the column: {reason}")
    if not lacks and not oddities:
        size, key = (DIAMETER, keys.COLUMN_DIAMETER) if is_round(section) else (DEPTH, keys.COLUMN)
        value = section[DIAMETER] if is_round(section) else (section[DEPTH], section[WIDTH])
        # Of the model's rank, whoever gave it, so that a footing's own entry overrides it.
        shape = Facts.of({key: value}, replace(FROM_MODEL, text=section.origin(size).text))
    axes = own_axes(segment.axes[1])
    reactions = Carried(node.reactions, REACTION_AXES) if node.reactions else None
    own = Carried(end.forces, axes) if end.forces else None
    if end.tip.inwards[2] < _PARALLEL and own:
        own = reactions.turned(axes) if reactions else None  # a leaning column's axes are not the joint's
    return Standing(
        "column",
        end.tip.point,
        axes,
        shape,
        tuple(lacks),
        section,
        (segment.sections[-end.tip.side].name,),
        (segment.source,),
        (building.namer.grid(end.tip.point),),
        own,
        reactions,
        oddities=tuple(oddities),
    )


def standing_wall(building: Building, found: FoundWall) -> Standing:
    wall, facts = found.wall, found.wall.facts
    lacks = facts.lacking(WALL_LENGTH, WALL_THICKNESS)
    axes, forces = own_axes(minus(found.ends[1], found.ends[0]) if WALL_LENGTH in facts else X), found.foot
    if forces and np.isnan(forces.values[:, AXIAL]).any():
        forces = None
    if forces and np.isnan(forces.values[:, MOMENTS + SHEARS]).any():
        text = "Under a wall, a moment or shear that the analysis does not give is taken as none"
        building.notices.append(Notice("assumed", text, (wall.identity.id,)))
    is_pierced = any(opening.sill < 0.05 for opening in wall.openings)
    return Standing(
        "wall",
        between(*found.ends),
        axes,
        Facts.of({keys.WALL: None if lacks else (snapped(facts[WALL_LENGTH]), facts[WALL_THICKNESS])}),
        tuple(lacks),
        wall.cuts[0].section,
        wall.identity.sections,
        wall.identity.sources,
        wall.identity.grids,
        Carried(forces.changed(np.nan_to_num), axes, "the wall's forces") if forces else None,
        wall=wall,
        oddities=("openings reach the foot of the wall, which bears only between them",) * is_pierced,
    )
