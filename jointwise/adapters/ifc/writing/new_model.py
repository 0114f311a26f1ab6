"""Writes an analysis model's members as a new IFC4 model."""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import ifcopenshell

from jointwise.adapters.ifc.writing.authoring import Author
from jointwise.model.annotations import SIZE_UNKNOWN, Product, global_id
from jointwise.model.structure import Level
from jointwise.model.units import FOOT, System
from jointwise.version import __version__

_CLASSES = {
    "column": "IfcColumn",
    "beam": "IfcBeam",
    "wall": "IfcWall",
    "footing": "IfcFooting",
    "pedestal": "IfcColumn",
}
_STRUCTURE = "Structure"  # the name of the model's own relations, which `strip` keeps


def new_model(title: str, system: System, levels: Sequence[Level], products: Sequence[Product]) -> bytes:
    file = ifcopenshell.file(schema="IFC4")
    file.header.file_name.originating_system = f"jointwise {__version__}"
    project = file.create_entity(
        "IfcProject", global_id("project", title), Name=title[:255], UnitsInContext=_units(file, system)
    )
    author = Author(file)
    project.RepresentationContexts = [author.context]
    storeys = _storeys(author, project, levels)

    contained: dict[Any, list[Any]] = defaultdict(list)
    made_of: dict[tuple[str, float | None], list[Any]] = defaultdict(list)
    for product in products:
        member = author.rooted(
            _CLASSES[product.kind],
            product.global_id,
            product.name,
            Description=None if product.size_known else SIZE_UNKNOWN,
            ObjectType=product.section[:255] or None,
            ObjectPlacement=author.placement(product.box),
            Representation=author.shape([author.prism(product.box, product.outline, product.section[:255] or None)]),
        )
        material = "precast " * product.precast + "lightweight " * product.lightweight + "concrete"
        made_of[material.capitalize(), product.fc].append(member)
        contained[storeys[product.level]].append(member)
        for bar, fy in _bars(author, product):
            made_of["Reinforcing steel", fy].append(bar)
            contained[storeys[product.level]].append(bar)
    for storey, members in contained.items():
        relating = {"RelatedElements": members, "RelatingStructure": storey}
        author.relation("IfcRelContainedInSpatialStructure", storey.GlobalId, name=_STRUCTURE, **relating)
    for (name, strength), members in made_of.items():
        relating = {"RelatedObjects": members, "RelatingMaterial": _material(author, name, strength)}
        author.relation("IfcRelAssociatesMaterial", name, str(strength), name=_STRUCTURE, **relating)
    return str(file.to_string()).encode("ascii")


def _units(file: Any, system: System) -> Any:
    new = file.create_entity
    length = new("IfcSIUnit", UnitType="LENGTHUNIT", Name="METRE")
    if system == "us":
        factor = new("IfcMeasureWithUnit", new("IfcLengthMeasure", FOOT), length)
        length = new(
            "IfcConversionBasedUnit", new("IfcDimensionalExponents", 1, 0, 0, 0, 0, 0, 0), "LENGTHUNIT", "foot", factor
        )
    others = {"PLANEANGLEUNIT": "RADIAN", "PRESSUREUNIT": "PASCAL", "AREAUNIT": "SQUARE_METRE"}
    return new(
        "IfcUnitAssignment", [length, *(new("IfcSIUnit", UnitType=kind, Name=name) for kind, name in others.items())]
    )


def _storeys(author: Author, project: Any, levels: Sequence[Level]) -> dict[str, Any]:
    def place(ifc_class: str, name: str, height: float) -> Any:
        placement = author.new("IfcLocalPlacement", None, author.axes((0.0, 0.0, height)))
        return author.rooted(ifc_class, global_id(ifc_class, name), name, ObjectPlacement=placement)

    site, building = place("IfcSite", "Site", 0.0), place("IfcBuilding", "Building", 0.0)
    storeys = {level.name: place("IfcBuildingStorey", level.name, level.elevation) for level in levels}
    for level in levels:
        storeys[level.name].Elevation = author.length(level.elevation)
    for whole, parts in ((project, [site]), (site, [building]), (building, list(storeys.values()))):
        author.relation("IfcRelAggregates", whole.GlobalId, name=_STRUCTURE, RelatingObject=whole, RelatedObjects=parts)
    return storeys


def _bars(author: Author, product: Product) -> list[tuple[Any, float | None]]:
    """An entity for the bars of each size and strength."""
    length = math.dist(product.box.start, product.box.end)
    solids: dict[tuple[float, float, float | None], list[Any]] = defaultdict(list)
    for run in product.runs:
        for bar in run.bars:
            line = author.new(
                "IfcPolyline", [author.point((bar.x, bar.y, share * length)) for share in (run.start, run.end)]
            )
            solids[bar.area, bar.diameter, bar.fy].append(
                author.new("IfcSweptDiskSolid", line, author.length(bar.diameter / 2))
            )
    return [
        (
            author.rooted(
                "IfcReinforcingBar",
                global_id("bars", product.global_id, str(number)),
                "Longitudinal bars",
                ObjectPlacement=author.placement(product.box),
                Representation=author.shape(items, "AdvancedSweptSolid"),
                NominalDiameter=author.length(diameter),
                CrossSectionArea=float(area),
                PredefinedType="MAIN",
            ),
            fy,
        )
        for number, ((area, diameter, fy), items) in enumerate(solids.items())
    ]


def _material(author: Author, name: str, strength: float | None) -> Any:
    is_steel = name.endswith("steel")
    material = author.new("IfcMaterial", name, None, "steel" if is_steel else "concrete")
    if strength:
        set_name, key = (
            ("Pset_MaterialSteel", "YieldStress") if is_steel else ("Pset_MaterialConcrete", "CompressiveStrength")
        )
        author.new(
            "IfcMaterialProperties",
            set_name,
            None,
            [author.single_value(key, "IfcPressureMeasure", float(strength))],
            material,
        )
    return material
