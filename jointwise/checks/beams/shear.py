"""A beam's shear: that of the analysis and, in a frame that may yield, that which its end moments can cause."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from jointwise.checks.beams.diagrams import Diagram, gravity_diagram, greatest_shears
from jointwise.checks.beams.flexure import lacking_sections
from jointwise.checks.beams.roles import all_sections, span_sections
from jointwise.checks.beams.stirrups import verify_leg_spacing
from jointwise.checks.calc import NEEDS_FORCES, Calc
from jointwise.checks.flexure.interaction import SOLVED
from jointwise.checks.flexure.members import HOGGING, SAGGING, beam_section, in_span
from jointwise.checks.flexure.solver import Section
from jointwise.checks.flexure.surface import Indices
from jointwise.checks.framing import cite, clauses, clear_length, is_special, resists_sway
from jointwise.checks.hoops import Hoops, hoop_zone, hoops_of, lacking_zones, span_hoops
from jointwise.checks.member_forces import all_labels, extremes, is_analysed, lacking_forces, require_force
from jointwise.checks.member_shear import Web, resistance, verify_nominal_sway, verify_stirrups
from jointwise.checks.register import check
from jointwise.checks.reuse import per_element, reused
from jointwise.checks.shapes import is_lightweight, steel_depth
from jointwise.checks.splices import clear_term
from jointwise.checks.terms import Term, greatest, term
from jointwise.model.facts import Facts, Missing, Need
from jointwise.model.forces import AXIAL, SHEAR_DEPTH, Array
from jointwise.model.members import Beam
from jointwise.model.units import FORCE, MOMENT, SPAN, at_least
from jointwise.model.vocabulary.detailing import GRAVITY_LOAD
from jointwise.model.vocabulary.sections import BOTTOM, DEPTH, FC, TOP, WIDTH

_LIGHTEST_CONCRETE = 12e3  # N/m³: an analysis with less load than this on the web has not put gravity on the beam
# Of Ag f'c: smaller axial forces are not counted.
_LEAST_TENSION, _LEAST_COMPRESSION = 1e-4, 0.01
_SAME_LOAD, _AS_STRONG = 1.01, 0.97
_resistance = reused(resistance)


@dataclass(frozen=True)
class _Zone:
    name: str
    start: float  # from the first joint face
    end: float
    web: Web
    hinge: bool
    needs_least_from: float  # φ times this is the shear above which 9.6.3.1 asks for Av,min


@dataclass(frozen=True)
class _Plan:
    clear: float
    zones: list[_Zone]
    unhooped: tuple[float, float]  # from and to
    squash: float  # Ag f'c
    least_load: float


@dataclass(frozen=True, eq=False)
class _Sway:
    """The shear that the end moments cause with the first end hogging, and with it sagging."""

    forwards: Term
    backwards: Term
    clear: Term
    moments: tuple[Any, ...]  # hogging and sagging at the start, then at the end


class _Peak(NamedTuple):
    """The analysis's greatest shear in a zone."""

    shear: Array
    row: Indices
    labels: list[str]


@lru_cache(maxsize=4096)
def _web(hoops: Hoops, section: Facts, special: bool) -> Web:
    halves = [half for half in (TOP, BOTTOM) if section[half].bars] or [BOTTOM]
    depth, steel = min(steel_depth(section, half) for half in halves), min(section[half].area for half in halves)
    return Web(hoops, 0, section[WIDTH], depth, section[WIDTH] * section[DEPTH], steel, special)


