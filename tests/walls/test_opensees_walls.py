"""Walls from real OpenSees. Forces are compared with statics."""

import math

import numpy as np
import pytest
from opensees_models import model_of, notices, recorded
from pytest import approx
from wall_models import MATERIALS, SPACE, cantilever, forces_at, results_of, walls_of

from jointwise.adapters.opensees.reading.interpret import interpret
from jointwise.adapters.opensees.saved_runs import load, save
from jointwise.model.errors import InputError
from jointwise.model.forces import AXIAL, MOMENT_DEPTH, MOMENT_WIDTH, SHEAR_DEPTH, SHEAR_WIDTH
from jointwise.model.geometry import minus, unit
from jointwise.model.vocabulary import walls as keys
from jointwise.model.vocabulary.sections import FC, FY

pytest.importorskip("openseespy")

LOADED = """
pattern("Plain", 1, 1)
push((0, 0, 3), 30, 0, -200); push((4, 0, 3), 0, 0, -200); push((0, 0, 6), 60, 1, -200); push((4, 0, 6), 0, 1, -200)
assert static() == 0
"""
DETAILS = """
[defaults]
fc = "30 MPa"
fy = "420 MPa"
edge_distance = "40 mm"
wall_system = "ordinary"
[[wall]]
select = { id = "*" }
height = "3 m"
restraint = "pinned"
vertical = "2 d12 @ 200 mm"
horizontal = "2 d10 @ 200 mm"
"""


@pytest.mark.parametrize("kind", ["MVLEM", "SFI_MVLEM"])
def test_a_2d_cantilever_is_in_equilibrium_storey_by_storey(tmp_path, kind):
    lower, upper = walls_of(cantilever(kind), tmp_path)
    assert (lower.on_ground, upper.on_ground, lower.node_tags) == (True, False, ("1",))
    for found, expected in ((lower, (800, 90, 30 * 3 + 60 * 6)), (upper, (400, 60, 60 * 3))):
        (foot,) = forces_at(found.wall, "foot")
        assert abs(foot[-1, [AXIAL, SHEAR_DEPTH, MOMENT_DEPTH]]) == approx(expected, rel=1e-3)
        assert np.isnan(foot[:, [SHEAR_WIDTH, MOMENT_WIDTH]]).all()
    facts = lower.wall.facts
    assert [facts[key] for key in (keys.WALL_LENGTH, keys.WALL_THICKNESS, keys.TOTAL_HEIGHT)] == approx([4, 0.2, 6])
    assert (facts[FC], facts[FY], facts[keys.VERTICAL].area) == approx((30e6, 420e6, 0.005 * 0.2))
    assert keys.WALL_HEIGHT not in facts  # a load is no floor
    assert (facts[keys.HORIZONTAL].area == approx(0.003 * 0.2)) if "SFI" in kind else keys.HORIZONTAL not in facts


@pytest.mark.parametrize(("name", "changed", "kept"), [("fc", FC, FY), ("fy", FY, FC)])
def test_a_strength_that_the_script_changes_later_is_unknown(tmp_path, name, changed, kept):
    script = f"""
        node(1, 0.0, 0.0); node(2, 0.0, 3.0); fix(1, 1, 1, 1)
        element("MVLEM", 1, 0.0, 1, 2, 4, 0.4, *fibres("MVLEM")); setParameter("-val", 1e3, "-ele", 1, "{name}")
    """
    (found,) = walls_of(model_of(MATERIALS, script, units="kN-m"), tmp_path)
    assert (changed in found.wall.facts, kept in found.wall.facts) == (False, True)


def test_the_flange_is_on_the_side_where_opensees_has_it(tmp_path):
    found = walls_of(cantilever(fibres="thick=(0.2, 0.2, 0.2, 1.0)"), tmp_path)[0]
    towards = unit(minus(*found.ends[::-1]))[0]
    flange = max(found.wall.facts[keys.PROFILE], key=lambda strip: strip.thickness)
    assert flange.centre * towards == approx(1.75)
    # Loads towards +X compress the end at +X.
    assert forces_at(found.wall, "foot")[0][-1, MOMENT_DEPTH] * towards == approx(450)


