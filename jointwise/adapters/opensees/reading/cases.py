"""Names a run's stages, and turns their rows into those of load cases."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple, TypeVar

import numpy as np

from jointwise.adapters.opensees.reading.definitions import Definitions
from jointwise.adapters.opensees.reading.frame_of_reference import AXIS_OF, Up
from jointwise.adapters.opensees.reading.spectra import (
    combined_modes,
    fixed_end_members,
    fixed_end_reactions,
    sign_patterns,
)
from jointwise.adapters.opensees.reading.tagging import tagging_of
from jointwise.adapters.opensees.recording import Pattern, Rows, Stage
from jointwise.model.forces import Array, Forces, Integers
from jointwise.model.notices import Notice, listed
from jointwise.model.project import Project
from jointwise.model.wording import counted

K = TypeVar("K", bound=Hashable)
_Part = tuple[Integers, Integers, Array, Array]  # a stage's tags, steps, values and factors

_OVERSHOOT = 0.01  # of an item's largest force or moment
_ROWS_AT_ONCE = 4000  # so that the work on a batch stays in the cache


class Table(NamedTuple):
    """Rows of cases, in the order of the run."""

    tags: Integers
    cases: Integers  # numbers of the stages that are used
    steps: Integers
    values: Array  # the end forces, or the reaction
    factors: Array  # on each of `Cases.span_loads`

    def batches(self, tags: Sequence[int], kinds: Iterable[K]) -> Iterator[tuple[K, Integers, Integers]]:
        """The items of one kind that have the same cases: (kind, their indices in `tags`, their (items, rows))."""
        order = np.argsort(self.tags, kind="stable")
        ordered, cases = self.tags[order], self.cases[order]
        firsts, lasts = (np.searchsorted(ordered, tags, side) for side in ("left", "right"))
        alike: dict[tuple[K, bytes], list[int]] = defaultdict(list)
        for index, (kind, first, last) in enumerate(zip(kinds, firsts.tolist(), lasts.tolist(), strict=False)):
            if first < last:
                alike[kind, cases[first:last].tobytes()].append(index)
        for (kind, _), indices in alike.items():
            rows = np.arange(lasts[indices[0]] - firsts[indices[0]])
            at_once = max(_ROWS_AT_ONCE // len(rows), 1)
            for start in range(0, len(indices), at_once):
                items = np.array(indices[start : start + at_once])
                yield kind, items, order[firsts[items, None] + rows]


def _is_gravity(pattern: Pattern, up: Up, upright: set[int]) -> bool:
    axis = AXIS_OF[up]
    if pattern.kind != "Plain" or sum(pattern.gross) > 1.01 * pattern.gross[axis]:
        return False
    across = (tags for load, tags in pattern.span_loads if any(load.first[1:]))
    return bool(pattern.gross[axis] or pattern.span_loads) and all(map(upright.isdisjoint, across))


def _kind(stage: Stage, up: Up, upright: set[int]) -> str:
    if stage.kind == "spectrum":
        return f"response spectrum {'XYZ'[stage.direction - 1] if stage.direction <= 3 else stage.direction}"
    if stage.kind == "transient":
        return "time history"
    acting = [pattern for pattern in stage.patterns if not pattern.held] or stage.patterns
    if acting and all(_is_gravity(pattern, up, upright) for pattern in acting):
        return "gravity"
    return "static" if stage.integrator in ("LoadControl", "") else "pushover"


def _repeats(stage: Stage, other: Stage) -> bool:
    """Each of several runs usually starts with the same gravity analysis."""
    return (stage.name, stage.kind, stage.patterns, stage.failed, stage.steps) == (
        other.name,
        other.kind,
        other.patterns,
        other.failed,
        other.steps,
    ) and all(
        a.shape == b.shape and np.allclose(a, b, rtol=1e-6, atol=1e-9 * np.abs(a).max(initial=0))
        for a, b in ((stage.members.values, other.members.values), (stage.supports.values, other.supports.values))
    )


def _rows(stage: Stage, ends: int) -> Rows:
    return stage.members if ends == 2 else stage.supports


def _last_of_each(rows: Rows) -> Integers:
    return np.flatnonzero(np.diff(rows.tags, append=rows.tags[-1:] + 1))


def _without_ramp(rows: Rows, ends: int) -> Rows:
    """Part of a growing load is no design case. A step stays only if something was larger then than at the last."""
    last = _last_of_each(rows)
    if len(last) == len(rows.tags):
        return rows
    own_last = last[np.searchsorted(last, np.arange(len(rows.tags)))]
    values = rows.values[:, : 6 * ends].reshape(len(rows.tags), ends, 2, 3)
    final = values[own_last]
    slack = _OVERSHOOT * np.abs(final).max(axis=(1, 3), keepdims=True) + 1e-9 * np.abs(final).max()
    beyond = (values > np.maximum(final, 0) + slack) | (values < np.minimum(final, 0) - slack)
    keep = beyond.any(axis=(1, 2, 3))
    keep[last] = True
    return Rows(*(column[keep] for column in rows))


class Cases:
    """In the model's own units and axes."""

    def __init__(self, stages: Sequence[Stage], model: Definitions, up: Up, project: Project) -> None:
        self._pieces, self._up = {piece.tag: piece for piece in model.pieces}, up
        self._build = model.build
        self._stages: list[Stage] = []
        self._before: dict[Stage, Stage] = {}  # the state that a spectrum adds to
        for index, stage in enumerate(stages):
            earlier = (each for each in reversed(stages[:index]) if each.run == stage.run and each.kind != "spectrum")
            if stage.kind == "spectrum" and any(p.factor for p in stage.patterns) and (before := next(earlier, None)):
                self._before[stage] = before
            if not stage.replaced and not any(_repeats(stage, other) for other in self._stages):
                self._stages.append(stage)
        self._names = self._named()
        loaded = (pattern.span_loads for stage in stages for pattern in stage.patterns if pattern.span_loads)
        self._columns = {loads: column for column, loads in enumerate(dict.fromkeys(loaded))}
        self.span_loads = list(self._columns)
        self._tagging = tagging_of(self._names, stages, model.build, project)
        combiner = self._tagging.combiner if self._tagging else None
        self._unfactored = combiner.combined.union(*combiner.tags.values()) if combiner else set()
        self._used = [stage for stage, name in self._names.items() if not combiner or name in combiner.cases]
        self._labels: dict[tuple[Any, ...], tuple[Any, ...]] = {}
        self._envelope = any(s.kind == "spectrum" and self._names[s] not in self._unfactored for s in self._used)
        self.are_states = not self._envelope and not self._unfactored  # each row is a state of the analysis

    def _named(self) -> dict[Stage, str]:
        upright = {tag for tag, piece in self._pieces.items() if abs(piece.along[AXIS_OF[self._up]]) >= 0.9}
        kinds = {stage: stage.name or _kind(stage, self._up, upright) for stage in self._stages}
        kinds = {stage: f"{stage.origin}: {kind}" if stage.origin else kind for stage, kind in kinds.items()}
        totals, seen = Counter(kinds.values()), Counter[str]()
        names = {}
        for stage, kind in kinds.items():
            seen[kind] += 1
            names[stage] = f"{kind} {seen[kind]}" if totals[kind] > 1 else kind
        return names

    def notices(self) -> list[Notice]:
        done = tuple(self._described(stage) for stage in self._stages if stage.steps)
        if self._tagging:
            found = [Notice("read", "Cases", done), *self._tagging.combiner.notices]
            tagged = (stage for stage in self._stages if self._names[stage] in self._unfactored)
            text = "Tagged loads are used at the factor that they reached, which is not 1; check the series and time"
            found += listed("warning", {text: (item for stage in tagged for item in self._scaled(stage))})
        else:
            found = listed("assumed", {"Forces are taken as already factored": done})
        if not self._stages:
            found.append(Notice("warning", "The script ran no analysis, so there are no forces"))
        failed = (f"{name} after {counted(stage.steps, 'step')}" for stage, name in self._names.items() if stage.failed)
        found += listed("unread", {"The analysis failed to converge, so later forces are unknown": failed})
        if any(stage.kind == "spectrum" for stage in self._used):
            found.append(Notice("assumed", "Modes are combined by CQC at 5 % damping, each direction on its own"))
        return found

    def _scaled(self, stage: Stage) -> list[str]:
        added = {each.tag for each in self._tagging.added[stage]} if self._tagging and stage.kind == "static" else set()
        factors = ((each.tag, each.factor) for each in stage.patterns if each.tag in added)
        return [f"pattern {tag} × {factor:.3g}" for tag, factor in factors if abs(abs(factor) - 1) > 1e-3]

    def _described(self, stage: Stage) -> str:
        details = [counted(stage.steps, "mode" if stage.kind == "spectrum" else "step")] * (stage.steps > 1)
        if self._tagging and (tags := {str(each.tag): None for each in self._tagging.added[stage]}):
            details.append(f"pattern {' + '.join(tags)}")
        return self._names[stage] + (f" ({', '.join(details)})" if details else "")

    def forces(self, table: Table, rows: Integers, items: Sequence[int], stations: Array) -> list[Forces]:
        """The combinations, then the factored cases, from (stations, rows, 6) of a batch; `items` has each station's.

        Nothing where a tagged case is absent, as for an element that was added after it.
        """
        names = [self._names[self._used[case]] for case in table.cases[rows[0]].tolist()]
        by_case: dict[str, list[int]] = defaultdict(list)
        for row, name in enumerate(names):
            by_case[name if name in self._unfactored else ""].append(row)
        factored = by_case.pop("", [])
        cases, steps = tuple(names[row] for row in factored), table.steps[rows[:, factored]]
        if not self._tagging or not self._unfactored:
            cases, states = self._once(cases), self._steps_of_each(steps)
            return [
                Forces(cases, states[item], values, self._envelope)
                for item, values in zip(items, stations, strict=True)
            ]
        found = self._tagging.combiner.forces_at({name: stations[:, picks] for name, picks in by_case.items()}) or []
        if not factored or not found:
            return found
        cases, envelope = self._once(found[0].cases + cases), found[0].envelope or self._envelope
        states = self._steps_of_each(np.hstack([np.tile(found[0].steps, (len(steps), 1)), steps]))
        return [
            Forces(cases, states[item], np.vstack([each.values, values]), envelope, each.unfactored, each.peaked)
            for item, each, values in zip(items, found, stations[:, factored], strict=True)
        ]

    def _once(self, labels: tuple[K, ...]) -> tuple[K, ...]:
        """Equal tuples are one object, which is cheap to keep and to compare."""
        return self._labels.setdefault(labels, labels)

    def _steps_of_each(self, steps: Integers) -> list[tuple[int, ...]]:
        if (steps == steps[0]).all():
            return [self._once(tuple(steps[0].tolist()))] * len(steps)
        return [self._once(tuple(each)) for each in steps.tolist()]

    def _standing(self, before: Stage | None, tags: Integers, ends: int) -> tuple[Array, Array]:
        """The last values and factors of an earlier stage, for each of these tags."""
        values, factors = np.zeros((len(tags), 6 * ends)), np.zeros((len(tags), len(self._columns)))
        if before and len((old := _rows(before, ends)).tags):
            final = _last_of_each(old)
            there = final[np.minimum(np.searchsorted(old.tags[final], tags), len(final) - 1)]
            known = old.tags[there] == tags
            values[known], factors[known] = (part[there[known]] for part in self._split(before, old, ends))
        return values, factors

    def _of_unfactored(self, stage: Stage, ends: int) -> _Part:
        """What the stage adds to the loads that stand: its last state, or all that were kept of a history."""
        assert self._tagging
        name, rows = self._names[stage], _rows(stage, ends)
        case = self._tagging.combiner.cases[name]
        if case.form == "states":
            last = _last_of_each(rows)
            rows = Rows(rows.tags[last], rows.steps[last], rows.values[last])
        values, factors = self._split(stage, rows, ends)
        standing = self._standing(self._tagging.standing[stage] if case.linear else None, rows.tags, ends)
        return rows.tags, np.zeros_like(rows.tags), values - standing[0], factors - standing[1]

    def _split(self, stage: Stage, rows: Rows, ends: int) -> tuple[Array, Array]:
        factors = np.zeros((len(rows.tags), len(self._columns)))
        loaded = (pattern.span_loads for pattern in stage.patterns if pattern.span_loads)
        for column, loads in zip(range(6 * ends, rows.values.shape[1]), loaded, strict=False):
            factors[:, self._columns[loads]] += rows.values[:, column]
        return rows.values[:, : 6 * ends], factors

    def _of_spectrum(self, stage: Stage, ends: int) -> _Part:
        rows = _rows(stage, ends)
        values, factors = self._split(stage, rows, ends)
        last = _last_of_each(rows)
        tags, modal = rows.tags[last], values.reshape(len(last), -1, 6 * ends).copy()
        # OpenSees leaves the fixed-end forces of standing span loads in every mode.
        for column in np.flatnonzero(factors[last].any(axis=0)):
            fixed = fixed_end_members(tags.tolist(), self._pieces, self.span_loads[column])
            modal -= (factors[last, column, None] * fixed)[:, None]
        for pattern in stage.patterns if ends == 1 else ():
            reactions = fixed_end_reactions(self._build, self._pieces, pattern.span_loads)
            modal -= pattern.factor * np.array([reactions.get(tag, np.zeros(6)) for tag in tags.tolist()])[:, None]
        peaks = combined_modes(modal, np.array(stage.eigenvalues)[rows.steps[: modal.shape[1]] - 1])
        standing, standing_factors = self._standing(self._before.get(stage), tags, ends)
        # The same sign at every section of a member takes opposite signs at the ends of its element.
        peaks[:, 6:] *= -1
        if self._names[stage] in self._unfactored:
            return tags, np.zeros_like(tags), peaks, np.zeros_like(standing_factors)
        signs = np.tile(sign_patterns(0 if ends == 2 else AXIS_OF[self._up]), ends)
        bounds, count = np.concatenate([standing + peaks * row for row in signs]), len(signs)
        steps = np.repeat(np.arange(1, count + 1), len(tags))
        return np.tile(tags, count), steps, bounds, np.tile(standing_factors, (count, 1))

    def _of_stage(self, stage: Stage, ends: int) -> _Part:
        if stage.kind == "spectrum":
            return self._of_spectrum(stage, ends)
        if self._names[stage] in self._unfactored:
            return self._of_unfactored(stage, ends)
        rows = _rows(stage, ends)
        steps = rows.steps
        if stage.ramp or stage.steps == 1:
            rows = _without_ramp(rows, ends)
            steps = np.where(rows.steps == rows.steps.max(), 0, rows.steps)
        return rows.tags, steps, *self._split(stage, rows, ends)

    def table(self, ends: int) -> Table | None:
        """Of the members, which have two ends, or of the supports, which have one."""
        parts = {
            case: self._of_stage(stage, ends) for case, stage in enumerate(self._used) if len(_rows(stage, ends).tags)
        }
        if not parts:
            return None
        tags, steps, values, factors = map(np.concatenate, zip(*parts.values(), strict=True))
        return Table(tags, np.repeat(list(parts), [len(part[0]) for part in parts.values()]), steps, values, factors)
