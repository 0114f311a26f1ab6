"""The least steel of a reinforced wall and its spacing, 11.6 and 11.7.

Both are stricter under high shear. Bars that meet the stricter rule need no forces.
"""

from collections.abc import Callable

import numpy as np

from jointwise.checks.calc import Calc
from jointwise.checks.plain_concrete import is_plain
from jointwise.checks.register import check
from jointwise.checks.shapes import lacking_hoop_strength
from jointwise.checks.terms import Term, greatest, least, term, where
from jointwise.checks.walls import steel
from jointwise.checks.walls.sections import Demand, WallSection, demand_on, sections_of
from jointwise.checks.walls.shear import horizontal_grade, shear_yield, steel_ratio, web
from jointwise.model.bars import NO_5
from jointwise.model.facts import Missing, Need
from jointwise.model.forces import AXIAL, SHEAR_DEPTH
from jointwise.model.keys import Key
from jointwise.model.units import FORCE, LENGTH, NUMBER, STRESS, at_least
from jointwise.model.vocabulary import walls as keys
from jointwise.model.vocabulary.sections import FC, FY
from jointwise.model.walls import Mesh, Wall

_HIGH_SHEAR_RATIO = 0.0025


def _lacking_shear(section: WallSection, demand: Demand) -> list[Need]:
    return section.lacking(FC) + demand.lacking(AXIAL, SHEAR_DEPTH)


def _each_mesh(calc: Calc, section: WallSection, rule: Callable[[Calc, WallSection, Key[Mesh]], None]) -> None:
    for key in (keys.VERTICAL, keys.HORIZONTAL):
        with calc.part(key.name):
            rule(calc, section, key)


@check("wall.min-steel", Wall, "Least steel of a wall", {"aci318-19": "11.6"})
def min_steel(calc: Calc, wall: Wall) -> None:
    if is_plain(wall.facts):
        return
    for section in sections_of(wall):
        _each_mesh(calc, section, _ratio)
        with calc.part("ties"):
            _ties(calc, section)


def _low_shear_ratio(calc: Calc, section: WallSection, key: Key[Mesh], provided: float) -> Term:
    """Table 11.6.1. The size and grade of the bars are asked for only where they decide."""
    facts, (small, other) = section.facts, (0.0012, 0.0015) if key is keys.VERTICAL else (0.0020, 0.0025)
    diameter = facts[key].diameter
    grade = horizontal_grade(facts) if key is keys.HORIZONTAL else FY
    unknown = ([] if diameter else [facts.need(key)]) + facts.lacking(grade)
    earned = (diameter or 0.0) <= NO_5 and (
        grade not in facts or at_least(facts[grade], 0.98 * calc.limit("60 ksi", "420 MPa", STRESS).value)
    )
    if earned and unknown:
        earned = not at_least(provided, small)
        if not earned and not at_least(provided, other):
            raise Missing(*unknown)
    meaning = "bars to No. 5, of Grade 60 (420) or more" if earned else "any bars"
    return calc.input("ρmin", small if earned else other, NUMBER, f"under low shear, for {meaning}", "Table 11.6.1")


def _high_shear_ratio(calc: Calc, section: WallSection, key: Key[Mesh], thickness: Term) -> Term:
    """11.6.2, before the cap that depends on the shear."""
    facts, whole = section.facts, section.wall.facts
    if key is keys.HORIZONTAL:
        return term(_HIGH_SHEAR_RATIO)
    height = keys.TOTAL_HEIGHT if keys.TOTAL_HEIGHT in whole else keys.WALL_HEIGHT
    aspect = calc.given("hw", whole, height) / calc.given("lw", whole, keys.WALL_LENGTH, "length")
    if aspect.value >= 2.5:
        return term(_HIGH_SHEAR_RATIO)
    excess = steel_ratio(calc, facts, keys.HORIZONTAL, thickness) - _HIGH_SHEAR_RATIO
    formula = greatest(_HIGH_SHEAR_RATIO + 0.5 * (2.5 - aspect) * excess, _HIGH_SHEAR_RATIO)
    return calc.step("ρl,11.6.2", formula, NUMBER, "for a squat wall under high shear", "Eq. 11.6.2")


