"""The ties across an interface: 16.4.1.2 and 16.4.5.5 to 16.4.7."""

from jointwise.checks.calc import Calc
from jointwise.checks.interfaces.shear import bond_suffices, is_alternative
from jointwise.checks.interfaces.strength import Ties, has_tension, ties_of, widest_spacing
from jointwise.checks.register import check
from jointwise.checks.shapes import lacking_hoop_strength
from jointwise.checks.shear_friction import shear_phi
from jointwise.model.bars import SpacedBars
from jointwise.model.precast import Interface
from jointwise.model.units import AREA, LENGTH, LINE_LOAD, at_least
from jointwise.model.vocabulary import precast as keys


def _working_ties(calc: Calc, interface: Interface) -> SpacedBars | None:
    """The limits bind only ties that are needed for horizontal shear."""
    ties = ties_of(interface.facts)
    return ties if ties and not bond_suffices(calc, interface) else None


@check("interface.min-ties", Interface, "Least area of ties", {"aci318-25": "16.4.6.1"})
def least_ties(calc: Calc, interface: Interface) -> None:
    facts = interface.facts
    if given := _working_ties(calc, interface):
        calc.require(facts.lacking(keys.CONTACT_WIDTH), lacking_hoop_strength(facts))
        ties = Ties(calc, facts, given)
        calc.verify(ties.least_area(calc.given("bv", facts, keys.CONTACT_WIDTH, "contact width")), ties.area, AREA)


@check("interface.tie-spacing", Interface, "Spacing of ties", {"aci318-25": "16.4.7.2"})
def tie_spacing(calc: Calc, interface: Interface) -> None:
    facts = interface.facts
    if ties := _working_ties(calc, interface):
        spacing = calc.input("s", ties.spacing, LENGTH, "spacing of the ties", facts.origin(keys.CROSSING_TIES).text)
        if keys.TOPPING not in facts and not at_least((most := calc.limit("24 in", "600 mm")).value, ties.spacing):
            calc.verify(spacing, most, LENGTH, note="too far apart whatever the topping's thickness")
        calc.verify(spacing, widest_spacing(calc, facts), LENGTH)


@check("interface.anchorage", Interface, "Ties developed on both sides", {"aci318-25": "16.4.7.3"})
def anchorage(calc: Calc, interface: Interface) -> None:
    if _working_ties(calc, interface):
        anchored = interface.facts[keys.TIES_ANCHORED]
        calc.confirm(anchored, f"the ties are stated {'' if anchored else 'not '}to be developed on both sides")


@check("interface.tension", Interface, "Tension across the interface", {"aci318-25": "16.4.1.2"})
def tension(calc: Calc, interface: Interface) -> None:
    facts = interface.facts
    if not has_tension(facts):
        return
    calc.require(facts.lacking(keys.CROSSING_TIES))
    if not (given := ties_of(facts)) or facts.get(keys.TIES_ANCHORED) is False:
        calc.confirm(False, "tension crosses the surface and no anchored ties do")
        return
    calc.require(lacking_hoop_strength(facts))
    ties = Ties(calc, facts, given)
    capacity = calc.step("φtn", shear_phi(calc) * ties.area * ties.usable / ties.spacing, LINE_LOAD, "design strength")
    calc.verify(calc.given("tu", facts, keys.TENSION, "tension across the surface"), capacity, LINE_LOAD)


@check("interface.distribution", Interface, "Ties in proportion to the shear", {"aci318-25": "16.4.5.5"})
def distribution(calc: Calc, interface: Interface) -> None:
    if is_alternative(interface.facts) and ties_of(interface.facts):
        calc.review(
            "the ties were taken at their mean spacing; zone them in proportion to the shear, "
            "each zone within the least area and the greatest spacing"
        )
