"""The walls of the neutral model, a storey at a time, from the sheets of a build."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from jointwise.adapters.opensees.reading.cases import Cases
from jointwise.adapters.opensees.reading.definitions import Definitions, Piece
from jointwise.adapters.opensees.reading.forces import member_forces
from jointwise.adapters.opensees.reading.frame import Frame, Member
from jointwise.adapters.opensees.reading.frame_of_reference import Reference
from jointwise.adapters.opensees.reading.wall_sections import WallSections
from jointwise.adapters.opensees.wall_bands import (
    Band,
    Sheet,
    connected,
    corners,
    is_truss,
    outer_nodes,
    recorded_bands,
)
from jointwise.model.forces import AXIAL, SHEAR_DEPTH, SHEAR_WIDTH, Forces
from jointwise.model.geometry import UP, Vector, cross, dot, minus, moved
from jointwise.model.notices import Notice
from jointwise.model.sections import snapped
from jointwise.model.structure import Node, Source, section_axes, z_up
from jointwise.model.vocabulary.sections import FC
from jointwise.model.walls import ModelledWall, Opening, Pier, in_plane_only

_LEAST_STOREY = 1.8  # m: what holds a wall more often than this is not a floor
_SAME_LEVEL = 0.5
_STEEL_MODULUS = 150e9


class _Row(NamedTuple):
    bands: tuple[Band, ...]
    low: float
    high: float


class Walls:
    def __init__(self, model: Definitions, frame: Frame, cases: Cases, reference: Reference) -> None:
        self._model, self._build, self._frame, self._reference = model, model.build, frame, reference
        self._sections = WallSections(reference.units)
        self.notices: list[Notice] = []
        self.found: list[ModelledWall] = []
        if not model.sheets:
            return
        self._forces = self._read_forces(cases)
        self._floors, self._grounds, self._trussed = self._surroundings()
        for sheet in model.sheets:
            if self._is_readable(sheet):
                self.found += self._storeys(sheet)
        if any(FC in pier.section.facts for wall in self.found for pier in wall.piers):
            self.notices.append(Notice("assumed", "A wall's f'c is the lowest peak stress of its concretes"))

    @property
    def nodes(self) -> dict[int, Node]:
        """Their corners, by which a model without columns gets its grid and its levels."""
        points = ((*end[:2], level) for wall in self.found for end in wall.ends for level in (end[2], wall.top))
        first = max(self._build.nodes) + 1
        return {tag: Node(point, held=True) for tag, point in enumerate(dict.fromkeys(points), first)}

    def _along(self, band: Band) -> Vector:
        return z_up(band.along, self._reference.up)

    def _read_forces(self, cases: Cases) -> dict[int, tuple[Forces, Forces]]:
        bands = recorded_bands(self._model.sheets)
        pieces = [self._reference.piece(Piece.of(b.tag, (0, 0), b.foot, b.top, b.along)) for b in bands]
        axes = [section_axes(piece.start, piece.end, piece.y_axis) for piece in pieces]
        stations = member_forces(
            [Member.of(piece, "column", reverse=False) for piece in pieces], axes, cases, self._reference
        )
        return {band.tag: (at[0][1], at[-1][1]) for band, at in zip(bands, stations, strict=True) if at}

    def _surroundings(self) -> tuple[set[int], set[int], list[tuple[int, ...]]]:
        """The places that a floor holds, those that stand on the ground, and the nodes of each loose truss."""
        frame, build, vertical = self._frame, self._build, self._reference.vertical_dof
        floors = {frame.joined[node] for tie in frame.links.ties for node in tie}
        grounds = {frame.joined[tag] for tag, dofs in build.fixed.items() if vertical in dofs}
        lowest = min(self._reference.point(sheet.rows[0][0].foot)[2] for sheet in self._model.sheets)
        trusses, sheets_at = [], dict[int, list[set[int]]]()
        for sheet in self._model.sheets:
            own = {node for row in sheet.rows for band in row for edge in band.nodes for node in edge}
            for node in own:
                sheets_at.setdefault(node, []).append(own)
        for tag, element in build.elements.items():
            nodes = [node for node in outer_nodes(element) if node in frame.places]
            places, heights = {frame.joined[node] for node in nodes}, [frame.places[node][2] for node in nodes]
            if tag in self._model.in_walls or len(places) < 2:
                continue
            if max(heights) < lowest + 0.01 and not element.is_frame:
                grounds |= places  # a raft or soil
            elif max(heights) - min(heights) < 0.01:
                is_bar = is_truss(element) and any(sheet.issuperset(nodes) for sheet in sheets_at.get(nodes[0], ()))
                floors |= set() if is_bar else places
            elif is_truss(element):
                trusses.append(element.nodes)
        return floors, grounds, trusses

    def _is_readable(self, sheet: Sheet) -> bool:
        bands = [band for row in sheet.rows for band in row]
        items = tuple(f"element {tag}" for band in bands for tag in band.elements)
        makeups = [fibre.makeup for band in bands for fibre in self._model.wall_fibres[band.tag]]
        if makeups and all(
            (each.concrete.modulus or 0) * self._reference.units.stress > _STEEL_MODULUS for each in makeups
        ):
            self.notices.append(Notice("left-out", "Upright shells as stiff as steel", items))
        elif dot(z_up(minus(bands[0].top, bands[0].foot), self._reference.up), UP) <= 0:
            self.notices.append(
                Notice("unread", "Shells were not read as walls: the supports hide which way is up", items)
            )
        elif not all(self._model.wall_fibres[band.tag] for band in bands):
            self.notices.append(Notice("unread", "Walls with no level foot, or in a form that is not known", items))
        else:
            return True
        return False

    def _touches(self, bands: Sequence[Band], side: int, places: set[int]) -> bool:
        return any(self._frame.joined[node] in places for band in bands for node in band.nodes[side])

    def _is_held(self, bands: Sequence[Band], side: int) -> bool:
        return self._touches(bands, side, self._floors) or self._touches(bands, side, self._grounds)

    def _is_propped(self, bands: Sequence[Band]) -> bool:
        """Fixed out of its plane at its top, as a basement wall often is, but not all over."""
        edge = [node for band in bands for node in band.nodes[1]]
        return not self._is_plane(bands) and all(self._fixed_across(node, bands[0]) for node in edge)

    def _fixed_across(self, node: int, band: Band) -> bool:
        normal = cross(band.along, minus(band.top, band.foot))
        return max(range(3), key=lambda axis: abs(normal[axis])) + 1 in self._build.fixed.get(node, ())

    def _is_plane(self, bands: Sequence[Band]) -> bool:
        """Whether the model says nothing of what happens out of the wall's plane."""
        nodes = (node for band in bands for edge in band.nodes for node in edge)
        return self._build.ndm == 2 or all(self._fixed_across(node, bands[0]) for node in nodes)

    def _breaks(self, rows: Sequence[_Row]) -> list[int]:
        """The rows that start a storey: above a floor, or failing any floor, above where the wall is loaded."""
        inner = range(1, len(rows))
        floors, last = [], rows[0].low
        for index in inner:
            apart = min(rows[index].low - last, rows[-1].high - rows[index].low) >= _LEAST_STOREY
            if apart and self._is_held(rows[index - 1].bands, 1):
                floors.append(index)
                last = rows[index].low
        if floors or self._is_held(rows[-1].bands, 1):
            return floors
        for columns in ([AXIAL, SHEAR_DEPTH, SHEAR_WIDTH], [SHEAR_DEPTH, SHEAR_WIDTH], None):
            loaded = [index for index in inner if not columns or self._jumps(rows[index - 1], rows[index], columns)]
            levels = [rows[0].low, *(rows[index].low for index in loaded), rows[-1].high]
            if loaded and all(high - low >= _LEAST_STOREY for low, high in pairwise(levels)):
                return loaded
        return []

    def _jumps(self, below: _Row, above: _Row, columns: list[int]) -> bool:
        if not all(band.tag in self._forces for band in (*below.bands, *above.bands)):
            return False
        under, over = (
            np.sum([self._forces[band.tag][side].values[-1] for band in row.bands], axis=0)
            for row, side in ((below, 1), (above, 0))
        )
        return bool(abs(under - over)[columns].max() > 1e-3 * abs(under[: SHEAR_WIDTH + 1]).max())

    def _storeys(self, sheet: Sheet) -> Iterator[ModelledWall]:
        point = self._reference.point
        rows = [
            _Row(row, min(point(band.foot)[2] for band in row), max(point(band.top)[2] for band in row))
            for row in sheet.rows
        ]
        is_plane = self._is_plane([band for row in sheet.rows for band in row])
        for first, last in pairwise([0, *self._breaks(rows), len(rows)]):
            bands = {band.tag: band for row in rows[first:last] for band in row.bands}
            for tags in connected(self._build, [tag for band in bands.values() for tag in band.elements]):
                yield self._wall([bands[tag] for tag in tags if tag in bands], sheet, is_plane=is_plane)

    def _pier(self, band: Band, *, is_plane: bool) -> Pier:
        fibres, scale = self._model.wall_fibres[band.tag], self._reference.units.length
        middle, half = (fibres[0].start + fibres[-1].end) / 2, (fibres[-1].end - fibres[0].start) / 2
        centred = [fibre._replace(start=fibre.start - middle, end=fibre.end - middle) for fibre in fibres]
        foot, along = self._reference.point(band.foot), self._along(band)
        forces = self._forces.get(band.tag)
        trusses = self._model.wall_trusses[band.tag]
        return Pier(
            (moved(foot, along, (middle - half) * scale), moved(foot, along, (middle + half) * scale)),
            self._reference.point(band.top)[2],
            self._sections.section(centred, [(place - middle, area, fy) for place, area, fy in trusses]),
            (in_plane_only(forces[0]), in_plane_only(forces[1])) if forces and is_plane else forces,
        )

    def _wall(self, bands: Sequence[Band], sheet: Sheet, *, is_plane: bool) -> ModelledWall:
        piers, along = [self._pier(band, is_plane=is_plane) for band in bands], self._along(bands[0])
        bottom, top = min(pier.ends[0][2] for pier in piers), max(pier.top for pier in piers)
        start, end = (pick((e for p in piers for e in p.ends), key=lambda e: dot(e, along)) for pick in (min, max))
        lowest = [band for band, pier in zip(bands, piers, strict=True) if pier.ends[0][2] < bottom + 0.01]
        highest = [band for band, pier in zip(bands, piers, strict=True) if pier.top > top - 0.01]
        whole = lowest[0] if len(lowest) == 1 else sheet.foot if len(lowest) == len(sheet.rows[0]) else None
        foot = None
        if whole and {tag for band in lowest for tag in band.elements} == set(whole.elements):
            offset = dot(minus(self._reference.point(whole.foot), start), along) - math.dist(start[:2], end[:2]) / 2
            foot = self._forces[whole.tag][0] if whole.tag in self._forces and abs(offset) < 0.01 else None
        return ModelledWall(
            ((*start[:2], bottom), (*end[:2], bottom)),
            top,
            tuple(piers),
            tuple(Source(str(tag)) for band in bands for tag in band.elements),
            (self._is_held(lowest, 0), self._is_held(highest, 1) or (not is_plane and self._is_propped(highest))),
            self._touches(lowest, 0, self._grounds),
            in_plane_only(foot) if foot and is_plane else foot,
            tuple(str(node) for band in lowest for node in sorted(band.nodes[0])),
            _openings(piers, (*start[:2], bottom), along),
            tuple(self._oddities(bands)),
        )

    def _oddities(self, bands: Sequence[Band]) -> Iterator[str]:
        nodes = {node for band in bands for edge in band.nodes for node in edge}
        if any(nodes.issuperset(truss) for truss in self._trussed):
            yield "trusses that cross its rows of elements carry a part of its forces that is not checked"
        if not all(map(self._is_rectangle, bands)):
            yield "its mesh has holes, sloping edges or fibres that do not fill it, which its level cuts do not follow"

    def _is_rectangle(self, band: Band) -> bool:
        if not band.length:
            return True
        area = 0.0
        for tag in (tag for tag in band.elements if not is_truss(self._build.elements[tag])):
            points = [self._build.nodes[node] for node in corners(self._build.elements[tag])]
            area += math.hypot(*cross(minus(points[2], points[0]), minus(points[-1], points[1]))) / 2
        width = sum(fibre.end - fibre.start for fibre in self._model.wall_fibres[band.tag])
        return all(abs(each / band.length - 1) < 0.02 for each in (width, area / math.dist(band.foot, band.top)))


def _openings(piers: Sequence[Pier], origin: Vector, along: Vector) -> tuple[Opening, ...]:
    """The gaps between the piers of each row, joined upwards."""
    growing: dict[tuple[float, float], list[list[float]]] = {}
    ordered = sorted(piers, key=lambda pier: (round(pier.ends[0][2], 3), dot(pier.ends[0], along)))
    for _, row in groupby(ordered, key=lambda pier: round(pier.ends[0][2], 3)):
        for left, right in pairwise(row):
            start, end = (round(dot(minus(point, origin), along), 4) for point in (left.ends[1], right.ends[0]))
            spans, low, high = growing.setdefault((start, end), []), left.ends[0][2], left.top
            if spans and abs(spans[-1][1] - low) < 1e-3:
                spans[-1][1] = high
            else:
                spans.append([low, high])
    return tuple(
        Opening(start, snapped(end - start), snapped(low - origin[2]), snapped(high - low))
        for (start, end), spans in growing.items()
        for low, high in spans
        if end - start > 1e-3
    )
