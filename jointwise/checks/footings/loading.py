"""The net soil pressure that bends and shears a footing."""

from typing import NamedTuple

import numpy as np

from jointwise.checks.calc import Calc, OutOfScope
from jointwise.checks.footings.actions import Actions, Flags, Rows, ever, factored, lacking_forces
from jointwise.checks.footings.geometry import Pad, Rectangle, lacking_footprint, odd_shape, pad_of
from jointwise.checks.footings.pressure import Pressure, eccentricity_ratios, soil_pressure, within_kern
from jointwise.checks.groups import at_rows
from jointwise.checks.reuse import per_group
from jointwise.checks.shapes import is_lightweight
from jointwise.checks.terms import Term
from jointwise.model.facts import Need
from jointwise.model.forces import Array
from jointwise.model.foundations import DIRECTIONS, Footing
from jointwise.model.units import FOOT, FORCE, LENGTH, MOMENT, NUMBER, POUND, PRESSURE, UNIT_WEIGHT, Dimension
from jointwise.model.vocabulary import foundations as keys

LEAST_DEAD, MOST_DEAD = 0.9, 1.2  # the load factors on the footing's own weight
ON_THE_EDGE = 0.998  # a resultant further out than this leaves no area to bear on
_PCF = POUND / FOOT**3
VOLUME = Dimension("volume", "ft³", "m³")


def outside_method(footing: Footing) -> list[str]:
    reasons = [*footing.oddities, *filter(None, [odd_shape(footing.facts)])]
    if not (reasons or lacking_size(footing) or lacking_footprint(footing)):
        try:
            pad_of(footing.facts)
        except OutOfScope as reason:
            return [str(reason)]
    return reasons


def is_covered(footing: Footing) -> bool:
    """Where it is not, `footing.scope` says why and the other checks keep quiet."""
    return not outside_method(footing)


def lacking_size(footing: Footing) -> list[Need]:
    return footing.facts.lacking(keys.PLAN_LENGTH, keys.PLAN_WIDTH, keys.THICKNESS)


def is_described(footing: Footing) -> bool:
    """Detailing waits for the sizes, which the strength checks ask for."""
    return is_covered(footing) and not lacking_size(footing) and not lacking_footprint(footing)


def loaded_pad(calc: Calc, footing: Footing, *needs: list[Need]) -> Pad:
    """Its shape, once all that a strength check needs is there. Nothing else is asked of one that has no size."""
    calc.require(lacking_size(footing))
    calc.require(lacking_footprint(footing), *needs, lacking_forces(calc, footing))
    return pad_of(footing.facts)


def _unit_weight(footing: Footing) -> float:
    return footing.facts.get(keys.CONCRETE_WEIGHT) or (110 if is_lightweight(footing.facts) else 150) * _PCF


def plan_terms(calc: Calc, footing: Footing) -> tuple[Term, Term]:
    return (
        calc.given("L", footing.facts, keys.PLAN_LENGTH, "length of the footing"),
        calc.given("B", footing.facts, keys.PLAN_WIDTH, "width of the footing"),
    )


def weight(calc: Calc, footing: Footing, pad: Pad, plan: tuple[Term, Term]) -> Term:
    """Of the footing and what lies on it, unfactored."""
    facts = footing.facts
    origin = facts.origin(keys.CONCRETE_WEIGHT).text if keys.CONCRETE_WEIGHT in facts else "assumed"
    density = calc.input("wc", _unit_weight(footing), UNIT_WEIGHT, "unit weight of the concrete", origin)
    meaning = "volume of the footing" + (" and pedestal" if footing.pedestal_volume else "")
    total = density * calc.input("Vol", pad.volume + footing.pedestal_volume, VOLUME, meaning, "geometry")
    if keys.SURCHARGE in facts:
        total = total + calc.given("qs", facts, keys.SURCHARGE, "surcharge") * plan[0] * plan[1]
    return calc.step("W", total, FORCE, "weight of the footing and what lies on it")


def own_weight(calc: Calc, footing: Footing, pad: Pad) -> float:
    aside = calc.aside()
    return weight(aside, footing, pad, plan_terms(aside, footing)).at(0)


def soffit_moments(pad: Pad, actions: Actions) -> Array:
    offsets = np.multiply.outer(pad.loaded.contact.centre, actions.axial)
    moments: Array = actions.moments + actions.shears * pad.height + offsets
    return moments


