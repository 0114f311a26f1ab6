"""From segments to joints, on models built directly."""

import math
import random
from dataclasses import replace
from itertools import pairwise

import pytest
from joint_cases import ROOT_AREA, SPECIAL_VU
from pytest import approx
from support import governing, rows, write

from jointwise import InputError, Results
from jointwise.checks.joints.geometry import beam_name
from jointwise.model.bars import Bar
from jointwise.model.facts import Facts
from jointwise.model.geometry import between
from jointwise.model.project import Project
from jointwise.model.sections import beam_facts, column_facts
from jointwise.model.structure import Model, Node, Section, Segment, Source, role_of
from jointwise.model.vocabulary.sections import FC, FY
from jointwise.pipeline.building import Building
from jointwise.pipeline.finders.joints import joints_by_node
from jointwise.pipeline.run import check_model
from jointwise.pipeline.sources import gather

# The SI joint of joint_cases.
MATERIALS = Facts.of({FC: 25e6, FY: 400e6})
BARS = [Bar.of_area(500e-6, 0, y) for y in (0.24, 0.24, 0.24, 0.24, -0.24, -0.24)]
BEAM = Section("beam", beam_facts(0.45, 0.6, BARS).merged(MATERIALS))
COLUMN = Section("column", column_facts(0.6, 0.6).merged(MATERIALS))
ROUND = Section("column", column_facts(0.6, 0.6, circular=True).merged(MATERIALS))
CENTRE = (0, 0, 4)


def model(lines, *, column=COLUMN, place=lambda point: point, pieces=1, shuffle=None, planar=False):
    """Members from point to point. Points at z = 0 are supports."""
    nodes, segments = {}, []
    for start, end in lines:
        role = role_of(start, end)
        points = [between(start, end, step / pieces) for step in range(pieces + 1)]
        for pair in pairwise(points):
            pair = pair[::-1] if shuffle and role == "beam" and shuffle.random() < 0.5 else pair
            ids = tuple(nodes.setdefault(tuple(round(value, 6) for value in point), len(nodes)) for point in pair)
            along_x = tuple(a - b for a, b in zip(place((1, 0, 0)), place((0, 0, 0)), strict=True))
            section, depth = (column, along_x) if role == "column" else (BEAM, (0, 0, 1))
            segments.append(Segment(role, ids, *map(place, pair), (section,), Source(str(len(segments))), depth))
    if shuffle:
        shuffle.shuffle(segments)
    placed = {number: Node(place(point), support=point[2] == 0) for point, number in nodes.items()}
    return Model(placed, tuple(segments), system="si", planar=planar)


def frame(xs=(-6, 0, 6), ys=(-5, 0, 5), levels=(0, 4, 7)):
    floors = levels[1:]
    return (
        [((x, y, low), (x, y, high)) for x in xs for y in ys for low, high in pairwise(levels)]
        + [((a, y, z), (b, y, z)) for a, b in pairwise(xs) for y in ys for z in floors]
        + [((x, a, z), (x, b, z)) for a, b in pairwise(ys) for x in xs for z in floors]
    )


def checked(folder, built, text="", checks="joint.shear,joint.knee,joint.scope"):
    project = gather([write(folder, f'checks = "{checks}"\n{text}')], None, {}).project
    return Results(check_model(built, project))


def at_centre(results, direction="X", check="joint.shear"):
    joints = results.elements.query("kind == 'joint' and x == 0 and y == 0 and z == 4")
    return governing(results, check, joints.id.item(), direction)


@pytest.mark.parametrize("up", ["z", "y"])
@pytest.mark.parametrize("depth", [(1, 0, 0), (0, 1, 0), (-1, 0, 0), (0, -1, 0)])
def test_beams_are_named_by_the_sources_axes_however_the_column_is_turned(up, depth):
    built = model([((0, 0, 0), CENTRE), (CENTRE, (6, 0, 4)), (CENTRE, (0, 5, 4))])
    segments = (replace(built.segments[0], towards_depth=depth), *built.segments[1:])
    ((joint, _),) = joints_by_node(Building(replace(built, segments=segments, up=up), Project())).values()
    # With Y up, our +Y is the source's -Z.
    assert {beam.reach: beam_name(joint, beam) for beam in joint.beams} == {6: "+X", 5: "+Y" if up == "z" else "-Z"}


