"""Axial force with bending about both axes, written on a sheet."""

import math
from collections.abc import Hashable, Sequence
from functools import lru_cache, partial
from typing import Any

import numpy as np

from jointwise.checks.calc import OLDER_EDITIONS, Calc
from jointwise.checks.flexure.solver import PHI_TENSION, Section
from jointwise.checks.groups import at_rows
from jointwise.checks.reuse import reused
from jointwise.checks.terms import Term, greatest, least, sqrt
from jointwise.model.forces import AXIAL, MOMENT_DEPTH, MOMENT_WIDTH, Array
from jointwise.model.units import AREA, FORCE, MOMENT, NUMBER, STRESS

SOLVED = "section analysis"


@lru_cache(maxsize=1024)
def _drawing(section: Section) -> dict[str, Any]:
    return {"outline": section.outline.points, "bars": [(bar.x, bar.y, bar.diameter) for bar in section.bars]}


def sketch_section(calc: Calc, section: Section) -> None:
    """`outline` is a list of rings of (x, y), holes after the first; `bars` is a list of (x, y, diameter)."""
    calc.sketch("section", **_drawing(section))


def _diagram(section: Section, loads: Array, row: int) -> dict[str, Any]:
    """The surface cut by the plane of the governing load, as lists of (M, P) from tension to compression.

    `nominal` and `design` are its curves, `demand` the governing load, and `others` the loads in that plane.
    """
    axial, depthwise, widthwise = loads[:, AXIAL], loads[:, MOMENT_DEPTH], loads[:, MOMENT_WIDTH]
    turn = math.atan2(widthwise[row], depthwise[row])
    curve = section.curve(turn)
    sweep = np.linspace(-math.pi / 2, math.pi / 2, 121)
    forces = np.sin(sweep) * np.where(sweep < 0, max(-curve.axial[0], 1.0), section.squash_load)
    moments = np.cos(sweep) * abs(curve.moment).max()
    found = section.strength(forces, moments * math.cos(turn), moments * math.sin(turn))
    sizes = np.hypot(depthwise, widthwise)
    in_plane = depthwise * math.cos(turn) + widthwise * math.sin(turn) >= 0.995 * sizes

    def points(moment: Array, force: Array) -> list[tuple[float, float]]:
        return list(zip(moment.tolist(), force.tolist(), strict=True))

    return {
        "nominal": points(moments / found.nominal_ratio, forces / found.nominal_ratio),
        "design": points(moments / found.utilization, forces / found.utilization),
        "demand": (float(sizes[row]), float(axial[row])),
        "others": points(sizes[in_plane], axial[in_plane]),
    }


@reused
def axial_limit(calc: Calc, section: Section) -> Term:
    """φPn,max."""
    clause = "10.3.6" if calc.code in OLDER_EDITIONS else "22.4.2"
    fc = calc.input("f'c", section.fc, STRESS, "concrete strength", "section")
    fy = calc.input("fy", section.squash_stress, STRESS, "yield strength of the bars", "section")
    gross = calc.input("Ag", section.outline.area, AREA, "gross area", "section")
    steel = calc.input("Ast", section.steel_area, AREA, "area of the bars", "section")
    squash = calc.step("Po", 0.85 * fc * (gross - steel) + fy * steel, FORCE, "strength without bending", clause)
    kind = "a spiral" if section.spiral else "ties"
    phi = calc.input("φc", section.phi_compression, NUMBER, f"φ in compression, with {kind}", "21.2")
    return calc.step("φPn,max", phi * section.axial_share * squash, FORCE, "greatest design axial strength", clause)


def strain_phi(calc: Calc, section: Section, strain: Any) -> Term:
    net = calc.input("εt", strain, NUMBER, "strain of the farthest bar, counted up to 0.02", SOLVED)
    low = calc.input("εty", section.strain_limits[0], NUMBER, "compression controls up to", "21.2")
    high = calc.input("εtc", section.strain_limits[1], NUMBER, "tension controls from", "21.2")
    start = section.phi_compression
    rising = start + round(PHI_TENSION - start, 2) * (net - low) / (high - low)
    return calc.step("φ", least(greatest(rising, start), PHI_TENSION), NUMBER, "strength reduction factor", "21.2")


def verify_interaction(
    calc: Calc,
    section: Section,
    loads: Array,
    labels: Sequence[str],
    clause: str = "",
    origin: str = "analysis",
    *,
    key: Hashable = None,
) -> None:
    """`loads` are factored forces by (row, 6) or (row, 6, element); `labels` name the rows.

    `key` tells these loads from any others of the check and section, so that a divided group need not solve them again.

    The ratio is the load over the design strength at the same eccentricities. The sketch "interaction" has one value,
    `diagram`: a function without arguments that gives what `_diagram` describes.
    """
    loads = loads.reshape(len(loads), 6, -1)
    solve = partial(section.governing, loads[:, AXIAL], loads[:, MOMENT_DEPTH], loads[:, MOMENT_WIDTH])
    found = solve() if key is None else calc.group.remember((calc.check, section, key), solve)
    load = at_rows(loads, found.row)
    verify = partial(calc.verify, clause=clause, cases=labels, rows=found.row)
    sketch_section(calc, section)
    axial = calc.input("Pu", load[AXIAL], FORCE, "axial force, compression positive", origin)
    depthwise = calc.input("Mu,d", load[MOMENT_DEPTH], MOMENT, "moment in the plane of the depth", origin)
    widthwise = calc.input("Mu,w", load[MOMENT_WIDTH], MOMENT, "moment in the plane of the width", origin)
    moment = calc.step("Mu", sqrt(depthwise**2 + widthwise**2), MOMENT, "resultant moment")
    if calc.holds(np.isnan(found.strength.utilization)):
        calc.verify(math.nan, 1.0, NUMBER, clause)
        return
    calc.sketch("interaction", diagram=partial(_diagram, section, loads[..., 0], found.row[0]))
    if calc.holds(found.capped):
        verify(axial, axial_limit(calc, section), FORCE, note="greatest axial strength")
        return
    ratio, phi = found.strength.nominal_ratio, strain_phi(calc, section, found.strength.strain)
    force = calc.input("Pn", axial.value / ratio, FORCE, "nominal strength at the load's eccentricities", SOLVED)
    if calc.holds(moment.value < 0.05 * abs(axial.value) * math.sqrt(section.outline.area)):
        verify(abs(axial), calc.step("φPn", phi * abs(force), FORCE, "design axial strength"), FORCE)
    else:
        nominal = calc.input("Mn", moment.value / ratio, MOMENT, "the moment that goes with Pn", SOLVED)
        verify(moment, calc.step("φMn", phi * nominal, MOMENT, "design strength"), MOMENT)
