"""Gives a model's members and supports the forces of the project's force tables."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np

from jointwise.adapters.tables.csi_geometry import Geometry, local_axis_2
from jointwise.adapters.tables.forces import NOT_FOR_WALLS, read_force_tables
from jointwise.adapters.tables.results import Label, Station, TableResults
from jointwise.model.combinations import Combiner
from jointwise.model.errors import InputError
from jointwise.model.facts import NO_FACTS
from jointwise.model.forces import AXIAL, Array, Forces
from jointwise.model.geometry import minus, unit
from jointwise.model.notices import Notice, listed
from jointwise.model.project import Project
from jointwise.model.structure import Model, Node, Section, Segment, Source, role_of, z_up
from jointwise.model.vocabulary.tables import FORCE_MAP, FORCE_TABLES
from jointwise.pipeline.building import Building
from jointwise.pipeline.force_labels import Labelled, Stations
from jointwise.pipeline.force_transfer import Axes, expressed, named_spans
from jointwise.pipeline.pairing import paired


def with_force_tables(model: Model, project: Project) -> Model:
    if not model.segments:
        raise InputError(f"forces: there is no model with beams or columns for the tables. {NOT_FOR_WALLS}")
    tables = read_force_tables(project.settings[FORCE_TABLES], project.folder, planar=model.planar)
    combiner = Combiner(tables.results.cases(), project)
    notices = [*tables.notices, *combiner.notices]
    if tables.results.modes:
        notices.append(Notice("left-out", "Mode shapes in the force tables", tuple(tables.results.modes)))
    stations = _combined(tables.results, combiner, model, notices)

    had_forces = any(segment.forces for segment in model.segments)
    foreign = {label: found for label, found in stations.items() if not label.ours}
    by_position = bool(foreign and tables.geometry.frames) and not project.of(FORCE_MAP)
    if by_position:
        model = paired(model, _analysis(tables.geometry, foreign), project)
    building = Building(model, project)
    labelled = Labelled(building)
    labelled.take_ours({label: found for label, found in stations.items() if label.ours})
    if not by_position:
        labelled.take_mapped(foreign)
    model = labelled.model()

    spans = named_spans(building)
    loaded = {old for old, new in zip(building.model.segments, model.segments, strict=True) if new.forces}
    if any(not label.is_support for label in stations):
        bare = [span.identity.id for span in spans if not all(tip.segment in loaded for tip in span.chain.entries)]
        notices += listed("warning", {"Members that the force tables give no forces": bare})
        if had_forces:
            notices.append(Notice("assumed", "Where a force table has a member, it replaces the model's own forces"))
    if any(label.is_support for label in stations):
        feet = [(span, model.nodes[span.chain.tips[0].node]) for span in spans if span.chain.role == "column"]
        bare = [span.identity.id for span, node in feet if node.support and not node.reactions]
        notices += listed("warning", {"Columns whose supports have no reactions in the tables": bare})
    return replace(model, notices=(*model.notices, *notices, *labelled.notices, *_sign_doubts(model)))


def _combined(results: TableResults, combiner: Combiner, model: Model, notices: list[Notice]) -> dict[Label, Stations]:
    """A member that cannot be combined at every station has no stations: a part must not stand for the whole."""
    cuts = list(results.cuts())
    combined: dict[int, Forces] = {}
    for places, rows in results.batches(cuts):
        if (label := cuts[places[0]].label).is_support:
            rows = {case: _on_stub(values, model, label) for case, values in rows.items()}
        combined |= zip(places, combiner.forces_at(rows) or (), strict=False)
    by_label: dict[Label, list[tuple[Station, Forces | None]]] = defaultdict(list)
    for place, cut in enumerate(cuts):
        by_label[cut.label].append((cut.station, combined.get(place)))

    found: dict[Label, Stations] = {}
    cases: dict[Label, set[str]] = {}
    for label, stations in by_label.items():
        whole = [(station, forces) for station, forces in stations if forces]
        if len(whole) == len(stations) and all(forces.cases == whole[0][1].cases for _, forces in whole):
            found[label], cases[label] = whole, set(whole[0][1].cases)
        else:
            found[label] = []
            notices.append(
                Notice("warning", "Rows not used, since a case or a station of them is absent", (str(label),))
            )
    for is_support in (False, True):
        alike = {label: names for label, names in cases.items() if label.is_support == is_support}
        every = set[str]().union(*alike.values())
        fewer = (str(label) for label, names in alike.items() if names != every)
        notices += listed("warning", {"These have rows for only some of the force tables' cases": fewer})
    return found


def _on_stub(rows: Array, model: Model, label: Label) -> Array:
    """From the ground's forces and moments on the structure, to the conventions of `Node.reactions`."""
    up = model.up if label.ours else "z"
    fx, fy, fz = z_up((rows[..., 0], rows[..., 1], rows[..., 2]), up)  # type: ignore[arg-type]
    mx, my, mz = z_up((rows[..., 3], rows[..., 4], rows[..., 5]), up)  # type: ignore[arg-type]
    return np.stack([fz, fx, -fy, -mz, -my, -mx], axis=-1)


