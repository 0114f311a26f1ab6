"""The keys of a wall."""

from typing import NoReturn

from jointwise.model.bars import Bars
from jointwise.model.forces import AXIAL, MOMENT_DEPTH, MOMENT_WIDTH, SHEAR_DEPTH, SHEAR_WIDTH
from jointwise.model.keys import BARS, FLAG, SPACED_BARS, Key, Reader, Table, choice, named, quantity, several
from jointwise.model.units import LENGTH
from jointwise.model.vocabulary.detailing import SEISMIC
from jointwise.model.vocabulary.foundations import PLAIN
from jointwise.model.vocabulary.sections import EDGE_DISTANCE, FC, FY, FYT, LIGHTWEIGHT, MEMBERS
from jointwise.model.vocabulary.settings import (
    ANY_FORCE,
    ANY_MOMENT,
    DEFAULTS,
    DISTANCE,
    GAP,
    POSITIVE_FORCE,
    SECTIONS,
    SIZE,
)
from jointwise.model.walls import Mesh, Opening, Strip

WALLS = Table(
    "wall",
    "list",
    "a stand-alone wall, or values for walls found in the model",
    also=(FC, FY, FYT, LIGHTWEIGHT, PLAIN, EDGE_DISTANCE, SEISMIC),
)
_OWN = (WALLS,)
_BY_SECTION = (SECTIONS, WALLS)
_ANYWHERE = (DEFAULTS, SECTIONS, WALLS)

_MOST_CURTAINS = 4
_OPENING = named(quantity(LENGTH, "0 mm", "500 m"), "start", "width", "sill", "height")


def _mesh(raw: object) -> Mesh:
    bars = SPACED_BARS.read(raw)
    if (bars.legs or 1) > _MOST_CURTAINS:
        raise ValueError(f"the count in '{bars.text}' is of the curtains; for one at each face write 2 #5 @ 12 in")
    return Mesh.of(bars)


def _opening(raw: object) -> Opening:
    sizes = dict(_OPENING.read(raw))
    if not (sizes.get("width") and sizes.get("height") and "start" in sizes and "sill" in sizes):
        raise ValueError("each opening needs a start, a sill, and a width and a height above zero")
    return Opening(**sizes)


def _from_model_only(raw: object) -> NoReturn:
    raise ValueError("only a model can give this")


IS_WALL = Key("wall", FLAG, (SECTIONS, MEMBERS), "a column of the model that stands for a wall", "true")
WALL_SYSTEM = Key(
    "wall_system",
    choice("ordinary", "special"),
    _ANYWHERE,
    "whether reinforced walls are special structural walls (18.10); if absent, as the frame and sdc imply",
    '"ordinary"',
)

WALL_LENGTH = Key("length", DISTANCE, _OWN, "stand-alone: the length in plan that the forces act on", '"18 ft"')
WALL_THICKNESS = Key("thickness", quantity(LENGTH, "25 mm", "5 m"), _OWN, "the wall's thickness", '"10 in"')
WALL_HEIGHT = Key("height", DISTANCE, _OWN, "the unsupported height, between floors", '"12 ft"')
TOTAL_HEIGHT = Key("total_height", DISTANCE, _OWN, "the whole wall's height from base to top, hw", '"54 ft"')
UNSUPPORTED_LENGTH = Key(
    "unsupported_length", DISTANCE, _OWN, "between cross walls or pilasters, for the least thickness", '"8 ft"'
)
RESTRAINT = Key(
    "restraint",
    choice("pinned", "fixed", "cantilever"),
    _OWN,
    "out of plane: braced at top and foot, the same with an end that cannot turn, or not braced at the top",
    '"pinned"',
)
BASEMENT = Key("basement", FLAG, _OWN, "an exterior basement wall or a foundation wall", "true")
NONBEARING = Key("nonbearing", FLAG, _OWN, "a reinforced wall that carries little but its own weight", "true")
WALL_AGAINST_SOIL = Key("against_soil", FLAG, _OWN, "a plain wall cast against soil; formed if absent", "true")
OPENINGS = Key(
    "openings",
    several(Reader(_opening, LENGTH)),
    _OWN,
    "stand-alone: doors and windows, placed from the wall's first end and from its foot",
    '[{ start = "4 ft", width = "3 ft", sill = "0 ft", height = "7 ft" }]',
)

