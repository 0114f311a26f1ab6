"""Runs the checks on elements."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import chain

from jointwise.checks.calc import Basis, Calc, needs_note
from jointwise.checks.groups import Diverged, Group, by_element
from jointwise.checks.register import Check, all_checks
from jointwise.model.elements import Element
from jointwise.model.errors import InputError, suggestion
from jointwise.model.results import CheckedElement, Result, Status, worst

Rows = tuple[Result, ...]

_AT_ONCE = 4096  # elements, which bounds the memory that their forces take


def chosen_checks(names: Sequence[str] | None) -> list[Check]:
    """The checks with these ids or of these families; all of them for None."""
    checks = sorted(all_checks(), key=lambda check: (check.id != "joint.shear", check.id))
    if not names:
        return checks
    known = {name for check in checks for name in (check.id, check.id.split(".")[0])}
    if unknown := [name for name in names if name not in known]:
        raise InputError(
            *(f"checks: there is no check or family '{name}'.{suggestion(name, known)}" for name in unknown)
        )
    return [check for check in checks if check.id in names or check.id.split(".")[0] in names]


def evaluate(elements: Sequence[Element], checks: Sequence[Check], basis: Basis) -> list[CheckedElement]:
    """Equal elements are checked together, and share the very results that do not depend on their forces."""
    alike: dict[Element, list[int]] = defaultdict(list)
    for place, element in enumerate(elements):
        alike[element].append(place)
    checked: dict[int, CheckedElement] = {}
    # Floor by floor, so that a joint and its members find their sections still solved.
    for first, places in sorted(alike.items(), key=lambda pair: (pair[0].identity.position or (0.0,))[::-1]):
        applicable = [check for check in checks if isinstance(first, check.applies_to)]
        for start in range(0, len(places), _AT_ONCE):
            chosen = places[start : start + _AT_ONCE]
            group = Group([elements[place] for place in chosen])
            by_check = [_results(check, group, basis) for check in applicable]
            for place, *rows in zip(chosen, *by_check, strict=True):
                checked[place] = CheckedElement(elements[place], tuple(chain.from_iterable(rows)), places[0])
    return [checked[place] for place in range(len(elements))]


def _results(check: Check, group: Group, basis: Basis) -> list[Rows]:
    """For each element of the group."""
    try:
        return _governing(check.evaluate_group(group, basis))
    except Diverged as diverged:
        parts = group.divided(diverged.keys)
    found: list[Rows] = [()] * len(group.elements)
    for places, part in parts:
        for place, rows in zip(places, _results(check, part, basis), strict=True):
            found[place] = rows
    return found


def _governing(calc: Calc) -> list[Rows]:
    """For each element, the worst result in each direction."""
    by_direction: dict[str, list[list[Result]]] = defaultdict(list)
    for verdict in calc.verdicts:
        by_direction[verdict.result.direction].append(verdict.results)
    rows = by_element([_worst_of(verdicts) for verdicts in by_direction.values()]) or [()]
    return rows * (len(calc.group.elements) // len(rows))


def _worst_of(verdicts: list[list[Result]]) -> list[Result]:
    """The worst keeps what the others lack, so that the summary asks for that too."""
    if len(verdicts) == 1:
        return verdicts[0]
    rows = list(map(worst, by_element(verdicts)))
    # Needs and reviews are the same for the whole group.
    needs = tuple(dict.fromkeys(need for results in verdicts for need in results[0].needs))
    reviews = dict.fromkeys(results[0].note for results in verdicts if results[0].status is Status.REVIEW)

    if not (needs or reviews):
        return rows

    def completed(row: Result) -> Result:
        if needs != row.needs:
            return row._replace(needs=needs, note=needs_note(needs) if row.needs else row.note)
        # Accepting a review decides all those of its direction, so it must show them all.
        return row._replace(note="; ".join(reviews)) if row.status is Status.REVIEW else row

    complete = {row: completed(row) for row in set(rows)}  # so that equal results are still one object
    return [complete[row] for row in rows]
