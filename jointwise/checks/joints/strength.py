"""The design shear strength of a joint."""

from jointwise.checks.calc import Calc
from jointwise.checks.joints import geometry
from jointwise.checks.joints.transverse_beams import steel_result
from jointwise.checks.shapes import column_terms, is_lightweight, lightweight_factor
from jointwise.checks.terms import Term
from jointwise.model.facts import Facts, Need
from jointwise.model.joints import Joint
from jointwise.model.results import Status
from jointwise.model.units import AREA, FORCE, NUMBER
from jointwise.model.vocabulary.detailing import FLOOR_FC, PUDDLE
from jointwise.model.vocabulary.joints import JOINT_FC, JOINT_LIGHTWEIGHT
from jointwise.model.vocabulary.sections import FC
from jointwise.model.vocabulary.settings import PHI_JOINT

# Both tables depend only on how many of their three conditions hold: continuous column, continuous beam,
# confined. The index is that count.
TABLE_15_4_2_3 = {"us": (12, 15, 20, 24), "si": (1.0, 1.3, 1.7, 2.0)}
TABLE_18_8_4_3 = {"us": (8, 12, 15, 20), "si": (0.7, 1.0, 1.2, 1.7)}
# Other joints; three faces or two opposite ones confined; all four.
BY_CONFINED_FACES = {"us": (12, 15, 20), "si": (1.0, 1.2, 1.7)}


def joint_sections(joint: Joint) -> list[Facts]:
    return [column.section for column in joint.columns] + [beam.section for beam in joint.beams]


def lacking_strength(joint: Joint) -> list[Need]:
    return (
        [] if JOINT_FC in joint.facts else [need for section in joint_sections(joint) for need in section.lacking(FC)]
    )


def joint_concrete(calc: Calc, joint: Joint) -> Term:
    if JOINT_FC in joint.facts:
        return calc.given("f'c", joint.facts, JOINT_FC, "the joint's own concrete strength")
    weakest = min(joint_sections(joint), key=lambda section: section[FC])
    if FLOOR_FC in joint.facts and joint.facts[FLOOR_FC] < weakest[FC] and not joint.facts.get(PUDDLE):
        return calc.given("f'c", joint.facts, FLOOR_FC, "the floor's concrete strength")
    return calc.given("f'c", weakest, FC, "least concrete strength of the columns and beams")


def joint_is_lightweight(joint: Joint) -> bool:
    own = joint.facts.get(JOINT_LIGHTWEIGHT)
    return any(map(is_lightweight, joint_sections(joint))) if own is None else own


def is_confined(calc: Calc, joint: Joint, axis: int) -> bool:
    """15.2.8. Steel that is not known yet does not undo it: `joint.transverse-beams` is incomplete instead."""
    beams = geometry.confining_beams(joint, axis)
    return bool(beams) and all(steel_result(calc.basis, beam.section).status is not Status.FAIL for beam in beams)


def unconfirmed_confinement(calc: Calc, joint: Joint, axis: int) -> tuple[float, tuple[Need, ...]]:
    """The share of the strength that is left if beams with unknown steel prove not to confine, and what they lack."""
    if calc.code != "aci318-19" or not is_confined(calc, joint, axis):
        return 1.0, ()
    needs = tuple(
        need for beam in geometry.confining_beams(joint, axis) for need in steel_result(calc.basis, beam.section).needs
    )
    row = geometry.column_is_continuous(joint, axis) + geometry.beam_is_continuous(joint, axis)
    table = (TABLE_15_4_2_3 if calc.basis.frame == "ordinary" else TABLE_18_8_4_3)[calc.basis.system]
    return table[row] / table[row + 1], needs


def _coefficient_by_continuity(calc: Calc, joint: Joint, axis: int) -> Term:
    conditions = {
        "column continuous": geometry.column_is_continuous(joint, axis),
        "beam continuous": geometry.beam_is_continuous(joint, axis),
        "confined by transverse beams": is_confined(calc, joint, axis),
    }
    calc.say("; ".join(f"{name}: {'yes' if holds else 'no'}" for name, holds in conditions.items()) + " (15.2.6-8)")
    ordinary = calc.basis.frame == "ordinary"
    table, name = (TABLE_15_4_2_3, "Table 15.4.2.3") if ordinary else (TABLE_18_8_4_3, "Table 18.8.4.3")
    return calc.input("γ", table[calc.basis.system][sum(conditions.values())], NUMBER, "strength coefficient", name)


def _coefficient_by_faces(calc: Calc, joint: Joint) -> Term:
    faces = geometry.confined_faces(joint)
    shares = ", ".join(f"{geometry.covered_share(joint, face):.0%}" for face in range(4))
    calc.say(f"beams cover {shares} of the four faces in turn; {len(faces)} confined")
    row = 2 if len(faces) == 4 else 1 if faces >= {0, 2} or faces >= {1, 3} else 0
    return calc.input("γ", BY_CONFINED_FACES[calc.basis.system][row], NUMBER, "strength coefficient", "21.7.4.1")


def design_strength(calc: Calc, joint: Joint, axis: int) -> Term:
    by_continuity = calc.code == "aci318-19"
    area_clause = "15.4.2.4" if by_continuity else "21.7.4.1"
    depth, column_width = column_terms(calc, joint.column.section, axis)
    width = geometry.effective_width(calc, joint, axis, depth, column_width, area_clause)
    area = calc.step("Aj", width * depth, AREA, "effective joint area", area_clause)
    calc.sketch("joint-plan", joint=joint, axis=axis, depth=depth.value, width=width.value)
    fc = joint_concrete(calc, joint)
    factor = lightweight_factor(calc, joint_is_lightweight(joint))
    gamma = _coefficient_by_continuity(calc, joint, axis) if by_continuity else _coefficient_by_faces(calc, joint)
    nominal = calc.step("Vn", gamma * factor * calc.root(fc) * area, FORCE, "nominal shear strength")
    phi = calc.phi(0.85 if calc.basis.frame == "special" else 0.75, PHI_JOINT, "21.2" if by_continuity else "9.3.4")
    return calc.step("φVn", phi * nominal, FORCE, "design shear strength")
