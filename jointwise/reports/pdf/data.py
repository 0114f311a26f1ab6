"""What the calculation package holds."""

from dataclasses import asdict
from typing import Any

from jointwise.checks.calc import Sketch, Step
from jointwise.model.results import CheckedElement, Status
from jointwise.pipeline.outcome import Outcome
from jointwise.pipeline.remedies import remedies
from jointwise.reports.explanation import NO_REMEDY
from jointwise.reports.pdf.abridging import governing_case
from jointwise.reports.pdf.key_plans import key_plans
from jointwise.reports.sheets.binder import Binder, shown_ratio
from jointwise.reports.sheets.groups import DesignGroup, Envelope, design_groups, rank
from jointwise.reports.sheets.overview import overview, quantity
from jointwise.reports.sheets.shades import MARKS, SHADES
from jointwise.reports.wording import case_of

# Typst holds the whole document in memory, so a very large model's package keeps the worst and says so.
MOST_LINES = 15_000
MOST_GROUPS = 500
MOST_REMEDIED = 60
MOST_SCHEDULED = 3_000
_LINES_A_DRAWING = 10


class _Calculations:
    def __init__(self, outcome: Outcome) -> None:
        self.binder = Binder(outcome)
        self._outcome = outcome
        self._remedies: dict[CheckedElement, list[tuple[str, str]]] = {}
        self._spent = 0

    def group(self, group: DesignGroup) -> dict[str, Any]:
        worked = self._spent < MOST_LINES
        governing = group.governing.element
        return {
            "name": group.name,
            "members": [checked.id for checked in group.members],
            "status": governing.status,
            "worked": worked,
            "checks": [self._check(check, envelope, worked) for check, envelope in group.checks.items()],
        }

    def _check(self, check: str, envelope: Envelope, worked: bool) -> dict[str, Any]:
        checked, result, sheet = envelope.element, envelope.result, None
        if worked:
            sheet, calc = self.binder.add(checked.element, check, governing_case)
            self._spent += sum(_LINES_A_DRAWING if isinstance(line, Sketch) else 1 for line in calc.lines)
            # The group's table already says all that a sheet without steps would.
            sheet = (
                sheet if any(isinstance(line, Step) for line in calc.lines) or result.status is Status.FAIL else None
            )
        return {
            "check": check,
            "element": checked.id,
            "status": result.status,
            "clause": result.clause,
            "case": case_of(result),
            "demand": quantity(result.demand, result, self._outcome.basis.system),
            "capacity": quantity(result.capacity, result, self._outcome.basis.system),
            "ratio": shown_ratio(result.utilization),
            "note": result.note,
            "sheet": sheet,
            "decisions": list(
                {row.note: 0 for row in checked.results if (row.check, row.status) == (check, "accepted")}
            ),
            "remedies": self._cures(checked, check) if worked and result.status is Status.FAIL else [],
        }

    def _cures(self, checked: CheckedElement, check: str) -> list[str]:
        if checked not in self._remedies:
            if len(self._remedies) >= MOST_REMEDIED:
                return [f"Not worked out in this package; run jointwise explain {checked.id}"]
            self._remedies[checked] = [(remedy.check, str(remedy)) for remedy in remedies(self._outcome, checked)]
        return [text for cured, text in self._remedies[checked] if cured == check] or [NO_REMEDY]


def _element_ratio(checked: CheckedElement) -> str:
    """The checks that still lack input may give more."""
    ratio = shown_ratio(checked.utilization)
    return f"≥ {ratio}" if ratio and checked.status is Status.INCOMPLETE else ratio


def package_data(outcome: Outcome) -> dict[str, Any]:
    groups, calculations = design_groups(outcome), _Calculations(outcome)
    worst_first = sorted(range(len(groups)), key=lambda number: rank(groups[number].governing.result), reverse=True)
    worked = {number: calculations.group(groups[number]) for number in worst_first[:MOST_GROUPS]}
    printed = sorted(worked)
    place_of = {checked: place for place, number in enumerate(printed) for checked in groups[number].members}
    scheduled = set(sorted(outcome.elements, key=lambda each: rank(each.governing), reverse=True)[:MOST_SCHEDULED])
    plans, unplanned = key_plans(outcome)
    return {
        "paper": "us-letter" if outcome.basis.system == "us" else "a4",
        "overview": asdict(overview(outcome)),
        "marks": MARKS,
        "shades": SHADES,
        "plans": plans,
        "unplanned": unplanned,
        "groups": [worked[number] for number in printed],
        "unprinted": len(groups) - len(printed),
        "schedule": [
            (
                *(checked.id, checked.kind, checked.element.identity.level, place_of.get(checked)),
                *(checked.governing.check, _element_ratio(checked), checked.status),
            )
            for checked in outcome.elements
            if checked in scheduled
        ],
        "unscheduled": len(outcome.elements) - len(scheduled),
        **calculations.binder.contents(),
    }
