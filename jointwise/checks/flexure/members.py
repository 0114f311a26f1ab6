"""The sections of beams and columns, from their facts."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

import numpy as np

from jointwise.checks.calc import Calc, OutOfScope
from jointwise.checks.flexure import outlines, solver
from jointwise.checks.reuse import reused
from jointwise.checks.shapes import (
    bar_strength,
    is_round,
    lacking_beam_steel,
    lacking_size,
    placed_beam_bars,
    require_regular,
    steel_depth,
)
from jointwise.model.bars import Bar, Bars
from jointwise.model.facts import Facts, Missing, Need, Rank
from jointwise.model.keys import Key
from jointwise.model.units import at_least
from jointwise.model.vocabulary.detailing import BARS_PER_FACE, SPAN_BOTTOM, SPAN_TOP, SPIRAL
from jointwise.model.vocabulary.sections import (
    BOTTOM,
    COLUMN_BARS,
    DEPTH,
    DIAMETER,
    EDGE_DISTANCE,
    FC,
    FLANGE_THICKNESS,
    FLANGE_WIDTH,
    FY,
    MID_DEPTH,
    SLAB_BARS,
    TOP,
    WIDTH,
)

SAGGING, HOGGING = 0.0, math.pi
_SMEARED = 24  # a total area stands for this many bars round a column


def counted(section: Facts, key: Key[Bars]) -> Bars:
    """Bars whose number and size matter."""
    if not section[key].counted:
        raise Missing(section.need(key))
    return section[key]


def _listed(section: Facts, key: Key[Bars]) -> str:
    bars = section[key]
    return f"{key.name} {bars.text or f'{bars.count} bars'} ({section.origin(key).text})"


# Beams


@lru_cache(maxsize=4096)
def in_span(beam: Facts) -> Facts:
    """The section in the middle half of the span."""
    given = {half: key for half, key in ((TOP, SPAN_TOP), (BOTTOM, SPAN_BOTTOM)) if key in beam}
    if not given:
        return beam
    return beam.without(*given).merged(Facts({half: (beam[key], beam.origin(key)) for half, key in given.items()}))


def has_flange(beam: Facts) -> bool:
    return FLANGE_WIDTH in beam and not at_least(beam[WIDTH], beam[FLANGE_WIDTH])


@lru_cache(maxsize=4096)
def lacking_beam(beam: Facts) -> list[Need]:
    needs = lacking_beam_steel(beam) + beam.lacking(FC)
    return needs + (beam.lacking(FLANGE_THICKNESS) if WIDTH in beam and has_flange(beam) else [])


def side_edge(beam: Facts) -> float:
    """From the side of the web to the centre of its outer typed bars."""
    edge = beam.get(EDGE_DISTANCE) or beam[DEPTH] - steel_depth(beam, BOTTOM)
    return min(edge, beam[WIDTH] / 2)


@lru_cache(maxsize=4096)
def beam_bars(beam: Facts, half: Key[Bars]) -> list[Bar]:
    """The TOP or BOTTOM bars, placed. Typed ones are spread across the web, the largest outermost."""
    bars = placed_beam_bars(beam, half)
    if not bars:
        return []
    if within := beam[half].within:
        wider = (beam[WIDTH] - within[0]) / 2
        return [replace(bar, x=bar.x + wider * float(np.sign(bar.x))) for bar in bars] if wider else bars
    if not beam[half].counted:
        bars = [Bar.of_area(bars[0].area / 4, y=bars[0].y, fy=bars[0].fy)] * 4
    reach = (beam[WIDTH] / 2 - side_edge(beam)) * (len(bars) > 1)
    places = sorted(np.linspace(-reach, reach, len(bars)).round(9).tolist(), key=abs, reverse=True)
    return [replace(bar, x=x) for bar, x in zip(sorted(bars, key=lambda bar: -bar.area), places, strict=True)]


def web_bars(beam: Facts, half: Key[Bars]) -> list[Bar]:
    """Without those of a modelled flange."""
    return [bar for bar in beam_bars(beam, half) if abs(bar.x) < beam[WIDTH] / 2]


def _other_bars(beam: Facts) -> Iterator[Bar]:
    for bar in (beam.get(MID_DEPTH) or Bars(())).bars:
        yield replace(bar, fy=bar_strength(beam, bar))
    if slab := (beam.get(SLAB_BARS) or Bars(())).area:
        thickness = beam.get(FLANGE_THICKNESS)
        height = (beam[DEPTH] - thickness) / 2 if thickness else steel_depth(beam, TOP) - beam[DEPTH] / 2
        yield from [Bar.of_area(slab / 8, y=height, fy=beam[FY])] * 8


@reused
def beam_section(calc: Calc, beam: Facts) -> solver.Section:
    require_regular(beam)
    calc.require(lacking_beam(beam))
    outline = outlines.rectangle(beam[WIDTH], beam[DEPTH])
    shape = f"{calc.show(beam[WIDTH])} by {calc.show(beam[DEPTH])}"
    if has_flange(beam):
        outline = outlines.flanged(beam[WIDTH], beam[DEPTH], beam[FLANGE_WIDTH], beam[FLANGE_THICKNESS])
        shape += f", flange {calc.show(beam[FLANGE_WIDTH])} by {calc.show(beam[FLANGE_THICKNESS])}"
    groups = "; ".join(_listed(beam, key) for key in (TOP, BOTTOM, MID_DEPTH, SLAB_BARS) if key in beam)
    calc.say(f"beam {beam.owner}: {shape}; {_materials(calc, beam)}; {groups}")
    return solver.section(
        calc, outline, [*beam_bars(beam, TOP), *beam_bars(beam, BOTTOM), *_other_bars(beam)], beam[FC]
    )


def _materials(calc: Calc, section: Facts) -> str:
    known = [(symbol, key) for symbol, key in (("f'c", FC), ("fy", FY)) if key in section]
    return "; ".join(
        f"{symbol} {calc.show(section[key], key.reader.dimension)} ({section.origin(key).text})"
        for symbol, key in known
    )


# Columns


def overall(column: Facts) -> tuple[float, float]:
    """The true size along the depth axis and along the width axis."""
    require_regular(column)
    return (column[DIAMETER], column[DIAMETER]) if is_round(column) else (column[DEPTH], column[WIDTH])


def has_spiral(column: Facts) -> bool:
    return is_round(column) and bool(column.get(SPIRAL))


@lru_cache(maxsize=4096)
def lacking_column_bars(column: Facts) -> list[Need]:
    needs = lacking_size(column) + column.lacking(COLUMN_BARS, EDGE_DISTANCE)
    own_strengths = COLUMN_BARS in column and all(bar.fy for bar in column[COLUMN_BARS].bars)
    return needs + ([] if own_strengths else column.lacking(FY))


def lacking_column(column: Facts) -> list[Need]:
    return lacking_column_bars(column) + column.lacking(FC)


def _perimeter(column: Facts, count: int, y: float, x: float) -> list[tuple[float, float]]:
    """Places for typed bars whose corner ones lie at (±x, ±y): the corners first, then in opposite pairs."""
    if is_round(column):
        return [(x * math.sin(turn), y * math.cos(turn)) for turn in np.arange(count) * math.tau / count]
    if count < 4 or count % 2:
        raise OutOfScope("typed bars cannot lie symmetrically in a rectangular column; give an even number, 4 or more")
    layouts = [(across, count // 2 + 2 - across) for across in range(2, count // 2 + 1)]
    across, along = min(layouts, key=lambda faces: round(max(x / (faces[0] - 1), y / (faces[1] - 1)), 9))
    if BARS_PER_FACE in column and column[COLUMN_BARS].counted:
        across, along = column[BARS_PER_FACE]
        if (across, along) not in layouts:
            raise OutOfScope("bars_per_face does not add up to the number of bars")
    half = [(x, y), (-x, y)]
    half += [(place, y) for place in np.linspace(-x, x, across)[1:-1]]
    half += [(x, place) for place in np.linspace(-y, y, along)[1:-1]]
    return [place for a, b in half for place in ((a, b), (-a, -b))]


@lru_cache(maxsize=4096)
def column_bars(column: Facts) -> tuple[Bar, ...]:
    """Placed, with their strengths. Modelled bars keep their cover if the size is overridden."""
    depth, width = overall(column)
    if needs := lacking_column_bars(column):
        raise Missing(*needs)
    group, edge = column[COLUMN_BARS], column[EDGE_DISTANCE]
    bars = [replace(bar, fy=bar_strength(column, bar)) for bar in group.bars]
    if not bars:
        return ()
    if group.within:
        moved = column.origin(EDGE_DISTANCE).rank > Rank.MODEL
        if not moved and math.isclose(width, group.within[0]) and math.isclose(depth, group.within[1]):
            return tuple(bars)
        scales = []
        for name, size, modelled in (("x", width, group.within[0]), ("y", depth, group.within[1])):
            reach = max(math.hypot(bar.x, bar.y) if is_round(column) else abs(getattr(bar, name)) for bar in bars)
            wanted = size / 2 - edge if moved else reach + (size - modelled) / 2
            scales.append(wanted / reach if reach else 1.0)
        return tuple(replace(bar, x=bar.x * scales[0], y=bar.y * scales[1]) for bar in bars)
    if edge >= min(depth, width) / 2:
        raise OutOfScope("edge_distance leaves no room for the bars")
    if not group.counted:
        bars = [Bar.of_area(group.area / _SMEARED, fy=bars[0].fy)] * _SMEARED
    places = _perimeter(column, len(bars), depth / 2 - edge, width / 2 - edge)
    bars.sort(key=lambda bar: -bar.area)
    if is_round(column):
        places = places[::2] + places[1::2]  # two sizes alternate
    return tuple(
        replace(bar, x=round(float(x), 9), y=round(float(y), 9)) for bar, (x, y) in zip(bars, places, strict=True)
    )


def column_outline(column: Facts) -> outlines.Outline:
    depth, width = overall(column)
    return outlines.Circle(depth) if is_round(column) else outlines.rectangle(width, depth)


@reused
def column_section(calc: Calc, column: Facts) -> solver.Section:
    require_regular(column)
    calc.require(lacking_column(column))
    depth, width = map(calc.show, overall(column))
    shape = f"{depth} round" if is_round(column) else f"{width} wide, {depth} deep"
    bars = _listed(column, COLUMN_BARS) + ("" if column[COLUMN_BARS].within else ", spread round the perimeter")
    calc.say(f"column {column.owner}: {shape}; {_materials(calc, column)}; {bars}")
    return solver.section(calc, column_outline(column), column_bars(column), column[FC], spiral=has_spiral(column))
