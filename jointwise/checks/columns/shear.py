"""A column's shear: that of the analysis and, in a frame that may yield, that which its end moments can cause."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from jointwise.checks.calc import Calc
from jointwise.checks.columns.detailing import end_length
from jointwise.checks.flexure.interaction import SOLVED
from jointwise.checks.flexure.members import column_bars, column_outline, column_section, lacking_column, overall
from jointwise.checks.flexure.solver import Section
from jointwise.checks.flexure.surface import Indices
from jointwise.checks.framing import cite, clauses, clear_length, distinct, end_sections, is_special, resists_sway
from jointwise.checks.groups import at_rows, greatest_row
from jointwise.checks.hoops import Hoops, hoop_zone, hoops_of, lacking_zones, span_hoops
from jointwise.checks.joints.moments import beams_moment
from jointwise.checks.member_forces import Stretch, all_labels, extremes, lacking_forces, require_force, stretches
from jointwise.checks.member_shear import Web, resistance, verify_nominal_sway, verify_stirrups
from jointwise.checks.register import check
from jointwise.checks.reuse import per_element, per_group, reused
from jointwise.checks.shapes import column_sides, is_round, lacking_size
from jointwise.checks.splices import clear_term
from jointwise.checks.terms import Term, least, term
from jointwise.model.facts import Facts, Missing, Need
from jointwise.model.forces import AXIAL, SHEAR_DEPTH, SHEAR_WIDTH, Array
from jointwise.model.joints import ColumnEnd, Joint
from jointwise.model.members import Column
from jointwise.model.units import FORCE, MOMENT, NUMBER, at_least
from jointwise.model.vocabulary.detailing import SDC
from jointwise.model.vocabulary.sections import FC

_SHEARS = (SHEAR_DEPTH, SHEAR_WIDTH)


@lru_cache(maxsize=4096)
def _web(hoops: Hoops, axis: int, special: bool) -> Web:
    section = hoops.section
    sizes, bars, gross = overall(section), column_bars(section), column_outline(section).area
    places = [(bar.x if axis else bar.y, bar.area) for bar in bars]
    # ρw counts the bars over two-thirds of the depth from the compressed face.
    steel = min(sum(area for at, area in places if sign * at > sizes[axis] / 6) for sign in (1, -1))
    if is_round(section):
        ring = Hoops(section, hoops.bar, hoops.spacing, (2, 2), hoops.name, hoops.origin)
        return Web(ring, axis, sizes[0], 0.8 * sizes[0], gross, steel, special)
    reach = min(max((sign * at for at, _ in places), default=0.0) for sign in (1, -1))
    return Web(hoops, axis, sizes[1 - axis], sizes[axis] / 2 + reach, gross, steel, special)


def _greatest_moment(solved: Section, axis: int, axial: tuple[Array, Array], probable: bool) -> tuple[Array, Array]:
    """In either sense, and the axial force that gives it."""
    ahead, behind = (solved.curve((axis / 2 + half) * math.pi, probable=probable) for half in (0, 1))
    found = ahead.greatest_moment(*axial)
    if behind is not ahead:
        other = behind.greatest_moment(*axial)
        found = tuple(np.where(other[0] > found[0], other, found))
    return found


def _share(joint: Joint, own: ColumnEnd, angle: float) -> float:
    """Of the beams' moment: by stiffness, but at least half. All of it where the other column cannot be relied on."""
    stiffnesses = []
    for column in sorted(joint.columns, key=lambda column: column is not own):
        height = column.storeys[round(angle / (math.pi / 2)) % 2]
        if height is None or lacking_size(column.section):
            return 1.0
        depth, width = column_sides(column.section)
        along = math.cos(angle - column.turn) ** 2
        stiffnesses.append(depth * width * (depth**2 * along + width**2 * (1 - along)) / height)
    return max(stiffnesses[0] / sum(stiffnesses), 0.5)


