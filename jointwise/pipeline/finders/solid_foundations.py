"""The footings and pedestals of a solid model, and what stands on each."""

from collections import defaultdict
from dataclasses import replace

import shapely

from jointwise.checks.footings.geometry import MOST_OF_A_WALL, Rectangle
from jointwise.model.facts import NO_FACTS, Facts, Need
from jointwise.model.geometry import Vector, between, dot, minus, moved
from jointwise.model.notices import Notice
from jointwise.model.solids import CONTACT, Solid, SolidIndex
from jointwise.model.structure import Source
from jointwise.model.vocabulary import foundations as keys
from jointwise.model.vocabulary.ifc import CONTACT_TOLERANCE
from jointwise.pipeline.building import Building, SpanEnd
from jointwise.pipeline.finders import foundation_shapes as shapes
from jointwise.pipeline.finders.foundation_drafts import (
    REACTION_AXES,
    Axes,
    Block,
    Carried,
    Standing,
    is_parallel,
    level,
    own_axes,
    positive_axes,
    standing_column,
    standing_wall,
)
from jointwise.pipeline.finders.walls import FoundWall, found_walls

_BLOCKS = ("footing", "pedestal")
_STANDING = ("column", "steel column", "base plate", "wall", "ground beam", "beam", "brace", *_BLOCKS)
_BLINDING = 0.11  # thick, at most
_MAT_AREA = 25.0
_STRIP_ASPECT = 4.0


def _along(wall: Solid) -> Vector:
    return level(minus(wall.box.end, wall.box.start))


def _is_strip(block: Solid) -> bool:
    return block.box.depth >= _STRIP_ASPECT * block.box.width


def _foot(solid: Solid) -> Vector:
    centre = between(solid.box.start, solid.box.end) if solid.role == "wall" else solid.box.start
    return centre[0], centre[1], solid.bottom


