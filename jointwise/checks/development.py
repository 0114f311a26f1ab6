"""Development lengths of deformed bars, 25.4, to ACI 318-19 or ACI 318-25 as the check's own edition says.

A condition that shortens a length counts only where the caller states it. `mark` tells apart two uses on one sheet.
"""

from jointwise.checks.calc import OLDER_EDITIONS, Calc
from jointwise.checks.terms import Term, greatest, least, sqrt
from jointwise.model.bars import NO_11
from jointwise.model.units import INCH, LENGTH, MPA, NUMBER, STRESS, at_least

# The greatest diameter that counts as each size, so that its metric neighbours do too.
_NO_6, _NO_9, _NO_14 = (size * INCH for size in (0.76, 1.14, 1.70))


def _bond(calc: Calc, fc: Term, lightweight: bool, mark: str) -> Term:
    """λ √f'c, with the cap of 25.4.1.4."""
    kind = "lightweight" if lightweight else "normalweight"
    factor = calc.input(f"λ{mark}", 0.75 if lightweight else 1.0, NUMBER, f"{kind} concrete", "25.4")
    return factor * least(calc.root(fc), calc.limit("100 psi", "8.3 MPa", STRESS))


def _factor(calc: Calc, symbol: str, value: float, meaning: str, table: str) -> Term:
    return calc.input(symbol, value, NUMBER, meaning, table)


def _grade_factor(calc: Calc, fy: float) -> float:
    if calc.code in OLDER_EDITIONS or at_least(420 * MPA, fy):
        return 1.0
    return 1.15 if at_least(552 * MPA, fy) else 1.3


def straight_length(
    calc: Calc,
    db: Term,
    fy: Term,
    fc: Term,
    cb: Term,
    *,
    ktr: Term | None = None,
    lightweight: bool = False,
    top: bool = False,
    epoxy: bool = False,
    mark: str = "",
) -> Term:
    """ld in tension, 25.4.2.4. `cb` is the lesser of the cover to the bar's centre and half the bars' spacing."""
    table = "Table 25.4.2.5"
    casting = _factor(calc, f"ψt{mark}", 1.3 if top else 1.0, "top bar" if top else "not a top bar", table)
    coating = _factor(calc, f"ψe{mark}", 1.5 if epoxy else 1.0, "epoxy-coated" if epoxy else "uncoated", table)
    size = _factor(calc, f"ψs{mark}", 0.8 if db.value <= _NO_6 else 1.0, "bar size", table)
    steel = _factor(calc, f"ψg{mark}", _grade_factor(calc, fy.value), "grade of steel", table)
    confinement = least((cb if ktr is None else cb + ktr) / db, 2.5)
    stress = 3 * fy / 40 if calc.basis.system == "us" else fy / 1.1
    place = least(casting * coating, 1.7) if top and epoxy else casting * coating
    length = stress / _bond(calc, fc, lightweight, mark) * (place * size * steel / confinement) * db
    formula = greatest(length, calc.limit("12 in", "300 mm"))
    return calc.step(f"ld{mark}", formula, LENGTH, "development length of a straight bar in tension", "25.4.2.4")


def hook_length(
    calc: Calc,
    db: Term,
    fy: Term,
    fc: Term,
    *,
    lightweight: bool = False,
    confined: bool = False,
    covered: bool = False,
    epoxy: bool = False,
    mark: str = "",
) -> Term:
    """ldh of a standard hook, 25.4.3.1.

    `confined` earns the lower ψr: enough ties round the hook or, in ACI 318-19, bars at least 6 db apart.
    `covered` earns the lower ψo (ACI 318-19) or ψcc (ACI 318-25) for side cover and, in the latter, cover on
    the tail. Neither counts above No. 11.
    """
    table = "Table 25.4.3.2"
    confined, covered = confined and db.value <= NO_11, covered and db.value <= NO_11
    coating = _factor(calc, f"ψe{mark}", 1.2 if epoxy else 1.0, "epoxy-coated" if epoxy else "uncoated", table)
    ties, cover = "confined" if confined else "not confined", "ample side cover" if covered else "other side cover"
    if calc.code == "aci318-25":
        size = next(f for most, f in ((_NO_9, 1.0), (NO_11, 1.15), (_NO_14, 1.3), (1.0, 1.5)) if db.value <= most)
        factors = (
            coating
            * _factor(calc, f"ψs{mark}", size, "bar size", table)
            * _factor(calc, f"ψcc{mark}", 0.7 if covered else 1.0, cover, table)
            * _factor(calc, f"ψr{mark}", 0.8 if confined else 1.0, ties, table)
        )
        length = fy * factors / (calc.pick(us=50, si=4.2) * _bond(calc, fc, lightweight, mark)) * db
    else:
        strength = least(fc / calc.limit("15000 psi", "105 MPa", STRESS) + 0.6, 1.0)
        factors = (
            coating
            * _factor(calc, f"ψr{mark}", 1.0 if confined else 1.6, ties, table)
            * _factor(calc, f"ψo{mark}", 1.0 if covered else 1.25, cover, table)
            * calc.step(f"ψc{mark}", strength, NUMBER, "concrete strength", table)
        )
        bar = db * sqrt(db / calc.limit("1 in", "1 mm"))
        length = fy * factors / (calc.pick(us=55, si=23) * _bond(calc, fc, lightweight, mark)) * bar
    formula = greatest(length, 8 * db, calc.limit("6 in", "150 mm"))
    return calc.step(f"ldh{mark}", formula, LENGTH, "development length of a standard hook", "25.4.3.1")


def compression_length(
    calc: Calc, db: Term, fy: Term, fc: Term, *, lightweight: bool = False, confined: bool = False, mark: str = ""
) -> Term:
    """ldc, 25.4.9. A hook does not shorten it. `confined` is by a spiral or close ties (Table 25.4.9.3)."""
    ties = _factor(calc, f"ψr{mark}", 0.75 if confined else 1.0, "confined" if confined else "not confined", "25.4.9.3")
    formula = greatest(
        calc.pick(us=0.02, si=0.24) * fy * ties / _bond(calc, fc, lightweight, mark) * db,
        calc.pick(us=0.0003, si=0.043) * (fy / calc.limit("1 psi", "1 MPa", STRESS)) * ties * db,
        calc.limit("8 in", "200 mm"),
    )
    return calc.step(f"ldc{mark}", formula, LENGTH, "development length in compression", "25.4.9")
