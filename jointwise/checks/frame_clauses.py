"""The clauses for joints, beams and columns, and how each is covered."""

from jointwise.checks.register import Chapter, Clause

_JOINT, _BEAM, _COLUMN = ("joint",), ("beam",), ("column",)
_FRAME = (*_JOINT, *_BEAM, *_COLUMN)


def _by(number: str, topic: str, *checks: str) -> Clause:
    return Clause(number, topic, checks)


def _recalled(number: str, topic: str, *checks: str) -> Clause:
    return Clause(number, topic, checks, recalled=True)


def _judged(number: str, topic: str, kinds: tuple[str, ...]) -> Clause:
    return Clause(number, topic, judged=kinds)


CHAPTER_15 = Chapter(
    "aci318-19",
    (
        _by("15.1.1", "cast-in-place joints of beams or slabs with columns", "joint.scope"),
        _by("15.2.1", "a beam-column joint needs both detailing and strength", "joint.ties", "joint.shear"),
        _by("15.2.2", "column load passes the floor", "joint.floor-concrete", "slab-joint.floor-concrete"),
        _by("15.2.3", "moment transfer causes joint shear", "joint.shear"),
        _by("15.2.4", "opening and closing of a knee", "joint.knee"),
        _by("15.2.5", "a beam over twice as deep as the column", "joint.deep-beam"),
        _by("15.2.6", "when a column stub gives continuity", "joint.shear"),
        _by("15.2.7", "when a beam stub gives continuity", "joint.shear", "joint.extensions"),
        _by("15.2.8", "when transverse beams confine a joint", "joint.shear", "joint.transverse-beams"),
        _by("15.2.9", "moment between a slab and a column", "slab-joint.moment-transfer"),
        _by("15.3.1.1", "joints exempt from ties", "joint.ties"),
        _by("15.3.1.2", "ties, spirals or hoops in a joint", "joint.ties"),
        _by("15.3.1.3", "two layers within the shallowest beam", "joint.ties"),
        _recalled("15.3.1.4", "spacing of ties in a joint", "joint.ties"),
        _by("15.3.2.1", "column ties through a slab", "slab-joint.ties"),
        _by("15.3.3.1", "development of bars that end in a joint or a stub", "joint.anchorage"),
        _by("15.3.3.2", "direction of hooks", "joint.hook-direction"),
        _by("15.4.1.1", "the forces that give joint shear", "joint.shear"),
        _by("15.4.2.1", "design strength against joint shear", "joint.shear"),
        _by("15.4.2.2", "φ for joint shear", "joint.shear"),
        _by("15.4.2.3", "nominal joint strength", "joint.shear"),
        _by("15.4.2.4", "effective joint area", "joint.shear"),
        _by("15.5.1", "a floor of weaker concrete", "joint.floor-concrete", "slab-joint.floor-concrete"),
    ),
)

ANY_FRAME = Chapter(
    "aci318-19",
    (
        _judged("6.2.5", "slenderness: the forces given must include second-order effects", _COLUMN),
        _judged("6.3.2", "the effective flange, which is taken as given", _BEAM),
        _judged("9.3.1", "least depth and deflection", _BEAM),
        _recalled("9.3.3.1", "a beam must be tension-controlled", "beam.steel"),
        _by("9.5.2", "moment strength of a beam", "beam.flexure"),
        _by("9.5.3", "shear strength of a beam", "beam.shear"),
        _recalled("9.5.4.1", "torsion that may be neglected", "beam.torsion"),
        _by("9.6.1", "least flexural steel", "beam.steel"),
        _by("9.6.3", "least stirrups", "beam.shear"),
        _judged("9.7.2", "bar spacing, crack control and skin steel", _BEAM),
        _judged("9.7.3", "where bars are cut off, and their development there", _BEAM),
        _recalled("9.7.6.2.2", "stirrup spacing, along the beam and across its web", "beam.shear"),
        _judged("9.7.6.4", "support of compression bars outside the hoop zones", _BEAM),
        _judged("9.7.7", "structural integrity steel", _BEAM),
        _recalled("9.9", "deep beams", "beam.scope"),
        _by("10.5.2", "axial force and moment in a column", "column.axial-flexure"),
        _by("10.5.3", "shear strength of a column", "column.shear"),
        _judged("10.5.4", "torsion in a column", _COLUMN),
        _recalled("10.6.1.1", "least and greatest column steel", "column.steel-ratio", "pedestal.steel-ratio"),
        _recalled("10.6.2", "least shear reinforcement in a column", "column.shear", "pedestal.shear"),
        _recalled("10.7.3.1", "least number of column bars", "column.steel-ratio"),
        _judged("10.7.4", "offset bent bars", _COLUMN),
        _judged("10.7.5", "splices of columns outside a special frame", _COLUMN),
        _by("10.7.6", "ties and spirals of a column", "column.ties", "column.shear"),
        _judged("15.2.6(b), 15.2.7(b)", "steel runs on through a stub that gives continuity", _JOINT),
        _judged("20.5.1", "cover for the exposure", (*_BEAM, *_COLUMN)),
        _by("21.2.2", "φ from the net tensile strain", "beam.flexure", "column.axial-flexure"),
        _by("22.2", "strain compatibility and the stress block", "beam.flexure", "column.axial-flexure"),
        _by("22.4", "axial strength, with or without bending", "column.axial-flexure"),
        _recalled("22.5", "one-way shear", "beam.shear", "column.shear"),
        _judged("25.2", "clear spacing of bars", (*_BEAM, *_COLUMN)),
        _recalled("25.5.2", "length of a tension lap in a special frame", "beam.splices", "column.splices"),
        _by("25.7.2", "ties", "column.ties", "joint.ties", "slab-joint.ties"),
        _recalled("25.7.3", "spirals", "column.ties", "joint.ties", "slab-joint.ties"),
    ),
    follows_code=True,
)

