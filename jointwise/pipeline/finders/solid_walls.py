"""The walls of a physical model: their size, openings and bars, and what holds them."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import median_low

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from jointwise.model.facts import NO_FACTS, Facts
from jointwise.model.geometry import UP, Vector, between, cross, moved, unit
from jointwise.model.notices import Notice
from jointwise.model.solids import CONTACT, Solid, SolidIndex
from jointwise.model.structure import Section
from jointwise.model.vocabulary import walls as keys
from jointwise.model.vocabulary.ifc import CONTACT_TOLERANCE
from jointwise.model.walls import Gaps, Opening, Stretch, between_gaps, is_window_sized
from jointwise.pipeline.building import Building
from jointwise.pipeline.finders.wall_bars import ALONG, UPWARDS, WallBars
from jointwise.pipeline.finders.wall_cuts import bands, gaps_at
from jointwise.pipeline.finders.wall_drafts import Draft, DraftCut

_FLOORS = ("slab", "beam", "steel beam")
_FOUNDATIONS = ("footing", "ground beam", "pile")
_TOUCHING = 0.002
_SLIVER = 0.01
_FLOOR_DEPTH = 1.0  # a shallower notch in the top is for a beam or a slab
_STATIONS = 7


def solid_walls(building: Building) -> Iterator[Draft]:
    solids = building.model.parts_of(Solid)
    walls = [solid for solid in solids if solid.role == "wall"]
    if not walls:
        return
    index = SolidIndex(solids)
    gap = building.project.settings.get(CONTACT_TOLERANCE) or CONTACT
    lowest = min(solid.bottom for solid in solids if solid.role not in _FOUNDATIONS)
    for solid in walls:
        name = solid.source.name or solid.source.tag
        if solid.bars_in_doubt:
            building.notices.append(Notice("warning", "Some bars of a wall were not read, so none is used", (name,)))
        try:
            yield _draft(solid, index, gap, lowest)
        except (ValueError, ZeroDivisionError, shapely.errors.ShapelyError):
            building.notices.append(Notice("unread", "Walls whose shape could not be measured", (name,)))


def _tidy(length: float) -> float:
    return round(length, 5) + 0.0


def _draft(solid: Solid, index: SolidIndex, gap: float, lowest: float) -> Draft:
    box = solid.box
    along = unit((box.end[0] - box.start[0], box.end[1] - box.start[1], 0.0))
    length, height = _tidy(math.dist(box.start[:2], box.end[:2])), _tidy(solid.top - solid.bottom)
    foot = (*between(box.start, box.end)[:2], solid.bottom)
    face = solid.silhouette(moved(foot, along, -length / 2), along, UP)
    openings, rectangular = _openings(face, length, height)
    thickness, thinnest = _thickness(solid, face, foot, along, length)
    oddities = {
        "it is not flat and of one thickness, and is checked as if it were": thinnest < 0.98 * box.width,
        "its top, foot or ends slope or step, and it is checked as a rectangle": not rectangular,
    }
    # Of a wall in layers, the reader gives the concrete's thickness but not where it lies, so its bars have no place.
    layered = (solid.facts.get(keys.WALL_THICKNESS) or thickness) < thickness - _TOUCHING
    size = solid.facts.merged(Facts.of({keys.WALL_LENGTH: length, keys.WALL_THICKNESS: None if layered else thickness}))
    bars = None
    if solid.bars and not (solid.bars_in_doubt or layered):
        axes = np.array([cross(along, UP), along, UP])
        bars = WallBars(solid.bars, np.array(foot), axes, (thickness, length, height))
    sections = bands(openings, length, height)
    if not (thickness and all(between_gaps(gaps, length, _SLIVER) for gaps in sections)):
        raise ValueError("no concrete is left")
    steel = _steel(bars, sections, openings, length) if bars else {}
    cuts = tuple(
        DraftCut(Section(solid.name, size.merged(steel.get(gaps, NO_FACTS))), "through openings" * bool(gaps), gaps)
        for gaps in sections
    )

    under, near = index.under(solid, gap), index.near(solid.plan, solid.bottom, solid.top, gap)
    on_ground = any(other.role in _FOUNDATIONS or other.form == "baseslab" for other in under)
    on_ground = on_ground or (not under and solid.bottom < lowest + _FLOOR_DEPTH)
    floors = [other for other in near if other.role in _FLOORS]
    held = (
        on_ground or any(floor.bottom < solid.bottom + gap + _TOUCHING for floor in floors),
        any(floor.top > solid.top - _FLOOR_DEPTH and floor.bottom > solid.bottom for floor in floors),
    )
    return Draft(
        (moved(foot, along, -length / 2), moved(foot, along, length / 2)),
        solid.top,
        cuts,
        (solid.source,),
        held,
        on_ground,
        _unsupported(solid, floors, gap),
        openings=openings,
        oddities=tuple(text for text, holds in oddities.items() if holds),
        solid=solid,
    )


def _unsupported(solid: Solid, floors: Sequence[Solid], gap: float) -> float:
    """The tallest stretch between the slabs that run along most of the wall."""
    reach = solid.plan.buffer(gap + _TOUCHING, join_style="mitre")
    length = math.dist(solid.box.start, solid.box.end)
    levels = {solid.bottom, solid.top}
    for floor in floors:
        if floor.role == "slab" and solid.bottom < floor.top < solid.top and floor.top - floor.bottom < _FLOOR_DEPTH:
            west, south, east, north = floor.plan.intersection(reach).bounds
            levels |= {floor.top} if math.hypot(east - west, north - south) > length / 2 else set()
    return _tidy(max(high - low for low, high in pairwise(sorted(levels))))


def _openings(face: BaseGeometry, length: float, height: float) -> tuple[tuple[Opening, ...], bool]:
    """What the wall's face lacks of a rectangle, and whether all of that is openings or pockets in the top."""
    lacking = shapely.box(0, 0, length, height).difference(face)
    lacking = lacking.buffer(-_TOUCHING, join_style="mitre").buffer(_TOUCHING, join_style="mitre")
    openings, rectangular = [], True
    for piece in shapely.get_parts(lacking):
        if piece.is_empty:
            continue
        start, sill, end, head = piece.bounds
        at_top, at_foot = head > height - 3 * _TOUCHING, sill < 3 * _TOUCHING
        at_end = start < 3 * _TOUCHING or end > length - 3 * _TOUCHING
        square = piece.area > 0.95 * (end - start) * (head - sill)
        if at_top and head - sill <= min(_FLOOR_DEPTH, height / 3):
            continue
        if (at_end or at_top) and (not square or end - start > length / 2 or (at_end and (at_top or at_foot))):
            rectangular = False
            # Concrete that is missing from an end still weakens the section.
            if not (at_end and end - start < length / 2):
                continue
        openings.append(Opening(_tidy(start), _tidy(end - start), _tidy(max(sill, 0.0)), _tidy(head - sill)))
    return tuple(sorted(openings, key=lambda opening: (opening.start, opening.sill))), rectangular


