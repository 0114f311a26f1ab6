"""Applies the engineer's `[[accept]]` entries to the results marked for review."""

from dataclasses import replace

from jointwise.checks.register import all_checks
from jointwise.model.errors import InputError, suggestion
from jointwise.model.notices import Notice
from jointwise.model.project import Project
from jointwise.model.results import CheckedElement, Status
from jointwise.model.vocabulary.settings import ACCEPT, ACCEPTED_CHECK, REASON
from jointwise.pipeline.resolver import EntryIndex


def accept_reviews(elements: list[CheckedElement], project: Project) -> tuple[list[CheckedElement], list[Notice]]:
    """Nothing but a review can be accepted. An entry that decides nothing is pointed out."""
    if not (entries := project.of(ACCEPT)):
        return elements, []
    known = {check.id for check in all_checks()}
    problems = []
    for entry in entries:
        if entry.facts.lacking(ACCEPTED_CHECK, REASON):
            problems.append(f"{entry.place}: needs a check and a reason")
        elif (name := entry.facts[ACCEPTED_CHECK]) not in known:
            problems.append(f"{entry.place}: there is no check '{name}'.{suggestion(name, known)}")
    if problems:
        raise InputError(*problems)

    index, used, decided = EntryIndex(entries), set(), []
    for checked in elements:
        matching = {
            entry.facts[ACCEPTED_CHECK]: entry for entry in index.matching(checked.element.identity, checked.kind)
        }
        results = list(checked.results)
        for number, result in enumerate(results if matching else ()):
            if result.status is Status.REVIEW and (decision := matching.get(result.check)):
                note = f"{result.note}. Accepted: {decision.facts[REASON]}"
                results[number] = result._replace(status=Status.ACCEPTED, note=note)
                used.add(decision)
        decided.append(replace(checked, results=tuple(results)) if matching else checked)
    if problems := list(filter(None, map(index.problem, entries))):
        raise InputError(*problems)
    idle = tuple(entry.place for entry in entries if entry not in used)
    text = "These decisions match no review, and only a review can be accepted"
    return decided, [Notice("warning", text, idle)] if idle else []
