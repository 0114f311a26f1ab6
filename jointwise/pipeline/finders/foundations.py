"""Finds the footings, pedestals and bases of a model from the top of each stack down, passing the forces on."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator

from jointwise.checks.footings.actions import has_typed
from jointwise.checks.footings.geometry import pair
from jointwise.checks.pedestals.shape import is_round
from jointwise.checks.plain_concrete import is_plain
from jointwise.model.elements import Element
from jointwise.model.facts import Facts
from jointwise.model.foundations import Base, Footing, Foundation
from jointwise.model.geometry import UP, moved
from jointwise.model.notices import Notice
from jointwise.model.structure import Source
from jointwise.model.vocabulary import foundations as keys
from jointwise.model.vocabulary.detailing import SDC
from jointwise.model.wording import counted
from jointwise.pipeline.building import Building, Finder
from jointwise.pipeline.finders.foundation_bases import base_of, feet_on
from jointwise.pipeline.finders.foundation_blocks import forces_from_above, foundation_of
from jointwise.pipeline.finders.foundation_drafts import SHAPE_KEYS, Block, Carried, Standing
from jointwise.pipeline.finders.supports import undrawn_footings
from jointwise.pipeline.finders.typed_foundations import typed_forces, typed_foundations
from jointwise.pipeline.naming import reading_order

_DRAWN_ROLES = ("footing", "pedestal", "ground beam", "pile")


def _blocks(building: Building) -> list[Block]:
    """Each before the one that it stands on."""
    drawn: list[Block] = []
    carried, bridged = set[Source](), set[Source]()
    if any(getattr(part, "role", "") in _DRAWN_ROLES for part in building.model.parts):
        from jointwise.pipeline.finders.solid_foundations import solid_foundations

        drawn, carried, bridged = solid_foundations(building)
    blocks = [*drawn, *undrawn_footings(building, carried, bridged)]
    for block in drawn:
        if block.kind == "pedestal" and block.below is None:
            block.below = Block("footing", moved(block.centre, UP, -block.depth), block.axes)
            blocks.append(block.below)

    def blocks_below(block: Block) -> int:
        return 1 + blocks_below(block.below) if block.below else 0

    return sorted(blocks, key=lambda block: (-blocks_below(block), reading_order(block.centre)[1:], block.centre[2]))


def _standing_block(block: Block, element: Foundation, carried: Carried | None) -> Standing:
    """A pedestal, or the upper of two footings, as it stands on the block below."""
    facts, is_pedestal = element.facts, block.kind == "pedestal"
    if is_round(facts):
        diameter, lacks = facts[keys.PEDESTAL_DIAMETER], []
        shape, area = Facts.of({keys.COLUMN_DIAMETER: diameter}), diameter**2 * math.pi / 4
    else:
        lacks = facts.lacking(keys.PLAN_LENGTH, keys.PLAN_WIDTH)
        size = None if lacks else (facts[keys.PLAN_LENGTH], facts[keys.PLAN_WIDTH])
        shape, area = Facts.of({keys.COLUMN: size}), math.prod(size or (0.0,))
    height = facts.get(keys.HEIGHT) or block.depth
    if has_typed(facts):
        carried = typed_forces(facts, block.axes, block.table)
    return Standing(
        "pedestal" if is_pedestal else "other",
        moved(block.centre, UP, -block.depth),
        block.axes,
        shape,
        lacks=tuple(lacks),
        section=facts.without(*SHAPE_KEYS, *keys.FACTORED, keys.OFFSET),
        sections=element.identity.sections,
        sources=block.sources,
        grids=element.identity.grids,
        forces=carried.turned(block.axes).lowered(height, pair(facts.get(keys.OFFSET))) if carried else None,
        joint=block.joint,
        oddities=() if is_pedestal or not lacks else ("another foundation lies on it",),
        volume=area * height,
    )


def _elements_of(building: Building, block: Block) -> list[Foundation]:
    """The block and the bases on it. It then takes its place on the block below."""
    feet = feet_on(building, block)
    element = foundation_of(building, block, feet)
    if block.below:
        standing = _standing_block(block, element, forces_from_above(block, feet))
        block.below.standing.append(standing)
        block.below.margins[standing] = block.margin
    return [element, *(base_of(building, foot, block, element.facts) for foot in feet)]


def _notices(building: Building, found: list[Foundation], everything: list[Element]) -> Iterator[Notice]:
    if counts := Counter(each.kind for each in found):
        kinds = [kind for kind in ("footing", "pedestal", "base") if kind in counts]
        yield Notice("read", ", ".join(counted(counts[kind], kind) for kind in kinds))
    sized = [
        each for each in everything if isinstance(each, Footing) and keys.THICKNESS in each.facts and not each.oddities
    ]
    if unlimited := [each for each in sized if not each.facts.foremost(keys.ALLOWABLE_PRESSURE, keys.DESIGN_PRESSURE)]:
        text = "Soil pressure is not checked without allowable_pressure or design_pressure"
        yield Notice("left-out", text, tuple(each.identity.id for each in unlimited))
    any_plain = any(is_plain(each.facts) for each in everything if not isinstance(each, Base))
    if any_plain and SDC not in building.project.settings:
        yield Notice("assumed", "Plain concrete is not in seismic design category D, E or F; sdc says otherwise")


def all_foundations(building: Building) -> list[Element]:
    found = [element for block in _blocks(building) for element in _elements_of(building, block)]
    everything = [*found, *typed_foundations(building.resolver)]
    building.notices += _notices(building, found, everything)
    return everything


@Finder
def foundations(building: Building) -> Iterable[Element]:
    return building.once(all_foundations)
