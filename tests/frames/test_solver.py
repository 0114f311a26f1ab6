"""The section solver against published points and against concreteproperties."""

import math

import numpy as np
import pytest

from jointwise.checks.calc import Basis, Calc
from jointwise.checks.flexure import outlines, solver
from jointwise.checks.flexure.states import Crushing
from jointwise.model.bars import Bar
from jointwise.model.units import FOOT, INCH, KIP, KSI, MM, MPA

US, SI = Calc(Basis(system="us")), Calc(Basis(system="si"))
KIP_FT = KIP * FOOT


def inch_bars(area, places):
    return [Bar.of_area(area * INCH**2, x * INCH, y * INCH) for x, y in places]


def tied_column():
    bars = inch_bars(1.0, [(x, y) for x in (-5.5, -1.8, 1.8, 5.5) for y in (-5.5, 5.5)])
    return solver.section(US, outlines.rectangle(16 * INCH, 16 * INCH), bars, 5 * KSI, fy=60 * KSI)


def test_structurepoint_tied_column():
    section = tied_column()
    assert section.squash_load / KIP == pytest.approx(1534, rel=2e-3)
    axial, moment = np.array([(957.4, 261.33), (649.1, 338.54), (416.8, 385.81), (190.7, 318.61), (0, 237.73)]).T
    assert section.curve().nominal_moment(axial * KIP) / KIP_FT == pytest.approx(moment, rel=2e-3)
    assert section.strength(axial * KIP, moment * KIP_FT).nominal_ratio == pytest.approx(1, rel=2e-3)


def test_structurepoint_spiral_column():
    turns = np.arange(8) * math.tau / 8
    bars = inch_bars(1.27, zip(7.365 * np.sin(turns), 7.365 * np.cos(turns), strict=True))
    section = solver.section(US, outlines.Circle(20 * INCH), bars, 5 * KSI, fy=60 * KSI, spiral=True)
    assert section.axial_limit / KIP == pytest.approx(1212.3, rel=2e-3)
    axial, moment = np.array([(984.5, 208.16), (642.2, 281.43), (389.2, 305.8), (26.6, 295.31), (0, 288.09)]).T
    assert section.curve().design_moment(axial * KIP) / KIP_FT == pytest.approx(moment, rel=2e-3)
    assert section.strength(axial * KIP, moment * KIP_FT).utilization == pytest.approx(1, rel=2e-3)


@pytest.mark.parametrize(
    ("code", "system", "most"),
    [("aci318-19", "us", 100 * KSI), ("aci318-19", "si", 690 * MPA), ("aci318-08", "us", 80 * KSI)],
)
def test_yield_strength_counts_only_up_to_the_codes_limit_but_fully_in_mpr(code, system, most):
    area, fy, fc, width, d = 400 * MM**2, 900 * MPA, 35 * MPA, 0.3, 0.55
    bars = [Bar.of_area(area, 0, -0.25)]
    section = solver.section(Calc(Basis(code, system=system)), outlines.rectangle(width, 0.6), bars, fc, fy=fy)
    for probable, tension in ((False, area * most), (True, area * 1.25 * fy)):
        moment = tension * (d - tension / (0.85 * fc * width) / 2)
        assert section.curve(probable=probable).nominal_moment(0) == pytest.approx(moment, rel=1e-3)
    assert section.yield_force == pytest.approx(area * most)


def test_wight_beams():
    # Examples 4-1M and 4-4, as others quote them.
    single = solver.section(
        SI, outlines.rectangle(0.25, 0.565), [Bar.of_area(1530 * MM**2, 0, -0.2175)], 20e6, fy=420e6
    )
    assert single.curve().nominal_moment(0) == pytest.approx(273e3, rel=2e-3)
    bars = inch_bars(1.0, [(0, -6.8)] * 6 + [(0, 7.5)] * 3)
    double = solver.section(US, outlines.rectangle(12 * INCH, 20 * INCH), bars, 4 * KSI, fy=60 * KSI)
    # 428 kip-ft is printed. Without rounding, 34.68 c² − 109.2 c − 652.5 = 0 gives c = 6.189 in., so that
    # Mn = 214.6 × (16.8 − 2.630) + 145.4 × 14.3 = 5120 kip-in.
    assert double.curve().nominal_moment(0) / KIP_FT == pytest.approx(5120 / 12, rel=2e-4)


def test_probable_strength_by_hand():
    # T = 1.25 × 420 × 1500 = 787.5 kN; a = 787500 / (0.85 × 30 × 300) = 102.94 mm; Mpr = 787.5 (0.54 − 0.05147)
    section = solver.section(SI, outlines.rectangle(0.3, 0.6), [Bar.of_area(1500 * MM**2, 0, -0.24)], 30e6, fy=420e6)
    assert section.curve(probable=True).nominal_moment(0) == pytest.approx(384.72e3, rel=1e-4)


