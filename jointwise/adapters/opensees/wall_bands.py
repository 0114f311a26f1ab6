"""Gathers wall elements and upright shells into bands, each of which is recorded as if it were a column.

A sheet is the connected elements of one upright plane. It is cut at every height that none of them straddles, and
each connected piece between two cuts is a band, with any trusses that stand for its upright bars.
Everything is in the model's own units and axes.
"""

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from jointwise.adapters.opensees.groups import Groups
from jointwise.adapters.opensees.recording import Build, DomainElement
from jointwise.model.geometry import AXES, Vector, cross, direction, dot, minus, moved, unit

_PARALLEL = math.cos(math.radians(0.5))
_UPRIGHT = math.sin(math.radians(1))
_LEVEL = 1e-3  # of an element's height


class Band(NamedTuple):
    tag: int  # of its rows among the members': its first element's, or for a `Sheet.foot` one that no element has
    elements: tuple[int, ...]
    foot: Vector  # the middle of its lower edge
    top: Vector
    along: Vector
    length: float  # zero for a line element, whose nodes do not show it
    nodes: tuple[frozenset[int], frozenset[int]]  # on its lower and its upper edge


class Sheet(NamedTuple):
    rows: tuple[tuple[Band, ...], ...]  # from the bottom
    foot: Band | None  # the lowest row as a whole, where that is several bands


def is_wall_element(element: DomainElement) -> bool:
    return "mvlem" in element.kind.casefold()


def is_shell(element: DomainElement) -> bool:
    return "shell" in element.kind.casefold() and len(element.nodes) >= 3


def is_truss(element: DomainElement) -> bool:
    return "truss" in element.kind.casefold() and len(element.nodes) == 2


def outer_nodes(element: DomainElement) -> tuple[int, ...]:
    """Without those that a wall element makes for itself."""
    if not is_wall_element(element):
        return element.nodes
    return element.nodes[: 4 if "3d" in element.kind.casefold() else 2]


def corners(element: DomainElement) -> tuple[int, ...]:
    """In order round it."""
    nodes = outer_nodes(element)
    return (*nodes[:2], *nodes[:1:-1]) if is_wall_element(element) else nodes[:4]


def vertical_axis(build: Build) -> int:
    """1 or 2: the axis on which the model stands on its supports. It must be known before any load is."""
    if build.ndm == 2:
        return 1
    votes = [0.0, 0.0, 0.5]
    for name, arguments in build.commands:
        if name == "rigidDiaphragm":
            return 1 if arguments[0] == 2 else 2
    for element in build.elements.values():
        if is_wall_element(element):
            rise = minus(*(build.nodes[tag] for tag in outer_nodes(element)[::2]))
            votes[1 if abs(rise[1]) > abs(rise[2]) else 2] += 1
    for axis in (1, 2):
        heights = [place[axis] for place in build.nodes.values()]
        low, high = min(heights), max(heights)
        fixed = [build.nodes[tag][axis] for tag, dofs in build.fixed.items() if axis + 1 in dofs]
        if fixed and high > low:
            votes[axis] += 10 * sum(height - low < 0.1 * (high - low) for height in fixed) / len(fixed)
    return 1 if votes[1] > votes[2] else 2


def _run(build: Build, element: DomainElement, up: Vector) -> Vector | None:
    """The level direction in an upright element's plane; None for any other element."""
    points = [build.nodes[tag] for tag in corners(element)]
    if len(points) == 2:
        rise = minus(points[1], points[0])
        # As the y axis of a 2D column that is drawn upwards.
        return (-1.0, 0.0, 0.0) if abs(rise[0]) < _UPRIGHT * abs(rise[1]) else None
    normal = cross(minus(points[2], points[0]), minus(points[-1], points[1]))
    if not any(normal) or abs(dot(unit(normal), up)) > _UPRIGHT:
        return None
    if is_wall_element(element) and abs(dot(direction(points[0], points[1]), up)) > _UPRIGHT:
        return None  # its fibres do not run upwards
    run = unit(cross(normal, up))
    return run if next(part for part in run if abs(part) > 0.1) > 0 else (-run[0], -run[1], -run[2])


