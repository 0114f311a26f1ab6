"""Finds composite interfaces: concrete cast on a precast member."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np
import shapely

from jointwise.checks.shapes import steel_depth
from jointwise.model.elements import Box, Element, Identity
from jointwise.model.facts import NO_FACTS, Facts, Missing
from jointwise.model.forces import NO_LOADS, Forces, Loads
from jointwise.model.geometry import UP, Vector, between, minus, moved
from jointwise.model.notices import Notice
from jointwise.model.precast import Interface
from jointwise.model.solids import Solid, SolidIndex
from jointwise.model.structure import Source
from jointwise.model.vocabulary import precast as keys
from jointwise.model.vocabulary.detailing import NONE
from jointwise.model.vocabulary.sections import BOTTOM, DEPTH, FY, FYT, PRECAST, WIDTH
from jointwise.pipeline.building import Building, Finder, Span
from jointwise.pipeline.finders.precast.entries import assumed, checked_facts, concrete, only, own_facts, typed, weakest
from jointwise.pipeline.finders.precast.products import Products
from jointwise.pipeline.finders.precast.resting import resting_ends
from jointwise.pipeline.finders.precast.seats import PlanAxes, measured

_THINNEST = 0.01
_NARROWEST = 0.05
_DRAWN = 0.04  # the thickness that an interface is drawn at


@dataclass(frozen=True)
class _Cover:
    toppings: tuple[Solid, ...]
    facts: Facts  # the contact's width and the topping's thickness, where they can be measured


def _cover(products: Products, cast: SolidIndex, member: Solid, along: Vector, is_precast: bool) -> _Cover | None:
    """What lies on at least half of the member's length. A plain slab counts only on a precast member."""
    above = [
        solid
        for solid in cast.near(member.plan, member.top, member.top, products.gap)
        if solid is not member and solid.top > member.top + _THINNEST and (is_precast or solid.role == "topping")
    ]
    if not above:
        return None
    level = [face.shape for face in products.tops(member) if face.height > member.top - 1e-3]
    top = level[0] if level else member.plan
    above = [solid for solid in above if solid.plan.intersection(top).area > _NARROWEST**2]
    axes = PlanAxes.towards(member.box.start, along)
    contact = axes.local(shapely.union_all([solid.plan for solid in above]).intersection(top))
    if contact.is_empty:
        return None
    length, (start, _, end, _) = contact.bounds[2] - contact.bounds[0], axes.local(top).bounds
    if length < (end - start) / 2 or contact.area < _NARROWEST * length:
        return None
    width = measured(contact.area / length) if level or member.role == "slab" else None
    thickness = measured(min(solid.top for solid in above) - member.top) if level else None
    return _Cover(tuple(above), Facts.of({keys.CONTACT_WIDTH: width, keys.TOPPING: thickness}))


def _interface(
    building: Building, identity: Identity, section: Facts, found: Facts, cover: _Cover | None, loads: Loads = NO_LOADS
) -> Iterator[Interface]:
    toppings = cover.toppings if cover else ()
    identity = replace(identity, sources=(*identity.sources, *(solid.source for solid in toppings)))
    if (own := own_facts(building, keys.INTERFACES, identity)) is None:
        return
    if any(solid.role == "slab" for solid in toppings):
        text = "A cast-in-place slab on a precast member is taken as composite (ignore = true in [[interface]])"
        building.notices.append(Notice("assumed", text, (identity.id,)))
    layers = (only(section, FY, FYT, keys.TOPPING), found, cover.facts if cover else NO_FACTS, own)
    facts = checked_facts(building, keys.INTERFACES, identity.id, *layers)
    # A topping is seldom as strong as its member, so one that is not modelled does not borrow the section's f'c.
    topping = concrete(weakest(map(building.once(Products).facts, toppings), facts), own, keys.TOPPING_FC)
    yield Interface(identity=identity, facts=facts, member=concrete(section, own), topping=topping, loads=loads)


