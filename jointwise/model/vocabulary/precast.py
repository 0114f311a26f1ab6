"""The keys of bearings, corbels, composite interfaces and integrity ties."""

import re

from jointwise.model.keys import (
    BARS,
    FLAG,
    SPACED_BARS,
    Key,
    Reader,
    Table,
    choice,
    number,
    or_word,
    quantity,
    several,
    whole,
)
from jointwise.model.units import AREA, LENGTH, LINE_LOAD, STRESS
from jointwise.model.vocabulary.detailing import COVER, NONE
from jointwise.model.vocabulary.sections import DEPTH, DIAMETER, FC, FY, FYT, LIGHTWEIGHT, OF_SECTION, WIDTH
from jointwise.model.vocabulary.settings import CONCRETE_STRENGTH, DISTANCE, GAP, POSITIVE_FORCE, SIZE

_ANY_AREA = quantity(AREA, "100 mm2", "1000 m2")
_SMALL = quantity(LENGTH, "0 mm", "200 mm")


def _pad(raw: object) -> tuple[float, ...]:
    """Two sizes, as a list or as a schedule's cell holds them (`3 in x 5 in`); none where there is no pad."""
    if isinstance(raw, str) and raw.strip().casefold() == NONE:
        return ()
    sizes = re.split(r"(?i)[x×]", raw) if isinstance(raw, str) else raw
    if not isinstance(sizes, list | tuple) or len(sizes) != 2:
        raise ValueError('give the length along the span and the width, as ["3 in", "5 in"], or write "none"')
    return several(SIZE).read(sizes)


BEARINGS = Table(
    "bearing",
    "list",
    "the end of a precast member on its support: stand-alone, or values for those found in the model",
    also=(FC, FY, LIGHTWEIGHT),
)
CORBELS = Table(
    "corbel",
    "list",
    "a corbel or bracket: stand-alone, or values for those found in the model",
    also=(FC, FY, FYT, LIGHTWEIGHT, COVER),
)
INTERFACES = Table(
    "interface",
    "list",
    "the contact surface of a composite member: stand-alone, or values for those found in the model",
    also=(FC, FY, FYT, LIGHTWEIGHT),
)
TIES = Table(
    "tie",
    "list",
    "integrity ties: stand-alone, or values for those that the model calls for",
    also=(FY, WIDTH, DEPTH, DIAMETER),
)
LARGE_PANELS = Table("integrity", "single", "what decides whether the integrity ties of 16.2.5 apply")

_BEARING, _CORBEL, _INTERFACE, _TIE = (BEARINGS,), (CORBELS,), (INTERFACES,), (TIES,)
_SEATS = (BEARINGS, CORBELS)

IGNORE = Key(
    "ignore", FLAG, (*_SEATS, INTERFACES, TIES), "leaves out what was found and is not there; reports list it", "true"
)
VU = Key("Vu", POSITIVE_FORCE, (*_SEATS, INTERFACES), "the greatest factored shear; else the analysis's", '"80 kip"')

# The restraint force

PAD = Key("pad", Reader(_pad, LENGTH), _SEATS, 'a pad\'s [length along the span, width], or "none"', '["4 in", "6 in"]')
PADS = Key("pads", whole(1, 100), _SEATS, "how many such pads, side by side, share Vu; 1 if absent", "2")
SUSTAINED = Key(
    "sustained", POSITIVE_FORCE, _SEATS, "the sustained unfactored reaction; else that of the D cases", '"30 kip"'
)
NUC = Key("Nuc", POSITIVE_FORCE, _SEATS, "the factored restraint force; on pads it follows from sustained", '"16 kip"')
NUC_MAX = Key("Nuc_max", POSITIVE_FORCE, _SEATS, "the most restraint that the load path passes on, factored", '"9 kip"')
FRICTION = Key("friction", number(0.01, 1.5), _SEATS, "the bearing material's tested coefficient of friction", "0.08")
PLANE_SURFACE = Key(
    "surface",
    choice("monolithic", "roughened", "smooth", "steel"),
    _SEATS,
    "the shear plane: monolithic (if absent), roughened, smooth or steel",
    '"roughened"',
)

# Bearings

