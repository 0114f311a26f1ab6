"""The flexural strength of a footing."""

import numpy as np

from jointwise.checks import plain_concrete
from jointwise.checks.calc import Calc
from jointwise.checks.flexure.solver import beta1
from jointwise.checks.footings import steel as bars
from jointwise.checks.footings.geometry import Pad, Tier
from jointwise.checks.footings.loading import Loading, is_covered, loaded_pad, net_loading
from jointwise.checks.footings.sections import (
    Section,
    Worst,
    demand,
    governing_sections,
    line_of,
    moment_sections,
    resisting_width,
    sketch_plan,
    verify_at,
)
from jointwise.checks.plain_concrete import is_plain
from jointwise.checks.register import check
from jointwise.checks.shapes import design_yield, is_lightweight, lightweight_factor
from jointwise.checks.terms import Term, greatest, least
from jointwise.model.facts import Missing, Need
from jointwise.model.foundations import DIRECTIONS, Footing
from jointwise.model.units import LENGTH, MOMENT, NUMBER, SECTION_MODULUS, STRESS, at_least
from jointwise.model.vocabulary.foundations import TOP_MAT
from jointwise.model.vocabulary.sections import FC, FY


def lacking_materials(footing: Footing) -> list[Need]:
    steel = [] if is_plain(footing.facts) else footing.facts.lacking(FY)
    return footing.facts.lacking(FC) + bars.lacking_steel(footing) + steel


def concrete_term(calc: Calc, footing: Footing) -> Term:
    return calc.given("f'c", footing.facts, FC, "concrete strength")


def sections_for_moment(calc: Calc, footing: Footing, pad: Pad, axis: int) -> list[Section]:
    loss, plain = bars.depth_loss(calc, footing, axis), is_plain(footing.facts)

    def rank(tier: Tier) -> float:
        return tier.plan.size[1 - axis] * (tier.top - loss) ** 2 if plain else tier.top

    return moment_sections(calc, pad, axis, rank)


def plain_strength(calc: Calc, footing: Footing, pad: Pad, section: Section) -> Term:
    width, depth = resisting_width(calc, pad, section), bars.plain_depth(calc, footing, section.tier)
    modulus = calc.step("Sm", width * depth**2 / 6, SECTION_MODULUS, "elastic section modulus")
    factor = lightweight_factor(calc, is_lightweight(footing.facts))
    nominal = plain_concrete.flexural_strength(calc, concrete_term(calc, footing), factor, modulus)
    return calc.step("φMn", plain_concrete.plain_phi(calc) * nominal, MOMENT, "design moment strength")


def yield_terms(calc: Calc, footing: Footing) -> tuple[Term, Term]:
    """fy within the limit of 20.2.2.4, and the strain at which it is reached."""
    fy = design_yield(calc, calc.given("fy", footing.facts, FY, "yield strength"))
    return fy, calc.step("εty", fy / calc.limit("29000 ksi", "200000 MPa", STRESS), NUMBER, "yield strain")


def block_factor(calc: Calc, fc: Term) -> Term:
    return calc.input("β1", beta1(fc.at(0), calc.basis.system), NUMBER, "depth of the stress block", "22.2.2.4.3")


def reinforced_strength(calc: Calc, footing: Footing, pad: Pad, section: Section, steel: bars.Steel) -> Term:
    axis = section.axis
    width = resisting_width(calc, pad, section)
    depth = bars.effective_depth(calc, footing, section.tier, axis, steel)
    # Top bars must lie within the step that they give their depth to.
    within = section.tier.plan.size[1 - axis] / pad.plan.size[1 - axis] if steel.top else 1.0
    area = bars.steel_term(calc, steel, axis, section.share(pad) * within)
    fc, (fy, yielding) = concrete_term(calc, footing), yield_terms(calc, footing)
    factor = block_factor(calc, fc)
    balanced = factor * depth * 0.003 / (0.003 + yielding)
    formula = least(area * fy / (0.85 * fc * width), balanced)
    block = calc.step("a", formula, LENGTH, "depth of the stress block, counted up to the balanced one", "22.2.2.4")
    nominal = calc.step("Mn", 0.85 * fc * width * block * (depth - block / 2), MOMENT, "nominal moment strength")
    if block.value > 0:
        strain = calc.step("εt", 0.003 * (factor * depth / block - 1), NUMBER, "strain in the bars")
        rising = least(greatest(0.65 + 0.25 * (strain - yielding) / 0.003, 0.65), 0.9)
        nominal = calc.step("φ", rising, NUMBER, "strength reduction factor", "21.2.2") * nominal
    return calc.step("φMn", nominal, MOMENT, "design moment strength")


def relies_on_bars(calc: Calc, footing: Footing, loading: Loading, worst: Worst) -> bool:
    """Without bars the concrete may carry its own weight, as plain concrete, but not a column in tension."""
    uncracked = at_least(plain_strength(calc.aside(), footing, loading.pad, worst.section).value, worst.value)
    return calc.holds((loading.actions.axial < 0).any(axis=0) | ~np.asarray(uncracked))


def _strength(calc: Calc, footing: Footing, loading: Loading, worst: Worst) -> Term:
    pad, section = loading.pad, worst.section
    if is_plain(footing.facts):
        return plain_strength(calc, footing, pad, section)
    if worst.sense > 0:
        return reinforced_strength(calc, footing, pad, section, bars.bottom_steel(footing, section.axis))
    if not relies_on_bars(calc, footing, loading, worst):
        calc.say("the top is checked as plain concrete")
        return plain_strength(calc, footing, pad, section)
    if steel := bars.steel_along(footing, section.axis, top=True):
        return reinforced_strength(calc, footing, pad, section, steel)
    raise Missing(footing.facts.need(TOP_MAT))


@check("footing.flexure", Footing, "Flexure of a footing", {"aci318-19": "13.2.6.6"})
def flexure(calc: Calc, footing: Footing) -> None:
    if not is_covered(footing):
        return
    calc.clause = "14.5.2" if is_plain(footing.facts) else calc.clause
    pad = loaded_pad(calc, footing, lacking_materials(footing))
    if not (loading := net_loading(calc, footing)):
        return
    sections = [sections_for_moment(calc, footing, pad, axis) for axis in (0, 1)]
    sketch_plan(calc, pad, [line_of(section) for group in sections for section in group], "critical for moment")
    for worst in governing_sections(calc, loading, sections, "moment"):
        with calc.part(DIRECTIONS[worst.section.axis]):
            moment, strength = demand(calc, footing, loading, worst), _strength(calc, footing, loading, worst)
            note = f"{'hogging ' * (worst.sense < 0)}at {worst.place(calc)}"
            verify_at(calc, loading, worst, moment if worst.sense > 0 else -moment, strength, note)
