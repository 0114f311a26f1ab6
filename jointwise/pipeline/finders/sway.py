"""Tells whether an analysis loads the structure sideways, from the shears in its lowest columns."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from jointwise.model.forces import AXIAL, SHEAR_DEPTH, SHEAR_WIDTH, Array
from jointwise.model.geometry import Vector
from jointwise.model.notices import Notice
from jointwise.pipeline.building import Building, SpanEnd

_OF_WEIGHT = 2e-3  # a smaller base shear is rounding, or a notional load
_OF_RESULTANT = 0.35  # a smaller component does not load that direction


def _base_shears(feet: list[SpanEnd]) -> Iterator[Array]:
    """In plan, the way the load pushes. Columns keep different steps of a case, so each gives its greatest shear."""
    weights: dict[str, float] = defaultdict(float)
    sums: dict[str, Array] = defaultdict(lambda: np.zeros((2, 2)))
    alike: dict[tuple[str, ...], list[tuple[Array, tuple[Vector, Vector]]]] = defaultdict(list)
    for foot in feet:
        assert foot.forces
        alike[foot.forces.cases].append((foot.forces.values, foot.tip.segment.axes))
    for cases, columns in alike.items():
        values, axes = (np.array(each) for each in zip(*columns, strict=True))
        values = np.nan_to_num(values)
        pushes = -values[..., [SHEAR_WIDTH, SHEAR_DEPTH]] @ axes[..., :2]
        rows: dict[str, list[int]] = defaultdict(list)
        for row, case in enumerate(cases):
            rows[case].append(row)
        for case, kept in rows.items():
            weights[case] += abs(values[:, kept, AXIAL]).max(axis=1).sum()
            sums[case] += _extremes(pushes[:, kept]).sum(axis=1)
    for case, both in sums.items():
        yield from (shear for shear in both if np.hypot(*shear) > _OF_WEIGHT * weights[case])


def _extremes(pushes: Array) -> Array:
    """(2, columns, 2): the greatest and the least of each component that reverses; else its peak, twice."""
    high, low = pushes.max(axis=1), pushes.min(axis=1)
    peak = np.where(high > -low, high, low)
    return np.where(np.minimum(high, -low) > 0.05 * abs(peak), [high, low], peak)


def is_swayed(building: Building) -> bool | None:
    """None where no column on the ground has forces. Directions that no case loads get a warning."""
    feet = [span.ends[0] for span in (*building.spans, *building.wall_spans) if span.chain.role == "column"]
    feet = [foot for foot in feet if foot.forces and building.model.nodes[foot.tip.node].support]
    if not feet:
        return None
    shears = list(_base_shears(feet))
    second = {"+Z": (0, -1), "-Z": (0, 1)} if building.model.up == "y" else {"+Y": (0, 1), "-Y": (0, -1)}
    senses = {"+X": (1, 0), "-X": (-1, 0)} | ({} if building.model.planar else second)
    idle = [
        name
        for name, sense in senses.items()
        if not any(shear @ sense > _OF_RESULTANT * np.hypot(*shear) for shear in shears)
    ]
    if idle:
        text = "Members are checked for the cases analysed, and none pushes the columns towards"
        building.notices.append(Notice("warning", f"{text} {', '.join(idle)}"))
    return bool(shears)
