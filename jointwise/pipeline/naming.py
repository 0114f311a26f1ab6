"""Readable ids from grid and level, the same from run to run."""

import math
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache

from jointwise.model.geometry import Vector, bearing, cross, direction, minus
from jointwise.model.structure import GridLine, Level, Model

_SAME_LINE = 0.3
_ON_GRID = 1.0


def main_bearing(bearings: Iterable[float]) -> float:
    """The plan angle, within ±45°, that most of the bearings run along or across."""
    folded = [(math.degrees(angle) + 44.999) % 90 - 44.999 for angle in bearings]
    counts = Counter(map(round, folded))
    if not counts:
        return 0.0
    commonest = min(counts, key=lambda angle: (-counts[angle], abs(angle), angle))
    return math.radians(sum(angle for angle in folded if round(angle) == commonest) / counts[commonest])


@lru_cache(maxsize=4096)
def _to_cm(coordinate: float) -> float:
    return round(coordinate, 2)


def _lines(values: Iterable[float]) -> list[float]:
    lines: list[float] = []
    for value in sorted(values):
        if not lines or value - lines[-1] > _SAME_LINE:
            lines.append(value)
    return lines or [0.0]


def _nearest(lines: Sequence[float], value: float) -> int:
    after = bisect_left(lines, value)
    return min({max(after - 1, 0), min(after, len(lines) - 1)}, key=lambda index: (abs(lines[index] - value), index))


def _letters(index: int) -> str:
    return (_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


class Namer:
    """Uses the model's own grids and levels where it has them. Else columns make the grid, and floors L0, L1..."""

    def __init__(self, model: Model, column_ends: Sequence[Vector]) -> None:
        self._model = model
        self._taken: dict[str, int] = {}
        self._level_at, self._grid_at = cache(self._level), cache(self._grid)
        beams = [segment for segment in model.segments if segment.role == "beam"]
        self._bearing = main_bearing(bearing(minus(beam.end, beam.start)) for beam in beams)
        points = column_ends or [node.position for node in model.nodes.values()]
        plan = {(_to_cm(x), _to_cm(y)) for x, y, _ in points}
        self._lines = [_lines(self._turned(*point)[axis] for point in plan) for axis in (0, 1)]
        on_grid = (self._own_grid(*point) is not None for point in plan)
        self._has_grids = bool(model.grids) and sum(on_grid) >= 0.7 * len(plan)
        derived = [Level(f"L{number}", height) for number, height in enumerate(_lines({point[2] for point in points}))]
        is_named = len(model.levels) >= min(len(derived), 2)  # one storey for a whole building names nothing
        self.levels = sorted(model.levels if is_named else derived, key=lambda level: level.elevation)
        self._elevations = [level.elevation for level in self.levels]

    def level(self, point: Vector) -> str:
        return self._level_at(point[2])

    def grid(self, point: Vector) -> str:
        return self._grid_at(_to_cm(point[0]), _to_cm(point[1]))

    def id(self, *words: str) -> str:
        """The words joined, with a number where that is taken. Ask in a fixed order."""
        name = "-".join(["_".join(word.split()) for word in words if word])
        folded = name.casefold()
        count = self._taken[folded] = self._taken.get(folded, 0) + 1
        return name if count == 1 else f"{name}.{count}"

    def _level(self, height: float) -> str:
        return self.levels[_nearest(self._elevations, height)].name

    def _grid(self, x: float, y: float) -> str:
        if self._has_grids:
            return self._own_grid(x, y) or f"near{self._own_grid(x, y, math.inf) or ''}"
        along, across = map(_nearest, self._lines, self._turned(x, y))
        return _letters(along) + ("" if self._model.planar else str(across + 1))

    def _turned(self, x: float, y: float) -> tuple[float, float]:
        cos, sin = math.cos(self._bearing), math.sin(self._bearing)
        across = y * cos - x * sin
        # Grid numbers rise with the source's own second axis in plan.
        return x * cos + y * sin, -across if self._model.up == "y" else across

    def _own_grid(self, x: float, y: float, within: float = _ON_GRID) -> str | None:
        def along(line: GridLine) -> Vector:
            return direction(line.start, line.end)

        def distance(line: GridLine) -> float:
            return abs(cross(along(line), minus((x, y, 0.0), line.start))[2])

        near = sorted((line for line in self._model.grids if distance(line) <= within), key=distance)
        for line in near[1:]:
            if abs(cross(along(line), along(near[0]))[2]) > 0.5:
                first, second = sorted((near[0].name, line.name), key=lambda name: (name[:1].isdigit(), name))
                return first + ("" if first[-1:].isalpha() and second[:1].isdigit() else "/") + second
        return None


def reading_order(point: Vector) -> tuple[float, float, float]:
    return _to_cm(point[2]), _to_cm(point[0]), _to_cm(point[1])
