"""Reads every reinforcing bar, and settles its size."""

import contextlib
import math
import re
from collections.abc import Iterator
from functools import cache
from typing import Any

import numpy as np

from jointwise.adapters.ifc import words
from jointwise.adapters.ifc.axes import applied, in_space
from jointwise.adapters.ifc.bar_counts import BarCounts
from jointwise.adapters.ifc.bar_index import BarIndex
from jointwise.adapters.ifc.centrelines import Centrelines, Line
from jointwise.adapters.ifc.context import Context
from jointwise.adapters.ifc.damage import DAMAGE
from jointwise.adapters.ifc.properties import Description, is_ours, label_of, label_of_entity
from jointwise.adapters.ifc.representations import body_of, placed_items
from jointwise.model.bars import parse_bars
from jointwise.model.forces import Array
from jointwise.model.solids import Rebar
from jointwise.model.units import FOOT, INCH, MM

_LEAST, _GREATEST = 3 * MM, 65 * MM
_AGREE = 0.06
_RIBS = 1.25  # a bar drawn over its ribs is up to this much thicker than its nominal size
_SIZE_IN_NAME = re.compile(r"(?i)(#\s?\d\d?|[øφϕ⌀∅]\s?\d\d?(?:[.,]\d)?|(?<![\w.])\d\dM\b)(?![\dx×])")
_METRIC_IN_NAME = re.compile(r"(?i)(?<![\w.,#@/-])(\d\d?(?:[.,]\d)?)\s?(?:mm\b|CA-?\d|diameter)")
_STANDARD_SIZES = [f"1 #{size}" for size in (3, 4, 5, 6, 7, 8, 9, 10, 11, 14, 18)]
_STANDARD_SIZES += [f"1-{size}M" for size in (10, 20, 25, 30, 35, 45, 55)]


def read_bars(context: Context) -> BarIndex:
    bars: list[Rebar] = []
    doubts: list[Array] = []
    centrelines, counts = Centrelines(context), BarCounts(context)
    proxies = list(filter(is_bar_proxy, context.all_of("IfcBuildingElementProxy")))
    if proxies:
        context.note("assumed", "Proxies that are named as bars are read as bars", *map(label_of_entity, proxies))
    for entity in context.all_of("IfcReinforcingBar") + context.all_of("IfcReinforcingMesh") + proxies:
        try:
            if not is_ours(entity) and (entity.Representation or not entity.IsDecomposedBy):
                context.require_whole(entity)
                described = context.properties.describe(entity)
                found = list(_bars_of(entity, described, centrelines.of(entity), context))
                counts.add(entity, described, found)
                bars += found
        except DAMAGE:
            label, points = label_of_entity(entity), _whereabouts(entity, context)
            if points is None:
                text = "Bars that can be neither read nor placed, so that any member may have more steel than was found"
            else:
                text = "Bars whose shape or size cannot be read"
                doubts.append(points)
            context.note("unread", text, label)
    for drawn, stated in counts.short_sets():  # where the others lie is not known, nor if the count is a schedule's
        item = f"{label_of(drawn[0].source)}: {len(drawn)} drawn of {stated:g}"
        context.note("unread", "Sets of bars that state a greater count than is drawn; export every bar", item)
        doubts += [bar.path for bar in drawn]
    if tendons := context.all_of("IfcTendon"):
        context.note("unread", "Tendons are not read, so prestress is in no check", *map(label_of_entity, tendons))
    parts = context.all_of("IfcElementComponent") + context.all_of("IfcBuildingElementProxy")
    if bars and (fittings := list(filter(_is_fitting, parts))):
        text = "Couplers and bar heads are not read, so their bars end straight; give splices and bar_ends"
        context.note("warning", text, *map(label_of_entity, fittings))
    return BarIndex(bars, doubts)


def is_bar_proxy(entity: Any) -> bool:
    """An exporter writes a bar as a proxy when its category is not mapped to a class."""
    if not entity.is_a("IfcBuildingElementProxy") or not words.REBAR.search(_names(entity)):
        return False
    return not _is_fitting(entity) and words.substance_of(_names(entity)) != "concrete"


