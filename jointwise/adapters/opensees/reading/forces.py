"""The forces of segments and supports, in their section axes and in newtons and metres."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import chain, islice, repeat
from typing import NamedTuple

import numpy as np

from jointwise.adapters.opensees.reading.cases import Cases
from jointwise.adapters.opensees.reading.frame import Member
from jointwise.adapters.opensees.reading.frame_of_reference import Reference
from jointwise.adapters.opensees.recording import SpanLoad, SpanLoads
from jointwise.adapters.opensees.statics import departure
from jointwise.model.forces import MOMENT_DEPTH, Array, Forces, Integers
from jointwise.model.geometry import AXES, ORIGIN, UP, Vector, as_array, direction, minus
from jointwise.model.structure import Segment, section_axes, z_up
from jointwise.model.units import ModelUnits

Stations = tuple[tuple[float, Forces], ...]

_FINE = tuple(step / 100 for step in range(101))
_JUST_PAST = 1e-6
_STUB_AXES = (UP, *section_axes(ORIGIN, UP, AXES[0]))


def _to_section(along: Array, width: Array, depth: Array) -> Array:
    """(n, 6, 6): from the force and moment that act on the start of a member to its section forces."""
    matrices = np.zeros((len(along), 6, 6))
    matrices[:, :3, :3] = np.stack([along, depth, width], axis=1)
    matrices[:, 3:, 3:] = -np.stack([along, np.cross(along, depth), np.cross(along, width)], axis=1)
    return matrices


def _from_axes(axes: Array, force: float, length: float) -> Array:
    """(n, 6, 6): from components along three axes (n, 3, 3) to global ones in SI units."""
    matrices = np.zeros((len(axes), 6, 6))
    matrices[:, :3, :3] = axes.transpose(0, 2, 1) * force
    matrices[:, 3:, 3:] = matrices[:, :3, :3] * length
    return matrices


def _stub() -> Array:
    return np.asarray(_to_section(*np.array(_STUB_AXES)[:, None])[0])


class _Shape(NamedTuple):
    """A span load of unit size: a point load, an even one, or one that rises from nothing."""

    start: float
    end: float
    rising: bool


_UNIFORM = _Shape(0.0, 1.0, False)


class _Loading(NamedTuple):
    """A member's span loads, as a sum of shapes."""

    shapes: tuple[_Shape, ...]
    sizes: Array  # (shapes, each of `Cases.span_loads`, local axes)


def _loading(loads: Sequence[tuple[int, SpanLoad]], columns: int) -> _Loading:
    sizes: dict[_Shape, Array] = defaultdict(lambda: np.zeros((columns, 3)))
    for column, (start, end, first, last) in loads:
        sizes[_Shape(start, end, False)][column] += first
        if last != first:
            sizes[_Shape(start, end, True)][column] += minus(last, first)
    shapes = tuple(sorted(sizes))
    return _Loading(shapes, np.array([sizes[shape] for shape in shapes]).reshape(len(shapes), columns, 3))


def _loadings(tags: Sequence[int], span_loads: Sequence[SpanLoads]) -> list[_Loading]:
    loads = [(column, load) for column, each in enumerate(span_loads) for load, _ in each]
    carried: dict[int, list[int]] = defaultdict(list)
    for number, (_, loaded) in enumerate(chain.from_iterable(span_loads)):
        for tag in loaded:
            carried[tag].append(number)
    made = cache(lambda numbers: _loading([loads[number] for number in numbers], len(span_loads)))
    return [made(tuple(carried.get(tag, ()))) for tag in tags]


@lru_cache(maxsize=256)
def _diagrams(shapes: tuple[_Shape, ...], few: bool) -> tuple[Array, Integers, Array]:
    """The shares at which to look for a peak, which of them are always kept, and (shares, terms).

    The terms are the state at each end, then the force that each shape adds, then the moment that each adds.
    With `few`, a uniform load gets a station only at its middle.
    """
    points = {shape.start for shape in shapes if shape.start == shape.end}
    points |= {point + _JUST_PAST for point in points if point + _JUST_PAST < 1}
    shares = tuple(sorted({*_FINE, *points})) if shapes else (0.0, 1.0)
    kept = {*points, *_FINE[:: 50 if few and shapes == (_UNIFORM,) else 10]}
    loads = (SpanLoad(start, end, (0.0, 0.0, 1.0 - rising), UP) for start, end, rising in shapes)
    added = [departure(load, 1.0, shares) for load in loads]
    along = np.array(shares)
    terms = np.column_stack([1 - along, along, *(each[:, 2] for each in added), *(each[:, 4] for each in added)])
    return along, np.flatnonzero([share in kept for share in shares]), terms


def _weights(ends: Array, loads: Array, shapes: Sequence[_Shape], lengths: Array) -> Array:
    """(members, terms, rows, 6) on the terms of `_diagrams`, from `localForce` and (members, shapes, rows, 3)."""
    weights = np.zeros((len(ends), 2 + 2 * len(shapes), ends.shape[1], 6))
    weights[:, 0], weights[:, 1] = ends[..., :6], -ends[..., 6:]
    for index, shape in enumerate(shapes):
        force = loads[:, index] * (lengths[:, None, None] if shape.start < shape.end else 1.0)
        weights[:, 2 + index, :, :3] = force
        weights[:, 2 + len(shapes) + index, :, 4] = force[..., 2] * lengths[:, None]
        weights[:, 2 + len(shapes) + index, :, 5] = force[..., 1] * -lengths[:, None]
    return weights


