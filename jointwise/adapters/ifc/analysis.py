"""Reads the structural analysis view: curve members between connections, with their profiles and materials."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from jointwise.adapters.ifc.axes import axes_matrix, turning
from jointwise.adapters.ifc.context import Context
from jointwise.adapters.ifc.damage import DAMAGE
from jointwise.adapters.ifc.materials import precast_fact, substance
from jointwise.adapters.ifc.plates import plates
from jointwise.adapters.ifc.profiles import Axes, Profiles
from jointwise.adapters.ifc.properties import Description, is_ours, label_of_entity
from jointwise.adapters.ifc.results import Results
from jointwise.adapters.ifc.topology import ends_of, point_of
from jointwise.model.facts import Facts
from jointwise.model.geometry import UP, Vector, dot, minus, moved, unit
from jointwise.model.solids import Solid, SolidIndex
from jointwise.model.structure import Model, Node, Section, Segment, role_of, section_axes
from jointwise.model.vocabulary.ifc import IS_CONCRETE, ROLE
from jointwise.model.vocabulary.sections import PRECAST

INCLINED = "Inclined concrete members are neither beams nor columns, and are not checked"
_SAME_PLACE = 3  # decimals of a metre
_TAPER_SECTIONS = 5  # the ends and the quarter points


@dataclass(frozen=True)
class _Member:
    entity: Any
    described: Description
    facts: Facts
    told: str | None  # its role in the project file


class AnalysisView:
    def __init__(self, context: Context, left_out: Counter[str]) -> None:
        self._context = context
        self._left_out = left_out
        self._skipped: Counter[str] = Counter()
        self._unknown: list[str] = []
        self.members: list[_Member] = []
        self._others: list[Any] = []
        self._nodes: dict[int, Node] = {}
        self._numbers: dict[tuple[float, ...], int] = {}
        for entity in context.all_of("IfcStructuralMember"):
            try:
                if not is_ours(entity) and not _parts_of(entity):
                    self._sort(entity)
            except DAMAGE:
                context.note("unread", "Products whose data is damaged", label_of_entity(entity))
        if not self.members:
            left_out.update(self._skipped + Counter({"analysis members of no known material": len(self._unknown)}))

    def _sort(self, entity: Any) -> None:
        described = self._context.properties.describe(entity)
        verdict = self._context.classifier.verdict(entity, described)
        told, made_of = verdict.get(ROLE), substance(described)
        is_concrete = verdict.get(IS_CONCRETE)
        if told and is_concrete is None:
            is_concrete = told != "ignore" and not told.startswith("steel")
        if told != "ignore" and (is_concrete or (is_concrete is None and made_of == "concrete")):
            precast = precast_fact(described, verdict)
            self.members.append(_Member(entity, described, Facts.of({PRECAST: precast}), told))
            return
        if told != "ignore":
            self._others.append(entity)
        if is_concrete is None and made_of is None and entity.is_a("IfcStructuralCurveMember"):
            self._unknown.append(described.label)
        else:
            self._skipped["left out by the project file" if is_concrete is False else made_of or "other"] += 1

    def model(self, physical: Sequence[Solid]) -> Model:
        """`physical` has the solids of the file's physical view, which has no frame."""
        context = self._context
        self._left_out.update(self._skipped)
        if self._unknown:
            text = "Analysis members of no known material are not checked; say what they are with [[classify]]"
            context.note("unread", text, *self._unknown)
        self._note_other_models()
        results = Results(context)
        self._read_connections(results)
        connections = _Connections(self._nodes)
        segments: list[Segment] = []
        solids = list(physical)
        has_plates = any(solid.role in ("slab", "wall") for solid in physical)
        for member in self.members:
            try:
                member = replace(member, facts=member.facts.merged(context.strengths.of_concrete(member.described)))
                if member.entity.is_a("IfcStructuralCurveMember"):
                    segments += self._segments(member, connections, results)
                elif not has_plates:
                    solids += plates(member.entity, member.described, member.told, member.facts, context)
            except DAMAGE as error:
                context.note_unreadable(member.described.label, error)
        self._mark_held(SolidIndex(solids))
        results.note_use()
        return Model(self._nodes, tuple(segments), tuple(solids))

    def _note_other_models(self) -> None:
        concrete = {member.entity for member in self.members}
        models = [
            model
            for model in self._context.all_of("IfcStructuralAnalysisModel")
            if any(concrete.intersection(relation.RelatedObjects) for relation in model.IsGroupedBy)
        ]
        if models[1:]:
            text = "Several analysis models are read as one, so members may be doubled; export one at a time"
            self._context.note("unread", text, *(label_of_entity(model) for model in models))

    def _node_at(self, point: Vector) -> int:
        number = self._numbers.setdefault(tuple(np.round(np.add(point, 1e-6), _SAME_PLACE)), len(self._numbers) + 1)
        self._nodes.setdefault(number, Node(point))
        return number

    def _node_of(self, connection: Any) -> int:
        return self._node_at(point_of(connection, self._context))

    def _read_connections(self, results: Results) -> None:
        for connection in self._context.all_of("IfcStructuralPointConnection"):
            try:
                number = self._node_of(connection)
                node, condition = self._nodes[number], connection.AppliedCondition
                own = axes_matrix(getattr(connection, "ConditionCoordinateSystem", None))
                turned = turning(self._context.placements.of(connection) @ own)
                upright = int(np.abs(turned[2]).argmax())
                stiff = [bool(condition) and _is_stiff(condition[1 + axis], False) for axis in range(3)]
                is_support = stiff[upright]
                self._nodes[number] = replace(
                    node,
                    support=node.support or is_support,
                    held=node.held or (not is_support and stiff[1 if upright == 0 else 0]),
                    tags=(*node.tags, str(connection.Name or connection.GlobalId)),
                    reactions=results.reactions(connection, turned) if is_support else node.reactions,
                )
            except DAMAGE:
                self._context.note("unread", "Connections that cannot be read", label_of_entity(connection))

    def _links(self, entity: Any) -> list[tuple[int, Any]]:
        """Each node that it is related to, with the relation."""
        relations = (
            r for r in entity.ConnectedBy if r.RelatedStructuralConnection.is_a("IfcStructuralPointConnection")
        )
        return [(self._node_of(relation.RelatedStructuralConnection), relation) for relation in relations]

    def _stops(
        self, entity: Any, start: Vector, end: Vector, connections: "_Connections"
    ) -> list[tuple[float, int, Any]]:
        """(station, node, relation) along a member. Its edge may stop short of the connections at its ends."""
        along, length = unit(minus(end, start)), math.dist(start, end)
        links = dict.fromkeys(connections.on(start, end))
        for whole in (r.RelatingObject for r in entity.Decomposes if _parts_of(r.RelatingObject)):
            links |= {node: relation for node, relation in self._links(whole) if node in links}
        links |= dict(self._links(entity))
        stops = sorted(
            (
                (dot(minus(self._nodes[node].position, start), along), node, relation)
                for node, relation in links.items()
            ),
            key=lambda stop: stop[:2],
        )
        if not stops or stops[0][0] > self._context.tolerance:
            stops.insert(0, (0.0, self._node_at(start), None))
        if stops[-1][0] < length - self._context.tolerance:
            stops.append((length, self._node_at(end), None))
        return [(min(max(station, 0.0), length), node, relation) for station, node, relation in stops]

    def _segments(self, member: _Member, connections: "_Connections", results: Results) -> list[Segment]:
        entity, described = member.entity, member.described
        start, end = ends_of(entity, self._context)
        along, role = unit(minus(end, start)), role_of(start, end)
        stops = self._stops(entity, start, end, connections)
        if role is None or member.told == "brace":
            for _, node, _ in stops:
                self._nodes[node] = replace(self._nodes[node], braced=True)
            self._context.note("left-out", INCLINED, described.label)
            return []

        profiles, length = Profiles(entity, self._context), math.dist(start, end)
        local = profiles.local_axes(along)
        is_flipped = role == "column" and along[2] < 0
        towards_depth = local[2] if role == "column" else UP
        axes = section_axes(*((end, start) if is_flipped else (start, end)), towards_depth)
        name = described.profile or profiles.name or described.type_name
        pairs = [(a, b) for a, b in pairwise(stops) if b[0] - a[0] > 1e-6]
        forces = results.along(entity, length, local, axes, is_flipped, is_whole=len(pairs) == 1)
        segments = []
        for pair in pairs:
            first, last = pair[::-1] if is_flipped else pair
            stations = np.linspace(first[0], last[0], _TAPER_SECTIONS if profiles.tapers else 1).tolist()
            found = [profiles.at(station / length, role, local, axes) for station in stations]
            sections = tuple(Section(name, member.facts.merged(profile.facts)) for profile in found)
            points = (
                moved(moved(start, found[0].offset), along, first[0]),
                moved(moved(start, found[-1].offset), along, last[0]),
            )
            released = [
                (role == "beam" and bool(member.facts.get(PRECAST)))
                or (entity.PredefinedType == "PIN_JOINED_MEMBER" and stop in (stops[0], stops[-1]))
                or _is_hinged(stop[2], local, axes[:1] if role == "beam" else axes)
                for stop in (first, last)
            ]
            nodes, bears = (first[1], last[1]), (released[0], released[1])
            segments.append(Segment(role, nodes, *points, sections, described.source, towards_depth, forces, bears))
        return segments

    def _mark_held(self, surfaces: SolidIndex) -> None:
        held = set()
        for entity in self._others:
            try:
                held |= {node for node, _ in self._links(entity)}
            except DAMAGE:
                continue
        for number, node in self._nodes.items():
            height = node.position[2]
            near = surfaces.near(shapely.Point(node.position[:2]), height, height, self._context.tolerance)
            roles = {solid.role for solid in near}
            self._nodes[number] = replace(
                node, held=node.held or number in held or "wall" in roles, slab="slab" in roles
            )


