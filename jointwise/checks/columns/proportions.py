"""A column's size, its longitudinal steel, and its strength under axial force and bending."""

import numpy as np

from jointwise.checks.calc import NEEDS_FORCES, Calc, OutOfScope
from jointwise.checks.flexure.interaction import verify_interaction
from jointwise.checks.flexure.members import (
    column_outline,
    column_section,
    has_spiral,
    lacking_column,
    overall,
)
from jointwise.checks.framing import cite, clauses, distinct, is_special, review_gravity_only, review_materials
from jointwise.checks.member_forces import lacking_forces, stretches
from jointwise.checks.register import check
from jointwise.checks.shapes import is_round, lacking_size, steel_area
from jointwise.model.facts import Facts, Missing
from jointwise.model.forces import AXIAL, MOMENT_DEPTH, MOMENT_WIDTH, Array
from jointwise.model.members import Column
from jointwise.model.units import AREA, LENGTH, NUMBER
from jointwise.model.vocabulary.sections import COLUMN_BARS

_MOMENTS = (MOMENT_DEPTH, MOMENT_WIDTH)


@check("column.geometry", Column, "Size and shape of a column", clauses("18.7.2.1", "21.6.1"))
def geometry(calc: Calc, column: Column) -> None:
    for section in distinct(column.sections) if is_special(calc, column) else ():
        calc.require(lacking_size(section))
        short, long = (
            calc.input(symbol, size, LENGTH, f"{meaning} size", "section")
            for symbol, size, meaning in zip("bh", sorted(overall(section)), ("least", "greatest"), strict=True)
        )
        calc.verify(calc.limit("12 in", "300 mm"), short, LENGTH, note="least size")
        calc.verify(0.4, calc.step("r", short / long, NUMBER, "ratio of the sides"), NUMBER, note="ratio of the sides")


@check("column.steel-ratio", Column, "Least and greatest steel of a column", clauses("18.7.4.1", "21.6.3.1"))
def steel_ratio(calc: Calc, column: Column) -> None:
    special = is_special(calc, column)
    if not special:
        calc.clause = cite(calc, "10.6.1.1", "10.9.1")
    for section in distinct(column.sections):
        calc.require(lacking_size(section), section.lacking(COLUMN_BARS))
        bars = section[COLUMN_BARS]
        steel = steel_area(calc, "Ast", section, COLUMN_BARS)
        gross = calc.input("Ag", column_outline(section).area, AREA, "gross area", "section")
        ratio = calc.step("ρ", steel / gross, NUMBER, "steel ratio")
        calc.verify(0.01, ratio, NUMBER, note="least steel")
        calc.verify(ratio, 0.06 if special else 0.08, NUMBER, note="greatest steel")
        ringed = has_spiral(section) or (is_round(section) and special and calc.code == "aci318-19")
        if bars.counted and bars.count < (fewest := 6 if ringed else 4):
            calc.verify(fewest, bars.count, NUMBER, cite(calc, "10.7.3.1, 18.7.4.2", "10.9.2"), note="number of bars")


@check("column.axial-flexure", Column, "Axial force with biaxial bending", clauses("22.4", "10.3"))
def axial_flexure(calc: Calc, column: Column) -> None:
    sections = distinct(column.sections)
    calc.require(*map(lacking_column, sections), lacking_forces(calc, column))
    for section in sections:
        loads, labels = _loads_on(calc, column, section)
        verify_interaction(calc, column_section(calc, section), loads, labels, key=section)


def _loads_on(calc: Calc, column: Column, section: Facts) -> tuple[Array, list[str]]:
    found = stretches(calc, column)
    points = [[point for point, own in enumerate(stretch.sections) if own == section] for stretch in found]
    if not any(points):  # a section that lies between the stations takes all their forces
        points = [list(range(len(stretch.at))) for stretch in found]
    parts = [(stretch, own) for stretch, own in zip(found, points, strict=True) if own]
    loads = np.concatenate([stretch.loads(own) for stretch, own in parts])
    if len(column.axes) == 1:  # a 2D model has no moment out of its plane, whatever it reports there
        loads[:, _MOMENTS[1 - column.axes[0]]] = 0.0
    if calc.holds(np.isnan(loads.sum(axis=0)[[AXIAL, *_MOMENTS]].sum(axis=0))):
        raise Missing(NEEDS_FORCES)
    return loads, [label for stretch, own in parts for label in stretch.labels * len(own)]


@check("column.scope", Column, "A column outside the method", clauses("18.7.1", "21.6.1"))
def scope(calc: Calc, column: Column) -> None:
    try:
        if is_special(calc, column):
            review_materials(calc, distinct(column.sections), COLUMN_BARS)
    except (Missing, OutOfScope):
        return  # the strength checks say so


@check("column.lateral-load", Column, "Earthquake effects in a column's forces", clauses("18.2.2", "21.1.2"))
def lateral_load(calc: Calc, column: Column) -> None:
    review_gravity_only(calc, column)
