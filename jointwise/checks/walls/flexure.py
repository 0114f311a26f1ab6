"""Axial force with bending in a reinforced wall, 11.5.2 and 11.5.3."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from jointwise.checks.calc import Calc, OutOfScope, Step
from jointwise.checks.flexure.interaction import verify_interaction
from jointwise.checks.shapes import is_lightweight
from jointwise.checks.terms import PI, Term, greatest
from jointwise.checks.walls import steel
from jointwise.checks.walls.sections import (
    IN_PLANE,
    OUT_OF_PLANE,
    Demand,
    WallSection,
    lacking_for_point_load,
    with_point_loads,
)
from jointwise.checks.walls.thickness import least_span
from jointwise.model.facts import Need
from jointwise.model.forces import AXIAL, MOMENT_DEPTH, MOMENT_WIDTH, Array
from jointwise.model.units import AREA, FORCE, INERTIA, MOMENT, NUMBER, SLACK, STRESS, at_least
from jointwise.model.vocabulary import walls as keys
from jointwise.model.vocabulary.sections import FC

_LENGTH_FACTORS = {"pinned": 1.0, "fixed": 0.8, "cantilever": 2.0}
_GYRATION = 0.3  # of the size, 6.2.5.2
_SHORT = 22  # k lu / r up to which slenderness may be neglected whatever the end moments, 6.2.5.1
_MOST_MAGNIFIED = 1.4  # 6.2.5.3


def axial_flexure(calc: Calc, section: WallSection, demand: Demand) -> None:
    calc.clause = "11.5.2"
    pressed = (demand.values[:, AXIAL] > 0).all()
    if not pressed or demand.acts(MOMENT_DEPTH) or section.flanged or section.gaps:
        with calc.part(IN_PLANE if demand.acts(MOMENT_DEPTH) else "axial"):
            _in_plane(calc, section, demand)
    with calc.part(OUT_OF_PLANE):
        _out_of_plane(calc, section, demand)


def _lacking_for_solver(section: WallSection) -> list[Need]:
    return section.lacking(FC) + steel.lacking_steel(section.facts) + steel.lacking_strength(section.facts)


def _in_middle_third(section: WallSection, demand: Demand) -> NDArray[np.bool_]:
    reach = demand.values[:, AXIAL] * section.facts[keys.WALL_THICKNESS] / 6
    return np.asarray(abs(demand.values[:, MOMENT_WIDTH]) <= reach * (1 + SLACK))


def _solve(calc: Calc, section: WallSection, demand: Demand, out_of_plane: Array) -> int:
    """Gives the governing row."""
    values, labels = demand.values.copy(), list(demand.labels)
    values[:, MOMENT_DEPTH] = np.nan_to_num(values[:, MOMENT_DEPTH])
    values[:, MOMENT_WIDTH] = out_of_plane
    if demand.either_way:
        senses = [(1, 1, 1, 1, along, across) for along in (1, -1) for across in (1, -1)]
        values, labels = np.concatenate([values * sense for sense in senses]), labels * len(senses)
    steel.describe(calc, section)
    if abs(section.centroid) > 1e-6:
        calc.say(f"The moment in plane is moved to the centroid, {calc.show(section.centroid)} from mid-length.")
        values[:, MOMENT_DEPTH] -= values[:, AXIAL] * section.centroid
    solved = steel.solved(calc, section)
    verify_interaction(calc, solved, values, labels, origin=demand.origin(AXIAL))
    found = solved.governing(values[:, AXIAL], values[:, MOMENT_DEPTH], values[:, MOMENT_WIDTH])
    return int(found.row[0]) % len(demand.labels)


def _in_plane(calc: Calc, section: WallSection, demand: Demand) -> None:
    calc.require(
        _lacking_for_solver(section), demand.lacking(AXIAL, MOMENT_DEPTH), lacking_for_point_load(section.wall)
    )
    for case, loads in with_point_loads(calc, section, demand):
        # The simplified method knows nothing of the moment in plane, so its cases meet both moments here.
        together = _in_middle_third(section, loads) | (section.flanged and loads.known(MOMENT_WIDTH))
        with calc.part(case=case):
            _solve(calc, section, loads, np.where(together, loads.values[:, MOMENT_WIDTH], 0.0))
    height = section.wall.facts.get(keys.WALL_HEIGHT) or 0.0
    if demand.acts(MOMENT_DEPTH) and height > _SHORT * _GYRATION * section.facts[keys.WALL_LENGTH]:
        calc.review("slender in its plane: its moments are not magnified", "6.2.5")


def _out_of_plane(calc: Calc, section: WallSection, demand: Demand) -> None:
    wall = section.wall
    if section.flanged:
        raise OutOfScope("the thickness varies, so neither 11.5.3 nor slenderness out of plane is checked")
    needs = section.lacking(FC) + wall.facts.lacking(keys.WALL_HEIGHT, keys.RESTRAINT) + lacking_for_point_load(wall)
    calc.require(needs, demand.lacking(AXIAL, MOMENT_WIDTH) if needs else demand.lacking(AXIAL))
    if not demand.known(MOMENT_WIDTH):
        # The axial force alone may already be too much.
        with calc.part():
            calc.require(demand.lacking(MOMENT_WIDTH))
        values = demand.values.copy()
        values[:, MOMENT_WIDTH] = 0.0
        demand = replace(demand, values=values)

    thickness = section.facts[keys.WALL_THICKNESS]
    slenderness = _LENGTH_FACTORS[wall.facts[keys.RESTRAINT]] * wall.facts[keys.WALL_HEIGHT] / thickness
    stocky = at_least(25 * thickness, least_span(wall)) and not at_least(slenderness, 32)
    for case, loads in with_point_loads(calc, section, demand):
        simple = _in_middle_third(section, loads) & stocky
        with calc.part(case=case):
            if simple.any():
                _simplified(calc, section, loads.rows(simple))
            # Tension without bending out of plane is all in the other direction's check.
            rest = ~simple & ((loads.values[:, AXIAL] > 0) | (loads.values[:, MOMENT_WIDTH] != 0))
            if rest.any():
                _by_section(calc, section, loads.rows(rest))


def _effective_height(calc: Calc, section: WallSection) -> Term:
    facts = section.wall.facts
    restraint, origin = facts[keys.RESTRAINT], facts.origin(keys.RESTRAINT).text
    factor = calc.input("k", _LENGTH_FACTORS[restraint], NUMBER, f"{restraint}, Table 11.5.3.2", origin)
    return factor * calc.given("lc", facts, keys.WALL_HEIGHT)


def _simplified(calc: Calc, section: WallSection, demand: Demand) -> None:
    calc.say("The resultant lies within the middle third of the thickness.")
    fc, thickness = calc.given("f'c", section.facts, FC), section.thickness(calc)
    area = calc.step("Ag", section.length(calc) * thickness, AREA, "gross area")
    nominal = 0.55 * fc * area * (1 - (_effective_height(calc, section) / (32 * thickness)) ** 2)
    strength = calc.step("Pn", nominal, FORCE, "nominal axial strength", "11.5.3.1")
    phi = calc.input("φ", 0.65, NUMBER, "compression controls", "21.2.2")
    capacity = calc.step("φPn", phi * strength, FORCE, "design axial strength")
    calc.verify(demand.term(calc, AXIAL), capacity, FORCE, "11.5.3", cases=demand.labels, note="simplified method")


def _by_section(calc: Calc, section: WallSection, demand: Demand) -> None:
    calc.require(_lacking_for_solver(section), steel.lacking_cover(section.facts))
    facts = section.facts
    thickness, height = section.thickness(calc), _effective_height(calc, section)
    slenderness = calc.step("klc/r", height / (_GYRATION * thickness), NUMBER, "slenderness", "6.2.5.1")
    moments = demand.values[:, MOMENT_WIDTH]
    if at_least(_SHORT, slenderness.value):
        _solve(calc, section, demand, moments)
        return

    stiffness = calc.pick(us=28_000, si=2350) if is_lightweight(facts) else calc.pick(us=57_000, si=4700)
    modulus = calc.step("Ec", stiffness * calc.root(calc.given("f'c", facts, FC)), STRESS, "modulus", "19.2.2.1")
    inertia = calc.step("Ig", section.length(calc) * thickness**3 / 12, INERTIA, "moment of inertia out of plane")
    buckling = PI**2 * 0.2 * modulus * inertia / (2 * height**2)
    critical = calc.step("Pc", buckling, FORCE, "critical load: no stiffness from bars, all load sustained", "6.6.4.4")
    magnifiable = demand.values[:, AXIAL] <= (1 - 1 / _MOST_MAGNIFIED) * 0.75 * critical.value
    if not magnifiable.all():
        calc.say("Second-order moments may exceed 1.4 times these, which are checked as they are.")
        _solve(calc, section, demand.rows(~magnifiable), moments[~magnifiable])
        calc.review("a slender wall: find its second-order moments by 6.7, 6.8 or 11.8", "11.8")
    if not magnifiable.any():
        return

    demand, first = demand.rows(magnifiable), len(calc.lines)
    axial, moment = greatest(demand.term(calc, AXIAL), 0.0), demand.term(calc, MOMENT_WIDTH)
    magnifier = calc.step("δ", 1 / (1 - axial / (0.75 * critical)), NUMBER, "moment magnifier, Cm = 1", "6.6.4.5.2")
    floor = axial * (calc.limit("0.6 in", "15 mm") + 0.03 * thickness)
    magnified = calc.step("Mc", magnifier * greatest(abs(moment), floor), MOMENT, "magnified moment", "6.6.4.5")
    steps = [line for line in calc.lines[first:] if isinstance(line, Step)]
    governing = _solve(calc, section, demand, np.copysign(magnified.value, moment.value))
    for step in steps:
        step.row = governing
