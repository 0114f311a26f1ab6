"""Finds a table's header, units and body among its rows, and settles how its numbers are written."""

import re
import unicodedata
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, cached_property
from operator import itemgetter
from typing import TypeVar

import numpy as np

from jointwise.adapters.tables.sheets import Cell, Row, Sheet, text_of
from jointwise.model.errors import InputError
from jointwise.model.forces import Array
from jointwise.model.quantities import parse_number, parse_quantity, plain
from jointwise.model.units import Dimension, parse_unit

T = TypeVar("T")

_HEADER_WITHIN = 30  # rows that are not empty
_MOST_FAULTS = 100
_BRACKETED = re.compile(r"(?s)(.*?)\s*[(\[]([^()\[\]]*)[)\]]")
_NO_UNIT = ("", "-", "–", "text", "unitless", "yes/no", "sec", "cyc/sec")
_DEGREES = ("deg", "degree", "degrees", "°")

_AMOUNT = re.compile(r"(?:^|[\s;@])[-+]?(\d[\d.,]*[.,]\d+)(?=$|[\s;a-zA-Z\"'])")
_PLAIN = re.compile(r"[-+]?\d{1,20}(\.\d*)?([eE][-+]?\d{1,2})?")
_PLAIN_LINES = re.compile(r"[-+0-9.eE\n]*")
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_EITHER_WITHIN = re.compile(rf"(?<![\d.,])(?<!\d ){_EITHER.pattern}(?![\d.,]|[eE][-+]?\d)")


@dataclass(frozen=True)
class Column:
    index: int
    name: str  # as typed, without its unit
    unit: str

    @property
    def word(self) -> str:
        return folded(self.name)


def folded(name: str) -> str:
    """Without the case, spaces and marks in which one header's spellings differ."""
    return re.sub(r"[\s_\-'’′/]", "", name).casefold()


def _is_unit(text: str) -> bool:
    try:
        return text.casefold() in _DEGREES or bool(parse_unit(text))
    except (ValueError, ArithmeticError):
        return False


def _column(index: int, cell: Cell, known: Callable[[str], bool]) -> Column:
    text = " ".join(unicodedata.normalize("NFKC", str(cell)).split())
    if bracketed := _BRACKETED.fullmatch(text):
        return Column(index, bracketed[1], "" if bracketed[2].casefold() in _NO_UNIT else bracketed[2].strip())
    trailing = re.fullmatch(r"(.*?),?[ _]([^ _]+)", text)
    if trailing and not known(text) and known(trailing[1]) and _is_unit(trailing[2]):
        return Column(index, trailing[1], trailing[2])
    return Column(index, text, "")


