"""Where a column passes through a floor: weaker concrete (15.5), and joints with a slab alone (15.2.9, 15.3.2)."""

from dataclasses import replace

import numpy as np

from jointwise.checks.calc import Calc
from jointwise.checks.columns import core
from jointwise.checks.flexure import solver
from jointwise.checks.flexure.interaction import axial_limit, verify_interaction
from jointwise.checks.flexure.members import column_outline, column_section, has_spiral, lacking_column
from jointwise.checks.framing import is_seismic
from jointwise.checks.joints import geometry
from jointwise.checks.joints.hoops import hoops_within, lacking_hoops
from jointwise.checks.joints.moments import axial_range, typed_axial
from jointwise.checks.register import check
from jointwise.checks.shapes import steel_area
from jointwise.checks.terms import Term, least
from jointwise.model.bars import Bars
from jointwise.model.facts import Facts, Missing
from jointwise.model.forces import MOMENT_DEPTH
from jointwise.model.joints import ColumnEnd, Joint
from jointwise.model.members import SlabJoint
from jointwise.model.units import AREA, FORCE, LENGTH, NUMBER, STRESS, at_least
from jointwise.model.vocabulary.detailing import FLOOR_DOWELS, FLOOR_FC, PUDDLE, SLAB_SIDES, TRANSFERS_MOMENT
from jointwise.model.vocabulary.sections import COLUMN_BARS, DEPTH, FC, FY

_ABOUT_EQUAL = 0.75  # of the deepest beam


def _floor_strength(calc: Calc, joint: Joint | SlabJoint) -> Term:
    if FLOOR_FC in joint.facts or isinstance(joint, SlabJoint):
        return calc.given("f'c,floor", joint.facts, FLOOR_FC, "the floor's concrete")
    calc.require(*(beam.section.lacking(FC) for beam in joint.beams))
    weakest = min((beam.section for beam in joint.beams), key=lambda section: section[FC])
    return calc.given("f'c,floor", weakest, FC, "the beams' concrete")


def _is_held_all_round(calc: Calc, joint: Joint | SlabJoint) -> bool:
    """15.5.1(c)."""
    if isinstance(joint, SlabJoint):
        return joint.facts[SLAB_SIDES] == 4
    calc.require(geometry.lacking_sizes(joint))
    beams = geometry.confining_beams(joint, 0) + geometry.confining_beams(joint, 1)
    deepest = geometry.deepest_beam(joint)
    return len(beams) == 4 and all(at_least(beam.section[DEPTH], _ABOUT_EQUAL * deepest) for beam in beams)


def _verify_through(calc: Calc, joint: Joint | SlabJoint, place: str, column: ColumnEnd, floor: Term) -> None:
    """The column's design strength with the concrete that 15.5.1(b) or (c) allows."""
    section, needs = column.section, lacking_column(column.section)
    try:
        heaviest = axial_range(calc, joint, place)[1]
    except Missing as missing:
        raise Missing(*needs, *missing.needs) from None
    solved, own = column_section(calc, section), calc.given("f'c,col", section, FC, "the column's concrete")
    if _is_held_all_round(calc, joint):
        clause, formula = "15.5.1(c)", least(0.75 * least(own, 2.5 * floor) + 0.35 * floor, own)
    else:
        clause, formula = "15.5.1(b)", least(own, floor)
    fc = calc.step("f'ce", formula, STRESS, "the concrete assumed within the floor", clause)
    dowels = [replace(bar, fy=section[FY]) for bar in (joint.facts.get(FLOOR_DOWELS) or Bars(())).bars]
    if dowels:
        calc.say(f"dowels {joint.facts[FLOOR_DOWELS].text}, taken at the centre of the column")
        _verify_steel_ratio(calc, section, sum(bar.area for bar in dowels))
    weakened = solver.section(calc, solved.outline, [*solved.bars, *dowels], fc.value, spiral=solved.spiral)
    forces = None if typed_axial(joint, place) else column.loads.read(calc)
    if forces and not np.isnan(forces.values[:, MOMENT_DEPTH:].sum()):
        verify_interaction(calc, weakened, forces.values, forces.labels, clause)
    else:
        force = calc.input("Pu", heaviest, FORCE, "greatest axial force; no moments are given", "forces")
        calc.verify(force, axial_limit(calc, weakened), FORCE, clause)


