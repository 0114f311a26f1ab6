"""A footing's bars, typed or modelled."""

from dataclasses import dataclass
from itertools import pairwise

from jointwise.checks.calc import Calc
from jointwise.checks.footings.geometry import Pad, Tier
from jointwise.checks.plain_concrete import is_plain, strength_thickness
from jointwise.checks.terms import Term, greatest
from jointwise.model.bars import Bars, SpacedBars
from jointwise.model.facts import Facts, Missing, Need
from jointwise.model.foundations import DIRECTIONS, Footing, Layer
from jointwise.model.keys import Key
from jointwise.model.units import AREA, LENGTH
from jointwise.model.vocabulary import foundations as keys

_ALONG = (keys.MAT_LENGTH, keys.MAT_WIDTH)


@dataclass(frozen=True)
class Steel:
    """The bars that run one way, over the footing's whole breadth."""

    area: float
    diameter: float | None  # None where only an area is given
    text: str
    origin: str
    need: Need  # where to say more about them
    top: bool
    typed: Bars | SpacedBars | None = None
    layer: Layer | None = None


def _key(facts: Facts, axis: int, top: bool) -> Key[Bars | SpacedBars] | None:
    return facts.foremost(keys.TOP_MAT) if top else facts.foremost(_ALONG[axis], keys.MAT)


def steel_along(footing: Footing, axis: int, *, top: bool = False) -> Steel | None:
    facts = footing.facts
    if key := _key(facts, axis, top):
        bars, origin = facts[key], facts.origin(key).text
        if isinstance(bars, Bars):
            diameter = bars.largest if bars.counted else None
            return Steel(bars.area, diameter, bars.text, origin, facts.need(key), top, bars)
        count = (bars.legs or 1) * facts[(keys.PLAN_WIDTH, keys.PLAN_LENGTH)[axis]] / bars.spacing
        return Steel(count * bars.bar.area, bars.bar.diameter, bars.text, origin, facts.need(key), top, bars)
    if layer := (footing.top if top else footing.bottom)[axis]:
        text = f"{len(layer.places)} bars"
        return Steel(layer.area, layer.diameter, text, "model", facts.need(keys.MAT), top, layer=layer)
    return None


def _lacking_layer(footing: Footing, axis: int) -> list[Need]:
    def known(each: int) -> bool:
        return bool(_key(footing.facts, each, False) or footing.bottom[each])

    return [] if known(axis) else [footing.facts.need(_ALONG[axis] if known(1 - axis) else keys.MAT)]


def bottom_steel(footing: Footing, axis: int) -> Steel:
    if steel := steel_along(footing, axis):
        return steel
    raise Missing(*_lacking_layer(footing, axis))


def lacking_steel(footing: Footing) -> list[Need]:
    """What a footing that is not said to be plain still needs. A wall's footing needs only its cross bars."""
    if is_plain(footing.facts):
        return []
    axes = (1,) if keys.WALL in footing.facts else (0, 1)
    needs = [need for axis in axes for need in _lacking_layer(footing, axis)]
    placed = footing.facts.foremost(keys.MAT_DEPTH, keys.MAT_COVER) or any(footing.bottom)
    return needs + ([] if placed else footing.facts.lacking(keys.MAT_COVER))


def is_reinforced(footing: Footing) -> bool:
    """Known to be: detailing waits for the bars, which the strength checks ask for."""
    return not is_plain(footing.facts) and not lacking_steel(footing)


def _diameter(footing: Footing, axis: int) -> float:
    steel = steel_along(footing, axis) or bottom_steel(footing, 1 - axis)
    if steel.diameter is None:
        raise Missing(footing.facts.need(keys.MAT_DEPTH))
    return steel.diameter


