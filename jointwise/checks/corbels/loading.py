"""The load on a corbel and where it acts: as typed, or from the bearings that were found on it."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from jointwise.checks.bearings.demand import Demand
from jointwise.checks.calc import Calc
from jointwise.checks.terms import Term, greatest, total
from jointwise.model.facts import Missing, Need
from jointwise.model.precast import Bearing, Corbel
from jointwise.model.units import FORCE, LENGTH, at_least
from jointwise.model.vocabulary import precast as keys


@dataclass(frozen=True)
class Loading:
    calc: Calc
    corbel: Corbel

    @property
    def _carried(self) -> list[Demand]:
        bearings = self.corbel.bearings
        marks = [f",{number}" for number in range(1, len(bearings) + 1)] if len(bearings) > 1 else [""]
        return [Demand(self.calc, each.facts, each.loads, mark) for each, mark in zip(bearings, marks, strict=False)]

    @property
    def _shears(self) -> list[Demand]:
        own = [Demand(self.calc, self.corbel.facts)]
        return own if keys.VU in self.corbel.facts else self._carried or own

    @property
    def _restraints(self) -> list[Demand]:
        own = Demand(self.calc, self.corbel.facts)
        return (self._carried if own.lacking_restraint() else []) or [own]

    @property
    def case(self) -> str:
        return "; ".join(dict.fromkeys(filter(None, (demand.case for demand in self._shears))))

    def lacking_shear(self) -> list[Need]:
        return [need for demand in self._shears for need in demand.lacking_shear()]

    def lacking_restraint(self) -> list[Need]:
        needs = [need for demand in self._restraints for need in demand.lacking_restraint()]
        facts = self.corbel.facts
        # A corbel on its own needs no pad, only the force.
        return [facts.need(keys.NUC) if need == facts.need(keys.PAD) else need for need in needs]

    def lacking_span(self) -> list[Need]:
        return [] if self._is_measured else self.corbel.facts.lacking(keys.SHEAR_SPAN)

    def lacking_edge(self) -> list[Need]:
        facts = self.corbel.facts
        return [] if self._is_measured or self._own_length else facts.lacking(keys.BEARING_EDGE)

    def shear(self) -> Term:
        return self._sum("Vu", [demand.shear() for demand in self._shears])

    def restraint(self) -> Term:
        return self._sum("Nuc", [demand.restraint() for demand in self._restraints])

    def _sum(self, symbol: str, parts: list[Term]) -> Term:
        if len(parts) == 1:
            return parts[0]
        return self.calc.step(symbol, total(*parts), FORCE, "from all the members on it", "16.5.3.2")

    @property
    def _is_measured(self) -> bool:
        bearings = self.corbel.bearings
        return bool(bearings) and all(each.perch for each in bearings)

    @property
    def _own_length(self) -> tuple[float, str] | None:
        """Of the pad or the bare bearing area that the corbel's own entry centres on av; and its origin."""
        facts = self.corbel.facts
        key = next((key for key in (keys.PAD, keys.BEARING_SIZE) if facts.get(key)), None)
        return (facts[key][0], facts.origin(key).text) if key and keys.SHEAR_SPAN in facts else None

    @property
    def _nearest(self) -> list[tuple[float, float]]:
        return [_nearest(bearing) for bearing in self.corbel.bearings]

    def shear_span(self) -> Term:
        """A typed av counts only as far as the bearings on the corbel allow it."""
        calc, facts = self.calc, self.corbel.facts
        if keys.SHEAR_SPAN not in facts and self._is_measured:
            span, _, origin = max(map(_measured, self.corbel.bearings))
            return calc.input("av", span, LENGTH, "shear span", origin)
        nearest = min((span for span, _ in self._nearest), default=0.0)
        if at_least(facts[keys.SHEAR_SPAN], nearest):
            return calc.given("av", facts, keys.SHEAR_SPAN, "shear span")
        calc.say(f"The shear_span of {calc.show(facts[keys.SHEAR_SPAN])} is less than the bearing allows.")
        return calc.input("av", nearest, LENGTH, "shear span", "the bearing's seat and pad")

    def bearing_edge(self) -> Term:
        """The farthest that anything known puts it."""
        calc, facts, meaning = self.calc, self.corbel.facts, "from the face to the outer edge of the bearing area"
        calc.require(self.lacking_edge())
        edges = [calc.given("lb,given", facts, keys.BEARING_EDGE, meaning)] if keys.BEARING_EDGE in facts else []
        if own := self._own_length:
            edges.append(self.shear_span() + calc.input("lp", own[0], LENGTH, "length that bears", own[1]) / 2)
        if not edges:
            reach = max(_measured(each)[1] for each in self.corbel.bearings)
            edges.append(calc.input("lb,model", reach, LENGTH, meaning, "model"))
            edges += [self.shear_span()] if keys.SHEAR_SPAN in facts else []
        if reach := max((edge for _, edge in self._nearest), default=0.0):
            edges.append(calc.input("lb,min", reach, LENGTH, "the least that the bearing allows", "its seat and pad"))
        return calc.step("lb", greatest(*edges), LENGTH, meaning)


def _nearest(bearing: Bearing) -> tuple[float, float]:
    """The least av, and the least reach of the bearing area, that a bearing's seat and pad allow."""
    facts, perch, seat = bearing.facts, bearing.perch, bearing.facts.get(keys.SEAT) or 0.0
    if perch:
        near, far = perch.near, perch.far
    else:
        # The seat ends at the corbel's tip. Of an unknown corbel, it starts no nearer than the support's face.
        far = bearing.corbel.get(keys.PROJECTION) or seat
        near = max(far - seat, 0.0) if seat else 0.0
    pad = facts.get(keys.PAD)
    if pad == ():
        return (near + far) / 2 if seat else near, far
    if not pad or (perch and not perch.in_line):
        return near, near
    edge = max(far - facts[keys.PAD_SETBACK], near) if keys.PAD_SETBACK in facts else min(near + pad[0], far)
    return (max(edge - pad[0], near) + edge) / 2, edge


def _measured(bearing: Bearing) -> tuple[float, float, str]:
    """(av, the outer edge of the bearing area, origin). As an end rotates, the pressure on a seat moves outwards."""
    facts, perch = bearing.facts, bearing.perch
    assert perch is not None
    pad = facts.get(keys.PAD)
    if pad and perch.in_line and keys.PAD_SETBACK in facts:
        edge = max(perch.far - facts[keys.PAD_SETBACK], 0.0)
        return max(edge - pad[0] / 2, 0.0), edge, "model, to the centre of the pad"
    return perch.far - (perch.far - perch.near) / 3, perch.far, "assumed: the seat's outer third point"


def beyond_method(calc: Calc, corbel: Corbel) -> list[str]:
    """Which limits of 16.5.1.1 the corbel is known to exceed."""
    loading, reasons = Loading(calc.aside(), corbel), []
    limits: dict[str, Callable[[], bool]] = {
        "the shear span exceeds d": lambda: at_least(corbel.facts[keys.CORBEL_D], loading.shear_span().value),
        "Nuc exceeds Vu": lambda: at_least(loading.shear().value, loading.restraint().value),
    }
    for reason, holds in limits.items():
        with suppress(Missing):
            reasons += [] if holds() else [reason]
    return reasons
