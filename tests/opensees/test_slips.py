"""Slips in a model that must not go unsaid, and their sound look-alikes that must."""

import pytest
from opensees_models import COLUMNS, PLANE, PORTAL, model_of, notices, recorded, segment

import jointwise
from jointwise.adapters.opensees.saved_runs import save
from jointwise.model.vocabulary.sections import FC, FY

# Two 3D columns, whose local y is -Y. Transformation 2 has a beam's local z up, and 3 its local y.
SPACE = """
from openseespy.opensees import *
model("basic", "-ndm", 3)
uniaxialMaterial("Concrete01", 1, -30e3, -0.002, -6e3, -0.006); uniaxialMaterial("Steel01", 2, 420e3, 200e6, 0.01)
geomTransf("Linear", 1, 1, 0, 0); geomTransf("Linear", 2, 0, 0, 1); geomTransf("Linear", 3, 0, -1, 0)
node(1, 0, 0, 0); node(2, 6, 0, 0); node(3, 0, 0, 3.5); node(4, 6, 0, 3.5); fixZ(0.0, 1, 1, 1, 1, 1, 1)

def elastic(tag, i, j, turn, *options, y=0.7, z=0.4):
    element("elasticBeamColumn", tag, i, j, y * z, 25e6, 1e7, 0.01, y * z**3 / 12, z * y**3 / 12, turn, *options)

def fibres(y, z, top, bottom, skin=0):
    section("Fiber", 1, "-GJ", 1e6); patch("rect", 1, 4, 4, -y / 2, -z / 2, y / 2, z / 2)
    y, z = y / 2 - 0.06, z / 2 - 0.06
    layer("straight", 2, top, 5e-4, y, -z, y, z); layer("straight", 2, bottom, 5e-4, -y, -z, -y, z)
    if skin:
        fiber(0, z, skin, 2); fiber(0, -z, skin, 2)
    beamIntegration("Lobatto", 1, 1, 3)

elastic(1, 1, 3, 1); elastic(2, 2, 4, 1)
"""


@pytest.mark.parametrize(
    ("section", "turn", "on_its_side"),
    [
        ("0.6, 0.4, 4, 3", 2, True),
        ("0.6, 0.3, 3, 3, 1e-4", 2, True),
        ("0.5, 0.5, 4, 2", 2, True),
        ("0.6, 0.4, 4, 3", 3, False),
        ("0.9, 0.3, 2, 2, 5e-4", 3, False),
        ("0.3, 0.9, 6, 4", 3, False),
        ("0.4, 0.8, 3, 3, 5e-4", 3, False),
    ],
)
def test_a_beam_on_its_side(section, turn, on_its_side):
    model = model_of(SPACE, f'fibres({section}); element("forceBeamColumn", 3, 3, 4, {turn}, 1)', units="kN-m")
    assert ("on their side" in notices(model, "warning")) == on_its_side


def test_a_flat_2d_beam_with_its_bars_on_one_line_is_not_on_its_side():
    flat = """
        section("Fiber", 3); patch("rect", 1, 4, 1, -0.15, -0.4, 0.15, 0.4); beamIntegration("Lobatto", 3, 3, 3)
        fiber(0.1, 0, 2e-3, 2); fiber(-0.1, 0, 2e-3, 2); element("forceBeamColumn", 3, 3, 4, 1, 3)
    """
    assert "on their side" not in notices(model_of(COLUMNS, flat), "warning")


@pytest.mark.parametrize(
    ("beam", "missed"),
    [
        ("node(5, 5.99, 3.5); elastic(3, 3, 5)", True),
        ("node(5, 5.75, 3.5); elastic(3, 3, 5)", True),
        ("node(5, 6, 3.6); elastic(3, 3, 5)", True),
        ("node(5, 6, 2); elastic(3, 3, 5)", True),
        ("node(5, 12, 3.5); elastic(3, 3, 5)", True),
        ("node(5, 6, 3.5); node(6, 12, 3.5); elastic(3, 3, 5); elastic(4, 5, 6)", True),
        ("node(5, 5.6, 3.5); elastic(3, 3, 5)", False),
        ("node(5, 0, 7); node(6, 12, 7); elastic(4, 3, 5); elastic(3, 5, 6)", False),
    ],
    ids=["typo", "at the face", "above", "on the shaft", "over", "through", "cantilever", "a storey higher"],
)
def test_a_beam_that_is_not_joined_to_the_column_it_meets(beam, missed):
    assert ("element 3 (column 2)" in notices(model_of(COLUMNS, beam), "unread")) == missed


