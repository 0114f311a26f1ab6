"""Joins a model's segments into beams from support to support and columns from floor to floor."""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations, pairwise

from jointwise.model.geometry import Vector, direction, dot, minus
from jointwise.model.structure import Model, Role, Section, Segment

_STRAIGHT = math.cos(math.radians(10))
_LEAST_STOREY = 2.0
_CURVED = math.cos(math.radians(30))  # where nothing else meets, a gentle kink is one curved beam


class Tip:
    """The start (0) or the end (1) of a segment. `other` is its other end."""

    __slots__ = ("inwards", "node", "other", "point", "segment", "side")

    def __init__(self, segment: Segment, side: int, other: "Tip | None" = None) -> None:
        self.segment, self.side = segment, side
        self.node = segment.nodes[side]
        self.point, far = (segment.end, segment.start) if side else (segment.start, segment.end)
        self.inwards: Vector = direction(self.point, far)
        self.other: Tip = other or Tip(segment, 1 - side, self)

    @property
    def section(self) -> Section:
        return self.segment.sections[-self.side]

    @property
    def bears(self) -> bool:
        return self.segment.bears[self.side]


class Chain:
    """Segments in a line, each given by the tip at which the chain enters it. `tips` are its own two ends."""

    __slots__ = ("entries", "role", "tips")

    def __init__(self, entries: tuple[Tip, ...]) -> None:
        self.entries = entries
        self.role: Role = entries[0].segment.role
        self.tips = entries[0], entries[-1].other


def _through(tips: list[Tip], model: Model) -> Iterator[tuple[Tip, Tip]]:
    """The pairs of tips at one node that are one member passing through it."""
    node = model.nodes[tips[0].node]
    columns = [tip for tip in tips if tip.segment.role == "column"]
    if node.support:
        return
    if columns:
        if len(tips) == len(columns) == 2 and columns[0].side != columns[1].side and not node.slab:
            yield columns[0], columns[1]
        return
    free = [tip for tip in tips if not tip.bears]
    pairs = sorted(combinations(free, 2), key=lambda pair: dot(pair[0].inwards, pair[1].inwards))
    taken: set[Tip] = set()
    for pair in pairs:
        straight = -dot(pair[0].inwards, pair[1].inwards) >= (_CURVED if len(tips) == 2 else _STRAIGHT)
        if straight and taken.isdisjoint(pair):
            taken.update(pair)
            yield pair


def find_chains(model: Model) -> list[Chain]:
    """A column's chain runs upwards; a beam's runs the same way whichever way its segments were drawn."""
    at_node: dict[int, list[Tip]] = defaultdict(list)
    for segment in model.segments:
        first = Tip(segment, 0)
        at_node[first.node].append(first)
        at_node[first.other.node].append(first.other)
    onwards: dict[Tip, Tip] = {}
    for tips in at_node.values():
        for first, second in _through(tips, model):
            onwards[first], onwards[second] = second, first

    all_tips = [tip for tips in at_node.values() for tip in tips]
    chains, seen = [], set[Segment]()
    # What is left after the open ends is closed rings, which may start anywhere.
    for start in sorted(all_tips, key=onwards.__contains__):
        if start.segment in seen:
            continue
        entries: list[Tip] = []
        tip: Tip | None = start
        while tip and tip.segment not in seen:
            seen.add(tip.segment)
            entries.append(tip)
            tip = onwards.get(tip.other)
        chains += _by_floor(_forwards(Chain(tuple(entries))), model)
    return chains


def _by_floor(chain: Chain, model: Model) -> list[Chain]:
    """A column also ends where a floor without beams holds it. Nodes held at short intervals are a wall's mesh."""
    if chain.role != "column" or len(chain.entries) == 1:
        return [chain]
    count = len(chain.entries)
    stops = [0, *(index for index in range(1, count) if model.nodes[chain.entries[index].node].held), count]
    heights = [
        model.nodes[(chain.entries[index] if index < count else chain.tips[1]).node].position[2] for index in stops
    ]
    storeys = [high - low for low, high in pairwise(heights)]
    floors = [stop for stop, pair in zip(stops[1:], pairwise(storeys), strict=False) if min(pair) >= _LEAST_STOREY]
    return [Chain(chain.entries[low:high]) for low, high in pairwise([0, *floors, count])]


def _forwards(chain: Chain) -> Chain:
    run = minus(chain.tips[1].point, chain.tips[0].point)
    leading = run[2] if chain.role == "column" else run[0] if abs(run[0]) > abs(run[1]) - 1e-6 else run[1]
    return chain if leading >= 0 else Chain(tuple(tip.other for tip in reversed(chain.entries)))
