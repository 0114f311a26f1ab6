"""A beam from support to support, and a column from floor to floor, and a column's joint with a slab."""

from dataclasses import dataclass, field
from typing import Literal

from jointwise.model.elements import Element
from jointwise.model.facts import Facts
from jointwise.model.forces import ForceReader, Forces
from jointwise.model.joints import BeamEnd, ColumnEnd, Joint

# held: by a wall, a slab, another beam or something else that is not a column of ours.
Restraint = Literal["joint", "ground", "bearing", "held", "free"]


@dataclass(frozen=True, slots=True)
class MemberEnd:
    restraint: Restraint
    joint: Joint | None = None
    in_joint: BeamEnd | ColumnEnd | None = None  # this member, as that joint has it


@dataclass(frozen=True, slots=True)
class Station:
    """A place where the analysis gives forces."""

    at: float  # from the member's start
    section: Facts
    forces: Forces


@dataclass(frozen=True, kw_only=True)
class Member(Element):
    """`length` is between the centres of the columns, or between floor levels. A column starts at its foot."""

    length: float
    sections: tuple[Facts, ...]  # from start to end; the first and the last are those at the ends
    ends: tuple[MemberEnd, MemberEnd]
    swayed: bool | None = None  # whether the analysis loads the structure sideways; None where there is no analysis
    _stations: tuple[Station, ...] = field(default=(), compare=False)

    def stations(self, reader: ForceReader) -> tuple[Station, ...]:
        """In order from the start; none where there is no analysis."""
        reader.reads_forces = True
        return self._stations


@dataclass(frozen=True, kw_only=True)
class Beam(Member):
    kind = "beam"


@dataclass(frozen=True, kw_only=True)
class Column(Member):
    kind = "column"

    axes: tuple[int, ...] = (0, 1)  # along which it can sway: 0 its depth, 1 its width. A 2D model has one.
    directions: tuple[str, str] = ("depth", "width")  # the names of those axes
    under_wall: bool = False  # the model has a wall that starts on its head


@dataclass(frozen=True, kw_only=True)
class SlabJoint(Element):
    """Where a column passes through a slab, or ends under one, and no beam frames in."""

    kind = "slab-joint"
    is_connection = True

    below: ColumnEnd
    above: ColumnEnd | None
