"""The rules for hoops round a column's core, which hold in the column and in its joints alike."""

import math
from dataclasses import dataclass
from functools import lru_cache

from jointwise.checks.calc import Calc
from jointwise.checks.flexure.members import column_bars, counted, has_spiral, lacking_column_bars, overall
from jointwise.checks.framing import above_grade_60, cite
from jointwise.checks.hoops import (
    Face,
    Hoops,
    held_spacing,
    optional_hoops,
    review_idle_legs,
    verify_met,
    verify_support,
)
from jointwise.checks.reuse import reused
from jointwise.checks.shapes import hoop_strength, is_round, lacking_hoop_strength, lacking_size
from jointwise.checks.terms import PI, Term, greatest, least, term
from jointwise.model.facts import Facts, Missing, Need
from jointwise.model.forces import Array
from jointwise.model.units import AREA, FORCE, INCH, LENGTH, MM, NUMBER, SLACK, STRESS, at_least
from jointwise.model.vocabulary.detailing import COVER, COVER_HOOPS
from jointwise.model.vocabulary.sections import COLUMN_BARS, DEPTH, DIAMETER, EDGE_DISTANCE, HOOPS, WIDTH

NO_3, NO_4 = 9.5 * MM, 12.7 * MM
_NO_10 = 1.28 * INCH  # and 32 mm


def lacking_core(column: Facts) -> list[Need]:
    cover = [] if COVER in column else column.lacking(HOOPS, COLUMN_BARS, EDGE_DISTANCE)
    return lacking_size(column) + cover


@lru_cache(maxsize=4096)
def lacking_confinement(column: Facts) -> list[Need]:
    return lacking_core(column) + lacking_hoop_strength(column)


@reused
def cover_term(calc: Calc, column: Facts) -> Term:
    if COVER in column:
        cover = calc.given("cc", column, COVER, "clear cover to the hoops")
    else:
        calc.require(lacking_core(column))
        if not column[COLUMN_BARS].counted:
            raise Missing(column.need(COVER))
        edge = calc.given("e", column, EDGE_DISTANCE, "from the face to the centre of the bars")
        bar = calc.input("db,col", column[COLUMN_BARS].largest, LENGTH, "column bar", column.origin(COLUMN_BARS).text)
        hoop = calc.input("dh,col", column[HOOPS].bar.diameter, LENGTH, "hoop bar", column.origin(HOOPS).text)
        cover = calc.step("cc", edge - bar / 2 - hoop, LENGTH, "clear cover to the hoops")
    if not 0 < cover.value < min(overall(column)) / 2:
        raise Missing(column.need(COVER))
    return cover


@lru_cache(maxsize=4096)
def outer_rows(hoops: Hoops) -> tuple[Face, ...]:
    """A rectangular column's faces at +depth, -depth, +width and -width."""
    counted(hoops.section, COLUMN_BARS)
    bars = column_bars(hoops.section)
    if not bars:
        raise Missing(hoops.section.need(COLUMN_BARS))
    return (
        *(Face.of([(bar.x, sign * bar.y, bar.diameter) for bar in bars], hoops.legs[0]) for sign in (1, -1)),
        *(Face.of([(bar.y, sign * bar.x, bar.diameter) for bar in bars], hoops.legs[1]) for sign in (1, -1)),
    )


def smallest_bar(calc: Calc, column: Facts) -> Term:
    origin = column.origin(COLUMN_BARS).text if COLUMN_BARS in column else ""
    return calc.input("db", counted(column, COLUMN_BARS).smallest, LENGTH, "smallest longitudinal bar", origin)


def least_side(calc: Calc, column: Facts) -> Term:
    return calc.input("b", min(overall(column)), LENGTH, "least size of the column", "section")


def bar_diameters(calc: Calc, column: Facts) -> Term:
    """The spacing that keeps the longitudinal bars from buckling."""
    return (5 if calc.code == "aci318-19" and above_grade_60(column, COLUMN_BARS) else 6) * smallest_bar(calc, column)


