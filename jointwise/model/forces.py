"""Internal forces at one section of a member."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Integers = NDArray[np.int64]

AXIAL, SHEAR_DEPTH, SHEAR_WIDTH, TORSION, MOMENT_DEPTH, MOMENT_WIDTH = range(6)


@dataclass(frozen=True, eq=False, slots=True)
class Forces:
    """Factored forces: a row for each case, or for each kept step of a case, and six columns in the section's axes.

    - Axial force is positive in compression.
    - `MOMENT_DEPTH` is positive where it compresses the face at +depth (sagging, in a beam); `MOMENT_WIDTH`
      likewise at +width.
    - Each shear is the slope of its moment from the member's start to its end.

    The forces of one row are concurrent unless `envelope` is set. Rows of different sections with the same case
    and step are concurrent too.
    """

    cases: tuple[str, ...]
    steps: tuple[int, ...]  # 0 where the case is a single state
    values: Array  # (rows, 6)
    envelope: bool = False
    # Where load cases are tagged: (type, rows of six forces) without load factors, a row for each case of the type.
    unfactored: tuple[tuple[str, Array], ...] = ()
    peaked: tuple[str, ...] = ()  # the types with a row that is no state, but holds each force where it is largest

    def changed(self, change: Callable[[Array], Array]) -> "Forces":
        """With the same change made to the factored and the unfactored rows."""
        unfactored = tuple([(kind, change(values)) for kind, values in self.unfactored])
        return Forces(self.cases, self.steps, change(self.values), self.envelope, unfactored, self.peaked)

    def scaled(self, factors: Array) -> "Forces":
        return self.changed(lambda values: values * factors)

    @property
    def labels(self) -> list[str]:
        return [f"{case}, step {step}" if step else case for case, step in zip(self.cases, self.steps, strict=True)]

    def rows_shared_with(self, other: "Forces") -> tuple[list[int], list[int]]:
        """The indices, here and there, of the rows that are the same state."""
        there = {state: row for row, state in enumerate(zip(other.cases, other.steps, strict=True))}
        states = enumerate(zip(self.cases, self.steps, strict=True))
        pairs = [(row, there[state]) for row, state in states if state in there]
        return [pair[0] for pair in pairs], [pair[1] for pair in pairs]


class ForceReader(Protocol):
    reads_forces: bool


@dataclass(frozen=True, eq=False, slots=True)
class Loads:
    """An element's forces, kept where comparing elements does not see them.

    Identical elements share one evaluation. Reading the forces tells the calculation that it cannot be shared.
    """

    _forces: Forces | None = None

    def read(self, reader: ForceReader) -> Forces | None:
        reader.reads_forces = True
        return self._forces

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Loads)

    def __hash__(self) -> int:
        return 0


NO_LOADS = Loads()
