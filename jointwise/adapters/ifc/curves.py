"""Curves as points, in the file's own length unit."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from jointwise.adapters.ifc.axes import applied, axes_matrix, direction, in_space
from jointwise.adapters.ifc.units import Units
from jointwise.model.forces import Array
from jointwise.model.geometry import Vector, cross, dot, minus, moved, unit
from jointwise.model.units import FOOT

_STEP = math.radians(15)
_SMALL_BEND = 0.15  # metres round the arc: two chords describe such a bend in a bar well enough


def curve_points(curve: Any, units: Units) -> Array:
    """(points, 3) along a curve of lines and arcs. ValueError for any other kind."""
    kind = curve.is_a()
    if kind == "IfcIndexedPolyCurve":
        return _indexed(curve, units)
    if kind == "IfcPolyline":
        return np.array([in_space(point.Coordinates) for point in curve.Points])
    if curve.is_a("IfcCompositeCurve"):
        return _composite(curve, units)
    if kind == "IfcTrimmedCurve":
        return _trimmed(curve, units)
    if kind == "IfcCircle":
        return _on_circle(curve, 0.0, math.tau)
    if kind == "IfcLine":
        return _on_line(curve, (0.0, 1.0))
    raise ValueError(f"its curve is an {kind}")


def straight_ends(points: Array) -> Array:
    if _length(points) > 1.0001 * math.dist(points[0], points[-1]):
        raise ValueError("it is not straight")
    return points[[0, -1]]


def swept_path(disk: Any, units: Units) -> Array:
    """The centreline of an IfcSweptDiskSolid."""
    curve, first, last = disk.Directrix, disk.StartParam, disk.EndParam
    kind = curve.is_a()
    if kind == "IfcLine":
        return _on_line(curve, (first, last))
    if kind == "IfcCircle" and last:
        first, last = _radians((first or 0.0, last), units)
        return _arc(curve, first, last, 1)
    points = curve_points(curve, units)
    if kind == "IfcPolyline":
        points = _between(points, first or 0.0, last or len(points) - 1, units)
    elif (
        first or 0.0
    ) > 1e-6 and kind != "IfcTrimmedCurve":  # exporters do not agree on what the parameters of these mean
        raise ValueError("it starts part of the way along its curve")
    radius = disk.FilletRadius if disk.is_a("IfcSweptDiskSolidPolygonal") else None
    return _filleted(points, radius) if radius else points


def _length(points: Array) -> float:
    return float(np.linalg.norm(np.diff(points, axis=0), axis=1).sum())


def _between(points: Array, first: float, last: float, units: Units) -> Array:
    """Part of a polyline, whose parameter grows by one for each side. For the whole, exporters write 1 or a length."""
    if last <= first or (first <= 0 and (last == 1 or last >= len(points) - 1)):
        return points
    lengths = (_length(points) * units.length / size for size in (units.length, 1.0, FOOT))
    if first <= 0 and any(math.isclose(last, length, rel_tol=0.05) for length in lengths):
        return points
    corners = np.arange(len(points))
    kept = [first, *corners[(corners > first) & (corners < last)], last]
    return np.column_stack([np.interp(kept, corners, values) for values in points.T])


def _filleted(points: Array, radius: float) -> Array:
    corners = list(map(in_space, points))
    path = corners[:1]
    for before, corner, after in zip(corners, corners[1:], corners[2:], strict=False):
        back, on = unit(minus(before, corner)), unit(minus(after, corner))
        half = math.acos(min(max(dot(back, on), -1.0), 1.0)) / 2
        if half > math.radians(89.5):
            path.append(corner)
            continue
        middle = moved(corner, unit(moved(back, on)), radius / math.sin(half) - radius)
        path += [moved(corner, back, radius / math.tan(half)), middle, moved(corner, on, radius / math.tan(half))]
    return np.array([*path, corners[-1]])


def _indexed(curve: Any, units: Units) -> Array:
    corners = curve.Points.CoordList
    is_outline = len(corners[0]) == 2
    corners = [in_space(corner) for corner in corners] if is_outline else corners
    segments = curve.Segments
    if not segments:
        return np.array(corners, dtype=float)
    points: list[Vector] = []
    for segment in segments:
        part = [corners[index - 1] for index in segment[0]]
        is_arc = len(part) == 3 and segment.is_a("IfcArcIndex")
        if is_arc and (is_outline or sum(map(math.dist, part, part[1:])) * units.length >= _SMALL_BEND):
            part = _through(*part)
        points += part[1:] if points and points[-1] == part[0] else part
    return np.array(points, dtype=float)


def _through(start: Vector, middle: Vector, end: Vector) -> list[Vector]:
    a, b = minus(start, end), minus(middle, end)
    normal = cross(a, b)
    if dot(normal, normal) < 1e-12 * dot(a, a) * dot(b, b):
        return [start, middle, end]
    chord = moved(moved((0.0, 0.0, 0.0), b, dot(a, a)), a, -dot(b, b))
    centre = moved(end, cross(chord, normal), 0.5 / dot(normal, normal))
    x = minus(start, centre)
    y = cross(unit(normal), x)
    sweep = math.atan2(dot(minus(end, centre), y), dot(minus(end, centre), x)) % math.tau
    angles = np.linspace(0, sweep, math.ceil(sweep / _STEP) + 1)[1:-1]
    return [start, *(moved(moved(centre, x, math.cos(angle)), y, math.sin(angle)) for angle in angles), end]


def _composite(curve: Any, units: Units) -> Array:
    parts = [curve_points(part.ParentCurve, units)[:: 1 if part.SameSense else -1] for part in curve.Segments]
    # Exporters get SameSense wrong; the pieces must join up whatever it says.
    if len(parts) > 1 and _gap(parts[0][0], parts[1]) < _gap(parts[0][-1], parts[1]) - 1e-9:
        parts[0] = parts[0][::-1]
    for before, index in pairwise(range(len(parts))):
        if math.dist(parts[before][-1], parts[index][-1]) < math.dist(parts[before][-1], parts[index][0]) - 1e-9:
            parts[index] = parts[index][::-1]
    return np.concatenate(parts)


def _gap(point: Array, part: Array) -> float:
    return min(math.dist(point, part[0]), math.dist(point, part[-1]))


def _trimmed(curve: Any, units: Units) -> Array:
    basis = curve.BasisCurve
    trims = [_trim(trim, curve.MasterRepresentation) for trim in (curve.Trim1, curve.Trim2)]
    if basis.is_a("IfcLine"):
        return _on_line(basis, trims)
    if not basis.is_a("IfcCircle"):
        raise ValueError(f"its curve is part of an {basis.is_a()}")
    inverse = np.linalg.inv(axes_matrix(basis.Position)).astype(float)
    parameters = iter(_radians([trim for trim in trims if not isinstance(trim, tuple)], units))
    first, last = (
        math.atan2(*applied(inverse, np.array(trim, dtype=float))[1::-1])
        if isinstance(trim, tuple)
        else next(parameters)
        for trim in trims
    )
    return _arc(basis, first, last, 1 if curve.SenseAgreement else -1)


def _on_line(line: Any, places: Sequence[Vector | float]) -> Array:
    """Each place is a point already, or a parameter."""
    origin, along, step = in_space(line.Pnt.Coordinates), direction(line.Dir.Orientation), line.Dir.Magnitude
    return np.array([place if isinstance(place, tuple) else moved(origin, along, place * step) for place in places])


def _radians(angles: Sequence[float], units: Units) -> list[float]:
    """Some exporters write degrees although the file's unit is the radian; nothing else gives two whole turns."""
    is_in_degrees = any(abs(angle) * units.angle > 2 * math.tau + 1e-3 for angle in angles)
    return [math.radians(angle) if is_in_degrees else angle * units.angle for angle in angles]


def _arc(circle: Any, first: float, last: float, sense: int) -> Array:
    sweep = (sense * (last - first)) % math.tau
    return _on_circle(circle, first, sense * (sweep if sweep > 1e-6 else math.tau))


def _trim(choices: Any, master: str) -> Vector | float:
    points = [in_space(choice.Coordinates) for choice in choices if choice.is_a("IfcCartesianPoint")]
    parameters = [float(choice.wrappedValue) for choice in choices if not choice.is_a("IfcCartesianPoint")]
    return points[0] if points and (master != "PARAMETER" or not parameters) else parameters[0]


def _on_circle(circle: Any, first: float, sweep: float) -> Array:
    angles = np.linspace(first, first + sweep, math.ceil(abs(sweep) / _STEP - 1e-6) + 1)
    flat = circle.Radius * np.column_stack([np.cos(angles), np.sin(angles), np.zeros_like(angles)])
    return applied(axes_matrix(circle.Position), flat)