class _Connections:
    """Finds the connections that lie on a member, whether or not the file relates them to it."""

    def __init__(self, nodes: dict[int, Node]) -> None:
        self._numbers = np.array(list(nodes), dtype=int)
        self._points = np.array([node.position for node in nodes.values()]).reshape(-1, 3)
        self._tree = shapely.STRtree([shapely.Point(point[:2]) for point in self._points])

    def on(self, start: Vector, end: Vector) -> list[int]:
        near = self._tree.query(shapely.MultiPoint([start[:2], end[:2]]).envelope.buffer(1e-3))
        along, offsets = np.array(unit(minus(end, start))), self._points[near] - start
        stations = np.clip(offsets @ along, 0, math.dist(start, end))
        found = np.linalg.norm(offsets - stations[:, None] * along, axis=1) < 1e-3
        return list(self._numbers[near[found]].tolist())


def _parts_of(member: Any) -> list[Any]:
    """A varying member is made of others, which have the profiles and materials."""
    relations = member.IsDecomposedBy if member.is_a("IfcStructuralMember") else ()
    return [part for relation in relations for part in relation.RelatedObjects if part.is_a("IfcStructuralMember")]


def _is_hinged(relation: Any, local: Axes, about: Sequence[Vector]) -> bool:
    """Whether a member's end is free to turn about one of these directions."""
    if relation is None or not (condition := relation.AppliedCondition):
        return False
    own = axes_matrix(relation.ConditionCoordinateSystem)[:3, :3].T @ np.array(local)
    return not all(_is_stiff(condition[4 + int(np.abs(own @ axis).argmax())], True) for axis in about)


def _is_stiff(stiffness: Any, if_unstated: bool) -> bool:
    """IFC4 has true, false or a stiffness; IFC2X3 has -1 for rigid."""
    return if_unstated if stiffness is None else bool(getattr(stiffness, "wrappedValue", stiffness))
