"""Finds a solid's own directions from its faces, since neither its placement nor its extrusion need follow them."""

import math
from itertools import combinations

import numpy as np
import shapely

from jointwise.adapters.ifc.axes import in_space
from jointwise.adapters.ifc.meshes import Shells
from jointwise.model.elements import Box
from jointwise.model.forces import Array
from jointwise.model.geometry import UP, Vector, cross, dot, minus, moved, square_to, unit
from jointwise.model.solids import hull_of
from jointwise.model.structure import Role, role_of

_ORIGIN: Vector = (0.0, 0.0, 0.0)
_PARALLEL = 2e-3
_SLENDER = 4.0
_SAME_SIZE = 1e-4


def box_along(points: Array, along: Vector, depth: Vector) -> Box:
    axes = np.array([along, cross(depth, along), depth])
    local = (points - points[0]) @ axes.T
    low, high = local.min(axis=0), local.max(axis=0)
    centre, size = in_space(points[0] + (low + high) / 2 @ axes), in_space(high - low)
    return Box(moved(centre, along, -size[0] / 2), moved(centre, along, size[0] / 2), size[1], size[2], depth)


def sizes(box: Box) -> list[float]:
    """Its three sizes, least first."""
    return sorted((math.dist(box.start, box.end), box.width, box.depth))


def box_axes(box: Box) -> Array:
    """Rows: along it, across its width, along its depth."""
    along = unit(minus(box.end, box.start))
    return np.array([along, cross(box.towards_depth, along), box.towards_depth])


def plan_box(shells: Shells, *, upright: bool) -> Box:
    """The least box with upright sides. Its axis is vertical, or else lies along its longer side."""
    points = np.concatenate(shells).reshape(-1, 3)
    hull = shapely.get_coordinates(hull_of(points - points[0]))
    edges = np.diff(hull, axis=0)
    edges /= np.linalg.norm(edges, axis=1)[:, None]
    lengths, widths = np.ptp(hull @ edges.T, axis=0), np.ptp(hull[:, ::-1] * (1, -1) @ edges.T, axis=0)
    best = np.argmin(lengths * widths)
    side = in_space(edges[best])
    longer = _forwards(side if lengths[best] >= widths[best] else cross(UP, side))
    return box_along(points, UP, longer) if upright else box_along(points, longer, UP)


def member_box(shells: Shells, expected: Role | None, own_x: Vector) -> Box:
    """The box whose axis most of the surface runs along. A stubby solid takes the `expected` role's direction.

    A column's depth is its longer side; of equal sides, the one nearer to `own_x`.
    """
    triangles = np.concatenate(shells)
    points = triangles.reshape(-1, 3)
    normals, areas = _facings(triangles)
    crossed = (cross(a, b) for a, b in combinations(map(in_space, normals[:6]), 2))
    axes = [unit(axis) for axis in crossed if math.hypot(*axis) > 0.05] or [UP]
    parallel = (np.abs(np.array(axes) @ normals.T) < _PARALLEL) @ areas
    # A haunch's soffit is a little longer than the level top.
    merits = [
        area * (1.1 if min(abs(a[2]), 1 - abs(a[2])) < 1e-6 else 1) for a, area in zip(axes, parallel, strict=True)
    ]
    ranked = [_forwards(axes[index]) for index in np.argsort(merits, kind="stable")[::-1]]
    box = _with_sides(points, ranked[0], normals, own_x)
    _, middle, longest = sizes(box)
    if expected and role_of(box.start, box.end) != expected and longest < _SLENDER * middle:
        fitting = next((axis for axis in ranked if role_of(_ORIGIN, axis) == expected), None)
        return _with_sides(points, fitting, normals, own_x) if fitting else box
    return box


def _facings(triangles: Array) -> tuple[Array, Array]:
    """The directions that the faces look in, either way, and the area of each; the largest first."""
    a, b = triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]
    normals = a[:, (1, 2, 0)] * b[:, (2, 0, 1)] - a[:, (2, 0, 1)] * b[:, (1, 2, 0)]
    areas = np.linalg.norm(normals, axis=1)
    normals, areas = normals[areas > 1e-12] / areas[areas > 1e-12, None], areas[areas > 1e-12]
    found: dict[tuple[float, ...], list[float]] = {}
    normals *= np.where(normals @ (0.5377, 0.3188, 0.7805) < 0, -1, 1)[:, None]
    keys = map(tuple, normals.round(3).tolist())
    for index, (key, area) in enumerate(zip(keys, areas.tolist(), strict=True)):
        total = found.setdefault(key, [0.0, 0.0, index])
        total[0] += area
        if area > total[1]:
            total[1:] = area, index
    ranked = sorted(found.values(), reverse=True)
    return normals[[int(total[2]) for total in ranked]], np.array([total[0] for total in ranked])


def _forwards(axis: Vector) -> Vector:
    """One of the axis's two senses, the same from run to run: up if it is steep, else towards X, else Y."""
    lead = axis[2] if role_of(_ORIGIN, axis) == "column" else axis[0] if abs(axis[0]) > 1e-6 else axis[1]
    return axis if lead > 0 else minus(_ORIGIN, axis)


def _with_sides(points: Array, along: Vector, normals: Array, own_x: Vector) -> Box:
    if role_of(_ORIGIN, along) != "column":
        return box_along(points, along, square_to(UP, along))
    sides = normals[np.abs(normals @ along) < 0.3]
    if abs(dot(own_x, along)) > 0.9:
        own_x = (1.0, 0.0, 0.0)
    own = box_along(points, along, _forwards(square_to(own_x, along)))
    box = box_along(points, along, _forwards(square_to(in_space(sides[0]), along))) if len(sides) else own
    # A round column has no sides of its own.
    if own.width * own.depth <= box.width * box.depth * (1.03 if len(sides) > 5 else 1 + 1e-9):
        box = own
    turned = _forwards(cross(box.towards_depth, along))
    is_square = abs(box.width - box.depth) < _SAME_SIZE
    if abs(dot(turned, own_x)) > abs(dot(box.towards_depth, own_x)) if is_square else box.width > box.depth:
        return Box(box.start, box.end, box.depth, box.width, turned)
    return box
