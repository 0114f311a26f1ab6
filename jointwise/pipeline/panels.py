"""Tidies what an analysis model has inside its joints, so that a joint is found whole and read at its faces."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace

from jointwise.model.facts import Facts
from jointwise.model.geometry import bearing, between, dot, minus
from jointwise.model.notices import Notice
from jointwise.model.structure import Model, Node, Role, Section, Segment
from jointwise.model.vocabulary.sections import DEPTH, DIAMETER, WIDTH
from jointwise.pipeline.chains import Chain, Tip, find_chains

Resolve = Callable[[Section], Facts]

_UNKNOWN_DEPTH = 0.5
_LONGEST_END_ZONE = 1.0
_LONGEST_OVERLAP = 3.0
_TOLERANCE = 0.005


def tidied(model: Model, resolve: Resolve) -> tuple[Model, list[Chain]]:
    chains = find_chains(model)
    for tidy in (_one_joint_where_beams_overlap, _columns_at_their_faces, _beams_at_their_faces):
        if changed := tidy(model, chains, resolve):
            model, chains = changed, find_chains(changed)
    return model, chains


def _tips_at(chains: Sequence[Chain], role: Role) -> dict[int, list[Tip]]:
    found = defaultdict(list)
    for tip in (tip for chain in chains if chain.role == role for tip in chain.tips):
        found[tip.node].append(tip)
    return found


def _extent(beams: Sequence[Tip], resolve: Resolve) -> tuple[float, float]:
    """From the lowest soffit to the highest top."""
    halves = [(tip.point[2], (resolve(tip.section).get(DEPTH) or _UNKNOWN_DEPTH) / 2) for tip in beams]
    return min(height - half for height, half in halves), max(height + half for height, half in halves)


def _one_joint_where_beams_overlap(model: Model, chains: Sequence[Chain], resolve: Resolve) -> Model | None:
    """Beams that meet a column a little apart load one joint together; taken singly, each would pass too easily."""
    columns = (chain for chain in chains if chain.role == "column")
    short = [chain for chain in columns if math.dist(chain.tips[0].point, chain.tips[1].point) < _LONGEST_OVERLAP]
    beams = _tips_at(chains, "beam") if short else {}
    short = [
        chain
        for chain in short
        if all(tip.node in beams for tip in chain.tips)
        and _extent(beams[chain.tips[0].node], resolve)[1] > _extent(beams[chain.tips[1].node], resolve)[0] + _TOLERANCE
    ]
    if not short:
        return None
    nodes, into = dict(model.nodes), dict[int, int]()
    for chain in sorted(short, key=lambda chain: chain.tips[0].point[2]):
        low, high = (tip.node for tip in chain.tips)
        into[high] = low = into.get(low, low)
        nodes[low] = _merged(nodes[low], nodes.pop(high, nodes[low]))
    inside = {tip.segment for chain in short for tip in chain.entries}
    segments = tuple(
        replace(each, nodes=(into.get(each.nodes[0], each.nodes[0]), into.get(each.nodes[1], each.nodes[1])))
        for each in model.segments
        if each not in inside
    )
    text = "Beams that overlap in depth are one joint, and the column pieces between them are part of it"
    notice = Notice("assumed", text, tuple(sorted(each.source.tag for each in inside)))
    return replace(model, nodes=nodes, segments=segments, notices=(*model.notices, notice))


def _merged(low: Node, high: Node) -> Node:
    flags = {name: getattr(low, name) or getattr(high, name) for name in ("held", "slab", "braced")}
    return replace(low, position=between(low.position, high.position), tags=low.tags + high.tags, **flags)


def _from_each_end(chains: Sequence[Chain], role: Role) -> list[Sequence[Tip]]:
    """The members that are in pieces of different sections, each walked both ways."""
    walks: list[Sequence[Tip]] = []
    for chain in (chain for chain in chains if chain.role == role and len(chain.entries) > 1):
        if len({tip.section.name for entry in chain.entries for tip in (entry, entry.other)}) > 1:
            walks += chain.entries, [tip.other for tip in reversed(chain.entries)]
    return walks


def _with_outer_sections(model: Model, swaps: dict[Segment, Tip]) -> Model | None:
    """Each piece takes the section of the first one beyond it."""

    def swapped(segment: Segment) -> Segment:
        outer = swaps[segment]
        # Forces in other axes than the section's would be checked the wrong way round.
        is_turned = abs(dot(segment.axes[1], outer.segment.axes[1])) < 0.99
        forces = () if is_turned else segment.forces
        towards = outer.segment.towards_depth if is_turned else segment.towards_depth
        return replace(segment, sections=(outer.section,), towards_depth=towards, forces=forces)

    changed = {
        each for each, outer in swaps.items() if {section.name for section in each.sections} != {outer.section.name}
    }
    if not changed:
        return None
    text = "Pieces within a joint, and enlarged end zones of columns, are checked with the section beyond them"
    notice = Notice("assumed", text, tuple(sorted(each.source.tag for each in changed)))
    segments = tuple(swapped(each) if each in changed else each for each in model.segments)
    return replace(model, segments=segments, notices=(*model.notices, notice))


def _sides(section: Facts) -> tuple[float, float]:
    diameter = section.get(DIAMETER) or 0.0
    return section.get(DEPTH) or diameter, section.get(WIDTH) or diameter


def _columns_at_their_faces(model: Model, chains: Sequence[Chain], resolve: Resolve) -> Model | None:
    walks, swaps = _from_each_end(chains, "column"), dict[Segment, Tip]()
    beams = _tips_at(chains, "beam") if walks else {}
    for tips in walks:
        if tips[0].node not in beams:
            continue
        low, high = _extent(beams[tips[0].node], resolve)
        areas = [math.prod(_sides(resolve(tip.section))) for tip in tips]
        outer = 0
        for index, tip in enumerate(tips[1:], start=1):
            is_near = math.dist(tip.point, tips[0].point) <= _LONGEST_END_ZONE
            if low - _TOLERANCE <= tip.point[2] <= high + _TOLERANCE or (
                is_near and 0 < areas[index] < 0.9 * areas[outer]
            ):
                outer = index
        swaps |= {tip.segment: tips[outer] for tip in tips[:outer]}
    return _with_outer_sections(model, swaps)


def _beams_at_their_faces(model: Model, chains: Sequence[Chain], resolve: Resolve) -> Model | None:
    walks, swaps = _from_each_end(chains, "beam"), dict[Segment, Tip]()
    columns = _tips_at(chains, "column") if walks else {}
    for tips in walks:
        if tips[0].node not in columns:
            continue
        column = max(columns[tips[0].node], key=lambda tip: tip.side)
        depth, width = _sides(resolve(column.section))
        along_depth = abs(math.cos(bearing(tips[0].inwards) - bearing(column.segment.axes[1]))) > math.sqrt(0.5)
        face = (depth if along_depth else width) / 2 + _TOLERANCE
        within = [tip for tip in tips if math.hypot(*minus(tip.point, column.point)[:2]) <= face]
        swaps |= {tip.segment: within[-1] for tip in within[:-1]}
    return _with_outer_sections(model, swaps)
