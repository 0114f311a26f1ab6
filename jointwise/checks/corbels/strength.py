"""The size and steel of a corbel: 16.5.1 to 16.5.5."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps

from jointwise.checks.bearing_strength import bearing_phi, nominal_bearing
from jointwise.checks.bearings.seat import area_within, pad_sizes
from jointwise.checks.calc import Calc
from jointwise.checks.corbels.loading import Loading, beyond_method
from jointwise.checks.flexure.solver import beta1
from jointwise.checks.flexure.states import CRUSHING_STRAIN
from jointwise.checks.least_concrete import refuse_weak_concrete
from jointwise.checks.register import check
from jointwise.checks.shapes import design_yield, is_lightweight, steel_area
from jointwise.checks.shear_friction import coefficient, greatest_stress, shear_phi, usable_yield, weaker_concrete
from jointwise.checks.terms import Term, greatest, least, sqrt
from jointwise.model.facts import Need
from jointwise.model.precast import Corbel
from jointwise.model.units import AREA, FORCE, LENGTH, MOMENT, NUMBER, STRESS
from jointwise.model.vocabulary import precast as keys
from jointwise.model.vocabulary.sections import FC, FY, FYT

Rule = Callable[[Calc, Corbel], None]


def within_method(rule: Rule) -> Rule:
    """Beyond 16.5.1.1 nothing else in 16.5 applies: `corbel.scope` alone speaks, so that nothing seems to pass."""

    @wraps(rule)
    def guarded(calc: Calc, corbel: Corbel) -> None:
        if not beyond_method(calc, corbel):
            rule(calc, corbel)

    return guarded


def lacking_concrete(corbel: Corbel) -> list[Need]:
    return [need for concrete in corbel.concretes for need in concrete.lacking(FC)]


def corbel_is_lightweight(corbel: Corbel) -> bool:
    return any(map(is_lightweight, corbel.concretes))


def _surface(corbel: Corbel) -> str:
    return corbel.facts.get(keys.PLANE_SURFACE) or "monolithic"


@check("corbel.scope", Corbel, "Whether the corbel method applies", {"aci318-25": "16.5.1.1"})
def scope(calc: Calc, corbel: Corbel) -> None:
    with calc.part():
        _limits(calc, corbel)
    refuse_weak_concrete(calc, *corbel.concretes)


def _limits(calc: Calc, corbel: Corbel) -> None:
    loading, reasons = Loading(calc, corbel), beyond_method(calc, corbel)
    shape = loading.lacking_span() + corbel.facts.lacking(keys.CORBEL_D)
    forces = loading.lacking_shear() + loading.lacking_restraint()
    if not reasons:
        calc.require(shape, forces)
    if not shape:
        ratio = loading.shear_span() / calc.given("d", corbel.facts, keys.CORBEL_D)
        calc.step("rv", ratio, NUMBER, "shear span over depth, at most 1", "16.5.1.1")
    if not forces:
        loading.shear()
        loading.restraint()
    if reasons:
        calc.review(f"{' and '.join(reasons)}; design the corbel by strut and tie")
    else:
        calc.confirm(True, "av ≤ d and Nuc ≤ Vu")


@check("corbel.size", Corbel, "Size of the corbel for its shear", {"aci318-25": "16.5.2.4"})
@within_method
def size(calc: Calc, corbel: Corbel) -> None:
    facts, loading, lightweight = corbel.facts, Loading(calc, corbel), corbel_is_lightweight(corbel)
    calc.clause = "16.5.2.5" if lightweight else "16.5.2.4"
    calc.require(
        facts.lacking(keys.CORBEL_WIDTH, keys.CORBEL_D),
        lacking_concrete(corbel),
        loading.lacking_shear(),
        loading.lacking_span(),
    )
    shear, fc = loading.shear(), weaker_concrete(calc, *corbel.concretes)
    width, d = calc.given("bw", facts, keys.CORBEL_WIDTH), calc.given("d", facts, keys.CORBEL_D)
    if lightweight:
        ratio = loading.shear_span() / d
        falling = calc.limit("800 psi", "5.5 MPa", STRESS) - calc.limit("280 psi", "1.9 MPa", STRESS) * ratio
        formula = least((0.2 - 0.07 * ratio) * fc, falling)
    else:
        formula = greatest_stress(calc, fc, _surface(corbel), lightweight)
    stress = calc.step("vn,max", formula, STRESS, f"greatest shear stress, {_surface(corbel)}", calc.clause)
    capacity = calc.step("φVn,max", shear_phi(calc) * stress * width * d, FORCE, "greatest design shear")
    calc.verify(shear, capacity, FORCE, cases=[loading.case])


@dataclass(frozen=True)
class _Required:
    primary: Term  # Asc
    tension: Term  # An
    fy: Term


def _lacking_design(loading: Loading) -> list[Need]:
    sizes = loading.corbel.facts.lacking(keys.CORBEL_WIDTH, keys.CORBEL_DEPTH, keys.CORBEL_D, FY)
    forces = loading.lacking_shear() + loading.lacking_restraint()
    return sizes + lacking_concrete(loading.corbel) + loading.lacking_span() + forces


def _required_steel(loading: Loading, *, draw: bool = False) -> _Required | None:
    """None, with a failure on the sheet, where no amount of steel gives the moment."""
    calc, corbel, facts = loading.calc, loading.corbel, loading.corbel.facts
    shear, restraint, span = loading.shear(), loading.restraint(), loading.shear_span()
    width, depth = calc.given("bw", facts, keys.CORBEL_WIDTH), calc.given("h", facts, keys.CORBEL_DEPTH)
    d, fy = calc.given("d", facts, keys.CORBEL_D), design_yield(calc, calc.given("fy", facts, FY))
    fc, phi = weaker_concrete(calc, *corbel.concretes), shear_phi(calc)
    if draw:
        sizes = {"width": width, "depth": depth, "d": d, "av": span, "Vu": shear, "Nuc": restraint}
        outline = {"edge_depth": facts.get(keys.EDGE_DEPTH), "projection": facts.get(keys.PROJECTION)}
        calc.sketch("corbel", **{name: float(each.value) for name, each in sizes.items()}, **outline)

    tension = calc.step("An", restraint / (phi * fy), AREA, "steel for the restraint force", "16.5.4.3")
    friction = coefficient(calc, _surface(corbel), corbel_is_lightweight(corbel))
    sliding = calc.step("Avf", shear / (phi * friction * usable_yield(calc, fy)), AREA, "steel for shear", "16.5.4.4")
    moment = calc.step("Mu", shear * span + restraint * (depth - d), MOMENT, "moment at the face", "16.5.3.1")
    thrust = 0.85 * fc * width
    if moment.value > (most := phi * thrust * d**2 / 2).value:
        calc.verify(moment, most, MOMENT, "16.5.4.5", note="no amount of steel gives this moment; enlarge the corbel")
        return None
    block = calc.step("a", d - sqrt(d**2 - 2 * moment / (phi * thrust)), LENGTH, "depth of the stress block", "22.2")
    flexure = calc.step("Af", thrust * block / fy, AREA, "steel for the moment", "16.5.4.5")
    formula = greatest(flexure + tension, 2 * sliding / 3 + tension, 0.04 * (fc / fy) * width * d)
    primary = calc.step("Asc,req", formula, AREA, "primary steel required", "16.5.5.1")
    if not _yields(calc, block.value / d.value, fc.value, fy.value):
        calc.review("the primary steel would not yield before the concrete crushes; deepen the corbel", "16.5.4.5")
    return _Required(primary, tension, fy)


def _yields(calc: Calc, block_share: float, fc: float, fy: float) -> bool:
    strain = fy / calc.limit("29000 ksi", "200000 MPa", STRESS).value
    return bool(block_share / beta1(fc, calc.basis.system) <= CRUSHING_STRAIN / (CRUSHING_STRAIN + strain))


@check("corbel.primary-steel", Corbel, "Primary tension steel", {"aci318-25": "16.5.5.1"})
@within_method
def primary_steel(calc: Calc, corbel: Corbel) -> None:
    loading, bars = Loading(calc, corbel), corbel.facts.lacking(keys.PRIMARY)
    if lacking := _lacking_design(loading):
        calc.require(lacking, bars)
    if required := _required_steel(loading, draw=True):
        calc.verify(required.primary, steel_area(calc, "Asc", corbel.facts, keys.PRIMARY), AREA, cases=[loading.case])


@check("corbel.stirrups", Corbel, "Closed stirrups", {"aci318-25": "16.5.5.2"})
@within_method
def stirrups(calc: Calc, corbel: Corbel) -> None:
    facts, loading = corbel.facts, Loading(calc, corbel)
    if lacking := _lacking_design(loading):
        calc.require(lacking, facts.lacking(keys.STIRRUPS))
    if not (required := _required_steel(loading)):
        return
    formula = 0.5 * (required.primary - required.tension)
    if FYT in facts and facts[FYT] < required.fy.value:
        formula = formula * required.fy / calc.given("fyt", facts, FYT, "yield strength of the stirrups")
    area = calc.step("Ah,req", formula, AREA, "stirrups required", "16.5.5.2")
    calc.verify(area, steel_area(calc, "Ah", facts, keys.STIRRUPS), AREA, cases=[loading.case])


def _loaded_area(loading: Loading) -> tuple[Term, bool]:
    """As much of it as lies on the corbel with its centre at av."""
    calc, facts = loading.calc, loading.corbel.facts
    if facts.get(keys.PAD):
        length, width = pad_sizes(calc, facts)
    else:
        size, origin = facts[keys.BEARING_SIZE], facts.origin(keys.BEARING_SIZE).text
        length = calc.input("lp", size[0], LENGTH, "length that bears", origin)
        width = calc.input("bp", size[1], LENGTH, "width that bears", origin)
    span = loading.shear_span()
    lengths = [length, 2 * span]
    if keys.PROJECTION in facts:
        lengths.append(2 * (calc.given("lc", facts, keys.PROJECTION) - span))
    return area_within(calc, lengths, [width, calc.given("bw", facts, keys.CORBEL_WIDTH)])


@check("corbel.bearing", Corbel, "Bearing on the corbel", {"aci318-25": "16.2.3.3"})
@within_method
def bearing(calc: Calc, corbel: Corbel) -> None:
    """Where a bearing was found on the corbel, that checks both concretes."""
    facts, loading = corbel.facts, Loading(calc, corbel)
    if corbel.bearings:
        return
    known = facts.get(keys.PAD) or keys.BEARING_SIZE in facts
    calc.require(
        [] if known else [facts.need(keys.BEARING_SIZE if keys.PAD in facts else keys.PAD)],
        facts.lacking(keys.CORBEL_WIDTH),
        loading.lacking_span(),
        loading.lacking_shear(),
        lacking_concrete(corbel),
    )
    shear, (area, trimmed) = loading.shear(), _loaded_area(loading)
    nominal = nominal_bearing(calc, weaker_concrete(calc, *corbel.concretes), area)
    capacity = calc.step("φBn", bearing_phi(calc) * nominal, FORCE, "design strength")
    calc.verify(shear, capacity, FORCE, note="only part of the bearing area lies on the corbel" * trimmed)