class _Site:
    """Works out what stands on each footing and pedestal, and then drafts them."""

    def __init__(self, building: Building, solids: list[Solid]) -> None:
        self._building = building
        self.gap = building.project.settings.get(CONTACT_TOLERANCE) or CONTACT
        self._blocks = [solid for solid in solids if solid.role in _BLOCKS]
        self._index = SolidIndex(self._blocks)
        self._piles = SolidIndex(solid for solid in solids if solid.role == "pile")
        self._plates = SolidIndex(solid for solid in solids if solid.role == "base plate")
        self._feet: dict[Source, SpanEnd] = {}
        for span in building.spans:  # in order of height, so the lowest piece of a column comes first
            if span.chain.role == "column":
                self._feet.setdefault(span.chain.tips[0].segment.source, span.ends[0])
        self._walls: dict[Source, FoundWall] = {}
        for found in building.once(found_walls):
            for source in found.wall.identity.sources:
                self._walls.setdefault(source, found)
        loaded = [node for node in building.model.nodes.values() if node.reactions]
        self._reactions = loaded, shapely.STRtree([shapely.Point(node.position[:2]) for node in loaded])
        self._plate_of: dict[Solid, Solid] = {}
        self._on: dict[Solid, list[Solid]] = defaultdict(list)
        self._touching: dict[Solid, list[Solid]] = defaultdict(list)
        self._main: dict[Solid, Solid] = {}  # what each member chiefly stands on
        for solid in solids:
            if solid.role == "steel column" and (plates := self._plates.near(*self._sole(solid), self.gap)):
                self._plate_of[solid] = plates[0]
        used = set(self._plate_of.values())
        for solid in solids:
            if solid.role in _STANDING and solid not in used:
                self._seat(solid)

    @staticmethod
    def _sole(solid: Solid) -> tuple[shapely.Point, float, float]:
        return shapely.Point(_foot(solid)[:2]), solid.bottom, solid.bottom

    def _seat(self, solid: Solid) -> None:
        under = [each for each in self._index.under(self._plate_of.get(solid, solid), self.gap) if each is not solid]
        if not under:
            return
        if solid.role in ("ground beam", "beam", "brace"):
            carrying = []
        elif solid.role == "wall":
            carrying = [each for each in under if self._carries_wall(each, solid)]
        else:
            carrying = [max(under, key=lambda each: (round(each.plan.intersection(solid.plan).area, 3), each.top))]
        for each in carrying:
            self._on[each].append(solid)
        if carrying:
            self._main[solid] = max(carrying, key=lambda each: each.plan.intersection(solid.plan).area)
        else:
            for each in under:
                self._touching[each].append(solid)

    @staticmethod
    def _carries_wall(block: Solid, wall: Solid) -> bool:
        """Most of the wall, or a wall along most of a strip. A wall's end on a pad or a cross strip is neither."""
        shared = block.plan.intersection(wall.plan).area
        is_along = is_parallel(_along(wall), level(block.box.towards_depth))
        along_strip = _is_strip(block) and is_along and shared >= wall.box.width * block.box.width
        return bool(shared >= wall.plan.area / 2 or along_strip)

    def _reactions_at(self, solid: Solid) -> Carried | None:
        nodes, tree = self._reactions
        near = [nodes[index] for index in tree.query(solid.plan, "dwithin", self.gap)] if nodes else []
        near = [node for node in near if abs(node.position[2] - solid.bottom) < 1.0]
        return Carried(near[0].reactions, REACTION_AXES) if len(near) == 1 and near[0].reactions else None

    def _steel(self, solid: Solid, block: Solid) -> Standing:
        plate = solid if solid.role == "base plate" else self._plate_of.get(solid)
        axes, foot = own_axes(solid.box.towards_depth), _foot(solid)
        sole = solid.hull(solid.bottom, solid.bottom + CONTACT)
        sizes = {keys.COLUMN: None if solid is plate else shapes.bounding(sole, foot, axes).size}
        if plate:
            # A plate that is off centre is credited with the part that is not.
            outline = shapes.bounding(plate.plan, foot, axes)
            first, second = (round(outline.size[axis] - 2 * abs(outline.centre[axis]), 4) for axis in (0, 1))
            sizes[keys.BASE_PLATE] = (first, second)
        table = str(keys.FOOTINGS if block.role == "footing" else keys.PEDESTALS)
        reactions = self._reactions_at(solid)
        return Standing(
            "steel",
            foot,
            axes,
            Facts.of(sizes),
            tuple(Need(table, key.name) for key in (keys.COLUMN, keys.BASE_PLATE) if not sizes.get(key)),
            sections=(solid.name,),
            sources=tuple(dict.fromkeys(each.source for each in (solid, plate) if each)),
            grids=(self._building.namer.grid(foot),),
            forces=reactions.turned(axes) if reactions else None,
        )

    def _wall(self, solid: Solid, block: Solid) -> Standing:
        axes, found = own_axes(_along(solid)), self._walls.get(solid.source)
        whole = solid.plan.intersection(block.plan).area >= MOST_OF_A_WALL * solid.plan.area
        if found and self._main[solid] is block:
            member = standing_wall(self._building, found)
        else:
            member = Standing("other", _foot(solid), axes, NO_FACTS, sources=(solid.source,))
        if found and whole:
            return replace(member, joint=shapes.dowels(block, solid, member.foot, member.axes))
        # Only a part of it stands here, so the forces of the whole wall are not this footing's.
        part = shapes.bounding(solid.plan.intersection(block.plan), _foot(solid), axes)
        shape = Facts.of({keys.WALL: (part.size[0], round(solid.box.width, 4))})
        foot = moved(_foot(solid), axes[0], part.centre[0])
        return replace(member, foot=foot, axes=axes, shape=shape, forces=None, in_part=not whole)

    def _standing(self, solid: Solid, block: Solid) -> Standing:
        if solid.role == "wall":
            return self._wall(solid, block)
        if solid.role != "column":
            return self._steel(solid, block)
        if solid.source not in self._feet:
            reason = "the column on it could not be read"
            return Standing("other", _foot(solid), REACTION_AXES, NO_FACTS, sources=(solid.source,), oddities=(reason,))
        column = standing_column(self._building, self._feet[solid.source])
        return replace(column, joint=shapes.dowels(block, solid, column.foot, column.axes))

    def _axes(self, solid: Solid, members: list[Standing]) -> Axes:
        """The length is the longer side; it is along a wall, and in a square along the column's depth."""
        longer = level(solid.box.towards_depth)
        if members and (keys.WALL in members[0].shape or solid.box.depth - solid.box.width < 1e-3):
            wanted = members[0].axes[0]
            longer = wanted if solid.box.circular else max(own_axes(longer), key=lambda axis: abs(dot(axis, wanted)))
        return positive_axes(self._building.model, longer)

    def _block(self, solid: Solid) -> Block:
        members = [self._standing(each, solid) for each in self._on[solid] if each.role not in _BLOCKS]
        axes = self._axes(solid, members)
        middle = shapes.bounding(solid.plan, solid.box.start, axes).centre
        centre = moved(moved((*solid.box.start[:2], solid.top), axes[0], middle[0]), axes[1], middle[1])
        section = self._building.resolver.section(solid.name, solid.facts)
        block = Block("footing", centre, axes, members, section=section, name=solid.name)
        block.sources, block.box = (solid.source,), solid.box
        if solid.role == "pedestal":
            block.kind, block.modelled = "pedestal", shapes.pedestal_sizes(solid, centre, axes)
        else:
            under_wall = any(keys.WALL in member.shape for member in members)
            sizes = shapes.footing_sizes(solid, centre, axes, under_wall=under_wall)
            block.bottom, block.top, grade = shapes.mats(solid, centre, axes, sizes)
            block.modelled = sizes.merged(grade)
            self._classify(solid, block)
        if roles := {each.role for each in self._touching[solid]}:
            things = "walls" if roles == {"wall"} else "beams or walls"
            block.cautions.append(f"{things} rest on it too, and their load is not in the column's forces")
        top = solid.outline(solid.top - 0.01)
        for member in block.standing:
            block.margins[member] = _margin(top, member)
        block.depth = round(solid.top - solid.bottom, 4)
        return block

    def _classify(self, solid: Solid, block: Block) -> None:
        piles = self._piles.near(solid.plan, solid.bottom, solid.bottom, self.gap)
        if solid.form == "pile_cap" or any(pile.bottom < solid.bottom for pile in piles):
            block.on_piles = True
            block.oddities.append("it is a pile cap; design it to 13.4")
        elif not self._on[solid]:
            if solid.form == "strip_footing" or _is_strip(solid):
                block.lacks = (Need(str(keys.FOOTINGS), keys.WALL.name),)
            elif solid.plan.area > _MAT_AREA:
                block.oddities.append("it is a mat or a slab on the ground, and nothing was found standing on it")

    def _is_blinding(self, solid: Solid) -> bool:
        above = self._on[solid]
        thin = solid.role == "footing" and solid.top - solid.bottom <= _BLINDING
        return thin and bool(above) and all(each.role == "footing" for each in above)

    def blocks(self) -> list[Block]:
        if blinding := [solid.source for solid in self._blocks if self._is_blinding(solid)]:
            names = tuple(source.name or source.tag for source in blinding)
            self._building.notices.append(Notice("left-out", "Thin slabs under footings, taken for blinding", names))
        blocks = {solid: self._block(solid) for solid in self._blocks if not self._is_blinding(solid)}
        for solid, block in blocks.items():
            if (lower := self._main.get(solid)) in blocks and lower:
                block.below = blocks[lower]
                block.joint = shapes.dowels(lower, solid, block.centre, block.axes)
                block.margin = max(solid.plan.distance(lower.outline(lower.top - 0.01).boundary), 0.0)
        return list(blocks.values())

    @property
    def carried(self) -> set[Source]:
        return {solid.source for solid in self._main}


def _margin(top: shapely.Geometry, member: Standing) -> float:
    """From a member to the nearest edge of the surface that it stands on."""
    if shapely.is_empty(top):
        return 0.0
    plan = Rectangle(member.size or (0.01, 0.01))
    corners = [
        moved(moved(member.foot, member.axes[0], plan.edge(0, x)), member.axes[1], plan.edge(1, y))[:2]
        for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))
    ]
    return round(float(shapely.distance(shapely.Polygon(corners), shapely.boundary(top))), 4)


def solid_foundations(building: Building) -> tuple[list[Block], set[Source], set[Source]]:
    """The blocks, the members that stand on them, and those that ground beams or piles carry instead."""
    solids = building.model.parts_of(Solid)
    site = _Site(building, solids)
    others = SolidIndex(solid for solid in solids if solid.role in ("ground beam", "pile"))
    upright = [solid for solid in solids if solid.role in ("column", "wall")] if others.solids else []
    return site.blocks(), site.carried, {solid.source for solid in upright if others.under(solid, site.gap)}
