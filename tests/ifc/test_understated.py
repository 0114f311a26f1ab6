"""Steep bars, undrawn bars and weak slabs, which would flatter a joint. The beam runs from x = 0.2 to 4.8."""

import math

import pytest
from ifc.making import block, model_of, notices, of_role, portal
from pytest import approx
from support import write

import jointwise
from jointwise.adapters.ifc.bar_counts import count_in_name
from jointwise.model.vocabulary import detailing as keys
from jointwise.model.vocabulary.sections import BOTTOM, FC, TOP

AREA = math.pi * 0.02**2 / 4
PAIR = [(0, -0.1, 0), (0, 0.1, 0)]


def reinforced(**of_beam):
    maker = portal(**of_beam)
    for z in (2.95, 2.55):
        maker.bars("Bar", 0.02, [[(-0.15, 0, z), (5.15, 0, z)]], PAIR)
    return maker


def read(maker, folder, project=""):
    model = model_of(maker, folder, project)
    return [section.facts for section in of_role(model, "beam")[0].sections], model


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("run", [0.4, 0.3])
def test_a_bar_that_slopes_at_the_face_counts_by_its_component(tmp_path, run, order):
    maker = reinforced()
    left = [(-0.15, 0, 2.95), (0.15, 0, 2.95), (0.15 + run, 0, 2.55)]
    maker.bars("Bent", 0.02, [[*left, *((5 - x, y, z) for x, y, z in reversed(left))][::order]])
    facts, model = read(maker, tmp_path)
    for end in (facts[0], facts[-1]):
        assert end[TOP].area == approx((2 + run / math.hypot(run, 0.4)) * AREA)
        assert end[BOTTOM].area == approx(2 * AREA)
    assert "slope over 30°" in notices(model, "assumed")


@pytest.mark.parametrize(
    ("path", "ending"),
    [
        ([(-0.14, 0, 2.6), (-0.14, 0, 2.95), (0.15, 0, 2.95), (0.55, 0, 2.55), (2, 0, 2.55)], "hooked-in"),
        ([(0.0, 0, 2.98), (0.45, 0, 2.53)], "straight"),
    ],
)
def test_a_slope_is_no_hook(tmp_path, path, ending):
    maker = portal()
    maker.bars("Bent", 0.012, [path])
    assert read(maker, tmp_path)[0][0][keys.BAR_ENDS] == ending


@pytest.mark.parametrize(
    ("path", "added"),
    [
        ([(0.0, -0.1, 2.96), (0.42, -0.1, 2.54), (0.42, 0.1, 2.54), (0.0, 0.1, 2.96)], 0),
        ([(-2, 0, 2.95), (0.15, 0, 2.95), (0.35, 0, 2.75)], 0),
        ([(-0.5, -0.75, 2.9), (1.0, 0.75, 2.9)], 0),
        ([(2, 0, 2.95), (0.1, 0, 2.95), (0.25, 0, 2.8)], 1),
        ([(2, 0, 2.95), (0.25, 0, 2.95), (0.0, 0, 2.7)], 1),
    ],
    ids=["inclined stirrup", "tail from beyond", "skew bar", "135° hook", "level within 150 mm"],
)
def test_stirrups_tails_and_passing_bars_add_nothing(tmp_path, path, added):
    maker = reinforced()
    maker.bars("Other", 0.02, [path])
    face = read(maker, tmp_path)[0][0]
    assert (face[TOP].area, face[BOTTOM].area) == approx(((2 + added) * AREA, 2 * AREA))


def state_count(maker, bar, form, count):
    if form == "quantity":
        quantity = maker.new("IfcQuantityCount", "Count", None, None, count)
        definition = maker.root("IfcElementQuantity", Quantities=[quantity])
    else:
        value = maker.new("IfcLabel", str(count)) if form == "Count" else maker.new("IfcInteger", count)
        definition = maker.root(
            "IfcPropertySet", HasProperties=[maker.new("IfcPropertySingleValue", form, None, value)]
        )
    maker.root("IfcRelDefinesByProperties", RelatedObjects=[bar], RelatingPropertyDefinition=definition)


