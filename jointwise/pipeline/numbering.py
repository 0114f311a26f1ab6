"""Numbers for values that repeat, so that long columns can be sorted, counted and written as arrays."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import count
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from jointwise.model.forces import Array

T = TypeVar("T")
K = TypeVar("K", bound=Hashable)
Numbers = NDArray[np.intp]
Texts = tuple[Numbers, Sequence[str]]  # a column that holds each text once: (the number of each cell's text, the texts)


class Numbering(dict[K, int]):
    """Gives each distinct value the next number; as a list, it is the values in that order."""

    def __missing__(self, value: K) -> int:
        number = self[value] = len(self)
        return number


def numbered(keys: Iterable[Hashable] | Numbers) -> tuple[Numbers, Numbers]:
    """Equal keys get one number, counting as they appear: (each key's number, each number's first place)."""
    if isinstance(keys, np.ndarray):
        _, firsts, inverse = np.unique(keys, return_index=True, return_inverse=True)
        first_places = firsts[inverse]
    else:
        first_places = np.fromiter(map(dict[Hashable, int]().setdefault, keys, count()), np.intp)
    is_first = first_places == np.arange(len(first_places))
    return (np.cumsum(is_first) - 1)[first_places], np.flatnonzero(is_first)


def identities(objects: Sequence[object]) -> Numbers:
    return np.fromiter(map(id, objects), np.uintp, len(objects)).view(np.intp)


def picked(values: Sequence[T], places: Numbers) -> list[T]:
    """As `values[places]` of an array."""
    if len(places) < len(values):
        return list(map(values.__getitem__, places.tolist()))
    found: list[T] = np.fromiter(values, object, len(values))[places].tolist()  # faster, but touches every value
    return found


def distinct(values: Sequence[K]) -> tuple[Numbers, list[K]]:
    """(each value's number, the value of each number)."""
    numbers, firsts = numbered(values)
    return numbers, picked(values, firsts)


def written(values: Array, write: Callable[[float], str]) -> Texts:
    """Equal values are written once."""
    unique, numbers = np.unique(values.ravel(), return_inverse=True)
    return numbers, list(map(write, unique.tolist()))


def places_of(numbers: Numbers) -> list[Numbers]:
    """For each number, where it stands."""
    return np.split(np.argsort(numbers, kind="stable"), np.cumsum(np.bincount(numbers))[:-1])
