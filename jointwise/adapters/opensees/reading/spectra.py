"""From a response spectrum's modes to design forces."""

from collections.abc import Mapping, Sequence
from itertools import product

import numpy as np

from jointwise.adapters.opensees.reading.definitions import Piece
from jointwise.adapters.opensees.recording import Build, SpanLoads
from jointwise.adapters.opensees.statics import fixed_end_forces
from jointwise.model.forces import Array
from jointwise.model.geometry import cross, minus

_DAMPING = 0.05


def combined_modes(modal: Array, eigenvalues: Array) -> Array:
    """CQC of (items, modes, values)."""
    frequencies = np.sqrt(np.maximum(eigenvalues, 1e-12))
    ratio = frequencies[:, None] / frequencies
    coupling = (
        8 * _DAMPING**2 * (1 + ratio) * ratio**1.5 / ((1 - ratio**2) ** 2 + 4 * _DAMPING**2 * ratio * (1 + ratio) ** 2)
    )
    return np.asarray(np.sqrt(np.maximum((modal * (coupling @ modal)).sum(axis=1), 0)), dtype=np.float64)


def sign_patterns(axial: int) -> Array:
    """(16, 6): each pairing of the axial force and the two moments, with shears that add to those or oppose them."""
    first, second = (axial + 1) % 3, (axial + 2) % 3
    signs = np.empty((16, 6))
    for row, (force, about_first, about_second, shear) in zip(signs, product((1, -1), repeat=4), strict=True):
        row[[axial, first, second]] = force, shear * about_second, -shear * about_first
        row[[axial + 3, first + 3, second + 3]] = about_first, about_first, about_second
    return signs


def fixed_end_members(tags: Sequence[int], pieces: Mapping[int, Piece], span_loads: SpanLoads) -> Array:
    """(tags, 12): the `localForce` that the span loads give each of these elements while no node moves."""
    rows, forces = {tag: row for row, tag in enumerate(tags)}, np.zeros((len(tags), 12))
    for load, loaded in span_loads:
        for piece in (pieces[tag] for tag in loaded if tag in pieces and tag in rows):
            forces[rows[piece.tag]] += fixed_end_forces(load, piece.length, piece.released)
    return forces


def fixed_end_reactions(build: Build, pieces: Mapping[int, Piece], span_loads: SpanLoads) -> dict[int, Array]:
    """What the span loads give each support while no node moves, in global axes."""
    support_of = {node: first for first, nodes in build.grounds.items() for node in nodes}
    reactions: dict[int, Array] = {}
    for tag, load in ((tag, load) for load, tags in span_loads for tag in tags):
        if not (piece := pieces.get(tag)) or support_of.keys().isdisjoint(piece.nodes):
            continue
        axes = np.array([piece.along, piece.y_axis, cross(piece.along, piece.y_axis)])
        ends = fixed_end_forces(load, piece.length, piece.released).reshape(2, 2, 3) @ axes
        for node, point, (force, moment) in zip(piece.nodes, (piece.start, piece.end), ends, strict=True):
            if (first := support_of.get(node)) is not None:
                arm = minus(point, build.nodes[first])
                reactions[first] = reactions.get(first, 0.0) + np.concatenate([force, moment + np.cross(arm, force)])
    return reactions
