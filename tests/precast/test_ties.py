"""Stand-alone integrity ties against hand calculations."""

import math

import pytest
from precast_cases import check_one, expect

import jointwise

COLUMN = {"type": "column", "width": "24 in", "depth": "24 in", "bars": "1 #8", "count": 4}
PANEL = {"type": "panel", "bars": "1 #4", "count": 2, "length": "20 ft"}
ALONG = {"type": "longitudinal", "bars": "1 #4", "spacing": "4 ft", "from_floor": "6 in", "continuous": True}
ACROSS = ALONG | {"type": "transverse", "spacing": "20 ft", "wall_spacing": "25 ft"}
ROUND = {"type": "perimeter", "bars": "2 #4", "from_edge": "1 ft"}

US = [
    ("strength", {"type": "diaphragm", "strength": "3 kip", "spacing": "8 ft"}, 0.8),
    ("strength", {"type": "diaphragm", "strength": "3 kip", "spacing": "12 ft"}, 1.2),
    ("strength", {"type": "diaphragm", "strength": "3 kip"}, "needs spacing"),
    ("strength", COLUMN, 115.2 / 189.6),
    ("strength", COLUMN | {"count": None}, 115.2 / 47.4),
    ("strength", COLUMN | {"count": 0}, "fail"),
    ("strength", COLUMN | {"strength": "20 kip"}, 115.2 / 80),
    ("strength", COLUMN | {"effective_area": "400 in2"}, 80 / 189.6),
    ("strength", COLUMN | {"effective_area": "100 in2"}, 57.6 / 189.6),
    ("strength", COLUMN | {"width": None, "depth": None, "diameter": "20 in"}, 20 * math.pi / 189.6),
    ("strength", COLUMN | {"bars": None}, "needs bars"),
    ("strength", PANEL, 10 / 12),
    ("strength", PANEL | {"bars": "1 #3", "count": 9}, 10 / 6.6),
    ("strength", PANEL | {"type": "vertical"}, 60 / 24),
    ("strength", PANEL | {"type": "vertical", "bars": "1 #7"}, 60 / 72),
    ("strength", PANEL | {"type": "vertical", "length": None}, "needs length"),
    ("strength", ALONG, 0.5),
    ("strength", ACROSS, 2.5),
    ("strength", ROUND, 16 / 24),
    ("strength", ROUND | {"bars": "1 #3", "fy": "140 ksi"}, 16 / 11),  # 100 ksi counts
    ("strength", {"bars": "1 #4"}, "needs type"),
    ("count", PANEL, 1.0),
    ("count", PANEL | {"count": 1}, 2.0),
    ("count", PANEL | {"count": None}, "needs count"),
    ("spacing", ALONG, 0.4),
    ("spacing", ALONG | {"spacing": "12 ft"}, 1.2),
    ("spacing", ACROSS, 0.8),
    ("spacing", ACROSS | {"wall_spacing": None}, "needs wall_spacing"),
    ("position", ALONG, 0.25),
    ("position", ROUND | {"from_edge": "5 ft"}, 1.25),
    ("position", ACROSS | {"from_floor": None}, "needs from_floor"),
    ("continuity", ALONG, "pass"),
    ("continuity", ACROSS | {"continuous": False}, "fail"),
    ("continuity", PANEL | {"type": "vertical"}, "needs continuous"),
    ("anchorage", PANEL | {"into_slab": False}, "pass"),
    ("anchorage", PANEL | {"into_slab": True}, "review"),
    ("anchorage", COLUMN | {"into_slab": True}, "fail"),
]
SI = [
    ("strength", {"type": "diaphragm", "strength": "22 kN", "spacing": "4 m"}, 0.8),
    ("strength", {"type": "column", "Ag": "0.25 m2", "strength": "100 kN", "count": 4}, 350 / 400),
    ("strength", {"type": "column", "strength": "100 kN"}, "needs width"),
    ("strength", {"type": "panel", "strength": "40 kN"}, 1.1),
    ("strength", {"type": "vertical", "strength": "110 kN", "count": 2, "length": "6 m"}, 1.2),
    ("strength", {"type": "longitudinal", "strength": "55 kN", "spacing": "2 m"}, 0.8),
    ("strength", {"type": "perimeter", "strength": "100 kN"}, 0.71),
    ("spacing", {"type": "longitudinal", "spacing": "3.3 m"}, 1.1),
    ("position", {"type": "transverse", "from_floor": "660 mm"}, 1.1),
    ("position", {"type": "perimeter", "from_edge": "600 mm"}, 0.5),
]


@pytest.mark.parametrize(("units", "case"), [("us", case) for case in US] + [("si", case) for case in SI], ids=str)
def test_tie(tmp_path, units, case):
    check, values, expected = case
    expect(check_one(tmp_path, units, "tie", values), f"tie.{check}", expected)


@pytest.mark.parametrize(
    ("building", "expected"),
    [("storeys = 2", 10 / 12), ("storeys = 3", 2.5), ("storeys = 3\nbearing_walls = false", 10 / 12)],
)
def test_three_storeys_of_bearing_walls_raise_the_panel_ties(tmp_path, building, expected):
    expect(check_one(tmp_path, "us", "tie", PANEL, f"[integrity]\n{building}"), "tie.strength", expected)


def test_bearing_walls_with_no_storeys_to_count_are_refused(tmp_path):
    with pytest.raises(jointwise.InputError, match="give storeys"):
        check_one(tmp_path, "us", "tie", PANEL, "[integrity]\nbearing_walls = true")
