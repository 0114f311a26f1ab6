"""The concrete of the slabs that are cast into a joint, which may be weaker than that of its beams and columns."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from jointwise.model.elements import Box
from jointwise.model.facts import Facts
from jointwise.model.notices import Notice
from jointwise.model.vocabulary.detailing import FLOOR_FC
from jointwise.model.vocabulary.joints import JOINT_FC, JOINT_LIGHTWEIGHT
from jointwise.model.vocabulary.sections import FC, LIGHTWEIGHT, PRECAST
from jointwise.pipeline.building import Building, SpanEnd

if TYPE_CHECKING:
    from jointwise.model.solids import SolidIndex

_OVERLAP = 1e-3  # a slab that only lies against the top or the soffit of a joint is not in it


def with_floor_concrete(
    building: Building, facts: Facts, box: Box | None, columns: Sequence[SpanEnd], beams: Sequence[SpanEnd]
) -> Facts:
    """A joint's facts, with the concrete of the slabs in its box unless the project file has settled that."""
    index = building.once(_slabs)
    if index is None or box is None:
        return facts
    near = index.around(box, _OVERLAP)
    slabs = [building.resolver.section(slab.name, slab.facts) for slab in near]
    slabs = [slab for slab in slabs if not slab.get(PRECAST)]
    return _with_strength(building, _with_weight(building, facts, slabs, beams), slabs, columns, beams)


def _with_weight(building: Building, facts: Facts, slabs: Sequence[Facts], beams: Sequence[SpanEnd]) -> Facts:
    light = next((slab for slab in slabs if slab.get(LIGHTWEIGHT)), None)
    if light is None or JOINT_LIGHTWEIGHT in facts or any(end.section.get(LIGHTWEIGHT) for end in beams):
        return facts
    text = "Joints are lightweight where such a slab is cast into them (lightweight in [[joint]] overrules)"
    building.notices.append(Notice("assumed", text, (light.owner,)))
    return facts.merged(Facts({JOINT_LIGHTWEIGHT: (True, light.origin(LIGHTWEIGHT))}))


def _with_strength(
    building: Building, facts: Facts, slabs: Sequence[Facts], columns: Sequence[SpanEnd], beams: Sequence[SpanEnd]
) -> Facts:
    if FLOOR_FC in facts or any(FC not in end.section for end in (*columns, *beams)):
        return facts
    if JOINT_FC not in facts and (unknown := tuple(slab.owner for slab in slabs if FC not in slab)):
        text = "Slabs of unknown f'c are cast into joints, which may be weaker than checked; give floor_fc, or fc in"
        building.notices.append(Notice("unread", text, unknown))
    weakest = min((slab for slab in slabs if FC in slab), key=lambda slab: slab[FC], default=None)
    harmless = min(max(end.section[FC] for end in columns), *(end.section[FC] for end in beams))
    if weakest is None or weakest[FC] >= harmless:
        return facts
    text = "Joints take the f'c of a slab that is weaker than their beams (floor_fc overrules)"
    building.notices.append(Notice("assumed", text, (weakest.owner,)))
    return facts.merged(Facts({FLOOR_FC: (weakest[FC], weakest.origin(FC))}))


def _slabs(building: Building) -> "SolidIndex | None":
    if not building.model.parts:
        return None
    from jointwise.model.solids import Solid, SolidIndex

    slabs = [solid for solid in building.model.parts_of(Solid) if solid.role in ("slab", "topping")]
    return SolidIndex(slabs) if slabs else None
