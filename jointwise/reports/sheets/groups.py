"""Design groups: elements of one kind with the same sections, size and keys, and which of them governs each check."""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from jointwise.model.elements import Element
from jointwise.model.results import CheckedElement, Result, Status
from jointwise.pipeline.numbering import Numbers, numbered, picked, places_of
from jointwise.pipeline.outcome import Outcome, once_for_each_run


def rank(result: Result) -> tuple[int, float]:
    """As `worst` orders results."""
    return result.status.severity, round(result.utilization or 0.0, 9)


class Envelope(NamedTuple):
    """The worst result of one check over many elements."""

    element: CheckedElement
    result: Result


@dataclass(frozen=True)
class DesignGroup:
    members: list[CheckedElement]
    checks: dict[str, Envelope]

    @property
    def name(self) -> str:
        first, others = self.members[0], len(self.members) - 1
        sections = first.element.identity.sections if first.element.identity.position else ()
        like = f" and {others:,} like it" if others else ""
        made_of = f" (section{'s' * (len(sections) > 1)} {', '.join(sections)})" if sections else ""
        return f"{first.kind.capitalize()} {first.id}{like}{made_of}"

    @property
    def governing(self) -> Envelope:
        """An accepted review counts as a pass, so it does not outrank one."""
        undecided = [each for each in self.checks.values() if each.result.status is not Status.ACCEPTED]
        return max(undecided or self.checks.values(), key=lambda envelope: rank(envelope.result))


@lru_cache(maxsize=1024)
def _size(*sides: float) -> tuple[float, ...]:
    return tuple(sorted(round(side, 2) for side in sides))


def _design(element: Element) -> Hashable:
    """A stand-alone element is a design of its own, and so is one with its own entry in the project file."""
    identity, box = element.identity, element.identity.box
    if identity.position is None:
        return identity.id
    return element.kind, frozenset(identity.sections), box and _size(box.width, box.depth), element.facts


@once_for_each_run
def group_numbers(outcome: Outcome) -> Numbers:
    """Each element's."""
    return numbered(_design(checked.element) for checked in outcome.elements)[0]


@once_for_each_run
def envelope_rows(outcome: Outcome) -> Numbers:
    """The worst row of each check in each group."""
    index = outcome.index
    return index.worst_rows(group_numbers(outcome)[index.owner] * len(index.checks) + index.check)


def design_groups(outcome: Outcome) -> list[DesignGroup]:
    index, group_of = outcome.index, group_numbers(outcome)
    groups = [DesignGroup(picked(outcome.elements, places), {}) for places in places_of(group_of)]
    in_order = list(outcome.checks).index
    for row in sorted(envelope_rows(outcome), key=lambda row: in_order(index.results[row].check)):
        groups[group_of[index.owner[row]]].checks[index.results[row].check] = Envelope(*index.row(row))
    return groups
