"""Footings and bases under the supports of OpenSeesPy models."""

from dataclasses import replace

import numpy as np
import pytest
from opensees_models import PLANE, PORTAL, model_of
from pytest import approx
from support import EXAMPLES, governing, write
from wall_models import SPACE, cantilever

import jointwise
from jointwise.adapters.project_file import read_project
from jointwise.checks.calc import Basis, Calc
from jointwise.checks.footings.actions import factored
from jointwise.checks.register import all_checks, all_clauses
from jointwise.model.combinations import Case, Combiner
from jointwise.model.forces import Forces, Loads
from jointwise.pipeline.building import Building
from jointwise.pipeline.evaluation import chosen_checks, evaluate
from jointwise.pipeline.run import check_model, find_elements

SIZED = """
[[footing]]
select = { id = "*" }
plain = true
length = "3 m"
width = "2 m"
thickness = "0.8 m"
fc = "25 MPa"
"""


def results_of(model, folder, project=""):
    outcome = check_model(model, read_project(write(folder, f'checks = ["footing", "base"]\n{project}')))
    return {(each.id, row.check, row.direction): row for each in outcome.elements for row in each.results}


@pytest.fixture(scope="module")
def post():
    """A 3 m column under 600 kN, pushed towards +X by 20 kN."""
    return model_of(
        PLANE,
        """
        node(1, 0, 0); node(2, 0, 3); fix(1, 1, 1, 1); element("forceBeamColumn", 1, 1, 2, 1, 1)
        pattern("Plain", 1, 1); load(2, 20.0, -600.0, 0.0); static()
        """,
        units="kN-m",
    )


def test_the_example_passes_and_its_footings_carry_the_applied_load():
    results = jointwise.check(EXAMPLES / "pavilion.toml")
    assert results.status == "pass"
    assert results.elements.kind.value_counts().to_dict() == {"footing": 6, "base": 6}
    footings = [each.element for each in results._outcome.elements if each.kind == "footing"]
    actions = [factored(Calc(Basis()), footing) for footing in footings]
    kip = 4448.2216
    assert sum(each.axial[:, 0] for each in actions) / kip == approx([2.2 * (4 * 20 + 3 * 16)] * 5)
    pushes = np.array([(0, 0), (9, 0), (-9, 0), (0, 9), (0, -9)])
    assert sum(each.shears.T[0] for each in actions) / kip == approx(pushes, abs=1e-6)
    # About the middle of the plan, the footings' moments and the couple of their axial forces balance the wind's.
    places = [np.array(footing.identity.position[:2]) - (6.096, 2.4384) for footing in footings]
    moments = sum(each.moments.T[0] + each.axial * place for each, place in zip(actions, places, strict=True))
    assert moments / kip / 0.3048 == approx(12 * pushes, abs=1e-4)


def test_the_stand_alone_example_passes():
    assert jointwise.check(EXAMPLES / "foundations.toml").status == "pass"


@pytest.mark.parametrize("offset", [0.1, -0.1])
def test_the_reactions_keep_their_sense(tmp_path, post, offset):
    results = results_of(post, tmp_path, SIZED + f'offset = ["{offset} m", "0 m"]')
    assert results["F-A", "footing.overturning", "length"].demand == approx(1e3 * (20 * 3.8 + 600 * offset))


def test_footings_without_a_size_ask_for_that_alone(tmp_path):
    results = results_of(model_of(PORTAL), tmp_path)
    notes = {row.note for (name, _, _), row in results.items() if name.startswith("F-")}
    assert notes == {"needs length, width, thickness in [[footing]]"}
    assert {name for name, _, _ in results} == {"F-A", "F-B", "BASE-A", "BASE-B"}


def test_a_section_may_size_its_footings_and_an_entry_overrides_it(tmp_path, post):
    section = '[sections.1]\nfooting = ["2 m", "2 m", "0.5 m"]\n'
    assert results_of(post, tmp_path, section)["F-A", "footing.overturning", "length"].demand == approx(20e3 * 3.5)
    results = results_of(post, tmp_path, section + SIZED)
    assert results["F-A", "footing.overturning", "length"].demand == approx(20e3 * 3.8)


def test_a_footing_never_borrows_its_columns_concrete(tmp_path, post):
    results = results_of(post, tmp_path, SIZED.replace('fc = "25 MPa"', ""))
    assert results["BASE-A", "base.bearing", ""].note == "needs fc in [[footing]]"


