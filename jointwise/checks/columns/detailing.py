"""The hoops, ties and splices of a column."""

import math

from jointwise.checks import splices
from jointwise.checks.calc import Calc
from jointwise.checks.columns import core
from jointwise.checks.flexure.members import column_outline, counted, has_spiral, lacking_column_bars, overall
from jointwise.checks.framing import (
    above_grade_60,
    cite,
    clauses,
    clear_length,
    distinct,
    end_sections,
    greatest_yield,
    is_special,
    middle_sections,
    resists_sway,
)
from jointwise.checks.hoops import (
    Face,
    Hoops,
    hoop_zone,
    hoops_of,
    lacking_zones,
    span_hoops,
    verify_form,
    verify_met,
    verify_present,
)
from jointwise.checks.joints.seismic_lengths import seismic_hook_length
from jointwise.checks.member_forces import extremes
from jointwise.checks.register import check
from jointwise.checks.shapes import is_lightweight, is_round, lacking_size
from jointwise.checks.terms import Term, greatest, least
from jointwise.model.facts import Facts, Missing
from jointwise.model.forces import AXIAL, Array
from jointwise.model.members import Column
from jointwise.model.units import LENGTH, STRESS, at_least
from jointwise.model.vocabulary.detailing import FIRST_HOOP, HOOP_EXTENSIONS, SPLICES, SUPPORTS_WALL
from jointwise.model.vocabulary.sections import COLUMN_BARS, EDGE_DISTANCE, FC, HOOPS


def _has_hoop_rules(calc: Calc, column: Column, intermediate: str) -> bool:
    """`intermediate` is the clause for such a frame, whose spiral columns need only their spiral (18.4.3.2)."""
    if calc.basis.frame != "intermediate":
        return is_special(calc, column)
    calc.clause = intermediate
    return resists_sway(column) and not all(map(has_spiral, column.sections))


def end_length(calc: Calc, section: Facts, clear: Term) -> Term:
    depth = calc.input("h", max(overall(section)), LENGTH, "greater size of the column", "section")
    formula = greatest(depth, clear / 6, calc.limit("18 in", "450 mm"))
    clause = "18.4.3.3" if calc.basis.frame == "intermediate" else cite(calc, "18.7.5.1", "21.6.4.1")
    return calc.step("lo", formula, LENGTH, "length that may yield", clause)


@check("column.hoop-zone", Column, "The length lo of a column's close hoops", clauses("18.7.5.1", "21.6.4.1"))
def zone(calc: Calc, column: Column) -> None:
    for section in end_sections(column) if _has_hoop_rules(calc, column, "18.4.3.3") else ():
        with calc.part():
            calc.require(lacking_size(section))
            given, clear = hoop_zone(section), splices.clear_term(calc, clear_length(column, min))
            needed = end_length(calc, section, clear)
            if at_least(2 * given, clear.value):
                calc.confirm(True, "the hoops run the whole height")
            else:
                calc.verify(needed, calc.input("lh", given, LENGTH, "hoop_zone", "section"), LENGTH)
        if calc.basis.frame == "intermediate":
            with calc.part():
                calc.require(lacking_column_bars(section), section.lacking(FIRST_HOOP))
                half = core.intermediate_spacing(calc, section) / 2
                verify_met(
                    calc,
                    calc.given("s1", section, FIRST_HOOP),
                    calc.step("s1,max", half, LENGTH, "farthest first hoop"),
                    "18.4.3.4",
                    "first hoop",
                )


@check("column.hoop-spacing", Column, "Spacing of a column's hoops within lo", clauses("18.7.5.3", "21.6.4.3"))
def spacing(calc: Calc, column: Column) -> None:
    for section in end_sections(column) if _has_hoop_rules(calc, column, "18.4.3.3") else ():
        with calc.part():
            calc.require(lacking_column_bars(section), section.lacking(HOOPS))
            _verify_spacing(calc, hoops_of(section))


