"""Equal elements, which differ only in their forces and so are checked in one evaluation.

A value that depends on forces is an array whose last axis has an entry for each element: (elements,) or
(cases, elements). Where a check must go two ways, the group is divided and each part starts the check again.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any, TypeVar

import numpy as np

from jointwise.model.elements import Element

T = TypeVar("T")


class Diverged(Exception):
    """The elements cannot go on together. Those with equal `keys` can."""

    def __init__(self, keys: Iterable[Hashable]) -> None:
        super().__init__()
        self.keys = keys


class Group:
    def __init__(self, elements: Sequence[Element]) -> None:
        self.elements = elements
        self._remembered: dict[Hashable, Any] = {}
        self._inherited: list[tuple[dict[Hashable, Any], Any]] = []  # from larger groups, with our places in them
        self._parts: dict[tuple[int, ...], Group] = {}

    def divided(self, keys: Iterable[Hashable]) -> list[tuple[list[int], "Group"]]:
        """The parts, each with its elements' places in this group."""
        places: dict[Hashable, list[int]] = defaultdict(list)
        for place, key in enumerate(keys):
            places[key].append(place)
        return [(chosen, self._part(chosen)) for chosen in places.values()]

    def _part(self, chosen: list[int]) -> "Group":
        if (part := self._parts.get(key := tuple(chosen))) is None:
            part = self._parts[key] = Group([self.elements[place] for place in chosen])
            part._inherited = [(self._remembered, np.array(chosen))]
            part._inherited += [(remembered, places[chosen]) for remembered, places in self._inherited]
        return part

    def remember(self, key: Hashable, work: Callable[[], T]) -> T:
        """What `work` gives, unless this group or one that it came from has worked it out."""
        if key not in self._remembered:
            known, places = next((each for each in self._inherited if key in each[0]), ({}, None))
            self._remembered[key] = _share(known[key], places) if known else work()
        return self._remembered[key]  # type: ignore[no-any-return]


def _share(value: Any, places: Any) -> Any:
    """Some elements' share of a group's value."""
    if hasattr(value, "share"):
        return value.share(places)
    if isinstance(value, np.ndarray):
        return value.take(places, axis=-1)
    if isinstance(value, list | tuple):
        return getattr(value, "_make", type(value))([_share(each, places) for each in value])
    return value


def greatest_row(values: Any) -> Any:
    """For (rows, elements). A NaN comes before any number; rows that differ by rounding tie, and the first wins."""
    top = values.max(axis=0)
    return ((values >= top * (1 - np.copysign(1e-9, top))) | np.isnan(values)).argmax(axis=0)


def at_rows(values: Any, rows: Any) -> Any:
    """From (rows, elements) or (rows, k, elements), each element's own row: (elements,) or (k, elements)."""
    return values[rows, ..., np.arange(len(rows))].T


def by_element(columns: Sequence[list[T]]) -> list[tuple[T, ...]]:
    """From lists with an entry for each element, or with one for them all, to a tuple for each element."""
    count = max(map(len, columns), default=0)
    if count > 1:
        columns = [column * count if len(column) == 1 else column for column in columns]
    return list(zip(*columns, strict=True))
