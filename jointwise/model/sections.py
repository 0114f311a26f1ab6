"""Turns a modelled section into facts, the same way for every source."""

from collections.abc import Sequence
from functools import lru_cache

from jointwise.model.bars import Bar, Bars
from jointwise.model.facts import Facts
from jointwise.model.vocabulary.sections import (
    BOTTOM,
    COLUMN_BARS,
    DEPTH,
    DIAMETER,
    EDGE_DISTANCE,
    MID_DEPTH,
    TOP,
    WIDTH,
)

_ON_THE_LINE = 1e-3  # of the depth


@lru_cache(maxsize=4096, typed=True)  # rounding is slow, and a building repeats its lengths
def snapped(length: float) -> float:
    """Without the noise of rotations and conversions, so that equal sections compare equal."""
    return round(length, 9) + 0.0


def _group(bars: Sequence[Bar], width: float, depth: float, counted: bool) -> Bars:
    tidied = (Bar(bar.area, bar.diameter, snapped(bar.x), snapped(bar.y), bar.fy) for bar in bars)
    return Bars(tuple(sorted(tidied, key=lambda bar: (bar.y, bar.x, bar.area))), (width, depth), counted)


def centroid_y(bars: Sequence[Bar]) -> float:
    return sum(bar.area * bar.y for bar in bars) / sum(bar.area for bar in bars)


def beam_facts(width: float, depth: float, bars: Sequence[Bar] = (), *, counted: bool = True) -> Facts:
    """A beam's size and bars. A half of the depth without bars stays unknown: models often omit them."""
    width, depth = snapped(width), snapped(depth)
    top = [bar for bar in bars if bar.y > _ON_THE_LINE * depth]
    bottom = [bar for bar in bars if bar.y < -_ON_THE_LINE * depth]
    middle = [bar for bar in bars if abs(bar.y) <= _ON_THE_LINE * depth]
    groups = {TOP: top, BOTTOM: bottom, MID_DEPTH: middle}
    edges = [snapped(depth / 2 - abs(centroid_y(half))) for half in (top, bottom) if half]
    return Facts.of(
        {WIDTH: width, DEPTH: depth, EDGE_DISTANCE: max(edges, default=None)}
        | {key: _group(group, width, depth, counted) for key, group in groups.items() if group}
    )


def column_facts(
    width: float, depth: float, bars: Sequence[Bar] = (), *, circular: bool = False, counted: bool = True
) -> Facts:
    """A column's size and bars. A round column's diameter is its `depth`."""
    width, depth = snapped(width), snapped(depth)
    size = Facts.of({DIAMETER: depth} if circular else {WIDTH: width, DEPTH: depth})
    if not bars:
        return size
    if circular:
        edge = depth / 2 - max(abs(complex(bar.x, bar.y)) for bar in bars)
    else:
        edge = min(min(width / 2 - abs(bar.x), depth / 2 - abs(bar.y)) for bar in bars)
    return size.merged(Facts.of({COLUMN_BARS: _group(bars, width, depth, counted), EDGE_DISTANCE: snapped(edge)}))
