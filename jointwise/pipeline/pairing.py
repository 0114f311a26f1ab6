"""Gives a model's members and supports the forces of an analysis of the same building, matching them by position."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from jointwise.model.errors import InputError
from jointwise.model.forces import Array
from jointwise.model.geometry import UP, Vector, between, dot, moved
from jointwise.model.neighbours import near_pairs
from jointwise.model.notices import Notice, listed
from jointwise.model.project import Project
from jointwise.model.structure import Model, Node, Section, Segment
from jointwise.model.vocabulary.pairing import ORIGIN, PAIRING, PAIRING_TOLERANCE, ROTATION
from jointwise.model.walls import ModelledWall
from jointwise.pipeline.alignment import Placement, find_placement
from jointwise.pipeline.building import Building
from jointwise.pipeline.chains import Chain, find_chains
from jointwise.pipeline.force_transfer import STUB, X_AXIS, Axes, Chord, Placed, covers, expressed, laid_on, named_spans
from jointwise.pipeline.pairing_sections import SectionPairing
from jointwise.pipeline.pairing_walls import placed_walls

_TOLERANCE = 0.6
_PARALLEL = math.cos(math.radians(15))
_SHORTEST = 0.01
_MOST_SAMPLES = 200
_LEAST_SHARE = 0.5  # of the smaller model's members; with fewer pairs they are not one building


@dataclass(frozen=True)
class _Piece:
    """An analysis member, and where its start and end lie along the member that it is paired with."""

    source: Chord
    start: float
    end: float

    @property
    def range(self) -> tuple[float, float]:
        return min(self.start, self.end), max(self.start, self.end)

    def place_of(self, point: Vector) -> float:
        share = min(max(self.source.distance_to(point) / self.source.length, 0.0), 1.0)
        return self.start + (self.end - self.start) * share


def paired(model: Model, analysis: Model, project: Project) -> Model:
    """The model with the analysis's forces, and with its section data where the model has none."""
    facts = project.single(PAIRING)
    tolerance = facts.get(PAIRING_TOLERANCE) or _TOLERANCE
    building = Building(model, project)
    model, ids = building.model, {span.chain: span.identity.id for span in named_spans(building)}
    targets, unplaced = _chords(list(ids), model), _chords(find_chains(analysis), analysis)
    if not targets or not unplaced:
        raise InputError(f"The {'analysis' if targets else 'model'} has no beams or columns to pair with the other's")
    given = facts.get(ROTATION), facts.get(ORIGIN)
    placement, notices = find_placement(unplaced, targets, model, given, tolerance)
    analysis = _placed(analysis, placement)
    sources = _chords(find_chains(analysis), analysis)

    pairs = _pairs(targets, sources, tolerance)
    used = {piece.source for pieces in pairs.values() for piece in pieces}
    if max(len(pairs), len(used)) < _LEAST_SHARE * min(len(targets), len(sources)):
        raise InputError(
            f"Only {len(used)} of the analysis's {len(sources)} members lie on the model's {len(targets)} "
            f"(the analysis measures {_extent(sources)}, the model {_extent(targets)}). Check that they are one "
            "building and that the analysis's units are right, or give rotation, origin or tolerance in [pairing]"
        )
    sections = SectionPairing()
    changed: dict[Segment, Segment] = {}
    for chord, pieces in pairs.items():
        forces = dict(laid_on(chord, placed)) if (placed := _stations(chord, pieces, tolerance)) else {}
        for tip in chord.chain.entries:
            own = _sections(tip.segment, chord, pieces, sections, ids[chord.chain])
            changed[tip.segment] = replace(
                tip.segment, sections=own, forces=forces.get(tip.segment, tip.segment.forces)
            )
    nodes, lost = _reactions(model, analysis, tolerance)

    notices.append(Notice("read", f"{len(pairs)} of {len(ids)} members are paired with members of the analysis"))
    matched = {chord.chain for chord in pairs}
    unmatched = {
        "Members with no match in the analysis": [name for chain, name in ids.items() if chain not in matched],
        "Members of the analysis with no match in the model are not checked": [
            _name(chord.chain) for chord in sources if chord not in used
        ],
        "Reactions of the analysis with no column or support of the model near them": lost,
    }
    notices += listed("warning", unmatched)
    walls = analysis.parts_of(ModelledWall)
    return replace(
        model,
        nodes={**model.nodes, **nodes},
        segments=tuple(changed.get(segment, segment) for segment in model.segments),
        parts=(*model.parts, placed_walls(walls, placement, tolerance)) if walls else model.parts,
        system=model.system or analysis.system,
        notices=(*model.notices, *analysis.notices, *notices, *sections.notices),
        log=model.log + analysis.log,
    )


