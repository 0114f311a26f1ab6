"""The hoops and splices of a beam of a special or an intermediate frame."""

from jointwise.checks import splices
from jointwise.checks.beams.roles import has_hoop_rules, is_intermediate, span_sections
from jointwise.checks.calc import Calc
from jointwise.checks.flexure.members import counted, side_edge, web_bars
from jointwise.checks.framing import (
    above_grade_60,
    cite,
    clauses,
    clear_length,
    distinct,
    end_sections,
    greatest_yield,
    is_special,
)
from jointwise.checks.hoops import (
    Face,
    Hoops,
    held_spacing,
    hoop_zone,
    hoops_of,
    review_idle_legs,
    span_hoops,
    verify_form,
    verify_met,
    verify_present,
    verify_support,
)
from jointwise.checks.register import check
from jointwise.checks.shapes import effective_depth, lacking_beam_steel, require_regular, steel_depth
from jointwise.checks.terms import Term, least
from jointwise.model.bars import Bar, Bars
from jointwise.model.facts import Facts
from jointwise.model.keys import Key
from jointwise.model.members import Beam
from jointwise.model.units import LENGTH, SPAN
from jointwise.model.vocabulary.detailing import FIRST_HOOP, SPLICES
from jointwise.model.vocabulary.sections import BOTTOM, DEPTH, HOOPS, TOP


def _counted_web_bars(section: Facts, half: Key[Bars]) -> list[Bar]:
    counted(section, half)
    return web_bars(section, half)


def outer_row(section: Facts, half: Key[Bars], legs: int = 2) -> Face | None:
    bars = _counted_web_bars(section, half)
    return Face.of([(bar.x, abs(bar.y), bar.diameter) for bar in bars], legs) if bars else None


def is_top_cast(calc: Calc, section: Facts, half: Key[Bars]) -> bool:
    return half is TOP and steel_depth(section, TOP) > calc.limit("12 in", "300 mm").value


def _least_depth(calc: Calc, section: Facts) -> Term:
    return effective_depth(calc, section, min((TOP, BOTTOM), key=lambda half: steel_depth(section, half)))


def _has_hoops(calc: Calc, beam: Beam) -> bool:
    if is_intermediate(calc, beam):
        calc.clause = "18.4.2.4"
        return True
    return has_hoop_rules(calc, beam)


def _spacing_clause(calc: Calc) -> str:
    return "18.4.2.4" if calc.basis.frame == "intermediate" else cite(calc, "18.6.4.4", "21.5.3.2")


def verify_first_hoop(calc: Calc, section: Facts) -> None:
    first = calc.given("s1", section, FIRST_HOOP)
    verify_met(calc, first, calc.limit("2 in", "50 mm"), _spacing_clause(calc), "first hoop")


def verify_end_spacing(calc: Calc, hoops: Hoops) -> None:
    section = hoops.section
    require_regular(section)
    calc.require(lacking_beam_steel(section))
    spacing, depth = hoops.spacing_term(calc), _least_depth(calc, section)
    bars = [bar for half in (TOP, BOTTOM) for bar in _counted_web_bars(section, half)]
    # ACI 318-19 leaves out skin steel, which a model gives among the top and bottom bars.
    primary = (
        [bar for bar in bars if abs(bar.y) > section[DEPTH] / 4]
        if calc.code == "aci318-19" and calc.basis.frame == "special"
        else []
    )
    sizes = [bar.diameter for bar in primary or bars]
    db = calc.input("db", min(sizes, default=0.0), LENGTH, "smallest longitudinal bar", "section")
    if calc.code == "aci318-08" or calc.basis.frame == "intermediate":
        hoop = calc.input("dh", hoops.bar.diameter, LENGTH, "hoop bar", hoops.origin)
        widest = least(depth / 4, 8 * db, 24 * hoop, calc.limit("12 in", "300 mm"))
    else:
        times = 5 if calc.code == "aci318-19" and above_grade_60(section, TOP, BOTTOM) else 6
        widest = least(depth / 4, times * db, calc.limit("6 in", "150 mm"))
    limit = calc.step("s,max", widest, LENGTH, "greatest spacing", _spacing_clause(calc))
    calc.verify(spacing, limit, LENGTH, note="spacing of the hoops")


