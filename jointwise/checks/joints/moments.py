"""The strong-column rule, and the sum of the beams' strengths at a joint."""

import math
from typing import Any

import numpy as np

from jointwise.checks.calc import CONDITIONAL, NEEDS_FORCES, Calc
from jointwise.checks.flexure.interaction import SOLVED
from jointwise.checks.flexure.members import (
    HOGGING,
    SAGGING,
    beam_section,
    column_outline,
    column_section,
    has_flange,
    lacking_beam,
    lacking_column,
)
from jointwise.checks.flexure.solver import Section
from jointwise.checks.framing import cite, clauses, is_seismic, is_special_joint
from jointwise.checks.groups import at_rows
from jointwise.checks.joints.demand import SENSES
from jointwise.checks.register import check
from jointwise.checks.reuse import per_element, per_group, reused
from jointwise.checks.shapes import is_round, lacking_size
from jointwise.checks.terms import Term, total
from jointwise.model.facts import Facts, Missing, Need
from jointwise.model.forces import AXIAL, Array
from jointwise.model.joints import ColumnEnd, Joint
from jointwise.model.members import SlabJoint
from jointwise.model.units import FORCE, MOMENT, NUMBER, SLACK, at_least
from jointwise.model.vocabulary.joints import PU_ABOVE, PU_BELOW
from jointwise.model.vocabulary.sections import FC, SLAB_BARS, TOP, WIDTH

Range = tuple[Any, Any]  # the least and the greatest

_TYPED = {"below": PU_BELOW, "above": PU_ABOVE}
_SWEEP = np.radians(np.arange(-80, 81, 4)).tolist()
_WITHOUT_SWAY = f"{CONDITIONAL} the earthquake leaves Pu as it is: no case of the analysis has lateral load"


@reused
def beams_moment(calc: Calc, beams: tuple[tuple[Facts, float], ...], sense: int, probable: bool) -> Term:
    """`beams` are sections with their signed components along the sway. One that the sway moves away from hogs."""
    symbol, moments = "Mpr" if probable else "Mn", []
    for mark, (section, component) in enumerate((beam for beam in beams if abs(beam[1]) > 1e-6), start=1):
        hogging = component * sense < 0
        value = beam_section(calc, section).curve(HOGGING if hogging else SAGGING, probable=probable).nominal_moment(0)
        meaning, origin = f"beam {mark}, {'hogging' if hogging else 'sagging'}", SOLVED + " at 1.25 fy" * probable
        moment = calc.input(f"{symbol},b{mark}", float(value), MOMENT, meaning, origin)
        if abs(component) < 1 - 1e-9:
            moment = moment * calc.input(f"cosθ{mark}", abs(component), NUMBER, "its component", "geometry")
        moments.append(moment)
    return calc.step(f"Σ{symbol},b", total(*moments), MOMENT, "the beams together")


def typed_axial(joint: Joint | SlabJoint, place: str) -> tuple[float, ...]:
    return joint.facts.get(_TYPED[place]) or ()


@per_group
def _modelled_range(calc: Calc, joint: Joint | SlabJoint, place: str) -> tuple[Array, Array]:
    found = calc.each(joint, lambda each, reader: getattr(each, place).loads.read(reader))
    counts = [len(forces.values) if forces else 0 for forces in found]
    if calc.common([count > 0 for count in counts]):
        axial, starts = np.concatenate([forces.values[:, AXIAL] for forces in found]), np.cumsum([0, *counts[:-1]])
        if not calc.holds(np.isnan(low := np.minimum.reduceat(axial, starts))):
            return low, np.maximum.reduceat(axial, starts)
    modelled = calc.common(calc.each(joint, lambda each, _: bool(each.identity.position)))
    raise Missing(NEEDS_FORCES if modelled else joint.facts.need(_TYPED[place]))


def axial_range(calc: Calc, joint: Joint | SlabJoint, place: str) -> Range:
    """The least and the greatest force of the column above or below: the project file's if any, else the model's."""
    typed = typed_axial(joint, place)
    return (min(typed), max(typed)) if typed else _modelled_range(calc, joint, place)


def _places(joint: Joint) -> dict[str, ColumnEnd]:
    return {place: column for place, column in (("below", joint.below), ("above", joint.above)) if column}


def axial_ranges(calc: Calc, joint: Joint) -> tuple[list[Range], list[Need]]:
    """The range of each column that has forces, and what the others lack."""
    ranges = []
    needs: list[Need] = []
    for place in _places(joint):
        try:
            ranges.append(axial_range(calc, joint, place))
        except Missing as missing:
            needs += missing.needs
    return ranges, needs


def _lacking_slab(beam: Facts) -> list[Need]:
    """A flange has bars, which add to the hogging strength, unless the model has placed them among the top ones."""
    if beam.lacking(WIDTH, TOP) or not has_flange(beam) or any(abs(bar.x) > beam[WIDTH] / 2 for bar in beam[TOP].bars):
        return []
    return beam.lacking(SLAB_BARS)


def _least_moment(solved: Section, angle: float, axial: Range, skew: bool) -> tuple[Any, Any]:
    """For a moment skew to the section's axes, the neutral axis that limits it is not square to it."""
    if not skew:
        moment, force = solved.curve(angle).least_moment(*axial)
        return np.maximum(moment, 0.0), force
    found = np.array([solved.curve(angle + turn).least_moment(*axial) for turn in _SWEEP]).reshape(len(_SWEEP), 2, -1)
    moments = np.maximum(found[:, 0], 0.0) / np.cos(_SWEEP)[:, None]
    return moments.min(axis=0), at_rows(found[:, 1], moments.argmin(axis=0))


