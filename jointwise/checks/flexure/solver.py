"""A reinforced section: its interaction curves and its strength under any load. See the package for the axes."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, reduce
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from jointwise.checks import shapes
from jointwise.checks.calc import OLDER_EDITIONS, Calc
from jointwise.checks.flexure.outlines import Outline
from jointwise.checks.flexure.states import BLOCK_STRESS, Crushing, Materials
from jointwise.checks.flexure.surface import Indices, Surface
from jointwise.checks.groups import at_rows, greatest_row
from jointwise.model.bars import Bar
from jointwise.model.forces import Array
from jointwise.model.units import KSI, MPA, PSI, STRESS, System, at_least

PROBABLE = 1.25
PHI_TENSION = 0.90
# c / h from pure tension to uniform compression; closest where the block is shallow.
_CURVE_SHARES = np.concatenate(
    [[1e-9], np.linspace(0.0, 1.0, 900)[1:] ** 1.7 * 1.6, 1.6 / np.linspace(1.0, 0.0, 92)[1:-1], [1e9]]
)


def beta1(fc: float, system: System) -> float:
    """Table 22.2.2.4.3."""
    start, step, end = (4000 * PSI, 1000 * PSI, 8000 * PSI) if system == "us" else (28 * MPA, 7 * MPA, 55 * MPA)
    return 0.65 if at_least(fc, end) else min(0.85, 0.85 - 0.05 * (fc - start) / step)


@dataclass(frozen=True, eq=False)
class Curve:
    """Bending with the neutral axis in one direction, from pure tension to uniform compression.

    Each method takes a number or an array. An axial force that the section cannot carry gives no moment.
    """

    axial: Array  # Pn, ascending
    moment: Array  # Mn about the neutral axis's direction
    strain: Array  # εt
    depth: Array  # c
    phi: Array
    axial_limit: float  # φPn,max

    def nominal_moment(self, axial: Any) -> Any:
        """Mn where Pn is this force; on a probable curve, Mpr."""
        return np.interp(axial, self.axial, self.moment, left=0.0, right=0.0)

    def design_moment(self, axial: Any) -> Any:
        """φMn where φPn is this force."""
        lowest = reduce(np.minimum, (np.interp(axial, forces, moments, 0.0, 0.0) for forces, moments in self._design))
        return np.where(axial > self.axial_limit, 0.0, lowest)[()]

    def least_design_moment(self, least: Array, most: Array) -> Any:
        """No more than φMn at any force of each range."""
        within = [moments[(forces >= least.min()) & (forces <= most.max())] for forces, moments in self._design]
        ends = self.design_moment(np.array([least, most])).min(axis=0)
        return np.minimum(ends, np.concatenate(within).min(initial=np.inf))

    @cached_property
    def design_without_axial(self) -> float:
        return float(self.design_moment(0.0))

    def at(self, values: Array, axial: float) -> float:
        """One of the curve's arrays where Pn is this force, as `curve.at(curve.depth, 0.0)`."""
        return float(np.interp(axial, self.axial, values))

    def greatest_moment(self, least: Any, most: Any) -> tuple[Any, Any]:
        """The greatest moment over a range of axial force, which may lie inside it, and the force that gives it."""
        return self._extreme(1, most, self._peaks[::-1], least)

    def least_moment(self, least: Any, most: Any) -> tuple[Any, Any]:
        return self._extreme(-1, least, self._dips, most)

    def _extreme(self, sign: int, first: Any, turning: list[float], last: Any) -> tuple[Any, Any]:
        """Of equal moments, that nearest the first force."""
        moment, force = self.nominal_moment(first), first
        for each in [*(np.where((first - at) * (last - at) < 0, at, first) for at in turning), last]:
            other = self.nominal_moment(each)
            better = other > moment if sign > 0 else other < moment
            moment, force = np.where(better, other, moment), np.where(better, each, force)
        return moment[()], force[()]

    @cached_property
    def _peaks(self) -> list[float]:
        return self._turning_points(1)

    @cached_property
    def _dips(self) -> list[float]:
        return self._turning_points(-1)

    def _turning_points(self, sign: int) -> list[float]:
        rise = sign * np.diff(self.moment)
        return list(self.axial[1:-1][(rise[:-1] > 0) & (rise[1:] <= 0)].tolist())

    @cached_property
    def _design(self) -> list[tuple[Array, Array]]:
        """φ can fall faster than Pn rises, so that φPn doubles back: the first and the last crossing of each force."""
        forces, moments = self.phi * self.axial, self.phi * self.moment
        envelopes = np.maximum.accumulate(forces), np.minimum.accumulate(forces[::-1])[::-1]
        return [(envelope, moments) for envelope in envelopes[: 1 if np.array_equal(*envelopes) else 2]]


