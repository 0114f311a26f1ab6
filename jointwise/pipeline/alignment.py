"""Finds the turn and shift that lay an analysis over the model that is checked."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from jointwise.model.errors import InputError
from jointwise.model.forces import Array
from jointwise.model.geometry import AXES, Vector, bearing, moved
from jointwise.model.neighbours import near_pairs
from jointwise.model.notices import Notice
from jointwise.model.structure import Model, z_up
from jointwise.pipeline.force_transfer import Chord

_ANCHORS, _SAMPLE, _SHORTLIST, _SHOWN = 8, 60, 6, 4
_UNTURNED = math.radians(1)


@dataclass(frozen=True)
class Placement:
    """A turn about the vertical through the analysis's origin, then a shift."""

    rotation: float = 0.0
    shift: Vector = (0.0, 0.0, 0.0)

    def direction(self, vector: Vector) -> Vector:
        cos, sin = math.cos(self.rotation), math.sin(self.rotation)
        return (vector[0] * cos - vector[1] * sin, vector[0] * sin + vector[1] * cos, vector[2])

    def point(self, point: Vector) -> Vector:
        return moved(self.direction(point), self.shift)

    def points(self, points: Array) -> Array:
        placed: Array = points @ np.array([self.direction(axis) for axis in AXES]) + self.shift
        return placed

    def keys(self, model: Model) -> tuple[str, str]:
        """As lines of `[pairing]`."""
        origin = ", ".join(f'"{round(value, 3) + 0.0:.10g} m"' for value in model.in_source_axes(self.shift))
        degrees = round(math.degrees(math.remainder(self.rotation, math.tau)), 3) + 0.0
        return f'rotation = "{degrees:.4f}'.rstrip("0").rstrip(".") + ' deg"', f"origin = [{origin}]"


class AmbiguousPlacement(InputError):
    """`choices` are the lines of `[pairing]` for each placement that fits."""

    def __init__(self, choices: Sequence[tuple[str, str]]) -> None:
        super().__init__(
            "The analysis fits the model in more than one way, as a symmetric building does. "
            "Put the right one under [pairing] in the project file:",
            *(f"  {rotation} and {origin}" for rotation, origin in choices),
        )
        self.choices = choices


class _Shape:
    """What a model is recognised by: the ends and middles of its members, and where its columns stand."""

    def __init__(self, chords: Sequence[Chord]) -> None:
        ends = np.array([(chord.start, chord.end) for chord in chords])
        self.marks = _distinct(np.concatenate([ends.reshape(-1, 3), ends.mean(axis=1)]))
        columns = ends[[chord.chain.role == "column" for chord in chords]]
        self.plan = _distinct((columns if len(columns) else ends).reshape(-1, 3) * (1, 1, 0))
        self.heights = np.unique(ends[:, :, 2].round(2))
        bearings = [bearing(chord.along) for chord in chords if chord.chain.role == "beam"]
        self.bearings = _main_bearings(bearings or list(self._to_neighbours()))

    def _to_neighbours(self) -> Iterator[float]:
        for point in _spread(self.plan, _SAMPLE) if len(self.plan) > 1 else ():
            runs = self.plan - point
            yield bearing(runs[np.argsort(np.linalg.norm(runs, axis=1))[1]])


def _distinct(points: Array) -> Array:
    return points[np.unique((points / 0.05).round(), axis=0, return_index=True)[1]]


def _spread(points: Array, count: int) -> Array:
    """Points as far apart as may be, so that the outline is among them."""
    chosen, gaps = [], np.linalg.norm(points - points.mean(axis=0), axis=1)
    for number in range(min(count, len(points))):
        chosen.append(points[gaps.argmax()])
        to_last = np.linalg.norm(points - chosen[-1], axis=1)
        gaps = np.minimum(gaps, to_last) if number else to_last
    return np.array(chosen)


def _main_bearings(bearings: Sequence[float]) -> list[float]:
    """The commonest few, each standing for itself and those square to it."""
    folded = [(math.degrees(angle) + 44.5) % 90 - 44.5 for angle in bearings]
    common = Counter(round(angle) for angle in folded).most_common(3)
    kept = [whole for whole, count in common if 4 * count >= common[0][1]]
    return [math.radians(np.median([angle for angle in folded if round(angle) == whole])) for whole in kept] or [0.0]


