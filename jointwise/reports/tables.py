"""The elements and the results as two tables, which the CSV files, results.json, the workbook and pandas share.

They are worked by column, and what many rows share is written once.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, pairwise, repeat
from operator import mod
from pathlib import Path

from jointwise.model.forces import Array
from jointwise.pipeline.outcome import Outcome, once_for_each_run
from jointwise.pipeline.result_index import picked, written
from jointwise.reports.outputs import Output, always

Columns = dict[str, list[str]]  # numbers too are text, as Python prints them, and "nan" where there is none

ELEMENT_COLUMNS = ("id", "kind", "level", "x", "y", "z", "status", "utilization", "governing", "sections", "sources")
RESULT_COLUMNS = (
    "element", "kind", "check", "direction", "case", "code", "clause",
    "demand", "capacity", "unit", "utilization", "status", "note",
)  # fmt: skip
NUMERIC_COLUMNS = ("x", "y", "z", "demand", "capacity", "utilization")


def _seven_figures(value: float) -> str:
    text = f"{value + 0.0:.7}"
    return repr(float(text)) if "+" in text else text  # which takes to an exponent later


def _texts(values: Array, write: Callable[[float], str] = _seven_figures) -> list[str]:
    numbers, texts = written(values, write)
    return picked(texts, numbers)


@once_for_each_run
def element_columns(outcome: Outcome) -> Columns:
    index = outcome.index
    columns = (
        *(index.ids, index.kinds, index.column("identity.level")),
        *(_texts(axis, lambda value: repr(round(value, 4) + 0.0)) for axis in outcome.positions.T),
        list(map(str, index.statuses)),
        _texts(index.utilization[index.highest]),
        picked(index.checks, index.check[index.governing]),
        list(map("; ".join, index.column("identity.sections"))),
        [" ".join([source.tag for source in sources]) for sources in index.column("identity.sources")],
    )
    return dict(zip(ELEMENT_COLUMNS, columns, strict=True))


def _words(outcome: Outcome) -> Columns:
    """For each wording."""
    wordings = outcome.index.wordings
    names = ("check", "direction", "code", "clause", "status", "note")
    columns = {name: [str(getattr(result, name)) for result in wordings] for name in names}
    return columns | {"unit": [result.dimension.unit(outcome.basis.system) for result in wordings]}


@once_for_each_run
def _numbers(outcome: Outcome) -> Columns:
    """For each distinct result."""
    columns = (*outcome.in_units, outcome.index.utilizations)
    return dict(zip(("demand", "capacity", "utilization"), map(_texts, columns), strict=True))


def result_columns(outcome: Outcome) -> Columns:
    index = outcome.index
    case_of, cases = index.cases
    columns = {
        "element": picked(index.ids, index.owner),
        "kind": picked(index.kinds, index.owner),
        "case": picked(cases, case_of[index.distinct_of]),
        **{name: picked(column, index.wording) for name, column in _words(outcome).items()},
        **{name: picked(column, index.distinct_of) for name, column in _numbers(outcome).items()},
    }
    return {name: columns[name] for name in RESULT_COLUMNS}


def typed(columns: Columns) -> dict[str, Sequence[str | float]]:
    return {name: list(map(float, cells)) if name in NUMERIC_COLUMNS else cells for name, cells in columns.items()}


@dataclass(frozen=True)
class Dialect:
    """How a file writes a row."""

    start: str
    label: str  # before each cell; {} is the column's name
    end: str
    text: Callable[[str], str]
    not_finite: Mapping[str, str]

    def element_lines(self, outcome: Outcome) -> Iterable[bytes]:
        return self._lines(element_columns(outcome), self.end)

    def result_lines(self, outcome: Outcome) -> Iterator[bytes]:
        """Each element's lines together."""
        index, words = outcome.index, _words(outcome)
        blank = dict.fromkeys(RESULT_COLUMNS[2:], "%s")
        forms = [
            self._joined(blank | {name: cell.replace("%", "%%") for name, cell in zip(words, cells, strict=True)})
            + self.end
            for cells in zip(*self._columns(words), strict=True)
        ]
        case_of, cases = index.cases
        filling = zip(picked(list(map(self.text, cases)), case_of), *self._columns(_numbers(outcome)), strict=True)
        ends = picked(list(encoded(map(mod, picked(forms, index.wording_of), filling))), index.distinct_of)
        starts = self._lines({"element": index.ids, "kind": index.kinds}, ",")
        for start, (first, after) in zip(starts, pairwise([*index.starts.tolist(), len(ends)]), strict=True):
            yield start.join([b"", *ends[first:after]])

    def _lines(self, columns: Columns, end: str) -> Iterable[bytes]:
        form = self.start + self._joined(dict.fromkeys(columns, "%s")) + end
        return encoded(map(form.__mod__, zip(*self._columns(columns), strict=True)))

    def _joined(self, cells: Mapping[str, str]) -> str:
        return ",".join([self.label.format(name) + cell for name, cell in cells.items()])

    def _columns(self, columns: Columns) -> Iterator[Iterable[str]]:
        for name, cells in columns.items():
            changed = self.not_finite if name in NUMERIC_COLUMNS else {text: self.text(text) for text in set(cells)}
            yield map(changed.get, cells, cells)


def encoded(texts: Iterable[str]) -> Iterable[bytes]:
    """A file name can hold bytes that are not text."""
    return map(str.encode, texts, repeat("utf-8"), repeat("replace"))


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


def _header(columns: Sequence[str]) -> Iterable[bytes]:
    """The byte-order mark makes Excel read the file as UTF-8."""
    return encoded(["\ufeff", ",".join(columns), _CSV.end])


def write_elements(outcome: Outcome, path: Path) -> None:
    write_lines(path, _header(ELEMENT_COLUMNS), _CSV.element_lines(outcome))


def write_results(outcome: Outcome, path: Path) -> None:
    write_lines(path, _header(RESULT_COLUMNS), _CSV.result_lines(outcome))


ELEMENTS = Output("elements.csv", "csv", write_elements, always)
RESULTS = Output("results.csv", "csv", write_results, always)
