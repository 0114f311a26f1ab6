"""The `[[footing]]`, `[[pedestal]]` and `[[base]]` entries: what none may say, their forces, and stand-alone ones."""

from collections.abc import Iterator
from functools import lru_cache

from jointwise.checks.footings.actions import typed_rows
from jointwise.model.bars import SpacedBars
from jointwise.model.elements import Element, Identity
from jointwise.model.facts import NO_FACTS, Facts, Rank
from jointwise.model.foundations import Base, Footing, Pedestal
from jointwise.model.keys import Table
from jointwise.model.units import at_least
from jointwise.model.vocabulary import foundations as keys
from jointwise.model.vocabulary.sections import EDGE_DISTANCE
from jointwise.pipeline.finders.foundation_drafts import Axes, Carried
from jointwise.pipeline.resolver import Resolver

_SIZES = (keys.PLAN_LENGTH, keys.PLAN_WIDTH, keys.THICKNESS)


def sized_by(facts: Facts) -> Facts:
    """A footing's sizes from the `footing` key of a base, a section or the defaults."""
    if keys.FOOTING_SIZE not in facts:
        return NO_FACTS
    return Facts.of(dict(zip(_SIZES, facts[keys.FOOTING_SIZE], strict=True)), facts.origin(keys.FOOTING_SIZE))


def _shape_problems(facts: Facts) -> Iterator[str]:
    typed = [key.name for key in keys.SHAPES if key in facts and facts.origin(key).rank == Rank.ELEMENT]
    if len(typed) > 1:
        yield f"give only one of {' and '.join(typed)}"
    under_wall = facts.foremost(*keys.SHAPES) is keys.WALL
    column = facts.get(keys.COLUMN) or (facts.get(keys.COLUMN_DIAMETER) or 0.0,) * 2
    if (plate := facts.get(keys.BASE_PLATE)) and under_wall:
        yield "base_plate is for a steel column, not a wall"
    elif plate and not all(map(at_least, plate, column)):
        yield "base_plate is smaller than the column; give both along the length, then along the width"
    if facts.get(keys.MASONRY) and facts.foremost(*keys.SHAPES) and not under_wall:
        yield "masonry is for a wall; give its thickness as wall"
    if (throat := facts.get(keys.HINGE)) and (under_wall or (column[0] and not all(map(at_least, column, throat)))):
        yield "hinge must lie within a column"
    side = facts.foremost(keys.PLAN_LENGTH, keys.PLAN_WIDTH)
    if (
        side
        and keys.PEDESTAL_DIAMETER in facts
        and facts.origin(side).rank == facts.origin(keys.PEDESTAL_DIAMETER).rank
    ):
        yield "give a diameter, or a length and a width, but not both"


def _bar_problems(facts: Facts, table: Table) -> Iterator[str]:
    if thickness := facts.get(keys.THICKNESS):
        if (facts.get(keys.MAT_DEPTH) or 0.0) >= thickness:
            yield "d must be less than the thickness"
        if (cover := facts.get(keys.MAT_COVER) or 0.0) + (facts.get(keys.MAT_DEPTH) or 0.0) >= thickness and cover:
            yield "cover, with d if that is given, must be less than the thickness"
    if table is not keys.FOOTINGS and EDGE_DISTANCE in facts:
        own = (keys.PLAN_LENGTH, keys.PLAN_WIDTH, keys.PEDESTAL_DIAMETER) if table is keys.PEDESTALS else ()
        sizes = [facts[key] for key in own if key in facts]
        if table is keys.BASES:
            sizes = [*(facts.get(keys.COLUMN) or ()), *filter(None, [facts.get(keys.COLUMN_DIAMETER)])]
        if sizes and 2 * facts[EDGE_DISTANCE] >= min(sizes):
            yield "edge_distance must be less than half the least side"
    dowels = facts.get(keys.DOWELS)
    if table is keys.BASES and isinstance(dowels, SpacedBars) and facts.foremost(*keys.SHAPES) not in (keys.WALL, None):
        yield 'dowels at a spacing are for a wall; count a column\'s, as "4 #8"'


def _force_problems(facts: Facts) -> Iterator[str]:
    for group in (keys.FACTORED, keys.SERVICE):
        if len({len(facts[key]) for key in group if key in facts} - {1}) > 1:
            names = ", ".join(key.name for key in group if key in facts)
            yield f"{names} must each have one value, or one for every load case"


@lru_cache(maxsize=1024)
def _contradictions(facts: Facts, table: Table) -> tuple[str, ...]:
    return (*_shape_problems(facts), *_bar_problems(facts, table), *_force_problems(facts))


def report_contradictions(resolver: Resolver, facts: Facts, table: Table, found: Identity) -> None:
    resolver.problems += [f"{table} '{found.id}': {problem}" for problem in _contradictions(facts, table)]


def typed_forces(facts: Facts, axes: Axes, table: Table) -> Carried | None:
    """Forces typed for one element serve the others in its stack."""
    if keys.PU not in facts or _contradictions(facts, table):
        return None
    return Carried(typed_rows(facts, keys.FACTORED), axes, f"{facts.origin(keys.PU).text}, {table}")


def _element(table: Table, name: str, facts: Facts) -> Element:
    identity = Identity(name)
    if table is keys.BASES:
        return Base(identity=identity, facts=facts, member=facts, support=facts.merged(sized_by(facts)))
    if table is keys.FOOTINGS:
        return Footing(identity=identity, facts=sized_by(facts).merged(facts, owner=facts.owner))
    return Pedestal(identity=identity, facts=facts)


def typed_foundations(resolver: Resolver) -> Iterator[Element]:
    for table in (keys.FOOTINGS, keys.PEDESTALS, keys.BASES):
        for entry in resolver.standalone(table, *keys.SHAPES):
            facts = resolver.element(table, entry.facts)
            problems = _contradictions(facts, table)
            resolver.problems += [f"{entry.place}: {problem}" for problem in problems]
            if not problems:
                yield _element(table, entry.name, facts)
