"""The working of one check on one element: it gives the results and is the calculation sheet."""

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import Any, TypeVar

import numpy as np

from jointwise.checks.terms import Operand, Term, term
from jointwise.model.facts import NO_FACTS, Facts, Missing, Need
from jointwise.model.keys import Key
from jointwise.model.quantities import parse_quantity
from jointwise.model.results import Result, Status
from jointwise.model.units import LENGTH, NUMBER, SLACK, STRESS, Dimension, System

T = TypeVar("T")

CONDITIONAL = "passes only if"  # a note that starts so is repeated as a warning
NEEDS_FORCES = Need("the model or a force table", "forces")


@dataclass(frozen=True)
class Basis:
    """What a run is checked to."""

    code: str = "aci318-19"
    frame: str = "special"
    system: System = "us"
    options: Facts = NO_FACTS  # the project's settings and φ factors


@dataclass(slots=True)
class Step:
    """An input (`formula` is None) or a worked value. `row` is the load case that the sheet shows."""

    named: Term
    meaning: str
    formula: Term | None = None
    source: str = ""  # an input's origin, or a formula's clause
    row: int = 0


@dataclass(frozen=True)
class Heading:
    direction: str
    case: str


@dataclass(frozen=True)
class Remark:
    text: str


@dataclass(slots=True)
class Verdict:
    result: Result
    demand: Term | None = None
    capacity: Term | None = None
    row: int = 0


@dataclass(frozen=True)
class Sketch:
    """Values for a drawing beside the steps, in newtons and metres. The reports know how to draw each `name`."""

    name: str
    values: dict[str, Any]


Line = Step | Heading | Remark | Verdict | Sketch


class OutOfScope(Exception):
    """The method does not cover the case, so the result is a review."""


_heading = lru_cache(maxsize=1024)(Heading)


@cache
def _limit(text: str, dimension: Dimension) -> Term:
    return term(parse_quantity(text, dimension), dimension)


