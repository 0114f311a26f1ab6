"""The schema's points, directions and axis placements as vectors and 4 by 4 matrices."""

from typing import Any

import numpy as np

from jointwise.model.forces import Array
from jointwise.model.geometry import UP, Vector, cross, dot, square_to, unit

IDENTITY: Array = np.eye(4)
_X: Vector = (1.0, 0.0, 0.0)
_Y: Vector = (0.0, 1.0, 0.0)


def in_space(values: Any) -> Vector:
    return (float(values[0]), float(values[1]), float(values[2]) if len(values) > 2 else 0.0)


def applied(matrix: Array, points: Array) -> Array:
    return points @ matrix[:3, :3].T + matrix[:3, 3]


def turning(matrix: Array) -> Array:
    """Its rotation alone: the columns are its axes, as unit vectors."""
    return np.asarray(matrix[:3, :3] / np.linalg.norm(matrix[:3, :3], axis=0))


def direction(entity: Any) -> Vector:
    return unit(in_space(entity.DirectionRatios))


def frame(origin: Vector, z: Vector, x: Vector) -> Array:
    """Right-handed axes; `x` and `z` are unit vectors at right angles."""
    return np.array([*zip(x, cross(z, x), z, origin, strict=True), (0.0, 0.0, 0.0, 1.0)])


def _first_axis(entity: Any, z: Vector) -> Vector:
    return square_to(direction(entity) if entity else _X if abs(z[0]) < 1 - 1e-9 else _Y, z)


def axes_matrix(placement: Any) -> Array:
    """Of an IfcAxis2Placement in two or three dimensions."""
    if placement is None:
        return IDENTITY
    axis = placement.Axis if placement.is_a("IfcAxis2Placement3D") else None
    z = direction(axis) if axis else UP
    return frame(in_space(placement.Location.Coordinates), z, _first_axis(placement.RefDirection, z))


def operator_matrix(operator: Any) -> Array:
    """Of an IfcCartesianTransformationOperator, which may scale and mirror."""
    is_3d = operator.is_a("IfcCartesianTransformationOperator3D")
    z = direction(axis) if is_3d and (axis := operator.Axis3) else UP
    first, second = operator.Axis1, operator.Axis2
    x = _first_axis(first, z) if first or is_3d or not second else cross(direction(second), z)
    # In three dimensions an omitted second axis is Y, even where that makes a mirror image.
    towards_y = direction(second) if second else _Y if is_3d else cross(z, x)
    scales = [operator.Scale or 1.0] * 3
    if operator.is_a().endswith("nonUniform"):
        scales[1:] = (getattr(operator, name, None) or scales[0] for name in ("Scale2", "Scale3"))
    if dot(towards_y, cross(z, x)) < -1e-9:
        scales[1] *= -1
    return frame(in_space(operator.LocalOrigin.Coordinates), z, x) * (*scales, 1.0)