@per_element
def _plan(calc: Calc, beam: Beam) -> _Plan:
    def zone(name: str, start: float, end: float, hoops: Hoops, section: Facts, hinge: bool) -> _Zone:
        web = _web(hoops, section, is_special(calc, beam))
        root = calc.root(term(section[FC])).value * (0.75 if is_lightweight(section) else 1.0)
        return _Zone(name, start, end, web, hinge, calc.pick(us=1, si=0.083) * root * web.width * web.depth)

    clear, zones, stops, hooped, short = clear_length(beam), [], [], [], False
    for side, name in enumerate(("start", "end")):
        section = beam.sections[-side]
        hinge, given = min(2 * section[DEPTH], clear), hoop_zone(section)
        if beam.ends[side].restraint == "free":
            given = hinge = 0.0
        else:
            length = max(hinge, min(given, clear / 2))
            extent = (clear - length, clear) if side else (0.0, length)
            zones.append(zone(name, *extent, hoops_of(section), section, True))
        # Hoops that run throughout end nowhere, but the concrete counts again beyond the hinges.
        stops.append(hinge if at_least(2 * given, clear) else given)
        hooped.append(given)
        short = short or not at_least(stops[-1], hinge)
    if sum(stops) < clear:
        zones += [
            zone("span", stops[0], clear - stops[1], hoops, in_span(hoops.section), short)
            for hoops in span_hoops(beam, clear)
        ]
    area, fc = beam.sections[0][WIDTH] * beam.sections[0][DEPTH], beam.sections[0][FC]
    return _Plan(clear, zones, (hooped[0], clear - hooped[1]), area * fc, _LIGHTEST_CONCRETE * area * clear)


def _sway_shear(
    calc: Calc, sections: tuple[Facts | None, Facts | None], clear: float, probable: bool, compression: Array | None
) -> _Sway:
    """A pinned end, whose section is None, has no moment. Compression raises the strengths."""
    symbol, moments = "Mpr" if probable else "Mn", []
    if compression is not None:
        calc.input("Pu,max", compression, FORCE, "the strengths are the greatest up to this compression", "analysis")
    for mark, (section, place) in enumerate(zip(sections, ("start", "end"), strict=True), start=1):
        solved = section and beam_section(calc, section)
        for sign, angle, name in (("h", HOGGING, "hogging"), ("s", SAGGING, "sagging")):
            most = 0.0 if compression is None else compression
            value = solved.curve(angle, probable=probable).greatest_moment(0.0, most)[0] if solved else 0.0
            origin = (SOLVED + " at 1.25 fy" * probable) if solved else "pinned"
            moments.append(calc.input(f"{symbol},{sign}{mark}", value, MOMENT, f"{name} strength, {place}", origin))
    length = clear_term(calc, clear)
    return _Sway(
        calc.step("VE1", (moments[0] + moments[3]) / length, FORCE, "from the end moments, the start hogging"),
        calc.step("VE2", (moments[1] + moments[2]) / length, FORCE, "from the end moments, the end hogging"),
        length,
        tuple(moment.value for moment in moments),
    )


_unloaded_sway_shear = reused(_sway_shear)


def _capacity_shear(calc: Calc, zone: _Zone, sway: _Sway, gravity: Diagram | Term) -> tuple[Term, Any]:
    """Ve in the zone, and the part of it that the earthquake causes. `gravity` is a diagram, or wu."""
    if isinstance(gravity, Term):
        start = calc.input("x1", zone.start, SPAN, "where the zone starts", "geometry")
        end = calc.input("x2", zone.end, SPAN, "where it ends", "geometry")
        up = calc.step("Vg1", gravity * (sway.clear / 2 - start), FORCE, "gravity shear at its start")
        down = calc.step("Vg2", gravity * (end - sway.clear / 2), FORCE, "gravity shear at its end, reversed")
    else:
        low, high = gravity.within(zone.start, zone.end)
        origin = "analysis, less the shear of its end moments"
        up = calc.input("Vg1", high, FORCE, "greatest gravity shear in the zone", origin)
        down = calc.input("Vg2", -low, FORCE, "likewise, reversed", origin)
    forwards, backwards = sway.forwards + up, sway.backwards + down
    shear = calc.step("Ve", greatest(forwards, backwards), FORCE, "design shear")
    return shear, np.where(forwards.value >= backwards.value, sway.forwards.value, sway.backwards.value)


@per_element
def _declared_load(calc: Calc, beam: Beam) -> Term | None:
    if not (loaded := [section for section in beam.sections if GRAVITY_LOAD in section]):
        return None
    return calc.given("wu", max(loaded, key=lambda each: each[GRAVITY_LOAD]), GRAVITY_LOAD, "factored gravity load")


