"""Load cases, saved runs, suites of runs and the plugin."""

import json
import random
import subprocess
import sys
import zipfile
from pathlib import Path

import numpy as np
import pytest
from opensees_models import PLANE, PORTAL, joined, notices, recorded, segment
from support import governing, run_cli, write

import jointwise
from jointwise.adapters.opensees.reading.interpret import interpret
from jointwise.adapters.opensees.saved_runs import load, save
from jointwise.adapters.project_file import read_project
from jointwise.model.forces import AXIAL, MOMENT_DEPTH
from jointwise.model.units import ModelUnits

ELASTIC = """
from openseespy.opensees import *
def build():
    wipe(); model("basic", "-ndm", 2, "-ndf", 3); geomTransf("Linear", 1)
    timeSeries("Linear", 1); timeSeries("Constant", 2)
    node(1, 0, 0); node(2, 6, 0); node(3, 0, 3.5); node(4, 6, 3.5); fix(1, 1, 1, 1); fix(2, 1, 1, 1)
    mass(3, 20, 0, 0); mass(4, 20, 0, 0)
    for tag, ends in enumerate([(1, 3), (2, 4), (3, 4)], 1):
        element("elasticBeamColumn", tag, *ends, 0.2, 25e6, 0.005, 1)
def apply(tag, dead=0, live=0, quake=0):
    pattern("Plain", tag, 1)
    if dead: eleLoad("-ele", 3, "-type", "-beamUniform", -20 * dead)
    if live: eleLoad("-ele", 3, "-type", "-beamPoint", -50 * live, 0.3)
    if quake: load(3, 80 * quake, 0, 0)
""" + PLANE[PLANE.index("def static") :]
EACH = "for tag, case in enumerate([{'dead': 1}, {'live': 1}, {'quake': 1}], 1):\n    "
ONE_AT_A_TIME = {
    "held": f"build()\n{EACH}apply(tag, **case); static(2); loadConst('-time', 0)",
    "removed": f"build()\n{EACH}apply(tag, **case); static(); remove('loadPattern', tag); reset()",
    "rebuilt": f"{EACH}build(); apply(tag, **case); static(4)",
}
TAGS = "[loads]\nD = 1\nL = 'pattern 2'\nE = 3"
TABLE_5_3_1 = [(1.4, 0, 0), (1.2, 1.6, 0), (1.2, 1, 1), (1.2, 1, -1), (0.9, 0, 1), (0.9, 0, -1)]
SUITE = joined(
    "import sys\npush = float(sys.argv[1])",
    PORTAL,
    "pattern('Plain', 1, 1); load(3, push, -100, 0); static(2)",
)
COLUMN_CHECK = ("--checks", "column.axial-flexure")


def read(folder, script, tags=""):
    return interpret(recorded(ELASTIC, script), ModelUnits.parse("kN-m"), read_project(write(folder, tags)))


def sample(model):
    """Forces in the beam's span, at a column's foot and at a support."""
    support = next(node for node in model.nodes.values() if node.support)
    return np.hstack(
        [dict(segment(model, 3).forces)[0.5].values, segment(model, 1).forces[0][1].values, support.reactions.values]
    )


@pytest.mark.parametrize("way", ONE_AT_A_TIME)
def test_combinations_match_a_direct_factored_analysis(tmp_path, way):
    combined = sample(read(tmp_path, ONE_AT_A_TIME[way], TAGS))
    for factors in TABLE_5_3_1:
        (direct,) = sample(read(tmp_path, f"build(); apply(1, *{factors}); static()"))
        assert np.abs(combined - direct).max(axis=1).min() < 1e-3, factors


ADDED = """
build(); apply(1, dead=1); static(); {}
eleLoad("-ele", 3, "-type", "-beamUniform", -20); static()
eleLoad("-ele", 3, "-type", "-beamPoint", -50, 0.3); static()
"""
BY_NAME = '[loads]\nD = ["gravity 1", "gravity 2"]\nL = "gravity 3"'


def test_loads_added_to_an_analysed_pattern_count_once(tmp_path):
    combined = sample(read(tmp_path, ADDED.format("loadConst('-time', 0)"), BY_NAME))
    direct = [sample(read(tmp_path, f"build(); apply(1, *{each}); static()")) for each in ((2.8, 0), (2.4, 1.6))]
    assert combined == pytest.approx(np.vstack(direct), abs=1e-3)


