"""Makes a footing or pedestal of a block: names it, and lays the project file over it."""

from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from jointwise.checks.footings.actions import has_typed
from jointwise.checks.footings.geometry import pair
from jointwise.model.elements import Box, Identity
from jointwise.model.facts import NO_FACTS, Facts, Rank
from jointwise.model.forces import AXIAL
from jointwise.model.foundations import Footing, Foundation, Pedestal
from jointwise.model.geometry import UP, between, moved
from jointwise.model.keys import Key
from jointwise.model.notices import Notice
from jointwise.model.vocabulary import foundations as keys
from jointwise.model.vocabulary.sections import COLUMN_BARS, EDGE_DISTANCE, EFFECTIVE_DEPTH, HOOPS
from jointwise.pipeline.building import Building
from jointwise.pipeline.finders.foundation_bases import Foot
from jointwise.pipeline.finders.foundation_drafts import (
    MATERIALS,
    UNKNOWN_SIZE,
    Block,
    Carried,
    Standing,
    is_parallel,
    is_square_to,
    loading,
    offset_in,
    shape_in,
    taken,
)
from jointwise.pipeline.finders.typed_foundations import report_contradictions, sized_by

# What a block takes from its `[sections.NAME]`: the section's key -> its own.
_FROM_SECTION: dict[str, dict[Key[Any], Key[Any]]] = {
    "footing": MATERIALS | {COLUMN_BARS: keys.MAT, EFFECTIVE_DEPTH: keys.MAT_DEPTH},
    "pedestal": MATERIALS | {key: key for key in (COLUMN_BARS, EDGE_DISTANCE, HOOPS)},
}


def _as_one(members: list[Standing]) -> Standing | None:
    """The only member; or walls in line, whose footing's forces must then be given."""
    if len(members) == 1:
        return members[0]
    if not members or any(keys.WALL not in member.shape for member in members):
        return None
    first = members[0]
    offsets = [offset_in(member.foot, first.foot, first.axes) for member in members]
    skew = not all(is_parallel(member.axes[0], first.axes[0]) for member in members)
    if skew or max(abs(across) for _, across in offsets) > 0.05:
        return None
    halves = [member.shape[keys.WALL][0] / 2 for member in members]
    low = min(along - half for (along, _), half in zip(offsets, halves, strict=True))
    high = max(along + half for (along, _), half in zip(offsets, halves, strict=True))
    wall = round(high - low, 4), min(member.shape[keys.WALL][1] for member in members)
    foot = moved(first.foot, first.axes[0], (low + high) / 2)
    grids = tuple(sorted({grid for member in members for grid in member.grids}))
    oddities = tuple(dict.fromkeys(reason for member in members for reason in member.oddities))
    return Standing("other", foot, first.axes, Facts.of({keys.WALL: wall}), grids=grids, oddities=oddities)


def _identity(building: Building, block: Block, member: Standing | None) -> Identity:
    grids = member.grids if member and member.grids else (building.namer.grid(block.centre),)
    names = [block.name] if block.name else [name for each in block.standing for name in each.sections]
    return Identity(
        building.namer.id(block.kind[0].upper(), *grids),
        building.namer.level(block.centre),
        grids,
        between(block.box.start, block.box.end) if block.box else block.centre,
        block.box,
        block.sources,
        tuple(dict.fromkeys(names)),
    )


def _orient(building: Building, block: Block, own: Facts) -> str:
    """Which way a footing lies is not in an analysis model. Gives the source's axis, if that had to be assumed."""
    along, across = ("XYZ"[int(np.abs(building.model.in_source_axes(direction)).argmax())] for direction in block.axes)
    wanted = own.get(keys.LENGTH_ALONG)
    if wanted == across:
        block.axes = block.axes[::-1]
    elif wanted and wanted != along:
        either = " or ".join(sorted((along, across)))
        building.resolver.problems.append(f"[[footing]], length_along: {wanted} is up; use {either}")
    return "" if wanted else along


def _seated(block: Block, member: Standing | None) -> Facts:
    """What stands on a block, in the block's axes."""
    if member is None:
        return NO_FACTS
    shape, offset = shape_in(member.shape, member.axes, block.axes), offset_in(member.foot, block.centre, block.axes)
    return shape.merged(Facts.of({keys.OFFSET: offset})) if any(offset) else shape


def _given_sizes(building: Building, block: Block, feet: list[Foot]) -> list[Facts]:
    """From each `footing` key that reaches it. Defaults are no description of a modelled footing of an odd shape."""
    if block.kind != "footing":
        return []
    holders = [block.section if block.name else building.project.defaults]
    if block.bears_one:
        holders += [NO_FACTS if block.name else block.standing[0].section, *(foot.own for foot in feet)]
    sizes = [sized_by(holder) for holder in holders if keys.FOOTING_SIZE in holder]
    return [
        each for each in sizes if keys.ODD_SHAPE not in block.modelled or each.origin(keys.THICKNESS).rank > Rank.MODEL
    ]


