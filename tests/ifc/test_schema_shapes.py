"""The ways in which the schemas place, shape and cut a product, and what a damaged file loses."""

import math

import ifcopenshell.geom
import numpy as np
import pytest
from ifc.making import Maker, X, Z, aggregate, beam, block, column, model_of, notices, outline, portal, solid_named
from pytest import approx

from jointwise.adapters.ifc import read
from jointwise.model.project import Project


def body(product):
    return product.Representation.Representations[0]


def bounds(solid):
    return np.array([solid.points.min(axis=0), solid.points.max(axis=0)])


def void(maker, product, low, high):
    opening = block(maker, "IfcOpeningElement", "Hole", low, high, material=None)
    maker.root("IfcRelVoidsElement", RelatingBuildingElement=product, RelatedOpeningElement=opening)
    return opening


def edited(maker, folder, old, new):
    path = maker.save(folder / "model.ifc")
    text = path.read_text(encoding="ascii")
    assert old in text
    path.write_text(text.replace(old, new), encoding="ascii")
    return read(path, Project())


@pytest.mark.parametrize(
    "given", [{"Axis1": (-1, 0, 0)}, {"Axis3": (0, 0, -1)}, {"Axis2": (0, -1, 0)}, {"Axis1": (0, 1, 0)}]
)
def test_a_mapped_item_with_omitted_axes_lies_where_the_kernel_puts_it(tmp_path, given):
    maker = Maker()
    post = column(maker, size=outline(maker, [(0, 0), (0.4, 0), (0.4, 0.6), (0, 0.6)]))
    axes = {name: maker.direction(value) for name, value in given.items()}
    move = maker.new("IfcCartesianTransformationOperator3D", LocalOrigin=maker.point((1, 2, 3)), **axes)
    item = maker.new("IfcMappedItem", maker.new("IfcRepresentationMap", maker.axes(), body(post)), move)
    post.Representation.Representations = [maker.shape([item], "MappedRepresentation")]
    shape = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), post)
    corners = np.reshape(shape.geometry.verts, (-1, 3))
    assert bounds(model_of(maker, tmp_path).parts[0]) == approx(np.array([corners.min(axis=0), corners.max(axis=0)]))


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4X3"])
@pytest.mark.parametrize("is_trimmed_backwards", [False, True])
def test_a_product_on_a_grid_turns_with_the_first_axis(tmp_path, schema, is_trimmed_backwards):
    maker = Maker(schema)
    maker.grid({"1": 2}, {"A": 3})
    (grid,) = maker.file.by_type("IfcGrid")
    if is_trimmed_backwards:  # the same axis, towards +Y, as part of a line towards -Y
        line = maker.new(
            "IfcLine", maker.point((2, 0)), maker.new("IfcVector", maker.new("IfcDirection", (0.0, -1.0)), 1.0)
        )
        grid.UAxes[0].AxisCurve = maker.new(
            "IfcTrimmedCurve", line, [maker.point((2, -2))], [maker.point((2, 20))], False
        )
    crossing = maker.new("IfcVirtualGridIntersection", [*grid.UAxes, *grid.VAxes], [100.0, 0.0])
    column(maker, size=(0.8, 0.4)).ObjectPlacement = maker.new("IfcGridPlacement", PlacementLocation=crossing)
    # 100 mm to the left of axis 1, with its 800 side along that axis.
    assert bounds(model_of(maker, tmp_path).parts[0]) == approx(np.array([[1.7, 2.6, 0], [2.1, 3.4, 3]]))


@pytest.mark.parametrize("is_derived", [False, True])
def test_a_tapered_column_is_read_without_the_kernels_chatter(tmp_path, capfd, is_derived):
    maker = Maker()
    start = maker.rectangle(0.4, 0.4)
    scale = maker.new("IfcCartesianTransformationOperator2D", LocalOrigin=maker.point((0, 0)), Scale=2.0)
    end = maker.new("IfcDerivedProfileDef", "AREA", None, start, scale) if is_derived else maker.rectangle(0.8, 0.8)
    body(column(maker)).Items = [maker.new("IfcExtrudedAreaSolidTapered", start, None, maker.direction(Z), 3000.0, end)]
    assert model_of(maker, tmp_path).parts[0].outline(1.5).area == approx(0.6**2)
    assert capfd.readouterr().out == ""


def test_a_small_duct_of_two_arcs_is_round(tmp_path):
    maker = Maker()
    points = maker.new("IfcCartesianPointList2D", [(50.0, 0.0), (0.0, 50.0), (-50.0, 0.0), (0.0, -50.0)])
    duct = maker.new("IfcIndexedPolyCurve", points, [maker.new("IfcArcIndex", arc) for arc in ((1, 2, 3), (3, 4, 1))])
    square = outline(maker, [(-0.2, -0.2), (0.2, -0.2), (0.2, 0.2), (-0.2, 0.2)]).OuterCurve
    column(maker, size=maker.new("IfcArbitraryProfileDefWithVoids", "AREA", None, square, [duct]))
    assert 0.16 - model_of(maker, tmp_path).parts[0].outline(1).area == approx(math.pi * 0.05**2, rel=0.02)