def _all_stations(span: Span) -> Loads:
    """Nothing unless every segment has forces: a part of a member must not stand for the whole."""
    if not all(tip.segment.forces for tip in span.chain.entries):
        return NO_LOADS
    found: Sequence[Forces] = [forces for tip in span.chain.entries for _, forces in tip.segment.forces]
    cases = tuple(case for forces in found for case in forces.cases)
    steps = tuple(step for forces in found for step in forces.steps)
    return Loads(Forces(cases, steps, np.concatenate([forces.values for forces in found]), envelope=True))


def _of_beam(building: Building, cast: SolidIndex, span: Span) -> Iterator[Interface]:
    products, section, (first, last) = building.once(Products), span.sections[0], span.chain.tips
    solid = products.by_source.get(first.segment.source)
    along = minus(last.point, first.point)
    cover = _cover(products, cast, solid, along, bool(section.get(PRECAST))) if solid else None
    if not cover and keys.TOPPING not in section:
        return
    found = NO_FACTS if cover else Facts.of({keys.CONTACT_WIDTH: section.get(WIDTH)}, assumed("the beam's width"))
    with suppress(Missing):
        depth = min(steel_depth(each, BOTTOM) for each in span.sections)
        found = found.merged(Facts.of({keys.COMPOSITE_D: depth}, assumed("the beam's own d, without the topping")))
    start, end = (moved(tip.point, UP, (section.get(DEPTH) or 0.0) / 2) for tip in (first, last))
    identity = replace(
        span.identity,
        id=building.namer.id("I", span.identity.id.removeprefix("B-")),
        position=between(start, end),
        box=Box(start, end, section.get(WIDTH) or _NARROWEST, _DRAWN, UP),
    )
    yield from _interface(building, identity, section, found, cover, _all_stations(span))


def _of_slab(building: Building, cast: SolidIndex, slab: Solid) -> Iterator[Interface]:
    products, namer, box = building.once(Products), building.namer, slab.box
    section = products.facts(slab)
    # A unit that is wider than its span lies with its ends on the long sides.
    along = building.once(_spanning).get(slab.source, box.towards_depth)
    cover = _cover(products, cast, slab, along, bool(section.get(PRECAST)))
    if not cover and not (keys.TOPPING in section and section.get(PRECAST)):
        return
    centre = (box.start[0], box.start[1], slab.top)
    grid, level = namer.grid(centre), namer.level(centre)
    drawn = replace(box, start=moved(centre, UP, -_DRAWN / 2), end=moved(centre, UP, _DRAWN / 2))
    identity = Identity(namer.id("I", grid, level), level, (grid,), centre, drawn, (slab.source,), (slab.name,))
    yield from _interface(building, identity, section, NO_FACTS, cover)


def _spanning(building: Building) -> dict[Source, Vector]:
    return {end.source: end.axes.along for end in building.once(resting_ends)}


@Finder
def interfaces(building: Building) -> Iterable[Element]:
    products = building.once(Products)
    slabs = products.of("slab")
    toppings = products.of("topping")
    cast = SolidIndex([*toppings, *(slab for slab in slabs if not products.is_precast(slab))])
    for span in building.spans:
        section = span.sections[0]
        if span.chain.role == "beam" and (toppings or section.get(PRECAST) or keys.TOPPING in section):
            yield from _of_beam(building, cast, span)
    for slab in slabs:
        if toppings or products.is_precast(slab):
            yield from _of_slab(building, cast, slab)
    no_ties = Facts.of({keys.CROSSING_TIES: NONE}, assumed("none are given"))
    for identity, own, facts in typed(building, keys.INTERFACES, keys.CONTACT_WIDTH):
        member, topping = concrete(facts, own), concrete(facts, own, keys.TOPPING_FC)
        yield Interface(identity=identity, facts=facts.merged(no_ties), member=member, topping=topping)
