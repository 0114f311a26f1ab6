"""Triangles from flat faces: breps and face sets are read many times faster here than by the geometry kernel."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from jointwise.model.forces import Array
from jointwise.model.geometry import Vector, cross, dot, minus

Face = Sequence[Sequence[Vector]]  # its loops of corners


def faceted(item: Any) -> Array | None:
    """The triangles of an item whose faces are all flat polygons; None for any other."""
    kind = item.is_a()
    if kind == "IfcTriangulatedFaceSet":
        return np.asarray(np.array(_corners(item), dtype=float)[np.array(item.CoordIndex) - 1])
    if kind == "IfcPolygonalFaceSet":
        faces: Iterator[Face] = _indexed_faces(item)
    elif kind == "IfcFacetedBrep":
        faces = _shell_faces(item.Outer)
    else:
        return None
    triangles = [triangle for face in faces for triangle in triangles_of(face)]
    if len(triangles) < 4:
        raise ValueError("its body is empty")
    return np.array(triangles, dtype=float)


def _corners(face_set: Any) -> Sequence[Vector]:
    corners: Sequence[Vector] = face_set.Coordinates.CoordList
    return [corners[index - 1] for index in face_set.PnIndex] if getattr(face_set, "PnIndex", None) else corners


def _indexed_faces(face_set: Any) -> Iterator[Face]:
    corners = _corners(face_set)
    for face in face_set.Faces:
        holes = face.InnerCoordIndices if face.is_a("IfcIndexedPolygonalFaceWithVoids") else ()
        yield [[corners[index - 1] for index in loop] for loop in (face.CoordIndex, *holes)]


def _shell_faces(shell: Any) -> Iterator[Face]:
    for face in shell.CfsFaces:
        yield [[point[0] for point in bound[0][0]] for bound in face[0]]


def normal_of(loop: Sequence[Vector]) -> Vector:
    """Twice the loop's area, as a vector."""
    arms = [minus(corner, loop[0]) for corner in loop[1:]]
    x, y, z = map(sum, zip(*map(cross, arms, arms[1:]), strict=True))
    return (x, y, z)


def triangles_of(face: Face) -> list[Sequence[Vector]]:
    loops = [loop for loop in face if len(loop) > 2]
    if not loops:
        return []
    if len(loops) == 1 and len(loops[0]) == 3:
        return [loops[0]]
    normals = [normal_of(loop) for loop in loops]
    normal, outer = max(zip(normals, loops, strict=True), key=lambda pair: dot(pair[0], pair[0]))
    if len(loops) == 1:
        fan: list[Sequence[Vector]] = [(outer[0], a, b) for a, b in pairwise(outer[1:])]
        if all(dot(cross(minus(b, a), minus(c, a)), normal) >= 0 for a, b, c in fan):
            return fan
    dropped = int(np.argmax(np.abs(normal)))
    u, v = (axis for axis in range(3) if axis != dropped)
    in_space = {(corner[u], corner[v]): corner for loop in loops for corner in loop}
    holes = [[(corner[u], corner[v]) for corner in loop] for loop in loops if loop is not outer]
    flat = shapely.constrained_delaunay_triangles(shapely.Polygon([(corner[u], corner[v]) for corner in outer], holes))
    return [[in_space[x, y] for x, y in ring[:3]] for ring in shapely.get_coordinates(flat).reshape(-1, 4, 2).tolist()]


def swept(face: Face, sweep: Vector, end: Face | None = None) -> Array:
    """The closed surface of a flat face, holes and all, swept along a vector; `end` is the face that it tapers to."""
    base = np.array(triangles_of(face), dtype=float)
    triangles = [base, (np.array(triangles_of(end), dtype=float) if end else base) + sweep]
    for loop, end_loop in zip(face, end or face, strict=True):
        a, d = np.array(loop, dtype=float), np.array(end_loop, dtype=float) + sweep
        b, c = (np.concatenate([corners[1:], corners[:1]]) for corners in (a, d))
        triangles += [np.stack([a, b, c], axis=1), np.stack([a, c, d], axis=1)]
    return np.concatenate(triangles)
