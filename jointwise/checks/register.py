"""The register of checks, and of the clauses with how each is covered.

Any module of this package adds to it by declaring a `@check` or a `Chapter`.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, TypeVar

import numpy as np

from jointwise.checks.calc import Basis, Calc
from jointwise.checks.groups import Group
from jointwise.model.discovery import declared
from jointwise.model.elements import Element

E = TypeVar("E", bound=Element)

EDITIONS = {
    "aci318-08": ("ACI 318-08", "ACI 318M-08"),
    "aci318-19": ("ACI 318-19", "ACI 318M-19"),
    "aci318-25": ("ACI 318-25", "ACI 318M-25"),
    "aci349-13": ("ACI 349-13", "ACI 349M-13"),
}


@dataclass(frozen=True)
class Check:
    id: str
    applies_to: type[Element]
    title: str
    clauses: Mapping[str, str]  # edition -> clause. One edition alone serves whatever the frame's code.
    rule: Callable[[Calc, Any], None]

    def evaluate(self, element: Element, basis: Basis) -> Calc:
        """One element's working. It has no results where the check does not apply."""
        return self.evaluate_group(Group((element,)), basis)

    def evaluate_group(self, group: Group, basis: Basis) -> Calc:
        """Raises Diverged where the elements cannot be worked together."""
        code = next(iter(self.clauses)) if len(self.clauses) == 1 else basis.code
        calc = Calc(basis, self.id, code, self.clauses.get(code, ""), group=group)
        if code in self.clauses:
            with np.errstate(all="ignore"), calc.part():
                self.rule(calc, group.elements[0])
        return calc


def check(
    id: str, applies_to: type[E], title: str, clauses: Mapping[str, str]
) -> Callable[[Callable[[Calc, E], None]], Check]:
    return lambda rule: Check(id, applies_to, title, clauses, rule)


@dataclass(frozen=True)
class Clause:
    """Checked by `checks`; else left to the engineer for the `judged` kinds of element; else no requirement."""

    number: str
    topic: str  # in our own words
    checks: tuple[str, ...] = ()
    judged: tuple[str, ...] = ()
    recalled: bool = False  # its constants are not confirmed against the printed code

    @property
    def coverage(self) -> str:
        return "checked" if self.checks else "engineer's judgement" if self.judged else "no requirement"


@dataclass(frozen=True)
class Chapter:
    """Clauses of one edition. Those that `follow_code` apply only where it is the frame's code."""

    code: str
    clauses: tuple[Clause, ...]
    follows_code: bool = False
    frames: tuple[str, ...] = ()  # the kinds of frame that they apply to; all if none


def _in_order(number: str) -> list[int]:
    return [int(part) for part in re.findall(r"\d+", number)]


@cache
def all_checks() -> list[Check]:
    return declared("jointwise.checks", Check)


@cache
def all_chapters() -> list[Chapter]:
    return declared("jointwise.checks", Chapter)


def all_clauses() -> list[tuple[str, Clause]]:
    """(edition, clause), in the order of the codes."""
    clauses = [(chapter.code, clause) for chapter in all_chapters() for clause in chapter.clauses]
    return sorted(clauses, key=lambda pair: (pair[0], _in_order(pair[1].number), pair[1].number))
