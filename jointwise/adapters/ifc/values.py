"""The few properties that matter here, by what they mean, from any of the forms that the schemas give them."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from jointwise.adapters.ifc.units import Units, size_of
from jointwise.adapters.ifc.words import plain
from jointwise.model.annotations import OURS

_MEANINGS = {
    "fc": "compressivestrength concretecompression concretecompressivestrength specifiedcompressivestrength fc fck",
    "fy": "yieldstress yieldstrength minimumyieldstress fy fyk",
    "grade": "strengthclass concretegrade concreteclass grade",
    "steel grade": "steelgrade reinforcementgrade reinforcementstrengthclass",
    "material": "material structuralmaterial",
    "casting": "constructionmethod castingmethod castunittype",
    "lightweight": "lightweight islightweight lightweightconcrete",
    "density": "massdensity",
}
_WANTED = {name: meaning for meaning, names in _MEANINGS.items() for name in names.split()}
_COUNTS = {"count", "quantity", "qty", "barcount", "barquantity", "numberofbars", "numberofbarsingroup", "anzahl"}
_YES = {"true", "t", "yes", "y", "1", "1.0", "ja", "oui", "si", "sim"}
# IFC2X3 has attributes for these: (meaning, attribute, measure).
_ATTRIBUTES = [
    ("fc", "CompressiveStrength", "IfcPressureMeasure"),
    ("fy", "YieldStress", "IfcPressureMeasure"),
    ("density", "MassDensity", "IfcMassDensityMeasure"),
]
# Where each kind of property keeps its values. Of a range, the lower bound is what can be relied on.
_HELD_IN = {
    "IfcPropertySingleValue": "NominalValue",
    "IfcPropertyEnumeratedValue": "EnumerationValues",
    "IfcPropertyListValue": "ListValues",
    "IfcPropertyBoundedValue": "LowerBoundValue",
}

Values = dict[str, Any]  # by meaning; stresses in pascals, or bare numbers in whatever unit was meant


def of_set(one: Any, units: Units) -> Values:
    if not one.is_a("IfcPropertySet") or (name := one.Name or "").startswith(f"{OURS}_"):
        return {}
    return ({"has precast set": True} if name.startswith("Pset_Precast") else {}) | _values(one.HasProperties, units)


def of_material(properties: Any, units: Units) -> Values:
    """Of an IfcMaterialProperties."""
    stated = ((meaning, getattr(properties, name, None), measure) for meaning, name, measure in _ATTRIBUTES)
    values = {meaning: value * units.of_measure(measure) for meaning, value, measure in stated if value}
    listed = getattr(properties, "Properties", None) or getattr(properties, "ExtendedProperties", None)
    return values | _values(listed, units)


def count_in(one: Any) -> float:
    """The greatest count that a set of properties or quantities states; 0 if it has none."""
    listed = getattr(one, "HasProperties", None) or getattr(one, "Quantities", None)
    return max(map(_count, _simple(listed)), default=0.0)


def _simple(properties: Iterable[Any] | None) -> Iterator[Any]:
    for one in properties or ():
        if one.is_a("IfcComplexProperty"):
            yield from _simple(one.HasProperties)
        elif one.is_a("IfcPhysicalComplexQuantity"):
            yield from _simple(one.HasQuantities)
        else:
            yield one


def _values(properties: Iterable[Any] | None, units: Units) -> Values:
    values: Values = {}
    for one in _simple(properties):
        if (meaning := _WANTED.get(_letters(one))) and (held := _held(one)):
            if meaning == "lightweight":
                values[meaning] = any(plain(str(each.wrappedValue)).strip() in _YES for each in held)
            elif value := _value(one, held, units):
                values[meaning] = value
    return values


def _held(one: Any) -> tuple[Any, ...]:
    held = getattr(one, _HELD_IN[one.is_a()]) if one.is_a() in _HELD_IN else None
    return () if held is None else held if isinstance(held, tuple) else (held,)


def _value(one: Any, held: tuple[Any, ...], units: Units) -> str | float | None:
    """Several texts are joined, and of several numbers the least is taken."""
    values = [each.wrappedValue for each in held]
    if all(isinstance(value, str) for value in values):
        return " ".join(values)
    if not all(type(value) in (int, float) for value in values):
        return None
    unit = getattr(getattr(one, "EnumerationReference", None) or one, "Unit", None)
    return float(min(values) * (size_of(unit) if unit else units.of_measure(held[0].is_a())))


def _letters(one: Any) -> str:
    return re.sub(r"[^a-z]", "", plain(one.Name or ""))


def _count(one: Any) -> float:
    if one.is_a("IfcQuantityCount"):
        return float(one.CountValue or 0)
    if (
        _letters(one) in _COUNTS
        and (held := _held(one))
        and (number := re.match(r"\s*(\d+)", str(held[0].wrappedValue)))
    ):
        return float(number[1])
    return 0.0
