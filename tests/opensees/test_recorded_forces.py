"""Forces against statics, and against the script's own record of every step."""

import random

import numpy as np
import pytest
from opensees_models import COLUMNS, PLANE, PORTAL, joined, model_of, node_at, notices, recorded, segment

from jointwise.adapters.opensees.reading.interpret import interpret
from jointwise.adapters.opensees.saved_runs import load, save
from jointwise.model.forces import AXIAL, MOMENT_DEPTH, MOMENT_WIDTH, SHEAR_DEPTH

GRAVITY = """
pattern("Plain", 1, 1); eleLoad("-ele", 3, "-type", "-beamUniform", -20); static(5); loadConst("-time", 0)
"""
SHAKING = """
mass(3, 20, 0, 0); mass(4, 20, 0, 0); timeSeries("Trig", 2, 0, 1.5, 0.31, "-factor", 1.0)
pattern("UniformExcitation", 2, 1, "-accel", 2); rayleigh(2.0, 0, 0, 0)
wipeAnalysis(); constraints("Transformation"); numberer("RCM"); system("BandGeneral"); test("NormDispIncr", 1e-10, 30)
algorithm("Newton"); integrator("Newmark", 0.5, 0.25); analysis("Transient")
"""


@pytest.mark.parametrize("nodes", ["1, 2", "2, 1"])
@pytest.mark.parametrize(
    ("load", "place", "peak", "left"),
    [
        ('"-beamUniform", -10 * up', 0.5, 10 * 36 / 8, 30),
        ('"-beamPoint", -12 * up, 0.5 - 0.125 * up', 0.375, 12 * 2.25 * 3.75 / 6, 7.5),
        # On the left half: R = 22.5, so the shear is zero at 2.25 m.
        ('"-beamUniform", -10 * up, 0, 0.25 - 0.25 * up, 0.75 - 0.25 * up', 0.375, 22.5**2 / 20, 22.5),
    ],
)
def test_span_moments_of_a_simple_beam(nodes, load, place, peak, left):
    text = f"""
        node(1, 0, 0); node(2, 6, 0); fix(1, 1, 1, 0); fix(2, 0, 1, 0); elastic(1, {nodes})
        up = {1 if nodes == "1, 2" else -1}
        pattern("Plain", 1, 1, "-fact", 1.5); eleLoad("-range", 1, 1, "-type", {load}); static(4)
    """
    beam = segment(model_of(PLANE, text, units="kN-m"), 1)
    share, forces = max(beam.forces, key=lambda station: station[1].values[0, MOMENT_DEPTH])
    assert forces.labels == ["gravity"]
    assert (share if nodes == "1, 2" else 1 - share) == pytest.approx(place, abs=0.006)
    assert forces.values[0, MOMENT_DEPTH] == pytest.approx(1500 * peak, rel=1e-3)
    if nodes == "1, 2":
        assert beam.forces[0][1].values[0, SHEAR_DEPTH] == pytest.approx(1500 * left)


def test_span_moments_about_both_axes_in_3d():
    text = """
        from openseespy.opensees import *
        model("basic", "-ndm", 3); node(1, 0, 0, 0); node(2, 6, 0, 0)
        fix(1, 1, 1, 1, 1, 0, 0); fix(2, 0, 1, 1, 0, 0, 0)
        geomTransf("Linear", 1, 0, 0, 1); element("elasticBeamColumn", 1, 1, 2, 0.2, 25e6, 1e7, 0.01, 0.005, 0.002, 1)
        timeSeries("Linear", 1); pattern("Plain", 1, 1); eleLoad("-ele", 1, "-type", "-beamUniform", 0, -10)
        eleLoad("-ele", 1, "-type", "-beamPoint", 4, 0, 0.5)
        integrator("LoadControl", 1.0); analysis("Static"); analyze(1)
    """
    beam = segment(model_of(text, units="kN-m"), 1)
    # The width axis is +Y, and a load towards it stretches that face.
    assert dict(beam.forces)[0.5].values[0, [MOMENT_DEPTH, MOMENT_WIDTH]] == pytest.approx([45e3, -6e3])


