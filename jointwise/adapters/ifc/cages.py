"""The longitudinal bars of one member: which cross a section, where they lap, and how they end."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any

import numpy as np
import shapely

from jointwise.adapters.ifc.bar_index import Pieces
from jointwise.adapters.ifc.context import Context
from jointwise.adapters.ifc.members import Member
from jointwise.adapters.ifc.properties import label_of
from jointwise.adapters.ifc.shapes import Shape, tidy
from jointwise.adapters.ifc.slopes import Slopes
from jointwise.model.bars import Bar
from jointwise.model.facts import NO_FACTS, Facts
from jointwise.model.geometry import Vector, between
from jointwise.model.keys import Key
from jointwise.model.notices import NoticeKind
from jointwise.model.solids import Rebar, SolidRole
from jointwise.model.vocabulary.detailing import BAR_ENDS, BARS_THROUGH, EMBEDMENT, SPLICE_AT, SPLICE_LENGTH, SPLICES
from jointwise.model.vocabulary.sections import FY

RolesAt = Callable[[Vector], set[SolidRole]]

_ALONG = math.cos(math.radians(30))
_AT_FACE = (0.01, 0.15)  # a bar that stops a cover short of the face is still the section's
_SHORTEST = 0.3
_STAGGER = 0.1
_STRAY = 0.075
_LONGEST_LAP = 100  # bar diameters
_WIDEST_LAP = 3.0  # bar diameters between centres
_DEVELOPED = 30  # bar diameters: about half a lap
_SHORTEST_HOOK = 0.15
_HIGHEST_SLAB_BAR = 0.45  # over the top of a beam
_JOINT = 1.0  # how far beyond a face a splice may still be in the joint
_COUPLER = 0.15  # the widest gap between two coupled bars


@dataclass(frozen=True, eq=False, slots=True)
class Crossing:
    """Where a bar passes through a section, in the member's axes."""

    index: int
    rebar: Rebar
    x: float
    y: float
    first: float  # the stations between which the bar lies
    last: float
    share: float = 1.0  # of a steep bar's force, that which acts along the member

    @property
    def area(self) -> float:
        return self.rebar.area * self.share

    def distance(self, other: "Crossing") -> float:
        return math.hypot(self.x - other.x, self.y - other.y)

    def overlap(self, other: "Crossing") -> tuple[float, float]:
        return max(self.first, other.first), min(self.last, other.last)


def strength(rebars: Iterable[Rebar], key: Key[float] = FY) -> Facts:
    """The least yield strength of the bars, if all have one."""
    grades = {rebar.facts for rebar in rebars}
    if not grades or not all(FY in facts for facts in grades):
        return NO_FACTS
    weakest = min(grades, key=lambda facts: (facts[FY], facts.origin(FY).rank, facts.origin(FY).text))
    return Facts({key: (weakest[FY], weakest.origin(FY))})


def placed(crossings: Sequence[Crossing], shape: Shape, beside: Sequence[Crossing] = ()) -> tuple[Bar, ...]:
    """The bars from the centre of the web. Each keeps its own strength if those of the section differ."""
    is_mixed = len({facts.get(FY) for facts in {crossing.rebar.facts for crossing in (*crossings, *beside)}}) > 1
    return tuple(
        Bar(
            c.area,
            c.rebar.diameter,
            tidy(c.x - shape.x),
            tidy(c.y - shape.y),
            c.rebar.facts.get(FY) if is_mixed else None,
        )
        for c in crossings
    )


