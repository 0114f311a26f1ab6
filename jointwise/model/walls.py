"""A wall from floor to floor.

Its sections are level. Their depth axis (y) runs along the wall and their width axis (x) through it, so MOMENT_DEPTH
and SHEAR_DEPTH act in its plane, and MOMENT_WIDTH and SHEAR_WIDTH out of it. A force that is not known is NaN.
"""

from dataclasses import dataclass

import numpy as np

from jointwise.model.bars import SpacedBars
from jointwise.model.elements import Element
from jointwise.model.facts import Facts
from jointwise.model.forces import (
    AXIAL,
    MOMENT_DEPTH,
    MOMENT_WIDTH,
    NO_LOADS,
    SHEAR_DEPTH,
    SHEAR_WIDTH,
    TORSION,
    Forces,
    Loads,
)
from jointwise.model.geometry import Vector
from jointwise.model.structure import Section, Source
from jointwise.model.units import FOOT, at_least

Stretch = tuple[float, float]  # from one place to another, along a wall or up it
Gaps = tuple[Stretch, ...]  # what openings take out of a level section, from its middle


@dataclass(frozen=True)
class Mesh:
    """Evenly spread bars that run one way. Fibres and shell layers give only their `area`."""

    area: float  # per length, of all the curtains
    spacing: float | None = None
    diameter: float | None = None
    curtains: int | None = None
    text: str = ""

    @classmethod
    def of(cls, bars: SpacedBars) -> "Mesh":
        curtains = bars.legs or 1
        return cls(curtains * bars.bar.area / bars.spacing, bars.spacing, bars.bar.diameter, curtains, bars.text)


@dataclass(frozen=True)
class Strip:
    """A rectangle of a section, between two places along the wall from its middle."""

    start: float
    end: float
    thickness: float

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def centre(self) -> float:
        return (self.start + self.end) / 2


@dataclass(frozen=True)
class Opening:
    start: float  # from the wall's first end
    width: float
    sill: float  # above its foot
    height: float


def is_window_sized(opening: Opening) -> bool:
    """A hole of no more than a foot each way is a sleeve."""
    return not at_least(FOOT, max(opening.width, opening.height))


def between_gaps(gaps: Gaps, length: float, shortest: float) -> list[Stretch]:
    """The concrete of a level section, without its slivers."""
    edges = [-length / 2, *(edge for gap in gaps for edge in gap), length / 2]
    return [(start, end) for start, end in zip(edges[::2], edges[1::2], strict=True) if end - start > shortest]


@dataclass(frozen=True)
class Cut:
    """A level section through a wall or through one of its piers, with the forces on it about its mid-length."""

    section: Facts
    place: str = ""
    gaps: Gaps = ()
    loads: Loads = NO_LOADS
    either_way: bool = False  # the sense of the moments is not known


@dataclass(frozen=True, kw_only=True)
class Wall(Element):
    kind = "wall"

    cuts: tuple[Cut, ...]  # from the foot up
    openings: tuple[Opening, ...] = ()
    oddities: tuple[str, ...] = ()  # why the checks do not settle it


@dataclass(frozen=True, eq=False)
class Pier:
    """What an analysis model gives forces for: one wall element, or an unbroken row of shells."""

    ends: tuple[Vector, Vector]  # of its centreline at its foot; the section's depth axis runs from the first
    top: float
    section: Section
    forces: tuple[Forces, Forces] | None = None  # at its foot and at its top


@dataclass(frozen=True, eq=False)
class ModelledWall:
    """One storey of a wall of an analysis model, in `Model.parts`. Its piers all run the way that it does."""

    ends: tuple[Vector, Vector]
    top: float
    piers: tuple[Pier, ...]
    sources: tuple[Source, ...]
    held: tuple[bool, bool]  # by the ground or a floor, at its foot and at its top
    on_ground: bool = False
    foot: Forces | None = None  # on all its piers, about its mid-length
    foot_nodes: tuple[str, ...] = ()  # the source's node tags
    openings: tuple[Opening, ...] = ()
    oddities: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class PairedWalls:
    """In `Model.parts`: the walls of an analysis, placed over a solid model, whose own walls take their forces."""

    walls: tuple[ModelledWall, ...]
    tolerance: float


def in_plane_only(forces: Forces) -> Forces:
    """A 2D model's forces across its plane are unknown, not zero."""
    across = np.isin(np.arange(6), (SHEAR_WIDTH, MOMENT_WIDTH))
    return forces.changed(lambda values: np.where(across, np.nan, values))


def quarter_turned(forces: Forces) -> Forces:
    """In the axes whose depth is the present width."""
    order = [AXIAL, SHEAR_WIDTH, SHEAR_DEPTH, TORSION, MOMENT_WIDTH, MOMENT_DEPTH]
    return forces.changed(lambda values: values[:, order] * (1, 1, -1, 1, 1, -1))