def verify_close_spacing(calc: Calc, hoops: Hoops, *, relaxed: bool = False) -> None:
    """21.6.4.2 and 21.6.4.3, or 18.7.5.2 and 18.7.5.3. `relaxed` is for a joint with beams all round."""
    column = hoops.section
    calc.require(lacking_column_bars(column))
    spacing, widest = hoops.spacing_term(calc), calc.limit("6 in", "150 mm")
    if not is_round(column):
        hx, most = held_spacing(calc, hoops, outer_rows(hoops)), calc.limit("14 in", "350 mm")
        calc.verify(hx, most, LENGTH, cite(calc, "18.7.5.2", "21.6.4.2"), note="held bars apart, hx")
        review_idle_legs(calc, outer_rows(hoops), cite(calc, "18.7.5.2", "21.6.4.2"))
        if not relaxed:
            closest = calc.limit("4 in", "100 mm")
            widest = calc.step("so", least(greatest(closest + (most - hx) / 3, closest), widest), LENGTH, "from hx")
    if relaxed:
        limit = calc.step("s,max", widest, LENGTH, "greatest spacing", cite(calc, "18.8.3.2", "21.7.3.2"))
    else:
        formula = least(least_side(calc, column) / 4, bar_diameters(calc, column), widest)
        limit = calc.step("s,max", formula, LENGTH, "greatest spacing", cite(calc, "18.7.5.3", "21.6.4.3"))
    calc.verify(spacing, limit, LENGTH, note="spacing of the hoops")


def intermediate_spacing(calc: Calc, column: Facts) -> Term:
    """so of 18.4.3.3."""
    times, most = (6, ("6 in", "150 mm")) if above_grade_60(column, COLUMN_BARS) else (8, ("8 in", "200 mm"))
    widest = least(times * smallest_bar(calc, column), calc.limit(*most), least_side(calc, column) / 2)
    return calc.step("so", widest, LENGTH, "greatest spacing", "18.4.3.3")


def verify_intermediate_spacing(calc: Calc, hoops: Hoops) -> None:
    calc.require(lacking_column_bars(hoops.section))
    calc.verify(
        hoops.spacing_term(calc), intermediate_spacing(calc, hoops.section), LENGTH, note="spacing of the hoops"
    )


@dataclass(frozen=True, eq=False)
class Core:
    sides: tuple[Term, Term]  # along the depth and the width, to the outside of the hoops
    gross: Term
    area: Term
    fyt: Term


@reused
def core_terms(calc: Calc, column: Facts) -> Core:
    cover = cover_term(calc, column)
    if is_round(column):
        diameter = calc.given("D", column, DIAMETER, "column diameter")
        inner = calc.step("Dc", diameter - 2 * cover, LENGTH, "core diameter, to the outside of the hoops")
        sides, gross, area = (inner, inner), PI * diameter**2 / 4, PI * inner**2 / 4
    else:
        depth, width = calc.given("h", column, DEPTH, "column depth"), calc.given("b", column, WIDTH, "column width")
        sides = (
            calc.step("bc,h", depth - 2 * cover, LENGTH, "core depth, to the outside of the hoops"),
            calc.step("bc,b", width - 2 * cover, LENGTH, "core width, likewise"),
        )
        gross, area = depth * width, sides[0] * sides[1]
    most = calc.limit("100000 psi", cite(calc, "690 MPa", "700 MPa"), STRESS)
    return Core(
        sides,
        calc.step("Ag", gross, AREA, "gross area"),
        calc.step("Ach", area, AREA, "core area"),
        least(hoop_strength(calc, column), most),
    )


@reused
def _spiral_ratio(calc: Calc, hoops: Hoops, inner: Term) -> Term:
    bar = calc.input("Ab", hoops.bar.area, AREA, "area of the hoop bar", hoops.origin)
    size = calc.input("dh", hoops.bar.diameter, LENGTH, "its diameter", hoops.origin)
    ratio = 4 * bar * (inner - size) / (inner**2 * hoops.spacing_term(calc))
    return calc.step("ρs", ratio, NUMBER, "volume of the hoops over that of the core")


@reused
def high_load(calc: Calc, column: Facts, fc: float) -> float:
    """The axial force above which Table 18.7.5.4 asks for more hoops."""
    depth, width = overall(column)
    gross = depth * width * (math.pi / 4 if is_round(column) else 1.0)
    strong = not at_least(calc.limit("10000 psi", "70 MPa", STRESS).value, fc)
    return math.inf if calc.code != "aci318-19" else -math.inf if strong else 0.3 * gross * fc * (1 + SLACK)


