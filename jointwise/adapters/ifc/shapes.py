"""Recognises a cross-section as a rectangle, a circle, a T or an L."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from jointwise.model.bars import Bar
from jointwise.model.facts import Facts
from jointwise.model.sections import beam_facts, column_facts
from jointwise.model.structure import Role
from jointwise.model.vocabulary.sections import FLANGE_THICKNESS, FLANGE_WIDTH, IRREGULAR

_FULL = 0.96  # of the area: chamfers and sleeves take less than the rest
_DUCTED = 0.8


def tidy(length: float) -> float:
    """To the micrometre: exported coordinates carry noise, and equal sections must compare equal."""
    return round(float(length), 6) + 0.0


@dataclass(frozen=True)
class Shape:
    """`x` and `y` place the centre of the web in the axes of the cut."""

    width: float
    depth: float
    x: float = 0.0
    y: float = 0.0
    circular: bool = False
    flange: tuple[float, float] | None = None  # (width, thickness)
    is_lopsided: bool = False  # the flange is not centred on the web
    irregular: str | None = None

    def facts(self, role: Role, bars: tuple[Bar, ...] = ()) -> Facts:
        flange = (tidy(self.flange[0]), tidy(self.flange[1])) if self.flange else None
        size = Shape(
            tidy(self.width), tidy(self.depth), circular=self.circular, flange=flange, irregular=self.irregular
        )
        return _facts(size, role, bars)


@lru_cache(maxsize=1024)  # a member's sections, and like members, are mostly the same
def _facts(shape: Shape, role: Role, bars: tuple[Bar, ...]) -> Facts:
    if role == "column":
        facts = column_facts(shape.width, shape.depth, bars, circular=shape.circular)
    else:
        facts = beam_facts(shape.width, shape.depth, bars)
    flange = dict(zip((FLANGE_WIDTH, FLANGE_THICKNESS), shape.flange or (), strict=False))
    return facts.merged(Facts.of({IRREGULAR: shape.irregular, **flange}))


def shape_of(cut: BaseGeometry, role: Role) -> Shape | None:
    if cut.area < 1e-6:
        return None
    left, bottom, right, top = cut.bounds
    width, depth, x, y = right - left, top - bottom, (left + right) / 2, (bottom + top) / 2
    if cut.area >= _FULL * width * depth:
        return Shape(width, depth, x, y)
    centre = cut.convex_hull.centroid
    radius = float(np.linalg.norm(shapely.get_coordinates(cut) - (centre.x, centre.y), axis=1).max())
    if role == "column" and cut.area >= 0.95 * math.pi * radius**2:
        return Shape(2 * radius, 2 * radius, centre.x, centre.y, circular=True)
    if any(polygon.interiors for polygon in shapely.get_parts(cut) if isinstance(polygon, shapely.Polygon)):
        is_ducted = cut.area >= _DUCTED * width * depth
        return Shape(width, depth, x, y, irregular="ducts take over 4% of its section" if is_ducted else "it is hollow")
    if role == "column":
        return Shape(width, depth, x, y, irregular="it is neither a rectangle nor a circle")
    return _flanged(cut) or Shape(width, depth, x, y, irregular="it is not a rectangle, a T or an L")


def _flanged(cut: BaseGeometry) -> Shape | None:
    left, bottom, right, top = cut.bounds
    depth = top - bottom
    web = cut.intersection(shapely.box(left, bottom + 0.15 * depth, right, bottom + 0.25 * depth)).bounds
    width, overhangs = web[2] - web[0], (right - left) - (web[2] - web[0])
    if not overhangs > 0.01:
        return None
    thickness = (cut.area - width * depth) / overhangs
    ideal = shapely.box(web[0], bottom, web[2], top).union(shapely.box(left, top - thickness, right, top))
    if thickness <= 0 or ideal.symmetric_difference(cut).area > (1 - _FULL) * cut.area:
        return None
    x = (web[0] + web[2]) / 2
    is_lopsided = abs(x - (left + right) / 2) > 0.01
    return Shape(width, depth, x, (bottom + top) / 2, flange=(right - left, thickness), is_lopsided=is_lopsided)