def verify_bar_support(calc: Calc, hoops: Hoops) -> None:
    calc.require(lacking_beam_steel(hoops.section))
    if rows := [row for half in (TOP, BOTTOM) if (row := outer_row(hoops.section, half, hoops.legs[0]))]:
        verify_support(calc, rows, "")
        review_idle_legs(calc, [max(rows, key=lambda row: len(row.places))])
        if calc.code != "aci318-08":
            calc.verify(held_spacing(calc, hoops, rows), calc.limit("14 in", "350 mm"), LENGTH, note="held bars apart")


@check("beam.hoop-zone", Beam, "Where a beam has hoops", clauses("18.6.4.1", "21.5.3.1"))
def zone(calc: Calc, beam: Beam) -> None:
    for section in end_sections(beam) if _has_hoops(calc, beam) else ():
        with calc.part():
            clear = calc.input("ln", clear_length(beam), SPAN, "clear span", "geometry")
            needed = calc.step("lh,min", least(2 * calc.given("h", section, DEPTH), clear / 2), LENGTH, "hoop zone")
            if (given := hoop_zone(section)) < clear.value:
                calc.verify(needed, calc.input("lh", given, LENGTH, "hoop_zone", "section"), LENGTH, note="hoop zone")
        with calc.part():
            verify_first_hoop(calc, section)


@check("beam.hoop-spacing", Beam, "Spacing of a beam's hoops and stirrups", clauses("18.6.4.4", "21.5.3.2"))
def spacing(calc: Calc, beam: Beam) -> None:
    if not _has_hoops(calc, beam):
        return
    with calc.part("ends"):
        calc.require(*(lacking_beam_steel(section) + section.lacking(HOOPS) for section in end_sections(beam)))
        for section in end_sections(beam):
            verify_end_spacing(calc, hoops_of(section))
    with calc.part("span"):
        for hoops in span_hoops(beam, clear_length(beam)):
            clause = "18.4.2.5" if is_intermediate(calc, beam) else cite(calc, "18.6.4.6", "21.5.3.4")
            if not verify_present(calc, hoops, clause):
                continue
            widest = _least_depth(calc, hoops.section) / 2
            widest = least(widest, calc.limit("18 in", "450 mm")) if calc.code == "aci349-13" else widest
            calc.verify(hoops.spacing_term(calc), widest, LENGTH, clause, note="spacing of the stirrups")


@check("beam.bar-support", Beam, "Lateral support of a beam's bars", clauses("18.6.4.2", "21.5.3.3"))
def bar_support(calc: Calc, beam: Beam) -> None:
    for section in end_sections(beam) if has_hoop_rules(calc, beam) else ():
        with calc.part():
            verify_bar_support(calc, hoops_of(section))


@check("beam.hoop-form", Beam, "Closed hoops and seismic hooks in a beam", clauses("18.6.4.3", "21.5.3.6"))
def form(calc: Calc, beam: Beam) -> None:
    if _has_hoops(calc, beam):
        verify_form(calc, distinct(beam.sections))


@check("beam.splices", Beam, "Splices of a beam's bars", clauses("18.6.3.3", "21.5.2.3"))
def spliced(calc: Calc, beam: Beam) -> None:
    for section in span_sections(beam) if is_special(calc, beam) else ():
        with calc.part():
            calc.require(splices.lacking_splice(section), lacking_beam_steel(section))
            clear, depth = clear_length(beam), calc.given("h", section, DEPTH)
            if section[SPLICES] == "lap":
                _verify_lap(calc, section, clear, depth)
            else:
                splices.verify_not_lapped(calc, section, clear, depth, above_grade_60(section, TOP, BOTTOM))


def _verify_lap(calc: Calc, section: Facts, clear: float, depth: Term) -> None:
    distance = splices.distance_to_face(calc, section, splices.clear_term(calc, clear))
    calc.verify(2 * depth, distance, LENGTH, note="distance from the joint")
    hoops = splices.lap_hoops(section, clear)
    widest = least(_least_depth(calc, section) / 4, calc.limit("4 in", "100 mm"))
    calc.verify(hoops.spacing_term(calc), widest, LENGTH, note="hoops over the lap")
    for half in (TOP, BOTTOM):
        if row := outer_row(section, half, hoops.legs[0]):
            splices.verify_lap_length(
                calc,
                hoops,
                row,
                diameter=section[half].largest,
                fy=greatest_yield(section, half),
                edge=min(side_edge(section), section[DEPTH] - steel_depth(section, half)),
                top=is_top_cast(calc, section, half),
            )
