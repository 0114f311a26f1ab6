"""The rows of Table 16.4.4.1 that an interface earns, and their strengths."""

from jointwise.checks.calc import Calc
from jointwise.checks.shapes import hoop_strength, is_lightweight, lacking_hoop_strength, lightweight_factor
from jointwise.checks.shear_friction import nominal_strength, usable_yield, weaker_concrete
from jointwise.checks.terms import Term, greatest, least, term
from jointwise.model.bars import SpacedBars
from jointwise.model.facts import Facts, Need
from jointwise.model.precast import Interface
from jointwise.model.units import AREA, FORCE, LENGTH, STRESS, at_least
from jointwise.model.vocabulary import precast as keys
from jointwise.model.vocabulary.sections import FC

TABLE = "Table 16.4.4.1"


def ties_of(facts: Facts) -> SpacedBars | None:
    ties = facts.get(keys.CROSSING_TIES)
    return ties if isinstance(ties, SpacedBars) else None


def has_tension(facts: Facts) -> bool:
    return bool(facts.get(keys.TENSION))


def lacking_friction(interface: Interface) -> list[Need]:
    """What the rows with ties still need. Ties under tension count only if their spacing is known to be allowed."""
    facts = interface.facts
    if not ties_of(facts):
        return facts.lacking(keys.CROSSING_TIES)
    needs = lacking_hoop_strength(facts) + interface.member.lacking(FC) + interface.topping.lacking(FC)
    return needs + (facts.lacking(keys.TOPPING) if has_tension(facts) else [])


class Ties:
    """The ties across an interface, entered on a sheet."""

    def __init__(self, calc: Calc, facts: Facts, ties: SpacedBars) -> None:
        self._calc = calc
        origin = facts.origin(keys.CROSSING_TIES).text
        self.area = calc.input("Av", ties.bar.area * (ties.legs or 1), AREA, f"one set of ties: {ties.text}", origin)
        self.spacing = calc.input("s", ties.spacing, LENGTH, "their spacing", origin)
        self.fy = hoop_strength(calc, facts, "ties")
        self.usable = usable_yield(calc, self.fy)

    def least_area(self, width: Term) -> Term:
        formula = self._calc.limit("50 psi", "0.35 MPa", STRESS) * width * self.spacing / self.usable
        return self._calc.step("Avf,min", formula, AREA, "least area of a set", "16.4.6.1")


def widest_spacing(calc: Calc, facts: Facts) -> Term:
    formula = least(calc.limit("24 in", "600 mm"), 4 * calc.given("ht", facts, keys.TOPPING, "topping thickness"))
    return calc.step("s,max", formula, LENGTH, "greatest spacing", "16.4.7.2")


def effective_depth(calc: Calc, facts: Facts) -> Term:
    if keys.PRESTRESSED_DEPTH not in facts:
        return calc.given("d", facts, keys.COMPOSITE_D)
    depths = [calc.given("dp", facts, keys.COMPOSITE_D)] if keys.COMPOSITE_D in facts else []
    depths.append(0.8 * calc.given("h", facts, keys.PRESTRESSED_DEPTH, "overall depth of the prestressed member"))
    return calc.step("d", greatest(*depths), LENGTH, "effective depth", "16.4.4.3")


def bond_strength(calc: Calc, width: Term, d: Term) -> Term:
    formula = calc.limit("80 psi", "0.55 MPa", STRESS) * width * d
    return calc.step("Vnh,a", formula, FORCE, "bond on a textured surface", f"{TABLE}(a)")


def friction_strengths(calc: Calc, interface: Interface, width: Term, length: Term, phi: Term) -> dict[str, Term]:
    """By row, over `length`: d, or lvh in the alternative method. None where the ties do not count."""
    facts = interface.facts
    if not (given := ties_of(facts)):
        return {}
    ties = Ties(calc, facts, given)
    faults = {
        "are less than the least": not at_least(ties.area.value, ties.least_area(width).value),
        "are not developed on both sides": facts.get(keys.TIES_ANCHORED) is False,
        "are too far apart": has_tension(facts) and not at_least(widest_spacing(calc, facts).value, given.spacing),
    }
    if reasons := [fault for fault, holds in faults.items() if holds]:
        calc.say(f"The ties {' and '.join(reasons)}, so they do not count.")
        return {}
    roughened = facts[keys.SURFACE] == "roughened"
    lightweight = is_lightweight(interface.member) or is_lightweight(interface.topping)
    pull = calc.given("tu", facts, keys.TENSION, "tension across the surface") / phi if has_tension(facts) else None
    row = "d" if roughened else "b"
    area = calc.step("Ac", width * length, AREA, "area of the shear plane", f"{TABLE}({row})")
    strengths = {
        row: nominal_strength(
            calc,
            steel=calc.step("Avf", ties.area * length / ties.spacing, AREA, "ties that cross it"),
            fy=ties.fy,
            fc=weaker_concrete(calc, interface.member, interface.topping),
            area=area,
            surface="roughened" if roughened else "smooth",
            lightweight=lightweight,
            tension=None if pull is None else pull * length,
            symbol=f"Vnh,{row}",
        )
    }
    if roughened:
        clamping = ties.area * ties.usable / (width * ties.spacing)
        if pull is not None:
            clamping = greatest(clamping - pull / width, term(0.0, STRESS))
        stress = lightweight_factor(calc, lightweight) * (calc.limit("260 psi", "1.8 MPa", STRESS) + 0.6 * clamping)
        formula = least(stress, calc.limit("500 psi", "3.5 MPa", STRESS)) * area
        strengths["c"] = calc.step("Vnh,c", formula, FORCE, "a roughened surface with ties", f"{TABLE}(c)")
    return strengths
