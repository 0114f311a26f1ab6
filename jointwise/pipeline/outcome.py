"""The one result object, from which every report is made."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, wraps
from itertools import chain
from pathlib import Path
from typing import TypeVar
from weakref import WeakKeyDictionary

import numpy as np

from jointwise.checks.calc import Basis, Calc
from jointwise.checks.register import EDITIONS, Check, Clause, all_chapters
from jointwise.model.elements import Element
from jointwise.model.errors import InputError, suggestion
from jointwise.model.forces import Array
from jointwise.model.geometry import Vector
from jointwise.model.notices import Notice
from jointwise.model.results import CheckedElement, Status
from jointwise.model.structure import Level, Model
from jointwise.model.vocabulary.settings import CHECKS, TITLE
from jointwise.pipeline.evaluation import chosen_checks
from jointwise.pipeline.result_index import ResultIndex

T = TypeVar("T")

_EXIT_STATUS = {Status.PASS: 0, Status.FAIL: 1, Status.INCOMPLETE: 3, Status.REVIEW: 3}


@dataclass(frozen=True)
class InputFile:
    path: Path
    sha256: str


@dataclass(frozen=True)
class Gap:
    """What one table of the project file lacks, and what waits for it."""

    where: str
    keys: tuple[str, ...]
    checks: tuple[str, ...]
    elements: int


@dataclass(frozen=True, eq=False)
class Outcome:
    basis: Basis
    elements: tuple[CheckedElement, ...]  # each has at least one result
    unchecked: tuple[Element, ...] = ()  # found, but no check that was run applies
    notices: tuple[Notice, ...] = ()
    inputs: tuple[InputFile, ...] = ()
    model: Model = field(default_factory=Model)
    levels: tuple[Level, ...] = ()

    @property
    def title(self) -> str:
        return self.basis.options.get(TITLE) or ", ".join(file.path.name for file in self.inputs)

    @cached_property
    def index(self) -> ResultIndex:
        return ResultIndex(self.elements)

    @property
    def partly_unread(self) -> bool:
        return any(notice.kind == "unread" for notice in self.notices)

    @property
    def framed(self) -> bool:
        """Whether the kind of frame matters to any element."""
        return not self.counts.keys().isdisjoint(("joint", "beam", "column"))

    @cached_property
    def status(self) -> Status:
        """The worst element's; no better than incomplete if part of the model could not be read."""
        statuses = set(self.totals)
        if self.partly_unread:
            statuses.add(Status.INCOMPLETE)
        return max(statuses, key=lambda status: status.severity)

    @property
    def exit_status(self) -> int:
        return _EXIT_STATUS[self.status]

    @cached_property
    def counts(self) -> dict[str, Counter[Status]]:
        counts: dict[str, Counter[Status]] = defaultdict(Counter)
        for (kind, status), count in Counter(zip(self.index.kinds, self.index.statuses, strict=True)).items():
            counts[kind][status] = count
        return dict(counts)

    @property
    def totals(self) -> Counter[Status]:
        return sum(self.counts.values(), Counter())

    def edition(self, code: str) -> str:
        return EDITIONS[code][self.basis.system == "si"]

    @cached_property
    def editions(self) -> dict[str, list[str]]:
        """Each edition that was used, with the families of checks that used it."""
        used = {(result.code, result.check.split(".")[0]) for result in self.index.wordings}
        families: dict[str, list[str]] = defaultdict(list)
        for code, family in sorted(used, key=lambda pair: (pair[0] != self.basis.code, pair)):
            families[self.edition(code)].append(family)
        return dict(families)

    @cached_property
    def gaps(self) -> list[Gap]:
        """The missing inputs by where to supply them, those that most elements wait for first."""
        keys: dict[str, dict[str, None]] = defaultdict(dict)
        checks: dict[str, dict[str, None]] = defaultdict(dict)
        for result in self.index.wordings:
            for need in result.needs:
                keys[need.where][need.key] = checks[need.where][result.check] = None
        waiting = self.index.ids_by(lambda result: dict.fromkeys(need.where for need in result.needs))
        return [Gap(where, tuple(keys[where]), tuple(checks[where]), len(ids)) for where, ids in waiting.items()]

    def noted(self, status: Status) -> dict[tuple[str, str], list[str]]:
        """The elements with results of this status, by (check, note)."""
        return self.index.ids_by(lambda result: [(result.check, result.note)] if result.status is status else [])

    @property
    def clauses(self) -> list[tuple[str, Clause]]:
        """(edition, clause) for all that apply under this code and kind of frame."""
        return [
            (chapter.code, clause)
            for chapter in all_chapters()
            if not chapter.follows_code or chapter.code == self.basis.code
            if not chapter.frames or self.basis.frame in chapter.frames
            for clause in chapter.clauses
        ]

    @property
    def judged_clauses(self) -> list[tuple[str, Clause]]:
        """Those that are left to the engineer and concern the kinds of element found."""
        return [(code, clause) for code, clause in self.clauses if not self.counts.keys().isdisjoint(clause.judged)]

    def position(self, element: Element) -> Vector | None:
        """In metres, in the model's own axes."""
        return element.identity.position and self.model.in_source_axes(element.identity.position)

    @cached_property
    def positions(self) -> Array:
        """(elements, 3), as `position` gives them; NaN where there is none."""
        places = (identity.position or (np.nan,) * 3 for identity in self.index.identities)
        x, y, z = np.fromiter(chain.from_iterable(places), float).reshape(-1, 3).T
        return np.stack(self.model.in_source_axes((x, y, z)), axis=1)

    @property
    def found(self) -> list[Element]:
        """The checked elements, then the unchecked ones."""
        return [*(checked.element for checked in self.elements), *self.unchecked]

    @property
    def in_units(self) -> tuple[Array, Array]:
        """The demands and capacities of the index's distinct results, in the units that are printed."""
        index = self.index
        units = np.array([result.dimension.size(self.basis.system) for result in index.wordings])[index.wording_of]
        return index.demands / units, index.capacities / units

    def element(self, name: str) -> CheckedElement:
        return self.elements[place_named(name, self.index.ids)]

    @cached_property
    def checks(self) -> dict[str, Check]:
        """Those that were run, by id."""
        return {check.id: check for check in chosen_checks(self.basis.options.get(CHECKS))}

    def checks_of(self, element: Element) -> list[Check]:
        return [check for check in self.checks.values() if isinstance(element, check.applies_to)]

    def workings(self, element: Element) -> list[tuple[str, Calc]]:
        """(title, working) of each check that applies: the evaluation that gave the verdict, made again."""
        workings = [(check.title, check.evaluate(element, self.basis)) for check in self.checks_of(element)]
        return [(title, calc) for title, calc in workings if calc.results]


def place_named(name: str, ids: Sequence[str]) -> int:
    """Where the id that a user typed stands."""
    for place, each in enumerate(ids):
        if each.casefold() == name.casefold():
            return place
    raise InputError(f"There is no element '{name}'.{suggestion(name, ids)}")


def once_for_each_run(work: Callable[[Outcome], T]) -> Callable[[Outcome], T]:
    """For what several reports share. It is kept as long as the outcome, and so must not refer to it."""
    known: WeakKeyDictionary[Outcome, T] = WeakKeyDictionary()

    @wraps(work)
    def remembered(outcome: Outcome) -> T:
        if outcome not in known:
            known[outcome] = work(outcome)
        return known[outcome]

    return remembered
