"""The stand-alone `[[wall]]` entries of a project file."""

from collections.abc import Iterator

from jointwise.model.elements import Identity
from jointwise.model.facts import Facts, Origin, Rank
from jointwise.model.keys import Key
from jointwise.model.units import at_least
from jointwise.model.vocabulary import walls as keys
from jointwise.model.vocabulary.sections import EDGE_DISTANCE
from jointwise.model.walls import Cut, Wall
from jointwise.pipeline.building import Building
from jointwise.pipeline.finders.wall_cuts import bands, force_problems, loaded, unloaded_planes

BRACED = Facts.of({keys.RESTRAINT: "pinned"}, Origin(Rank.FALLBACK, "assumed: braced at top and foot"))
_OF_POINT_LOAD = (keys.BEARING_AREA, keys.LOAD_SPACING, keys.LOAD_ECCENTRICITY, keys.LOAD_END_DISTANCE)


def _typed(facts: Facts, key: Key[float]) -> float | None:
    return facts[key] if key in facts and facts.origin(key).rank > Rank.MODEL else None


def contradictions(facts: Facts) -> Iterator[str]:
    """What cannot be so, in a wall from any source."""
    yield from force_problems(facts)
    length, thickness = facts.get(keys.WALL_LENGTH), facts.get(keys.WALL_THICKNESS)
    if length and not at_least(length, 2 * (facts.get(keys.END_LENGTH) or 0.0)):
        yield "end_length must not exceed half the length"
    if keys.END_LENGTH in facts and keys.END_BARS not in facts:
        yield "end_length is given but end_bars is not; add one or remove the other"
    if thickness and not at_least(thickness / 2, _typed(facts, EDGE_DISTANCE) or 0.0):
        yield "edge_distance must not exceed half the thickness"
    if (whole := _typed(facts, keys.TOTAL_HEIGHT)) and not at_least(whole, facts.get(keys.WALL_HEIGHT) or 0.0):
        yield "total_height must be at least the height"
    if keys.POINT_LOAD not in facts and (idle := [key.name for key in _OF_POINT_LOAD if key in facts]):
        yield f"{', '.join(idle)} is for a concentrated load; add Bu or remove it"
    if length and thickness and (bearing := facts.get(keys.BEARING_AREA)):
        reach = bearing[1] + 2 * (facts.get(keys.LOAD_ECCENTRICITY) or 0.0)
        if not (at_least(length, bearing[0]) and at_least(thickness, reach)):
            yield "the bearing area, at its load_eccentricity, must lie on the wall"
        if not at_least(facts.get(keys.LOAD_SPACING) or bearing[0], bearing[0]):
            yield "load_spacing must be at least the bearing's length"


def _problems(facts: Facts) -> Iterator[str]:
    yield from contradictions(facts)
    if not (openings := facts.get(keys.OPENINGS)):
        return
    length, height = facts.get(keys.WALL_LENGTH), facts.get(keys.WALL_HEIGHT)
    if not (length and height):
        yield "openings need the wall's length and height"
    elif not all(
        at_least(length, one.start + one.width) and at_least(height, one.sill + one.height) for one in openings
    ):
        yield "an opening lies outside the wall"
    elif any(at_least(sum(end - start for start, end in gaps), length) for gaps in bands(openings, length, height)):
        yield "the openings leave no concrete"


def typed_walls(building: Building) -> Iterator[Wall]:
    resolver = building.resolver
    for entry in resolver.standalone(keys.WALLS, keys.WALL_LENGTH):
        facts = resolver.element(keys.WALLS, BRACED, entry.facts)
        problems = list(_problems(facts))
        resolver.problems += [f"{entry.place}: {problem}" for problem in problems]
        if problems:
            continue
        openings = facts.get(keys.OPENINGS) or ()
        sections = list(bands(openings, facts[keys.WALL_LENGTH], facts[keys.WALL_HEIGHT])) if openings else [()]
        cuts = tuple(loaded(Cut(facts, "through openings" * bool(gaps), gaps), facts) for gaps in sections)
        building.notices += unloaded_planes(facts, entry.name)
        yield Wall(identity=Identity(entry.name), facts=facts, cuts=cuts, openings=openings)