@per_element
def _lacking(calc: Calc, beam: Beam) -> list[Need]:
    return lacking_sections(calc, beam) + lacking_zones(beam)


def _axial_range(calc: Calc, beam: Beam, squash: float) -> tuple[Any, Any]:
    try:
        low, high = extremes(calc, beam, AXIAL)
    except Missing:
        return 0.0, 0.0
    return low * (abs(low) > _LEAST_TENSION * squash), high * (high > _LEAST_COMPRESSION * squash)


@check("beam.shear", Beam, "Shear strength of a beam", clauses("9.5.3", "11.1"))
def shear(calc: Calc, beam: Beam) -> None:
    special = is_special(calc, beam)
    yields = special or (calc.basis.frame == "intermediate" and resists_sway(beam))
    if special:
        calc.clause = cite(calc, "18.6.5", "21.5.4")
    declared = _declared_load(calc, beam) if yields else None
    calc.require(_lacking(calc, beam), lacking_forces(calc, beam) if declared is None else [])
    plan = _plan(calc, beam)
    peaks: Sequence[_Peak | None] = [None] * len(plan.zones)
    if is_analysed(calc, beam):
        require_force(calc, beam, SHEAR_DEPTH)
        labels = all_labels(calc, beam)
        lengths = tuple((zone.start, zone.end) for zone in plan.zones)
        peaks = [_Peak(*found, labels) for found in greatest_shears(calc, beam, lengths)]
    lowest, highest = _axial_range(calc, beam, plan.squash)

    sway, gravities = None, _gravities(calc, beam, declared, plan) if yields else []
    if gravities:
        first, last = (None if beam.ends[side].restraint == "bearing" else beam.sections[-side] for side in (0, 1))
        if calc.holds(highest > 0):
            sway = _sway_shear(calc, (first, last), plan.clear, special, highest)
        else:
            sway = _unloaded_sway_shear(calc, (first, last), plan.clear, special, None)
    elif yields:
        with calc.part():
            raise Missing(beam.sections[0].need(GRAVITY_LOAD))
    loads: list[Diagram | Term | None] = [*gravities] if gravities else [None]
    for (zone, peak), gravity in product(zip(plan.zones, peaks, strict=True), loads):
        with calc.part(zone.name):
            _verify_zone(calc, zone, peak, sway, gravity, lowest, plan.squash)
    if special and sway and not at_least(*plan.unhooped):
        _review_span_hinge(calc, beam, plan, sway, gravities, highest)


def _verify_zone(
    calc: Calc,
    zone: _Zone,
    peak: _Peak | None,
    sway: _Sway | None,
    gravity: Diagram | Term | None,
    lowest: Any,
    squash: float,
) -> None:
    """`lowest` is the least compression, and `squash` is Ag f'c."""
    special, demand, cases, rows, quake = zone.web.special, term(0, FORCE), [""], None, 0.0
    if peak:
        demand = calc.input("Vu", peak.shear, FORCE, "greatest shear in the zone", "analysis")
        cases, rows = peak.labels, peak.row
    if sway and gravity is not None:
        capacity_shear, quake = _capacity_shear(calc, zone, sway, gravity)
        if special and (not peak or calc.holds(capacity_shear.value >= demand.value)):
            demand, cases, rows = capacity_shear, ["probable moments"], None
    unloaded = np.logical_not(at_least(lowest, squash / 20))
    concrete = not (special and zone.hinge and calc.holds(unloaded & (quake > 0) & at_least(2 * quake, demand.value)))
    if concrete and calc.holds(lowest < 0):
        strength = resistance(calc, zone.web, lowest)
    else:
        strength = _resistance(calc, zone.web, None, concrete)
    needs_least = demand.value > strength.phi.value * zone.needs_least_from
    calc.verify(demand, strength.design, FORCE, cases=cases, rows=rows)
    verify_stirrups(calc, demand, strength, needs_least)
    verify_leg_spacing(calc, zone.web.hoops, demand, strength, needs_least)
    if sway and not special:
        verify_nominal_sway(calc, capacity_shear, strength.design)
    if not peak:
        raise Missing(NEEDS_FORCES)


