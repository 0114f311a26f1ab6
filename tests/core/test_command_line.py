"""The command line, its files and the project file's errors."""

import csv
import json
import shlex
import subprocess
import sys

import openpyxl
import pytest
from joint_cases import project_text
from support import run_cli, write

SHEAR = ("--checks", "joint.shear")
FAILING = {"beam": {"top": '"7 #9"', "bottom": '"4 #9"'}}
KNEE = {"joint": {"beams": '{ east = "beam" }', "column_above": None, "storey_above": None}, "beam": {"top": '"3 #9"'}}
ACCEPT = '[[accept]]\nid = "J"\ncheck = "{}"\nreason = "See sheet 14"'


def checked(folder, *options, name="out", **changes):
    return run_cli("check", write(folder, project_text("us", **changes)), "--out", folder / name, *options)


def unwrapped(run):
    return " ".join(run.output.split())


def read_csv(path):
    with path.open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream))


@pytest.mark.parametrize(("changes", "status"), [({}, 0), (FAILING, 1), ({"beam": {"top": None}}, 3)])
def test_exit_status(tmp_path, changes, status):
    assert checked(tmp_path, *SHEAR, **changes).exit_code == status


def test_the_files_agree(tmp_path):
    checked(tmp_path, *SHEAR, "--format", "xlsx")
    out = tmp_path / "out"
    (element,), results = read_csv(out / "elements.csv"), read_csv(out / "results.csv")
    document = json.loads((out / "results.json").read_text(encoding="utf-8"))
    assert (element["id"], element["kind"], element["status"], document["format"]) == ("J", "joint", "pass", 1)
    assert [float(row["demand"]) for row in results] == [row["demand"] for row in document["results"]]
    sheet = openpyxl.load_workbook(out / "results.xlsx")["joint"]
    header, first, _ = sheet.values
    assert dict(zip(header, first, strict=True))["demand"] == pytest.approx(389.2, abs=0.01)
    assert sheet.freeze_panes and sheet.auto_filter.ref


def test_names_stay_text(tmp_path):
    name = "=HYPERLINK(1)[bold]"
    run = checked(tmp_path, *SHEAR, "--format", "xlsx", joint={"id": f'"{name}"'})
    assert name in run.output
    assert read_csv(tmp_path / "out/elements.csv")[0]["id"] == f"'{name}"
    cell = openpyxl.load_workbook(tmp_path / "out/results.xlsx")["joint"]["A2"]
    assert (cell.value, cell.data_type) == (name, "s")


def test_all_errors_come_at_once_with_their_places(tmp_path):
    run = checked(tmp_path, beam={"widht": '"18 in"', "d": "21.5"}, defaults={"fc": '"4000 MPa"'})
    assert run.exit_code == 2
    for text in ("project.toml, [sections.beam]", "Did you mean 'width'", "21.5 has no unit", "not plausible"):
        assert text in run.stderr


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"joint": {"column_below": '"colum"'}}, "Did you mean 'column'"),
        ({"beam": {"d": '"25 in"'}}, "d must lie between"),
        ({"joint": {"column_above": None}}, "storey_above is given but column_above is not"),
        ({"settings": "format = 2"}, "upgrade"),
        ({"more": "[broken"}, "not valid TOML"),
        ({"more": '[[joint]]\nid = "j"\ncolumn_below = "column"\nbeams = { east = "beam" }'}, "more than once"),
        ({"settings": 'checks = "joint.sheer"'}, "Did you mean 'joint.shear'"),
    ],
)
def test_bad_projects(tmp_path, changes, message):
    run = checked(tmp_path, **changes)
    assert (run.exit_code, message in run.stderr) == (2, True), run.stderr


def test_nothing_to_check(tmp_path):
    run = run_cli("check", write(tmp_path, 'units = "si"'), "--out", tmp_path / "out")
    assert (run.exit_code, "found nothing to check" in run.stderr) == (2, True)


def test_a_failed_run_leaves_no_verdict_looking_current_and_loses_none(tmp_path):
    checked(tmp_path, *SHEAR)
    earlier = (tmp_path / "out/results.csv").read_bytes()
    assert checked(tmp_path, more="[broken").exit_code == 2
    assert [path.name for path in (tmp_path / "out").iterdir()] == ["previous"]
    assert (tmp_path / "out/previous/results.csv").read_bytes() == earlier
    assert run_cli("explain", "J", "--out", tmp_path / "out").exit_code == 2
    checked(tmp_path, *SHEAR)
    assert not (tmp_path / "out/previous").exists()


def test_an_output_folder_that_cannot_be_made(tmp_path):
    (tmp_path / "out").write_text("a file", encoding="utf-8")
    run = checked(tmp_path, *SHEAR)
    assert (run.exit_code, "cannot be written" in run.stderr) == (2, True)


def test_a_review_can_be_accepted_and_a_failure_cannot(tmp_path):
    checks = ("--checks", "joint.shear,joint.knee")
    assert checked(tmp_path, *checks, **KNEE).exit_code == 3
    run = checked(tmp_path, *checks, more=ACCEPT.format("joint.knee"), **KNEE)
    assert (run.exit_code, "See sheet 14" in unwrapped(run)) == (0, True)
    run = checked(tmp_path, *checks, more=ACCEPT.format("joint.shear"), **FAILING)
    assert (run.exit_code, "only a review can be accepted" in unwrapped(run)) == (1, True)


