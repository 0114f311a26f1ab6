"""Where the elements are, turned square to the building and moved to the origin, for views and key plans."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, compress

import numpy as np

from jointwise.model.elements import Box, Element
from jointwise.model.forces import Array
from jointwise.pipeline.naming import main_bearing

_MARKER = 0.4
_SAME_LINE = 1.0
_STEEP = 0.7


@dataclass(frozen=True)
class GridLine:
    name: str
    axis: int  # 0 where x is constant along it
    at: float


@dataclass(frozen=True)
class Layout:
    placed: list[int]  # which of the elements have a place
    # For each of those: the centre, then the half-axes along its length, width and depth.
    prisms: Array  # (placed, 4, 3)
    circular: list[bool]
    grid: list[GridLine]
    bearing: float  # of the layout's x in the model's plan


def drawn_box(element: Element, marker: float = _MARKER) -> Box | None:
    """One that has a place but no shape is a cube of this size."""
    identity = element.identity
    if identity.box or not identity.position:
        return identity.box
    x, y, z = identity.position
    return Box((x, y, z - marker / 2), (x, y, z + marker / 2), marker, marker, (1.0, 0.0, 0.0))


def _units(vectors: Array, otherwise: Array) -> Array:
    lengths = np.linalg.norm(vectors, axis=1, keepdims=True)
    return np.where(lengths > 1e-9, vectors / np.maximum(lengths, 1e-9), otherwise)


def layout(elements: Sequence[Element]) -> Layout:
    boxes = {number: box for number, element in enumerate(elements) if (box := drawn_box(element))}
    if not boxes:
        return Layout([], np.zeros((0, 4, 3)), [], [], 0.0)
    numbers = ((*box.start, *box.end, *box.towards_depth, box.width, box.depth) for box in boxes.values())
    table = np.nan_to_num(np.fromiter(chain.from_iterable(numbers), float)).reshape(len(boxes), -1)
    start, end = table[:, :3], table[:, 3:6]
    along = _units(end - start, np.array([0.0, 0.0, 1.0]))
    across = _units(np.cross(table[:, 6:9], along), _units(np.cross([0.0, 1.0, 0.0], along), np.array([1.0, 0, 0])))
    halves = ((end - start) / 2, across * table[:, 9:10] / 2, np.cross(along, across) * table[:, 10:11] / 2)
    prisms = np.stack([(start + end) / 2, *halves], axis=1)

    upright = np.abs(along[:, 2]) > _STEEP
    headings = (across if upright.all() else along[~upright])[:: len(boxes) // 2000 + 1]
    bearing = main_bearing(np.arctan2(headings[:, 1], headings[:, 0]).tolist())
    cos, sin = math.cos(bearing), math.sin(bearing)
    prisms = prisms @ np.array([[cos, -sin, 0.0], [sin, cos, 0.0], [0.0, 0.0, 1.0]])
    prisms[:, 0, :2] -= prisms[:, 0, :2].min(axis=0)

    crossings = {
        grids[0]: (x, y)
        for number, x, y in zip(compress(boxes, upright.tolist()), *prisms[upright, 0, :2].T.tolist(), strict=True)
        if len(grids := elements[number].identity.grids) == 1
    }
    return Layout(list(boxes), prisms, [box.circular for box in boxes.values()], _grid(crossings), bearing)


def _grid(crossings: dict[str, tuple[float, float]]) -> list[GridLine]:
    """The lines that the names of the crossings imply: B1, B2 and B3 in a row make line B."""
    if crossings and np.ptp([y for _, y in crossings.values()]) <= _SAME_LINE:
        return sorted((GridLine(name, 0, x) for name, (x, _) in crossings.items()), key=lambda line: line.at)
    points: dict[str, list[tuple[float, float]]] = {}
    for crossing, point in crossings.items():
        if not crossing.startswith("near"):
            for name in crossing.split("/") if "/" in crossing else re.findall(r"^\D+|\d.*", crossing):
                points.setdefault(name, []).append(point)
    lines = []
    for name, on_line in points.items():
        spread = np.ptp(on_line, axis=0)
        if spread.min() <= _SAME_LINE < spread.max():
            axis = int(spread.argmin())
            lines.append(GridLine(name, axis, Counter(round(point[axis], 2) for point in on_line).most_common(1)[0][0]))
    return sorted(lines, key=lambda line: (line.axis, line.at))