def _chords(chains: Sequence[Chain], model: Model) -> list[Chord]:
    return [chord for chain in chains if (chord := Chord.of(chain, model)).length > _SHORTEST]


def _name(chain: Chain) -> str:
    sources = dict.fromkeys(tip.segment.source for tip in chain.entries)
    return f"{chain.role} {'+'.join(source.name or source.tag for source in sources)}"


def _extent(chords: Sequence[Chord]) -> str:
    sizes = np.ptp([point for chord in chords for point in (chord.start, chord.end)], axis=0)
    return " × ".join(f"{size:.1f}" for size in sizes) + " m"


def _placed(analysis: Model, placement: Placement) -> Model:
    axes = Axes(UP, placement.direction(X_AXIS))
    nodes = {
        tag: replace(
            node,
            position=placement.point(node.position),
            reactions=node.reactions and expressed(node.reactions, axes, STUB),
        )
        for tag, node in analysis.nodes.items()
    }
    segments = tuple(
        replace(
            segment,
            start=placement.point(segment.start),
            end=placement.point(segment.end),
            towards_depth=placement.direction(segment.towards_depth),
        )
        for segment in analysis.segments
    )
    return replace(analysis, nodes=nodes, segments=segments)


def _candidates(dense: Sequence[Chord], sparse: Sequence[Chord], tolerance: float) -> Iterator[tuple[Chord, Chord]]:
    """Pairs in which the middle of the second lies near the first."""
    spacing = max(tolerance, 0.5)
    ends = np.array([(chord.start, chord.end) for chord in dense])
    counts = np.array([min(int(chord.length / spacing) + 2, _MOST_SAMPLES) for chord in dense])
    owners = np.repeat(np.arange(len(dense)), counts)
    shares: Array = np.concatenate([np.linspace(0, 1, count) for count in counts])
    samples = ends[owners, 0] + shares[:, None] * (ends[owners, 1] - ends[owners, 0])
    middles = np.array([between(chord.start, chord.end) for chord in sparse])
    here, there = near_pairs(middles, samples, tolerance + spacing / 2)
    for code in np.unique(owners[there] * len(sparse) + here):
        yield dense[code // len(sparse)], sparse[code % len(sparse)]


def _slack(tolerance: float, *chords: Chord) -> float:
    """How far apart two ends may lie along a member: floor levels and bases differ more than grids do."""
    return min(2 * tolerance, 0.45 * min(chord.length for chord in chords))


def _overlap(first: tuple[float, float], second: tuple[float, float]) -> float:
    return min(first[1], second[1]) - max(first[0], second[0])


def _range_on(chord: Chord, other: Chord) -> tuple[float, float]:
    low, high = sorted(chord.distance_to(point) for point in (other.start, other.end))
    return max(low, 0.0), min(high, chord.length)


def _pairs(targets: Sequence[Chord], sources: Sequence[Chord], tolerance: float) -> dict[Chord, list[_Piece]]:
    """The members that analysis members cover from end to end. Of two that lie side by side, the nearer is taken."""
    candidates = dict.fromkeys(_candidates(targets, sources, tolerance))
    candidates |= dict.fromkeys((target, source) for source, target in _candidates(sources, targets, tolerance))
    close = []
    for target, source in candidates:
        if target.chain.role != source.chain.role or abs(dot(target.along, source.along)) < _PARALLEL:
            continue
        low, high = _range_on(target, source)
        points = [moved(target.start, target.along, distance) for distance in (low, high)]
        apart = max(math.dist(point, moved(source.start, source.along, source.distance_to(point))) for point in points)
        if high - low > _slack(tolerance, target, source) and apart <= tolerance:
            close.append((apart, target, source))

    taken: dict[Chord, list[tuple[float, float]]] = defaultdict(list)
    found: dict[Chord, list[_Piece]] = defaultdict(list)
    for _, target, source in sorted(close, key=lambda each: each[0]):
        slack = _slack(tolerance, target, source)
        claims = [(target, _range_on(target, source)), (source, _range_on(source, target))]
        if all(_overlap(claim, other) < slack for chord, claim in claims for other in taken[chord]):
            for chord, claim in claims:
                taken[chord].append(claim)
            ends = [target.distance_to(point) for point in (source.start, source.end)]
            ends = [next((end for end in (0.0, target.length) if abs(at - end) <= slack), at) for at in ends]
            found[target].append(_Piece(source, *ends))
    in_order = {target: sorted(found[target], key=lambda piece: piece.range) for target in targets if target in found}
    return {
        target: pieces
        for target, pieces in in_order.items()
        if covers((0.0, target.length), [piece.range for piece in pieces], _slack(tolerance, target))
    }


def _stations(chord: Chord, pieces: Sequence[_Piece], tolerance: float) -> list[Placed]:
    """Nothing unless the analysis has forces all along."""
    placed = []
    for piece in pieces:
        along = []
        for tip in piece.source.chain.entries:
            segment, axes = tip.segment, Axes.of(tip.segment)
            if not segment.forces:
                return []
            for share, forces in segment.forces[:: -1 if tip.side else 1]:
                along.append(Placed(piece.place_of(between(segment.start, segment.end, share)), forces, axes))
        placed += along if piece.start < piece.end else along[::-1]
    placed.sort(key=lambda each: round(each.at, 4))
    # Where the analysis's member runs on past a support, its forces jump there: that is this member's end.
    jumps = [first.at for first, second in pairwise(placed) if second.at - first.at < _SHORTEST]
    for end, runs_on in ((0.0, pieces[0].range[0] < 0), (chord.length, pieces[-1].range[1] > chord.length)):
        near = [at for at in jumps if runs_on and abs(at - end) <= _slack(tolerance, chord)]
        if near:
            jump = min(near, key=lambda at: abs(at - end))
            low, high = sorted((jump, end))
            at_jump = [index for index, each in enumerate(placed) if abs(each.at - jump) < _SHORTEST]
            kept = placed[at_jump[-1] :] if end == 0 else placed[: at_jump[0] + 1]
            placed = [replace(each, at=end) if low - _SHORTEST < each.at < high + _SHORTEST else each for each in kept]
    return placed


def _sections(
    segment: Segment, chord: Chord, pieces: Sequence[_Piece], pairing: SectionPairing, member: str
) -> tuple[Section, ...]:
    stretches = [
        (piece.place_of(tip.segment.start), piece.place_of(tip.segment.end), tip.segment)
        for piece in pieces
        for tip in piece.source.chain.entries
    ]
    own = segment.sections * 3 if len(segment.sections) == 1 else segment.sections
    sections = []
    for index, section in enumerate(own):
        # Just inside the ends, so that a neighbouring segment's section is not taken.
        share = min(max(index / (len(own) - 1), 0.001), 0.999)
        at = chord.distance_to(between(segment.start, segment.end, share))
        if index in (0, len(own) - 1):
            node = segment.nodes[index > 0]
            at = {tip.node: end for tip, end in zip(chord.chain.tips, (0.0, chord.length), strict=True)}.get(node, at)
        start, end, other = min(stretches, key=lambda each: max(min(each[:2]) - at, at - max(each[:2])))
        theirs = other.sections[round(min(max((at - start) / (end - start or 1.0), 0), 1) * (len(other.sections) - 1))]
        sections.append(pairing.completed(section, theirs, Axes.of(other).turn_to(Axes.of(segment)), member))
    return segment.sections if tuple(sections) == own else tuple(sections)


def _reactions(model: Model, analysis: Model, tolerance: float) -> tuple[dict[int, Node], list[str]]:
    """The model's nodes that get reactions, and the analysis's supports that found none."""
    supports = [node for node in analysis.nodes.values() if node.reactions]
    feet, heads = ({each.nodes[end] for each in model.segments if each.role == "column"} for end in (0, 1))
    tags = [tag for tag, node in model.nodes.items() if node.support or (tag in feet and tag not in heads)]
    nodes: dict[int, Node] = {}
    placed: set[int] = set()
    if supports and tags:
        # A base may lie twice as far off in height as in plan.
        theirs = np.array([node.position for node in supports]) * (1, 1, 0.5)
        ours = np.array([model.nodes[tag].position for tag in tags]) * (1, 1, 0.5)
        here, there = near_pairs(theirs, ours, tolerance)
        for index in np.argsort(np.linalg.norm(theirs[here] - ours[there], axis=1)):
            support, tag = int(here[index]), tags[there[index]]
            if support not in placed and tag not in nodes:
                placed.add(support)
                nodes[tag] = replace(model.nodes[tag], reactions=supports[support].reactions)
    return nodes, [f"node {'+'.join(node.tags)}" for index, node in enumerate(supports) if index not in placed]
