"""Lays the project file over the model, and notices the entries that nothing used."""

import json
import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from jointwise.model.elements import Identity
from jointwise.model.errors import InputError, suggestion
from jointwise.model.facts import NO_FACTS, Facts
from jointwise.model.keys import Key, Table
from jointwise.model.project import Entry, Labels, Project, Selector, selects
from jointwise.model.units import at_least
from jointwise.model.vocabulary.sections import (
    DEPTH,
    DIAMETER,
    EDGE_DISTANCE,
    EFFECTIVE_DEPTH,
    FLANGE_THICKNESS,
    FLANGE_WIDTH,
    MEMBERS,
    WIDTH,
)
from jointwise.model.vocabulary.settings import SECTIONS


def section_table(name: str) -> str:
    """The table's header as it must be typed."""
    bare = re.fullmatch(r"[A-Za-z0-9_-]+", name)
    return f"[sections.{name if bare else json.dumps(name, ensure_ascii=False)}]"


class EntryIndex:
    """Finds the entries that name or select an element, without trying each one on each element."""

    def __init__(self, entries: list[Entry]) -> None:
        self._order = {entry: number for number, entry in enumerate(entries)}
        self._by_label: dict[tuple[str, str], list[Entry]] = defaultdict(list)
        self._with_wildcards: list[Entry] = []
        self._hits: dict[Entry, set[tuple[str, str]]] = defaultdict(set)
        self.ids: set[str] = set()  # of the elements that it has been asked about
        self._seen: dict[str, set[str]] = {name: set() for entry in entries for name, _ in self.selector(entry)}
        self._matches: dict[tuple[tuple[str, ...], ...], tuple[Entry, ...]] = {}
        for entry in entries:
            plain = [pair for pair in self.selector(entry) if not any("*" in text or "?" in text for text in pair[1])]
            if plain:
                name, values = min(plain, key=lambda pair: pair[0] not in ("id", "tag", "globalid"))
                for value in values:
                    self._by_label[name, value.casefold()].append(entry)
            elif self.selector(entry):
                self._with_wildcards.append(entry)

    @staticmethod
    def selector(entry: Entry) -> Selector:
        return entry.select or ((("id", (entry.name,)),) if entry.name else ())

    def matching(self, identity: Identity, kind: str) -> tuple[Entry, ...]:
        """In the file's order. Elements that are the same to every selector are looked up once."""
        self.ids.add(identity.id)
        labels = tuple([identity.labels(name, kind) for name in self._seen])
        if labels not in self._matches:
            self._matches[labels] = self._matching(dict(zip(self._seen, labels, strict=True)))
        return self._matches[labels]

    def _matching(self, labels: Labels) -> tuple[Entry, ...]:
        candidates = set(self._with_wildcards)
        for name, values in labels.items():
            self._seen[name].update(values)
            candidates.update(entry for value in values for entry in self._by_label.get((name, value.casefold()), ()))
        found = [entry for entry in candidates if selects(self.selector(entry), labels)]
        for entry in found:
            self._hits[entry].update(
                (name, text)
                for name, texts in self.selector(entry)
                for text in texts
                if selects(((name, (text,)),), labels)
            )
        return tuple(sorted(found, key=self._order.__getitem__))

    def matched(self, entry: Entry) -> bool:
        return entry in self._hits

    def problem(self, entry: Entry) -> str | None:
        """Each value of a selector must match something: a typing slip would leave elements as they were."""
        if not self.selector(entry):
            return f"{entry.place}: needs an id or a select"
        idle = [
            (name, text)
            for name, texts in self.selector(entry)
            for text in texts
            if (name, text) not in self._hits.get(entry, ())
        ]
        for name, text in idle:
            if not selects(((name, (text,)),), self._seen):
                return f"{entry.place}: {name} '{text}' matches nothing.{suggestion(text, self._seen[name])}"
        return (
            f"{entry.place}: nothing matches {idle[0][0]} '{idle[0][1]}' and the rest of the select" if idle else None
        )