def test_the_opening_of_a_wall_cuts_its_parts(tmp_path):
    maker = Maker()
    part = block(maker, "IfcBuildingElementPart", "Core", (0, 0, 0), (4, 0.2, 3))
    wall = aggregate(maker, maker.root("IfcWall", Name="W", ObjectPlacement=maker.origin), part)
    void(maker, wall, (1, -1, 1), (2, 1, 2))
    assert model_of(maker, tmp_path).parts[0].silhouette((0, 0, 0), X, Z).area == approx(11)


def test_a_projection_is_part_of_its_column(tmp_path):
    maker = Maker()
    corbel = block(maker, "IfcProjectionElement", "Nib", (0.2, -0.2, 2), (0.5, 0.2, 2.3), material=None)
    maker.root("IfcRelProjectsElement", RelatingElement=column(maker), RelatedFeatureElement=corbel)
    assert model_of(maker, tmp_path).parts[0].outline(2.1).area == approx(0.7 * 0.4)


@pytest.mark.parametrize("is_opening", [True, False])
def test_a_cut_that_the_kernel_passes_over_is_reported(tmp_path, is_opening):
    maker = portal()
    post = column(maker, 10, name="Cut")
    other = void(maker, post, (9, -0.1, 1), (11, 0.1, 2)) if is_opening else None
    tool = maker.new("IfcExtrudedAreaSolid", maker.rectangle(1, 0), maker.axes(), maker.direction(Z), 500.0)
    body(other or post).Items = [
        tool if other else maker.new("IfcBooleanResult", "DIFFERENCE", *body(post).Items, tool)
    ]
    assert "Cut (" in notices(model_of(maker, tmp_path), "unread")


def test_a_plan_that_is_called_body_is_passed_over(tmp_path):
    maker = Maker()
    shapes = column(maker).Representation
    shapes.Representations = [maker.shape([maker.polyline([(0, 0), (1, 0)])], "Curve2D"), *shapes.Representations]
    assert model_of(maker, tmp_path).parts[0].top == approx(3)


@pytest.mark.parametrize(("offset", "is_read"), [(0, True), (0.1, False)])
def test_a_second_body_with_other_bars_is_not_overlooked(tmp_path, offset, is_read):
    maker = portal()
    shapes = maker.bars("Twice", 0.02, [[(0, 0, 2.9), (5, 0, 2.9)]]).Representation
    disk = maker.new("IfcSweptDiskSolid", maker.polyline([(0, offset, 2.9), (5, offset, 2.9)]), 10.0)
    shapes.Representations = [*shapes.Representations, maker.shape([disk], "AdvancedSweptSolid")]
    assert ("Twice" not in notices(model_of(maker, tmp_path), "unread")) == is_read


def test_an_axis_and_parts_make_a_beam_and_bars_alone_do_not(tmp_path):
    maker = portal()
    axis = maker.shape([maker.polyline([(0, 5, 3), (5, 5, 3)])], "Curve3D", "Axis")
    part = block(maker, "IfcBuildingElementPart", "Web", (0, 4.85, 2.5), (5, 5.15, 3))
    aggregate(maker, maker.product("IfcBeam", "Whole", axis, material="Concrete"), part)
    hollow = beam(maker, y=9, name="Shapeless")
    hollow.Representation = None
    aggregate(maker, hollow, maker.bars("Bar", 0.02, [[(0, 9, 2.9), (5, 9, 2.9)]]))
    model = model_of(maker, tmp_path)
    assert solid_named(model, "Web").role == "beam"
    assert "Shapeless" in notices(model, "unread") and "Whole" not in notices(model, "unread")


@pytest.mark.parametrize(
    ("ifc_class", "more", "role"),
    [
        ("IfcRoof", {}, "slab"),
        ("IfcCovering", {"PredefinedType": "TOPPING"}, "topping"),
        ("IfcDeepFoundation", {}, "pile"),
        ("IfcBuiltElement", {}, "other"),
        ("IfcElementAssembly", {}, "other"),
        ("IfcRamp", {}, "other"),
    ],
)
def test_concrete_of_the_less_usual_classes(tmp_path, ifc_class, more, role):
    maker = portal(Maker("IFC4X3"))
    block(maker, ifc_class, "It", (8, 0, 0), (9, 1, 0.3), **more)
    assert solid_named(model_of(maker, tmp_path), "It").role == role


def test_a_product_of_a_class_that_the_schema_lacks_is_not_lost_silently(tmp_path):
    model = edited(portal(Maker("IFC4X3")), tmp_path, "IFCBEAM(", "IFCBEAMSTANDARDCASE(")
    assert "IFCBEAMSTANDARDCASE" in notices(model, "warning")
    assert "Products are listed that the file lacks" in notices(model, "unread")


def test_a_product_whose_placement_is_missing_is_not_put_at_the_origin(tmp_path):
    maker = portal()
    placement = column(maker, 10, name="Adrift").ObjectPlacement
    model = edited(maker, tmp_path, f"#{placement.id()}=", "#99999=")
    assert "Adrift" in notices(model, "unread")


