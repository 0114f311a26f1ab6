"""The products of a physical model as solids, in `Model.parts`: where they are, what they are, and their bars.

Lengths are metres in the model's own axes, Z up. Plan shapes are shapely geometries in X and Y.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, cast

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from jointwise.model.elements import Box
from jointwise.model.facts import NO_FACTS, Facts
from jointwise.model.forces import Array
from jointwise.model.geometry import Vector
from jointwise.model.structure import Source

SolidRole = Literal[
    "column", "beam", "brace", "slab", "topping", "wall", "footing", "ground beam", "pedestal", "pile", "corbel",
    "other", "steel column", "base plate", "steel beam",
]  # fmt: skip

CONTACT = 0.05  # solids this close touch, unless the project file says otherwise
_GRID = 1e-7
_FLAT = 1e-4
_X: Vector = (1.0, 0.0, 0.0)
_Y: Vector = (0.0, 1.0, 0.0)
_BOX_TRIANGLES = 12


@dataclass(frozen=True, eq=False)
class Rebar:
    """One reinforcing bar by its centreline. A bar that crosses several solids is the same object in each."""

    path: Array  # (points, 3); bends are short chords
    diameter: float
    area: float
    source: Source
    facts: Facts = NO_FACTS  # FY, where the model gives it


@dataclass(frozen=True)
class Face:
    """All that is level and open to one side at one height."""

    height: float
    shape: BaseGeometry


@dataclass(frozen=True, eq=False)
class Solid:
    """A concrete product, or a steel column or base plate that stands on one.

    `box` is the tightest box in the solid's own directions. Its axis runs along a member (upwards in a column) or
    a wall, whose `width` is then its thickness and `depth` its height; it runs upwards through a slab, footing,
    corbel or plate, whose `depth` is the longer side in plan. A column's or beam's segments share its `source`.
    """

    source: Source
    role: SolidRole
    name: str  # NAME in `[sections.NAME]`, shared by solids of one type and size
    facts: Facts  # whichever of FC, LIGHTWEIGHT and PRECAST the model gives
    shells: tuple[Array, ...]  # closed surfaces of (triangles, 3, 3), with the openings cut; they may overlap
    box: Box
    form: str = ""  # the source's own finer kind, in lower case: "pad_footing", "pile_cap", "baseslab"
    unit: str = ""  # the tag of the assembly or cast unit that it is part of
    bars: tuple[Rebar, ...] = ()  # those that pass through its box
    bars_in_doubt: bool = False  # a bar that could not be read may lie in it, so `bars` is not all its steel

    @cached_property
    def points(self) -> Array:
        return np.concatenate([shell.reshape(-1, 3) for shell in self.shells])

    @cached_property
    def bottom(self) -> float:
        return float(self.points[:, 2].min())

    @cached_property
    def top(self) -> float:
        return float(self.points[:, 2].max())

    @cached_property
    def plan(self) -> BaseGeometry:
        """What it covers, seen from above."""
        if len(self.points) == 3 * _BOX_TRIANGLES:
            return hull_of(self.points)
        centre = self.points[0]
        seen = self.silhouette((centre[0], centre[1], 0.0), _X, _Y)
        return shapely.transform(seen, lambda points: points + centre[:2])

    def outline(self, height: float) -> BaseGeometry:
        """Its plan shape at a height. At the height of a step, that is the shape just above."""
        centre = self.points[0]
        cut = self.cut((centre[0], centre[1], height), _X, _Y)
        return shapely.transform(cut, lambda points: points + centre[:2])

    def hull(self, low: float, high: float) -> BaseGeometry:
        """The convex plan shape of what lies between two heights; empty if nothing does."""
        points, heights = self.points, self.points[:, 2]
        found = [points[(heights >= low) & (heights <= high), :2]]
        triangles = points.reshape(-1, 3, 3)
        found += [
            _crossings(triangles - (0, 0, height)).reshape(-1, 2)
            for height in (low, high)
            if self.bottom < height < self.top
        ]
        corners = np.concatenate(found)
        return hull_of(corners) if len(corners) > 1 else shapely.Polygon()

    def cut(self, origin: Vector, x: Vector, y: Vector) -> BaseGeometry:
        """Its section by the plane of two unit axes through `origin`, in those axes."""
        axes = np.array([x, y, np.cross(x, y)]).T
        shapes = [_enclosed(_crossings((shell - origin) @ axes - (0, 0, 10 * _GRID))) for shell in self.shells]
        return shapes[0] if len(shapes) == 1 else shapely.union_all(shapes, grid_size=_GRID)

    def silhouette(self, origin: Vector, x: Vector, y: Vector) -> BaseGeometry:
        """Its shadow on that plane. A wall's openings are the holes and notches in its own."""
        return _covered((self.points.reshape(-1, 3, 3) - origin) @ np.array([x, y]).T)

    def tops(self) -> list[Face]:
        """Its level faces that look up, lowest first: the steps of a footing, the seats and top of a column."""
        return self._faces(+1)

    def soffits(self) -> list[Face]:
        """Its level faces that look down, lowest first."""
        return self._faces(-1)

    @cached_property
    def _is_upright_box(self) -> bool:
        if len(self.points) != 3 * _BOX_TRIANGLES:
            return False
        heights = self.points[:, 2]
        ends = [self.points[np.abs(heights - height) < _GRID] for height in (self.bottom, self.top)]
        is_level = sum(map(len, ends)) == len(heights)
        return is_level and all(len(end) > 2 and hull_of(end).area > (1 - 1e-6) * self.plan.area for end in ends)

    def _faces(self, side: int) -> list[Face]:
        triangles = self.points.reshape(-1, 3, 3)
        if self._is_upright_box:
            return [Face(self.top if side > 0 else self.bottom, self.plan)]
        heights = np.sort(triangles[np.ptp(triangles[:, :, 2], axis=1) < _FLAT, 0, 2])
        faces = []
        for height in heights[np.diff(heights, prepend=-math.inf) > 2 * _FLAT]:
            behind, before = (self.outline(height + sign * side * 3 * _FLAT) for sign in (-1, 1))
            # Shrinking and growing back drops the slivers that sloping sides leave.
            shape = behind.difference(before).buffer(-0.002, join_style="mitre").buffer(0.002, join_style="mitre")
            if not shape.is_empty:
                faces.append(Face(float(height), shape))
        return faces


