"""Joint detailing, the strong-column rule and floors of weaker concrete, against hand calculations."""

import math
from dataclasses import replace

import pytest
from frame_cases import EXTERIOR, INTERIOR, check_frame, frame, project_text
from support import check_text, governing, rows, shared_file

import jointwise
from jointwise.model.structure import Node

FOUR = '{ east = "beam", west = "beam", north = "beam", south = "beam" }'


def joint(folder, check, *, beams=FOUR, loads='"2000 kN"', above=True, keys="", more="", system="si", **changes):
    entry = f'[[joint]]\nid = "J"\ncolumn_below = "column"\nbeams = {beams}\n{keys}\n'
    entry += f"Pu_below = {loads}\n" * bool(loads)
    entry += ('column_above = "column"\n' + f"Pu_above = {loads}\n" * bool(loads)) * above
    return check_text(folder, project_text(system, checks=[check], more=entry + more, **changes))


def result(folder, check, direction=None, **changes):
    return governing(joint(folder, check, **changes), check, direction=direction)


def test_the_acceptance_case():
    results = jointwise.check(shared_file("cases/joints-si.toml"))
    expected = {"joint.strong-column": (0.5584, 0.3812), "joint.confinement": (0.4826, 0.9651)}
    for check, ratios in expected.items():
        found = [governing(results, check, name)["utilization"] for name in ("interior", "corner")]
        assert found == pytest.approx(ratios, rel=2e-3)


def test_the_lowest_column_strength_over_the_range(tmp_path):
    # concreteproperties gives this column 618.1, 980.8 and 1156.3 kN-m at 0, 2000 and 5000 kN.
    for loads, moment in (('"5000 kN"', 1156.3), ('["5000 kN", "0 kN", "2000 kN"]', 618.1)):
        assert result(tmp_path, "joint.strong-column", loads=loads)["capacity"] == pytest.approx(2 * moment, rel=2e-3)
    assert result(tmp_path, "joint.strong-column", loads='["2000 kN", "12000 kN"]')["status"] == "fail"
    assert result(tmp_path, "joint.strong-column", loads=None)["note"] == "needs Pu_below, Pu_above in [[joint]]"


def test_slab_bars_add_to_the_beams_and_a_flange_must_declare_them(tmp_path):
    flange = {"flange_width": "1500 mm", "flange_thickness": "130 mm"}
    assert "slab_bars" in result(tmp_path, "joint.strong-column", beam=flange)["note"]
    bare, slab = (
        result(tmp_path, "joint.strong-column", beams='{ east = "beam" }', beam=flange | {"slab_bars": bars})["demand"]
        for bars in ("none", "6 d12")
    )
    # 285 kN more in tension, on an arm of about 0.52 m to the bars and concrete in compression.
    assert slab - bare == pytest.approx(1.2 * 285 * 0.52, rel=0.02)


@pytest.mark.parametrize(
    ("code", "above", "loads", "status"),
    [
        ("aci318-19", False, "1200", "pass"),
        ("aci318-19", False, "1300", "fail"),
        ("aci318-19", True, "1200", "fail"),
        ("aci349-13", True, "1200", "pass"),
        ("aci349-13", True, "1300", "fail"),
    ],
)
def test_the_waiver_for_light_loads(tmp_path, code, above, loads, status):
    strong = {"top": "8 d32", "bottom": "6 d32"}  # Ag f'c / 10 = 1260 kN
    row = result(tmp_path, "joint.strong-column", code=code, above=above, loads=f'"{loads} kN"', beam=strong)
    assert row["status"] == status


def test_a_column_above_that_is_turned_gives_its_strength_that_way(tmp_path):
    def capacity(turn):
        model = frame("si")
        towards = (math.cos(turn), math.sin(turn), 0.0)
        segments = [
            replace(s, towards_depth=towards) if s.role == "column" and s.start[2] else s for s in model.segments
        ]
        model = replace(model, segments=tuple(segments))
        results = check_frame(tmp_path, "si", ["joint.strong-column"], model=model, column={"depth": "900 mm"})
        return governing(results, "joint.strong-column", INTERIOR)["capacity"]

    results = check_frame(tmp_path, "si", ["joint.strong-column"], column={"width": "900 mm"})
    weak, strong = governing(results, "joint.strong-column", INTERIOR)["capacity"], capacity(0.0)
    assert capacity(math.pi / 2) == pytest.approx((weak + strong) / 2, rel=0.01)
    assert capacity(math.pi / 2) < capacity(math.pi / 4) < 0.93 * strong


