import math

import pytest
from foundation_cases import checked
from pytest import approx
from support import governing

PLAIN = {
    "plain": True, "length": "24 in", "width": "20 in", "height": "48 in", "fc": "3000 psi",
    "column": ["8 in", "8 in"], "base_plate": ["14 in", "14 in"], "Pu": "200 kip", "Vu": "10 kip",
}  # fmt: skip
ROUND_SI = {
    "plain": True, "diameter": "600 mm", "height": "1200 mm", "fc": "25 MPa", "column_diameter": "400 mm",
    "Pu": "100 kN", "Mu": "30 kN-m", "Mu2": "40 kN-m",
}  # fmt: skip
REINFORCED = PLAIN | {"plain": None, "bars": "4 #9", "edge_distance": "2.5 in", "fy": "60 ksi"}


def pedestal(folder, values=PLAIN, **changes):
    return checked(folder, "pedestal", values, **changes)


def test_a_plain_pedestal_takes_the_shear_times_its_height_at_its_foot(tmp_path):
    results = pedestal(tmp_path)
    squash = 0.6 * 3 * 480 * (1 - (48 / (32 * 20)) ** 2)
    row = governing(results, "pedestal.axial-flexure", direction="compression face")
    assert (row.case, row.utilization) == ("given; foot", approx((200 / squash + 480 / (0.85 * 3 * 1920)) / 0.6))
    assert governing(results, "pedestal.shear").capacity == approx(0.6 * 4 / 3 * math.sqrt(3000) * 0.48)
    assert governing(results, "pedestal.bearing", direction="").capacity == approx(0.6 * 0.85 * 3 * 196 * 20 / 14)
    assert list(results.results.query("status != 'pass'").direction) == ["shear"]  # across the joint above


def test_a_round_pedestal_cracks_under_the_resultant_moment(tmp_path):
    row = governing(pedestal(tmp_path, ROUND_SI), "pedestal.axial-flexure", direction="tension face")
    stress = 50e6 / (math.pi * 600**3 / 32) - 100e3 / (math.pi * 300**2)
    assert (row.status, row.demand, row.capacity) == ("fail", approx(stress), approx(0.6 * 0.42 * 5))


def test_net_tension_fails_without_a_negative_ratio(tmp_path):
    results = pedestal(tmp_path, Pu="-1 kip", Vu=None)
    assert governing(results, "pedestal.axial-flexure").status == "fail"
    assert (results.results.utilization.dropna() >= 0).all()


def test_a_tall_one_is_a_column(tmp_path):
    assert governing(pedestal(tmp_path, height="60 in"), "pedestal.height").status == "pass"
    assert governing(pedestal(tmp_path, height="61 in"), "pedestal.height").status == "fail"
    assert governing(pedestal(tmp_path, REINFORCED, height="61 in"), "pedestal.height").status == "review"
    assert governing(pedestal(tmp_path, top='sdc = "E"'), "pedestal.scope").status == "fail"


@pytest.mark.parametrize("values", [PLAIN, ROUND_SI, REINFORCED | {"hoops": "#3 @ 8 in"}])
def test_each_strength_can_fail_and_waits_for_its_inputs(tmp_path, values):
    overloaded, unloaded = pedestal(tmp_path, values, Pu="9000 kN", Vu="3000 kN"), pedestal(tmp_path, values, Pu=None)
    for check in ("pedestal.axial-flexure", "pedestal.shear", "pedestal.bearing"):
        assert governing(overloaded, check).status == "fail"
        assert governing(unloaded, check).note == "needs Pu in [[pedestal]]"


def test_a_reinforced_pedestal(tmp_path):
    squash = 0.65 * 0.8 * (0.85 * 3 * (480 - 4) + 240)
    assert governing(pedestal(tmp_path, REINFORCED, Vu=None), "pedestal.axial-flexure").capacity == approx(squash)
    concrete = (2 * math.sqrt(3000) / 1000 + 200 / (6 * 480)) * 20 * 21.5
    row = governing(pedestal(tmp_path, REINFORCED, hoops="#3 @ 8 in"), "pedestal.shear")
    assert row.capacity == approx(0.75 * (concrete + 0.22 * 60 * 21.5 / 8))
    assert (
        governing(pedestal(tmp_path, REINFORCED, Vu="60 kip"), "pedestal.shear").note == "needs hoops in [[pedestal]]"
    )
    assert "bars" in governing(pedestal(tmp_path, plain=None), "pedestal.axial-flexure").note


@pytest.mark.parametrize(
    ("changes", "ratio"),
    [
        ({"bars": "8 #8"}, 4.8 / 6.32),
        ({"bars": "4 #3"}, 2.4 / 0.44),
        ({"bars": "4 #8"}, 2.4 / 3.16),  # 316 in² carry 0.52 (0.85 × 3 × 312.8 + 189.6) = 513 kip
        ({"bars": "4 #8", "Pu": "530 kip"}, 4.8 / 3.16),
        ({"bars": "28 #11"}, 28 * 1.56 / 38.4),
    ],
)
def test_a_reinforced_pedestal_has_the_steel_of_a_column(tmp_path, changes, ratio):
    row = governing(pedestal(tmp_path, REINFORCED | {"Vu": None}, **changes), "pedestal.steel-ratio")
    assert row.utilization == approx(ratio)
    assert governing(pedestal(tmp_path, REINFORCED, bars=None), "pedestal.steel-ratio").status == "incomplete"


def test_a_shear_above_half_the_concretes_strength_needs_the_least_hoops(tmp_path):
    def shear(force, hoops):
        return governing(pedestal(tmp_path, REINFORCED, Vu=force, hoops=hoops), "pedestal.shear")

    stress = 8 * math.sqrt(2 / 3.15) * (1 / 430) ** (1 / 3) * math.sqrt(3000) / 1000 + 200 / (6 * 480)
    assert shear("18 kip", None).capacity == approx(0.75 * stress * 430)  # twice 18.7 kip
    assert shear("18 kip", None).status == shear("20 kip", "#3 @ 8 in").status == "pass"
    assert shear("20 kip", None).note == "needs hoops in [[pedestal]]"
    row = shear("20 kip", "#3 @ 18 in")
    assert (row.status, row.clause) == ("fail", "10.6.2.1")


@pytest.mark.parametrize(("hoops", "steel"), [("4 #5 @ 10 in", 4), ("4 #5 @ 5 in", 8)])
def test_hoops_carry_more_than_four_roots_only_at_half_the_spacing(tmp_path, hoops, steel):
    row = governing(pedestal(tmp_path, REINFORCED, hoops=hoops), "pedestal.shear")
    assert row.capacity == approx(0.75 * ((2 + steel) * math.sqrt(3000) / 1000 + 200 / (6 * 480)) * 430)
