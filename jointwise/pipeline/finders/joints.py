"""Finds the beam-column joints of a model."""

import math
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from jointwise.checks.shapes import is_round
from jointwise.model.elements import Element, Identity
from jointwise.model.facts import Facts
from jointwise.model.forces import Loads
from jointwise.model.geometry import Vector, bearing, dot, minus
from jointwise.model.joints import BeamEnd, ColumnEnd, Joint
from jointwise.model.notices import Notice
from jointwise.model.sections import snapped
from jointwise.model.vocabulary.joints import JOINTS, TRANSVERSE_BEAMS
from jointwise.model.vocabulary.sections import DEPTH
from jointwise.pipeline.building import Building, Finder, SpanEnd, section_box
from jointwise.pipeline.finders.sway import is_swayed
from jointwise.pipeline.finders.typed_joints import STANDALONE_KEYS, typed_joints
from jointwise.pipeline.floor_concrete import with_floor_concrete
from jointwise.pipeline.naming import main_bearing, reading_order

_CONCENTRIC = 1e-4  # a smaller offset is rounding in the source
_BEARINGS = {"X": 0.0, "Y": math.pi / 2, "Z": -math.pi / 2}  # of the source's level axes
_DRAWN_DEPTH = 0.3  # where no beam's depth is known


class FoundJoint(NamedTuple):
    joint: Joint
    members: dict[SpanEnd, BeamEnd | ColumnEnd]


def joints_by_node(building: Building) -> dict[int, FoundJoint]:
    found = {}
    meetings = [(node, meeting) for node, meeting in building.meetings.items() if meeting.columns and meeting.beams]
    for node, meeting in sorted(meetings, key=lambda pair: reading_order(building.centre(pair[0]))):
        beams = [end for end in meeting.beams if not end.bears]
        if len(beams) < len(meeting.beams):
            resting = [end.span.identity.id for end in meeting.beams if end.bears]
            text = "Pinned or precast beam ends are in no cast-in-place joint (precast = false overrules)"
            building.notices.append(Notice("assumed", text, tuple(resting)))
        if beams and building.model.nodes[node].support and not meeting.below:
            text = "Ground beams at a support are taken to meet the foundation, not a beam-column joint"
            building.notices.append(Notice("left-out", text, (meeting.above[0].span.identity.id,)))
        elif beams:
            found[node] = _joint(building, node, beams)
    if found and building.model.planar:
        text = "A 2D model is checked in its plane, with no transverse beams unless transverse_beams gives them"
        building.notices.append(Notice("assumed", text))
    return found


def _joint(building: Building, node: int, beams: list[SpanEnd]) -> FoundJoint:
    meeting, centre = building.meetings[node], building.centre(node)
    columns = meeting.columns
    heading = _heading(columns[0], beams)
    identity = _identity(building, centre, heading, columns, beams)
    own = building.resolver.own(JOINTS, identity, Joint.kind)
    if own and (misplaced := [key.name for key in STANDALONE_KEYS if key in own]):
        building.resolver.problems.append(
            f"[[joint]] '{identity.id}' is a joint of the model, so it cannot have {', '.join(misplaced)}; "
            "change its members in [[member]], or give a stand-alone joint another id"
        )
    facts = building.resolver.element(JOINTS, own)
    facts = with_floor_concrete(building, facts, identity.box, columns, beams)

    beam_ends = {end: _beam_end(building, end, centre, heading) for end in beams}
    drop = sum(beam.drop for beam in beam_ends.values()) / len(beams)
    column_ends = {end: column_end(building, end, heading, drop) for end in columns}
    oddities = {
        "no column stands below": not meeting.below,
        "more than one column meets it from the same side": len(meeting.below) > 1 or len(meeting.above) > 1,
        "a column is pinned at it": any(end.tip.bears for end in columns),
        "its beams lie at different levels": _is_staggered(beam_ends.values()),
        "an inclined member frames in, whose force is not counted": building.model.nodes[node].braced,
    }
    names = axis_names(building, math.cos(heading), math.sin(heading))
    joint = Joint(
        identity=identity,
        facts=facts,
        below=column_ends[meeting.below[0]] if meeting.below else None,
        above=column_ends[meeting.above[0]] if meeting.above else None,
        beams=(*sorted(beam_ends.values(), key=lambda beam: beam.angle), *_out_of_plane(building, facts, own, heading)),
        directions=names,
        senses=_senses(names, heading),
        swayed=building.once(is_swayed),
        oddities=tuple(text for text, holds in oddities.items() if holds),
    )
    return FoundJoint(joint, {**beam_ends, **column_ends})


def _is_staggered(beams: Iterable[BeamEnd]) -> bool:
    """Whether the beams share less than three-quarters of the shallowest one's depth."""
    top, soffit, shallowest = -math.inf, math.inf, math.inf  # down from the floor level
    for beam in beams:
        if depth := beam.section.get(DEPTH):
            top, soffit = max(top, beam.drop - depth / 2), min(soffit, beam.drop + depth / 2)
            shallowest = min(shallowest, depth)
    return soffit - top < 0.75 * shallowest - 1e-6


def _heading(column: SpanEnd, beams: list[SpanEnd]) -> float:
    """The bearing of the joint's axis 0. A round column has no axes of its own, so it takes its beams'."""
    if is_round(column.section):
        return main_bearing(bearing(beam.tip.inwards) for beam in beams)
    return bearing(column.tip.segment.axes[1])