def inset(footing: Footing, axis: int | None) -> tuple[float, str]:
    """From the soffit to the centre of the bars along an axis, or to the mean of both layers; and its origin.

    Nothing says which of two typed layers is the lower, so each is taken for the upper; under a wall the cross
    bars are the lower.
    """
    facts = footing.facts
    if keys.MAT_DEPTH in facts:
        return facts[keys.THICKNESS] - facts[keys.MAT_DEPTH], facts.origin(keys.MAT_DEPTH).text
    if keys.MAT_COVER not in facts:
        layers = [layer for layer in footing.bottom if layer]
        own = None if axis is None else footing.bottom[axis]
        return own.inset if own else sum(layer.inset for layer in layers) / len(layers), "model"
    sizes = [_diameter(footing, each) for each in (0, 1)]
    if axis is None:
        bars = sum(sizes) / 4 + max(sizes) / 2
    else:
        bars = sizes[axis] / 2 + (0.0 if keys.WALL in facts and axis == 1 else sizes[1 - axis])
    return facts[keys.MAT_COVER] + bars, "cover and bar sizes"


def steel_inset(footing: Footing, axis: int | None, steel: Steel | None) -> tuple[float, str]:
    """Typed top bars lie as far from the top as the others from the soffit; a model places its own."""
    return (steel.layer.inset, "model") if steel and steel.top and steel.layer else inset(footing, axis)


def end_cover(footing: Footing, axis: int, steel: Steel) -> float:
    """From the end of a bar to the footing's side: the cover below, unless the model shows it."""
    if steel.layer:
        return max(footing.facts[(keys.PLAN_LENGTH, keys.PLAN_WIDTH)[axis]] / 2 - steel.layer.reach, 0.0)
    return footing.facts.get(keys.MAT_COVER) or max(inset(footing, axis)[0] - (steel.diameter or 0.0), 0.0)


def spacings(footing: Footing, pad: Pad, axis: int, steel: Steel) -> tuple[float, float]:
    """The least and the greatest distance between neighbouring bars."""
    bars, breadth = steel.typed, pad.plan.size[1 - axis]
    if isinstance(bars, SpacedBars):
        return bars.spacing / (bars.legs or 1), bars.spacing
    if steel.layer:
        places = steel.layer.places
        gaps = [after - before for before, after in pairwise(places)] or [breadth]
        # Concrete left bare at a side counts as a gap too.
        return min(gaps), max(*gaps, breadth / 2 + places[0], breadth / 2 - places[-1])
    if bars is None or not bars.counted:
        raise Missing(steel.need)
    between = breadth - 2 * end_cover(footing, axis, steel) - bars.largest
    band = footing.facts.get(keys.BAND_BARS)
    if band and not steel.top and band.counted and band.count and breadth > pad.plan.size[axis]:
        within = pad.plan.size[axis] / band.count
        outside = (between - within * (band.count - 1)) / max(bars.count - band.count, 1)
        return min(within, outside), max(within, outside)
    return (between / (bars.count - 1),) * 2 if bars.count > 1 else (breadth, breadth)


def steel_term(calc: Calc, steel: Steel, axis: int, share: float = 1.0) -> Term:
    meaning = f"{steel.text} along the {DIRECTIONS[axis]}" + ("" if share == 1 else ", within the section's width")
    return calc.input("As", steel.area * share, AREA, meaning, steel.origin)


def depth_loss(calc: Calc, footing: Footing, axis: int | None) -> float:
    """What a thickness loses to become the depth that resists: h of plain concrete, or d."""
    if not is_plain(footing.facts):
        return inset(footing, axis)[0]
    return calc.limit("2 in", "50 mm").at(0) if is_against_soil(footing) else 0.0


def is_against_soil(footing: Footing) -> bool:
    return footing.facts.get(keys.AGAINST_SOIL) is not False


def thickness_term(calc: Calc, footing: Footing, tier: Tier) -> Term:
    return calc.input("t", tier.top, LENGTH, "specified thickness here", footing.facts.origin(keys.THICKNESS).text)


def plain_depth(calc: Calc, footing: Footing, tier: Tier) -> Term:
    return strength_thickness(calc, thickness_term(calc, footing, tier), is_against_soil(footing))


def effective_depth(calc: Calc, footing: Footing, tier: Tier, axis: int | None, steel: Steel | None = None) -> Term:
    distance, origin = steel_inset(footing, axis, steel)
    edge = calc.input("dc", distance, LENGTH, "from the face to the centre of the bars", origin)
    return calc.step("d", greatest(thickness_term(calc, footing, tier) - edge, 0.0), LENGTH, "effective depth")