@pytest.mark.parametrize("form", ["quantity", "Count", "Number of bars"])
@pytest.mark.parametrize("drawn", [1, 2])
def test_a_count_beyond_the_drawn_bars_leaves_the_steel_unknown(tmp_path, form, drawn):
    maker = reinforced()
    state_count(maker, maker.bars("Set", 0.02, [[(-0.15, 0, 2.9), (5.15, 0, 2.9)]], PAIR[:drawn]), form, 2)
    facts, model = read(maker, tmp_path)
    assert (facts[0][TOP].count if TOP in facts[0] else None) == (4 if drawn == 2 else None)
    assert ("1 drawn of 2" in notices(model, "unread")) == (drawn == 1)


@pytest.mark.parametrize(("serials", "is_whole"), [((123456, 123456), True), ((123456, 123457), False)])
def test_bars_exported_one_by_one_make_up_their_set(tmp_path, serials, is_whole):
    maker = reinforced()
    for number, (serial, place) in enumerate(zip(serials, PAIR, strict=True), 1):
        bar = maker.bars(f"Rebar Bar:{serial}: {number}", 0.02, [[(-0.15, 0, 2.9), (5.15, 0, 2.9)]], [place])
        state_count(maker, bar, "Quantity", 2)
    assert (TOP in read(maker, tmp_path)[0][0]) == is_whole


@pytest.mark.parametrize(
    ("name", "count"),
    [
        *(
            (name, 4)
            for name in ("4Ø20", "4 Ø 20", "Top 4-#8", "4 x T16", "N12 4ø20 L=530", "4-20M", "B1: 4D19", "4 #4 @ 6")
        ),
        *(
            (name, 0)
            for name in ("Ø20 at 200", "Pos. 12 Ø20", "N12 Ø10", "Bar 3 #8", "Rebar Bar:#8 : Shape 22", "6.3 CA-50")
        ),
    ],
)
def test_a_count_in_a_name(name, count):
    assert count_in_name(name) == count


@pytest.mark.parametrize(
    ("places", "is_whole"),
    [
        ([[(0, 0, 0)]], False),
        ([PAIR], True),
        ([PAIR[:1], PAIR[1:]], True),
        ([[(0, 0, 0)], [(0, 0, -0.3)]], False),
        ([[(0, 0, 0)], [(0, 6, 0)]], False),
    ],
    ids=["one drawn", "both drawn", "drawn one by one", "one top and one bottom", "one in each of two beams"],
)
def test_a_count_that_is_only_in_the_name_leaves_the_steel_unknown(tmp_path, places, is_whole):
    maker = reinforced()
    for copies in places:
        maker.bars("2Ø20", 0.02, [[(-0.15, 0, 2.9), (5.15, 0, 2.9)]], copies)
    facts, model = read(maker, tmp_path)
    assert (facts[0][TOP].count if TOP in facts[0] else None) == (4 if is_whole else None)
    assert ("1 drawn of 2" in notices(model, "unread")) != is_whole


@pytest.mark.parametrize(("bars", "is_whole"), [(1, True), (3, False), (1e6, True)])
def test_an_area_that_is_a_groups(tmp_path, bars, is_whole):
    maker = reinforced()
    (units,) = maker.file.by_type("IfcUnitAssignment")
    units.Units = [*units.Units, maker.new("IfcSIUnit", None, "AREAUNIT", "CENTI", "SQUARE_METRE")]
    maker.bars("Set", 0.02, [[(-0.15, 0, 2.9), (5.15, 0, 2.9)]], CrossSectionArea=3.14 * bars)
    assert (TOP in read(maker, tmp_path)[0][0]) == is_whole


def test_a_beam_that_takes_its_top_from_a_slab_of_the_default_strength_has_it_too(tmp_path):
    maker = portal(top=2.8, material="C40/50")
    block(maker, "IfcSlab", "Floor", (-1, -2, 2.8), (6, 2, 3))
    assert not any(FC in section for section in read(maker, tmp_path, '[defaults]\nfc = "20 MPa"')[0])


