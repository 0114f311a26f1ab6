"""The shear that the beams put into a joint: Vu = T1 + T2 − Vcol."""

import math
from dataclasses import dataclass

import numpy as np

from jointwise.checks.calc import NEEDS_FORCES, Calc, OutOfScope
from jointwise.checks.joints.geometry import beam_name
from jointwise.checks.shapes import effective_depth, steel_terms
from jointwise.checks.terms import Term, greatest, sqrt, term, total
from jointwise.model.facts import Facts, Missing, Need
from jointwise.model.forces import MOMENT_DEPTH
from jointwise.model.joints import BeamEnd, Joint
from jointwise.model.units import FORCE, LENGTH, MOMENT, NUMBER, SPAN
from jointwise.model.vocabulary.joints import BEAM_MOMENTS, COLUMN_SHEAR, STOREY_ABOVE, STOREY_BELOW
from jointwise.model.vocabulary.sections import BOTTOM, FC, FLANGE_THICKNESS, FLANGE_WIDTH, SLAB_BARS, TOP, WIDTH

SENSES = {"sway +": 1, "sway -": -1}


@dataclass(frozen=True)
class BeamAction:
    """The tension in a beam's steel at the joint face, and the moment that goes with it."""

    tension: Term
    moment: Term
    hogging: bool
    opposes: bool = False  # it turns the joint against the sense considered


def _compression_width(calc: Calc, beam: Facts, hogging: bool, mark: int) -> Term:
    if hogging or FLANGE_WIDTH not in beam:
        return calc.given(f"bw{mark}", beam, WIDTH, "web width")
    return calc.given(f"bf{mark}", beam, FLANGE_WIDTH, "effective flange width")


def beam_at_strength(calc: Calc, beam: Facts, hogging: bool, mark: int, *, probable: bool) -> BeamAction:
    """T and Mpr at 1.25 fy, or T and Mn at fy, from the tension steel alone."""
    half = TOP if hogging else BOTTOM
    area, fy = steel_terms(calc, beam, half, str(mark))
    yielding = area * fy
    if hogging and SLAB_BARS in beam:
        slab_area, slab_fy = steel_terms(calc, beam, SLAB_BARS, f"{mark},slab")
        yielding = yielding + slab_area * slab_fy
    clause = ("18.8.2.1" if calc.code == "aci318-19" else "21.7.2.1") if probable else "15.4.1.1(b)"
    tension = calc.step(f"T{mark}", 1.25 * yielding if probable else yielding, FORCE, "force in the steel", clause)

    depth = effective_depth(calc, beam, half, f"d{mark}")
    stress = 0.85 * calc.given(f"f'c{mark}", beam, FC, "the beam's concrete strength")
    width = _compression_width(calc, beam, hogging, mark)
    block = tension / (stress * width)
    if not hogging and FLANGE_WIDTH in beam and block.value > (beam.get(FLANGE_THICKNESS) or math.inf):
        thickness = calc.given(f"hf{mark}", beam, FLANGE_THICKNESS, "flange thickness")
        web = calc.given(f"bw{mark}", beam, WIDTH, "web width")
        wings = calc.step(f"Cf{mark}", stress * (width - web) * thickness, FORCE, "force in the overhangs")
        block = calc.step(f"a{mark}", (tension - wings) / (stress * web), LENGTH, "depth of the stress block")
        moment = wings * (depth - thickness / 2) + (tension - wings) * (depth - block / 2)
    else:
        block = calc.step(f"a{mark}", block, LENGTH, "depth of the stress block")
        moment = tension * (depth - block / 2)
    symbol, meaning = ("Mpr", "probable moment strength") if probable else ("Mn", "nominal moment strength")
    return BeamAction(tension, calc.step(f"{symbol}{mark}", moment, MOMENT, meaning), hogging)


def beam_at_moment(calc: Calc, beam: Facts, moment: float, wanted_hogging: bool, mark: int, origin: str) -> BeamAction:
    """15.4.1.1(a): the tension that the stress block needs for a factored moment, sagging positive."""
    hogging = moment < 0
    factored = calc.input(f"Mu{mark}", abs(moment), MOMENT, "hogging" if hogging else "sagging", origin)
    depth = effective_depth(calc, beam, TOP if hogging else BOTTOM, f"d{mark}")
    fc = calc.given(f"f'c{mark}", beam, FC, "the beam's concrete strength")
    thin_flange = FLANGE_WIDTH in beam and abs(moment) > (
        0.85 * fc.value * beam[FLANGE_WIDTH] * (hf := beam.get(FLANGE_THICKNESS) or 0.0) * (depth.value - hf / 2)
    )
    width = _compression_width(calc, beam, hogging or thin_flange, mark)
    remainder = depth**2 - 2 * factored / (0.85 * fc * width)
    if remainder.value < 0:
        calc.say("the concrete cannot carry this moment, so the stress block is taken over the whole of d")
    block = calc.step(f"a{mark}", depth - sqrt(remainder) if remainder.value >= 0 else depth, LENGTH, "stress block")
    tension = calc.step(f"T{mark}", factored / (depth - block / 2), FORCE, "force in the steel", "15.4.1.1(a)")
    return BeamAction(tension, factored, hogging, opposes=hogging != wanted_hogging)


