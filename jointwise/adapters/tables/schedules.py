"""Reads schedules: a row is an entry of the project file, and its keys are the columns."""

import re
import tomllib
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from jointwise.adapters.entries import advice, entry_of
from jointwise.adapters.tables.layout import Column, Layout, folded
from jointwise.adapters.tables.sheets import Cell, Sheet, locate, read_sheets, text_of
from jointwise.model.errors import InputError, suggestion
from jointwise.model.keys import TEXT, Key, Table
from jointwise.model.project import Entry
from jointwise.model.vocabulary import all_tables, keys_of
from jointwise.model.vocabulary.settings import ID, SELECT, SELECTORS

_REMARKS = ("note", "notes", "comment", "comments", "remark", "remarks")
_BLANK = ("", "-", "–", "—")
_WANTS_UNIT = re.compile(r"(?i)[-+−]?[\d.,\s/]+(e[-+]?\d+)?|.*(@|\bat)[\d.,\s/]+")
_TOTAL = re.compile(r"(?i)(grand )?totals?:?")
_NAME = Key("name", TEXT, (), "the NAME of a [table.NAME]")


@dataclass
class Schedules:
    entries: list[Entry] = field(default_factory=list)
    files: list[Path] = field(default_factory=list)
    typed: list[str] = field(default_factory=list)  # the values with their units, which show the unit system


@dataclass(frozen=True)
class _Field:
    """What a column fills: a key, or the `part` of that name in a key that is a table."""

    key: Key[Any]
    part: str = ""


def read_schedules(
    references: Sequence[tuple[str, Sequence[str]]], folder: Path, place: str, problems: list[str]
) -> Schedules:
    """`references` are files by the name of their table; where that is empty, their own names give it."""
    found = Schedules()
    for name, files in references:
        for reference in files:
            path, only = locate(reference, folder)
            found.files.append(path)
            try:
                table = _table(name, f"{place}, schedules: there is no table '{name}'.") if name else None
                for sheet in _chosen(read_sheets(path, only), table):
                    _read(sheet, table or _own_table(sheet), found, problems)
            except InputError as error:
                problems += error.problems
    problems += _repeated(found.entries)
    return found


def _is_named(table: Table, name: str) -> bool:
    return folded(table.name).removesuffix("s") == folded(name).removesuffix("s")


def _table(name: str, problem: str) -> Table:
    tables = [table for table in all_tables().values() if table.shape != "single"]
    for table in tables:
        if _is_named(table, name):
            return table
    raise InputError(problem + suggestion(name, (table.name for table in tables)))


def _own_table(sheet: Sheet) -> Table:
    cure = 'is not named after a table; say which it fills, as schedules = { sections = "book.xlsx#Sheet1" }.'
    return _table(sheet.name or sheet.path.stem, f"{sheet}: {cure}")


def _chosen(sheets: list[Sheet], table: Table | None) -> list[Sheet]:
    names = list(dict.fromkeys(sheet.name for sheet in sheets))
    if table is None or len(names) == 1:
        return sheets
    if named := [sheet for sheet in sheets if _is_named(table, sheet.name)]:
        return named
    fitting = [sheet for sheet in sheets if any(_field(table, column.name) for column in _layout(sheet, table).columns)]
    if len(fitting) == 1:
        return fitting
    path = sheets[0].path
    raise InputError(f'{path}: has the sheets {", ".join(names)}; name one, as "{path.name}#{names[0]}"')


def _field(table: Table, header: str) -> _Field | None:
    """A table's own key goes before a selector of the same name, which is then `select.NAME`."""
    keys = keys_of(table)
    name, _, part = (text.strip() for text in header.partition("."))
    if key := keys.get(name) or next((key for key in keys.values() if folded(key.name) == folded(name)), None):
        return _Field(key, part)
    if table.shape == "named":
        return _Field(_NAME) if folded(header) in ("name", "id") or _is_named(table, header) else None
    return _Field(SELECT, folded(header)) if folded(header) in SELECTORS else None


