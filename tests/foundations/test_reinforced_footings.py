import math

import pytest
from foundation_cases import SPREAD, SPREAD_SI, checked
from pytest import approx
from support import governing, rows

ROOT = math.sqrt(3000)
STRENGTH = ("footing.flexure", "footing.one-way-shear", "footing.two-way-shear")


def footing(folder, values=SPREAD, **changes):
    return checked(folder, "footing", values, **changes)


def test_the_published_moment_and_bearing_strength(tmp_path):
    results = footing(tmp_path)
    flexure = governing(results, "footing.flexure")
    assert flexure.demand == approx(954, abs=0.5)
    assert flexure.capacity == approx(0.9 * 8.69 * 60 * (28 - 8.69 * 60 / (1.7 * 3 * 134)) / 12)
    assert governing(results, "footing.bearing").capacity == approx(1070, abs=5)


@pytest.mark.parametrize(
    ("values", "bars", "expected"), [(SPREAD, "8.639 in2", 1435.91 / 1.355818), (SPREAD_SI, "15 d20", 1041.12)]
)
def test_flexure_agrees_with_mento(tmp_path, values, bars, expected):
    # φMn in kN-m from mento 0.5.2, for a RectangularBeam of the same width, d and steel.
    assert governing(footing(tmp_path, values, bars=bars), "footing.flexure").capacity == approx(expected, rel=2e-4)


def test_shear_without_stirrups_or_size_effect(tmp_path):
    results = footing(tmp_path)
    one_way, two_way = governing(results, "footing.one-way-shear"), governing(results, "footing.two-way-shear")
    assert one_way.demand == approx(912 * 30 / 134)
    assert one_way.capacity == approx(0.75 * 8 * (8.69 / (134 * 28)) ** (1 / 3) * ROOT * 134 * 28 / 1000)
    assert (two_way.demand, two_way.capacity) == approx((912e3 * (1 - (46 / 134) ** 2) / (184 * 28), 3 * ROOT))
    assert (one_way.status, two_way.status) == ("fail", "pass")


def test_the_metric_edition(tmp_path):
    results, area = footing(tmp_path, SPREAD_SI), 15 * math.pi * 100  # q = 0.2 MPa
    expected = (
        0.2 * 3000 * 1300**2 / 2 / (0.9 * area * 420 * (600 - area * 420 / (1.7 * 25 * 3000))),
        0.2 * 700 / (0.75 * 0.66 * (area / 1.8e6) ** (1 / 3) * 5 * 600),
        0.2 * 8e6 / (0.75 * 0.33 * 5 * 4000 * 600),
    )
    assert [governing(results, check).utilization for check in STRENGTH] == approx(expected)
    assert results.status == "pass"


@pytest.mark.parametrize("values", [SPREAD, SPREAD_SI])
def test_without_bars_it_is_unknown_and_not_plain(tmp_path, values):
    bare, overloaded = footing(tmp_path, values, bars=None, d=None), footing(tmp_path, values, Pu="9000 kN")
    for check in STRENGTH:
        assert governing(bare, check).note == "needs bars, cover in [[footing]]"
        assert governing(overloaded, check).status == "fail"
    assert governing(footing(tmp_path, values, bars="none"), "footing.flexure").utilization == math.inf


def test_moment_transfer_raises_the_two_way_stress(tmp_path):
    moment = 3600 * (1 - (46 / 134) ** 4)  # less the soil's, inside the perimeter
    polar = 28 * 46**3 / 6 + 46 * 28**3 / 6 + 28 * 46**3 / 2
    expected = 912 * (1 - (46 / 134) ** 2) / (184 * 28) + 0.4 * moment * 23 / polar
    row = governing(footing(tmp_path, Mu="300 kip-ft"), "footing.two-way-shear")
    assert (row.status, row.demand) == ("pass" if expected < 0.003 * ROOT else "fail", approx(1000 * expected))


@pytest.mark.parametrize(
    ("column", "factor"), [(["48 in", "12 in"], 2 + 4 / 4), (["90 in", "90 in"], 2 + 40 * 8 / 392)]
)
def test_long_and_large_columns_lower_the_two_way_strength(tmp_path, column, factor):
    row = governing(footing(tmp_path, column=column, d="8 in"), "footing.two-way-shear")
    assert row.capacity == approx(0.75 * factor * ROOT)


def test_cover_puts_each_layer_on_top_of_the_other(tmp_path):
    results = footing(tmp_path, d=None, cover="3 in")
    assert governing(results, "footing.thickness").capacity == approx(27.5)
    assert governing(results, "footing.two-way-shear").demand == approx(912e3 * (1 - (46 / 134) ** 2) / (184 * 28))


def test_top_bars_are_needed_for_a_column_in_tension_but_not_for_a_lifting_heel(tmp_path):
    assert governing(footing(tmp_path, Pu="-30 kip"), "footing.flexure").note == "needs top_bars in [[footing]]"
    row = governing(footing(tmp_path, Pu="-30 kip", top_bars="5 #4"), "footing.flexure")
    assert (row.demand, row.capacity) == approx((30 / 134 * 58**2 / 24, 0.9 * 60 * (28 - 60 / (1.7 * 3 * 134)) / 12))
    assert governing(footing(tmp_path, Pu="100 kip", Mu="400 kip-ft"), "footing.flexure").status == "pass"


