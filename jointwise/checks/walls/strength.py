"""The strength checks of a wall, plain or reinforced."""

from jointwise.checks import bearing_strength, plain_concrete
from jointwise.checks.calc import Calc
from jointwise.checks.plain_concrete import is_plain
from jointwise.checks.register import check
from jointwise.checks.walls import flexure, plain
from jointwise.checks.walls import shear as reinforced_shear
from jointwise.checks.walls.sections import WallSection, demand_on, lacking_for_point_load, sections_of
from jointwise.model.units import AREA, FORCE, LENGTH
from jointwise.model.vocabulary import walls as keys
from jointwise.model.vocabulary.sections import FC
from jointwise.model.walls import Wall


@check("wall.axial-flexure", Wall, "Axial force with bending in a wall", {"aci318-19": "11.5.2"})
def axial_flexure(calc: Calc, wall: Wall) -> None:
    rule = plain.axial_flexure if is_plain(wall.facts) else flexure.axial_flexure
    for section in sections_of(wall):
        with calc.part():
            rule(calc, section, demand_on(calc, section))


@check("wall.shear", Wall, "Shear in a wall", {"aci318-19": "11.5.4"})
def shear(calc: Calc, wall: Wall) -> None:
    rule = plain.shear if is_plain(wall.facts) else reinforced_shear.shear
    for section in sections_of(wall):
        with calc.part():
            rule(calc, section, demand_on(calc, section))


@check("wall.bearing", Wall, "Bearing of a concentrated load on a wall", {"aci318-19": "22.8"})
def bearing(calc: Calc, wall: Wall) -> None:
    facts, top = wall.facts, WallSection(wall, wall.cuts[-1:])
    if keys.POINT_LOAD not in facts:
        return
    calc.clause = "14.5.6" if is_plain(facts) else "22.8"
    calc.require(top.lacking(FC), lacking_for_point_load(wall))
    origin = facts.origin(keys.BEARING_AREA).text
    along = calc.input("b1", facts[keys.BEARING_AREA][0], LENGTH, "bearing size along the wall", origin)
    through = calc.input("b2", facts[keys.BEARING_AREA][1], LENGTH, "bearing size through the wall", origin)
    loaded = calc.step("A1", along * through, AREA, "loaded area")
    to_face = (top.thickness(calc) - through) / 2
    if keys.LOAD_ECCENTRICITY in facts:
        to_face -= calc.given("e", facts, keys.LOAD_ECCENTRICITY, "eccentricity of the load")
    edges = [to_face, (calc.given("lw", top.facts, keys.WALL_LENGTH, "length") - along) / 2]
    if keys.LOAD_END_DISTANCE in facts:
        edges.append(calc.given("ae", facts, keys.LOAD_END_DISTANCE, "to the wall's end"))
    if keys.LOAD_SPACING in facts:
        edges.append((calc.given("s", facts, keys.LOAD_SPACING) - along) / 2)
    spread = bearing_strength.frustum_spread(calc, calc.given("lc", facts, keys.WALL_HEIGHT), *edges)
    base = bearing_strength.frustum_area(calc, along, through, spread)
    table = "Table 14.5.6.1" if is_plain(facts) else "Table 22.8.3.2"
    nominal = bearing_strength.nominal_bearing(calc, calc.given("f'c", top.facts, FC), loaded, base, clause=table)
    phi = plain_concrete.plain_phi(calc) if is_plain(facts) else bearing_strength.bearing_phi(calc)
    capacity = calc.step("φBn", phi * nominal, FORCE, "design bearing strength")
    calc.verify(calc.given("Bu", facts, keys.POINT_LOAD, "concentrated load"), capacity, FORCE)