def _layout(sheet: Sheet, table: Table) -> Layout:
    layout = Layout(sheet, lambda header: _field(table, header) is not None)
    if layout.body[1:] and _TOTAL.fullmatch(str(next(cell for cell in layout.body[-1][1] if cell != ""))):
        layout.body.pop()
    return layout


def _read(sheet: Sheet, table: Table, found: Schedules, problems: list[str]) -> None:
    layout = _layout(sheet, table)
    fields: dict[_Field, Column] = {}
    for column in layout.columns:
        if each := _field(table, column.name):
            if each in fields:
                problems.append(f"{layout.header_place(column)}: a second column '{column.name}'; remove one")
            fields[each] = column
        elif column.word not in _REMARKS and not column.name.startswith("#"):
            problems.append(
                f"{layout.header_place(column)}: unknown key '{column.name}'.{advice(table, column.name)} "
                "A header that starts with # is passed over."
            )
    naming = (_NAME,) if table.shape == "named" else (ID, SELECT)
    if table.shape == "named" and _Field(_NAME) not in fields:
        raise InputError(f"{sheet}: found no header row with a column `name` and the keys of {table}")
    if not fields or not layout.body:
        raise InputError(f"{sheet}: found no header row with the keys of {table} and rows under it")
    layout.numeric = [column.index for each, column in fields.items() if each.key not in naming and _is_amount(each)]
    origin = f"schedule {sheet.path.name}" + (f", {sheet.name}" if sheet.name else "")
    for number, cells in layout.rows():
        before = len(problems)
        known: dict[Key[Any], Any] = {}
        for each, column in fields.items():
            try:
                if cells[column.index] not in _BLANK:
                    value = _value(each, cells[column.index], column, layout, found.typed)
                    known[each.key] = known.get(each.key, ()) + value if each.part else value
            except ValueError as error:
                problems.append(f"{sheet.place(number, column.index)} ({column.name}): {error}")
        place = f"{sheet}, row {number}"
        if ID in known and SELECT in known:
            known[SELECT] += (("id", (known.pop(ID),)),)
        if list(known) == [_NAME] and len(problems) == before and len(fields) > 1:
            continue  # a heading between groups of rows
        if table.shape == "named" and known and _NAME not in known and len(problems) == before:
            problems.append(f"{place}: has no name; fill it in")
        elif known:
            name = known.pop(_NAME, "")
            found.entries.append(entry_of(table, known, place, problems, name, origin))


def _is_amount(each: _Field) -> bool:
    """Whether its cells are figures, and not names in which `1.200` must stay as it is."""
    for sample in ("a name", {each.part or "name": "a name"}):
        with suppress(ValueError):
            each.key.reader.read(sample)
            return False
    return True


def _value(each: _Field, cell: Cell, column: Column, layout: Layout, typed: list[str]) -> Any:
    def completed(text: str) -> str:
        text = layout.settled(text) if isinstance(cell, str) and column.index in layout.numeric else text
        typed.append(f"{text} {column.unit}" if column.unit and _WANTS_UNIT.fullmatch(text) else text)
        return typed[-1]

    text = text_of(cell)
    readings: list[object] = []
    if text.startswith(("[", "{")):
        with suppress(ValueError, RecursionError):
            readings.append(tomllib.loads(f"value = {text}")["value"])
    if len(items := [item.strip() for item in re.split(r"[;\n]", text) if item.strip()]) > 1:
        readings.append([completed(item) for item in items])
    readings.append(completed(text))
    errors = []
    for raw in readings:
        try:
            return each.key.reader.read({each.part: raw} if each.part else raw)
        except ValueError as error:
            errors.append(error)
    raise errors[0]


def _repeated(entries: Sequence[Entry]) -> Iterator[str]:
    """Two rows that give one thing different values are a slip, not an override."""
    first: dict[tuple[object, ...], tuple[object, Entry]] = {}
    for entry in entries:
        for key, value, _ in entry.facts.entries() if entry.name else ():
            earlier, other = first.setdefault((entry.table, entry.name, key), (value, entry))
            if earlier != value:
                yield f"{entry.place}: '{entry.name}' has another {key.name} in {other.place}; keep one"
