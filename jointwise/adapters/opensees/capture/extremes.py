"""Keeps, of any number of steps, those at which something is at its greatest or its least."""

from itertools import product

import numpy as np

from jointwise.adapters.opensees.recording import Rows
from jointwise.model.forces import Array, Integers

_AT_ONCE = 128  # items scored together, to stay in the cache


def directions(ndm: int, ends: int, *, any_axis: bool = False) -> Array:
    """Weights on the forces at each end: every component alone, and the mixes of axial force and moments.

    The axial force is the first of an end's components, or with `any_axis` whichever is vertical.
    """
    size = 3 * (ndm - 1)
    moments = (2,) if ndm == 2 else (3, 4, 5) if any_axis else (4, 5)
    axials = range(1, ndm) if any_axis else (0,)
    weights = (-2, -1, 0, 1, 2) if ndm == 2 else (-1, 0, 1)
    found = {tuple(row) for row in np.eye(size)}
    for axial in axials:
        bending = [moment for moment in moments if ndm == 2 or moment != axial + 3]
        for mix in product(weights, repeat=1 + len(bending)):
            # Each is used both ways, so one of every opposite pair is enough.
            if mix > (0,) * len(mix):
                row = np.zeros(size)
                row[[axial, *bending]] = np.array(mix) / max(map(abs, mix))
                found.add(tuple(row))
    return np.asarray(np.kron(np.eye(ends), np.array(sorted(found))), dtype=np.float64)


class Extremes:
    """Rows of many items. The last step is always kept.

    The `shared` directions weigh each value by its range, so that they spread round the path whatever the units.
    An item's `own` directions (items, directions, values) weigh the values as they are.
    """

    def __init__(self, tags: list[int], shared: Array, own: Array) -> None:
        self._tags = np.array(tags, dtype=np.int64)
        self._shared = np.pad(shared, ((0, 0), (0, own.shape[2] - shared.shape[1])))
        self._own = own
        self._values: Array = np.empty((len(tags), own.shape[2], 0))
        self._steps: Integers = np.empty((len(tags), 0), dtype=np.int64)

    def add(self, steps: Integers, values: Array, *, keep_all: bool = False) -> None:
        """`values` is (items, values, steps)."""
        all_steps = np.concatenate([self._steps, np.broadcast_to(steps, (len(self._tags), len(steps)))], axis=1)
        if keep_all or all_steps.shape[1] <= 1 or not len(self._tags):
            self._steps, self._values = all_steps, np.concatenate([self._values, values], axis=2)
            return
        kept_steps, kept_values = [], []
        for start in range(0, len(self._tags), _AT_ONCE):
            part = slice(start, start + _AT_ONCE)
            candidates = np.concatenate([self._values[part], values[part]], axis=2)
            chosen = self._choose(candidates, self._own[part])
            kept_steps.append(np.take_along_axis(all_steps[part], chosen, axis=1))
            kept_values.append(np.take_along_axis(candidates, chosen[:, None, :], axis=2))
        self._steps, self._values = np.concatenate(kept_steps), np.concatenate(kept_values)

    def _choose(self, candidates: Array, own: Array) -> Integers:
        ranges = np.ptp(candidates, axis=2)
        ranges = np.maximum(ranges, 1e-12 * ranges.max(axis=1, keepdims=True) + 1e-100)
        scores = np.concatenate([self._shared / ranges[:, None, :], own], axis=1) @ candidates
        last = np.full((len(candidates), 1), candidates.shape[2] - 1)
        return np.concatenate([scores.argmax(axis=2), scores.argmin(axis=2), last], axis=1)

    def rows(self) -> Rows:
        """By item, then by step, each once."""
        order = np.argsort(self._steps, axis=1, kind="stable")
        steps = np.take_along_axis(self._steps, order, axis=1)
        items, places = np.nonzero(np.diff(steps, axis=1, append=-1))
        return Rows(self._tags[items], steps[items, places], self._values[items, :, order[items, places]])