@dataclass
class Calc:
    basis: Basis
    check: str = ""
    code: str = ""  # the edition of this check, which is not always the frame's
    clause: str = ""
    lines: list[Line] = field(default_factory=list)
    reads_forces: bool = False
    _heading: Heading = field(default=Heading("", ""))
    _concluded: int = 0  # how many lines lead to an earlier verdict

    # Constants

    def pick(self, *, us: T, si: T) -> T:
        """The constant as the inch-pound or the metric edition prints it."""
        return us if self.basis.system == "us" else si

    def limit(self, us: str, si: str, dimension: Dimension = LENGTH) -> Term:
        return _limit(us if self.basis.system == "us" else si, dimension)

    def root(self, fc: Term) -> Term:
        """√f'c, as a stress."""
        unit = STRESS.size(self.basis.system)
        return Term(np.sqrt(fc.value / unit) * unit, "root", (fc,))

    def phi(self, value: float, key: Key[float], clause: str = "21.2") -> Term:
        if key in self.basis.options:
            return self.given("φ", self.basis.options, key)
        return self.input("φ", value, NUMBER, "strength reduction factor", clause)

    # Inputs and steps

    def require(self, *needs: Iterable[Need]) -> None:
        """Name all that is lacking at once, as `require(section.lacking(FC, FY), ...)`."""
        if lacking := [need for group in needs for need in group]:
            raise Missing(*lacking)

    def given(self, symbol: str, facts: Facts, key: Key[float], meaning: str = "") -> Term:
        return self.input(symbol, facts[key], key.reader.dimension, meaning or key.meaning, facts.origin(key).text)

    def input(self, symbol: str, value: Any, dimension: Dimension, meaning: str, origin: str) -> Term:
        named = Term(value, "name", (), symbol, dimension)
        self.lines.append(Step(named, meaning, None, origin))
        return named

    def step(self, symbol: str, formula: Operand, dimension: Dimension, meaning: str, clause: str = "") -> Term:
        formula = term(formula, dimension)
        named = Term(formula.value, "name", (), symbol, dimension)
        self.lines.append(Step(named, meaning, formula, clause))
        return named

    def say(self, text: str) -> None:
        self.lines.append(Remark(text))

    def sketch(self, name: str, **values: Any) -> None:
        self.lines.append(Sketch(name, values))

    def show(self, value: float, dimension: Dimension = LENGTH) -> str:
        return dimension.show(value, self.basis.system)

    @contextmanager
    def part(self, direction: str = "", case: str = "") -> Iterator[None]:
        """A direction or a case. One that lacks an input, or is out of scope, does not stop the others."""
        outer = self._heading
        if direction or case:
            self._heading = _heading(direction or outer.direction, case or outer.case)
            self.lines.append(self._heading)
        try:
            yield
        except Missing as missing:
            needs = tuple(dict.fromkeys(missing.needs))
            self._conclude(Status.INCOMPLETE, note=needs_note(needs), needs=needs)
        except OutOfScope as reason:
            self.review(str(reason))
        finally:
            self._heading = outer

    @contextmanager
    def unwritten(self) -> Iterator[None]:
        """Steps that only decide what to check, and that the sheet does not show."""
        written = len(self.lines)
        try:
            yield
        finally:
            del self.lines[written:]

    # Verdicts. A check may give several; the worst in each direction is its result.

    def verify(
        self,
        demand: Operand,
        capacity: Operand,
        dimension: Dimension,
        clause: str = "",
        *,
        cases: Sequence[str] = (),
        note: str = "",
    ) -> None:
        """Demand against design capacity, or required against provided. With arrays, `cases` names the rows."""
        demand, capacity = term(demand, dimension), term(capacity, dimension)
        row = 0
        if demand.by_case or capacity.by_case:
            # argmax takes a NaN before any number, so that one cannot hide.
            row = int(np.argmax(_utilizations(demand.value, capacity.value)))
            for line in self.lines[self._concluded :]:
                if isinstance(line, Step):
                    line.row = row
        needed, provided = demand.at(row), capacity.at(row)
        ratio = _utilization(needed, provided)
        if math.isnan(ratio):
            self._conclude(Status.INCOMPLETE, clause, note="the inputs give no number; look at the sheet")
            return
        result = self._result(
            Status.PASS if ratio <= 1 + SLACK else Status.FAIL,
            clause,
            cases[row] if cases else "",
            demand=needed,
            capacity=provided,
            dimension=dimension,
            utilization=ratio,
            note=note,
        )
        self.lines.append(Verdict(result, demand, capacity, row))
        self._concluded = len(self.lines)

    def confirm(self, holds: bool, note: str, clause: str = "") -> None:
        """A rule that is met or not, with no ratio."""
        self._conclude(Status.PASS if holds else Status.FAIL, clause, note=note)

    def review(self, note: str, clause: str = "") -> None:
        """Keep numbers and names out of the note, so that like reviews are one line in a summary."""
        self._conclude(Status.REVIEW, clause, note=note)

    @property
    def results(self) -> list[Result]:
        return [line.result for line in self.lines if isinstance(line, Verdict)]

    def _result(self, status: Status, clause: str, case: str = "", **details: Any) -> Result:
        if outer := self._heading.case:
            case = f"{outer}; {case}" if case else outer
        return Result(self.check, status, self.code, clause or self.clause, self._heading.direction, case, **details)

    def _conclude(self, status: Status, clause: str = "", **details: Any) -> None:
        self.lines.append(Verdict(self._result(status, clause, **details)))


def _utilization(demand: float, capacity: float) -> float:
    if math.isnan(demand) or math.isnan(capacity):
        return math.nan
    if capacity > 0:
        return max(demand, 0.0) / capacity
    return 0.0 if demand <= 0 == capacity else math.inf


def _utilizations(demand: Any, capacity: Any) -> Any:
    without_capacity = np.where((demand <= 0) & (capacity == 0), 0.0, np.inf)
    ratios = np.where(capacity > 0, np.divide(np.maximum(demand, 0.0), capacity), without_capacity)
    return np.where(np.isnan(demand) | np.isnan(capacity), np.nan, ratios)


def needs_note(needs: Iterable[Need]) -> str:
    keys: dict[str, list[str]] = {}
    for need in needs:
        keys.setdefault(need.where, []).append(need.key)
    return "needs " + "; ".join(f"{', '.join(names)} in {where}" for where, names in keys.items())