MEMBER = Key(
    "member",
    choice("slab", "hollow-core", "beam", "stemmed"),
    _BEARING,
    "what is supported: slab, hollow-core, beam or stemmed",
    '"stemmed"',
)
CLEAR_SPAN = Key("clear_span", DISTANCE, _BEARING, "between the faces of the member's supports", '"60 ft"')
SEAT = Key("seat", GAP, _BEARING, "from the face of the support to the end of the member, as drawn", '"6 in"')
TOLERANCE = Key("tolerance", _SMALL, _BEARING, "how much of the seat fabrication and erection may take", '"1 in"')
SEAT_WIDTH = Key("width", SIZE, _BEARING, "the width over which the member lies on its support", '"12 in"')
PROVEN = Key("proven", FLAG, _BEARING, "analysis or test supports lesser dimensions, which are then a review", "true")
SUPPORT_FC = Key("support_fc", CONCRETE_STRENGTH, _BEARING, "f'c of the support; else its section's, or fc", '"4 ksi"')
SUPPORT_AREA = Key("A2", _ANY_AREA, _BEARING, "the support's frustum area (22.8); no increase if absent", '"96 in2"')
PAD_STRENGTH = Key(
    "pad_strength", quantity(STRESS, "0.5 MPa", "500 MPa"), _BEARING, "the pad's nominal bearing stress", '"4 ksi"'
)
PAD_SETBACK = Key("pad_setback", GAP, _BEARING, "from the face of the support to the pad", '"1 in"')
CHAMFER = Key("chamfer", _SMALL, _BEARING, "the chamfer of the faces next to the pad; square if absent", '"0.75 in"')
ARMORED = Key(
    "armored",
    choice("none", "support", "member", "both"),
    _BEARING,
    "which faces next to the pad have anchored steel edges: none (if absent), support, member or both",
    '"member"',
)
CONNECTION = Key(
    "connection",
    choice("dowels", "welds", "bolts", "bars", "keys", "topping", "friction"),
    _BEARING,
    "what holds the member in place: dowels, welds, bolts, bars, keys, topping, or only friction",
    '"dowels"',
)
END_BARS = Key("bars", BARS, _BEARING, "developed bars that take Nuc into the member and cross shear_plane", '"2 #5"')
TENSILE_STRENGTH = Key("Nn", POSITIVE_FORCE, _BEARING, "nominal strength against Nuc, instead of bars", '"20 kip"')
SHEAR_PLANE = Key("shear_plane", _ANY_AREA, _BEARING, "the area of a plane to check in shear friction", '"288 in2"')
ON_CORBEL = Key(
    "corbel",
    FLAG,
    _BEARING,
    "whether a corbel carries it; if absent, as the solids show, or wherever an analysis model's column runs on",
    "false",
)

# Corbels

CORBEL_WIDTH = Key("width", SIZE, _CORBEL, "the corbel's width", '"15 in"')
CORBEL_DEPTH = Key("depth", SIZE, _CORBEL, "overall depth at the face of the support", '"22 in"')
CORBEL_D = Key("d", SIZE, _CORBEL, "effective depth at the face of the support", '"20 in"')
EDGE_DEPTH = Key("edge_depth", GAP, _CORBEL, "overall depth at the outer edge of the bearing area", '"12 in"')
PROJECTION = Key("projection", SIZE, _CORBEL, "from the face of the support to the corbel's tip", '"10 in"')
SHEAR_SPAN = Key("shear_span", GAP, _CORBEL, "av, from the face of the support to the load", '"4 in"')
BEARING_EDGE = Key(
    "bearing_edge", SIZE, _CORBEL, "from that face to the outer edge of the bearing area; else from the pad", '"6 in"'
)
BEARING_SIZE = Key(
    "bearing", several(SIZE, 2), _CORBEL, "without a pad, what bears: [outwards, across], at av", '["4 in", "10 in"]'
)
PRIMARY = Key("primary", BARS, _CORBEL, "the primary tension bars, in one layer", '"3 #7"')
STIRRUPS = Key("stirrups", BARS, _CORBEL, "all the legs of the closed stirrups parallel to them", '"6 #3"')
STIRRUP_SPACING = Key("stirrup_spacing", SIZE, _CORBEL, "between layers, starting from the primary bars", '"4 in"')
STIRRUP_LAYERS = Key("stirrup_layers", whole(1, 100), _CORBEL, "how many layers; half the legs if absent", "3")
ANCHORAGE = Key(
    "anchorage",
    choice("welded-bar", "loop", "other", "none"),
    _CORBEL,
    "of the primary bars at the front face: welded-bar, loop (horizontal), other or none",
    '"welded-bar"',
)
ANCHOR_BAR = Key("anchor_bar", BARS, _CORBEL, "the transverse bar that they are welded to", '"1 #7"')
ANCHOR_AT = Key(
    "anchor_at",
    SIZE,
    _CORBEL,
    "from the face of the support to the inside of the anchor bar, or to where the primary bars start to bend",
    '"7.5 in"',
)
EMBEDMENT = Key("embedment", SIZE, _CORBEL, "how far the primary bars run into the support", '"16 in"')
HOOK = Key("hook", FLAG, _CORBEL, "they end there in a standard hook; false for straight bars", "true")
HOOK_COVERED = Key("hook_covered", FLAG, _CORBEL, "the hook's side cover earns ψcc = 0.7; false if absent", "true")
HOOK_CONFINED = Key("hook_confined", FLAG, _CORBEL, "ties round the hook earn ψr = 0.8; false if absent", "true")
EPOXY = Key("epoxy", FLAG, _CORBEL, "the primary bars are epoxy-coated; false if absent", "true")
EXPOSED = Key("exposed", FLAG, _CORBEL, "exposed to weather or in contact with the ground", "false")
PLANT_CAST = Key("plant_cast", FLAG, _CORBEL, "made under plant control, so less cover serves; false if absent", "true")
AGGREGATE = Key("aggregate", quantity(LENGTH, "2 mm", "150 mm"), _CORBEL, "the largest aggregate", '"0.75 in"')

# Composite interfaces

