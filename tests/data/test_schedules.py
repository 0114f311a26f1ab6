import codecs
import datetime
import zipfile

import openpyxl
import pytest
from data_frames import drawn
from openpyxl.xml.constants import SHEET_MAIN_NS
from support import governing, write

import jointwise
from jointwise import InputError
from jointwise.adapters.project_file import read_project
from jointwise.adapters.tables import workbooks
from jointwise.model.units import FOOT, INCH, KGF, MM, PSI
from jointwise.model.vocabulary import all_tables, keys_of
from jointwise.model.vocabulary.sections import DEPTH, FC, HOOPS, TOP, WIDTH
from jointwise.model.vocabulary.settings import SECTIONS
from jointwise.pipeline.building import Building

CLEAN = "name,width (mm),depth (m),fc (MPa),top,hoops (mm)\nViga ñ,400,0.65,27.5,4Ø25,2 d10 @ 125\n"
SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")


def project_with(folder, content, table="sections", more=""):
    if isinstance(content, openpyxl.Workbook):
        content.save(folder / (name := "book.xlsx"))
    else:
        (folder / (name := "rows.csv")).write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_project(write(folder, f'schedules = {{ {table} = "{name}" }}\n{more}'))


def workbook(*rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        codecs.BOM_UTF8 + CLEAN.replace("\n", "\r\n").encode(),
        CLEAN.replace(",", "\t").encode("utf-16"),
        SEMICOLONS.encode("cp1252"),
        "sep=;\n" + SEMICOLONS,
        "Beam schedule, issue 3\n;;;;;\n\n" + SEMICOLONS + ";;;;;\n\n",
        " Section , WIDTH [mm], Depth m ,f'c,Top,Hoops,Notes,#\nViga ñ, 400, 0.65, 27.5 mpa, 4 D25, 2Ø10@125mm, a, b",
        "name,width,depth,fc,top,hoops,bottom\n,mm,(m),N/mm²,,mm,\nViga ñ,400,0.65,27.5,4-Ø25,2 d10 @ 125,-",
        CLEAN + "Total,400,0.65\n",
        CLEAN.replace("0.65", "０．６５"),
        (CLEAN.replace("\n", ",Note\n", 1)[:-1] + ",été à côté").encode().replace("ñ".encode(), b"\xf1"),
        "name,width,depth,fc,top,hoops,note\n,mm,m,MPa,,mm,any text\n" + CLEAN.split("\n")[1],
        workbook(
            ["Sections"],
            [],
            [None, "name", "width\n(mm)", "depth (m)", "fc", "top", "hoops"],
            [None, "Viga ñ", 400, 0.65, "27,5 MPa", "4Ø25", "2 d10 @ 125 mm"],
        ),
    ],
    ids=[
        "clean",
        "bom",
        "utf16",
        "cp1252",
        "sep",
        "title",
        "typed",
        "units-row",
        "total",
        "wide",
        "stray",
        "note",
        "xlsx",
    ],
)
def test_a_schedule_reads_the_same_however_it_is_saved(tmp_path, content):
    project = project_with(tmp_path, content)
    (entry,) = project.of(SECTIONS)
    facts = entry.facts
    assert (entry.name, project.system, facts[TOP].count, facts[HOOPS].legs) == ("Viga ñ", "si", 4, 2)
    assert [facts[WIDTH], facts[DEPTH], facts[FC], facts[HOOPS].spacing] == pytest.approx([0.4, 0.65, 27.5e6, 0.125])
    assert facts.origin(FC).text.startswith(("schedule rows.csv", "schedule book.xlsx, Sheet"))


