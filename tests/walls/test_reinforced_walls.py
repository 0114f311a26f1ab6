"""Reinforced walls against published figures, mento and hand calculations."""

import math
from dataclasses import replace

import pytest
from pytest import approx
from support import EXAMPLES, governing, rows
from wall_models import check_wall

import jointwise
from jointwise.checks.calc import Basis
from jointwise.checks.walls.strength import bearing
from jointwise.model.facts import Facts
from jointwise.model.vocabulary.sections import FC

US = {"length": "18 ft", "thickness": "10 in", "height": "12 ft", "total_height": "54 ft", "fc": "4000 psi"}
US |= {"fy": "60 ksi", "vertical": "2 #5 @ 18 in", "horizontal": "2 #4 @ 16 in", "edge_distance": "2 in"}
US |= {"Pu": "207 kip", "Mu_in_plane": "4665 kip-ft", "Vu_in_plane": "121 kip", "wall_system": "ordinary"}
SI = {"length": "4 m", "thickness": "250 mm", "height": "3 m", "total_height": "3.5 m", "fc": "25 MPa"}
SI |= {"fy": "420 MPa", "vertical": "2 d12 @ 200 mm", "horizontal": "2 d12 @ 200 mm", "edge_distance": "50 mm"}
SI |= {"Pu": "1000 kN", "Mu_in_plane": "3000 kN-m", "Vu_in_plane": "1200 kN", "wall_system": "ordinary"}
STRIP = US | {"length": "1 ft", "vertical": "2 #5 @ 12 in", "Mu_in_plane": None, "Vu_in_plane": None, "Vu": "2 kip"}
ROOT = math.sqrt(4000)


def row(folder, check, direction=None, base=US, **changes):
    return governing(check_wall(folder, base, "si" if base is SI else "us", **changes), check, direction=direction)


def test_shear_of_structurepoints_wall_as_others_quote_it(tmp_path):
    found = row(tmp_path, "wall.shear")
    assert (found.capacity, found.status, found.clause) == (approx(447.92, rel=1e-4), "pass", "11.5.4")
    assert row(tmp_path, "wall.shear", Vu_in_plane="-450 kip").status == "fail"


@pytest.mark.parametrize(
    ("fc", "thickness", "length", "height", "bars", "printed"),
    [
        (25, 250, 4, 3.5, "2 d12 @ 200 mm", 2362.53),
        (30, 200, 3, 5.25, "2 d10 @ 250 mm", 1111.36),
        (35, 300, 5, 20, "2 d16 @ 150 mm", 4392.69),
        (20, 200, 4, 4, "2 d20 @ 100 mm", 1770.97),
    ],
)
def test_shear_agrees_with_what_mento_0_5_2_printed(tmp_path, fc, thickness, length, height, bars, printed):
    sizes = {"thickness": f"{thickness} mm", "length": f"{length} m", "total_height": f"{height} m"}
    assert row(tmp_path, "wall.shear", base=SI, fc=f"{fc} MPa", horizontal=bars, **sizes).capacity == approx(
        printed, rel=1e-5
    )


def test_a_concentrated_load_bears_on_the_section_at_the_top(tmp_path):
    """Only the middle is of stronger concrete. 0.65 × 0.85 × 25 MPa × 100 × 250 mm = 345.3 kN."""
    (checked,) = check_wall(tmp_path, SI, "si", Bu="400 kN", bearing=["100 mm", "250 mm"])._outcome.elements
    (cut,) = checked.element.cuts
    stronger = replace(cut, section=cut.section.merged(Facts.of({FC: 50e6}, cut.section.origin(FC))))
    wall = replace(checked.element, cuts=(cut, stronger, cut))
    (result,) = bearing.evaluate(wall, Basis(system="si")).results
    assert result.capacity == approx(345.3e3, rel=1e-3)


def test_shear_with_tension_high_grade_steel_or_an_unknown_height(tmp_path):
    pulled = row(tmp_path, "wall.shear", Pu=["207 kip", "-540 kip"])
    assert (pulled.capacity, pulled.case) == (approx(0.75 * (ROOT + 150) * 2.16), "given 2")
    assert row(tmp_path, "wall.shear", Pu="-2000 kip").capacity == approx(0.75 * 150 * 2.16)
    assert row(tmp_path, "wall.shear", fy="80 ksi").capacity == approx(447.92, rel=1e-4)
    assert row(tmp_path, "wall.shear", total_height=None).capacity == approx(447.92, rel=1e-4)
    assert row(tmp_path, "wall.shear", total_height="12 ft").capacity == approx(0.75 * (3 * ROOT + 150) * 2.16)


def test_shear_beyond_the_cap_fails_whatever_the_bars(tmp_path):
    assert row(tmp_path, "wall.shear", base=SI, horizontal=None, Vu_in_plane="2500 kN").status == "fail"
    assert row(tmp_path, "wall.shear", base=SI, horizontal=None).status == "incomplete"