class Resolver:
    """Precedence: an element's own entry, its section's, the model, `[defaults]`."""

    def __init__(self, project: Project) -> None:
        self._project = project
        self._defaults = project.defaults
        self._given: dict[str, Facts] = {}
        for entry in project.of(SECTIONS):
            self._given[entry.name] = self._given.get(entry.name, NO_FACTS).merged(entry.facts)
        self._sections: dict[tuple[str, Facts, Facts], Facts] = {}
        self._own: dict[tuple[Entry, ...], Facts] = {(): NO_FACTS}
        self._elements: dict[tuple[Table, tuple[Facts, ...]], Facts] = {}
        self._indexes: dict[Table, EntryIndex] = {}
        self._standalone: set[Entry] = set()
        self._index(MEMBERS)  # so that its entries are reported even where no member is found
        self.problems: list[str] = []

    def section(self, name: str, modelled: Facts = NO_FACTS, own: Facts = NO_FACTS) -> Facts:
        if (facts := self._sections.get(key := (name, modelled, own))) is None:
            facts = self._defaults.merged(modelled, self._given.get(name, NO_FACTS), own, owner=section_table(name))
            file = f"{self._project.files[0]}, " if self._project.files else ""
            if name in self._given or own:
                self.problems += [f"{file}{facts.owner}: {problem}" for problem in _contradictions(facts)]
            self._sections[key] = facts
        return facts

    def named_section(self, name: str, place: str) -> Facts:
        """A section that an entry refers to, which the project file must define."""
        if name not in self._given:
            self.problems.append(f"{place}: there is no {section_table(name)}.{suggestion(name, self._given)}")
        return self.section(name)

    def own(self, table: Table, identity: Identity, kind: str) -> Facts:
        """What the entries that name or select a found element say; a later entry overrides an earlier one."""
        entries = self._index(table).matching(identity, kind)
        if entries not in self._own:
            self._own[entries] = NO_FACTS.merged(*(entry.facts for entry in entries))
        return self._own[entries]

    def element(self, table: Table, *facts: Facts) -> Facts:
        """An element's facts over the defaults."""
        if (merged := self._elements.get(key := (table, facts))) is None:
            merged = self._elements[key] = self._defaults.merged(*facts, owner=str(table))
        return merged

    def standalone(self, table: Table, *defining: Key[Any]) -> list[Entry]:
        """The entries that are elements in themselves. Ask after `own` has seen every found element.

        Beside found elements, an entry with no `defining` key is a mistyped id, whose values must not go astray.
        """
        index = self._index(table)
        found = index.ids
        entries = [entry for entry in self._project.of(table) if entry.name and not index.matched(entry)]
        self._standalone.update(entries)
        mistyped = dict.fromkeys(
            entry for entry in entries if found and defining and not entry.facts.foremost(*defining)
        )
        self.problems += [
            f"{entry.place}: the model has no {table.name} of that id, and a stand-alone one needs "
            f"{' or '.join(key.name for key in defining)}.{suggestion(entry.name, found)}"
            for entry in mistyped
        ]
        return [entry for entry in entries if entry not in mistyped]

    def finish(self, *, has_model: bool) -> None:
        """Raise every problem so far, and one for each entry that changed nothing."""
        for table, index in self._indexes.items():
            entries = [entry for entry in self._project.of(table) if entry not in self._standalone]
            self.problems += filter(None, map(index.problem, entries))
        used = {name for name, _, _ in self._sections}
        for entry in self._project.of(SECTIONS):
            if has_model and entry.name not in used:
                self.problems.append(f"{entry.place}: the model has no such section.{suggestion(entry.name, used)}")
        if self.problems:
            raise InputError(*dict.fromkeys(self.problems))

    def _index(self, table: Table) -> EntryIndex:
        if table not in self._indexes:
            self._indexes[table] = EntryIndex(self._project.of(table))
        return self._indexes[table]


def _contradictions(section: Facts) -> Iterator[str]:
    width, depth, diameter = section.get(WIDTH), section.get(DEPTH), section.get(DIAMETER)
    side = section.foremost(WIDTH, DEPTH)
    if diameter and side and section.origin(side).rank == section.origin(DIAMETER).rank:
        yield "give a diameter, or a width and a depth, but not both"
    if depth and (effective := section.get(EFFECTIVE_DEPTH)) and not depth / 2 < effective < depth:
        yield "d must lie between half the depth and the depth"
    if (size := depth or diameter) and (section.get(EDGE_DISTANCE) or 0.0) >= size / 2:
        yield "edge_distance must be less than half the depth"
    if width and not at_least(section.get(FLANGE_WIDTH) or width, width):
        yield "flange_width must be at least the width"
    if depth and (section.get(FLANGE_THICKNESS) or 0.0) > depth:
        yield "flange_thickness must not exceed the depth"