def _verify_spacing(calc: Calc, hoops: Hoops) -> None:
    if calc.basis.frame == "intermediate":
        core.verify_intermediate_spacing(calc, hoops)
    else:
        core.verify_close_spacing(calc, hoops)


def _verify_amount(calc: Calc, column: Column, hoops: Hoops) -> None:
    section = hoops.section
    axial: Array | float = 0.0
    if calc.code == "aci318-19":
        try:
            axial = extremes(calc, column, AXIAL)[1]
        except Missing:
            # The amounts that hold at any load can still fail.
            with calc.part("axial force"):
                raise
    core.verify_amount(calc, hoops, (section[FC], section.origin(FC).text), axial, column.directions)


@check("column.confinement", Column, "Amount of a column's hoops within lo", clauses("18.7.5.4", "21.6.4.4"))
def confinement(calc: Calc, column: Column) -> None:
    for section in end_sections(column) if is_special(calc, column) else ():
        with calc.part():
            calc.require(core.lacking_confinement(section), section.lacking(HOOPS, FC))
            _verify_amount(calc, column, hoops_of(section))


@check("column.span-hoops", Column, "A column's hoops beyond lo", clauses("18.7.5.5", "21.6.4.5"))
def beyond(calc: Calc, column: Column) -> None:
    for hoops in span_hoops(column, clear_length(column, min)) if _has_hoop_rules(calc, column, "18.4.3.5") else ():
        if not verify_present(calc, hoops):
            continue
        section = hoops.section
        calc.require(lacking_column_bars(section))
        if calc.basis.frame == "intermediate":
            depth = core.least_side(calc, section) - calc.given("e", section, EDGE_DISTANCE)
            widest = least(depth / 2, calc.limit("24 in", "600 mm"))
        else:
            widest = least(core.bar_diameters(calc, section), calc.limit("6 in", "150 mm"))
        calc.verify(hoops.spacing_term(calc), calc.step("s,max", widest, LENGTH, "greatest spacing"), LENGTH)


@check("column.ties", Column, "A column's ties or spiral", clauses("25.7.2", "7.10"))
def ties(calc: Calc, column: Column) -> None:
    calc.require(*map(lacking_column_bars, distinct(column.sections)), lacking_zones(column))
    sets = [*map(hoops_of, end_sections(column)), *span_hoops(column, clear_length(column, min))]
    for hoops in dict.fromkeys(sets):
        with calc.part(case=hoops.name):
            if verify_present(calc, hoops):
                fc = calc.given("f'c", hoops.section, FC) if has_spiral(hoops.section) else None
                core.verify_ties(calc, hoops, fc)


@check("column.hoop-form", Column, "Closed hoops and crossties in a column", clauses("18.7.5.2", "21.6.4.2"))
def form(calc: Calc, column: Column) -> None:
    hooped = [each for each in distinct(column.sections) if not has_spiral(each)]
    if hooped and _has_hoop_rules(calc, column, "18.4.3.3"):
        verify_form(calc, hooped)


@check("column.cover", Column, "Ties in a column's thick cover", clauses("18.7.5.7", "21.6.4.7"))
def cover(calc: Calc, column: Column) -> None:
    for section in distinct(column.sections) if is_special(calc, column) else ():
        with calc.part():
            core.verify_thick_cover(calc, section)