def test_the_last_fibre_is_at_plus_x_in_opensees():
    names = {}
    script = """
        node(1, 0.0, 0.0); node(2, 0.0, 3.0); fix(1, 1, 1, 1)
        element("MVLEM", 1, 0.0, 1, 2, 4, 0.4, *fibres("MVLEM", thick=(0.2, 0.2, 0.2, 1.0)))
        pattern("Plain", 1, 1); load(2, 0.0, -400.0, 0.0); static(); sway = nodeDisp(2, 1)
    """
    recorded(MATERIALS, script, names=names)
    assert names["sway"] < 0  # away from the stiff side


def test_a_2d_wall_never_passes_out_of_plane_until_its_forces_are_given(tmp_path):
    model = cantilever()
    rows = results_of(model, tmp_path, DETAILS)
    open_rows = {(check, direction) for (_, check, direction), row in rows.items() if row.status != "pass"}
    assert open_rows == {("wall.axial-flexure", "out-of-plane"), ("wall.shear", "out-of-plane")}
    rows = results_of(model, tmp_path, DETAILS + 'Mu = "0 kN-m"\nVu = "0 kN"')
    assert {row.status for row in rows.values()} == {"pass"}
    # 0.65 × 0.55 × 30 × 800,000 × (1 − (3000 / 6400)²)
    assert rows["W-A-B-L1", "wall.axial-flexure", "out-of-plane"].capacity == approx(6694.7e3, rel=1e-4)


def test_values_beyond_the_count_of_fibres_are_ignored_as_opensees_ignores_them(tmp_path):
    found = walls_of(cantilever(fibres="rho=(0.004,) * 4 + (0.09,) * 4"), tmp_path)[0]
    assert found.wall.facts[keys.PLACED_BARS].area == approx(0.004 * 0.8)


def test_a_typed_mesh_keeps_the_models_end_zones(tmp_path):
    model, key = cantilever(), ("W-A-B-L1", "wall.axial-flexure", "in-plane")
    same_web = '[[wall]]\nselect = { id = "*" }\nvertical = "2 d12 @ 226.2 mm"\n'  # ρ = 0.005
    modelled, typed = (results_of(model, tmp_path, text)[key].utilization for text in ("", same_web))
    assert typed == approx(modelled, rel=0.005)


@pytest.mark.parametrize("kind", ["MVLEM_3D", "SFI_MVLEM_3D"])
def test_3d_wall_elements(tmp_path, kind):
    script = f"""
        for n, z in enumerate((0, 3), 1):
            ring = at(0, 0, z), at(4, 0, z), at(4, 0, z + 3), at(0, 0, z + 3)
            element("{kind}", n, *ring, 4, *fibres("{kind}", thick=(0.2, 0.2, 0.2, 0.4)))
    """
    lower, _ = walls_of(model_of(SPACE, script, LOADED), tmp_path)
    foot = lower.foot.values[-1] / 1e3
    assert foot[[AXIAL, SHEAR_DEPTH, MOMENT_DEPTH]] == approx((800, -90, 450), rel=1e-5)
    assert abs(foot[[SHEAR_WIDTH, MOMENT_WIDTH]]) == approx((2, 12), rel=1e-5)
    assert lower.wall.facts[keys.PROFILE][-1].thickness == approx(0.4) and lower.ends[1][0] == approx(4)


@pytest.mark.parametrize("kind", ["ShellMITC4", "ShellDKGQ", "ASDShellQ4", "ShellDKGT"])
def test_shell_cuts_balance_the_storey_shear(tmp_path, kind):
    found = walls_of(model_of(SPACE, f'sheet((0, 0), (4, 0), 6, kind="{kind}")', LOADED, units="kN-m"), tmp_path)
    columns = [AXIAL, SHEAR_DEPTH, MOMENT_DEPTH, SHEAR_WIDTH, MOMENT_WIDTH]
    feet = [abs(forces_at(each.wall, "foot")[0][-1, columns]) for each in found]
    assert np.array(feet) == approx(np.array([[800, 90, 450, 2, 12], [400, 60, 180, 2, 6]]), rel=1e-5)