def moment_term(calc: Calc, pad: Pad, actions: Actions, axis: int, axial: Term, case: Rows | None = None) -> Term:
    """The moment about the centre of the soffit, in every case or in each element's `case`, as `axial` is."""
    mark, along = "LB"[axis], f"along the {DIRECTIONS[axis]}"
    top, push = actions.moments[axis], actions.shears[axis]
    if case is not None:
        top, push = at_rows(top, case), at_rows(push, case)
    moment = calc.input(f"M{mark},top", top, MOMENT, f"moment {along}", actions.origin)
    if actions.shears[axis].any():  # it adds nothing for those elements that have none
        shear = calc.input(f"H{mark}", push, FORCE, f"shear {along}", actions.origin)
        moment = moment + shear * calc.input("ht", pad.height, LENGTH, "from the top to the soffit", "geometry")
    if offset := pad.loaded.contact.centre[axis]:
        moment = moment + axial * calc.input(f"e{mark}", offset, LENGTH, f"offset of the load {along}", "geometry")
    return calc.step(f"M{mark}", moment, MOMENT, f"moment about the centre of the soffit, {along}")


class Loading(NamedTuple):
    """States of equal footings by (state, element), each a load case with a share of the footing's own weight.

    While the member's force alone keeps the whole soffit in contact, the weight causes no bending and the case is
    one state. Otherwise the weight decides how much lifts, and hangs on what does: the case is tried without it
    (where it can stand so), and with the least and the most of it. A footing with fewer states than the others
    repeats its first.
    """

    pad: Pad
    actions: Actions
    cases: Rows  # the case of `actions` that each state is
    weights: Array  # the factored own weight that it counts
    axial: Array  # the member's force
    moments: Array  # and its moments about the centre of the soffit
    gross: Pressure
    unbalanced: Flags  # by case: those that have no state

    def net(self, region: Rectangle) -> Array:
        """As `Pressure.over`, less the weight above the region."""
        totals = self.gross.over(region)
        totals[0] -= self.weights * region.area / self.pad.plan.area
        return totals

    def describe_uplift(self, calc: Calc, state: Rows) -> None:
        gross = self.gross.at(state)
        calc.say("part of the footing lifts, so the pressure is solved for equilibrium without tension")
        calc.input("Wu", at_rows(self.weights, state), FORCE, "factored own weight counted", "geometry")
        calc.input("Ac/A", gross.contact_share, NUMBER, "share of the soffit in contact", "soil pressure")
        calc.input("qmax", gross.peak, PRESSURE, "greatest gross pressure", "soil pressure")


def _chosen_rows(chosen: Flags) -> Rows:
    """Of flags by (row, element), each element's chosen rows in order, filled up with its first."""
    rows = np.argsort(~chosen, axis=0, kind="stable")[: chosen.sum(axis=0).max()]
    return np.where(np.take_along_axis(chosen, rows, axis=0), rows, rows[0])


@per_group
def _loading(calc: Calc, footing: Footing) -> Loading | None:
    pad, actions = pad_of(footing.facts), factored(calc, footing)
    own, moments = own_weight(calc, footing, pad), soffit_moments(pad, actions)
    bare, held = (eccentricity_ratios(pad.plan, actions.axial + factor * own, moments) for factor in (0, LEAST_DEAD))
    stands = held.max(axis=0) < ON_THE_EDGE
    if not ever(calc, stands):
        return None
    lifts = stands & ~within_kern(bare)
    share, cases = divmod(_chosen_rows(np.concatenate([bare.max(axis=0) < ON_THE_EDGE, lifts, lifts])), len(stands))
    weights, elements = np.array([0.0, LEAST_DEAD, MOST_DEAD])[share] * own, np.arange(cases.shape[1])
    axial, moments = actions.axial[cases, elements], moments[:, cases, elements]
    gross = soil_pressure(pad.plan, axial + weights, moments)
    return Loading(pad, actions, cases, weights, axial, moments, gross, ~stands)


def net_loading(calc: Calc, footing: Footing) -> Loading | None:
    """None where no case can be balanced. A case that cannot is never passed over in silence."""
    loading = _loading(calc, footing)
    if loading is None or ever(calc, loading.unbalanced):
        calc.review("no soil pressure balances some load cases; see footing.overturning")
    return loading
