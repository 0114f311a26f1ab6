"""A product's body as closed surfaces of triangles: extrusions and flat faces directly, the rest by ifcopenshell."""

import contextlib
import math
from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from jointwise.adapters.ifc.axes import applied, axes_matrix, direction, in_space, operator_matrix
from jointwise.adapters.ifc.curves import curve_points
from jointwise.adapters.ifc.damage import DAMAGE, forget_complaints, kernel_left_out
from jointwise.adapters.ifc.faces import Face, faceted, swept
from jointwise.adapters.ifc.placements import Placements
from jointwise.adapters.ifc.representations import body_of, placed_items
from jointwise.adapters.ifc.units import Units
from jointwise.model.forces import Array
from jointwise.model.geometry import Vector, moved

Shells = tuple[Array, ...]

_ALIKE = 0.01
_ANGLES = np.linspace(0, math.tau, 32, endpoint=False)
_CIRCLE = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES), np.zeros_like(_ANGLES)])
_SQUARE = np.array([(-0.5, -0.5, 0), (0.5, -0.5, 0), (0.5, 0.5, 0), (-0.5, 0.5, 0)])


class Meshes:
    """Shells in the world's axes and metres. Raises one of DAMAGE where there are none to be had."""

    def __init__(self, units: Units, placements: Placements) -> None:
        self._units = units
        self._placements = placements
        self._items: dict[int, Array] = {}

    def uncut(self, product: Any) -> Shells:
        """The body without its openings, which is quick."""
        return self._shells(product, body_of(product)) + self._projections(product)

    def are_alike(self, product: Any, bodies: Sequence[Any]) -> bool:
        """Whether they take up the same space, as other forms of one shape do, and parts of one do not."""
        clouds = (np.concatenate(self._shells(product, body)).reshape(-1, 3) for body in bodies)
        return bool(np.ptp([[cloud.min(axis=0), cloud.max(axis=0)] for cloud in clouds], axis=0).max() < _ALIKE)

    def _projections(self, product: Any) -> Shells:
        additions = (relation.RelatedFeatureElement for relation in product.HasProjections)
        return tuple(shell for addition in additions for shell in self._shells(addition, body_of(addition)))

    def _shells(self, product: Any, body: Any) -> Shells:
        placement = self._placements.of(product)
        shells = tuple(applied(placement @ matrix, self.of_item(item)) for item, matrix in placed_items(body))
        if not shells or not all(np.isfinite(shell).all() for shell in shells):
            raise ValueError("its body is empty")
        return shells

    def cut(self, product: Any) -> Shells:
        """The body less its openings."""
        shape = self._kernel(product, body_of(product))  # owns the memory of its geometry
        triangles = applied(self._placements.of(product), self._triangles(shape.geometry))
        items = np.array(shape.geometry.item_ids)
        shells = tuple(triangles[items == item] for item in np.unique(items)) if len(items) else (triangles,)
        return shells + self._projections(product)

    def of_item(self, item: Any) -> Array:
        """In the item's own axes and the file's unit."""
        if (number := item.id()) not in self._items:
            direct = None
            with contextlib.suppress(*DAMAGE):
                direct = self._quickly(item)
            triangles = self._triangles(self._kernel(item)) if direct is None else direct
            if not np.ptp(triangles.reshape(-1, 3), axis=0).all():
                raise ValueError("its body has no volume")
            self._items[number] = triangles
        return self._items[number]

    def _quickly(self, item: Any) -> Array | None:
        if item.is_a("IfcExtrudedAreaSolid"):
            return self._extrusion(item)
        if _is_cut_by_extrusions(item):
            # Many times faster than the default kernel, which takes over where this one is absent or gives up.
            return self._triangles(self._kernel(item, library="manifold"))
        return faceted(item)

    def of_profile(self, profile: Any) -> BaseGeometry:
        """A profile in its own plane, in metres."""
        with contextlib.suppress(*DAMAGE):
            outer, *holes = (np.array(loop)[:, :2] * self._units.length for loop in self._face(profile))
            return shapely.Polygon(outer, holes)
        outline = self._kernel(profile)
        corners = np.array(outline.verts).reshape(-1, 3)[:, :2].round(9)
        edges = corners[np.array(outline.edges, dtype=int).reshape(-1, 2)]
        return shapely.build_area(shapely.MultiLineString(edges.tolist()))

    def _face(self, profile: Any) -> Face:
        kind = profile.is_a()
        if kind == "IfcRectangleProfileDef":
            loops = [applied(axes_matrix(profile.Position), _SQUARE * (profile.XDim, profile.YDim, 0))]
        elif kind == "IfcCircleProfileDef":
            loops = [applied(axes_matrix(profile.Position), _CIRCLE * profile.Radius)]
        elif kind in ("IfcArbitraryClosedProfileDef", "IfcArbitraryProfileDefWithVoids"):
            curves = (profile.OuterCurve, *(profile.InnerCurves if kind.endswith("Voids") else ()))
            loops = [curve_points(curve, self._units) for curve in curves]
        elif kind == "IfcDerivedProfileDef":
            matrix = operator_matrix(profile.Operator)
            loops = [applied(matrix, np.array(loop)) for loop in self._face(profile.ParentProfile)]
        else:
            raise ValueError(f"an {kind} is left to the kernel")
        return [_corners(loop) for loop in loops]

    def _extrusion(self, solid: Any) -> Array:
        sweep = moved((0.0, 0.0, 0.0), direction(solid.ExtrudedDirection), solid.Depth)
        end = self._face(solid.EndSweptArea) if solid.is_a("IfcExtrudedAreaSolidTapered") else None
        return applied(axes_matrix(solid.Position), swept(self._face(solid.SweptArea), sweep, end))

    def _triangles(self, geometry: Any) -> Array:
        corners = np.frombuffer(geometry.verts_buffer, dtype=np.float64).reshape(-1, 3)
        faces = np.frombuffer(geometry.faces_buffer, dtype=np.int32).reshape(-1, 3)
        if not len(faces):
            raise ValueError("its body is empty")
        return corners[faces] / self._units.length

    def _kernel(self, *what: Any, library: Any = "opencascade") -> Any:
        from ifcopenshell import geom

        forget_complaints()
        try:
            shape = geom.create_shape(self._settings, *what, geometry_library=library)
        except RuntimeError as error:
            raise ValueError("its body cannot be meshed") from error
        if kernel_left_out():
            raise ValueError("a part of its body, or a cut in it, cannot be meshed")
        return shape

    @cached_property
    def _settings(self) -> Any:
        from ifcopenshell import geom

        settings = geom.settings()
        settings.set("no-normals", True)
        return settings


def _is_cut_by_extrusions(item: Any) -> bool:
    """The quick kernel gets half-spaces wrong without saying so, and draws arcs too coarsely for an outline."""
    if item.is_a() != "IfcBooleanResult":
        return False
    while item.is_a() == "IfcBooleanResult":
        if item.Operator != "DIFFERENCE" or item.SecondOperand.is_a() != "IfcExtrudedAreaSolid":
            return False
        item = item.FirstOperand
    if item.is_a() != "IfcExtrudedAreaSolid":
        return False
    kind = item.SweptArea.is_a()
    is_polygon = kind == "IfcArbitraryClosedProfileDef" and item.SweptArea.OuterCurve.is_a("IfcPolyline")
    return bool(is_polygon or kind == "IfcRectangleProfileDef")


def _corners(loop: Array) -> list[Vector]:
    """Without the repeated points that close a curve and join its pieces."""
    points = list(map(in_space, loop.tolist()))
    return [
        point for point, before in zip(points, points[-1:] + points, strict=False) if math.dist(point, before) > 1e-7
    ]
