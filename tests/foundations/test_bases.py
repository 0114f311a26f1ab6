import math

import pytest
from foundation_cases import checked, table
from pytest import approx
from support import check_text, governing, rows

# Hassoun, Structural Concrete, Example 13.4, as others quote it; the shear is added here.
BASE = {
    "column": ["14 in", "14 in"], "footing": ["10 ft", "10 ft", "24 in"], "fc": "4 ksi", "fy": "60 ksi",
    "dowels": "4 #8", "surface": "smooth", "Pu": "540 kip", "Vu": "30 kip",
}  # fmt: skip
DETAILED = BASE | {"edge_distance": "2.5 in", "column_bars": "4 #8", "lap": "40 in", "embedment": "20 in"}
BASE_SI = {
    "column": ["400 mm", "400 mm"], "footing": ["3 m", "3 m", "700 mm"], "fc": "25 MPa", "fy": "420 MPa",
    "dowels": "4 d20", "surface": "roughened", "Pu": "1500 kN", "Vu": "100 kN", "edge_distance": "60 mm",
    "column_bars": "4 d20", "lap": "700 mm", "embedment": "600 mm", "hooked": True,
}  # fmt: skip
ROOT = math.sqrt(4000)


def base(folder, values=BASE, top="", **changes):
    return checked(folder, "base", values, top, **changes)


def test_the_published_example(tmp_path):
    assert governing(base(tmp_path, dowels="none"), "base.bearing").capacity == approx(433, abs=0.5)
    assert governing(base(tmp_path, dowels="2.74 in2"), "base.bearing").utilization == approx(1, abs=0.001)
    assert governing(base(tmp_path), "base.min-dowels").demand == approx(0.98)


def test_the_metric_edition(tmp_path):
    results, area = base(tmp_path, BASE_SI), 400 * math.pi
    assert governing(results, "base.bearing").capacity == approx(0.65 * (0.85 * 25 * 160 + area * 0.42))
    assert governing(results, "base.shear-friction").capacity == approx(0.75 * area * 0.42)
    assert governing(results, "base.min-dowels").utilization == approx(800 / area)
    assert governing(results, "base.development", direction="compression").demand == approx(0.24 * 420 * 20 / 5)
    assert governing(results, "base.development", direction="tension").demand == approx(420 * 0.7 * 20 / (4.2 * 5))
    assert results.status == "pass"


@pytest.mark.parametrize("values", [DETAILED, BASE_SI])
def test_each_check_can_fail_and_waits_for_its_inputs(tmp_path, values):
    weak = {"dowels": "4 #3", "Pu": "9000 kN", "Mu": "10 kN-m", "Vu": "900 kN", "lap": "5 in", "embedment": "5 in"}
    failing, unknown = base(tmp_path, values | weak), base(tmp_path, values | weak, fy=None)
    for check in ("bearing", "axial-flexure", "shear-friction", "development", "splice"):
        assert governing(failing, f"base.{check}").status == "fail"
        assert governing(unknown, f"base.{check}").note == "needs fy in [[base]]"
    assert governing(failing, "base.min-dowels").status == "fail"
    assert governing(base(tmp_path, values, dowels=None), "base.min-dowels").note == "needs dowels in [[base]]"


def test_the_weaker_concrete_governs_and_dowels_are_asked_for_only_if_they_matter(tmp_path):
    row = governing(base(tmp_path, footing_fc="1.5 ksi", dowels=None, Pu="300 kip"), "base.bearing")
    assert (row.status, row.capacity) == ("pass", approx(0.65 * 2 * 0.85 * 1.5 * 196))
    assert governing(base(tmp_path, dowels=None), "base.bearing").status == "incomplete"
    assert governing(base(tmp_path, footing=None), "base.bearing").note == "needs footing in [[base]]"


def test_uplift_is_carried_by_the_dowels_and_lost_to_shear_friction(tmp_path):
    results = base(tmp_path, DETAILED, Pu="-90 kip")
    assert governing(results, "base.axial-flexure").capacity == approx(0.9 * 3.16 * 60, rel=0.005)
    assert governing(results, "base.shear-friction").capacity == approx(0.75 * 0.6 * (3.16 * 60 - 90 / 0.75))


def test_moment_on_the_joint(tmp_path):
    # With the block short of the top bars: 0.85 × 4 × 14 × 0.85 c + 1.58 × 87 (c − 2.5) / c = 1.58 × 60.
    c = (-42.66 + math.sqrt(42.66**2 + 4 * 40.46 * 343.65)) / (2 * 40.46)
    nominal = 40.46 * c * (11.5 - 0.425 * c) + 137.46 * (c - 2.5) / c * 9
    row = governing(base(tmp_path, DETAILED, Pu="0 kip", Mu="50 kip-ft"), "base.axial-flexure")
    assert row.capacity == approx(0.9 * nominal / 12, rel=0.005)
    assert rows(base(tmp_path), "base.axial-flexure").empty