def test_shear_out_of_plane(tmp_path):
    found = row(tmp_path, "wall.shear", base=STRIP, Pu="12 kip", Mu="5 kip-ft")
    assert found.capacity == approx(0.75 * (8 * (0.31 / 96) ** (1 / 3) * ROOT + 100 / 6) * 0.096)


def _smeared_strength(axial, length, thickness, fc, steel, fy, ends=0.0, arm=0.0):
    """Mn with evenly spread steel that all yields, β1 = 0.85: Cardenas and Magura's formula, with bars at the ends."""
    depth = length * (steel * fy + axial) / (2 * steel * fy + 0.85 * 0.85 * fc * length * thickness)
    return 0.5 * (steel * fy + axial) * (length - depth) + ends * fy * arm


@pytest.mark.parametrize(("share", "status"), [(0.9, "pass"), (-1.1, "fail")])
def test_bending_in_plane(tmp_path, share, status):
    strength = 0.9 * _smeared_strength(230e3, 216, 10, 4000, 0.62 * 12, 60e3) / 12e3
    found = row(
        tmp_path,
        "wall.axial-flexure",
        "in-plane",
        Pu=f"{207 * abs(share)} kip",
        Mu_in_plane=f"{strength * share} kip-ft",
    )
    assert (found.utilization, found.status) == (approx(abs(share), rel=0.025), status)


def test_end_bars_in_si(tmp_path):
    # Pure bending. The end bars make a couple over 3.8 m; the mesh between them is 4072 mm².
    strength = 0.9 * _smeared_strength(0, 4000, 250, 25, 4072, 420, 4 * 314.16, 3800) / 1e6
    found = row(tmp_path, "wall.axial-flexure", "in-plane", SI, Pu="0 kN", end_bars="4 d20", end_length="200 mm")
    assert found.capacity == approx(strength, rel=0.025)


def test_net_tension_is_carried_by_the_bars_alone(tmp_path):
    found = row(tmp_path, "wall.axial-flexure", Pu="-450 kip", Mu_in_plane="0 kip-ft")
    assert (found.utilization, found.status) == (approx(450 / (0.9 * 7.44 * 60), rel=0.01), "fail")


@pytest.mark.parametrize(("restraint", "k"), [(None, 1.0), ("fixed", 0.8), ("cantilever", 2.0)])
def test_simplified_method(tmp_path, restraint, k):
    found = row(tmp_path, "wall.axial-flexure", base=STRIP, Pu="120 kip", Mu="16 kip-ft", restraint=restraint)
    assert (found.capacity, found.clause) == (approx(0.65 * 0.55 * 4 * 120 * (1 - (k * 144 / 320) ** 2)), "11.5.3")
    assert found.status == ("fail" if k == 2 else "pass")


def test_beyond_the_middle_third_the_section_is_solved_with_the_magnified_moment(tmp_path):
    one_curtain = {"vertical": "#5 @ 12 in", "Mu": "5 kip-ft"}
    block = 0.31 * 60 / (0.85 * 4 * 12)
    found = row(tmp_path, "wall.axial-flexure", "out-of-plane", STRIP, Pu="0 kip", **one_curtain)
    assert found.capacity == approx(0.9 * 0.31 * 60 * (5 - block / 2) / 12, rel=0.01)
    critical = math.pi**2 * 0.1 * 57 * ROOT * 1000 / 144**2
    found = row(tmp_path, "wall.axial-flexure", base=STRIP, Pu="10 kip", **one_curtain)
    assert (found.demand, found.clause) == (approx(5 / (1 - 10 / (0.75 * critical))), "11.5.2")


def test_a_slender_wall_is_for_review_unless_it_fails_anyway(tmp_path):
    slender = {"base": STRIP, "height": "24 ft", "Pu": "15 kip"}
    found = row(tmp_path, "wall.axial-flexure", Mu="5 kip-ft", **slender)
    assert (found.status, found.clause) == ("review", "11.8")
    assert row(tmp_path, "wall.axial-flexure", Mu="30 kip-ft", **slender).status == "fail"
    assert row(tmp_path, "wall.thickness", Mu="5 kip-ft", **slender).status == "review"
    assert row(tmp_path, "wall.thickness", Mu="5 kip-ft", nonbearing=True, **slender).utilization == approx(0.96)
    assert row(tmp_path, "wall.thickness", base=SI, thickness="90 mm", edge_distance=None).status == "fail"


def test_the_two_moments_act_together(tmp_path):
    alone = [{"Mu": "0 kip-ft"}, {"Mu": "200 kip-ft", "Mu_in_plane": "0 kip-ft"}]
    ratios = [row(tmp_path, "wall.axial-flexure", Vu="1 kip", **each).utilization for each in alone]
    assert max(ratios) < 1 < row(tmp_path, "wall.axial-flexure", Vu="1 kip", Mu="200 kip-ft").utilization