ORDINARY = Chapter(
    "aci318-19",
    (
        _judged("18.3.2", "continuous top and bottom bars in the beams of an ordinary frame", _BEAM),
        _recalled("18.3.3", "shear in a short column of an ordinary frame", "column.shear"),
        _by("18.3.4", "joints of an ordinary frame", "joint.shear"),
    ),
    follows_code=True,
    frames=("ordinary",),
)

INTERMEDIATE = Chapter(
    "aci318-19",
    (
        _recalled("18.4.2.1", "continuous top and bottom bars in the beams of an intermediate frame", "beam.steel"),
        _judged("18.4.2.1, in part", "anchorage of those bottom bars at a support that is not a joint", _BEAM),
        _recalled("18.4.2.2", "ratios of sagging to hogging strength in an intermediate frame", "beam.moment-ratios"),
        _recalled("18.4.2.3", "beam shear at Mn", "beam.shear"),
        _recalled("18.4.2.4", "hoops at a beam's ends", "beam.hoop-zone", "beam.hoop-spacing", "beam.hoop-form"),
        _recalled("18.4.2.5", "stirrups between the hoop zones", "beam.hoop-spacing"),
        _judged("18.4.2.6", "ties as in a column, where a beam's compression exceeds Ag f'c / 10", _BEAM),
        _recalled("18.4.3.1", "column shear at Mn", "column.shear"),
        _recalled("18.4.3.2", "a column has a spiral or hoops", "column.ties", "column.hoop-form"),
        _recalled("18.4.3.3", "the length lo, and the spacing within it", "column.hoop-zone", "column.hoop-spacing"),
        _recalled("18.4.3.4", "a column's first hoop", "column.hoop-zone"),
        _recalled("18.4.3.5", "ties beyond lo", "column.span-hoops"),
        _recalled("18.4.3.6", "a column under a discontinued wall", "column.under-wall"),
        _by("18.4.4.1", "joint ties as in chapter 15", "joint.ties"),
        _by("18.4.4.2", "a beam over twice as deep as the column", "joint.deep-beam"),
        _recalled("18.4.4.3", "bars that end in a joint", "joint.anchorage"),
        _by("18.4.4.4", "spacing of joint hoops", "joint.hoop-spacing"),
        _judged("18.4.4.5", "headed top bars where no column stands above", _JOINT),
        _by("18.4.4.6", "slab-column joints", "slab-joint.ties"),
        _by("18.4.4.7", "joint shear at Mn", "joint.shear"),
        _judged("18.4.5", "two-way slabs without beams", ("slab-joint",)),
    ),
    follows_code=True,
    frames=("intermediate",),
)

