"""The critical sections for flexure and one-way shear, and the forces on them."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any, Literal, NamedTuple

import numpy as np

from jointwise.checks.calc import Calc
from jointwise.checks.footings.actions import Rows
from jointwise.checks.footings.geometry import FLUSH, Pad, Rectangle, Tier
from jointwise.checks.footings.loading import Loading, moment_term, plan_terms
from jointwise.checks.groups import at_rows, greatest_row
from jointwise.checks.terms import Term, where
from jointwise.model.forces import Array
from jointwise.model.foundations import Footing
from jointwise.model.units import FORCE, LENGTH, MOMENT, PRESSURE

Effect = Literal["moment", "shear"]


@dataclass(frozen=True)
class Section:
    """A cut square to `axis`, and the part of the soffit beyond it."""

    axis: int
    side: int
    beyond: Rectangle
    tier: Tier  # the concrete that resists: this tier's width, from the soffit to its top
    place: str  # for the sheet

    @property
    def cantilever(self) -> float:
        return self.beyond.size[self.axis]

    @property
    def breadth(self) -> float:
        """Of the soffit whose pressure it carries."""
        return self.beyond.size[1 - self.axis]

    def share(self, pad: Pad) -> float:
        return self.breadth / pad.plan.size[1 - self.axis]

    def effect(self, loading: Loading, effect: Effect) -> Array:
        """In each state. Sagging, and the shear of soil pressing up, are positive."""
        force, *moments = loading.net(self.beyond)
        values: Array = force if effect == "shear" else force * self.cantilever / 2 + self.side * moments[self.axis]
        return values


def _strips(calc: Calc, pad: Pad, axis: int) -> list[tuple[float, float]]:
    """The (centre, breadth) that sections span. Along a wall the pressure is not averaged: each end is tried."""
    whole = pad.plan.size[1 - axis]
    if not (pad.loaded.wall and axis == 1):
        return [(0.0, whole)]
    breadth = min(whole, calc.limit("1 ft", "1 m").at(0))
    return [(side * (whole - breadth) / 2, breadth) for side in (-1, 1)]


def _cuts(calc: Calc, pad: Pad, axis: int, side: int, at: float, tier: Tier, place: str) -> Iterator[Section]:
    edge = pad.plan.edge(axis, side)
    for centre, breadth in _strips(calc, pad, axis):
        size, middle = (side * (edge - at), breadth), ((edge + at) / 2, centre)
        beyond = Rectangle(size, middle) if axis == 0 else Rectangle(size[::-1], middle[::-1])
        yield Section(axis, side, beyond, tier, place)


def _strongest(pad: Pad, axis: int, side: int, at: float, rank: Callable[[Tier], float]) -> Tier | None:
    """A stepped section is credited with the best rectangle that fits in it."""
    cut = [tier for tier in pad.tiers if side * (tier.plan.edge(axis, side) - at) > FLUSH]
    return max(cut, key=rank, default=None)


def moment_sections(calc: Calc, pad: Pad, axis: int, rank: Callable[[Tier], float]) -> list[Section]:
    faces = [(pad.loaded.critical, pad.loaded.face), *((tier.plan, "the face of a step") for tier in pad.tiers[1:])]
    return [
        section
        for outline, place in faces
        for side in (-1, 1)
        if (tier := _strongest(pad, axis, side, at := outline.edge(axis, side), rank))
        for section in _cuts(calc, pad, axis, side, at, tier, place)
    ]


def shear_sections(calc: Calc, pad: Pad, axis: int, loss: float) -> list[Section]:
    """A depth away from the critical section for moment, or at the foot of a step if that is further.

    `loss` is what a thickness loses to become the depth for shear.
    """

    def area(tier: Tier) -> float:
        return tier.plan.size[1 - axis] * (tier.top - loss)

    sections: list[Section] = []
    for side in (-1, 1):
        face = side * pad.loaded.critical.edge(axis, side)
        for tier, above in zip(pad.tiers, (*pad.tiers[1:], None), strict=True):
            away, step = face + max(tier.top - loss, 0.0), side * above.plan.edge(axis, side) if above else face
            at = side * max(away, step)
            if side * (tier.plan.edge(axis, side) - at) > FLUSH:
                place = "the foot of a step" if step > away else f"one depth from {pad.loaded.face}"
                sections += _cuts(calc, pad, axis, side, at, _strongest(pad, axis, side, at, area) or tier, place)
    return sections


class Worst(NamedTuple):
    """Where and when an effect is greatest in each footing, among sections of one cross-section."""

    sections: list[Section]
    effect: Effect
    sense: int  # +1 for the greatest effect, -1 for the greatest the other way
    which: Rows  # of the sections
    state: Rows
    case: Rows
    value: Array  # the effect times `sense`

    @property
    def section(self) -> Section:
        """For what they have in common: the axis, the tier and the breadth."""
        return self.sections[0]

    def each(self, read: Callable[[Section], Any]) -> Any:
        return np.array([read(section) for section in self.sections])[self.which]

    def place(self, calc: Calc) -> str:
        return str(calc.common(self.each(lambda section: section.place)))

    def acts(self, calc: Calc) -> bool:
        """Whether there is more of the effect in that sense than rounding leaves."""
        return not calc.holds(self.value <= 1e-6)


def worst_sections(
    calc: Calc, loading: Loading, sections: Iterable[Section], effect: Effect, sense: int
) -> list[Worst]:
    """One for each different cross-section."""
    by_tier: dict[Tier, list[Section]] = defaultdict(list)
    for section in sections:
        by_tier[section.tier].append(section)
    found = []
    for alike in by_tier.values():
        effects = [calc.group.remember((each, effect), partial(each.effect, loading, effect)) for each in alike]
        values = sense * np.concatenate(effects)
        row = greatest_row(values)
        which, state = divmod(row, len(loading.cases))
        found.append(Worst(alike, effect, sense, which, state, at_rows(loading.cases, state), at_rows(values, row)))
    return found


def governing_sections(calc: Calc, loading: Loading, by_axis: list[list[Section]], effect: Effect) -> list[Worst]:
    """The worst with the soil pressing up; and with the footing hanging, where it does."""
    return [
        worst
        for sections in by_axis
        for sense in (+1, -1)
        for worst in worst_sections(calc, loading, sections, effect, sense)
        if sense > 0 or worst.acts(calc)
    ]


def demand(calc: Calc, footing: Footing, loading: Loading, worst: Worst) -> Term:
    """Mu or Vu at a section, worked as by hand while the pressure is linear."""
    pad, actions, section, effect = loading.pad, loading.actions, worst.section, worst.effect
    axis, (symbol, dimension) = section.axis, ("Mu", MOMENT) if effect == "moment" else ("Vu", FORCE)
    plan = plan_terms(calc, footing)
    cantilever = worst.each(lambda each: each.cantilever)
    reach = calc.input("ℓ", cantilever, LENGTH, f"to the edge from {worst.place(calc)}", "geometry")
    whole = section.share(pad) == 1
    breadth = plan[1 - axis] if whole else calc.input("bs", section.breadth, LENGTH, "strip at one end", "geometry")
    axial = calc.input("Pu", at_rows(actions.axial, worst.case), FORCE, "factored axial force", actions.origin)

    def moment(along: int) -> Term:
        return moment_term(calc, pad, actions, along, axial, worst.case)

    def is_eccentric(along: int) -> bool:
        acting = np.logical_or(*(at_rows(each[along], worst.case) for each in (actions.moments, actions.shears)))
        return bool(pad.loaded.contact.centre[along]) or calc.holds(acting)

    def solved() -> Term:
        for along in (0, 1):
            moment(along)
        loading.describe_uplift(calc, worst.state)
        meaning = f"{effect} of the net pressure beyond the section"
        return calc.input(symbol, worst.sense * worst.value, dimension, meaning, "soil pressure")

    def by_statics() -> Term:
        mean = axial / (plan[0] * plan[1])
        if not whole and is_eccentric(1 - axis):
            rise = 6 * moment(1 - axis) / (plan[axis] * plan[1 - axis] ** 2) * (1 - breadth / plan[1 - axis])
            mean = where(worst.each(lambda each: each.beyond.centre[1 - axis] > 0), mean + rise, mean - rise)
        mean = calc.step("qu", mean, PRESSURE, "mean net soil pressure")
        if not is_eccentric(axis):
            formula = mean * breadth * reach**2 / 2 if effect == "moment" else mean * breadth * reach
            return calc.step(symbol, formula, dimension, f"{effect} at the section")
        swing = 6 * moment(axis) / (plan[1 - axis] * plan[axis] ** 2)
        swing = where(worst.each(lambda each: each.side > 0), swing, -swing)
        swing = calc.step("Δq", swing, PRESSURE, "rise of the pressure to this edge")
        edge = calc.step("q1", mean + swing, PRESSURE, "net pressure at the edge")
        inner = calc.step("q2", mean + swing * (1 - 2 * reach / plan[axis]), PRESSURE, "net pressure at the section")
        if effect == "moment":
            return calc.step(symbol, (2 * edge + inner) * breadth * reach**2 / 6, dimension, "moment at the section")
        return calc.step(symbol, (edge + inner) * breadth * reach / 2, dimension, "shear at the section")

    linear = at_rows(loading.gross.linear, worst.state)
    if linear.all():
        return by_statics()
    return where(linear, by_statics(), solved()) if linear.any() else solved()


def verify_at(calc: Calc, loading: Loading, worst: Worst, needed: Term, provided: Term, note: str) -> None:
    calc.verify(needed, provided, provided.dimension, cases=loading.actions.labels, rows=worst.case, note=note)


def resisting_width(calc: Calc, pad: Pad, section: Section) -> Term:
    width = section.tier.plan.size[1 - section.axis] * section.share(pad)
    return calc.input("b", width, LENGTH, "width of the section", "geometry")


def sketch_plan(calc: Calc, pad: Pad, lines: Iterable[tuple[float, float, float, float]], label: str) -> None:
    """`footing-plan`, in metres from the footing's centre with x along its length.

    `outline`, `column` and each of `steps` are (x0, y0, x1, y1) of a rectangle; `circular` makes the column the
    circle within its own. `sections` are critical lines (x0, y0, x1, y1), which `label` names.
    """
    calc.sketch(
        "footing-plan",
        outline=pad.plan.bounds,
        steps=[tier.plan.bounds for tier in pad.tiers[1:]],
        column=pad.loaded.contact.bounds,
        circular=pad.loaded.circular,
        sections=list(lines),
        label=label,
    )


def line_of(section: Section) -> tuple[float, float, float, float]:
    x0, y0, x1, y1 = section.beyond.bounds
    at = section.beyond.edge(section.axis, -section.side)
    return (at, y0, at, y1) if section.axis == 0 else (x0, at, x1, at)
