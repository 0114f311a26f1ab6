"""The keys of footings, pedestals and bases. A pair of sizes is always along the length, then along the width."""

from typing import Any, Literal

from jointwise.model.bars import Bars, SpacedBars
from jointwise.model.keys import BARS, FLAG, SPACED_BARS, TEXT, Key, Reader, Table, choice, quantity, several
from jointwise.model.units import LENGTH, PRESSURE, UNIT_WEIGHT
from jointwise.model.vocabulary.detailing import SEISMIC
from jointwise.model.vocabulary.sections import COLUMN_BARS, EDGE_DISTANCE, FC, FY, FYT, HOOPS, LIGHTWEIGHT, PRECAST
from jointwise.model.vocabulary.settings import (
    ANY_FORCE,
    ANY_MOMENT,
    CONCRETE_STRENGTH,
    DEFAULTS,
    FACTOR,
    GAP,
    PHI,
    POSITIVE_FORCE,
    SECTIONS,
    SIZE,
)

FOOTINGS = Table("footing", "list", "a stand-alone footing, or values for those found", also=(FC, FY, LIGHTWEIGHT))
PEDESTALS = Table(
    "pedestal",
    "list",
    "a stand-alone pedestal, or values for those found",
    also=(FC, FY, FYT, LIGHTWEIGHT, COLUMN_BARS, EDGE_DISTANCE, HOOPS),
)
BASES = Table(
    "base",
    "list",
    "a stand-alone connection of a column, pedestal or wall to its foundation, or values for those found",
    also=(FC, FY, LIGHTWEIGHT, EDGE_DISTANCE, PRECAST, SEISMIC),
)
_FOOTING, _BASE, _ALL = (FOOTINGS,), (BASES,), (FOOTINGS, PEDESTALS, BASES)

_PLAN_SIZE = quantity(LENGTH, "50 mm", "500 m")
_SOIL_PRESSURE = quantity(PRESSURE, "5 kPa", "50 MPa")


def _counted_or_spaced(raw: object) -> Bars | SpacedBars:
    text = TEXT.read(raw)
    return (SPACED_BARS if "@" in text or " at " in text.casefold() else BARS).read(text)


def _dowels(raw: object) -> Bars | SpacedBars | Literal["continued"]:
    return "continued" if TEXT.read(raw).casefold() == "continued" else _counted_or_spaced(raw)


def _wall(raw: object) -> tuple[float, ...]:
    sizes = several(_PLAN_SIZE).read(raw)
    if len(sizes) not in (1, 2) or sizes[0] < sizes[-1]:
        raise ValueError('expected a thickness, or a length and a thickness as ["20 ft", "10 in"]')
    return sizes


def _cases(item: Reader[float]) -> Reader[tuple[float, ...]]:
    def read(raw: object) -> tuple[float, ...]:
        if not (values := several(item).read(raw)):
            raise ValueError("the list is empty; fill it in or remove the key")
        return values

    return Reader(read, item.dimension)


_LAYER = Reader(_counted_or_spaced)
_FORCES, _MOMENTS = _cases(ANY_FORCE), _cases(ANY_MOMENT)

PLAIN = Key(
    "plain", FLAG, (DEFAULTS, SECTIONS, FOOTINGS, PEDESTALS), "a footing, pedestal or wall of plain concrete", "true"
)
PHI_PLAIN = Key("plain", FACTOR, (PHI,), "φ for plain concrete, in every mode", "0.6")