def test_the_relief_for_four_beams(tmp_path):
    assert result(tmp_path, "joint.confinement")["demand"] == pytest.approx(436.6 / 2, rel=1e-3)
    assert result(tmp_path, "joint.confinement", beam={"width": "440 mm"})["demand"] == pytest.approx(436.6, rel=1e-3)
    shallow = '[sections.shallow]\nwidth = "450 mm"\ndepth = "400 mm"'
    row = result(tmp_path, "joint.confinement", beams=FOUR.replace('south = "beam"', 'south = "shallow"'), more=shallow)
    assert row["demand"] == pytest.approx(436.6, rel=1e-3)
    wide_apart = {"keys": 'joint_hoops = "d16 @ 150 mm"', "column": {"bars": "12 d20"}}
    assert result(tmp_path, "joint.hoop-spacing", **wide_apart)["status"] == "pass"
    assert result(tmp_path, "joint.hoop-spacing", beams='{ east = "beam" }', **wide_apart)["status"] == "fail"


@pytest.mark.parametrize(
    ("seismic", "category", "status"),
    [(False, "B", "pass"), (False, "D", "fail"), (True, "B", "fail"), (False, None, "incomplete")],
)
def test_the_exemption_from_ties(tmp_path, seismic, category, status):
    changes = {"defaults": {"seismic": seismic}, "settings": f'sdc = "{category}"' * bool(category)}
    assert result(tmp_path, "joint.ties", keys='joint_hoops = "none"', frame="ordinary", **changes)["status"] == status


@pytest.mark.parametrize(
    ("changes", "needed"),
    [
        ({}, 20 * 22),
        ({"defaults": {"lightweight": True}}, 20 * 22 / 0.75),
        ({"defaults": {"fy": "550 MPa"}}, 26 * 22),
        ({"defaults": {"lightweight": True}, "code": "aci318-08"}, 26 * 22),
    ],
)
def test_joint_depth(tmp_path, changes, needed):
    assert result(tmp_path, "joint.depth", **changes)["demand"] == pytest.approx(needed)


def test_anchorage_by_hand(tmp_path):
    exterior = {"beams": '{ east = "beam" }', "system": "us"}
    hook = 60000 * 0.875 / (65 * math.sqrt(5000))
    assert f"= {hook:.2f} in" in joint(tmp_path, "joint.anchorage", **exterior).explain("J")
    # In compression: 0.0003 × 60000 × 0.75 × 0.875 against 24 − 1.5 − 0.5 − 4 × 0.875.
    row = result(tmp_path, "joint.anchorage", **exterior)
    assert (row["demand"], row["capacity"]) == pytest.approx((11.8125, 18.5))
    # A straight top bar: 1.6 × 3.25 ldh less 0.6 of the 20.5 in. within the core.
    row = result(tmp_path, "joint.anchorage", beam={"bar_ends": "straight"}, **exterior)
    assert row["demand"] == pytest.approx(1.6 * 3.25 * hook - 0.6 * 20.5)
    row = result(tmp_path, "joint.anchorage", beam={"embedment": "17 in"}, **exterior)
    assert (row["status"], row["note"]) == ("fail", "the bars must reach the far side of the core")
    # An ordinary frame, confined and covered: 60000 × 0.9333 × 0.875^1.5 / (55 √5000).
    row = result(tmp_path, "joint.anchorage", frame="ordinary", **exterior)
    assert row["demand"] == pytest.approx(11.785, rel=1e-3)


def test_which_bars_end_in_a_joint(tmp_path):
    results = check_frame(tmp_path, "si", ["joint.anchorage"])
    assert rows(results, "joint.anchorage", INTERIOR).empty
    assert list(rows(results, "joint.anchorage", EXTERIOR)["direction"]) == ["X"]
    assert list(rows(results, "joint.anchorage", "J-B1-L2")["direction"]) == ["vertical"]
    shallow = '[sections.shallow]\nwidth = "450 mm"\ndepth = "400 mm"\ntop = "4 d22"\nbottom = "3 d22"'
    row = result(tmp_path, "joint.anchorage", beams='{ east = "beam", west = "shallow" }', more=shallow)
    assert row["case"] == "east beam, bottom bars"
    assert result(tmp_path, "joint.anchorage", beam={"bars_through": False})["status"] == "pass"


