"""The structural analysis view."""

import math

import numpy as np
import pytest
from ifc.making import Maker, aggregate, joints, model_of, notices, of_role, portal
from pytest import approx

from jointwise.model.forces import AXIAL, MOMENT_DEPTH, SHEAR_DEPTH
from jointwise.model.vocabulary.sections import DEPTH, WIDTH

FOOT, HEAD, TIP = (0, 0, 0), (0, 0, 3), (2, 0, 3)


def item(maker, ifc_class, name, topology, **attributes):
    shape = maker.new("IfcTopologyRepresentation", maker.context, "Reference", topology.is_a()[3:], [topology])
    shapes = maker.new("IfcProductDefinitionShape", None, None, [shape])
    return maker.root(ifc_class, Name=name, ObjectPlacement=maker.origin, Representation=shapes, **attributes)


def vertex(maker, at):
    return maker.new("IfcVertexPoint", maker.point(at))


def condition(maker, *stiff):
    return maker.new("IfcBoundaryNodeCondition", None, *(maker.new("IfcBoolean", value) for value in stiff))


def member(maker, name, ends, axis, size, links, cardinal=10, release=None):
    edge = maker.new("IfcEdge", *(vertex(maker, end) for end in ends))
    entity = item(maker, "IfcStructuralCurveMember", name, edge, Axis=maker.direction(axis))
    profile = maker.rectangle(*size)
    profile.ProfileName = name
    profiles = [maker.new("IfcMaterialProfile", None, None, maker.material("C30/37"), profile)]
    usage = maker.new("IfcMaterialProfileSetUsage", maker.new("IfcMaterialProfileSet", None, None, profiles), cardinal)
    maker.root("IfcRelAssociatesMaterial", RelatedObjects=[entity], RelatingMaterial=usage)
    for link in links:
        ends = {"RelatingStructuralMember": entity, "RelatedStructuralConnection": link}
        maker.root("IfcRelConnectsStructuralMember", **ends, AppliedCondition=release)
    return entity


def result(maker, on, load, axes="GLOBAL_COORDS"):
    ifc_class = "IfcStructuralPointReaction" if on.is_a("IfcStructuralConnection") else "IfcStructuralCurveReaction"
    reaction = maker.root(ifc_class, AppliedLoad=load, GlobalOrLocal=axes)
    maker.root("IfcRelConnectsStructuralActivity", RelatingElement=on, RelatedStructuralActivity=reaction)
    return reaction


def gallows(maker, *, downwards=False, pinned=False):
    """A 3 m column with a 2 m arm that carries 10 kN at its tip: 20 kN-m of hogging, which bends the column too."""
    fixed = condition(maker, *[True] * 6)
    foot, head = (
        item(maker, "IfcStructuralPointConnection", "N", vertex(maker, at), AppliedCondition=held)
        for at, held in ((FOOT, fixed), (HEAD, None))
    )
    order = -1 if downwards else 1
    post = member(maker, "post", (FOOT, HEAD)[::order], (1, 0, 0), (0.4, 0.6), [foot, head])
    release = condition(maker, True, True, True, True, False, False) if pinned else None
    arm = member(maker, "arm", ((0.3, 0, 3), TIP), (0, 0, 1), (0.3, 0.5), [head], 8, release)

    def force(up, about_y):
        return maker.new("IfcStructuralLoadSingleForce", None, 0.0, 0.0, up, 0.0, about_y / maker.scale, 0.0)

    def at_ends(loads, length):
        return maker.new("IfcStructuralLoadConfiguration", None, loads, [[0.0], [length / maker.scale]])

    results = [
        result(maker, foot, force(10e3, -20e3)),
        result(maker, post, at_ends([force(10e3, -20e3), force(-10e3, 20e3)][::order], 3)),
        result(maker, arm, at_ends([force(10e3, -17e3), force(-10e3, 0)], 1.7), "LOCAL_COORDS"),
    ]
    group = maker.root("IfcStructuralResultGroup", ResultForLoadGroup=maker.root("IfcStructuralLoadGroup", Name="U1"))
    maker.root("IfcRelAssignsToGroup", RelatedObjects=results, RelatingGroup=group)
    return maker


