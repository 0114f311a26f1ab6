"""Overturning, and the pressure on the soil."""

from collections.abc import Iterator

import numpy as np

from jointwise.checks.calc import Calc
from jointwise.checks.footings.actions import MOMENTS, SHEARS, Actions, actions_of, factored, has_typed, typed_actions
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
from jointwise.checks.register import check
from jointwise.checks.terms import where
from jointwise.model.facts import Missing
from jointwise.model.forces import Array, Forces
from jointwise.model.foundations import DIRECTIONS, Footing
from jointwise.model.keys import Key
from jointwise.model.load_factors import IN_TURN, own_combinations
from jointwise.model.units import FORCE, MOMENT, NUMBER, PRESSURE, SLACK
from jointwise.model.vocabulary import foundations as keys

_ALL = slice(None)


def _greatest_pressure(calc: Calc, footing: Footing, pad: Pad, actions: Actions) -> str:
    """A footing may stand on a sliver of soil, so the verdict shows the pressure even where no limit is given."""
    both = actions.twice()
    axial = both.axial + np.repeat([LEAST_DEAD, MOST_DEAD], len(actions.labels)) * own_weight(calc, footing, pad)
    moments = soffit_moments(pad, both)
    if eccentricity_ratios(pad.plan, axial, moments).max() >= ON_THE_EDGE:
        return ""
    pressure = soil_pressure(pad.plan, axial, moments)
    lifts = "" if pressure.linear.all() else "; part of the soffit lifts"
    return f"greatest factored soil pressure {calc.show(float(pressure.peak.max()), PRESSURE)}{lifts}"


@check("footing.overturning", Footing, "Overturning and uplift of a footing", {"aci318-19": "13.2.6.1"})
def overturning(calc: Calc, footing: Footing) -> None:
    if not is_covered(footing):
        return
    pad = loaded_pad(calc, footing)
    actions = factored(calc, footing)
    note = _greatest_pressure(calc, footing, pad, actions)
    for axis, direction in enumerate(DIRECTIONS):
        with calc.part(direction):
            plan = plan_terms(calc, footing)
            own = weight(calc, footing, pad, plan)
            axial = calc.input("Pu", actions.axial, FORCE, "factored axial force", actions.origin)
            moment = abs(moment_term(calc, pad, actions, axis, axial, _ALL))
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


def _combined_for_service(forces: Forces) -> tuple[Actions, Array]:
    """The service combinations of the tagged cases, and the factor on the dead load in each."""
    tags = {
        load: [f"{load}{number + 1}" for number in range(len(rows))] if len(rows) > 1 else [load]
        for load, rows in forces.unfactored
    }
    results = {
        name: _either_way(row) if forces.envelope and load == "E" else row[None]
        for load, rows in forces.unfactored
        for name, row in zip(tags[load], rows, strict=True)
    }
    found: dict[str, tuple[float, Array]] = {}
    for line in _allowable_stress_lines(set(tags)):
        text = " ".join(f"{'±' if load in IN_TURN else '+'} {factor} {load}" for factor, load in line if load in tags)
        for combination in own_combinations("", text, tags, list(results)):
            parts = (factor * results[name] for name, factor in combination.factors)
            found[combination.name] = line[0][0], sum(parts, np.zeros((1, 6)))
    labels, dead, values = zip(
        *((name, dead, row) for name, (dead, rows) in found.items() for row in rows), strict=True
    )
    return actions_of(list(labels), np.array(values), "analysis"), np.array(dead)


def _service(calc: Calc, footing: Footing) -> tuple[Actions, Array]:
    facts = footing.facts
    if not has_typed(facts, keys.SERVICE):
        forces = None if has_typed(facts) else footing.loads.read(calc)
        if forces is None or "D" not in dict(forces.unfactored):
            raise Missing(facts.need(keys.PS))
        return _combined_for_service(forces)
    actions = typed_actions(facts, keys.SERVICE)
    if has_typed(facts) or footing.loads.read(calc) is not None:
        # A moment that the factored forces have cannot be left out of the service forces.
        forced = factored(calc, footing)
        known = [bool(forced.moments[:, axis].any() or forced.shears[:, axis].any()) for axis in (0, 1)]
        first, second = known[::-1] if keys.WALL in facts else known
        asked = ((first, keys.MS, keys.VS), (second, keys.MS2, keys.VS2))
        calc.require(facts.need(moment) for acts, moment, shear in asked if acts and not facts.foremost(moment, shear))
    return actions, np.ones(len(actions.labels))


def _verify_pressure(
    calc: Calc, footing: Footing, pad: Pad, actions: Actions, dead: Array, limit: Key[float], symbol: str
) -> None:
    plan = plan_terms(calc, footing)
    own = weight(calc, footing, pad, plan)
    axial = calc.input(symbol, actions.axial, FORCE, "axial force", actions.origin)
    factor = calc.input("γD", dead, NUMBER, "load factor on the weight", "combination")
    force = calc.step("N", axial + factor * own, FORCE, "force on the soil")
    moments = [moment_term(calc, pad, actions, axis, axial, _ALL) for axis in (0, 1)]
    values = np.column_stack([moment.value for moment in moments])
    reach = eccentricity_ratios(pad.plan, force.value, values).max(axis=1)
    if reach.max() > ON_THE_EDGE * (1 + 10 * SLACK):
        outwards = calc.input("2e/L", reach, NUMBER, "how far the resultant lies towards the edge", "equilibrium")
        note = "no soil pressure balances this case: the footing overturns or lifts off"
        calc.verify(outwards, ON_THE_EDGE, NUMBER, cases=actions.labels, note=note)
        return
    pressure = soil_pressure(pad.plan, force.value, values)
    peak = force / (plan[0] * plan[1])
    for axis in np.flatnonzero(values.any(axis=0)):
        peak = peak + 6 * abs(moments[axis]) / (plan[1 - axis] * plan[axis] ** 2)
    if not pressure.linear.all():
        solved = calc.input("q0", pressure.peak, PRESSURE, "peak that balances them without tension", "soil pressure")
        peak = where(pressure.linear, peak, solved)
    demand = calc.step("qmax", peak, PRESSURE, "greatest gross soil pressure")
    row = int(np.argmax(demand.value))
    note = "" if pressure.linear[row] else f"{pressure.contact_share(row):.0%} of the soffit is in contact"
    calc.verify(demand, calc.given("qa", footing.facts, limit), PRESSURE, cases=actions.labels, note=note)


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
            actions = factored(calc, footing)
            dead = np.repeat([LEAST_DEAD, MOST_DEAD], len(actions.labels))
            _verify_pressure(calc, footing, pad, actions.twice(), dead, keys.DESIGN_PRESSURE, "Pu")
