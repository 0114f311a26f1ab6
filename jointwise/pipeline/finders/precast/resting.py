"""The ends of beams and slabs that rest on something, before they have names and the project file."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from jointwise.checks.shapes import is_round
from jointwise.model.facts import Facts
from jointwise.model.forces import AXIAL, MOMENT_DEPTH, SHEAR_DEPTH, SHEAR_WIDTH, Array, Forces
from jointwise.model.geometry import Vector, dot, minus, moved
from jointwise.model.notices import Notice
from jointwise.model.solids import Solid
from jointwise.model.structure import Source
from jointwise.model.vocabulary import precast as keys
from jointwise.model.vocabulary.sections import DEPTH, DIAMETER, PRECAST, WIDTH
from jointwise.pipeline.building import Building, Span, SpanEnd
from jointwise.pipeline.finders.joints import is_free
from jointwise.pipeline.finders.precast.entries import assumed
from jointwise.pipeline.finders.precast.products import Products
from jointwise.pipeline.finders.precast.seats import PlanAxes, Seat, find_seat, measured

_END_ZONE = 1.5  # the furthest into a span that a seat is looked for
_OVERRUN = 1.0  # and beyond the centre of its support


@dataclass(frozen=True, eq=False)
class RestingEnd:
    axes: PlanAxes  # from the end, at its soffit, into the span
    place: Vector  # the support's centre at the floor level, to name it by
    far_place: Vector
    section_name: str
    section: Facts
    source: Source
    found: Facts  # the kind of member and its clear span
    seat: Seat | None = None
    end: SpanEnd | None = None  # None for a slab


def resting_ends(building: Building) -> list[RestingEnd]:
    products = building.once(Products)
    beams = [span for span in building.spans if span.chain.role == "beam"]
    _note_crossings(building, beams)
    ends = [end for span in beams for end in _beam_ends(building, products, span)]
    return ends + [end for slab in products.of("slab") for end in _slab_ends(building, products, slab)]


def _note_crossings(building: Building, beams: list[Span]) -> None:
    """Unreleased beams in line read as one, so where two precast lines cross, the ends that rest are hidden."""
    passing: dict[int, Span] = {}
    for span in beams:
        for tip in span.chain.entries[1:] if span.sections[0].get(PRECAST) else ():
            if (other := passing.setdefault(tip.node, span)) is not span:
                text = "Precast beams cross with no end released, so their bearings are not found; release those ends"
                building.notices.append(Notice("unread", text, (other.identity.id, span.identity.id)))


def _runs_on(building: Building, end: SpanEnd) -> bool:
    """Whether the same product continues past this support."""
    others = (other for other in building.meetings[end.tip.node].beams if other != end)
    return any(other.tip.segment.source == end.tip.segment.source for other in others)


def _rests(building: Building, end: SpanEnd, is_solid: bool) -> bool:
    if not end.bears:
        return False
    if is_free(building, end):
        # In solids, an end that is no cantilever's may just miss its seat, which must not go unseen.
        return is_solid and not _runs_on(building, end.far)
    node, meeting = building.model.nodes[end.tip.node], building.meetings[end.tip.node]
    alone = not (node.support or node.held or meeting.columns) and building.segments_at[end.tip.node] == 2
    released = [each.tip.segment.bears[each.tip.side] for each in meeting.beams]
    carries_the_other = alone and any(released) and not end.tip.segment.bears[end.tip.side]
    return not carries_the_other


def _beam_ends(building: Building, products: Products, span: Span) -> Iterator[RestingEnd]:
    ends: dict[SpanEnd, tuple[PlanAxes, Seat | None]] = {}
    for end in span.ends:
        solid, tip = products.by_source.get(end.tip.segment.source), end.tip
        if _rests(building, end, solid is not None):
            soffit = (tip.point[0], tip.point[1], tip.point[2] - (end.section.get(DEPTH) or 0.0) / 2)
            axes = PlanAxes.towards(soffit, tip.inwards)
            start = 0.0 if _runs_on(building, end) else -_OVERRUN
            reach = min(_END_ZONE, math.dist(tip.point, end.far.tip.point) / 2)
            ends[end] = axes, find_seat(products, solid, axes, start, reach) if solid else None
    if not ends:
        return
    found = Facts.of({keys.MEMBER: "beam"}).merged(_clear_span(building, span, [seat for _, seat in ends.values()]))
    for end, (axes, seat) in ends.items():
        segment, places = end.tip.segment, (building.centre(each.tip.node) for each in (end, end.far))
        name = segment.sections[-end.tip.side].name
        yield RestingEnd(axes, next(places), next(places), name, end.section, segment.source, found, seat, end)


def _between_faces(seats: list[Seat | None], along: Vector) -> Facts | None:
    if len(seats) == 2 and seats[0] and seats[1]:
        return Facts.of({keys.CLEAR_SPAN: measured(abs(dot(minus(seats[1].inner, seats[0].inner), along)))})
    return None


def _clear_span(building: Building, span: Span, seats: list[Seat | None]) -> Facts:
    """Unmeasured, it is never too short: a longer span asks for a longer seat."""
    start, end = (building.centre(tip.node) for tip in span.chain.tips)
    tips = span.chain.tips
    if facts := _between_faces(seats, PlanAxes.towards(start, minus(tips[1].point, tips[0].point)).along):
        return facts
    length = math.dist(start, end) - sum(_least_side(building, each) for each in span.ends) / 2
    return Facts.of({keys.CLEAR_SPAN: measured(max(length, 0.0))}, assumed("between the columns or nodes"))


def _least_side(building: Building, end: SpanEnd) -> float:
    if not (columns := building.meetings[end.tip.node].columns):
        return 0.0
    section = columns[0].section
    return section[DIAMETER] if is_round(section) else min(section.get(WIDTH) or 0.0, section.get(DEPTH) or 0.0)


def _slab_ends(building: Building, products: Products, slab: Solid) -> Iterator[RestingEnd]:
    """A slab spans the way in which more of its ends are carried; the long way, if both are alike."""
    section = products.facts(slab)
    precast = section.get(PRECAST)
    if precast is False or (precast is None and not _touches_corbel(products, slab)):
        return
    box = slab.box
    lengthwise = PlanAxes.towards(box.start, box.towards_depth)
    ways = [(lengthwise.along, box.depth, box.width), (lengthwise.across, box.width, box.depth)]
    tried = []
    for along, length, width in ways:
        back = (-along[0], -along[1], 0.0)
        ends = [PlanAxes(moved(box.start, way, -length / 2), way) for way in (along, back)]
        seats = [find_seat(products, slab, axes, -_OVERRUN, min(_END_ZONE, length / 3)) for axes in ends]
        tried.append((sum(map(bool, seats)), ends, seats, length, width))
        if all(seats):
            break
    carried, ends, seats, length, width = max(tried, key=lambda way: way[0])
    if precast and not carried:
        text = (
            "Precast slabs with no level seat on what was read; type in their bearings and ignore them in [[classify]]"
        )
        building.notices.append(Notice("unread", text, (f"{slab.source.name} ({slab.source.tag})",)))
        return
    is_stemmed = all(seat.width < width / 2 for seat in seats if seat)
    span = _between_faces(seats, ends[0].along) or Facts.of({keys.CLEAR_SPAN: measured(length)}, assumed("its length"))
    found = Facts.of({keys.MEMBER: "stemmed" if is_stemmed else "slab"}).merged(span)
    places = [(axes.origin[0], axes.origin[1], slab.top) for axes in ends]
    for side, (axes, seat) in enumerate(zip(ends, seats, strict=True)):
        if precast or (seat and any(support.role == "corbel" for support in seat.supports)):
            yield RestingEnd(axes, places[side], places[1 - side], slab.name, section, slab.source, found, seat)


def _touches_corbel(products: Products, slab: Solid) -> bool:
    near = products.index.near(slab.plan, slab.bottom, slab.bottom, products.gap)
    return any(solid.role == "corbel" for solid in near)


def seat_forces(end: SpanEnd) -> Forces | None:
    """The end's forces as `Bearing.loads` holds them: square to a level seat, however the member slopes."""
    if not (forces := end.forces):
        return None
    tip, sense = end.tip, -1.0 if end.tip.side else 1.0
    width, depth = tip.segment.axes
    level = PlanAxes.towards(tip.point, tip.inwards).along
    pushes = {AXIAL: (tip.inwards, 1.0), SHEAR_DEPTH: (depth, sense), SHEAR_WIDTH: (width, sense)}

    def turned(values: Array) -> Array:
        result = np.full(values.shape, np.nan)
        for column, direction in ((SHEAR_DEPTH, (0.0, 0.0, 1.0)), (AXIAL, level)):
            shares = {source: sign * dot(axis, direction) for source, (axis, sign) in pushes.items()}
            # A component that is not known must not spoil one that does not depend on it.
            result[:, column] = sum(values[:, source] * share for source, share in shares.items() if abs(share) > 1e-6)
        result[:, MOMENT_DEPTH] = values[:, MOMENT_DEPTH]
        return result

    return forces.changed(turned)