def test_the_columns_bars_cross_the_base_only_where_the_project_says_so(tmp_path, post):
    assert results_of(post, tmp_path, SIZED)["BASE-A", "base.min-dowels", ""].status == "incomplete"
    results = results_of(post, tmp_path, '[defaults]\ndowels = "continued"\n' + SIZED)
    assert results["BASE-A", "base.min-dowels", ""].utilization == approx(1250 / 4000)
    assert results["BASE-A", "base.axial-flexure", ""].demand == approx(60e3)


def test_forces_typed_for_a_footing_serve_its_base_where_there_is_no_analysis(tmp_path):
    results = results_of(model_of(PORTAL), tmp_path, SIZED + 'Pu = "900 kN"')
    assert results["BASE-B", "base.bearing", ""].demand == approx(900e3)


def test_a_mistyped_id_is_an_error_and_no_new_footing(tmp_path, post):
    with pytest.raises(jointwise.InputError, match=r"no footing of that id.*F-A"):
        results_of(post, tmp_path, SIZED.replace('select = { id = "*" }', 'id = "F-AA"'))


def test_the_report_says_which_way_an_oblong_footing_was_laid(tmp_path, post):
    outcome = check_model(post, read_project(write(tmp_path, 'checks = ["footing"]' + SIZED)))
    assert any("nearest to X" in notice.text for notice in outcome.notices)
    across = results_of(post, tmp_path, SIZED + 'length_along = "Z"')
    assert across["F-A", "footing.overturning", "width"].demand == approx(20e3 * 3.8)
    with pytest.raises(jointwise.InputError, match="Y is up"):
        results_of(post, tmp_path, SIZED + 'length_along = "Y"')


def test_turning_a_model_or_changing_its_vertical_changes_no_ratio(tmp_path):
    def ratios(turn, up):
        model = model_of(
            SPACE,
            f"""
            TURN, UP = {turn}, "{up}"
            geomTransf("Linear", 1, *map(float, turned(1, 0, 0)))
            section("Fiber", 2, "-GJ", 1e5); patch("rect", 1, 6, 6, -0.2, -0.3, 0.2, 0.3)
            beamIntegration("Lobatto", 2, 2, 3)
            element("dispBeamColumn", 1, at(0, 0, 0), at(0, 0, 3), 1, 2)
            pattern("Plain", 1, 1); push((0, 0, 3), 9.0, 5.0, -700.0); assert static() == 0
            """,
            units="kN-m",
        )
        results = results_of(model, tmp_path, SIZED)
        return {key[1:]: row.utilization for key, row in results.items() if row.utilization}

    upright = ratios(0.0, "z")
    assert len(upright) > 8
    for turn, up in ((0.6, "z"), (2.0, "z"), (4.0, "y")):
        assert ratios(turn, up) == approx(upright, rel=1e-4)


def test_service_pressure_combines_the_tagged_cases(tmp_path):
    write(tmp_path, PORTAL, "portal.py")
    loads = {"Dead": (0, 600, 0), "Live": (0, 200, 0), "Wind": (-50, 0, 300)}
    lines = [f"{node},{case},{x},{y},{z}" for node in (1, 2) for case, (x, y, z) in loads.items()]
    write(tmp_path, "\n".join(["node,case,FX (kN),FY (kN),MZ (kN-m)", *lines]), "reactions.csv")
    top = 'model = "portal.py"\nforces = "reactions.csv"\n[loads]\nD = "Dead"\nL = "Live"\nW = "Wind"\n'
    project = write(tmp_path, top + SIZED + 'unit_weight = "25 kN/m3"\nallowable_pressure = "200 kPa"')
    row = governing(jointwise.check(project, checks=["footing"]), "footing.soil-pressure")
    assert (row.case, row.demand) == ("D + 0.75L + 0.45W", approx((600 + 120 + 150) / 6 + 0.45 * 340 / 3))


def test_a_wall_gets_a_strip_and_a_base(tmp_path):
    strip = SIZED.replace('"3 m"', '"5 m"')
    results = results_of(cantilever(), tmp_path, '[defaults]\ndowels = "continued"\n' + strip)
    by_check = {key[1:]: row for key, row in results.items()}
    assert len({name for name, _, _ in results}) == 2
    assert by_check["footing.overturning", "length"].demand == approx(1e3 * (30 * 3.8 + 60 * 6.8))
    assert by_check["base.min-dowels", ""].capacity == approx(0.2 * (0.02 + 0.015))
    assert by_check["base.axial-flexure", ""].status == "pass"


