"""Force tables in our own layout, their faults, and the elements that they reach."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from data_frames import (
    CASES,
    DIRECT,
    FRAMES,
    LOADS,
    PLAN,
    TAGS,
    X,
    Y,
    Z,
    along,
    analysed,
    assert_forces,
    drawn,
    length,
    on_cut,
    said,
    stations,
    with_tables,
)
from support import EXAMPLES, write

from jointwise import InputError, check
from jointwise.adapters.project_file import read_project
from jointwise.model.facts import NO_FACTS
from jointwise.model.forces import AXIAL, MOMENT_DEPTH, MOMENT_WIDTH, Forces
from jointwise.model.project import Project
from jointwise.model.structure import Model, Node, Section, Segment, Source
from jointwise.pipeline.building import Building
from jointwise.pipeline.pairing import paired
from jointwise.pipeline.sources import gather, read_model


@pytest.mark.parametrize("up", ["z", "y"])
def test_our_own_layout(tmp_path, up):
    members = [["id", "from", "case", "station", "P", "V", "V_across", "T", "M", "M_across"]]
    members.append([*[""] * 3, "m", *["kN"] * 3, *["kN-m"] * 3])
    for name, case, at in stations(FRAMES):
        run = along(name)
        main, across = (X, Y if up == "z" else -Y) if name[0] == "C" else (Z, np.cross(Z, run))
        force, moment = on_cut(name, at, **{case: 1.0})
        bending = [moment @ np.cross(run, side) for side in (main, across)]
        start = FRAMES[name][0][:2] if name[0] == "B" else "top" if run[2] < 0 else ""
        station = {0: "start", length(name): "END"}.get(at, at)
        row = [-force @ run, -force @ main, -force @ across, moment @ run, *bending]
        members.append([name, start, case, station, *row])
    supports = [["tag", "Case", "FX (kN)", "FY (kN)", "FZ (kN)", "MX [kN-m]", "MY [kN-m]", "MZ [kN-m]"]]
    model = replace(drawn(inset=0.2, split=True), up=up)
    for grid, case in ((grid, case) for grid in PLAN for case in CASES):
        force, moment = map(model.in_source_axes, analysed(**{case: 1.0})[1][grid].reshape(2, 3))
        supports.append([f"C-{grid}-L1", case, *force, *moment])
    if up == "y":  # its grid numbers run the other way, so name members by their tags
        members[0][0] = "tag"
        for row in members[2:]:
            row[1] = row[1].translate(str.maketrans("12", "21"))
    assert_forces(
        with_tables(tmp_path, model, LOADS, members=members, supports=supports), "0.9D + EX", DIRECT["0.9D + EX"]
    )


HEADER = "id,case,step,station,P (kN),V (kN),V_across (kN),T (kN-m),M (kN-m),M_across (kN-m)\n"


def column_rows(*rows, member="C-A1-L1"):
    return "".join(f"{member},{case},{end},{forces}\n" for case, forces in rows for end in ("bottom", "top"))


def foot(model):
    return next(segment for segment in model.segments if segment.source.tag == "C-A1-L1").forces[0][1]


@pytest.mark.parametrize(
    "rows",
    [
        [("Env,Max", "900,0,0,0,50,20"), ("Env,MIN", "300,0,0,0,-80,5")],
        [("Env Max,", "900,0,0,0,50,20"), ("Env Min,", "300,0,0,0,-80,5")],
    ],
)
def test_max_and_min_rows_are_an_envelope(tmp_path, rows):
    forces = foot(with_tables(tmp_path, drawn(), "", forces=HEADER + column_rows(*rows)))
    assert forces.envelope
    corners = np.abs(forces.values[:, [AXIAL, MOMENT_DEPTH, MOMENT_WIDTH]]) / 1000
    assert [300, 80, 20] in corners.tolist()


def test_a_spectrum_acts_both_ways(tmp_path):
    rows = column_rows(("G,", "500,0,0,0,10,0"), ("RS,Max", "100,0,0,0,60,0"))
    forces = foot(with_tables(tmp_path, drawn(), '[loads]\nD = "G"\nE = "RS"', forces=HEADER + rows))
    light = forces.values[np.array(forces.cases) == "0.9D + RS"][:, [AXIAL, MOMENT_DEPTH]] / 1000
    assert {tuple(row) for row in light.round(6)} == {(350, 69), (350, -51), (550, 69), (550, -51)}


def test_a_member_that_lacks_a_tagged_case_gets_no_forces(tmp_path):
    rows = column_rows(("G,", "5,0,0,0,1,0"), ("Q,", "5,0,0,0,1,0")) + column_rows(
        ("G,", "5,0,0,0,1,0"), member="C-B1-L1"
    )
    model = with_tables(tmp_path, drawn(), '[loads]\nD = "G"\nL = "Q"', forces=HEADER + rows)
    assert [segment.source.tag for segment in model.segments if segment.forces] == ["C-A1-L1"]
    assert "is absent: C-B1-L1" in said(model)


def test_columns_in_tension_throughout_suggest_a_wrong_sign(tmp_path):
    model = with_tables(tmp_path, drawn(), "", forces=HEADER + column_rows(("U,", "-900,0,0,0,5,0")))
    assert "unread: The force tables put most columns" in said(model)


def test_tags_are_the_tables_and_a_scripts_own_forces_are_then_left_out(tmp_path):
    write(tmp_path, HEADER + column_rows(("G,", "500,0,0,0,10,0")), "forces.csv")
    project = write(tmp_path, 'forces = "forces.csv"\n[loads]\nD = "G"')
    inputs = gather([EXAMPLES / "elastic_frame.py"], project, {})
    assert tmp_path / "forces.csv" in inputs.files
    (column,) = (segment for segment in read_model(inputs, print).segments if segment.forces)
    assert column.forces[0][1].values[:, AXIAL] == pytest.approx([700e3])


GOOD = column_rows(("U,", "900,0,0,0,5,0"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEADER + GOOD.replace("900", ""), r"cell E2 \(P\): the cell is empty"),
        (HEADER + GOOD.replace("900", "nan"), "cell E2"),
        (HEADER + GOOD.replace("900", "900 mm"), "cell E2.*not a unit of force"),
        (HEADER + GOOD.replace("900", '"1,900"'), "cell E2.*ambiguous"),
        (HEADER + GOOD.replace("900", "1,900.5"), "cell K2: a value under no header"),
        (HEADER.replace("P (kN)", "P") + GOOD, "cell E2.*has no unit"),
        (HEADER.replace("P (kN)", "P (kN-m)") + GOOD, "cell E1.*not a unit of force"),
        (HEADER.replace("M_across", "Mx2") + GOOD, "has no M_across"),
        (HEADER + GOOD.replace("C-A1-L1", "C-A1-L7"), "row 2: id 'C-A1-L7' matches nothing"),
        (HEADER + GOOD.replace("C-A1-L1", "C-A1-*"), "and 1 more"),
        (HEADER + GOOD.replace("C-A1-L1", ""), "must name its member"),
        (HEADER + GOOD.replace("top", "j"), "is not a station"),
        (HEADER + GOOD.splitlines()[0], "give both its ends"),
        (HEADER + GOOD + GOOD.replace("900", "800"), "rows that differ"),
        (HEADER + GOOD.replace("U,", "U,Min"), "both its Max and its Min"),
        (HEADER + GOOD.replace("U,", "U,Max") + GOOD.replace("U,", "U,Min").splitlines()[0], "lacks a row"),
        (HEADER, "no rows of forces"),
        ("a,b\n1,2", "found no table"),
    ],
)
def test_a_faulty_table_is_refused(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        with_tables(tmp_path, drawn(), "", forces=text)


def test_a_fault_in_a_long_table_is_named_once_for_each_row(tmp_path):
    rows = column_rows(*((f"U{number},", "900,0,0,0,5,0") for number in range(200))).splitlines()
    rows[7], rows[300] = rows[7].replace("900", "1e999"), rows[300].replace("900,0", "9-0,1_0")
    with pytest.raises(InputError) as raised:
        with_tables(tmp_path, drawn(), "", forces=HEADER + "\n".join(rows))
    assert [problem.split("cell ")[1][:4] for problem in raised.value.problems] == ["E9 (", "E302"]


@pytest.mark.parametrize(
    ("delimiter", "axial", "moment"),
    [(";", "1234", "1,5"), (";", "1.234,0", "1,500"), ("\t", "1,234", "1.5"),
     (",", "1.234e3", "1.500"), (",", "1.234 MN", "1.5")],
)  # fmt: skip
def test_a_column_of_numbers_follows_the_tables_decimal_mark(tmp_path, delimiter, axial, moment):
    rows = (f"C-A1-L1|U||{end}|{axial}|0|0|0|{moment}|0\n" for end in ("bottom", "top"))
    text = (HEADER.replace(",", "|") + "".join(rows)).replace("|", delimiter)
    forces = foot(with_tables(tmp_path, drawn(), "", forces=text))
    assert forces.values[0, [AXIAL, MOMENT_DEPTH]] == pytest.approx([1234e3, 1500])


def test_a_case_is_one_however_its_letters_are_typed(tmp_path):
    rows = GOOD.replace("U,", "Séisme,", 1).replace("U,", "\uff33E\u0301ISME,")
    assert foot(with_tables(tmp_path, drawn(), "", forces=HEADER + rows)).cases == ("Séisme",)


@pytest.mark.parametrize(
    "text",
    [
        HEADER + GOOD.replace("C-A1-L1", "W-A1-B1-L1"),
        "TABLE: Pier Forces\nStory,Pier,Output Case,Location,P,V2,V3,T,M2,M3\nStory1,P1,Dead,Top,1,2,3,4,5,6",
    ],
)
def test_rows_for_walls_are_refused_with_the_cure(tmp_path, text):
    with pytest.raises(InputError, match=r"give walls no forces.*\[\[wall\]\]"):
        with_tables(tmp_path, drawn(), "", forces=text)


def stepped(drop):
    """Two storeys of two bays. The second bay's lower beam lies `drop` under the first's."""
    heights = {0: (0, 3, 6), 6: (0, 3 - drop, 3, 6), 12: (0, 3 - drop, 6)}
    tags = {place: tag for tag, place in enumerate((x, z) for x, column in heights.items() for z in column)}
    lines = [("column", (x, low), (x, high)) for x, column in heights.items() for low, high in pairwise(column)]
    lines += [("beam", (x, z), (x + 6, z)) for x, z in ((0, 3), (6, 3 - drop), (0, 6), (6, 6))]
    nodes = {tag: Node((x, 0.0, z), support=z == 0) for (x, z), tag in tags.items()}
    segments = (
        Segment(role, (tags[a], tags[b]), *(nodes[tags[end]].position for end in (a, b)), (Section(role, NO_FACTS),),
                Source(f"{role} {a} {b}"), (1.0, 0.0, 0.0) if role == "column" else (0.0, 0.0, 1.0))
        for role, a, b in lines
    )  # fmt: skip
    return Model(nodes, tuple(segments))


@pytest.mark.parametrize(("drop", "depth"), [(0.55, "900 mm"), (0.4, "300 mm")])
def test_ids_are_those_of_the_report_where_the_projects_sizes_decide_the_floors(tmp_path, drop, depth):
    sizes = f'[sections.beam]\ndepth = "{depth}"'
    project = read_project(write(tmp_path, sizes))
    reported = {span.identity.id: span.identity.sources for span in Building(stepped(drop), project).spans}
    rows = (column_rows(("U,", f"{number},0,0,0,0,0"), member=name) for number, name in enumerate(reported))
    spans = Building(with_tables(tmp_path, stepped(drop), sizes, forces=HEADER + "".join(rows)), project).spans
    assert {span.identity.id: span.identity.sources for span in spans} == reported
    assert [span.ends[0].forces.values[0, AXIAL] for span in spans] == pytest.approx(np.arange(len(spans)) * 1e3)


def test_pairing_reaches_the_members_at_a_joint_of_several_nodes():
    given = Forces(("U",), (0,), np.ones((1, 6)))
    segments = tuple(replace(segment, forces=((0.0, given), (1.0, given))) for segment in stepped(0.2).segments)
    model = paired(stepped(0.2), replace(stepped(0.2), segments=segments), Project())
    assert all(segment.forces for segment in model.segments if segment.role == "beam")


def test_a_column_that_stands_for_a_wall_takes_forces_and_reactions(tmp_path):
    project = '[[member]]\nselect = { kind = "column", grid = "A1" }\nwall = true'
    reactions = "grid,case,FX (kN),FY (kN),FZ (kN),MX (kN-m),MY (kN-m),MZ (kN-m)\nA1,U,0,0,900,0,0,0"
    model = with_tables(tmp_path, drawn(), project, forces=HEADER.replace("id", "tag", 1) + GOOD, reactions=reactions)
    assert foot(model).values[0, AXIAL] == model.nodes[TAGS["A1-0"]].reactions.values[0, AXIAL] == 900e3


def test_a_scripts_wall_forces_are_left_out_too(tmp_path):
    extra = "\nimport openseespy.opensees as ops\nops.node(90001, 50, 0, 0); ops.node(90002, 50, 0, 3)\n"
    extra += "ops.fix(90001, *[1] * 6); ops.geomTransf('Linear', 901, 0, 1, 0)\n"
    extra += "ops.element('elasticBeamColumn', 90001, 90001, 90002, 0.25, 25e6, 1e7, 0.01, 0.005, 0.005, 901)"
    script = write(tmp_path, (EXAMPLES / "wall_core.py").read_text(encoding="utf-8") + extra, "core.py")
    write(
        tmp_path,
        HEADER.replace("id", "tag", 1) + "".join(f"90001,G,,{at} m,500,0,0,0,10,0\n" for at in (0, 3)),
        "forces.csv",
    )
    model = read_model(gather([script], write(tmp_path, 'forces = "forces.csv"\n[loads]\nD = "G"'), {}), print)
    assert {pier.forces for wall in model.parts for pier in wall.piers} == {None}
    results = check(script, project=tmp_path / "project.toml", checks="wall.shear")
    (told,) = results.notices[results.notices["text"].str.contains("give walls no forces")]["items"]
    assert all(name in told for name in results.elements["id"])
