"""Turns an analysis's results, case by case, into factored forces.

A source describes its cases once, as `Combiner(cases, project)`, passes on the combiner's `notices`, and calls
`forces` for each section and support.
"""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product, repeat
from typing import Any, Literal

import numpy as np

from jointwise.model.errors import InputError, suggestion
from jointwise.model.forces import Array, Forces, Integers
from jointwise.model.keys import Key
from jointwise.model.load_factors import Combination, own_combinations, table_5_3_1
from jointwise.model.notices import Notice
from jointwise.model.project import Project, selects
from jointwise.model.vocabulary.loads import COMBINATIONS, IGNORED_CASES, LOAD_TYPES, LOADS, SPECTRUM_CASES
from jointwise.model.vocabulary.settings import CODE

_MOST_ROWS = 100_000
_UNFACTORED_NAME = re.compile(r"(?i)(s?dl?|ll?|sw|(super.?)?dead|live|snow|wind|self.?weight)([ _-]?loads?)?")

# An envelope becomes every pairing of the extremes of P and the two moments; True picks the greatest. Each shear
# opposes its moment, as at a column's foot, where the two then add. Row 7 − n is the opposite of row n.
_CORNERS = np.array(
    [(axial, not deep, not wide, deep, deep, wide) for axial, deep, wide in product((True, False), repeat=3)]
)


@dataclass(frozen=True)
class Case:
    """One case of an analysis.

    `form` says what its rows are: `states`, a concurrent row for each of `steps`; `bounds`, the greatest and the
    least of each force; `unsigned`, one row of magnitudes.
    """

    name: str
    steps: tuple[int, ...] = (0,)
    form: Literal["states", "bounds", "unsigned"] = "states"
    linear: bool = True  # whether it may be scaled and added to others

    @property
    def row_count(self) -> int:
        return len(self.steps) if self.form == "states" else len(_CORNERS)


@dataclass(frozen=True)
class _Plan:
    """For one set of cases: each factored row as factors on rows of the stacked results."""

    stacked: tuple[Case, ...]
    cases: tuple[str, ...]
    steps: tuple[int, ...]
    rows: Integers  # (factored rows, terms); -1, a row of zeros, pads
    factors: Array
    envelope: bool