class Layout:
    """`known` tells the names of columns; the header is the row near the top that has the most of them."""

    def __init__(self, sheet: Sheet, known: Callable[[str], bool]) -> None:
        self.sheet = sheet
        candidates = [
            [_column(index, cell, known) for index, cell in enumerate(cells) if cell != ""]
            for _, cells in sheet.rows[:_HEADER_WITHIN]
        ]
        counts = [len({column.word for column in columns if known(column.name)}) for columns in candidates]
        at = counts.index(max(counts))
        self.header_row, header = sheet.rows[at]
        self.columns = candidates[at] if counts[at] else []
        self.body = [row for row in sheet.rows[at + 1 :] if row[1] != header]
        if self.body and (units := self._units(self.body[0], known)) is not None:
            self.columns = [Column(each.index, each.name, self._one_unit(each, units)) for each in self.columns]
            self.body = [row for row in self.body if row[1] != self.body[0][1]]
        self.numeric: Collection[int] = ()  # the columns whose numbers show the decimal mark; `1.2D` is a name
        self._faults: dict[int, str] = {}  # the first in each row

    def _units(self, row: Row, known: Callable[[str], bool]) -> dict[int, str] | None:
        """None unless it is a row of units. What stands under other columns does not matter."""
        read = {column.index for column in self.columns if known(column.name)}
        texts = {index: str(cell).strip("()[] ") for index, cell in enumerate(row[1]) if index in read}
        units = {index: text for index, text in texts.items() if text.casefold() not in _NO_UNIT}
        labelled = {index: text for index, text in units.items() if text.casefold() not in ("unit", "units")}
        return labelled if all(map(_is_unit, labelled.values())) else None

    def _one_unit(self, column: Column, units: dict[int, str]) -> str:
        below = units.get(column.index, "")
        if column.unit and below and column.unit.casefold() != below.casefold():
            raise InputError(f"{self.header_place(column)}: says {column.unit}, and the row below {below}; keep one")
        return column.unit or below

    def header_place(self, column: Column) -> str:
        return self.sheet.place(self.header_row, column.index)

    def find(self, *words: str) -> Column | None:
        """The column of the first of these folded names that the table has."""
        for word in words:
            found = [column for column in self.columns if column.word == word]
            if found[1:]:
                raise InputError(f"{self.header_place(found[1])}: a second column '{found[1].name}'; remove one")
            if found:
                return found[0]
        return None

    def rows(self) -> Iterator[Row]:
        """The body, with every row as long as the header."""
        width = self.columns[-1].index + 1
        unheaded = set(range(width)) - {column.index for column in self.columns}
        for number, cells in self.body:
            for index in (*unheaded, *range(width, len(cells))) if unheaded or len(cells) > width else ():
                if index < len(cells) and cells[index] != "":
                    raise InputError(
                        f"{self.sheet.place(number, index)}: a value under no header. Name its column; in a CSV "
                        "file, put quotation marks round a value that has a comma in it"
                    )
            yield number, cells if len(cells) >= width else cells + [""] * (width - len(cells))

    # A column at a time, for long tables. What is read counts only if there are no `faults` afterwards.

    @cached_property
    def _whole_rows(self) -> list[list[Cell]]:
        return [cells for _, cells in self.rows()]

    def _cells(self, index: int) -> list[Cell]:
        return list(map(itemgetter(index), self._whole_rows))

    def fault(self, position: int, column: Column, problem: object) -> None:
        """`position` counts the rows of the body."""
        number = self.body[position][0]
        self._faults.setdefault(number, f"{self.sheet.place(number, column.index)} ({column.name}): {problem}")

    @property
    def faults(self) -> list[str]:
        return [self._faults[number] for number in sorted(self._faults)[:_MOST_FAULTS]]

    def values(self, column: Column, read: Callable[[Cell], T]) -> list[T]:
        """Each different cell is read once. Nothing, where any has a fault."""
        cells, read = self._cells(column.index), cache(read)
        with suppress(ValueError):
            return list(map(read, cells))
        for position, cell in enumerate(cells):
            try:
                read(cell)
            except ValueError as error:
                self.fault(position, column, error)
            if len(self._faults) >= _MOST_FAULTS:
                break
        return []

    def texts(self, column: Column | None) -> list[str]:
        return self.values(column, text_of) if column else [""] * len(self.body)

    def amounts(self, column: Column, dimension: Dimension) -> Array:
        """As `reader` gives them."""
        size = self._size(column, dimension)
        if size and (numbers := self._bare_numbers(self._cells(column.index))) is not None:
            return numbers * size
        return np.array(self.values(column, self.reader(column, dimension)))

    def _bare_numbers(self, cells: Sequence[Cell]) -> Array | None:
        """All at once, unless some cell needs a closer look."""
        texts = [cell for cell in cells if isinstance(cell, str)]
        if not texts:
            return np.array(cells)
        with suppress(ValueError):
            text = self.settled("\n".join(texts))
            if "," in text and self._decimal_marks == {","}:
                text = text.replace(",", ".")
            if _PLAIN_LINES.fullmatch(text) and len(texts) == len(cells) == len(lines := text.split("\n")):
                return np.array(lines, float)
        return None

    # Numbers

    @cached_property
    def _decimal_marks(self) -> set[str]:
        text = "\n".join(cell for index in self.numeric for cell in self._cells(index) if isinstance(cell, str))

        def is_decimal(mark: str, number: str) -> bool:
            return max(".,", key=number.rfind) == mark and number.count(mark) == 1 and not _EITHER.fullmatch(number)

        present = (mark for mark in ".," if mark in text)
        return {mark for mark in present if any(is_decimal(mark, match[1]) for match in _AMOUNT.finditer(text))}

    def settled(self, text: str) -> str:
        """The text with `1,234` and `1.234` read as the table's other numbers are written, or refused."""
        text = text if text.isascii() else plain(text).strip()
        if "," not in text and self.sheet.delimiter == ",":
            return text
        return _EITHER_WITHIN.sub(lambda match: self._settled(match[0]), text)

    def _settled(self, number: str) -> str:
        marks, whole = self._decimal_marks, re.sub(r"[.,]", "", number)
        if marks == {"."}:
            return number.replace(",", "")
        if "," in number and marks == {","}:
            return number.replace(",", ".")
        if "," in marks or self.sheet.delimiter == ";":
            raise ValueError(f"'{number}' is ambiguous in this table; write {whole} or {number}0")
        return number

    def number(self, text: str) -> float:
        return parse_number(self.settled(text))

    def _size(self, column: Column, dimension: Dimension) -> float | None:
        try:
            return parse_quantity(f"1 {column.unit}", dimension) if column.unit else None
        except ValueError as error:
            raise InputError(f"{self.header_place(column)} ({column.name}): {error}") from None

    def reader(self, column: Column, dimension: Dimension) -> Callable[[Cell], float]:
        """Reads a column's cells in newtons and metres, by their own units or else the column's."""
        size = self._size(column, dimension)

        def read(cell: Cell) -> float:
            if size and not isinstance(cell, str):
                return cell * size
            if not (text := text_of(cell)):
                raise ValueError("the cell is empty; write 0 if that is meant")
            text = self.settled(text)
            if _PLAIN.fullmatch(text) and (size or not float(text)):
                return float(text) * (size or 0.0)
            if text[-1].isdigit() and not re.search(r"[a-df-zA-DF-Z]", text):
                if size is None:
                    raise ValueError(f"{text} has no unit; put one in the header, as '{column.name} ({dimension.si})'")
                return parse_number(text) * size
            return parse_quantity(text, dimension)

        return read
