import math
import random
from dataclasses import replace

import numpy as np
import pytest
from data_frames import FRAMES, POINTS, TAGS, X, Z, along, analysed, assert_forces, drawn, length, on_cut, said
from support import write

from jointwise import InputError
from jointwise.adapters.project_file import read_project
from jointwise.model.bars import Bar
from jointwise.model.facts import Facts
from jointwise.model.forces import Forces
from jointwise.model.neighbours import near_pairs
from jointwise.model.project import Project
from jointwise.model.sections import beam_facts, column_facts
from jointwise.model.structure import Model, Node, Section, Segment, Source
from jointwise.model.vocabulary.sections import BOTTOM, COLUMN_BARS, DEPTH, FC, TOP, WIDTH
from jointwise.pipeline.alignment import Placement
from jointwise.pipeline.pairing import paired

FACTORS = {"Dead": 1.2, "EX": 1.0}


def as_forces(force, moment, run, depth):
    width = np.cross(depth, run)
    bending = [moment @ np.cross(run, side) for side in (depth, width)]
    row = [-force @ run, -force @ depth, -force @ width, moment @ run, *bending]
    return Forces(("U",), (0,), 1000 * np.array([row]))


def analysis(section=lambda name, share: Section("elastic", Facts())):
    """Each member is two elements, with forces at their ends only."""
    nodes = {TAGS[name]: Node(tuple(point), name.endswith("-0"), tags=(name,)) for name, point in POINTS.items()}
    for grid, reaction in analysed(**FACTORS)[1].items():
        tag = TAGS[f"{grid}-0"]
        nodes[tag] = replace(nodes[tag], reactions=as_forces(*-reaction.reshape(2, 3), Z, X))
    segments = []
    for name, (first, last) in FRAMES.items():
        role, depth = ("beam", Z) if name[0] == "B" else ("column", X)
        nodes[middle := len(nodes) + 1] = Node(tuple((POINTS[first] + POINTS[last]) / 2))
        way = -1 if along(name)[2] < 0 else 1
        for tags, shares in (((TAGS[first], middle), (0, 0.5)), ((middle, TAGS[last]), (0.5, 1))):
            cuts = [way * np.array(on_cut(name, share * length(name), **FACTORS)) for share in shares[::way]]
            forces = tuple((float(end), as_forces(*cut, way * along(name), depth)) for end, cut in enumerate(cuts))
            ends = [nodes[tag].position for tag in tags[::way]]
            sections = tuple(section(name, share) for share in shares[::way])
            segments.append(Segment(role, tags[::way], *ends, sections, Source(name), tuple(depth), forces))
    return Model(nodes, tuple(segments))


def grid_frame(bays, rows, storeys, placement=None):
    place = (placement or Placement()).point
    tags = {point: tag for tag, point in enumerate(np.ndindex(bays + 1, rows + 1, storeys + 1))}
    nodes = {tag: Node(place((6.0 * i, 5.0 * j, 3.5 * k)), k == 0) for (i, j, k), tag in tags.items()}
    segments = []
    for (i, j, k), tag in tags.items():
        for role, other in (("column", (i, j, k + 1)), ("beam", (i + 1, j, k)), ("beam", (i, j + 1, k))):
            if other in tags and (k or role == "column"):
                ends = nodes[tag].position, nodes[tags[other]].position
                depth = tuple(X if role == "column" else Z)
                sections = (Section(role, Facts()),)
                segments.append(Segment(role, (tag, tags[other]), *ends, sections, Source(str(len(segments))), depth))
    return Model(nodes, tuple(segments))


@pytest.mark.parametrize("seed", range(8))
def test_forces_arrive_in_the_models_own_axes_wherever_it_lies(seed):
    draw = random.Random(seed)
    turn = draw.uniform(-math.pi, math.pi) if seed > 3 else seed * math.pi / 2
    placement = Placement(turn, (draw.uniform(-1e5, 1e5), draw.uniform(-1e6, 1e6), draw.uniform(-50, 50)))
    model = paired(drawn(placement, inset=0.3, split=seed % 2), analysis(), Project())
    assert_forces(model, "U", FACTORS, placement)
    assert "warning" not in said(model)


def test_an_analysis_on_centrelines_pairs_with_a_model_drawn_to_the_floors():
    def raised(point):
        return (point[0] + 0.1 * (point[0] > 10), point[1], point[2] + (0.3 if point[2] else -0.5))

    model = drawn()
    nodes = {tag: replace(node, position=raised(node.position)) for tag, node in model.nodes.items()}
    segments = tuple(replace(each, start=raised(each.start), end=raised(each.end)) for each in model.segments)
    assert_forces_at_ends(paired(Model(nodes, segments), analysis(), Project()))


def assert_forces_at_ends(model):
    exact = paired(drawn(), analysis(), Project())
    for found, expected in zip(model.segments, exact.segments, strict=True):
        for end in (0, -1):
            assert np.allclose(found.forces[end][1].values, expected.forces[end][1].values, atol=1.0)
    assert sum(node.reactions is not None for node in model.nodes.values()) == 5


