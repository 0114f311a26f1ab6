"""A run's results as arrays, so that a report need not visit each of a million rows in Python.

A *row* is one result of one element. Equal elements share Result objects, so rows point to *distinct* results; and
those that differ only in their case and numbers have one *wording*.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import cached_property
from itertools import chain
from operator import attrgetter
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from jointwise.model.forces import Array
from jointwise.model.results import CheckedElement, Result, Status
from jointwise.pipeline.numbering import Numbers, Texts, distinct, identities, numbered, picked, places_of

K = TypeVar("K", bound=Hashable)

STATUSES = tuple(Status)  # by severity

_TIE = 1e-9
_wording = attrgetter("check", "status", "code", "clause", "direction", "dimension.us", "dimension.si", "note", "needs")


class ResultIndex:
    """Every element must have a result. A missing demand, capacity or utilization is NaN."""

    def __init__(self, elements: Sequence[CheckedElement]) -> None:
        self.elements = elements
        self.identities = [checked.element.identity for checked in elements]
        self.ids = [identity.id for identity in self.identities]
        self.kinds = [checked.element.kind for checked in elements]
        own = [checked.results for checked in elements]
        sizes = np.fromiter(map(len, own), np.intp)
        self.starts: Numbers = np.cumsum(sizes) - sizes  # each element's first row

        # For each row.
        self.results: list[Result] = list(chain.from_iterable(own))
        self.owner: Numbers = np.repeat(np.arange(len(own)), sizes)
        self.distinct_of, firsts = numbered(identities(self.results))

        # For each distinct result.
        self.distinct = picked(self.results, firsts)
        self.wording_of, firsts = numbered(map(_wording, self.distinct))
        self.demands, self.capacities, self.utilizations = (
            np.array(list(map(attrgetter(name), self.distinct)), float)
            for name in ("demand", "capacity", "utilization")
        )

        self.wordings = picked(self.distinct, firsts)  # the first result of each
        checks, self.checks = distinct([result.check for result in self.wordings])

        # For each row again.
        self.wording: Numbers = self.wording_of[self.distinct_of]
        self.check: Numbers = checks[self.wording]
        self.severity: Numbers = np.array([result.status.severity for result in self.wordings])[self.wording]
        self.utilization: Array = self.utilizations[self.distinct_of]

    def row(self, row: int) -> tuple[CheckedElement, Result]:
        return self.elements[self.owner[row]], self.results[row]

    @cached_property
    def cases(self) -> Texts:
        """For each distinct result."""
        return distinct(list(map(attrgetter("case"), self.distinct)))

    # For each element, as CheckedElement gives them one at a time.

    @cached_property
    def alike(self) -> Numbers:
        """The same number for equal elements."""
        return numbered([checked.alike for checked in self.elements])[0]

    @cached_property
    def governing(self) -> Numbers:
        """The row that gives it its status. An accepted review outranks nothing."""
        return self.worst_rows(self.owner, np.where(self.severity == Status.ACCEPTED.severity, -1, self.severity))

    @cached_property
    def statuses(self) -> list[Status]:
        counted_as = [Status.PASS if status is Status.ACCEPTED else status for status in STATUSES]
        return picked(counted_as, self.severity[self.governing])

    @cached_property
    def highest(self) -> Numbers:
        """The row with its highest utilization, or its first where none has any."""
        return _first_highest(self.owner, np.nan_to_num(self.utilization, nan=-1.0), 0.0)

    # Searches

    def of_check(self, check: str) -> NDArray[np.bool_]:
        """Whether each row is."""
        return np.array([each == check for each in self.checks])[self.check]

    def worst_rows(self, sets: Numbers, severity: Numbers | None = None) -> Numbers:
        """The row that `worst` takes from each set, in the order of the sets. `sets` numbers every row's."""
        severity = self.severity if severity is None else severity
        is_gravest = severity == _greatest(sets, severity)
        return _first_highest(sets, np.where(is_gravest, np.nan_to_num(self.utilization), -1.0), _TIE)

    def worst_first(self, rows: Numbers) -> Numbers:
        """The rows by status, then by utilization. Ties keep their order."""
        return rows[np.lexsort((-np.fmax(self.utilization[rows], 0.0).round(9), -self.severity[rows]))]

    def ids_by(self, keys: Callable[[Result], Iterable[K]]) -> dict[K, list[str]]:
        """The ids of the elements that have each key, the commonest first. `keys` is asked once for each wording."""
        wanted = [list(keys(result)) for result in self.wordings]
        rows = np.flatnonzero(np.array(list(map(bool, wanted)))[self.wording])
        owners: dict[K, set[int]] = defaultdict(set)
        for own, places in zip(wanted, places_of(self.wording[rows]), strict=False):
            for key in own:
                owners[key].update(self.owner[rows[places]].tolist())
        ranked = sorted(owners, key=lambda key: -len(owners[key]))
        return {key: list(map(self.ids.__getitem__, sorted(owners[key]))) for key in ranked}


def _greatest(sets: Numbers, values: NDArray[Any]) -> NDArray[Any]:
    """For each value, the greatest of its set."""
    greatest = np.full(sets.max() + 1, values.min())
    np.maximum.at(greatest, sets, values)
    return greatest[sets]


def _first_highest(sets: Numbers, values: Array, tie: float) -> Numbers:
    rows = np.flatnonzero(values >= _greatest(sets, values) - tie)
    return rows[np.unique(sets[rows], return_index=True)[1]]
