"""A small L-shaped frame, analysed by OpenSees, and the same frame as a drawn model without forces.

The expected forces are OpenSees's own global end forces, so they owe nothing to jointwise's conventions.
"""

import math
from dataclasses import replace
from functools import cache

import numpy as np
from support import write

from jointwise.adapters.opensees.capture.engine import load_engine
from jointwise.adapters.project_file import read_project
from jointwise.model.sections import beam_facts, column_facts
from jointwise.model.structure import Model, Node, Section, Segment, Source
from jointwise.pipeline.alignment import Placement
from jointwise.pipeline.force_tables import with_force_tables

X, Y, Z = np.eye(3)
PLAN = {"A1": (0, 0), "B1": (6, 0), "C1": (11, 0), "A2": (0, 5), "B2": (6, 5)}
HEIGHTS = (0.0, 4.0, 7.5)
POINTS = {f"{grid}-{level}": np.array([*xy, z]) for grid, xy in PLAN.items() for level, z in enumerate(HEIGHTS)}
TAGS = {name: tag for tag, name in enumerate(POINTS, start=1)}
BAYS = [("A1", "B1"), ("C1", "B1"), ("A2", "B2"), ("A2", "A1"), ("B1", "B2")]  # two are drawn backwards

# Our id: (I end, J end). The column at C1 is drawn downwards.
FRAMES = {f"B-{min(a, b)}-{max(a, b)}-L{n}": (f"{a}-{n}", f"{b}-{n}") for a, b in BAYS for n in (1, 2)}
FRAMES |= {f"C-{g}-L{n}": (f"{g}-{n - 1}", f"{g}-{n}")[:: -1 if g == "C1" else 1] for g in PLAN for n in (1, 2)}
UNIFORM = {"Dead": 20.0, "Live": 8.0}


def along(name):
    start, end = (POINTS[point] for point in FRAMES[name])
    return (end - start) / np.linalg.norm(end - start)


def length(name):
    return math.dist(*(POINTS[point] for point in FRAMES[name]))


@cache
def analysed(**factors):
    """kN and m: each frame's 12 global end forces, and each support's 6 reactions."""
    ops = load_engine()
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for name, point in POINTS.items():
        ops.node(TAGS[name], *map(float, point))
    ops.fixZ(0.0, 1, 1, 1, 1, 1, 1)
    ops.geomTransf("Linear", 1, 1.0, 0.0, 0.0)
    ops.geomTransf("Linear", 2, 0.0, 0.0, 1.0)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    for tag, (name, ends) in enumerate(FRAMES.items(), start=1):
        kind = 2 if name[0] == "B" else 1
        ops.element("elasticBeamColumn", tag, *map(TAGS.get, ends), 0.24, 25e6, 1e7, 0.004, 0.0072, 0.0032, kind)
        if name[0] == "B":
            ops.eleLoad("-ele", tag, "-type", "-beamUniform", 0.0, -uniform(factors))
    sway = factors.get("EX", 0.0)
    ops.load(TAGS["C1-2"], 90.0 * sway, 35.0 * sway, 0.0, 0.0, 0.0, 0.0)
    ops.system("BandGeneral")
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    ops.reactions()
    ends = {name: np.array(ops.eleForce(tag)) for tag, name in enumerate(FRAMES, start=1)}
    reactions = {grid: np.array(ops.nodeReaction(TAGS[f"{grid}-0"])) for grid in PLAN}
    ops.wipe()
    return ends, reactions


def uniform(factors):
    return sum(factors.get(case, 0.0) * load for case, load in UNIFORM.items())


def on_cut(name, distance, **factors):
    """By statics: the force and the moment on the face of a cut that looks towards J."""
    force, moment = analysed(**factors)[0][name][:6].reshape(2, 3)
    load = -Z * uniform(factors) * distance * (name[0] == "B")
    back = -along(name) * distance
    return -(force + load), -(moment + np.cross(back, force) + np.cross(back / 2, load))


def in_global_axes(row, direction, depth):
    """The same pair in kN and m, from a row of `Forces` as its docstring defines it."""
    axial, shear_depth, shear_width, torsion, moment_depth, moment_width = row / 1000
    direction, depth = np.array(direction), np.array(depth)
    width = np.cross(depth, direction)
    force = -axial * direction - shear_depth * depth - shear_width * width
    return force, torsion * direction + np.cross(direction, moment_depth * depth + moment_width * width)


