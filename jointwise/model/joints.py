"""A cast-in-place beam-column joint.

Plan angles are anticlockwise from the depth axis of the joint's column. Axis 0 runs along that depth and axis 1
along the width; faces 0 to 3 are a quarter turn apart, so faces 0 and 2 lie on axis 0.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, fields
from functools import cache, cached_property
from operator import attrgetter
from typing import Any

from jointwise.model.elements import Element
from jointwise.model.facts import Facts
from jointwise.model.forces import NO_LOADS, Loads

_SQUARE = math.sin(math.radians(0.5))  # a smaller component is the noise of a model's coordinates
_DIAGONAL = math.cos(math.radians(44.5))


@dataclass(frozen=True, slots=True)
class BeamEnd:
    """A beam where it meets a joint."""

    section: Facts
    angle: float  # of the beam, pointing away from the joint
    offset: float = 0.0  # from the column's centre to the beam's axis, along the x of the beam's section
    reach: float = math.inf  # from the column's centre to the beam's far end
    drop: float = 0.0  # from the floor level down to the beam's axis
    confines_only: bool = False  # an unloaded extension, or a beam out of the plane of a 2D model
    loads: Loads = field(default=NO_LOADS, compare=False)
    aside: float = 0.0  # the offset again, positive to the left when looking away from the joint

    def component(self, axis: int) -> float:
        """The signed share of the beam's direction that lies along the axis."""
        share = math.cos(self.angle - axis * math.pi / 2)
        return share if abs(share) > _SQUARE else 0.0

    @property
    def face(self) -> int | None:
        """The face that it frames into; None for a beam on the diagonal."""
        nearest = round(self.angle / (math.pi / 2)) % 4
        return nearest if abs(self.component(nearest)) > _DIAGONAL else None


@dataclass(frozen=True, slots=True)
class ColumnEnd:
    """A column where it meets a joint."""

    section: Facts
    # To the next floor that restrains it along each axis. None where it ends free; NaN where nobody has said.
    storeys: tuple[float | None, float | None]
    reach: float = math.inf  # from the axis of the beams to the column's far end
    turn: float = 0.0  # the plan angle of its own depth axis
    loads: Loads = field(default=NO_LOADS, compare=False)  # a stand-alone joint knows only the axial force


@cache
def _compared(kind: Any, *but: str) -> Callable[[object], object]:
    return attrgetter(*(each.name for each in fields(kind) if each.compare and each.name not in but))


@dataclass(frozen=True, kw_only=True, eq=False)
class Joint(Element):
    kind = "joint"
    is_connection = True

    below: ColumnEnd | None
    above: ColumnEnd | None
    beams: tuple[BeamEnd, ...]
    directions: tuple[str, str]  # the names of axes 0 and 1
    senses: tuple[int, int] = (1, 1)  # -1 where one runs against the source's axis that it is named after
    oddities: tuple[str, ...] = ()  # what puts it outside the method
    swayed: bool | None = None  # as `Member.swayed`

    @cached_property
    def _likeness(self) -> tuple[int, object]:
        """Its hash and all that is compared, as plain tuples: every member that meets it is compared through it."""
        columns = [column and _compared(ColumnEnd)(column) for column in (self.below, self.above)]
        parts = (_compared(Joint, "below", "above", "beams")(self), *columns, *map(_compared(BeamEnd), self.beams))
        return hash(parts), parts

    def __hash__(self) -> int:
        return self._likeness[0]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Joint) and self._likeness == other._likeness

    @property
    def column(self) -> ColumnEnd:
        """The column that gives the joint its size and axes: the one below, if there is one."""
        column = self.below or self.above
        assert column is not None
        return column

    @property
    def columns(self) -> list[ColumnEnd]:
        return [column for column in (self.below, self.above) if column]

    @property
    def axes(self) -> list[int]:
        """The axes along which beams put shear into the joint."""
        return [axis for axis in (0, 1) if self.loading(axis)]

    def loading(self, axis: int) -> list[BeamEnd]:
        return [beam for beam in self.beams if beam.component(axis) and not beam.confines_only]

    def on_face(self, face: int) -> list[BeamEnd]:
        return [beam for beam in self.beams if beam.face == face % 4]
