"""Adds the verdicts to an open file. Nothing that was there is edited, unless members are to be coloured."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from jointwise.adapters.ifc.writing.authoring import PROPERTY_SET, Author
from jointwise.adapters.ifc.writing.colouring import colour
from jointwise.model.annotations import OURS, Annotation, global_id
from jointwise.model.elements import Box
from jointwise.model.geometry import minus, moved, unit

NO_CAPACITY = 999.0  # IFC has no infinity
_PROUD = 0.04  # a marker stands out of the concrete by this much, or no viewer would show it


def annotate(author: Author, annotations: Sequence[Annotation], *, colour_members: bool) -> set[Any]:
    """Returns the entities that were there before and have been edited."""
    products: dict[str, list[Any]] = defaultdict(list)  # exporters do repeat GlobalIds
    for product in author.file.by_type("IfcProduct"):
        products[product.GlobalId or f"#{product.id()}"].append(product)
    of_product: dict[Any, list[Annotation]] = defaultdict(list)
    in_storey: dict[Any, list[Any]] = defaultdict(list)
    places = author.file.by_type("IfcBuildingStorey") or author.file.by_type("IfcSpatialStructureElement")
    storeys = {str(storey.Name or storey.LongName or "").strip(): storey for storey in places}
    for annotation in annotations:
        members = [product for identifier in annotation.products for product in products.get(identifier, ())]
        if annotation.marker:
            marker = _marker(author, annotation, annotation.marker, members)
            _describe(author, marker, [annotation])
            if places:
                in_storey[storeys.get(annotation.level, places[0])].append(marker)
        else:
            for member in members:
                of_product[member].append(annotation)
    for storey, markers in in_storey.items():
        key = (storey.GlobalId, markers[0].GlobalId)
        author.relation("IfcRelContainedInSpatialStructure", *key, RelatedElements=markers, RelatingStructure=storey)
    edited: set[Any] = set()
    for product, own in of_product.items():
        worst = _describe(author, product, own)
        if colour_members:
            edited |= colour(author, product, worst.status)
    return edited


def _enlarged(box: Box) -> Box:
    along = unit(minus(box.end, box.start))
    start, end = moved(box.start, along, -_PROUD), moved(box.end, along, _PROUD)
    return replace(box, start=start, end=end, width=box.width + 2 * _PROUD, depth=box.depth + 2 * _PROUD)


def _marker(author: Author, annotation: Annotation, identifier: str, members: Sequence[Any]) -> Any:
    box = _enlarged(annotation.box)
    solid = author.prism(box)
    author.paint(solid, annotation.status)
    marker = author.rooted(
        "IfcBuildingElementProxy",
        identifier,
        annotation.id,
        Description=f"{annotation.kind}: {annotation.status}",
        ObjectType=OURS,
        ObjectPlacement=author.placement(box),
        Representation=author.shape([solid]),
    )
    for number, member in enumerate(members):
        if member.is_a("IfcElement"):
            author.relation(
                "IfcRelConnectsElements", identifier, str(number), RelatingElement=marker, RelatedElement=member
            )
    if analytical := [member for member in members if not member.is_a("IfcElement")]:
        author.relation("IfcRelAssignsToProduct", identifier, RelatedObjects=analytical, RelatingProduct=marker)
    return marker


def _describe(author: Author, product: Any, annotations: Sequence[Annotation]) -> Annotation:
    """A product that spans several elements, as a column through storeys does, takes the worst."""
    worst = max(annotations, key=lambda each: (each.status.severity, each.utilization or 0.0))
    highest = max((each.utilization for each in annotations if each.utilization is not None), default=None)
    ratio = None if highest is None else NO_CAPACITY if math.isinf(highest) else float(f"{highest:.7g}")
    properties = [
        author.single_value("Utilization", "IfcReal", ratio),
        author.single_value("Status", "IfcLabel", str(worst.status)),
        *(author.single_value(name, "IfcText", text) for name, text in (("Element", worst.id), *worst.details)),
    ]
    key = (str(product.GlobalId), worst.id, str(product.id()) if product.ObjectType != OURS else "")
    own = author.rooted("IfcPropertySet", global_id(PROPERTY_SET, *key), PROPERTY_SET, HasProperties=properties)
    author.relation("IfcRelDefinesByProperties", *key, RelatedObjects=[product], RelatingPropertyDefinition=own)
    return worst