def _amounts(
    calc: Calc, hoops: Hoops, axis: int, fc: float, origin: str, halved: bool, axial: Array | float | None
) -> tuple[Term, Term]:
    """Required and provided: ρs of a round column, or Ash of the legs along the axis."""
    column, clause = hoops.section, cite(calc, "18.7.5.4", "21.6.4.4")
    core, round_ = core_terms(calc, column), is_round(column)
    strength = calc.input("f'c", fc, STRESS, "concrete strength", origin)
    shell, floor, loaded = (0.45, 0.12, 0.35) if round_ else (0.3, 0.09, 0.2)
    ratios = [shell * (core.gross / core.area - 1) * strength / core.fyt, floor * strength / core.fyt]
    if axial is not None:
        force = calc.input("Pu", axial, FORCE, "greatest axial force", "analysis")
        by_strength = greatest(strength / calc.limit("25000 psi", "175 MPa", STRESS) + 0.6, 1)
        factor = calc.step("kf", by_strength, NUMBER, "for the concrete's strength", clause)
        if not round_:
            held = max(sum(row.held for row in outer_rows(hoops)) - 4, 3)
            bars = calc.input("nl", held, NUMBER, "bars held by a corner or a crosstie", "legs and bars")
            factor = factor * calc.step("kn", bars / (bars - 2), NUMBER, "for the bars held", clause)
        ratios.append(loaded * factor * force / (core.fyt * core.area))
    needed = greatest(*ratios) / 2 if halved else greatest(*ratios)
    if round_:
        return calc.step("ρs,min", needed, NUMBER, "least ratio", clause), _spiral_ratio(calc, hoops, core.sides[0])
    area = needed * hoops.spacing_term(calc) * core.sides[1 - axis]
    return calc.step("Ash,min", area, AREA, "least area of legs", clause), hoops.area_term(calc, "Ash", axis)


_usual_amounts = reused(_amounts)


def verify_amount(
    calc: Calc,
    hoops: Hoops,
    fc: tuple[float, str],
    axial: Array | float,
    names: tuple[str, str],
    *,
    halved: bool = False,
) -> None:
    """`fc` is the concrete's strength and its origin; `names` are the directions of the depth and the width."""
    column = hoops.section
    high, round_ = calc.holds(axial > high_load(calc, column, fc[0])), is_round(column)
    for axis in (0,) if round_ else (0, 1):
        with calc.part("" if round_ else names[axis]):
            amounts, force = (_amounts, axial) if high else (_usual_amounts, None)
            needed, provided = amounts(calc, hoops, axis, *fc, halved, force)
            calc.verify(needed, provided, needed.dimension)
    if high and not round_:
        with calc.part("held bars"):
            rows = outer_rows(hoops)
            row = max(rows, key=lambda row: len(row.places) / row.legs)
            calc.verify(len(row.places), row.legs, NUMBER, "18.7.5.2(f)", note="every bar must be held")
            hx = held_spacing(calc, hoops, rows)
            calc.verify(hx, calc.limit("8 in", "200 mm"), LENGTH, "18.7.5.2(f)", note="held bars apart, hx")


def verify_thick_cover(calc: Calc, column: Facts) -> None:
    cover, clause = cover_term(calc, column), cite(calc, "18.7.5.7", "21.6.4.7")
    if at_least(calc.limit("4 in", "100 mm").value, cover.value):
        calc.confirm(True, "the cover is thin enough to need no ties of its own", clause)
    elif ties := optional_hoops(column, COVER_HOOPS):
        calc.verify(ties.spacing_term(calc), calc.limit("12 in", "300 mm"), LENGTH, clause, note="ties in the cover")
    else:
        calc.confirm(False, "the cover is so thick that it needs ties of its own", clause)


def verify_ties(calc: Calc, hoops: Hoops, fc: Term | None = None) -> None:
    """25.7.2 and 25.7.3, or 7.10. A spiral needs `fc`."""
    column = hoops.section
    calc.require(lacking_column_bars(column))
    spacing, size = hoops.spacing_term(calc), calc.input("dh", hoops.bar.diameter, LENGTH, "tie bar", hoops.origin)
    spiral = has_spiral(column)
    clause = cite(calc, "25.7.3", "7.10.4") if spiral else cite(calc, "25.7.2", "7.10.5")
    smallest = NO_3 if spiral or counted(column, COLUMN_BARS).largest <= _NO_10 else NO_4
    verify_met(calc, term(smallest, LENGTH), size, clause, "size of the tie bar")
    if spiral:
        assert fc is not None
        gap = calc.step("sc", spacing - size, LENGTH, "clear between the turns")
        calc.verify(gap, calc.limit("3 in", "75 mm"), LENGTH, clause, note="greatest gap of the spiral")
        calc.verify(calc.limit("1 in", "25 mm"), gap, LENGTH, clause, note="least gap of the spiral")
        core = core_terms(calc, column)
        needed = calc.step("ρs,min", 0.45 * (core.gross / core.area - 1) * fc / core.fyt, NUMBER, "least ratio", clause)
        calc.verify(needed, _spiral_ratio(calc, hoops, core.sides[0]), NUMBER, clause, note="amount of spiral")
        return
    widest = least(16 * smallest_bar(calc, column), 48 * size, least_side(calc, column))
    limit = calc.step("s,max", widest, LENGTH, "greatest spacing", clause)
    calc.verify(spacing, limit, LENGTH, clause, note="spacing of the ties")
    if not is_round(column):
        verify_support(calc, outer_rows(hoops), clause)
