"""Which sheets and remedies the page carries: all of them, or in a large model those that matter most."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from jointwise.model.members import Member
from jointwise.model.results import Status
from jointwise.pipeline.numbering import places_of
from jointwise.pipeline.outcome import Outcome
from jointwise.pipeline.remedies import remedies
from jointwise.pipeline.result_index import ResultIndex
from jointwise.reports.sheets.binder import Binder
from jointwise.reports.sheets.groups import envelope_rows
from jointwise.reports.sheets.overview import summary_rows


class Budget(NamedTuple):
    """In work, not in seconds, so that the same run gives the same page on any machine."""

    lines: int  # of working
    shared: int  # of those lines, for what equal elements share
    repeats: int  # for failures that govern no design group, and as many again for the worst elements' other results
    searches: int  # for the remedies of one failing check


# A large model cannot have every sheet, so it is not kept waiting for more that differ only in their forces.
LARGE_FROM = 1_000
BUDGETS = Budget(300_000, 300_000, 300_000, 30), Budget(60_000, 20_000, 2_000, 8)
_LINES_A_SHEET = 10  # what working a check costs before its first line
_SEARCHES_A_MEMBER = 4  # a change to a beam or a column is also tried on the joints at its ends

Remedies = list[tuple[str, str]]  # (check, text)


class Selection:
    """Sheets by check id: `shared` for each set of equal elements, `own` where the check read the element's forces.

    Elements and sets go by their numbers in the index.
    """

    def __init__(self, outcome: Outcome, binder: Binder) -> None:
        self.shared: dict[int, dict[str, int]] = defaultdict(dict)
        self.own: dict[int, dict[str, int]] = defaultdict(dict)
        self._index, self._binder = outcome.index, binder
        self._spent = 0
        self._failing: dict[int, None] = {}

        index, budget = outcome.index, BUDGETS[len(outcome.elements) > LARGE_FROM]
        ranked = index.owner[index.worst_first(index.governing)]
        failing = ranked[: outcome.totals[Status.FAIL]]
        failures = (row for row in _rows_of(index, failing) if index.results[row].status is Status.FAIL)
        # One failure repeated a thousand times must not leave everything else without a sheet.
        self._add(index.worst_first(envelope_rows(outcome)), budget.lines, budget.lines / 2)
        self._add(failures, budget.repeats, budget.lines / 2)
        self._add(summary_rows(outcome), budget.lines, budget.lines)
        self._add(self._most_shared(), budget.shared, budget.lines)
        self._add(_rows_of(index, ranked), budget.repeats, budget.lines)
        self.remedies = _remedies(outcome, self._failing, budget.searches)

    def _most_shared(self) -> Iterator[int]:
        """The rows of one element of each set: connections first, then the largest sets."""
        index, sets = self._index, places_of(self._index.alike)
        sets.sort(key=lambda members: (index.elements[members[0]].element.is_connection, len(members)), reverse=True)
        # The sheets that are worked by now tell which checks read forces.
        unshared = set[str]().union(*self.own.values()).difference(*self.shared.values())
        rows = _rows_of(index, [members[0] for members in sets])
        return (row for row in rows if index.results[row].check not in unshared)

    def _add(self, rows: Iterable[int], allowance: int, in_all: float) -> None:
        limit = min(self._spent + allowance, in_all)
        for row in rows:
            if self._spent >= limit:
                return
            checked, result = self._index.row(row)
            number = int(self._index.owner[row])
            alike = int(self._index.alike[number])
            if result.status is Status.FAIL:
                self._failing[number] = None
            if result.check not in self.shared.get(alike, ()) and result.check not in self.own.get(number, ()):
                sheet, calc = self._binder.add(checked.element, result.check)
                (self.own[number] if calc.reads_forces else self.shared[alike])[result.check] = sheet
                self._spent += _LINES_A_SHEET + len(calc.lines)


def _rows_of(index: ResultIndex, elements: Iterable[int]) -> Iterator[int]:
    for number in elements:
        yield from range(index.starts[number], index.starts[number] + len(index.elements[number].results))


def _remedies(outcome: Outcome, failing: Iterable[int], searches: int) -> dict[int, Remedies]:
    """Elements that share all their Result objects are equal and no forces tell them apart: one search serves."""
    found: dict[int, Remedies] = {}
    known: dict[tuple[int, ...], Remedies] = {}
    for number in failing:
        checked = outcome.elements[number]
        key = tuple(map(id, checked.results))
        if key not in known and searches > 0:
            known[key] = [(remedy.check, str(remedy)) for remedy in remedies(outcome, checked)]
            checks = {result.check for result in checked.results if result.status is Status.FAIL}
            searches -= len(checks) * (_SEARCHES_A_MEMBER if isinstance(checked.element, Member) else 1)
        if key in known:
            found[number] = known[key]
    return found
