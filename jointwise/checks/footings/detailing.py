"""A footing's least thickness, the limits on its bars, and what the method leaves to the engineer."""

from collections.abc import Iterator

import numpy as np

from jointwise.checks import least_concrete, plain_concrete
from jointwise.checks.calc import Calc
from jointwise.checks.footings import steel as bars
from jointwise.checks.footings.flexure import block_factor, concrete_term, sections_for_moment, yield_terms
from jointwise.checks.footings.geometry import FLUSH, Pad, pad_of
from jointwise.checks.footings.loading import (
    is_covered,
    is_described,
    lacking_size,
    loaded_pad,
    net_loading,
    outside_method,
)
from jointwise.checks.footings.sections import demand, worst_sections
from jointwise.checks.plain_concrete import is_plain
from jointwise.checks.register import check
from jointwise.checks.terms import Term, greatest, least, sqrt, term
from jointwise.model.bars import NO_5
from jointwise.model.facts import Missing
from jointwise.model.foundations import DIRECTIONS, Footing
from jointwise.model.units import AREA, LENGTH, NUMBER, STRESS, at_least
from jointwise.model.vocabulary import foundations as keys
from jointwise.model.vocabulary.sections import FC, FY


@check("footing.scope", Footing, "A footing outside the method", {"aci318-19": "13.1.1"})
def scope(calc: Calc, footing: Footing) -> None:
    if reasons := [*outside_method(footing), *footing.cautions]:
        calc.review("; ".join(reasons))
    if is_plain(footing.facts):
        plain_concrete.review_seismic_category(calc)
        if footing.on_piles:
            calc.confirm(False, "a pile cap may not be of plain concrete", "14.1.5")
    elif plain_concrete.in_high_seismic_category(calc) and (fc := footing.facts.get(FC)):
        usual = calc.limit("3000 psi", "21 MPa", STRESS)
        if not at_least(fc, usual.at(0)):
            note = "in categories D to F only small dwellings may have foundations below 3000 psi (21 MPa)"
            calc.review(note, least_concrete.CLAUSE)
    least_concrete.refuse_weak_concrete(calc, footing.facts)


@check("footing.thickness", Footing, "Least thickness of a footing", {"aci318-19": "13.3.1.2"})
def thickness(calc: Calc, footing: Footing) -> None:
    if not is_covered(footing) or lacking_size(footing):
        return
    specified = calc.given("t", footing.facts, keys.THICKNESS, "specified thickness")
    if is_plain(footing.facts):
        calc.verify(calc.limit("8 in", "200 mm"), specified, LENGTH, "14.3.2.1")
    elif bars.is_reinforced(footing):
        distance, origin = max(bars.inset(footing, axis) for axis in ((1,) if keys.WALL in footing.facts else (0, 1)))
        edge = calc.input("dc", distance, LENGTH, "from the soffit to the centre of the bars", origin)
        depth = calc.step("d", greatest(specified - edge, 0.0), LENGTH, "effective depth")
        calc.verify(calc.limit("6 in", "150 mm"), depth, LENGTH)


def reinforced_axes(footing: Footing) -> Iterator[tuple[Pad, int]]:
    if is_described(footing) and bars.is_reinforced(footing):
        pad = pad_of(footing.facts)
        yield from ((pad, axis) for axis in (0, 1))


def _least_steel(calc: Calc, pad: Pad, axis: int) -> Term:
    tops = [0.0, *(tier.top for tier in pad.tiers)]
    area = sum(tier.plan.size[1 - axis] * (tier.top - low) for tier, low in zip(pad.tiers, tops, strict=False))
    gross = calc.input("Ag", area, AREA, "gross area of the section", "geometry")
    return calc.step("As,min", 0.0018 * gross, AREA, "least steel")


@check("footing.min-steel", Footing, "Least steel in a footing", {"aci318-19": "8.6.1.1"})
def min_steel(calc: Calc, footing: Footing) -> None:
    for pad, axis in reinforced_axes(footing):
        with calc.part(DIRECTIONS[axis]):
            area = bars.steel_term(calc, bars.bottom_steel(footing, axis), axis)
            clause = ("24.4.3.2", "7.6.1.1")[axis] if pad.is_strip else ""
            # Along a wall the steel is for shrinkage, and top bars serve as well as bottom ones.
            if pad.is_strip and axis == 0 and (top := bars.steel_along(footing, axis, top=True)):
                area = area + calc.input("As,top", top.area, AREA, f"top bars: {top.text}", top.origin)
            calc.verify(_least_steel(calc, pad, axis), area, AREA, clause)


