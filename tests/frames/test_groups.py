"""Equal elements are checked in one evaluation. Each must get just what it would get alone."""

import random
from dataclasses import replace

import numpy as np
import pytest
from frame_cases import Loading, frame, project_text
from odd_frames import odd_frame
from support import write

from jointwise.adapters.project_file import read_project
from jointwise.checks.groups import greatest_row
from jointwise.model.forces import Forces, Loads
from jointwise.model.members import Station
from jointwise.pipeline.evaluation import chosen_checks, evaluate
from jointwise.pipeline.run import check_model

ROWS = 4
# Sizes of the six forces, in N and m, at which the frame's members change from passing to failing.
SIZES = {"beam": (400e3, 150e3, 30e3, 15e3, 250e3, 60e3), "column": (3000e3, 500e3, 500e3, 10e3, 600e3, 600e3)}


def random_forces(chance, kind, stations, *, apart=False):
    """`apart` gives the second half of the stations other steps, as the pieces of a member in a time history have."""
    sizes = SIZES[kind] * chance.choice([0, 0.05, 0.3, 1, 3], 6, p=[0.15, 0.2, 0.3, 0.3, 0.05])
    values = sizes * (chance.normal(size=(stations, ROWS, 6)) / 2 + chance.normal(size=6))
    if kind == "beam":
        values[..., 1] += np.linspace(1, -1, stations)[:, None] * chance.choice([0, 80e3, 300e3])
    if chance.random() < 0.1:
        values[..., chance.integers(6)] = np.nan
    steps = [(1, 2, 3, 9 if apart and 2 * number >= stations else 4) for number in range(stations)]
    envelope = bool(chance.random() < 0.1)
    return [Forces(("a", "b", "c", "d"), own, rows, envelope) for own, rows in zip(steps, values, strict=True)]


def reloaded(element, chance, apart):
    def loaded(end, kind):
        return end and replace(end, loads=Loads(random_forces(chance, kind, 1)[0] if chance.random() < 0.95 else None))

    if element.kind == "joint":
        beams = tuple(loaded(beam, "beam") for beam in element.beams)
        return replace(
            element, below=loaded(element.below, "column"), above=loaded(element.above, "column"), beams=beams
        )
    places = [0, 0.5, 0.5, 1] if apart else [0, 1] if chance.random() < 0.8 else [0, 0.4, 1]
    forces = random_forces(chance, element.kind, len(places), apart=apart) if chance.random() < 0.95 else []
    stations = (Station(at * element.length, element.sections[0], own) for at, own in zip(places, forces, strict=False))
    return replace(element, _stations=tuple(stations))


def varied_elements(folder, seed, copies=12):
    chance, system = random.Random(seed), ("si", "us")[seed % 2]
    changes = odd_frame(chance, oddness=chance.choice([0, 0.06, 0.15]))
    del changes["loading"]
    if seed % 3 == 0:
        changes["beam"] |= {"span_bottom": "2 d20", "span_top": "2 d16"}
    outcome = check_model(frame(system, Loading()), read_project(write(folder, project_text(system, **changes))))
    by_kind = {checked.kind: checked.element for checked in chance.sample(outcome.elements, len(outcome.elements))}
    if seed % 4 == 0:
        by_kind["joint"] = replace(by_kind["joint"], above=replace(by_kind["joint"].below, turn=0.5))
    numbers = np.random.default_rng(seed)
    apart = chance.random() < 0.25
    return [reloaded(each, numbers, apart) for each in by_kind.values() for _ in range(copies)], outcome.basis


@pytest.mark.parametrize("seed", range(24))
def test_an_element_gets_the_same_results_in_a_group_as_alone(tmp_path, seed):
    elements, basis = varied_elements(tmp_path, seed)
    checks = chosen_checks(None)
    together = evaluate(elements, checks, basis)
    assert len({checked.alike for checked in together}) == 3
    for checked in together:
        (alone,) = evaluate([checked.element], checks, basis)
        assert len(checked.results) == len(alone.results)
        for found, expected in zip(checked.results, alone.results, strict=True):
            numbers = {name: getattr(expected, name) for name in ("demand", "capacity", "utilization")}
            for name, value in numbers.items():
                assert getattr(found, name) == (value and pytest.approx(value, rel=1e-6))
            assert not np.signbit(1.0 if found.utilization is None else found.utilization)
            assert found._replace(**numbers) == expected


def test_rounding_does_not_choose_the_governing_case_and_an_unknown_one_comes_first():
    rows = np.array([[1.0, 1.0, np.inf, -2.0, 0.0], [1 + 1e-12, 1.001, np.nan, -2 + 1e-12, np.inf]])
    assert greatest_row(rows).tolist() == [0, 1, 1, 0, 1]