@pytest.mark.parametrize(("unit", "downwards"), [("mm", False), ("inch", True)])
def test_members_profiles_and_results(tmp_path, unit, downwards):
    model = model_of(gallows(Maker(unit=unit), downwards=downwards), tmp_path)
    (post,), (arm,) = of_role(model, "column"), of_role(model, "beam")
    assert joints(model) == [HEAD]
    assert (post.start, post.end, post.axes[1]) == (approx(FOOT), approx(HEAD), approx((1, 0, 0)))
    assert [(s.name, s.facts[WIDTH], s.facts[DEPTH]) for s in post.sections + arm.sections] == [
        ("post", 0.4, 0.6),
        ("arm", 0.3, 0.5),
    ]
    assert arm.start == approx((0.3, 0, 2.75))  # its line is the centre of its top

    def ends(segment):
        return np.array([forces.values[0, [AXIAL, SHEAR_DEPTH, MOMENT_DEPTH]] for _, forces in segment.forces])

    assert ends(arm) == approx(np.array([[0, 10e3, -17e3], [0, 10e3, 0]]))
    # The load leans the post towards +X, and so compresses that face.
    assert ends(post) == approx(np.array([[10e3, 0, 20e3]] * 2))
    reactions = model.nodes[post.nodes[0]].reactions
    assert (reactions.cases, reactions.values) == (("U1",), approx(post.forces[0][1].values))
    assert "taken as factored" in notices(model, "assumed")


def test_a_released_end_bears(tmp_path):
    assert of_role(model_of(gallows(Maker(), pinned=True), tmp_path), "beam")[0].bears == (True, False)


@pytest.mark.parametrize("downwards", [False, True])
def test_a_column_keeps_its_release(tmp_path, downwards):
    maker = gallows(Maker(), downwards=downwards)
    at_head = maker.file.by_type("IfcRelConnectsStructuralMember")[1]
    at_head.AppliedCondition = condition(maker, True, True, True, True, True, False)
    assert of_role(model_of(maker, tmp_path), "column")[0].bears == (False, True)


def test_a_physical_frame_comes_first(tmp_path):
    model = model_of(portal(gallows(Maker())), tmp_path)
    assert [segment.source.name for segment in model.segments] == ["C1", "C2", "B"]
    assert "analysis view" in notices(model, "left-out")


def of_class(maker, ifc_class, name=None):
    return [each for each in maker.file.by_type(ifc_class) if name in (None, getattr(each, "Name", None))]


def sizes(segment):
    return [(section.facts[WIDTH], section.facts[DEPTH]) for section in segment.sections]


def profile_set(maker, *profiles):
    parts = [maker.new("IfcMaterialProfile", None, None, maker.material(name), each) for name, each in profiles]
    return maker.new("IfcMaterialProfileSet", None, None, parts)


def arm_of(maker, folder):
    return of_role(model_of(maker, folder), "beam")[0]


@pytest.mark.parametrize(("cardinal", "y", "z"), [(7, -0.15, 2.75), (3, 0.15, 3.25), (14, 0, 2.75), (12, -0.15, 3)])
def test_cardinal_points(tmp_path, cardinal, y, z):
    """Looking along the arm, left is +Y: a line at its top left has the section to the right of it and below."""
    maker = gallows(Maker())
    of_class(maker, "IfcMaterialProfileSetUsage")[1].CardinalPoint = cardinal
    assert arm_of(maker, tmp_path).start == approx((0.3, y, z))


def test_a_tapering_member_has_both_its_profiles(tmp_path):
    maker = gallows(Maker())
    relation = of_class(maker, "IfcRelAssociatesMaterial")[1]
    end = profile_set(maker, ("C30/37", maker.rectangle(0.3, 0.3)))
    relation.RelatingMaterial = maker.new(
        "IfcMaterialProfileSetUsageTapering", relation.RelatingMaterial[0], 8, None, end
    )
    arm = arm_of(maker, tmp_path)
    assert [depth for _, depth in sizes(arm)] == approx([0.5, 0.45, 0.4, 0.35, 0.3])
    assert (arm.start[2], arm.end[2]) == approx((2.75, 2.85))


def test_the_section_of_a_composite_member_is_its_concretes(tmp_path):
    maker = gallows(Maker())
    both = profile_set(maker, ("Steel", maker.rectangle(0.1, 0.2)), ("C30/37", maker.rectangle(0.3, 0.5)))
    of_class(maker, "IfcMaterialProfileSetUsage")[1].ForProfileSet = both
    assert sizes(arm_of(maker, tmp_path)) == [(0.3, 0.5)]


