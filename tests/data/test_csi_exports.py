"""Force tables as ETABS and SAP2000 export them, and the maps that place their labels."""

import math
import random

import numpy as np
import openpyxl
import pytest
from data_frames import (
    CASES,
    DIRECT,
    FRAMES,
    LOADS,
    PLAN,
    POINTS,
    TAGS,
    X,
    Z,
    along,
    analysed,
    assert_forces,
    drawn,
    on_cut,
    said,
    stations,
    with_tables,
)  # fmt: skip

from jointwise import InputError
from jointwise.model.units import FOOT, KIP
from jointwise.pipeline.alignment import Placement

ANGLES = {"C-A2-L1": 90, "C-C1-L2": 30, "B-A1-B1-L2": 180}
NUMBERS = {name: number for number, name in enumerate(FRAMES, start=101)}


def label(name):
    return name[0] + str(list(dict.fromkeys(each[:-3] for each in FRAMES)).index(name[:-3]) + 1)


def csi_forces(name, distance, case):
    """P, V2, V3, T, M2, M3 as CSI's manuals define them: on the positive face, with M2 pressing the +3 side."""
    first, angle = along(name), math.radians(ANGLES.get(name, 0))
    second = X if name[0] == "C" else Z
    second = second * math.cos(angle) + np.cross(first, second) * math.sin(angle)
    axes = np.array([first, second, np.cross(first, second)])
    force, moment = on_cut(name, distance, **{case: 1.0})
    return np.concatenate([axes @ force, axes @ moment * (1, -1, 1)])


def etabs_tables():
    units = ["kN"] * 3 + ["kN-m"] * 3
    tables = {}
    for kind in ("Beam", "Column"):
        names = [name for name in FRAMES if name[0] == kind[0]]
        header = ["Story", kind, "Unique Name", "Output Case", "Case Type", "Step Type", "Station"]
        rows = [
            [f"Story{n[-1]}", label(n), NUMBERS[n], case, "LinStatic", "", at, *csi_forces(n, at, case)]
            for n, case, at in stations(names)
        ]
        rows.append([*rows[0][:3], "Modal", "LinModEigen", "Mode", 0, *[9e3] * 6])
        tables[f"Element Forces - {kind}s"] = [
            [*header, "P", "V2", "V3", "T", "M2", "M3"],
            [*[""] * 6, "m", *units],
            *rows,
        ]
    tables["Joint Reactions"] = [
        ["Story", "Label", "Unique Name", "Output Case", "Case Type", "FX", "FY", "FZ", "MX", "MY", "MZ"],
        [*[""] * 5, *units],
        *(["Base", g, TAGS[f"{g}-0"], c, "LinStatic", *analysed(**{c: 1.0})[1][g]] for g in PLAN for c in CASES),
    ]
    return tables


def etabs_geometry():
    tables = {
        "Point Object Connectivity": [
            ["UniqueName", "Story", "X", "Y", "Z"],
            ["", "", "m", "m", "m"],
            *([TAGS[name], "Any", *point] for name, point in POINTS.items()),
        ],
        "Frame Assignments - Local Axes": [
            ["Story", "Label", "UniqueName", "Angle"],
            ["", "", "", "deg"],
            *(["Any", label(name), NUMBERS[name], angle] for name, angle in ANGLES.items()),
        ],
        "Auto Seismic": [["Name", "Load Case", "T", "V"], ["EX", "EX", 1, 2]],
        "Story Forces": [["Story", "Output Case", "P"], ["", "", "kN"], ["Story1", "Dead", 5]],
    }
    for kind in ("Beam", "Column"):
        tables[f"{kind} Object Connectivity"] = [
            ["Unique Name", "Story", "UniquePtI", "UniquePtJ"],
            *([NUMBERS[name], "Any", *map(TAGS.get, ends)] for name, ends in FRAMES.items() if name[0] == kind[0]),
        ]
    return tables


def stacked(tables):
    return [row for title, rows in tables.items() for row in ([f"TABLE:  {title}"], *rows, [])]


def force_map():
    entries = []
    for name, (first, _) in FRAMES.items():
        start = first[:2] if name[0] == "B" else "top" if along(name)[2] < 0 else "bottom"
        entries.append(
            f'[[force_map]]\nid = "{name}"\nlabel = "{label(name)}"\nstory = "Story{name[-1]}"\nfrom = "{start}"\n'
            + f'angle = "{ANGLES.get(name, 0)} deg"\n'
            + f'support = "{name[2:4]}"\n' * (name[0] == "C" and name[-1] == "1")
        )
    return "".join(entries)


def test_an_etabs_workbook_is_placed_by_its_geometry_and_matches_direct_analyses(tmp_path):
    book = openpyxl.Workbook()
    for title, rows in (etabs_tables() | etabs_geometry()).items():
        sheet = book.create_sheet(title[:31])
        for row in ([f"TABLE:  {title}"], *rows):
            sheet.append([cell.item() if isinstance(cell, np.generic) else cell for cell in row])
    book.save(tmp_path / "etabs.xlsx")
    placement = Placement(2.0, (100_000.0, -40.0, 12.0))
    model = with_tables(tmp_path, drawn(placement, inset=0.3, split=True), f'forces = "etabs.xlsx"\n{LOADS}')
    for case, factors in DIRECT.items():
        assert_forces(model, case, factors, placement)
    assert "Mode shapes in the force tables: Modal" in said(model)
    assert "were not used: Auto Seismic, Story Forces" in said(model)
    assert "warning" not in said(model)


