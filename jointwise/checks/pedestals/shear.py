"""Shear in a pedestal."""

import numpy as np

from jointwise.checks import one_way_shear, plain_concrete
from jointwise.checks.calc import Calc
from jointwise.checks.footings.actions import Actions, ever, factored, lacking_forces
from jointwise.checks.pedestals.shape import gross_area, is_covered, is_round, require_strength, side_terms
from jointwise.checks.plain_concrete import is_plain
from jointwise.checks.register import check
from jointwise.checks.shapes import hoop_strength, is_lightweight, lightweight_factor, steel_area
from jointwise.checks.shear_friction import shear_phi
from jointwise.checks.terms import PI, Term, least, sqrt
from jointwise.model.facts import Facts
from jointwise.model.foundations import DIRECTIONS, Pedestal
from jointwise.model.units import AREA, FORCE, LENGTH, NUMBER, at_least
from jointwise.model.vocabulary.sections import COLUMN_BARS, EDGE_DISTANCE, FC, HOOPS


def _counted_hoops(calc: Calc, facts: Facts, fc: Term, width: Term, depth: Term) -> Term | None:
    """Vs of hoops that have the least area and are close enough, 10.6.2.2 and 10.7.6.5.2."""
    if not (hoops := facts.get(HOOPS)):
        return None
    origin = facts.origin(HOOPS).text
    legs = calc.input("Av", (hoops.legs or 2) * hoops.bar.area, AREA, hoops.text or "hoops", origin)
    spacing = calc.input("s", hoops.spacing, LENGTH, "their spacing", origin)
    fyt = one_way_shear.usable_yield(calc, hoop_strength(calc, facts))
    fewest = one_way_shear.least_stirrups(calc, fc=fc, fyt=fyt, width=width, spacing=spacing)
    widest = least(depth / 2, calc.limit("24 in", "600 mm")).value
    if not (at_least(widest, hoops.spacing) and at_least(legs.value, fewest.value)):
        return None
    steel = one_way_shear.steel_strength(calc, area=legs, fyt=fyt, spacing=spacing, fc=fc, width=width, depth=depth)
    most = calc.pick(us=4, si=0.33) * calc.root(fc) * width * depth
    if at_least(most.value, steel.value) or at_least(widest / 2, hoops.spacing):
        return steel
    return calc.step("Vs,s", most, FORCE, "the most that hoops so far apart may carry", "10.7.6.5.2")


def _resultant(calc: Calc, actions: Actions) -> Term:
    return calc.input("Vu", np.hypot(*actions.shears), FORCE, "resultant shear", actions.origin)


def _verify_reinforced(calc: Calc, facts: Facts, actions: Actions, axis: int) -> None:
    sides, fc = side_terms(calc, facts), calc.given("f'c", facts, FC)
    area, width = gross_area(calc, facts, sides), sides[1 - axis]
    reach = 0.8 * sides[axis] if is_round(facts) else sides[axis] - calc.given("dc", facts, EDGE_DISTANCE)
    depth = calc.step("d", reach, LENGTH, "effective depth")
    axial = calc.input("Nu", actions.axial, FORCE, "factored axial force", actions.origin)
    steel = steel_area(calc, "Ast", facts, COLUMN_BARS)
    carried, ratio = _counted_hoops(calc, facts, fc, width, depth), None
    if carried is None:
        ratio = calc.step("ρw", steel / 4 / (width * depth), NUMBER, "a quarter of the bars are in tension")
    concrete = one_way_shear.concrete_strength(
        calc,
        fc=fc,
        width=width,
        depth=depth,
        lightweight=is_lightweight(facts),
        axial_stress=axial / area,
        steel_ratio=ratio,
    )
    nominal = concrete if carried is None else concrete + carried
    strength = calc.step("φVn", shear_phi(calc) * nominal, FORCE, "design shear strength")
    force = _resultant(calc, actions)
    needs_hoops = carried is None and ever(calc, force.value > strength.value / 2)
    if needs_hoops:
        calc.require(facts.lacking(HOOPS))
    calc.verify(force, strength, FORCE, cases=actions.labels)
    if needs_hoops:
        calc.confirm(False, "the hoops are too light or too far apart for a shear above half of φVc", "10.6.2.1")


def _verify_plain(calc: Calc, facts: Facts, actions: Actions) -> None:
    length, width = side_terms(calc, facts)
    if is_round(facts):
        length = width = calc.step("h", length * sqrt(PI / 4), LENGTH, "side of the square of equal area")
    factor = lightweight_factor(calc, is_lightweight(facts))
    nominal = plain_concrete.one_way_shear_strength(calc, calc.given("f'c", facts, FC), factor, width, length)
    strength = calc.step("φVn", plain_concrete.plain_phi(calc) * nominal, FORCE, "design shear strength")
    calc.verify(_resultant(calc, actions), strength, FORCE, "14.5.5.1", cases=actions.labels)


@check("pedestal.shear", Pedestal, "Shear in a pedestal", {"aci318-19": "22.5.5.1"})
def shear(calc: Calc, pedestal: Pedestal) -> None:
    """The resultant is set against the strength each way, which covers shear in both directions at once."""
    if not is_covered(pedestal) or not (lacking_forces(calc, pedestal) or ever(calc, factored(calc, pedestal).shears)):
        return
    require_strength(calc, pedestal)
    facts, actions = pedestal.facts, factored(calc, pedestal)
    if is_plain(facts):
        _verify_plain(calc, facts, actions)
    elif is_round(facts):
        _verify_reinforced(calc, facts, actions, 0)
    else:
        for axis, direction in enumerate(DIRECTIONS):
            if ever(calc, actions.shears[axis]):
                with calc.part(direction):
                    _verify_reinforced(calc, facts, actions, axis)