@pytest.mark.parametrize("offset", [-0.3, 0.0, 0.3])
def test_a_column_drawn_through_a_floor_gives_each_storey_its_own_side(offset):
    def axial(kilonewtons):
        return Forces(("U",), (0,), np.array([[1000.0 * kilonewtons, 0, 0, 0, 0, 0]]))

    model = drawn()
    floor = (4.0 + offset) / 7.5
    stations = ((0.0, axial(900)), (floor, axial(900)), (floor, axial(400)), (1.0, axial(400)))
    lower, upper = (next(each for each in model.segments if each.source.tag == f"C-A1-L{n}") for n in (1, 2))
    whole = replace(lower, nodes=(lower.nodes[0], upper.nodes[1]), end=upper.end, forces=stations)
    source = replace(model, segments=(whole, *(each for each in model.segments if each not in (lower, upper))))
    found = {
        each.source.tag: [(share, forces.values[0, 0]) for share, forces in each.forces]
        for each in paired(model, source, Project()).segments
        if each.forces
    }
    assert found == {"C-A1-L1": [(0, 900e3), (1, 900e3)], "C-A1-L2": [(0, 400e3), (1, 400e3)]}


def test_members_without_a_match_are_listed_and_get_no_forces():
    model, source = drawn(), analysis()
    model = replace(model, segments=tuple(each for each in model.segments if each.source.tag != "B-A2-B2-L2"))
    source = replace(source, segments=tuple(each for each in source.segments if each.source.tag != "B-A1-B1-L1"))
    model = paired(model, source, Project())
    assert [each.source.tag for each in model.segments if not each.forces] == ["B-A1-B1-L1"]
    assert "no match in the analysis: B-A1-B1-L1\n" in said(model)
    assert "are not checked: beam B-A2-B2-L2" in said(model)


def test_the_analysis_gives_only_what_the_model_lacks():
    def section(name, share):
        if name[0] == "C":
            bars = [Bar(5e-4, 0.025, x, y) for x in (-0.24, 0.24) for y in (-0.14, 0.14)]
            return Section("wide", column_facts(0.6, 0.4, bars).merged(Facts.of({FC: 30e6})))
        top = [Bar(5e-4, 0.025, 0.0, 0.24)] * (5 if share == 0 else 2)
        return Section(f"beam {share}", beam_facts(0.4, 0.6, top))

    model = paired(drawn(), analysis(section), Project())
    sections = {each.source.tag: [section.facts for section in each.sections] for each in model.segments}
    assert [facts[TOP].count for facts in sections["B-A1-B1-L1"]] == [5, 2, 2]
    assert [facts[TOP].count for facts in sections["B-B1-C1-L1"]] == [2, 2, 5]  # its I end is at C1
    assert BOTTOM not in sections["B-A1-B1-L1"][0]

    turned, other = sections["C-B1-L1"][0], sections["C-A1-L1"][0]  # only the first has the analysis's size
    assert {(abs(bar.x), abs(bar.y)) for bar in turned[COLUMN_BARS].bars} == {(0.14, 0.24)}
    assert turned.origin(COLUMN_BARS).text == "analysis model"
    assert (other[WIDTH], other[DEPTH], other[FC], COLUMN_BARS in other) == (0.4, 0.6, 30e6, False)
    assert "column differs from the analysis's wide in size; the model's is checked: C-A1-L1" in said(model)
    assert "C-B1-L1" not in said(model)


def test_a_symmetric_building_that_is_not_turned_pairs_with_a_warning():
    model = paired(grid_frame(3, 2, 2, Placement(0, (50, 20, 1))), grid_frame(3, 2, 2), Project())
    assert 'rotation = "0 deg", origin = ["50 m", "20 m", "1 m"]' in said(model)
    assert "warning: The analysis is taken as not turned" in said(model)


def test_a_symmetric_building_that_is_turned_must_be_placed_by_the_engineer(tmp_path):
    model = grid_frame(3, 2, 2, Placement(math.radians(30), (50, 20, 0)))
    with pytest.raises(InputError, match=r'(?s)more than one way.*"30 deg" and origin = \["50 m", "20 m".*"-150 deg"'):
        paired(model, grid_frame(3, 2, 2), Project())
    project = read_project(write(tmp_path, '[pairing]\nrotation = "-150°"'))
    assert "58 of 58 members are paired" in said(paired(model, grid_frame(3, 2, 2), project))


def test_one_frame_of_several_alike_is_ambiguous():
    with pytest.raises(InputError, match="more than one way"):
        paired(grid_frame(3, 2, 2, Placement(0, (50, 20, 0))), grid_frame(3, 0, 2), Project())


def test_another_building_or_a_wrong_placement_is_refused(tmp_path):
    project = read_project(write(tmp_path, '[pairing]\nrotation = 0\norigin = ["3 m", "2 m", "0 m"]'))
    with pytest.raises(InputError, match="Only 0 of the analysis's 20 members"):
        paired(drawn(), analysis(), project)


def test_near_pairs_agrees_with_trying_every_pair():
    first, second = np.random.default_rng(1).uniform(-3, 3, (2, 200, 3))
    expected = np.argwhere(np.linalg.norm(first[:, None] - second[None], axis=2) <= 0.6)
    assert sorted(zip(*near_pairs(first, second, 0.6), strict=True)) == [tuple(pair) for pair in expected]
