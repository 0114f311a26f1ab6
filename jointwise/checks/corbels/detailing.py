"""The shape of a corbel and the placing of its bars: 16.5.2.2, 16.5.2.3 and 16.5.6."""

import math

from jointwise.checks.calc import Calc
from jointwise.checks.corbels.loading import Loading
from jointwise.checks.corbels.strength import corbel_is_lightweight, lacking_concrete, within_method
from jointwise.checks.development import hook_length, straight_length
from jointwise.checks.register import check
from jointwise.checks.shear_friction import weaker_concrete
from jointwise.checks.terms import Term, greatest, least
from jointwise.model.bars import NO_5, NO_11, Bars
from jointwise.model.facts import Facts, Need
from jointwise.model.keys import Key
from jointwise.model.precast import Corbel
from jointwise.model.units import LENGTH, NUMBER, at_least
from jointwise.model.vocabulary import precast as keys
from jointwise.model.vocabulary.detailing import COVER
from jointwise.model.vocabulary.sections import FY


def _lacking_bars(facts: Facts, *groups: Key[Bars]) -> list[Need]:
    """An area of steel does not say how many bars there are, or how large."""
    return [facts.need(key) for key in groups if key not in facts or not facts[key].counted]


def _diameter(calc: Calc, symbol: str, facts: Facts, key: Key[Bars]) -> Term:
    return calc.input(symbol, facts[key].largest, LENGTH, f"{key.name}: bar diameter", facts.origin(key).text)


def _has_none(facts: Facts, key: Key[Bars]) -> bool:
    """The check of that steel's area fails then, and there is nothing to detail."""
    return key in facts and not facts[key].bars


@check("corbel.edge-depth", Corbel, "Depth at the outer edge of the bearing area", {"aci318-25": "16.5.2.2"})
@within_method
def edge_depth(calc: Calc, corbel: Corbel) -> None:
    facts = corbel.facts
    calc.require(facts.lacking(keys.CORBEL_D, keys.EDGE_DEPTH))
    required = calc.step("he,min", 0.5 * calc.given("d", facts, keys.CORBEL_D), LENGTH, "least depth", "16.5.2.2")
    calc.verify(required, calc.given("he", facts, keys.EDGE_DEPTH), LENGTH)


@check("corbel.bearing-area", Corbel, "The bearing area lies behind the anchorage", {"aci318-25": "16.5.2.3"})
@within_method
def bearing_area(calc: Calc, corbel: Corbel) -> None:
    loading = Loading(calc, corbel)
    calc.require(loading.lacking_edge(), corbel.facts.lacking(keys.ANCHOR_AT))
    calc.verify(loading.bearing_edge(), calc.given("la", corbel.facts, keys.ANCHOR_AT), LENGTH)


@check("corbel.stirrup-layout", Corbel, "Stirrups spread evenly over two-thirds of d", {"aci318-25": "16.5.6.6"})
@within_method
def stirrup_layout(calc: Calc, corbel: Corbel) -> None:
    facts = corbel.facts
    if _has_none(facts, keys.STIRRUPS):
        return
    counted = [] if keys.STIRRUP_LAYERS in facts else _lacking_bars(facts, keys.STIRRUPS)
    calc.require(facts.lacking(keys.CORBEL_D, keys.STIRRUP_SPACING), counted)
    if keys.STIRRUP_LAYERS in facts:
        count, origin = facts[keys.STIRRUP_LAYERS], facts.origin(keys.STIRRUP_LAYERS).text
    else:
        count, origin = math.ceil(facts[keys.STIRRUPS].count / 2), "assumed: two legs in each"
    layers, spacing = calc.input("n", count, NUMBER, "layers", origin), calc.given("s", facts, keys.STIRRUP_SPACING)
    zone = calc.step("z,max", 2 * calc.given("d", facts, keys.CORBEL_D) / 3, LENGTH, "depth to fill", "16.5.6.6")
    lowest = calc.step("z", layers * spacing, LENGTH, "from the primary bars to the lowest layer")
    calc.verify(lowest, zone, LENGTH)
    if count < 2:
        calc.review("one layer of stirrups is not spread over 2/3 d; use two or more")
    elif not at_least(lowest.value + 2 * spacing.value, zone.value):
        calc.review("the stirrups are bunched at the top, and leave room for two more layers within 2/3 d")


