"""Reads tables of member forces and reactions: our own layout, and the exports of ETABS and SAP2000."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

import numpy as np

from jointwise.adapters.tables.csi_geometry import Geometry
from jointwise.adapters.tables.layout import Column, Layout, folded
from jointwise.adapters.tables.results import Label, State, Station, TableResults
from jointwise.adapters.tables.sheets import Cell, Sheet, locate, read_sheets, text_of
from jointwise.model.errors import InputError
from jointwise.model.notices import Notice
from jointwise.model.units import FORCE, LENGTH, MOMENT
from jointwise.model.vocabulary.settings import SELECTORS

_LARGEST_FORCE = 1e12
NOT_FOR_WALLS = "Force tables give walls no forces; give those in [[wall]] or a schedule, or in a script"
_DIMENSIONS = (FORCE, FORCE, FORCE, MOMENT, MOMENT, MOMENT)

# Each layout's six columns in the order of `Forces`, with the signs that bring them to its conventions.
_OUR_MEMBER = {"P": 1, "V": 1, "V_across": 1, "T": 1, "M": 1, "M_across": 1}
# Local axis 2 is the depth axis and axis 3 is opposite to the width axis; V2 and V3 are minus the moments' slopes.
_CSI_MEMBER = {"P": -1, "V2": -1, "V3": 1, "T": 1, "M3": 1, "M2": -1}
# Reactions stay in the model's axes.
_REACTIONS = dict.fromkeys(("FX", "FY", "FZ", "MX", "MY", "MZ"), 1)
_SAP_REACTIONS = dict.fromkeys(("F1", "F2", "F3", "M1", "M2", "M3"), 1)

_CASE = ("case", "outputcase", "loadcasecombo", "loadcase", "combo", "combination", "load")
_STATION = ("station", "loc", "end")
_CSI_LABEL = ("beam", "column", "brace", "frame", "jointlabel", "joint", "point", "label")
_OUR_LABEL = (*SELECTORS, "member", "node", "from")
_STEP = ("steptype", "step", "stepnumber", "stepnum")
_FORCES = [folded(name) for layout in (_OUR_MEMBER, _CSI_MEMBER, _REACTIONS, _SAP_REACTIONS) for name in layout]
_KNOWN = {*_CASE, *_STATION, *_CSI_LABEL, *_OUR_LABEL, *_STEP, *_FORCES, *Geometry.WORDS, "story", "uniquename"}
_SHARES = {"start": 0.0, "bottom": 0.0, "mid": 0.5, "middle": 0.5, "end": 1.0, "top": 1.0}
_RESULT_TITLE = re.compile(r"(element|design|beam|column|brace|frame)forces|(joint|support)(design)?reactions")


@dataclass
class ForceTables:
    results: TableResults = field(default_factory=TableResults)
    geometry: Geometry = field(default_factory=Geometry)
    notices: list[Notice] = field(default_factory=list)


def read_force_tables(references: Sequence[str], folder: Path, *, planar: bool) -> ForceTables:
    """The tables of a `planar` model may leave out the forces across its plane."""
    tables = ForceTables()
    problems: list[str] = []
    for reference in references:
        path, only = locate(reference, folder)
        sheets = read_sheets(path, only)
        unused = [sheet for sheet in sheets if not _read(sheet, tables, planar, problems)]
        if len(unused) == len(sheets):
            problems.append(
                f"{path}: found no table of member forces or reactions. Its header needs id, case, station and "
                f"{', '.join(_OUR_MEMBER)}; or id, case and {', '.join(_REACTIONS)}; or that of ETABS or SAP2000"
                + f". {NOT_FOR_WALLS}"
                * any(map(_is_of_piers, sheets))
            )
        elif unused:
            names = tuple(sheet.title or sheet.name or "the untitled rows" for sheet in unused)
            tables.notices.append(Notice("left-out", f"Tables in {path.name} that were not used", names))
    if not problems and not tables.results:
        problems.append(f"{', '.join(references)}: there are no rows of forces; export the results too")
    if problems:
        raise InputError(*problems)
    return tables


def _read(sheet: Sheet, tables: ForceTables, planar: bool, problems: list[str]) -> bool:
    layout = Layout(sheet, lambda header: folded(header) in _KNOWN)
    words = {column.word for column in layout.columns}
    if words.isdisjoint(_CASE) and tables.geometry.read(layout):
        problems += layout.faults
        return True
    ours = not words.isdisjoint(_OUR_LABEL) and words.isdisjoint(("v2", "m3", "f3", "outputcase"))
    is_support = not words.isdisjoint(("fx", "fy", "fz", "f3"))
    reactions = _SAP_REACTIONS if "f3" in words else _REACTIONS
    names = reactions if is_support else _OUR_MEMBER if ours else _CSI_MEMBER
    needed = list(names) if not (ours and planar) else ["FX", "FY", "MZ"] if is_support else ["P", "V", "M"]
    wanted = {"case": _CASE} | ({} if is_support else {"station": _STATION}) | {n: (folded(n),) for n in needed}
    lacking = [name for name, spellings in wanted.items() if words.isdisjoint(spellings)]
    # An export holds many other tables, some with a few of these columns.
    if _is_other_table(sheet) and (lacking or not ours):
        return False
    if 2 * len(lacking) > len(wanted) or (not ours and words.isdisjoint((*_CSI_LABEL, "uniquename"))):
        return False
    if lacking:
        cure = "add it" + ", with 0 for a force that is absent" * (lacking[-1] in names) if ours else "export it too"
        problems.append(f"{sheet}, row {layout.header_row}: the header has no {', '.join(lacking)}; {cure}")
    else:
        _read_rows(layout, names, tables.results, ours=ours, is_support=is_support)
        problems += layout.faults
    return True


def _is_other_table(sheet: Sheet) -> bool:
    title = folded(sheet.title)
    return bool(title) and (not _RESULT_TITLE.match(title) or any(word in title for word in ("link", "area", "pier")))


def _is_of_piers(sheet: Sheet) -> bool:
    return "pier" in folded(sheet.title) or any("Pier" in cells for _, cells in sheet.rows[:3])


def _station(layout: Layout, column: Column, ours: bool) -> Callable[[Cell], Station]:
    distance = layout.reader(column, LENGTH)

    def read(cell: Cell) -> Station:
        if ours and isinstance(cell, str):
            if (word := cell.casefold()) in _SHARES:
                return _SHARES[word], 0.0
            if word.endswith("%"):
                return layout.number(word[:-1]) / 100, 0.0
            if word.isalpha():
                raise ValueError(f"'{cell}' is not a station; write start, end, 50% or a distance from the start")
        return 0.0, round(distance(cell), 6)

    return read


def _labels(layout: Layout, *, ours: bool, is_support: bool) -> list[Label]:
    if ours:
        naming = {word: layout.find(word) for word in _OUR_LABEL}
    else:
        naming = {"story": layout.find("story"), "label": layout.find(*_CSI_LABEL), "unique": layout.find("uniquename")}
    words = ["id" if word == "member" else word for word, column in naming.items() if column]
    columns = [column for column in naming.values() if column]
    role = next((column.word for column in columns if column.word in ("beam", "column")), "")
    # Only a table that numbers the pieces of a frame can have two right values at its end.
    meshed = bool(layout.find("element", "frameelem"))
    typed = list(zip(*map(layout.texts, columns), strict=False))
    labels: dict[tuple[str, ...], Label] = {}
    for position, texts in enumerate(typed):
        if texts not in labels:
            parts = tuple((word, text) for word, text in zip(words, texts, strict=True) if text)
            if all(word in ("from", "story") for word, _ in parts):
                layout.fault(position, columns[0], "the cell is empty; every row must name its member")
            place = f"{layout.sheet}, row {layout.body[position][0]}"
            labels[texts] = Label(parts, ours, is_support, role, place, meshed)
    return [labels[texts] for texts in typed]


def _case(cell: Cell) -> str:
    if not (case := text_of(cell)):
        raise ValueError("the cell is empty; every row must name its case")
    return case


def _state(case: str, kind: str, step: str, number: str) -> State:
    if not step and (suffix := re.fullmatch(r"(?i)(.+) (max|min)", case)):
        case, step = suffix.groups()
    return State(case, f"{step} {number}".strip().casefold(), kind)


def _read_rows(layout: Layout, names: dict[str, int], results: TableResults, *, ours: bool, is_support: bool) -> None:
    """Adds nothing where the layout then has faults."""
    case, station = layout.find(*_CASE), None if is_support else layout.find(*_STATION)
    assert case
    forces = {index: column for index, name in enumerate(names) if (column := layout.find(folded(name)))}
    layout.numeric = [column.index for column in (*forces.values(), station) if column]
    labels, cases = _labels(layout, ours=ours, is_support=is_support), layout.values(case, _case)
    others = layout.find("casetype"), layout.find("steptype", "step"), layout.find("stepnumber", "stepnum")
    states = list(map(cache(_state), cases, *map(layout.texts, others)))
    stations = layout.values(station, _station(layout, station, ours)) if station else [(0.0, 0.0)] * len(layout.body)
    typed = np.zeros((len(layout.body), 6))
    for index, column in forces.items():
        if len(amounts := layout.amounts(column, _DIMENSIONS[index])):
            typed[:, index] = amounts
        for position in np.flatnonzero(~(abs(typed[:, index]) <= _LARGEST_FORCE)).tolist():
            layout.fault(position, column, "this force is not plausible; check the units")
    if not layout.faults:
        results.add(labels, stations, states, typed * list(names.values()), (typed.min(axis=1) < 0).tolist())