def test_a_time_history_keeps_its_peaks_and_few_rows():
    names = {}
    own = "seen = []\nfor _ in range(1200): analyze(1, 0.005); reactions(); seen.append(eleResponse(1, 'localForce'))"
    model = model_of(PORTAL, GRAVITY, SHAKING, own, names=names)
    seen, base = np.array(names["seen"]) * 1e3, segment(model, 1).forces[0][1]
    shaken = np.array(base.cases) == "time history"
    assert base.labels[0] == "gravity" and base.steps[-1] == 1200 and len(base.steps) < 60
    # Each row is one real step: N, V and M there are concurrent.
    assert base.values[shaken][:, [AXIAL, SHEAR_DEPTH, MOMENT_DEPTH]] == pytest.approx(
        seen[np.array(base.steps)[shaken] - 1, :3] * [1, 1, -1]
    )
    for column, values in ((AXIAL, seen[:, 0]), (MOMENT_DEPTH, -seen[:, 2])):
        kept = base.values[shaken, column]
        assert (kept.min(), kept.max()) == pytest.approx((values.min(), values.max()))
    assert node_at(model, 0, 0).reactions.values[:, AXIAL].max() == pytest.approx(seen[:, 0].max())


@pytest.mark.parametrize(
    "call", ["analyze(200, 0.005)", 'analysis("VariableTransient"); analyze(200, 0.005, 1e-4, 0.01, 5)']
)
def test_recording_changes_no_result_and_sees_inside_one_call(call):
    shaking = SHAKING.replace('; analysis("Transient")', "") if "Variable" in call else SHAKING
    text, bare, watched = joined(PORTAL, GRAVITY, shaking, call, "final = (getTime(), nodeDisp(3))"), {}, {}
    exec(text, bare)
    model = model_of(text, names=watched)
    assert watched["final"] == bare["final"]
    moments = segment(model, 1).forces[0][1].values[:, MOMENT_DEPTH]
    assert len(moments) > 4 and abs(moments).max() > 1.05 * abs(moments[[0, -1]]).max()


def test_a_spectrum_adds_to_the_standing_loads():
    text = """
        node(1, 0, 0); node(2, 0, 3); node(3, 2, 3); fix(1, 1, 1, 1); elastic(1, 1, 2); elastic(3, 2, 3)
        mass(2, 10, 0, 0)
        pattern("Plain", 1, 1); eleLoad("-ele", 3, "-type", "-beamUniform", -20); static(); loadConst("-time", 0)
        eigen("-fullGenLapack", 1); modalProperties(); responseSpectrumAnalysis(1, "-Tn", 0, 9, "-Sa", 2, 2)
    """
    model = model_of(PLANE, text)
    base, root = segment(model, 1).forces[0][1], segment(model, 3).forces[0][1]
    # 10 t x 2 m/s² x 3 m either way, about the cantilever's 20 x 2²/2.
    assert base.envelope and sorted(set(abs(base.values[:, MOMENT_DEPTH]).round())) == [20e3, 40e3, 100e3]
    assert root.values[:, MOMENT_DEPTH] == pytest.approx([-40e3] * 17)


def test_modes_far_apart_combine_as_the_root_of_their_squares():
    text = """
        node(1, 0, 0); node(2, 0, 3); node(3, 0, 6); fix(1, 1, 1, 1); elastic(1, 1, 2); elastic(2, 2, 3)
        mass(2, 10, 0, 0); mass(3, 10, 0, 0); static(); eigen("-fullGenLapack", 2); modalProperties(); shears = []
        for mode in (1, 2, 2):
            responseSpectrumAnalysis(1, "-Tn", 0, 9, "-Sa", 2, 2, "-mode", mode)
            shears.append(eleResponse(1, "localForce")[1])
    """
    names = {}
    base = segment(model_of(PLANE, text, units="kN-m", names=names), 1).forces[0][1]
    assert base.values[:, SHEAR_DEPTH].max() == pytest.approx(1e3 * np.hypot(*names["shears"][:2]), rel=1e-3)


def test_a_failed_analysis_is_reported_unless_a_retry_mends_it():
    start = (
        'pattern("Plain", 1, 1); load(3, 40, 0, 0); static(2); test("NormDispIncr", 1e-30, 1); assert analyze(3) < 0'
    )
    assert "static after 2 steps" in notices(model_of(PORTAL, start), "unread")
    assert not notices(model_of(PORTAL, start, 'test("NormDispIncr", 1e-9, 50); assert analyze(1) == 0'), "unread")


def test_runs_of_one_frame_are_all_cases():
    push = 'pattern("Plain", 2, 1); load(3, {}, 0, 0); static()'
    model = model_of(PORTAL, GRAVITY, push.format(10), PORTAL, GRAVITY, push.format(-30), "wipe()", PORTAL)
    shears = sum(node_at(model, x, 0).reactions.values[:, SHEAR_DEPTH] for x in (0, 6))
    assert segment(model, 3).forces[0][1].labels == ["gravity", "static 1", "static 2"]
    assert shears == pytest.approx([0, -10e3, 30e3], abs=1e-3) and not notices(model, "unread")


def test_a_second_and_different_frame_is_not_passed_over():
    model = model_of(PORTAL, GRAVITY, COLUMNS, "elastic(3, 3, 4)")
    assert segment(model, 3).sections[0].name == "2"
    assert "only model 1 is checked. Not checked: model 2" in notices(model, "unread")


