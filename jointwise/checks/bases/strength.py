"""The strength of a base: bearing, moment with axial force, and shear friction."""

from dataclasses import replace

import numpy as np

from jointwise.checks import bearing_strength, shear_friction
from jointwise.checks.bases import contact
from jointwise.checks.calc import Calc
from jointwise.checks.flexure import outlines, solver
from jointwise.checks.flexure.interaction import verify_interaction
from jointwise.checks.footings.actions import Actions, Flags, ever, factored, lacking_forces
from jointwise.checks.footings.bearing import loaded_areas
from jointwise.checks.register import check
from jointwise.checks.shapes import design_yield
from jointwise.checks.terms import Term, greatest, least, sqrt, term
from jointwise.model.facts import Missing
from jointwise.model.foundations import DIRECTIONS, Base
from jointwise.model.units import AREA, FORCE, LENGTH, MOMENT, NUMBER, STRESS, at_least
from jointwise.model.vocabulary import foundations as keys


def _concrete_bearing(calc: Calc, base: Base) -> tuple[Term, Term]:
    """A1, and the lesser Bn of the two concretes."""
    loaded = contact.contact_of(base)
    area, lower = loaded_areas(calc, loaded, *contact.seat(base))
    fc = contact.support_concrete(calc, base)
    below = bearing_strength.nominal_bearing(calc, fc, area, lower, symbol="Bn,f", meaning="of the foundation")
    if contact.is_steel(base):
        return area, below
    upper = None
    if margin := contact.hinge_margin(base):
        spread = (loaded.contact.size[0] + 2 * margin) * (loaded.contact.size[1] + 2 * margin)
        upper = calc.input("A2,m", spread, AREA, "top of the frustum in the member", "geometry")
    fc = contact.member_concrete(calc, base)
    above = bearing_strength.nominal_bearing(calc, fc, area, upper, symbol="Bn,m", meaning="of the member")
    return area, calc.step("Bn", least(above, below), FORCE, "bearing strength of the concrete", "16.3.3.4")


def _require_bearing(calc: Calc, base: Base) -> None:
    calc.require(
        contact.lacking_outline(base),
        contact.lacking_support(base),
        contact.lacking_concretes(base),
        lacking_forces(calc, base),
    )


@check("base.bearing", Base, "Bearing at a base, with the dowels' share", {"aci318-25": "16.3.1.2"})
def bearing(calc: Calc, base: Base) -> None:
    if base.oddities:
        return
    _require_bearing(calc, base)
    actions = factored(calc, base)
    strength, phi = _concrete_bearing(calc, base)[1], bearing_strength.bearing_phi(calc)
    note = "on the concrete alone"
    if contact.is_dowelled(base):
        if not (needs := contact.lacking_dowels(base)):
            dowels = contact.dowels_of(base)
            fy = least(contact.dowel_strength(calc, base, dowels), calc.limit("80 ksi", "550 MPa", STRESS))
            strength = strength + contact.lapped_area(calc, base, dowels) * fy
            note = "the member's bars limit the dowels" * (contact.lapped_share(base, dowels) < 1)
        elif not calc.holds(at_least(phi.value * strength.value, actions.axial.max(axis=0))):
            raise Missing(*needs)
    axial = calc.input("Pu", actions.axial, FORCE, "factored axial force", actions.origin)
    design = calc.step("φSn", phi * strength, FORCE, "design strength in compression")
    calc.verify(axial, design, FORCE, cases=actions.labels, note=note)


def _bends_or_lifts(base: Base, actions: Actions) -> Flags:
    """The cases that `base.bearing` does not settle."""
    if contact.lacking_outline(base):
        return np.asarray(actions.moments.any(axis=0) | (actions.axial < 0))
    return actions.bent(contact.contact_of(base).contact.size) | (actions.axial < 0)


def _pure_tension(calc: Calc, base: Base, dowels: contact.Dowels, actions: Actions) -> None:
    calc.say("With no moment, dowels that lie evenly round the member all yield, wherever they are.")
    fy = design_yield(calc, contact.dowel_strength(calc, base, dowels))
    phi = calc.input("φ", solver.PHI_TENSION, NUMBER, "tension controls", "21.2")
    design = calc.step("φPnt", phi * contact.lapped_area(calc, base, dowels) * fy, FORCE, "design strength", "22.4.3")
    tension = calc.input("Tu", -actions.axial, FORCE, "factored tension", actions.origin)
    calc.verify(tension, design, FORCE, cases=actions.labels)


