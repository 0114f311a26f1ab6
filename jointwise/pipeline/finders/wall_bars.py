"""What a wall's modelled bars amount to: the mesh each way, and the bars added round its openings."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np

from jointwise.model.bars import Bar, Bars
from jointwise.model.facts import NO_FACTS, Facts
from jointwise.model.forces import Array
from jointwise.model.sections import snapped
from jointwise.model.solids import Rebar
from jointwise.model.vocabulary import walls as keys
from jointwise.model.vocabulary.sections import FY
from jointwise.model.walls import Mesh, Opening, Stretch

ACROSS, ALONG, UPWARDS = range(3)

_WIDEST_MESH = 1.5  # a longer gap means that the mesh is not modelled
_LAPPED = 0.06  # bars this close are a lap or a bundle, and count once
_STRAIGHT = math.cos(math.radians(10))
_BESIDE_OPENING = 0.3
_EDGE = 0.05


def mesh_of(bars: Sequence[Bar], stretches: Iterable[Stretch], thickness: float) -> Mesh | None:
    """The mesh where it is lightest, from the bars that cross a section: x through the wall, y along the section."""
    layered = bool(bars) and min(bar.x for bar in bars) < -thickness / 10 < thickness / 10 < max(bar.x for bar in bars)
    curtains = [[bar for bar in bars if (bar.x > 0) == side] for side in (False, True)] if layered else [list(bars)]
    areas, gaps, diameters = [], [], []
    for start, end in stretches:
        lightest = []
        for curtain in curtains:
            row: list[Bar] = []
            for bar in sorted((bar for bar in curtain if start <= bar.y <= end), key=lambda bar: bar.y):
                row += [bar] if not row or bar.y - row[-1].y > _LAPPED else []
            if len(row) < 2:
                return None
            spans = [((one.area + two.area) / 2, two.y - one.y, one) for one, two in pairwise(row)]
            spans += [(row[0].area, row[0].y - start, row[0]), (row[-1].area, end - row[-1].y, row[-1])]
            area, gap, bar = max(spans, key=lambda span: round(span[1] / span[0], 3))
            lightest.append(area / gap)
            gaps.append(max(span[1] for span in spans))
            diameters.append(max(bar.diameter, math.sqrt(4 * area / math.pi) * (area > bar.area * 1.01)))
        areas.append(sum(lightest))
    if not areas or max(gaps) > _WIDEST_MESH:
        return None
    return Mesh(float(f"{min(areas):.6g}"), round(max(gaps), 6), max(diameters), len(curtains))


class WallBars:
    """The straight runs of a wall's bars, in its axes: through it, along it from its middle, and up from its foot."""

    def __init__(self, bars: Sequence[Rebar], origin: Array, axes: Array, size: tuple[float, float, float]) -> None:
        self._bars, self._size = bars, size
        paths = [(bar.path - origin) @ axes.T for bar in bars]
        self._starts = np.concatenate([path[:-1] for path in paths])
        self._ends = np.concatenate([path[1:] for path in paths])
        self._owners = np.repeat(np.arange(len(bars)), [len(path) - 1 for path in paths])
        self._paths = paths

    def _running(self, axis: int, place: float) -> list[tuple[Array, int]]:
        """Where bars that run along an axis cross a place on it, within the thickness, and which bars they are."""
        run, start = self._ends - self._starts, self._starts[:, axis]
        straight = abs(run[:, axis]) > _STRAIGHT * np.linalg.norm(run, axis=1)
        rows = np.flatnonzero(straight & ((start > place) != (self._ends[:, axis] > place)))
        points = self._starts[rows] + run[rows] * ((place - start[rows]) / run[rows, axis])[:, None]
        inside = abs(points[:, ACROSS]) < self._size[ACROSS] / 2
        return list(zip(points[inside], self._owners[rows[inside]].tolist(), strict=True))

    def crossing(self, axis: int, place: float, stretches: Sequence[Stretch]) -> list[Bar]:
        other = ALONG + UPWARDS - axis
        found = []
        for point, number in self._running(axis, place):
            bar, x, y = self._bars[number], round(float(point[ACROSS]), 4) + 0.0, round(float(point[other]), 4) + 0.0
            if any(start <= y <= end for start, end in stretches):
                found.append(Bar(bar.area, bar.diameter, x, y, bar.facts.get(FY)))
        return sorted(found, key=lambda bar: (bar.y, bar.x))

    def vertical(self, heights: Iterable[Stretch], stretches: Sequence[Stretch]) -> Facts:
        """At the height that has least steel, so that neither laps nor starters count."""
        levels = [low + (high - low) * share for low, high in heights for share in (0.2, 0.5, 0.8)]
        bars = min(
            (self.crossing(UPWARDS, level, stretches) for level in levels), key=lambda bars: Bars(tuple(bars)).area
        )
        if not (mesh := mesh_of(bars, stretches, self._size[ACROSS])):
            return NO_FACTS
        placed = Bars(tuple(bars), (self._size[ACROSS], self._size[ALONG]), text=f"{len(bars)} bars")
        return Facts.of({keys.PLACED_BARS: placed, keys.VERTICAL: mesh})

    def horizontal(self, stretches: Sequence[Stretch]) -> Mesh | None:
        """The lightest mesh in any of the stretches that no opening breaks."""
        whole = [(0.0, self._size[UPWARDS])]
        meshes = [
            mesh_of(self.crossing(ALONG, start + (end - start) * share, whole), whole, self._size[ACROSS])
            for start, end in stretches
            for share in (0.3, 0.5, 0.7)
        ]
        found = [mesh for mesh in meshes if mesh]
        if not found or len(found) < len(meshes):
            return None
        lightest = min(found, key=lambda mesh: mesh.area)
        return Mesh(lightest.area, max(mesh.spacing or 0.0 for mesh in found), lightest.diameter, lightest.curtains)

    def strength(self) -> Facts:
        if not all(FY in bar.facts for bar in self._bars):
            return NO_FACTS
        weakest = min(self._bars, key=lambda bar: bar.facts[FY]).facts
        return Facts.of({FY: weakest[FY]}, weakest.origin(FY))

    def trimming(self, openings: Sequence[Opening], meshes: dict[int, Mesh | None]) -> Facts:
        """The side that has fewest added bars. One with none leaves them unknown: models often omit them."""
        length, height = self._size[ALONG], self._size[UPWARDS]
        sides: list[list[tuple[Rebar, float]]] = []
        for each in openings:
            left = each.start - length / 2
            extents = {ALONG: (left, left + each.width), UPWARDS: (each.sill, each.sill + each.height)}
            limits = {ALONG: (-length / 2, length / 2), UPWARDS: (0.0, height)}
            for axis, other in ((ALONG, UPWARDS), (UPWARDS, ALONG)):
                for edge, limit, outwards in zip(extents[other], limits[other], (-1, 1), strict=True):
                    if abs(edge - limit) > _EDGE:
                        sides.append(self._beside(axis, extents[axis], limits[axis], edge, outwards, meshes[axis]))
        if not sides or not all(sides):
            return NO_FACTS
        large = min(sides, key=lambda side: (sum(bar.diameter > 0.0155 for bar, _ in side), len(side)))
        bars = Bars(tuple(Bar(bar.area, bar.diameter) for bar, _ in large))
        reach = min(reach for side in sides for _, reach in side)
        return Facts.of({keys.OPENING_BARS: bars, keys.OPENING_EXTENSION: snapped(round(max(reach, 0.0), 4))})

    def _beside(
        self, axis: int, extent: Stretch, limits: Stretch, edge: float, outwards: int, mesh: Mesh | None
    ) -> list[tuple[Rebar, float]]:
        """The bars along one side that are not of the mesh, each with how far it runs past the nearer corner."""
        found = []
        for point, number in self._running(axis, sum(extent) / 2):
            if 0 <= (point[ALONG + UPWARDS - axis] - edge) * outwards <= _BESIDE_OPENING:
                places, bar = self._paths[number][:, axis], self._bars[number]
                reaches = (extent[0] - float(places.min()), float(places.max()) - extent[1])
                at_corners = [
                    r for r, end, limit in zip(reaches, extent, limits, strict=True) if abs(end - limit) > _EDGE
                ]
                full_length = float(np.ptp(places)) > 0.9 * (limits[1] - limits[0])
                if not (mesh and full_length and bar.diameter <= (mesh.diameter or 0.0) * 1.01):
                    found.append((bar, min(at_corners or reaches)))
        return found
