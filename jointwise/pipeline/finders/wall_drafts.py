"""A wall as a source gives it, before it has a name and the project file."""

import math
from dataclasses import dataclass

from jointwise.model.facts import NO_FACTS, Facts
from jointwise.model.forces import Forces
from jointwise.model.geometry import Vector
from jointwise.model.solids import Solid
from jointwise.model.structure import Section, Source
from jointwise.model.walls import Gaps, Opening


@dataclass(frozen=True, eq=False)
class DraftCut:
    section: Section
    place: str = ""
    gaps: Gaps = ()
    forces: Forces | None = None
    share: float = 1.0  # of the concrete at its height, where that is in several piers


@dataclass(frozen=True, eq=False)
class Draft:
    ends: tuple[Vector, Vector]  # of its centreline at its foot
    top: float
    cuts: tuple[DraftCut, ...]  # from the foot up
    sources: tuple[Source, ...]
    held: tuple[bool, bool]  # by the ground or a floor, at its foot and at its top
    on_ground: bool
    unsupported: float | None = None  # where floors hold it between its foot and its top
    foot: Forces | None = None
    own: Facts = NO_FACTS  # what the project file says of it in another table
    openings: tuple[Opening, ...] = ()
    oddities: tuple[str, ...] = ()
    solid: Solid | None = None
    node_tags: tuple[str, ...] = ()

    @property
    def bottom(self) -> float:
        return self.ends[0][2]

    @property
    def length(self) -> float:
        return math.dist(*self.ends)


def place_at(share: float) -> str:
    return "foot" if share < 1e-3 else "top" if share > 1 - 1e-3 else f"{share:.0%} up"