# Sizes
PLAN_LENGTH = Key(
    "length", _PLAN_SIZE, (FOOTINGS, PEDESTALS), "size in plan, along the column's depth or along the wall", '"8 ft"'
)
PLAN_WIDTH = Key("width", _PLAN_SIZE, (FOOTINGS, PEDESTALS), "size in plan across the length", '"6 ft"')
LENGTH_ALONG = Key(
    "length_along",
    choice("X", "Y", "Z"),
    _FOOTING,
    "under a support: the model's axis that the length runs nearest to; the column's depth if absent",
    '"X"',
)
THICKNESS = Key("thickness", SIZE, _FOOTING, "specified thickness; of the lowest step if there are steps", '"26 in"')
STEPS = Key(
    "steps",
    several(several(_PLAN_SIZE, 3)),
    _FOOTING,
    "length, width and thickness of each upper step, going up; centred on what stands there",
    '[["5 ft", "4 ft", "12 in"]]',
)
STEP_CENTRES: Key[tuple[tuple[float, ...], ...]] = Key(
    "step_centres", several(several(SIZE, 2)), (), "where a modelled footing's steps lie"
)
HEIGHT = Key("height", SIZE, (PEDESTALS,), "unsupported height", '"3 ft"')
PEDESTAL_DIAMETER = Key("diameter", SIZE, (PEDESTALS,), "of a round pedestal, instead of length and width", '"2 ft"')
FOOTING_SIZE = Key(
    "footing",
    several(_PLAN_SIZE, 3),
    (DEFAULTS, SECTIONS, BASES),
    "length, width and thickness of the footing below",
    '["10 ft", "10 ft", "24 in"]',
)
ODD_SHAPE = Key("odd_shape", TEXT, (), "why a modelled footing or pedestal has no length and width")

# What stands on it
COLUMN = Key("column", several(SIZE, 2), _ALL, "the column or pedestal on it, in plan", '["24 in", "10 in"]')
COLUMN_DIAMETER = Key("column_diameter", SIZE, _ALL, "a round column on it, instead of column", '"20 in"')
BASE_PLATE = Key("base_plate", several(SIZE, 2), _ALL, "the plate under a steel column", '["16 in", "14 in"]')
WALL = Key(
    "wall",
    Reader(_wall, LENGTH),
    (FOOTINGS, BASES),
    "the wall on it: its thickness, or its length and thickness where it is shorter than the footing",
    '"10 in"',
)
SHAPES: tuple[Key[Any], ...] = (COLUMN, COLUMN_DIAMETER, WALL)  # alternatives
MASONRY = Key("masonry", FLAG, _FOOTING, "the wall is of masonry; concrete if absent", "true")
OFFSET = Key(
    "offset",
    several(quantity(LENGTH, "-250 m", "250 m"), 2),
    _ALL,
    "from the centre in plan to that of the column or wall; none if absent",
    '["12 in", "0 in"]',
)

# Forces. A list has a value for each load case.
PU = Key("Pu", _FORCES, _ALL, "factored axial force at the top, compression positive", '["150 kip", "60 kip"]')
MU = Key(
    "Mu",
    _MOMENTS,
    _ALL,
    "factored moment along the length, or out of a wall's plane; positive presses the side of positive offset",
    '"40 kip-ft"',
)
VU = Key("Vu", _FORCES, _ALL, "factored shear in the direction of Mu, taken both ways", '"12 kip"')
MU2 = Key("Mu2", _MOMENTS, _ALL, "factored moment along the width, or in a wall's plane", '"15 kip-ft"')
VU2 = Key("Vu2", _FORCES, _ALL, "factored shear in the direction of Mu2", '"4 kip"')
PS = Key("Ps", _FORCES, _FOOTING, "service axial force, for the soil pressure", '"105 kip"')
MS = Key("Ms", _MOMENTS, _FOOTING, "service moment in the direction of Mu", '"28 kip-ft"')
VS = Key("Vs", _FORCES, _FOOTING, "service shear in the direction of Mu", '"8 kip"')
MS2 = Key("Ms2", _MOMENTS, _FOOTING, "service moment in the direction of Mu2", '"10 kip-ft"')
VS2 = Key("Vs2", _FORCES, _FOOTING, "service shear in the direction of Mu2", '"3 kip"')
FACTORED = (PU, MU, VU, MU2, VU2)
SERVICE = (PS, MS, VS, MS2, VS2)