@pytest.mark.parametrize(("y", "missed"), [(0.25, True), (0.35, False)])
def test_a_column_of_unknown_size_reaches_300_mm(y, missed):
    model = model_of(SPACE, f"node(5, 6, {y}, 3.5); elastic(3, 3, 5, 3)", units="kN-m")
    assert bool(notices(model, "unread")) == missed


def test_a_beam_that_ends_on_a_girder_inside_the_column_is_reported():
    girder = "fibres(0.6, 0.4, 4, 3); node(5, 0.2, 0, 3.5); node(6, 0.2, 4, 3.5); elastic(5, 5, 6, 2)"
    pieces = 'element("forceBeamColumn", 3, 3, 5, 3, 1); element("forceBeamColumn", 4, 5, 4, 3, 1)'
    assert notices(model_of(SPACE, girder, pieces, units="kN-m"), "unread").endswith(": element 5 (column 1)")


def test_a_fine_mesh_is_no_clash():
    meshed = """
        for k in range(61): node(100 + k, 0.1 * k, 3.5)
        for k in range(60): element("dispBeamColumn", 100 + k, *(100 + k, 101 + k)[:: (-1) ** k], 1, 1)
        for base, top, x in ((200, 100, 0), (300, 160, 6)):
            for k in range(35): node(base + k, x, 0.1 * k)
            for k in range(35): element("dispBeamColumn", base + k, base + k, base + k + 1 if k < 34 else top, 1, 1)
            fix(base, 1, 1, 1)
    """
    model = model_of(PLANE, meshed)
    assert not notices(model, "unread") and "on top of" not in notices(model, "warning")


@pytest.mark.parametrize(
    ("twin", "pair"),
    [
        ("elastic(4, 3, 4)", "3 and 4"),
        ("elastic(4, 4, 3)", "3 and 4"),
        ("node(5, 3, 3.5); elastic(4, 3, 5); elastic(5, 4, 5)", "3 and 5"),
        ("elastic(4, 3, 1)", "1 and 4"),
    ],
)
def test_members_on_top_of_one_another(twin, pair):
    assert f"elements {pair}" in notices(model_of(PORTAL, twin), "warning")


def test_beams_side_by_side_are_not_twins():
    pair = """
        for tag, y in ((4, 0.2), (5, -0.2)):
            geomTransf("Linear", tag, 0, -1, 0, "-jntOffset", 0, y, 0, 0, y, 0); elastic(tag, 3, 4, tag)
    """
    assert "on top of" not in notices(model_of(SPACE, pair, units="kN-m"), "warning")


@pytest.mark.parametrize(
    ("column", "pinned"),
    [
        ('elastic(4, 3, 6, 1, "-releasey", 1)', True),
        ('elastic(4, 6, 3, 1, "-releasey", 2)', True),
        ("equalDOF(3, 5, 1, 2, 3, 4, 6); elastic(4, 5, 6, 1)", True),
        ("equalDOF(3, 5, 1, 2, 3, 4, 5, 6); elastic(4, 5, 6, 1)", False),
        # The frame is in the X-Z plane, so only turning about Y matters.
        ("equalDOF(3, 5, 1, 3, 5); elastic(4, 5, 6, 1)", False),
    ],
)
def test_a_column_pinned_in_the_plane_of_its_beams(column, pinned):
    model = model_of(SPACE, "elastic(3, 3, 4, 3); node(5, 0, 0, 3.5); node(6, 0, 0, 7)", column, units="kN-m")
    assert [segment(model, tag).bears for tag in (4, 1, 3)] == [(pinned, False), (False, False), (False, False)]


def test_a_column_pinned_in_2d():
    model = model_of(PORTAL, "node(5, 0, 3.5); node(6, 0, 7); equalDOF(3, 5, 1, 2); elastic(4, 5, 6)")
    assert [segment(model, tag).bears for tag in (4, 1)] == [(True, False), (False, False)]


