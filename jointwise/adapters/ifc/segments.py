"""Gives each piece of a physical member its sections: at its two faces and in its span."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby

import shapely

from jointwise.adapters.ifc.bar_index import BarIndex, Pieces
from jointwise.adapters.ifc.cages import Cage, placed, strength
from jointwise.adapters.ifc.context import Context
from jointwise.adapters.ifc.frame import Piece, Stop
from jointwise.adapters.ifc.holes import Hole, holes_in, notch_in
from jointwise.adapters.ifc.hoops import Hoops
from jointwise.adapters.ifc.members import Member
from jointwise.adapters.ifc.properties import label_of
from jointwise.adapters.ifc.shapes import Shape
from jointwise.model.bars import Bars
from jointwise.model.facts import Facts
from jointwise.model.geometry import UP, Vector
from jointwise.model.solids import Rebar, Solid, SolidIndex, SolidRole
from jointwise.model.structure import Section, Segment
from jointwise.model.vocabulary.detailing import BARS_THROUGH
from jointwise.model.vocabulary.sections import BOTTOM, DEPTH, DIAMETER, FC, LIGHTWEIGHT, SLAB_BARS, TOP, WIDTH

_IN_SPAN = (0.25, 0.5, 0.75)
_BESIDE = 0.1
_WIDEST_FLANGE = 2.5
_DEEPEST_JOINT = 2.0
_THICKEST_SLAB = 0.6
_SLEEVE = 0.1  # openings up to this share of a member's size are passed over,
_LARGE_HOLE = 0.25  # and beyond this, the whole section no longer describes it
_WEAKER_SLAB = "Beams take the f'c of a weaker slab that is cast with them, and so do their joints"


def segments_of(
    pieces: Sequence[Piece], bars: BarIndex, bars_in: Mapping[Solid, Sequence[Rebar]], context: Context
) -> list[Segment]:
    homes = Counter(bar for solid, found in bars_in.items() if solid.role != "column" for bar in found)
    concrete = SolidIndex(bars_in)
    segments: list[Segment] = []
    for member, its_pieces in groupby(pieces, key=lambda piece: piece.member):
        near = _bars_near(member, bars, context)
        cage = None
        if near:
            own = set(bars_in[member.solid])
            housed = {bar for bar in near.bars if homes[bar] > (bar in own)}
            cage = Cage(member, near, housed, partial(_roles_at, member.solid, concrete), context)
        made = []
        with context.reading(member.solid.source):
            least = _LARGE_HOLE if member.precast else _SLEEVE  # precast members have holes for lifting
            holes = [hole for hole in holes_in(member, concrete) if hole.share > least]
            made = [_segment(piece, near, cage, holes + _notches(piece, concrete), context) for piece in its_pieces]
            if holes:
                text = "Openings across these members are not deducted from their sections"
                context.note("warning", text, label_of(member.solid.source))
        segments += map(_without_size, made) if member.solid.source in context.unsized else made
        if any((TOP in s.sections[end].facts) != (BOTTOM in s.sections[end].facts) for s in made for end in (0, -1)):
            text = "Beams with bars in only one half of their depth at an end; give the other's in the project file"
            context.note("warning", text, label_of(member.solid.source))
        if member.is_deepened:
            text = "Beams that stop under a cast-in-place slab are taken to its top"
            context.note("assumed", text, label_of(member.solid.source))
    return segments


def _roles_at(solid: Solid, concrete: SolidIndex, point: Vector) -> set[SolidRole]:
    near = concrete.near(shapely.Point(point[:2]), point[2], point[2], 0.0)
    return {other.role for other in near if other is not solid}


def _notches(piece: Piece, concrete: SolidIndex) -> list[Hole]:
    is_cast_joint = piece.member.role == "column" and piece.end.is_joint
    notch = notch_in(piece.member, *piece.end.faces, concrete) if is_cast_joint else None
    return [notch] if notch else []


def _slabs_at(member: Member, stop: Stop, shape: Shape, tolerance: float) -> list[Solid]:
    """The slabs, cast with a beam, that reach a joint within the beam's depth."""
    if not member.slabs or not stop.is_joint or stop.bears:
        return []
    soffit, top = member.heights(stop.station)
    through = shapely.LineString([member.point(face, shape.x, shape.y)[:2] for face in stop.faces])
    return [
        slab
        for slab in member.slabs
        if min(slab.top, top) - max(slab.bottom, soffit) > 1e-3
        and slab.plan.distance(through) <= shape.width / 2 + tolerance
    ]


def _concrete(member: Member, at_joint: Sequence[Solid], context: Context) -> Facts:
    """A beam is no stronger than a slab that gives it its top, nor, at a joint, than one that is cast into it."""
    facts = member.solid.facts
    for slab in member.slabs if member.is_deepened else at_joint:
        own = facts.get(FC) or context.default_fc
        if member.is_deepened and FC not in slab.facts and own and (context.default_fc or own) < own:
            facts = facts.without(FC)  # the slab has the default, and so then has the beam
            context.note("assumed", _WEAKER_SLAB, label_of(member.solid.source))
        elif own and FC in slab.facts and slab.facts[FC] < own:
            facts = facts.without(FC).merged(Facts({FC: (slab.facts[FC], slab.facts.origin(FC))}))
            context.note("assumed", _WEAKER_SLAB, label_of(member.solid.source))
        elif not own and FC in slab.facts:
            text = "Beams of unknown f'c are cast with a slab that has one; give them the lesser of the two"
            context.note("warning", text, label_of(member.solid.source))
        if slab.facts.get(LIGHTWEIGHT):
            facts = facts.merged(Facts.of({LIGHTWEIGHT: True}))
    return facts


