"""A precast building's wall panels and floors, and whether they make it a large-panel building (16.2.5)."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from jointwise.model.facts import Facts
from jointwise.model.geometry import Vector
from jointwise.model.notices import Notice
from jointwise.model.solids import Solid
from jointwise.model.structure import Source
from jointwise.model.vocabulary import precast as keys
from jointwise.model.vocabulary.sections import PRECAST
from jointwise.model.wording import counted
from jointwise.pipeline.building import Building
from jointwise.pipeline.finders.precast.products import Products
from jointwise.pipeline.finders.precast.resting import resting_ends
from jointwise.pipeline.finders.walls import found_walls

_STOREY = 2.0  # the least height of a storey; floors closer than this are one, with a step or a landing
_LEAST_SEAT = 0.005  # m²


@dataclass(frozen=True, eq=False)
class Panel:
    ends: tuple[Vector, Vector]  # of its foot
    top: float
    section_names: tuple[str, ...]
    section: Facts
    sources: tuple[Source, ...]
    solid: Solid | None = None

    @property
    def length(self) -> float:
        return math.dist(self.ends[0][:2], self.ends[1][:2])


@dataclass(frozen=True)
class Deck:
    """A part of a floor or a roof."""

    point: Vector
    is_precast: bool
    source: Source | None = None


def panels(building: Building) -> list[Panel]:
    """A precast wall's product; in an analysis model, a storey of a precast wall."""
    products = building.once(Products)
    if products.solids:
        return [
            Panel(
                ((*solid.box.start[:2], solid.bottom), (*solid.box.end[:2], solid.bottom)),
                solid.top,
                (solid.name,),
                products.facts(solid),
                (solid.source,),
                solid,
            )
            for solid in products.of("wall")
            if products.is_precast(solid)
        ]
    walls = ((found.ends, found.wall, found.wall.identity) for found in building.once(found_walls))
    return [
        Panel(ends, identity.box.end[2], identity.sections, wall.facts, identity.sources)
        for ends, wall, identity in walls
        if wall.facts.get(PRECAST) and identity.box
    ]


def _decks(building: Building) -> Iterable[Deck]:
    """Slabs, where the model has them. Without them, beams and the tops of analysed walls show the floors."""
    products = building.once(Products)
    slabs = [Deck(slab.box.end, products.is_precast(slab), slab.source) for slab in products.of("slab")]
    yield from slabs
    heights = {round(slab.point[2]) for slab in slabs}
    for span in building.spans:
        point = building.centre(span.chain.tips[0].node)
        if span.chain.role == "beam" and heights.isdisjoint(range(round(point[2]) - 1, round(point[2]) + 2)):
            yield Deck(point, bool(span.sections[0].get(PRECAST)), span.identity.sources[0])
    for panel in building.once(panels):
        if panel.solid is None:
            yield Deck((*panel.ends[0][:2], panel.top), True)


def floors(building: Building) -> list[list[Deck]]:
    """Those above the ground floor, lowest first."""
    feet = [span.chain.tips[0].point[2] for span in building.spans if span.chain.role == "column"]
    feet += [solid.bottom for solid in building.once(Products).of("wall")]
    feet += [panel.ends[0][2] for panel in building.once(panels)]
    feet += [node.position[2] for node in building.model.nodes.values() if node.support]
    found: list[list[Deck]] = []
    height = min(feet, default=-math.inf)
    for deck in sorted(_decks(building), key=lambda deck: deck.point[2]):
        if deck.point[2] - height >= _STOREY:
            found.append([])
            height = deck.point[2]
        if found:
            found[-1].append(deck)
    return found


def _ledges(building: Building) -> set[Solid]:
    seats = (end.seat for end in building.once(resting_ends) if end.seat)
    return {support for seat in seats for support in seat.supports if support.role in ("corbel", "other")}


def _carries_floor(building: Building, panel: Panel) -> bool:
    """An analysis model holds structural walls only, so its walls are taken to."""
    if not (wall := panel.solid):
        return True
    products = building.once(Products)
    near = products.index.near(wall.plan, wall.bottom, wall.top, products.gap)
    if any(other in building.once(_ledges) and other.unit in ("", wall.unit) for other in near):
        return True
    return any(
        other.role in ("slab", "beam")
        and other.bottom > wall.bottom + _STOREY / 4
        and other.plan.intersection(wall.plan).area > _LEAST_SEAT
        for other in near
    )


def is_large_panel(building: Building) -> bool:
    given, found = building.project.single(keys.LARGE_PANELS), building.once(panels)
    storeys, bearing = given.get(keys.STOREYS), given.get(keys.BEARING_WALLS)
    if not found and not given:
        return False
    if storeys is None:
        levels = building.once(floors)
        highest = max((panel.top for panel in found), default=-math.inf)
        # A roof of steel or timber is not in the model, but the walls that reach up to it are.
        storeys = len(levels) + (not levels or highest - levels[-1][-1].point[2] >= _STOREY)
        if bearing and not (levels or found):
            building.resolver.problems.append(f"{keys.LARGE_PANELS}: no model shows the storeys; give storeys")
    if bearing is None:
        bearing = not found or any(_carries_floor(building, panel) for panel in found)
    large = bearing and storeys >= 3
    walls = f"{counted(storeys, 'storey')} with precast walls that carry {'the' if bearing else 'no'} floors"
    ties = f"the ties of 16.2.5 {'apply' if large else 'do not apply'}"
    building.notices.append(Notice("assumed", f"{walls}, so {ties} ({keys.LARGE_PANELS} overrules)"))
    return large
