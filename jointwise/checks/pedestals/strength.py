"""A pedestal's proportions, steel, and strength in compression, flexure and bearing."""

import math
from dataclasses import replace

import numpy as np

from jointwise.checks import plain_concrete
from jointwise.checks.bases.layout import placed_in
from jointwise.checks.calc import Calc, OutOfScope
from jointwise.checks.flexure import outlines, solver
from jointwise.checks.flexure.interaction import SOLVED, verify_interaction
from jointwise.checks.footings.actions import Actions, ever, factored, lacking_forces
from jointwise.checks.footings.bearing import verify_bearing
from jointwise.checks.footings.geometry import (
    FLUSH,
    footprint,
    lacking_footprint,
    odd_shape,
    pair,
)
from jointwise.checks.least_concrete import refuse_weak_concrete
from jointwise.checks.pedestals.shape import (
    gross_area,
    is_covered,
    is_round,
    lacking_size,
    outline_of,
    require_strength,
    side_terms,
)
from jointwise.checks.plain_concrete import is_plain
from jointwise.checks.register import check
from jointwise.checks.shapes import is_lightweight, lightweight_factor, steel_area
from jointwise.checks.terms import PI, Term, greatest, least, sqrt, term
from jointwise.model.facts import Facts
from jointwise.model.foundations import DIRECTIONS, Pedestal
from jointwise.model.units import AREA, FORCE, LENGTH, MOMENT, NUMBER, SECTION_MODULUS, STRESS, at_least
from jointwise.model.vocabulary import foundations as keys
from jointwise.model.vocabulary.sections import COLUMN_BARS, FC


def _top_and_foot(calc: Calc, pedestal: Pedestal) -> Actions:
    """About the pedestal's own axis. Its weight is left out: it is next to nothing beside its strength."""
    top, facts = factored(calc, pedestal), pedestal.facts
    centred = top.moments + np.multiply.outer(pair(facts.get(keys.OFFSET)), top.axial)
    if not ever(calc, top.shears):
        return top._replace(moments=centred)
    labels = [f"{label}; {place}" for place in ("top", "foot") for label in top.labels]
    moments = np.concatenate([centred, centred + top.shears * facts[keys.HEIGHT]], axis=1)
    return top.twice()._replace(labels=labels, moments=moments)


@check("pedestal.scope", Pedestal, "A pedestal outside the method", {"aci318-19": "14.1.3"})
def scope(calc: Calc, pedestal: Pedestal) -> None:
    shape = None if is_round(pedestal.facts) else odd_shape(pedestal.facts)
    if reasons := [*pedestal.oddities, *pedestal.cautions, *filter(None, [shape])]:
        calc.review("; ".join(reasons))
    if is_plain(pedestal.facts) and plain_concrete.in_high_seismic_category(calc):
        calc.confirm(False, "seismic design categories D to F allow no plain pedestal", "14.1.4")
    refuse_weak_concrete(calc, pedestal.facts)


@check("pedestal.height", Pedestal, "A pedestal is no column", {"aci318-19": "14.3.3.1"})
def height(calc: Calc, pedestal: Pedestal) -> None:
    if not is_covered(pedestal):
        return
    facts = pedestal.facts
    calc.require(lacking_size(facts))
    most = calc.step("lmax", 3 * least(*side_terms(calc, facts)), LENGTH, "three times the least width")
    tall = calc.given("lc", facts, keys.HEIGHT)
    if not is_plain(facts) and not at_least(most.at(0), tall.at(0)):
        raise OutOfScope("it is taller than three least widths, so design it as a column")
    calc.verify(tall, most, LENGTH)


def _plain_axial_flexure(calc: Calc, facts: Facts, actions: Actions) -> None:
    if ever(calc, actions.axial < 0):
        with calc.part("tension face", actions.labels[calc.common(actions.axial.argmin(axis=0))]):
            calc.confirm(False, "plain concrete may not carry net tension", "14.1.3")
    sides, circular = side_terms(calc, facts), is_round(facts)
    area, fc = gross_area(calc, facts, sides), calc.given("f'c", facts, FC)
    phi = plain_concrete.plain_phi(calc)

    def forces() -> tuple[Term, list[tuple[Term, Term]]]:
        """Pu, and each (Mu, Sm)."""
        axial = calc.input("Pu", actions.axial, FORCE, "factored axial force", actions.origin)
        moments = [
            calc.input(f"Mu,{'LB'[axis]}", np.abs(actions.moments[axis]), MOMENT, f"along the {name}", actions.origin)
            for axis, name in enumerate(DIRECTIONS)
        ]
        if circular:
            moment = calc.step("Mu", sqrt(moments[0] ** 2 + moments[1] ** 2), MOMENT, "resultant moment")
            return axial, [(moment, calc.step("Sm", PI * sides[0] ** 3 / 32, SECTION_MODULUS, "section modulus"))]
        moduli = [
            calc.step(f"Sm,{'LB'[axis]}", sides[1 - axis] * sides[axis] ** 2 / 6, SECTION_MODULUS, "section modulus")
            for axis in (0, 1)
        ]
        return axial, list(zip(moments, moduli, strict=True))

    with calc.part("compression face"):
        tall = calc.given("lc", facts, keys.HEIGHT)
        squash = plain_concrete.axial_strength(calc, fc, area, tall, least(*sides))
        axial, bending = forces()
        ratio = greatest(axial, term(0.0, FORCE)) / (phi * squash)
        for (moment, modulus), mark in zip(bending, ("",) if circular else (",L", ",B"), strict=True):
            ratio = ratio + moment / (phi * plain_concrete.crushing_moment(calc, fc, modulus, f"Mn{mark}"))
        ratio = calc.step("η", ratio, NUMBER, "interaction", "Table 14.5.4.1(b)")
        calc.verify(ratio, 1.0, NUMBER, "14.5.4.1", cases=actions.labels)
    if ever(calc, actions.moments):
        with calc.part("tension face"):
            axial, bending = forces()
            stress = -(axial / area)
            for moment, modulus in bending:
                stress = moment / modulus + stress
            stress = calc.step("f", stress, STRESS, "tension at the extreme fibre", "Table 14.5.4.1(a)")
            cracking = plain_concrete.tensile_strength(calc, fc, lightweight_factor(calc, is_lightweight(facts)))
            calc.verify(stress, phi * cracking, STRESS, "14.5.4.1", cases=actions.labels)


