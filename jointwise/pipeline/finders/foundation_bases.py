"""Makes the base of each member that stands on a footing or pedestal."""

from dataclasses import dataclass, replace
from functools import lru_cache

from jointwise.checks.footings.geometry import footprint
from jointwise.checks.plain_concrete import is_plain
from jointwise.model.elements import Box, Identity
from jointwise.model.facts import NO_FACTS, Facts
from jointwise.model.foundations import Base
from jointwise.model.geometry import UP, moved
from jointwise.model.vocabulary import foundations as keys
from jointwise.pipeline.building import Building
from jointwise.pipeline.finders.foundation_drafts import (
    MATERIALS,
    SHAPE_KEYS,
    UNKNOWN_SIZE,
    Block,
    Carried,
    Standing,
    is_square_to,
    loading,
    shape_in,
    taken,
)
from jointwise.pipeline.finders.typed_foundations import report_contradictions, typed_forces

_JOINT_HEIGHT = 0.1  # to draw by
_IN_PART = "the wall stands on more than one foundation, or beyond its own"


@dataclass(frozen=True)
class Foot:
    """A member's base, before what lies below it is known."""

    member: Standing
    identity: Identity
    own: Facts  # its `[[base]]` entries

    @property
    def typed(self) -> Carried | None:
        if keys.PU not in self.own:
            return None
        return typed_forces(self.member.shape.merged(self.own), self.member.axes, keys.BASES)


def _has_base(member: Standing) -> bool:
    """Chapter 14 asks for no steel across the foot of a plain wall or pedestal."""
    return member.kind in ("column", "steel") or (member.kind != "other" and not is_plain(member.section))


def _foot(building: Building, block: Block, member: Standing) -> Foot:
    at, is_round = member.foot, keys.COLUMN_DIAMETER in member.shape
    length, width = member.size or (UNKNOWN_SIZE / 2,) * 2
    identity = Identity(
        building.namer.id("BASE", "P" * (member.kind == "pedestal"), *member.grids),
        building.namer.level(at),
        member.grids,
        at,
        Box(at, moved(at, UP, _JOINT_HEIGHT), width, length, member.axes[0], is_round),
        member.sources[:1] + block.sources[:1] if member.kind == "wall" else member.sources + block.sources,
        member.sections,
    )
    own = building.resolver.own(keys.BASES, identity, Base.kind)
    if keys.OFFSET in own:
        building.resolver.problems.append(f"[[base]] '{identity.id}' is in the model; give offset in its [[footing]]")
    return Foot(member, identity, own)


def feet_on(building: Building, block: Block) -> list[Foot]:
    return [_foot(building, block, member) for member in block.standing if _has_base(member)]


@lru_cache(maxsize=1024)
def _whole_support(below: Facts, seated: Facts) -> Facts:
    height = taken(below, {keys.HEIGHT: keys.THICKNESS})
    if not seated or keys.BASE_PLATE in below:
        return below.merged(height)
    return below.without(*SHAPE_KEYS).merged(seated, height)


def _support(block: Block, below: Facts, member: Standing) -> Facts:
    """What a base sees below it. A foundation that is no lone rectangle is the rectangle that fits round the member."""
    seated, alone = shape_in(member.shape, member.axes, block.axes), block.bears_one
    if member not in block.margins or (
        alone and not below.lacking(keys.PLAN_LENGTH, keys.PLAN_WIDTH) and is_square_to(member.axes, block.axes)
    ):
        return _whole_support(below, seated)
    shape = seated.merged(taken(below, {keys.BASE_PLATE: keys.BASE_PLATE}) if alone else NO_FACTS)
    size = footprint(shape).contact.size if shape.foremost(*keys.SHAPES) else (0.0, 0.0)
    length, width = (side + 2 * block.margins[member] for side in size)
    sizes = Facts.of({keys.PLAN_LENGTH: length, keys.PLAN_WIDTH: width, keys.THICKNESS: block.depth})
    return taken(below, MATERIALS).merged(shape, sizes, owner=below.owner)


def base_of(building: Building, foot: Foot, block: Block, below: Facts) -> Base:
    """`below` is all that is known of the block."""
    member, alone, is_steel = foot.member, block.bears_one, foot.member.kind == "steel"
    # A steel column's size and plate may have been given with the footing, if that has no other.
    shape = shape_in(below, block.axes, member.axes) if alone and is_steel else member.shape
    lacks = [replace(need, where=str(keys.BASES)) for need in member.lacks] if is_steel and not alone else member.lacks
    dowels = taken(member.section, {keys.DOWELS: keys.DOWELS})
    facts = building.resolver.element(keys.BASES, shape, member.joint, dowels, foot.own)
    report_contradictions(building.resolver, facts, keys.BASES, foot.identity)
    support = _support(block, below, member)
    if not support.foremost(*keys.SHAPES):
        support = support.merged(shape_in(facts, member.axes, block.axes))
    carried = member.forces
    if alone and not carried:
        carried = typed_forces(below, block.axes, block.table) or member.reactions
    return Base(
        identity=foot.identity,
        facts=facts,
        member=member.section.merged(foot.own) if member.section else facts,
        support=support,
        lacks=tuple(lacks),
        oddities=member.oddities + (_IN_PART,) * member.in_part,
        on_pedestal=block.kind == "pedestal",
        steel=is_steel,
        wall=member.wall,
        **loading(carried, member.axes),
    )
