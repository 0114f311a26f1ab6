"""Overturning, and the pressure on the soil."""

from collections.abc import Iterator
from functools import lru_cache, reduce

import numpy as np

from jointwise.checks.calc import Calc
from jointwise.checks.footings.actions import (
    MOMENTS,
    SHEARS,
    Actions,
    actions_of,
    analysed,
    ever,
    factored,
    has_forces,
    has_typed,
    typed_actions,
)
from jointwise.checks.footings.geometry import Pad, lacking_footprint, pad_of
from jointwise.checks.footings.loading import (
    LEAST_DEAD,
    MOST_DEAD,
    ON_THE_EDGE,
    is_covered,
    lacking_size,
    loaded_pad,
    moment_term,
    own_weight,
    plan_terms,
    soffit_moments,
    weight,
)
from jointwise.checks.footings.pressure import eccentricity_ratios, soil_pressure
from jointwise.checks.groups import greatest_row
from jointwise.checks.register import check
from jointwise.checks.reuse import per_group
from jointwise.checks.terms import where
from jointwise.model.facts import Missing
from jointwise.model.forces import Array
from jointwise.model.foundations import DIRECTIONS, Footing
from jointwise.model.keys import Key
from jointwise.model.load_factors import IN_TURN, own_combinations
from jointwise.model.units import FORCE, MOMENT, NUMBER, PRESSURE, SLACK
from jointwise.model.vocabulary import foundations as keys


def _with_least_and_most_weight(actions: Actions) -> tuple[Actions, Array]:
    """Each case twice, and the factor on the footing's weight in each."""
    return actions.twice(), np.repeat([LEAST_DEAD, MOST_DEAD], len(actions.labels))[:, None]


def _greatest_pressures(calc: Calc, footing: Footing, pad: Pad, actions: Actions) -> str | list[str]:
    """A footing may stand on a sliver of soil, so the verdict shows the pressure even where no limit is given."""
    both, dead = _with_least_and_most_weight(actions)
    axial, moments = both.axial + dead * own_weight(calc, footing, pad), soffit_moments(pad, both)
    if ever(calc, eccentricity_ratios(pad.plan, axial, moments) >= ON_THE_EDGE):
        return ""
    pressure = soil_pressure(pad.plan, axial, moments)
    peaks, seats = pressure.peak.max(axis=0), np.asarray(pressure.linear.all(axis=0))
    return [
        f"greatest factored soil pressure {calc.show(peak, PRESSURE)}{'' if seated else '; part of the soffit lifts'}"
        for peak, seated in zip(peaks.tolist(), seats, strict=True)
    ]


@check("footing.overturning", Footing, "Overturning and uplift of a footing", {"aci318-19": "13.2.6.1"})
def overturning(calc: Calc, footing: Footing) -> None:
    if not is_covered(footing):
        return
    pad = loaded_pad(calc, footing)
    actions = factored(calc, footing)
    note = _greatest_pressures(calc, footing, pad, actions)
    for axis, direction in enumerate(DIRECTIONS):
        with calc.part(direction):
            plan = plan_terms(calc, footing)
            own = weight(calc, footing, pad, plan)
            axial = calc.input("Pu", actions.axial, FORCE, "factored axial force", actions.origin)
            moment = abs(moment_term(calc, pad, actions, axis, axial))
            pressing = actions.axial >= 0
            tipping = where(pressing, moment, moment - axial * plan[axis] / 2)
            holding = where(pressing, axial + LEAST_DEAD * own, LEAST_DEAD * own) * plan[axis] / 2
            calc.verify(
                calc.step("Mo", tipping, MOMENT, "overturning moment, with any uplift"),
                calc.step("Mr", holding, MOMENT, "resisting moment about the edge"),
                MOMENT,
                cases=actions.labels,
                note=note,
            )


def _allowable_stress_lines(tagged: set[str]) -> Iterator[tuple[tuple[float, str], ...]]:
    """The combinations of ASCE/SEI 7-16 2.4, each starting with its dead load."""
    yield from (((1.0, "D"),), ((1.0, "D"), (1.0, "L")))
    for roof in sorted(tagged & {"Lr", "S", "R"}) or [""]:
        yield (1.0, "D"), (1.0, roof)
        yield (1.0, "D"), (0.75, "L"), (0.75, roof)
        yield (1.0, "D"), (0.75, "L"), (0.75, roof), (0.45, "W")
    yield (1.0, "D"), (0.75, "L"), (0.75, "S"), (0.525, "E")
    for factor, load in ((0.6, "W"), (0.7, "E")):
        if load in tagged:
            yield from (((dead, "D"), (factor, load)) for dead in (1.0, 0.6))


def _either_way(peaks: Array) -> Array:
    """A spectrum or a history gives each force its own peak, so the moments take either sign and the shears add."""
    signs = np.ones((4, 6))
    signs[:, MOMENTS] = (1, 1), (1, -1), (-1, 1), (-1, -1)
    signs[:, SHEARS] = -signs[:, MOMENTS]
    return signs * np.abs(peaks)


@lru_cache(maxsize=16)
def _service_combinations(counts: tuple[tuple[str, int], ...]) -> dict[str, tuple[float, list[tuple[int, float]]]]:
    """From how many cases each load has: each combination's factor on the dead load, and its (case, factor)s."""
    tags = {load: [f"{load}{each + 1}" for each in range(count)] if count > 1 else [load] for load, count in counts}
    cases = [case for names in tags.values() for case in names]
    found = {}
    for line in _allowable_stress_lines(set(tags)):
        text = " ".join(f"{'±' if load in IN_TURN else '+'} {factor} {load}" for factor, load in line if load in tags)
        for each in own_combinations("", text, tags, cases):
            found[each.name] = line[0][0], [(cases.index(case), factor) for case, factor in each.factors]
    return found