# (ACI 318-19, ACI 318-08 and ACI 349-13, topic, checks). A mark after a number: its constants are recalled.
_SPECIAL: tuple[tuple[str, str, str, tuple[str, ...]], ...] = (
    ("18.2.2", "21.1.2", "the analysis includes the earthquake", ("beam.lateral-load", "column.lateral-load")),
    ("18.2.5*", "21.1.4*", "limits on the concrete's strength", ("beam.scope", "column.scope", "joint.scope")),
    ("18.2.6*", "21.1.5*", "grades of steel", ("beam.scope", "column.scope", "joint.scope")),
    ("18.2.7*", "21.1.6*", "where mechanical splices may lie", ("beam.splices", "column.splices")),
    ("18.2.8*", "21.1.7*", "where welded splices may lie", ("beam.splices", "column.splices")),
    ("18.6.1", "21.5.1", "which beams the rules cover", ()),
    ("18.6.4.7*", "21.5.1.1*", "compression in a beam", ("beam.axial-force",)),
    ("18.6.2.1", "21.5.1.2*", "clear span of a beam", ("beam.geometry",)),
    ("", "21.5.1.3*", "least width of a beam", ("beam.geometry",)),
    ("", "21.5.1.4*", "width of a beam beyond its column", ("beam.geometry",)),
    ("18.6.3.1", "21.5.2.1", "least and greatest steel; two continuous bars", ("beam.steel",)),
    ("18.6.3.2", "21.5.2.2", "ratios of sagging and hogging strength", ("beam.moment-ratios",)),
    ("18.6.3.3", "21.5.2.3", "laps in a beam", ("beam.splices",)),
    ("18.6.3.4", "21.5.2.4", "mechanical and welded splices in a beam", ("beam.splices",)),
    ("18.6.3.5", "21.5.2.5", "prestress in a beam", ("beam.prestress",)),
    ("18.6.4.1", "21.5.3.1", "where a beam has hoops", ("beam.hoop-zone", "beam.shear")),
    ("18.6.4.4", "21.5.3.2", "first hoop and spacing", ("beam.hoop-zone", "beam.hoop-spacing")),
    ("18.6.4.2", "21.5.3.3", "lateral support of a beam's bars", ("beam.bar-support",)),
    ("18.6.4.6", "21.5.3.4", "stirrups between the hoop zones", ("beam.hoop-spacing", "beam.hoop-form")),
    ("18.6.4.5", "21.5.3.5", "shear steel in the zones is hoops", ("beam.hoop-form",)),
    ("18.6.4.3", "21.5.3.6", "hoops made of two pieces", ("beam.hoop-form",)),
    ("18.6.5.1", "21.5.4.1", "beam shear from Mpr and gravity", ("beam.shear",)),
    ("18.6.5.2", "21.5.4.2", "when a beam's concrete carries no shear", ("beam.shear",)),
    ("18.7.1", "21.6.1", "which columns the rules cover", ()),
    ("18.7.2.1", "21.6.1.1", "least size of a column", ("column.geometry",)),
    ("", "21.6.1.2", "ratio of a column's sides", ("column.geometry",)),
    ("18.7.3.1", "21.6.2.1", "which columns must be stronger than the beams", ("joint.strong-column",)),
    ("18.7.3.2", "21.6.2.2", "the six-fifths rule", ("joint.strong-column",)),
    ("18.7.4.1", "21.6.3.1", "least and greatest column steel", ("column.steel-ratio",)),
    ("18.7.4.2*", "", "six bars within circular hoops", ("column.steel-ratio",)),
    ("18.7.4.4", "21.6.3.2", "splices in a column", ("column.splices",)),
    ("18.7.5.1", "21.6.4.1", "the length lo", ("column.hoop-zone",)),
    ("18.7.5.2", "21.6.4.2", "form of the hoops, and hx", ("column.hoop-form", "column.hoop-spacing", "column.ties")),
    ("18.7.5.3", "21.6.4.3", "spacing within lo", ("column.hoop-spacing",)),
    ("18.7.5.4*", "21.6.4.4*", "amount of hoops or spiral", ("column.confinement",)),
    ("18.7.5.5", "21.6.4.5", "hoops beyond lo", ("column.span-hoops", "column.ties")),
    ("18.7.5.6", "21.6.4.6", "a column under a discontinued wall", ("column.under-wall",)),
    ("18.7.5.7", "21.6.4.7", "ties in thick cover", ("column.cover",)),
    ("18.7.6.1", "21.6.5.1", "column shear from Mpr", ("column.shear",)),
    ("18.7.6.2", "21.6.5.2", "when a column's concrete carries no shear", ("column.shear",)),
    ("18.8.1", "21.7.1", "which joints the rules cover", ("joint.scope",)),
    ("18.8.2.1", "21.7.2.1", "beam bars at 1.25 fy", ("joint.shear",)),
    ("18.8.2.2", "21.7.2.2", "bars that end in a joint", ("joint.anchorage",)),
    ("18.8.2.3", "21.7.2.3", "joint depth", ("joint.depth",)),
    (
        "18.8.3.1",
        "21.7.3.1",
        "hoops in a joint",
        ("joint.confinement", "joint.floor-hoops", "joint.hoop-spacing", "joint.hoop-form"),
    ),
    ("18.8.3.2", "21.7.3.2", "relief for beams on four sides", ("joint.confinement", "joint.hoop-spacing")),
    ("18.8.3.3", "21.7.3.3", "beam bars outside the core", ("joint.outside-bars",)),
    ("18.8.4", "21.7.4.1", "joint shear strength", ("joint.shear",)),
    ("", "21.7.4.1, extensions", "steel of an extension that confines", ("joint.extensions", "beam.hoop-spacing")),
    ("18.8.5", "21.7.5*", "development in a joint", ("joint.anchorage", "joint.hook-direction")),
)
_SPECIAL_JUDGED = (
    ("18.2.7.1, 18.2.8.1", "21.1.6.1, 21.1.7.1", "the strength of couplers and welds", (*_BEAM, *_COLUMN)),
    ("18.6.4.1(b)", "21.5.3.1(b)", "hoops where a beam may yield for another cause than sway", _BEAM),
    ("18.7.4.3", "", "development of column bars within the clear height", _COLUMN),
    ("18.7.5.1, in part", "21.6.4.1, in part", "hoops where a column may yield away from its ends", _COLUMN),
    (
        "18.7.5.6, in part",
        "21.6.4.6, in part",
        "which columns carry a discontinued wall: mark them with supports_wall",
        _COLUMN,
    ),
    ("18.8.5.5", "21.7.5.4", "longer development of epoxy-coated bars", _JOINT),
    ("18.10.7", "21.9.7", "beams that couple walls", _BEAM),
    ("18.14", "21.13", "members outside the seismic system, under the design displacement", (*_FRAME, "slab-joint")),
)

