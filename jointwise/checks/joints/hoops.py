"""The transverse reinforcement within a beam-column joint."""

from functools import reduce

import numpy as np

from jointwise.checks.calc import Calc
from jointwise.checks.columns import core
from jointwise.checks.flexure.members import has_spiral, lacking_column_bars
from jointwise.checks.framing import clauses, is_seismic, is_special_joint, joint_resists_sway
from jointwise.checks.hoops import Hoops, joint_hoops, verify_form
from jointwise.checks.joints import geometry
from jointwise.checks.joints.moments import axial_ranges
from jointwise.checks.joints.strength import is_confined, joint_concrete, lacking_strength
from jointwise.checks.register import check
from jointwise.checks.reuse import per_element
from jointwise.model.facts import Facts, Missing, Need
from jointwise.model.joints import Joint
from jointwise.model.units import LENGTH, at_least
from jointwise.model.vocabulary.detailing import FLOOR_FC, JOINT_HOOPS, PUDDLE, SDC
from jointwise.model.vocabulary.joints import JOINT_FC
from jointwise.model.vocabulary.sections import DEPTH, FC, HOOPS


def lacking_hoops(joint: Facts, column: Facts) -> list[Need]:
    return [] if JOINT_HOOPS in joint or JOINT_HOOPS in column else column.lacking(HOOPS)


def hoops_within(calc: Calc, joint: Facts, column: Facts, clause: str = "") -> Hoops | None:
    """Where there are none, that is the verdict."""
    hoops = joint_hoops(joint, column)
    if hoops is None:
        calc.confirm(False, "the joint has no hoops", clause)
    elif hoops.name == HOOPS.name:
        calc.say("the column's hoops are taken to continue through the joint; joint_hoops says otherwise")
    return hoops


@per_element
def _has_beams_all_round(calc: Calc, joint: Joint, hoops: Hoops) -> bool:
    """21.7.3.2 or 18.8.3.2. The relief ends with the shallowest beam, so it is lost if hoops lie beyond that."""
    if not (wide := geometry.wide_beams(joint)):
        return False
    shallowest = min(max(beam.section[DEPTH] for beam in beams) for beams in wide)
    if not at_least(hoops.spacing, geometry.deepest_beam(joint) - shallowest):
        calc.say("wide beams frame into all four sides, but hoops below the shallowest need the full amount")
        return False
    calc.say("beams at least three-quarters as wide as the column frame into all four sides")
    return True


@per_element
def _confining(calc: Calc, joint: Joint) -> tuple[Hoops, tuple[float, str]]:
    """The joint's hoops, and its concrete's strength with the origin of that."""
    column = joint.column.section
    lacking = core.lacking_confinement(column) + lacking_hoops(joint.facts, column)
    calc.require(geometry.lacking_sizes(joint), lacking_strength(joint), lacking)
    hoops = joint_hoops(joint.facts, column)
    assert hoops
    if joint.facts.get(PUDDLE) and JOINT_FC not in joint.facts:
        strongest = max(column.section[FC] for column in joint.columns)
        return hoops, (strongest, "the column's, which is puddled into the floor")
    return hoops, (joint_concrete(calc.aside(), joint).value, "the joint's own, or the least of its members'")


def _verify_amount(calc: Calc, joint: Joint, hoops: Hoops, fc: tuple[float, str]) -> None:
    ranges, needs = axial_ranges(calc, joint) if calc.code == "aci318-19" else ([], [])
    axial = reduce(np.maximum, [most for _, most in ranges] or [0.0])
    core.verify_amount(calc, hoops, fc, axial, joint.directions, halved=_has_beams_all_round(calc, joint, hoops))
    if needs:
        with calc.part("axial force"):
            raise Missing(*needs)


def _review_mixed_system(calc: Calc, joint: Joint) -> None:
    if any(is_seismic(beam.section) for beam in joint.beams if not beam.confines_only):
        calc.review(
            "a beam of the seismic system frames into a column that has seismic = false, so the joint gets none of "
            "the frame's rules; mark them alike"
        )


@check("joint.confinement", Joint, "Amount of hoops in a joint", clauses("18.8.3.1", "21.7.3.1"))
def confinement(calc: Calc, joint: Joint) -> None:
    if not is_special_joint(calc, joint):
        if calc.basis.frame == "special":
            _review_mixed_system(calc, joint)
        return
    column = joint.column.section
    if not lacking_hoops(joint.facts, column) and hoops_within(calc, joint.facts, column) is None:
        return
    _verify_amount(calc, joint, *_confining(calc, joint))


