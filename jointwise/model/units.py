"""Units. Inside, every quantity is a float in newtons and metres."""

import math
import re
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Any, Literal, overload

if TYPE_CHECKING:
    from jointwise.model.forces import Array

System = Literal["us", "si"]

MM = 0.001
INCH = 0.0254
FOOT = 0.3048
KGF = 9.80665
POUND = 4.4482216152605
KIP = 1000 * POUND
PSI = POUND / INCH**2
KSI = 1000 * PSI
MPA = 1e6

# Relative slack in comparisons, so that a value exactly on a limit stays on it through unit conversions.
SLACK = 1e-6

LENGTHS = {"mm": MM, "cm": 0.01, "dm": 0.1, "m": 1.0, "in": INCH, "ft": FOOT}
FORCES = {"N": 1.0, "daN": 10.0, "kN": 1e3, "MN": 1e6, "kgf": KGF, "tf": 1000 * KGF, "lb": POUND, "kip": KIP}
_STRESSES = {"Pa": 1.0, "kPa": 1e3, "MPa": MPA, "GPa": 1e9, "psi": PSI, "ksi": KSI, "ksc": KGF * 1e4}
_STRESSES |= {"psf": POUND / FOOT**2, "ksf": KIP / FOOT**2}
_LINE_LOADS = {"plf": POUND / FOOT, "klf": KIP / FOOT}
_DENSITIES = {"pcf": POUND / FOOT**3, "kcf": KIP / FOOT**3}
_SPELLINGS = {
    "in": ("inch", "inches", '"'),
    "ft": ("foot", "feet", "'"),
    "m": ("metre", "metres", "meter", "meters"),
    "lb": ("lbs", "lbf"),
    "kip": ("kips", "k"),
    "kgf": ("kg",),
    "tf": ("tonf", "tonnef"),
}

# Folded name: (size, power of force, power of length).
_UNITS = {
    name.casefold(): (size, force, length)
    for table, force, length in [
        (LENGTHS, 0, 1),
        (FORCES, 1, 0),
        (_STRESSES, 1, -2),
        (_LINE_LOADS, 1, -1),
        (_DENSITIES, 1, -3),
    ]
    for name, size in table.items()
}
_UNITS |= {other: _UNITS[name.casefold()] for name, others in _SPELLINGS.items() for other in others}
_UNITS |= {"knm": (1e3, 1, 1), "nm": (1.0, 1, 1), "nmm": (MM, 1, 1), "mnm": (1e6, 1, 1)}
_PLAIN_POWERS = str.maketrans("²³⁴", "234", "^.")


def parse_unit(text: str) -> tuple[float, int, int]:
    """The size of a unit such as `kip-ft` or `N/mm2`, and its powers of force and length."""
    size, force, length = 1.0, 0, 0
    dotted = re.sub(r"(?<=[a-z])\.(?=[a-z])", "-", text.casefold().strip())
    for index, part in enumerate(dotted.translate(_PLAIN_POWERS).split("/")):
        for word in re.split(r"[-*·⋅\s]+", part.strip()):
            match = re.fullmatch(r"([a-z\"']+)([1-4]?)", word)
            if not match or match[1] not in _UNITS:
                raise ValueError(f"'{text.strip()}' is not a known unit")
            power = int(match[2] or 1) * (-1 if index else 1)
            unit = _UNITS[match[1]]
            size, force, length = size * unit[0] ** power, force + unit[1] * power, length + unit[2] * power
    return size, force, length


@dataclass(frozen=True)
class Dimension:
    """A kind of quantity, with the unit that each system prints it in."""

    name: str
    us: str
    si: str

    @property
    def powers(self) -> tuple[int, int]:
        return parse_unit(self.si)[1:] if self.si else (0, 0)

    def unit(self, system: System) -> str:
        return self.us if system == "us" else self.si

    def size(self, system: System) -> float:
        return _size(self.unit(system))

    def show(self, value: float, system: System) -> str:
        return f"{figures(value / self.size(system))} {self.unit(system)}".rstrip()


@cache
def _size(unit: str) -> float:
    return parse_unit(unit)[0] if unit else 1.0


NUMBER = Dimension("number", "", "")
LENGTH = Dimension("length", "in", "mm")
SPAN = Dimension("length", "ft", "m")
AREA = Dimension("area", "in²", "mm²")
AREA_PER_LENGTH = Dimension("area per length", "in²/in", "mm²/mm")
SECTION_MODULUS = Dimension("section modulus", "in³", "mm³")
INERTIA = Dimension("moment of inertia", "in⁴", "mm⁴")
FORCE = Dimension("force", "kip", "kN")
MOMENT = Dimension("moment", "kip-ft", "kN-m")
STRESS = Dimension("stress", "psi", "MPa")
PRESSURE = Dimension("pressure", "ksf", "kPa")
LINE_LOAD = Dimension("force per length", "kip/ft", "kN/m")
UNIT_WEIGHT = Dimension("unit weight", "pcf", "kN/m³")


def figures(value: float, digits: int = 4) -> str:
    """To `digits` significant figures, never with an exponent. Under a million, no whole unit is rounded away."""
    if value == 0 or not math.isfinite(value):
        return f"{value + 0.0:g}"
    decimals = min(max(digits - 1 - math.floor(math.log10(abs(value))), 0), 12)
    text = f"{value:.{decimals}f}" if abs(value) < 1e6 else f"{float(f'{value:.{digits}g}'):.0f}"
    return text.rstrip("0").rstrip(".") if decimals else text


@overload
def at_least(value: float, limit: float) -> bool: ...
@overload
def at_least(value: "Array", limit: "Array | float") -> Any: ...
@overload
def at_least(value: float, limit: "Array") -> Any: ...
def at_least(value: Any, limit: Any) -> Any:
    """An inclusive test that survives unit conversion."""
    return value >= limit - SLACK * abs(limit)


@dataclass(frozen=True)
class ModelUnits:
    """The consistent units of an analysis model."""

    force_name: str
    length_name: str

    @classmethod
    def parse(cls, text: str) -> "ModelUnits":
        words = re.split(r"[-_,·*\s]+", text.strip().casefold())
        if len(words) == 2 and all(word in _UNITS for word in words):
            first, second = (_UNITS[word] for word in words)
            forces = [name for name, size in FORCES.items() if (size, 1, 0) == first]
            lengths = [name for name, size in LENGTHS.items() if (size, 0, 1) == second]
            if forces and lengths:
                return cls(forces[0], lengths[0])
        raise ValueError(
            f"'{text}' is not force-length, such as kip-in or kN-m "
            f"(forces: {', '.join(FORCES)}; lengths: {', '.join(LENGTHS)})"
        )

    @property
    def force(self) -> float:
        return FORCES[self.force_name]

    @property
    def length(self) -> float:
        return LENGTHS[self.length_name]

    @property
    def stress(self) -> float:
        return self.force / self.length**2

    @property
    def system(self) -> System:
        return "us" if self.length_name in ("in", "ft") else "si"

    def __str__(self) -> str:
        return f"{self.force_name}-{self.length_name}"