class Combiner:
    """Applies `[loads]` to the cases of one analysis. Raises InputError where they do not fit each other."""

    def __init__(self, cases: Sequence[Case], project: Project) -> None:
        self._loads = project.single(LOADS)
        self._code = project.settings.get(CODE)
        self._place = next((entry.place for entry in project.of(LOADS)), str(LOADS))
        self._problems: list[str] = []
        self.cases = {case.name: case for case in cases}

        self._ignored = self._named(IGNORED_CASES)
        self.tags = {key.name: self._named(key) for key in LOAD_TYPES if self._loads.get(key)}
        for name in self._named(SPECTRUM_CASES):
            self.cases[name] = replace(self.cases[name], form="unsigned")
        self._tagged = [name for names in self.tags.values() for name in names]
        listed = self._tagged + self._ignored
        for name in dict.fromkeys(name for name in listed if listed.count(name) > 1):
            self._problems.append(f"{self._place}: the case '{name}' is listed under two keys; keep one")
        self.cases = {name: case for name, case in self.cases.items() if name not in self._ignored}

        self.combinations = [] if self._problems else self._distinct(self._combinations())
        self._problems += dict.fromkeys(self._unsound())
        if self._problems:
            raise InputError(*self._problems)
        self.combined = {name for combination in self.combinations for name, _ in combination.factors}
        self.factored = [name for name in self.cases if name not in self.combined and name not in self._tagged]
        self._plans: dict[frozenset[str], _Plan | None] = {}

    def forces(self, results: Mapping[str, Array]) -> Forces | None:
        """The factored forces from each case's (rows, 6), in the conventions of `Forces`.

        None if a tagged or combined case is absent: it cannot be taken as zero.
        """
        found = self.forces_at({name: rows[None] for name, rows in results.items()})
        return found[0] if found else None

    def forces_at(self, results: Mapping[str, Array]) -> list[Forces] | None:
        """`forces` for many stations at once, from each case's (stations, rows, 6)."""
        given = frozenset(results)
        if given not in self._plans:
            self._plans[given] = self._plan(given)
        if (plan := self._plans[given]) is None:
            return None
        parts = [_rows(case, results[case.name]).transpose(1, 0, 2) for case in plan.stacked]
        count = parts[0].shape[1]
        stacked = np.concatenate([*parts, np.zeros((1, count, 6))])
        terms = stacked.reshape(len(stacked), count * 6)[plan.rows]
        by_row = (plan.factors[:, None] @ terms).reshape(len(plan.rows), count, 6)
        loads = [
            zip(repeat(load), np.concatenate([_largest(results[name]) for name in names], axis=1))
            for load, names in self.tags.items()
        ]
        unfactored = zip(*loads, strict=True) if loads else repeat(())
        peaked = tuple(
            load for load, names in self.tags.items() if any(self.cases[name].row_count > 1 for name in names)
        )
        return [
            Forces(plan.cases, plan.steps, values, plan.envelope, own, peaked)
            for values, own in zip(np.ascontiguousarray(by_row.transpose(1, 0, 2)), unfactored, strict=False)
        ]

    @property
    def notices(self) -> list[Notice]:
        own = COMBINATIONS in self._loads
        lists: list[tuple[Any, str, Sequence[str]]] = [
            (
                "read",
                "The project's own load combinations" if own else "Load combinations of ACI 318-19 Table 5.3.1",
                [combination.name for combination in self.combinations],
            ),
            (
                "assumed",
                "W and E are at strength level; no vertical, redundancy or two-direction effect is added to them",
                [] if own else [*self.tags.get("W", ()), *self.tags.get("E", ())],
            ),
            ("assumed", "Cases that [loads] does not tag are taken as already factored", self.factored),
            (
                "warning",
                "These cases look unfactored, but are used as they are; tag them in [loads]",
                [name for name in self.factored if _UNFACTORED_NAME.fullmatch(name)],
            ),
            (
                "warning",
                "Tagged cases that no combination uses are not checked",
                [name for name in self._tagged if name not in self.combined],
            ),
            (
                "assumed",
                "Envelopes are not concurrent forces, so every pairing of the extreme P and moments is checked",
                [name for name, case in self.cases.items() if case.form != "states"],
            ),
            ("left-out", "Cases that [loads] ignores", self._ignored),
        ]
        return [Notice(kind, text, tuple(items)) for kind, text, items in lists if items]

    def _named(self, key: Key[tuple[str, ...]]) -> list[str]:
        found: list[str] = []
        for pattern in self._loads.get(key) or ():
            matches = [name for name in self.cases if selects((("case", (pattern,)),), {"case": (name,)})]
            if not matches:
                advice = suggestion(pattern, self.cases)
                self._problems.append(f"{self._place}, {key.name}: the analysis has no case '{pattern}'.{advice}")
            found += matches
        return list(dict.fromkeys(found))

    def _combinations(self) -> Iterator[Combination]:
        if COMBINATIONS in self._loads:
            for name, text in self._loads[COMBINATIONS]:
                try:
                    yield from own_combinations(name, text, self.tags, list(self.cases))
                except ValueError as error:
                    self._problems.append(f"{self._place}, combination '{name or text}': {error}")
        elif self.tags and self._code == "aci349-13":
            self._problems.append(f"{self._place}: ACI 349 has no built-in combinations; give yours in `combinations`")
        elif self.tags and "D" not in self.tags:
            self._problems.append(f"{self._place}: Table 5.3.1 needs the dead load; tag it as D, or give combinations")
        else:
            yield from table_5_3_1(self.tags)

    def _distinct(self, combinations: Iterator[Combination]) -> list[Combination]:
        """A result without sign is the same added or subtracted."""
        distinct: dict[frozenset[tuple[str, float]], Combination] = {}
        for each in combinations:
            sizes = ((name, abs(size) if self.cases[name].form == "unsigned" else size) for name, size in each.factors)
            distinct.setdefault(frozenset(sizes), each)
        return list(distinct.values())

    def _unsound(self) -> Iterator[str]:
        for combination in self.combinations:
            cases = [self.cases[name] for name, _ in combination.factors]
            for case in cases:
                if not case.linear and combination.factors != ((case.name, 1.0),):
                    yield (
                        f"{self._place}: '{case.name}' is a nonlinear result, which cannot be scaled or added to "
                        "others. Analyse it under factored loads and leave it untagged, or make the analysis linear"
                    )
            if math.prod(case.row_count for case in cases if case.form == "states") > _MOST_ROWS:
                yield f"{self._place}: '{combination.name}' pairs too many steps; give envelopes of those cases"

    def _plan(self, given: frozenset[str]) -> _Plan | None:
        combinations = self.combinations + [
            Combination(name, ((name, 1.0),)) for name in self.factored if name in given
        ]
        if not combinations or not given.issuperset([*self.combined, *self._tagged]):
            return None
        stacked = tuple(case for name, case in self.cases.items() if name in given)
        counts = np.cumsum([0, *(case.row_count for case in stacked)])
        first_row = {case.name: int(count) for case, count in zip(stacked, counts, strict=False)}
        widest = max(len(combination.factors) for combination in combinations)
        names, steps, rows, factors = [], [], [], []
        for combination in combinations:
            padding = widest - len(combination.factors)
            for step, picks in self._states(combination):
                names.append(combination.name)
                steps.append(step)
                rows.append([first_row[name] + row for name, row in picks] + [-1] * padding)
                factors.append([factor for _, factor in combination.factors] + [0.0] * padding)
        envelope = any(self.cases[name].form != "states" for each in combinations for name, _ in each.factors)
        return _Plan(stacked, tuple(names), tuple(steps), np.array(rows), np.array(factors), envelope)

    def _states(self, combination: Combination) -> Iterator[tuple[int, list[tuple[str, int]]]]:
        """(step, the row that each case gives to it). The steps of different cases meet in every way."""
        terms = [(self.cases[name], factor) for name, factor in combination.factors]
        corners = len(_CORNERS) if any(case.form != "states" for case, _ in terms) else 1
        ranges = [range(len(case.steps) if case.form == "states" else 1) for case, _ in terms]
        stepped = [index for index, rows in enumerate(ranges) if len(rows) > 1]
        for number, (corner, *rows) in enumerate(product(range(corners), *ranges), start=1):
            picks = [
                (case.name, row if case.form == "states" else corner if factor >= 0 else corners - 1 - corner)
                for (case, factor), row in zip(terms, rows, strict=True)
            ]
            if corners > 1 or len(stepped) > 1:
                yield number, picks
            else:
                yield (terms[stepped[0]][0].steps[rows[stepped[0]]] if stepped else 0), picks


def _rows(case: Case, results: Array) -> Array:
    if case.form == "states":
        return results
    if case.form == "unsigned":
        results = np.concatenate([results, -results], axis=1)
    corners: Array = np.where(_CORNERS, results.max(axis=1, keepdims=True), results.min(axis=1, keepdims=True))
    return corners


def _largest(results: Array) -> Array:
    """One row for a case at each station: of several, each force where it is largest."""
    if results.shape[1] == 1:
        return results
    return np.take_along_axis(results, np.abs(results).argmax(axis=1, keepdims=True), axis=1)