def test_turning_remeshing_or_another_up_changes_no_verdict(tmp_path):
    def verdicts(setup, size=1.0, first=0):
        model = model_of(SPACE, setup, f"sheet((0, 0), (4, 0), 6, {size}, first={first})", LOADED)
        return [
            (row.check, row.direction, row.status, row.utilization)
            for row in results_of(model, tmp_path, DETAILS).values()
        ]

    expected = [(*row[:3], approx(row[3], rel=1e-4)) for row in verdicts("")]
    for turn in np.random.default_rng(5).uniform(0, math.tau, 2):
        assert verdicts(f"TURN = {turn}", first=1) == expected
    assert verdicts("UP = 'y'") == expected
    assert verdicts("", size=0.5) == expected


def test_piers_beside_an_opening_have_their_own_forces(tmp_path):
    script = "sheet((0, 0), (4, 0), 6, skip=lambda s, z: 1 < s < 2 and z < 2)"
    model = model_of(SPACE, script, LOADED)
    lower = walls_of(model, tmp_path)[0]
    piers = [rows[-1] for rows in forces_at(lower.wall, "foot")]
    assert sum(piers)[[AXIAL, SHEAR_DEPTH]] == approx((800, -90))
    assert piers[0][MOMENT_DEPTH] + piers[1][MOMENT_DEPTH] - 1.5 * piers[0][AXIAL] + piers[1][AXIAL] == approx(450)
    assert lower.foot.values[-1, [AXIAL, MOMENT_DEPTH]] == approx((800e3, 450e3))
    assert [vars(each) for each in lower.wall.openings] == [approx({"start": 1, "width": 1, "sill": 0, "height": 2})]
    rows = results_of(model, tmp_path, DETAILS)
    assert rows[lower.wall.identity.id, "wall.scope", ""].status == "review"
    assert rows[lower.wall.identity.id, "wall.openings", "bars"].status == "incomplete"
    with pytest.raises(InputError, match="piers"):
        results_of(model, tmp_path, DETAILS + 'Pu = "1 kN"')


def test_trusses_that_stand_for_bars_share_the_cut_and_are_no_floor(tmp_path):
    script = """
        sheet((0, 0), (4, 0), 6)
        for z in range(6):
            for x in (0, 4): element("truss", 100 + 10 * x + z, at(x, 0, z), at(x, 0, z + 1), 0.002, 2)
            element("truss", 200 + z, at(0, 0, z + 1), at(1, 0, z + 1), 0.001, 2)
    """
    model = model_of(SPACE, script, LOADED)
    lower, _ = walls_of(model, tmp_path)
    assert lower.foot.values[-1, [AXIAL, MOMENT_DEPTH]] == approx((800e3, 450e3))
    added = lower.wall.facts[keys.ADDED_BARS].bars
    assert [(bar.y, bar.area, bar.fy) for bar in added] == [approx((y, 0.002, 420e6)) for y in (-2, 2)]
    assert keys.WALL_HEIGHT not in lower.wall.facts and not lower.wall.oddities
    key = (lower.wall.identity.id, "wall.axial-flexure", "in-plane")
    bent = DETAILS + 'Pu = "0 kN"\nMu_in_plane = "1 kN-m"\nVu_in_plane = "0 kN"'
    without = model_of(SPACE, "sheet((0, 0), (4, 0), 6)", LOADED)
    gain = results_of(model, tmp_path, bent)[key].capacity - results_of(without, tmp_path, bent)[key].capacity
    assert gain == approx(0.9 * 0.002 * 420e6 * 4, rel=0.02)


