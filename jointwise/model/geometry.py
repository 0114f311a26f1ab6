"""Points and directions as plain tuples. Inside, Z is up."""

import math
from collections.abc import Iterable
from itertools import chain

import numpy as np
from numpy.typing import NDArray

Vector = tuple[float, float, float]

ORIGIN: Vector = (0.0, 0.0, 0.0)
UP: Vector = (0.0, 0.0, 1.0)
AXES: tuple[Vector, ...] = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), UP)


def minus(a: Vector, b: Vector) -> Vector:
    return (a[0] - b[0], a[1] - b[1], a[2] - b[2])


def moved(point: Vector, direction: Vector, distance: float = 1.0) -> Vector:
    return (point[0] + direction[0] * distance, point[1] + direction[1] * distance, point[2] + direction[2] * distance)


def between(a: Vector, b: Vector, share: float = 0.5) -> Vector:
    return (a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share, a[2] + (b[2] - a[2]) * share)


def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: Vector, b: Vector) -> Vector:
    return (a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0])


def unit(a: Vector) -> Vector:
    length = math.hypot(*a)
    return (a[0] / length, a[1] / length, a[2] / length)


def direction(start: Vector, end: Vector) -> Vector:
    x, y, z = end[0] - start[0], end[1] - start[1], end[2] - start[2]
    length = math.hypot(x, y, z)
    return (x / length, y / length, z / length)


def square_to(a: Vector, axis: Vector) -> Vector:
    """The direction nearest to `a` that is at right angles to the unit vector `axis`."""
    along = a[0] * axis[0] + a[1] * axis[1] + a[2] * axis[2]
    return unit((a[0] - axis[0] * along, a[1] - axis[1] * along, a[2] - axis[2] * along))


def bearing(a: Vector) -> float:
    """The angle in plan, anticlockwise from X."""
    return math.atan2(a[1], a[0])


def as_array(vectors: Iterable[Vector]) -> NDArray[np.float64]:
    """(vectors, 3), for work on many at once."""
    return np.fromiter(chain.from_iterable(vectors), float).reshape(-1, 3)
