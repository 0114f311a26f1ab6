"""The elements and the results as two tables, which the CSV files, results.json, the workbook and pandas share.

They are worked by column, and what many rows share is written once.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import chain, pairwise
from operator import attrgetter
from pathlib import Path

import numpy as np

from jointwise.model.results import Result
from jointwise.pipeline.numbering import Texts, distinct, picked, written
from jointwise.pipeline.outcome import Outcome, once_for_each_run
from jointwise.reports.outputs import Output, always

Columns = dict[str, Texts]  # numbers too are text, as Python prints them, and "nan" where there is none

NUMERIC_COLUMNS = ("x", "y", "z", "demand", "capacity", "utilization")


def _seven_figures(value: float) -> str:
    text = f"{value + 0.0:.7}"
    return repr(float(text)) if "+" in text else text  # repr writes 1e+07 out in full


def _coordinate(value: float) -> str:
    return repr(round(value, 4) + 0.0)


@once_for_each_run
def element_columns(outcome: Outcome) -> Columns:
    index, each = outcome.index, np.arange(len(outcome.elements))
    return {
        "id": (each, index.ids),
        "kind": distinct(index.kinds),
        "level": distinct([identity.level for identity in index.identities]),
        **{name: written(axis, _coordinate) for name, axis in zip("xyz", outcome.positions.T, strict=True)},
        "status": distinct(index.statuses),
        "utilization": written(index.utilization[index.highest], _seven_figures),
        "governing": (index.check[index.governing], index.checks),
        "sections": distinct(["; ".join(identity.sections) for identity in index.identities]),
        "sources": (each, [" ".join([source.tag for source in identity.sources]) for identity in index.identities]),
    }


def _owner_columns(outcome: Outcome) -> Columns:
    """Those that start the results' table, for each element."""
    columns = element_columns(outcome)
    return {"element": columns["id"], "kind": columns["kind"]}


@once_for_each_run
def _verdict_columns(outcome: Outcome) -> Columns:
    """The rest, for each distinct result."""
    index = outcome.index
    demands, capacities = outcome.in_units

    def words(of: Callable[[Result], str]) -> Texts:
        numbers, texts = distinct(list(map(of, index.wordings)))
        return numbers[index.wording_of], texts

    return {
        "check": words(attrgetter("check")),
        "direction": words(attrgetter("direction")),
        "case": index.cases,
        "code": words(attrgetter("code")),
        "clause": words(attrgetter("clause")),
        "demand": written(demands, _seven_figures),
        "capacity": written(capacities, _seven_figures),
        "unit": words(lambda result: result.dimension.unit(outcome.basis.system)),
        "utilization": written(index.utilizations, _seven_figures),
        "status": words(attrgetter("status")),
        "note": words(attrgetter("note")),
    }


def result_columns(outcome: Outcome) -> Columns:
    parts = ((_owner_columns(outcome), outcome.index.owner), (_verdict_columns(outcome), outcome.index.distinct_of))
    return {name: (numbers[rows], texts) for columns, rows in parts for name, (numbers, texts) in columns.items()}


def values(columns: Columns) -> dict[str, list[str | float]]:
    return {
        name: picked([float(text) if name in NUMERIC_COLUMNS else str(text) for text in texts], numbers)
        for name, (numbers, texts) in columns.items()
    }


@dataclass(frozen=True)
class Dialect:
    """How a file writes a row."""

    start: str
    label: str  # before each cell; {} is the column's name
    end: str
    text: Callable[[str], str]
    not_finite: Mapping[str, str]

    def element_lines(self, outcome: Outcome) -> Iterable[bytes]:
        return self._joined(element_columns(outcome), self.start, self.end)

    def result_lines(self, outcome: Outcome) -> Iterator[bytes]:
        """Each element's lines together."""
        starts = self._joined(_owner_columns(outcome), self.start, "")
        ends = picked(list(self._joined(_verdict_columns(outcome), ",", self.end)), outcome.index.distinct_of)
        for start, (first, after) in zip(starts, pairwise([*outcome.index.starts.tolist(), len(ends)]), strict=True):
            yield start.join([b"", *ends[first:after]])

    def _joined(self, columns: Columns, start: str, end: str) -> Iterable[bytes]:
        cells = []
        for place, (name, (numbers, texts)) in enumerate(columns.items()):
            shown = map(self.not_finite.get, texts, texts) if name in NUMERIC_COLUMNS else map(self.text, texts)
            before = ("," if place else start) + self.label.format(name)
            after = end if place == len(columns) - 1 else ""
            cells.append(picked([encoded(f"{before}{text}{after}") for text in shown], numbers))
        return map(b"".join, zip(*cells, strict=True))


def encoded(text: str) -> bytes:
    return text.encode("utf-8", "replace")  # a file's name can hold bytes that are not text


_FORMULA = re.compile(r" *[-=+@\t\r]")
_SEPARATOR = re.compile(r'[,"\r\n]')


def _csv_text(text: str) -> str:
    """Quoted where it must be, and never with a start that a spreadsheet would take for a formula."""
    if _FORMULA.match(text):
        text = f"'{text}"
    return '"{}"'.format(text.replace('"', '""')) if _SEPARATOR.search(text) else text


_CSV = Dialect(start="", label="", end="\r\n", text=_csv_text, not_finite={"nan": ""})


def write_lines(path: Path, *parts: Iterable[bytes]) -> None:
    with path.open("wb", buffering=1 << 18) as stream:
        stream.writelines(chain(*parts))


def _header(columns: Columns) -> list[bytes]:
    """The byte-order mark makes Excel read the file as UTF-8."""
    return [encoded(f"\ufeff{','.join(columns)}{_CSV.end}")]


def write_elements(outcome: Outcome, path: Path) -> None:
    write_lines(path, _header(element_columns(outcome)), _CSV.element_lines(outcome))


def write_results(outcome: Outcome, path: Path) -> None:
    write_lines(path, _header(_owner_columns(outcome) | _verdict_columns(outcome)), _CSV.result_lines(outcome))


ELEMENTS = Output("elements.csv", "csv", write_elements, always)
RESULTS = Output("results.csv", "csv", write_results, always)
