"""The vertices, edges and faces of analysis items, as points in the world's axes and metres."""

from typing import Any

import numpy as np

from jointwise.adapters.ifc.axes import applied, in_space, turning
from jointwise.adapters.ifc.context import Context
from jointwise.adapters.ifc.curves import curve_points, straight_ends
from jointwise.adapters.ifc.faces import Face
from jointwise.adapters.ifc.properties import label_of_entity
from jointwise.adapters.ifc.representations import placed_items
from jointwise.model.forces import Array
from jointwise.model.geometry import Vector


def model_axes(item: Any, context: Context) -> Array:
    """As columns: those of the item's analysis model, which is what "global" means. They may be turned in the world."""
    groups = (r.RelatingGroup for r in item.HasAssignments if r.is_a("IfcRelAssignsToGroup"))
    shared = next(filter(None, (getattr(group, "SharedPlacement", None) for group in groups)), None)
    own = item.ObjectPlacement
    if context.file.schema == "IFC2X3" and own and len(own.PlacesObject) == 1:  # there it may be the item's local axes
        own = getattr(own, "PlacementRelTo", None)
    return turning(context.placements.resolved(shared or own))


def point_of(connection: Any, context: Context) -> Vector:
    vertex, matrix = _items(connection, context)[0]
    return in_space(applied(matrix, np.array(_position(vertex))))


def ends_of(member: Any, context: Context) -> tuple[Vector, Vector]:
    """ValueError unless it is one straight line."""
    ((edge, matrix),) = _items(member, context)
    if not edge.is_a("IfcEdge"):
        points = straight_ends(curve_points(edge, context.units))
    elif _is_straight(edge, context):
        points = np.array(_ends(edge))
    else:
        raise ValueError("it is not straight")
    start, end = map(in_space, applied(matrix, points))
    return start, end


def faces_of(member: Any, context: Context) -> list[Face]:
    """ValueError unless they are flat."""
    faces: list[Face] = []
    for face, matrix in _items(member, context):
        if face.is_a("IfcFaceSurface") and face.FaceSurface and not face.FaceSurface.is_a("IfcPlane"):
            raise ValueError("it is not flat")
        loops = [bound.Bound for bound in face.Bounds]
        if not all(_is_straight(edge, context) for loop in loops for edge in getattr(loop, "EdgeList", ())):
            context.note("warning", "Curved edges of surface members are read as straight", label_of_entity(member))
        faces.append([list(map(in_space, applied(matrix, np.array(_corners(loop))))) for loop in loops])
    return faces


def _items(entity: Any, context: Context) -> list[tuple[Any, Array]]:
    context.require_whole(entity)
    shapes = entity.Representation.Representations
    shape = next((shape for shape in shapes if shape.is_a("IfcTopologyRepresentation")), shapes[0])
    return list(placed_items(shape, context.placements.of(entity)))


def _position(vertex: Any) -> Vector:
    return in_space(vertex.VertexGeometry.Coordinates)


def _ends(edge: Any) -> list[Vector]:
    if edge.is_a("IfcOrientedEdge"):
        return _ends(edge.EdgeElement)[:: 1 if edge.Orientation else -1]
    return [_position(edge.EdgeStart), _position(edge.EdgeEnd)]


def _is_straight(edge: Any, context: Context) -> bool:
    if edge.is_a("IfcOrientedEdge"):
        return _is_straight(edge.EdgeElement, context)
    try:
        if edge.is_a("IfcEdgeCurve"):
            straight_ends(curve_points(edge.EdgeGeometry, context.units))
    except ValueError:
        return False
    return True


def _corners(loop: Any) -> list[Vector]:
    if loop.is_a("IfcPolyLoop"):
        return [in_space(point.Coordinates) for point in loop.Polygon]
    return [_ends(edge)[0] for edge in loop.EdgeList]
