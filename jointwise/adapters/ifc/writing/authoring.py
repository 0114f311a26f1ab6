"""Makes IFC entities that are valid in IFC2X3, IFC4 and IFC4X3 alike."""

import math
import time
from collections.abc import Sequence
from functools import cached_property
from typing import Any

from jointwise.adapters.ifc.units import Units
from jointwise.model.annotations import OURS, global_id
from jointwise.model.elements import Box
from jointwise.model.geometry import UP, Vector, minus, unit
from jointwise.model.results import Status
from jointwise.model.structure import section_axes
from jointwise.version import __version__

PROPERTY_SET = f"{OURS}_Check"

_COLOURS = {
    Status.PASS: (0.18, 0.62, 0.28),
    Status.REVIEW: (0.15, 0.45, 0.85),
    Status.INCOMPLETE: (0.95, 0.68, 0.10),
    Status.FAIL: (0.85, 0.12, 0.12),
}


class Author:
    """Adds to one file, in that file's length unit."""

    def __init__(self, file: Any) -> None:
        self.file = file
        self.new = file.create_entity
        self._unit = Units(file).length
        self._styles: dict[Status, Any] = {}
        self._shared: dict[tuple[object, ...], Any] = {}  # the directions and properties that are made once

    @cached_property
    def _history(self) -> Any:
        if self.file.schema != "IFC2X3":
            return None  # only that schema requires one
        company = self.new("IfcOrganization", Name=OURS)
        user = self.new("IfcPersonAndOrganization", self.new("IfcPerson", FamilyName=OURS), company)
        application = self.new("IfcApplication", company, __version__, OURS, OURS)
        return self.new("IfcOwnerHistory", user, application, ChangeAction="NOCHANGE", CreationDate=int(time.time()))

    @cached_property
    def context(self) -> Any:
        """The file's own context for 3D bodies, or a new one if it has none."""
        contexts = self.file.by_type("IfcGeometricRepresentationContext")
        model = [each for each in contexts if (each.ContextType or "").casefold() != "plan"]
        bodies = [each for each in model if each.ContextIdentifier == "Body"]
        origin = (0.0, 0.0, 0.0)
        return next(iter(bodies + model), None) or self.new(
            "IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self.axes(origin)
        )

    def rooted(self, ifc_class: str, identifier: str, name: str = OURS, **attributes: Any) -> Any:
        return self.new(ifc_class, GlobalId=identifier, OwnerHistory=self._history, Name=name[:255], **attributes)

    def relation(self, ifc_class: str, *key: str, name: str = OURS, **attributes: Any) -> Any:
        return self.rooted(ifc_class, global_id(ifc_class, name, *key), name, **attributes)

    def length(self, metres: float) -> float:
        return float(metres / self._unit)

    def point(self, point: Sequence[float]) -> Any:
        return self.new("IfcCartesianPoint", [self.length(value) for value in point])

    def axes(self, origin: Vector, z: Vector | None = None, x: Vector | None = None) -> Any:
        directions = [each and self._direction(each) for each in (z, x)]
        return self.new("IfcAxis2Placement3D", self.point(origin), *directions)

    def placement(self, box: Box) -> Any:
        """Z along the box, X across its width and Y along its depth."""
        width_axis, _ = section_axes(box.start, box.end, box.towards_depth)
        return self.new("IfcLocalPlacement", None, self.axes(box.start, unit(minus(box.end, box.start)), width_axis))

    def prism(self, box: Box, outline: Sequence[tuple[float, float]] = (), name: str | None = None) -> Any:
        """The box as a solid, in the axes of `placement`."""
        centred = self.new("IfcAxis2Placement2D", self.point((0.0, 0.0))) if not outline else None
        if outline:
            corners = [self.point(corner) for corner in outline]
            profile = self.new(
                "IfcArbitraryClosedProfileDef", "AREA", name, self.new("IfcPolyline", [*corners, corners[0]])
            )
        elif box.circular:
            profile = self.new("IfcCircleProfileDef", "AREA", name, centred, self.length(box.depth / 2))
        else:
            profile = self.new(
                "IfcRectangleProfileDef", "AREA", name, centred, self.length(box.width), self.length(box.depth)
            )
        upwards = self._direction(UP)
        length = self.length(math.dist(box.start, box.end))
        return self.new("IfcExtrudedAreaSolid", profile, self.axes((0.0, 0.0, 0.0)), upwards, length)

    def shape(self, items: Sequence[Any], kind: str = "SweptSolid") -> Any:
        body = self.new("IfcShapeRepresentation", self.context, "Body", kind, items)
        return self.new("IfcProductDefinitionShape", None, None, [body])

    def paint(self, item: Any, status: Status) -> None:
        if status not in self._styles:
            shading = self.new("IfcSurfaceStyleShading", self.new("IfcColourRgb", None, *_COLOURS[status]))
            style = self.new("IfcSurfaceStyle", f"{OURS} {status}", "BOTH", [shading])
            is_old = self.file.schema == "IFC2X3"
            self._styles[status] = self.new("IfcPresentationStyleAssignment", [style]) if is_old else style
        self.new("IfcStyledItem", item, [self._styles[status]], OURS)

    def single_value(self, name: str, measure: str, value: object) -> Any:
        if (key := (name, measure, value)) not in self._shared:
            nominal = None if value is None else self.new(measure, value)
            self._shared[key] = self.new("IfcPropertySingleValue", name, None, nominal)
        return self._shared[key]

    def _direction(self, vector: Vector) -> Any:
        if vector not in self._shared:
            self._shared[vector] = self.new("IfcDirection", list(map(float, vector)))
        return self._shared[vector]
