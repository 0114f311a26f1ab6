"""The sections of the neutral model, from profiles as each member holds them."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from jointwise.adapters.opensees.reading.materials import Material
from jointwise.adapters.opensees.reading.outlines import Outline, of_fibres, of_patches
from jointwise.adapters.opensees.reading.profiles import Elastic, Patch, Point, Profile, Ring
from jointwise.model.bars import Bar
from jointwise.model.facts import NO_FACTS, Facts, Origin, Rank
from jointwise.model.geometry import Vector, cross, dot
from jointwise.model.notices import Notice
from jointwise.model.sections import beam_facts, column_facts, snapped
from jointwise.model.structure import Role, Section
from jointwise.model.units import KSI, MPA, ModelUnits
from jointwise.model.vocabulary.sections import (
    BOTTOM,
    DEPTH,
    FC,
    FLANGE_THICKNESS,
    FLANGE_WIDTH,
    FY,
    IRREGULAR,
    TOP,
)

ASSUMED_FC = Origin(Rank.MODEL, "assumed: lowest peak stress of the model's concrete")
_LEAST_BAR = 1e-6  # m²; less is a placeholder
_LARGEST_BAR = 2.7e-3
_LEAST_FC = 3 * MPA  # weaker concrete is a dummy, such as cover taken as spalled
_GRADES = (270 * MPA, 830 * MPA)  # from Grade 40 to the expected strength of Grade 100
_PRESTRESSING = 1000 * MPA
_SQUARE = math.cos(math.radians(3))


class Turn(NamedTuple):
    """Where a profile's local y and z point, as (x, y) in the section's axes."""

    y: tuple[int, int]
    z: tuple[int, int]
    tilted: bool

    @classmethod
    def of(cls, along: Vector, y_axis: Vector, axes: tuple[Vector, Vector]) -> "Turn":
        z_axis = cross(along, y_axis)
        across, up = dot(y_axis, axes[0]), dot(y_axis, axes[1])
        tilted = max(abs(across), abs(up)) < _SQUARE
        if abs(up) >= abs(across):
            return cls((0, 1 if up > 0 else -1), (1 if dot(z_axis, axes[0]) > 0 else -1, 0), tilted)
        return cls((1 if across > 0 else -1, 0), (0, 1 if dot(z_axis, axes[1]) > 0 else -1), tilted)


class _Steel(NamedTuple):
    x: float
    y: float
    area: float
    material: Material


@lru_cache(maxsize=256)
def _tidy(value: float) -> float:
    return float(f"{value:.9g}")


class Sections:
    """Makes each section once."""

    def __init__(self, units: ModelUnits, profiles: Iterable[Profile], *, planar: bool) -> None:
        self._units, self._planar = units, planar
        self._made: dict[tuple[Profile, Role, Turn], Section] = {}
        self._along: dict[tuple[object, ...], tuple[Section, ...]] = {}
        self._unnamed: dict[tuple[object, ...], Section] = {}
        self._counts: Counter[Role] = Counter()
        self._notices: list[Notice] = []
        self._uses: dict[str, list[int]] = {}
        self._cover_of: dict[Material, float] = {}
        for profile in profiles:
            if len(strengths := self._strengths(profile)) > 1:
                weakest = min(strengths.values())
                self._cover_of |= {
                    each: min(weakest, self._cover_of.get(each, weakest)) for each in strengths if each.confined
                }

    def along(
        self, held: Sequence[tuple[Profile, Vector, Vector]], role: Role, axes: tuple[Vector, Vector], element: int
    ) -> tuple[Section, ...]:
        """An element's sections, from its profiles, each with its local x and y."""
        if (sections := self._along.get(key := (role, axes, *held))) is None:
            sections = self._along[key] = tuple(self._section(each, role, Turn.of(x, y, axes)) for each, x, y in held)
        for (profile, _, _), section in zip(held, sections, strict=True):
            if not profile.name:
                self._uses.setdefault(section.name, []).append(element)
        return sections

    def _section(self, profile: Profile, role: Role, turn: Turn) -> Section:
        key = (profile, role, turn)
        if key not in self._made:
            if profile.elastic:
                self._made[key] = self._of_elastic(profile.name, profile.elastic, role, turn)
            else:
                self._made[key] = Section(profile.name, self._facts(profile, role, turn))
        return self._made[key]

    def _of_elastic(self, name: str, elastic: Elastic, role: Role, turn: Turn) -> Section:
        in_depth, in_width = (elastic.about_z, elastic.about_y)[:: 1 if turn.y[1] else -1]
        guess = None
        if in_depth and in_depth > 0 and elastic.area > 0:
            # Cracking lowers both inertias, so their ratio is the better guide where there are two.
            squared = elastic.area * math.sqrt(in_depth / in_width) if in_width else 12 * in_depth / elastic.area
            depth = math.sqrt(squared)
            guess = (snapped(elastic.area / depth * self._units.length), snapped(depth * self._units.length))
        if name:
            return Section(name, NO_FACTS, guess)
        key = (role, *(f"{value or 0:.6g}" for value in (elastic.modulus, elastic.area, in_depth, in_width)))
        if key not in self._unnamed:
            self._counts[role] += 1
            self._unnamed[key] = Section(f"elastic-{role}-{self._counts[role]}", NO_FACTS, guess)
        return self._unnamed[key]

    def _note(self, text: str, profile: Profile) -> None:
        self._notices.append(Notice("warning", text, (f"section {profile.name}",)))

    def _strengths(self, profile: Profile) -> dict[Material, float]:
        peaks = {each: (each.strength or 0.0) * self._units.stress for each in profile.concretes}
        return {each: peak for each, peak in peaks.items() if peak >= _LEAST_FC}

    def _concrete_strength(self, profile: Profile) -> Facts:
        """A section of core concrete alone takes the strength of the cover that this core has elsewhere."""
        strengths = self._strengths(profile)
        if not strengths or "concrete" in profile.altered or any(each.strength is None for each in profile.concretes):
            return NO_FACTS
        if all(each.confined and each not in self._cover_of for each in strengths):
            text = "The only concrete seems confined, so its peak stress may overstate f'c; give fc in the project file"
            self._note(text, profile)
        return Facts.of(
            {FC: _tidy(min(self._cover_of.get(each, peak) for each, peak in strengths.items()))}, ASSUMED_FC
        )

    def _facts(self, profile: Profile, role: Role, turn: Turn) -> Facts:
        if profile.unread:
            self._note(f"Sizes and bars not read from '{profile.unread}'; give them in the project file", profile)
            return self._concrete_strength(profile)
        scale = self._units.length

        def placed(point: Sequence[float]) -> Point:
            y, z = point[0] * scale, point[1] * scale
            return (y * turn.y[0] + z * turn.z[0], y * turn.y[1] + z * turn.z[1])

        patches = [
            Patch(
                tuple(map(placed, patch.corners)),
                patch.area * scale**2,
                patch.material,
                patch.ring and Ring(placed(patch.ring.centre), patch.ring.inner * scale, patch.ring.outer * scale),
            )
            for patch in profile.patches
            if patch.area * scale**2 >= _LEAST_BAR
        ]
        fibres = [_Steel(*placed(fibre[:2]), fibre.area * scale**2, fibre.material) for fibre in profile.fibres]
        outline = self._outline(profile, patches, fibres)
        if not outline:
            if profile.areas:
                self._note("The concrete fibres show no size; give it and the bars in the project file", profile)
            return self._concrete_strength(profile)
        steel, oddity = _reinforcement(profile, patches, fibres, outline)
        if not self._planar and len({(round(bar.x, 4), round(bar.y, 4)) for bar in steel}) < len(steel):
            self._note("Bars lie on top of one another, and all are counted", profile)
        if role == "beam" and _lies_on_its_side(steel, outline):
            sizes = "no deeper than they are wide, with their rows of bars on the side faces"
            advice = "They are checked as modelled; see vecxz and the section's y and z"
            self._note(f"Beams seem to lie on their side: {sizes}. {advice}", profile)
        counted = not oddity and not _lumped(steel, outline)
        steel = _spread(steel, outline) if self._planar else steel
        strengths = [bar.material.strength and _tidy(bar.material.strength * self._units.stress) for bar in steel]
        as_defined = "steel" not in profile.altered
        mixed = as_defined and len(set(strengths)) > 1
        bars = [
            Bar.of_area(_tidy(bar.area), bar.x, bar.y, fy if mixed else None)
            for bar, fy in zip(steel, strengths, strict=True)
        ]
        known = [fy for fy in strengths if fy]
        self._note_grades(profile, strengths)
        oddity = (
            oddity
            or _oddity(outline, role, turn, bars)
            or "it is prestressed" * (max(known, default=0) > _PRESTRESSING)
        )
        if role == "beam":
            facts = beam_facts(outline.width, outline.depth, bars, counted=counted)
        else:
            facts = column_facts(outline.width, outline.depth, bars, circular=outline.circular, counted=counted)
        flange = outline.flange if role == "beam" else None
        others = {
            FY: min(known) if as_defined and known and len(known) == len(bars) else None,
            FLANGE_WIDTH: flange and snapped(flange[0]),
            FLANGE_THICKNESS: flange and snapped(flange[1]),
        }
        return facts.merged(Facts.of(others), Facts.of({IRREGULAR: oddity or None}), self._concrete_strength(profile))

    def _note_grades(self, profile: Profile, strengths: Sequence[float | None]) -> None:
        if not all(strengths):
            self._note("The bars' material shows no yield stress; give fy in the project file", profile)
        for fy in sorted({fy for fy in strengths if fy and not _GRADES[0] <= fy <= _GRADES[1]}):
            stress = f"{fy / MPA:.0f} MPa ({fy / KSI:.0f} ksi)"
            self._note(f"The bars yield at {stress}, which is no usual grade; give fy in the project file", profile)

    def _outline(self, profile: Profile, patches: Sequence[Patch], fibres: Sequence[_Steel]) -> Outline | None:
        solid = [patch for patch in patches if patch.material in profile.concretes]
        # Concrete fibres of negative area only make room for the bars.
        loose = [fibre[:3] for fibre in fibres if fibre.material in profile.concretes and fibre.area > 0]
        if not solid:
            return of_fibres(loose, planar=self._planar) if loose else None
        outline = of_patches(solid, planar=self._planar)
        if sum(fibre[2] for fibre in loose) > 0.02 * sum(patch.area for patch in solid):
            return outline._replace(irregular="its concrete is partly patches and partly single fibres")
        return outline

    def notices(self) -> list[Notice]:
        found = list(self._notices)
        if any(FC in section.facts for section in self._made.values()):
            found.append(Notice("assumed", "f'c is each section's lowest peak stress, and fy the bars' yield stress"))
        ways_up: dict[str, set[tuple[float, ...]]] = {}
        for (_, role, _), section in self._made.items():
            if role == "beam" and section.facts:
                halves = (section.facts.get(key) for key in (TOP, BOTTOM))
                way = (section.facts.get(DEPTH) or 0.0, *(round(h.area, 8) if h else 0.0 for h in halves))
                ways_up.setdefault(section.name, set()).add(way)
        if flipped := tuple(f"section {name}" for name, ways in ways_up.items() if len(ways) > 1):
            text = "Beams hold one section different ways up, and are checked as modelled; see node order and vecxz"
            found.append(Notice("warning", text, flipped))
        if self._uses:
            items = (f"{name} (element {_listing(tags)})" for name, tags in self._uses.items())
            found.append(Notice("read", "Elastic members are named", tuple(items)))
        return found