def test_a_profile_that_is_only_named_leaves_the_size_to_the_project_file(tmp_path):
    maker = gallows(Maker())
    of_class(maker, "IfcMaterialProfile")[1].Profile = maker.new("IfcProfileDef", "AREA", "B1")
    (section,) = arm_of(maker, tmp_path).sections
    assert (section.name, section.facts.get(WIDTH)) == ("B1", None)


@pytest.mark.parametrize("form", ["angle", "direction", "placement"])
def test_the_orientation_of_a_column_in_ifc2x3(tmp_path, form):
    maker = Maker("IFC2X3")
    ends = ((0, 0, 0), (3, 0, 0)) if form == "placement" else (FOOT, HEAD)
    post = item(maker, "IfcStructuralCurveMember", "post", maker.new("IfcEdge", *(vertex(maker, end) for end in ends)))
    if form == "placement":
        post.ObjectPlacement = maker.new("IfcLocalPlacement", None, maker.axes(z=(0, 1, 0), x=(0, 0, 1)))
    turns = {"angle": maker.new("IfcPlaneAngleMeasure", math.pi / 2), "direction": maker.direction((0, 1, 0))}
    profile = maker.new("IfcGeneralProfileProperties", "C1", maker.rectangle(0.3, 0.6))
    relating = {"RelatingProfileProperties": profile, "ProfileOrientation": turns.get(form)}
    maker.root("IfcRelAssociatesProfileProperties", RelatedObjects=[post], **relating)
    maker.root("IfcRelAssociatesMaterial", RelatedObjects=[post], RelatingMaterial=maker.material("C30/37"))
    (segment,) = model_of(maker, tmp_path).segments
    assert (segment.sections[0].name, sizes(segment), abs(segment.axes[1][1])) == ("C1", [(0.3, 0.6)], approx(1))


def test_global_results_turn_with_the_analysis_model(tmp_path):
    model = model_of(gallows(Maker(turn=math.pi / 2)), tmp_path)
    (post,) = of_role(model, "column")
    assert post.forces[0][1].values[0] == approx([10e3, 0, 0, 0, 20e3, 0], abs=1e-6)
    # The arm now points along Y, and a reaction's depth axis is the world's X.
    assert abs(model.nodes[post.nodes[0]].reactions.values[0]) == approx([10e3, 0, 0, 0, 0, 20e3], abs=1e-6)


def test_a_support_and_its_reaction_in_its_own_axes(tmp_path):
    maker = gallows(Maker())
    foot = of_class(maker, "IfcStructuralPointConnection")[0]
    foot.ConditionCoordinateSystem = maker.axes(z=(-1, 0, 0), x=(0, 0, 1))
    foot.AppliedCondition = condition(maker, True, False, False, True, True, True)
    (reaction,) = of_class(maker, "IfcStructuralPointReaction")
    reaction.GlobalOrLocal, reaction.AppliedLoad.ForceX, reaction.AppliedLoad.ForceZ = "LOCAL_COORDS", 10e3, 0.0
    (node,) = (node for node in model_of(maker, tmp_path).nodes.values() if node.support)
    assert node.reactions.values[0] == approx([10e3, 0, 0, 0, 20e3, 0])


@pytest.mark.parametrize("by", ["the member's axis", "the condition's axes"])
@pytest.mark.parametrize(("about_y", "about_z"), [(True, False), (False, True)])
def test_a_hinge_is_about_the_level_axis_whatever_that_is_called(tmp_path, by, about_y, about_z):
    maker = gallows(Maker())
    at_head = of_class(maker, "IfcRelConnectsStructuralMember")[2]
    at_head.AppliedCondition = condition(maker, True, True, True, True, about_y, about_z)
    if by == "the member's axis":
        at_head.RelatingStructuralMember.Axis = maker.direction((0, 1, 0))
    else:
        at_head.ConditionCoordinateSystem = maker.axes(z=(0, 1, 0))
    assert arm_of(maker, tmp_path).bears == (not about_z, False)