@pytest.mark.parametrize(
    ("beam", "bears"),
    [
        ('elastic(3, 3, 4, 3, "-releasez", 3)', (True, True)),
        ('elastic(3, 3, 4, 3, "-release", 3)', (False, False)),
        ('elastic(3, 3, 4, 3, "-releasez", 5)', (False, False)),
        ('fibres(0.6, 0.4, 4, 3); element("forceBeamColumn", 3, 3, 4, 3, 1, "-releasez", 3)', (False, False)),
    ],
)
def test_a_release_that_opensees_ignores_takes_no_beam_from_its_joint(beam, bears):
    model = model_of(SPACE, beam, units="kN-m")
    assert segment(model, 3).bears == bears
    assert ("release flags" in notices(model, "warning")) == (not any(bears))


def test_a_link_turns_about_its_own_axes():
    # Along Y, its direction 4 is a turn about Y, which is the beam's bending.
    link = """
        node(5, 0, 0.1, 3.5); elastic(3, 5, 4, 3); uniaxialMaterial("Elastic", 3, 1e9)
        element("twoNodeLink", 9, 3, 5, "-mat", 3, 3, 3, 3, "-dir", 1, 2, 3, %d)
    """
    assert [segment(model_of(SPACE, link % way, units="kN-m"), 3).bears[0] for way in (4, 5)] == [False, True]


def test_guessed_sizes_lie_along_the_section_axes():
    model = model_of(SPACE, "elastic(3, 3, 4, 2, y=0.3, z=0.6)", units="kN-m")
    column = segment(model, 1)
    assert column.sections[0].guess == pytest.approx((0.4, 0.7)) and column.axes[1] == pytest.approx((0, -1, 0))
    assert segment(model, 3).sections[0].guess == pytest.approx((0.3, 0.6))
    products = """
        for tag, value in ((3, 0.18), (4, 0.3 * 0.6**3 / 12), (5, 0.6 * 0.3**3 / 12)):
            uniaxialMaterial("Elastic", tag, 25e6 * value)
        section("Aggregator", 1, 3, "P", 4, "Mz", 5, "My", 3, "T"); beamIntegration("Lobatto", 1, 1, 3)
        element("forceBeamColumn", 3, 3, 4, 3, 1)
    """
    assert segment(model_of(SPACE, products, units="kN-m"), 3).sections[0].guess == pytest.approx((0.3, 0.6))


@pytest.mark.parametrize(
    "change",
    [
        "setParameter('-val', 300e3, '-ele', 3, 'fy')",
        "setParameter('-val', 300e3, '-eleRange', 3, 9, 'Fy')",
        "parameter(1, 'element', 3, 'section', '1', 'sigmaY'); updateParameter(1, 300e3)",
        "parameter(1); addToParameter(1, 'element', 3, 'fy'); updateParameter(1, 300e3)",
    ],
)
def test_a_yield_stress_that_is_changed_later_is_unknown(change):
    model = model_of(PORTAL, change)
    beam, column = (segment(model, tag).sections[0].facts for tag in (3, 1))
    assert (FY in beam, beam[FC], column[FY]) == (False, 30e6, 420e6)
    assert "give fy in the project file: element 3" in notices(model, "warning")


def test_a_changed_concrete_strength_is_asked_for_from_a_saved_run_too(tmp_path):
    save(recorded(PORTAL, "setParameter('-val', -15e3, '-ele', 1, 'fc')"), tmp_path / "run.jwrun")
    results = jointwise.check(tmp_path / "run.jwrun", checks="joint.shear").results
    assert set(results.status) == {"incomplete"}
    assert all("fc in [sections.1]" in note for note in results.note)


def test_a_parameter_that_is_never_updated_changes_nothing():
    model = model_of(PORTAL, "parameter(1, 'element', 3, 'fy')")
    assert (segment(model, 3).sections[0].facts[FY], notices(model, "warning").count("parameter")) == (420e6, 0)


def test_any_other_changed_parameter_is_pointed_out():
    model = model_of(PORTAL, "setParameter('-val', 150e6, '-ele', 3, 'E')")
    assert segment(model, 3).sections[0].facts[FY] == 420e6
    assert "parameter 'E' of these, which is not read" in notices(model, "warning")