def test_walls_that_meet_share_a_footing_that_is_for_review(tmp_path):
    model = model_of(SPACE, "sheet((0, 0), (3, 0), 3); sheet((0, 0), (0, 3), 3)", units="kN-m")
    footings = [
        each for each in find_elements(Building(model, read_project(write(tmp_path, "")))) if each.kind == "footing"
    ]
    assert [len(footing.oddities) for footing in footings] == [1, 1]


def test_the_register_has_every_clause_and_names_only_real_checks():
    plain = ["4.3.3.1", "4.3.3.2", "4.3.4.1", "4.3.4.2", "5.2.1", "5.3.1", "5.4.1", "5.4.2", "5.5.1", "5.6.1", "6.1"]
    bases = ["1.1", "1.2", "1.3", "2.1", "4.1", "4.2", "5.1", "5.2", "5.3", "5.4", "6.1", "6.2"]
    wanted = {("aci318-19", f"14.{number}") for number in (*plain, *(f"5.1.{last}" for last in range(1, 9)))}
    wanted |= {("aci318-25", f"16.3.{number}") for number in (*bases, *(f"3.{last}" for last in range(1, 8)))}
    listed = [(code, clause) for code, clause in all_clauses() if (code, clause.number) in wanted]
    assert sorted((code, clause.number) for code, clause in listed) == sorted(wanted)
    assert {name for _, clause in listed for name in clause.checks} <= {check.id for check in all_checks()}


def test_a_footing_bears_a_typed_force_that_its_base_does_not_see(tmp_path, post):
    reinforced = SIZED.replace("plain = true", "") + 'Pu = "9000 kN"'
    row = results_of(post, tmp_path, reinforced)["F-A", "footing.bearing", ""]
    assert (row.status, row.capacity) == ("fail", approx(0.65 * 2 * 0.85 * 25e6 * 0.25))
    on_both = results_of(post, tmp_path, reinforced + '\n[[base]]\nid = "BASE-A"\nPu = "9000 kN"')
    assert ("F-A", "footing.bearing", "") not in on_both
    assert on_both["BASE-A", "base.bearing", ""].status == "incomplete"  # for the dowels


def test_service_pressure_takes_the_peaks_of_a_spectrum_in_their_worst_senses(tmp_path, post):
    project = SIZED + 'unit_weight = "25 kN/m3"\nallowable_pressure = "200 kPa"'
    found = find_elements(Building(post, read_project(write(tmp_path, project))))
    footing = next(each for each in found if each.kind == "footing")
    dead, quake = 1e3 * np.array([[[600, 0, 0, 0, -30, 0]], [[100, 50, 0, 0, 60, 0]]])
    forces = Forces(("U",), (0,), dead, envelope=True, unfactored=(("D", dead), ("E", quake)), peaked=("E",))

    def pressure():
        checks = chosen_checks(["footing.soil-pressure"])
        return evaluate([replace(footing, loads=Loads(forces))], checks, Basis())[0].results[0]

    assert pressure().demand == approx(1e3 * ((600 + 120 + 70) / 6 + (30 + 0.7 * (60 + 50 * 0.8)) / 3))
    quake[0, 5] = np.nan  # a moment that the source does not give
    assert pressure().note == "needs Ps in [[footing]]"


@pytest.mark.parametrize(("load", "factor"), [("W", 0.6), ("E", 0.7)])
@pytest.mark.parametrize("case", [Case("sway", form="bounds"), Case("sway", steps=(1, 2))], ids=["history", "steps"])
def test_service_pressure_covers_every_state_of_a_wind_or_earthquake(tmp_path, post, load, factor, case):
    text = SIZED + f'unit_weight = "25 kN/m3"\nallowable_pressure = "200 kPa"\n[loads]\nD = "dead"\n{load} = "sway"'
    project = read_project(write(tmp_path, text))
    footing = next(each for each in find_elements(Building(post, project)) if each.kind == "footing")
    # In each state the shear adds to the moment, but the largest of each come from opposite states.
    dead, sway = 1e3 * np.array([[600, 0, 0, 0, 0, 0]]), 1e3 * np.array([[0, -49, 0, 0, 60, 0], [0, 50, 0, 0, -59, 0]])
    forces = Combiner([Case("dead"), case], project).forces({"dead": dead, "sway": sway})
    found = evaluate([replace(footing, loads=Loads(forces))], chosen_checks(["footing.soil-pressure"]), Basis())
    assert found[0].results[0].demand == approx(1e3 * ((600 + 120) / 6 + factor * (60 + 50 * 0.8) / 3))
