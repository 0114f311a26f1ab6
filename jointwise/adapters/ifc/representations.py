"""A product's shape representations, and the items in them."""

from collections.abc import Iterator
from typing import Any

from jointwise.adapters.ifc.axes import IDENTITY, axes_matrix, operator_matrix
from jointwise.model.forces import Array

_BODIES = ("body", "body-fallback", "facetation", "mesh", "")
_NO_BODIES = ("annotation2d", "curve2d", "boundingbox")


def placed_items(representation: Any, matrix: Array = IDENTITY) -> Iterator[tuple[Any, Array]]:
    """A representation's items with the mapped ones opened, and where each lies in the product."""
    for item in representation.Items:
        if item.is_a("IfcMappedItem"):
            source = item.MappingSource
            mapping = operator_matrix(item.MappingTarget) @ axes_matrix(source.MappingOrigin)
            yield from placed_items(source.MappedRepresentation, matrix @ mapping)
        else:
            yield item, matrix


def representations_of(product: Any, identifier: str) -> list[Any]:
    shapes = product.Representation.Representations if product.Representation else ()
    return [shape for shape in shapes if (shape.RepresentationIdentifier or "").casefold() == identifier]


def bodies_of(product: Any) -> list[Any]:
    """Its 3D shapes of the best kind that it has. A plan's drawing of a product may be called Body too."""
    for identifier in _BODIES:
        if bodies := list(filter(_is_in_3d, representations_of(product, identifier))):
            return bodies
    return []


def body_of(product: Any) -> Any:
    if bodies := bodies_of(product):
        return bodies[0]
    raise ValueError("it has no body")


def _is_in_3d(shape: Any) -> bool:
    is_plan = (getattr(shape.ContextOfItems, "TargetView", None) or "").endswith("PLAN_VIEW")
    return not is_plan and (shape.RepresentationType or "").casefold() not in _NO_BODIES