def _listing(tags: Sequence[int]) -> str:
    """1, 2, 3, 7 as "1-3 7"."""
    runs: list[list[int]] = []
    for tag in sorted(set(tags)):
        if runs and tag == runs[-1][-1] + 1:
            runs[-1][1:] = [tag]
        else:
            runs.append([tag])
    return " ".join("-".join(map(str, run)) for run in runs)


def _reinforcement(
    profile: Profile, patches: Sequence[Patch], fibres: Sequence[_Steel], outline: Outline
) -> tuple[list[_Steel], str]:
    """All that is not concrete, from the centre of the web, and what is odd about it."""
    steel, oddity = [fibre for fibre in fibres if fibre.material not in profile.concretes], ""
    for patch in patches:
        if patch.material in profile.concretes:
            continue
        xs, ys = zip(*patch.corners, strict=True)
        if max(max(xs) - min(xs), max(ys) - min(ys)) > 0.06:
            oddity = "it holds a steel shape or smeared bars"
        steel.append(_Steel((max(xs) + min(xs)) / 2, (max(ys) + min(ys)) / 2, patch.area, patch.material))
    for hole in [bar for bar in steel if bar.area < -_LEAST_BAR]:
        here = (index for index, bar in enumerate(steel) if bar.area > 0 and math.dist(bar[:2], hole[:2]) < 1e-4)
        if (index := next(here, None)) is not None:
            steel[index] = steel[index]._replace(area=steel[index].area + hole.area)
    x, y = outline.centre
    return [_Steel(bar.x - x, bar.y - y, bar.area, bar.material) for bar in steel if bar.area >= _LEAST_BAR], oddity


