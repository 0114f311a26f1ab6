"""How beams, columns and their joints are detailed: what an analysis model does not hold.

`hoops` (in sections.py) are those next to the joints; every other set of hoops is named for where it lies.
"""

from typing import Literal, TypeVar

from jointwise.model.keys import (
    BARS,
    FLAG,
    SPACED_BARS,
    Key,
    Reader,
    Table,
    choice,
    or_word,
    quantity,
    several,
    whole,
)
from jointwise.model.units import LENGTH, LINE_LOAD, STRESS
from jointwise.model.vocabulary.joints import COLUMN_ABOVE, COLUMN_BELOW, JOINTS, PU_ABOVE, PU_BELOW
from jointwise.model.vocabulary.sections import OF_SECTION, OF_SECTION_OR_ALL
from jointwise.model.vocabulary.settings import CONCRETE_STRENGTH, DEFAULTS, GAP, SETTINGS, SIZE

T = TypeVar("T")

FULL: Literal["full"] = "full"
MIDDLE: Literal["middle"] = "middle"
NONE: Literal["none"] = "none"


def _pair(item: Reader[T]) -> Reader[tuple[T, ...]]:
    """Two values, or one that stands for both. A schedule's cell may hold `4, 3` or `4x3`."""

    def read(raw: object) -> tuple[T, ...]:
        values = raw.strip("[] ").replace("x", ",").replace("×", ",").split(",") if isinstance(raw, str) else raw
        values = list(values) if isinstance(values, list | tuple) else [values]
        return several(item, 2).read(values * 2 if len(values) == 1 else values)

    return Reader(read)


SLAB_JOINTS = Table(
    "slab_joint",
    "list",
    "a slab-column joint: stand-alone, found in the model, or at the head of the model's columns that it selects",
    also=(COLUMN_BELOW, COLUMN_ABOVE, PU_BELOW, PU_ABOVE),
)
_OF_ANY_JOINT = (DEFAULTS, JOINTS, SLAB_JOINTS)

# The member's part in the structure

SDC = Key(
    "sdc",
    choice(*"ABCDEF"),
    (SETTINGS,),
    "the seismic design category, which bears on joint ties, short columns, bases, special walls and plain concrete",
    '"B"',
)
SEISMIC = Key("seismic", FLAG, OF_SECTION_OR_ALL, "part of the seismic-force-resisting system; true if absent", "false")
GRAVITY_LOAD = Key(
    "wu",
    quantity(LINE_LOAD, "0 kN/m", "10000 kN/m"),
    OF_SECTION_OR_ALL,
    "a beam's factored gravity load in the seismic combination; from the analysis if absent",
    '"3.2 kip/ft"',
)
PRESTRESS = Key(
    "prestress",
    quantity(STRESS, "0 MPa", "50 MPa"),
    OF_SECTION,
    "a beam's average prestress fpc; not prestressed if absent",
    '"300 psi"',
)
SUPPORTS_WALL = Key(
    "supports_wall",
    FLAG,
    OF_SECTION,
    "a column under a discontinued wall; false if absent, unless the model shows such a wall",
    "true",
)

# Longitudinal bars

BARS_PER_FACE = Key(
    "bars_per_face",
    _pair(whole(2, 100)),
    OF_SECTION,
    "a column's typed bars: [how many across the width, how many along the depth], corners counted in both",
    "[4, 3]",
)
SPAN_TOP = Key("span_top", BARS, OF_SECTION, "a beam's top bars in the middle half, if they are not `top`", '"2 #9"')
SPAN_BOTTOM = Key("span_bottom", BARS, OF_SECTION, "likewise its bottom bars, if they are not `bottom`", '"4 #9"')
BARS_THROUGH = Key(
    "bars_through",
    FLAG,
    OF_SECTION_OR_ALL,
    "a beam's bars run through a joint, where the beam opposite has such bars in line; true if absent",
    "false",
)
BAR_ENDS = Key(
    "bar_ends",
    choice("hooked-in", "hooked-out", "straight", "headed"),
    OF_SECTION_OR_ALL,
    "how bars that stop in a joint end: hooked-in (standard hooks turned into the joint), hooked-out, straight, headed",
    '"hooked-in"',
)
EMBEDMENT = Key(
    "embedment",
    SIZE,
    OF_SECTION,
    "from the joint's face to the end of those bars or the outside of their hooks; to the far hoops if absent",
    '"21 in"',
)
SPLICES = Key(
    "splices",
    choice("none", "lap", "type-1", "type-2", "welded"),
    OF_SECTION_OR_ALL,
    "splices of the longitudinal bars: none, lap, type-1 or type-2 (mechanical), or welded",
    '"lap"',
)
SPLICE_AT = Key(
    "splice_at",
    or_word(GAP, MIDDLE),
    OF_SECTION_OR_ALL,
    'from the nearer joint face to where the splice starts, or "middle" if it is centred between the faces',
    '"middle"',
)
SPLICE_LENGTH = Key("splice_length", SIZE, OF_SECTION_OR_ALL, "the length of a lap", '"48 in"')

