"""Horizontal shear across an interface, by 16.4.3 or by the alternative method of 16.4.5."""

from contextlib import suppress

import numpy as np

from jointwise.checks.calc import Calc
from jointwise.checks.interfaces import strength
from jointwise.checks.least_concrete import refuse_weak_concrete
from jointwise.checks.register import check
from jointwise.checks.shapes import steel_area
from jointwise.checks.shear_friction import shear_phi
from jointwise.checks.terms import Term, greatest, least, term, total
from jointwise.model.facts import Facts, Missing, Need
from jointwise.model.forces import SHEAR_DEPTH
from jointwise.model.precast import Interface
from jointwise.model.units import FORCE, at_least
from jointwise.model.vocabulary import precast as keys
from jointwise.model.vocabulary.sections import FC, FY


def is_alternative(facts: Facts) -> bool:
    return keys.SHEAR_LENGTH in facts or keys.VUH in facts


def _analysis_shear(calc: Calc, interface: Interface) -> tuple[float, str] | None:
    forces = None if keys.VU in interface.facts else interface.loads.read(calc)
    if not forces or not forces.cases or not np.isfinite(shears := np.abs(forces.values[:, SHEAR_DEPTH])).all():
        return None
    return float(shears.max()), forces.labels[int(np.argmax(shears))]


def _lacking_section(calc: Calc, interface: Interface) -> list[Need]:
    facts = interface.facts
    needs = facts.lacking(keys.CONTACT_WIDTH, keys.SURFACE)
    needs += [] if keys.PRESTRESSED_DEPTH in facts else facts.lacking(keys.COMPOSITE_D)
    return needs + ([] if _analysis_shear(calc, interface) else facts.lacking(keys.VU))


def _vertical_shear(calc: Calc, interface: Interface) -> tuple[Term, str]:
    if found := _analysis_shear(calc, interface):
        return calc.input("Vu", found[0], FORCE, "greatest factored shear", f"analysis, {found[1]}"), found[1]
    return calc.given("Vu", interface.facts, keys.VU, "factored shear"), ""


def bond_suffices(calc: Calc, interface: Interface) -> bool:
    """Whether row (a) is known to carry the shear alone, so that any ties are not there for it."""
    facts = interface.facts
    if is_alternative(facts) or strength.has_tension(facts) or facts.get(keys.SURFACE) in (None, "smooth"):
        return False
    aside = calc.aside()
    with suppress(Missing):
        width, d = aside.given("bv", facts, keys.CONTACT_WIDTH), strength.effective_depth(aside, facts)
        capacity = shear_phi(aside) * strength.bond_strength(aside, width, d)
        return at_least(capacity.at(0), _vertical_shear(aside, interface)[0].at(0))
    return False


def _conclude(calc: Calc, demand: Term, phi: Term, rows: dict[str, Term], case: str = "") -> None:
    if not rows:
        note = f"its surface and ties earn no row of {strength.TABLE}"
        calc.verify(demand, term(0.0, FORCE), FORCE, cases=[case], note=note)
        return
    best = max(rows, key=lambda row: rows[row].value)
    capacity = calc.step("φVnh", phi * greatest(*rows.values()), FORCE, "design strength", "16.4.4.1")
    calc.verify(demand, capacity, FORCE, cases=[case], note=f"row ({best}) of {strength.TABLE}")


@check("interface.scope", Interface, "Both concretes are structural", {"aci318-25": "19.2.1.1"})
def scope(calc: Calc, interface: Interface) -> None:
    refuse_weak_concrete(calc, interface.member, interface.topping)
    if not calc.results and FC in interface.member and FC in interface.topping:
        calc.confirm(True, "both concretes have the least strength")


@check("interface.shear", Interface, "Horizontal shear", {"aci318-25": "16.4.3.1"})
def shear(calc: Calc, interface: Interface) -> None:
    facts = interface.facts
    if is_alternative(facts):
        _alternative(calc, interface)
        return
    for_ties = strength.lacking_friction(interface)
    calc.require(_lacking_section(calc, interface), [] if bond_suffices(calc, interface) else for_ties)
    (demand, case), phi = _vertical_shear(calc, interface), shear_phi(calc)
    width, d = calc.given("bv", facts, keys.CONTACT_WIDTH, "contact width"), strength.effective_depth(calc, facts)
    rows = {} if for_ties else strength.friction_strengths(calc, interface, width, d, phi)
    # Under tension, contact counts only together with ties (16.4.1.2).
    if facts[keys.SURFACE] != "smooth" and (rows or not strength.has_tension(facts)):
        rows["a"] = strength.bond_strength(calc, width, d)
    _conclude(calc, demand, phi, rows, case)


def _alternative(calc: Calc, interface: Interface) -> None:
    facts = interface.facts
    calc.clause = "16.4.5.2"
    needs = facts.lacking(keys.CONTACT_WIDTH, keys.SURFACE, keys.SHEAR_LENGTH)
    if keys.VUH not in facts:
        needs += facts.lacking(keys.FLANGE, keys.TOPPING, keys.TOPPING_BARS, keys.TENSION_BARS, FY)
        needs += interface.topping.lacking(FC)
        needs += facts.lacking(keys.STRANDS, keys.FPS) if keys.STRANDS in facts or keys.FPS in facts else []
        needs += facts.lacking(keys.STRANDS) if keys.PRESTRESSED_DEPTH in facts else []
        if keys.TENSION_BARS in facts and not facts[keys.TENSION_BARS].bars:
            needs += facts.lacking(keys.STRANDS, keys.FPS)
    calc.require(needs, strength.lacking_friction(interface))
    demand = calc.given("Vuh", facts, keys.VUH) if keys.VUH in facts else _horizontal_shear(calc, interface)
    width = calc.given("bv", facts, keys.CONTACT_WIDTH, "contact width")
    length, phi = calc.given("lvh", facts, keys.SHEAR_LENGTH, "from zero to greatest moment"), shear_phi(calc)
    _conclude(calc, demand, phi, strength.friction_strengths(calc, interface, width, length, phi))


def _horizontal_shear(calc: Calc, interface: Interface) -> Term:
    """16.4.5.3, in sagging: the topping is the compression side."""
    facts = interface.facts
    fy, bars = calc.given("fy", facts, FY), steel_area(calc, "Ast", facts, keys.TOPPING_BARS)
    flange = calc.given("bf", facts, keys.FLANGE, "flange width")
    gross = flange * calc.given("ht", facts, keys.TOPPING, "its thickness")
    formula = 0.85 * calc.given("f'c,t", interface.topping, FC, "strength of the topping") * (gross - bars) + fy * bars
    compression = calc.step("C", formula, FORCE, "strength of the topping in compression", "16.4.5.3(a)")
    pulls = [steel_area(calc, "As", facts, keys.TENSION_BARS) * fy]
    if keys.STRANDS in facts:
        pulls.append(steel_area(calc, "Aps", facts, keys.STRANDS) * calc.given("fps", facts, keys.FPS))
    tension = calc.step("T", total(*pulls), FORCE, "force in the tension steel at Mn", "16.4.5.3(b)")
    return calc.step("Vuh", least(compression, tension), FORCE, "horizontal shear", "16.4.5.3")