def _lumped(steel: Sequence[_Steel], outline: Outline) -> bool:
    """A fibre stands for several bars where it is too large for one, or has a whole face to itself."""
    if any(bar.area > _LARGEST_BAR for bar in steel):
        return True
    if outline.circular or not steel:
        return False
    faces = (max(bar.y for bar in steel), min(bar.y for bar in steel))
    return any(sum(abs(bar.y - face) < 0.02 for bar in steel) == 1 for face in faces)


def _lies_on_its_side(steel: Sequence[_Steel], outline: Outline) -> bool:
    """A flat beam's heaviest line of bars is level. That of a deep beam which has been turned over is upright."""
    if outline.circular or outline.width < outline.depth - 1e-6 or len(steel) < 2:
        return False
    upright: dict[float, float] = defaultdict(float)
    level: dict[float, float] = defaultdict(float)
    for bar in steel:
        upright[round(bar.x, 2)] += bar.area
        level[round(bar.y, 2)] += bar.area
    # A 2D model may put all its bars on one upright line.
    is_spread = max(upright) - min(upright) > outline.width / 2
    return is_spread and max(upright.values()) > 1.05 * max(level.values())


def _spread(steel: Sequence[_Steel], outline: Outline) -> list[_Steel]:
    """A 2D model need not place its bars across the width. Rows that it did not place are spread evenly."""
    rows: dict[float, list[_Steel]] = {}
    for bar in steel:
        rows.setdefault(round(bar.y, 6), []).append(bar)
    if outline.circular or not rows:
        return list(steel)
    edge = outline.depth / 2 - max(map(abs, rows))
    reach = outline.width / 2 - min(max(edge, 0.0), outline.width / 4)
    placed: list[_Steel] = []
    for row in rows.values():
        outside = not outline.flange and any(abs(bar.x) >= outline.width / 2 for bar in row)
        if outside or (len(row) > 1 and len({round(bar.x, 6) for bar in row}) == 1):
            gaps = len(row) - 1
            row = [bar._replace(x=reach * (2 * index / gaps - 1) if gaps else 0.0) for index, bar in enumerate(row)]
        placed += row
    return placed


def _oddity(outline: Outline, role: Role, turn: Turn, bars: Sequence[Bar]) -> str:
    if outline.irregular:
        return outline.irregular
    if role == "column" and outline.flange:
        return "a T- or L-shaped column"
    if role == "beam" and outline.circular:
        return "a round beam"
    if turn.tilted and not outline.circular:
        return "the section is tilted about the member's axis"
    # A beam's bars may lie beside its web, in a slab that is not modelled.
    beside = role == "column" and any(abs(bar.x) > outline.width / 2 + 1e-6 for bar in bars)
    return "bars lie outside its concrete" * (beside or any(abs(bar.y) > outline.depth / 2 + 1e-6 for bar in bars))
