"""Bearing of a column, plate or wall on the top of a footing or pedestal."""

import math

import numpy as np

from jointwise.checks import bearing_strength
from jointwise.checks.calc import Calc
from jointwise.checks.footings.actions import Actions, Flags, ever, factored
from jointwise.checks.footings.geometry import Footprint
from jointwise.checks.footings.loading import is_covered, loaded_pad
from jointwise.checks.plain_concrete import is_plain, plain_phi
from jointwise.checks.register import check
from jointwise.checks.terms import PI, Term
from jointwise.model.foundations import Footing, Foundation
from jointwise.model.units import AREA, FORCE, LENGTH, at_least
from jointwise.model.vocabulary.sections import FC


def loaded_areas(calc: Calc, loaded: Footprint, margin: float, depth: float) -> tuple[Term, Term]:
    """A1, and the A2 of a support that is `depth` deep and reaches at least `margin` beyond A1 all round."""
    size = loaded.contact.size
    if loaded.circular:
        length = width = calc.input("Dc", size[0], LENGTH, "diameter of the loaded area", "geometry")
    else:
        length = calc.input("c1", size[0], LENGTH, "length of the loaded area", "geometry")
        width = calc.input("c2", size[1], LENGTH, "width of the loaded area", "geometry")
    area = calc.step("A1", PI / 4 * length**2 if loaded.circular else length * width, AREA, "loaded area")
    below = calc.input("hs", depth, LENGTH, "depth of the support", "geometry")
    edge = calc.input("ae", max(margin, 0.0), LENGTH, "to the support's nearest edge", "geometry")
    spread = bearing_strength.frustum_spread(calc, below, edge)
    return area, bearing_strength.frustum_area(calc, length, width, spread, circular=loaded.circular)


def _needs_holding(loaded: Footprint, actions: Actions, strength: float) -> Flags:
    """The cases where no uniform block centred under the resultant is within the strength."""
    sizes = np.array(loaded.contact.size) * (math.sqrt(math.pi) / 2 if loaded.circular else 1.0)
    reach = 2 * np.abs(actions.moments) / np.multiply.outer(sizes, np.maximum(actions.axial, 1e-9))
    held = strength * np.clip(1 - reach, 0.0, 1.0).prod(axis=0)
    tips = (held == 0) & actions.moments.any(axis=0)
    return np.asarray((actions.axial < 0) | (actions.axial > held * (1 + 1e-6)) | tips)


def verify_bearing(
    calc: Calc, element: Foundation, loaded: Footprint, margin: float, depth: float, *, has_base: bool
) -> None:
    """Where a base checks the joint, it has the moment too and, on reinforced concrete, the dowels' share."""
    plain = is_plain(element.facts)
    calc.clause = "14.5.6.1" if plain else "22.8.3.2"
    actions = factored(calc, element)
    area, lower = loaded_areas(calc, loaded, margin, depth)
    fc = calc.given("f'c", element.facts, FC, "strength of the supporting concrete")
    nominal = bearing_strength.nominal_bearing(calc, fc, area, lower, clause=f"Table {calc.clause}")
    phi = plain_phi(calc) if plain else bearing_strength.bearing_phi(calc)
    strength = calc.step("φBn", phi * nominal, FORCE, "design bearing strength")
    axial = calc.input("Bu", actions.axial, FORCE, "factored axial force", actions.origin)
    enough = calc.holds(at_least(strength.value, actions.axial.max(axis=0)))
    if has_base and not plain and not enough:
        return  # `base.bearing` decides, with the dowels
    note = "" if plain or enough else "on the concrete alone; dowels for the excess are checked in a [[base]]"
    calc.verify(axial, strength, FORCE, cases=actions.labels, note=note)
    if enough and not has_base and ever(calc, _needs_holding(loaded, actions, strength.value)):
        with calc.part("moment or uplift"):
            calc.review("bearing alone does not carry the moment or uplift; check the dowels or anchors, as a [[base]]")
    if not has_base and ever(calc, actions.slides(loaded.contact.size)):
        with calc.part("shear"):
            calc.review("shear across the joint is not checked; check its dowels, anchors or key, as a [[base]]")


@check("footing.bearing", Footing, "Bearing on a footing", {"aci318-19": "22.8.3.2"})
def bearing(calc: Calc, footing: Footing) -> None:
    if is_covered(footing):
        pad = loaded_pad(calc, footing, footing.facts.lacking(FC))
        margin = pad.tiers[-1].plan.least_margin(pad.loaded.contact)
        verify_bearing(calc, footing, pad.loaded, margin, pad.height, has_base=footing.has_base)
