import numpy as np
import pytest
from foundation_cases import PLAIN, PLAIN_SI, checked
from pytest import approx
from support import governing, rows

from jointwise.checks.footings.geometry import Rectangle
from jointwise.checks.footings.pressure import soil_pressure

PLAN = Rectangle((3.0, 2.0))


def solve(axial, first, second):
    return soil_pressure(PLAN, np.array([axial]), np.array([[first], [second]]))


def test_the_three_shapes_that_have_closed_forms():
    assert solve(600.0, 150.0, 50.0).peak[0] == approx(100 + 150 / 3 + 50 / 2)
    # A triangle: 2 P / (3 B (L / 2 − e)).
    assert solve(600.0, 600.0, 0.0).peak[0] == approx(2 * 600 / (3 * 2 * 0.5), rel=1e-6)
    # A tetrahedron at a corner, with legs four times the resultant's distances from the edges: 3 P / (8 a b).
    assert solve(600.0, 600 * 1.2, -600 * 0.8).peak[0] == approx(3 * 600 / (8 * 0.3 * 0.2), rel=1e-6)


def test_every_resultant_inside_the_plan_is_balanced_without_tension():
    eccentricities = np.random.default_rng(1).uniform(-0.997, 0.997, (400, 2)) * (1.5, 1.0)
    eccentricities[:2] = [(1.4969, 0.9979), (1.4969, 0.0)]
    pressure = soil_pressure(PLAN, np.full(400, 1000.0), 1000 * eccentricities.T)
    assert approx(1000 * np.column_stack([np.ones(400), eccentricities]), abs=0.01) == pressure.over(PLAN).T


def test_the_force_on_a_region_agrees_with_a_fine_grid():
    region, cells = Rectangle((1.0, 1.6), (0.2, -0.2)), (np.arange(400) + 0.5) / 400 - 0.5
    x, y = np.meshgrid(cells * 1.0, cells * 1.6)
    for first, second in np.random.default_rng(2).uniform(-600, 600, (12, 2)):
        pressure = solve(1000.0, first, second)
        a, b, c = pressure.planes[:, 0]
        forces = np.maximum(a + b * (x + 0.2) + c * (y - 0.2), 0) * region.area / 400**2
        assert pressure.over(region)[:, 0] == approx([forces.sum(), (forces * x).sum(), (forces * y).sum()], abs=0.01)


# The footing of PLAIN weighs 0.150 × 8 × 6 × 26 / 12 = 15.6 kip.
def test_overturning_counts_the_shear_the_offset_and_nine_tenths_of_the_weight(tmp_path):
    results = checked(tmp_path, "footing", PLAIN, Mu="100 kip-ft", Vu="-12 kip", offset=["1 ft", "0 ft"])
    row = governing(results, "footing.overturning", direction="length")
    assert (row.demand, row.capacity) == approx((100 + 12 * 26 / 12 + 150, (150 + 0.9 * 15.6) * 4))


@pytest.mark.parametrize(("uplift", "status"), [(13, "pass"), (15, "fail")])
def test_uplift_is_held_only_by_the_weight(tmp_path, uplift, status):
    row = governing(checked(tmp_path, "footing", PLAIN, Pu=f"-{uplift} kip"), "footing.overturning")
    assert (row.status, row.utilization) == (status, approx(uplift / (0.9 * 15.6)))


def test_no_strength_passes_while_a_case_overturns(tmp_path):
    results = checked(tmp_path, "footing", PLAIN, Pu=["150 kip", "20 kip"], Mu=["0 kip-ft", "200 kip-ft"])
    assert governing(results, "footing.overturning").case == "given 2"
    assert governing(results, "footing.overturning").status == "fail"
    for check in ("flexure", "one-way-shear", "two-way-shear"):
        assert governing(results, f"footing.{check}").status == "review"


@pytest.mark.parametrize(("allowable", "status"), [(4, "pass"), (3, "fail")])
def test_service_pressure_is_gross(tmp_path, allowable, status):
    given = {"Ps": "100 kip", "Ms": "40 kip-ft", "Ms2": "12 kip-ft", "surcharge": "0.2 ksf"}
    row = governing(
        checked(tmp_path, "footing", PLAIN | given, allowable_pressure=f"{allowable} ksf"), "footing.soil-pressure"
    )
    assert (row.status, row.demand) == (status, approx(115.6 / 48 + 0.2 + 40 / 64 + 12 / 48))


def test_factored_pressure_with_uplift_in_si(tmp_path):
    given = {"unit_weight": "25 kN/m3", "Mu": "500 kN-m", "design_pressure": "600 kPa"}
    row = governing(checked(tmp_path, "footing", PLAIN_SI | given), "footing.soil-pressure")
    force = 800 + 0.9 * 65  # the lighter footing lifts more
    assert (row.status, row.demand) == ("fail", approx(2 * force / (3 * 2 * (1 - 500 / force)), rel=1e-5))


@pytest.mark.parametrize(("given", "need"), [({}, "Ps"), ({"Ps": "100 kip", "Mu": "10 kip-ft"}, "Ms")])
def test_service_forces_are_never_guessed(tmp_path, given, need):
    row = governing(checked(tmp_path, "footing", PLAIN | given, allowable_pressure="4 ksf"), "footing.soil-pressure")
    assert (row.status, row.note) == ("incomplete", f"needs {need} in [[footing]]")


def test_without_a_limit_the_pressure_is_shown_and_listed_as_unchecked(tmp_path):
    results = checked(tmp_path, "footing", PLAIN)
    assert rows(results, "footing.soil-pressure").empty
    assert "3.515 ksf" in governing(results, "footing.overturning").note  # (150 + 1.2 × 15.6) / 48
    assert results.notices.text.str.contains("Soil pressure is not checked").any()


def test_a_service_case_that_overturns_fails(tmp_path):
    given = {
        "Ps": ["100 kip", "10 kip"],
        "Ms": "200 kip-ft",
        "allowable_pressure": "40 ksf",
        "design_pressure": "9 ksf",
    }
    results = checked(tmp_path, "footing", PLAIN | given)
    row = governing(results, "footing.soil-pressure")
    assert (row.status, row.case) == ("fail", "given 2")
    assert "overturns" in results.explain("it", "footing.soil-pressure")
