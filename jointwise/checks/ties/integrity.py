"""The strength and layout of integrity ties. Their strengths are nominal: no φ applies."""

from jointwise.checks.calc import Calc
from jointwise.checks.register import check
from jointwise.checks.shapes import design_yield, is_round, lacking_size, require_regular, steel_area
from jointwise.checks.terms import PI, Term, greatest, least, term
from jointwise.model.facts import Facts, Need
from jointwise.model.precast import Tie
from jointwise.model.units import AREA, FORCE, LENGTH, LINE_LOAD, NUMBER, SPAN, STRESS
from jointwise.model.vocabulary import precast as keys
from jointwise.model.vocabulary.sections import DEPTH, DIAMETER, FY, WIDTH

_IN_FLOORS = ("longitudinal", "transverse")


def _type(tie: Tie) -> str | None:
    """In a large-panel building, a panel's ties are the vertical ties of 16.2.5.2."""
    given = tie.facts.get(keys.TIE_TYPE)
    return "vertical" if given == "panel" and tie.large_panel else given


def _lacking_steel(facts: Facts) -> list[Need]:
    if keys.TIE_STRENGTH in facts and keys.TIE_BARS not in facts:
        return []
    return facts.lacking(keys.TIE_BARS, FY)


def _one(calc: Calc, facts: Facts) -> Term:
    """Given both its bars and a strength, as of its welds, a tie has the lesser."""
    strengths = [calc.given("Tg", facts, keys.TIE_STRENGTH, "given strength")] if keys.TIE_STRENGTH in facts else []
    if keys.TIE_BARS in facts:
        area = steel_area(calc, "As", facts, keys.TIE_BARS)
        strengths.append(area * design_yield(calc, calc.given("fy", facts, FY)))
    return calc.step("Tn", least(*strengths), FORCE, "nominal strength of one tie")


def _count(calc: Calc, facts: Facts) -> Term:
    return calc.given("n", facts, keys.TIE_COUNT, "ties")


def _all(calc: Calc, facts: Facts, one: Term) -> Term:
    return calc.step("ΣTn", _count(calc, facts) * one, FORCE, "of all the ties") if keys.TIE_COUNT in facts else one


def _per_length(calc: Calc, facts: Facts, required: Term) -> None:
    calc.require(_lacking_steel(facts), facts.lacking(keys.TIE_SPACING))
    formula = _one(calc, facts) / calc.given("s", facts, keys.TIE_SPACING)
    calc.verify(required, calc.step("tn", formula, LINE_LOAD, "nominal strength per length"), LINE_LOAD)


def _column_area(calc: Calc, facts: Facts) -> Term:
    if keys.COLUMN_AREA in facts:
        gross = calc.given("Ag", facts, keys.COLUMN_AREA, "gross area")
    else:
        require_regular(facts)
        if is_round(facts):
            formula = PI * calc.given("D", facts, DIAMETER, "diameter") ** 2 / 4
        else:
            formula = calc.given("b", facts, WIDTH, "width") * calc.given("h", facts, DEPTH, "depth")
        gross = calc.step("Ag", formula, AREA, "gross area")
    if keys.EFFECTIVE_AREA not in facts:
        return gross
    needed = least(calc.given("Areq", facts, keys.EFFECTIVE_AREA), gross)
    return calc.step("Ae", greatest(needed, gross / 2), AREA, "reduced effective area", "16.2.4.3(a)")


@check("tie.strength", Tie, "Strength of integrity ties", {"aci318-25": "16.2.1.8"})
def strength(calc: Calc, tie: Tie) -> None:
    facts, kind = tie.facts, _type(tie)
    if kind == "diaphragm":
        calc.clause = "16.2.4.2"
        _per_length(calc, facts, calc.limit("300 plf", "4.4 kN/m", LINE_LOAD))
    elif kind in _IN_FLOORS:
        calc.clause = "16.2.5.1(a)"
        _per_length(calc, facts, calc.limit("1500 plf", "22 kN/m", LINE_LOAD))
    elif kind == "perimeter":
        calc.clause = "16.2.5.1(f)"
        calc.require(_lacking_steel(facts))
        calc.verify(calc.limit("16 kip", "71 kN", FORCE), _all(calc, facts, _one(calc, facts)), FORCE)
    elif kind == "column":
        calc.clause = "16.2.4.3(a)"
        calc.require(_lacking_steel(facts), [] if keys.COLUMN_AREA in facts else lacking_size(facts))
        formula = calc.limit("200 psi", "1.4 MPa", STRESS) * _column_area(calc, facts)
        required = calc.step("Tn,min", formula, FORCE, "strength required", calc.clause)
        calc.verify(required, _all(calc, facts, _one(calc, facts)), FORCE)
    else:
        calc.require(facts.lacking(keys.TIE_TYPE))
        _panel(calc, facts, large=kind == "vertical")