class Cage:
    def __init__(self, member: Member, pieces: Pieces, housed: set[Rebar], roles_at: RolesAt, context: Context) -> None:
        """`housed` has the bars that belong to other solids than this one and the columns.

        `roles_at` says what other concrete lies at a point.
        """
        self._roles_at = roles_at
        self._member, self._pieces, self._housed, self._context = member, pieces, housed, context
        is_along = np.abs(pieces.ends[:, 0] - pieces.starts[:, 0]) >= _ALONG * pieces.lengths
        extents, lengths = pieces.highs - pieces.lows, pieces.total(pieces.lengths)
        is_loop = lengths >= 0.97 * 2 * (extents[:, 0] + extents[:, 1:].max(axis=1))
        is_main = (extents[:, 0] >= min(_SHORTEST, member.length / 2)) & ~is_loop
        if member.role == "column":  # and not the tail of a beam's hook
            is_main &= pieces.total(pieces.lengths * is_along) >= 0.5 * lengths
        chosen = is_along & is_main[pieces.owners]
        self._starts, self._ends, self._owners = pieces.starts[chosen], pieces.ends[chosen], pieces.owners[chosen]
        self._is_parallel = np.abs(self._ends - self._starts)[:, 1:].max(axis=1) < 1e-9
        self._parallel: dict[int, Crossing] = {}  # by piece: it crosses every section at the same place
        self._slopes = Slopes(pieces, is_main, is_along, member.axes[:, 2]) if member.role == "beam" else None

    def at_face(self, face: float, inwards: int, shape: Shape) -> list[Crossing]:
        nearer, further = (self._inside(face + inwards * inset, shape) for inset in _AT_FACE)
        met = {crossing.index for crossing in nearer}
        more = [c for c in further if c.index not in met and not any(_is_butted(c, other) for other in nearer)]
        levelled = {crossing.index for crossing in more}
        steep = self._within([c for c in self._steep(face, inwards) if c.index not in levelled], shape)
        if steep:
            self._note("assumed", "Bars that slope over 30° at a beam's face count by their component along the beam")
        return self._once(nearer + more + steep, face)

    def has_bars_above(self, face: float, inwards: int, shape: Shape) -> bool:
        """Whether bars run into the joint over the beam's web, in a slab that is absent or not read as cast with it."""
        station = face + inwards * _AT_FACE[0]
        crossings = self._crossings(station) + self._steep(face, inwards)
        over = [
            crossing
            for crossing in crossings
            if abs(crossing.x - shape.x) <= shape.width / 2
            and 0 < crossing.y - shape.y - shape.depth / 2 <= _HIGHEST_SLAB_BAR
            and (face - crossing.first if inwards > 0 else crossing.last - face) >= _SHORTEST_HOOK
        ]
        counted = {crossing.index for crossing in self._within(crossings, shape)} if over else set()
        places = (self._member.point(station, c.x, c.y) for c in over if c.index not in counted)
        if all(self._roles_at(place) - {"slab", "topping"} for place in places):
            return False
        text = "Beams under bars that lie in no slab cast with them have no top steel; add the slab, or give theirs"
        self._note("warning", text)
        return True

    def note_missed_column(self, crossings: Sequence[Crossing], end: float, inwards: int, shape: Shape) -> None:
        """At an end that makes no joint: its bars may show that it frames into a column all the same."""
        reach = max((end - c.first if inwards > 0 else c.last - end for c in crossings), default=0.0)
        for distance in np.arange(_STAGGER / 2, min(reach, 2 * _JOINT), _STAGGER).tolist():
            roles = self._roles_at(self._member.point(end - inwards * distance, shape.x, shape.y))
            if "column" in roles:
                text = "Beams whose bars run on into a column that they stop short of; its joint lacks their steel"
                self._note("unread", f"{text} (contact_tolerance widens what touches)")
            if roles & {"column", "beam", "wall"}:
                return

    def in_span(self, station: float, shape: Shape) -> list[Crossing]:
        return self._once(self._inside(station, shape))

    def in_slab(self, face: float, inwards: int, shape: Shape, clear: float) -> list[Crossing]:
        """The slab's bars within the effective flange (ACI 318-19 6.3.2.1) that run on past the face."""
        member, station, found = self._member, face + inwards * _AT_FACE[0], []
        beside = [
            crossing
            for crossing in self._crossings(station) + self._steep(face, inwards)
            if abs(crossing.x - shape.x) > _half_width(shape, crossing.y)
            and (face - crossing.first if inwards > 0 else crossing.last - face) >= _SHORTEST_HOOK
            and crossing.y > shape.y
        ]
        sides = [member.point(face + inwards * clear / 4, shape.x + sign * shape.width)[:2] for sign in (-1, 1)]
        is_tee = all(any(shapely.contains_xy(slab.plan, *side) for slab in member.slabs) for side in sides)
        for crossing in beside:
            x, y, z = member.point(station, crossing.x, crossing.y)
            for slab in member.slabs:
                thickness = slab.top - slab.bottom
                overhang = min(8 * thickness, clear / 8) if is_tee else min(6 * thickness, clear / 12)
                is_in_flange = abs(crossing.x - shape.x) <= shape.width / 2 + overhang
                if is_in_flange and slab.bottom < z < slab.top and shapely.contains_xy(slab.plan, x, y):
                    found.append(crossing)
                    break
        return self._once(found, face)

    def splices(self, first: float, last: float, shape: Shape) -> Facts:
        """Unknown where a bar stops in the span with no lap: it may be cut off, or coupled."""
        laps: list[tuple[float, float]] = []
        ends = np.unique(self._pieces.highs[np.unique(self._owners), 0].round(3))
        for station in (
            first + _AT_FACE[1],
            *ends[(ends > first + _STAGGER) & (ends < last)] - 0.02,
            last - _AT_FACE[1],
        ):
            laps += [a.overlap(b) for a, b in self._laps(self._inside(station, shape))]
        if laps:
            start = min(max(min(low - first, last - high), 0.0) for low, high in laps)
            length = min(high - low for low, high in laps)
            return Facts.of({SPLICES: "lap", SPLICE_AT: tidy(start), SPLICE_LENGTH: tidy(length)})
        inside = [c for share in (0.1, 0.5, 0.9) for c in self._inside(first + share * (last - first), shape)]
        is_whole = inside and all(c.first <= first + _AT_FACE[1] and c.last >= last - _AT_FACE[1] for c in inside)
        tips = {round(at, 3) for c in inside for at in (c.first - _COUPLER, c.last + _COUPLER)}
        beyond = [c for at in tips if first - _JOINT < at < last + _JOINT for c in self._crossings(at)]
        is_coupled = any(_is_butted(a, b) and not self._turns_from(a, b) for a in inside for b in beyond)
        return Facts.of({SPLICES: "none"}) if is_whole and not is_coupled else NO_FACTS

    def endings(self, crossings: Sequence[Crossing], faces: tuple[float, float], inwards: int, shape: Shape) -> Facts:
        """Whether the bars run through the joint, and the worst anchorage of those that do not."""
        is_beam = self._member.role == "beam"
        crossings = [c for c in crossings if not is_beam or c.share < 1 or abs(c.y - shape.y) > 0.1 * shape.depth]
        face = faces[1] if inwards > 0 else faces[0]
        reaches = {c: face - c.first if inwards > 0 else c.last - face for c in crossings}
        stopping = [crossing for crossing in crossings if reaches[crossing] <= faces[1] - faces[0] + _STAGGER]
        if not stopping:
            return Facts.of({BARS_THROUGH: True}) if crossings else NO_FACTS
        if is_beam and len(stopping) < len(crossings):
            text = "Where only some of a beam's bars run through a joint, all are checked as ending in it"
            self._note("warning", text)
        kinds = {crossing: self._ending(crossing, inwards, shape) for crossing in stopping}
        worst = next(kind for kind in ("straight", "hooked-out", "hooked-in") if kind in kinds.values())
        embedment = min(reaches[c] + (kind != "straight") * c.rebar.diameter / 2 for c, kind in kinds.items())
        values: dict[Key[Any], Any] = {BARS_THROUGH: False, BAR_ENDS: worst, EMBEDMENT: tidy(max(embedment, 0.001))}
        return Facts.of(values)

    def _turns_from(self, crossing: Crossing, other: Crossing) -> bool:
        """Whether the bar ends in a hook where it comes up to the other."""
        end = crossing.last if crossing.first < other.first else crossing.first
        tips = self._pieces.path(crossing.index)[[0, -1]]
        return all(math.dist(tip, (end, crossing.x, crossing.y)) > 3 * crossing.rebar.diameter for tip in tips)

    def _ending(self, crossing: Crossing, inwards: int, shape: Shape) -> str:
        """A bend whose tail is shorter than a standard hook's (25.3.1) anchors as a straight bar."""
        path, diameter = self._pieces.path(crossing.index), crossing.rebar.diameter
        if len(path) == 2:
            return "straight"
        outer = crossing.first if inwards > 0 else crossing.last
        near = path[np.abs(path[:, 0] - outer) <= 16 * diameter]
        offsets = near[:, 1:] - (crossing.x, crossing.y)
        if crossing.share < 1:  # its slope is no hook: only a bend at the end of a level run is
            level = np.concatenate([points[self._owners == crossing.index] for points in (self._starts, self._ends)])
            level = level[np.abs(level[:, 0] - outer) <= 6 * diameter]
            if not len(level):
                return "straight"
            offsets = near[:, 1:] - level[np.argmin(np.abs(level[:, 0] - outer)), 1:]
        if not len(near):
            return "straight"
        tail = offsets[np.argmax(np.linalg.norm(offsets, axis=1))]
        is_turned_back = any(
            inwards * (tip[0] - before[0]) >= 3.9 * diameter and abs(tip[0] - outer) <= 16 * diameter
            for tip, before in (path[:2], path[:-3:-1])
        )
        if math.hypot(*tail) < (5 if is_turned_back else 14) * diameter:
            return "straight"
        to_centre = (0.0 if self._member.role == "beam" else shape.x - crossing.x, shape.y - crossing.y)
        return "hooked-in" if tail @ to_centre > 0.5 * math.hypot(*tail) * math.hypot(*to_centre) else "hooked-out"

    def _crossings(self, station: float) -> list[Crossing]:
        crossed = np.flatnonzero((self._starts[:, 0] <= station) != (self._ends[:, 0] <= station)).tolist()
        return [self._parallel.get(piece) or self._crossing(piece, station) for piece in crossed]

    def _crossing(self, piece: int, station: float) -> Crossing:
        start, end = self._starts[piece].tolist(), self._ends[piece].tolist()
        _, x, y = between(start, end, (station - start[0]) / (end[0] - start[0]))
        crossing = self._crossing_of(int(self._owners[piece]), x, y)
        if self._is_parallel[piece]:
            self._parallel[piece] = crossing
        return crossing

    def _crossing_of(self, bar: int, x: float, y: float, share: float = 1.0) -> Crossing:
        pieces = self._pieces
        return Crossing(bar, pieces.bars[bar], x, y, pieces.lows.item(bar, 0), pieces.highs.item(bar, 0), share)

    def _steep(self, face: float, inwards: int) -> list[Crossing]:
        found = self._slopes.across(face + inwards * _AT_FACE[0], inwards) if self._slopes else ()
        return [self._crossing_of(*each) for each in found]

    def _inside(self, station: float, shape: Shape) -> list[Crossing]:
        return self._within(self._crossings(station), shape)

    def _within(self, crossings: list[Crossing], shape: Shape) -> list[Crossing]:
        inside = []
        for crossing in crossings:
            x, y = crossing.x - shape.x, crossing.y - shape.y
            half = _half_width(shape, crossing.y)
            beyond = math.hypot(x, y) - half if shape.circular else max(abs(x) - half, abs(y) - shape.depth / 2)
            if beyond <= 0:
                inside.append(crossing)
            elif beyond <= _STRAY and self._member.role == "beam" and crossing.rebar not in self._housed:
                self._note("warning", "Bars that lie just outside a beam's concrete are counted as its own")
                x, y = min(max(x, -half), half), min(max(y, -shape.depth / 2), shape.depth / 2)
                inset = 1 - 2 * crossing.rebar.diameter / shape.depth
                inside.append(replace(crossing, x=shape.x + x, y=shape.y + y * inset))
        return inside

    def _once(self, crossings: list[Crossing], face: float | None = None) -> list[Crossing]:
        """Without copies, and with one bar of each lap: the lesser, except where more steel means more joint shear."""
        face = face if self._member.role == "beam" else None
        copies = set[Crossing]()
        for first, second in _neighbours(crossings):
            if first not in copies and _is_copy(second, first):
                self._note("warning", "Bars that lie exactly on another are counted once")
                copies.add(second)
        kept = [crossing for crossing in crossings if crossing not in copies]
        for pair in self._laps(kept, face):
            self._note("assumed", "Bars that overlap side by side are taken as lapped, and counted once")
            lesser, greater = sorted(pair, key=lambda crossing: (crossing.area, crossing.first - crossing.last))
            kept.remove(greater if face is None else lesser)
        return kept

    def _laps(self, crossings: list[Crossing], face: float | None = None) -> list[tuple[Crossing, Crossing]]:
        """At a beam's face a wrong guess would lower the joint's shear: a lap's bars touch, and one ends near it."""
        pairs = []
        for neighbours in _neighbours(crossings):
            a, b = sorted(neighbours, key=lambda crossing: crossing.first)
            size = (a.rebar.diameter + b.rebar.diameter) / 2
            apart = (_WIDEST_LAP if face is None else 1.25) * size
            if face is not None and min(a.last - face, face - b.first) > _DEVELOPED * size:
                continue
            is_staggered = a.first < b.first - _STAGGER and a.last < b.last - _STAGGER
            if is_staggered and a.distance(b) <= apart and 0 < a.last - b.first <= _LONGEST_LAP * size:
                pairs.append((a, b))
        laps, taken = [], set[Crossing]()
        for pair in sorted(pairs, key=lambda pair: pair[0].distance(pair[1])):
            if taken.isdisjoint(pair):
                taken.update(pair)
                laps.append(pair)
        return laps

    def _note(self, kind: NoticeKind, text: str) -> None:
        self._context.note(kind, text, label_of(self._member.solid.source))


