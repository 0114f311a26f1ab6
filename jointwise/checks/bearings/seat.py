"""The seat of a bearing and the part of it that is loaded."""

from jointwise.checks.calc import Calc
from jointwise.checks.terms import Term, greatest, least, term
from jointwise.model.facts import Facts
from jointwise.model.precast import Bearing
from jointwise.model.units import AREA, LENGTH, at_least
from jointwise.model.vocabulary import precast as keys


def is_cut_short(bearing: Bearing) -> bool:
    """The seat that is given is longer than the corbel under it."""
    projection, seat = bearing.corbel.get(keys.PROJECTION), bearing.facts.get(keys.SEAT)
    return projection is not None and seat is not None and not at_least(projection, seat)


def nominal_seat(calc: Calc, bearing: Bearing) -> Term:
    if not is_cut_short(bearing):
        return calc.given("ls", bearing.facts, keys.SEAT, "seat as drawn")
    given = calc.given("ls,given", bearing.facts, keys.SEAT, "seat as given")
    projection = calc.given("lc", bearing.corbel, keys.PROJECTION, "projection of the corbel")
    return calc.step("ls", least(given, projection), LENGTH, "seat, as far as it lies on the corbel")


def pad_length(calc: Calc, facts: Facts) -> Term:
    return calc.input("lp", facts[keys.PAD][0], LENGTH, "length of the pad", facts.origin(keys.PAD).text)


def pad_sizes(calc: Calc, facts: Facts) -> tuple[Term, Term]:
    """The length of a pad, and the width of all the pads together."""
    length = pad_length(calc, facts)
    width = calc.input("bp", facts[keys.PAD][1], LENGTH, "width of the pad", facts.origin(keys.PAD).text)
    if keys.PADS in facts:
        width = calc.given("n", facts, keys.PADS, "pads") * width
    return length, width


def area_within(calc: Calc, lengths: list[Term], widths: list[Term]) -> tuple[Term, bool]:
    """A1, and whether the others cut off some of the first length or width."""
    trimmed = any(not at_least(limit.value, sizes[0].value) for sizes in (lengths, widths) for limit in sizes[1:])
    return calc.step("A1", least(*lengths) * least(*widths), AREA, "loaded area", "22.8.3.2"), trimmed


def loaded_area(calc: Calc, bearing: Bearing) -> tuple[Term, str]:
    """A1 and a note. Pads count as far as they lie on the seat as drawn; a bare seat, as the tolerance leaves it."""
    facts, corbel = bearing.facts, bearing.corbel
    lengths, widths = ([size] for size in pad_sizes(calc, facts)) if facts[keys.PAD] else ([], [])
    if keys.SEAT in facts or keys.PROJECTION in corbel:
        seat = nominal_seat(calc, bearing) if keys.SEAT in facts else calc.given("lc", corbel, keys.PROJECTION)
        symbol, loss = ("sp", keys.PAD_SETBACK) if facts[keys.PAD] else ("t", keys.TOLERANCE)
        lengths.append(greatest(seat - calc.given(symbol, facts, loss), term(0.0, LENGTH)) if loss in facts else seat)
    if keys.SEAT_WIDTH in facts:
        widths.append(calc.given("bs", facts, keys.SEAT_WIDTH, "width of the seat"))
    if keys.CORBEL_WIDTH in corbel:
        widths.append(calc.given("bw", corbel, keys.CORBEL_WIDTH))
    area, trimmed = area_within(calc, lengths, widths)
    if facts[keys.PAD]:
        return area, "only part of the pad lies on the seat" * trimmed
    return area, "only part of the seat lies on the corbel" * (trimmed or is_cut_short(bearing))