def _panel(calc: Calc, facts: Facts, *, large: bool) -> None:
    """16.2.4 holds for every precast building wherever 16.2.5 does not conflict with it (R16.2.5)."""
    calc.clause = "16.2.5.2(b)" if large else "16.2.4.3(b)"
    calc.require(_lacking_steel(facts), facts.lacking(keys.TIE_COUNT, keys.PANEL_LENGTH) if large else [])
    one = _one(calc, facts)
    calc.verify(calc.limit("10 kip", "44 kN", FORCE), one, FORCE, "16.2.4.3(b)", note="each tie")
    if large:
        formula = calc.limit("3000 plf", "44 kN/m", LINE_LOAD) * calc.given("lw", facts, keys.PANEL_LENGTH)
        required = calc.step("Tn,min", formula, FORCE, "strength required", calc.clause)
        calc.verify(required, _all(calc, facts, one), FORCE, note="all the ties of the panel")


@check("tie.count", Tie, "Two ties in every panel", {"aci318-25": "16.2.4.3(b)"})
def count(calc: Calc, tie: Tie) -> None:
    if _type(tie) in ("panel", "vertical"):
        calc.verify(term(2), _count(calc, tie.facts), NUMBER, "16.2.5.2(c)" if _type(tie) == "vertical" else "")


@check("tie.spacing", Tie, "Spacing of floor ties", {"aci318-25": "16.2.5.1(d)"})
def spacing(calc: Calc, tie: Tie) -> None:
    facts = tie.facts
    if _type(tie) == "longitudinal":
        calc.verify(calc.given("s", facts, keys.TIE_SPACING), calc.limit("10 ft", "3 m", SPAN), SPAN)
    elif _type(tie) == "transverse":
        calc.clause = "16.2.5.1(e)"
        calc.require(facts.lacking(keys.TIE_SPACING, keys.WALL_SPACING))
        calc.verify(calc.given("s", facts, keys.TIE_SPACING), calc.given("sw", facts, keys.WALL_SPACING), SPAN)


@check("tie.position", Tie, "Position of floor and perimeter ties", {"aci318-25": "16.2.5.1(c)"})
def position(calc: Calc, tie: Tie) -> None:
    if _type(tie) in _IN_FLOORS:
        calc.verify(calc.given("e", tie.facts, keys.FROM_FLOOR), calc.limit("2 ft", "0.6 m"), LENGTH)
    elif _type(tie) == "perimeter":
        calc.clause = "16.2.5.1(f)"
        calc.verify(calc.given("e", tie.facts, keys.FROM_EDGE), calc.limit("4 ft", "1.2 m"), LENGTH)


@check("tie.continuity", Tie, "Continuity of ties", {"aci318-25": "16.2.5.1(b)"})
def continuity(calc: Calc, tie: Tie) -> None:
    if _type(tie) in (*_IN_FLOORS, "vertical"):
        calc.clause = "16.2.5.2(a)" if _type(tie) == "vertical" else calc.clause
        continuous = tie.facts[keys.CONTINUOUS]
        calc.confirm(continuous, f"the ties are stated {'' if continuous else 'not '}to be continuous")


@check("tie.anchorage", Tie, "Ties anchored in a slab-on-ground", {"aci318-25": "16.3.6.2"})
def anchorage(calc: Calc, tie: Tie) -> None:
    if _type(tie) not in ("panel", "vertical", "column") or keys.INTO_SLAB not in tie.facts:
        return
    if not tie.facts[keys.INTO_SLAB]:
        calc.confirm(True, "the ties are stated not to end in a slab-on-ground", "16.3.6.1")
    elif _type(tie) == "panel":
        calc.review(
            "confirm that no combination puts the wall's base in tension, and that the slab is reinforced for it"
        )
    else:
        calc.confirm(False, "only the panel ties of 16.2.4.3(b) may end in a slab-on-ground")