def _half_width(shape: Shape, y: float) -> float:
    """A flange may lie all to one side, so its bars are sought as far as it could reach."""
    if shape.flange and y >= shape.y + shape.depth / 2 - shape.flange[1]:
        return shape.flange[0] - shape.width / 2 if shape.is_lopsided else shape.flange[0] / 2
    return shape.width / 2


def _neighbours(crossings: Sequence[Crossing]) -> list[tuple[Crossing, Crossing]]:
    """The pairs, in order, that may be close enough to be laps or copies."""
    reach = _WIDEST_LAP * max((crossing.rebar.diameter for crossing in crossings), default=0.0)
    return [(a, b) for a, b in combinations(crossings, 2) if abs(a.x - b.x) <= reach and abs(a.y - b.y) <= reach]


def _is_butted(a: Crossing, b: Crossing) -> bool:
    """Whether one bar carries on where the other ends."""
    first, last = a.overlap(b)
    return -0.01 <= first - last <= _COUPLER and a.distance(b) < a.rebar.diameter / 2


def _is_copy(a: Crossing, b: Crossing) -> bool:
    is_as_long = abs(a.first - b.first) < _STAGGER and abs(a.last - b.last) < _STAGGER
    return is_as_long and a.rebar.diameter == b.rebar.diameter and a.distance(b) < 0.1 * a.rebar.diameter
