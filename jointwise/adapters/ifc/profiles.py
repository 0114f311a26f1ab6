"""The section of an analysis member, from its profile and the cardinal point that sets it off its line."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from jointwise.adapters.ifc.axes import direction, in_space, turning
from jointwise.adapters.ifc.context import Context
from jointwise.adapters.ifc.properties import material_of, material_parts
from jointwise.adapters.ifc.shapes import shape_of
from jointwise.adapters.ifc.topology import model_axes
from jointwise.adapters.ifc.words import substance_of
from jointwise.model.facts import NO_FACTS, Facts
from jointwise.model.geometry import UP, Vector, cross, dot, square_to
from jointwise.model.structure import Role

_CENTROID = 10
Axes = tuple[Vector, Vector, Vector]


@dataclass(frozen=True)
class Profile:
    facts: Facts
    offset: Vector  # from the member's line to the centre of its web


class Profiles:
    """Those of one curve member, which may taper from one to another."""

    def __init__(self, member: Any, context: Context) -> None:
        self._member, self._context = member, context
        # IFC2X3 has a relation of its own for the profile; later schemas give it with the material.
        self._relation = next((r for r in member.HasAssociations if r.is_a("IfcRelAssociatesProfileProperties")), None)
        usage = material_of(member)
        if self._relation:
            properties = self._relation.RelatingProfileProperties
            self.name = str(properties.ProfileName or getattr(properties.ProfileDefinition, "ProfileName", None) or "")
            self._outlines = [self._outline([properties.ProfileDefinition], None)]
            return
        self.name, cardinal = "", getattr(usage, "CardinalPoint", None)
        self._outlines = [self._outline(_profiles_in(usage), cardinal)]
        if usage and usage.is_a("IfcMaterialProfileSetUsageTapering"):
            self._outlines += [self._outline(_profiles_in(usage.ForProfileEndSet), usage.CardinalEndPoint or cardinal)]

    @property
    def tapers(self) -> bool:
        return len(self._outlines) > 1

    def local_axes(self, along: Vector) -> Axes:
        """The member's own x, y and z. A profile's x and y lie along the last two."""
        turned = turning(self._context.placements.of(self._member))
        orientation = self._relation.ProfileOrientation if self._relation else None
        is_angle = orientation is not None and not orientation.is_a("IfcDirection")
        axis = getattr(self._member, "Axis", None) or (None if is_angle else orientation)
        hints = [in_space(model_axes(self._member, self._context) @ direction(axis))] if axis else []
        own_x, _, own_z = map(in_space, turned.T)
        hints += [own_z] if abs(dot(own_x, along)) > 0.99 else []
        z = square_to(next(h for h in (*hints, UP, own_x, (1.0, 0.0, 0.0)) if abs(dot(h, along)) < 0.99), along)
        if is_angle and orientation is not None:
            angle = orientation.wrappedValue * self._context.units.angle
            z = in_space(math.cos(angle) * np.array(z) + math.sin(angle) * np.array(cross(along, z)))
        return along, cross(z, along), z

    def at(self, share: float, role: Role, local: Axes, axes: tuple[Vector, Vector]) -> Profile:
        """At a share of the member's length; `axes` has the width and depth of its segments."""
        first, last = self._outlines[0], self._outlines[-1]
        if first is None or last is None:
            return Profile(NO_FACTS, (0.0, 0.0, 0.0))
        outline = first
        if self.tapers:
            if shapely.get_num_coordinates(first) != shapely.get_num_coordinates(last):
                raise ValueError("it tapers between profiles of different kinds")
            corners = (1 - share) * shapely.get_coordinates(first) + share * shapely.get_coordinates(last)
            outline = shapely.transform(first, lambda _: corners)
        turn = np.array(local[1:]) @ np.array(axes).T
        shape = shape_of(shapely.transform(outline, lambda points: points @ turn), role)
        if shape is None:
            raise ValueError("its profile has no area")
        return Profile(shape.facts(role), in_space(np.array([shape.x, shape.y]) @ np.array(axes)))

    def _outline(self, profiles: list[Any], cardinal: int | None) -> BaseGeometry | None:
        """From the member's line. None if the file only names the profile, so that the project file gives its size."""
        if not profiles or any(profile is None or profile.is_a() == "IfcProfileDef" for profile in profiles):
            return None
        parts = list(map(self._context.meshes.of_profile, profiles))
        own = shapely.union_all(parts) if parts[1:] else parts[0]
        anchor = _anchor(own, cardinal or 0)
        return shapely.transform(own, lambda points: points - anchor)


def _profiles_in(material: Any) -> list[Any]:
    parts = [part for part in material_parts(material) if part.is_a("IfcMaterialProfile")] if material else []
    concrete = [part for part in parts if substance_of(getattr(part.Material, "Name", None) or "") != "steel"]
    return [part.Profile for part in concrete or parts]


def _anchor(outline: BaseGeometry, cardinal: int) -> tuple[float, float]:
    """The standard's left is seen looking along the member, and so lies towards the profile's +x."""
    if not cardinal:
        return 0.0, 0.0
    least_x, least_y, most_x, most_y = outline.bounds
    if cardinal < _CENTROID:
        row, column = divmod(cardinal - 1, 3)
        return most_x - (most_x - least_x) * column / 2, least_y + (most_y - least_y) * row / 2
    # The centroid, then the bottom, left, right and top in line with it; then likewise for the shear centre.
    x, y = outline.centroid.x, outline.centroid.y
    return [(x, y), (x, least_y), (most_x, y), (least_x, y), (x, most_y)][cardinal % 5]
