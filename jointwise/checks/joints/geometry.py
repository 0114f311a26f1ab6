"""What a joint's shape earns it: continuity, confinement and effective width."""

import math

from jointwise.checks.calc import Calc, OutOfScope
from jointwise.checks.shapes import column_sides, lacking_size
from jointwise.checks.terms import Term, least
from jointwise.model.facts import Need
from jointwise.model.joints import BeamEnd, Joint
from jointwise.model.units import LENGTH, at_least
from jointwise.model.vocabulary.joints import FACES
from jointwise.model.vocabulary.sections import DEPTH, WIDTH


def lacking_sizes(joint: Joint) -> list[Need]:
    beams = [need for beam in joint.beams for need in beam.section.lacking(WIDTH, DEPTH)]
    return lacking_size(joint.column.section) + beams


def deepest_beam(joint: Joint) -> float:
    return max(beam.section[DEPTH] for beam in joint.beams)


def face_width(joint: Joint, face: int) -> float:
    return column_sides(joint.column.section)[(face + 1) % 2]


def to_face(joint: Joint, beam: BeamEnd) -> float:
    """From the column's centre to where the beam's axis leaves the column."""
    sides = column_sides(joint.column.section)
    return min(sides[axis] / 2 / abs(beam.component(axis)) for axis in (0, 1) if beam.component(axis))


def extends_one_depth(joint: Joint, beam: BeamEnd) -> bool:
    """15.2.7(a), 15.2.8(b) and 21.7.4.1."""
    return at_least(beam.reach - to_face(joint, beam), beam.section[DEPTH])


def column_is_continuous(joint: Joint, axis: int) -> bool:
    """15.2.6: the column runs on for at least its depth, above the joint and below it."""
    depth = column_sides(joint.column.section)[axis]
    return all(
        column is not None and at_least(column.reach - deepest_beam(joint) / 2, depth)
        for column in (joint.below, joint.above)
    )


def beam_is_continuous(joint: Joint, axis: int) -> bool:
    """15.2.7."""
    return all(any(extends_one_depth(joint, beam) for beam in joint.on_face(face)) for face in (axis, axis + 2))


def confining_beams(joint: Joint, axis: int) -> list[BeamEnd]:
    """The two transverse beams that meet 15.2.8(a) and (b) for shear along the axis, or none."""
    found = []
    for face in (axis + 1, axis + 3):
        found += [
            beam
            for beam in joint.on_face(face)
            if at_least(beam.section[WIDTH], 0.75 * face_width(joint, face)) and extends_one_depth(joint, beam)
        ][:1]
    return found if len(found) == 2 else []


def covered_share(joint: Joint, face: int) -> float:
    """21.7.4.1: of the column's width times the deepest beam, what one beam covers."""
    width = face_width(joint, face)

    def covered(beam: BeamEnd) -> float:
        half = beam.section[WIDTH] / 2
        overlap = min(beam.offset + half, width / 2) - max(beam.offset - half, -width / 2)
        return max(overlap, 0.0) * beam.section[DEPTH]

    areas = [covered(beam) for beam in joint.on_face(face) if extends_one_depth(joint, beam)]
    return max(areas, default=0.0) / (width * deepest_beam(joint))


def confined_faces(joint: Joint) -> set[int]:
    return {face for face in range(4) if at_least(covered_share(joint, face), 0.75)}


def wide_beams(joint: Joint) -> list[list[BeamEnd]]:
    """21.7.3.2 and 18.8.3.2: those on each face with three-quarters of its width; none unless every face has one."""
    wide = [
        [beam for beam in joint.on_face(face) if at_least(beam.section[WIDTH], 0.75 * face_width(joint, face))]
        for face in range(4)
    ]
    return wide if all(any(extends_one_depth(joint, beam) for beam in beams) for beams in wide) else []


def counts_as_confining(joint: Joint, beam: BeamEnd) -> bool:
    """Whether the older editions may credit the joint's strength or its hoops for this beam."""
    return beam.face in confined_faces(joint) or any(beam in beams for beams in wide_beams(joint))


def beams_along(joint: Joint, axis: int) -> list[BeamEnd]:
    """The beams that frame in along the axis; where only skew beams load it, those."""
    loading = joint.loading(axis)
    return [beam for beam in loading if beam.face is None or beam.face % 2 == axis] or loading


def effective_width(calc: Calc, joint: Joint, axis: int, depth: Term, column_width: Term, clause: str) -> Term:
    """15.4.2.4 and 21.7.4.1. The beam that allows the least sets it."""
    limits = [column_width]
    for mark, beam in enumerate(beams_along(joint, axis), start=1):
        width = calc.given(f"b{mark}", beam.section, WIDTH, "beam width")
        if at_least(width.value, column_width.value) and abs(beam.offset) < column_width.value / 2:
            continue
        limits.append(width + depth)
        if beam.offset:
            offset = calc.input(f"e{mark}", abs(beam.offset), LENGTH, "column centre to beam axis", "geometry")
            limits.append(column_width - 2 * offset)
    effective = calc.step("bj", least(*limits), LENGTH, "effective joint width", clause)
    if effective.value <= 0:
        raise OutOfScope("a beam's axis passes outside the column, so the joint has no effective width")
    return effective


def beam_name(joint: Joint, beam: BeamEnd) -> str:
    """Its side of the joint: `east` where the faces have such names, else `+X`."""
    face = round(beam.angle / (math.pi / 2)) % 4
    if joint.directions[0] == "east-west":
        return list(FACES)[face]
    return "+-"[(face >= 2) != (joint.senses[face % 2] < 0)] + joint.directions[face % 2]
