"""The working of one check on equal elements: it gives their results, and for one element it is the sheet."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache, partial
from typing import Any, TypeVar, cast

import numpy as np

from jointwise.checks.groups import Diverged, Group, at_rows, by_element, greatest_row
from jointwise.checks.terms import Operand, Term, term
from jointwise.model.elements import Element
from jointwise.model.facts import NO_FACTS, Facts, Missing, Need
from jointwise.model.forces import ForceReader
from jointwise.model.keys import Key
from jointwise.model.quantities import parse_quantity
from jointwise.model.results import Result, Status
from jointwise.model.units import LENGTH, NUMBER, SLACK, STRESS, Dimension, System

T = TypeVar("T")
E = TypeVar("E", bound=Element)

OLDER_EDITIONS = ("aci318-08", "aci349-13")  # which number their clauses alike, and share most rules
CONDITIONAL = "passes only if"  # a note that starts so is repeated as a warning
NEEDS_FORCES = Need("the model or a force table", "forces")
_result: Callable[[tuple[Any, ...]], Result] = partial(tuple.__new__, Result)  # several times faster than Result()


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
    results: list[Result]  # one for each element of the group, or one for them all
    demand: Term | None = None
    capacity: Term | None = None
    row: int = 0

    @property
    def result(self) -> Result:
        return self.results[0]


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


@dataclass(slots=True)
class _Reading:
    reads_forces: bool = False


@dataclass
class Calc:
    basis: Basis
    check: str = ""
    code: str = ""  # the edition of this check, which is not always the frame's
    clause: str = ""
    lines: list[Line] = field(default_factory=list)
    group: Group = field(default_factory=lambda: Group(()))
    _reading: _Reading = field(default_factory=_Reading)
    _heading: Heading = field(default=Heading("", ""))
    _concluded: int = 0  # how many lines lead to an earlier verdict

    def aside(self) -> "Calc":
        """For working that is not shown, unless its `lines` are added to these."""
        return replace(self, lines=[], _concluded=0)

    # The group. See groups.py.

    @property
    def reads_forces(self) -> bool:
        """Whether the working holds for this element alone."""
        return self._reading.reads_forces

    @reads_forces.setter
    def reads_forces(self, reads: bool) -> None:
        if reads and len(self.group.elements) > 1:
            raise Diverged(range(len(self.group.elements)))
        self._reading.reads_forces |= reads

    def each(self, element: E, read: Callable[[E, ForceReader], T]) -> list[T]:
        """What `read` finds in each element of the group, as `calc.each(beam, Member.stations)`."""
        if len(elements := cast(Sequence[E], self.group.elements)) <= 1:
            return [read(element, self)]
        if element is not elements[0]:
            raise ValueError("only the checked element stands for its group")
        reader = _Reading()
        return [read(each, reader) for each in elements]

    def common(self, values: Any) -> Any:
        """The value that the elements have, from a list or an array with one for each. Those that differ are parted."""
        values = values.ravel().tolist() if isinstance(values, np.ndarray | np.generic) else values
        if values.count(values[0]) < len(values):
            if len(values) != len(self.group.elements):
                raise ValueError("expected one value for each element")
            raise Diverged(values)
        return values[0]

    def holds(self, condition: Any) -> bool:
        """For an `if` on something that may differ among the elements."""
        return bool(self.common(condition) if isinstance(condition, np.ndarray) else condition)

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

    # Verdicts. A check may give several; the worst in each direction is its result.

    def verify(
        self,
        demand: Operand,
        capacity: Operand,
        dimension: Dimension,
        clause: str = "",
        *,
        cases: Sequence[str] = (),
        rows: Any = None,
        note: str | list[str] = "",
    ) -> None:
        """Demand against design capacity, or required against provided.

        `cases` names the rows of arrays by case. `rows` says which of them each element's values come from, if the
        check has chosen that itself. A list of notes has one for each element.
        """
        demand, capacity = term(demand, dimension), term(capacity, dimension)
        chosen, needed, provided, ratios = self._governing(demand.value, capacity.value)
        if self.common(list(map(math.isnan, ratios))):
            self._conclude(Status.INCOMPLETE, clause, note="the inputs give no number; look at the sheet")
            return
        row = chosen[0]
        if rows is not None:
            chosen = (rows + np.array(chosen)).tolist()
        names = {each: self._case(cases[each] if cases else "") for each in set(chosen)}
        fields: list[list[Any]] = [
            [self.check],
            [Status.PASS if ratio <= 1 + SLACK else Status.FAIL for ratio in ratios],
            [self.code],
            [clause or self.clause],
            [self._heading.direction],
            [names[each] for each in chosen],
            needed,
            provided,
            [dimension],
            ratios,
            [note] if isinstance(note, str) else note,
            [()],
        ]
        self.lines.append(Verdict(list(map(_result, by_element(fields))), demand, capacity, row))
        self._concluded = len(self.lines)

    def _governing(self, demand: Any, capacity: Any) -> tuple[list[int], list[float], list[float], list[float]]:
        """Each element's worst row, and its demand, capacity and ratio there."""
        if not (isinstance(demand, np.ndarray) or isinstance(capacity, np.ndarray)):
            return [0], [float(demand)], [float(capacity)], [_utilization(float(demand), float(capacity))]
        count = len(self.group.elements) or 1
        values = np.empty((2, *np.broadcast(demand, capacity, np.empty(count)).shape))
        values[0], values[1] = demand, capacity
        values = values.reshape(2, -1, count)
        if values.size == 2:
            return self._governing(*values.ravel().tolist())
        ratios = _utilizations(*values)
        worst = greatest_row(ratios)
        if len(ratios) > 1:
            for line in self.lines[self._concluded :]:
                if isinstance(line, Step):
                    line.row = int(worst[0])
        needed, provided, ratios = (at_rows(each, worst).tolist() for each in (*values, ratios))
        return worst.tolist(), needed, provided, ratios

    def confirm(self, holds: bool, note: str, clause: str = "") -> None:
        """A rule that is met or not, with no ratio."""
        self._conclude(Status.PASS if holds else Status.FAIL, clause, note=note)

    def review(self, note: str, clause: str = "") -> None:
        """Keep numbers and names out of the note, so that like reviews are one line in a summary."""
        self._conclude(Status.REVIEW, clause, note=note)

    @property
    def verdicts(self) -> list[Verdict]:
        return [line for line in self.lines if isinstance(line, Verdict)]

    @property
    def results(self) -> list[Result]:
        """Those of the first element."""
        return [verdict.result for verdict in self.verdicts]

    @property
    def passes(self) -> bool:
        passed = np.array(True)
        for verdict in self.verdicts:
            passed = passed & [result.status is Status.PASS for result in verdict.results]
        return self.holds(passed)

    def _case(self, case: str) -> str:
        outer = self._heading.case
        return f"{outer}; {case}" if outer and case else outer or case

    def _conclude(self, status: Status, clause: str = "", note: str = "", needs: tuple[Need, ...] = ()) -> None:
        direction, case = self._heading.direction, self._heading.case
        result = Result(self.check, status, self.code, clause or self.clause, direction, case, note=note, needs=needs)
        self.lines.append(Verdict([result]))


def _utilization(demand: float, capacity: float) -> float:
    if math.isnan(demand) or math.isnan(capacity):
        return math.nan
    if capacity > 0:
        return demand / capacity if demand > 0 else 0.0
    return 0.0 if demand <= 0 == capacity else math.inf


def _utilizations(demand: Any, capacity: Any) -> Any:
    without_capacity = np.where((demand <= 0) & (capacity == 0), 0.0, np.inf)
    ratios = np.where(capacity > 0, np.where(demand > 0, demand / capacity, 0.0), without_capacity)
    return np.where(np.isnan(demand) | np.isnan(capacity), np.nan, ratios)


def needs_note(needs: Iterable[Need]) -> str:
    keys: dict[str, list[str]] = {}
    for need in needs:
        keys.setdefault(need.where, []).append(need.key)
    return "needs " + "; ".join(f"{', '.join(names)} in {where}" for where, names in keys.items())