class Strength(NamedTuple):
    """Where each load's ray from the origin meets the interaction surface."""

    utilization: Array  # the load over the design strength on its ray, φPn,max included
    nominal_ratio: Array  # the load over the nominal strength on its ray
    strain: Array  # εt
    phi: Array


@dataclass(frozen=True, eq=False)
class Section:
    """Made by `section`, so that equal sections share their curves."""

    outline: Outline
    bars: tuple[Bar, ...]
    fc: float
    system: System
    code: str
    spiral: bool

    @cached_property
    def materials(self) -> Materials:
        return Materials(self.fc, beta1(self.fc, self.system), 29_000 * KSI if self.system == "us" else 200_000 * MPA)

    @cached_property
    def steel_area(self) -> float:
        return sum(bar.area for bar in self.bars)

    @property
    def most_yield(self) -> float:
        return shapes.most_yield(self.code, self.system)

    @cached_property
    def is_capped(self) -> bool:
        return not at_least(self.most_yield, max((bar.fy or 0.0 for bar in self.bars), default=0.0))

    @cached_property
    def design_bars(self) -> tuple[Bar, ...]:
        if not self.is_capped:
            return self.bars
        return tuple(replace(bar, fy=min(bar.fy or 0.0, self.most_yield)) for bar in self.bars)

    @cached_property
    def yield_force(self) -> float:
        """Pnt,max, 22.4.3.1."""
        return sum(bar.area * (bar.fy or 0.0) for bar in self.design_bars)

    @cached_property
    def squash_stress(self) -> float:
        """The bars' mean fy in Po, each within the limit of 22.4.2.1."""
        most = 80 * KSI if self.system == "us" else 550 * MPA
        return sum(bar.area * min(bar.fy or 0.0, most) for bar in self.bars) / (self.steel_area or 1.0)

    @cached_property
    def squash_load(self) -> float:
        """Po, 22.4.2.2."""
        return BLOCK_STRESS * self.fc * (self.outline.area - self.steel_area) + self.squash_stress * self.steel_area

    @property
    def phi_compression(self) -> float:
        return 0.75 if self.spiral else 0.65

    @property
    def axial_share(self) -> float:
        """Pn,max over Po, 22.4.2.1."""
        return 0.85 if self.spiral else 0.80

    @cached_property
    def axial_limit(self) -> float:
        """φPn,max."""
        return self.phi_compression * self.axial_share * self.squash_load

    @cached_property
    def strain_limits(self) -> tuple[float, float]:
        """The εt up to which compression controls, and that from which tension does."""
        yielding = max((bar.fy or 0.0 for bar in self.bars), default=0.0) / self.materials.modulus
        return yielding, max(0.005, yielding + 1e-4) if self.code in OLDER_EDITIONS else yielding + 0.003

    @cached_property
    def mirrored(self) -> tuple[bool, bool]:
        """Whether reversing x, and whether reversing y, about the centroid leaves the section as it is."""
        x0, y0 = self.outline.centroid.tolist()
        rings = [[(round(x - x0, 6), round(y - y0, 6)) for x, y in ring] for ring in self.outline.points]
        edges = {edge for ring in rings for edge in pairwise([*ring, ring[0]])}
        bars = Counter((round(bar.x - x0, 6), round(bar.y - y0, 6), bar.area, bar.fy) for bar in self.bars)

        def unchanged(i: int, j: int) -> bool:
            # A mirror image runs the other way round.
            return all(((i * b[0], j * b[1]), (i * a[0], j * a[1])) in edges for a, b in edges) and all(
                bars[i * x, j * y, area, fy] == count for (x, y, area, fy), count in bars.items()
            )

        return unchanged(-1, 1), unchanged(1, -1)

    def phi(self, strain: Any) -> Any:
        """Table 21.2.2."""
        return np.interp(strain, self.strain_limits, (self.phi_compression, PHI_TENSION))

    def curve(self, angle: float = 0.0, *, probable: bool = False) -> Curve:
        """Compressing the side at `angle` from +y towards +x: 0 is sagging, π hogging, π/2 the face at +x."""
        return _curve(self, angle % (math.pi if all(self.mirrored) else math.tau), probable)

    def strength(self, axial: Any, moment_depth: Any, moment_width: Any = 0.0) -> Strength:
        """For factored loads, numbers or arrays. Net tension is a negative axial force."""
        loads = np.empty((3, *np.broadcast(axial, moment_depth, moment_width).shape))
        loads[0], loads[1], loads[2] = axial, moment_width, moment_depth
        ratio, strain = (part.reshape(loads.shape[1:]) for part in _surface(self).meet(loads.reshape(3, -1)))
        phi = self.phi(strain)
        return Strength(np.maximum(ratio / phi, loads[0] / self.axial_limit), ratio, strain, phi)

    def governing(self, axial: Array, moment_depth: Array, moment_width: Array) -> "Governing":
        """Of loads by (row, element), each element's of greatest utilization, or else its first unknown one.

        Only the loads that may govern are solved.
        """
        loads = np.array([axial, moment_width, moment_depth]).reshape(3, len(axial), -1)
        low, high = _surface(self).bounds(loads.reshape(3, -1)).reshape(2, *loads.shape[1:])
        heaviest = greatest_row(loads[0])
        squashed, floor = at_rows(loads[0], heaviest) / self.axial_limit, low.max(axis=0)
        solved = np.where(np.isnan(floor), np.isnan(high), high >= np.maximum(floor, squashed))
        found = np.full((len(axial), 4, len(floor)), -np.inf)
        if solved.any():
            found.transpose(1, 0, 2)[:, solved] = self.strength(loads[0][solved], loads[2][solved], loads[1][solved])
        worst = greatest_row(found[:, 0])
        strength = Strength(*at_rows(found, worst))
        capped = squashed >= strength.utilization
        return Governing(np.where(capped, heaviest, worst), capped, strength)


