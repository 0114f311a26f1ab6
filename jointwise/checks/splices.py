"""Where the longitudinal bars of a special frame are spliced, and how long a lap must be."""

from jointwise.checks.calc import Calc
from jointwise.checks.development import straight_length
from jointwise.checks.framing import cite
from jointwise.checks.hoops import Face, Hoops, hoop_zone, hoops_of, optional_hoops
from jointwise.checks.shapes import is_lightweight
from jointwise.checks.terms import Term, least
from jointwise.model.bars import NO_11
from jointwise.model.facts import Facts, Need
from jointwise.model.units import AREA, LENGTH, NUMBER, SPAN, STRESS, at_least
from jointwise.model.vocabulary.detailing import (
    HOOP_ZONE,
    SPAN_HOOPS,
    SPLICE_AT,
    SPLICE_HOOPS,
    SPLICE_LENGTH,
    SPLICES,
)
from jointwise.model.vocabulary.sections import FC


def lacking_splice(section: Facts) -> list[Need]:
    if section.get(SPLICES) == "lap":
        return section.lacking(SPLICE_AT, SPLICE_LENGTH, FC)
    return section.lacking(SPLICES)


def distance_to_face(calc: Calc, section: Facts, clear: Term) -> Term:
    """From the splice to the nearer joint face."""
    at, origin = section[SPLICE_AT], section.origin(SPLICE_AT).text
    rest = clear - calc.given("lst", section, SPLICE_LENGTH) if section[SPLICES] == "lap" else clear
    if isinstance(at, str):
        return calc.step("x", rest / 2, LENGTH, "from the centred splice to either joint face")
    start = calc.input("x1", at, LENGTH, "from a joint face to the splice", origin)
    return calc.step("x", least(start, rest - start), LENGTH, "from the splice to the nearer joint face")


def clear_term(calc: Calc, clear: float) -> Term:
    return calc.input("ln", clear, SPAN, "clear length between the joint faces", "geometry")


def verify_not_lapped(calc: Calc, section: Facts, clear: float, depth: Term, strong_steel: bool) -> None:
    """18.2.7 and 18.2.8, or 21.1.6 and 21.1.7: only a Type 2 splice of Grade 60 bars may lie where bars yield."""
    kind = section[SPLICES]
    if kind == "none" or (kind == "type-2" and not strong_steel):
        calc.confirm(True, "no splices" if kind == "none" else "Type 2 mechanical splices may lie anywhere")
        return
    distance = distance_to_face(calc, section, clear_term(calc, clear))
    clause = cite(calc, "18.2.8", "21.1.7") if kind == "welded" else cite(calc, "18.2.7", "21.1.6")
    calc.verify(2 * depth, distance, LENGTH, clause, note="distance from the joint")


def lap_hoops(section: Facts, clear: float) -> Hoops:
    if SPLICE_HOOPS in section:
        return hoops_of(section, SPLICE_HOOPS)
    if HOOP_ZONE in section and at_least(2 * hoop_zone(section), clear):
        return hoops_of(section)
    return (SPAN_HOOPS in section and optional_hoops(section, SPAN_HOOPS)) or hoops_of(section, SPLICE_HOOPS)


def verify_lap_length(
    calc: Calc, hoops: Hoops, row: Face, *, diameter: float, fy: float, edge: float, top: bool = False
) -> None:
    """A Class B tension lap of one row of bars."""
    section, clause = hoops.section, cite(calc, "25.5.2", "12.15")
    db = calc.input("db", diameter, LENGTH, "largest bar", "section")
    if not at_least(NO_11, diameter):
        calc.verify(db, NO_11, LENGTH, cite(calc, "25.5.1.1", "12.14.2.1"), note="too large a bar to lap")
        return
    cb = calc.input("cb", min(edge, row.least_spacing / 2), LENGTH, "to the face, or half the spacing", "geometry")
    legs = calc.input("Atr", row.held * hoops.bar.area, AREA, "legs across the splitting plane", hoops.origin)
    bars = calc.input("nb", len(row.places), NUMBER, "bars in the row", "section")
    ktr = calc.step("Ktr", 40 * legs / (hoops.spacing_term(calc) * bars), LENGTH, "transverse reinforcement index")
    strength, fc = calc.input("fy", fy, STRESS, "yield strength", "section"), calc.given("f'c", section, FC)
    length = straight_length(calc, db, strength, fc, cb, ktr=ktr, lightweight=is_lightweight(section), top=top)
    needed = calc.step("lst,min", 1.3 * length, LENGTH, "Class B lap", clause)
    calc.verify(needed, calc.given("lst", section, SPLICE_LENGTH), LENGTH, clause, note="length of the lap")
