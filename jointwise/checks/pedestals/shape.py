"""A pedestal's sizes, and what its strength checks need."""

from jointwise.checks.calc import Calc
from jointwise.checks.footings.actions import lacking_forces
from jointwise.checks.footings.geometry import (
    Footprint,
    Rectangle,
    odd_shape,
)
from jointwise.checks.plain_concrete import is_plain
from jointwise.checks.terms import PI, Term
from jointwise.model.facts import Facts, Need
from jointwise.model.foundations import Pedestal
from jointwise.model.units import AREA
from jointwise.model.vocabulary import foundations as keys
from jointwise.model.vocabulary.sections import COLUMN_BARS, EDGE_DISTANCE, FC, FY


def is_round(facts: Facts) -> bool:
    return facts.foremost(keys.PEDESTAL_DIAMETER, keys.PLAN_LENGTH, keys.PLAN_WIDTH) is keys.PEDESTAL_DIAMETER


def is_covered(pedestal: Pedestal) -> bool:
    return not pedestal.oddities and (is_round(pedestal.facts) or not odd_shape(pedestal.facts))


def lacking_size(facts: Facts) -> list[Need]:
    return facts.lacking(*(() if is_round(facts) else (keys.PLAN_LENGTH, keys.PLAN_WIDTH)), keys.HEIGHT)


def side_terms(calc: Calc, facts: Facts) -> tuple[Term, Term]:
    if is_round(facts):
        return (calc.given("D", facts, keys.PEDESTAL_DIAMETER, "diameter"),) * 2
    return calc.given("L", facts, keys.PLAN_LENGTH, "length"), calc.given("B", facts, keys.PLAN_WIDTH, "width")


def gross_area(calc: Calc, facts: Facts, sides: tuple[Term, Term]) -> Term:
    return calc.step("Ag", PI / 4 * sides[0] ** 2 if is_round(facts) else sides[0] * sides[1], AREA, "gross area")


def _lacking_steel(facts: Facts) -> list[Need]:
    if is_plain(facts):
        return []
    modelled = COLUMN_BARS in facts and facts[COLUMN_BARS].within
    return facts.lacking(COLUMN_BARS, FY, *(() if modelled else (EDGE_DISTANCE,)))


def outline_of(facts: Facts) -> Footprint:
    length, width = (keys.PEDESTAL_DIAMETER,) * 2 if is_round(facts) else (keys.PLAN_LENGTH, keys.PLAN_WIDTH)
    plan = Rectangle((facts[length], facts[width]))
    return Footprint(plan, plan, "", is_round(facts))


def require_strength(calc: Calc, pedestal: Pedestal) -> None:
    facts = pedestal.facts
    calc.require(lacking_size(facts), facts.lacking(FC), _lacking_steel(facts), lacking_forces(calc, pedestal))
