"""A member's part in the frame, and where its clear length lies."""

from collections.abc import Callable, Iterable

from jointwise.checks.calc import Calc, OutOfScope
from jointwise.checks.joints.geometry import to_face
from jointwise.checks.reuse import per_element
from jointwise.checks.shapes import bar_strength, is_lightweight, lacking_size
from jointwise.model.bars import Bars
from jointwise.model.facts import Facts, Missing
from jointwise.model.joints import BeamEnd, Joint
from jointwise.model.keys import Key
from jointwise.model.members import Beam, Member, MemberEnd
from jointwise.model.units import KSI, MPA, STRESS, at_least
from jointwise.model.vocabulary.detailing import SEISMIC
from jointwise.model.vocabulary.sections import DEPTH, FC


def clauses(current: str, older: str) -> dict[str, str]:
    """ACI 349-13 numbers its clauses as ACI 318-08 does."""
    return {"aci318-19": current, "aci318-08": older, "aci349-13": older}


def cite(calc: Calc, current: str, older: str) -> str:
    return current if calc.code == "aci318-19" else older


def is_seismic(section: Facts) -> bool:
    return section.get(SEISMIC) is not False


def is_cantilever(member: Member) -> bool:
    return any(end.restraint == "free" for end in member.ends)


def resists_sway(member: Member) -> bool:
    """A beam does so only if it is cast into a column and is no cantilever."""
    if not any(map(is_seismic, member.sections)):
        return False
    return not isinstance(member, Beam) or (any(end.joint for end in member.ends) and not is_cantilever(member))


@per_element
def is_special(calc: Calc, member: Member) -> bool:
    return calc.basis.frame == "special" and resists_sway(member)


def joint_resists_sway(joint: Joint) -> bool:
    return any(is_seismic(column.section) for column in joint.columns) and any(
        is_seismic(beam.section) for beam in joint.beams if not beam.confines_only
    )


@per_element
def is_special_joint(calc: Calc, joint: Joint) -> bool:
    return calc.basis.frame == "special" and joint_resists_sway(joint)


def greatest_yield(section: Facts, *keys: Key[Bars]) -> float:
    return max((bar_strength(section, bar) for key in keys for bar in section[key].bars), default=0.0)


def above_grade_60(section: Facts, *keys: Key[Bars]) -> bool:
    """Any stronger steel takes the limits of Grade 80."""
    return not at_least(420 * MPA, greatest_yield(section, *keys))


def review_concrete(calc: Calc, fc: float, lightweight: bool) -> None:
    if not at_least(fc, calc.limit("3000 psi", "21 MPa", STRESS).value):
        calc.review("f'c is below the least for a special frame", cite(calc, "19.2.1.1", "21.1.4"))
    if lightweight and not at_least(calc.limit("5000 psi", "35 MPa", STRESS).value, fc):
        note = "lightweight concrete this strong needs test evidence in a special frame"
        calc.review(note, cite(calc, "19.2.1.1", "21.1.4.3"))


def review_steel(calc: Calc, section: Facts, *keys: Key[Bars]) -> None:
    if not at_least(80 * KSI if calc.code == "aci318-19" else 420 * MPA, greatest_yield(section, *keys)):
        note = "fy is above the grades allowed in a special frame; give the specified fy if this is an expected one"
        calc.review(note, cite(calc, "20.2.2.4", "21.1.5"))


def review_materials(calc: Calc, sections: Iterable[Facts], *keys: Key[Bars]) -> None:
    """The limits on a special frame's concrete and longitudinal bars. A model may hold expected strengths."""
    for section in sections:
        review_concrete(calc, section[FC], is_lightweight(section))
        review_steel(calc, section, *keys)
    calc.confirm(True, "the concrete and the steel are of grades that a special frame may have")


def distinct(sections: Iterable[Facts]) -> list[Facts]:
    return list(dict.fromkeys(sections))


def end_sections(member: Member) -> list[Facts]:
    return distinct((member.sections[0], member.sections[-1]))


def middle_sections(member: Member) -> list[Facts]:
    return distinct(member.sections[1:-1] or member.sections)


def _setback(end: MemberEnd, side: int, choose: Callable[[Iterable[float]], float]) -> float:
    """From the member's end to the face of its joint."""
    if end.joint is None:
        return 0.0
    if isinstance(end.in_joint, BeamEnd):
        if needs := lacking_size(end.joint.column.section):
            raise Missing(*needs)
        try:
            return to_face(end.joint, end.in_joint)
        except OutOfScope:
            return 0.0  # the column's own review says that its shape is unknown
    if needs := [need for beam in end.joint.beams for need in beam.section.lacking(DEPTH)]:
        raise Missing(*needs)
    sign = 1 if side else -1
    return max(choose(beam.section[DEPTH] / 2 + sign * beam.drop for beam in end.joint.beams), 0.0)


def faces(member: Member, choose: Callable[[Iterable[float]], float] = max) -> tuple[float, float]:
    """The ends of the clear length, from the member's start. `choose` picks among a joint's beams of unequal depth."""
    start, end = _setback(member.ends[0], 0, choose), member.length - _setback(member.ends[1], 1, choose)
    if end - start < 1e-3:
        raise OutOfScope("the member lies within its joints, so it has no clear length")
    return start, end


def clear_length(member: Member, choose: Callable[[Iterable[float]], float] = max) -> float:
    start, end = faces(member, choose)
    return end - start


def review_gravity_only(calc: Calc, member: Member) -> None:
    if member.swayed is None or calc.basis.frame == "ordinary" or not resists_sway(member):
        return
    if member.swayed:
        calc.confirm(True, "the analysis has lateral load")
    else:
        calc.review("no case of the analysis has lateral load, so the forces checked lack the earthquake")