def _columns_moment(calc: Calc, joint: Joint, ranges: list[Range], axis: int, sense: int) -> Term:
    moments = []
    for (place, column), axial in zip(_places(joint).items(), ranges, strict=True):
        if column is not joint.column and column.storeys[axis] is None:
            calc.say("no floor holds the top of the column above, so it resists no moment")
            continue
        # Sway compresses the leading face of the column above, and the trailing face of the one below.
        compressed = axis * math.pi / 2 + math.pi * ((sense > 0) == (place == "below"))
        angle = column.turn - compressed
        skew = abs(math.sin(2 * angle)) > 1e-3 and not is_round(column.section)
        moment, force = _least_moment(column_section(calc, column.section), angle, axial, skew)
        calc.input(f"Pu,{place}", force, FORCE, "within the range of Pu, the force of least strength", "forces")
        moments.append(calc.input(f"Mn,{place}", moment, MOMENT, f"the column {place}, at that force", SOLVED))
    return calc.step("ΣMn,c", total(*moments), MOMENT, "the columns together")


@per_element
def _light_loads(calc: Calc, joint: Joint) -> list[float] | None:
    """Each column's Ag f'c / 10, where a lighter load waives the rule: by 18.7.3.1 only if the column stops here."""
    sections = [column.section for column in joint.columns]
    runs_on = joint.above and any(height is not None for height in joint.above.storeys)
    if (calc.code == "aci318-19" and runs_on) or any(lacking_size(each) + each.lacking(FC) for each in sections):
        return None
    slack = -SLACK if calc.code == "aci318-19" else SLACK
    return [column_outline(section).area * section[FC] / 10 * (1 + slack) for section in sections]


@per_element
def _swaying_axes(calc: Calc, joint: Joint) -> dict[int, list[Need]]:
    """The axes along which beams of the frame load the joint, and what the members lack for each."""
    columns = [need for column in joint.columns for need in lacking_column(column.section)]
    beams = {axis: [beam.section for beam in joint.loading(axis)] for axis in joint.axes}
    return {
        axis: columns + [need for section in sections for need in lacking_beam(section) + _lacking_slab(section)]
        for axis, sections in beams.items()
        if any(map(is_seismic, sections))
    }


@per_element
def _required(calc: Calc, joint: Joint, axis: int, sense: int) -> Term:
    beams = tuple((beam.section, beam.component(axis)) for beam in joint.loading(axis))
    return calc.step("M,req", 6 * beams_moment(calc, beams, sense, False) / 5, MOMENT, "six-fifths of that")


def _verify_axial(calc: Calc, joint: Joint, ranges: list[Range]) -> None:
    """A column that cannot carry its force has no Mn to add, however strong the other is."""
    for (place, column), (low, high) in zip(_places(joint).items(), ranges, strict=True):
        solved = column_section(calc.aside(), column.section)
        for force, most, name in (
            (high, solved.axial_share * solved.squash_load, "compression"),
            (-low, solved.yield_force, "tension"),
        ):
            if not calc.holds(at_least(most, force)):
                demand = calc.input(f"Pu,{place}", force, FORCE, f"greatest {name}", "forces")
                strength = calc.input("Pn,max", most, FORCE, f"nominal strength in {name}", SOLVED)
                calc.verify(demand, strength, FORCE, note=f"the column {place} cannot carry its {name}")


def _verify(calc: Calc, joint: Joint, axis: int, ranges: list[Range], note: str) -> None:
    _verify_axial(calc, joint, ranges)
    for name, sense in SENSES.items():
        with calc.part(case=name):
            required, provided = _required(calc, joint, axis, sense), _columns_moment(calc, joint, ranges, axis, sense)
            calc.verify(
                required,
                provided,
                MOMENT,
                note=note if note and calc.holds(at_least(provided.value, required.value)) else "",
            )


@check("joint.strong-column", Joint, "Columns stronger than the beams", clauses("18.7.3.2", "21.6.2.2"))
def strong_column(calc: Calc, joint: Joint) -> None:
    if not is_special_joint(calc, joint):
        return
    ranges, needs = axial_ranges(calc, joint)
    limits = _light_loads(calc, joint)
    waived = bool(
        limits and not needs and all(calc.holds(most < limit) for (_, most), limit in zip(ranges, limits, strict=True))
    )
    analysed = not all(typed_axial(joint, place) for place in _places(joint))
    proviso = _WITHOUT_SWAY if analysed and joint.swayed is False else ""
    for axis, lacking in _swaying_axes(calc, joint).items():
        # Where the rule is waived, its ratio is still given if it is met.
        trial = calc.aside() if waived else calc
        with trial.part(joint.directions[axis]):
            trial.require(lacking, needs)
            _verify(trial, joint, axis, ranges, proviso)
        if waived and trial.passes:
            calc.lines += trial.lines
        elif waived:
            with calc.part(joint.directions[axis]):
                note = "; ".join(filter(None, (proviso, "waived: Pu is under Ag f'c / 10")))
                calc.confirm(True, note, cite(calc, "18.7.3.1", "21.6.2.1"))
