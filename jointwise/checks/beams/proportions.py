"""A beam's size and its longitudinal steel."""

from jointwise.checks.beams.flexure import has_third_to_spare
from jointwise.checks.beams.least_steel import least_steel
from jointwise.checks.beams.roles import all_sections, has_hoop_rules, is_intermediate, span_sections
from jointwise.checks.calc import Calc
from jointwise.checks.flexure.interaction import SOLVED
from jointwise.checks.flexure.members import HOGGING, SAGGING, beam_section, counted, lacking_beam
from jointwise.checks.framing import above_grade_60, cite, clauses, clear_length, distinct, is_special
from jointwise.checks.register import check
from jointwise.checks.shapes import column_terms, effective_depth, require_regular, steel_area
from jointwise.checks.splices import clear_term
from jointwise.checks.terms import Term, greatest, least, term
from jointwise.model.bars import Bars
from jointwise.model.facts import Facts
from jointwise.model.joints import BeamEnd, Joint
from jointwise.model.keys import Key
from jointwise.model.members import Beam
from jointwise.model.units import AREA, LENGTH, MOMENT, NUMBER, STRESS, at_least
from jointwise.model.vocabulary.detailing import PRESTRESS
from jointwise.model.vocabulary.sections import BOTTOM, DEPTH, FC, TOP, WIDTH

_SENSE = {TOP: HOGGING, BOTTOM: SAGGING}


def verify_width(calc: Calc, section: Facts) -> None:
    require_regular(section)
    width, depth = calc.given("bw", section, WIDTH, "web width"), calc.given("h", section, DEPTH, "overall depth")
    needed = calc.step("bw,min", least(0.3 * depth, calc.limit("10 in", "250 mm")), LENGTH, "least width")
    calc.verify(needed, width, LENGTH, note="width")


@check("beam.geometry", Beam, "Span and width of a beam", clauses("18.6.2.1", "21.5.1"))
def geometry(calc: Calc, beam: Beam) -> None:
    for section in distinct(beam.sections) if has_hoop_rules(calc, beam) else ():
        verify_width(calc, section)
    if not is_special(calc, beam):
        return
    for section in distinct(beam.sections):
        with calc.part():
            effective = greatest(*(effective_depth(calc, section, half, f"d,{half.name}") for half in _SENSE))
            calc.verify(4 * effective, clear_term(calc, clear_length(beam)), LENGTH, note="clear span")
    for end in beam.ends:
        if end.joint and isinstance(end.in_joint, BeamEnd):
            _verify_overhang(calc, end.joint, end.in_joint)


def _verify_overhang(calc: Calc, joint: Joint, beam: BeamEnd) -> None:
    along, across = column_terms(calc, joint.column.section, (beam.face or 0) % 2)
    width = calc.given("bw", beam.section, WIDTH, "web width")
    offset = calc.input("e", abs(beam.offset), LENGTH, "column centre to beam axis", "geometry")
    beyond = greatest(width / 2 + offset - across / 2, term(0, LENGTH))
    overhang = calc.step("p", beyond, LENGTH, "how far the beam passes the column's side")
    calc.verify(overhang, least(across, 0.75 * along), LENGTH, note="width beyond the column")


@check("beam.steel", Beam, "Least and greatest steel of a beam", clauses("18.6.3.1", "21.5.2.1"))
def steel(calc: Calc, beam: Beam) -> None:
    sections = all_sections(beam)
    calc.require(*map(lacking_beam, sections))
    special = has_hoop_rules(calc, beam)
    for half in _SENSE:
        with calc.part(half.name):
            for section in sections:
                require_regular(section)
                _verify_least(calc, beam, section, half, special)
                if special:
                    _verify_special(calc, section, half)
                elif section[half].bars:
                    _verify_ductile(calc, section, half)
            if is_intermediate(calc, beam):
                _verify_continuous(calc, sections, half)


def _verify_continuous(calc: Calc, sections: list[Facts], half: Key[Bars]) -> None:
    """18.4.2.1."""
    if half is BOTTOM:
        areas = [section[half].area for section in sections]
        most = calc.input("As,most", max(areas), AREA, "the most bottom steel along the beam", "sections")
        running = calc.input("As,least", min(areas), AREA, "the least, which is continuous", "sections")
        if not at_least(running.value, most.value / 4):
            calc.verify(most / 4, running, AREA, "18.4.2.1", note="continuous bottom steel")
    for section in sections:
        _verify_two_bars(calc, section, half, "18.4.2.1")