# Soil
AGAINST_SOIL = Key("against_soil", FLAG, _FOOTING, "cast against soil; true if absent", "false")
ALLOWABLE_PRESSURE = Key(
    "allowable_pressure",
    _SOIL_PRESSURE,
    (DEFAULTS, FOOTINGS),
    "gross soil pressure allowed under service loads",
    '"4 ksf"',
)
DESIGN_PRESSURE = Key(
    "design_pressure",
    _SOIL_PRESSURE,
    (DEFAULTS, FOOTINGS),
    "gross soil pressure allowed under factored loads",
    '"6 ksf"',
)
SURCHARGE = Key(
    "surcharge",
    quantity(PRESSURE, "0 kPa", "1000 kPa"),
    (DEFAULTS, FOOTINGS),
    "permanent weight of the soil and floor over a footing; none if absent",
    '"200 psf"',
)
CONCRETE_WEIGHT = Key(
    "unit_weight",
    quantity(UNIT_WEIGHT, "5 kN/m3", "60 kN/m3"),
    _FOOTING,
    "of the concrete; 150 pcf (23.6 kN/m³) if absent, or 110 pcf (17.3 kN/m³) if lightweight",
    '"145 pcf"',
)

# A footing's bars
MAT = Key("bars", _LAYER, _FOOTING, "bottom bars each way, counted or at a spacing", '"11 #8"')
MAT_LENGTH = Key("bars_length", _LAYER, _FOOTING, "bottom bars that run along the length", '"#6 @ 9 in"')
MAT_WIDTH = Key("bars_width", _LAYER, _FOOTING, "bottom bars that run along the width", '"12 #6"')
TOP_MAT = Key(
    "top_bars", _LAYER, _FOOTING, "top bars each way, as far from the top as the others from the soffit", '"8 #5"'
)
BAND_BARS = Key(
    "band_bars", BARS, _FOOTING, "those of an oblong footing's short bars in the central band; else even", '"9 #6"'
)
MAT_DEPTH = Key("d", SIZE, _FOOTING, "effective depth, both ways; of the lowest step", '"28 in"')
MAT_COVER = Key("cover", quantity(LENGTH, "10 mm", "500 mm"), _FOOTING, "clear cover below and at the sides", '"3 in"')
HOOKED = Key(
    "hooked", FLAG, (FOOTINGS, BASES), "the bars or dowels end in standard hooks; asked for if only hooks fit", "true"
)
EPOXY = Key("epoxy", FLAG, (FOOTINGS, BASES), "the bars or dowels are epoxy-coated; uncoated if absent", "true")

# The connection
DOWELS = Key(
    "dowels",
    Reader(_dowels),
    (DEFAULTS, SECTIONS, BASES),
    "the bars that cross the joint, or \"continued\" where the member's own do; a wall's may be at a spacing",
    '"4 #8"',
)
SURFACE = Key(
    "surface", choice("smooth", "roughened", "monolithic"), _BASE, "of the foundation at the joint", '"roughened"'
)
FOOTING_FC = Key("footing_fc", CONCRETE_STRENGTH, _BASE, "f'c of the foundation, where it is not fc", '"3000 psi"')
DOWEL_EMBEDMENT = Key("embedment", GAP, _BASE, "how far the dowels reach down into the foundation", '"20 in"')
LAP = Key("lap", GAP, _BASE, "the length of the dowels' lap with the member's bars", '"30 in"')
UNSPLICED = Key("unspliced", FLAG, (), "the modelled dowels are the member's own bars")
LAPPED_BARS = Key("column_bars", BARS, _BASE, "stand-alone: the bars that the dowels lap", '"8 #14"')
PERMANENT = Key(
    "permanent_compression",
    POSITIVE_FORCE,
    _BASE,
    "compression that shear friction may count; none if absent",
    '"90 kip"',
)
HINGE = Key("hinge", several(SIZE, 2), _BASE, "the throat of a pinned base, in plan", '["6 in", "20 in"]')
COMPOSITE = Key("composite", FLAG, _BASE, "the column has a structural steel core", "true")
ANCHORED = Key("anchor_bolts", FLAG, _BASE, "anchor bolts or connectors cross the joint, instead of dowels", "true")
