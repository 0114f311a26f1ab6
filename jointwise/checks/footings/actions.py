"""The forces on a footing, pedestal or base: typed, or from the analysis."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from jointwise.checks.calc import Calc
from jointwise.model.facts import Facts, Missing, Need
from jointwise.model.forces import AXIAL, MOMENT_DEPTH, MOMENT_WIDTH, SHEAR_DEPTH, SHEAR_WIDTH, TORSION, Array
from jointwise.model.foundations import Foundation
from jointwise.model.keys import Key
from jointwise.model.vocabulary.foundations import FACTORED, PU, WALL

ForceKeys = tuple[Key[tuple[float, ...]], ...]
MOMENTS, SHEARS = [MOMENT_DEPTH, MOMENT_WIDTH], [SHEAR_DEPTH, SHEAR_WIDTH]
_NOISE = 1e-9  # of the largest force: what a solver leaves where there should be nothing
_SLIGHT = 0.002  # an eccentricity over the size, or a shear over the axial force, that changes no ratio by 0.5 %
_RESIDUE = 1e-3  # of the greatest axial force, so that a case with none is not judged on its rounding


@dataclass(frozen=True, eq=False)
class Actions:
    """Concurrent forces, a row for each case. A positive moment presses, and a shear pushes towards, the + side."""

    labels: list[str]
    axial: Array
    moments: Array  # (rows, axis)
    shears: Array
    torsion: Array
    origin: str

    def moments_below(self, depth: float) -> Array:
        return self.moments + self.shears * depth

    @property
    def _slight(self) -> Array:
        axial = np.abs(self.axial)
        force: Array = _SLIGHT * np.maximum(axial, _RESIDUE * axial.max())
        return force

    def bent(self, size: tuple[float, float]) -> NDArray[np.bool_]:
        """The cases whose moment on a joint of this size is more than an analysis leaves where there is none."""
        return np.asarray((np.abs(self.moments) / size).sum(axis=1) > self._slight)

    def slides(self, size: tuple[float, float]) -> bool:
        """Likewise, whether any case has shear or torsion."""
        return bool((np.hypot(*self.shears.T) + 4 * self.torsion / max(size) > self._slight).any())

    def twice(self) -> "Actions":
        axial, moments, shears, torsion = (
            np.concatenate([each, each]) for each in (self.axial, self.moments, self.shears, self.torsion)
        )
        return Actions(self.labels * 2, axial, moments, shears, torsion, self.origin)

    def as_column(self) -> Array:
        """Rows of six forces, as `Forces` has them."""
        values = np.zeros((len(self.labels), 6))
        values[:, AXIAL], values[:, MOMENTS], values[:, SHEARS] = self.axial, self.moments, -self.shears
        return values


def actions_of(labels: list[str], values: Array, origin: str) -> Actions:
    """From rows of a column's six forces, whose shears are the slopes of its moments going up."""
    values = np.where(np.abs(values) < _NOISE * np.nanmax(np.abs(values)), 0.0, values)
    twist = np.abs(np.nan_to_num(values[:, TORSION]))
    return Actions(labels, values[:, AXIAL], values[:, MOMENTS], -values[:, SHEARS], twist, origin)


def typed_actions(facts: Facts, keys: ForceKeys) -> Actions:
    """A moment or shear that is left out is none. A shear is taken both ways, since its sign is seldom meant."""
    axial = facts[keys[0]]
    count = max(len(facts.get(key) or ()) for key in keys)
    first, second = (1, 0) if WALL in facts else (0, 1)
    columns = (AXIAL, MOMENTS[first], SHEARS[first], MOMENTS[second], SHEARS[second])
    values = np.zeros((count, 6))
    for key, column in zip(keys, columns, strict=True):
        values[:, column] = axial if key is keys[0] else facts.get(key) or 0.0
    labels = [f"given {number + 1}" if count > 1 else "given" for number in range(count)]
    for column in SHEARS:
        if values[:, column].any():
            mirrored = values.copy()
            mirrored[:, column] *= -1
            values, labels = np.vstack([values, mirrored]), labels * 2
    return actions_of(labels, values, facts.origin(keys[0]).text)


def has_typed(facts: Facts, keys: ForceKeys = FACTORED) -> bool:
    return any(key in facts for key in keys)


def factored(calc: Calc, element: Foundation) -> Actions:
    if has_typed(element.facts):
        return typed_actions(element.facts, FACTORED)
    forces = element.loads.read(calc)
    if forces is None or not len(forces.values) or np.isnan(forces.values[:, [AXIAL, *MOMENTS, *SHEARS]]).any():
        raise Missing(element.facts.need(PU))
    return actions_of(forces.labels, forces.values, element.forces_from)


def lacking_forces(calc: Calc, element: Foundation) -> list[Need]:
    if has_typed(element.facts) or element.loads.read(calc) is None:
        return element.facts.lacking(PU)
    return []