@per_element
def _beams_limit(calc: Calc, column: Column, axis: int, mark: int) -> Term | None:
    """The most that the beams can put on this end. None where they set no limit, or are not known."""
    end = column.ends[mark - 1]
    if not (end.joint and isinstance(end.in_joint, ColumnEnd)) or end.joint.oddities:
        return None
    angle = end.in_joint.turn - axis * math.pi / 2
    beams = tuple((beam.section, math.cos(beam.angle - angle)) for beam in end.joint.beams if not beam.confines_only)
    if max((abs(component) for _, component in beams), default=0.0) < 0.5:
        return None
    try:
        return _shared_moment(calc, beams, _share(end.joint, end.in_joint, angle), mark)
    except Missing:
        calc.say("the beams' strength is not known, so it does not limit this end")
        return None


@reused
def _shared_moment(calc: Calc, beams: tuple[tuple[Facts, float], ...], share: float, mark: int) -> Term:
    sense = max((1, -1), key=lambda sense: beams_moment(calc.aside(), beams, sense, True).value)
    moment = beams_moment(calc, beams, sense, True)
    part = calc.input(f"k{mark}", share, NUMBER, "this column's share: by stiffness, and at least half", "geometry")
    return calc.step(f"Mb{mark}", part * moment, MOMENT, "the most that the beams put on this end")


@dataclass(frozen=True, eq=False)
class _Sway:
    shear: Term  # Ve
    at_nominal: Any  # the shear with the column's own Mn at both ends


def _sway_shear(
    calc: Calc, column: Column, axis: int, axial: tuple[Array, Array], clear: float, special: bool
) -> _Sway:
    moments, nominal = [], 0.0
    known: dict[Facts, tuple[Term, Any]] = {}
    for mark, end in enumerate(column.ends, start=1):
        section = column.sections[1 - mark]
        if end.restraint == "free":
            continue
        if section not in known:
            solved = column_section(calc, section)
            value, force = _greatest_moment(solved, axis, axial, special)
            calc.input(f"P{mark}", force, FORCE, "within the range of Pu, the force of greatest strength", SOLVED)
            symbol, origin = ("Mpr", f"{SOLVED} at 1.25 fy") if special else ("Mn", SOLVED)
            strength = calc.input(f"{symbol},c{mark}", value, MOMENT, "the column's strength at that force", origin)
            known[section] = strength, _greatest_moment(solved, axis, axial, False)[0] if special else value
        strength, limit = known[section][0], _beams_limit(calc, column, axis, mark) if special else None
        nominal = nominal + known[section][1]
        formula = strength if limit is None else least(strength, limit)
        moments.append(calc.step(f"M{mark}", formula, MOMENT, "moment at the " + ("foot" if mark == 1 else "head")))
    both = moments[0] + moments[1] if len(moments) == 2 else moments[0] if moments else term(0, MOMENT)
    shear = calc.step("Ve", both / clear_term(calc, clear), FORCE, "shear from the end moments", calc.clause)
    return _Sway(shear, nominal / clear)


@dataclass(frozen=True)
class _Plan:
    clear: float
    # For each axis: whether its end moments set a shear, and each set of hoops with whether any of it lies within lo.
    yields: dict[int, bool]
    webs: dict[int, list[tuple[Web, bool]]]
    biaxial: bool


@per_element
def _plan(calc: Calc, column: Column) -> _Plan:
    clear, longest, sections = clear_length(column), clear_length(column, min), end_sections(column)
    scratch, special = calc.aside(), is_special(calc, column)
    short = any(not at_least(hoop_zone(each), end_length(scratch, each, term(longest)).value) for each in sections)
    zones = dict.fromkeys(span_hoops(column, longest), short) | dict.fromkeys(map(hoops_of, sections), True)
    return _Plan(
        clear,
        {axis: _yields(calc, column, axis, clear) for axis in column.axes},
        {axis: [(_web(hoops, axis, special), within) for hoops, within in zones.items()] for axis in column.axes},
        calc.code == "aci318-19" and not is_round(sections[0]),
    )


@per_element
def _lacking(calc: Calc, column: Column) -> list[Need]:
    return [need for section in distinct(column.sections) for need in lacking_column(section)] + lacking_zones(column)


def _yields(calc: Calc, column: Column, axis: int, clear: float) -> bool:
    """Whether 18.7.6, 18.4.3.1 or, for a short column, 18.3.3 asks for the shear of the end moments."""
    if calc.basis.frame != "ordinary":
        return resists_sway(column)
    short = at_least(5 * max(overall(section)[axis] for section in column.sections), clear)
    return resists_sway(column) and short and calc.basis.options.get(SDC) != "A"


