"""Reads sizes and steel from a section's facts, the same way for every check."""

import math
from dataclasses import replace

from jointwise.checks.calc import OLDER_EDITIONS, Calc, OutOfScope
from jointwise.checks.terms import PI, Term, sqrt, term
from jointwise.model.bars import Bar, Bars
from jointwise.model.facts import Facts, Missing, Need, Rank
from jointwise.model.keys import Key
from jointwise.model.sections import centroid_y
from jointwise.model.units import AREA, KSI, LENGTH, MPA, NUMBER, STRESS, System, at_least
from jointwise.model.vocabulary.sections import (
    BOTTOM,
    DEPTH,
    DIAMETER,
    EDGE_DISTANCE,
    EFFECTIVE_DEPTH,
    FY,
    FYT,
    IRREGULAR,
    LIGHTWEIGHT,
    TOP,
    WIDTH,
)


def is_round(column: Facts) -> bool:
    return column.foremost(DIAMETER, WIDTH, DEPTH) is DIAMETER


def lacking_size(column: Facts) -> list[Need]:
    return [] if is_round(column) or IRREGULAR in column else column.lacking(WIDTH, DEPTH)


def require_regular(section: Facts) -> None:
    """A shape that we cannot describe is checked only on sizes that the engineer gives for it."""
    sizes = (DIAMETER,) if is_round(section) else (WIDTH, DEPTH)
    if IRREGULAR in section and not all(key in section and section.origin(key).rank > Rank.MODEL for key in sizes):
        raise OutOfScope(f"{section[IRREGULAR]}; give a width and depth to check it on in {section.owner}")


def column_sides(column: Facts) -> tuple[float, float]:
    """Along axes 0 and 1: the depth and the width. A round column is the square of equal area."""
    require_regular(column)
    if is_round(column):
        side = column[DIAMETER] * math.sqrt(math.pi) / 2
        return side, side
    return column[DEPTH], column[WIDTH]


def column_terms(calc: Calc, column: Facts, axis: int) -> tuple[Term, Term]:
    """The column's size along the axis and across it, as on a sheet."""
    require_regular(column)
    if is_round(column):
        diameter = calc.given("D", column, DIAMETER, "column diameter")
        side = calc.step("hc", diameter * sqrt(PI / 4), LENGTH, "side of the square of equal area")
        return side, calc.step("bc", side, LENGTH, "column width")
    along, across = (DEPTH, WIDTH) if axis == 0 else (WIDTH, DEPTH)
    return (
        calc.given("hc", column, along, "column size along the shear"),
        calc.given("bc", column, across, "column size across the shear"),
    )


def lightweight_factor(calc: Calc, lightweight: bool) -> Term:
    kind = "lightweight" if lightweight else "normalweight"
    return calc.input("λ", 0.75 if lightweight else 1.0, NUMBER, f"{kind} concrete", "19.2.4")


def is_lightweight(section: Facts) -> bool:
    return bool(section.get(LIGHTWEIGHT))


def bar_strength(section: Facts, bar: Bar) -> float:
    """A modelled bar's own fy holds unless the project file overrides the section's."""
    overridden = FY in section and section.origin(FY).rank > Rank.MODEL
    return section[FY] if bar.fy is None or overridden else bar.fy


def steel_area(calc: Calc, symbol: str, facts: Facts, key: Key[Bars]) -> Term:
    bars = facts[key]
    label = bars.text or (f"{bars.count} in all" if bars.counted else "as a total")
    name = {TOP: "top bars", BOTTOM: "bottom bars"}.get(key, key.name)
    return calc.input(symbol, bars.area, AREA, f"area of {name}: {label}", facts.origin(key).text)


def steel_terms(calc: Calc, section: Facts, key: Key[Bars], mark: str = "") -> tuple[Term, Term]:
    """A group of bars' As and fy; bars that differ in strength give their mean, weighted by area."""
    bars, area = section[key], steel_area(calc, f"As{mark}", section, key)
    if all(bar.fy is None or bar.fy != bar_strength(section, bar) for bar in bars.bars):
        return area, calc.given(f"fy{mark}", section, FY, "yield strength")
    mean = sum(bar.area * bar_strength(section, bar) for bar in bars.bars) / bars.area
    return area, calc.input(f"fy{mark}", mean, STRESS, "yield strength of these bars", section.origin(key).text)


def most_yield(code: str, system: System) -> float:
    """The fy that design may count on: 20.2.2.4, or 9.4 before 2019."""
    older = code in OLDER_EDITIONS
    return (80 if older else 100) * KSI if system == "us" else (550 if older else 690) * MPA


def design_yield(calc: Calc, fy: Term) -> Term:
    """As much of fy as counts in flexure and axial force."""
    most = term(most_yield(calc.code, calc.basis.system), STRESS)
    if at_least(most.value, fy.value):
        return fy
    return calc.step("fy,max", most, STRESS, "yield strength that design may use", "20.2.2.4")


def lacking_hoop_strength(section: Facts) -> list[Need]:
    return [] if FYT in section else section.lacking(FY)


def hoop_strength(calc: Calc, section: Facts, bars: str = "hoops") -> Term:
    return calc.given("fyt", section, FYT if FYT in section else FY, f"yield strength of the {bars}")


def _placed_by(beam: Facts, half: Key[Bars]) -> Key[object]:
    """Which fact says how deep the top or bottom steel lies."""
    own_places = [half] if half in beam and beam[half].within else []
    if key := beam.foremost(*own_places, EFFECTIVE_DEPTH, EDGE_DISTANCE):
        return key
    raise Missing(beam.need(EDGE_DISTANCE))


def lacking_beam_steel(beam: Facts) -> list[Need]:
    """All that the flexural strength of a beam in both senses still needs, but for f'c."""
    needs = beam.lacking(WIDTH, DEPTH, TOP, BOTTOM)
    if needs or any(bar.fy is None for half in (TOP, BOTTOM) for bar in beam[half].bars):
        needs += beam.lacking(FY)
    return needs + ([] if EFFECTIVE_DEPTH in beam else beam.lacking(EDGE_DISTANCE))


def steel_depth(beam: Facts, half: Key[Bars]) -> float:
    """The effective depth d of the TOP or BOTTOM steel. Modelled bars keep their cover if the depth is overridden."""
    source = _placed_by(beam, half)
    if source is EFFECTIVE_DEPTH:
        return beam[EFFECTIVE_DEPTH]
    if source is half and (within := beam[half].within):
        return beam[DEPTH] - (within[1] / 2 - abs(centroid_y(beam[half].bars)))
    return beam[DEPTH] - beam[EDGE_DISTANCE]


def effective_depth(calc: Calc, beam: Facts, half: Key[Bars], symbol: str = "d") -> Term:
    origin = beam.origin(_placed_by(beam, half)).text
    return calc.input(symbol, steel_depth(beam, half), LENGTH, f"effective depth of the {half.name} steel", origin)


def placed_beam_bars(beam: Facts, half: Key[Bars]) -> list[Bar]:
    """The TOP or BOTTOM bars with their heights and strengths. Typed bars lie in one layer, at x = 0."""
    bars = beam[half].bars
    if not bars:
        return []
    height = (steel_depth(beam, half) - beam[DEPTH] / 2) * (1 if half is TOP else -1)
    shift = height - centroid_y(bars)
    return [replace(bar, y=bar.y + shift, fy=bar_strength(beam, bar)) for bar in bars]