def verify_extension_steel(calc: Calc, section: Facts) -> None:
    """21.5.2.1 for a length of beam that has no forces."""
    for half in _SENSE:
        calc.verify(*least_steel(calc, section, half), AREA, note=f"least {half.name} steel")
        _verify_special(calc, section, half)


def _verify_least(calc: Calc, beam: Beam, section: Facts, half: Key[Bars], special: bool) -> None:
    needed, area = least_steel(calc, section, half)
    excusable = not (special and calc.code == "aci318-19") and not at_least(area.value, needed.value)
    if excusable and has_third_to_spare(calc, beam, section, _SENSE[half]):
        calc.confirm(True, "below the least steel, but a third stronger than needed", cite(calc, "9.6.1.3", "10.5.3"))
    else:
        calc.verify(needed, area, AREA, "" if special else cite(calc, "9.6.1.2", "10.5.1"), note="least steel")


def _verify_special(calc: Calc, section: Facts, half: Key[Bars]) -> None:
    area = steel_area(calc, "As", section, half)
    width, depth = calc.given("bw", section, WIDTH, "web width"), effective_depth(calc, section, half)
    ratio = calc.step("ρ", area / (width * depth), NUMBER, "steel ratio")
    most = 0.02 if calc.code == "aci318-19" and above_grade_60(section, half) else 0.025
    calc.verify(ratio, most, NUMBER, note="greatest steel")
    _verify_two_bars(calc, section, half)


def _verify_two_bars(calc: Calc, section: Facts, half: Key[Bars], clause: str = "") -> None:
    with calc.part():
        if (count := counted(section, half).count) < 2:
            calc.verify(2, count, NUMBER, clause, note="two continuous bars")


def _verify_ductile(calc: Calc, section: Facts, half: Key[Bars]) -> None:
    solved = beam_section(calc, section)
    curve = solved.curve(_SENSE[half])
    strain = calc.input("εt", curve.at(curve.strain, 0.0), NUMBER, "strain of the farthest bar at Mn", SOLVED)
    needed = solved.strain_limits[1] if calc.code == "aci318-19" else 0.004
    calc.verify(needed, strain, NUMBER, cite(calc, "9.3.3.1", "10.3.5"), note="greatest steel, by its strain")


def _strengths(calc: Calc, section: Facts, mark: str, place: str) -> tuple[Term, Term]:
    solved = beam_section(calc, section)
    hogging, sagging = (
        calc.input(
            f"Mn,{sign}{mark}", float(solved.curve(angle).nominal_moment(0.0)), MOMENT, f"{name} {place}", SOLVED
        )
        for sign, angle, name in (("h", HOGGING, "hogging strength"), ("s", SAGGING, "sagging strength"))
    )
    return hogging, sagging


@check("beam.moment-ratios", Beam, "Sagging and hogging strengths along a beam", clauses("18.6.3.2", "21.5.2.2"))
def moment_ratios(calc: Calc, beam: Beam) -> None:
    if is_intermediate(calc, beam):
        calc.clause, at_face, along = "18.4.2.2", 3, 5
    elif is_special(calc, beam):
        at_face, along = 2, 4
    else:
        return
    calc.require(*map(lacking_beam, all_sections(beam)))
    at_faces: list[Term] = []
    cast_in = [beam.sections[-side] for side in (0, 1) if beam.ends[side].restraint != "bearing"]
    for mark, section in enumerate(distinct(cast_in), start=1):
        hogging, sagging = _strengths(calc, section, str(mark), "at the joint face")
        calc.verify(hogging / at_face, sagging, MOMENT, note="sagging strength at the joint face")
        at_faces += [hogging, sagging]
    anywhere = list(at_faces)
    for mark, section in enumerate(span_sections(beam), start=1):
        anywhere += _strengths(calc, section, f",span{mark}", "in the span") if section not in cast_in else []
    calc.verify(greatest(*at_faces) / along, least(*anywhere), MOMENT, note="least strength along the beam")


@check("beam.prestress", Beam, "Prestress in a beam", clauses("18.6.3.5", "21.5.2.5"))
def prestress(calc: Calc, beam: Beam) -> None:
    sections = [section for section in distinct(beam.sections) if section.get(PRESTRESS)]
    for section in sections if is_special(calc, beam) else ():
        with calc.part("average"):
            most = least(calc.limit("500 psi", "3.5 MPa", STRESS), calc.given("f'c", section, FC) / 10)
            calc.verify(calc.given("fpc", section, PRESTRESS), most, STRESS)
    if sections:
        with calc.part("tendons"):
            calc.review("tendons are in none of the strengths; assess their share, and their anchorages under cycling")
