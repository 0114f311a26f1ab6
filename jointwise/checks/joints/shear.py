"""Joint shear, and the joints that it does not settle."""

from jointwise.checks.calc import CONDITIONAL, Calc
from jointwise.checks.joints import demand, geometry
from jointwise.checks.joints.materials import review_joint_materials
from jointwise.checks.joints.strength import (
    design_strength,
    joint_is_lightweight,
    lacking_strength,
    unconfirmed_confinement,
)
from jointwise.checks.register import check
from jointwise.checks.shapes import column_sides, lacking_beam_steel, require_regular
from jointwise.checks.terms import Term
from jointwise.model.facts import Missing
from jointwise.model.joints import Joint
from jointwise.model.units import FORCE, at_least
from jointwise.model.vocabulary.joints import COLUMN_SHEAR, JOINT_DEMAND
from jointwise.model.vocabulary.sections import DEPTH, FC

_CLAUSE_BY_FRAME = {"special": "18.8.4", "intermediate": "18.4.4.7", "ordinary": "15.4.2"}


@check("joint.shear", Joint, "Joint shear", {"aci318-19": "15.4.2", "aci318-08": "21.7.4", "aci349-13": "21.7.4"})
def shear(calc: Calc, joint: Joint) -> None:
    if calc.code == "aci318-19":
        calc.clause = _CLAUSE_BY_FRAME[calc.basis.frame]
    for axis in joint.axes:
        with calc.part(joint.directions[axis]):
            beams = [beam.section for beam in joint.loading(axis)]
            on_request = calc.basis.options.get(JOINT_DEMAND) == "analysis"
            calc.require(
                geometry.lacking_sizes(joint),
                lacking_strength(joint),
                demand.lacking_storeys(joint),
                *(beam.lacking(FC) + ([] if on_request else lacking_beam_steel(beam)) for beam in beams),
            )
            for beam in beams:
                require_regular(beam)
            capacity = design_strength(calc, joint, axis)
            from_analysis = on_request and geometry.beam_is_continuous(joint, axis)
            if not from_analysis:
                calc.require(*map(lacking_beam_steel, beams))
            for name, sense in demand.SENSES.items():
                with calc.part(case=name):
                    if from_analysis:
                        force, case = demand.shear_from_analysis(calc, joint, axis, sense)
                    else:
                        force, case = demand.shear_from_strength(calc, joint, axis, sense), ""
                    calc.verify(force, capacity, FORCE, cases=[case], note=_caveats(calc, joint, axis, force, capacity))


def _caveats(calc: Calc, joint: Joint, axis: int, force: Term, capacity: Term) -> str:
    notes = ["Vcol is given although no column stands above"] * (COLUMN_SHEAR in joint.facts and not joint.above)
    share, needs = unconfirmed_confinement(calc, joint, axis)
    if needs and share * capacity.value < force.value <= capacity.value:
        notes.insert(0, f"{CONDITIONAL} the transverse beams' steel, which is not known, meets 15.2.8(c)")
    return "; ".join(notes)


@check("joint.knee", Joint, "Opening and closing moments of a knee joint", {"aci318-19": "15.2.4"})
def knee(calc: Calc, joint: Joint) -> None:
    for axis in joint.axes:
        with calc.part(joint.directions[axis]):
            if _is_knee(joint, axis):
                calc.review("column and beam both end here; consider the opening and closing moments")


def _is_knee(joint: Joint, axis: int) -> bool:
    """A stub too short to give continuity does not make it less of a knee."""
    beams = geometry.beams_along(joint, axis)
    try:
        if geometry.beam_is_continuous(joint, axis) or geometry.column_is_continuous(joint, axis):
            return False
        beams = [beam for beam in beams if geometry.extends_one_depth(joint, beam)]
    except Missing:
        # The shear check asks for the sizes; until then, go by which members are there.
        if len(joint.columns) == 2:
            return False
    return len({beam.component(axis) > 0 for beam in beams}) < 2


@check("joint.deep-beam", Joint, "A beam deeper than twice the column", {"aci318-19": "15.2.5"})
def deep_beam(calc: Calc, joint: Joint) -> None:
    if geometry.lacking_sizes(joint):
        return
    for axis in joint.axes:
        with calc.part(joint.directions[axis]):
            beam = max(beam.section[DEPTH] for beam in joint.loading(axis))
            column = column_sides(joint.column.section)[axis]
            if not at_least(2 * column, beam):
                calc.say(f"beam depth {calc.show(beam)}; column depth {calc.show(column)}")
                calc.review("a beam is deeper than twice the column; design the joint by strut and tie")


@check(
    "joint.scope",
    Joint,
    "A joint outside the method",
    {"aci318-19": "15.1.1", "aci318-08": "21.7.1", "aci349-13": "21.7.1"},
)
def scope(calc: Calc, joint: Joint) -> None:
    if joint.oddities:
        calc.review("; ".join(joint.oddities))
    if calc.code == "aci349-13" and joint_is_lightweight(joint):
        calc.review("21.7.4.1 gives no strength for lightweight concrete; three-quarters of it is used")
    review_joint_materials(calc, joint)
