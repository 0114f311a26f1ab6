"""Makes a bearing of each end that rests on its support."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from jointwise.model.elements import Box, Identity
from jointwise.model.facts import Facts
from jointwise.model.forces import Loads
from jointwise.model.geometry import moved
from jointwise.model.precast import Bearing
from jointwise.model.structure import Source
from jointwise.model.vocabulary import precast as keys
from jointwise.model.vocabulary.sections import FY, WIDTH
from jointwise.pipeline.building import Building, Span
from jointwise.pipeline.finders.precast.entries import checked_facts, concrete, only, own_facts, weakest
from jointwise.pipeline.finders.precast.products import Products
from jointwise.pipeline.finders.precast.resting import RestingEnd, resting_ends, seat_forces

_MARK = 0.2  # the size that an unmeasured seat is drawn at
_THICKNESS = 0.06


@dataclass(frozen=True, eq=False)
class FoundBearing:
    bearing: Bearing
    resting: RestingEnd


def found_bearings(building: Building) -> list[FoundBearing]:
    return [
        FoundBearing(bearing, resting)
        for resting in building.once(resting_ends)
        if (bearing := _bearing(building, resting))
    ]


def _passing_beams(building: Building) -> dict[int, Span]:
    return {tip.node: span for span in building.spans for tip in span.chain.entries[1:]}


def _supports(building: Building, resting: RestingEnd) -> Iterator[tuple[Source, Facts]]:
    """What carries the end, with its concrete. Under steel, only the member's own concrete bears."""
    products = building.once(Products)
    if seat := resting.seat:
        for solid in seat.supports:
            is_steel = solid.role.startswith("steel") or solid.role == "base plate"
            yield solid.source, resting.section if is_steel else products.facts(solid, seat.height - 0.1)
    elif end := resting.end:
        meeting = building.meetings[end.tip.node]
        if meeting.columns:
            yield meeting.columns[0].tip.segment.source, meeting.columns[0].section
        elif girder := building.once(_passing_beams).get(end.tip.node):
            yield girder.identity.sources[0], girder.sections[len(girder.sections) // 2]
        else:
            yield from ((other.tip.segment.source, other.section) for other in meeting.beams if not other.bears)


def _identity(building: Building, resting: RestingEnd, supports: Iterable[Source]) -> Identity:
    namer, seat, axes = building.namer, resting.seat, resting.axes
    grid, level = namer.grid(resting.place), namer.level(resting.place)
    length, width = (seat.length, seat.width) if seat else (_MARK, resting.section.get(WIDTH) or _MARK)
    centre = moved(seat.inner, axes.along, -length / 2) if seat else moved(axes.origin, axes.along, length / 2)
    bottom, top = ((centre[0], centre[1], centre[2] + sign * _THICKNESS / 2) for sign in (-1, 1))
    return Identity(
        namer.id("BR", grid, namer.grid(resting.far_place), level),
        level,
        (grid,),
        centre,
        Box(bottom, top, width, length, axes.along),
        tuple(dict.fromkeys((resting.source, *supports))),
        (resting.section_name,),
    )


def _bearing(building: Building, resting: RestingEnd) -> Bearing | None:
    supports = dict(_supports(building, resting))
    identity = _identity(building, resting, supports)
    if (own := own_facts(building, keys.BEARINGS, identity)) is None:
        return None
    seat = resting.seat
    sizes = Facts.of({keys.SEAT: seat and seat.length, keys.SEAT_WIDTH: seat and seat.width})
    facts = checked_facts(building, keys.BEARINGS, identity.id, only(resting.section, FY), resting.found, sizes, own)
    # A support that the model does not hold has the concrete that the entry or the defaults give.
    support = concrete(weakest(supports.values(), facts), own, keys.SUPPORT_FC)
    return Bearing(
        identity=identity,
        facts=facts,
        member=concrete(resting.section, own),
        support=support,
        loads=Loads(seat_forces(resting.end) if resting.end else None),
    )