def test_a_varying_member_is_its_parts_and_they_have_its_hinge(tmp_path):
    maker = gallows(Maker(), pinned=True)
    whole = aggregate(
        maker,
        maker.root("IfcStructuralCurveMemberVarying", Name="whole"),
        *of_class(maker, "IfcStructuralCurveMember", "arm"),
    )
    of_class(maker, "IfcRelConnectsStructuralMember")[2].RelatingStructuralMember = whole
    of_class(maker, "IfcEdge")[1].EdgeStart = vertex(maker, HEAD)
    model = model_of(maker, tmp_path)
    assert (of_role(model, "beam")[0].bears, notices(model, "unread")) == ((True, False), "")


@pytest.mark.parametrize(("middle", "is_read"), [((1, 0, 3), True), ((1, 0, 3.5), False)])
def test_a_kinked_edge_is_not_read_as_straight(tmp_path, middle, is_read):
    maker = gallows(Maker())
    edge = maker.new("IfcEdgeCurve", vertex(maker, HEAD), vertex(maker, TIP), maker.polyline([HEAD, middle, TIP]), True)
    of_class(maker, "IfcStructuralCurveMember", "arm")[0].Representation.Representations[0].Items = [edge]
    assert ("it is not straight" not in notices(model_of(maker, tmp_path), "unread")) == is_read


@pytest.mark.parametrize("is_flat", [True, False])
def test_a_surface_has_the_thickness_of_its_layer_and_must_be_flat(tmp_path, is_flat):
    maker = gallows(Maker())
    loop = maker.new("IfcPolyLoop", [maker.point(at) for at in ((5, 0, 0), (9, 0, 0), (9, 0, 3), (5, 0, 3))])
    surface = maker.new("IfcPlane", maker.axes()) if is_flat else maker.new("IfcCylindricalSurface", maker.axes(), 5e3)
    face = maker.new("IfcFaceSurface", [maker.new("IfcFaceBound", loop, True)], surface, True)
    wall = item(maker, "IfcStructuralSurfaceMember", "W", face, Thickness=None if is_flat else 250.0)
    layers = maker.new("IfcMaterialLayerSet", [maker.new("IfcMaterialLayer", maker.material("C30/37"), 250.0)])
    maker.root("IfcRelAssociatesMaterial", RelatedObjects=[wall], RelatingMaterial=layers)
    model = model_of(maker, tmp_path)
    assert [solid.box.width for solid in model.parts] == approx([0.25] * is_flat)
    assert ("it is not flat" in notices(model, "unread")) != is_flat


def test_results_that_share_a_case_do_not_overwrite_each_other(tmp_path):
    maker = gallows(Maker())
    (group,) = of_class(maker, "IfcRelAssignsToGroup")
    again = [
        result(maker, each.AssignedToStructuralItem[0].RelatingElement, each.AppliedLoad)
        for each in group.RelatedObjects
    ]
    group.RelatedObjects = [*group.RelatedObjects, *again]
    model = model_of(maker, tmp_path)
    assert not any(segment.forces for segment in model.segments) and not any(n.reactions for n in model.nodes.values())
    assert "one case gives an item several" in notices(model, "warning")


def test_a_columns_diagram_of_forces_is_not_taken_for_end_actions(tmp_path):
    maker = gallows(Maker())
    of_class(maker, "IfcStructuralLoadConfiguration")[0].Values[1].ForceZ = 9e3
    assert of_role(model_of(maker, tmp_path), "column")[0].forces == ()


@pytest.mark.parametrize(
    ("kind", "action", "purpose", "is_factored"),
    [
        ("LOAD_CASE", "PERMANENT_G", None, False),
        ("LOAD_COMBINATION", "NOTDEFINED", "SLS", False),
        ("LOAD_COMBINATION", "PERMANENT_G", "ULS", True),
    ],
)
def test_results_that_the_file_calls_unfactored_prove_nothing(tmp_path, kind, action, purpose, is_factored):
    maker = gallows(Maker())
    (loads,) = of_class(maker, "IfcStructuralLoadGroup")
    loads.PredefinedType, loads.ActionType, loads.Purpose = kind, action, purpose
    assert ("unfactored or service loads" not in notices(model_of(maker, tmp_path), "unread")) == is_factored


def test_two_analysis_models_are_reported(tmp_path):
    maker = gallows(Maker())
    for each in of_class(maker, "IfcStructuralCurveMember"):
        maker.root(
            "IfcRelAssignsToGroup", RelatedObjects=[each], RelatingGroup=maker.root("IfcStructuralAnalysisModel")
        )
    assert "Several analysis models" in notices(model_of(maker, tmp_path), "unread")
