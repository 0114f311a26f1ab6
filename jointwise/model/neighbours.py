"""Finds what lies near what, for many things at once, through a grid of cells."""

from itertools import product

import numpy as np

from jointwise.model.forces import Array, Integers

_HASH = np.array([73_856_093_000_003, 19_349_663_000_017, 83_492_791], dtype=np.int64)


def cell_of(points: Array, size: float) -> Integers:
    return np.floor(points / size).astype(np.int64)


def cell_keys(cells: Integers) -> Integers:
    """One number for each cell. Two cells may share one, if rarely."""
    return cells @ _HASH


def counted_off(counts: Integers) -> tuple[Integers, Integers]:
    """Each index as often as its count, and beside it 0, 1, 2..."""
    indices = np.repeat(np.arange(len(counts)), counts)
    return indices, np.arange(len(indices)) - (np.cumsum(counts) - counts)[indices]


def equal_pairs(first: Integers, second: Integers) -> tuple[Integers, Integers]:
    """The indices of all pairs of equal keys."""
    order = np.argsort(second)
    low, high = (np.searchsorted(second[order], first, side) for side in ("left", "right"))
    here, number = counted_off(high - low)
    return here, order[low[here] + number]


def near_pairs(first: Array, second: Array, reach: float) -> tuple[Integers, Integers]:
    """The indices of all pairs of points within `reach`."""
    corners = cell_of(first - reach, 2 * reach)
    around = np.concatenate([cell_keys(corners + step) for step in product((0, 1), repeat=3)])
    here, there = equal_pairs(around, cell_keys(cell_of(second, 2 * reach)))
    here %= max(len(first), 1)
    close = np.linalg.norm(first[here] - second[there], axis=1) <= reach
    return here[close], there[close]
