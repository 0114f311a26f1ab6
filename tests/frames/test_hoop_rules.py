"""Hoops that cannot be as declared, or that are checked against the wrong concrete, member or rule."""

import pytest
from frame_cases import BEAM, COLUMN, check_frame
from frame_joints import typed_joint, verdict
from support import governing, rows

pytestmark = pytest.mark.parametrize("system", ["us", "si"])
INCH = {"us": 1, "si": 25.4}
CORNER = {"beams": '{ east = "beam", north = "beam" }', "keys": 'extensions = { west = "30 in", south = "30 in" }'}


def of_member(folder, system, check, element, direction=None, **changes):
    return governing(check_frame(folder, system, [check], **changes), check, element, direction)


def test_hoops_run_into_a_wall_that_has_a_column_within_it(tmp_path, system):
    marked = '[[member]]\nid = "{}"\nsupports_wall = true\nhoop_zone = "full"\nhoop_extensions = ["12 in", "0 in"]\n'

    def above(*names):
        results = check_frame(tmp_path, system, ["column.under-wall"], more="".join(map(marked.format, names)))
        return list(rows(results, "column.under-wall", "C-B1-L1", "above")["status"])

    assert [above("C-B1-L1"), above("C-B1-L1", "C-B1-L2")] == [["fail"], []]


@pytest.mark.parametrize("code", ["aci318-08", "aci349-13"])
@pytest.mark.parametrize(
    ("beam", "status", "note"),
    [
        ({}, "pass", ""),
        ({"hoops": "3 #3 @ 20 in"}, "fail", "spacing of the hoops"),
        ({"hoops": "2 #3 @ 5 in", "top": "5 #7"}, "fail", "legs that hold the bars"),
        ({"bottom": "2 #4"}, "fail", "least bottom steel"),
        ({"seismic_hooks": False}, "fail", "seismic hooks"),
        ({"first_hoop": "4 in"}, "fail", "first hoop"),
        ({"hoops": None}, "incomplete", "hoops"),
    ],
)
def test_an_extension_that_confines_has_a_frame_beam_s_steel(tmp_path, system, code, beam, status, note):
    row = verdict(tmp_path, system, "joint.extensions", code=code, beam=beam, **CORNER)
    assert row["status"] == status
    assert note in row["note"]


def test_an_extension_that_earns_nothing_has_no_rules(tmp_path, system):
    beam = {"width": "12 in", "hoops": "#3 @ 20 in"}
    results = typed_joint(tmp_path, system, "joint.extensions", code="aci349-13", beam=beam, **CORNER)
    assert rows(results, "joint.extensions").empty


def test_hoops_confine_the_concrete_that_fills_the_joint(tmp_path, system):
    def needed(check, column, beam, keys=""):
        changes = {"column": {"fc": column}, "beam": {"fc": beam}, "keys": keys, "code": "aci349-13"}
        return rows(typed_joint(tmp_path, system, check, **changes), check)["demand"].max()

    weak = needed("joint.confinement", "4 ksi", "4 ksi")
    assert needed("joint.confinement", "8 ksi", "4 ksi") == pytest.approx(weak)
    assert needed("joint.confinement", "8 ksi", "4 ksi", 'puddle = "2 ft"') == pytest.approx(2 * weak)
    assert needed("joint.confinement", "4 ksi", "8 ksi") == pytest.approx(weak)
    assert needed("joint.floor-hoops", "4 ksi", "8 ksi") == pytest.approx(2 * weak)
    assert needed("joint.floor-hoops", "4 ksi", "4 ksi", 'floor_fc = "6 ksi"') == pytest.approx(1.5 * weak)
    assert needed("joint.floor-hoops", "4 ksi", "8 ksi", 'floor_fc = "4 ksi"') == pytest.approx(2 * weak)
    for changes in ({}, {"beam": {"fc": "8 ksi"}, "keys": 'fc = "4 ksi"'}):
        assert rows(typed_joint(tmp_path, system, "joint.floor-hoops", **changes), "joint.floor-hoops").empty


def test_hx_is_no_less_than_the_legs_allow(tmp_path, system):
    column = {"legs": [2, 2], "hx": "6 in"}
    for row in (
        verdict(tmp_path, system, "joint.hoop-spacing", column=column),
        of_member(tmp_path, system, "column.hoop-spacing", COLUMN, column=column),
    ):
        assert (row["status"], row["demand"]) == ("fail", pytest.approx({"us": 24 - 5, "si": 600 - 130}[system]))