@check("footing.max-steel", Footing, "A footing is tension-controlled", {"aci318-19": "8.3.3.1"})
def max_steel(calc: Calc, footing: Footing) -> None:
    for pad, axis in reinforced_axes(footing):
        if pad.is_strip and axis == 0:
            continue
        with calc.part(DIRECTIONS[axis]):
            calc.require(footing.facts.lacking(FC, FY))
            area = bars.steel_term(calc, bars.bottom_steel(footing, axis), axis)
            width = calc.input("b", pad.plan.size[1 - axis], LENGTH, "width of the section", "geometry")
            depth = bars.effective_depth(calc, footing, pad.tiers[0], axis)
            fc, (fy, yielding) = concrete_term(calc, footing), yield_terms(calc, footing)
            most = 0.85 * fc * width * block_factor(calc, fc) * depth * 0.003 / (0.006 + yielding) / fy
            limit = calc.step("As,max", most, AREA, "the most steel that strains to εty + 0.003")
            calc.verify(area, limit, AREA, "7.3.3.1" if pad.is_strip else "")


@check("footing.spacing", Footing, "Spacing of a footing's bars", {"aci318-19": "8.7.2.2"})
def spacing(calc: Calc, footing: Footing) -> None:
    for pad, axis in reinforced_axes(footing):
        with calc.part(DIRECTIONS[axis]):
            steel = bars.bottom_steel(footing, axis)
            closest, widest = bars.spacings(footing, pad, axis, steel)
            depths, clause = ((5, "24.4.3.3"), (3, "7.7.2.3"))[axis] if pad.is_strip else (2, "")
            apart = calc.input("s", widest, LENGTH, f"greatest spacing of {steel.text}", steel.origin)
            most = least(depths * bars.thickness_term(calc, footing, pad.tiers[0]), calc.limit("18 in", "450 mm"))
            calc.verify(apart, calc.step("s,max", most, LENGTH, "greatest spacing allowed"), LENGTH, clause)
            size = calc.input("db", steel.diameter or 0.0, LENGTH, "bar diameter", steel.origin)
            needed = calc.step("s,min", size + greatest(size, calc.limit("1 in", "25 mm")), LENGTH, "least spacing")
            close = calc.input("s1", closest, LENGTH, "closest spacing", steel.origin)
            calc.verify(needed, close, LENGTH, "25.2.1", note="clear distance between bars")


def _cover_under_d(calc: Calc, footing: Footing, required: float) -> Term:
    """`d` is the mean of two layers, or that of a wall's cross bars. A stated cover says that it may be the lower's."""
    facts = footing.facts
    rest = calc.given("t", facts, keys.THICKNESS, "specified thickness") - calc.given("d", facts, keys.MAT_DEPTH)
    steels = [bars.bottom_steel(footing, axis) for axis in ((1,) if keys.WALL in facts else (0, 1))]
    if unknown := [steel.need for steel in steels if steel.diameter is None]:
        if keys.MAT_COVER not in facts and at_least(rest.at(0), required):
            raise Missing(*unknown, facts.need(keys.MAT_COVER))
        return calc.step("cd", rest, LENGTH, "the most cover that d leaves")
    size = calc.input("db", max(steel.diameter or 0.0 for steel in steels), LENGTH, "bar diameter", steels[0].origin)
    most, mean = rest - size / 2, rest - size
    if keys.MAT_COVER in facts or keys.WALL in facts or not at_least(most.at(0), required):
        return calc.step("cd", greatest(most, term(0.0, LENGTH)), LENGTH, "the most cover that d leaves")
    if not at_least(mean.at(0), required):
        raise Missing(facts.need(keys.MAT_COVER))
    return calc.step("cd", mean, LENGTH, "cover, with d to the middle of the two layers")


