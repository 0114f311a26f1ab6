"""A wall's different sections, each with all the forces that act on it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from jointwise.checks.calc import Calc
from jointwise.checks.terms import Term, least, total
from jointwise.model.facts import Facts, Missing, Need, Rank
from jointwise.model.forces import AXIAL, MOMENT_DEPTH, MOMENT_WIDTH, SHEAR_DEPTH, SHEAR_WIDTH, Array
from jointwise.model.keys import Key
from jointwise.model.units import FORCE, LENGTH, MOMENT
from jointwise.model.vocabulary import walls as keys
from jointwise.model.vocabulary.sections import DEPTH, WIDTH
from jointwise.model.walls import Cut, Gaps, Strip, Wall, between_gaps

IN_PLANE, OUT_OF_PLANE = "in-plane", "out-of-plane"
_NOISE = 10.0  # Pa over the section: what an analysis leaves of a force that is zero

_FORCES = {
    AXIAL: ("Pu", FORCE, "axial force, compression positive"),
    MOMENT_WIDTH: ("Mu", MOMENT, "moment out of plane"),
    SHEAR_WIDTH: ("Vu", FORCE, "shear out of plane"),
    MOMENT_DEPTH: ("Mu,in", MOMENT, "moment in plane"),
    SHEAR_DEPTH: ("Vu,in", FORCE, "shear in plane"),
}


@dataclass(frozen=True)
class WallSection:
    wall: Wall
    cuts: tuple[Cut, ...]  # with the same facts and gaps

    @property
    def facts(self) -> Facts:
        return self.cuts[0].section

    @property
    def gaps(self) -> Gaps:
        return self.cuts[0].gaps

    @property
    def flanged(self) -> bool:
        """A thickness in the project file makes the modelled section a rectangle."""
        return keys.PROFILE in self.facts and self.facts.origin(keys.WALL_THICKNESS).rank <= Rank.MODEL

    @property
    def strips(self) -> list[Strip]:
        if self.flanged:
            return list(self.facts[keys.PROFILE])
        length, thickness = self.facts[keys.WALL_LENGTH], self.facts[keys.WALL_THICKNESS]
        return [Strip(start, end, thickness) for start, end in between_gaps(self.gaps, length, 1e-4)]

    @property
    def area(self) -> float:
        return sum(strip.length * strip.thickness for strip in self.strips)

    @property
    def centroid(self) -> float:
        return sum(strip.length * strip.thickness * strip.centre for strip in self.strips) / self.area

    def lacking(self, *wanted: Key[Any]) -> list[Need]:
        """Its size too. A frame member's size is its section's width and depth."""
        facts = self.facts
        if facts.get(keys.IS_WALL) and keys.WALL_LENGTH not in facts:
            return facts.lacking(WIDTH, DEPTH, *wanted)
        size = [Need(str(keys.WALLS), need.key) for need in facts.lacking(keys.WALL_LENGTH, keys.WALL_THICKNESS)]
        return size + facts.lacking(*wanted)

    def thickness(self, calc: Calc, symbol: str = "h") -> Term:
        return calc.given(symbol, self.facts, keys.WALL_THICKNESS, "web thickness" if self.flanged else "thickness")

    def length(self, calc: Calc) -> Term:
        """Of the concrete: less the openings."""
        whole = calc.given("lw", self.facts, keys.WALL_LENGTH, "length")
        if not self.gaps:
            return whole
        removed = calc.input("lo", sum(end - start for start, end in self.gaps), LENGTH, "openings", "openings")
        return calc.step("ln", whole - removed, LENGTH, "length less the openings")


def sections_of(wall: Wall) -> list[WallSection]:
    alike: dict[object, list[Cut]] = {}
    for cut in wall.cuts:
        alike.setdefault((cut.section, cut.gaps), []).append(cut)
    return [WallSection(wall, tuple(cuts)) for cuts in alike.values()]


@dataclass(frozen=True, eq=False)
class Demand:
    """A row for each load case at each cut, as in `Forces.values`."""

    wall: Wall
    values: Array
    labels: Sequence[str]
    either_way: bool

    def known(self, column: int) -> bool:
        return not np.isnan(self.values[:, column]).any()

    def acts(self, column: int) -> bool:
        """Whether it is anything but zero, or may be."""
        return bool(self.values[:, column].any())

    def lacking(self, *columns: int) -> list[Need]:
        missing = columns if self.known(AXIAL) else (AXIAL,)
        return [Need(str(keys.WALLS), keys.FORCE_KEYS[column].name) for column in missing if not self.known(column)]

    def origin(self, column: int) -> str:
        key, facts = keys.FORCE_KEYS[column], self.wall.facts
        return facts.origin(key).text if key in facts else "none given" if keys.WALL_PU in facts else "analysis"

    def term(self, calc: Calc, column: int) -> Term:
        if not self.known(column):
            raise Missing(*self.lacking(column))
        symbol, dimension, meaning = _FORCES[column]
        return calc.input(symbol, self.values[:, column], dimension, meaning, self.origin(column))

    def rows(self, chosen: Any) -> "Demand":
        labels = [self.labels[row] for row in np.flatnonzero(chosen).tolist()]
        return replace(self, values=self.values[chosen], labels=labels)


def demand_on(calc: Calc, section: WallSection) -> Demand:
    """All NaN where there are no forces."""
    tables, labels = [], []
    for cut in section.cuts:
        forces = cut.loads.read(calc)
        tables.append(forces.values if forces else np.full((1, 6), np.nan))
        labels += [f"{label}; {cut.place}" if cut.place else label for label in (forces.labels if forces else [""])]
    values = np.concatenate(tables)
    if not section.lacking():
        force, lever = _NOISE * section.area, section.facts[keys.WALL_THICKNESS]
        values[abs(values) < force * np.array([1, 1, 1, lever, lever, lever])] = 0.0
    return Demand(section.wall, values, labels, any(cut.either_way for cut in section.cuts))


def lacking_for_point_load(wall: Wall) -> list[Need]:
    return wall.facts.lacking(keys.BEARING_AREA) if keys.POINT_LOAD in wall.facts else []


def with_point_loads(calc: Calc, section: WallSection, demand: Demand) -> Iterator[tuple[str, Demand]]:
    """The forces as they are, then as if the whole wall were stressed like the length under a concentrated load.

    That load may relieve the wall or be absent, so both are checked.
    """
    yield "", demand
    facts = section.wall.facts
    if not facts.get(keys.POINT_LOAD):
        return
    load = calc.given("Bu", facts, keys.POINT_LOAD, "concentrated load")
    seat = calc.input("b1", facts[keys.BEARING_AREA][0], LENGTH, "bearing length", facts.origin(keys.BEARING_AREA).text)
    thickness, length = section.thickness(calc), section.length(calc)
    limits = [seat + 4 * thickness, length]
    if keys.LOAD_SPACING in facts:
        limits.append(calc.given("s", facts, keys.LOAD_SPACING))
    if keys.LOAD_END_DISTANCE in facts:
        limits.append(total(seat, 2 * thickness, calc.given("a", facts, keys.LOAD_END_DISTANCE, "to the wall's end")))
    effective = calc.step("le", least(*limits), LENGTH, "length of wall that carries it", "14.5.1.8, 11.2.3.1")
    force = calc.step("ΔP", load * length / effective, FORCE, "as much on the whole length; added to Pu")
    values = demand.values.copy()
    values[:, AXIAL] += force.value
    if facts.get(keys.LOAD_ECCENTRICITY):
        arm = calc.given("e", facts, keys.LOAD_ECCENTRICITY, "its eccentricity")
        moment = calc.step("ΔM", force * arm, MOMENT, "added to Mu")
        values[:, MOMENT_WIDTH] += np.copysign(moment.value, values[:, MOMENT_WIDTH])
    yield "with Bu", replace(demand, values=values)
