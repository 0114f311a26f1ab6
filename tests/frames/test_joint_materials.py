"""The limits on a special frame's materials, at joints whose members are not checked."""

import pytest
from joint_cases import check_joint
from support import EXAMPLES, check_text, governing, rows

STRENGTHS = {
    "us": {"weak": '"2500 psi"', "limit": '"5000 psi"', "strong": '"6000 psi"', "steel": '"100 ksi"'},
    "si": {"weak": '"17 MPa"', "limit": '"35 MPa"', "strong": '"40 MPa"', "steel": '"690 MPa"'},
}
LIGHT = {"lightweight": "true"}


@pytest.mark.parametrize("system", ["us", "si"])
@pytest.mark.parametrize(
    ("changes", "frame", "said"),
    [
        (lambda of: {"defaults": LIGHT | {"fc": of["strong"]}}, "special", "test evidence"),
        (lambda of: {"beam": LIGHT | {"fc": of["strong"], "top": None}}, "special", "test evidence"),
        (lambda of: {"beam": LIGHT, "joint": {"fc": of["strong"]}}, "special", "test evidence"),
        (lambda of: {"defaults": {"fc": of["strong"]}, "joint": LIGHT}, "special", "test evidence"),
        (lambda of: {"column": {"fc": of["weak"]}}, "special", "below the least"),
        (lambda of: {"beam": {"fy": of["steel"]}}, "special", "above the grades"),
        (lambda of: {"defaults": LIGHT | {"fc": of["limit"]}}, "special", None),
        (lambda of: {"defaults": {"fc": of["strong"]}}, "special", None),
        (lambda of: {"defaults": LIGHT | {"fc": None}}, "special", None),
        (lambda of: {"defaults": LIGHT | {"fc": of["strong"]}}, "intermediate", None),
        (lambda of: {"defaults": LIGHT | {"fc": of["strong"], "seismic": "false"}}, "special", None),
    ],
)
def test_a_stand_alone_joint(tmp_path, system, changes, frame, said):
    results = check_joint(tmp_path, system, frame=frame, checks="joint.scope,joint.shear", **changes(STRENGTHS[system]))
    if said is None:
        assert rows(results, "joint.scope").empty
    else:
        result = governing(results, "joint.scope")
        assert result["status"] == "review"
        assert said in result["note"]


def test_concrete_given_for_a_joint_of_a_model(tmp_path):
    model = (EXAMPLES / "ifc_frame.ifc").as_posix()
    text = f'model = "{model}"\n[[joint]]\nselect = {{ level = "Level 1" }}\nfc = "40 MPa"\nlightweight = true'
    results = check_text(tmp_path, text, checks="joint.scope,joint.shear")
    lowest = results.elements.query("kind == 'joint' and level == 'Level 1'")
    assert set(rows(results, "joint.scope")["element"]) == set(lowest["id"])
