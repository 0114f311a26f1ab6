"""Where products lie in the world. ifcopenshell's own reader does not follow grid placements."""

from typing import Any

import numpy as np

from jointwise.adapters.ifc.axes import IDENTITY, axes_matrix, direction, frame, in_space
from jointwise.adapters.ifc.curves import curve_points, straight_ends
from jointwise.adapters.ifc.units import Units
from jointwise.model.forces import Array
from jointwise.model.geometry import UP, Vector, cross, minus, square_to, unit


class Placements:
    def __init__(self, units: Units) -> None:
        self._units = units
        self._to_metres = np.diag([units.length] * 3 + [1.0])
        self._known: dict[int, Array] = {}

    def of(self, product: Any) -> Array:
        """From the product's axes and the file's unit to the world's axes and metres."""
        return self._to_metres @ self.resolved(product.ObjectPlacement)

    def grid_axis_ends(self, axis: Any) -> Array:
        """The two ends of a straight grid axis, in its grid's plane. ValueError for any other."""
        return straight_ends(curve_points(axis.AxisCurve, self._units))[:: 1 if axis.SameSense else -1]

    def resolved(self, placement: Any) -> Array:
        """In the file's unit."""
        if placement is None:
            return IDENTITY
        if (number := placement.id()) not in self._known:
            self._known[number] = self._worked_out(placement)
        return self._known[number]

    def _worked_out(self, placement: Any) -> Array:
        if placement.is_a("IfcGridPlacement"):
            return self._on_grid(placement)
        if placement.is_a("IfcLinearPlacement"):
            if placement.CartesianPosition is None:
                raise ValueError("it is placed along an alignment")
            return self.resolved(placement.PlacementRelTo) @ axes_matrix(placement.CartesianPosition)
        if placement.RelativePlacement is None:
            raise ValueError("its placement is missing")
        return self.resolved(placement.PlacementRelTo) @ axes_matrix(placement.RelativePlacement)

    def _on_grid(self, placement: Any) -> Array:
        axis = placement.PlacementLocation.IntersectingAxes[0]
        grid = (axis.PartOfU or axis.PartOfV or axis.PartOfW)[0]
        origin, towards = self._intersection(placement.PlacementLocation), placement.PlacementRefDirection
        if towards is None:
            start, end = self.grid_axis_ends(axis)
            x = in_space(end - start)
        else:
            x = direction(towards) if towards.is_a("IfcDirection") else minus(self._intersection(towards), origin)
        return self.resolved(grid.ObjectPlacement) @ frame(origin, UP, square_to(x, UP))

    def _intersection(self, crossing: Any) -> Vector:
        offsets = in_space(crossing.OffsetDistances or (0, 0))
        lefts, distances = [], []
        for axis, offset in zip(crossing.IntersectingAxes, offsets, strict=False):
            start, end = self.grid_axis_ends(axis)
            left = np.array(unit(cross(UP, in_space(end - start))))
            lefts.append(left[:2])
            distances.append(left @ start + offset)
        x, y = np.linalg.solve(lefts, distances)
        return (float(x), float(y), offsets[2])