def test_equal_joints_are_equal_whatever_their_names_and_differ_in_any_other_part():
    found = joints_by_node(Building(model(frame(xs=(-12, -6, 0, 6, 12))), Project())).values()
    first, second = (each.joint for each in found if each.joint.identity.id in ("J-B2-L1", "J-C2-L1"))
    assert (first == second, hash(first) == hash(second)) == (True, True)
    offset = (replace(first.beams[0], offset=0.1), *first.beams[1:])
    changes = [{"beams": offset}, {"above": None}, {"below": replace(first.below, turn=1.0)}, {"facts": MATERIALS}]
    assert all(replace(first, **change) != second for change in changes)


def test_a_regular_frame(tmp_path):
    results = checked(tmp_path, model(frame()))
    assert "18 columns, 24 beams, 18 joints, 9 supports" in list(results.notices.text)
    row = at_centre(results)
    assert row.element == "J-B2-L1"
    assert (row.demand, row.capacity) == approx((SPECIAL_VU["si"], 0.85 * 1.7 * ROOT_AREA["si"]), rel=1e-4)
    assert len(set(rows(results, "joint.knee").element)) == 8


@pytest.mark.parametrize("column", [COLUMN, ROUND])
@pytest.mark.parametrize("seed", range(6))
def test_turning_mirroring_and_meshing_change_no_ratio(tmp_path, seed, column):
    chance = random.Random(seed)
    angle, mirror = chance.uniform(0, math.tau), chance.choice([1, -1])

    def place(point):
        turned = complex(point[0], point[1] * mirror) * complex(math.cos(angle), math.sin(angle))
        return (turned.real + 1e5, turned.imag - 300, point[2])

    def ratios(results):
        return sorted(results.results.fillna({"utilization": -1}).utilization.round(5))

    lines = [*frame(), ((6, 5, 4), (7.5, 6, 4))]
    changed = model(lines, column=column, place=place, pieces=chance.randint(1, 4), shuffle=chance)
    assert ratios(checked(tmp_path, changed)) == ratios(checked(tmp_path, model(lines, column=column)))


def test_a_skew_beam_gives_its_components(tmp_path):
    far = (6 * math.cos(math.radians(30)), 3, 4)
    results = checked(tmp_path, model([((0, 0, 0), CENTRE), (CENTRE, far), ((*far[:2], 0), far)]))
    assert at_centre(results, "X").demand == approx(1000 * math.cos(math.radians(30)))
    assert at_centre(results, "Y").demand == approx(500)


@pytest.mark.parametrize(("height", "gamma"), [(0.9, 1.0), (0.85, 0.7)])
def test_a_column_stub_gives_continuity_at_one_depth_and_never_column_shear(tmp_path, height, gamma):
    lines = [*frame(xs=(0, 6), ys=(0,), levels=(0, 4)), (CENTRE, (0, 0, 4 + height))]
    row = at_centre(checked(tmp_path, model(lines)))
    assert (row.demand, row.capacity) == approx((1000, 0.85 * gamma * ROOT_AREA["si"]))


@pytest.mark.parametrize(("length", "gamma"), [(0.9, 1.2), (0.85, 1.0)])
def test_a_cantilever_gives_continuity_at_one_beam_depth(tmp_path, length, gamma):
    row = at_centre(checked(tmp_path, model([*frame(xs=(0, 6), ys=(0,)), (CENTRE, (-length, 0, 4))])))
    assert row.capacity == approx(0.85 * gamma * ROOT_AREA["si"])


def test_a_landing_beam_across_the_sway_does_not_shorten_the_storey(tmp_path):
    lines = [line for line in frame() if line not in (((0, 0, 0), CENTRE), ((0, 5, 0), (0, 5, 4)))]
    lines += [((0, y, low), (0, y, low + 2)) for y in (0, 5) for low in (0, 2)] + [((0, 0, 2), (0, 5, 2))]
    results = checked(tmp_path, model(lines))
    assert at_centre(results, "X").demand == approx(SPECIAL_VU["si"], rel=1e-4)
    assert at_centre(results, "Y").demand == approx(1500 - 744.64 / 2.5, rel=1e-4)


def test_a_column_planted_on_a_beam_is_for_review(tmp_path):
    lines = [line for line in frame(ys=(0,)) if line != ((0, 0, 0), CENTRE)]
    results = checked(tmp_path, model(lines))
    assert at_centre(results).demand == approx(1500)
    assert "no column stands below" in at_centre(results, None, "joint.scope").note


def test_a_plane_frame_is_confined_only_if_the_project_says_so(tmp_path):
    plane = model(frame(ys=(0,)), planar=True)
    bare = checked(tmp_path, plane)
    assert at_centre(bare).capacity == approx(0.85 * 1.2 * ROOT_AREA["si"])
    assert "no transverse beams" in repr(bare)
    text = '[defaults]\ntransverse_beams = ["girder", "girder"]\n'
    text += '[sections.girder]\nwidth = "450 mm"\ndepth = "500 mm"\nfc = "25 MPa"'
    assert at_centre(checked(tmp_path, plane, text)).capacity == approx(0.85 * 1.7 * ROOT_AREA["si"])


