"""What ifcopenshell drops from a file. It raises no error for that, and only complains in its log."""

import re
from typing import Any

import ifcopenshell
from shapely.errors import GEOSException

from jointwise.model.notices import Notice, listed

# What a damaged entity raises: a missing reference is None, a short record has no such attribute.
DAMAGE = (ArithmeticError, AttributeError, LookupError, RuntimeError, TypeError, ValueError, GEOSException)

_DANGLING = re.compile(r"Instance reference #\d+ used by instance #(\d+)")
_OVERWRITTEN = re.compile(r"Overwriting instance with name (#\d+)")
_UNKNOWN_CLASS = re.compile(r"Entity with name '(\w+)' not found in schema")
_HOLD_PRODUCTS = ("IfcRelContainedInSpatialStructure", "IfcRelAggregates")
_HOLD_FACTS = ("IfcRelDefines", "IfcRelAssociatesMaterial", "IfcPropertySet", "IfcMaterialProperties")


def forget_complaints() -> None:
    ifcopenshell.get_log()


def kernel_left_out() -> bool:
    """Whether the geometry kernel has passed over an item or a cut that it could not make, as it does silently."""
    return "[error]" in ifcopenshell.get_log().casefold()


class Losses:
    """From the parser's complaints since they were last forgotten."""

    def __init__(self, file: Any) -> None:
        log = ifcopenshell.get_log()
        lacking = [file.by_id(int(number)) for number in dict.fromkeys(_DANGLING.findall(log))]
        self.incomplete_products = _incomplete_products(file, lacking)
        unread = {
            "Products are listed that the file lacks, and may be concrete or bars": _named(lacking, _HOLD_PRODUCTS),
            "Entities share a number, so one of each pair is lost; export the file again": _OVERWRITTEN.findall(log),
        }
        warnings = {
            f"Entities of classes that {file.schema} does not have are lost": _UNKNOWN_CLASS.findall(log),
            "Properties, types or materials refer to something that the file lacks": _named(lacking, _HOLD_FACTS),
        }
        self.notices: list[Notice] = listed("unread", unread) + listed("warning", warnings)


def _named(entities: list[Any], classes: tuple[str, ...]) -> list[str]:
    return [f"#{entity.id()} {entity.is_a()}" for entity in entities if any(map(entity.is_a, classes))]


def _incomplete_products(file: Any, lacking: list[Any]) -> set[int]:
    """Those whose shape or placement is missing, or lacks a part."""
    products = (entity for entity in lacking if entity.is_a("IfcProduct"))
    found = {product.id() for product in products if not (product.ObjectPlacement and product.Representation)}
    pending, seen = list(lacking), set()
    for entity in pending:
        if entity.is_a("IfcRoot") or entity.is_a("IfcRepresentationContext"):
            continue
        for user in file.get_inverse(entity):
            if user.is_a("IfcProduct"):
                if entity in (user.Representation, user.ObjectPlacement):
                    found.add(user.id())
            elif user.id() not in seen:
                seen.add(user.id())
                pending.append(user)
    return found
