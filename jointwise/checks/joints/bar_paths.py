"""Which longitudinal bars pass through a joint, and which end in it or just beyond."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from jointwise.checks.calc import Calc
from jointwise.checks.flexure.members import overall, web_bars
from jointwise.checks.joints import geometry
from jointwise.checks.shapes import lacking_beam_steel
from jointwise.model.bars import Bar, Bars
from jointwise.model.facts import Facts
from jointwise.model.joints import BeamEnd, Joint
from jointwise.model.keys import Key
from jointwise.model.units import MM, at_least
from jointwise.model.vocabulary.detailing import BARS_THROUGH
from jointwise.model.vocabulary.sections import BOTTOM, COLUMN_BARS, DEPTH, TOP, WIDTH

_IN_LINE = 0.03  # faces of opposite beams this close in level let the bars pass
_STUB = 4  # depths: a longer member has room to develop the bars that run into it
_SAME_AREA = 0.99


def framing(joint: Joint) -> Iterator[tuple[BeamEnd, int]]:
    """Each beam that has bars in the joint, with the axis nearest to it."""
    for beam in joint.beams:
        if not beam.confines_only:
            yield beam, int(abs(beam.component(1)) > abs(beam.component(0)))


def face_level(joint: Joint, beam: BeamEnd, half: Key[Bars]) -> float:
    """How far out the beam's top or soffit lies, upwards or downwards, from a datum common to the joint's beams."""
    # Beams that are typed, or modelled by centrelines at one level, are taken to be flush at the top.
    flush = len({other.drop for other in joint.beams if not other.confines_only}) == 1
    drop = beam.section[DEPTH] / 2 if flush else beam.drop
    return beam.section[DEPTH] / 2 + (-drop if half is TOP else drop)


def known_web_bars(section: Facts, half: Key[Bars]) -> list[Bar]:
    """None while the steel is unknown; the checks that need it ask for it."""
    return [] if lacking_beam_steel(section) else web_bars(section, half)


def _faces(beam: BeamEnd, other: BeamEnd, across: float) -> bool:
    """Whether the other beam's web lies opposite this place in the beam's section."""
    return at_least(other.section[WIDTH] / 2, abs(across + beam.aside + other.aside))


def receiving_beam(joint: Joint, beam: BeamEnd, half: Key[Bars]) -> BeamEnd | None:
    """The beam opposite, if it is long enough, deep enough at that level, and in line with some of the bars."""
    if beam.section.get(BARS_THROUGH) is False:
        return None
    for other in joint.beams:
        if (
            sum(beam.component(axis) * other.component(axis) for axis in (0, 1)) < -0.96
            and geometry.extends_one_depth(joint, other)
            and face_level(joint, other, half) > face_level(joint, beam, half) - _IN_LINE
            and any(_faces(beam, other, x) for x in [0.0, *(bar.x for bar in known_web_bars(beam.section, half))])
        ):
            return other
    return None


def _left_over(beam: BeamEnd, other: BeamEnd, half: Key[Bars]) -> list[Bar]:
    """The bars that miss the opposite web, or that the opposite section does not have."""
    bars = known_web_bars(beam.section, half)
    if not bars or half not in other.section:
        return [bar for bar in bars if not _faces(beam, other, bar.x)]
    own, opposite = beam.section[half], other.section[half]
    if not (own.counted and opposite.counted):
        fewer = opposite.area < _SAME_AREA * own.area
        return [bar for bar in bars if fewer or not _faces(beam, other, bar.x)]
    places, left = Counter(round(bar.diameter / MM) for bar in opposite.bars), []
    # The outer bars are the ones that run on, in the corners of the hoops.
    for bar in sorted(bars, key=lambda bar: -abs(bar.x)):
        size = round(bar.diameter / MM)
        if places[size] and _faces(beam, other, bar.x):
            places[size] -= 1
        else:
            left.append(bar)
    return left


@dataclass(frozen=True)
class Ending:
    """Bars that stop in the joint, or in a stub beyond it."""

    section: Facts
    group: Key[Bars]
    direction: str
    name: str
    across: float  # the joint's size along the bars
    beyond: float  # the length of a member on the far side
    in_stub: bool = False  # they run on to the end of that member
    axis: int | None = None  # along which a beam's bars run
    aside: float = 0.0  # from the column's centre to the outermost of a beam's bars
    largest: float | None = None  # of these bars, where they are not the whole group


def _beam_endings(joint: Joint, beam: BeamEnd, axis: int, half: Key[Bars]) -> Iterator[Ending]:
    section, across = beam.section, 2 * geometry.to_face(joint, beam)

    def ending(bars: list[Bar], beyond: float, words: str = "", *, in_stub: bool = False) -> Ending:
        name = f"{geometry.beam_name(joint, beam)} beam, {half.name} bars{words}"
        aside = max((abs(bar.x + beam.aside) for bar in bars), default=abs(beam.aside))
        largest = max(bar.diameter for bar in bars) if bars and words else None
        return Ending(section, half, joint.directions[axis], name, across, beyond, in_stub, axis, aside, largest)

    bars, other = known_web_bars(section, half), receiving_beam(joint, beam, half)
    if other is None:
        far_face = axis + 2 * (beam.component(axis) > 0)
        yield ending(bars, max((each.reach - across / 2 for each in joint.on_face(far_face)), default=0.0))
        return
    beyond = other.reach - across / 2
    if left := _left_over(beam, other, half):
        yield ending(left, beyond, " that the opposite beam does not continue")
    if beyond < _STUB * section[DEPTH] and (len(left) < len(bars) or not bars):
        yield ending(bars, beyond, " in the stub beyond", in_stub=True)


def _column_endings(joint: Joint) -> Iterator[Ending]:
    section, across = joint.column.section, geometry.deepest_beam(joint)
    beyond = 0.0
    if joint.below and joint.above:
        beyond = max(joint.above.reach - across / 2, 0.0) if joint.above.storeys == (None, None) else math.inf
    depth = max(overall(section)) if 0 < beyond < math.inf else across
    if beyond < _STUB * depth:
        in_stub = at_least(beyond, depth)
        yield Ending(
            section, COLUMN_BARS, "vertical", "column bars" + " in the stub" * in_stub, across, beyond, in_stub
        )


def endings(calc: Calc, joint: Joint) -> Iterator[Ending]:
    calc.require(geometry.lacking_sizes(joint))
    for beam, axis in framing(joint):
        for half in (TOP, BOTTOM):
            if half not in beam.section or beam.section[half].bars:
                yield from _beam_endings(joint, beam, axis, half)
    # The older editions' joint clauses speak of beam bars only.
    if calc.basis.code == "aci318-19":
        yield from _column_endings(joint)
