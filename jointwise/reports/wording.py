"""Phrases that every report shares."""

import math

from jointwise.model.notices import NoticeKind
from jointwise.model.results import Result, Status
from jointwise.model.units import SLACK
from jointwise.pipeline.outcome import Outcome

WORST_FIRST = (Status.FAIL, Status.INCOMPLETE, Status.REVIEW, Status.PASS)

NOTICE_TITLES: dict[NoticeKind, str] = {
    "read": "Read",
    "unread": "Not read",
    "warning": "Warning",
    "assumed": "Assumed",
    "left-out": "Left out",
}


def ratio(utilization: float | None, decimals: int = 2) -> str:
    """A failing ratio never rounds down to 1."""
    if utilization is None:
        return "-"
    if math.isinf(utilization):
        return "inf"
    return f"{max(utilization, 1 + 10**-decimals) if utilization > 1 + SLACK else utilization:.{decimals}f}"


def editions(outcome: Outcome) -> str:
    return "; ".join(f"{edition} ({', '.join(families)})" for edition, families in outcome.editions.items())


def case_of(result: Result) -> str:
    return "; ".join(filter(None, (result.direction, result.case)))


def coordinate(value: float) -> str:
    return f"{round(value, 2) + 0.0:g}"


def verdict(outcome: Outcome) -> str:
    totals = outcome.totals
    tally = ", ".join(f"{totals[status]} {status}" for status in WORST_FIRST if totals[status])
    return f"{outcome.status.upper()}: {tally}" + "; part of the model was not read" * outcome.partly_unread