def test_a_pattern_with_added_loads_is_whole_where_only_its_last_stage_is_tagged(tmp_path):
    tags = '[loads]\nD = "gravity 3"\nignore = ["gravity 1", "gravity 2"]'
    combined = sample(read(tmp_path, ADDED.format("loadConst('-time', 0)"), tags))
    assert combined == pytest.approx(sample(read(tmp_path, "build(); apply(1, 2.8, 1.4); static()")), abs=1e-3)


def test_added_loads_are_not_summed_where_the_earlier_ones_grew_too(tmp_path):
    with pytest.raises(jointwise.InputError, match="both hold pattern 1"):
        read(tmp_path, ADDED.format(""), BY_NAME)


def test_a_tagged_spectrum_adds_to_the_factored_gravity_with_both_signs(tmp_path):
    script = """
    build(); apply(1, dead=1); static(); loadConst('-time', 0)
    eigen('-fullGenLapack', 1); modalProperties(); responseSpectrumAnalysis(2, 1)
    """
    model = read(tmp_path, script, "[loads]\nD = 1\nE = 'response spectrum X'\ncombinations = ['0.9 D + 2 E']")
    first, second = (segment(model, tag).forces[0][1] for tag in (1, 2))
    assert first.envelope
    # One sway mode carries 40 t at 1 m/s²: 20 kN in each column. The columns' share of the dead load is 60 kN.
    assert np.ptp(second.values[:, 1]) == pytest.approx(2 * 2 * 20e3, rel=1e-3)
    assert first.values[:, AXIAL].mean() == pytest.approx(0.9 * 60e3)


def test_a_tagged_history_gives_its_bounds_without_the_standing_load(tmp_path):
    shake = """
    timeSeries('Trig', 3, 0, 9, 0.4); pattern('UniformExcitation', 5, 1, '-accel', 3)
    wipeAnalysis(); constraints('Plain'); numberer('RCM'); system('BandGeneral'); algorithm('Linear')
    integrator('Newmark', 0.5, 0.25); analysis('Transient'); analyze(60, 0.01)
    """
    script = joined("build(); apply(1, dead={}); static(); loadConst('-time', 0)", shake)
    tagged = read(tmp_path, script.format(1), "[loads]\nD = 1\nE = 5\ncombinations = ['1.2 D + E']")
    direct = read(tmp_path, script.format(1.2))
    combined, moments = (segment(model, 1).forces[0][1].values[:, MOMENT_DEPTH] for model in (tagged, direct))
    assert (combined.min(), combined.max()) == pytest.approx((moments.min(), moments.max()), rel=1e-6)


@pytest.mark.parametrize(
    ("script", "tags", "message"),
    [
        ("build(); apply(1, dead=1); apply(2, live=1); static()", "D = 1\nL = 2", "only act together"),
        ("build(); apply(1, dead=1); static()", "D = 7", "has a pattern 7"),
        (
            "build(); apply(1, dead=1); static(); apply(2, live=1); static()",
            "D = 'gravity 1'\nL = 'gravity 2'",
            "twice",
        ),
        (PORTAL + "apply(1, dead=1); static()", "D = 1", "nonlinear through uniaxialMaterial Concrete02"),
        ("build(); geomTransf('PDelta', 2); apply(1, dead=1); static()", "D = 1", "through geomTransf PDelta"),
    ],
)
def test_what_cannot_be_superposed_is_refused(tmp_path, script, tags, message):
    with pytest.raises(jointwise.InputError, match=message):
        read(tmp_path, script, f"[loads]\n{tags}")


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    folder = tmp_path_factory.mktemp("saved")
    script = write(folder, SUITE, "frame.py")
    assert run_cli("record", script, "--arg", "60", "--out", folder).exit_code == 0
    return script, folder / "frame.jwrun"


def test_a_saved_run_gives_the_scripts_results_without_opensees(saved, tmp_path):
    script, run = saved
    jointwise.check(script, args=["60"], out=tmp_path / "script")
    code = (
        "import sys; sys.modules['openseespy'] = None; import jointwise; jointwise.check(sys.argv[1], out=sys.argv[2])"
    )
    subprocess.run([sys.executable, "-c", code, run, tmp_path / "saved"], check=True)
    assert (tmp_path / "saved/results.csv").read_bytes() == (tmp_path / "script/results.csv").read_bytes()


@pytest.mark.parametrize("name", ["format-1.jwrun", "format-2.jwrun"])
def test_stored_runs_of_every_format_still_open(name):
    # The portal of this file, pushed by 60 kN. At the roof T = 1.25 × 2000 mm² × 420 MPa.
    results = jointwise.check(Path(__file__).with_name(name))
    assert governing(results, "joint.shear").demand == pytest.approx(1050)
    assert governing(results, "column.axial-flexure").case == "static"


