"""The least dimensions of a bearing: 16.2.6."""

from jointwise.checks.bearings.seat import is_cut_short, nominal_seat, pad_length
from jointwise.checks.calc import Calc
from jointwise.checks.register import check
from jointwise.checks.terms import Term, greatest, term, total
from jointwise.model.facts import Facts
from jointwise.model.precast import Bearing
from jointwise.model.units import LENGTH, at_least
from jointwise.model.vocabulary import precast as keys


def _verify(calc: Calc, facts: Facts, required: Term, provided: Term, note: str = "") -> None:
    if facts.get(keys.PROVEN) and not at_least(provided.value, required.value):
        calc.review("less than the least dimension; record the analysis or test that supports it", "16.2.6.1")
    else:
        calc.verify(required, provided, LENGTH, note=note)


@check("bearing.seat-length", Bearing, "Length of the seat after tolerance", {"aci318-25": "16.2.6.2"})
def seat_length(calc: Calc, bearing: Bearing) -> None:
    facts = bearing.facts
    needs = facts.lacking(keys.MEMBER, keys.CLEAR_SPAN, keys.SEAT, keys.TOLERANCE)
    if facts.lacking(keys.MEMBER, keys.CLEAR_SPAN, keys.SEAT):
        calc.require(needs)
    is_slab = facts[keys.MEMBER] in ("slab", "hollow-core")
    shortest = calc.limit("2 in", "50 mm") if is_slab else calc.limit("3 in", "75 mm")
    formula = greatest(calc.given("ln", facts, keys.CLEAR_SPAN, "clear span") / 180, shortest)
    required = calc.step("ls,min", formula, LENGTH, f"least seat, {facts[keys.MEMBER]}", "Table 16.2.6.2")
    seat = nominal_seat(calc, bearing)
    if needs and not at_least(seat.value, required.value):
        _verify(calc, facts, required, seat, "too short even before the tolerance")
    calc.require(needs)
    left = greatest(seat - calc.given("t", facts, keys.TOLERANCE, "tolerance"), term(0.0, LENGTH))
    note = "the seat that is given is longer than the corbel" * is_cut_short(bearing)
    _verify(calc, facts, required, calc.step("ls,net", left, LENGTH, "seat after tolerance"), note)


def _refuse_overhang(calc: Calc, bearing: Bearing) -> None:
    """Bearing strength counts the pad as drawn, so the tolerance must not take the member's end off it."""
    facts = bearing.facts
    if not facts.get(keys.PAD) or keys.SEAT not in facts:
        return
    taken = {symbol: key for symbol, key in (("sp", keys.PAD_SETBACK), ("t", keys.TOLERANCE)) if key in facts}
    if at_least(
        nominal_seat(calc.aside(), bearing).value, facts[keys.PAD][0] + sum(facts[key] for key in taken.values())
    ):
        return
    formula = total(pad_length(calc, facts), *(calc.given(symbol, facts, key) for symbol, key in taken.items()))
    needed = calc.step("ls,pad", formula, LENGTH, "seat that keeps the member over the whole pad", "16.2.1.6")
    _verify(calc, facts, needed, nominal_seat(calc, bearing), "with the tolerance, the pad does not fit on the seat")


@check("bearing.pad-setback", Bearing, "Setback of the pad from unarmored faces", {"aci318-25": "16.2.6.3"})
def pad_setback(calc: Calc, bearing: Bearing) -> None:
    facts = bearing.facts
    armored = facts.get(keys.ARMORED)
    _refuse_overhang(calc, bearing)
    if facts.get(keys.PAD) == () or armored == "both":
        return
    calc.require(facts.lacking(keys.PAD, keys.PAD_SETBACK, *([] if armored == "member" else [keys.SEAT])))
    formula, note = calc.limit("0.5 in", "13 mm"), ", taken as square"
    if keys.CHAMFER in facts:
        formula, note = greatest(formula, calc.given("c", facts, keys.CHAMFER, "chamfer")), ""
    required = calc.step("s,min", formula, LENGTH, "least setback", "16.2.6.3")
    setback = calc.given("sp", facts, keys.PAD_SETBACK)
    if armored != "support":
        _verify(calc, facts, required, setback, f"at the face of the support{note}")
    if armored != "member":
        pad = pad_length(calc, facts)
        formula = nominal_seat(calc, bearing) - setback - pad
        behind = calc.step("se", formula, LENGTH, "from the pad to the end of the member")
        _verify(calc, facts, required, behind, f"at the end of the member{note}")