def _least_cover(calc: Calc, facts: Facts, diameter: Term, *, primary: bool) -> Term:
    """The rows for beams and columns of Tables 20.5.1.3.1 and 20.5.1.3.3."""
    small, large = diameter.value <= NO_5, diameter.value > NO_11
    if not facts.get(keys.PLANT_CAST):
        return calc.limit("2 in", "50 mm") if facts[keys.EXPOSED] and not small else calc.limit("1.5 in", "40 mm")
    if facts[keys.EXPOSED]:
        return calc.limit(*(("1.25 in", "30 mm") if small else ("2 in", "50 mm") if large else ("1.5 in", "40 mm")))
    if primary:
        return least(greatest(diameter, calc.limit("0.625 in", "16 mm")), calc.limit("1.5 in", "40 mm"))
    return calc.limit("0.375 in", "10 mm")


@check("corbel.cover", Corbel, "Concrete cover", {"aci318-25": "16.5.6.1"})
@within_method
def cover(calc: Calc, corbel: Corbel) -> None:
    facts = corbel.facts
    if _has_none(facts, keys.PRIMARY):
        return
    sizes = facts.lacking(COVER, keys.EXPOSED, keys.CORBEL_DEPTH, keys.CORBEL_D)
    calc.require(sizes, _lacking_bars(facts, keys.PRIMARY, keys.STIRRUPS))
    made = "plant-cast" if facts.get(keys.PLANT_CAST) else "not plant-cast"
    meaning = f"least cover, {made}, {'exposed' if facts[keys.EXPOSED] else 'not exposed'}"
    side, stirrup = calc.given("cc", facts, COVER, "cover to the stirrups"), _diameter(calc, "ds", facts, keys.STIRRUPS)
    if facts[keys.STIRRUPS].bars:
        required = calc.step("cs,min", _least_cover(calc, facts, stirrup, primary=False), LENGTH, meaning, "20.5.1.3")
        calc.verify(required, side, LENGTH, note="to the stirrups")
    bar = _diameter(calc, "db", facts, keys.PRIMARY)
    above = calc.given("h", facts, keys.CORBEL_DEPTH) - calc.given("d", facts, keys.CORBEL_D) - bar / 2
    provided = calc.step("cp", least(above, side + stirrup), LENGTH, "cover to the primary bars, top or side")
    required = calc.step("cp,min", _least_cover(calc, facts, bar, primary=True), LENGTH, meaning, "20.5.1.3")
    calc.verify(required, provided, LENGTH, note="to the primary bars")


def _side_distance(calc: Calc, facts: Facts, bar: Term) -> Term:
    formula = calc.given("cc", facts, COVER, "cover to the stirrups") + _diameter(calc, "ds", facts, keys.STIRRUPS)
    return calc.step("cx", formula + bar / 2, LENGTH, "from the side to the centre of the outer bar")


def _pitch(calc: Calc, facts: Facts, side: Term) -> Term:
    count = calc.input("n", facts[keys.PRIMARY].count, NUMBER, "primary bars", facts.origin(keys.PRIMARY).text)
    formula = (calc.given("bw", facts, keys.CORBEL_WIDTH) - 2 * side) / (count - 1)
    return calc.step("sb", formula, LENGTH, "between the centres of the primary bars")