def test_the_legs_of_a_core_share_the_storey_shear_between_floors(tmp_path):
    script = """
        sheet((0, 0), (4, 0), 6); sheet((0, 0), (0, 2), 6); sheet((4, 0), (4, 2), 6)
        for z in (3, 6):
            for x in range(4):
                for y in range(2):
                    ring = at(x, y, z), at(x + 1, y, z), at(x + 1, y + 1, z), at(x, y + 1, z)
                    element("ShellMITC4", len(getEleTags()) + 1, *ring, 1)
    """
    found = walls_of(model_of(SPACE, script, LOADED), tmp_path)
    assert len(found) == 6 and {each.wall.facts[keys.WALL_HEIGHT] for each in found} == {3.0}
    for level, expected in ((0, (90, 2, 800)), (3, (60, 2, 400))):
        total = np.zeros(3)
        for each in (each for each in found if each.ends[0][2] == approx(level)):
            along, foot = np.array(unit(minus(*each.ends[::-1]))), each.foot.values[-1] / 1e3
            total += -foot[SHEAR_DEPTH] * along - foot[SHEAR_WIDTH] * np.cross(along, (0, 0, 1)) + (0, 0, foot[AXIAL])
        assert total == approx(expected, rel=1e-6)


@pytest.mark.parametrize("kind", ["ShellMITC4", "ShellDKGQ", "ASDShellQ4"])
@pytest.mark.parametrize("first", [0, 1])
def test_layered_bars_run_the_way_that_makes_the_shell_stiff(tmp_path, kind, first):
    names = {}
    script = f"""
        nDMaterial("ElasticIsotropic", 11, 1e6, 0.0)
        nDMaterial("PlateRebar", 12, 2, 0.0); nDMaterial("PlateRebar", 13, 2, 90.0)
        section("LayeredShell", 2, 4, 11, 0.0985, 12, 0.001, 13, 0.002, 11, 0.0985)
        sheet((0, 0), (1, 0), 1, kind="{kind}", section=2, first={first})
        for x in (0, 1): fix(at(x, 0, 1), 0, 0, 0, 1, 1, 1)
        pattern("Plain", 1, 1); push((0, 0, 1), 0, 0, -5); push((1, 0, 1), 0, 0, -5); static()
        stiffness = -10 / nodeDisp(at(0, 0, 1), 3)
    """
    facts = walls_of(model_of(SPACE, script, units="kN-m", names=names), tmp_path)[0].wall.facts
    if kind == "ASDShellQ4":  # its default axes depend on the version
        assert keys.VERTICAL not in facts and keys.HORIZONTAL not in facts
        return
    assert facts[keys.WALL_THICKNESS] == approx(0.2) and facts[keys.VERTICAL].area + facts[
        keys.HORIZONTAL
    ].area == approx(0.003)
    assert names["stiffness"] == approx(0.197e6 + 200e6 * facts[keys.VERTICAL].area, rel=0.01)


@pytest.mark.parametrize(
    ("kind", "analyse"),
    [("Transient", "analyze(60, 0.005)"), ("VariableTransient", "analyze(60, 0.005, 0.005, 0.005, 5)")],
)
def test_the_peak_of_a_time_history_is_kept_and_survives_saving(tmp_path, kind, analyse):
    names = {}
    script = f"""
        node(1, 0.0, 0.0); node(2, 0.0, 3.0); fix(1, 1, 1, 1); mass(2, 100.0, 100.0, 0.0)
        element("MVLEM", 1, 0.0, 1, 2, 4, 0.4, *fibres("MVLEM"))
        timeSeries("Trig", 2, 0.0, 1.0, 0.2); pattern("UniformExcitation", 2, 1, "-accel", 2)
        recorder("EnvelopeNode", "-file", r"{tmp_path / "peak.txt"}", "-node", 1, "-dof", 1, "reaction")
        constraints("Plain"); numberer("RCM"); system("BandGeneral"); test("NormDispIncr", 1e-10, 50)
        algorithm("Newton"); integrator("Newmark", 0.5, 0.25); analysis("{kind}")
        assert {analyse} == 0
    """
    save(recorded(MATERIALS, script, names=names), tmp_path / "run")
    (found,) = walls_of(interpret(load(tmp_path / "run")), tmp_path)
    rows = found.foot.values / 1e3
    assert abs(rows[:, SHEAR_DEPTH]).max() == approx(np.loadtxt(tmp_path / "peak.txt")[2], rel=1e-4)
    assert rows[:, MOMENT_DEPTH] == approx(-3 * rows[:, SHEAR_DEPTH], abs=0.01)  # so the rows are concurrent


