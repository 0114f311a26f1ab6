"""Verdicts as plain data."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from jointwise.model.elements import Element
from jointwise.model.facts import Need
from jointwise.model.units import NUMBER, Dimension


class Status(StrEnum):
    """From best to worst."""

    PASS = "pass"
    ACCEPTED = "accepted"
    REVIEW = "review"
    INCOMPLETE = "incomplete"
    FAIL = "fail"

    @property
    def severity(self) -> int:
        return _SEVERITY[self]


_SEVERITY = {status: rank for rank, status in enumerate(Status)}


class Result(NamedTuple):
    """One check of one element in one direction, for its governing case. Quantities are in newtons and metres."""

    check: str
    status: Status
    code: str
    clause: str
    direction: str = ""
    case: str = ""
    demand: float | None = None
    capacity: float | None = None
    dimension: Dimension = NUMBER
    utilization: float | None = None  # never negative or NaN; infinite where there is no capacity
    note: str = ""
    needs: tuple[Need, ...] = ()


def worst(results: Iterable[Result]) -> Result:
    """Ratios that differ only by rounding are a tie, which the first wins."""
    rows = iter(results)
    found = next(rows)
    for row in rows:
        if row.status is found.status:
            if (row.utilization or 0.0) > (found.utilization or 0.0) + 1e-9:
                found = row
        elif _SEVERITY[row.status] > _SEVERITY[found.status]:
            found = row
    return found


@dataclass(frozen=True, eq=False)
class CheckedElement:
    element: Element
    results: tuple[Result, ...]
    alike: int  # the same for equal elements

    @property
    def id(self) -> str:
        return self.element.identity.id

    @property
    def kind(self) -> str:
        return self.element.kind

    @cached_property
    def status(self) -> Status:
        """The worst of its results; an accepted review counts as a pass."""
        status = self.governing.status
        return Status.PASS if status is Status.ACCEPTED else status

    @cached_property
    def utilization(self) -> float | None:
        return max((result.utilization for result in self.results if result.utilization is not None), default=None)

    @cached_property
    def governing(self) -> Result:
        """The result that gives the element its status."""
        undecided = [result for result in self.results if result.status is not Status.ACCEPTED]
        return worst(undecided or self.results)