def _without_size(segment: Segment) -> Segment:
    sections = (replace(section, facts=section.facts.without(WIDTH, DEPTH, DIAMETER)) for section in segment.sections)
    return replace(segment, sections=tuple(sections))


def _bars_near(member: Member, bars: BarIndex, context: Context) -> Pieces | None:
    if bars.is_in_doubt(member.solid):
        text = "Members that hold an unread bar take no steel from the model; give theirs in the project file"
        context.note("warning", text, label_of(member.solid.source))
        return None
    if member.role == "column":
        return bars.near(member.solid, _BESIDE, _DEEPEST_JOINT)
    if member.is_curved:
        return None
    return bars.near(member.solid, _WIDEST_FLANGE if member.slabs else _BESIDE, _THICKEST_SLAB)


def _pierced(piece: Piece, shapes: list[Shape], holes: Sequence[Hole]) -> list[Shape]:
    """A large opening in a joint marks the section at that end; one between the faces, that of the span."""
    shapes = list(shapes)
    for hole in (hole for hole in holes if hole.share > _LARGE_HOLE):
        zones = [(index, stop.faces) for index, stop in ((0, piece.start), (-1, piece.end)) if not stop.bears]
        for index, (first, last) in (*zones, (len(shapes) // 2, piece.clear)):
            if first < last and hole.first < last - 1e-6 and hole.last > first + 1e-6:
                shapes[index] = replace(shapes[index], irregular=f"an opening takes {hole.share:.0%} of its section")
    return shapes


def _segment(piece: Piece, near: Pieces | None, cage: Cage | None, holes: Sequence[Hole], context: Context) -> Segment:
    member, (first, last) = piece.member, piece.clear
    usual = member.usual_shape(first, last)
    shapes = [
        member.shape_near(first, +1, usual),
        *(member.shape_near(first + share * (last - first), 0, usual) for share in _IN_SPAN),
        member.shape_near(last, -1, usual),
    ]
    shapes = _pierced(piece, [member.marked(shape) for shape in shapes], holes)
    if near and cage:
        sections = _reinforced(piece, shapes, near, cage)
    else:
        sections = [shape.facts(member.role) for shape in shapes]
    concretes = [_concrete(member, (), context)] * len(sections)
    for side, stop in ((0, piece.start), (-1, piece.end)):
        concretes[side] = _concrete(member, _slabs_at(member, stop, shapes[side], context.tolerance), context)
    parts = list(zip(concretes, sections, strict=True))
    made = {part: Section(member.solid.name, part[0].merged(part[1])) for part in dict.fromkeys(parts)}
    return Segment(
        member.role,
        (piece.start.node, piece.end.node),
        member.point(piece.start.station, shapes[0].x, shapes[0].y),
        member.point(piece.end.station, shapes[-1].x, shapes[-1].y),
        tuple(made[part] for part in parts),
        member.solid.source,
        member.upwards if member.role == "column" else UP,
        bears=(piece.start.bears, piece.end.bears),
    )


def _reinforced(piece: Piece, shapes: list[Shape], near: Pieces, cage: Cage) -> list[Facts]:
    member, (first, last) = piece.member, piece.clear
    middle = shapes[len(shapes) // 2]
    crossings = [
        cage.at_face(first, +1, shapes[0]),
        *(
            cage.in_span(first + share * (last - first), shape)
            for share, shape in zip(_IN_SPAN, shapes[1:], strict=False)
        ),
        cage.at_face(last, -1, shapes[-1]),
    ]
    cuts = list(zip(map(tuple, crossings), shapes, strict=True))
    bars = {cut: placed(*cut) for cut in dict.fromkeys(cuts)}
    hoops = Hoops(member, near, middle, (first, max(last, piece.end.faces[1])))
    at_start, in_span, at_end = hoops.zones(first, last, bars[cuts[len(cuts) // 2]])
    splices = cage.splices(first, last, middle)
    steel = {
        (found, shape): shape.facts(member.role, its_bars).merged(strength(c.rebar for c in found), splices)
        for (found, shape), its_bars in bars.items()
    }
    zones = [at_start, *[in_span] * len(_IN_SPAN), at_end]
    sections = [steel[cut].merged(zone) if zone else steel[cut] for cut, zone in zip(cuts, zones, strict=True)]
    if member.role == "column":
        if piece.end.is_joint:
            endings = cage.endings(crossings[-1], piece.end.faces, -1, shapes[-1]).without(BARS_THROUGH)
            sections[-1] = sections[-1].merged(hoops.in_joint(*piece.end.faces), endings)
        return sections
    for side, stop, face, inwards in ((0, piece.start, first, +1), (-1, piece.end, last, -1)):
        if stop.is_joint and not stop.bears:
            in_slab = cage.in_slab(face, inwards, shapes[side], last - first)
            slab_bars = Bars(placed(in_slab, shapes[side], crossings[side])) if in_slab else None
            endings = cage.endings(crossings[side], stop.faces, inwards, shapes[side])
            sections[side] = sections[side].merged(endings, Facts.of({SLAB_BARS: slab_bars}))
            if cage.has_bars_above(face, inwards, shapes[side]):
                sections[side] = sections[side].without(TOP)
        elif not stop.is_joint and not stop.bears:
            cage.note_missed_column(crossings[side], face, inwards, shapes[side])
    return sections
