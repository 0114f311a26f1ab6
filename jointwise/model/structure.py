"""The neutral model that every source is read into: nodes, and straight segments between them.

Lengths are metres and Z is up, whatever the source's axes. A node is a place where things connect: a reader
gives one node for all that is joined by stubs, offsets, hinges, ties or contact.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal, TypeVar

from jointwise.model.facts import Facts
from jointwise.model.forces import Forces
from jointwise.model.geometry import ORIGIN, UP, Vector, cross, direction, minus, moved, square_to
from jointwise.model.notices import Notice
from jointwise.model.units import System

T = TypeVar("T")
Role = Literal["column", "beam"]


def role_of(start: Vector, end: Vector) -> Role | None:
    """A column leans at most 35°, a beam slopes at most 40°; what lies between is a brace."""
    run = minus(end, start)
    slope = math.degrees(math.atan2(abs(run[2]), math.hypot(run[0], run[1])))
    return "column" if slope >= 55 else "beam" if slope <= 40 else None


def section_axes(start: Vector, end: Vector, towards_depth: Vector = UP) -> tuple[Vector, Vector]:
    """The (width, depth) axes of a member's section. A beam's depth axis is the one nearest to up."""
    return _axes(direction(start, end), towards_depth)


@lru_cache(maxsize=1024)
def _axes(along: Vector, towards_depth: Vector) -> tuple[Vector, Vector]:
    depth = square_to(towards_depth, along)
    # The cache takes -0.0 for 0.0, so neither may show in what it gives.
    return moved(ORIGIN, cross(depth, along)), moved(ORIGIN, depth)


@dataclass(frozen=True, slots=True)
class Node:
    """`position` is at the floor level: storey heights are measured between nodes.

    That is the centreline in an analysis model; the top of the beams, or a column's base, in a solid one.
    """

    position: Vector
    support: bool = False  # the structure stands on the ground here
    held: bool = False  # something that is not a segment restrains it: a wall, a steel member, a diaphragm
    slab: bool = False  # a slab meets the column here
    braced: bool = False  # an inclined concrete member that was left out frames in
    tags: tuple[str, ...] = ()  # the source's node tags
    # What the support carries, as the forces in a column stub on it whose depth axis is X.
    reactions: Forces | None = None


@dataclass(frozen=True, slots=True)
class Source:
    """What a segment or a solid is in the source file."""

    tag: str  # an OpenSees element tag or an IFC GlobalId
    name: str = ""


@dataclass(frozen=True)
class Section:
    """A section as the model has it. `name` is NAME in the project file's `[sections.NAME]`."""

    name: str
    facts: Facts
    # Sizes that elastic properties suggest, for a template; never for a check.
    guess: tuple[float, float] | None = None  # (width, depth)


@dataclass(frozen=True, eq=False, slots=True)
class Segment:
    """A straight piece of a concrete column or beam, or of a member whose material is unknown.

    `start` and `end` lie on the centre of the web, and may stop short of the nodes or lie beside them.
    A column's segments run upwards.
    """

    role: Role
    nodes: tuple[int, int]
    start: Vector
    end: Vector
    sections: tuple[Section, ...]  # from start to end; the first and the last are those at the ends
    source: Source
    towards_depth: Vector = UP  # columns: a direction in the plane of the section's depth
    forces: tuple[tuple[float, Forces], ...] = ()  # (share of the length, forces there), ascending, both ends included
    bears: tuple[bool, bool] = (False, False)  # the end is pinned, or rests on its support

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def axes(self) -> tuple[Vector, Vector]:
        return section_axes(self.start, self.end, self.towards_depth)


@dataclass(frozen=True)
class Level:
    name: str
    elevation: float


@dataclass(frozen=True)
class GridLine:
    name: str
    start: Vector
    end: Vector


@dataclass(frozen=True, eq=False)
class Model:
    nodes: Mapping[int, Node] = field(default_factory=dict)
    segments: tuple[Segment, ...] = ()
    parts: tuple[object, ...] = ()  # whatever else a finder looks for: solids, walls
    levels: tuple[Level, ...] = ()  # the source's own, if it names any
    grids: tuple[GridLine, ...] = ()
    up: Literal["y", "z"] = "z"  # in the source's axes
    planar: bool = False  # a 2D model, in the X-Z plane inside
    system: System | None = None
    notices: tuple[Notice, ...] = ()
    log: str = ""  # what a script printed, capped

    def parts_of(self, kind: type[T]) -> list[T]:
        return [part for part in self.parts if isinstance(part, kind)]

    def in_source_axes(self, point: Vector) -> Vector:
        return (point[0], point[2], -point[1] + 0.0) if self.up == "y" else point


def z_up(point: Vector, up: Literal["y", "z"]) -> Vector:
    """A point or direction of the source in the axes used inside; `Model.in_source_axes` undoes it."""
    return (point[0], -point[2] + 0.0, point[1]) if up == "y" else point