@pytest.mark.parametrize(
    ("low", "high", "material", "strengths"),
    [
        ((-1, -2, 2.8), (6, 2, 3), "C20/25", [20, 30, 30, 30, 20]),
        ((-1, 0.15, 2.8), (2, 2, 3), "C20/25", [20, 30, 30, 30, 30]),
        ((-1, -2, 2.8), (6, 2, 3), "C40/50", [30] * 5),
        ((-1, -2, 2.3), (6, 2, 2.5), "C20/25", [30] * 5),
    ],
    ids=["overlapping", "beside one end", "stronger", "underneath"],
)
def test_a_weaker_slab_at_a_joint_lowers_the_end_of_a_full_depth_beam(tmp_path, low, high, material, strengths):
    maker = portal(material="C30/37")
    block(maker, "IfcSlab", "Floor", low, high, material=material)
    assert [section[FC] / 1e6 for section in read(maker, tmp_path)[0]] == strengths


@pytest.mark.parametrize(("default", "used"), [(30, 20), (17, 17)])
def test_a_joint_has_the_lesser_of_the_slab_and_the_default(tmp_path, default, used):
    maker = reinforced(material="Concrete")
    block(maker, "IfcSlab", "Floor", (-1, -2, 2.8), (6, 2, 3), material="C20/25")
    project = tmp_path / "project.toml"
    project.write_text(f'units = "si"\n[defaults]\nfc = "{default} MPa"\nfy = "420 MPa"', encoding="utf-8")
    results = jointwise.check(maker.save(tmp_path / "model.ifc"), project=project, checks="joint.shear").results
    # Neither member continuous and not confined: φVn = 0.85 × 0.7 × √f'c × 400².
    assert list(results.capacity) == approx([0.85 * 0.7 * math.sqrt(used) * 160] * 2)


@pytest.mark.parametrize(
    ("given", "used"),
    [
        ('fc = "20 MPa"', 20),
        ('fc = "50 MPa"', 40),
        ('fc = "50 MPa"\n[sections.S200]\nfc = "25 MPa"', 25),
        ('floor_fc = "30 MPa"', 30),
        ("[sections.S200]\nprecast = true", 40),
        ("", None),
    ],
)
def test_a_slab_that_states_no_strength_has_the_projects_or_leaves_the_verdict_open(tmp_path, given, used):
    maker = reinforced(material="C40/50")
    maker.material("Concrete").Name = "C40/50"  # the columns'
    block(maker, "IfcSlab", "Floor", (-1, -2, 2.8), (6, 2, 3), material="Beton", ObjectType="S200")
    project = write(tmp_path, f'units = "si"\n[defaults]\nfy = "420 MPa"\n{given}')
    results = jointwise.check(maker.save(tmp_path / "model.ifc"), project=project, checks="joint.shear")
    assert list(results.results.capacity) == approx([0.85 * 0.7 * math.sqrt(used or 40) * 160] * 2)
    asked = results.notices.query("kind == 'unread' and text.str.contains('floor_fc')")
    assert ["[sections.S200]" in items for items in asked["items"]] == ([] if used else [True])


@pytest.mark.parametrize(
    ("given", "factor"),
    [
        ("", 0.75),
        ('[[joint]]\nselect = { id = "*" }\nfloor_fc = "40 MPa"', 0.75),
        ('[[joint]]\nselect = { id = "*" }\nlightweight = false', 1),
        ("precast = true", 1),
    ],
)
def test_a_slab_that_the_project_calls_lightweight_makes_its_joints_so(tmp_path, given, factor):
    maker = reinforced(material="C40/50")
    maker.material("Concrete").Name = "C40/50"  # the columns'
    block(maker, "IfcSlab", "Floor", (-1, -2, 2.8), (6, 2, 3), material="C40/50", ObjectType="S200")
    project = write(tmp_path, f'units = "si"\n[defaults]\nfy = "420 MPa"\n[sections.S200]\nlightweight = true\n{given}')
    results = jointwise.check(maker.save(tmp_path / "model.ifc"), project=project, checks="joint.shear").results
    assert list(results.capacity) == approx([0.85 * 0.7 * factor * math.sqrt(40) * 160] * 2)
