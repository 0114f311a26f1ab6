"""The development length of a hook in a joint that may be cycled: 18.8.5.1, or 21.7.5.1."""

from jointwise.checks.calc import Calc, OutOfScope
from jointwise.checks.framing import cite
from jointwise.checks.shapes import lightweight_factor
from jointwise.checks.terms import Term, greatest
from jointwise.model.bars import NO_11
from jointwise.model.units import LENGTH, at_least


def seismic_hook_length(calc: Calc, db: Term, fy: Term, fc: Term, lightweight: bool) -> Term:
    if not at_least(NO_11, db.value):
        raise OutOfScope("the seismic development lengths are for bars up to No. 11 (36 mm)")
    length = fy * db / (calc.pick(us=65, si=5.4) * lightweight_factor(calc, lightweight) * calc.root(fc))
    floors = (10 * db, calc.limit("7.5 in", "190 mm")) if lightweight else (8 * db, calc.limit("6 in", "150 mm"))
    return calc.step("ldh", greatest(length, *floors), LENGTH, "length for a hook", cite(calc, "18.8.5.1", "21.7.5.1"))
