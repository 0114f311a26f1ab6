"""The section of a wall, from its fibres."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from jointwise.adapters.opensees.reading.materials import Material
from jointwise.adapters.opensees.reading.sections import ASSUMED_FC
from jointwise.adapters.opensees.reading.wall_fibres import Fibre, Makeup, Steel, weakest
from jointwise.model.bars import Bar, Bars
from jointwise.model.facts import Facts
from jointwise.model.sections import snapped
from jointwise.model.structure import Section
from jointwise.model.units import ModelUnits
from jointwise.model.vocabulary import walls as keys
from jointwise.model.vocabulary.sections import FC, FY, FYT
from jointwise.model.walls import Mesh, Strip

_BAR_SPACING = 0.25  # m: a fibre's steel is spread over its width about this finely
_HEAVIER = 1.25  # than the web, to count as an end zone


class WallSections:
    """Makes each section once. Those of wall elements, which have no tag, are named wall-1, wall-2..."""

    def __init__(self, units: ModelUnits) -> None:
        self._units = units
        self._made: dict[tuple[Fibre, ...], Section] = {}
        self._names: dict[tuple[object, ...], str] = {}

    def section(self, fibres: Sequence[Fibre], trusses: Sequence[tuple[float, float, float]] = ()) -> Section:
        """`trusses` are bars beside the fibres' own steel, as (place, area, yield stress)."""
        scale = self._units.length
        # Meshed more finely, it is the same section.
        runs = [(makeup, list(run)) for makeup, run in groupby(fibres, key=lambda fibre: fibre.makeup)]
        merged = tuple(Fibre(_tidy(run[0].start * scale), _tidy(run[-1].end * scale), makeup) for makeup, run in runs)
        if merged not in self._made:
            self._made[merged] = Section(self._name(merged), self._facts(merged))
        section = self._made[merged]
        if not trusses:
            return section
        stress = self._units.stress
        bars = (
            Bar.of_area(area * scale**2, 0.0, _tidy(place * scale), fy * stress) for place, area, fy in sorted(trusses)
        )
        added = Bars(tuple(bars), counted=False, text=f"{len(trusses)} trusses")
        return Section(section.name, section.facts.merged(Facts.of({keys.ADDED_BARS: added})))

    def _name(self, fibres: Sequence[Fibre]) -> str:
        middle = next((fibre for fibre in fibres if fibre.end > 0), fibres[-1])
        if middle.makeup.name:
            return middle.makeup.name
        forwards = [(_tidy(fibre.end - fibre.start), fibre.makeup) for fibre in fibres]
        name = self._names.get(tuple(reversed(forwards))) or f"wall-{len(set(self._names.values())) + 1}"
        return self._names.setdefault(tuple(forwards), name)

    def _stress(self, materials: Sequence[Material]) -> float | None:
        strength = weakest(materials).strength
        return float(f"{strength * self._units.stress:.9g}") if strength else None

    def _facts(self, fibres: Sequence[Fibre]) -> Facts:
        scale, makeups = self._units.length, [fibre.makeup for fibre in fibres]
        length = snapped(fibres[-1].end - fibres[0].start)
        thickness = snapped(min(makeup.thickness for makeup in makeups) * scale)
        if not thickness:
            return Facts.of({keys.WALL_LENGTH: length})
        runs = [list(run) for _, run in groupby(fibres, key=lambda fibre: fibre.makeup.thickness)]
        profile = tuple(Strip(run[0].start, run[-1].end, snapped(run[0].makeup.thickness * scale)) for run in runs)
        vertical = _in_the_web(fibres, lambda makeup: makeup.vertical)
        horizontal = _in_the_web(fibres, lambda makeup: makeup.horizontal)
        bars = tuple(self._bars(fibres))
        known = {
            keys.WALL_LENGTH: length,
            keys.WALL_THICKNESS: thickness,
            keys.PROFILE: profile if len(profile) > 1 else None,
            keys.PLACED_BARS: Bars(bars, (thickness, length), counted=False, text="smeared") if bars else None,
            keys.WEB: _web(fibres, vertical, thickness),
            keys.VERTICAL: Mesh(vertical * scale) if vertical else None,
            keys.HORIZONTAL: Mesh(horizontal * scale) if horizontal else None,
            FY: self._stress([makeup.vertical.material for makeup in makeups if makeup.vertical.area]),
            FYT: self._stress([makeup.horizontal.material for makeup in makeups if makeup.horizontal.area]),
        }
        concretes = [makeup.concrete for makeup in makeups]
        strength = self._stress(concretes) if all(each.kind == "concrete" for each in concretes) else None
        return Facts.of(known).merged(Facts.of({FC: strength}, ASSUMED_FC))

    def _bars(self, fibres: Sequence[Fibre]) -> Iterator[Bar]:
        for start, end, makeup in fibres:
            count = min(math.ceil((end - start) / _BAR_SPACING - 1e-6), 40) if makeup.vertical.area > 0 else 0
            for number in range(count):
                area = makeup.vertical.area * self._units.length * (end - start) / count
                place = snapped(start + (end - start) * (number + 0.5) / count)
                yield Bar.of_area(area, 0.0, place, self._stress([makeup.vertical.material]))


def _tidy(length: float) -> float:
    return round(length, 6) + 0.0


def _in_the_web(fibres: Sequence[Fibre], steel: Callable[[Makeup], Steel]) -> float:
    """The mean area per length over the middle half of the wall."""
    low, high = fibres[0].start / 2, fibres[-1].end / 2
    shares = (max(min(end, high) - max(start, low), 0.0) * steel(makeup).area for start, end, makeup in fibres)
    return float(f"{sum(shares) / (high - low):.9g}")


def _web(fibres: Sequence[Fibre], steel: float, thickness: float) -> Strip:
    """From the middle to the first fibre either way that has more steel, beyond the middle half."""
    low, high = fibres[0].start, fibres[-1].end
    heavy = [fibre for fibre in fibres if fibre.makeup.vertical.area > _HEAVIER * steel]
    start = max((fibre.end for fibre in heavy if fibre.start < low / 2 and fibre.end <= 0), default=low)
    return Strip(
        start, min((each.start for each in heavy if each.end > high / 2 and each.start >= 0), default=high), thickness
    )
