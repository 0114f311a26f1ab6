"""annotated.ifc, strip and BCF, with real ifcopenshell."""

import math
import zipfile
from collections import Counter
from xml.etree import ElementTree

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.validate
import numpy as np
import pytest
from ifc.making import Maker, portal
from ifcopenshell.util.element import get_container, get_pset
from support import EXAMPLES, run_cli, shared_file, write

import jointwise

CHECKS = "joint.shear,column.steel-ratio"


def faults(file):
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(file, logger)
    return Counter((line["instance"].id(), line.get("attribute")) for line in logger.statements if line.get("instance"))


def markers(file):
    return [each for each in file.by_type("IfcBuildingElementProxy") if each.ObjectType == "Jointwise"]


def mesh(product):
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    shape = ifcopenshell.geom.create_shape(settings, product)
    colours = [(each.diffuse.r(), each.diffuse.g(), each.diffuse.b()) for each in shape.geometry.materials]
    return np.array(shape.geometry.verts).reshape(-1, 3), colours


def is_green(colours):
    ((red, green, blue),) = colours
    return green > 2 * max(red, blue)


def joints(results):
    frame = results.elements.query("kind == 'joint'")
    return frame.sort_values("id")


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    out = tmp_path_factory.mktemp("exported")
    return jointwise.check(EXAMPLES / "textbook_joint.py", checks=CHECKS, out=out, format="ifc,bcf"), out


def test_a_new_model_is_valid(exported):
    file = ifcopenshell.open(exported[1] / "annotated.ifc")
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(file, logger, express_rules=True)
    assert not logger.statements
    assert (file.schema, len(file.by_type("IfcColumn")), len(file.by_type("IfcBeam"))) == ("IFC4", 12, 14)


@pytest.mark.parametrize("script", ["textbook_joint.py", "older_frame.py"])
def test_a_new_model_reads_back_to_the_same_ratios(tmp_path, script):
    analysed = joints(jointwise.check(EXAMPLES / script, checks=CHECKS, out=tmp_path, format="ifc"))
    read_back = joints(jointwise.check(tmp_path / "annotated.ifc", checks=CHECKS))
    assert list(read_back.level) == list(analysed.level)
    assert list(read_back.utilization) == pytest.approx(list(analysed.utilization), rel=1e-4)


def test_joints_are_objects_in_their_storey_and_related_to_their_members(exported):
    file = ifcopenshell.open(exported[1] / "annotated.ifc")
    marker = next(each for each in markers(file) if each.Name == "J-B1-L1")
    properties = get_pset(marker, "Jointwise_Check")
    assert properties["Utilization"] == pytest.approx(665 / 1045, rel=1e-3)
    assert (properties["Status"], properties["Check"], properties["Edition"]) == ("pass", "joint.shear", "ACI 318-19")
    assert get_container(marker).Name == "L1"
    assert Counter(link.RelatedElement.is_a() for link in marker.ConnectedTo) == {"IfcColumn": 2, "IfcBeam": 3}
    points, styles = mesh(marker)
    assert points.mean(axis=0) == pytest.approx(np.array([24, 0, 12 - 1.5]) * 0.3048)
    assert is_green(styles)


def test_bcf_topics_select_each_failure_and_look_at_it(exported):
    results, out = exported
    file = ifcopenshell.open(out / "annotated.ifc")
    seen = set()
    with zipfile.ZipFile(out / "issues.bcf") as archive:
        assert ElementTree.fromstring(archive.read("bcf.version")).get("VersionId") == "2.1"
        for name in (name for name in archive.namelist() if name.endswith(".bcfv")):
            view = ElementTree.fromstring(archive.read(name))
            selected = file.by_guid(view.find(".//Selection/Component").get("IfcGuid"))
            eye, direction = (
                np.array([float(axis.text) for axis in view.find(f".//{tag}")])
                for tag in ("CameraViewPoint", "CameraDirection")
            )
            towards = mesh(selected)[0].mean(axis=0) - eye
            assert towards / math.hypot(*towards) == pytest.approx(direction, abs=1e-4)
            seen.add(selected.Name)
    assert seen == set(results.elements.query("status == 'fail'").id) != set()


def test_stripping_a_file_that_another_program_saved(exported, tmp_path):
    ifcopenshell.open(exported[1] / "annotated.ifc").write(tmp_path / "saved.ifc")
    for source, name in ((tmp_path / "saved.ifc", "a.ifc"), (exported[1] / "annotated.ifc", "b.ifc")):
        assert run_cli("strip", source, "--out", tmp_path / name).exit_code == 0
    by_content, by_text = (ifcopenshell.open(tmp_path / name) for name in ("a.ifc", "b.ifc"))
    assert sorted(map(str, by_content)) == sorted(map(str, by_text))
    assert not markers(by_text)


