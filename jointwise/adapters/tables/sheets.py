"""Rows of cells from a CSV file or a workbook, however it was saved."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from jointwise.adapters.text_files import read_text
from jointwise.model.errors import InputError, suggestion

Cell = str | float  # text is stripped; an empty cell is ""
Row = tuple[int, list[Cell]]  # its number in the file, and its cells

_WORKBOOKS = (".xlsx", ".xlsm")
_TEXT = (".csv", ".tsv", ".txt")
_TITLE = re.compile(r"(?i)table:\s*(.*)")


class Unusable(str):
    """Stands in a cell that holds no value to read, and says why. It matters only if the cell is read."""


@dataclass(frozen=True, eq=False)
class Sheet:
    """One table: a CSV file, a worksheet, or the part of either under a `TABLE:` title. It has no empty rows."""

    path: Path
    name: str  # the worksheet's; empty in a CSV file
    rows: list[Row]
    delimiter: str = ""
    title: str = ""

    def __str__(self) -> str:
        return f"{self.path}, sheet '{self.name}'" if self.name else str(self.path)

    def place(self, row: int, column: int) -> str:
        return f"{self}, cell {column_letters(column)}{row}"


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def text_of(cell: Cell) -> str:
    """A workbook holds the label 101 as a number."""
    if isinstance(cell, Unusable):
        raise ValueError(cell)
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def locate(reference: str, folder: Path) -> tuple[Path, str]:
    """The file and the sheet, if any, of `book.xlsx#Sheet`."""
    match = re.fullmatch(r"(?is)(.*?\.xls[xm])\s*#\s*(.+)", reference)
    file, sheet = match.groups() if match else (reference, "")
    return folder / file.replace("\\", "/"), sheet


def read_sheets(path: Path, only: str = "") -> list[Sheet]:
    """The file's tables that are not empty; with `only`, those of that worksheet."""
    if path.suffix.casefold() in _WORKBOOKS:
        from jointwise.adapters.tables.workbooks import read_workbook

        names, found = read_workbook(path, only)
        if only and not found:
            raise InputError(f"{path}: has no sheet '{only}'.{suggestion(only, names)}")
        sheets = [Sheet(path, name, rows) for name, rows in found]
    elif path.suffix.casefold() in _TEXT:
        sheets = [_read_csv(path)]
    else:
        raise InputError(f"{path}: not a kind of table that jointwise reads; save it as .xlsx or .csv")
    if not (tables := [table for sheet in sheets for table in _split(sheet) if table.rows]):
        raise InputError(f"{path}: is empty; fill it in, or remove it from the project file")
    return tables


def _split(sheet: Sheet) -> Iterator[Sheet]:
    title, start = "", 0
    for index, (_, cells) in enumerate(sheet.rows):
        if isinstance(cells[0], str) and (match := _TITLE.match(cells[0])):
            yield Sheet(sheet.path, sheet.name, sheet.rows[start:index], sheet.delimiter, title)
            title, start = match[1].strip('" '), index + 1
    yield Sheet(sheet.path, sheet.name, sheet.rows[start:], sheet.delimiter, title)


def _delimiter(lines: list[str]) -> str:
    """The one that splits the most lines alike. Semicolons and tabs win a tie: the commas are then decimals."""

    def score(delimiter: str) -> tuple[bool, int]:
        counts = [re.sub(r'(?:^|(?<=[,;\t|])) *"(?:[^"]|"")*"', "", line).count(delimiter) for line in lines]
        alike = max((counts.count(count) for count in set(counts) if count), default=0)
        return 2 * sum(map(bool, counts)) > len(lines), sum(map(bool, counts)) + alike

    return max("\t;,|", key=score) if any(mark in line for line in lines for mark in "\t;,|") else ","


def _read_csv(path: Path) -> Sheet:
    text = read_text(path).rstrip("\x1a\0").replace("\u200b", "").replace("\ufeff", "")
    if declared := re.match(r'(?i)"?sep=(.)"?[,;\t]*\n', text):
        delimiter, text = declared[1], "\n" + text[declared.end() :]
    else:
        delimiter = _delimiter([line[:5000] for line in text[:200_000].split("\n") if line.strip()][:50])
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=delimiter != " ")
    rows: list[Row] = []
    line = 0
    try:
        for number, raw in enumerate(reader, start=1):
            cells: list[Cell] = list(map(str.strip, raw))
            spans_lines, line = reader.line_num > line + 1, reader.line_num
            if spans_lines and any("\n" in cell and cell.count(delimiter) > 1 for cell in raw):
                raise InputError(
                    f"{path}, row {number}: a quotation mark opens a cell and swallows the next row; close it"
                )
            if any(cells):
                rows.append((number, cells))
    except (csv.Error, ValueError) as error:
        raise InputError(f"{path}, line {reader.line_num}: not a CSV table ({error}); save it again as CSV") from None
    return Sheet(path, "", rows, delimiter)