@lru_cache(maxsize=1024)
def _with_one_shape(facts: Facts) -> Facts:
    """A column or wall that the project gives displaces the model's, of whichever kind."""
    shape = facts.foremost(*keys.SHAPES)
    return facts.without(*(key for key in keys.SHAPES if key is not shape))


def _facts(building: Building, block: Block, member: Standing | None, feet: list[Foot], identity: Identity) -> Facts:
    own = building.resolver.own(block.table, identity, block.kind)
    assumed = _orient(building, block, own) if not block.box and member and keys.WALL not in member.shape else ""
    plates = [shape_in(foot.own, foot.member.axes, block.axes) for foot in feet if block.bears_one]
    layers = (  # a later one wins a tie
        block.modelled,
        taken(block.section, _FROM_SECTION[block.kind]),
        _seated(block, member),
        *_given_sizes(building, block, feet),
        *plates,
        own,
    )
    facts = _with_one_shape(building.resolver.element(block.table, *layers))
    report_contradictions(building.resolver, facts, block.table, identity)
    if assumed and (facts.get(keys.PLAN_LENGTH) != facts.get(keys.PLAN_WIDTH) or keys.OFFSET in facts):
        text = f"These footings' length runs along their column's depth, nearest to {assumed} (length_along overrules)"
        building.notices.append(Notice("assumed", text, (identity.id,)))
    return facts


def _oddities(block: Block, member: Standing | None) -> tuple[str, ...]:
    reasons = list(block.oddities)
    if member is None and block.standing and not block.on_piles:
        kind = "a combined footing or a mat" if block.kind == "footing" else "more than a pedestal"
        reasons.append(f"several members stand on it, so it is {kind}")
    if member and not block.on_piles:
        reasons += member.oddities
        if keys.COLUMN_DIAMETER not in member.shape and not is_square_to(member.axes, block.axes):
            reasons.append("what stands on it is turned in plan")
    return tuple(dict.fromkeys(reasons))


def _drawn(block: Block, facts: Facts) -> Box:
    """A footing that only the project file describes."""
    offset = pair(facts.get(keys.OFFSET))
    top = moved(moved(block.centre, block.axes[0], -offset[0]), block.axes[1], -offset[1])
    height = (facts.get(keys.THICKNESS) or UNKNOWN_SIZE / 3) + sum(step[2] for step in facts.get(keys.STEPS) or ())
    length = facts.get(keys.PLAN_LENGTH) or (facts.get(keys.WALL) or (UNKNOWN_SIZE,))[0]
    return Box(moved(top, UP, -height), top, facts.get(keys.PLAN_WIDTH) or UNKNOWN_SIZE, length, block.axes[0])


def forces_from_above(block: Block, feet: list[Foot]) -> Carried | None:
    if not block.bears_one:
        return None
    (member,) = block.standing
    return (feet[0].typed if feet else None) or member.reactions or member.forces


def _base_bears_it(facts: Facts, foot: Foot) -> bool:
    """A base with forces of its own knows nothing of a greater one that is typed for the block below."""
    if keys.PU not in facts or not (carried := foot.typed or foot.member.forces):
        return True
    return not max(facts[keys.PU]) > carried.forces.values[:, AXIAL].max(initial=0.0)


def foundation_of(building: Building, block: Block, feet: list[Foot]) -> Foundation:
    member = _as_one(block.standing)
    identity = _identity(building, block, member)
    facts, carried = _facts(building, block, member, feet, identity), forces_from_above(block, feet)
    if carried and has_typed(facts) and carried.origin == "analysis":
        building.notices.append(Notice("assumed", "Typed forces replace all of the analysis's", (identity.id,)))
    common: dict[str, Any] = {
        "facts": facts,
        "lacks": member.lacks if member else block.lacks,
        "oddities": _oddities(block, member),
        "cautions": () if block.oddities or (member and member.reactions) else tuple(block.cautions),
        "has_base": block.bears_one and bool(feet) and _base_bears_it(facts, feet[0]),
        **loading(carried, block.axes),
    }
    if block.kind == "pedestal":
        return Pedestal(identity=identity, **common)
    return Footing(
        identity=identity if block.box else replace(identity, box=_drawn(block, facts)),
        bottom=block.bottom,
        top=block.top,
        pedestal_volume=member.volume if member else 0.0,
        on_piles=block.on_piles,
        **common,
    )