@check("footing.cover", Footing, "Cover to a footing's bars", {"aci318-19": "20.5.1.3.1"})
def cover(calc: Calc, footing: Footing) -> None:
    facts = footing.facts
    if not is_covered(footing) or lacking_size(footing) or not bars.is_reinforced(footing):
        return
    sizes = [steel.diameter for axis in (0, 1) if (steel := bars.steel_along(footing, axis))]
    if bars.is_against_soil(footing):
        required, note = calc.limit("3 in", "75 mm"), "cast against soil"
    else:
        small = all(size is not None and size <= NO_5 for size in sizes)
        required, note = calc.limit("1.5 in", "40 mm") if small else calc.limit("2 in", "50 mm"), "in contact with soil"
    needed = calc.step("cc,min", required, LENGTH, f"least cover, {note}")
    covers = [calc.given("cc", facts, keys.MAT_COVER, "clear cover")] if keys.MAT_COVER in facts else []
    if keys.MAT_DEPTH in facts:
        covers.append(_cover_under_d(calc, footing, needed.at(0)))
    if not covers:
        clear = min(layer.inset - layer.diameter / 2 for layer in footing.bottom if layer)
        covers.append(calc.input("cc", round(clear, 4), LENGTH, "clear cover below", "model"))
    calc.verify(needed, least(*covers), LENGTH, note=note)


def _required_steel(calc: Calc, footing: Footing, pad: Pad, axis: int) -> Term | None:
    """For the greatest moment at the column, and no less than the least steel."""
    if not (loading := net_loading(calc, footing)):
        return None
    candidates = worst_sections(calc, loading, sections_for_moment(calc, footing, pad, axis), "moment", +1)
    if not candidates:
        return None
    loss = bars.depth_loss(calc, footing, axis)
    forces = [each.value / max(each.section.tier.top - loss, FLUSH) for each in candidates]
    worst = candidates[calc.common(np.argmax(forces, axis=0))]
    tier = worst.section.tier
    moment = demand(calc, footing, loading, worst)
    width = calc.input("b", tier.plan.size[1 - axis], LENGTH, "width of the section", "geometry")
    depth = bars.effective_depth(calc, footing, tier, axis)
    fc, fy = concrete_term(calc, footing), yield_terms(calc, footing)[0]
    remainder = greatest(depth**2 - 2 * moment / (0.9 * 0.85 * fc * width), term(0.0, AREA))
    block = calc.step("a", depth - sqrt(remainder), LENGTH, "depth of the stress block that Mu needs")
    formula = greatest(0.85 * fc * width * block / fy, _least_steel(calc, pad, axis))
    return calc.step("As,req", formula, AREA, "steel required the short way")


def _band_steel(calc: Calc, footing: Footing, pad: Pad, axis: int, area: Term, beta: Term) -> Term:
    steel, facts = bars.bottom_steel(footing, axis), footing.facts
    if band := facts.get(keys.BAND_BARS):
        return calc.input("As,band", band.area, AREA, f"{band.text} in the band", facts.origin(keys.BAND_BARS).text)
    if not steel.layer:
        return calc.step("As,band", area / beta, AREA, "steel in the band, the bars being evenly spread")
    half, room = pad.plan.size[axis] / 2, (pad.plan.size[1 - axis] - pad.plan.size[axis]) / 2
    middle = min(max(pad.loaded.contact.centre[1 - axis], -room), room)
    count = sum(abs(place - middle) <= half + FLUSH for place in steel.layer.places)
    return calc.input(
        "As,band", steel.area * count / len(steel.layer.places), AREA, f"{count} bars in the band", "model"
    )


@check("footing.central-band", Footing, "The central band of an oblong footing", {"aci318-19": "13.3.3.3"})
def central_band(calc: Calc, footing: Footing) -> None:
    for pad, axis in reinforced_axes(footing):
        short, long = pad.plan.size[axis], pad.plan.size[1 - axis]
        if pad.loaded.wall or long - short <= FLUSH:
            continue
        with calc.part(DIRECTIONS[axis]):
            loaded_pad(calc, footing, footing.facts.lacking(FC, FY))
            if (required := _required_steel(calc, footing, pad, axis)) is None:
                continue
            beta = calc.input("β", long / short, NUMBER, "long side of the footing over its short", "geometry")
            share = calc.step("γs", 2 / (beta + 1), NUMBER, "share that belongs in the band")
            area = bars.steel_term(calc, bars.bottom_steel(footing, axis), axis)
            band = _band_steel(calc, footing, pad, axis, area, beta)
            calc.verify(share * required, band, AREA, note="within the band")
            calc.verify((1 - share) * required, area - band, AREA, note="outside the band")
