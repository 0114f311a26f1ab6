"""A model with its members named and the project file laid over it: what every finder starts from."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any, TypeVar, cast

from jointwise.checks.shapes import is_round
from jointwise.model.elements import Box, Element, Identity
from jointwise.model.facts import NO_FACTS, Facts
from jointwise.model.forces import Forces
from jointwise.model.geometry import Vector, between
from jointwise.model.notices import Notice
from jointwise.model.project import Project
from jointwise.model.structure import Model, Section
from jointwise.model.vocabulary.sections import DEPTH, DIAMETER, MEMBERS, PRECAST, WIDTH
from jointwise.model.vocabulary.walls import IS_WALL
from jointwise.pipeline.chains import Chain, Tip
from jointwise.pipeline.naming import Namer, reading_order
from jointwise.pipeline.panels import tidied
from jointwise.pipeline.resolver import Resolver

T = TypeVar("T")
_UNKNOWN_SIZE = 0.2  # to draw a member by, never to check it


class Span:
    """A beam from support to support or a column from floor to floor."""

    __slots__ = ("chain", "ends", "identity", "own", "sections")

    def __init__(self, chain: Chain, identity: Identity, own: Facts, sections: tuple[Facts, ...]) -> None:
        self.chain, self.identity = chain, identity
        self.own = own  # its `[[member]]` entries
        self.sections = sections  # from start to end
        self.ends = SpanEnd(self, 0), SpanEnd(self, 1)

    @property
    def is_wall(self) -> bool:
        return self.chain.role == "column" and any(section.get(IS_WALL) for section in self.sections)


class SpanEnd:
    """`side` 0 is the start, which is a column's foot. An end `bears` if it rests on its support, not cast with it."""

    __slots__ = ("bears", "section", "side", "span", "tip")

    def __init__(self, span: Span, side: int) -> None:
        self.span, self.side = span, side
        self.tip, self.section = span.chain.tips[side], span.sections[-side]
        precast = self.section.get(PRECAST)  # the project file overrules the model
        self.bears = self.tip.bears if precast is None else precast

    @property
    def far(self) -> "SpanEnd":
        return self.span.ends[1 - self.side]

    @property
    def forces(self) -> Forces | None:
        stations = self.tip.segment.forces
        return stations[-self.tip.side][1] if stations else None


@dataclass
class Meeting:
    """The members that end at one node."""

    below: list[SpanEnd] = field(default_factory=list)
    above: list[SpanEnd] = field(default_factory=list)
    beams: list[SpanEnd] = field(default_factory=list)

    @property
    def columns(self) -> list[SpanEnd]:
        return self.below + self.above


