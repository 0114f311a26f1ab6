"""The strength of a bearing: 16.2.1.3 and 16.2.3."""

import numpy as np

from jointwise.checks.bearing_strength import bearing_phi, nominal_bearing
from jointwise.checks.bearings.demand import Demand
from jointwise.checks.bearings.seat import loaded_area
from jointwise.checks.calc import Calc
from jointwise.checks.least_concrete import refuse_weak_concrete
from jointwise.checks.register import check
from jointwise.checks.shapes import design_yield, is_lightweight, steel_area
from jointwise.checks.shear_friction import nominal_strength, shear_phi, weaker_concrete
from jointwise.checks.terms import least
from jointwise.model.facts import Facts, Need
from jointwise.model.forces import MOMENT_DEPTH, SHEAR_DEPTH
from jointwise.model.precast import Bearing
from jointwise.model.units import FORCE, MOMENT
from jointwise.model.vocabulary import precast as keys
from jointwise.model.vocabulary.sections import FC, FY

_ROUNDING = 1e-3  # of the greatest reaction
_PINNED = 0.05  # metres: a smaller lever arm of the greatest reaction is not a fixed end


def _demand(calc: Calc, bearing: Bearing) -> Demand:
    return Demand(calc, bearing.facts, bearing.loads)


def _lacking_area(facts: Facts) -> list[Need]:
    """A pad is smaller than its seat, so the seat counts only where there is known to be none."""
    if facts.get(keys.PAD) == ():
        return facts.lacking(keys.SEAT, keys.TOLERANCE, keys.SEAT_WIDTH)
    return facts.lacking(keys.PAD)


@check("bearing.strength", Bearing, "Bearing on the two concretes", {"aci318-25": "16.2.3.3"})
def strength(calc: Calc, bearing: Bearing) -> None:
    facts, demand = bearing.facts, _demand(calc, bearing)
    calc.require(demand.lacking_shear(), _lacking_area(facts), bearing.member.lacking(FC), bearing.support.lacking(FC))
    shear, (area, note) = demand.shear(), loaded_area(calc, bearing)
    fc = calc.given("f'c", bearing.member, FC, "strength of the member")
    member = nominal_bearing(calc, fc, area, symbol="Bn,m", meaning="bearing strength of the member")
    fc = calc.given("f'c,s", bearing.support, FC, "strength of the support")
    frustum = None
    if keys.SUPPORT_AREA in facts and facts[keys.SUPPORT_AREA] > area.value > 0:
        frustum = calc.given("A2", facts, keys.SUPPORT_AREA, "lower base of the frustum")
    support = nominal_bearing(calc, fc, area, frustum, symbol="Bn,s", meaning="bearing strength of the support")
    capacity = calc.step("φBn", bearing_phi(calc) * least(member, support), FORCE, "design strength", "16.2.3.3")
    calc.verify(shear, capacity, FORCE, cases=[demand.case], note=note)


@check("bearing.pad", Bearing, "Bearing on the pad", {"aci318-25": "16.2.3.3"})
def pad(calc: Calc, bearing: Bearing) -> None:
    facts, demand = bearing.facts, _demand(calc, bearing)
    if facts.get(keys.PAD) == ():
        return
    calc.require(demand.lacking_shear(), facts.lacking(keys.PAD, keys.PAD_STRENGTH))
    shear, (area, note) = demand.shear(), loaded_area(calc, bearing)
    formula = bearing_phi(calc) * calc.given("fp", facts, keys.PAD_STRENGTH) * area
    capacity = calc.step("φBn", formula, FORCE, "design strength of the pad")
    calc.verify(shear, capacity, FORCE, cases=[demand.case], note=note)


@check("bearing.restraint", Bearing, "The restraint force at the member's end", {"aci318-25": "16.2.2.3"})
def restraint(calc: Calc, bearing: Bearing) -> None:
    facts, demand = bearing.facts, _demand(calc, bearing)
    steel = [] if keys.TENSILE_STRENGTH in facts else facts.lacking(keys.END_BARS, FY)
    if lacking := demand.lacking_restraint():
        calc.require(lacking, steel)
    force = demand.restraint()
    if steel and force.value == 0:
        calc.confirm(True, "there is no restraint force")
        return
    calc.require(steel)
    if keys.TENSILE_STRENGTH in facts:
        nominal = calc.given("Nn", facts, keys.TENSILE_STRENGTH, "nominal tensile strength")
    else:
        nominal = steel_area(calc, "As", facts, keys.END_BARS) * design_yield(calc, calc.given("fy", facts, FY))
    calc.verify(force, calc.step("φNn", shear_phi(calc) * nominal, FORCE, "design strength", "16.2.3.1"), FORCE)


@check("bearing.shear-friction", Bearing, "Shear friction at a bearing", {"aci318-25": "16.2.3.4"})
def shear_friction(calc: Calc, bearing: Bearing) -> None:
    facts, demand = bearing.facts, _demand(calc, bearing)
    if keys.SHEAR_PLANE not in facts and keys.PLANE_SURFACE not in facts:
        return
    surface = facts.get(keys.PLANE_SURFACE) or "monolithic"
    concretes = (bearing.member, bearing.support)  # the plane may lie in either
    calc.require(
        demand.lacking_shear(),
        demand.lacking_restraint(),
        facts.lacking(keys.SHEAR_PLANE, keys.END_BARS, FY),
        *(concrete.lacking(FC) for concrete in concretes),
    )
    shear, tension, phi = demand.shear(), demand.restraint(), shear_phi(calc)
    nominal = nominal_strength(
        calc,
        steel=steel_area(calc, "As", facts, keys.END_BARS),
        fy=calc.given("fy", facts, FY),
        fc=weaker_concrete(calc, *concretes),
        area=calc.given("Ac", facts, keys.SHEAR_PLANE, "area of the shear plane"),
        surface=surface,
        lightweight=any(map(is_lightweight, concretes)),
        tension=tension / phi,
    )
    calc.verify(shear, calc.step("φVn", phi * nominal, FORCE, "design strength"), FORCE, cases=[demand.case])


@check("bearing.connection", Bearing, "More than gravity friction holds the member", {"aci318-25": "16.2.1.3"})
def connection(calc: Calc, bearing: Bearing) -> None:
    means = bearing.facts[keys.CONNECTION]
    calc.confirm(means != "friction", "friction alone holds it" if means == "friction" else f"held by {means}")


@check("bearing.scope", Bearing, "Forces that a plain bearing cannot carry", {"aci318-25": "16.2.1.4"})
def scope(calc: Calc, bearing: Bearing) -> None:
    refuse_weak_concrete(calc, bearing.member, bearing.support)
    if not (forces := _demand(calc, bearing).forces):
        return
    reactions = forces.values[:, SHEAR_DEPTH]
    largest = max(float(np.abs(reactions).max()), 1.0)
    moment = float(np.abs(np.nan_to_num(forces.values[:, MOMENT_DEPTH])).max())
    if reactions.min() < -_ROUNDING * largest:
        calc.say(f"uplift of {calc.show(-reactions.min(), FORCE)} in {forces.labels[int(np.argmin(reactions))]}")
        calc.review("the end lifts off its seat in some case; design what holds it down")
    if moment > _PINNED * largest:
        calc.say(f"end moment of {calc.show(moment, MOMENT)}")
        calc.review("the analysis has a moment at this end; release the end, or design a moment connection")
    if not calc.results:
        calc.confirm(True, "no uplift and no end moment in the analysis")