@per_element
def _stronger_floor(calc: Calc, joint: Joint) -> tuple[Hoops, float] | None:
    """None too where an input is missing, since `joint.confinement` asks for it."""
    if not is_special_joint(calc, joint) or JOINT_FC in joint.facts:
        return None
    try:
        if joint_hoops(joint.facts, joint.column.section) is None:
            return None
        hoops, (checked, _) = _confining(calc, joint)
    except Missing:
        return None
    floor = max(joint.facts.get(FLOOR_FC) or 0.0, *(beam.section.get(FC) or 0.0 for beam in joint.beams))
    return None if at_least(checked, floor) else (hoops, floor)


@check("joint.floor-hoops", Joint, "Hoops in a joint cast with a stronger floor", clauses("18.8.3.1", "21.7.3.1"))
def floor_hoops(calc: Calc, joint: Joint) -> None:
    """The least f'c is safe for the joint's shear, but stronger concrete needs more hoops."""
    if found := _stronger_floor(calc, joint):
        calc.say("the joint is taken to be cast with the floor; its own fc says otherwise")
        _verify_amount(calc, joint, found[0], (found[1], "the floor's"))


@check("joint.hoop-form", Joint, "Closed hoops and crossties in a joint", clauses("18.8.3.1", "21.7.3.1"))
def form(calc: Calc, joint: Joint) -> None:
    if is_special_joint(calc, joint) and not has_spiral(joint.column.section):
        verify_form(calc, [joint.column.section])


@check("joint.hoop-spacing", Joint, "Spacing of hoops in a joint", clauses("18.8.3.1", "21.7.3.1"))
def spacing(calc: Calc, joint: Joint) -> None:
    if calc.basis.frame == "intermediate":
        calc.clause = "18.4.4.4"
        if not joint_resists_sway(joint):
            _review_mixed_system(calc, joint)
    if calc.basis.frame == "ordinary" or not joint_resists_sway(joint):
        return
    column = joint.column.section
    calc.require(geometry.lacking_sizes(joint), lacking_column_bars(column), lacking_hoops(joint.facts, column))
    if not (hoops := hoops_within(calc, joint.facts, column)):
        return
    if calc.basis.frame == "special":
        core.verify_close_spacing(calc, hoops, relaxed=_has_beams_all_round(calc, joint, hoops))
        if not at_least(calc.limit("4 in", "100 mm").value, core.cover_term(calc, column).value):
            core.verify_thick_cover(calc, column)
        return
    core.verify_intermediate_spacing(calc, hoops)


def _verify_ties(calc: Calc, joint: Joint) -> None:
    column = joint.column.section
    calc.require(lacking_hoops(joint.facts, column))
    if not (hoops := hoops_within(calc, joint.facts, column, "15.3.1.2")):
        return
    apart = hoops.spacing_term(calc)
    depth = calc.input("h", min(beam.section[DEPTH] for beam in joint.beams), LENGTH, "shallowest beam", "section")
    calc.verify(apart, depth / 2, LENGTH, "15.3.1.3", note="two layers within the shallowest beam")
    calc.verify(apart, calc.limit("8 in", "200 mm"), LENGTH, "15.3.1.4", note="spacing of the ties")
    calc.require(lacking_column_bars(column), lacking_strength(joint) if has_spiral(column) else [])
    core.verify_ties(calc, hoops, joint_concrete(calc, joint) if has_spiral(column) else None)


@check("joint.ties", Joint, "Least transverse reinforcement of a joint", {"aci318-19": "15.3.1"})
def ties(calc: Calc, joint: Joint) -> None:
    if calc.basis.code != "aci318-19":
        return
    calc.require(geometry.lacking_sizes(joint))
    category = calc.basis.options.get(SDC)
    unshaken = category == "A" or not joint_resists_sway(joint)
    if not (unshaken and all(is_confined(calc, joint, axis) for axis in joint.axes)) or category in ("D", "E", "F"):
        _verify_ties(calc, joint)
    elif category:
        calc.confirm(True, "exempt: confined by beams, and no part of a seismic system", "15.3.1.1")
    else:
        trial = calc.aside()
        with trial.part():
            _verify_ties(trial, joint)
        if not trial.passes:
            raise Missing(calc.basis.options.need(SDC))
        calc.lines += trial.lines