TOPPING = Key(
    "topping",
    SIZE,
    (INTERFACES, *OF_SECTION),
    "the thickness of the concrete cast on a member; in a section, it makes those beams composite",
    '"3 in"',
)
CONTACT_WIDTH = Key("width", SIZE, _INTERFACE, "bv, the width of the contact surface", '"48 in"')
COMPOSITE_D = Key("d", SIZE, _INTERFACE, "effective depth of the whole composite section", '"9 in"')
PRESTRESSED_DEPTH = Key(
    "prestressed_depth", SIZE, _INTERFACE, "a prestressed member's composite depth h, so that d ≥ 0.8 h", '"12 in"'
)
SURFACE = Key(
    "surface",
    choice("smooth", "textured", "roughened"),
    _INTERFACE,
    "clean, free of laitance, and smooth, lightly textured, or roughened to about 1/4 in. (6 mm)",
    '"roughened"',
)
CROSSING_TIES = Key(
    "ties",
    or_word(SPACED_BARS, NONE),
    _INTERFACE,
    'ties across the surface, one leg if no count is given; or "none", as a stand-alone one has if absent',
    '"2 #3 @ 12 in"',
)
TIES_ANCHORED = Key("ties_anchored", FLAG, _INTERFACE, "the ties are developed on both sides (25.7.1)", "true")
TENSION = Key(
    "tension",
    quantity(LINE_LOAD, "0 kN/m", "10000 kN/m"),
    _INTERFACE,
    "factored tension across the surface per length of member, as from hung loads; none if absent",
    '"1.2 kip/ft"',
)
SHEAR_LENGTH = Key(
    "lvh", DISTANCE, _INTERFACE, "from zero to greatest moment; giving it chooses the method of 16.4.5", '"15 ft"'
)
VUH = Key("Vuh", POSITIVE_FORCE, _INTERFACE, "16.4.5: the horizontal shear; else worked out", '"400 kip"')
FLANGE = Key("flange_width", SIZE, _INTERFACE, "16.4.5: the topping's effective width", '"72 in"')
TOPPING_FC = Key("topping_fc", CONCRETE_STRENGTH, _INTERFACE, "f'c of the topping; else its own, or fc", '"4 ksi"')
TOPPING_BARS = Key("topping_bars", BARS, _INTERFACE, '16.4.5: longitudinal bars in that width, or "none"', '"6 #4"')
TENSION_BARS = Key("bottom", BARS, _INTERFACE, '16.4.5: the member\'s tension bars, or "none"', '"4 #9"')
STRANDS = Key("strands", BARS, _INTERFACE, "16.4.5: the area of its prestressing steel; none if absent", '"1.53 in2"')
FPS = Key("fps", quantity(STRESS, "500 MPa", "2500 MPa"), _INTERFACE, "16.4.5: their stress at Mn", '"260 ksi"')

# Integrity ties

TIE_TYPE = Key(
    "type",
    choice("diaphragm", "column", "panel", "longitudinal", "transverse", "perimeter", "vertical"),
    _TIE,
    "diaphragm, column or panel (16.2.4); longitudinal, transverse, perimeter or vertical (16.2.5)",
    '"column"',
)
TIE_BARS = Key("bars", BARS, _TIE, "the steel in one tie", '"1 #6"')
TIE_STRENGTH = Key("strength", POSITIVE_FORCE, _TIE, "the nominal strength of one tie, instead of bars", '"12 kip"')
TIE_COUNT = Key("count", whole(0, 1000), _TIE, "ties at a panel's joint; at a column or a perimeter, 1 if absent", "2")
TIE_SPACING = Key("spacing", DISTANCE, _TIE, "between floor ties: the length that one of them serves", '"4 ft"')
PANEL_LENGTH = Key("length", DISTANCE, _TIE, "the horizontal length of the wall panel", '"24 ft"')
COLUMN_AREA = Key("Ag", _ANY_AREA, _TIE, "the column's gross area, instead of its sizes", '"576 in2"')
EFFECTIVE_AREA = Key("effective_area", _ANY_AREA, _TIE, "the area that an oversized column's loads need", '"400 in2"')
WALL_SPACING = Key("wall_spacing", DISTANCE, _TIE, "between bearing walls, for transverse ties", '"28 ft"')
FROM_FLOOR = Key("from_floor", GAP, _TIE, "from the plane of the floor to longitudinal or transverse ties", '"0 in"')
FROM_EDGE = Key("from_edge", GAP, _TIE, "from the edge of the floor to the perimeter ties", '"1 ft"')
CONTINUOUS = Key(
    "continuous",
    FLAG,
    _TIE,
    "floor ties cross inner walls, reach outer ones and pass round openings; vertical ties run the full height",
    "true",
)
INTO_SLAB = Key("into_slab", FLAG, _TIE, "anchored in a slab-on-ground, not the foundation; false if absent", "true")

STOREYS = Key("storeys", whole(1, 300), (LARGE_PANELS,), "the number of storeys; counted in the model if absent", "4")
BEARING_WALLS = Key(
    "bearing_walls", FLAG, (LARGE_PANELS,), "precast walls carry the floors; as the model shows if absent", "true"
)