def _column_shear(calc: Calc, joint: Joint, axis: int, moments: Term) -> Term:
    if COLUMN_SHEAR in joint.facts:
        return calc.given("Vcol", joint.facts, COLUMN_SHEAR, "column shear")
    below, above = (column.storeys[axis] if column else None for column in (joint.below, joint.above))
    if below is None or above is None:
        return calc.step("Vcol", term(0, FORCE), FORCE, "no column spans to a floor on both sides of the joint")
    heights = []
    for symbol, key, modelled in (("l,below", STOREY_BELOW, below), ("l,above", STOREY_ABOVE, above)):
        if key in joint.facts or math.isnan(modelled):
            heights.append(calc.given(symbol, joint.facts, key))
        else:
            heights.append(calc.input(symbol, modelled, SPAN, key.meaning, "model"))
    height = calc.step("lc", (heights[0] + heights[1]) / 2, SPAN, "between the columns' points of inflection")
    return calc.step("Vcol", moments / height, FORCE, "column shear")


def lacking_storeys(joint: Joint) -> list[Need]:
    if COLUMN_SHEAR in joint.facts or not (joint.below and joint.above):
        return []
    pairs = ((STOREY_BELOW, joint.below), (STOREY_ABOVE, joint.above))
    return joint.facts.lacking(*(key for key, column in pairs if math.isnan(column.storeys[0] or 0.0)))


def _ordered(joint: Joint, axis: int, sense: int) -> list[tuple[BeamEnd, bool]]:
    """The beams, and whether each hogs in this sense of sway; those that do come first, as T1."""
    beams = [(beam, beam.component(axis) * sense < 0) for beam in joint.loading(axis)]
    return sorted(beams, key=lambda pair: not pair[1])


def _joint_shear(calc: Calc, joint: Joint, axis: int, actions: list[tuple[BeamEnd, BeamAction]]) -> Term:
    tensions, moments = [], []
    for mark, (beam, action) in enumerate(actions, start=1):
        tension, moment = action.tension, action.moment
        if moment.value < 0:
            moment = greatest(moment, term(0, MOMENT))
        if (share := abs(beam.component(axis))) < 1 - 1e-9:
            cosine = calc.input(f"cosθ{mark}", share, NUMBER, "the skew beam's component", "geometry")
            tension, moment = tension * cosine, moment * cosine
        tensions.append(-tension if action.opposes else tension)
        moments.append(-moment if action.opposes else moment)
    column_shear = _column_shear(calc, joint, axis, total(*moments))
    shear = calc.step("Vu", total(*tensions) - column_shear, FORCE, "joint shear")
    if shear.value <= 0 < min(tension.value for tension in tensions):
        raise OutOfScope("the column shear exceeds the beams' forces; check Vcol and the storey heights")
    calc.sketch(
        "joint-free-body",
        beams=[
            {"side": math.copysign(1, beam.component(axis)), "hogging": action.hogging, "tension": action.tension.value}
            for beam, action in actions
        ],
        column_shear=column_shear.value,
        shear=shear.value,
        above=joint.above is not None,
    )
    return shear


def shear_from_strength(calc: Calc, joint: Joint, axis: int, sense: int) -> Term:
    actions = []
    for mark, (beam, hogging) in enumerate(_ordered(joint, axis, sense), start=1):
        calc.say(f"beam {mark} ({beam_name(joint, beam)}) {'hogs' if hogging else 'sags'}")
        probable = calc.basis.frame == "special"
        actions.append((beam, beam_at_strength(calc, beam.section, hogging, mark, probable=probable)))
    return _joint_shear(calc, joint, axis, actions)


def shear_from_analysis(calc: Calc, joint: Joint, axis: int, sense: int) -> tuple[Term, str]:
    """The greatest shear in this sense, and the case that gives it.

    Within a case of many steps each beam gives its own extreme, which errs on the safe side.
    """
    beams = _ordered(joint, axis, sense)
    extremes: list[dict[str, float]] = []
    for beam, hogging in beams:
        forces = beam.loads.read(calc)
        if forces is None or not forces.cases:
            typed = joint.directions[0] == "east-west"
            raise Missing(joint.facts.need(BEAM_MOMENTS) if typed else NEEDS_FORCES)
        cases, moments = np.array(forces.cases), forces.values[:, MOMENT_DEPTH]
        pick = np.min if hogging else np.max
        extremes.append({case: float(pick(moments[cases == case])) for case in dict.fromkeys(forces.cases)})
    if not any(moment for beam in extremes for moment in beam.values()):
        raise Missing(NEEDS_FORCES)  # an analysis without loads
    if any(set(beam) != set(extremes[0]) for beam in extremes):
        calc.say("the beams' cases differ, so each gives its extreme over all of them")
        extremes = [
            {"envelope": (min if hogging else max)(moments.values())}
            for moments, (_, hogging) in zip(extremes, beams, strict=True)
        ]

    def shear_in(on: Calc, case: str) -> Term:
        actions = [
            (
                beam,
                beam_at_moment(
                    on, beam.section, moments[case], hogging, mark, f"{beam_name(joint, beam)} beam, {case}"
                ),
            )
            for mark, ((beam, hogging), moments) in enumerate(zip(beams, extremes, strict=True), start=1)
        ]
        return _joint_shear(on, joint, axis, actions)

    shears = {case: shear_in(calc.aside(), case).value for case in extremes[0]}
    case = max(shears, key=lambda name: math.inf if math.isnan(shears[name]) else shears[name])
    return shear_in(calc, case), case
