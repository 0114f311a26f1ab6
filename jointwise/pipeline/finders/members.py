"""Finds the beams and columns of a model."""

import math
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np

from jointwise.model.elements import Element
from jointwise.model.geometry import dot, minus
from jointwise.model.members import Beam, Column, MemberEnd, Station
from jointwise.model.sections import snapped
from jointwise.model.vocabulary.detailing import BARS_PER_FACE
from jointwise.model.vocabulary.sections import COLUMN_BARS, MEMBERS
from jointwise.model.vocabulary.settings import SECTIONS
from jointwise.pipeline.building import Building, Finder, Span, SpanEnd
from jointwise.pipeline.finders.discontinued_walls import columns_under_walls
from jointwise.pipeline.finders.joints import FoundJoint, axis_names, is_free, joints_by_node
from jointwise.pipeline.finders.sway import is_swayed

# Walking a beam's segment backwards mirrors its width axis and reverses the slope of its moments.
_BACKWARDS = np.array([1.0, -1.0, 1.0, 1.0, 1.0, -1.0])


def _end(building: Building, joints: Mapping[int, FoundJoint], end: SpanEnd) -> MemberEnd:
    if (found := joints.get(end.tip.node)) and (in_joint := found.members.get(end)):
        return MemberEnd("joint", found.joint, in_joint)
    if end.span.chain.role == "beam" and end.bears and not is_free(building, end):
        return MemberEnd("bearing")
    if building.model.nodes[end.tip.node].support:
        return MemberEnd("ground")
    return MemberEnd("free" if is_free(building, end) else "held")


def _stations(building: Building, span: Span) -> tuple[Station, ...]:
    """Nothing unless every segment has forces: a part of a member must not stand for the whole."""
    stations = []
    reached, at = building.centre(span.chain.tips[0].node), 0.0
    for tip in span.chain.entries:
        if not (given := tip.segment.forces):
            return ()
        length, sections = tip.segment.length, [building.section(each, span.own) for each in tip.segment.sections]
        at += dot(minus(tip.point, reached), tip.inwards)
        last = len(sections) - 1
        for share, forces in reversed(given) if tip.side else given:
            section = sections[last and round(share * last)]
            if tip.side:
                share, forces = 1 - share, forces.scaled(_BACKWARDS)
            stations.append(Station(at + share * length, section, forces))
        reached, at = tip.other.point, at + length
    return tuple(stations)


def _length(building: Building, span: Span) -> float:
    first, last = span.chain.tips
    inner = [building.model.nodes[tip.node].position for tip in span.chain.entries[1:]]
    return snapped(sum(map(math.dist, [building.centre(first.node), *inner], [*inner, building.centre(last.node)])))


def _column_axes(building: Building, span: Span) -> dict[str, Any]:
    width, depth = span.chain.tips[1].segment.axes
    names = axis_names(building, depth[0], width[0])
    return {"directions": names, "axes": (names.index("X"),) if building.model.planar else (0, 1)}


def _layout_problems(building: Building) -> Iterator[str]:
    for entry in building.project.of(SECTIONS) + building.project.of(MEMBERS):
        bars, faces = entry.facts.get(COLUMN_BARS), entry.facts.get(BARS_PER_FACE)
        if bars and faces and bars.counted and bars.count != (count := 2 * sum(faces) - 4):
            yield f"{entry.place}: bars_per_face makes {count} bars, but bars has {bars.count}; corners count in both"


@Finder
def members(building: Building) -> Iterable[Element]:
    building.resolver.problems += _layout_problems(building)
    swayed, under_walls = building.once(is_swayed), columns_under_walls(building)
    joints = building.once(joints_by_node)
    for span in building.spans:
        common: dict[str, Any] = {
            "identity": span.identity,
            "facts": building.resolver.element(MEMBERS, span.own),
            "length": _length(building, span),
            "sections": span.sections,
            "ends": (_end(building, joints, span.ends[0]), _end(building, joints, span.ends[1])),
            "swayed": swayed,
            "_stations": _stations(building, span),
        }
        if span.chain.role == "column":
            yield Column(**common, **_column_axes(building, span), under_wall=span in under_walls)
        else:
            yield Beam(**common)
