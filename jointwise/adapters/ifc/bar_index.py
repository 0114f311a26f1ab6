"""Finds the bars near a solid, as straight pieces in the solid's own axes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray

from jointwise.adapters.ifc.boxes import box_axes
from jointwise.model.forces import Array
from jointwise.model.solids import Rebar, Solid

Indices = NDArray[np.intp]


@dataclass(frozen=True)
class Pieces:
    """The straight pieces of some bars, bar after bar, as (station, across the width, along the depth)."""

    starts: Array
    ends: Array
    owners: Indices  # for each piece, its place in `bars`
    bars: list[Rebar]

    @cached_property
    def lengths(self) -> Array:
        return np.asarray(np.linalg.norm(self.ends - self.starts, axis=1))

    @cached_property
    def firsts(self) -> Indices:
        """Each bar's first piece, and then the number of pieces."""
        return np.searchsorted(self.owners, np.arange(len(self.bars) + 1))

    @cached_property
    def lows(self) -> Array:
        """Each bar's least coordinates."""
        return np.minimum.reduceat(np.minimum(self.starts, self.ends), self.firsts[:-1])

    @cached_property
    def highs(self) -> Array:
        return np.maximum.reduceat(np.maximum(self.starts, self.ends), self.firsts[:-1])

    def total(self, values: Array) -> Array:
        """Each bar's sum of a value of its pieces."""
        return np.add.reduceat(values, self.firsts[:-1])

    def path(self, bar: int) -> Array:
        first, last = self.firsts[bar : bar + 2]
        return np.concatenate([self.starts[first:last], self.ends[last - 1 : last]])


class _Bounds:
    def __init__(self, clouds: Sequence[Array]) -> None:
        self.points = np.concatenate([np.empty((0, 3)), *clouds])
        self.counts = np.array([len(cloud) for cloud in clouds], dtype=np.intp)
        self.firsts = np.cumsum(self.counts) - self.counts
        self._lows, self._highs = (extreme.reduceat(self.points, self.firsts) for extreme in (np.minimum, np.maximum))
        boxes = shapely.box(*(self._lows[:, :2] - 1e-6).T, *(self._highs[:, :2] + 1e-6).T)
        self._tree = shapely.STRtree(np.asarray(boxes))

    def near(self, solid: Solid, margin: float = 0.0, rise: float = 0.0) -> Indices:
        west, south, east, north = solid.plan.bounds
        found = self._tree.query(shapely.box(west - margin, south - margin, east + margin, north + margin))
        return np.sort(
            found[(self._lows[found, 2] <= solid.top + rise) & (self._highs[found, 2] >= solid.bottom - rise)]
        )


class BarIndex:
    def __init__(self, bars: Sequence[Rebar], doubts: Sequence[Array]) -> None:
        """`doubts` has the points of each bar that could not be read."""
        self.bars = bars
        self._doubts = doubts
        self._bounds = _Bounds([bar.path for bar in bars])
        self._doubt_bounds = _Bounds(doubts)

    def near(self, solid: Solid, margin: float = 0.0, rise: float = 0.0) -> Pieces | None:
        """At least the bars within `margin` of it in plan and `rise` in height."""
        found = self._bounds.near(solid, margin, rise)
        if not len(found):
            return None
        counts = self._bounds.counts[found]
        owners = np.repeat(np.arange(len(found)), counts)
        rows = np.arange(len(owners)) + (self._bounds.firsts[found] - np.cumsum(counts) + counts)[owners]
        points = (self._bounds.points[rows] - solid.box.start) @ box_axes(solid.box).T
        bars = [self.bars[index] for index in found.tolist()]
        joined = owners[:-1] == owners[1:]
        return Pieces(points[:-1][joined], points[1:][joined], owners[1:][joined], bars)

    def within(self, solid: Solid) -> tuple[Rebar, ...]:
        """The bars that pass through its box."""
        pieces = self.near(solid)
        if pieces is None:
            return ()
        low, high = _corners(solid)
        run = pieces.ends - pieces.starts
        run[np.abs(run) < 1e-12] = 1e-12
        at_low, at_high = (low - pieces.starts) / run, (high - pieces.starts) / run
        enters = np.maximum(np.minimum(at_low, at_high).max(axis=1), 0.0)
        leaves = np.minimum(np.maximum(at_low, at_high).min(axis=1), 1.0)
        return tuple(pieces.bars[index] for index in np.unique(pieces.owners[enters < leaves]).tolist())

    def is_in_doubt(self, solid: Solid) -> bool:
        if not self._doubts:
            return False
        (low, high), axes = _corners(solid), box_axes(solid.box)
        clouds = ((self._doubts[index] - solid.box.start) @ axes.T for index in self._doubt_bounds.near(solid))
        return any((cloud.min(axis=0) < high).all() and (cloud.max(axis=0) > low).all() for cloud in clouds)


def _corners(solid: Solid) -> tuple[Array, Array]:
    box = solid.box
    return (
        np.array([0.0, -box.width / 2, -box.depth / 2]),
        np.array([math.dist(box.start, box.end), box.width / 2, box.depth / 2]),
    )
