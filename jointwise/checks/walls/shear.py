"""Shear in a reinforced wall, 11.5.4 and 11.5.5."""

from dataclasses import dataclass

from jointwise.checks import one_way_shear
from jointwise.checks.calc import Calc
from jointwise.checks.shapes import is_lightweight, lacking_hoop_strength, lightweight_factor
from jointwise.checks.shear_friction import shear_phi
from jointwise.checks.terms import Term, greatest, least, where
from jointwise.checks.walls import steel
from jointwise.checks.walls.sections import IN_PLANE, OUT_OF_PLANE, Demand, WallSection
from jointwise.model.facts import Facts
from jointwise.model.forces import AXIAL, SHEAR_DEPTH, SHEAR_WIDTH
from jointwise.model.keys import Key
from jointwise.model.units import AREA, AREA_PER_LENGTH, FORCE, LENGTH, NUMBER, STRESS
from jointwise.model.vocabulary import walls as keys
from jointwise.model.vocabulary.sections import EDGE_DISTANCE, FC, FY, FYT
from jointwise.model.walls import Mesh


@dataclass(frozen=True)
class Web:
    """The concrete's part in the shear in plane, which the least steel and the spacing depend on too."""

    thickness: Term
    area: Term  # Acv
    root: Term  # √f'c
    concrete: Term  # αc λ √f'c
    phi: Term
    shear: Term  # Vu


def web(calc: Calc, section: WallSection, demand: Demand) -> Web:
    facts, whole = section.facts, section.wall.facts
    thickness, length = section.thickness(calc), section.length(calc)
    area = calc.step("Acv", length * thickness, AREA, "area of the web")
    root = calc.root(calc.given("f'c", facts, FC))
    squat, slender = calc.pick(us=(3.0, 2.0), si=(0.25, 0.17))
    if keys.TOTAL_HEIGHT in whole:
        height = calc.given("hw", whole, keys.TOTAL_HEIGHT)
        # A pier is at least as slender as its wall, so its own length is safe.
        aspect = calc.step("hw/lw", height / length, NUMBER, "aspect ratio")
        falling = squat - round(2 * (squat - slender), 2) * (aspect - 1.5)
        factor = calc.step("αc", least(greatest(falling, slender), squat), NUMBER, "shape factor", "11.5.4.3")
    else:
        factor = calc.input("αc", slender, NUMBER, "as for a slender wall, without total_height", "11.5.4.3")
    if (demand.values[:, AXIAL] < 0).any():
        axial = demand.term(calc, AXIAL)
        pulled = greatest(slender * (1 + axial / (calc.limit("500 psi", "3.45 MPa", STRESS) * area)), 0.0)
        factor = calc.step("αc,N", where(axial.value < 0, pulled, factor), NUMBER, "with net tension", "11.5.4.4")
    concrete = factor * lightweight_factor(calc, is_lightweight(facts)) * root
    stress = calc.step("vc", concrete, STRESS, "the concrete's part", "11.5.4.3")
    return Web(thickness, area, root, stress, shear_phi(calc), abs(demand.term(calc, SHEAR_DEPTH)))


def steel_ratio(calc: Calc, facts: Facts, key: Key[Mesh], thickness: Term) -> Term:
    mark, mesh = "t" if key is keys.HORIZONTAL else "l", facts[key]
    meaning = f"{key.name} bars{': ' * bool(mesh.text)}{mesh.text}"
    area = calc.input(f"A{mark}/s", mesh.area, AREA_PER_LENGTH, meaning, facts.origin(key).text)
    return calc.step(f"ρ{mark}", area / thickness, NUMBER, f"ratio of {key.name} steel")


def horizontal_grade(facts: Facts) -> Key[float]:
    """A wall's own fy goes before an fyt in the defaults, which is meant for hoops."""
    return facts.foremost(FYT, FY) or FY


def shear_yield(calc: Calc, facts: Facts) -> Term:
    given = calc.given("fyt", facts, horizontal_grade(facts), "yield strength of the horizontal bars")
    return one_way_shear.usable_yield(calc, given)


def shear(calc: Calc, section: WallSection, demand: Demand) -> None:
    calc.clause = "11.5.4"
    if demand.acts(SHEAR_DEPTH) or not demand.acts(SHEAR_WIDTH):
        with calc.part(IN_PLANE if demand.acts(SHEAR_DEPTH) else ""):
            _in_plane(calc, section, demand)
    calc.clause = "11.5.5"
    if demand.acts(SHEAR_WIDTH):
        with calc.part(OUT_OF_PLANE):
            _out_of_plane(calc, section, demand)


def _in_plane(calc: Calc, section: WallSection, demand: Demand) -> None:
    facts = section.facts
    needs = facts.lacking(keys.HORIZONTAL) + lacking_hoop_strength(facts)
    if basics := section.lacking(FC) + demand.lacking(AXIAL, SHEAR_DEPTH):
        calc.require(basics, needs)
    found = web(calc, section, demand)
    most = calc.step("vn,max", calc.pick(us=8, si=0.66) * found.root, STRESS, "greatest strength", "11.5.4.2")
    if needs and (found.shear.value > (found.phi * most * found.area).value).any():
        note = "too much for the concrete, whatever the bars"
        calc.verify(found.shear, found.phi * most * found.area, FORCE, "11.5.4.2", cases=demand.labels, note=note)
    calc.require(needs)
    bars = steel_ratio(calc, facts, keys.HORIZONTAL, found.thickness) * shear_yield(calc, facts)
    nominal = calc.step("Vn", least(found.concrete + bars, most) * found.area, FORCE, "nominal strength", "11.5.4.3")
    capacity = calc.step("φVn", found.phi * nominal, FORCE, "design shear strength")
    calc.verify(found.shear, capacity, FORCE, cases=demand.labels)


def _out_of_plane(calc: Calc, section: WallSection, demand: Demand) -> None:
    """As a slab without stirrups, on the web. Steel whose curtains are unknown counts as half, at mid-thickness."""
    facts = section.facts
    calc.require(section.lacking(FC, keys.VERTICAL), steel.lacking_cover(facts), demand.lacking(AXIAL, SHEAR_WIDTH))
    mesh, thickness, length = facts[keys.VERTICAL], section.thickness(calc), section.length(calc)
    layered = (mesh.curtains or 1) > 1
    reach = (
        thickness - calc.given("dc", facts, EDGE_DISTANCE, "to the centre of the bars") if layered else thickness / 2
    )
    depth = calc.step("d", reach, LENGTH, "effective depth")
    in_tension = steel_ratio(calc, facts, keys.VERTICAL, thickness) / (mesh.curtains or 2)
    ratio = calc.step("ρw", in_tension * thickness / depth, NUMBER, "ratio of the steel in tension")
    area = calc.input("Ag", section.area, AREA, "gross area", "section")
    nominal = one_way_shear.concrete_strength(
        calc,
        fc=calc.given("f'c", facts, FC),
        width=length,
        depth=depth,
        lightweight=is_lightweight(facts),
        axial_stress=demand.term(calc, AXIAL) / area,
        steel_ratio=ratio,
    )
    capacity = calc.step("φVn", shear_phi(calc) * nominal, FORCE, "design shear strength")
    calc.verify(abs(demand.term(calc, SHEAR_WIDTH)), capacity, FORCE, cases=demand.labels)