class Building:
    def __init__(self, model: Model, project: Project) -> None:
        self.project = project
        self.resolver = Resolver(project)
        self.notices: list[Notice] = []
        model, chains = tidied(model, lambda section: self.section(section, NO_FACTS))
        self.model = model
        chains.sort(key=lambda chain: reading_order(chain.tips[0].point) + reading_order(chain.tips[1].point))
        column_ends = [self._floor_point(tip) for chain in chains if chain.role == "column" for tip in chain.tips]
        self.namer = Namer(model, column_ends)
        self._resolved: dict[tuple[tuple[Section, ...], Facts], tuple[Facts, ...]] = {}
        self.spans, self.wall_spans = list[Span](), list[Span]()
        for span in map(self._span, chains):
            (self.wall_spans if span.is_wall else self.spans).append(span)
        self.meetings: dict[int, Meeting] = defaultdict(Meeting)
        for span in self.spans:
            start, end = span.ends
            first, last = self.meetings[start.tip.node], self.meetings[end.tip.node]
            (first.beams if span.chain.role == "beam" else first.above).append(start)
            (last.beams if span.chain.role == "beam" else last.below).append(end)
        self._centres = {tag: node.position for tag, node in model.nodes.items()}
        self._centres |= {
            node: self._floor_point(at.columns[0].tip) for node, at in self.meetings.items() if at.columns
        }
        self.segments_at = Counter([node for segment in model.segments for node in segment.nodes])
        self._found: dict[Callable[[Building], Any], Any] = {}

    def once(self, find: Callable[["Building"], T]) -> T:
        """What `find` finds, for finders that build on one another."""
        if find not in self._found:
            self._found[find] = find(self)
        return cast(T, self._found[find])

    def section(self, section: Section, own: Facts) -> Facts:
        return self.resolver.section(section.name, section.facts, own)

    def centre(self, node: int) -> Vector:
        """The node at its floor level, moved onto the axis of its column if it has one."""
        return self._centres[node]

    def _floor_point(self, tip: Tip) -> Vector:
        return (tip.point[0], tip.point[1], self.model.nodes[tip.node].position[2])

    def _span(self, chain: Chain) -> Span:
        first, last = chain.tips
        start, end = self.model.nodes[first.node].position, self.model.nodes[last.node].position
        namer = self.namer
        modelled = tuple([each for tip in chain.entries for each in tip.segment.sections[:: -1 if tip.side else 1]])
        grids: tuple[str, ...]
        if chain.role == "column":
            letter, level, grids = "C", namer.level(end), (namer.grid(last.point),)
        else:
            letter, level, grids = "B", namer.level(between(start, end)), (namer.grid(start), namer.grid(end))
        name, middle = namer.id(letter, *grids, level), between(first.point, last.point)
        sources = _distinct([tip.segment.source for tip in chain.entries])
        names = _distinct([each.name for each in modelled])
        # Its box needs its sections, which need the entries that select it.
        own = self.resolver.own(MEMBERS, Identity(name, level, grids, middle, None, sources, names), chain.role)
        sections = self._sections(modelled, own)
        box = section_box(first.point, last.point, sections[0], first.segment.towards_depth)
        return Span(chain, Identity(name, level, grids, middle, box, sources, names), own, sections)

    def _sections(self, modelled: tuple[Section, ...], own: Facts) -> tuple[Facts, ...]:
        """A member's: the first, the last, and each change between them."""
        if (found := self._resolved.get((modelled, own))) is None:
            sections = [self.section(section, own) for section in modelled]
            if modelled[0].guess and _contradicts(sections[0], *modelled[0].guess):
                text = "The sizes given disagree with the elastic properties (a column's depth is along its local y)"
                self.notices.append(Notice("warning", text, (sections[0].owner,)))
            inner = [facts for facts, _ in groupby(sections[1:-1])]
            found = self._resolved[modelled, own] = (sections[0], *inner, sections[-1])
        return found

    def connection(self, letters: str, centre: Vector, position: Vector, box: Box, ends: Sequence[SpanEnd]) -> Identity:
        """The identity of what connects these ends. Ask in a fixed order."""
        grid, level = self.namer.grid(centre), self.namer.level(centre)
        sources = _distinct([end.tip.segment.source for end in ends])
        names = _distinct([end.tip.section.name for end in ends])
        return Identity(self.namer.id(letters, grid, level), level, (grid,), position, box, sources, names)


def _distinct(values: Sequence[T]) -> tuple[T, ...]:
    return tuple(dict.fromkeys(values) if len(values) > 1 else values)


def _contradicts(section: Facts, width: float, depth: float) -> bool:
    """Cracked stiffness makes a guess rough, so only a far different area or the opposite proportion counts."""
    if section.lacking(WIDTH, DEPTH):
        return False
    given, guessed = math.log(section[DEPTH] / section[WIDTH]), math.log(depth / width)
    is_turned = given * guessed < 0 and min(abs(given), abs(guessed)) > 0.15
    return is_turned or not 0.4 < section[WIDTH] * section[DEPTH] / (width * depth) < 2.5


def section_box(start: Vector, end: Vector, section: Facts, towards_depth: Vector) -> Box:
    if is_round(section):
        return Box(start, end, section[DIAMETER], section[DIAMETER], towards_depth, circular=True)
    return Box(start, end, section.get(WIDTH) or _UNKNOWN_SIZE, section.get(DEPTH) or _UNKNOWN_SIZE, towards_depth)


@dataclass(frozen=True)
class Finder:
    """Finds one family of elements, in the model and typed into the project file.

    Any module of `finders` adds one by decorating a function with it.
    """

    find: Callable[[Building], Iterable[Element]]
