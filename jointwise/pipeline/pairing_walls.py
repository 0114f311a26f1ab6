"""Gives a solid model's walls the forces of the walls of an analysis that lie on them."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from jointwise.model.forces import Forces
from jointwise.model.geometry import between, dot, minus
from jointwise.model.neighbours import near_pairs
from jointwise.model.notices import Notice, listed
from jointwise.model.structure import Source
from jointwise.model.walls import ModelledWall, PairedWalls, quarter_turned
from jointwise.pipeline.alignment import Placement
from jointwise.pipeline.finders.wall_drafts import Draft, place_at
from jointwise.pipeline.force_transfer import covers

_END_SHARE = 0.2  # of the length; with its end further off, it is another wall
_NEARER = 0.01


def placed_walls(walls: Sequence[ModelledWall], placement: Placement, tolerance: float) -> PairedWalls:
    """A wall's forces are in its own axes, so they turn with it."""
    rise = placement.shift[2]

    def placed(wall: ModelledWall) -> ModelledWall:
        piers = tuple(
            replace(pier, ends=(placement.point(pier.ends[0]), placement.point(pier.ends[1])), top=pier.top + rise)
            for pier in wall.piers
        )
        ends = placement.point(wall.ends[0]), placement.point(wall.ends[1])
        return replace(wall, ends=ends, top=wall.top + rise, piers=piers)

    return PairedWalls(tuple(map(placed, walls)), tolerance)


def _is_whole(wall: ModelledWall) -> bool:
    """Each level has one pier from end to end, with forces. Those of several piers do not say how to share a solid."""
    length = math.dist(*wall.ends)
    return all(pier.forces and math.dist(*pier.ends) > length - _NEARER for pier in wall.piers)


def _runs_back(draft: Draft, wall: ModelledWall) -> bool:
    return dot(minus(draft.ends[1], draft.ends[0]), minus(wall.ends[1], wall.ends[0])) < 0


def _apart(draft: Draft, wall: ModelledWall) -> float:
    theirs = wall.ends[::-1] if _runs_back(draft, wall) else wall.ends
    return max(math.dist(ours[:2], other[:2]) for ours, other in zip(draft.ends, theirs, strict=True))


def _slack(draft: Draft, tolerance: float) -> float:
    """In height: a solid wall stops under its slab, and may start on a footing."""
    return min(2 * tolerance, (draft.top - draft.bottom) / 3)


def _matches(drafts: Sequence[Draft], paired: PairedWalls) -> dict[Draft, list[ModelledWall]]:
    """Of two solid walls side by side, the nearer is taken."""
    walls, tolerance = [wall for wall in paired.walls if _is_whole(wall)], paired.tolerance
    if not (drafts and walls):
        return {}
    theirs, ours = (np.array([between(*each.ends) for each in group]) * (1, 1, 0) for group in (walls, drafts))
    close: dict[ModelledWall, dict[Draft, float]] = defaultdict(dict)
    for here, there in zip(*near_pairs(theirs, ours, tolerance), strict=True):
        wall, draft = walls[here], drafts[there]
        overlap, apart = min(wall.top, draft.top) - max(wall.ends[0][2], draft.bottom), _apart(draft, wall)
        enough = min(_slack(draft, tolerance), (wall.top - wall.ends[0][2]) / 2)
        if overlap > enough and apart <= min(tolerance, _END_SHARE * draft.length):
            close[wall][draft] = apart
    found: dict[Draft, list[ModelledWall]] = defaultdict(list)
    for wall in sorted(close, key=lambda wall: wall.top):
        for draft, apart in close[wall].items():
            rivals = (
                far for other, far in close[wall].items() if abs(other.top - draft.top) < _slack(draft, tolerance)
            )
            if apart <= min(rivals) + _NEARER:
                found[draft].append(wall)
    return {
        draft: stack
        for draft, stack in found.items()
        if covers((draft.bottom, draft.top), [(wall.ends[0][2], wall.top) for wall in stack], _slack(draft, tolerance))
    }


def _own(draft: Draft, wall: ModelledWall, forces: Forces) -> Forces:
    return quarter_turned(quarter_turned(forces)) if _runs_back(draft, wall) else forces


def _levels(draft: Draft, stack: Sequence[ModelledWall]) -> Iterator[tuple[str, Forces]]:
    bottom, top = stack[0].ends[0][2], stack[-1].top
    for wall in stack:
        for pier in sorted(wall.piers, key=lambda pier: pier.top):
            for height, forces in zip((pier.ends[0][2], pier.top), pier.forces or (), strict=True):
                yield place_at((height - bottom) / (top - bottom)), _own(draft, wall, forces)


def _loaded(draft: Draft, stack: Sequence[ModelledWall], tolerance: float) -> Draft:
    """Every section of the solid, those through its openings too, meets the forces of every level."""
    levels, lowest = list(_levels(draft, stack)), stack[0]
    cuts = tuple(
        replace(cut, place=", ".join(filter(None, (place, cut.place))), forces=forces)
        for cut in draft.cuts
        for place, forces in levels
    )
    foot = lowest.foot if draft.bottom - lowest.ends[0][2] <= _slack(draft, tolerance) else None
    oddities = draft.oddities + tuple(text for wall in stack for text in wall.oddities)
    return replace(draft, cuts=cuts, foot=foot and _own(draft, lowest, foot), oddities=tuple(dict.fromkeys(oddities)))


def _name(sources: Sequence[Source]) -> str:
    return (sources[0].name or sources[0].tag) + f" and {len(sources) - 1} more" * (len(sources) > 1)


def with_paired_forces(drafts: Sequence[Draft], paired: PairedWalls) -> tuple[list[Draft], list[Notice]]:
    found = _matches(drafts, paired)
    used = {wall for stack in found.values() for wall in stack}
    unmatched = {
        "Walls with no match in the analysis": [_name(draft.sources) for draft in drafts if draft not in found],
        "Walls of the analysis that are in several piers, or have no match in the model, are not checked": [
            _name(wall.sources) for wall in paired.walls if wall not in used
        ],
    }
    notices = [Notice("read", f"{len(found)} of {len(drafts)} walls are paired with walls of the analysis")]
    notices += listed("warning", unmatched)
    return [_loaded(draft, found[draft], paired.tolerance) if draft in found else draft for draft in drafts], notices