def test_compression_clamps_only_where_it_is_permanent_and_present(tmp_path):
    assert governing(base(tmp_path), "base.shear-friction").capacity == approx(0.75 * 0.6 * 189.6)
    results = base(tmp_path, permanent_compression="50 kip", Pu=["540 kip", "20 kip"])
    assert governing(results, "base.shear-friction").capacity == approx(0.75 * 0.6 * (189.6 + 20))


def test_an_unstated_surface_is_smooth_until_that_is_not_enough(tmp_path):
    assert governing(base(tmp_path, surface=None), "base.shear-friction").status == "pass"
    assert governing(base(tmp_path, surface=None, Vu="100 kip"), "base.shear-friction").status == "incomplete"
    assert governing(base(tmp_path, surface=None, Vu="300 kip"), "base.shear-friction").status == "fail"


def test_dowels_in_shear_friction_are_developed_in_tension(tmp_path):
    straight = governing(base(tmp_path, DETAILED, hooked=False), "base.development", direction="tension")
    assert (straight.status, straight.demand) == ("fail", approx(0.075 * 60000 / ROOT / 2.5))
    hooked = governing(base(tmp_path, DETAILED, hooked=True), "base.development", direction="tension")
    assert (hooked.status, hooked.demand) == ("pass", approx(60000 * 0.7 / (50 * ROOT)))
    (pressed,) = rows(base(tmp_path, DETAILED, Vu=None), "base.development").itertuples()
    assert pressed.demand == approx(0.02 * 60000 / ROOT)


def test_the_footing_must_hold_the_embedment(tmp_path):
    def status(**changes):
        return governing(base(tmp_path, DETAILED, Vu=None, **changes), "base.development").status

    assert status(embedment=None) == "incomplete"
    assert status(embedment=None, footing=["10 ft", "10 ft", "15 in"]) == "fail"
    assert status(embedment="30 in") == "fail"


def test_laps(tmp_path):
    def splice(**changes):
        return governing(base(tmp_path, DETAILED | {"Vu": None}, **changes), "base.splice")

    assert splice().demand == approx(30)
    assert splice(Mu="200 kip-ft").demand == approx(1.3 * 0.075 * 60000 / ROOT / 2.5)
    large = splice(column_bars="4 #18")
    assert (large.clause, large.demand) == ("16.3.5.4", approx(0.02 * 60000 / ROOT * 2.257))
    assert splice(column_bars="4 #14", Mu="200 kip-ft", lap="200 in").status == "fail"
    assert splice(column_bars="4 #14", Mu="200 kip-ft", lap=None).status == "review"
    assert rows(base(tmp_path, DETAILED, dowels="continued"), "base.splice").empty


def test_a_hinge_bears_on_its_throat(tmp_path):
    results = base(tmp_path, hinge=["6 in", "10 in"])
    assert governing(results, "base.bearing").capacity == approx(0.65 * (0.85 * 4 * 60 * math.sqrt(140 / 60) + 189.6))
    assert governing(results, "base.shear-friction").capacity == approx(0.75 * 0.8 * 60)
    assert governing(results, "base.min-dowels").demand == approx(0.98)


@pytest.mark.parametrize(("dowels", "ratio"), [("#4 @ 12 in", 0.0012 * 120 / 0.2), ("#6 @ 36 in", 0.0015 * 360 / 0.44)])
def test_a_wall_needs_the_least_vertical_steel(tmp_path, dowels, ratio):
    row = governing(base(tmp_path, column=None, wall="10 in", dowels=dowels), "base.min-dowels")
    assert (row.clause, row.utilization) == ("16.3.4.2", approx(ratio))


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"base_plate": ["20 in", "20 in"]}, "base.anchors"),
        ({"precast": True, "dowels": None}, "base.anchors"),
        ({"anchor_bolts": True}, "base.anchors"),
        ({"composite": True}, "base.scope"),
    ],
)
def test_what_is_left_to_the_engineer(tmp_path, changes, check):
    results = base(tmp_path, Pu="300 kip", **changes)
    assert governing(results, check).status == "review"
    assert governing(results, "base.bearing").status == "pass"


