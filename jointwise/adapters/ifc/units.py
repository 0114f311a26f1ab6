"""The sizes of a file's units, in metres, newtons and radians."""

import math
from typing import Any

from ifcopenshell.util.unit import get_prefix_multiplier

from jointwise.model.units import FOOT, INCH, System

_POWERS = {"SQUARE_METRE": 2, "CUBIC_METRE": 3}


def size_of(unit: Any) -> float:
    """NaN for a unit that has only a name."""
    if unit.is_a("IfcSIUnit"):
        size = float(get_prefix_multiplier(unit.Prefix)) ** _POWERS.get(unit.Name, 1)
        return size / 1000 if unit.Name == "GRAM" else size
    if unit.is_a("IfcDerivedUnit"):
        return float(math.prod(size_of(element.Unit) ** element.Exponent for element in unit.Elements))
    if unit.is_a("IfcConversionBasedUnit"):
        factor = unit.ConversionFactor
        return float(factor.ValueComponent.wrappedValue) * size_of(factor.UnitComponent)
    return math.nan


class Units:
    def __init__(self, file: Any) -> None:
        assignments = [project.UnitsInContext for project in file.by_type("IfcProject") if project.UnitsInContext]
        units = assignments[0].Units if assignments else ()
        sizes = ((unit.UnitType, size_of(unit)) for unit in units if not unit.is_a("IfcMonetaryUnit"))
        self._sizes = {kind: size for kind, size in sizes if size > 0}
        self.names_length = "LENGTHUNIT" in self._sizes
        self.length = self._sizes.get("LENGTHUNIT", 1.0)
        self.angle = self._sizes.get("PLANEANGLEUNIT", 1.0)
        self.force = self._sizes.get("FORCEUNIT", 1.0)
        self.moment = self._sizes.get("TORQUEUNIT", self.force * self.length)
        self.names_moment = "TORQUEUNIT" in self._sizes
        self.area = self._sizes.get("AREAUNIT", 1.0)

    def of_measure(self, measure: str) -> float:
        """The size of the file's unit for a kind of value, such as IfcPressureMeasure; 1 for a bare number."""
        return self._sizes.get(f"{measure.removeprefix('Ifc').removesuffix('Measure').upper()}UNIT", 1.0)

    @property
    def system(self) -> System:
        return "us" if any(math.isclose(self.length, size, rel_tol=1e-4) for size in (INCH, FOOT)) else "si"