def test_the_greatest_moment_may_lie_within_the_range():
    curve = tied_column().curve()
    moment, axial = curve.greatest_moment(0, 957.4 * KIP)
    assert (moment / KIP_FT, axial / KIP) == pytest.approx((385.81, 416.8), rel=5e-3)
    assert curve.least_moment(0, 957.4 * KIP)[0] / KIP_FT == pytest.approx(237.73, rel=2e-3)


def test_axial_force_alone_and_loads_that_are_not_known():
    section = tied_column()
    ratios = section.strength(np.array([-0.9 * 8 * 60, 0.65 * 0.8 * 1534, 0, np.nan]) * KIP, 0.0).utilization
    assert ratios[:3] == pytest.approx([1, 1, 0], abs=1e-3)
    assert np.isnan(ratios[3])
    assert np.isnan(section.strength(1e5, 1e3, np.nan).utilization)
    assert section.curve().design_moment(np.array([-500, 800]) * KIP).tolist() == [0, 0]


def test_a_section_without_bars_takes_no_tension():
    section = solver.section(SI, outlines.rectangle(0.4, 0.4), [], 30e6)
    assert section.strength([-1e4, 1e6], [0, 0.21e6]).utilization.min() > 100
    # e = 0.1 m leaves a block 0.2 m deep: Pn = 0.85 × 30 × 400 × 200 = 2040 kN.
    assert section.strength(2040e3, 204e3).nominal_ratio == pytest.approx(1, rel=2e-3)


def random_section(seed):
    """In millimetres: (outline, bars as (area, x, y), f'c, fy)."""
    random = np.random.default_rng(seed)
    width, depth = random.uniform(300, 700), random.uniform(450, 900)
    if seed % 4 == 0:
        outline, turns = outlines.Circle(depth * MM), np.arange(7) * math.tau / 7 + random.uniform(0, 1)
        places = np.stack([np.cos(turns), np.sin(turns)], axis=1) * (depth / 2 - 60)
    else:
        web = width * MM, depth * MM
        x, y, toe = web[0] / 2, web[1] / 2, 1.8 * web[0]
        ell = outlines.polygon([(-x, -y), (x, -y), (x, y - 0.2), (toe, y - 0.2), (toe, y), (-x, y)])
        outline = (outlines.rectangle(*web), outlines.flanged(*web, 2.5 * web[0], 0.13), ell)[seed % 4 - 1]
        grid = np.array([(x, y) for x in (-1, 0, 1) for y in (-1, 0, 1) if x or y]) * (width / 2 - 60, depth / 2 - 60)
        places = grid + random.uniform(-12, 12, grid.shape)
    bars = [(random.choice([201, 314, 491, 804]), x, y) for x, y in places]
    return outline, bars, random.uniform(22, 60), random.choice([280, 420, 550])


def oracle(outline, bars, fc, fy):
    from concreteproperties import Concrete, ConcreteSection, SteelBar, add_bar
    from concreteproperties import stress_strain_profile as profiles
    from sectionproperties.pre.geometry import Geometry
    from sectionproperties.pre.library import circular_section_by_area
    from shapely import Polygon

    beta = 0.65 if fc >= 55 else min(0.85, 0.85 - 0.05 * (fc - 28) / 7)
    block = profiles.RectangularStressBlock(fc, 0.85, beta, 0.003)
    concrete = Concrete("concrete", 0, profiles.ConcreteLinear(30e3), "grey", block, 0)
    steel = SteelBar("steel", 0, profiles.SteelElasticPlastic(fy, 200e3, 10.0), "black")
    if isinstance(outline, outlines.Circle):
        geometry = circular_section_by_area(outline.area / MM**2, 48, concrete)
    else:
        geometry = Geometry(Polygon(np.array(outline.rings[0]) / MM), concrete)
    for area, x, y in bars:
        geometry = add_bar(geometry, area, steel, x, y, n=8)
    return ConcreteSection(geometry, moment_centroid=tuple(outline.centroid / MM))


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("seed", range(4))
def test_random_sections_agree_with_concreteproperties(seed):
    pytest.importorskip("concreteproperties")
    outline, bars, fc, fy = random_section(seed)
    placed = [Bar.of_area(area * MM**2, x * MM, y * MM) for area, x, y in bars]
    section, other = solver.section(SI, outline, placed, fc * MPA, fy=fy * MPA), oracle(outline, bars, fc, fy)
    for angle, share in ((0.0, 0.0), (math.pi, 0.3), (math.pi / 2, -0.02), (0.6 + seed, 0.15)):
        axial = share * section.squash_load
        found = other.ultimate_bending_capacity(theta=math.remainder(-angle, math.tau), n=axial)
        depthwise, widthwise = found.m_x * MM, found.m_y * MM
        moment = depthwise * math.cos(angle) + widthwise * math.sin(angle)
        assert section.curve(angle).nominal_moment(axial) == pytest.approx(moment, rel=2e-3)
        # Table 21.2.2, with εt from the other library's neutral axis: k_u is c over the depth of the farthest bar.
        phi = np.clip(0.65 + 0.25 * (0.003 * (1 / found.k_u - 1) - fy / 200e3) / 0.003, 0.65, 0.9)
        strength = section.strength(axial, depthwise, widthwise)
        assert (strength.nominal_ratio, strength.utilization) == pytest.approx((1, 1 / phi), rel=2e-3)