def test_entities_that_share_a_number_are_reported(tmp_path):
    model = edited(portal(), tmp_path, "DATA;", "DATA;\n#1=IFCCARTESIANPOINT((1.,2.,3.));")
    assert "share a number" in notices(model, "unread")


def test_a_length_unit_that_has_only_a_name_is_not_trusted(tmp_path):
    maker = portal(Maker(unit="m"))
    powers = maker.new("IfcDimensionalExponents", 1, 0, 0, 0, 0, 0, 0)
    maker.file.by_type("IfcUnitAssignment")[0].Units = [maker.new("IfcContextDependentUnit", powers, "LENGTHUNIT", "u")]
    assert "metres are assumed" in notices(model_of(maker, tmp_path), "warning")


def path_of(maker, folder, disk):
    block(maker, "IfcFooting", "Host", (-5, -5, -1), (5, 5, 1))
    maker.product("IfcReinforcingBar", "Bar", maker.shape([disk], "AdvancedSweptSolid"))
    (bar,) = model_of(maker, folder).parts[0].bars
    return bar


@pytest.mark.parametrize(
    ("first", "last", "ends"),
    [(0.5, 2.5, [0.5, 3]), (0, 2, [0, 2]), (0, 3, [0, 4]), (0, 1, [0, 4]), (0, 4000, [0, 4]), (0, -1, [0, 4])],
)
def test_a_disk_swept_along_part_of_a_polyline(tmp_path, first, last, ends):
    maker = Maker()
    line = maker.polyline([(x, 0, 0) for x in (0, 1, 2, 4)])
    bar = path_of(maker, tmp_path, maker.new("IfcSweptDiskSolid", line, 10.0, None, float(first), float(last)))
    assert bar.path[[0, -1], 0] == approx(ends)


@pytest.mark.parametrize("is_trimmed", [False, True])
@pytest.mark.parametrize("quarter", [math.pi / 2, 90.0], ids=["radians", "degrees in a file of radians"])
def test_a_disk_swept_along_part_of_a_circle(tmp_path, quarter, is_trimmed):
    maker = Maker()
    curve = maker.new("IfcCircle", maker.axes(), 1000.0)
    if is_trimmed:
        trims = ([maker.new("IfcParameterValue", angle)] for angle in (0.0, quarter))
        curve = maker.new("IfcTrimmedCurve", curve, *trims, True, "PARAMETER")
    bar = path_of(maker, tmp_path, maker.new("IfcSweptDiskSolid", curve, 10.0, None, 0.0, quarter))
    assert bar.path[[0, -1]] == approx(np.array([[1, 0, 0], [0, 1, 0]]))


def test_a_fillet_takes_its_share_of_a_hooks_tail(tmp_path):
    maker = Maker()
    line = maker.polyline([(-1, 0, 0), (0, 0, 0), (-0.1, 0.1, 0)])
    bar = path_of(maker, tmp_path, maker.new("IfcSweptDiskSolidPolygonal", line, 5.0, FilletRadius=25.0))
    assert math.dist(*bar.path[-2:]) == approx(0.1 * math.sqrt(2) - 0.025 * math.tan(math.radians(67.5)))


def test_a_bar_stretched_along_itself_keeps_its_diameter(tmp_path):
    maker = Maker()
    short = maker.shape(
        [maker.new("IfcSweptDiskSolid", maker.polyline([(0, 0, 0), (1, 0, 0)]), 6.0)], "AdvancedSweptSolid"
    )
    stretch = maker.new(
        "IfcCartesianTransformationOperator3DnonUniform", None, None, maker.point((0, 0, 0)), 3.0, None, 1.0, 1.0
    )
    bar = path_of(
        maker, tmp_path, maker.new("IfcMappedItem", maker.new("IfcRepresentationMap", maker.axes(), short), stretch)
    )
    assert (bar.diameter, bar.path[-1, 0]) == approx((0.012, 3))


def test_the_axis_of_one_bar_does_not_stand_for_a_set_that_cannot_be_read(tmp_path):
    maker = portal()
    broken = [maker.new("IfcSweptDiskSolid", None, 10.0) for _ in range(3)]
    bar = maker.product("IfcReinforcingBar", "Set", maker.shape(broken, "AdvancedSweptSolid"), NominalDiameter=20.0)
    axis = maker.shape([maker.polyline([(0, 0, 2.9), (5, 0, 2.9)])], "Curve3D", "Axis")
    bar.Representation.Representations = [body(bar), axis]
    assert "Set (" in notices(model_of(maker, tmp_path), "unread")


def test_products_that_repeat_a_globalid_and_a_name_stay_apart(tmp_path):
    maker = Maker()
    column(maker, 5).GlobalId = column(maker, 0).GlobalId
    sources = {segment.source for segment in model_of(maker, tmp_path).segments}
    assert sorted(source.name for source in sources) == ["C", "C (2)"]