def test_outside_bars_are_confined_only_on_the_side_of_a_beam(tmp_path):
    def status(offset):
        beams = '{ east = "beam", north = "beam" }'
        keys = f'offsets = {{ east = "{offset} mm" }}'
        return result(tmp_path, "joint.outside-bars", "east-west", beams=beams, keys=keys)["status"]

    assert [status(120), status(-120)] == ["pass", "incomplete"]


def test_three_ways_through_a_weaker_floor(tmp_path):
    weak = {"column": {"fc": "80 MPa"}, "beam": {"fc": "28 MPa"}, "loads": '"7000 kN"'}

    def limit(fc, steel=5890.5):
        return 0.65 * 0.8 * (0.85 * fc * (360000 - steel) + 420 * steel) / 1000

    def row(**changes):
        return result(tmp_path, "joint.floor-concrete", **weak, **changes)

    assert (row()["clause"], row()["capacity"]) == ("15.5.1(c)", pytest.approx(limit(0.75 * 70 + 0.35 * 28), rel=1e-4))
    edge = {"beams": '{ east = "beam", west = "beam", north = "beam" }'}
    assert (row(**edge)["status"], row(**edge)["capacity"]) == ("fail", pytest.approx(limit(28), rel=1e-4))
    assert row(keys='floor_dowels = "12 d28"', **edge)["capacity"] == pytest.approx(limit(28, 13279.5), rel=1e-4)
    assert [row(keys=f'puddle = "{reach} mm"', **edge)["status"] for reach in (600, 500)] == ["pass", "fail"]


def flat_slab(*, slab):
    model = frame("si")
    nodes = {tag: replace(node, slab=slab and not node.support, held=True) for tag, node in model.nodes.items()}
    return replace(model, nodes=nodes, segments=tuple(each for each in model.segments if each.role == "column"))


def test_slab_joints_are_found_or_declared(tmp_path):
    found = check_frame(tmp_path, "si", model=flat_slab(slab=True), beam=None)
    assert (found.elements["kind"] == "slab-joint").sum() == 6
    assert governing(found, "slab-joint.moment-transfer")["status"] == "review"
    more = '[[slab_joint]]\nselect = { level = "L1" }'
    declared = check_frame(tmp_path, "si", model=flat_slab(slab=False), beam=None, more=more)
    assert list(declared.elements.query("kind == 'slab-joint'")["id"]) == ["SJ-A1-L1", "SJ-B1-L1", "SJ-C1-L1"]
    with pytest.raises(jointwise.InputError, match="no slab_joint of that id"):
        check_frame(tmp_path, "si", model=flat_slab(slab=False), beam=None, more='[[slab_joint]]\nid = "SJ-A1-L7"')


def test_a_post_on_the_roof_adds_nothing_to_the_columns(tmp_path):
    model = frame("si")
    column = next(each for each in model.segments if each.role == "column" and each.start[0] and each.start[2])
    tip = (*column.end[:2], column.end[2] + 1.2)
    post = replace(column, nodes=(column.nodes[1], 99), start=column.end, end=tip)
    posted = replace(model, nodes={**model.nodes, 99: Node(tip)}, segments=(*model.segments, post))
    plain, with_post = (
        governing(check_frame(tmp_path, "si", ["joint.strong-column"], model=each), "joint.strong-column", "J-B1-L2")
        for each in (model, posted)
    )
    assert with_post["capacity"] == plain["capacity"]


def test_a_slab_just_above_the_foundations_lies_on_the_ground(tmp_path):
    model = flat_slab(slab=True)
    nodes = {tag: replace(n, position=(*n.position[:2], n.position[2] or 2.15)) for tag, n in model.nodes.items()}
    segments = tuple(replace(each, start=nodes[each.nodes[0]].position) for each in model.segments)
    results = check_frame(tmp_path, "si", model=replace(model, nodes=nodes, segments=segments), beam=None)
    assert set(results.elements.query("kind == 'slab-joint'")["level"]) == {"L2"}
    assert len(results.notices[results.notices["text"].str.contains("on the ground")]["items"].item()) == 3