def _verify_steel_ratio(calc: Calc, column: Facts, dowels: float) -> None:
    """Dowels count towards the column's greatest steel."""
    special = calc.basis.frame == "special" and is_seismic(column)
    bars = steel_area(calc, "Ast", column, COLUMN_BARS)
    added = calc.input("Asd", dowels, AREA, "area of the dowels", FLOOR_DOWELS.name)
    gross = calc.input("Ag", column_outline(column).area, AREA, "gross area", "section")
    ratio = calc.step("ρ", (bars + added) / gross, NUMBER, "steel ratio within the floor")
    most, clause = (0.06, "18.7.4.1") if special else (0.08, "10.6.1.1")
    if not at_least(most, ratio.value):
        calc.verify(ratio, most, NUMBER, clause, note="greatest steel, with the dowels")


def _verify_transfer(calc: Calc, joint: Joint | SlabJoint) -> None:
    if not (joint.below and joint.above):
        return
    columns = {"below": joint.below, "above": joint.above}
    calc.require(*(column.section.lacking(FC) for column in columns.values()))
    floor = _floor_strength(calc, joint)
    weak = {place: column for place, column in columns.items() if not at_least(floor.value, 0.7 * column.section[FC])}
    puddle, reach = joint.facts.get(PUDDLE), calc.limit("24 in", "600 mm")
    if not weak:
        calc.confirm(True, "the floor's concrete has at least 0.7 of the column's strength")
    elif puddle and at_least(puddle, reach.value):
        note = "the column's concrete extends into the floor"
        calc.verify(reach, calc.given("lp", joint.facts, PUDDLE), LENGTH, "15.5.1(a)", note=note)
    else:
        if puddle:
            calc.say(f"the column's concrete extends less than {calc.show(reach.value)}, so it does not count")
        for place, column in weak.items():
            with calc.part(case=f"column {place}"):
                _verify_through(calc, joint, place, column, floor)


@check("joint.floor-concrete", Joint, "Column load through a weaker floor", {"aci318-19": "15.5.1"})
def through_beams(calc: Calc, joint: Joint) -> None:
    _verify_transfer(calc, joint)


@check("slab-joint.floor-concrete", SlabJoint, "Column load through a weaker slab", {"aci318-19": "15.5.1"})
def through_slab(calc: Calc, joint: SlabJoint) -> None:
    _verify_transfer(calc, joint)


@check("slab-joint.ties", SlabJoint, "Column ties through a slab", {"aci318-19": "15.3.2.1"})
def slab_ties(calc: Calc, joint: SlabJoint) -> None:
    column = joint.below.section
    if joint.facts.get(SLAB_SIDES) == 4:
        calc.confirm(True, "the slab holds the column on all four sides")
        return
    trial = calc.aside()
    with trial.part():
        trial.require(lacking_hoops(joint.facts, column))
        if hoops := hoops_within(trial, joint.facts, column):
            core.verify_ties(trial, hoops, trial.given("f'c", column, FC) if has_spiral(column) else None)
    if not trial.passes:
        calc.require(joint.facts.lacking(SLAB_SIDES))
    calc.lines += trial.lines


@check("slab-joint.moment-transfer", SlabJoint, "Moment between a slab and a column", {"aci318-19": "15.2.9"})
def moment_transfer(calc: Calc, joint: SlabJoint) -> None:
    if joint.facts.get(TRANSFERS_MOMENT) is False:
        calc.confirm(True, "the project file says that no moment is transferred")
    else:
        calc.review("design the slab for the moment that it transfers, and for punching (chapter 8 and 22.6)")
