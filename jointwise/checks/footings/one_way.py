"""One-way shear in a footing."""

from jointwise.checks import plain_concrete
from jointwise.checks.calc import Calc
from jointwise.checks.footings import steel as bars
from jointwise.checks.footings.flexure import concrete_term
from jointwise.checks.footings.geometry import Pad
from jointwise.checks.footings.loading import is_covered, loaded_pad, net_loading
from jointwise.checks.footings.sections import (
    Section,
    demand,
    governing_sections,
    line_of,
    resisting_width,
    shear_sections,
    sketch_plan,
    verify_at,
)
from jointwise.checks.one_way_shear import concrete_strength
from jointwise.checks.plain_concrete import is_plain
from jointwise.checks.register import check
from jointwise.checks.shapes import is_lightweight, lightweight_factor
from jointwise.checks.shear_friction import shear_phi
from jointwise.checks.terms import Term
from jointwise.model.foundations import DIRECTIONS, Footing
from jointwise.model.units import FORCE, NUMBER
from jointwise.model.vocabulary.sections import FC

NO_SIZE_EFFECT = "a shallow foundation may neglect the size effect, so λs = 1 (13.2.6.2)"


def _plain_strength(calc: Calc, footing: Footing, pad: Pad, section: Section) -> Term:
    width, depth = resisting_width(calc, pad, section), bars.plain_depth(calc, footing, section.tier)
    factor = lightweight_factor(calc, is_lightweight(footing.facts))
    nominal = plain_concrete.one_way_shear_strength(calc, concrete_term(calc, footing), factor, width, depth)
    return calc.step("φVn", plain_concrete.plain_phi(calc) * nominal, FORCE, "design shear strength")


def _reinforced_strength(calc: Calc, footing: Footing, pad: Pad, section: Section, steel: bars.Steel) -> Term:
    axis, width = section.axis, resisting_width(calc, pad, section)
    depth = bars.effective_depth(calc, footing, section.tier, axis, steel)
    area = bars.steel_term(calc, steel, axis, width.at(0) / pad.plan.size[1 - axis])
    ratio = calc.step("ρw", area / (width * depth), NUMBER, "ratio of tension steel")
    calc.say(NO_SIZE_EFFECT)
    nominal = concrete_strength(
        calc,
        fc=concrete_term(calc, footing),
        width=width,
        depth=depth,
        lightweight=is_lightweight(footing.facts),
        steel_ratio=ratio,
        size_effect=False,
    )
    return calc.step("φVn", shear_phi(calc) * nominal, FORCE, "design shear strength")


def _strength(calc: Calc, footing: Footing, pad: Pad, section: Section, *, hanging: bool) -> Term:
    """A part that hangs has its top in tension: top bars count if they help, and else it is plain concrete."""
    if is_plain(footing.facts):
        return _plain_strength(calc, footing, pad, section)
    if not hanging:
        return _reinforced_strength(calc, footing, pad, section, bars.bottom_steel(footing, section.axis))
    if steel := bars.steel_along(footing, section.axis, top=True):
        with_bars = _reinforced_strength(calc.aside(), footing, pad, section, steel)
        if with_bars.value > _plain_strength(calc.aside(), footing, pad, section).value:
            return _reinforced_strength(calc, footing, pad, section, steel)
    return _plain_strength(calc, footing, pad, section)


@check("footing.one-way-shear", Footing, "One-way shear in a footing", {"aci318-19": "22.5.5.1"})
def one_way_shear(calc: Calc, footing: Footing) -> None:
    if not is_covered(footing):
        return
    calc.clause = "14.5.5.1" if is_plain(footing.facts) else calc.clause
    pad = loaded_pad(calc, footing, footing.facts.lacking(FC), bars.lacking_steel(footing))
    if not (loading := net_loading(calc, footing)):
        return
    sections = [shear_sections(calc, pad, axis, bars.depth_loss(calc, footing, axis)) for axis in (0, 1)]
    sketch_plan(calc, pad, [line_of(section) for group in sections for section in group], "critical for one-way shear")
    if not any(sections):
        calc.verify(0.0, 0.0, FORCE, note="the critical sections lie outside the footing")
    for worst in governing_sections(calc, loading, sections, "shear"):
        with calc.part(DIRECTIONS[worst.section.axis]):
            shear, hanging = demand(calc, footing, loading, worst), worst.sense < 0
            strength = _strength(calc, footing, pad, worst.section, hanging=hanging)
            verify_at(calc, loading, worst, -shear if hanging else shear, strength, f"at {worst.place(calc)}")
