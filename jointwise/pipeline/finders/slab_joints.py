"""Finds the joints of columns with slabs: where the model has a slab, or the project file says that there is one."""

from collections.abc import Iterator

from jointwise.model.elements import Element, Identity
from jointwise.model.facts import NO_FACTS, Facts
from jointwise.model.forces import AXIAL
from jointwise.model.geometry import UP, bearing, moved
from jointwise.model.joints import ColumnEnd
from jointwise.model.members import SlabJoint
from jointwise.model.notices import Notice
from jointwise.model.project import Entry
from jointwise.model.vocabulary.detailing import SLAB_JOINTS
from jointwise.model.vocabulary.joints import COLUMN_ABOVE, COLUMN_BELOW, PU_ABOVE, PU_BELOW
from jointwise.pipeline.building import Building, Finder, SpanEnd, section_box
from jointwise.pipeline.finders.joints import column_end, joints_by_node
from jointwise.pipeline.finders.typed_joints import typed_loads
from jointwise.pipeline.naming import reading_order
from jointwise.pipeline.resolver import Resolver

_DRAWN_THICKNESS = 0.15
_LEAST_STOREY = 2.0


def _identity(building: Building, node: int) -> Identity:
    columns, centre = building.meetings[node].columns, building.centre(node)
    box = section_box(
        moved(centre, UP, -_DRAWN_THICKNESS), centre, columns[0].section, columns[0].tip.segment.towards_depth
    )
    return building.connection("SJ", centre, moved(centre, UP, -_DRAWN_THICKNESS / 2), box, columns)


def _is_on_the_ground(building: Building, head: SpanEnd) -> bool:
    floor, foot = (building.model.nodes[end.tip.node] for end in (head, head.far))
    return foot.support and floor.position[2] - foot.position[2] < _LEAST_STOREY


def _found(building: Building) -> Iterator[SlabJoint]:
    joints = building.once(joints_by_node)
    heads = [node for node, meeting in building.meetings.items() if meeting.below and node not in joints]
    for node in sorted(heads, key=lambda node: reading_order(building.centre(node))):
        meeting, identity = building.meetings[node], _identity(building, node)
        own = building.resolver.own(SLAB_JOINTS, identity, SlabJoint.kind)
        # Beams that rest on the column carry the slab there, unless the project file says otherwise.
        if own is NO_FACTS and (meeting.beams or not building.model.nodes[node].slab):
            continue
        if own is NO_FACTS and _is_on_the_ground(building, meeting.below[0]):
            text = "Slabs just above the foundations are taken to lie on the ground ([[slab_joint]] overrules)"
            building.notices.append(Notice("left-out", text, (identity.id,)))
            continue
        if COLUMN_BELOW in own or COLUMN_ABOVE in own:
            building.resolver.problems.append(
                f"[[slab_joint]] '{identity.id}' is a joint of the model, so it cannot name its columns; "
                "change them in [[member]], or give a stand-alone joint another id"
            )
        heading = bearing(meeting.below[0].tip.segment.axes[1])
        yield SlabJoint(
            identity=identity,
            facts=building.resolver.element(SLAB_JOINTS, own),
            below=column_end(building, meeting.below[0], heading),
            above=column_end(building, meeting.above[0], heading) if meeting.above else None,
        )


def _problem(facts: Facts) -> str | None:
    if COLUMN_BELOW not in facts:
        return "a stand-alone slab joint needs column_below"
    if PU_ABOVE in facts and COLUMN_ABOVE not in facts:
        return "Pu_above is given but column_above is not; add one or remove the other"
    return None


def _typed(entry: Entry, resolver: Resolver) -> SlabJoint:
    names = {axial: entry.facts.get(key) for key, axial in ((COLUMN_BELOW, PU_BELOW), (COLUMN_ABOVE, PU_ABOVE))}
    below, *above = (
        ColumnEnd(
            resolver.named_section(name, entry.place), (None, None), loads=typed_loads(entry.facts.get(axial), AXIAL)
        )
        for axial, name in names.items()
        if name
    )
    return SlabJoint(
        identity=Identity(entry.name, sections=tuple(dict.fromkeys(filter(None, names.values())))),
        facts=resolver.element(SLAB_JOINTS, entry.facts),
        below=below,
        above=above[0] if above else None,
    )


@Finder
def slab_joints(building: Building) -> Iterator[Element]:
    yield from _found(building)
    resolver = building.resolver
    for entry in resolver.standalone(SLAB_JOINTS, COLUMN_BELOW):
        if problem := _problem(entry.facts):
            resolver.problems.append(f"{entry.place}: {problem}")
        else:
            yield _typed(entry, resolver)