def _stations(weights: Array, shapes: tuple[_Shape, ...], few: bool) -> tuple[Integers, Array, Array]:
    """Each station's member, its share, and (stations, rows, 6). A loaded member has one at each peak of its moment."""
    count, _, rows, _ = weights.shape
    shares, always, terms = _diagrams(shapes, few)
    moments = (terms @ np.ascontiguousarray(weights[..., MOMENT_DEPTH])).reshape(count, -1)
    peaks = np.column_stack([moments.argmax(axis=1), moments.argmin(axis=1)]) // rows
    flat = weights.reshape(count, -1, rows * 6)
    values = np.concatenate([terms[always] @ flat, terms[peaks] @ flat], axis=1).reshape(-1, rows, 6)
    places = np.hstack([np.tile(always, (count, 1)), peaks]) + len(shares) * np.arange(count)[:, None]
    distinct, first = np.unique(places, return_index=True)
    return distinct // len(shares), shares[distinct % len(shares)], values[first]


def _to_sections(members: Sequence[Member], axes: Sequence[tuple[Vector, Vector]], units: ModelUnits) -> Array:
    """(members, 6, 6), to multiply rows of states in the elements' local axes."""
    along = as_array(member.piece.along for member in members)
    y_axes = as_array(member.piece.y_axis for member in members)
    width, depth = as_array(pair[0] for pair in axes), as_array(pair[1] for pair in axes)
    signs = np.array([-1.0 if member.reversed else 1.0 for member in members])
    local = _from_axes(np.stack([along, y_axes, np.cross(along, y_axes)], 1), units.force, units.length)
    matrices: Array = _to_section(along * signs[:, None], width, depth) @ local * signs[:, None, None]
    return matrices.transpose(0, 2, 1)


def member_forces(
    members: Sequence[Member], axes: Sequence[tuple[Vector, Vector]], cases: Cases, reference: Reference
) -> list[Stations]:
    """Members that have the same cases and shapes of load are worked together."""
    found: list[Stations] = [()] * len(members)
    if not members or not (table := cases.table(2)):
        return found
    tags = [member.piece.tag for member in members]
    matrices, loadings = _to_sections(members, axes, reference.units), _loadings(tags, cases.span_loads)
    lengths = np.array([member.piece.length for member in members]) / reference.units.length
    # The checks follow a beam's moment under a uniform load exactly from a few true states.
    kinds = [
        (each.shapes, cases.are_states and member.role == "beam")
        for member, each in zip(members, loadings, strict=True)
    ]
    for (shapes, few), batch, rows in table.batches(tags, kinds):
        indices = batch.tolist()
        loads = table.factors[rows][:, None] @ np.array([loadings[index].sizes for index in indices])
        local = _weights(table.values[rows], loads, shapes, lengths[batch])
        weights = (local.reshape(len(batch), -1, 6) @ matrices[batch]).reshape(local.shape)
        items, shares, values = _stations(weights, shapes, few)
        stations = zip(shares.tolist(), cases.forces(table, rows, items.tolist(), values), strict=False)
        for index, count in zip(indices, np.bincount(items).tolist(), strict=True):
            own = tuple(islice(stations, count))
            found[index] = tuple((1 - share, at) for share, at in reversed(own)) if members[index].reversed else own
    return found


def support_reactions(grounds: dict[int, tuple[int, Vector]], cases: Cases, reference: Reference) -> dict[int, Forces]:
    """By place. `grounds` gives each place's first node in the recording, and the arm from the place to that node."""
    if not grounds or not (table := cases.table(1)):
        return {}
    axes = np.array([[z_up(axis, reference.up) for axis in AXES]])
    reactions = table.values @ _from_axes(axes, reference.units.force, reference.units.length)[0].T
    places, arms = np.array(list(grounds)), as_array(arm for _, arm in grounds.values())
    found: dict[int, Forces] = {}
    for _, batch, rows in table.batches([tag for tag, _ in grounds.values()], repeat(None)):
        values = reactions[rows]
        values[..., 3:] += np.cross(arms[batch, None], values[..., :3])
        forces = cases.forces(table, rows, range(len(batch)), values @ _stub().T)
        found.update(zip(places[batch].tolist(), forces, strict=False))
    return found


def reactions_under(column: Segment, position: Vector) -> Forces:
    """What a column alone brings to a support that has no single reaction of its own, such as soil."""
    base = column.forces[0][1]
    own = _to_section(*np.array([direction(column.start, column.end), *column.axes])[:, None])[0]

    def carried(forces: Array) -> Array:
        values = forces @ own
        values[:, 3:] += np.cross(minus(column.start, position), values[:, :3])
        return np.asarray(values @ _stub().T)

    return base.changed(carried)
