"""The cells of an .xlsx workbook. Nothing in it is calculated or run.

openpyxl finds the sheets, their texts and their date formats. The cells are read here, which takes under half the time
and shows formulas and merged cells in the same pass.
"""

import warnings
import zipfile
from collections.abc import Collection, Sequence
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any
from xml.etree.ElementTree import Element, iterparse

from openpyxl import load_workbook
from openpyxl.utils.cell import column_index_from_string, range_boundaries
from openpyxl.xml.constants import SHEET_MAIN_NS

from jointwise.adapters.tables.sheets import Cell, Row, Unusable
from jointwise.model.errors import InputError

LARGEST_UNPACKED = 500 * 2**20
MOST_CELLS = 30_000_000
_MOST_MERGED_COLUMNS = 1000
_ROW, _VALUE, _FORMULA, _MERGED, _TEXT, _RUN = (
    f"{{{SHEET_MAIN_NS}}}{name}" for name in ("row", "v", "f", "mergeCell", "t", "r")
)
_DATE = Unusable("the spreadsheet has made a date or a time of it; format the cell as text and type it again")
_UNCALCULATED = Unusable("the formula has no saved result; open the workbook in a spreadsheet and save it")


def read_workbook(path: Path, only: str) -> tuple[list[str], list[tuple[str, list[Row]]]]:
    """The names of all its worksheets, and the rows of each, or of the `only` one."""
    try:
        with zipfile.ZipFile(path) as archive, path.open("rb") as stream, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            if sum(part.file_size for part in archive.infolist()) > LARGEST_UNPACKED:
                raise InputError(f"{path}: unpacks to more than {LARGEST_UNPACKED // 2**20} MB; split it or use CSV")
            book: Any = load_workbook(stream, read_only=True, keep_links=False)
            with closing(book):
                found, date_styles = [], set(map(str, book._date_formats))
                for sheet in book.worksheets:
                    if not only or sheet.title.strip().casefold() == only.casefold():
                        reader = _Reader(f"{path}, sheet '{sheet.title}'", sheet._shared_strings, date_styles)
                        with archive.open(sheet._worksheet_path) as source:
                            found.append((sheet.title, reader.rows(source)))
                return [sheet.title for sheet in book.worksheets], found
    except InputError:
        raise
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror or error}); check the path") from None
    except Exception:  # a damaged archive fails in more ways than openpyxl lists
        raise InputError(
            f"{path}: not a workbook, or damaged, or locked by a password; save it again as .xlsx"
        ) from None


@dataclass
class _Reader:
    place: str
    texts: Sequence[str]
    date_styles: Collection[str]
    count: int = 0

    def rows(self, source: IO[bytes]) -> list[Row]:
        rows: dict[int, list[Cell]] = {}
        number = 0
        for _, element in iterparse(source):
            if element.tag == _ROW:
                number, cells = int(float(element.get("r") or number + 1)), self._cells(element)
                self._spend(len(cells) or 1)
                if cells.count("") < len(cells):
                    rows[number] = cells
                element.clear()
            elif element.tag == _MERGED:
                self._fill(rows, element.attrib["ref"])
        return sorted(rows.items())

    def _spend(self, cells: int) -> None:
        self.count += cells
        if self.count > MOST_CELLS:
            raise InputError(f"{self.place}: more than {MOST_CELLS:,} cells; split it or use CSV")

    def _cells(self, row: Element) -> list[Cell]:
        """Empty cells are left out of the file, and a cell need not say where it is."""
        cells: list[Cell] = []
        for cell in row:
            address = cell.get("r")
            column = column_index_from_string(address.rstrip("0123456789")) if address else len(cells) + 1
            if column == len(cells) + 1:
                cells.append(self._value(cell))
            else:
                _put(cells, column, self._value(cell))
        return cells

    def _value(self, cell: Element) -> Cell:
        kind, text = cell.get("t", "n"), cell.findtext(_VALUE)
        if kind == "inlineStr":
            parts = (*cell.iterfind(f"*/{_TEXT}"), *cell.iterfind(f"*/{_RUN}/{_TEXT}"))
            return "".join(part.text or "" for part in parts).strip()
        if not text:
            return _UNCALCULATED if kind == "n" and cell.find(_FORMULA) is not None else ""
        if kind == "n":
            return _DATE if cell.get("s", "0") in self.date_styles else float(text)
        if kind == "s":
            return self.texts[int(text)].strip()
        if kind == "e":
            return Unusable(f"the cell shows {text}; mend its formula")
        return _DATE if kind == "d" else str(bool(int(text))) if kind == "b" else text.strip()

    def _fill(self, rows: dict[int, list[Cell]], merged: str) -> None:
        """A merged cell's value holds for all that it covers."""
        left, top, right, bottom = (bound or 1 for bound in range_boundaries(merged))
        if left > len(rows.get(top, ())):
            return
        columns = range(left, min(right, _MOST_MERGED_COLUMNS) + 1)
        for row in range(top, min(bottom, top + len(rows)) + 1):
            self._spend(len(columns))
            for column in columns if row in rows else ():
                _put(rows[row], column, rows[top][left - 1])


def _put(cells: list[Cell], column: int, value: Cell) -> None:
    cells += [""] * (column - len(cells))
    cells[column - 1] = value