@pytest.mark.parametrize(
    ("content", "depth", "fc"),
    [
        ('name,depth,fc\nB,12\'-6","4,000 PSI"', 12.5 * FOOT, 4000 * PSI),
        ('name,depth (in),fc (psi)\nB,20 1/2,"4,000"', 20.5 * INCH, 4000 * PSI),
        ("name;depth (m);fc (kgf/cm2)\nB;1,250;280,5", 1.25, 280.5 * KGF * 1e4),
        ('name,depth (mm),fc (MPa)\nB,"1,250",27.5', 1250 * MM, 27.5e6),
        ("name;depth (m);fc (MPa)\nB;1.250;27.5", 1.25, 27.5e6),
    ],
)
def test_numbers_follow_their_table(tmp_path, content, depth, fc):
    facts = project_with(tmp_path, content).of(SECTIONS)[0].facts
    assert [facts[DEPTH], facts[FC]] == pytest.approx([depth, fc])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("name,width\nB,400", r"cell B2 \(width\): 400 has no unit"),
        ("name,top\nB,-4 #8", "cell B2.*positive count"),
        ("name,fc\n\nB,4000 MPa", "cell B3.*not plausible"),
        ("name,widht (mm)\nB,400", "cell B1: unknown key 'widht'. Did you mean 'width'"),
        ("name;depth (m);fc (MPa)\nB;1.250;27,5", "cell B2.*ambiguous"),
        ("name;depth (m)\nB;1,250", "cell B2.*ambiguous"),
        ("name,fc\nB,4,000 psi", "cell C2: a value under no header"),
        ("name,width (mm),Width (in)\nB,400,16", "cell C1: a second column"),
        ("name,width (mm)\n,in\nB,400", "says mm, and the row below in"),
        ("name,width (mm)\nB,400\nB,450", "row 3: 'B' has another width"),
        ("name,width (mm)\n,400", "row 2: has no name"),
        ('name,top,fc\nB,"4 #8,4 ksi\nC,3 #8,4 ksi', "swallows the next row"),
        ("width (mm)\n400", "no header row"),
        ("\n\n", "is empty"),
        (workbook(["name", "top"], ["B", datetime.date(2026, 5, 10)]), "cell B2.*made a date"),
        (workbook(["name", "width (mm)"], ["B", "=2*200"]), "cell B2.*no saved result"),
        (workbook(["name", "width (mm)"], ["#REF!", 400]), "cell A2.*shows #REF!"),
    ],
)
def test_a_fault_names_its_cell(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        project_with(tmp_path, content)


def test_members_are_selected_and_the_project_file_overrides(tmp_path):
    book = workbook(
        ["kind", "Level", "grid", "GlobalId", "top"],
        ["beam", "L2", "A?", None, "2 d20"],
        [None, None, "C1", None, "3 d20"],
        [None, None, None, "B-A1-B1-L1; B-A2-B2-L1", "4 d20"],
    )
    book.active.merge_cells("A2:A3")
    book.active.merge_cells("B2:B3")
    building = Building(drawn(), project_with(tmp_path, book, "member", '[[member]]\nid = "B-A1-A2-L2"\ntop = "9 d20"'))
    building.resolver.finish(has_model=True)
    assert {span.identity.id: span.sections[0][TOP].count for span in building.spans if TOP in span.own} == {
        "B-A1-B1-L2": 2, "B-A2-B2-L2": 2, "B-A1-A2-L2": 9, "B-B1-C1-L2": 3, "B-A1-B1-L1": 4, "B-A2-B2-L1": 4,
    }  # fmt: skip


def test_a_selector_that_matches_nothing_is_an_error(tmp_path):
    building = Building(drawn(), project_with(tmp_path, "level,top\nL1,2 d20\nL9,2 d20", "members"))
    with pytest.raises(InputError, match=r"rows\.csv, row 3: level 'L9' matches nothing"):
        building.resolver.finish(has_model=True)


def test_a_workbook_of_stand_alone_joints_gives_the_textbook_result(tmp_path):
    """The textbook joint of the joint shear tests: Vu = 665 kip against φVn = 1045 kip."""
    book = workbook(
        ["name", "width (in)", "depth (in)", "d (in)", "flange_width (in)", "flange thickness (in)", "top", "bottom"],
        ["column", 36, 36],
        ["spandrel", 27, 36, 33.4, 54, 6, "5-#10", "5 #9"],
    )
    book.active.title = "Sections"
    joints = book.create_sheet("Joints")
    joints.append(["id", "column_below", "column_above", "storey_below", "storey_above (ft)"])
    joints.append([101, "column", "column", "12'-0\"", 12])
    for column, face in enumerate(("east", "west", "north"), start=6):
        joints.cell(1, column, f"beams.{face}")
        joints.cell(2, column, "spandrel")
    book.save(tmp_path / "design.xlsx")
    text = 'code = "aci318-08"\nschedules = "design.xlsx"\n[defaults]\nfc = "4 ksi"\nfy = "60 ksi"'
    results = jointwise.check(write(tmp_path, text), checks="joint.shear")
    row = governing(results, "joint.shear", "101", "east-west")
    assert [row["demand"], row["capacity"]] == pytest.approx([665, 1045], rel=0.005)
    assert "schedule design.xlsx, Sections" in results.explain("101")


@pytest.mark.parametrize("table", [table for table in all_tables().values() if table.shape != "single"], ids=str)
def test_every_key_reads_from_a_cell_as_from_the_project_file(tmp_path, table):
    examples = {
        name: key.example for name, key in keys_of(table).items() if key.example and name not in ("id", "select")
    }
    header, naming = (f"[{table.name}.x]", "name") if table.shape == "named" else (f'{table}\nid = "x"', "id")
    lines = "".join(f"\n{name} = {example}" for name, example in examples.items())
    cells = [example.strip('"') if example[0] == '"' else example for example in examples.values()]
    project = project_with(tmp_path, workbook([naming, *examples], ["x", *cells]), table.name, header + lines)
    scheduled, typed = ({key: value for key, value, _ in entry.facts.entries()} for entry in project.of(table))
    assert scheduled == typed


def test_cells_as_other_programs_write_them(tmp_path):
    """With a prefix, no addresses, text in place and in runs, and formulas with their results."""
    cells = [
        ['<x:c t="inlineStr"><x:is><x:t>name</x:t></x:is></x:c>', '<x:c t="str"><x:f/><x:v>width (mm)</x:v></x:c>',
         '<x:c t="inlineStr"><x:is><x:r><x:t>light</x:t></x:r><x:r><x:t>weight</x:t></x:r></x:is></x:c>',
         '<x:c t="str"><x:v>top</x:v></x:c>'],
        ['<x:c t="str"><x:v>B &amp; C</x:v></x:c>', "<x:c><x:f>2*200</x:f><x:v>400</x:v></x:c>",
         '<x:c t="b"><x:v>1</x:v></x:c>', '<x:c t="str"><x:f>""</x:f><x:v/></x:c>'],
    ]  # fmt: skip
    rows = "".join(f"<x:row>{''.join(row)}</x:row>" for row in cells)
    sheet = f'<x:worksheet xmlns:x="{SHEET_MAIN_NS}"><x:sheetData>{rows}</x:sheetData></x:worksheet>'
    workbook().save(tmp_path / "empty.xlsx")
    with zipfile.ZipFile(tmp_path / "empty.xlsx") as empty, zipfile.ZipFile(tmp_path / "sections.xlsx", "w") as book:
        for name in empty.namelist():
            book.writestr(name, sheet if name.endswith("sheet1.xml") else empty.read(name))
    (entry,) = read_project(write(tmp_path, 'schedules = { sections = "sections.xlsx" }')).of(SECTIONS)
    assert entry.name == "B & C"
    assert {key.name: value for key, value, _ in entry.facts.entries()} == {"width": 0.4, "lightweight": True}


def test_workbooks_that_cannot_be_read(tmp_path, monkeypatch):
    book = workbook(["name", "fc"], ["B", "4 ksi"])
    book.create_sheet("Other").append(["x"])
    assert project_with(tmp_path, book).section_names == ["B"]
    book["Other"].append(["name", "fy"])
    with pytest.raises(InputError, match="has the sheets Sheet, Other; name one"):
        project_with(tmp_path, book)
    assert read_project(write(tmp_path, 'schedules = { sections = "book.xlsx#sheet" }')).section_names == ["B"]
    with pytest.raises(InputError, match="no sheet 'Shet'"):
        read_project(write(tmp_path, 'schedules = { sections = "book.xlsx#Shet" }'))
    project = write(tmp_path, 'schedules = "book.xlsx"')
    with pytest.raises(InputError, match="not named after a table"):
        read_project(project)
    monkeypatch.setattr(workbooks, "LARGEST_UNPACKED", 1000)
    with pytest.raises(InputError, match="unpacks to more than"):
        read_project(project)
    with zipfile.ZipFile(tmp_path / "book.xlsx", "w") as archive:
        archive.writestr("other.txt", "")
    with pytest.raises(InputError, match="not a workbook"):
        read_project(project)
