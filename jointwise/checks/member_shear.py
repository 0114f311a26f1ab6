"""The design shear strength of one length of a beam or a column."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from jointwise.checks import one_way_shear
from jointwise.checks.calc import Calc
from jointwise.checks.framing import cite
from jointwise.checks.hoops import Hoops
from jointwise.checks.reuse import reused
from jointwise.checks.shapes import hoop_strength, is_lightweight
from jointwise.checks.terms import Term, least, term
from jointwise.model.units import AREA, FORCE, LENGTH, NUMBER, STRESS, at_least
from jointwise.model.vocabulary.sections import FC
from jointwise.model.vocabulary.settings import PHI_SHEAR


@dataclass(frozen=True, eq=False)
class Web:
    """What resists shear along one axis of a section."""

    hoops: Hoops
    axis: int
    width: float
    depth: float  # d
    gross_area: float
    tension_steel: float
    special: bool


@dataclass(frozen=True, eq=False)
class WebTerms:
    fc: Term
    width: Term
    depth: Term
    spacing: Term
    area: Term  # Av
    least_area: Term
    steel: Term  # Vs
    heavy_from: float  # the Vs above which the spacing is halved
    spacing_is_close: bool  # even then

    @property
    def has_least_stirrups(self) -> bool:
        return at_least(self.area.at(0), self.least_area.at(0))


def _widest(calc: Calc, depth: Term, heavy: bool) -> Term:
    return least(depth / 4, calc.limit("12 in", "300 mm")) if heavy else least(depth / 2, calc.limit("24 in", "600 mm"))


@reused
def web_terms(calc: Calc, web: Web) -> WebTerms:
    section = web.hoops.section
    fc = calc.given("f'c", section, FC, "concrete strength")
    width = calc.input("bw", web.width, LENGTH, "web width", "section")
    depth = calc.input("d", web.depth, LENGTH, "effective depth", "section")
    spacing, area = web.hoops.spacing_term(calc), web.hoops.area_term(calc, "Av", web.axis)
    fyt = one_way_shear.usable_yield(calc, hoop_strength(calc, section), special=web.special)
    least_area = one_way_shear.least_stirrups(calc, fc=fc, fyt=fyt, width=width, spacing=spacing)
    steel = one_way_shear.steel_strength(calc, area=area, fyt=fyt, spacing=spacing, fc=fc, width=width, depth=depth)
    heavy_from = calc.pick(us=4, si=0.33) * calc.root(fc).value * web.width * web.depth
    close = at_least(_widest(calc, depth, True).value, spacing.value)
    return WebTerms(fc, width, depth, spacing, area, least_area, steel, heavy_from, close)


def _concrete(calc: Calc, web: Web, terms: WebTerms, axial: Any) -> Term:
    stress = ratio = None
    if axial is not None:
        force = calc.input("Nu", axial, FORCE, "axial force, compression positive", "analysis")
        gross = calc.input("Ag", web.gross_area, AREA, "gross area", "section")
        stress = calc.step("σ", force / gross, STRESS, "axial stress")
    if not terms.has_least_stirrups:
        steel = calc.input("As", web.tension_steel, AREA, "tension steel", "section")
        ratio = calc.step("ρw", steel / (terms.width * terms.depth), NUMBER, "steel ratio")
    return one_way_shear.concrete_strength(
        calc,
        fc=terms.fc,
        width=terms.width,
        depth=terms.depth,
        lightweight=is_lightweight(web.hoops.section),
        axial_stress=stress,
        steel_ratio=ratio,
    )


@dataclass(frozen=True, eq=False)
class Resistance:
    web: WebTerms
    concrete: Term  # Vc
    nominal: Term
    phi: Term
    design: Term


def resistance(calc: Calc, web: Web, axial: Any, concrete: bool = True, at_nominal: Any = 0.0) -> Resistance:
    """`axial` is the least compression, or None. `at_nominal` is the shear when the member reaches its Mn."""
    terms = web_terms(calc, web)
    if concrete:
        share = _concrete(calc, web, terms, axial)
    else:
        meaning = "the earthquake causes half the shear or more, and Pu < Ag f'c / 20"
        share = calc.step("Vc", term(0, FORCE), FORCE, meaning, cite(calc, "18.6.5.2, 18.7.6.2", "21.5.4.2, 21.6.5.2"))
    nominal = calc.step("Vn", share + terms.steel, FORCE, "nominal shear strength")
    if brittle := not calc.holds(at_least(nominal.value, at_nominal)):
        calc.say("Vn is below the shear that goes with the member's own Mn, so φ is 0.60")
    phi = calc.phi(0.60 if brittle else 0.75, PHI_SHEAR, cite(calc, "21.2.4.1", "9.3.4") if brittle else "21.2")
    return Resistance(terms, share, nominal, phi, calc.step("φVn", phi * nominal, FORCE, "design shear strength"))


def stirrup_duty(calc: Calc, demand: Term, found: Resistance, needs_least: Any) -> bool | None:
    """Whether the stirrups carry so much that their spacing is halved; None where none are needed."""
    steel = demand.value / found.phi.value - found.concrete.value
    return (
        None
        if calc.holds(np.logical_and(steel <= 0, np.logical_not(needs_least)))
        else calc.holds(steel > found.web.heavy_from)
    )


def verify_stirrups(calc: Calc, demand: Term, found: Resistance, needs_least: Any) -> None:
    """Their least amount and greatest spacing, which get a verdict only if they fail."""
    web = found.web
    if not web.has_least_stirrups and calc.holds(needs_least):
        clause = cite(calc, "9.6.3, 10.6.2", "11.4.6")
        calc.verify(web.least_area, web.area, AREA, clause, note="least shear reinforcement")
    if web.spacing_is_close or (heavy := stirrup_duty(calc, demand, found, needs_least)) is None:
        return
    widest = _widest(calc, web.depth, heavy)
    if not at_least(widest.value, web.spacing.value):
        clause = cite(calc, "9.7.6.2.2, 10.7.6.5.2", "11.4.5")
        limit = calc.step("s,max", widest, LENGTH, "greatest spacing", clause)
        calc.verify(web.spacing, limit, LENGTH, clause, note="spacing of the shear reinforcement")


def verify_nominal_sway(calc: Calc, shear: Term, strength: Term) -> None:
    """In an intermediate or ordinary frame the shear at Mn is one of two ways; the other needs the load cases."""
    clause = "18.3.3" if calc.basis.frame == "ordinary" else "18.4.2.3, 18.4.3.1"
    if calc.holds(at_least(strength.value, shear.value)):
        calc.verify(shear, strength, FORCE, clause, cases=["nominal moments"])
    else:
        calc.review("weaker than the shear at Mn, so it must resist the combinations with E amplified", clause)