@check("corbel.bar-spacing", Corbel, "Clear spacing of the bars", {"aci318-25": "16.5.6.2"})
@within_method
def bar_spacing(calc: Calc, corbel: Corbel) -> None:
    facts = corbel.facts
    if _has_none(facts, keys.PRIMARY):
        return
    layers = [] if _has_none(facts, keys.STIRRUPS) else [keys.STIRRUP_SPACING]
    sizes = facts.lacking(keys.CORBEL_WIDTH, COVER, keys.AGGREGATE, *layers)
    calc.require(sizes, _lacking_bars(facts, keys.PRIMARY, keys.STIRRUPS))
    bar, inch = _diameter(calc, "db", facts, keys.PRIMARY), calc.limit("1 in", "25 mm")
    formula = greatest(inch, bar, 4 * calc.given("dagg", facts, keys.AGGREGATE) / 3)
    required = calc.step("sc,min", formula, LENGTH, "least clear spacing in a layer", "25.2.1")
    if facts[keys.PRIMARY].count > 1:
        clear = calc.step("sc", _pitch(calc, facts, _side_distance(calc, facts, bar)) - bar, LENGTH, "clear spacing")
        calc.verify(required, clear, LENGTH, note="between the primary bars")
    if layers:
        stirrup = _diameter(calc, "ds", facts, keys.STIRRUPS)
        formula = calc.given("s", facts, keys.STIRRUP_SPACING) - (greatest(bar, stirrup) + stirrup) / 2
        calc.verify(inch, calc.step("sv", formula, LENGTH, "clear between layers", "25.2.2"), LENGTH, note="of layers")


@check("corbel.anchorage", Corbel, "Anchorage of the primary bars at the front face", {"aci318-25": "16.5.6.3"})
@within_method
def anchorage(calc: Calc, corbel: Corbel) -> None:
    facts = corbel.facts
    means = facts[keys.ANCHORAGE]
    if means == "welded-bar":
        calc.require(_lacking_bars(facts, keys.PRIMARY, keys.ANCHOR_BAR))
        bar, anchor = _diameter(calc, "db", facts, keys.PRIMARY), _diameter(calc, "da", facts, keys.ANCHOR_BAR)
        calc.verify(bar, anchor, LENGTH, note="the weld must develop fy")
    elif means == "other":
        calc.review("show that the anchorage develops fy; a hook in the vertical plane alone may not")
    else:
        calc.confirm(means == "loop", "bent back in a horizontal loop" if means == "loop" else "the bars just end")


@check("corbel.development", Corbel, "Development of the primary bars in the support", {"aci318-25": "16.5.6.4"})
@within_method
def development(calc: Calc, corbel: Corbel) -> None:
    """The steel works at fy all along a corbel, so steel to spare does not shorten the length (16.5.6.5)."""
    facts = corbel.facts
    if _has_none(facts, keys.PRIMARY):
        return
    needs = facts.lacking(keys.EMBEDMENT, keys.HOOK, FY) + _lacking_bars(facts, keys.PRIMARY)
    if facts.get(keys.HOOK) is False:
        needs += facts.lacking(keys.CORBEL_WIDTH, keys.CORBEL_DEPTH, keys.CORBEL_D, COVER)
        needs += _lacking_bars(facts, keys.STIRRUPS)
    calc.require(needs, lacking_concrete(corbel))
    bar, fy = _diameter(calc, "db", facts, keys.PRIMARY), calc.given("fy", facts, FY)
    fc, lightweight = weaker_concrete(calc, *corbel.concretes), corbel_is_lightweight(corbel)
    epoxy = bool(facts.get(keys.EPOXY))
    if facts[keys.HOOK]:
        covered, confined = bool(facts.get(keys.HOOK_COVERED)), bool(facts.get(keys.HOOK_CONFINED))
        length = hook_length(
            calc, bar, fy, fc, lightweight=lightweight, covered=covered, confined=confined, epoxy=epoxy
        )
    else:
        side = _side_distance(calc, facts, bar)
        above = calc.given("h", facts, keys.CORBEL_DEPTH) - calc.given("d", facts, keys.CORBEL_D)
        apart = [_pitch(calc, facts, side) / 2] if facts[keys.PRIMARY].count > 1 else []
        nearest = greatest(least(side, above, *apart), bar / 2)
        cb = calc.step("cb", nearest, LENGTH, "from a bar's centre to a face, or halfway to the next bar")
        length = straight_length(calc, bar, fy, fc, cb, lightweight=lightweight, top=True, epoxy=epoxy)
    calc.verify(length, calc.given("le", facts, keys.EMBEDMENT), LENGTH)
