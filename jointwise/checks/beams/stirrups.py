"""The spacing of a stirrup's legs across the web, which only ACI 318-19 limits."""

from functools import lru_cache
from typing import Any

from jointwise.checks.calc import Calc
from jointwise.checks.flexure.members import side_edge
from jointwise.checks.hoops import Hoops
from jointwise.checks.member_shear import Resistance, stirrup_duty
from jointwise.checks.terms import Term, least
from jointwise.model.units import LENGTH, at_least
from jointwise.model.vocabulary.detailing import COVER
from jointwise.model.vocabulary.sections import BOTTOM, TOP, WIDTH


@lru_cache(maxsize=4096)
def _legs_apart(hoops: Hoops) -> float:
    """Between centres, spread evenly. A single leg serves the whole width."""
    section = hoops.section
    if COVER in section:
        edge = section[COVER] + hoops.bar.diameter / 2
    else:
        bar = max((section[half].largest for half in (TOP, BOTTOM) if section[half].counted), default=0.0)
        edge = side_edge(section) - (bar + hoops.bar.diameter) / 2
    return (section[WIDTH] - 2 * edge) / max(hoops.legs[0] - 1, 1)


def verify_leg_spacing(calc: Calc, hoops: Hoops, demand: Term, found: Resistance, needs_least: Any) -> None:
    """Table 9.7.6.2.2, where stirrups are needed. Like their spacing along the beam, it gets a verdict if it fails."""
    if calc.code != "aci318-19" or not hoops.legs[0]:
        return
    depth, apart = found.web.depth, _legs_apart(hoops)
    close = least(depth / 2, calc.limit("12 in", "300 mm"))
    if at_least(close.value, apart) or (heavy := stirrup_duty(calc, demand, found, needs_least)) is None:
        return
    widest = close if heavy else least(depth, calc.limit("24 in", "600 mm"))
    if not at_least(widest.value, apart):
        given = calc.input("sw", apart, LENGTH, f"between the legs of {hoops.name}", "legs spread evenly")
        limit = calc.step("sw,max", widest, LENGTH, "greatest spacing across the web", "9.7.6.2.2")
        calc.verify(given, limit, LENGTH, "9.7.6.2.2", note="spacing of the legs across the web")
