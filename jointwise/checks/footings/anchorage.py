"""The development of a footing's bars on both sides of each critical section."""

from jointwise.checks import development
from jointwise.checks.calc import Calc
from jointwise.checks.footings import steel as bars
from jointwise.checks.footings.actions import lacking_forces
from jointwise.checks.footings.detailing import reinforced_axes
from jointwise.checks.footings.flexure import concrete_term, reinforced_strength, relies_on_bars, sections_for_moment
from jointwise.checks.footings.geometry import FLUSH, Pad
from jointwise.checks.footings.loading import Loading, net_loading
from jointwise.checks.footings.sections import Section, Worst, demand, verify_at, worst_sections
from jointwise.checks.register import check
from jointwise.checks.shapes import is_lightweight
from jointwise.checks.terms import Term, greatest, least, term
from jointwise.model.facts import Missing
from jointwise.model.foundations import DIRECTIONS, Footing
from jointwise.model.units import LENGTH, at_least
from jointwise.model.vocabulary import foundations as keys
from jointwise.model.vocabulary.sections import FC, FY


def _needed(calc: Calc, footing: Footing, pad: Pad, axis: int, steel: bars.Steel, hooked: bool) -> Term:
    if steel.diameter is None:
        raise Missing(steel.need)
    facts = footing.facts
    size = calc.input("db", steel.diameter, LENGTH, "bar diameter", steel.origin)
    fy, fc = calc.given("fy", facts, FY, "yield strength"), concrete_term(calc, footing)
    closest = bars.spacings(footing, pad, axis, steel)[0]
    lightweight, epoxy = is_lightweight(facts), bool(facts.get(keys.EPOXY))
    side = bars.end_cover(footing, axis, steel)
    if hooked:
        apart, covered = (at_least(room, 6 * steel.diameter) for room in (closest, side))
        return development.hook_length(
            calc, size, fy, fc, lightweight=lightweight, confined=apart, covered=covered, epoxy=epoxy
        )
    inset = bars.steel_inset(footing, axis, steel)[0]
    nearest = min(inset, side + steel.diameter / 2)
    edge = calc.input("ce", nearest, LENGTH, "from a bar's centre to the nearest face", "geometry")
    gap = calc.input("s", closest, LENGTH, "closest spacing", steel.origin)
    cb = calc.step("cb", least(edge, gap / 2), LENGTH, "cover or half the spacing")
    high = steel.top and not at_least(calc.limit("12 in", "300 mm").value, pad.height - inset)
    return development.straight_length(calc, size, fy, fc, cb, lightweight=lightweight, top=high, epoxy=epoxy)


def _available(calc: Calc, footing: Footing, pad: Pad, section: Section, steel: bars.Steel) -> Term:
    shorter = min(section.cantilever, pad.plan.size[section.axis] - section.cantilever)
    reach = calc.input("ℓ", shorter, LENGTH, f"to the nearer edge from {section.place}", "geometry")
    cover = calc.input("ce,end", bars.end_cover(footing, section.axis, steel), LENGTH, "end cover", steel.origin)
    return calc.step("la", greatest(reach - cover, 0.0), LENGTH, "length of bar beyond the section")


def _is_hooked(footing: Footing, steel: bars.Steel) -> bool | None:
    """None where nothing says."""
    hooked = footing.facts.get(keys.HOOKED)
    return steel.layer.hooked if hooked is None and steel.layer else hooked


def _note(footing: Footing, steel: bars.Steel) -> str:
    return f"{'hooked' if _is_hooked(footing, steel) else 'straight'} {'top ' * steel.top}bars"


def _projecting(footing: Footing, sections: list[Section], steel: bars.Steel) -> list[Section]:
    """Where the cover is all that projects, there is no bar to develop and next to no moment."""
    return [each for each in sections if each.cantilever > 2 * bars.end_cover(footing, each.axis, steel)]


def _verify_share(calc: Calc, footing: Footing, loading: Loading, worst: Worst, steel: bars.Steel, full: Term) -> None:
    pad, section, moment = loading.pad, worst.section, demand(calc, footing, loading, worst)
    share = least((-moment if steel.top else moment) / reinforced_strength(calc, footing, pad, section, steel), 1.0)
    length = share * full
    if relies_on_bars(calc, footing, loading, worst):
        hook = greatest(8 * term(steel.diameter or 0.0, LENGTH), calc.limit("6 in", "150 mm"))
        length = greatest(length, hook if _is_hooked(footing, steel) else calc.limit("12 in", "300 mm"))
    part = calc.step("ld,part", length, LENGTH, "length that develops the force here", "13.2.8.2")
    verify_at(calc, loading, worst, part, _available(calc, footing, pad, section, steel), _note(footing, steel))


def _verify_bottom(calc: Calc, footing: Footing, pad: Pad, axis: int, sections: list[Section]) -> None:
    """The longest cantilever needs the full length. A shorter one, or a step's, needs its moment's share of it."""
    steel = bars.bottom_steel(footing, axis)
    hooked = _is_hooked(footing, steel)
    needed = _needed(calc, footing, pad, axis, steel, bool(hooked))
    longest = max(sections, key=lambda section: section.cantilever)
    available = _available(calc, footing, pad, longest, steel)
    in_doubt = hooked is None and not at_least(available.value, needed.value)
    if in_doubt and at_least(available.value, _needed(calc, footing, pad, axis, steel, True).value):
        raise Missing(footing.facts.need(keys.HOOKED))
    calc.verify(needed, available, LENGTH, note=_note(footing, steel))
    shorter = [each for each in _projecting(footing, sections, steel) if each.cantilever < longest.cantilever - FLUSH]
    if shorter and (loading := net_loading(calc, footing)):
        for section in shorter:
            (worst,) = worst_sections(calc, loading, [section], "moment", +1)
            _verify_share(calc, footing, loading, worst, steel, needed)


def _verify_top(calc: Calc, footing: Footing, pad: Pad, sections: list[Section], steel: bars.Steel) -> None:
    """Top bars without room for their full length need their moment's share of it, where flexure relies on them."""
    hooked, aside = bool(_is_hooked(footing, steel)), calc.aside()
    for section in _projecting(footing, sections, steel):
        room = _available(aside, footing, pad, section, steel).value
        fits = steel.diameter and at_least(room, _needed(aside, footing, pad, section.axis, steel, hooked).value)
        if fits or lacking_forces(calc, footing) or not (loading := net_loading(aside, footing)):
            continue  # `footing.flexure` speaks of forces that are missing or not balanced
        (worst,) = worst_sections(calc, loading, [section], "moment", -1)
        if worst.acts(calc) and relies_on_bars(calc, footing, loading, worst):
            _verify_share(
                calc, footing, loading, worst, steel, _needed(calc, footing, pad, section.axis, steel, hooked)
            )


@check("footing.development", Footing, "Development of a footing's bars", {"aci318-19": "13.2.8"})
def anchorage(calc: Calc, footing: Footing) -> None:
    for pad, axis in reinforced_axes(footing):
        if sections := sections_for_moment(calc, footing, pad, axis):
            with calc.part(DIRECTIONS[axis]):
                calc.require(footing.facts.lacking(FC, FY))
                _verify_bottom(calc, footing, pad, axis, sections)
                if top := bars.steel_along(footing, axis, top=True):
                    _verify_top(calc, footing, pad, sections, top)
