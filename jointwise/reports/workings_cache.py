"""Keeps a run's elements beside its reports, so that `explain` can work any of them again without the model.

Only the version that wrote the file reads it; results.json is the lasting record.
"""

import json
import zipfile
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from jointwise.model.errors import InputError
from jointwise.model.results import CheckedElement, Status
from jointwise.model.structure import Model
from jointwise.pipeline.evaluation import evaluate
from jointwise.pipeline.outcome import Outcome, place_named
from jointwise.reports.outputs import Output, always
from jointwise.reports.packing import Packer, Unpacker, version

FILE_NAME = "workings.cache"
_LAYOUT, _NUMBERS = "layout.json", "numbers.bin"
_DAMAGE = (OSError, EOFError, ValueError, LookupError, TypeError, AttributeError, RuntimeError, zipfile.BadZipFile)


def write(outcome: Outcome, path: Path) -> None:
    index = outcome.index
    # Only the decisions among the results: `explain` works the rest again.
    decided = set(index.owner[index.severity == Status.ACCEPTED.severity].tolist())
    accepted = [
        tuple(row for row in checked.results if row.status is Status.ACCEPTED) if number in decided else ()
        for number, checked in enumerate(outcome.elements)
    ]
    with zipfile.ZipFile(path, "w") as archive:
        with archive.open(_NUMBERS, "w", force_zip64=True) as numbers:
            packer = Packer(numbers)
            layout = {
                "version": version(),
                "up": outcome.model.up,
                "ids": index.ids,
                "basis": packer.column([outcome.basis]),
                "elements": packer.column([checked.element for checked in outcome.elements]),
                "accepted": packer.column(accepted),
                "batches": packer.batches,
            }
        archive.writestr(_LAYOUT, json.dumps(layout, separators=(",", ":"), check_circular=False))


def read(folder: Path, name: str) -> tuple[Outcome, CheckedElement]:
    """One element, checked again, and as much of the run as its sheets need."""
    path = folder / FILE_NAME
    if not path.is_file():
        raise InputError(f"{folder}: holds no results. Run `jointwise check` first, or name its folder with --out")
    with suppress(*_DAMAGE), zipfile.ZipFile(path) as archive:
        # Nothing in it is compressed, so it cannot unpack to more than its size.
        is_stored = all(entry.compress_type == zipfile.ZIP_STORED for entry in archive.infolist())
        if is_stored and (layout := json.loads(archive.read(_LAYOUT)))["version"] == version():
            place, unpacker = place_named(name, layout["ids"]), Unpacker(layout["batches"], archive.read(_NUMBERS))
            element, accepted = (unpacker.value(layout[column], place) for column in ("elements", "accepted"))
            outcome = Outcome(unpacker.value(layout["basis"], 0), (), model=Model(up=layout["up"]))
            (checked,) = evaluate([element], outcome.checks_of(element), outcome.basis)
            decisions = {(row.check, row.direction): row for row in accepted}
            results = tuple(decisions.get((row.check, row.direction), row) for row in checked.results)
            return outcome, replace(checked, results=results)
    raise InputError(f"{path}: damaged, or written by another version of jointwise. Run `jointwise check` again")


OUTPUT = Output(FILE_NAME, "", write, always)