@pytest.mark.parametrize(
    ("base", "changes", "vertical", "horizontal"),
    [
        (US, {"Vu_in_plane": "100 kip"}, 0.0012, 0.0020),  # low shear ends at 102.5 kip
        (US, {"Vu_in_plane": "100 kip", "fy": "40 ksi"}, 0.0015, 0.0025),
        (US, {"Vu_in_plane": "100 kip", "vertical": "2 #6 @ 18 in"}, 0.0015, 0.0020),
        (US, {}, 0.0025, 0.0025),
        (SI, {}, 0.0025, 0.0025),
        (SI, {"Vu_in_plane": "2100 kN"}, (2.1 / 0.75 - 1.25) / 420, 0.0025),  # no more than strength needs
        (SI, {"Vu_in_plane": "2350 kN"}, 0.0025 + 0.5 * (2.5 - 0.875) * (226.19 / 50e3 - 0.0025), 0.0025),
    ],
)
def test_least_steel(tmp_path, base, changes, vertical, horizontal):
    found = [row(tmp_path, "wall.min-steel", way, base, **changes).demand for way in ("vertical", "horizontal")]
    assert found == approx([vertical, horizontal], rel=1e-4)


@pytest.mark.parametrize("base", [US, SI])
@pytest.mark.parametrize(
    ("bars", "status"), [("2 d12 @ 300 mm", "pass"), ("2 d12 @ 400 mm", "incomplete"), ("d12 @ 400 mm", "fail")]
)
def test_without_forces_only_steel_that_meets_either_rule_passes(tmp_path, base, bars, status):
    assert row(tmp_path, "wall.min-steel", "horizontal", base, horizontal=bars, Pu=None).status == status


@pytest.mark.parametrize(("tied", "status"), [(None, "incomplete"), (True, "pass"), (False, "review")])
def test_heavy_vertical_steel_needs_ties(tmp_path, tied, status):
    assert row(tmp_path, "wall.min-steel", "ties", vertical="2 #8 @ 12 in", vertical_tied=tied).status == status


def test_spacing_and_curtains(tmp_path):
    assert row(tmp_path, "wall.spacing", "vertical").utilization == approx(1.0)
    assert row(tmp_path, "wall.spacing", "vertical", SI, vertical="2 d16 @ 18 in").status == "fail"
    assert row(tmp_path, "wall.spacing", "vertical", thickness="5 in").capacity == approx(15)
    short = {"length": "5 ft", "Mu_in_plane": "100 kip-ft"}
    assert row(tmp_path, "wall.spacing", "horizontal", **short).capacity == approx(12)
    assert row(tmp_path, "wall.spacing", "horizontal", **short, Vu_in_plane="50 kip").capacity == approx(18)
    assert row(tmp_path, "wall.spacing", "horizontal", **short, Pu=None).status == "incomplete"
    assert row(tmp_path, "wall.spacing", "vertical", vertical="#5 @ 9 in").status == "pass"
    assert row(tmp_path, "wall.spacing", "vertical", vertical="#5 @ 9 in", thickness="11 in").clause == "11.7.2.3"


def test_bars_at_openings_develop_their_strength(tmp_path):
    length = 3 / 40 * 60e3 / ROOT * 1.3 * 0.8 / 2.5 * 0.625
    assert row(tmp_path, "wall.openings", opening_bars="2 #5", opening_extension="18 in").utilization == approx(
        length / 18
    )
    one = {"opening_bars": "1 #5", "opening_anchored": True}
    assert row(tmp_path, "wall.openings", **one).status == "fail"
    assert row(tmp_path, "wall.openings", **one, vertical="#5 @ 9 in", horizontal="#5 @ 9 in").status == "pass"


@pytest.mark.parametrize(
    ("frame", "system", "reviewed"),
    [
        ("special", None, True),
        ("intermediate", None, True),
        ("ordinary", "special", True),
        ("ordinary", None, False),
        ("special", "ordinary", False),
    ],
)
def test_a_wall_that_may_be_special_is_for_review(tmp_path, frame, system, reviewed):
    found = rows(check_wall(tmp_path, US, settings=f'frame = "{frame}"', wall_system=system), "wall.special")
    assert list(zip(found.status, found.clause, strict=True)) == [("review", "18.10")] * reviewed


@pytest.mark.parametrize("base", [US, SI])
@pytest.mark.parametrize(
    ("changes", "check", "key"),
    [
        ({"vertical": None}, "wall.axial-flexure", "vertical"),
        ({"end_bars": "4 #8"}, "wall.axial-flexure", "end_length"),
        ({"fy": None}, "wall.shear", "fy"),
        ({"horizontal": None}, "wall.spacing", "horizontal"),
        ({"thickness": None}, "wall.min-steel", "thickness"),
        ({"edge_distance": None, "Mu": "200 kip-ft", "Vu": "9 kip"}, "wall.axial-flexure", "edge_distance"),
    ],
)
def test_what_is_missing_is_named(tmp_path, base, changes, check, key):
    found = row(tmp_path, check, base=base, **changes)
    assert found.status == "incomplete" and key in found.note


@pytest.mark.parametrize("name", ["walls.toml", "wall_core.toml"])
def test_the_examples_pass(name):
    if "core" in name:
        pytest.importorskip("openseespy")
    assert set(jointwise.check(EXAMPLES / name, checks=["wall"]).elements.status) == {"pass"}
