"""What the checks see: elements, whichever source they came from.

Two elements are equal when every check that ignores forces must give them the same result.
"""

from dataclasses import dataclass, field
from typing import ClassVar

from jointwise.model.facts import NO_FACTS, Facts
from jointwise.model.geometry import Vector
from jointwise.model.structure import Source


@dataclass(frozen=True, slots=True)
class Box:
    """A prism to draw an element by: a `width` by `depth` section swept from `start` to `end`, with Z up."""

    start: Vector
    end: Vector
    width: float
    depth: float
    towards_depth: Vector
    circular: bool = False


@dataclass(frozen=True, slots=True)
class Identity:
    """Which element it is and where. No check depends on it."""

    id: str
    level: str = ""
    grids: tuple[str, ...] = ()
    position: Vector | None = None  # Z up; None for a stand-alone element
    box: Box | None = None
    sources: tuple[Source, ...] = ()  # the products it is made of, or for a connection those that it connects
    sections: tuple[str, ...] = ()

    def labels(self, selector: str, kind: str) -> tuple[str, ...]:
        """The values by which a `select` of the project file knows it."""
        match selector:
            case "kind":
                return (kind,)
            case "id":
                return (self.id,)
            case "section":
                return self.sections
            case "level":
                return (self.level,)
            case "grid":
                return self.grids
            case "tag" | "globalid":
                return tuple(source.tag for source in self.sources)
            case "name":
                return tuple(source.name for source in self.sources)
        return ()


@dataclass(frozen=True, kw_only=True)
class Element:
    kind: ClassVar[str]
    is_connection: ClassVar[bool] = False  # it lies between products, and is not one itself

    identity: Identity = field(compare=False)
    facts: Facts = NO_FACTS  # its own entry in the project file, over the defaults