class Governing(NamedTuple):
    """An entry for each element."""

    row: Indices
    capped: NDArray[np.bool_]  # φPn,max governs, and `strength` says nothing
    strength: Strength


@lru_cache(maxsize=2048)
def _curve(of: Section, angle: float, probable: bool) -> Curve:
    x, y = math.sin(angle), math.cos(angle)
    forces, strain, depth = _crushing(of, probable).states(np.array([complex(x, y)]), _CURVE_SHARES)
    axial, moment = np.maximum.accumulate(forces[0]), forces[1] * x + forces[2] * y
    return Curve(axial, moment, strain, depth, of.phi(strain), of.axial_limit)


@lru_cache(maxsize=256)
def _crushing(of: Section, probable: bool) -> Crushing:
    return Crushing(of.outline, of.bars if probable else of.design_bars, of.materials, PROBABLE if probable else 1.0)


@lru_cache(maxsize=1024)
def _surface(of: Section) -> Surface:
    return Surface(of.outline, _crushing(of, False), of.phi, of.mirrored)


_shared = lru_cache(maxsize=4096)(Section)


def section(
    calc: Calc, outline: Outline, bars: Iterable[Bar], fc: float, *, fy: float | None = None, spiral: bool = False
) -> Section:
    """`fy` serves the bars that have none of their own. The calculation gives the edition and the unit system."""
    placed = tuple(replace(bar, fy=fy) if bar.fy is None else bar for bar in bars)
    if not all(bar.fy for bar in placed):
        raise ValueError("every bar needs a yield strength")
    solved = _shared(outline, placed, fc, calc.basis.system, calc.code or calc.basis.code, spiral)
    if solved.is_capped:
        clause = "9.4" if solved.code in OLDER_EDITIONS else "20.2.2.4"
        calc.say(f"fy counts up to {calc.show(solved.most_yield, STRESS)}, except in Mpr ({clause})")
    return solved
