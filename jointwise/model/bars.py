"""Reinforcing bars, and the notation for them: `5 #10`, `4Ø25`, `3-25M + 2-20M`, `2 #4 @ 6 in`."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache

from jointwise.model.quantities import parse_number, parse_quantity, tidy
from jointwise.model.units import AREA, INCH, LENGTH, MM

# Nominal (diameter, area): ASTM A615 in inches, its metric designations and CSA G30.18 in millimetres.
_INCH_POUND = {
    2: (0.25, 0.05), 3: (0.375, 0.11), 4: (0.5, 0.20), 5: (0.625, 0.31), 6: (0.75, 0.44), 7: (0.875, 0.60),
    8: (1.0, 0.79), 9: (1.128, 1.0), 10: (1.27, 1.27), 11: (1.41, 1.56), 14: (1.693, 2.25), 18: (2.257, 4.0),
}  # fmt: skip
_SOFT_METRIC = {13: 4, 16: 5, 19: 6, 22: 7, 25: 8, 29: 9, 32: 10, 36: 11, 43: 14, 57: 18}
_CANADIAN = {
    10: (11.3, 100), 15: (16.0, 200), 20: (19.5, 300), 25: (25.2, 500),
    30: (29.9, 700), 35: (35.7, 1000), 45: (43.7, 1500), 55: (56.4, 2500),
}  # fmt: skip
_STANDARD = [
    *((diameter * INCH, area * INCH**2) for diameter, area in _INCH_POUND.values()),
    *((diameter * MM, area * MM**2) for diameter, area in _CANADIAN.values()),
    *((diameter * MM, math.pi * (diameter * MM) ** 2 / 4) for diameter in range(4, 66)),
]
NO_5, NO_11 = 0.64 * INCH, 1.42 * INCH  # diameters that take in the metric neighbours of those bars
_SAME_AREA = 0.005
_MOST_BARS = 1000

_SIZE = re.compile(
    r"(?:\(?(?P<count>\d+)\)?\s*(?:[-x×]\s*|legs?\s+(?:of\s+)?)?)??"
    r"(?:(?:#|no\.?|n[º°])\s*(?P<number>\d+)"
    r"|[øφϕ⌀∅]\s*(?P<inches>(?:1[ -])?[1-7]/[248]|1)\s*(?:\"|in)"
    r"|(?:[øφϕ⌀∅]|db|hd|dia\.?|[dthyn])\s*(?P<diameter>\d+(?:[.,]\d+)?)(?:\s*mm)?"
    r"|(?<![\d.,])(?P<plain>\d+)\s*mm"
    r"|(?<![\d.,])(?P<canadian>\d\d)m)"
)


@lru_cache(maxsize=1024)
def _diameter_of(area: float) -> float:
    diameter, nominal = min(_STANDARD, key=lambda bar: abs(bar[1] - area))
    return diameter if abs(nominal - area) <= _SAME_AREA * nominal else math.sqrt(4 * area / math.pi)


@dataclass(frozen=True)
class Bar:
    """One bar. `x` (across the width) and `y` (along the depth; up in a beam) start at the centre of the web.

    `fy` is set only where the bars of one modelled section differ in strength.
    """

    area: float
    diameter: float
    x: float = 0.0
    y: float = 0.0
    fy: float | None = None

    @classmethod
    def of_area(cls, area: float, x: float = 0.0, y: float = 0.0, fy: float | None = None) -> "Bar":
        """With the nominal diameter of the standard bar that has this area, if one has."""
        return cls(area, _diameter_of(area), x, y, fy)


@dataclass(frozen=True)
class Bars:
    """A group of bars. `within` is the (width, depth) of the section that placed them; typed bars have no places.

    `counted` is false where only the total area is known, so that the number and size of the bars mean nothing.
    """

    bars: tuple[Bar, ...]
    within: tuple[float, float] | None = None
    counted: bool = True
    text: str = ""

    @property
    def area(self) -> float:
        return sum(bar.area for bar in self.bars)

    @property
    def count(self) -> int:
        return len(self.bars)

    @property
    def largest(self) -> float:
        return max((bar.diameter for bar in self.bars), default=0.0)

    @property
    def smallest(self) -> float:
        return min((bar.diameter for bar in self.bars), default=0.0)


@dataclass(frozen=True)
class SpacedBars:
    """Hoops, stirrups, ties or a layer of bars at a spacing. `legs` is None where the notation gives no count."""

    bar: Bar
    spacing: float
    legs: int | None = None
    text: str = ""


def _counted_bar(text: str) -> tuple[int | None, Bar]:
    match = _SIZE.fullmatch(text.strip().casefold())
    if not match:
        raise ValueError(f"'{text.strip()}' is not a bar; write a positive count and a size, as 5 #10, 4 d25 or 3-25M")
    count = int(match["count"]) if match["count"] else None
    if count is not None and not 0 < count <= _MOST_BARS:
        raise ValueError(f"the count in '{text.strip()}' must be 1 to {_MOST_BARS}; for no bars write \"none\"")
    if match["number"] or match["inches"]:
        number = int(match["number"] or round(8 * parse_number(match["inches"])))
        if match["inches"] and number > 8:
            raise ValueError(f"'{text.strip()}' is not a standard bar; give its number, as #11")
        number = _SOFT_METRIC.get(number, number)
        if number not in _INCH_POUND:
            raise ValueError(f"there is no bar #{number}; for a diameter in millimetres write d{number}")
        diameter, area = _INCH_POUND[number]
        return count, Bar(area * INCH**2, diameter * INCH)
    if match["canadian"]:
        if int(match["canadian"]) not in _CANADIAN:
            raise ValueError(f"there is no bar {match['canadian']}M; for a diameter write d{match['canadian']}")
        diameter, area = _CANADIAN[int(match["canadian"])]
        return count, Bar(area * MM**2, diameter * MM)
    diameter = float((match["diameter"] or match["plain"]).replace(",", ".")) * MM
    if not 4 * MM <= diameter <= 65 * MM:
        raise ValueError(f"'{text.strip()}' is not a plausible bar; diameters run from 4 to 65 mm")
    return count, Bar(math.pi * diameter**2 / 4, diameter)


def parse_bars(text: str) -> Bars:
    """Counted bars joined by `+`, a total area, or `none`."""
    text = tidy(text)
    if text.casefold() == "none":
        return Bars((), text=text)
    if re.search(r"(?i)(in|[cm]?m)\.?\^?[2²]$", text):
        area = parse_quantity(text, AREA)
        if not 1 * MM**2 <= area <= 1.0:
            raise ValueError(f"'{text}' is not a plausible area of steel")
        return Bars((Bar.of_area(area),), counted=False, text=text)
    bars: list[Bar] = []
    for part in re.split(r"(?i)[+&]|\band\b", text):
        count, bar = _counted_bar(part)
        if count is None:
            raise ValueError(f"'{part.strip()}' has no count; write it as '4 {part.strip()}'")
        bars += [bar] * count
    return Bars(tuple(bars), text=text)


def parse_spaced_bars(text: str) -> SpacedBars:
    text = tidy(text)
    parts = re.split(r"(?i)@|\bat\b|c/(?= ?\d)", re.sub(r"(?i)\s*(o\.?c\.?|c/c)$", "", text))
    if len(parts) != 2:
        raise ValueError(f"'{text}' needs a bar and a spacing, as 2 #4 @ 6 in or d12 @ 100 mm")
    legs, bar = _counted_bar(parts[0])
    spacing = parse_quantity(parts[1], LENGTH)
    if re.search(r"(?i)(#|no\.?) ?10\b", parts[0]) and re.search(r"(?i)m$", parts[1]):
        raise ValueError(
            f"'{text}' is ambiguous: the metric No. 10 is a #3. Write #3 or d10 for that bar; "
            "for the large one, d32 or a spacing in inches"
        )
    if not bar.diameter < spacing <= 5.0:
        raise ValueError(f"the spacing in '{text}' is not plausible; check its unit")
    return SpacedBars(bar, spacing, legs, text)
