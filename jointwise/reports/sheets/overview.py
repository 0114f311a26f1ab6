"""The verdict and all that qualifies it, as the tables that open the page and the PDF."""

import datetime
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from jointwise.model.notices import NoticeKind
from jointwise.model.results import Result, Status
from jointwise.model.units import System
from jointwise.model.wording import counted
from jointwise.pipeline.numbering import Numbers, numbered
from jointwise.pipeline.outcome import Outcome
from jointwise.pipeline.result_index import STATUSES
from jointwise.reports.sheets.binder import shown_ratio
from jointwise.reports.sheets.groups import envelope_rows, group_numbers
from jointwise.reports.sheets.notation import typeset
from jointwise.reports.wording import NOTICE_TITLES, WORST_FIRST, case_of, editions
from jointwise.version import __version__

_WORST = 10

# How a column's cells are set. A count's style is its status; `listed` and `elements` cells are Listed.
Style = Literal["text", "word", "code", "number", "ratio", "status", "element", "check", "kind", "listed", "elements"]


@dataclass(frozen=True)
class Listed:
    text: str
    items: Sequence[str]


Row = tuple[str | int | Listed, ...]


@dataclass(frozen=True)
class Table:
    name: str
    title: str
    columns: Sequence[tuple[str, Style | Status]]
    rows: Sequence[Row]
    lead: str = ""
    foremost: int = 20  # how many rows the page shows until asked for the rest


@dataclass(frozen=True)
class Overview:
    title: str
    status: Status
    headline: str
    caveats: list[str]
    totals: dict[Status, int]
    basis: list[tuple[str, str]]
    tables: list[Table]


_COUNT_COLUMNS = [(status.capitalize(), status) for status in WORST_FIRST]


def quantity(value: float | None, result: Result, system: System) -> str:
    return "" if value is None else typeset(result.dimension.show(value, system))


def overview(outcome: Outcome) -> Overview:
    totals = {status: outcome.totals[status] for status in WORST_FIRST}
    tables = [
        _notices(outcome, "unread", "These should have been checked and could not be."),
        _kinds(outcome),
        _worst(outcome),
        _missing(outcome),
        _noted(outcome, Status.REVIEW, "For review", "Outside the scope of the method: an engineer must decide."),
        _noted(outcome, Status.ACCEPTED, "Accepted reviews", "Decided in the project file, and counted as passes."),
        *(_notices(outcome, kind) for kind in ("warning", "assumed", "left-out", "read")),
        _checks(outcome),
        _judged(outcome),
        _recalled(outcome),
        Table(
            "inputs",
            "Input files",
            [("File", "text"), ("SHA-256", "code")],
            [(file.path.name, file.sha256) for file in outcome.inputs],
        ),
    ]
    shown = [table for table in tables if table.rows]
    return Overview(
        outcome.title, outcome.status, _headline(totals), list(_caveats(outcome)), totals, _basis(outcome), shown
    )


def _headline(totals: dict[Status, int]) -> str:
    whole = sum(totals.values())
    for status, one, many in (
        (Status.FAIL, "fails", "fail"),
        (Status.INCOMPLETE, "lacks input", "lack input"),
        (Status.REVIEW, "needs an engineer's review", "need an engineer's review"),
    ):
        if count := totals[status]:
            return f"{count:,} of {counted(whole, 'element')} {one if count == 1 else many}"
    return "The one element checked passes" if whole == 1 else f"All {whole:,} elements checked pass"


def _caveats(outcome: Outcome) -> Iterator[str]:
    """What a reader must know before relying on the verdict."""
    if outcome.partly_unread:
        yield "Part of the model was not read, and has not been checked."
    yield from (f"{notice}." for notice in outcome.notices if notice.text == "Checks not run")
    if outcome.unchecked:
        yield f"No check was run on {counted(len(outcome.unchecked), 'other element')}."
    if accepted := {name for names in outcome.noted(Status.ACCEPTED).values() for name in names}:
        yield f"Reviews of {counted(len(accepted), 'element')} were accepted by the engineer."


def _basis(outcome: Outcome) -> list[tuple[str, str]]:
    rows = [("Code", editions(outcome))]
    if outcome.framed:
        rows.append(("Frame", f"{outcome.basis.frame.capitalize()} moment frame"))
    return [
        *rows,
        ("Units", "Inch-pound" if outcome.basis.system == "us" else "SI"),
        ("Program", f"jointwise {__version__}"),
        ("Date", datetime.date.today().isoformat()),
    ]


def _kinds(outcome: Outcome) -> Table:
    index = outcome.index
    rated = zip(index.kinds, index.utilization[index.highest].tolist(), strict=True)
    highest: dict[str, float] = {}
    for kind, utilization in rated:
        if utilization >= highest.get(kind, 0.0):
            highest[kind] = utilization
    rows: list[Row] = [
        (kind, *(counts[status] for status in WORST_FIRST), f"{counts.total():,}", shown_ratio(highest.get(kind)))
        for kind, counts in outcome.counts.items()
    ]
    columns: list[tuple[str, Style | Status]] = [("Kind", "kind"), *_COUNT_COLUMNS, ("All", "number")]
    return Table("kinds", "Elements by kind", [*columns, ("Highest utilization", "ratio")], rows)