def _analysis(geometry: Geometry, stations: Mapping[Label, Stations]) -> Model:
    """The other program's frames and supports as a model, to be paired by position."""
    if not geometry.points:
        raise InputError("forces: export the table Point Object Connectivity or Joint Coordinates too")
    named = {(label.is_support, label["unique"] or label["label"]): label for label in stations}
    lost = [
        str(label)
        for (is_support, name), label in named.items()
        if name not in (geometry.points if is_support else geometry.frames)
    ]
    if len(named) < len(stations):
        raise InputError("forces: the labels do not tell the frames apart; export the column Unique Name too")
    numbers = {name: number for number, name in enumerate(geometry.points)}
    nodes = {}
    for name, point in geometry.points.items():
        found = stations[label] if (label := named.get((True, name))) else []
        nodes[numbers[name]] = Node(point, label is not None, tags=(name,), reactions=found[0][1] if found else None)
    segments, skipped = [], []
    for name, ends in geometry.frames.items():
        label = named.get((False, name))
        if not all(end in numbers for end in ends):
            raise InputError(f"forces: the frame {name} ends at a point that has no coordinates; export all the points")
        start, end = (geometry.points[each] for each in ends)
        role = role_of(start, end) if start != end else None
        angle = geometry.angles.get(name, 0.0)
        if role is None or math.isnan(angle):
            skipped += [str(label)] if label else []
            continue
        along, length = unit(minus(end, start)), math.dist(start, end)
        given = Axes(along, local_axis_2(along, angle))
        way = -1 if role == "column" and along[2] < 0 else 1
        first, last = (numbers[each] for each in ends[::way])
        source, sections = Source(name, str(label or name)), (Section("", NO_FACTS),)
        segment = Segment(role, (first, last), nodes[first].position, nodes[last].position, sections, source)
        segment = replace(segment, towards_depth=given.depth) if role == "column" else segment
        shares = [(distance / length, forces) for (_, distance), forces in (stations[label] if label else ())]
        if label and shares and not (shares[0][0] < 0.4 and 0.6 < shares[-1][0] < 1.01):
            raise InputError(f"{label.place}: the stations of {label} do not span its {length:.3g} m; export them all")
        wanted = Axes.of(segment)
        forces = tuple((share if way > 0 else 1 - share, expressed(each, given, wanted)) for share, each in shares)
        segments.append(replace(segment, forces=forces[::way]))
    lists = {
        "Rows of the force tables whose frames or joints are not in the export's geometry": lost,
        "Rows of braces, or of frames with advanced local axes, are not used": skipped,
    }
    notices = listed("warning", lists)
    if not geometry.angles:
        notices.append(Notice("assumed", "The export has no table of local axes, so no frame is taken as turned"))
    return Model(nodes, tuple(segments), notices=tuple(notices))


def _sign_doubts(model: Model) -> Iterable[Notice]:
    pressed = [segment.forces[0][1] for segment in model.segments if segment.role == "column" and segment.forces]
    pressed += [node.reactions for node in model.nodes.values() if node.reactions]
    if sum(forces.values[:, AXIAL].max() < 0 for forces in pressed) > len(pressed) / 2:
        yield Notice(
            "unread",
            "The force tables put most columns or supports in tension in every case; check their signs. "
            "In our layout compression and upward reactions are positive",
        )