def test_a_column_declared_a_wall_is_no_column_and_makes_no_joint(tmp_path):
    script = """
        section("Fiber", 3); patch("rect", 1, 20, 1, -1.5, -0.1, 1.5, 0.1)
        for z in (-0.06, 0.06): layer("straight", 2, 15, 113e-6, -1.4, z, 1.4, z)
        beamIntegration("Lobatto", 3, 3, 4)
        node(1, 0, 0); node(2, 6, 0); node(3, 0, 3.5); node(4, 6, 3.5); fix(1, 1, 1, 1); fix(2, 1, 1, 1)
        element("forceBeamColumn", 1, 1, 3, 1, 3); element("forceBeamColumn", 2, 2, 4, 1, 1)
        element("forceBeamColumn", 3, 3, 4, 1, 2)
        pattern("Plain", 1, 1); load(3, 100.0, -900.0, 0.0); static(); reactions(); base = nodeReaction(1)
    """
    names, project = {}, "[sections.3]\nwall = true\n"
    model = model_of(MATERIALS, script, names=names)
    (found,) = walls_of(model, tmp_path, project)
    assert abs(found.foot.values[-1, [SHEAR_DEPTH, AXIAL, MOMENT_DEPTH]]) == approx(np.abs(names["base"]) * 1e3)
    facts = found.wall.facts
    assert (facts[keys.WALL_LENGTH], facts[keys.WALL_THICKNESS], facts[keys.WALL_HEIGHT]) == approx((3, 0.2, 3.5))
    assert (facts[keys.VERTICAL].area, facts[keys.VERTICAL].spacing) == approx((2 * 113e-6 / 0.2, 0.2))
    rows = results_of(model, tmp_path, project)
    assert rows[found.wall.identity.id, "wall.axial-flexure", "out-of-plane"].status == "incomplete"


def test_an_elastic_member_lying_either_way_gives_the_same_wall(tmp_path):
    script = """
        geomTransf("Linear", 1, *{})
        element("elasticBeamColumn", 1, at(0, 0, 0), at(0, 0, 3), 0.8, 25e6, 1e7, 0.1, 0.5, 0.5, 1)
        pattern("Plain", 1, 1); push((0, 0, 3), 100, 5, -900); static()
    """
    for vecxz, sizes in (((0, 1, 0), ("4 m", "200 mm")), ((1, 0, 0), ("200 mm", "4 m"))):
        model = model_of(SPACE, script.format(vecxz), units="kN-m")
        project = '[sections.elastic-column-1]\nwall = true\ndepth = "{}"\nwidth = "{}"'.format(*sizes)
        (found,) = walls_of(model, tmp_path, project)
        along = unit(minus(*found.ends[::-1]))[0]
        assert found.foot.values[-1, [MOMENT_DEPTH, MOMENT_WIDTH]] * along == approx((300e3, -15e3))
    rows = results_of(model, tmp_path, "[sections.elastic-column-1]\nwall = true")
    assert all("width, depth" in row.note for (_, check, _), row in rows.items() if check == "wall.shear")


def test_a_wall_element_on_its_side_is_reported_as_unread():
    script = """
        element("MVLEM_3D", 1, at(0, 0, 0), at(4, 0, 0), at(4, 0, 4), at(0, 0, 4), 4, *fibres("MVLEM"))
        element("MVLEM_3D", 2, at(4, 0, 4), at(4, 0, 0), at(7, 0, 0), at(7, 0, 4), 4, *fibres("MVLEM"))
    """
    assert "element 2" in notices(model_of(SPACE, script), "unread")