def find_sheets(build: Build) -> list[Sheet]:
    others = sorted(pair for pair in build.elements.items() if not pair[1].is_frame)
    plates = {tag: each for tag, each in others if is_wall_element(each) or is_shell(each)}
    if not plates:
        return []
    up = AXES[vertical_axis(build)]
    runs = {tag: run for tag, element in plates.items() if (run := _run(build, element, up))}
    sheets = Groups()
    planes_at: dict[int, list[int]] = {}
    for tag, run in runs.items():
        for node in outer_nodes(plates[tag]):
            seen = planes_at.setdefault(node, [])
            alike = [other for other in seen if abs(dot(runs[other], run)) > _PARALLEL]
            sheets.join([tag, *alike])
            seen += [] if alike else [tag]
    bars = _upright_trusses(build, up)
    return [_sheet(build, tags, runs[first], up, bars) for first, tags in sheets.sorting(runs).items()]


def _upright_trusses(build: Build, up: Vector) -> dict[int, list[tuple[int, int]]]:
    """By the lower node: each one's tag and its upper node."""
    found: dict[int, list[tuple[int, int]]] = {}
    for tag, element in sorted(build.elements.items()):
        if is_truss(element):
            low, high = sorted(element.nodes, key=lambda node: dot(build.nodes[node], up))
            run = minus(build.nodes[high], build.nodes[low])
            if dot(run, up) > _PARALLEL * math.hypot(*run):
                found.setdefault(low, []).append((tag, high))
    return found


def _with_bars(band: Band, bars: dict[int, list[tuple[int, int]]]) -> Band:
    """Takes them out of `bars`, so that one at a corner counts in one wall only."""
    own = []
    for node in sorted(band.nodes[0] & bars.keys()):
        own += [tag for tag, upper in bars[node] if upper in band.nodes[1]]
        bars[node] = [bar for bar in bars[node] if bar[1] not in band.nodes[1]]
    return band._replace(elements=(*band.elements, *own))


def connected(build: Build, tags: Sequence[int]) -> list[list[int]]:
    """The elements, in the groups that share nodes."""
    groups, first_at = Groups(), dict[int, int]()
    for tag in tags:
        groups.join([tag, *(first_at.setdefault(node, tag) for node in outer_nodes(build.elements[tag]))])
    return list(groups.sorting(tags).values())


def _between_cuts(build: Build, tags: Sequence[int], up: Vector) -> Iterator[list[int]]:
    spans = {}
    for tag in tags:
        heights = [dot(build.nodes[node], up) for node in corners(build.elements[tag])]
        spans[tag] = (min(heights), max(heights))
    starts: list[float] = []
    reached = -math.inf
    for low, high in sorted(spans.values()):
        if low >= reached - _LEVEL * (high - low):
            starts.append(low)
        reached = max(reached, high)
    rows: list[list[int]] = [[] for _ in starts]
    for tag, (low, high) in spans.items():
        rows[bisect_right(starts, (low + high) / 2) - 1].append(tag)
    yield from rows


def _sheet(
    build: Build, tags: Sequence[int], along: Vector, up: Vector, bars: dict[int, list[tuple[int, int]]]
) -> Sheet:
    rows = list(_between_cuts(build, tags, up))
    bands = tuple(
        tuple(_with_bars(_band(build, piece, along, up), bars) for piece in connected(build, row)) for row in rows
    )
    whole = _band(build, rows[0], along, up)._replace(elements=tuple(tag for band in bands[0] for tag in band.elements))
    return Sheet(bands, whole._replace(tag=-2 - whole.tag) if len(bands[0]) > 1 else None)


def _band(build: Build, tags: Sequence[int], along: Vector, up: Vector) -> Band:
    points = {node: build.nodes[node] for tag in tags for node in outer_nodes(build.elements[tag])}
    places, heights = ({node: dot(point, axis) for node, point in points.items()} for axis in (along, up))
    start, end, low, high = min(places.values()), max(places.values()), min(heights.values()), max(heights.values())
    first = next(iter(points))
    foot = moved(moved(points[first], along, (start + end) / 2 - places[first]), up, low - heights[first])
    lower, upper = (
        frozenset(node for node, height in heights.items() if abs(height - edge) <= 2 * _LEVEL * (high - low))
        for edge in (low, high)
    )
    return Band(min(tags), tuple(tags), foot, moved(foot, up, high - low), along, end - start, (lower, upper))


def recorded_bands(sheets: Sequence[Sheet]) -> list[Band]:
    wholes = [sheet.foot for sheet in sheets if sheet.foot]
    return [band for sheet in sheets for row in sheet.rows for band in row] + wholes
