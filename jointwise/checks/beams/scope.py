"""Beams that the other checks do not settle."""

import numpy as np

from jointwise.checks.calc import Calc, OutOfScope
from jointwise.checks.framing import (
    clauses,
    clear_length,
    distinct,
    is_cantilever,
    is_special,
    review_gravity_only,
    review_materials,
)
from jointwise.checks.member_forces import extremes
from jointwise.checks.register import check
from jointwise.checks.reuse import per_element
from jointwise.checks.shapes import is_lightweight, lightweight_factor
from jointwise.checks.terms import Term
from jointwise.model.facts import Missing
from jointwise.model.forces import AXIAL, TORSION, Array
from jointwise.model.members import Beam
from jointwise.model.units import MOMENT, at_least
from jointwise.model.vocabulary.sections import BOTTOM, DEPTH, FC, TOP, WIDTH
from jointwise.model.vocabulary.settings import PHI_SHEAR


@check("beam.scope", Beam, "A beam outside the method", clauses("18.6.1", "21.5.1"))
def scope(calc: Calc, beam: Beam) -> None:
    try:
        if is_special(calc, beam):
            review_materials(calc, distinct(beam.sections), TOP, BOTTOM)
        elif not is_cantilever(beam) and clear_length(beam) < 4 * max(section[DEPTH] for section in beam.sections):
            calc.review("the clear span is under four depths; it may be a deep beam, to be designed by strut and tie")
    except (Missing, OutOfScope):
        return  # the strength checks say so


@per_element
def _axial_limit(calc: Calc, beam: Beam) -> float | None:
    """Ag f'c / 10, if the sections are known."""
    if any(section.lacking(WIDTH, DEPTH, FC) for section in beam.sections):
        return None
    return min(section[WIDTH] * section[DEPTH] * section[FC] / 10 for section in beam.sections)


def _peak(calc: Calc, beam: Beam, component: int) -> tuple[Array, Array] | None:
    """None where it is unknown; the strength checks then ask for what is missing."""
    if _axial_limit(calc, beam) is None:
        return None
    try:
        return extremes(calc, beam, component)
    except (Missing, OutOfScope):
        return None


@check("beam.axial-force", Beam, "Compression in a beam of a special frame", clauses("18.6.4.7", "21.5.1.1"))
def axial_force(calc: Calc, beam: Beam) -> None:
    if is_special(calc, beam) and (forces := _peak(calc, beam, AXIAL)):
        if calc.holds(at_least(_axial_limit(calc, beam) or 0.0, forces[1])):
            calc.confirm(True, "compression is within Ag f'c / 10")
        else:
            calc.review("compression exceeds Ag f'c / 10, so the beam needs the hoops of a column")


@per_element
def _threshold(calc: Calc, beam: Beam) -> Term:
    section = min(beam.sections, key=lambda section: section[WIDTH] * section[DEPTH])
    width, depth = calc.given("bw", section, WIDTH, "web width"), calc.given("h", section, DEPTH, "overall depth")
    stress = lightweight_factor(calc, is_lightweight(section)) * calc.root(calc.given("f'c", section, FC))
    formula = calc.phi(0.75, PHI_SHEAR) * calc.pick(us=1, si=0.083) * stress * (width * depth) ** 2
    return calc.step("φTth", formula / (2 * (width + depth)), MOMENT, "torsion that may be neglected", "22.7.4.1")


@check("beam.torsion", Beam, "Torsion in a beam", clauses("9.5.4.1", "11.5.1"))
def torsion(calc: Calc, beam: Beam) -> None:
    if torques := _peak(calc, beam, TORSION):
        threshold = _threshold(calc, beam)
        torque = calc.input("Tu", np.maximum(-torques[0], torques[1]), MOMENT, "greatest torsion", "analysis")
        if calc.holds(at_least(threshold.value, torque.value)):
            calc.confirm(True, "torsion is below the threshold")
        else:
            calc.review("torsion exceeds the threshold; design for it")


@check("beam.lateral-load", Beam, "Earthquake effects in a beam's forces", clauses("18.2.2", "21.1.2"))
def lateral_load(calc: Calc, beam: Beam) -> None:
    review_gravity_only(calc, beam)
