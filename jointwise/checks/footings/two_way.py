"""Two-way shear in a footing, with the part of the moment that shear transfers."""

import numpy as np

from jointwise.checks import plain_concrete
from jointwise.checks.calc import Calc
from jointwise.checks.footings import steel as bars
from jointwise.checks.footings.actions import ever
from jointwise.checks.footings.flexure import concrete_term
from jointwise.checks.footings.loading import Loading, is_covered, loaded_pad, net_loading
from jointwise.checks.footings.one_way import NO_SIZE_EFFECT
from jointwise.checks.footings.perimeters import Perimeter, perimeters
from jointwise.checks.footings.sections import sketch_plan
from jointwise.checks.plain_concrete import is_plain
from jointwise.checks.register import check
from jointwise.checks.shapes import is_lightweight, lightweight_factor
from jointwise.checks.shear_friction import shear_phi
from jointwise.checks.terms import Term, least, sqrt, total
from jointwise.model.forces import Array
from jointwise.model.foundations import DIRECTIONS, Footing
from jointwise.model.units import AREA, FORCE, INERTIA, LENGTH, MOMENT, NUMBER, STRESS
from jointwise.model.vocabulary.foundations import WALL
from jointwise.model.vocabulary.sections import FC

_ALPHA_BY_SIDES = {4: 40, 3: 30, 2: 20}


def _transferred(loading: Loading, perimeter: Perimeter) -> tuple[Array, Array]:
    """The soil's force inside the perimeter, and the moments about its centroid that cross it, along each axis."""
    centroid = np.array([perimeter.centroid(axis) for axis in (0, 1)])[:, None, None]
    soil, lever = loading.net(perimeter.inside), np.reshape(perimeter.inside.centre, (2, 1, 1)) - centroid
    moments = loading.moments - loading.axial * centroid - soil[1:] - soil[0] * lever
    return soil[0], np.where(np.abs(moments) < 1e-9 * np.abs(loading.axial), 0.0, moments)


def _shear_stress(calc: Calc, loading: Loading, perimeter: Perimeter, length: Term, depth: Term) -> Term:
    """vu in each state, at the corner where it is greatest."""
    inside = perimeter.inside
    axial = calc.input("Pu", loading.axial, FORCE, "factored axial force", loading.actions.origin)
    soil, moments = _transferred(loading, perimeter)
    relief = calc.input("Ru", soil, FORCE, "net soil reaction inside the perimeter", "soil pressure")
    shear = calc.step("Vu", axial - relief, FORCE, "shear on the perimeter")
    direct = shear / calc.step("Ac", length * depth, AREA, "area of the critical section")
    axes = [axis for axis in (0, 1) if ever(calc, moments[axis])]
    if not axes:
        return calc.step("vu", abs(direct), STRESS, "shear stress")

    sizes = [calc.input(f"b{'LB'[a]}", inside.size[a], LENGTH, f"its {DIRECTIONS[a]}", "geometry") for a in (0, 1)]
    slopes = []
    for axis in axes:
        mark, along = "LB"[axis], f"along the {DIRECTIONS[axis]}"
        meaning = f"moment about its centroid {along}, less the soil's inside it"
        moment = calc.input(f"Msc,{mark}", moments[axis], MOMENT, meaning, "equilibrium")
        by_shear = 1 - 1 / (1 + 2 * sqrt(sizes[axis] / sizes[1 - axis]) / 3)
        share = calc.step(f"γv,{mark}", by_shear, NUMBER, "share that shear transfers", "8.4.4.2.2")
        polar = perimeter.polar_moment(axis, depth.at(0))
        slopes.append(share * moment / calc.input(f"Jc,{mark}", polar, INERTIA, f"polar moment {along}", "geometry"))
    levers = (np.array(perimeter.corners) - [perimeter.centroid(axis) for axis in (0, 1)])[:, axes]
    by_corner = sum(np.multiply.outer(lever, slope.value) for lever, slope in zip(levers.T, slopes, strict=True))
    worst = levers.T[:, np.abs(direct.value + by_corner).argmax(axis=0)]
    rises = (
        slope * calc.input(f"c{'LB'[axis]}", lever, LENGTH, "from the centroid to the worst corner", "geometry")
        for axis, slope, lever in zip(axes, slopes, worst, strict=True)
    )
    return calc.step("vu", abs(total(direct, *rises)), STRESS, "greatest shear stress", "8.4.4.2.3")


def _design_stress(calc: Calc, footing: Footing, perimeter: Perimeter, length: Term, depth: Term) -> Term:
    sides = perimeter.loaded.size
    beta = calc.input("β", max(sides) / min(sides), NUMBER, "long side of the loaded area over its short", "geometry")
    fc, factor = concrete_term(calc, footing), lightweight_factor(calc, is_lightweight(footing.facts))
    if is_plain(footing.facts):
        nominal = plain_concrete.two_way_shear_stress(calc, fc, factor, beta)
        return calc.step("φvn", plain_concrete.plain_phi(calc) * nominal, STRESS, "design shear strength")
    count = len(perimeter.closed)
    alpha = calc.input("αs", _ALPHA_BY_SIDES[count], NUMBER, f"a perimeter of {count} sides", "22.6.5.3")
    if calc.basis.system == "us":
        coefficient = least(4, 2 + 4 / beta, 2 + alpha * depth / length)
    else:
        coefficient = least(0.33, 0.17 * (1 + 2 / beta), 0.083 * (2 + alpha * depth / length))
    calc.say(NO_SIZE_EFFECT)
    root = least(calc.root(fc), calc.limit("100 psi", "8.3 MPa", STRESS))
    nominal = calc.step("vc", coefficient * factor * root, STRESS, "shear strength", "Table 22.6.5.2")
    return calc.step("φvn", shear_phi(calc) * nominal, STRESS, "design shear strength")


@check("footing.two-way-shear", Footing, "Two-way shear in a footing", {"aci318-19": "22.6.5.2"})
def two_way_shear(calc: Calc, footing: Footing) -> None:
    if not is_covered(footing) or len(footing.facts.get(WALL) or ()) == 1:
        return
    plain = is_plain(footing.facts)
    calc.clause = "14.5.5.1" if plain else calc.clause
    pad = loaded_pad(calc, footing, footing.facts.lacking(FC), bars.lacking_steel(footing))
    if pad.is_strip or not (loading := net_loading(calc, footing)):
        return
    found = perimeters(pad, bars.depth_loss(calc, footing, None))
    sketch_plan(calc, pad, [line for perimeter in found for line in perimeter.lines], "critical for two-way shear")
    if not found:
        calc.verify(0.0, 0.0, STRESS, note="the critical perimeter lies outside the footing")
    # Each footing has its own states, so the names of all are laid end to end.
    labels = np.array(loading.actions.labels, dtype=object)[loading.cases.T].ravel().tolist()
    starts = np.arange(0, len(labels), len(loading.cases))
    for perimeter in found:
        note = f"{len(perimeter.closed)} sides, half a depth from {perimeter.place}"
        calc.say(note)
        tier = perimeter.tier
        depth = bars.plain_depth(calc, footing, tier) if plain else bars.effective_depth(calc, footing, tier, None)
        length = calc.input("bo", perimeter.length, LENGTH, "critical perimeter", "14.4.3.4" if plain else "22.6.4")
        stress = _shear_stress(calc, loading, perimeter, length, depth)
        strength = _design_stress(calc, footing, perimeter, length, depth)
        calc.verify(stress, strength, STRESS, cases=labels, rows=starts, note=note)
