"""Chapters 13 and 14, and what footings use of others."""

from jointwise.checks.register import Chapter, Clause

_FOOTING, _PLAIN = ("footing",), ("footing", "pedestal", "wall")
_FLEXURE, _ONE_WAY, _TWO_WAY = ("footing.flexure",), ("footing.one-way-shear",), ("footing.two-way-shear",)
_COMBINED = ("pedestal.axial-flexure", "wall.axial-flexure")
_SHEAR = (*_ONE_WAY, *_TWO_WAY, "pedestal.shear", "wall.shear")
_BEARING = ("footing.bearing", "pedestal.bearing", "wall.bearing")
_STRENGTH = (*_FLEXURE, *_COMBINED, *_SHEAR, *_BEARING)
_PEDESTAL_STEEL = ("pedestal.steel-ratio",)
_AS_COLUMN = (*_PEDESTAL_STEEL, "pedestal.shear")
_DEVELOPMENT = ("footing.development",)

REINFORCED = Chapter(
    "aci318-19",
    (
        Clause("7.3.3.1", "a strip footing is tension-controlled", ("footing.max-steel",), recalled=True),
        Clause("7.6.1.1", "least steel across a strip footing", ("footing.min-steel",), recalled=True),
        Clause("7.7.2.3", "spacing of the bars across a strip footing", ("footing.spacing",), recalled=True),
        Clause("8.3.3.1", "a spread footing is tension-controlled", ("footing.max-steel",), recalled=True),
        Clause("8.4.4.2", "the share of a column's moment that shear transfers", _TWO_WAY, recalled=True),
        Clause("8.6.1.1", "least steel in a spread footing", ("footing.min-steel",), recalled=True),
        Clause("8.6.1.2", "added steel under a column where the two-way shear stress is high", judged=_FOOTING),
        Clause("8.7.2.2", "spacing of a spread footing's bars", ("footing.spacing",), recalled=True),
        Clause("10.1.1", "a reinforced pedestal has a column's limits of steel and hoops", _AS_COLUMN, recalled=True),
        Clause("10.3.1.2", "less steel in a pedestal that is larger than it need be", _PEDESTAL_STEEL, recalled=True),
        Clause("13.1.1", "mats, combined footings and pile caps: found, and marked for review", ("footing.scope",)),
        Clause("13.2.6.1", "reactions that balance the factored loads", ("footing.overturning",)),
        Clause("13.2.6.2", "no size effect in a shallow foundation", (*_ONE_WAY, *_TWO_WAY)),
        Clause("13.2.6.6", "moment on a section through the whole footing", _FLEXURE),
        Clause("13.2.7", "critical sections of a footing", (*_FLEXURE, *_ONE_WAY, *_TWO_WAY)),
        Clause("13.2.8", "development of a footing's bars", _DEVELOPMENT),
        Clause("13.3.1", "sliding, settlement and the soil's strength, which the soil report governs", judged=_FOOTING),
        Clause("13.3.1.1", "area of the soffit, where an allowable pressure is given", ("footing.soil-pressure",)),
        Clause("13.3.1.2", "least effective depth", ("footing.thickness",), recalled=True),
        Clause("13.3.1.3", "every step of a stepped footing", (*_FLEXURE, *_ONE_WAY, *_TWO_WAY)),
        Clause("13.3.3.3", "the central band of an oblong footing", ("footing.central-band",), recalled=True),
        Clause("18.13", "seismic ties and detailing of foundations in categories C to F", judged=_FOOTING),
        Clause("20.5.1.3.1", "cover of a footing", ("footing.cover",), recalled=True),
        Clause("22.6.4", "the critical perimeter", _TWO_WAY),
        Clause("22.6.5", "two-way shear without shear reinforcement", _TWO_WAY),
        Clause("22.8.3", "bearing", ("footing.bearing", "pedestal.bearing")),
        Clause("24.4.3", "shrinkage steel along a strip", ("footing.min-steel", "footing.spacing"), recalled=True),
        Clause("25.2.1", "clear distance between a footing's bars", ("footing.spacing",), recalled=True),
        Clause("25.4.2", "straight bars in tension", _DEVELOPMENT),
        Clause("25.4.3", "standard hooks; the metric constants are recalled", _DEVELOPMENT, recalled=True),
    ),
)

PLAIN = Chapter(
    "aci318-19",
    (
        Clause("14.1.3", "where plain concrete is allowed", ("pedestal.axial-flexure", "wall.axial-flexure")),
        Clause(
            "14.1.4", "plain concrete in high seismic categories", ("footing.scope", "pedestal.scope", "wall.scope")
        ),
        Clause("14.1.5", "no plain columns or pile caps", ("footing.scope", "pedestal.height")),
        Clause("14.2.2", "a plain member's connections carry no tension, and hold it sideways", judged=_PLAIN),
        Clause("14.3.1", "least thickness of a plain wall", ("wall.thickness",)),
        Clause("14.3.2.1", "least thickness of a plain footing", ("footing.thickness",)),
        Clause("14.3.3.1", "greatest height of a pedestal", ("pedestal.height",)),
        Clause("14.3.4", "contraction and isolation joints in plain concrete", judged=_PLAIN),
        Clause("14.4.2.1", "least eccentricity in a wall", ("wall.axial-flexure",)),
        Clause("14.4.3.2.1", "critical sections for moment", _FLEXURE),
        Clause("14.4.3.3.1", "critical sections for one-way shear", _ONE_WAY),
        Clause("14.4.3.3.2", "nearer sections take the shear of the critical one", _ONE_WAY),
        Clause("14.4.3.4.1", "critical perimeters for two-way shear", _TWO_WAY),
        Clause("14.4.3.4.2", "straight sides for the perimeter", _TWO_WAY),
        Clause("14.5.1.1", "design strength against every combination", _STRENGTH),
        Clause("14.5.1.2", "φ", _STRENGTH),
        Clause("14.5.1.3", "the tensile strength counts", (*_FLEXURE, *_COMBINED)),
        Clause("14.5.1.4", "linear stresses", (*_FLEXURE, *_COMBINED)),
        Clause("14.5.1.5", "lightweight concrete", (*_FLEXURE, *_COMBINED, *_SHEAR)),
        Clause("14.5.1.6", "bars add no strength", _STRENGTH),
        Clause("14.5.1.7", "thickness lost against soil", (*_FLEXURE, *_ONE_WAY, *_TWO_WAY, "wall.axial-flexure")),
        Clause("14.5.1.8", "length of wall under a concentrated load", ("wall.axial-flexure",)),
        Clause("14.5.2.1", "flexural strength", (*_FLEXURE, *_COMBINED)),
        Clause("14.5.3.1", "axial strength, with slenderness", _COMBINED),
        Clause("14.5.4.1", "flexure with axial compression", _COMBINED),
        Clause("14.5.4.2", "walls loaded within the middle third", ("wall.axial-flexure",)),
        Clause("14.5.5.1", "shear strength", _SHEAR),
        Clause("14.5.6.1", "bearing strength", _BEARING),
        Clause("14.6.1", "bars round openings", ("wall.openings",)),
    ),
)
