"""A plan of each level, or a plane frame's elevation, with each element's utilization written on it."""

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import accumulate, product

import numpy as np

from jointwise.model.results import CheckedElement, Status
from jointwise.pipeline.outcome import Outcome
from jointwise.reports.sheets.binder import shown_ratio
from jointwise.reports.sheets.layout import Layout, layout
from jointwise.reports.sheets.shades import CONTEXT, MARKS, shade_of
from jointwise.reports.sketches import Figure
from jointwise.reports.sketches.canvas import CHAIN, FORCE, INK, MUTED, Canvas, Point, Scale

_WIDTH, _TALLEST = 680, 330
_MOST_DRAWN = 10_000
_LEAST_SCALE_FOR_PASSES = 7  # pixels to a metre
_LABEL_CELL = 5
_CORNERS = np.array([(1.0, *signs) for signs in product((-1.0, 1.0), repeat=3)])


def key_plans(outcome: Outcome) -> tuple[list[Figure], int]:
    """The drawings, and how many levels of a very large model have none."""
    elements = outcome.found
    places = layout(elements)
    if not places.placed:
        return [], 0
    if np.ptp(places.prisms[:, 0, 1]) < 0.7:
        return [Figure(_drawing(outcome, places, list(range(len(places.placed))), 2), "Elevation")], 0
    on_level: dict[str, list[int]] = defaultdict(list)
    for place, number in enumerate(places.placed):
        on_level[elements[number].identity.level].append(place)
    worst = {
        level: max(map(_badness, checked))
        for level, shown in on_level.items()
        if (checked := [outcome.elements[n] for place in shown if (n := places.placed[place]) < len(outcome.elements)])
    }
    levels = sorted(worst, key=worst.__getitem__, reverse=True)
    fitting = sum(drawn <= _MOST_DRAWN for drawn in accumulate(len(on_level[level]) for level in levels))
    kept = sorted(levels[: max(fitting, 1)], key=lambda level: places.prisms[on_level[level], 0, 2].mean())
    plans = [Figure(_drawing(outcome, places, on_level[level], 1), f"Plan {level}".strip()) for level in kept]
    return plans, len(levels) - len(kept)


def _drawing(outcome: Outcome, places: Layout, shown: list[int], upwards: int) -> str:
    """`upwards` is the axis of the layout that runs up the page."""
    import shapely

    corners = (_CORNERS @ places.prisms[shown])[:, :, [0, upwards]]
    low, high = corners.min(axis=(0, 1)) - 0.3, corners.max(axis=(0, 1)) + 0.3
    spans = high - low
    height = min(_TALLEST * (2 if len(shown) > 400 else 1), (_WIDTH - 130) * spans[1] / spans[0], 45 * spans[1])
    canvas = Canvas(_WIDTH, math.ceil(height) + 44)
    scale = Scale.fitting([(low[0], low[1]), (high[0], high[1])], (75, 32, _WIDTH - 55, 32 + height))
    rules = [(line.name, line.axis, line.at) for line in places.grid if upwards == 1 or line.axis == 0]
    rules += [(level.name, 1, level.elevation) for level in outcome.levels if upwards == 2]
    _rule(
        canvas, scale, [rule for rule in rules if low[rule[1]] <= rule[2] <= high[rule[1]]], low.tolist(), high.tolist()
    )

    drawn: list[tuple[CheckedElement, list[Point]]] = []
    hulls = shapely.convex_hull(shapely.multipoints(corners))
    for at in np.argsort(-shapely.area(hulls), kind="stable").tolist():
        number, points = places.placed[shown[at]], scale.all(map(tuple, shapely.get_coordinates(hulls[at]).tolist()))
        if number < len(outcome.elements):
            drawn.append((outcome.elements[number], points))
        else:
            canvas.polygon(points, f"rgb{CONTEXT.colour}", "#c2c9d1", 0.4)
    # A column and its joint cover one another in plan; the worse of the two shows.
    for checked, points in sorted(drawn, key=lambda pair: (-round(_length(pair[1])), _badness(pair[0]))):
        canvas.polygon(points, f"rgb{shade_of(checked.status, checked.utilization).colour}", MUTED, 0.4)
    _label(canvas, [pair for pair in drawn if scale.x >= _LEAST_SCALE_FOR_PASSES or pair[0].status is not Status.PASS])
    return canvas.svg()


def _length(points: Sequence[Point]) -> float:
    return max(math.dist(points[0], point) for point in points)


def _badness(checked: CheckedElement) -> tuple[int, float]:
    return checked.status.severity, checked.utilization or 0.0


def _rule(
    canvas: Canvas, scale: Scale, rules: list[tuple[str, int, float]], low: list[float], high: list[float]
) -> None:
    named = [math.inf, math.inf]
    for name, axis, at in rules:
        start, end = (scale(low[0], at), scale(high[0], at)) if axis else (scale(at, high[1]), scale(at, low[1]))
        start = (start[0] - 8, start[1]) if axis else (start[0], start[1] - 12)
        canvas.line(start, end, colour="#c2c9d1", weight=0.5, dash=CHAIN)
        if abs(start[axis] - named[axis]) >= 11:
            named[axis] = start[axis]
            place, anchor = ((start[0] - 4, start[1]), "end") if axis else ((start[0], start[1] - 8), "middle")
            canvas.text(place, name, anchor=anchor, colour=MUTED, size=9)


def _label(canvas: Canvas, drawn: list[tuple[CheckedElement, list[Point]]]) -> None:
    """The worst first, and only where there is room. What is small is labelled beside itself, with its initial."""
    taken: set[tuple[int, int]] = set()
    for checked, points in sorted(drawn, key=lambda pair: _badness(pair[0]), reverse=True):
        xs, ys = zip(*points, strict=True)
        x, y, wide, tall = (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2, max(xs) - min(xs), max(ys) - min(ys)
        status, ratio = checked.status, shown_ratio(checked.utilization)
        text = ratio if status is Status.PASS else MARKS[status] + f" {ratio}".rstrip() * (status is Status.FAIL)
        is_small = max(wide, tall) < 2.5 * min(wide, tall)
        text = f"{checked.id[0]} {text}" if is_small and text else text
        half = 2.1 * len(text)
        beside = [(x + side * (wide / 2 + half + 2), y + up * (tall / 2 + 5)) for up in (-1, 1) for side in (1, -1)]
        along = [(x, y - tall / 2 - 5), (x, y + tall / 2 + 5)] if wide > tall else [(x + wide / 2 + half + 2, y)]
        for place in beside if is_small else along:
            columns = range(round((place[0] - half) / _LABEL_CELL), round((place[0] + half) / _LABEL_CELL) + 1)
            cells = set(
                product(columns, range(round((place[1] - 3) / _LABEL_CELL), round((place[1] + 3) / _LABEL_CELL) + 1))
            )
            if text and taken.isdisjoint(cells):
                taken |= cells
                canvas.text(place, text, colour=FORCE if status is Status.FAIL else INK, size=8)
                break
