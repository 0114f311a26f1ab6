"""Gathers the rows of force tables by member, station and case, and works out what kind each case is."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import compress
from typing import NamedTuple

import numpy as np

from jointwise.model.combinations import Case
from jointwise.model.errors import InputError
from jointwise.model.forces import Array

Station = tuple[float, float]  # a share of the member's length, plus a distance
_NOT_LOADS = re.compile(r"(?i)modal|buckl")
_BATCH = 256  # cuts that are combined at once; more would only take memory


class State(NamedTuple):
    """What a row is the result of."""

    case: str
    step: str
    kind: str = ""  # the other program's type of case

    @property
    def is_mode(self) -> bool:
        return self.step.startswith("mode") or bool(
            _NOT_LOADS.search(self.kind) or re.fullmatch(r"Modal \d+", self.case)
        )


@dataclass(frozen=True)
class Label:
    """How a table names a member or a support: by our selectors, or by another program's story, label and unique."""

    parts: tuple[tuple[str, str], ...]
    ours: bool
    is_support: bool
    role: str = field(compare=False)  # where the table is of beams or of columns only
    place: str = field(compare=False)
    meshed: bool = field(compare=False)

    def __getitem__(self, name: str) -> str:
        return dict(self.parts).get(name, "")

    def __str__(self) -> str:
        if self.ours:
            return " ".join(value for name, value in self.parts if name != "from")
        return f"{self['story']} {self['label'] or self['unique']}".strip()


@dataclass
class _CaseRows:
    kind: str
    place: str
    steps: dict[str, None] = field(default_factory=dict)
    signed: bool = False


class Cut(NamedTuple):
    """A station of a member or a support, or one side of a jump in its forces."""

    label: Label
    station: Station
    rows: dict[State, int]


class TableResults:
    def __init__(self) -> None:
        self.modes: dict[str, None] = {}  # cases that are shapes, not loads
        self._values: Array = np.empty((0, 6))
        self._rows: dict[Label, dict[Station, dict[State, list[int]]]] = {}
        self._cases: dict[str, _CaseRows] = {}
        self._spellings: dict[str, str] = {}

    def __bool__(self) -> bool:
        return bool(self._rows)

    def add(
        self,
        labels: Sequence[Label],
        stations: Sequence[Station],
        states: Sequence[State],
        values: Array,
        signed: Sequence[bool],
    ) -> None:
        """A table, with an item of each argument for each row. `signed` rows have a negative number as typed."""
        loads: dict[State, State | None] = {}
        for row, (label, station, state) in enumerate(zip(labels, stations, states, strict=True), len(self._values)):
            if state not in loads:
                loads[state] = self._load(state, label.place)
            if load := loads[state]:
                self._rows.setdefault(label, {}).setdefault(station, {}).setdefault(load, []).append(row)
        for load in filter(None, map(loads.get, set(compress(states, signed)))):
            self._cases[load.case].signed = True
        self._values = np.concatenate([self._values, values])

    def _load(self, state: State, place: str) -> State | None:
        """The state as its case was first spelt; None for a mode."""
        if state.is_mode:
            self.modes[state.case] = None
            return None
        case = self._spellings.setdefault(unicodedata.normalize("NFKC", state.case).casefold(), state.case)
        self._cases.setdefault(case, _CaseRows(state.kind.casefold(), place)).steps[state.step] = None
        return State(case, state.step)

    def cases(self) -> list[Case]:
        return [self._case(name, rows) for name, rows in self._cases.items()]

    def _case(self, name: str, rows: _CaseRows) -> Case:
        steps, linear = list(rows.steps), not rows.kind.startswith("non")
        spectrum = "spec" in rows.kind
        if {"max", "min"} <= set(steps):
            return Case(name, form="bounds", linear=linear)
        if len(steps) == 1 and (spectrum or (steps == ["max"] and not rows.kind and not rows.signed)):
            return Case(name, form="unsigned")
        if "max" in steps or "min" in steps:
            raise InputError(f"{rows.place}: the envelope '{name}' needs both its Max and its Min rows; add the others")
        numbers = [int(match[1]) for step in steps if (match := re.fullmatch(r"\D*(\d{1,9})", step))]
        if len(set(numbers)) < len(steps):
            numbers = list(range(1, len(steps) + 1)) if steps[1:] else [0]
        return Case(name, tuple(numbers), linear=linear)

    def cuts(self) -> Iterator[Cut]:
        """In order along each member. A second row at one station is the other side of a point load."""
        for label, by_station in self._rows.items():
            stations = sorted(by_station)
            for station in stations:
                found = by_station[station]
                if (sides := max(map(len, found.values()))) > 1:
                    found = {state: self._different(rows) for state, rows in found.items()}
                    state, rows = max(found.items(), key=lambda pair: len(pair[1]))
                    sides = len(rows)
                    if not label.meshed and sides > (1 if station in (stations[0], stations[-1]) else 2):
                        raise InputError(
                            f"{label.place}: {label} has rows that differ for one station and the case "
                            f"'{state.case}'; remove one, or tell them apart in a step column"
                        )
                for side in range(sides):
                    yield Cut(label, station, {state: rows[min(side, len(rows) - 1)] for state, rows in found.items()})

    def _different(self, rows: list[int]) -> list[int]:
        return list(
            {tuple(values): row for row, values in zip(rows, self._values[rows].tolist(), strict=True)}.values()
        )

    def batches(self, cuts: Sequence[Cut]) -> Iterator[tuple[list[int], dict[str, Array]]]:
        """Cuts of one kind that have the same cases: their places in `cuts`, and each case's (cuts, steps, 6)."""
        alike: dict[object, list[int]] = defaultdict(list)
        for place, (label, _, rows) in enumerate(cuts):
            alike[label.ours, label.is_support, *rows].append(place)
        for places in alike.values():
            columns = self._columns(cuts[places[0]])
            for start in range(0, len(places), _BATCH):
                chosen = places[start : start + _BATCH]
                values = self._values[[list(cuts[place].rows.values()) for place in chosen]]
                yield chosen, {case: values[:, steps] for case, steps in columns.items()}

    def _columns(self, cut: Cut) -> dict[str, list[int]]:
        """Where each case's steps are among the cut's rows."""
        columns: dict[str, list[int]] = {}
        order = {state: number for number, state in enumerate(cut.rows)}
        for case in dict.fromkeys(state.case for state in cut.rows):
            for step in self._cases[case].steps:
                if State(case, step) not in order:
                    raise InputError(
                        f"{cut.label.place}: {cut.label} lacks a row for step '{step}' of '{case}'; add it"
                    )
                columns.setdefault(case, []).append(order[State(case, step)])
        return columns