def test_strip_never_overwrites_its_input_and_refuses_other_files(exported, tmp_path):
    source = exported[1] / "annotated.ifc"
    assert run_cli("strip", source, "--out", source).exit_code == 2
    assert run_cli("strip", write(tmp_path, "text", "notes.ifc")).exit_code == 2


def test_checking_the_annotated_file_in_its_own_folder_keeps_it(exported, tmp_path):
    source = tmp_path / "annotated.ifc"
    source.write_bytes(before := (exported[1] / "annotated.ifc").read_bytes())
    jointwise.check(source, checks=CHECKS, out=tmp_path)
    assert source.read_bytes() == before
    assert len(markers(ifcopenshell.open(tmp_path / "annotated-new.ifc"))) == 12


def test_colouring_a_member_leaves_alone_one_that_shares_its_geometry(exported, tmp_path):
    run_cli("strip", exported[1] / "annotated.ifc", "--out", tmp_path / "bare.ifc")
    file = ifcopenshell.open(tmp_path / "bare.ifc")
    first, second = file.by_type("IfcColumn")[:2]
    body = first.Representation.Representations[0]
    origin = file.createIfcCartesianPoint((0.0, 0.0, 0.0))
    source = file.createIfcRepresentationMap(
        file.createIfcAxis2Placement3D(origin),
        file.createIfcShapeRepresentation(body.ContextOfItems, "Body", "SweptSolid", body.Items),
    )
    body.RepresentationType = "MappedRepresentation"
    body.Items = [file.createIfcMappedItem(source, file.createIfcCartesianTransformationOperator3D(LocalOrigin=origin))]
    ornament = file.createIfcFurniture(ifcopenshell.guid.new(), Name="é", ObjectPlacement=second.ObjectPlacement)
    ornament.Representation = first.Representation
    file.write(tmp_path / "shared.ifc")

    jointwise.check(tmp_path / "shared.ifc", checks=CHECKS, out=tmp_path, colour_members=True)
    coloured = ifcopenshell.open(tmp_path / "annotated.ifc")
    for column in (first, second):
        points, styles = mesh(coloured.by_guid(column.GlobalId))
        assert is_green(styles)
        assert np.array_equal(points, mesh(column)[0])
    assert mesh(coloured.by_guid(ornament.GlobalId))[1] == mesh(ornament)[1]
    assert not faults(coloured) - faults(file)
    run_cli("strip", tmp_path / "annotated.ifc")
    assert (tmp_path / "annotated-stripped.ifc").read_bytes() == (tmp_path / "shared.ifc").read_bytes()


@pytest.mark.parametrize("name", ["cypecad_2x3_frame.ifc", "etabs_ifc4_analysis_small.ifc"])
def test_real_files_lose_nothing_and_gain_no_fault(tmp_path, name):
    source = shared_file(f"ifc/{name}")
    first = jointwise.check(source, out=tmp_path / "1", colour_members=True)
    second = jointwise.check(tmp_path / "1/annotated.ifc", out=tmp_path / "2")
    assert first.results.equals(second.results)
    once, twice = (ifcopenshell.open(tmp_path / run / "annotated.ifc") for run in "12")
    assert len(markers(once)) == len(markers(twice)) > 0
    assert not faults(once) - faults(ifcopenshell.open(source))
    run_cli("strip", tmp_path / "2/annotated.ifc", "--out", tmp_path / "bare.ifc")
    assert (tmp_path / "bare.ifc").read_bytes() == source.read_bytes()


def test_precast_beams_do_not_read_back_as_cast_in_place(tmp_path):
    jointwise.check(EXAMPLES / "precast.toml", out=tmp_path, format="ifc")
    kinds = set(jointwise.check(tmp_path / "annotated.ifc").elements.kind)
    assert "bearing" in kinds and "joint" not in kinds


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3"])
def test_an_annotation_is_valid_in_each_schema_and_keeps_odd_text(tmp_path, schema):
    maker, name = Maker(schema, "inch"), "L'é\\1;/*混"
    maker.storey(name, 3)
    source = portal(maker).save(tmp_path / "model.ifc")
    results = jointwise.check(source, checks=CHECKS, out=tmp_path / "out", colour_members=True)
    file = ifcopenshell.open(tmp_path / "out/annotated.ifc")
    assert not faults(file) - faults(ifcopenshell.open(source))
    assert sorted(get_pset(each, "Jointwise_Check", "Element") for each in markers(file)) == list(joints(results).id)
    assert {get_container(each).Name for each in markers(file)} == {name}