@per_group
def _peak(calc: Calc, column: Column, axis: int) -> tuple[Array, Indices]:
    """The greatest shear along the axis, and its row among those of all the stretches."""
    require_force(calc, column, _SHEARS[axis])
    found = stretches(calc, column)
    shears = np.concatenate([abs(stretch.force(_SHEARS[axis])).max(axis=0) for stretch in found])
    return shears.max(axis=0), greatest_row(shears)


@check("column.shear", Column, "Shear strength of a column", clauses("10.5.3", "11.1"))
def shear(calc: Calc, column: Column) -> None:
    if is_special(calc, column):
        calc.clause = cite(calc, "18.7.6", "21.6.5")
    calc.require(_lacking(calc, column), lacking_forces(calc, column))
    found, plan = stretches(calc, column), _plan(calc, column)
    axial = extremes(calc, column, AXIAL)
    calc.input("Pu,min", axial[0], FORCE, "least axial force", "analysis")
    calc.input("Pu,max", axial[1], FORCE, "greatest axial force", "analysis")
    strengths = {}
    for axis in column.axes:
        with calc.part(column.directions[axis]):
            strengths[axis] = _verify_along(calc, column, plan, axis, axial)
    if plan.biaxial and len(strengths) == 2:
        shares = [_peak(calc, column, axis)[0] / np.maximum(strengths[axis], 1.0) for axis in (0, 1)]
        if calc.holds(np.minimum(*shares) > 0.5):
            for stretch in found:
                _verify_biaxial(calc, stretch, [strengths[0], strengths[1]])


def _verify_along(calc: Calc, column: Column, plan: _Plan, axis: int, axial: tuple[Array, Array]) -> Any:
    """Gives the least φVn."""
    special, weakest = is_special(calc, column), np.array(math.inf)
    rows: Indices | None
    peak, rows = _peak(calc, column, axis)
    cases = all_labels(calc, column)
    demand = calc.input("Vu", peak, FORCE, "greatest shear", "analysis")
    sway = _sway_shear(calc, column, axis, axial, plan.clear, special) if plan.yields[axis] else None
    probable = sway if special else None
    if probable and calc.holds(probable.shear.value >= peak):
        demand, cases, rows = probable.shear, ["probable moments"], None
    for web, within_lo in plan.webs[axis]:
        unloaded = np.logical_not(at_least(axial[0], web.gross_area * web.hoops.section[FC] / 20))
        concrete = not (
            within_lo and probable and calc.holds(unloaded & at_least(2 * probable.shear.value, demand.value))
        )
        strength = resistance(
            calc, web, axial[0] if concrete else None, concrete, probable.at_nominal if probable else 0.0
        )
        calc.verify(demand, strength.design, FORCE, cases=cases, rows=rows, note=web.hoops.name)
        verify_stirrups(calc, demand, strength, demand.value > strength.phi.value * strength.concrete.value / 2)
        weakest = np.minimum(weakest, strength.design.value)
        if sway and not special:
            verify_nominal_sway(calc, sway.shear, strength.design)
    return weakest


def _verify_biaxial(calc: Calc, stretch: Stretch, strengths: list[Any]) -> None:
    """22.5.1.10 and 22.5.1.11."""
    shears = [abs(np.concatenate(stretch.force(component))) for component in _SHEARS]
    ratios = [shear / strength for shear, strength in zip(shears, strengths, strict=True)]
    sums = np.where(np.minimum(*ratios) > 0.5, ratios[0] + ratios[1], 0.0)
    if calc.holds(sums.any(axis=0)):
        worst = greatest_row(sums)
        with calc.part("biaxial"):
            first, second = (
                calc.input(f"Vu{mark}", at_rows(shears[mark - 1], worst), FORCE, "shear", "analysis")
                / calc.input(f"φVn{mark}", strengths[mark - 1], FORCE, "strength along that axis", "as above")
                for mark in (1, 2)
            )
            cases = stretch.labels
            calc.verify(first + second, 1.5, NUMBER, "22.5.1.11", cases=cases, rows=worst % len(cases))