# Hoops

COVER = Key(
    "cover",
    quantity(LENGTH, "5 mm", "500 mm"),
    OF_SECTION_OR_ALL,
    "clear cover to the hoops; from edge_distance and the sizes of bar and hoop if absent",
    '"1.5 in"',
)
LEGS = Key(
    "legs",
    _pair(whole(2, 50)),
    OF_SECTION,
    "legs of a set of hoops and crossties: [parallel to the depth, parallel to the width]; else the count in hoops",
    "[4, 4]",
)
HX = Key(
    "hx",
    SIZE,
    OF_SECTION,
    "greatest distance between bars held by a hoop corner or a crosstie; from legs and bars if absent",
    '"7 in"',
)
SPIRAL = Key("spiral", FLAG, OF_SECTION_OR_ALL, "a round column's hoops are a spiral; separate if absent", "true")
SEISMIC_HOOKS = Key(
    "seismic_hooks",
    FLAG,
    OF_SECTION_OR_ALL,
    "hoops are closed, stirrups have seismic hooks, and crossties hold a bar at each end and alternate",
    "true",
)
HOOP_ZONE = Key(
    "hoop_zone",
    or_word(GAP, FULL),
    OF_SECTION_OR_ALL,
    'how far `hoops` run from each supported end (the shorter), or "full" for the whole member',
    '"48 in"',
)
FIRST_HOOP = Key("first_hoop", GAP, OF_SECTION_OR_ALL, "from the joint face to the first hoop", '"2 in"')
SPAN_HOOPS = Key(
    "span_hoops",
    or_word(SPACED_BARS, NONE),
    OF_SECTION,
    'hoops, ties or stirrups between the hoop zones, or "none"; with the legs of `hoops` if no count is given',
    '"2 #4 @ 10 in"',
)
SPLICE_HOOPS = Key("splice_hoops", SPACED_BARS, OF_SECTION, "hoops over a lap, if closer than around it", '"#4 @ 4 in"')
JOINT_HOOPS = Key(
    "joint_hoops",
    or_word(SPACED_BARS, NONE),
    (*OF_SECTION_OR_ALL, JOINTS, SLAB_JOINTS),
    "hoops within the joint at a column's head, or \"none\"; the column's `hoops` if absent",
    '"#4 @ 4 in"',
)
OUTSIDE_HOOPS = Key(
    "outside_hoops",
    or_word(SPACED_BARS, NONE),
    OF_SECTION,
    'hoops through the column round those bars of a beam that pass outside its core, or "none"',
    '"#4 @ 4 in"',
)
COVER_HOOPS = Key(
    "cover_hoops",
    or_word(SPACED_BARS, NONE),
    OF_SECTION,
    'extra ties within 4 in. (100 mm) of the face of a column with thicker cover, or "none"',
    '"#3 @ 12 in"',
)
HOOP_EXTENSIONS = Key(
    "hoop_extensions",
    several(GAP, 2),
    OF_SECTION,
    "a column under a wall: how far its hoops run on [into the footing or wall below, into the wall above]",
    '["12 in", "48 in"]',
)

# Where a column passes through a floor

FLOOR_FC = Key("floor_fc", CONCRETE_STRENGTH, _OF_ANY_JOINT, "f'c of the floor; else that of its beams", '"4 ksi"')
PUDDLE = Key("puddle", GAP, _OF_ANY_JOINT, "how far the column's concrete extends into a weaker floor", '"2 ft"')
FLOOR_DOWELS = Key(
    "floor_dowels", BARS, (JOINTS, SLAB_JOINTS), "developed vertical dowels added through a weaker floor", '"4 #9"'
)
SLAB_SIDES = Key("slab_sides", whole(1, 4), (DEFAULTS, SLAB_JOINTS), "on how many sides the slab holds the column", "4")
TRANSFERS_MOMENT = Key(
    "transfers_moment", FLAG, (DEFAULTS, SLAB_JOINTS), "the slab passes moment to the column; true if absent", "false"
)