def _ratio(calc: Calc, section: WallSection, key: Key[Mesh]) -> None:
    calc.require(section.lacking(key))
    thickness, demand = section.thickness(calc), demand_on(calc, section)
    provided = steel_ratio(calc, section.facts, key, thickness)
    low = _low_shear_ratio(calc, section, key, provided.value)
    if needs := _lacking_shear(section, demand):
        if not at_least(provided.value, low.value):
            calc.verify(low, provided, NUMBER, "11.6.1")
        high = _high_shear_ratio(calc, section, key, thickness)
        calc.require([] if at_least(provided.value, high.value) else needs)
        calc.verify(high, provided, NUMBER, "11.6.2", note="enough whatever the shear")
        return
    found = web(calc, section, demand)
    threshold = calc.step("Vlow", 0.5 * found.phi * found.concrete * found.area, FORCE, "low shear ends at", "11.6.1")
    is_high = found.shear.value > threshold.value
    if not is_high.any():
        worst = found.shear / threshold
        calc.say(f"The shear is at most {np.nan_to_num(worst.value).max():.0%} of that.")
        calc.verify(low, provided, NUMBER, "11.6.1")
        return
    high = _high_shear_ratio(calc, section, key, thickness)
    if high.value > _HIGH_SHEAR_RATIO:
        calc.require(lacking_hoop_strength(section.facts))
        stress = found.shear / (found.phi * found.area) - found.concrete
        needed = calc.step("ρt,req", stress / shear_yield(calc, section.facts), NUMBER, "for strength", "11.5.4.3")
        high = greatest(least(high, needed), _HIGH_SHEAR_RATIO)
    required = calc.step("ρreq", where(is_high, high, low), NUMBER, "least ratio", "11.6.2")
    calc.verify(required, provided, NUMBER, "11.6.2", cases=demand.labels)


def _ties(calc: Calc, section: WallSection) -> None:
    facts = section.facts
    if section.lacking() or steel.lacking_steel(facts):
        return  # the ratio of vertical steel or the strength asks for them
    ratio = sum(bar.area for bar in steel.vertical_bars(section)) / section.area
    if at_least(0.01, ratio):
        return
    calc.input("Ast/Ag", ratio, NUMBER, "all the vertical steel, which needs ties above 0.01", "section")
    if facts[keys.VERTICAL_TIED]:
        calc.confirm(True, "ties hold the vertical bars", "11.7.4.1")
    else:
        calc.review("more than 1 % of vertical steel without ties: it must not be needed in compression", "11.7.4.1")


@check("wall.spacing", Wall, "Spacing and curtains of a wall's bars", {"aci318-19": "11.7"})
def spacing(calc: Calc, wall: Wall) -> None:
    if is_plain(wall.facts):
        return
    for section in sections_of(wall):
        _each_mesh(calc, section, _spacing)


def _spacing(calc: Calc, section: WallSection, key: Key[Mesh]) -> None:
    facts = section.facts
    calc.clause, parts = ("11.7.2.1", 3) if key is keys.VERTICAL else ("11.7.3.1", 5)
    calc.require(section.lacking(key), [facts.need(key)] if key in facts and not facts[key].spacing else [])
    mesh, thickness = facts[key], section.thickness(calc)
    provided = calc.input("s", mesh.spacing, LENGTH, f"spacing of the {key.name} bars", facts.origin(key).text)
    limits = [3 * thickness, calc.limit("18 in", "450 mm")]
    if mesh.curtains == 1 and not at_least(calc.limit("10 in", "250 mm").value, thickness.value):
        if section.wall.facts.get(keys.BASEMENT):
            calc.review("one curtain in a thick basement wall is allowed only if that has one storey", "11.7.2.3")
        else:
            calc.verify(2, 1, NUMBER, "11.7.2.3", note="a wall this thick needs a curtain near each face")

    shortest = min(strip.length for strip in section.strips) if section.gaps else facts[keys.WALL_LENGTH]
    if shortest / parts < least(*limits).value:
        demand = demand_on(calc, section)
        if needs := _lacking_shear(section, demand):
            counts = at_least(shortest / parts, provided.value)
            with calc.part():
                calc.require([] if counts else needs)
        else:
            found = web(calc, section, demand)
            counts = bool((found.shear.value > (found.phi * found.concrete * found.area).value).any())
            calc.say(f"The concrete alone {'does not carry' if counts else 'carries'} the shear in plane.")
        if counts:
            limits.append(calc.input("lp", shortest, LENGTH, "length of the wall or its shortest pier", "wall") / parts)
    calc.verify(provided, calc.step("smax", least(*limits), LENGTH, "greatest spacing", calc.clause), LENGTH)