@check("column.under-wall", Column, "A column under a discontinued wall", clauses("18.7.5.6", "21.6.4.6"))
def under_wall(calc: Calc, column: Column) -> None:
    if calc.basis.frame == "ordinary":
        return
    if calc.basis.frame == "intermediate":
        calc.clause = "18.4.3.6"
    if not any(section.get(SUPPORTS_WALL) for section in column.sections):
        # Whether a wall is stiff enough to matter is for the engineer to say.
        calc.require(column.sections[-1].lacking(SUPPORTS_WALL) if column.under_wall else [])
        return
    with calc.part("full height"):
        calc.require(*(section.lacking(FC) + core.lacking_confinement(section) for section in column.sections))
        limit = min(column_outline(section).area * section[FC] / 10 for section in column.sections)
        if calc.holds(at_least(limit, extremes(calc, column, AXIAL)[1])):
            calc.confirm(True, "Pu is within Ag f'c / 10")
        else:
            for hoops in span_hoops(column, clear_length(column, min)):
                if verify_present(calc, hoops):
                    _verify_spacing(calc, hoops)
                    if calc.basis.frame == "special":
                        _verify_amount(calc, column, hoops)
    for side, end in enumerate(column.ends):
        onward = end.joint and (end.joint.above if side else end.joint.below)
        # The wall stands on the highest column that is marked, even if a column runs on within it.
        if not onward or (side and (column.under_wall or not onward.section.get(SUPPORTS_WALL))):
            with calc.part("above" if side else "below"):
                _verify_extension(calc, column.sections[-side], side, on_ground=end.restraint == "ground")


def _verify_extension(calc: Calc, section: Facts, side: int, on_ground: bool) -> None:
    calc.require(section.lacking(HOOP_EXTENSIONS, FC), lacking_column_bars(section))
    origin = section.origin(HOOP_EXTENSIONS).text
    given = calc.input("lx", section[HOOP_EXTENSIONS][side], LENGTH, "how far the hoops run on", origin)
    if on_ground:
        calc.verify(calc.limit("12 in", "300 mm"), given, LENGTH, note="hoops into the footing")
        return
    db = calc.input("db", counted(section, COLUMN_BARS).largest, LENGTH, "largest bar", "section")
    fy = calc.input("fy", greatest_yield(section, COLUMN_BARS), STRESS, "yield strength", "section")
    hook = seismic_hook_length(calc, db, fy, calc.given("f'c", section, FC), is_lightweight(section))
    calc.verify(calc.step("ld", 2.5 * hook, LENGTH, "straight length"), given, LENGTH, note="hoops into the wall")


@check("column.splices", Column, "Splices of a column's bars", clauses("18.7.4.4", "21.6.3.2"))
def spliced(calc: Calc, column: Column) -> None:
    for section in middle_sections(column) if is_special(calc, column) else ():
        with calc.part():
            calc.require(splices.lacking_splice(section), lacking_column_bars(section))
            clear = clear_length(column)
            if section[SPLICES] == "lap":
                _verify_lap(calc, section, clear)
            else:
                depth = calc.input("h", max(overall(section)), LENGTH, "greater size of the column", "section")
                splices.verify_not_lapped(calc, section, clear, depth, above_grade_60(section, COLUMN_BARS))


def closest_row(hoops: Hoops) -> Face:
    """The row of bars likeliest to split. A round column's is its ring, held by the hoop at every bar."""
    section = hoops.section
    if not is_round(section):
        return min(core.outer_rows(hoops), key=lambda row: (row.least_spacing, row.held / len(row.places)))
    bars = counted(section, COLUMN_BARS)
    if not bars.bars:
        raise Missing(section.need(COLUMN_BARS))
    apart = (overall(section)[0] - 2 * section[EDGE_DISTANCE]) * math.sin(math.pi / max(bars.count, 2))
    return Face(tuple(apart * number for number in range(bars.count)), bars.smallest, bars.count)


def _verify_lap(calc: Calc, section: Facts, clear: float) -> None:
    length = splices.clear_term(calc, clear)
    calc.verify(length / 4, splices.distance_to_face(calc, section, length), LENGTH, note="within the centre half")
    hoops = splices.lap_hoops(section, clear)
    core.verify_close_spacing(calc, hoops)
    splices.verify_lap_length(
        calc,
        hoops,
        closest_row(hoops),
        diameter=section[COLUMN_BARS].largest,
        fy=greatest_yield(section, COLUMN_BARS),
        edge=section[EDGE_DISTANCE],
    )