def _gravities(calc: Calc, beam: Beam, declared: Term | None, plan: _Plan) -> list[Diagram | Term]:
    """Both wu and the analysis's gravity, if that is heavier: the lighter load may be the one that takes Vc away."""
    shown = gravity_diagram(calc, beam, plan.clear, plan.least_load) if is_analysed(calc, beam) else None
    if declared is None or shown is None:
        return [each for each in (declared, shown) if each is not None]
    if calc.holds(np.maximum(shown.high[0], -shown.low[-1]) <= _SAME_LOAD * declared.value * plan.clear / 2):
        return [declared]
    calc.say("the analysis shows more gravity load than wu, so Ve is worked out with each")
    return [declared, shown]


def _review_span_hinge(
    calc: Calc, beam: Beam, plan: _Plan, sway: _Sway, gravities: list[Diagram | Term], compression: Any
) -> None:
    if any(calc.holds(_gravity_moves_hinge(plan, sway, gravity)) for gravity in gravities):
        note = "gravity moves the sagging hinge beyond the hoop zone; hoops must run 2h each side of it"
    elif any(_span_yields(calc, beam, plan, sway, gravity, compression) for gravity in gravities):
        note = "the span's bars yield before the ends reach Mpr; hoops must run 2h each side of that hinge"
    else:
        return
    with calc.part("hinge"):
        calc.review(note, cite(calc, "18.6.4.1(b)", "21.5.3.1(b)"))


def _gravity_moves_hinge(plan: _Plan, sway: _Sway, gravity: Diagram | Term) -> Any:
    """Where gravity shear still exceeds the earthquake's beyond the hoops, the sagging hinge forms in the span."""
    start, end = plan.unhooped
    if isinstance(gravity, Term):
        low, high = gravity.value * (plan.clear / 2 - end), gravity.value * (plan.clear / 2 - start)
    else:
        low, high = gravity.within(start, end)
    return (high > sway.backwards.value) | (-low > sway.forwards.value)


@per_element
def _curtailed(calc: Calc, beam: Beam) -> list[Section]:
    """The sections of the middle half, unless the beam has one section throughout."""
    return [beam_section(calc.aside(), each) for each in span_sections(beam)] if len(all_sections(beam)) > 1 else []


def _span_yields(calc: Calc, beam: Beam, plan: _Plan, sway: _Sway, gravity: Diagram | Term, compression: Any) -> bool:
    """Whether sway and gravity exceed the Mpr of the middle half, within 2h of where there are no hoops."""
    if not (sections := _curtailed(calc, beam)):
        return False
    clear, reach = plan.clear, 2 * beam.sections[0][DEPTH]
    places = np.linspace(max(clear / 4, plan.unhooped[0] - reach), min(3 * clear / 4, plan.unhooped[1] + reach), 13)
    along = places[:, None]
    simple = [gravity.value * along * (clear - along) / 2] if isinstance(gravity, Term) else gravity.moments(places)
    start_hogging, start_sagging, end_hogging, end_sagging = sway.moments
    forwards = -start_hogging + (start_hogging + end_sagging) * along / clear
    backwards = start_sagging - (start_sagging + end_hogging) * along / clear
    moments = np.concatenate([line + each for line in (forwards, backwards) for each in simple])
    senses = (
        (SAGGING, moments.max(axis=0), np.maximum(start_sagging, end_sagging)),
        (HOGGING, -moments.min(axis=0), np.maximum(start_hogging, end_hogging)),
    )
    for solved, (angle, moment, at_ends) in product(sections, senses):
        strength = solved.curve(angle, probable=True).greatest_moment(0.0, compression)[0]
        # A span as strong as the ends yields only if gravity moves the hinge; other bars change Mpr a little.
        if calc.holds(strength < np.minimum(moment, _AS_STRONG * at_ends)):
            return True
    return False