@pytest.mark.parametrize(
    ("values", "changes", "check", "ratio"),
    [
        (SPREAD, {}, "min-steel", 0.0018 * 134 * 32 / 8.69),
        (SPREAD_SI, {"bars": "d16 @ 200 mm"}, "min-steel", 0.0018 * 700 * 200 / (math.pi * 64)),
        (SPREAD, {"bars": "#11 @ 3 in"}, "max-steel", 1.56 / 3 / (0.85 * 3 * 0.85 * 28 * 3 / (6 + 60 / 29) / 60)),
        (SPREAD_SI, {}, "max-steel", 1500 * math.pi / (0.85 * 25 * 3000 * 0.85 * 600 * 3 / 8.1 / 420)),
        (SPREAD, {}, "spacing", 127 / 10 / 18),
        (SPREAD, {"bars": "#8 @ 1.5 in"}, "spacing", 2 / 1.5),
        (SPREAD_SI, {"bars": "d25 @ 500 mm"}, "spacing", 500 / 450),
        (SPREAD, {"d": "5 in"}, "thickness", 6 / 5),
        (SPREAD_SI, {}, "thickness", 150 / 600),
        (SPREAD, {"d": None, "cover": "2 in"}, "cover", 3 / 2),
        (SPREAD_SI, {"d": None, "cover": "40 mm", "against_soil": False}, "cover", 50 / 40),
        (SPREAD, {}, "development", 0.075 * 60000 / ROOT / 2.5 / 55),
        (
            SPREAD,
            {"width": "70 in", "bars": "#8 @ 9 in", "hooked": False},
            "development",
            0.075 * 60000 / ROOT / 2.5 / 23,
        ),
        (SPREAD, {"hooked": True}, "development", 60000 * 1.25 * 0.8 / (55 * ROOT) / 55),
        (SPREAD_SI, {}, "development", 420 * 20 / (1.1 * 5 * 2.5) / 1220),
    ],
)
def test_detailing(tmp_path, values, changes, check, ratio):
    row = governing(footing(tmp_path, values, **changes), f"footing.{check}")
    assert (row.utilization, row.status) == (approx(ratio), "pass" if ratio <= 1 else "fail")


def test_an_area_alone_settles_strength_but_not_spacing_or_development(tmp_path):
    results = footing(tmp_path, bars="8.69 in2")
    assert governing(results, "footing.flexure").status == "pass"
    assert {governing(results, f"footing.{check}").status for check in ("spacing", "development")} == {"incomplete"}


def test_the_central_band(tmp_path):
    # β = 2, so two thirds of the least steel, 0.0018 × 200 × 32 = 11.52 in², belongs in the band.
    oblong = SPREAD | {"length": "200 in", "width": "100 in", "Pu": "400 kip", "bars_width": "16 #8"}
    even = governing(footing(tmp_path, oblong), "footing.central-band")
    assert (even.direction, even.status, even.utilization) == ("width", "fail", approx(7.68 / (8 * 0.79)))
    banded = governing(footing(tmp_path, oblong, band_bars="10 #8"), "footing.central-band")
    assert (banded.status, banded.utilization) == ("pass", approx(7.68 / 7.9))
    assert governing(footing(tmp_path, oblong, band_bars="14 #8"), "footing.central-band").note == "outside the band"
    assert governing(footing(tmp_path, oblong, Pu=None), "footing.central-band").status == "incomplete"
    assert rows(footing(tmp_path), "footing.central-band").empty


def test_a_strip_has_its_cross_bars_lowest(tmp_path):
    strip = {"length": "10 ft", "width": "62 in", "thickness": "13 in", "wall": "12 in", "cover": "3 in"}
    strip |= {"column": None, "d": None, "bars": None, "bars_width": "#4 @ 7 in", "Pu": "320 kip"}
    results, area = footing(tmp_path, SPREAD | strip), 0.2 * 12 / 7
    row = governing(results, "footing.flexure")
    assert (row.demand, row.capacity) == approx(
        (32 / 62 * 25**2 / 24, 0.9 * area * 60 * (9.75 - area * 60 / (1.7 * 3 * 12)) / 12)
    )
    assert governing(results, "footing.min-steel").note == "needs bars_length in [[footing]]"


def test_a_small_force_does_not_make_a_stub_of_bar_long_enough(tmp_path):
    # The bars run (44 − 18) / 2 − 3 = 10 in. past the column, and a straight bar needs 12 in. whatever its force.
    values = SPREAD | {"length": "44 in", "width": "44 in", "bars": "5 #4", "top_bars": "4 #8", "Pu": "-5 kip"}
    results = footing(tmp_path, values, hooked=False, bars="9 #3", surcharge="8 ksf")
    lengths = [line for line in results.explain(results.elements.id[0]).splitlines() if "ld,part /" in line]
    assert lengths and all("FAIL" in line and "= 1.20" in line for line in lengths)


def test_top_bars_that_carry_uplift_must_be_developed(tmp_path):
    def development(force):
        values = SPREAD | {"length": "80 in", "width": "80 in", "bars": "11 #4", "top_bars": "4 #8", "Pu": force}
        return governing(footing(tmp_path, values, surcharge="8 ksf"), "footing.development")

    moment, strength = 300 / 80 * 31**2 / 2, 0.9 * 3.16 * 60 * (28 - 3.16 * 60 / (1.7 * 3 * 80))
    row = development("-300 kip")
    assert (row.note, row.capacity) == ("straight top bars", approx(31 - 3))
    assert row.demand == approx(moment / strength * 1.3 * 0.075 * 60000 / ROOT / 2.5)
    assert development("300 kip").note == "straight bars"
