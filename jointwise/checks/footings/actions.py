"""The forces on equal footings, pedestals or bases: typed, or from the analysis."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from jointwise.checks.calc import Calc
from jointwise.checks.reuse import per_group
from jointwise.model.facts import Facts, Missing, Need
from jointwise.model.forces import (
    AXIAL,
    MOMENT_DEPTH,
    MOMENT_WIDTH,
    SHEAR_DEPTH,
    SHEAR_WIDTH,
    TORSION,
    Array,
    Forces,
)
from jointwise.model.foundations import Foundation
from jointwise.model.keys import Key
from jointwise.model.vocabulary.foundations import FACTORED, PU, WALL

Flags = NDArray[np.bool_]
Rows = NDArray[np.intp]
ForceKeys = tuple[Key[tuple[float, ...]], ...]
MOMENTS, SHEARS = [MOMENT_DEPTH, MOMENT_WIDTH], [SHEAR_DEPTH, SHEAR_WIDTH]
_NOISE = 1e-9  # of the largest force: what a solver leaves where there should be nothing
_SLIGHT = 0.002  # an eccentricity over the size, or a shear over the axial force, that changes no ratio by 0.5 %
_RESIDUE = 1e-3  # of the greatest axial force, so that a case with none is not judged on its rounding


class Actions(NamedTuple):
    """Concurrent forces by (case, element). A positive moment presses, and a shear pushes towards, the + side."""

    labels: list[str]
    axial: Array
    moments: Array  # (axis, case, element)
    shears: Array  # likewise
    torsion: Array
    origin: str

    @property
    def unknown(self) -> Flags:
        return np.asarray(np.isnan(self.axial + self.moments + self.shears))

    @property
    def _slight(self) -> Array:
        axial = np.abs(self.axial)
        force: Array = _SLIGHT * np.maximum(axial, _RESIDUE * axial.max(axis=0))
        return force

    def bent(self, size: tuple[float, float]) -> Flags:
        """The cases whose moment on a joint of this size is more than an analysis leaves where there is none."""
        return np.asarray(np.abs(self.moments[0]) / size[0] + np.abs(self.moments[1]) / size[1] > self._slight)

    def slides(self, size: tuple[float, float]) -> Flags:
        """Likewise, the cases with shear or torsion."""
        return np.asarray(np.hypot(*self.shears) + 4 * self.torsion / max(size) > self._slight)

    def twice(self) -> "Actions":
        axial, moments, shears, torsion = (
            np.concatenate([each, each], axis=-2) for each in (self.axial, self.moments, self.shears, self.torsion)
        )
        return Actions(self.labels * 2, axial, moments, shears, torsion, self.origin)

    def as_column(self) -> Array:
        """By (case, the six of `Forces`, element)."""
        values = np.zeros((6, *self.axial.shape))
        values[AXIAL], values[MOMENTS], values[SHEARS] = self.axial, self.moments, -self.shears
        return values.swapaxes(0, 1)


def ever(calc: Calc, values: Array | Flags) -> bool:
    """Whether an element has any of these in any case. Those that do are parted from those that do not."""
    return calc.holds(values.reshape(-1, values.shape[-1]).any(axis=0))


def actions_of(labels: list[str], forces: Array, origin: str) -> Actions:
    """From each element's rows of a column's six forces, whose shears are the slopes of its moments going up."""
    values = np.ascontiguousarray(forces.T)
    sizes = np.abs(values)
    values = np.where(sizes < _NOISE * np.fmax.reduce(sizes, axis=(0, 1)), 0.0, values)
    twist = np.fmax(np.abs(values[TORSION]), 0.0)  # none, where the source does not give it
    return Actions(labels, values[AXIAL], values[MOMENTS], -values[SHEARS], twist, origin)


def typed_rows(facts: Facts, keys: ForceKeys) -> Forces:
    """A moment or shear that is left out is none. A shear is taken both ways, since its sign is seldom meant."""
    axial = facts[keys[0]]
    count = max(len(facts.get(key) or ()) for key in keys)
    first, second = (1, 0) if WALL in facts else (0, 1)
    values = np.zeros((count, 6))
    values[:, AXIAL] = axial
    for key, column in zip(keys[1:], (MOMENTS[first], SHEARS[first], MOMENTS[second], SHEARS[second]), strict=True):
        values[:, column] = facts.get(key) or 0.0
    cases = tuple(f"given {number + 1}" if count > 1 else "given" for number in range(count))
    for column in SHEARS:
        if values[:, column].any():
            mirrored = values.copy()
            mirrored[:, column] *= -1
            values, cases = np.vstack([values, mirrored]), cases * 2
    return Forces(cases, (0,) * len(cases), values)


def typed_actions(calc: Calc, facts: Facts, keys: ForceKeys) -> Actions:
    forces, count = typed_rows(facts, keys), len(calc.group.elements) or 1
    return actions_of(forces.labels, forces.values[None].repeat(count, axis=0), facts.origin(keys[0]).text)


def has_typed(facts: Facts, keys: ForceKeys = FACTORED) -> bool:
    return any(key in facts for key in keys)


def analysed(calc: Calc, element: Foundation) -> list[Forces]:
    """Each element's forces from the analysis, all with the same rows; or nothing."""
    found = calc.each(element, lambda each, reader: each.loads.read(reader))
    calc.common([forces and (forces.cases, forces.steps) for forces in found])
    return [forces for forces in found if forces]


@per_group
def has_forces(calc: Calc, element: Foundation) -> bool:
    return has_typed(element.facts) or bool(analysed(calc, element))


def lacking_forces(calc: Calc, element: Foundation) -> list[Need]:
    return element.facts.lacking(PU) if has_typed(element.facts) or not has_forces(calc, element) else []


@per_group
def factored(calc: Calc, element: Foundation) -> Actions:
    if has_typed(element.facts):
        return typed_actions(calc, element.facts, FACTORED)
    if (found := analysed(calc, element)) and found[0].cases:
        actions = actions_of(found[0].labels, np.array([forces.values for forces in found]), element.forces_from)
        if not ever(calc, actions.unknown):
            return actions
    raise Missing(element.facts.need(PU))
