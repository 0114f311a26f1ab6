"""The stand-alone `[[joint]]` entries of a project file."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from jointwise.checks.shapes import column_sides, lacking_size
from jointwise.model.elements import Identity
from jointwise.model.facts import Facts
from jointwise.model.forces import AXIAL, MOMENT_DEPTH, NO_LOADS, Forces, Loads
from jointwise.model.joints import BeamEnd, ColumnEnd, Joint
from jointwise.model.keys import Key
from jointwise.model.project import Entry
from jointwise.model.vocabulary import joints as keys
from jointwise.pipeline.resolver import Resolver

STANDALONE_KEYS: tuple[Key[Any], ...] = (
    keys.COLUMN_BELOW,
    keys.COLUMN_ABOVE,
    keys.BEAMS,
    keys.OFFSETS,
    keys.EXTENSIONS,
    keys.BEAM_MOMENTS,
)
_FACE_NAMES = list(keys.FACES)


def typed_loads(values: Sequence[float] | None, component: int) -> Loads:
    """Typed values of one component; the others are NaN, so that nothing can take them for zero."""
    if not values:
        return NO_LOADS
    rows = np.full((len(values), 6), np.nan)
    rows[:, component] = values
    steps = tuple(range(1, len(values) + 1)) if len(values) > 1 else (0,)
    return Loads(Forces(("given",) * len(values), steps, rows, envelope=True))


def typed_joints(resolver: Resolver) -> Iterator[Joint]:
    for entry in resolver.standalone(keys.JOINTS, keys.COLUMN_BELOW):
        problems = list(_problems(entry.facts))
        resolver.problems += [f"{entry.place}: {problem}" for problem in problems]
        if not problems:
            yield _joint(entry, resolver)


def _problems(facts: Facts) -> Iterator[str]:
    beams = dict(facts.get(keys.BEAMS) or ())
    if keys.COLUMN_BELOW not in facts or not beams:
        yield "a stand-alone joint needs column_below and beams"
    for key in (keys.OFFSETS, keys.BEAM_MOMENTS):
        for face, _ in facts.get(key) or ():
            if face not in beams:
                yield f"{key.name} names the {face} face, which has no beam"
    for face, _ in facts.get(keys.EXTENSIONS) or ():
        if face in beams or _opposite(face) not in beams:
            yield f"an extension on the {face} face needs a beam on the {_opposite(face)} face and none on its own"
    for needs_column in (keys.STOREY_ABOVE, keys.PU_ABOVE):
        if needs_column in facts and keys.COLUMN_ABOVE not in facts:
            yield f"{needs_column.name} is given but column_above is not; add one or remove the other"
    if keys.TRANSVERSE_BEAMS in facts:
        yield "transverse_beams is for joints of 2D models; put them in beams"


def _opposite(face: str) -> str:
    return _FACE_NAMES[(keys.FACES[face] + 2) % 4]


def _joint(entry: Entry, resolver: Resolver) -> Joint:
    facts = entry.facts

    def column(name: Key[str], storey: Key[float], axial: Key[tuple[float, ...]]) -> ColumnEnd | None:
        if name not in facts:
            return None
        section, height = resolver.named_section(facts[name], entry.place), facts.get(storey)
        storeys = (height or math.nan, height or math.nan)
        return ColumnEnd(section, storeys, height or math.inf, loads=typed_loads(facts.get(axial), AXIAL))

    below = column(keys.COLUMN_BELOW, keys.STOREY_BELOW, keys.PU_BELOW)
    assert below is not None
    names, offsets = dict(facts[keys.BEAMS]), dict(facts.get(keys.OFFSETS) or ())
    moments = dict(facts.get(keys.BEAM_MOMENTS) or ())
    sections = {face: resolver.named_section(name, entry.place) for face, name in names.items()}
    beams = [
        BeamEnd(
            section,
            keys.FACES[face] * math.pi / 2,
            offsets.get(face, 0.0),
            loads=typed_loads(moments.get(face), MOMENT_DEPTH),
        )
        for face, section in sections.items()
    ]
    for face, length in facts.get(keys.EXTENSIONS) or ():
        side = column_sides(below.section)[keys.FACES[face] % 2] if not lacking_size(below.section) else 0.0
        source = _opposite(face)
        angle = keys.FACES[face] * math.pi / 2
        beams.append(BeamEnd(sections[source], angle, offsets.get(source, 0.0), side / 2 + length, confines_only=True))
    beams = [replace(beam, aside=beam.offset if beam.face in (0, 3) else -beam.offset + 0.0) for beam in beams]
    used = [facts[keys.COLUMN_BELOW], facts.get(keys.COLUMN_ABOVE), *names.values()]
    return Joint(
        identity=Identity(entry.name, sections=tuple(dict.fromkeys(filter(None, used)))),
        facts=resolver.element(keys.JOINTS, facts),
        below=below,
        above=column(keys.COLUMN_ABOVE, keys.STOREY_ABOVE, keys.PU_ABOVE),
        beams=tuple(sorted(beams, key=lambda beam: beam.angle)),
        directions=("east-west", "north-south"),
    )