@per_group
def _combined_for_service(calc: Calc, footing: Footing) -> tuple[Actions, Array]:
    """The service combinations of the tagged cases, and the factor on the dead load in each."""
    found = [] if has_typed(footing.facts) else analysed(calc, footing)
    forms = [(each.peaked, tuple((load, len(rows)) for load, rows in each.unfactored)) for each in found]
    peaked, counts = calc.common(forms or [((), ())])
    if "D" not in dict(counts):
        raise Missing(footing.facts.need(keys.PS))
    given = np.array([np.concatenate([rows for _, rows in each.unfactored]) for each in found])
    loads = [load for load, count in counts for _ in range(count)]
    unsigned = set(peaked).intersection(IN_TURN)
    cases = [_either_way(given[:, [n]]) if load in unsigned else given[:, [n]] for n, load in enumerate(loads)]
    labels, dead, values = [], [], []
    for name, (on_dead, factors) in _service_combinations(counts).items():
        rows = reduce(np.add, (factor * cases[case] for case, factor in factors))
        labels += [name] * rows.shape[1]
        dead += [[on_dead] * len(found)] * rows.shape[1]
        values.append(rows)
    actions = actions_of(labels, np.concatenate(values, axis=1), "analysis")
    if ever(calc, actions.unknown):
        raise Missing(footing.facts.need(keys.PS))
    return actions, np.array(dead)


def _service(calc: Calc, footing: Footing) -> tuple[Actions, Array]:
    facts = footing.facts
    if not has_typed(facts, keys.SERVICE):
        return _combined_for_service(calc, footing)
    actions = typed_actions(calc, facts, keys.SERVICE)
    if has_forces(calc, footing):
        # A moment that the factored forces have cannot be left out of the service forces.
        forced = factored(calc, footing)
        known = [ever(calc, forced.moments[axis]) or ever(calc, forced.shears[axis]) for axis in (0, 1)]
        first, second = known[::-1] if keys.WALL in facts else known
        asked = ((first, keys.MS, keys.VS), (second, keys.MS2, keys.VS2))
        calc.require(facts.need(moment) for acts, moment, shear in asked if acts and not facts.foremost(moment, shear))
    return actions, np.ones(actions.axial.shape)


def _verify_pressure(
    calc: Calc, footing: Footing, pad: Pad, actions: Actions, dead: Array, limit: Key[float], symbol: str
) -> None:
    plan = plan_terms(calc, footing)
    own = weight(calc, footing, pad, plan)
    axial = calc.input(symbol, actions.axial, FORCE, "axial force", actions.origin)
    factor = calc.input("γD", dead, NUMBER, "load factor on the weight", "combination")
    force = calc.step("N", axial + factor * own, FORCE, "force on the soil")
    moments = [moment_term(calc, pad, actions, axis, axial) for axis in (0, 1)]
    values = np.array([moment.value for moment in moments])
    reach = eccentricity_ratios(pad.plan, force.value, values).max(axis=0)
    if ever(calc, reach > ON_THE_EDGE * (1 + 10 * SLACK)):
        outwards = calc.input("2e/L", reach, NUMBER, "how far the resultant lies towards the edge", "equilibrium")
        note = "no soil pressure balances this case: the footing overturns or lifts off"
        calc.verify(outwards, ON_THE_EDGE, NUMBER, cases=actions.labels, note=note)
        return
    pressure = soil_pressure(pad.plan, force.value, values)
    peak = force / (plan[0] * plan[1])
    for axis in np.flatnonzero(values.any(axis=(1, 2))):
        peak = peak + 6 * abs(moments[axis]) / (plan[1 - axis] * plan[axis] ** 2)
    if not pressure.linear.all():
        solved = calc.input("q0", pressure.peak, PRESSURE, "peak that balances them without tension", "soil pressure")
        peak = where(pressure.linear, peak, solved)
    demand = calc.step("qmax", peak, PRESSURE, "greatest gross soil pressure")
    worst = pressure.at(greatest_row(demand.value))
    shares = zip(worst.contact_share.tolist(), worst.linear, strict=True)
    notes = ["" if seated else f"{share:.0%} of the soffit is in contact" for share, seated in shares]
    calc.verify(demand, calc.given("qa", footing.facts, limit), PRESSURE, cases=actions.labels, note=notes)


@check("footing.soil-pressure", Footing, "Pressure on the soil", {"aci318-19": "13.3.1.1"})
def soil(calc: Calc, footing: Footing) -> None:
    facts = footing.facts
    if not is_covered(footing) or not facts.foremost(keys.ALLOWABLE_PRESSURE, keys.DESIGN_PRESSURE):
        return
    calc.require(lacking_size(footing))
    calc.require(lacking_footprint(footing))
    pad = pad_of(facts)
    if keys.ALLOWABLE_PRESSURE in facts:
        with calc.part("service"):
            _verify_pressure(calc, footing, pad, *_service(calc, footing), keys.ALLOWABLE_PRESSURE, "Ps")
    if keys.DESIGN_PRESSURE in facts:
        with calc.part("factored"):
            actions, dead = _with_least_and_most_weight(factored(calc, footing))
            _verify_pressure(calc, footing, pad, actions, dead, keys.DESIGN_PRESSURE, "Pu")