def test_the_span_loads_of_format_1_are_read_whole(tmp_path):
    # Recorded in format 1 from the script below.
    old = interpret(load(Path(__file__).with_name("format-1-spans.jwrun")), ModelUnits.parse("kN-m"))
    assert sample(old) == pytest.approx(sample(read(tmp_path, SPANS)), abs=1e-3)


SPANS = """
build(); apply(1, dead=1, live=1); eleLoad("-ele", 1, 2, "-type", "-beamUniform", 2, -5)
eleLoad("-ele", 3, "-type", "-beamUniform", -20); static(); loadConst("-time", 0); apply(2, live=2, quake=1); static()
"""


def test_damaged_saved_runs_get_a_clear_error(saved, tmp_path):
    content, chance = saved[1].read_bytes(), random.Random(1)
    with zipfile.ZipFile(saved[1]) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    path = tmp_path / "damaged.jwrun"

    def outcome():
        try:
            return jointwise.check(path, checks="joint.shear").status
        except jointwise.InputError as error:
            return str(error)

    for broken in (b"", content[: len(content) // 2], b"print(1)"):
        path.write_bytes(broken)
        assert "not a whole saved run" in outcome()
    for attempt in range(60):
        document = json.loads(parts["recording.json"])
        build = document["builds"][0]
        table = chance.choice([document, build, build["stages"][0], build["elements"], build["nodes"]])
        table[chance.choice(list(table))] = chance.choice([None, [], "x", -1, [[1]], {}])
        document["format"] = 3 if attempt == 0 else document["format"]
        with zipfile.ZipFile(path, "w") as archive:
            for name, data in (parts | {"recording.json": json.dumps(document)}).items():
                archive.writestr(name, data)
        assert ("upgrade" if attempt == 0 else "") in outcome()  # anything but a traceback


def test_absurd_counts_in_a_saved_run_are_not_followed(tmp_path):
    recording = recorded(PORTAL)
    commands = recording.builds[0].commands
    place = [name for name, _ in commands].index("layer")
    commands[place] = ("layer", ("straight", 2, 10**6, *commands[place][1][3:]))
    assert "not read from 'layer'" in notices(interpret(recording), "warning")
    recording.builds[0].ndm = 10**6
    save(recording, tmp_path / "run.jwrun")
    with pytest.raises(jointwise.InputError, match="not a whole saved run"):
        load(tmp_path / "run.jwrun")


def test_a_suite_names_its_governing_run_and_a_failed_run_is_no_pass(saved):
    results = jointwise.check(saved[0], runs=["20", "60", "oops"], jobs=2, checks=COLUMN_CHECK[1])
    assert governing(results, COLUMN_CHECK[1]).case == "60: static"
    assert (set(results.elements.status), results.status, results.exit_status) == ({"pass"}, "incomplete", 3)
    assert "oops (the script raised ValueError" in repr(results)


def test_saved_runs_and_scripts_are_enveloped_together(saved, tmp_path):
    harder = write(tmp_path, SUITE, "harder.py")
    results = jointwise.check(saved[1], harder, args=["90"], checks=COLUMN_CHECK[1])
    assert (governing(results, COLUMN_CHECK[1]).case, results.status) == ("harder: static", "pass")


PLUGIN = joined(
    "import jointwise\nrun = jointwise.watch()",
    ELASTIC,
    """
    wipe(); model("basic", "-ndm", 2, "-ndf", 3); node(1, 0, 0); node(2, 0, 9); node(3, 5, 9); geomTransf("Linear", 1)
    element("elasticBeamColumn", 1, 1, 2, 1, 25e6, 1, 1); element("elasticBeamColumn", 2, 2, 3, 1, 25e6, 1, 1)
    for dead in (5, 1):
        build(); run.case("Dead", "D"); apply(1, dead=dead); static(); loadConst("-time", 0)
    run.case("EX", "E"); apply(2, quake=1); static()
    results = run.check(project="project.toml")
    print(results.results.to_json(), "<pre>" in results._repr_html_(), results.status, sep="\\n")
    """,
)
SECTIONS = """
model_units = "kN-m"
checks = "column.axial-flexure"
[sections.elastic-beam-1]
width = "400 mm"
depth = "500 mm"
[sections.elastic-column-1]
width = "500 mm"
depth = "500 mm"
bars = "8 d25"
edge_distance = "60 mm"
fc = "30 MPa"
fy = "420 MPa"
"""


def test_the_plugin_checks_the_latest_model_and_cases(tmp_path):
    write(tmp_path, SECTIONS)
    script = write(tmp_path, PLUGIN, "live.py")
    printed = subprocess.run([sys.executable, script], cwd=tmp_path, capture_output=True, text=True, check=True).stdout
    rows, has_html, status = printed.splitlines()[:3]
    assert (has_html, status) == ("True", "pass")

    plain = write(tmp_path, joined(ELASTIC, ONE_AT_A_TIME["held"]), "plain.py")
    tagged = write(tmp_path, SECTIONS + "[loads]\nD = 1\nE = 3\nignore = 2", "tagged.toml")
    expected = jointwise.check(plain, tagged).results
    assert list(json.loads(rows)["utilization"].values()) == pytest.approx(list(expected.utilization))
    # The names and types also hold where the command line runs that script.
    assert "EX" in jointwise.check(script, tmp_path / "project.toml").results.case[0]


def test_a_spectrum_reaches_a_support_with_its_shear_adding_and_without_the_span_loads(tmp_path):
    script = """
    build(); pattern('Plain', 1, 1); eleLoad('-ele', 1, 2, '-type', '-beamUniform', 0, -10); static()
    loadConst('-time', 0); eigen('-fullGenLapack', 1); modalProperties(); responseSpectrumAnalysis(2, 1)
    """
    model = read(tmp_path, script)
    for support in (node for node in model.nodes.values() if node.support):
        axial, shear, moment = support.reactions.values[:, [AXIAL, 1, MOMENT_DEPTH]].T
        # The column weighs 35 kN. Of the 40 kN × 3.5 m, the two feet take their moments and the couple the rest.
        swing = (40e3 * 3.5 - 2 * moment.max()) / 6
        assert (axial.min(), axial.max()) == pytest.approx((35e3 - swing, 35e3 + swing), rel=1e-3)
        assert {tuple(signs) for signs in np.sign([shear, moment]).T} == {(1, 1), (1, -1), (-1, 1), (-1, -1)}


def test_a_tagged_load_that_ends_at_another_factor_is_pointed_out(tmp_path):
    script = f"build()\n{EACH}apply(tag, **case); static(); remove('loadPattern', tag)"
    (warning,) = (notice for notice in read(tmp_path, script, TAGS).notices if "not 1" in notice.text)
    assert warning.items == ("pattern 2 × 2", "pattern 3 × 3")


def test_a_pattern_tag_that_is_reused_is_not_summed(tmp_path):
    with pytest.raises(jointwise.InputError, match="pattern 1 holds different loads"):
        read(tmp_path, f"{EACH}build(); apply(1, **case); static()", "[loads]\nD = 1")


def test_a_run_that_stops_before_its_load_is_no_pass(tmp_path):
    text = (
        SUITE + "\nif push < 1: sys.exit()\nloadConst('-time', 0); pattern('Plain', 2, 1); load(3, 9, 0, 0); static()"
    )
    results = jointwise.check(write(tmp_path, text, "suite.py"), runs=["0", "20"], jobs=2, checks=COLUMN_CHECK[1])
    assert (results.status, "0 (it ended without" in repr(results)) == ("incomplete", True)


@pytest.fixture
def notebook(tmp_path):
    """Runs cells after dead load and earthquake have been analysed, and gives the results."""
    run = jointwise.watch()
    names = {"run": run}
    first = "build(); run.case('Dead', 'D'); apply(1, dead=1); static(); loadConst('-time', 0)\n"
    first += "run.case('EQ', 'E'); apply(2, quake=1); static(); loadConst('-time', 0)"
    exec(joined(ELASTIC, first), names)
    project = write(tmp_path, SECTIONS)

    def cell(text):
        exec(text.replace("AGAIN", first), names)
        return run.check(project=project)

    yield cell
    type(run)._running.stop()
    type(run)._running = None


def test_a_case_that_is_analysed_again_replaces_the_one_that_still_stands(notebook):
    before = notebook("").elements.utilization
    after = notebook("run.case('EQ', 'E'); apply(3, quake=-1); static()").elements.utilization
    assert list(after) == pytest.approx(list(before))


def test_a_named_case_without_an_analysis_is_no_pass(notebook):
    assert notebook("run.case('EQ', 'E')").status == "incomplete"


def test_a_case_can_be_renamed(notebook):
    results = notebook("build(); run.case('DL', 'D'); apply(1, dead=1); static()")
    assert (results.status, "Dead" in repr(results)) == ("pass", False)