def test_precedence_is_element_section_model_defaults(tmp_path):
    def roof_shear(text):
        return governing(checked(tmp_path, model(frame(ys=(0,))), text), "joint.shear", "J-B1-L2").demand

    defaults, section = '[defaults]\nfy = "500 MPa"\n', '[sections.beam]\nfy = "600 MPa"\n'
    assert roof_shear(defaults) == approx(1.25 * 3000 * 0.4)
    assert roof_shear(defaults + section) == approx(1.25 * 3000 * 0.6)
    own = '[[member]]\nselect = { level = "L2", kind = "beam" }\nfy = "300 MPa"\ntop = "2-25M"'
    assert roof_shear(defaults + section + own) == approx(1.25 * 2000 * 0.3)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('[sections.baem]\nfy = "500 MPa"', "no such section. Did you mean 'beam'"),
        ('[[joint]]\nid = "J-B2-L9"\nfc = "40 MPa"', "no joint of that id"),
        ('[[joint]]\nid = "J-B2-L1"\ncolumn_below = "column"', "is a joint of the model"),
        ('[[member]]\nselect = { level = ["L1", "L7"] }\nfy = "500 MPa"', "level 'L7' matches nothing"),
        ('[[member]]\nselect = { kind = "beam", section = "column" }\nfy = "500 MPa"', "nothing matches"),
        ('[[member]]\nfy = "500 MPa"', "needs an id or a select"),
    ],
)
def test_an_entry_that_would_change_nothing_is_an_error(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        checked(tmp_path, model(frame()), text)


@pytest.mark.parametrize(("step", "staggered"), [(0.1, False), (0.4, True)])
def test_beams_a_little_apart_are_one_joint(tmp_path, step, staggered):
    high = (0, 0, 4 + step)
    lines = [((0, 0, 0), CENTRE), (CENTRE, high), ((-6, 0, 0), (-6, 0, 4)), ((-6, 0, 4), CENTRE)]
    lines += [((6, 0, 0), (6, 0, 4 + step)), (high, (6, 0, 4 + step))]
    results = checked(tmp_path, model(lines))
    assert "3 columns, 2 beams, 3 joints, 3 supports" in list(results.notices.text)
    assert governing(results, "joint.shear").demand == approx(1500)
    assert len(rows(results, "joint.scope")) == staggered


def with_sections(built, section, where):
    segments = tuple(replace(each, sections=(section,)) if where(each) else each for each in built.segments)
    return replace(built, segments=segments)


def test_pieces_within_the_joint_do_not_stand_for_the_member(tmp_path):
    lines = [((0, 0, 0), (0, 0, 3.6)), ((0, 0, 3.6), CENTRE), (CENTRE, (0.25, 0, 4)), ((0.25, 0, 4), (6, 0, 4))]
    built = model([*lines, ((6, 0, 0), (6, 0, 4))])
    rigid = Section("rigid", column_facts(1.2, 1.2).merged(MATERIALS))
    light = Section("light", beam_facts(0.45, 0.6, BARS[3:5]).merged(MATERIALS))
    built = with_sections(built, rigid, lambda each: each.role == "column" and each.length < 1)
    built = with_sections(built, light, lambda each: each.role == "beam" and each.length < 1)
    row = at_centre(checked(tmp_path, built))
    assert (row.demand, row.capacity) == approx((1000, 0.85 * 0.7 * ROOT_AREA["si"]))


def test_a_pinned_column_gives_no_column_shear_or_continuity(tmp_path):
    built = model(frame(ys=(0,)))
    pinned = (replace(each, bears=(each.start == CENTRE and each.role == "column", False)) for each in built.segments)
    row = at_centre(checked(tmp_path, replace(built, segments=tuple(pinned))))
    assert (row.demand, row.capacity) == approx((1500, 0.85 * 1.0 * ROOT_AREA["si"]))


@pytest.mark.parametrize(("width", "depth", "warns"), [(700, 400, False), (400, 700, True), (1200, 900, True)])
def test_sizes_that_contradict_the_elastic_properties(tmp_path, width, depth, warns):
    built = model(frame(ys=(0,)), column=Section("elastic", MATERIALS, guess=(0.7, 0.4)))
    results = checked(tmp_path, built, f'[sections.elastic]\nwidth = "{width} mm"\ndepth = "{depth} mm"')
    assert ("disagree with the elastic" in repr(results)) == warns
