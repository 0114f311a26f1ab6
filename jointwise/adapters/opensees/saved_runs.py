"""A Recording as a file: a zip of one JSON document and the arrays that it refers to by number. No pickle."""

import json
import zipfile
import zlib
from itertools import groupby
from operator import itemgetter
from pathlib import Path
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

from jointwise.adapters.opensees.arguments import vector
from jointwise.adapters.opensees.recording import (
    Build,
    DomainElement,
    Pattern,
    Recording,
    Rows,
    SpanLoad,
    Stage,
    gathered,
)
from jointwise.model.errors import InputError

SUFFIX = ".jwrun"
FORMAT_VERSION = 2  # format 1 differs in listing a span load once for each element
LARGEST_UNPACKED = 4 * 2**30
_DOCUMENT = "recording.json"


def save(recording: Recording, target: Path | IO[bytes], *, packed: bool = True) -> None:
    arrays: list[NDArray[Any]] = []

    def plain(value: Any) -> Any:
        if isinstance(value, Recording | Build | Stage):
            return vars(value)
        if isinstance(value, set):
            return sorted(value)
        if isinstance(value, np.ndarray) and value.ndim:
            arrays.append(value)
            return len(arrays) - 1
        # Scripts pass numbers of every type that converts to one.
        return value.item() if isinstance(value, np.generic | np.ndarray) else _number_or_text(value)

    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED if packed else zipfile.ZIP_STORED) as archive:
        document = {"format": FORMAT_VERSION} | vars(recording)
        archive.writestr(_DOCUMENT, json.dumps(document, default=plain, separators=(",", ":"), check_circular=False))
        for number, array in enumerate(arrays):
            entry = zipfile.ZipInfo(f"{number}.npy")
            entry.compress_type = zipfile.ZIP_DEFLATED if packed and _packs_well(array) else zipfile.ZIP_STORED
            with archive.open(entry, "w", force_zip64=True) as stream:
                np.save(stream, array, allow_pickle=False)


def _packs_well(array: NDArray[Any]) -> bool:
    """Most forces hardly shrink, and unpacking them would take longer than all the rest of the loading."""
    sample = array[len(array) // 2 :][:500].tobytes()
    return len(zlib.compress(sample)) < len(sample) / 4


def _number_or_text(value: Any) -> float | str:
    try:
        return float(value)
    except (TypeError, ValueError):
        return str(value)


def load(path: Path) -> Recording:
    try:
        with zipfile.ZipFile(path) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > LARGEST_UNPACKED:
                raise InputError(
                    f"{path}: it unpacks to over {LARGEST_UNPACKED // 2**30} GB; record fewer runs in one file"
                )
            document = json.loads(archive.read(_DOCUMENT))
            if (version := document.pop("format")) not in (1, FORMAT_VERSION):
                raise InputError(f"{path}: format {version} is not one that this jointwise reads; upgrade it")
            return Recording(**document | {"builds": [_build(archive, raw, version) for raw in document["builds"]]})
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}); check the path") from None
    except (zipfile.BadZipFile, zlib.error, EOFError, MemoryError, RuntimeError, *DAMAGE):
        raise damaged(path) from None


# What reading data of the wrong shape raises.
DAMAGE = (ValueError, TypeError, LookupError, AttributeError, ArithmeticError)


def damaged(path: Path | str) -> InputError:
    return InputError(f"{path}: not a whole saved run; copy it again, or make it again with `jointwise record`")


def _rows(archive: zipfile.ZipFile, numbers: list[int], least_columns: int) -> Rows:
    rows = Rows(*(np.load(archive.open(f"{number}.npy"), allow_pickle=False) for number in numbers))
    count, columns = rows.values.shape
    if rows.tags.shape != (count,) or rows.steps.shape != (count,) or (count and columns < least_columns):
        raise ValueError("the arrays do not fit each other")
    if not np.isfinite(rows.values).all():
        raise ValueError("a force is not a number")
    return rows


def _span_load(start: float, end: float, first: list[float], last: list[float]) -> SpanLoad:
    return SpanLoad(start, end, vector(first), vector(last))


def _pattern(values: list[Any], version: int) -> Pattern:
    tag, kind, held, factor, net, gross, loads, *addition = values
    if version == 1:
        loads = [(load, [element for element, _ in run]) for load, run in groupby(loads, key=itemgetter(1))]
    span_loads = gathered((_span_load(*load), tags) for load, tags in loads)
    return Pattern(tag, kind, held, factor, vector(net), vector(gross), span_loads, *addition)


def _stage(archive: zipfile.ZipFile, raw: dict[str, Any], version: int) -> Stage:
    raw["patterns"] = tuple(_pattern(pattern, version) for pattern in raw["patterns"])
    raw["eigenvalues"] = tuple(raw["eigenvalues"])
    raw["members"], raw["supports"] = _rows(archive, raw["members"], 12), _rows(archive, raw["supports"], 6)
    return Stage(**raw)


def _build(archive: zipfile.ZipFile, raw: dict[str, Any], version: int) -> Build:
    if raw["ndm"] not in range(4):
        raise ValueError("no model has so many dimensions")
    for name in ("nodes", "fixed", "grounds"):
        raw[name] = {int(tag): tuple(values) for tag, values in raw[name].items()}
    raw["elements"] = {
        int(tag): DomainElement(kind, tuple(nodes), tuple(y_axis), tuple(sections))
        for tag, (kind, nodes, y_axis, sections) in raw["elements"].items()
    }
    raw["commands"] = [(name, tuple(arguments)) for name, arguments in raw["commands"]]
    raw["stages"] = [_stage(archive, stage, version) for stage in raw["stages"]]
    raw["altered"] = {name: set(tags) for name, tags in raw.get("altered", {}).items()}
    return Build(**raw)
