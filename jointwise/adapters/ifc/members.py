"""A column or beam measured from its solid. A station is a distance along its axis from the start of its box."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from jointwise.adapters.ifc.axes import in_space
from jointwise.adapters.ifc.boxes import box_axes
from jointwise.adapters.ifc.shapes import Shape, shape_of
from jointwise.model.forces import Array
from jointwise.model.geometry import Vector, dot, minus, moved
from jointwise.model.solids import Solid
from jointwise.model.structure import Role
from jointwise.model.vocabulary.sections import PRECAST

_INSET = 0.02
_THICKEST_SLAB = 0.6
_CURVED = 0.05  # off the straight line


class Member:
    def __init__(self, solid: Solid, slabs: Sequence[Solid] = (), tolerance: float = 0.0) -> None:
        """`slabs` are those cast with a beam: what they take off its top belongs to it."""
        self.solid = solid
        self.role: Role = "column" if solid.role == "column" else "beam"
        self.axes = box_axes(solid.box)
        self.along, self.across, self.upwards = map(in_space, self.axes)
        self.length = math.dist(solid.box.start, solid.box.end)
        self.precast = solid.facts.get(PRECAST)
        self.slabs = slabs
        self.is_deepened = False
        self._tolerance = tolerance
        self._shapes: dict[float, Shape | None] = {}
        half = np.array([self.length, solid.box.width, solid.box.depth]) / 2
        self.is_box = len(solid.points) == 36 and bool(
            np.abs(np.abs(self.local(solid.points) - (half[0], 0, 0)) - half).max() < 1e-5
        )
        self._cutting_slabs = [slab for slab in slabs if not self.is_box or slab.top > solid.top + 1e-3]
        self._is_uniform = self.is_box and not self._cutting_slabs

    def local(self, points: Array) -> Array:
        """As (station, across the width, along the depth)."""
        return (points - self.solid.box.start) @ self.axes.T

    def station(self, point: Vector) -> float:
        """Where a beam passes a point in plan."""
        level = (self.along[0], self.along[1], 0.0)
        return dot(minus(point, self.solid.box.start), level) / dot(level, level)

    def station_at_height(self, height: float) -> float:
        return (height - self.solid.box.start[2]) / self.along[2]

    def point(self, station: float, x: float = 0.0, y: float = 0.0) -> Vector:
        return moved(moved(moved(self.solid.box.start, self.along, station), self.across, x), self.upwards, y)

    def shape_at(self, station: float) -> Shape | None:
        if self._is_uniform:
            return Shape(self.solid.box.width, self.solid.box.depth)
        station = round(min(max(station, _INSET), self.length - _INSET), 6)
        if station not in self._shapes:
            self._shapes[station] = shape_of(self._with_slabs(self._cut(station), station), self.role)
        return self._shapes[station]

    def usual_shape(self, first: float, last: float) -> Shape:
        """Its shape over most of a stretch, whatever holes, notches and corbels it has here and there."""
        if self._is_uniform:
            return Shape(self.solid.box.width, self.solid.box.depth)
        first, last = max(first, 0.0), min(last, self.length)
        found = list(
            filter(None, (self.shape_at(first + share * (last - first)) for share in (0.5, 0.3, 0.7, 0.1, 0.9)))
        )
        if not found:
            return Shape(self.solid.box.width, self.solid.box.depth, irregular="its solid has a gap")
        regular = [shape for shape in found if not shape.irregular]
        pool = regular if len(regular) > 1 else found
        return sorted(pool, key=lambda shape: round(shape.width * shape.depth, 6))[(len(pool) - 1) // 2]

    def shape_near(self, station: float, inwards: float, usual: Shape) -> Shape:
        """Its shape at a station, clear of the mitres and notches of an end; `inwards` is +1 or -1."""
        if self._is_uniform:
            return usual
        for inset in (_INSET, usual.width):
            shape = self.shape_at(station + inwards * inset)
            if shape is None or shape.irregular != usual.irregular:
                continue
            if self.role == "beam" and 0.9 * usual.width <= shape.width <= 2.5 * usual.width:
                return shape
            if self.role == "column" and shape.width <= usual.width + 1e-4 and shape.depth <= usual.depth + 1e-4:
                return shape
        return usual

    @cached_property
    def is_curved(self) -> bool:
        if self.is_box:
            return False
        shapes = [self.shape_at(share * self.length) for share in (0.15, 0.5, 0.85)]
        first, middle, last = (shape.x if shape else 0.0 for shape in shapes)
        widths = [shape.flange[0] if shape.flange else shape.width for shape in shapes if shape]
        if self.role == "beam" and self.solid.box.width > 2.5 * max(widths, default=math.inf):
            return True
        return abs(middle - (first + last) / 2) > _CURVED + (max(widths, default=0) - min(widths, default=0)) / 2

    def marked(self, shape: Shape) -> Shape:
        return replace(shape, irregular="it is not straight") if self.is_curved else shape

    def heights(self, station: float) -> tuple[float, float]:
        """A beam's soffit and top near a station."""
        station = min(max(station, 0.0), self.length)
        usual = self.usual_shape(0.0, self.length)
        shape = self.shape_near(station, 1 if station < self.length / 2 else -1, usual)
        middle, half = self.point(station, shape.x, shape.y)[2], shape.depth / 2 / self.upwards[2]
        return middle - half, middle + half

    def shaft(self, low: float, high: float) -> tuple[BaseGeometry, Vector]:
        """A column's plan shape and centre between two heights, without corbels or the cuts that beams make."""
        first, last = sorted(min(max(self.station_at_height(height), 0.0), self.length) for height in (low, high))
        shape = self.usual_shape(first - 2.0, first) if first > 0.5 else self.usual_shape(last, last + 2.0)
        centre = self.point((first + last) / 2, shape.x, shape.y)
        if self.is_box and self.along[2] > 1 - 1e-9:
            return self.solid.plan, centre
        if shape.circular:
            return shapely.Point(centre[:2]).buffer(shape.depth / 2), centre
        corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * (shape.width / 2, shape.depth / 2)
        return shapely.Polygon(corners @ self.axes[1:, :2] + centre[:2]), centre

    def _cut(self, station: float) -> BaseGeometry:
        if self.is_box:
            box = self.solid.box
            return shapely.box(-box.width / 2, -box.depth / 2, box.width / 2, box.depth / 2)
        return self.solid.cut(self.point(station), self.across, self.upwards)

    def _with_slabs(self, cut: BaseGeometry, station: float) -> BaseGeometry:
        if cut.is_empty:
            return cut
        left, bottom, right, top = cut.bounds
        for slab in self._cutting_slabs:
            low, high = self._slab_range(slab, station, left, right)
            if low <= top + self._tolerance and high > bottom + self._tolerance and high - low <= _THICKEST_SLAB:
                self.is_deepened |= high > top + 1e-3
                cut = cut.union(shapely.box(left, max(min(low, top), bottom), right, high))
        return cut

    def _slab_range(self, slab: Solid, station: float, left: float, right: float) -> tuple[float, float]:
        """Where the slab lies over the beam, along the beam's depth; NaN if it does not."""
        left, right = left + 0.1 * (right - left), right - 0.1 * (right - left)
        origin = self.point(station)
        if abs(self.along[2]) < 1e-6 and slab.top - slab.bottom <= _THICKEST_SLAB:
            covers = any(shapely.contains_xy(slab.plan, *self.point(station, x)[:2]) for x in (left, right))
            return (slab.bottom - origin[2], slab.top - origin[2]) if covers else (math.nan, math.nan)
        reach = self.solid.box.depth / 2 + _THICKEST_SLAB
        bounds = (
            slab.cut(origin, self.across, self.upwards).intersection(shapely.box(left, -reach, right, reach)).bounds
        )
        return bounds[1], bounds[3]
