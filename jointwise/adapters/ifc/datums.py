"""The storeys and grid lines that name places."""

import contextlib

from jointwise.adapters.ifc.axes import applied, in_space
from jointwise.adapters.ifc.context import Context
from jointwise.adapters.ifc.damage import DAMAGE
from jointwise.model.structure import GridLine, Level


def levels(context: Context) -> tuple[Level, ...]:
    placed, stated = [], []
    for storey in context.all_of("IfcBuildingStorey"):
        with contextlib.suppress(*DAMAGE):
            height = float(context.placements.of(storey)[2, 3])
            if name := str(storey.Name or storey.LongName or "").strip():
                placed.append(Level(name, height))
                stated.append(Level(name, height + (storey.Elevation or 0.0) * context.units.length))
    # Some exporters leave every storey at the origin, and give only its elevation.
    is_unplaced = len({round(level.elevation, 6) for level in placed}) == 1 and len(placed) > 1
    return tuple(sorted(stated if is_unplaced else placed, key=lambda level: level.elevation))


def grids(context: Context) -> tuple[GridLine, ...]:
    """Each straight axis once, although exporters repeat the grid on every storey."""
    found: dict[tuple[object, ...], GridLine] = {}
    for grid in context.all_of("IfcGrid"):
        for axis in (*(grid.UAxes or ()), *(grid.VAxes or ()), *(grid.WAxes or ())):
            with contextlib.suppress(*DAMAGE):
                ends = applied(context.placements.of(grid), context.placements.grid_axis_ends(axis))
                name = str(axis.AxisTag or "").strip()
                if name and abs(ends[0, :2] - ends[1, :2]).max() > 1e-6:
                    found.setdefault((name, *ends[:, :2].round(3).flat), GridLine(name, *map(in_space, ends)))
    return tuple(found.values())