def _is_fitting(entity: Any) -> bool:
    return not entity.is_a("IfcReinforcingElement") and bool(words.BAR_FITTING.search(_names(entity)))


def _names(entity: Any) -> str:
    return words.plain(f"{entity.Name or ''} {entity.ObjectType or ''} {getattr(entity, 'PredefinedType', '') or ''}")


def _bars_of(entity: Any, described: Description, lines: list[Line], context: Context) -> Iterator[Rebar]:
    facts = context.strengths.of_bar(described, str(getattr(entity, "SteelGrade", None) or ""))
    stated = getattr(entity, "NominalDiameter", None) or getattr(described.kind, "NominalDiameter", None)
    drawn_sizes = dict.fromkeys(drawn for _, drawn in lines)
    sizes = {drawn: _standard(round(_diameter(drawn, stated, described, context), 6)) for drawn in drawn_sizes}
    for path, drawn in lines:
        if len(path) < 2 or not math.isfinite(path.sum()):
            raise ValueError("it has no length")
        yield Rebar(path, *sizes[drawn], described.source, facts)


def _diameter(drawn: float | None, stated: float | None, described: Description, context: Context) -> float:
    """What most of the drawing, the attribute and the name agree on; else the greatest."""
    name = next(filter(_named_size, described.names), "")
    sizes = {"attribute": _stated_size(stated, drawn, context), "name": _named_size(name), "drawn": drawn}
    known = {source: size for source, size in sizes.items() if size and _LEAST <= size <= _GREATEST}
    if not known:
        raise ValueError("it has no plausible diameter")
    nominal = next(iter(known.values()))
    if drawn and nominal <= drawn <= _RIBS * nominal and known.get("name", nominal) == known.get("attribute"):
        return nominal
    votes = {
        size: sum(math.isclose(size, other, rel_tol=_AGREE) for other in known.values()) for size in known.values()
    }
    if votes[nominal] == len(known):
        return nominal
    chosen = max(votes, key=lambda size: (votes[size], size))
    text = "The sizes given for a bar disagree; that of most sources is used, or else the largest"
    given = ", ".join(f"{source} {context.length(size)}" for source, size in known.items())
    context.note("warning", text, f"{context.length(chosen)} for {given}")
    return chosen


def _stated_size(stated: float | None, drawn: float | None, context: Context) -> float | None:
    """Exporters write the attribute in other units than the file's."""
    if not stated:
        return None
    size = stated * context.units.length
    if drawn and not math.isclose(size, drawn, rel_tol=0.25):
        for other in (MM, 0.01, 1.0, INCH, FOOT):
            if math.isclose(stated * other, drawn, rel_tol=_AGREE):
                context.note(
                    "warning", "Bars state their diameter in another unit than the file's; the drawn size is used"
                )
                return None
    return size


@cache
def _named_size(name: str) -> float | None:
    match = _SIZE_IN_NAME.search(name)
    metric = _METRIC_IN_NAME.search(name)
    with contextlib.suppress(ValueError):
        return parse_bars(f"1 x {match[1]}" if match else f"1 x d{metric[1]}" if metric else "").largest
    return None


@cache
def _standard(diameter: float) -> tuple[float, float]:
    """The diameter and area; of the standard bar, where it is one whose tabled area is not that of a circle."""
    for bars in map(parse_bars, _STANDARD_SIZES):
        if abs(bars.largest - diameter) < 0.03 * MM:
            return bars.largest, bars.area
    return diameter, math.pi * diameter**2 / 4


def _whereabouts(entity: Any, context: Context) -> Array | None:
    """Points that bound a bar which cannot be read, if any can be had."""
    with contextlib.suppress(*DAMAGE):
        return np.concatenate(context.meshes.uncut(entity)).reshape(-1, 3)
    with contextlib.suppress(*DAMAGE):
        placement, found = context.placements.of(entity), []
        for item, matrix in placed_items(body_of(entity)):
            parts = context.file.traverse(item)
            points = [part.Coordinates for part in parts if part.is_a("IfcCartesianPoint")]
            points += [point for part in parts if part.is_a("IfcCartesianPointList") for point in part.CoordList]
            found.append(applied(placement @ matrix, np.array([in_space(point) for point in points])))
        return np.concatenate(found)
    return None
