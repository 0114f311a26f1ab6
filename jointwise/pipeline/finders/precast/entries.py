"""What the four kinds of precast element share: laying the project file over them."""

from collections.abc import Iterable, Iterator
from typing import Any

from jointwise.model.elements import Identity
from jointwise.model.facts import Facts, Origin, Rank
from jointwise.model.keys import Key, Table
from jointwise.model.notices import Notice
from jointwise.model.units import at_least
from jointwise.model.vocabulary import precast as keys
from jointwise.model.vocabulary.sections import DEPTH, DIAMETER, FC, LIGHTWEIGHT, WIDTH
from jointwise.pipeline.building import Building

# Pairs whose first cannot exceed the second.
_ORDERED = (
    (keys.EDGE_DEPTH, keys.CORBEL_DEPTH),
    (keys.SHEAR_SPAN, keys.PROJECTION),
    (keys.SHEAR_SPAN, keys.BEARING_EDGE),
    (keys.BEARING_EDGE, keys.PROJECTION),
    (keys.ANCHOR_AT, keys.PROJECTION),
    (keys.COMPOSITE_D, keys.PRESTRESSED_DEPTH),
)


def assumed(text: str) -> Origin:
    return Origin(Rank.MODEL, f"assumed: {text}")


def only(facts: Facts, *wanted: Key[Any]) -> Facts:
    return Facts({key: (facts[key], facts.origin(key)) for key in wanted if key in facts}, facts.owner)


def concrete(section: Facts, own: Facts, strength: Key[float] = FC) -> Facts:
    """A member's concrete, under the connection's own entry, where its f'c goes by the key `strength`."""
    given = Facts({FC: (own[strength], own.origin(strength))} if strength in own else {})
    return only(section, FC, LIGHTWEIGHT).merged(given, only(own, LIGHTWEIGHT))


def weakest(sections: Iterable[Facts], otherwise: Facts) -> Facts:
    """One whose f'c is not known comes first, so that it is asked for."""
    return min(sections, key=lambda section: section.get(FC) or 0.0, default=otherwise)


def own_facts(building: Building, table: Table, identity: Identity) -> Facts | None:
    """What the project file says of a found element; None if it says to leave it out."""
    own = building.resolver.own(table, identity, table.name)
    if own.get(keys.IGNORE):
        building.notices.append(Notice("left-out", f"Found, but {table} says ignore", (identity.id,)))
        return None
    return own


def checked_facts(building: Building, table: Table, name: str, *layers: Facts) -> Facts:
    facts = building.resolver.element(table, *layers)
    file = f"{building.project.files[0]}, " if building.project.files else ""
    building.resolver.problems += [f"{file}{table} '{name}': {problem}" for problem in _contradictions(facts)]
    return facts


def typed(building: Building, table: Table, defining: Key[Any]) -> Iterator[tuple[Identity, Facts, Facts]]:
    """(identity, its entry, that over the defaults) for each stand-alone entry."""
    for entry in building.resolver.standalone(table, defining):
        if entry.facts.get(keys.IGNORE):
            building.notices.append(Notice("left-out", f"Typed in, but {table} says ignore", (entry.name,)))
        else:
            yield Identity(entry.name), entry.facts, checked_facts(building, table, entry.name, entry.facts)


def _contradictions(facts: Facts) -> Iterator[str]:
    def are_typed(*pair: Key[Any]) -> bool:
        return all(key in facts for key in pair) and any(facts.origin(key).rank is Rank.ELEMENT for key in pair)

    for lesser, greater in _ORDERED:
        if are_typed(lesser, greater) and not at_least(facts[greater], facts[lesser]):
            yield f"{lesser.name} cannot exceed {greater.name}; correct one of them"
    if are_typed(keys.CORBEL_D, keys.CORBEL_DEPTH) and facts[keys.CORBEL_D] >= facts[keys.CORBEL_DEPTH]:
        yield "d must be less than depth; correct one of them"
    if keys.PADS in facts and facts.get(keys.PAD) == ():
        yield 'pads is given, but pad is "none"; remove one'
    if facts.get(keys.PAD) and keys.BEARING_SIZE in facts:
        yield "bearing is for a corbel without a pad; remove one"
    ranks = {key: facts.origin(key).rank for key in (DIAMETER, WIDTH, DEPTH) if key in facts}
    if ranks.pop(DIAMETER, None) is Rank.ELEMENT and Rank.ELEMENT in ranks.values():
        yield "give a diameter, or a width and a depth, but not both"