def drawn(placement=None, *, inset=0.0, split=False, turned=True):
    """As an IFC file gives it. Beams may stop `inset` short of the nodes, or come in two pieces that meet head on."""
    place = (placement or Placement()).point
    nodes = {TAGS[name]: Node(place(tuple(point)), support=name.endswith("-0")) for name, point in POINTS.items()}
    beam, column = Section("beam", beam_facts(0.4, 0.6)), Section("column", column_facts(0.4, 0.6))
    segments = []
    for name, ends in FRAMES.items():
        first, last = sorted(ends)
        start, end, tags = POINTS[first], POINTS[last], (TAGS[first], TAGS[last])
        if name[0] == "C":
            depth = (placement or Placement()).direction(tuple(Y if turned and name[2] == "B" else X))
            segments.append(Segment("column", tags, place(start), place(end), (column,), Source(name), depth))
            continue
        run = (end - start) / length(name)
        middle = start + 0.3 * (end - start)
        start, end = place(start + inset * run - 0.3 * Z), place(end - inset * run - 0.3 * Z)
        segment = Segment("beam", tags, start, end, (beam,), Source(name))
        if split:
            nodes[tag := len(nodes) + 1] = Node(place(middle))
            joint = place(middle - 0.3 * Z)
            segments.append(replace(segment, nodes=(tags[0], tag), end=joint))
            segment = replace(segment, nodes=(tags[1], tag), start=end, end=joint)
        segments.append(segment)
    return Model(nodes, tuple(segments))


def assert_forces(model, case, factors, placement=None):
    """Every station and support has the forces of a direct analysis under these factors."""
    turn = (placement or Placement()).direction
    for segment in model.segments:
        name = segment.source.tag
        direction = np.subtract(segment.end, segment.start) / segment.length
        way = round(direction @ turn(along(name)))
        origin = (placement or Placement()).point(POINTS[FRAMES[name][0]])
        assert [segment.forces[index][0] for index in (0, -1)] == [0, 1]
        for index, (share, forces) in enumerate(segment.forces):
            point = segment.start + share * segment.length * direction
            if index in (0, len(segment.forces) - 1):
                point = model.nodes[segment.nodes[index > 0]].position
            expected = on_cut(name, np.subtract(point, origin) @ turn(along(name)), **factors)
            found = in_global_axes(forces.values[forces.cases.index(case)], direction, segment.axes[1])
            assert np.allclose(found, [way * np.array(turn(each)) for each in expected], atol=0.01), (name, share)
    for grid, reaction in analysed(**factors)[1].items():
        forces = model.nodes[TAGS[f"{grid}-0"]].reactions
        found = in_global_axes(forces.values[forces.cases.index(case)], Z, X)
        assert np.allclose(found, [turn(-each) for each in reaction.reshape(2, 3)], atol=0.01), grid


def with_tables(folder, model, project, **files):
    """`files` are CSV files by their stem, as text or as rows."""
    for stem, rows in files.items():
        text = rows if isinstance(rows, str) else "\n".join(",".join(map(str, row)) for row in rows)
        write(folder, text, f"{stem}.csv")
    names = [f"{stem}.csv" for stem in files]
    return with_force_tables(model, read_project(write(folder, f"forces = {names}\n" * bool(names) + project)))


def said(model):
    return "\n".join(f"{notice.kind}: {notice.text}: {', '.join(notice.items)}" for notice in model.notices)


CASES = ("Dead", "Live", "EX")
LOADS = '[loads]\nD = "Dead"\nL = "Live"\nE = "EX"\n'
DIRECT = {
    "1.2D + 1.6L": {"Dead": 1.2, "Live": 1.6},
    "1.2D - EX + L": {"Dead": 1.2, "Live": 1.0, "EX": -1.0},
    "0.9D + EX": {"Dead": 0.9, "EX": 1.0},
}


def stations(names):
    return [(name, case, length(name) * share) for name in names for case in CASES for share in (0, 0.5, 1)]
