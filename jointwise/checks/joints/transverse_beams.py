"""15.2.8(c): the steel that a transverse beam needs to count as confining a joint."""

from functools import lru_cache

from jointwise.checks.beams.least_steel import least_steel
from jointwise.checks.calc import Basis, Calc
from jointwise.checks.joints.geometry import beam_name, confining_beams, lacking_sizes
from jointwise.checks.one_way_shear import least_stirrups
from jointwise.checks.register import check
from jointwise.checks.shapes import effective_depth, hoop_strength, lacking_beam_steel
from jointwise.checks.terms import least
from jointwise.model.facts import Facts
from jointwise.model.joints import Joint
from jointwise.model.results import Result, Status, worst
from jointwise.model.units import AREA, LENGTH, MM, NUMBER, STRESS
from jointwise.model.vocabulary.sections import BOTTOM, FC, HOOPS, TOP, WIDTH

_SMALLEST_STIRRUP = 9.5 * MM  # No. 3, which the metric edition calls No. 10


def _verify_steel(calc: Calc, beam: Facts) -> None:
    calc.require(lacking_beam_steel(beam), beam.lacking(FC))
    for half in (TOP, BOTTOM):
        calc.verify(*least_steel(calc, beam, half), AREA, note=f"least {half.name} steel")
        if beam[half].counted and beam[half].count < 2:
            calc.verify(2, beam[half].count, NUMBER, note=f"two {half.name} bars")

    width, fc = calc.given("bw", beam, WIDTH, "web width"), calc.given("f'c", beam, FC, "concrete strength")
    depths = [effective_depth(calc, beam, half, f"d,{half.name}") for half in (TOP, BOTTOM)]
    hoops, origin = beam[HOOPS], beam.origin(HOOPS).text
    spacing = calc.input("s", hoops.spacing, LENGTH, "stirrup spacing", origin)
    area = calc.input("Av", (hoops.legs or 2) * hoops.bar.area, AREA, "area of the legs", origin)
    fyt = least(hoop_strength(calc, beam), calc.limit("80000 psi", "550 MPa", STRESS))
    needed = least_stirrups(calc, fc=fc, fyt=fyt, width=width, spacing=spacing)
    calc.verify(needed, area, AREA, note="least stirrups")
    widest = least(least(*depths) / 2, calc.limit("24 in", "600 mm"))
    calc.verify(spacing, calc.step("s,max", widest, LENGTH, "greatest spacing", "9.7.6.2.2"), LENGTH, note="spacing")
    if hoops.bar.diameter < _SMALLEST_STIRRUP:
        calc.verify(_SMALLEST_STIRRUP, hoops.bar.diameter, LENGTH, note="stirrup size")


@lru_cache(maxsize=4096)
def steel_result(basis: Basis, beam: Facts) -> Result:
    """Whether the beam meets 15.2.8(c), and in what it falls short."""
    trial = Calc(basis)
    with trial.part():
        _verify_steel(trial, beam)
    return worst(trial.results)


@check("joint.transverse-beams", Joint, "Steel of the beams that confine a joint", {"aci318-19": "15.2.8(c)"})
def transverse_beams(calc: Calc, joint: Joint) -> None:
    # Without sizes the shear check is incomplete, and says so.
    if calc.basis.code != "aci318-19" or lacking_sizes(joint):
        return
    for axis in joint.axes:
        with calc.part(joint.directions[axis]):
            for beam in confining_beams(joint, axis):
                with calc.part(case=f"{beam_name(joint, beam)} beam"):
                    trial = steel_result(calc.basis, beam.section)
                    if trial.status is Status.FAIL:
                        # The code does not require confinement; it only rewards it.
                        calc.review(f"a transverse beam falls short ({trial.note}); shear is checked as not confined")
                    else:
                        _verify_steel(calc, beam.section)