def wall(seed):
    """Straight, an L or a T, with two light curtains."""
    random = np.random.default_rng(seed)
    toe, length, thick = random.uniform(1, 2), random.uniform(2, 5), random.uniform(0.2, 0.35)
    left, right = ((0, thick), (0, toe), (thick - toe, toe))[seed % 3]
    corners = [(left, 0), (right, 0), (right, thick), (thick, thick), (thick, length), (0, length), (0, thick)]
    outline = outlines.polygon([*corners, (left, thick)] if seed % 3 else [(0, 0), (thick, 0), *corners[4:6]])
    places = [(x, y) for x in (0.05, thick - 0.05) for y in np.arange(0.4, length - 0.05, 0.4)]
    places += [(x, y) for x in np.arange(left + 0.05, right - 0.04, 0.4) for y in (0.05, thick - 0.05)]
    return solver.section(SI, outline, [Bar.of_area(113e-6, *at) for at in places], 35e6, fy=420e6)


def column(seed):
    outline, bars, fc, fy = random_section(seed)
    placed = [Bar.of_area(area * MM**2, x * MM, y * MM) for area, x, y in bars]
    return solver.section(SI, outline, placed, fc * MPA, fy=fy * MPA)


SHAPES = pytest.mark.parametrize(("make", "seed"), [(column, n) for n in range(4, 8)] + [(wall, n) for n in range(3)])


def design_states(section, seed, count=150):
    """Loads (P, Md, Mw) that are φ times the forces of a chosen neutral axis, a third of them at or near a ridge."""
    random = np.random.default_rng(seed)
    turns = random.uniform(0, math.tau, count)
    turns[::3] = random.integers(4, size=count // 3) * math.pi / 2 + random.choice([0, 0.003, -0.02], count // 3)
    crushing = Crushing(section.outline, section.bars, section.materials)
    forces, strain, _ = crushing.states(np.exp(1j * turns), random.uniform(0.08, 1.0, count) ** 2)
    loads = section.phi(strain) * forces[[0, 2, 1]]
    return loads[:, loads[0] < section.axial_limit]


@SHAPES
def test_a_load_at_the_design_strength_has_a_utilization_of_one(make, seed):
    section = make(seed)
    found = section.strength(*design_states(section, seed)).utilization
    assert found.min() > 0.999
    # Where a flanged section's surface folds, a weaker state may lie on the same ray.
    assert (found > 1.001).mean() <= (0.01 if len(section.outline.points[0]) in (6, 8) else 0)


@SHAPES
def test_the_load_that_governs_is_not_screened_out(make, seed):
    section = make(seed)
    loads = design_states(section, seed, 30)
    for row in range(0, loads.shape[1], 3):
        raised = loads * np.where(np.arange(loads.shape[1]) == row, 1.003, 1.0)
        found = section.governing(*raised)
        assert (found.row, found.strength.utilization) == (row, pytest.approx(1.003, rel=1e-3))


def test_the_governing_load_may_be_the_heaviest_or_an_unknown_one():
    section, none = tied_column(), np.zeros(3)
    assert section.governing(np.array([100, 700, -300]) * KIP, none, none)[:2] == (1, True)
    row, _, strength = section.governing(np.array([100, 700, 0]) * KIP, np.array([0, 0, np.nan]), none)
    assert (row, np.isnan(strength.utilization)) == (2, True)
    assert section.governing(none, none, none)[:2] == (0, True)


def test_turning_a_wall_with_its_loads_changes_no_ratio():
    places = [(x, y) for x in (-0.08, 0.08) for y in np.linspace(-2.95, 2.95, 30)]
    loads = np.random.default_rng(1).normal(size=(3, 200)) * [[3e6], [6e6], [1e5]]
    ratios = []
    for turn in (0.0, 0.5):
        spin = np.array([[math.cos(turn), -math.sin(turn)], [math.sin(turn), math.cos(turn)]])
        outline = outlines.polygon(tuple(spin @ corner) for corner in outlines.rectangle(0.25, 6).rings[0])
        section = solver.section(SI, outline, [Bar.of_area(113e-6, *spin @ at) for at in places], 30e6, fy=420e6)
        widthwise, depthwise = spin @ loads[[2, 1]]
        ratios.append(section.strength(loads[0], depthwise, widthwise).utilization)
    assert ratios[1] == pytest.approx(ratios[0], rel=1e-3)
