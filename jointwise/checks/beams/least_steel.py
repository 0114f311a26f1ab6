"""The least flexural steel of a beam, which its own check and those of its joints ask for."""

from jointwise.checks.calc import OLDER_EDITIONS, Calc
from jointwise.checks.shapes import effective_depth, steel_terms
from jointwise.checks.terms import Term, greatest, least
from jointwise.model.bars import Bars
from jointwise.model.facts import Facts
from jointwise.model.keys import Key
from jointwise.model.units import AREA, STRESS
from jointwise.model.vocabulary.sections import FC, WIDTH


def least_steel(calc: Calc, section: Facts, half: Key[Bars]) -> tuple[Term, Term]:
    """Required and provided."""
    area, fy = steel_terms(calc, section, half)
    width, depth = calc.given("bw", section, WIDTH, "web width"), effective_depth(calc, section, half)
    root = calc.root(calc.given("f'c", section, FC, "concrete strength"))
    stress = greatest(calc.pick(us=3, si=0.25) * root, calc.limit("200 psi", "1.4 MPa", STRESS))
    usable, clause = (
        least(fy, calc.limit("80000 psi", "550 MPa", STRESS)),
        "10.5.1" if calc.code in OLDER_EDITIONS else "9.6.1.2",
    )
    return calc.step("As,min", stress * width * depth / usable, AREA, "least steel", clause), area
