"""Finds the columns on whose heads a wall starts."""

from collections import defaultdict

import shapely

from jointwise.pipeline.building import Building, Span
from jointwise.pipeline.finders.walls import found_walls, in_plan

_IN_PLAN = 0.5  # from a column's centre to the wall's centreline
_IN_HEIGHT = 1.0  # a floor may lie between


def columns_under_walls(building: Building) -> set[Span]:
    """A column that has a wall beside it in its own storey is not under a discontinued one."""
    columns = [span for span in building.spans if span.chain.role == "column"]
    walls = building.once(found_walls) if columns else []
    if not walls:
        return set()
    lines = [in_plan(found.ends) for found in walls]
    heads = shapely.points([span.chain.tips[1].point[:2] for span in columns])
    near = defaultdict(list)
    for column, wall in shapely.STRtree(lines).query(heads, "dwithin", _IN_PLAN).T.tolist():
        near[columns[column]].append(walls[wall])
    under = set()
    for span, beside in near.items():
        head = span.chain.tips[1].point[2]
        extents = [(found.ends[0][2], box.end[2]) for found in beside if (box := found.wall.identity.box)]
        starts = any(abs(foot - head) <= _IN_HEIGHT for foot, _ in extents)
        if starts and not any(foot < head - _IN_HEIGHT < top for foot, top in extents):
            under.add(span)
    return under
