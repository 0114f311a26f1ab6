"""Finds the sets of bars that stand for more bars than are drawn. Too little steel would flatter a joint."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

import numpy as np
import shapely

from jointwise.adapters.ifc.context import Context
from jointwise.adapters.ifc.properties import Description, set_of
from jointwise.model.solids import Rebar

# "4Ø20", "Top 3-#8", "12 x T16"; but not the mark in "Pos 12 Ø20".
_COUNT_IN_NAME = re.compile(
    r"(?i)(?P<mark>\b(?:pos|position|mark|no|nr|n|shape|bar|rebar|set|layer|level)\W*)?(?<![\w.,#@/øφϕ⌀∅])"
    r"(?P<count>\d{1,3})(?:\s?[-x×]?\s?(?:[#øφϕ⌀∅]\s?|(?:db|[dhnty])(?=\d\d?(?!\d)))\d|\s?[-x×]\s?\d\dM\b)"
)
_IN_ONE_SET = 1.0  # the farthest that a bar lies from the next of its set
_UNIT_SLIPS = (100, 144)  # an area in mm² for cm², or in in² for ft²


class BarCounts:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._drawn: dict[str | int, list[Rebar]] = defaultdict(list)
        self._stated: dict[str | int, float] = defaultdict(float)
        self._named: dict[str, list[Rebar]] = defaultdict(list)

    def add(self, entity: Any, described: Description, bars: Sequence[Rebar]) -> None:
        its_set = set_of(entity)
        by_area = _count_by_area((getattr(entity, "CrossSectionArea", None) or 0.0) * self._context.units.area, bars)
        by_property = self._context.properties.count_of(entity, described.kind)
        self._stated[its_set] = max(self._stated[its_set], by_property, by_area)
        self._drawn[its_set] += bars
        name = next(filter(count_in_name, described.names), "")
        if count_in_name(name) > len(bars):
            self._named[name] += bars

    def short_sets(self) -> Iterator[tuple[Sequence[Rebar], float]]:
        """The bars that are drawn of each set that states more, and the count that it states."""
        for its_set, bars in self._drawn.items():
            if self._stated[its_set] > len(bars):
                yield bars, self._stated[its_set]
        for name, alike in self._named.items():
            count = count_in_name(name)
            yield from ((bars, count) for bars in _side_by_side(alike, count) if count > len(bars))


@cache
def count_in_name(name: str) -> int:
    return next((int(match["count"]) for match in _COUNT_IN_NAME.finditer(name) if not match["mark"]), 0)


def _count_by_area(area: float, bars: Sequence[Rebar]) -> int:
    """CrossSectionArea may be that of a whole group. Any other figure than a plain multiple is a slip."""
    ratio = area / bars[0].area
    count = round(ratio)
    return count if count < 200 and count not in _UNIT_SLIPS and abs(ratio - count) < 0.08 else 0


def _side_by_side(bars: Sequence[Rebar], count: int) -> list[list[Rebar]]:
    """Bars of one name, as sets: each may have been exported on its own, and other members have the same name."""
    rows: dict[tuple[object, ...], list[Rebar]] = defaultdict(list)
    for bar in bars:
        legs = np.diff(bar.path, axis=0)
        lengths = np.linalg.norm(legs, axis=1).round(4)
        along = np.abs(legs[lengths.argmax()] / lengths.max()).round(1)
        # One top bar and one bottom bar are not the two of "2Ø20".
        is_pair = count == 2 and along[2] < 0.5 and lengths.max() > 0.5 * lengths.sum()
        rows[(*along.tolist(), is_pair and round(float(bar.path[:, 2].max()) + 1e-4, 2))].append(bar)
    return [group for row in rows.values() for group in _clusters(row)]


def _clusters(bars: list[Rebar]) -> Iterator[list[Rebar]]:
    centres = np.array([(bar.path.min(axis=0) + bar.path.max(axis=0)) / 2 for bar in bars])
    tree, is_taken = shapely.STRtree(np.asarray(shapely.points(centres[:, :2]))), np.zeros(len(bars), dtype=bool)
    for first in range(len(bars)):
        if not is_taken[first]:
            is_taken[first], cluster = True, [first]
            for index in cluster:
                near = tree.query(shapely.box(*(centres[index, :2] - _IN_ONE_SET), *(centres[index, :2] + _IN_ONE_SET)))
                near = near[~is_taken[near] & (np.linalg.norm(centres[near] - centres[index], axis=1) <= _IN_ONE_SET)]
                is_taken[near] = True
                cluster += near.tolist()
            yield [bars[index] for index in cluster]
