"""One-way shear strength of reinforced members: 22.5 and 9.6.3.4, or chapter 11 of the editions before 2019."""

from jointwise.checks.calc import OLDER_EDITIONS, Calc
from jointwise.checks.shapes import lightweight_factor
from jointwise.checks.terms import Term, greatest, least, sqrt, term, where
from jointwise.model.units import AREA, FORCE, NUMBER, STRESS


def _before_2019(calc: Calc) -> bool:
    return calc.code in OLDER_EDITIONS


def concrete_strength(
    calc: Calc,
    *,
    fc: Term,
    width: Term,
    depth: Term,
    lightweight: bool,
    axial_stress: Term | None = None,
    steel_ratio: Term | None = None,
    size_effect: bool = True,
) -> Term:
    """Vc. `axial_stress` is Nu / Ag, compression positive. Give `steel_ratio`, ρw, where there is less than Av,min."""
    root = lightweight_factor(calc, lightweight) * least(calc.root(fc), calc.limit("100 psi", "8.3 MPa", STRESS))
    stress = calc.pick(us=2, si=0.17) * root
    if _before_2019(calc):
        if axial_stress is not None:
            compression, tension = calc.limit("2000 psi", "14 MPa", STRESS), calc.limit("500 psi", "3.45 MPa", STRESS)
            stress = stress * greatest(1 + axial_stress / where(axial_stress.value < 0, tension, compression), 0)
        return calc.step("Vc", stress * width * depth, FORCE, "shear strength of the concrete", "11.2")
    if steel_ratio is not None:
        stress = calc.pick(us=8, si=0.66) * steel_ratio ** (term(1) / 3) * root
        if size_effect:
            size = least(sqrt(2 / (1 + depth / calc.limit("10 in", "250 mm"))), 1)
            stress = calc.step("λs", size, NUMBER, "size effect", "22.5.5.1.3") * stress
    if axial_stress is not None:
        stress = stress + least(axial_stress / 6, 0.05 * fc)
        stress = greatest(least(stress, calc.pick(us=5, si=0.42) * root), term(0, STRESS))
    return calc.step("Vc", stress * width * depth, FORCE, "shear strength of the concrete", "22.5.5.1")


def usable_yield(calc: Calc, fyt: Term, *, special: bool = False) -> Term:
    """The yield strength that may be counted in shear."""
    higher = special and not _before_2019(calc)
    most = calc.limit("80000 psi", "550 MPa", STRESS) if higher else calc.limit("60000 psi", "420 MPa", STRESS)
    return least(fyt, most)


def steel_strength(calc: Calc, *, area: Term, fyt: Term, spacing: Term, fc: Term, width: Term, depth: Term) -> Term:
    """Vs, as far as the section's size lets it count."""
    most = calc.pick(us=8, si=0.66) * calc.root(fc) * width * depth
    clause = "11.4.7" if _before_2019(calc) else "22.5.8.5.3, 22.5.1.2"
    return calc.step("Vs", least(area * fyt * depth / spacing, most), FORCE, "shear strength of the hoops", clause)


def least_stirrups(calc: Calc, *, fc: Term, fyt: Term, width: Term, spacing: Term) -> Term:
    stress = greatest(calc.pick(us=0.75, si=0.062) * calc.root(fc), calc.limit("50 psi", "0.35 MPa", STRESS))
    clause = "11.4.6.3" if _before_2019(calc) else "9.6.3.4"
    return calc.step("Av,min", stress * width * spacing / fyt, AREA, "least shear reinforcement", clause)