@check("base.axial-flexure", Base, "Moment or tension across a base", {"aci318-25": "16.3.3.3"})
def axial_flexure(calc: Calc, base: Base) -> None:
    if not contact.is_dowelled(base):
        return
    if not lacking_forces(calc, base) and not ever(calc, _bends_or_lifts(base, factored(calc, base))):
        return
    _require_bearing(calc, base)
    calc.require(contact.lacking_dowels(base))
    actions, dowels, loaded = factored(calc, base), contact.dowels_of(base), contact.contact_of(base)
    if not dowels.bars or not (share := contact.lapped_share(base, dowels)):
        calc.confirm(False, "no steel crosses the joint and runs on up, to carry the moment or tension")
        return
    try:
        bars = contact.placed_dowels(base, dowels)
    except Missing:
        if ever(calc, actions.bent(loaded.contact.size)):
            raise
        _pure_tension(calc, base, dowels, actions)
        return
    area, strength = _concrete_bearing(calc, base)
    # A confined foundation may be as strong as the member; a hinge's throat is credited with no more than its f'c.
    usable = least(strength / (0.85 * area), contact.member_concrete(calc, base))
    fc = calc.step("f'c,j", usable, STRESS, "concrete strength that the joint can develop")
    length, width = loaded.contact.size
    outline = outlines.Circle(length) if loaded.circular else outlines.rectangle(width, length)
    calc.say(f"across the joint: {dowels.text} ({dowels.origin})")
    if share < 1:
        calc.say(f"They count at {share:.0%} of their area: the member's bars can take over no more.")
    section = solver.section(calc, outline, (replace(bar, area=share * bar.area) for bar in bars), round(fc.at(0)))
    unsettled = _bends_or_lifts(base, actions)
    rows = np.flatnonzero(unsettled.any(axis=1))
    loads = np.where(unsettled[:, None], actions.as_column(), 0.0)[rows]
    labels = [actions.labels[row] for row in rows]
    verify_interaction(calc, section, loads, labels, origin=actions.origin)


def _sliding_force(calc: Calc, base: Base, actions: Actions) -> Term:
    first, second = (
        calc.input(f"Vu,{axis + 1}", actions.shears[axis], FORCE, f"shear along the {name}", actions.origin)
        for axis, name in enumerate(DIRECTIONS)
    )
    force = sqrt(first**2 + second**2)
    if actions.torsion.any():
        sizes = contact.contact_of(base).contact.size
        # The mean distance of a rectangle's or a circle's area from its centre is never less than this.
        radius = calc.input("r", max(min(sizes) / 3, max(sizes) / 4), LENGTH, "lever of the friction", "geometry")
        force = force + calc.input("Tu", actions.torsion, MOMENT, "torsion", actions.origin) / radius
    return calc.step("Vu", force, FORCE, "shear across the joint")


def _has_shear(calc: Calc, actions: Actions) -> bool:
    return ever(calc, np.logical_or(actions.shears, actions.torsion))


@check("base.shear-friction", Base, "Shear friction at a base", {"aci318-25": "16.3.3.5"})
def friction(calc: Calc, base: Base) -> None:
    if not contact.is_dowelled(base):
        return
    if not lacking_forces(calc, base) and not _has_shear(calc, factored(calc, base)):
        return
    calc.require(
        contact.lacking_outline(base),
        contact.lacking_concretes(base),
        contact.lacking_dowels(base),
        lacking_forces(calc, base),
    )
    actions, dowels, facts = factored(calc, base), contact.dowels_of(base), base.facts
    demand = _sliding_force(calc, base, actions)
    phi = shear_friction.shear_phi(calc)
    axial = calc.input("Pu", actions.axial, FORCE, "factored axial force", actions.origin)
    tension = compression = None
    if (actions.axial < 0).any():
        tension = calc.step("Nt", greatest(-axial, term(0.0, FORCE)) / phi, FORCE, "steel force that uplift takes")
    if keys.PERMANENT in facts:
        present = least(calc.given("Np", facts, keys.PERMANENT), greatest(axial, term(0.0, FORCE)))
        compression = calc.step("Nc", present, FORCE, "permanent compression that this case leaves")
    weaker = least(contact.member_concrete(calc, base), contact.support_concrete(calc, base))
    nominal = shear_friction.nominal_strength(
        calc,
        steel=contact.dowel_area(calc, dowels),
        fy=contact.dowel_strength(calc, base, dowels),
        fc=calc.step("f'c,j", weaker, STRESS, "the weaker concrete"),
        area=calc.input("Ac", contact.contact_of(base).area, AREA, "area of the joint", "geometry"),
        surface=facts.get(keys.SURFACE) or "smooth",
        lightweight=contact.any_lightweight(base),
        compression=compression,
        tension=tension,
    )
    design = calc.step("φVn", phi * nominal, FORCE, "design shear strength")
    unstated = keys.SURFACE not in facts
    # The weakest surface serves until it is not enough; only a shear beyond the strongest fails whatever it is.
    if unstated and ever(calc, demand.value > design.value) and not ever(calc, demand.value > design.value * 1.4 / 0.6):
        raise Missing(facts.need(keys.SURFACE))
    calc.verify(demand, design, FORCE, cases=actions.labels, note="surface taken as smooth" if unstated else "")
