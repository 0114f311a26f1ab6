"""The beam bars that pass through a joint, or beside its core."""

from jointwise.checks.beams.detailing import verify_bar_support, verify_end_spacing
from jointwise.checks.calc import Calc, OutOfScope
from jointwise.checks.columns import core
from jointwise.checks.flexure.members import counted, overall
from jointwise.checks.framing import (
    above_grade_60,
    clauses,
    is_seismic,
    is_special_joint,
)
from jointwise.checks.hoops import optional_hoops
from jointwise.checks.joints import geometry
from jointwise.checks.joints.bar_paths import face_level, framing, known_web_bars, receiving_beam
from jointwise.checks.joints.strength import joint_is_lightweight
from jointwise.checks.register import check
from jointwise.checks.shapes import column_terms, lacking_beam_steel, lightweight_factor, steel_depth
from jointwise.checks.terms import Term
from jointwise.model.bars import Bars
from jointwise.model.facts import Facts
from jointwise.model.joints import BeamEnd, Joint
from jointwise.model.keys import Key
from jointwise.model.units import LENGTH, at_least
from jointwise.model.vocabulary.detailing import OUTSIDE_HOOPS
from jointwise.model.vocabulary.sections import BOTTOM, DEPTH, TOP, WIDTH


@check("joint.depth", Joint, "Joint depth for the bars that pass through", clauses("18.8.2.3", "21.7.2.3"))
def depth(calc: Calc, joint: Joint) -> None:
    if not is_special_joint(calc, joint):
        return
    calc.require(geometry.lacking_sizes(joint))
    for beam, axis in framing(joint):
        section = beam.section
        halves = [half for half in (TOP, BOTTOM) if receiving_beam(joint, beam, half)]
        if not is_seismic(section) or not (halves or calc.code == "aci318-19"):
            continue
        with calc.part(joint.directions[axis], f"{geometry.beam_name(joint, beam)} beam"):
            along = column_terms(calc, joint.column.section, axis)[0]
            if calc.code == "aci318-19":
                calc.verify(calc.given("h", section, DEPTH, "beam depth") / 2, along, LENGTH, note="half the beam")
            if halves:
                calc.require(lacking_beam_steel(section))
                largest = max(counted(section, half).largest for half in halves)
                db = calc.input("db", largest, LENGTH, "largest bar that passes through", "section")
                needed = calc.step("hc,min", _diameters(calc, joint, section, db), LENGTH, "least joint depth")
                calc.verify(needed, along, LENGTH, note="bar size")


def _diameters(calc: Calc, joint: Joint, beam: Facts, db: Term) -> Term:
    lightweight = joint_is_lightweight(joint)
    if calc.code != "aci318-19":
        return (26 if lightweight else 20) * db
    if not above_grade_60(beam, TOP, BOTTOM):
        return 20 * db / lightweight_factor(calc, lightweight)
    if lightweight:
        raise OutOfScope("a joint with beam bars above Grade 60 must be of normalweight concrete (18.8.2.3.1)")
    return 26 * db


@check("joint.outside-bars", Joint, "Beam bars outside the column's core", clauses("18.8.3.3", "21.7.3.3"))
def outside_bars(calc: Calc, joint: Joint) -> None:
    if not is_special_joint(calc, joint):
        return
    calc.require(geometry.lacking_sizes(joint))
    column = joint.column.section
    for beam, axis in framing(joint):
        section, half_column = beam.section, overall(column)[1 - axis] / 2
        if not is_seismic(section):
            continue
        with calc.part(joint.directions[axis], f"{geometry.beam_name(joint, beam)} beam"):
            calc.require(lacking_beam_steel(section), core.lacking_core(column))
            reach = max((abs(bar.x) for half in (TOP, BOTTOM) for bar in known_web_bars(section, half)), default=0.0)
            face, half_core = axis + 2 * (beam.component(axis) < 0), half_column - core.cover_term(calc, column).value
            # To the beam's left and right.
            outside = {side: out for side in (1, -1) if not at_least(half_core, out := reach + side * beam.aside)}
            if not outside:
                calc.confirm(True, "the beam's bars pass within the core")
            elif all(_is_enclosed(joint, beam, face + side, out) for side, out in outside.items()):
                calc.confirm(True, "bars pass outside the core, within a transverse beam that confines them")
            elif hoops := optional_hoops(section, OUTSIDE_HOOPS):
                verify_end_spacing(calc, hoops)
                verify_bar_support(calc, hoops)
            else:
                calc.confirm(False, "bars pass outside the core, with neither hoops nor a beam to confine them")


def _is_enclosed(joint: Joint, beam: BeamEnd, face: int, outermost: float) -> bool:
    """Whether a beam on that face is long and deep enough to reach the bars, and covers most of their way past."""

    def level(half: Key[Bars]) -> float:
        return face_level(joint, beam, half) - (beam.section[DEPTH] - steel_depth(beam.section, half))

    return any(
        other.reach > outermost
        and at_least(other.section[WIDTH], 0.75 * geometry.face_width(joint, face))
        and all(face_level(joint, other, half) > level(half) for half in (TOP, BOTTOM))
        for other in joint.on_face(face)
    )