def test_a_sap2000_export_in_kip_and_feet(tmp_path):
    sizes = np.array([KIP] * 3 + [KIP * FOOT] * 3) / 1000
    units = ["Kip"] * 3 + ["Kip-ft"] * 3
    tables = {
        "Element Forces - Frames": [
            ["Frame", "Station", "OutputCase", "CaseType", "P", "V2", "V3", "T", "M2", "M3", "FrameElem"],
            ["Text", "ft", "Text", "Text", *units, "Text"],
            *(
                [NUMBERS[n], at / FOOT, c, "LinStatic", *csi_forces(n, at, c) / sizes, 1]
                for n, c, at in stations(FRAMES)
            ),
        ],
        "Joint Reactions": [
            ["Joint", "OutputCase", "CaseType", "F1", "F2", "F3", "M1", "M2", "M3"],
            ["Text", "Text", "Text", *units],
            *([TAGS[f"{g}-0"], c, "LinStatic", *analysed(**{c: 1.0})[1][g] / sizes] for g in PLAN for c in CASES),
        ],
        "Joint Coordinates": [
            ["Joint", "CoordSys", "XorR", "Y", "Z", "GlobalX", "GlobalY", "GlobalZ"],
            ["Text", "Text", *["ft"] * 6],
            *([TAGS[name], "OTHER", 0, 0, 0, *point / FOOT] for name, point in POINTS.items()),
        ],
        "Connectivity - Frame": [
            ["Frame", "JointI", "JointJ"],
            ["Text"] * 3,
            *([NUMBERS[name], *map(TAGS.get, ends)] for name, ends in FRAMES.items()),
        ],
        "Frame Local Axes Assignments 1 - Typical": [
            ["Frame", "Angle", "AdvanceAxes"],
            ["Text", "Degrees", "Yes/No"],
            *([NUMBERS[name], angle, "No"] for name, angle in ANGLES.items()),
        ],
    }
    model = with_tables(tmp_path, drawn(), LOADS, sap=stacked(tables))
    assert_forces(model, "1.2D - EX + L", DIRECT["1.2D - EX + L"])


def test_labels_mapped_by_hand(tmp_path):
    model = with_tables(tmp_path, drawn(inset=0.3, split=True), LOADS + force_map(), etabs=stacked(etabs_tables()))
    assert_forces(model, "1.2D - EX + L", DIRECT["1.2D - EX + L"])
    assert "warning" not in said(model)


def test_unmapped_rows_and_members_without_rows_are_reported(tmp_path):
    project = '[[force_map]]\nid = "C-A1-L1"\nlabel = "111"\n'
    model = with_tables(tmp_path, drawn(), LOADS + project, etabs=stacked(etabs_tables()))
    assert [segment.source.tag for segment in model.segments if segment.forces] == ["C-A1-L1"]
    assert "gives to no member: Story1 B1, Story2 B1" in said(model)
    assert "give no forces: " in said(model)
    assert "local axis 2 along X: C-A1-L1" in said(model)


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("", "nothing says which members"),
        ('id = "B-A1-B1-L1"\nlabel = "B1"\nstory = "Story1"', 'from = "A1" or "B1"'),
        ('id = "B-A1-B1-L1"\nlabel = "B1"\nstory = "Story1"\nfrom = "C1"', "from must be A1 or B1"),
        ('id = "B-B1-C1-L1"\nlabel = "B1"\nstory = "Story1"\nfrom = "C1"', "is 5 m long"),
        ('id = "C-A1-L1"\nlabel = "B2"\nstory = "Story1"', "is a beam"),
        ('id = "C-A1-L1"\nlabel = "C6"', "give one of: Story1, Story2"),
        ('id = "C-A1-L1"\nlabel = "C66"', "have no 'C66'"),
        ('id = "C-A?-L1"\nlabel = "111"', "is also in"),
        ('id = "C-Z1-L1"\nlabel = "111"', "matches nothing"),
        ('id = "C-A1-L2"\nsupport = "A1"', "no other under it"),
    ],
)
def test_a_wrong_map_is_refused(tmp_path, entry, message):
    with pytest.raises(InputError, match=message):
        with_tables(tmp_path, drawn(), LOADS + f"[[force_map]]\n{entry}" * bool(entry), etabs=stacked(etabs_tables()))


def test_the_order_of_the_rows_and_a_repeated_row_change_nothing(tmp_path):
    tables = etabs_tables()
    for title, rows in tables.items():
        body = rows[2:] + rows[5:9]
        random.Random(1).shuffle(body)
        tables[title] = rows[:2] + body
    model = with_tables(tmp_path, drawn(), LOADS + force_map(), etabs=stacked(tables))
    assert_forces(model, "1.2D - EX + L", DIRECT["1.2D - EX + L"])