def summary_rows(outcome: Outcome) -> Numbers:
    """Of the worst elements. Each design group's comes first, so that one repeated detail does not fill the table."""
    index = outcome.index
    fails = index.severity[index.governing] == Status.FAIL.severity
    rows = np.where(fails, index.governing, index.highest)
    rows = index.worst_first(rows[fails | ~np.isnan(index.utilization[rows])])
    groups = group_numbers(outcome)[index.owner[rows]]
    ratios = np.nan_to_num(index.utilization[rows].round(2), nan=-1.0)
    leaders = numbered(groups)[1][:_WORST].tolist()
    unlike = numbered(zip(groups.tolist(), index.check[rows].tolist(), ratios.tolist(), strict=True))[1]
    return rows[sorted(list(dict.fromkeys([*leaders, *unlike[:_WORST].tolist()]))[:_WORST])]


def _worst(outcome: Outcome) -> Table:
    rows: list[Row] = [
        (
            *(checked.id, result.check, "; ".join(filter(None, (case_of(result), result.note)))),
            *(quantity(value, result, outcome.basis.system) for value in (result.demand, result.capacity)),
            *(shown_ratio(result.utilization), checked.status),
        )
        for checked, result in map(outcome.index.row, summary_rows(outcome))
    ]
    columns: list[tuple[str, Style | Status]] = [
        ("Element", "element"), ("Check", "check"), ("Case", "text"), ("Demand", "number"), ("Capacity", "number"),
        ("Utilization", "ratio"), ("Element status", "status"),
    ]  # fmt: skip
    return Table("worst", "Worst elements", columns, rows, "Repeats of the same result are left out.")


def _tallies(outcome: Outcome) -> Numbers:
    """By check and severity, how many elements have that as their worst result. Accepted ones count as passes."""
    index = outcome.index
    starts = np.flatnonzero(np.diff(index.owner * len(index.checks) + index.check, prepend=-1))
    tallies = np.zeros((len(index.checks), len(STATUSES)), np.intp)
    np.add.at(tallies, (index.check[starts], np.maximum.reduceat(index.severity, starts)), 1)
    tallies[:, Status.PASS.severity] += tallies[:, Status.ACCEPTED.severity]
    return tallies


def _checks(outcome: Outcome) -> Table:
    index, tallies = outcome.index, _tallies(outcome).tolist()
    ranked = index.worst_first(envelope_rows(outcome))
    worst = ranked[np.unique(index.check[ranked], return_index=True)[1]]
    rows: list[Row] = []
    for row in sorted(worst, key=lambda row: -index.severity[row]):
        checked, result = index.row(row)
        title, clause = outcome.checks[result.check].title, f"{outcome.edition(result.code)} {result.clause}"
        tally = (tallies[index.check[row]][status.severity] for status in WORST_FIRST)
        rows.append((result.check, title, clause, *tally, checked.id, shown_ratio(result.utilization)))
    columns: list[tuple[str, Style | Status]] = [("Check", "check"), ("Subject", "text"), ("Clause", "word")]
    columns += [*_COUNT_COLUMNS, ("Governing", "element"), ("Utilization", "ratio")]
    failing = sum(bool(tally[Status.FAIL.severity]) for tally in tallies)
    return Table("checks", "Elements by check", columns, rows, foremost=max(8, failing))


def _by_family(checks: Sequence[str]) -> str:
    families = Counter(check.split(".")[0] for check in checks)
    counts = (counted(count, f"{family} check") for family, count in families.items())
    return ", ".join(counts if len(checks) > 4 else checks)


def _missing(outcome: Outcome) -> Table:
    rows: list[Row] = [
        (gap.where, ", ".join(gap.keys), _by_family(gap.checks), f"{gap.elements:,}") for gap in outcome.gaps
    ]
    columns: list[tuple[str, Style | Status]] = [("Where", "code"), ("Supply", "code"), ("Checks waiting", "text")]
    lead = "These checks have no verdict until the input is supplied."
    return Table("missing", "Missing data", [*columns, ("Elements", "number")], rows, lead)


def _noted(outcome: Outcome, status: Status, title: str, lead: str) -> Table:
    rows: list[Row] = [(check, Listed(note, ids)) for (check, note), ids in outcome.noted(status).items()]
    return Table(status, title, [("Check", "check"), ("Reason and elements", "elements")], rows, lead)


def _notices(outcome: Outcome, kind: NoticeKind, lead: str = "") -> Table:
    rows: list[Row] = [(Listed(notice.text, notice.items),) for notice in outcome.notices if notice.kind == kind]
    return Table(kind, NOTICE_TITLES[kind], [("", "listed")], rows, lead)


_CLAUSE_COLUMNS: list[tuple[str, Style | Status]] = [("Code", "word"), ("Clause", "word"), ("Subject", "text")]


def _judged(outcome: Outcome) -> Table:
    rows: list[Row] = [(outcome.edition(code), clause.number, clause.topic) for code, clause in outcome.judged_clauses]
    lead = "These apply to the kinds of element found, and the program does not check them."
    return Table("judged", "Clauses left to the engineer", _CLAUSE_COLUMNS, rows, lead, foremost=5)


def _recalled(outcome: Outcome) -> Table:
    used = {(result.code, result.check) for result in outcome.index.wordings}
    rows: list[Row] = [
        (outcome.edition(code), clause.number, clause.topic)
        for code, clause in outcome.clauses
        if clause.recalled and any((code, check) in used for check in clause.checks)
    ]
    lead = "The program's constants for these clauses have not been confirmed against the printed code."
    return Table("recalled", "Clauses to confirm", _CLAUSE_COLUMNS, rows, lead, foremost=5)