@lru_cache(maxsize=1024)
def _turn(angle: float) -> float:
    """Within one turn, and exactly square where it is nearly so."""
    quarters = angle / (math.pi / 2) % 4
    return round(quarters) % 4 * math.pi / 2 if abs(quarters - round(quarters)) < 1e-6 else snapped(angle % math.tau)


def axis_names(building: Building, first_along_x: float, second_along_x: float) -> tuple[str, str]:
    """Two axes at right angles in plan, each named after the source's axis that it is nearest to."""
    other = "Z" if building.model.up == "y" else "Y"
    return ("X", other) if abs(first_along_x) >= abs(second_along_x) - 1e-9 else (other, "X")


@lru_cache(maxsize=1024)
def _senses(names: tuple[str, str], heading: float) -> tuple[int, int]:
    first, second = (math.cos(heading + axis * math.pi / 2 - _BEARINGS[names[axis]]) for axis in (0, 1))
    return 1 if first > 0 else -1, 1 if second > 0 else -1


def _identity(
    building: Building, centre: Vector, heading: float, columns: list[SpanEnd], beams: list[SpanEnd]
) -> Identity:
    depths = [beam.section.get(DEPTH) or 0.0 for beam in beams]
    depth = max(depths)
    (x, y, _), height, half = centre, beams[depths.index(depth)].tip.point[2], (depth or _DRAWN_DEPTH) / 2
    towards = (math.cos(heading), math.sin(heading), 0.0)
    box = section_box((x, y, height - half), (x, y, height + half), columns[0].section, towards)
    return building.connection("J", centre, (x, y, height), box, columns + beams)


def _beam_end(building: Building, end: SpanEnd, centre: Vector, heading: float) -> BeamEnd:
    tip, far = end.tip, building.centre(end.far.tip.node)
    offset = dot(minus(tip.point, centre), tip.segment.axes[0])
    offset = snapped(offset) if abs(offset) > _CONCENTRIC else 0.0
    return BeamEnd(
        end.section,
        _turn(bearing(tip.inwards) - heading),
        offset,
        snapped(math.hypot(centre[0] - far[0], centre[1] - far[1])),
        snapped(centre[2] - tip.point[2]),
        loads=Loads(end.forces),
        aside=-offset + 0.0 if tip.side else offset,
    )


def column_end(building: Building, end: SpanEnd, heading: float, drop: float = 0.0) -> ColumnEnd:
    """`drop` is from the floor level down to the axis of the beams."""
    turn, loads = _turn(bearing(end.tip.segment.axes[1]) - heading), Loads(end.forces)
    if end.tip.bears:
        # A pin passes on no moment, so it gives neither column shear nor continuity.
        return ColumnEnd(end.section, (None, None), 0.0, turn, loads)
    storeys = _storey(building, end, heading), _storey(building, end, heading + math.pi / 2)
    reach = _height(building, end, _onward(building, end) or end) + (-drop if end.side else drop)
    return ColumnEnd(end.section, storeys, snapped(reach), turn, loads)


def _height(building: Building, end: SpanEnd, stop: SpanEnd) -> float:
    """From the end's floor level to that at the far end of `stop`."""
    nodes = building.model.nodes
    return snapped(abs(nodes[stop.far.tip.node].position[2] - nodes[end.tip.node].position[2]))


def _storey(building: Building, end: SpanEnd, angle: float) -> float | None:
    """To the first floor that holds the column against sway at that bearing; None if none does."""
    stop: SpanEnd | None = end
    for _ in building.spans:  # bounded, in case a faulty model's columns form a loop
        if stop is None or _restrains(building, stop, angle):
            break
        stop = _onward(building, stop)
    return _height(building, end, stop) if stop else None


def _onward(building: Building, end: SpanEnd) -> SpanEnd | None:
    """The next column in the line, away from the joint."""
    meeting = building.meetings[end.far.tip.node]
    columns = meeting.below if end.side else meeting.above
    return columns[0] if columns else None


def _restrains(building: Building, end: SpanEnd, angle: float) -> bool:
    """Whether a floor holds the column's far end against sway at that bearing.

    A longer storey lowers Vcol, so a landing beam across the sway, a cantilever or a prop on top do not count.
    """
    far = end.far.tip.node
    node = building.model.nodes[far]
    if node.held or node.slab or (node.support and end.side == 1):
        return True
    for beam in building.meetings[far].beams:
        is_along = abs(math.cos(bearing(beam.tip.inwards) - angle)) > 0.5
        if (is_along or _onward(building, end) is None) and not is_free(building, beam.far):
            return True
    return False


def is_free(building: Building, end: SpanEnd) -> bool:
    """Whether nothing at all meets this end."""
    node = building.model.nodes[end.tip.node]
    return building.segments_at[end.tip.node] == 1 and not (node.support or node.held or node.slab)


def _out_of_plane(building: Building, facts: Facts, own: Facts, heading: float) -> list[BeamEnd]:
    names = facts.get(TRANSVERSE_BEAMS) or ()
    if names and not building.model.planar and TRANSVERSE_BEAMS in own:
        building.resolver.problems.append("[[joint]]: transverse_beams is for 2D models; this one has its own beams")
    if len(names) > 2:
        building.resolver.problems.append("transverse_beams: give one section for each side, so at most two")
    if not building.model.planar:
        return []
    return [
        BeamEnd(building.resolver.named_section(name, "transverse_beams"), _turn(angle - heading), confines_only=True)
        for name, angle in zip(names, (math.pi / 2, -math.pi / 2), strict=False)
    ]


@Finder
def joints(building: Building) -> Iterable[Element]:
    return [*(found.joint for found in building.once(joints_by_node).values()), *typed_joints(building.resolver)]