def test_more_legs_than_bars_are_for_review(tmp_path, system):
    column = {"legs": [7, 7]}
    assert verdict(tmp_path, system, "joint.hoop-spacing", column=column)["status"] == "review"
    assert of_member(tmp_path, system, "column.hoop-spacing", COLUMN, column=column)["status"] == "review"
    assert of_member(tmp_path, system, "beam.bar-support", BEAM, beam={"hoops": "6 #3 @ 5 in"})["status"] == "review"


def test_a_stand_alone_joint_needs_seismic_hooks(tmp_path, system):
    assert verdict(tmp_path, system, "joint.hoop-form", column={"seismic_hooks": False})["status"] == "fail"


@pytest.mark.parametrize(("frame", "most"), [("special", 0.06), ("ordinary", 0.08)])
def test_dowels_count_towards_the_greatest_steel(tmp_path, system, frame, most):
    changes = {"column": {"fc": "8 ksi"}, "keys": 'floor_dowels = "40 #11"', "frame": frame}
    row = verdict(tmp_path, system, "joint.floor-concrete", **changes)
    ratio = {"us": (12 * 0.79 + 40 * 1.56) / 24**2, "si": (5890.5 + 40 * 1006.45) / 600**2}[system]
    assert (row["status"], row["demand"], row["capacity"]) == ("fail", pytest.approx(ratio, rel=1e-4), most)


@pytest.mark.parametrize(("frame", "check"), [("special", "joint.confinement"), ("intermediate", "joint.hoop-spacing")])
def test_seismic_beams_on_a_gravity_column_are_for_review(tmp_path, system, frame, check):
    assert verdict(tmp_path, system, check, frame=frame, column={"seismic": False})["status"] == "review"
    assert rows(typed_joint(tmp_path, system, check, frame=frame, defaults={"seismic": False}), check).empty


def test_legs_across_a_wide_web(tmp_path, system):
    wide = {"width": "48 in", "top": "8 #8", "bottom": "6 #8", "hoops": "6 #4 @ 5 in", "cover": "1.5 in"}

    def row(legs, **changes):
        beam = wide | {"span_hoops": f"{legs} #5 @ 8 in"}
        return of_member(tmp_path, system, "beam.shear", BEAM, "span", beam=beam, loading={"gravity": 100e3}, **changes)

    found = row(2)
    assert (found["status"], found["demand"]) == ("fail", pytest.approx((48 - 3 - 0.625) * INCH[system]))
    assert found["capacity"] == pytest.approx({"us": 23.5, "si": 585}[system])
    assert [row(3)["status"], row(2, code="aci318-08")["status"]] == ["pass", "pass"]


@pytest.mark.parametrize(("fc", "status"), [("5000 psi", "pass"), ("6000 psi", "review")])
def test_strong_lightweight_concrete_is_for_review(tmp_path, system, fc, status):
    for check, element in (("beam.scope", BEAM), ("column.scope", COLUMN)):
        assert of_member(tmp_path, system, check, element, defaults={"fc": fc, "lightweight": True})["status"] == status


def test_a_beam_without_span_stirrups(tmp_path, system):
    bare = {"beam": {"span_hoops": "none"}, "frame": "ordinary"}
    row = of_member(tmp_path, system, "beam.shear", BEAM, "span", loading={"gravity": 8e3, "sway_moment": 0}, **bare)
    # Table 22.5.5.1(c). US: 0.75 × 8 × 0.7727 × 0.004255^(1/3) × √5000 × 18 × 23.5
    #                    SI: 0.75 × 0.66 × 0.7738 × 0.004332^(1/3) × √35 × 450 × 585
    assert (row["status"], row["capacity"]) == ("pass", pytest.approx({"us": 22.47, "si": 97.25}[system], rel=1e-3))
    assert (
        of_member(tmp_path, system, "beam.shear", BEAM, "span", loading={"gravity": 80e3}, **bare)["status"] == "fail"
    )


@pytest.mark.parametrize("frame", ["special", "intermediate"])
def test_members_that_must_have_hoops_throughout_fail_without_them(tmp_path, system, frame):
    bare = {"span_hoops": "none"}
    column = bare | {"supports_wall": True, "hoop_extensions": ["40 in", "40 in"]}
    results = check_frame(tmp_path, system, frame=frame, beam=bare, column=column)
    for check in ("beam.hoop-spacing", "column.span-hoops", "column.ties", "column.under-wall"):
        row = governing(results, check)
        assert (row["status"], "between the hoop zones" in row["note"]) == ("fail", True)
    lapped = bare | {"splices": "lap", "splice_at": "middle", "splice_length": "50 in"}
    assert "splice_hoops" in of_member(tmp_path, system, "beam.splices", BEAM, beam=lapped)["note"]
