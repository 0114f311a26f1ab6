"""Stores many values of the model's classes by column, and makes any one of them again without the rest.

It takes data classes, named tuples and enums of `jointwise.model`, tuples, Facts and arrays of floats.
Unlike unpickling, reading can make nothing but our own data. A column is JSON, and `at` is where an array starts
among the numbers that are stored beside it:

    ["plain", values]   ["floats", at]   ["mixed", at each value's kind, a column for each kind]
    ["objects", at each value's number]

An object is stored once however many hold it, in a batch of its class: (the number of its first object, its class,
the columns of their parts).
"""

import math
import zlib
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import fields, is_dataclass
from enum import Enum
from functools import cache
from itertools import chain
from operator import attrgetter
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

from jointwise.checks.calc import Basis
from jointwise.model.discovery import declared
from jointwise.model.elements import Identity
from jointwise.model.facts import Facts
from jointwise.model.vocabulary import all_keys
from jointwise.pipeline.numbering import Numbers, distinct, identities, numbered, picked, places_of
from jointwise.version import __version__

Column = list[Any]
Batch = tuple[int, int, list[Any]]

_FLOAT, _WHOLE = np.dtype("<f8"), np.dtype("<i8")
_PLAIN = frozenset((str, float, int, bool, type(None)))
_ARRAYS_AT_ONCE = 200
_ONLY_DRAWN = ((Identity, "box"), (Identity, "grids"))  # left out, since no sheet shows them


def _field_names(kind: Any) -> Sequence[str]:
    if not is_dataclass(kind):
        return getattr(kind, "_fields", ())
    return [field.name for field in fields(kind) if field.init and (kind, field.name) not in _ONLY_DRAWN]


@cache
def _classes() -> list[Any]:
    ours = [kind for kind in declared("jointwise.model", type) if kind.__module__.startswith("jointwise.model")]
    data = [kind for kind in [*ours, Basis] if _field_names(kind) or issubclass(kind, Enum)]
    return [tuple, np.ndarray, Facts, *data]


@cache
def version() -> str:
    """It changes with the release, and with any change to the classes or keys."""
    shapes = [(kind.__module__, kind.__name__, _field_names(kind)) for kind in _classes()]
    return f"{__version__} {zlib.crc32(repr((shapes, all_keys())).encode()):x}"


class Packer:
    def __init__(self, numbers: IO[bytes]) -> None:
        self.batches: list[Batch] = []
        self._numbers, self._size = numbers, 0
        self._objects = 0
        self._met: dict[type, tuple[Numbers, Numbers]] = {}  # the identities of those stored, and their numbers
        self._alive: list[object] = []  # an id is only unique while its object lives
        self._keys = {key: number for number, key in enumerate(all_keys())}

    def column(self, values: list[Any]) -> Column:
        kinds = set(map(type, values))
        if kinds <= {float, np.float64}:
            return ["floats", self._stored(np.array(values, _FLOAT))]
        if kinds <= _PLAIN:
            return ["plain", values]
        if len(kinds) > 1:
            kind_of = numbered(map(type, values))[0]
            columns = [self.column(picked(values, places)) for places in places_of(kind_of)]
            return ["mixed", self._stored(kind_of), columns]
        (kind,) = kinds
        if issubclass(kind, np.generic):
            return ["plain", [value.item() for value in values]]
        return ["objects", self._stored(self._numbered(kind, values))]

    def _numbered(self, kind: type, values: list[Any]) -> Numbers:
        """Stores those that are new."""
        met, numbers = self._met.get(kind, (np.empty(0, np.intp),) * 2)
        ids = np.concatenate([met, identities(values)])
        place_of, firsts = numbered(ids)
        new = values if len(firsts) == len(ids) else picked(values, firsts[len(met) :] - len(met))
        first, self._objects = self._objects, self._objects + len(new)
        numbers = np.concatenate([numbers, np.arange(first, self._objects)])
        if kind is not tuple:  # they are too many to search again, and what they hold is stored once anyway
            self._met[kind] = ids[firsts], numbers
        if new:
            self._alive.append(new)
            self.batches.append((first, _classes().index(kind), parts := list[Any]()))
            parts += self._parts(kind, new)
        return numbers[place_of[len(met) :]]

    def _parts(self, kind: Any, objects: list[Any]) -> list[Any]:
        if kind is tuple:
            return [self._bounds(map(len, objects)), self.column(list(chain.from_iterable(objects)))]
        if kind is np.ndarray:
            shape_of, shapes = distinct([array.shape for array in objects])
            bounds, start = self._bounds(picked(list(map(math.prod, shapes)), shape_of)), self._size
            for first in range(0, len(objects), _ARRAYS_AT_ONCE):
                self._stored(np.concatenate(objects[first : first + _ARRAYS_AT_ONCE], axis=None, dtype=_FLOAT))
            return [bounds, start, self._stored(shape_of), shapes]
        if kind is Facts:
            # Equal facts are often separate objects.
            equal_of, unlike = distinct(objects)
            entries = [tuple((self._keys[key], *fact) for key, *fact in facts.entries()) for facts in unlike]
            return [self._stored(equal_of), self.column([facts.owner for facts in unlike]), self.column(entries)]
        names = ["value"] if issubclass(kind, Enum) else _field_names(kind)
        return [self.column(list(map(attrgetter(name), objects))) for name in names]

    def _bounds(self, sizes: Iterable[int]) -> int:
        return self._stored(np.cumsum(np.fromiter(chain([0], sizes), _WHOLE)))

    def _stored(self, array: NDArray[Any]) -> int:
        at, self._size = self._size, self._size + len(array)
        self._numbers.write(array.astype(_FLOAT if array.dtype.kind == "f" else _WHOLE, copy=False).data)
        return at


class Unpacker:
    def __init__(self, batches: list[Batch], numbers: bytes) -> None:
        self._batches = batches
        self._floats, self._wholes = np.frombuffer(numbers, _FLOAT), np.frombuffer(numbers, _WHOLE)
        self._object = cache(self._made)

    def value(self, column: Column, row: int) -> Any:
        match column:
            case ["plain", values]:
                return values[row]
            case ["floats", at]:
                return float(self._floats[at + row])
            case ["mixed", at, columns]:
                kind = self._wholes[at + row]
                return self.value(columns[kind], int(np.count_nonzero(self._wholes[at : at + row] == kind)))
            case ["objects", at]:
                return self._object(int(self._wholes[at + row]))
        raise ValueError("not a column")

    def _made(self, number: int) -> Any:
        first, tag, parts = self._batches[bisect_right(self._batches, number, key=lambda batch: batch[0]) - 1]
        kind, row = _classes()[tag], number - first
        if kind is tuple:
            bounds, items = parts
            return tuple(self.value(items, item) for item in range(*self._wholes[bounds + row :][:2]))
        if kind is np.ndarray:
            bounds, start, shape_of, shapes = parts
            shape = shapes[self._wholes[shape_of + row]]
            return self._floats[start + self._wholes[bounds + row] :][: math.prod(shape)].reshape(shape)
        if kind is Facts:
            owner, entries = (self.value(column, self._wholes[parts[0] + row]) for column in parts[1:])
            return Facts({all_keys()[key]: (value, origin) for key, value, origin in entries}, owner)
        values = [self.value(column, row) for column in parts]
        return kind(*values) if issubclass(kind, Enum) else kind(**dict(zip(_field_names(kind), values, strict=True)))