_OLDER_STRENGTH = (
    _judged("7.6, 7.7", "clear spacing of bars, and cover for the exposure", (*_BEAM, *_COLUMN)),
    _recalled("7.10", "ties and spirals", "column.ties"),
    _judged("7.13", "structural integrity steel", _BEAM),
    _judged("8.12", "the effective flange, which is taken as given", _BEAM),
    _recalled("9.3", "strength reduction factors", "beam.flexure", "beam.shear", "column.axial-flexure"),
    _judged("9.5", "deflection", _BEAM),
    _by("10.2", "strain compatibility and the stress block", "beam.flexure", "column.axial-flexure"),
    _by("10.3", "axial force with bending; least net tensile strain", "column.axial-flexure", "beam.steel"),
    _by("10.5", "least flexural steel", "beam.steel"),
    _judged("10.6", "crack control and skin steel", _BEAM),
    _recalled("10.7", "deep beams", "beam.scope"),
    _recalled("10.9", "limits on column steel", "column.steel-ratio", "column.ties"),
    _judged("10.10", "slenderness: the forces given must include second-order effects", _COLUMN),
    _recalled("11.1", "one-way shear, with 11.2 and 11.4", "beam.shear", "column.shear"),
    _recalled("11.5.1", "torsion that may be neglected in a beam", "beam.torsion"),
    _judged("11.5", "torsion in a column", _COLUMN),
    _judged("11.10", "ties in joints outside the seismic system", _JOINT),
    _recalled("12.1", "development of bars that end in a joint outside the seismic system", "joint.anchorage"),
    _recalled("12.5", "length of a hook in such a joint", "joint.anchorage"),
    _judged("12.10", "where bars are cut off, and their development there", _BEAM),
    _recalled("12.15", "length of a tension lap", "beam.splices", "column.splices"),
    _judged("12.17", "splices of columns outside the seismic system", _COLUMN),
)


def _special(code: str) -> Chapter:
    """ACI 318-08 was not at hand: its values are those of ACI 349-13, which follows it, or are recalled."""
    column = int(code != "aci318-19")
    checked = [
        Clause(
            number.rstrip("*"), topic, checks, recalled=number.endswith("*") or (code == "aci318-08" and bool(checks))
        )
        for *numbers, topic, checks in _SPECIAL
        if (number := numbers[column])
    ]
    judged = [_judged(numbers[column], topic, kinds) for *numbers, topic, kinds in _SPECIAL_JUDGED if numbers[column]]
    others = _OLDER_STRENGTH if column else ()
    return Chapter(code, (*checked, *judged, *others), follows_code=True, frames=("special",))


SPECIAL_318_19, SPECIAL_318_08, SPECIAL_349_13 = map(_special, ("aci318-19", "aci318-08", "aci349-13"))
