"""Members that share space without sharing a node, and members that are modelled twice."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import chain
from typing import NamedTuple

import numpy as np

from jointwise.adapters.opensees.groups import Groups
from jointwise.adapters.opensees.reading.frame import Frame, Member
from jointwise.adapters.opensees.reading.profiles import Profile
from jointwise.model.forces import Array, Integers
from jointwise.model.geometry import as_array, cross, dot, minus
from jointwise.model.neighbours import cell_keys, cell_of, counted_off, equal_pairs
from jointwise.model.notices import Notice
from jointwise.model.structure import Role

MembersAt = Mapping[int, Sequence[tuple[Member, int]]]

# Metres.
_CELL = 4.0
_LONGEST = 1000.0  # a stray coordinate must not fill the grid
_UNKNOWN_REACH = 0.3
_FARTHEST_REACH = 0.75  # a wall modelled as a column has beams along it that belong to no joint
_PAST_THE_END = 0.45  # a column's flexible length may stop at the beams' soffit
_TOUCHING = 0.05

_IN_LINE = math.cos(math.radians(30))
_SAME_WAY = math.cos(math.radians(1))


class _Lines(NamedTuple):
    """Members, a row for each."""

    members: Sequence[Member]
    start: Array
    along: Array
    length: Array
    places: Integers  # of both ends

    @classmethod
    def of(cls, frame: Frame, role: Role) -> "_Lines":
        members = [member for member in frame.members if member.role == role and member.piece.length <= _LONGEST]
        pieces = [member.piece for member in members]
        places = np.array([frame.joined[node] for piece in pieces for node in piece.nodes]).reshape(-1, 2)
        start, along = as_array(piece.start for piece in pieces), as_array(piece.along for piece in pieces)
        return cls(members, start, along, np.array([piece.length for piece in pieces]), places)

    def cells(self, margins: Array) -> tuple[Integers, Integers]:
        """The cells of a grid that each comes within its margin of, as rows and the cells' keys."""
        counts = np.ceil(self.length / (2 * _CELL)).astype(np.int64)
        rows, parts = counted_off(counts)
        step = (self.along * (self.length / counts)[:, None])[rows]
        start = self.start[rows] + step * parts[:, None]
        low = cell_of(start + np.minimum(step, 0) - margins[rows, None], _CELL)
        sizes = cell_of(start + np.maximum(step, 0) + margins[rows, None], _CELL) - low + 1
        boxes, number = counted_off(sizes.prod(axis=1))
        x, y = sizes[boxes, 0], sizes[boxes, 1]
        return rows[boxes], cell_keys(low[boxes] + np.column_stack([number % x, number // x % y, number // (x * y)]))


def _half_sizes(columns: Sequence[Member], scale: float) -> Array:
    """(columns, 2): how far each reaches along its local y and z."""

    @cache
    def halves(profiles: tuple[Profile, ...]) -> list[float]:
        sizes = (max(profile.extent[axis] for profile in profiles) * scale for axis in (0, 1))
        return [min(size / 2 + _TOUCHING, _FARTHEST_REACH) if size else _UNKNOWN_REACH for size in sizes]

    return np.array([halves(column.piece.profiles) for column in columns])


def _inside(beams: _Lines, columns: _Lines, halves: Array, beam: Integers, column: Integers) -> tuple[Array, Array]:
    """For each pair, how far along the beam it enters and leaves the column's box; the first is more if it does not."""
    y_axes = as_array(member.piece.y_axis for member in columns.members)
    axes = np.stack([columns.along, y_axes, np.cross(columns.along, y_axes)], axis=1)[column]
    least = np.column_stack([np.full(len(halves), -_PAST_THE_END), -halves])[column]
    most = np.column_stack([columns.length + _PAST_THE_END, halves])[column]
    at = np.einsum("nij,nj->ni", axes, beams.start[beam] - columns.start[column])
    rate = np.einsum("nij,nj->ni", axes, beams.along[beam])
    rate[rate == 0] = 1e-12
    crossings = (least - at) / rate, (most - at) / rate
    enters, leaves = np.minimum(*crossings).max(axis=1), np.maximum(*crossings).min(axis=1)
    return np.maximum(enters, 0.0), np.minimum(leaves, beams.length[beam])


def _leads_to_a_column(beam: Member, end: int, within: float, at: MembersAt, joined: Groups) -> bool:
    """Whether the beam, followed through its pieces, is joined to a column so far beyond this end."""
    while within >= 0:
        others = [(other, side) for other, side in at[joined[beam.nodes[end]]] if other is not beam]
        if any(other.role == "column" for other, _ in others):
            return True
        along = beam.piece.along
        onwards = [
            (other, 1 - side)
            for other, side in others
            if dot(other.piece.along, along) * (1 if side != end else -1) > _IN_LINE
        ]
        if not onwards:
            break
        beam, end = onwards[0]
        within -= beam.piece.length
    return False


def _unjoined(frame: Frame, scale: float) -> dict[int, int]:
    """The tags of beams that end in a column or pass through it with no joint there, each with that column's."""
    beams, columns = _Lines.of(frame, "beam"), _Lines.of(frame, "column")
    if not beams.members or not columns.members:
        return {}
    halves = _half_sizes(columns.members, scale)
    reaches = np.hypot(*halves.T)  # from the axis to a corner
    beam, beam_cells = beams.cells(np.zeros(len(beams.members)))
    column, column_cells = columns.cells(np.hypot(reaches, _PAST_THE_END))
    here, there = equal_pairs(beam_cells, column_cells)
    beam, column = beam[here], column[there]
    apart = (beams.places[beam, :, None] != columns.places[column, None]).all(axis=(1, 2))
    beam, column = beam[apart], column[apart]
    enters, leaves = _inside(beams, columns, halves, beam, column)
    found: dict[int, int] = {}
    for pair in np.flatnonzero(enters <= leaves):
        member, tag = beams.members[beam[pair]], columns.members[column[pair]].piece.tag
        beyond = (enters[pair], member.piece.length - leaves[pair])
        within = (2 * reaches[column[pair]] - distance for distance in beyond)
        if not any(_leads_to_a_column(member, end, left, frame.at, frame.joined) for end, left in enumerate(within)):
            found[member.piece.tag] = min(tag, found.get(member.piece.tag, tag))
    return found


def _doubled(at: MembersAt) -> Iterator[tuple[int, int]]:
    """The tags of members that leave one point the same way, however each is cut into pieces."""
    ends = list(chain.from_iterable(at.values()))
    places = np.repeat(list(at), [len(here) for here in at.values()])
    signs = np.array([-1.0 if end != member.reversed else 1.0 for member, end in ends])
    leaving = as_array(member.piece.along for member, _ in ends) * signs[:, None]
    here, there = equal_pairs(places, places)
    here, there = here[here < there], there[here < there]
    for pair in np.flatnonzero(np.einsum("ni,ni->n", leaving[here], leaving[there]) > _SAME_WAY):
        (first, first_end), (second, second_end) = ends[here[pair]], ends[there[pair]]
        if math.hypot(*cross(minus(second.ends[second_end], first.ends[first_end]), first.piece.along)) <= _TOUCHING:
            yield min(first.piece.tag, second.piece.tag), max(first.piece.tag, second.piece.tag)


def find_clashes(frame: Frame, scale: float) -> Iterator[Notice]:
    """`scale` takes the sections' lengths to metres."""
    columns = _unjoined(frame, scale)
    if tags := sorted({*columns, *frame.loose_beams()}):
        text = "Beams stop at a column or cross it without being joined to it, so no joint is checked there"
        items = (f"element {tag}" + (f" (column {columns[tag]})" if tag in columns else "") for tag in tags)
        yield Notice("unread", text, tuple(items))
    if twins := sorted(set(_doubled(frame.at))):
        text = "Members lie on top of one another, and each is counted; remove any that is there by mistake"
        yield Notice("warning", text, tuple(f"elements {first} and {second}" for first, second in twins))
