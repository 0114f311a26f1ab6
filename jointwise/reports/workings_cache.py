"""Keeps a run's elements beside its reports, so that `explain` can work any of them again without the model.

Only the version that wrote the file reads it; results.json is the lasting record. Reading it makes nothing but
our own data classes.
"""

import json
import math
import zipfile
import zlib
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import fields, is_dataclass, replace
from enum import Enum
from functools import cache
from operator import attrgetter
from pathlib import Path
from typing import Any

import numpy as np

from jointwise.checks.calc import Basis
from jointwise.model.discovery import declared
from jointwise.model.errors import InputError
from jointwise.model.facts import Facts
from jointwise.model.forces import Array
from jointwise.model.keys import Key
from jointwise.model.results import CheckedElement, Status
from jointwise.model.structure import Model
from jointwise.model.vocabulary import all_keys
from jointwise.pipeline.evaluation import evaluate
from jointwise.pipeline.outcome import Outcome
from jointwise.reports.outputs import Output, always
from jointwise.version import __version__

FILE_NAME = "workings.cache"
_ROWS, _NUMBERS = "rows.json", "numbers.bin"
_DAMAGE = (OSError, EOFError, ValueError, LookupError, TypeError, RuntimeError, zlib.error, zipfile.BadZipFile)
_LARGEST = 2**33
_PLAIN = frozenset((str, float, int, bool, type(None)))


@cache
def _classes() -> dict[str, Any]:
    ours = [kind for kind in declared("jointwise.model", type) if kind.__module__.startswith("jointwise.model")]
    data = [kind for kind in [*ours, Basis, Outcome] if is_dataclass(kind) or issubclass(kind, Enum)]
    return {f"{kind.__module__}.{kind.__name__}": kind for kind in data}


@cache
def _version() -> str:
    """It changes with the release, and with any change to the classes or keys."""
    shapes = [(name, [field.name for field in fields(kind)]) for name, kind in _classes().items() if is_dataclass(kind)]
    return f"{__version__} {zlib.crc32(repr((shapes, all_keys())).encode()):x}"


class _Flattener:
    """Objects become rows of one table, each once; `[n]` refers to row n."""

    def __init__(self) -> None:
        self.rows: list[list[Any]] = []
        self.arrays: list[Array] = []  # stored one after another
        self._row_of: dict[int, tuple[int]] = {}
        self._alive: list[object] = []  # an id is only unique while its object lives

    def flat(self, value: Any) -> Any:
        kind: Any = type(value)
        if kind in _PLAIN:
            return value
        if (reference := self._row_of.get(id(value))) is None:
            if isinstance(value, np.generic):
                return value.item()
            if kind is np.ndarray:
                self.arrays.append(value.astype("<f8", copy=False))
                self.rows.append(["array", *value.shape])
            else:
                tag, parts = _splitter(kind)
                flat, known = self.flat, self._row_of.get
                row = [part if type(part) in _PLAIN else known(id(part)) or flat(part) for part in parts(value)]
                self.rows.append([tag, *row])
            reference = self._row_of[id(value)] = (len(self.rows) - 1,)
            self._alive.append(value)
        return reference


@cache
def _splitter(kind: Any) -> tuple[str | int, Callable[[Any], Iterable[Any]]]:
    """The tag of a type's rows, and what takes a value of it apart."""
    keys = {key: number for number, key in enumerate(all_keys())}
    special: dict[type, tuple[str, Callable[[Any], Iterable[Any]]]] = {
        tuple: ("tuple", iter),
        dict: ("dict", dict.items),
        Key: ("key", lambda key: (keys[key],)),
        Facts: ("facts", lambda facts: (facts.owner, *facts.entries())),
    }
    if kind in special:
        return special[kind]
    names = ["value"] if issubclass(kind, Enum) else [field.name for field in fields(kind)]
    values = attrgetter(*names)
    return list(_classes().values()).index(kind), values if len(names) > 1 else lambda value: (values(value),)


def _rebuilt(rows: list[list[Any]], numbers: Array) -> Any:
    built: list[Any] = []
    classes = list(_classes().values())
    for tag, *flat in rows:
        parts = [built[part[0]] if isinstance(part, list) else part for part in flat]
        if tag == "tuple":
            built.append(tuple(parts))
        elif tag == "dict":
            built.append(dict(parts))
        elif tag == "key":
            built.append(all_keys()[parts[0]])
        elif tag == "facts":
            built.append(Facts({key: (value, origin) for key, value, origin in parts[1:]}, parts[0]))
        elif tag == "array":
            array, numbers = numbers[: math.prod(parts)], numbers[math.prod(parts) :]
            built.append(array.reshape(parts))
        elif issubclass(classes[tag], Enum):
            built.append(classes[tag](parts[0]))
        else:
            names = (field.name for field in fields(classes[tag]))
            built.append(classes[tag](**dict(zip(names, parts, strict=True))))
    return built[-1]


def write(outcome: Outcome, path: Path) -> None:
    # Only the decisions among the results: `explain` works the rest again.
    elements = tuple(
        CheckedElement(each.element, tuple(row for row in each.results if row.status is Status.ACCEPTED), 0)
        for each in outcome.elements
    )
    flattener = _Flattener()
    flattener.flat(Outcome(outcome.basis, elements, model=Model(up=outcome.model.up)))
    text = json.dumps({"version": _version(), "rows": flattener.rows}, separators=(",", ":"), check_circular=False)
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr(_ROWS, text, zipfile.ZIP_DEFLATED, compresslevel=1)
        with archive.open(_NUMBERS, "w", force_zip64=True) as stream:
            for start in range(0, len(flattener.arrays), 1000):
                stream.write(b"".join([array.tobytes() for array in flattener.arrays[start : start + 1000]]))


def read(folder: Path, name: str) -> tuple[Outcome, CheckedElement]:
    """One element, checked again, and as much of the run as its sheets need."""
    path = folder / FILE_NAME
    if not path.is_file():
        raise InputError(f"{folder}: holds no results. Run `jointwise check` first, or name its folder with --out")
    outcome = None
    with suppress(*_DAMAGE), zipfile.ZipFile(path) as archive:
        fits = sum(entry.file_size for entry in archive.infolist()) <= _LARGEST
        if fits and (document := json.loads(archive.read(_ROWS)))["version"] == _version():
            outcome = _rebuilt(document["rows"], np.frombuffer(archive.read(_NUMBERS), "<f8"))
    if not isinstance(outcome, Outcome):
        raise InputError(f"{path}: damaged, or written by another version of jointwise. Run `jointwise check` again")
    stored = outcome.element(name)
    (checked,) = evaluate([stored.element], outcome.checks_of(stored.element), outcome.basis)
    accepted = {(row.check, row.direction): row for row in stored.results}
    return outcome, replace(
        checked, results=tuple(accepted.get((row.check, row.direction), row) for row in checked.results)
    )


OUTPUT = Output(FILE_NAME, "", write, always)