@check("pedestal.axial-flexure", Pedestal, "Axial force and moment in a pedestal", {"aci318-19": "22.4"})
def axial_flexure(calc: Calc, pedestal: Pedestal) -> None:
    if not is_covered(pedestal):
        return
    require_strength(calc, pedestal)
    facts, actions = pedestal.facts, _top_and_foot(calc, pedestal)
    if is_plain(facts):
        _plain_axial_flexure(calc, facts, actions)
    elif not facts[COLUMN_BARS].bars:
        calc.confirm(False, "it has no bars; if it is meant to be plain, say plain = true")
    else:
        verify_interaction(calc, _section(calc, facts), actions.as_column(), actions.labels, origin=actions.origin)


def _section(calc: Calc, facts: Facts, scale: float = 1.0) -> solver.Section:
    """`scale` shrinks the outline and draws the bars in with it."""
    shape = outline_of(facts)
    length, width = (scale * side for side in shape.contact.size)
    bars = (replace(bar, x=scale * bar.x, y=scale * bar.y) for bar in placed_in(facts, shape, facts[COLUMN_BARS]))
    outline = outlines.Circle(length) if shape.circular else outlines.rectangle(width, length)
    return solver.section(calc, outline, bars, facts[FC])


@check("pedestal.steel-ratio", Pedestal, "Least and greatest steel in a pedestal", {"aci318-19": "10.6.1.1"})
def steel_ratio(calc: Calc, pedestal: Pedestal) -> None:
    """The least steel may go by a smaller section, down to half, if that would carry the forces (10.3.1.2)."""
    facts = pedestal.facts
    if not is_covered(pedestal) or is_plain(facts):
        return
    calc.require(lacking_size(facts), facts.lacking(COLUMN_BARS))
    gross = gross_area(calc, facts, side_terms(calc, facts))
    steel = steel_area(calc, "Ast", facts, COLUMN_BARS)
    share = steel.at(0) / (0.01 * gross.at(0))
    reduced, note = not at_least(share, 0.5), "even on half the section"
    if not reduced and not at_least(share, 1.0):
        require_strength(calc, pedestal)
        forces = _top_and_foot(calc, pedestal)
        smaller = _section(calc, facts, math.sqrt(share)).strength(forces.axial, *forces.moments)
        worst = smaller.utilization.max(axis=0)
        calc.input("ue", worst, NUMBER, "utilization if cut down to 1 % of steel", SOLVED)
        reduced = calc.holds(at_least(1.0, worst))
        note = "on a reduced section that carries the forces" if reduced else "a reduced section is too weak"
    formula, clause = (0.005 * gross, "10.3.1.2") if reduced else (0.01 * gross, "10.6.1.1")
    least_steel = calc.step("Ast,min", formula, AREA, "least steel", clause)
    calc.verify(least_steel, steel, AREA, note="" if at_least(share, 1.0) else note)
    calc.verify(steel, calc.step("Ast,max", 0.08 * gross, AREA, "greatest steel"), AREA, note="greatest steel")


@check("pedestal.bearing", Pedestal, "Bearing on a pedestal", {"aci318-19": "22.8.3.2"})
def bearing(calc: Calc, pedestal: Pedestal) -> None:
    if not is_covered(pedestal):
        return
    facts = pedestal.facts
    calc.require(lacking_size(facts), lacking_footprint(pedestal), facts.lacking(FC), lacking_forces(calc, pedestal))
    top, loaded = outline_of(facts), footprint(facts)
    margin = top.contact.least_margin(loaded.contact)
    if top.circular:
        (x, y), (length, width) = loaded.contact.centre, loaded.contact.size
        reach = (
            math.hypot(x, y) + length / 2 if loaded.circular else math.hypot(abs(x) + length / 2, abs(y) + width / 2)
        )
        margin = (top.contact.size[0] / 2 - reach) / (1.0 if loaded.circular else math.sqrt(2))
    if margin < -FLUSH:
        raise OutOfScope("what stands on the pedestal overhangs its edge")
    verify_bearing(calc, pedestal, loaded, margin, facts[keys.HEIGHT], has_base=pedestal.has_base)