def hull_of(points: Array) -> BaseGeometry:
    """The convex hull in plan of two or more points."""
    return cast(BaseGeometry, shapely.linestrings(points[:, :2])).convex_hull


def _crossings(triangles: Array) -> Array:
    """(lines, 2, 2): where triangles cross z = 0. Neighbours get exactly the same point on the edge they share."""
    first, second = triangles, triangles[:, (1, 2, 0)]
    crosses = (first[:, :, 2] > 0) != (second[:, :, 2] > 0)
    first, second = first[crosses], second[crosses]
    rises = (second[:, 2] > 0)[:, None]
    low, high = np.where(rises, first, second), np.where(rises, second, first)
    points: Array = low[:, :2] + (high[:, :2] - low[:, :2]) * (low[:, 2] / (low[:, 2] - high[:, 2]))[:, None]
    return points.reshape(-1, 2, 2)


def _enclosed(lines: Array) -> BaseGeometry:
    if len(lines) < 3:
        return shapely.Polygon()
    area: BaseGeometry = shapely.build_area(shapely.union_all(shapely.linestrings(lines.round(7))))
    # A surface that does not quite close encloses nothing.
    return hull_of(lines.reshape(-1, 2)) if area.is_empty else area


@np.errstate(all="ignore")  # slivers make GEOS divide by zero, harmlessly
def _covered(triangles: Array) -> BaseGeometry:
    shapes = np.asarray(shapely.polygons(triangles))
    areas = shapely.area(shapes)
    shapes = shapes[np.argsort(-areas)[: np.count_nonzero(areas > 1e-9)]]
    union: BaseGeometry = shapely.Polygon()
    count = 16
    # The largest few cover nearly all the rest, which then need no costly union.
    while len(shapes):
        grown = shapely.union_all([union, *shapes[:count]]).buffer(10 * _GRID, join_style="mitre")
        shapely.prepare(grown)
        union = grown.buffer(-10 * _GRID, join_style="mitre")
        shapes, count = shapes[count:][~shapely.covers(grown, shapes[count:])], 4 * count
    return union.simplify(10 * _GRID)


class SolidIndex:
    """Finds solids by place, by their true plan shapes, however the model is turned."""

    def __init__(self, solids: Iterable[Solid]) -> None:
        self.solids: Sequence[Solid] = list(solids)
        self._tree = shapely.STRtree([solid.plan for solid in self.solids])
        self._bottoms = np.array([solid.bottom for solid in self.solids])
        self._tops = np.array([solid.top for solid in self.solids])

    def near(self, shape: BaseGeometry, low: float, high: float, gap: float = CONTACT) -> list[Solid]:
        """Those within `gap` of the plan shape, and of the heights from `low` to `high`, in the order given."""
        if not self.solids or shape.is_empty:
            return []
        gap += _FLAT
        west, south, east, north = shape.bounds
        found = self._tree.query(shapely.box(west - gap, south - gap, east + gap, north + gap))
        found = np.sort(found[(self._bottoms[found] <= high + gap) & (self._tops[found] >= low - gap)])
        return [self.solids[index] for index in found[shapely.distance(self._tree.geometries[found], shape) <= gap]]

    def around(self, upright: Box, overlap: float) -> list[Solid]:
        """Those that touch an upright box in plan, and share more than `overlap` of its height."""
        plan = shapely.Point(upright.start[:2]).buffer(max(upright.width, upright.depth) / 2, quad_segs=4)
        low, high = upright.start[2], upright.end[2]
        return [
            solid for solid in self.near(plan, low, high) if min(solid.top, high) - max(solid.bottom, low) > overlap
        ]

    def under(self, solid: Solid, gap: float = CONTACT) -> list[Solid]:
        """What the solid stands on, or is set into: those that start lower, and fill some of the space under it."""
        foot = solid.hull(solid.bottom, solid.bottom + CONTACT)
        return [
            other
            for other in self.near(foot, solid.bottom, solid.bottom, gap)
            if other.bottom < solid.bottom - _FLAT
            and other.plan.intersection(foot).intersection(other.hull(solid.bottom - gap, solid.bottom)).area > _FLAT
        ]