VERTICAL = Key(
    "vertical", Reader(_mesh), _BY_SECTION, "a wall's vertical bars; the count is of curtains", '"2 #5 @ 12 in"'
)
HORIZONTAL = Key("horizontal", Reader(_mesh), _BY_SECTION, "its horizontal bars, likewise", '"2 #4 @ 12 in"')
END_BARS = Key("end_bars", BARS, _BY_SECTION, "vertical bars at each end of a wall, instead of the mesh", '"6 #8"')
END_LENGTH = Key("end_length", SIZE, _BY_SECTION, "the length of wall that end_bars are spread over", '"18 in"')
VERTICAL_TIED = Key("vertical_tied", FLAG, _BY_SECTION, "ties hold a wall's vertical bars", "true")
OPENING_BARS = Key("opening_bars", BARS, _ANYWHERE, "added bars along each side of a wall's openings", '"2 #5"')
OPENING_EXTENSION = Key("opening_extension", GAP, _ANYWHERE, "how far those bars run past the corners", '"24 in"')
OPENING_ANCHORED = Key("opening_anchored", FLAG, _ANYWHERE, "hooks or heads develop them at the corners", "true")

PROFILE: Key[tuple[Strip, ...]] = Key("profile", Reader(_from_model_only), (), "a section of varying thickness")
PLACED_BARS: Key[Bars] = Key("placed_bars", Reader(_from_model_only), (), "a wall's vertical steel as modelled")
ADDED_BARS: Key[Bars] = Key("added_bars", Reader(_from_model_only), (), "modelled bars that are no part of a mesh")
WEB: Key[Strip] = Key("web", Reader(_from_model_only), (), "the part between the ends that have more steel")

_FORCES, _MOMENTS = several(ANY_FORCE), several(ANY_MOMENT)
WALL_PU = Key("Pu", _FORCES, _OWN, "factored axial force, compression positive; a list for several cases", '"400 kip"')
WALL_MU = Key("Mu", _MOMENTS, _OWN, "factored moment out of plane, on the whole length", '"40 kip-ft"')
WALL_VU = Key("Vu", _FORCES, _OWN, "factored shear out of plane, on the whole length", '"12 kip"')
MU_IN_PLANE = Key("Mu_in_plane", _MOMENTS, _OWN, "factored moment in the wall's plane", '"4600 kip-ft"')
VU_IN_PLANE = Key("Vu_in_plane", _FORCES, _OWN, "factored shear in the wall's plane", '"120 kip"')
FORCE_KEYS = {
    AXIAL: WALL_PU,
    MOMENT_WIDTH: WALL_MU,
    SHEAR_WIDTH: WALL_VU,
    MOMENT_DEPTH: MU_IN_PLANE,
    SHEAR_DEPTH: VU_IN_PLANE,
}

POINT_LOAD = Key("Bu", POSITIVE_FORCE, _OWN, "each factored concentrated load on top, not counted in Pu", '"30 kip"')
BEARING_AREA = Key(
    "bearing", several(SIZE, 2), _OWN, "its bearing area: along the wall, through the wall", '["8 in", "6 in"]'
)
LOAD_SPACING = Key("load_spacing", DISTANCE, _OWN, "between concentrated loads; one load if absent", '"8 ft"')
LOAD_ECCENTRICITY = Key("load_eccentricity", GAP, _OWN, "from the wall's mid-plane to the load; 0 if absent", '"1 in"')
LOAD_END_DISTANCE = Key(
    "load_end_distance", GAP, _OWN, "from the bearing to the wall's end or an opening; far if absent", '"6 in"'
)