def test_a_pattern_renewed_at_every_step_gives_bounded_stages():
    text = """
        elastic(3, 3, 4); static()
        for step in range(260):
            pattern("Plain", step + 2, 1); load(3, 9.0 if step == 230 else 1 + step % 7 / 10, 0, 0)
            setTime(0); analyze(1); remove("loadPattern", step + 2)
    """
    recording = recorded(COLUMNS, text)
    assert len(recording.builds[0].stages) <= 201
    model = interpret(recording)
    assert sum(abs(node_at(model, x, 0).reactions.values[:, SHEAR_DEPTH]).max() for x in (0, 6)) == pytest.approx(9e3)


def test_a_recording_survives_its_file(tmp_path):
    recording = recorded(PORTAL, "import numpy; uniaxialMaterial('Elastic', 7, numpy.float64(2))", GRAVITY)
    save(recording, tmp_path / "run")
    again = load(tmp_path / "run")
    assert again == recording and again.builds[0].stages[0].patterns == recording.builds[0].stages[0].patterns
    before, after = (dict(segment(interpret(each), 3).forces)[0.5].values for each in (recording, again))
    assert (before == after).all() and before.any()


def test_a_step_that_blows_up_is_a_failed_analysis_and_no_demand():
    text = """
        node(1, 0, 0); node(2, 0, 3); node(3, 2, 3); fix(1, 1, 1, 1); elastic(1, 1, 2); elastic(3, 2, 3)
        timeSeries("Path", 2, "-dt", 1, "-values", 0, 1, 1e30, 1e30); pattern("Plain", 1, 2); load(2, 10, 0, 0)
        static(); algorithm("Linear"); assert analyze(1) == 0
    """
    model = model_of(PLANE, text, units="kN-m")
    assert "failed to converge" in notices(model, "unread")
    assert abs(segment(model, 1).forces[0][1].values).max() == pytest.approx(30e3)


def test_beams_that_are_worked_together_each_keep_their_own_statics():
    """Simple spans of different lengths, some drawn backwards, under a mix of loads of the same shapes."""
    chance = random.Random(3)
    spans = [
        (chance.uniform(4, 9), chance.uniform(5, 30), chance.choice([0, 40, 70]), chance.choice([1, -1]))
        for _ in range(12)
    ]
    script = f"""
        for tag, (length, _, _, way) in enumerate({spans}, 1):
            node(2 * tag, 0, 3.0 * tag); node(2 * tag + 1, length, 3.0 * tag)
            fix(2 * tag, 1, 1, 0); fix(2 * tag + 1, 0, 1, 0); elastic(tag, *[2 * tag, 2 * tag + 1][::way])
        pattern("Plain", 1, 1)
        for tag, (_, even, point, way) in enumerate({spans}, 1):
            eleLoad("-ele", tag, "-type", "-beamUniform", -even * way)
            if point: eleLoad("-ele", tag, "-type", "-beamPoint", -point * way, 0.25)
        static()
    """
    model = model_of(PLANE, script, units="kN-m")
    for tag, (length, even, point, _) in enumerate(spans, 1):
        shares, moments = zip(
            *((at, each.values[0, MOMENT_DEPTH]) for at, each in segment(model, tag).forces), strict=True
        )
        at = np.array(shares)
        expected = even * length**2 * at * (1 - at) / 2 + point * length * np.minimum(0.75 * at, 0.25 * (1 - at))
        assert moments == pytest.approx(1e3 * expected, abs=1e-3)


@pytest.mark.parametrize(("ends", "load"), [("1, 2", 10), ("2, 1", 0)])
def test_a_range_that_runs_backwards_loads_nothing(ends, load):
    text = f"""
        node(1, 0, 0); node(2, 6, 0); node(3, 0, 4); node(4, 6, 4)
        fix(1, 1, 1, 0); fix(2, 0, 1, 0); fix(3, 1, 1, 0); fix(4, 0, 1, 0); elastic(1, 1, 2); elastic(2, 3, 4)
        pattern("Plain", 1, 1); eleLoad("-ele", 1, "-type", "-beamUniform", -20)
        eleLoad("-range", {ends}, "-type", "-beamUniform", 10); static(1)
    """
    stations = segment(model_of(PLANE, text, units="kN-m"), 1).forces
    assert stations[0][1].values[0, SHEAR_DEPTH] == pytest.approx((20 - load) * 3e3)  # as OpenSees has it
    assert max(forces.values[0, MOMENT_DEPTH] for _, forces in stations) == pytest.approx((20 - load) * 36e3 / 8)