def test_explain_works_from_the_folder_alone(tmp_path):
    checked(tmp_path, *SHEAR)
    (tmp_path / "project.toml").unlink()
    text = run_cli("explain", "j", "--out", tmp_path / "out").output
    assert "= 300 kip + 150 kip − 60.8 kip = 389.2 kip" in text
    assert "Did you mean 'J'" in run_cli("explain", "JJ", "--out", tmp_path / "out").stderr
    (tmp_path / "out/workings.cache").write_bytes(b"damaged")
    assert "check` again" in run_cli("explain", "J", "--out", tmp_path / "out").stderr


def test_what_would_make_it_pass(tmp_path):
    # Vu = 825 − (525 × 17.211 + 300 × 19.049) / 144 = 722.6 kip against φVn = 619.3 kip.
    # f'c 5000 psi: 718.4 / 692.4 fails; 6000 psi: 715.7 / 758.5 passes.
    # A wider column is no longer confined by 18 in. beams: 0.85 × 15 × √4000 h² ≥ 722.6 needs h = 29.94 in.
    checked(tmp_path, *SHEAR, **FAILING)
    text = run_cli("explain", "J", "--out", tmp_path / "out").output
    assert "f'c of 6000 psi throughout gives 0.94" in text
    assert "column width 30 in, depth 30 in gives 1.00" in text
    assert "top 5 #9 gives 0.95" in text


@pytest.mark.parametrize(
    ("old", "new", "status", "line"),
    [
        ({}, {}, 0, "No result differs"),
        ({}, FAILING, 1, "Newly fails (1)\n  J joint.shear: pass 0.63 -> fail 1.17"),
        (FAILING, FAILING, 0, "No result differs"),
        (FAILING, {}, 0, "Newly passes"),
        ({}, {"beam": {"top": '"5 #9"'}}, 0, "Moved"),
        ({}, {"beam": {"top": None}}, 3, "Newly incomplete"),
        ({}, {"joint": {"id": '"K"'}}, 3, "Vanished (1)\n  J, a joint\nAppeared (1)\n  K, a joint"),
        ({}, FAILING | {"joint": {"id": '"K"'}}, 1, "K joint.shear: not checked -> fail"),
    ],
)
def test_diff(tmp_path, old, new, status, line):
    checked(tmp_path, *SHEAR, name="old", **old)
    checked(tmp_path, *SHEAR, name="new", **new)
    run = run_cli("diff", tmp_path / "old", tmp_path / "new/results.json")
    assert (run.exit_code, line in run.output) == (status, True), run.output


def test_diff_refuses_other_files(tmp_path):
    other = write(tmp_path, "[1, 2]", "results.json")
    assert run_cli("diff", other, other).exit_code == 2


def test_a_project_file_loads_neither_opensees_nor_ifcopenshell(tmp_path):
    code = "import sys, jointwise; jointwise.check(sys.argv[1], out=sys.argv[2]); print(*sys.modules)"
    command = [sys.executable, "-c", code, write(tmp_path, project_text("us")), tmp_path / "out"]
    loaded = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    assert not [name for name in loaded if name.startswith(("opensees", "ifcopenshell", "pandas", "matplotlib"))]


def test_a_remedy_says_what_else_it_breaks(tmp_path):
    # A 16 in. column is too shallow for No. 9 bars (20 db = 22.6 in.). Half of 0.09 s bc f'c / fyt
    # is 0.17 in² there, and 0.27 in² in a 24 in. column, against the 0.22 in² of two No. 3 legs.
    column = {"width": '"16 in"', "depth": '"16 in"', "bars": '"8 #8"', "edge_distance": '"2.5 in"'}
    column |= {"hoops": '"#3 @ 4 in"', "legs": "[2, 2]", "cover": '"0.75 in"'}
    checked(tmp_path, "--checks", "joint.depth,joint.confinement", column=column)
    text = run_cli("explain", "J", "--check", "joint.depth", "--out", tmp_path / "out").output
    assert "column width 24 in, depth 24 in gives 0.94, but then joint.confinement fails" in text


def test_piped_tables_have_no_trailing_spaces(tmp_path):
    for run in (checked(tmp_path), run_cli("clauses")):
        lines = run.output.splitlines()
        assert len(lines) > 5 and lines == [line.rstrip() for line in lines]


@pytest.mark.parametrize("options", [(), ("--out", "second try")])
def test_the_suggested_explain_command_reads_this_run(tmp_path, monkeypatch, options):
    monkeypatch.chdir(tmp_path)
    checked(tmp_path, *SHEAR, name="jointwise-out", **FAILING)
    run = run_cli("check", write(tmp_path, project_text("us")), *SHEAR, *options)
    suggested = run.output.rpartition("For a calculation: jointwise")[2]
    assert "J: joint, PASS" in run_cli(*shlex.split(suggested.replace("ELEMENT", "J"))).output