def test_a_hook_that_would_fit_is_asked_about(tmp_path):
    def tension(**changes):  # ld is 28.5 in., ldh 13.3 in.
        return governing(base(tmp_path, DETAILED, **changes), "base.development", direction="tension")

    assert tension().note == "needs hooked in [[base]]"
    assert tension(embedment=None).note == "needs hooked, embedment in [[base]]"
    assert tension(embedment="12 in").status == "fail"


def test_dowels_count_no_further_than_the_bars_that_they_lap(tmp_path):
    def capacity(check, **changes):
        return governing(base(tmp_path, DETAILED, dowels="8 #8", column_bars="4 #4", **changes), check).capacity

    assert capacity("base.bearing") == approx(0.65 * (0.85 * 4 * 196 + 0.8 * 60))
    for edge in ("2.5 in", None):
        assert capacity("base.axial-flexure", Pu="-90 kip", edge_distance=edge) == approx(0.9 * 0.8 * 60, rel=0.005)


def test_pure_uplift_needs_no_positions(tmp_path):
    assert governing(base(tmp_path, Pu="-300 kip"), "base.axial-flexure").utilization == approx(300 / (0.9 * 189.6))
    assert "edge_distance" in governing(base(tmp_path, Pu="-300 kip", Mu="9 kip-ft"), "base.axial-flexure").note


def test_the_noise_of_an_analysis_changes_no_verdict(tmp_path):
    assert base(tmp_path, DETAILED, Vu=None).status == "pass"
    assert base(tmp_path, DETAILED, Vu="0.001 kip", Mu="0.001 kip-ft").status == "pass"
    assert base(tmp_path, DETAILED, Vu=None, Pu=["540 kip", "0 kip"], Mu="0.000001 kip-ft").status == "pass"
    assert governing(base(tmp_path, DETAILED, Mu="5 kip-ft"), "base.axial-flexure").status == "fail"


def test_a_lap_is_named_by_the_length_that_governs(tmp_path):
    row = governing(base(tmp_path, DETAILED, edge_distance="2 in"), "base.splice")
    assert (row.demand, row.note) == (approx(0.075 * 60000 / ROOT / 2), "ld of the dowels, for shear friction")
    assert governing(base(tmp_path, DETAILED, Vu=None), "base.splice").note == "compression lap"


@pytest.mark.parametrize(
    ("top", "seismic", "special"),
    [
        ('frame = "special"', True, True),
        ("", False, False),
        ('sdc = "D"\nframe = "ordinary"', True, False),
        ('sdc = "B"', False, False),
    ],
)
def test_dowels_that_resist_earthquakes_are_developed_in_tension(tmp_path, top, seismic, special):
    results = base(tmp_path, DETAILED, top, Vu=None, hooked=False)
    assert governing(results, "base.development").status == ("fail" if seismic else "pass")
    assert list(rows(results, "base.splice", direction="position").status) == ["review"] * special
    assert base(tmp_path, DETAILED, top, Vu=None, seismic=False).status == "pass"


@pytest.mark.parametrize(
    ("changes", "more", "kind", "ratio"),
    [
        ({"dowels": "4 #3"}, "", "column", 0.2 * 196 / (0.44 * 60)),
        ({}, "", "column", 0.2 * 196 / (3.16 * 60)),
        ({}, '[[tie]]\nid = "T-column-it"\nstrength = "10 kip"\ncount = 4', "column", 0.2 * 196 / 40),
        ({"column": None, "wall": "8 in", "dowels": "#3 @ 48 in"}, "", "panel", 10 / (0.11 * 60)),
    ],
)
def test_a_precast_base_has_its_integrity_tie_and_its_lap(tmp_path, changes, more, kind, ratio):
    results = check_text(tmp_path, table("base", DETAILED, precast=True, lap="1 in", **changes) + more)
    assert governing(results, "tie.strength", f"T-{kind}-it").utilization == approx(ratio)
    assert governing(results, "base.splice").status == "fail"


def test_a_precast_base_without_dowels_asks_for_its_tie(tmp_path):
    results = check_text(tmp_path, table("base", BASE, precast=True, dowels=None))
    assert governing(results, "tie.strength").note == "needs bars in [[tie]]"


def test_a_hook_is_shortened_for_cover_only_if_its_tail_has_some(tmp_path):
    for thickness, factor, status in (("17 in", 0.7, "pass"), ("16 in", 1.0, "fail")):
        results = base(tmp_path, DETAILED, hooked=True, embedment="15 in", footing=["10 ft", "10 ft", thickness])
        row = governing(results, "base.development", direction="tension")
        assert (row.status, row.demand) == (status, approx(60000 * factor / (50 * ROOT)))
