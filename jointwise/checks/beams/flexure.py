"""A beam's design moment strength against the analysis."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from jointwise.checks.beams.roles import all_sections, span_sections
from jointwise.checks.calc import Calc
from jointwise.checks.flexure.interaction import SOLVED, sketch_section, strain_phi, verify_interaction
from jointwise.checks.flexure.members import HOGGING, SAGGING, beam_section, in_span, lacking_beam
from jointwise.checks.flexure.solver import Section
from jointwise.checks.flexure.surface import Indices
from jointwise.checks.framing import clauses, clear_length, is_cantilever
from jointwise.checks.groups import at_rows, greatest_row
from jointwise.checks.member_forces import Stretch, lacking_forces, limits, require_force, stretches
from jointwise.checks.register import check
from jointwise.checks.reuse import per_element, per_group, reused
from jointwise.checks.terms import Term
from jointwise.model.facts import Facts, Missing, Need
from jointwise.model.forces import AXIAL, MOMENT_DEPTH, MOMENT_WIDTH, Array
from jointwise.model.members import Beam
from jointwise.model.units import FORCE, LENGTH, MOMENT, SLACK, SPAN

_SENSES = {"sagging": SAGGING, "hogging": HOGGING}
_NEGLIGIBLE = 1e-4  # of the bars' yield force: such an axial force is the noise of the analysis


@dataclass(frozen=True, eq=False)
class _Length:
    """The points of a stretch that have one section."""

    section: Facts
    solved: Section
    stretch: int
    points: list[int]


@per_element
def _lengths_of(
    calc: Calc, beam: Beam, layout: tuple[tuple[tuple[float, ...], tuple[Facts, ...]], ...]
) -> list[_Length]:
    """`layout` has each stretch's points and their sections.

    A quarter point has both the end's bars and the span's. A section that no station has takes the middle half.
    """
    clear, placed = clear_length(beam), {in_span(section) for _, sections in layout for section in sections}
    unplaced = [section for section in span_sections(beam) if section not in placed]
    found: dict[tuple[Facts, int], list[int]] = {}
    for number, (at, sections) in enumerate(layout):
        for point, (place, section) in enumerate(zip(at, sections, strict=True)):
            beyond_quarter = min(place, clear - place) - clear / 4
            outer = [section] if beyond_quarter < 1e-6 else []
            for each in dict.fromkeys([*outer, *((in_span(section), *unplaced) if beyond_quarter > -1e-6 else ())]):
                found.setdefault((each, number), []).append(point)
    return [_Length(each, beam_section(calc.aside(), each), number, points) for (each, number), points in found.items()]


def _lengths(calc: Calc, beam: Beam) -> list[_Length]:
    require_force(calc, beam, MOMENT_DEPTH)
    return _lengths_of(calc, beam, tuple((stretch.at, stretch.sections) for stretch in stretches(calc, beam)))


class _Demand(NamedTuple):
    """An entry for each beam."""

    point: Indices
    row: Indices
    moment: Array
    axial: Array  # the force at which the strength is taken
    ratio: Array


@per_group
def _worst(calc: Calc, beam: Beam, length: _Length, angle: float) -> _Demand:
    """Axial force counts where it lowers the strength, and not where it raises it."""
    stretch, curve = stretches(calc, beam)[length.stretch], length.solved.curve(angle)
    moments = stretch.force(MOMENT_DEPTH, length.points) * (1 if angle == SAGGING else -1)
    rows, plain = moments.shape[1], curve.design_without_axial
    moments = moments.reshape(-1, moments.shape[-1])
    (low, high), slight = limits(calc, beam, AXIAL)[length.stretch], _NEGLIGIBLE * curve.axial[0]
    weakened = (low < slight) | ((high > -slight) & (curve.design_moment(high) < plain))
    ratios, forces = moments / max(plain, 1e-9), np.zeros_like(moments)
    if weakened.any():
        axial = stretch.force(AXIAL, length.points).reshape(moments.shape)
        # Only a moment that would govern at the least strength is worth looking up.
        weakest = np.maximum(np.minimum(curve.least_design_moment(low, high), plain), 1e-9)
        highest = ratios.max(axis=0)
        chosen = weakened & ((moments >= highest * weakest * (1 - SLACK)) | (highest <= 0))
        strengths = curve.design_moment(axial[chosen])
        ratios[chosen] = moments[chosen] / np.maximum(np.minimum(strengths, plain), 1e-9)
        forces[chosen] = np.where(strengths < plain, axial[chosen], 0.0)
    worst = greatest_row(ratios)
    return _Demand(worst // rows, worst % rows, *(at_rows(each, worst) for each in (moments, forces, ratios)))


def has_third_to_spare(calc: Calc, beam: Beam, section: Facts, angle: float) -> bool:
    """Whether the analysis shows that this section is at least a third stronger than it need be."""
    try:
        lengths = [length for length in _lengths(calc, beam) if length.section == section]
    except Missing:
        calc.say("without forces it cannot be shown that the steel is a third more than is needed")
        return False
    return all(calc.holds(_worst(calc, beam, length, angle).ratio <= 0.75) for length in lengths)


def _strength_with_axial(calc: Calc, section: Facts, angle: float, axial: Array) -> Term:
    solved = beam_section(calc, section)
    sketch_section(calc, solved)
    calc.input("Pu", axial, FORCE, "axial force, compression positive", "analysis")
    design = np.maximum(solved.curve(angle).design_moment(axial), 0.0)
    return calc.input("φMn", design, MOMENT, "design strength with that force", SOLVED)


@reused
def _strength(calc: Calc, section: Facts, angle: float) -> Term:
    solved = beam_section(calc, section)
    sketch_section(calc, solved)
    curve = solved.curve(angle)
    calc.input("c", curve.at(curve.depth, 0.0), LENGTH, "depth of the neutral axis", SOLVED)
    nominal = calc.input("Mn", float(curve.nominal_moment(0.0)), MOMENT, "nominal strength", SOLVED)
    phi = strain_phi(calc, solved, curve.at(curve.strain, 0.0))
    return calc.step("φMn", phi * nominal, MOMENT, "design strength")


@per_element
def lacking_sections(calc: Calc, beam: Beam) -> list[Need]:
    return [need for section in all_sections(beam) for need in lacking_beam(section)]


@check("beam.flexure", Beam, "Moment strength of a beam", clauses("9.5.2", "10.2"))
def flexure(calc: Calc, beam: Beam) -> None:
    calc.require(lacking_sections(calc, beam), lacking_forces(calc, beam))
    lengths, found = _lengths(calc, beam), stretches(calc, beam)
    highest: Any = 0.0
    for name, angle in _SENSES.items():
        with calc.part(name):
            demands = [_worst(calc, beam, length, angle) for length in lengths]
            number = calc.common(greatest_row(np.array([each.ratio for each in demands])))
            length, demand = lengths[number], demands[number]
            if calc.holds(demand.axial != 0):
                strength = _strength_with_axial(calc, length.section, angle, demand.axial)
            else:
                strength = _strength(calc, length.section, angle)
            stretch = found[length.stretch]
            calc.input("x", np.array(stretch.at)[length.points][demand.point], SPAN, "from the first face", "geometry")
            moment = calc.input("Mu", np.maximum(demand.moment, 0.0), MOMENT, f"{name} moment", "analysis")
            calc.verify(moment, strength, MOMENT, cases=stretch.labels, rows=demand.row)
            highest = np.maximum(highest, demand.ratio)
    for length in lengths:
        _verify_combined(calc, beam, length, highest)
    if not (_span_is_known(beam, found) or is_cantilever(beam)):
        with calc.part("span"):
            calc.review("the forces are known only near the ends; give stations within the span to check it")


def _span_is_known(beam: Beam, known: list[Stretch]) -> bool:
    if any(each.curved for each in known):
        return True
    clear = clear_length(beam)
    return any(abs(at - clear / 2) < clear / 5 for each in known for at in each.stations)


@lru_cache(maxsize=4096)
def _side_limits(solved: Section) -> tuple[float, float]:
    """The lesser sideways φMn, and the tension up to which both senses keep some strength in the beam's plane."""
    sideways = min(solved.curve(angle).design_without_axial for angle in (np.pi / 2, -np.pi / 2))
    curves = [solved.curve(angle) for angle in (SAGGING, HOGGING)]
    return sideways, max(float((curve.phi * curve.axial)[(curve.moment > 0).argmax()]) for curve in curves)


def _verify_combined(calc: Calc, beam: Beam, length: _Length, in_plane: Array) -> None:
    """Sideways bending and large axial force, where adding the ratios does not show that they are harmless."""
    solved, (sideways, most_tension) = length.solved, _side_limits(length.solved)
    (low, high), (left, right) = (limits(calc, beam, each)[length.stretch] for each in (AXIAL, MOMENT_WIDTH))
    remaining = 1 - np.fmin(low, 0.0) / most_tension if most_tension < 0 else 1.0
    side = np.maximum(-left, right) / np.maximum(sideways * remaining, 1e-9)
    loaded = (low < min(most_tension, -1.0)) | (high > solved.axial_limit / 2)
    if calc.holds(((side > 0.01) & (side + in_plane > 1)) | loaded):
        with calc.part("combined"):
            stretch = stretches(calc, beam)[length.stretch]
            loads = np.nan_to_num(stretch.loads(length.points))
            verify_interaction(calc, solved, loads, stretch.labels * len(length.points), key=length)