def find_placement(
    analysis: Sequence[Chord],
    target: Sequence[Chord],
    model: Model,
    given: tuple[float | None, Sequence[float] | None],
    tolerance: float,
) -> tuple[Placement, list[Notice]]:
    """`given` is the project's rotation and origin; what it leaves open is searched for."""
    rotation, shift = given[0], z_up((given[1][0], given[1][1], given[1][2]), model.up) if given[1] else None
    if rotation is not None and shift is not None:
        return Placement(rotation, shift), []
    moving, fixed = _Shape(analysis), _Shape(target)
    turns = [b - a + n * math.pi / 2 for a in moving.bearings for b in fixed.bearings for n in range(4)]
    trials = []
    for turn in turns if rotation is None else [rotation]:
        trials += [Placement(turn, shift)] if shift else _shifts(moving, fixed, turn, tolerance)
    scored = sorted(((_misses(moving, fixed, each, tolerance), each) for each in trials), key=lambda pair: pair[0])
    if not scored:
        return Placement(), []
    # A few members that differ between the models must not decide between two near-perfect fits.
    fewest = scored[0][0]
    slack = min(0.5 * fewest, 0.02 * len(moving.marks))
    rivals: list[Placement] = []
    for each in (each for misses, each in scored if misses <= fewest + slack):
        if not any(_same(each, other, moving, tolerance) for other in rivals):
            rivals.append(each)
    if len(moving.marks) - fewest < min(len(moving.marks), len(fixed.marks)) / 3:
        return rivals[0], []  # nothing fits, which the pairing reports

    rivals.sort(key=lambda each: (round(abs(math.remainder(each.rotation, math.tau)), 2), math.hypot(*each.shift)))
    unturned = [each for each in rivals if abs(math.remainder(each.rotation, math.tau)) < _UNTURNED]
    in_place = _same(rivals[0], Placement(), moving, tolerance)
    if len(rivals) > 1 and not (in_place or len(unturned) == 1):
        raise AmbiguousPlacement([each.keys(model) for each in rivals[:_SHOWN]])
    notices = [Notice("assumed", f"The analysis was placed by its members at {', '.join(rivals[0].keys(model))}")]
    if rivals[1:]:
        text = "The analysis is taken as not turned, but also fits in other ways; confirm its rotation in [pairing]"
        others = tuple(" with ".join(each.keys(model)) for each in rivals[1:_SHOWN])
        notices.append(Notice("assumed" if in_place else "warning", text, others))
    return rivals[0], notices


def _same(first: Placement, second: Placement, shape: _Shape, tolerance: float) -> bool:
    apart = np.linalg.norm(first.points(shape.marks) - second.points(shape.marks), axis=1).max()
    return bool(apart <= 2 * tolerance) and abs(math.remainder(first.rotation - second.rotation, math.tau)) < 0.1


def _misses(moving: _Shape, fixed: _Shape, placement: Placement, tolerance: float) -> int:
    return len(moving.marks) - len(np.unique(near_pairs(placement.points(moving.marks), fixed.marks, tolerance)[0]))


def _shifts(moving: _Shape, fixed: _Shape, turn: float, tolerance: float) -> list[Placement]:
    """The best few shifts that put a column on a column, and a floor on a floor."""
    sample = Placement(turn).points(_spread(moving.plan, _SAMPLE))
    in_plan = _best_shifts(sample, fixed.plan, tolerance, _SHORTLIST)
    levels = [np.outer(shape.heights, (0, 0, 1)) for shape in (moving, fixed)]
    rises = _best_shifts(_spread(levels[0], _SAMPLE), levels[1], tolerance, 3)
    return [_refined(moving, fixed, turn, across + up, tolerance) for across in in_plan for up in rises]


def _best_shifts(sample: Array, fixed: Array, tolerance: float, count: int) -> list[Array]:
    shifts = _distinct((fixed[None] - sample[:_ANCHORS, None]).reshape(-1, 3))
    here, _ = near_pairs((shifts[:, None] + sample[None]).reshape(-1, 3), fixed, tolerance)
    hits = np.bincount(np.unique(here) // len(sample), minlength=len(shifts))
    best: list[Array] = []
    for index in np.lexsort((np.linalg.norm(shifts, axis=1), -hits)):
        if len(best) == count or hits[index] < 0.6 * hits.max():
            break
        if all(np.linalg.norm(shifts[index] - other) > tolerance for other in best):
            best.append(shifts[index])
    return best


def _refined(moving: _Shape, fixed: _Shape, turn: float, shift: Array, tolerance: float) -> Placement:
    placed = Placement(turn).points(moving.marks[:: len(moving.marks) // 2000 + 1]) + shift
    here, there = near_pairs(placed, fixed.marks, tolerance)
    x, y, z = shift + (np.median(fixed.marks[there] - placed[here], axis=0) if len(here) else 0.0)
    return Placement(turn, (float(x), float(y), float(z)))