def _thickness(solid: Solid, face: BaseGeometry, foot: Vector, along: Vector, length: float) -> tuple[float, float]:
    """The usual thickness at the height where that is least, and the least of all, as at a recess.

    Both are taken away from the ends, which may be mitred, and from the top, which may be rebated for a slab.
    """
    across, width, height = cross(along, UP), solid.box.width, solid.top - solid.bottom
    if solid.plan.area > 0.999 * width * length and len(solid.points) == 36:
        lower, upper = (solid.outline(solid.bottom + height * share).area for share in (0.05, 0.95))
        if min(lower, upper) > 0.999 * width * length:
            return _tidy(width), width
    reach = max(length / 2 - 1.5 * min(width, 0.6), length / 8)
    levels = []
    for rise in (0.05 * height, 0.3 * height, 0.55 * height, max(0.8 * height, height - _FLOOR_DEPTH / 2)):
        section, chords = solid.cut((foot[0], foot[1], foot[2] + rise), along, across), []
        for place in np.linspace(-reach, reach, _STATIONS).tolist():
            if face.contains(shapely.Point(place + length / 2, rise)):
                chord = section.intersection(shapely.LineString([(place, -width), (place, width)]))
                chords.append(max(part.length for part in shapely.get_parts(chord)))
        levels += [chords] if chords else []
    return _tidy(min(map(median_low, levels))), min(map(min, levels))


def _steel(
    bars: WallBars, sections: dict[Gaps, list[Stretch]], openings: Sequence[Opening], length: float
) -> dict[Gaps, Facts]:
    vertical = {gaps: bars.vertical(heights, between_gaps(gaps, length, _SLIVER)) for gaps, heights in sections.items()}
    windows = list(filter(is_window_sized, openings))
    full_height = [Opening(each.start, each.width, 0.0, 1.0) for each in windows]
    horizontal = bars.horizontal(between_gaps(gaps_at(full_height, length, 0.5), length, _SLIVER))
    meshes = {ALONG: horizontal, UPWARDS: next(filter(None, (v.get(keys.VERTICAL) for v in vertical.values())), None)}
    shared = bars.strength().merged(Facts.of({keys.HORIZONTAL: horizontal}), bars.trimming(windows, meshes))
    return {gaps: shared.merged(facts) for gaps, facts in vertical.items()}
