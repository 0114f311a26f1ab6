"""Finds the walls of a model, a storey at a time."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import shapely

from jointwise.adapters.tables.forces import NOT_FOR_WALLS
from jointwise.model.elements import Box, Element, Identity
from jointwise.model.facts import NO_FACTS, Facts
from jointwise.model.forces import Forces
from jointwise.model.geometry import Vector, between, dot, minus, unit
from jointwise.model.keys import Key
from jointwise.model.notices import Notice
from jointwise.model.sections import snapped
from jointwise.model.solids import Solid
from jointwise.model.vocabulary import walls as keys
from jointwise.model.vocabulary.tables import FORCE_TABLES
from jointwise.model.walls import Cut, PairedWalls, Wall
from jointwise.model.wording import counted
from jointwise.pipeline.building import Building, Finder
from jointwise.pipeline.finders.analysed_walls import member_walls, meshed_walls
from jointwise.pipeline.finders.solid_walls import solid_walls
from jointwise.pipeline.finders.typed_walls import BRACED, contradictions, typed_walls
from jointwise.pipeline.finders.wall_cuts import at_foot, force_problems, loaded, unloaded_planes
from jointwise.pipeline.finders.wall_drafts import Draft
from jointwise.pipeline.naming import Namer, reading_order
from jointwise.pipeline.pairing_walls import with_paired_forces

_SAME_PLANE = 0.15
_FLOOR_DEPTH = 1.0  # a slab or a beam may lie between one storey of a wall and the next
_NO_FLOOR = 0.06  # a narrower gap is a joint
_UNKNOWN_THICKNESS = 0.2  # to draw it by, never to check it
_FROM_MODEL: tuple[Key[Any], ...] = (keys.WALL_LENGTH, keys.OPENINGS)


@dataclass(frozen=True, eq=False)
class FoundWall:
    """A wall of the model, with what its base and footing need."""

    wall: Wall
    ends: tuple[Vector, Vector]  # of its centreline at its foot
    on_ground: bool  # on supports; in a solid model, on a footing or on nothing
    foot: Forces | None  # about its mid-length, the depth axis from the first end to the second; NaN where unknown
    solid: Solid | None = None
    node_tags: tuple[str, ...] = ()  # the source's nodes at its foot


@dataclass
class _Stack:
    """How far the whole wall runs below and above one of its storeys."""

    lowest: float
    highest: float
    continues: list[bool]  # straight on, at its foot and at its top


def found_walls(building: Building) -> list[FoundWall]:
    solids = list(solid_walls(building))
    for paired in building.model.parts_of(PairedWalls):
        solids, notices = with_paired_forces(solids, paired)
        building.notices += notices
    drafts = [*meshed_walls(building), *member_walls(building), *solids]
    drafts.sort(key=lambda draft: reading_order(between(*draft.ends)))
    corners = [(*end[:2], level) for draft in drafts for end in draft.ends for level in (draft.bottom, draft.top)]
    namer = building.namer if building.model.nodes else Namer(building.model, corners)
    found = [
        _found(building, draft, _identity(namer, draft), stack)
        for draft, stack in zip(drafts, _stacks(drafts), strict=True)
    ]
    if found:
        building.notices.append(Notice("read", counted(len(found), "wall")))
    return found


def _stacks(drafts: Sequence[Draft]) -> list[_Stack]:
    """`drafts` are in order of height."""
    stacks = [_Stack(draft.bottom, draft.top, [False, False]) for draft in drafts]
    pairs = sorted(_one_on_another(drafts))
    for upper, lower in pairs:
        stacks[upper].lowest = min(stacks[upper].lowest, stacks[lower].lowest)
        if drafts[upper].bottom - drafts[lower].top < _NO_FLOOR:
            stacks[upper].continues[0] = stacks[lower].continues[1] = True
    for upper, lower in reversed(pairs):
        stacks[lower].highest = max(stacks[lower].highest, stacks[upper].highest)
    return stacks


def in_plan(ends: tuple[Vector, Vector]) -> shapely.Geometry:
    """A line; a wall of unknown length is a point."""
    return shapely.MultiPoint([end[:2] for end in ends]).convex_hull


def _one_on_another(drafts: Sequence[Draft]) -> Iterator[tuple[int, int]]:
    if len(drafts) < 2:
        return
    lines = [in_plan(draft.ends) for draft in drafts]
    for upper, lower in shapely.STRtree(lines).query(lines, "dwithin", _SAME_PLANE).T.tolist():
        above, below = drafts[upper], drafts[lower]
        if below.bottom < above.bottom and abs(above.bottom - below.top) <= _FLOOR_DEPTH and _in_line(above, below):
            yield upper, lower


def _in_line(first: Draft, second: Draft) -> bool:
    if not (first.length and second.length):
        return True
    along = unit(minus(first.ends[1], first.ends[0]))
    start, end = sorted(dot(minus(point, first.ends[0]), along) for point in second.ends)
    return end - start > 0.98 * second.length and min(end, first.length) - max(start, 0.0) > _SAME_PLANE


def _heights(draft: Draft, stack: _Stack) -> Facts:
    """A wall that runs on with nothing to hold it has a longer unsupported height than this piece of it."""
    runs_on = any(continues and not held for continues, held in zip(stack.continues, draft.held, strict=True))
    height = None if runs_on else round(draft.unsupported or draft.top - draft.bottom, 5)
    heights = Facts.of({keys.WALL_HEIGHT: height, keys.TOTAL_HEIGHT: round(stack.highest - stack.lowest, 5)})
    return heights.merged(BRACED if draft.held[1] else NO_FACTS)


def _identity(namer: Namer, draft: Draft) -> Identity:
    foot = between(*draft.ends)
    top = (foot[0], foot[1], draft.top)
    grids = tuple(sorted({namer.grid(end) for end in draft.ends}))
    thickness = draft.cuts[0].section.facts.get(keys.WALL_THICKNESS) or _UNKNOWN_THICKNESS
    along = unit(minus(draft.ends[1], draft.ends[0])) if draft.length else (1.0, 0.0, 0.0)
    return Identity(
        namer.id("W", *grids, namer.level(top)),
        namer.level(top),
        grids,
        between(foot, top),
        Box(foot, top, thickness, draft.length or thickness, along),
        draft.sources,
        tuple(dict.fromkeys(cut.section.name for cut in draft.cuts)),
    )


def _found(building: Building, draft: Draft, identity: Identity, stack: _Stack) -> FoundWall:
    resolver = building.resolver
    own = resolver.own(keys.WALLS, identity, Wall.kind)
    problems = list(force_problems(own))
    if misplaced := [key.name for key in _FROM_MODEL if key in own]:
        problems.append(
            f"its {' and '.join(misplaced)} can only come from the model; a stand-alone wall needs another id"
        )
    if keys.WALL_PU in own and any(cut.share < 1 for cut in draft.cuts):
        problems.append("the model gives each of its piers their own forces, so Pu cannot replace them")
    own = draft.own.merged(NO_FACTS if problems else own)

    sections = {section: building.section(section, own) for section in dict.fromkeys(cut.section for cut in draft.cuts)}
    cuts = tuple(
        loaded(Cut(sections[cut.section], cut.place, cut.gaps), own, cut.forces, cut.share) for cut in draft.cuts
    )
    length = Facts.of({keys.WALL_LENGTH: snapped(draft.length) or None})
    facts = resolver.element(keys.WALLS, cuts[0].section, length, _heights(draft, stack), own)
    resolver.problems += [f"[[wall]] '{identity.id}': {problem}" for problem in (*problems, *contradictions(facts))]
    building.notices += unloaded_planes(own, identity.id)
    if FORCE_TABLES in building.project.settings and keys.WALL_PU not in own and keys.IS_WALL not in draft.own:
        building.notices.append(Notice("warning", NOT_FOR_WALLS, (identity.id,)))

    wall = Wall(
        identity=identity,
        facts=facts,
        cuts=cuts,
        openings=draft.openings,
        oddities=draft.oddities + _wide_flanges(sections.values(), stack.highest - draft.bottom),
    )
    return FoundWall(wall, draft.ends, draft.on_ground, at_foot(draft.foot, facts), draft.solid, draft.node_tags)


def _wide_flanges(sections: Iterable[Facts], rise: float) -> tuple[str, ...]:
    """The model does not say whether a flange lies to one side of the web or to both, so take the wider overhang."""
    overhangs = (
        strip.thickness - section[keys.WALL_THICKNESS]
        for section in sections
        for strip in section.get(keys.PROFILE) or ()
    )
    if max(overhangs, default=0.0) <= rise / 4:
        return ()
    return ("a flange is counted whole, though it may reach further than a quarter of the height above (18.10.5.2)",)


@Finder
def walls(building: Building) -> Iterable[Element]:
    return [*(found.wall for found in building.once(found_walls)), *typed_walls(building)]
