"""Recovers the centrelines of bars that were exported as meshes, by walking from ring to ring of their vertices."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from jointwise.model.forces import Array

_FEWEST_SIDES = 5
_GREATEST_RADIUS = 0.04


def tubes_in(triangles: Array) -> list[tuple[Array, float]]:
    """The (path, diameter) of each tube in a mesh. ValueError unless every part of the mesh is one."""
    corners = triangles.reshape(-1, 3)
    _, first, faces = np.unique((corners - corners[0]).round(6), axis=0, return_index=True, return_inverse=True)
    points, faces = corners[first], faces.reshape(-1, 3)
    neighbours: dict[int, set[int]] = defaultdict(set)
    for face in faces.tolist():
        for vertex in face:
            neighbours[vertex].update(face)
    tubes, used = [], set[int]()
    for cap, ring in _caps(points, faces):
        if used.isdisjoint(cap) and (walked := _walk(cap, ring, neighbours)):
            rings, seen = walked
            used |= seen
            path = np.array([points[list(ring)].mean(axis=0) for ring in rings])
            tubes.append((path, 2 * float(np.linalg.norm(points[list(ring)] - path[0], axis=1).mean())))
    if len(used) < len(points):
        raise ValueError("its body is not a round bar")
    return tubes


def _caps(points: Array, faces: NDArray[np.intp]) -> Iterator[tuple[set[int], set[int]]]:
    """Each small flat round face: all its vertices, and those on its rim."""
    a, b, c = (points[faces[:, corner]] - points[0] for corner in range(3))
    normals = np.cross(b - a, c - a)
    normals /= np.maximum(np.linalg.norm(normals, axis=1), 1e-30)[:, None]
    is_small = np.maximum(np.linalg.norm(b - a, axis=1), np.linalg.norm(c - a, axis=1)) <= 2 * _GREATEST_RADIUS
    at_vertex: dict[int, list[int]] = defaultdict(list)
    for index in np.flatnonzero(is_small).tolist():
        for vertex in faces[index].tolist():
            at_vertex[vertex].append(index)
    left = set(np.flatnonzero(is_small).tolist())
    while left:
        facet = [left.pop()]
        for index in facet:
            touching = left.intersection(other for vertex in faces[index].tolist() for other in at_vertex[vertex])
            flush = [other for other in touching if abs(normals[other] @ normals[facet[0]]) > 0.9995]
            left.difference_update(flush)
            facet += flush
        vertices = np.unique(faces[facet])
        if len(vertices) >= _FEWEST_SIDES:
            radii = np.linalg.norm(points[vertices] - points[vertices].mean(axis=0), axis=1)
            rim = vertices[radii > 0.9 * radii.max()]
            if len(rim) >= max(_FEWEST_SIDES, len(vertices) - 1):
                yield set(vertices.tolist()), set(rim.tolist())


def _walk(cap: set[int], ring: set[int], neighbours: dict[int, set[int]]) -> tuple[list[set[int]], set[int]] | None:
    rings, seen = [ring], set(cap)
    while onward := set().union(*(neighbours[vertex] for vertex in rings[-1])) - seen:
        seen |= onward
        if len(onward) == 1:  # the centre of the far cap
            break
        if len(onward) != len(ring):
            return None
        rings.append(onward)
    return (rings, seen) if len(rings) > 1 else None
