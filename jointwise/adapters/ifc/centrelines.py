"""The centrelines that a bar's entity draws: from its directrix where it has one, else from its mesh or its axis."""

import math
from itertools import pairwise
from typing import Any

import numpy as np

from jointwise.adapters.ifc.axes import applied, axes_matrix, direction
from jointwise.adapters.ifc.context import Context
from jointwise.adapters.ifc.curves import curve_points, swept_path
from jointwise.adapters.ifc.damage import DAMAGE
from jointwise.adapters.ifc.representations import bodies_of, body_of, placed_items, representations_of
from jointwise.adapters.ifc.tubes import tubes_in
from jointwise.model.forces import Array
from jointwise.model.units import MM

Line = tuple[Array, float | None]  # a path, and the diameter that it is drawn with

_JOINED = 0.5 * MM


class Centrelines:
    """Works out each item once, however often it is mapped."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self._items: dict[tuple[int, float], list[Line]] = {}

    def of(self, entity: Any) -> list[Line]:
        """In the world's axes and metres. Raises one of DAMAGE where there are none to be had."""
        placement = self._context.placements.of(entity)
        try:
            lines = self._placed(body_of(entity), placement)
        except DAMAGE:
            axes = representations_of(entity, "axis")
            lines = self._placed(axes[0], placement) if axes else []
            # The axis of a set may be that of its first bar only.
            if not lines or len(lines) < sum(1 for body in bodies_of(entity)[:1] for _ in placed_items(body)):
                raise
        if not lines:
            raise ValueError("its body is empty")
        return _chained(lines)

    def _placed(self, representation: Any, placement: Array) -> list[Line]:
        lines: list[Line] = []
        for item, matrix in placed_items(representation, placement):
            scale = sorted(map(math.hypot, *matrix[:3, :3].tolist()))[1]  # across a bar that is stretched along itself
            if (key := (item.id(), round(scale, 9))) not in self._items:
                self._items[key] = [(_without_repeats(path, scale), size) for path, size in self._of_item(item, scale)]
            lines += [(applied(matrix, path), size and size * scale) for path, size in self._items[key]]
        return lines

    def _of_item(self, item: Any, scale: float) -> list[Line]:
        """In the item's own axes and unit, which is `scale` metres."""
        if item.is_a("IfcSweptDiskSolid"):
            try:
                return [(swept_path(item, self._context.units), 2 * item.Radius)]
            except ValueError:
                if item.StartParam:  # which the kernel would ignore
                    raise
        if item.is_a("IfcCurve"):
            return [(curve_points(item, self._context.units), None)]
        if item.is_a() == "IfcExtrudedAreaSolid" and item.SweptArea.is_a() == "IfcCircleProfileDef":
            start = axes_matrix(item.SweptArea.Position)[:3, 3]
            path = np.array([start, start + np.array(direction(item.ExtrudedDirection)) * item.Depth])
            return [(applied(axes_matrix(item.Position), path), 2 * item.SweptArea.Radius)]
        return [(path / scale, size / scale) for path, size in tubes_in(self._context.meshes.of_item(item) * scale)]


def _without_repeats(path: Array, scale: float) -> Array:
    points = path.tolist()
    kept = points[:1] + [after for before, after in pairwise(points) if math.dist(before, after) * scale > 1e-6]
    return path if len(kept) == len(points) else np.array(kept)


def _chained(lines: list[Line]) -> list[Line]:
    """Some exporters draw each leg and bend of a bar as an item of its own."""
    chains = lines[:1]
    for path, drawn in lines[1:]:
        last, size = chains[-1]
        if size == drawn and math.dist(last[-1], path[0]) < _JOINED < math.dist(last[-1], last[0]):
            chains[-1] = np.concatenate([last, path[1:]]), size
        else:
            chains.append((path, drawn))
    return chains
