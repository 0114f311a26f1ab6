"""Reads the forces of a live model step by step, and keeps those that matter."""

import math
import struct
import tempfile
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from itertools import repeat
from pathlib import Path
from typing import Any

import numpy as np

from jointwise.adapters.opensees.capture.extremes import Extremes, directions
from jointwise.adapters.opensees.capture.wall_gauge import QUERY, WallGauge
from jointwise.adapters.opensees.recording import Build, Pattern, Rows, SpanLoad
from jointwise.adapters.opensees.statics import departure
from jointwise.model.forces import Array

_BATCH_VALUES = 4_000_000
_ABSURD = 1e18  # in any units. A convergence test on displacements can accept a step that has blown up.
_SPAN_SHARES = (0.2, 0.35, 0.5, 0.65, 0.8)
_PLANE = (0, 1, 5)  # where the components of a 2D force lie among those of a 3D one


class Gauge:
    """The members, walls and supports of one stage. Steps gather in a buffer and are sifted in batches."""

    def __init__(self, ops: Any, build: Build, patterns: Sequence[Pattern], *, keep_all: bool = False) -> None:
        self._ops, self._ndm, self._keep_all = ops, build.ndm, keep_all
        self._size = 3 * (build.ndm - 1)
        self._patterns = [pattern.tag for pattern in patterns]
        self._polled: list[int | None] = list(self._patterns)
        self._spanning = [index for index, pattern in enumerate(patterns) if pattern.span_loads]
        gone = set(build.removed)
        frame = (tag for tag, element in build.elements.items() if tag not in gone and element.is_frame)
        # An element that does not know the query answers with an empty list, which is not a force of zero.
        self._elements = [tag for tag in frame if len(ops.eleResponse(tag, "localForce") or ()) == 2 * self._size]
        self._walls = WallGauge(ops, build)
        self._items = self._elements + self._walls.tags
        self._nodes = [tag for tags in build.grounds.values() for tag in tags]
        self._firsts = np.cumsum([0, *map(len, build.grounds.values())])[:-1]
        arms = [np.subtract(build.nodes[tag], build.nodes[first]) for first, to in build.grounds.items() for tag in to]
        self._arms = np.reshape(arms, (-1, 3))
        spans = self._span_directions(build, [patterns[index] for index in self._spanning])
        self._members = Extremes(self._items, directions(build.ndm, 2), spans)
        no_spans = np.empty((len(build.grounds), 0, self._size))
        self._supports = Extremes(list(build.grounds), directions(build.ndm, 1, any_axis=True), no_spans)

        width = self._size * (2 * len(self._items) + len(self._nodes)) + len(patterns)
        self._pack = struct.Struct(f"{width}d").pack_into
        self._buffer = np.empty((min(max(_BATCH_VALUES // max(width, 1), 32), 512), width))
        self._waiting: list[int] = []
        self._factors: Array = np.zeros(len(patterns))
        self.steps = 0
        self.growing = True  # no load factor has fallen or changed sign
        self.diverged = False

    def _span_directions(self, build: Build, patterns: Sequence[Pattern]) -> Array:
        """For each element, the weights that give its moments inside the span."""
        moments = [(2, 5)] if self._ndm == 2 else [(4, 4), (5, 5)]
        shares = _SPAN_SHARES if patterns else ()
        weights = np.zeros((len(self._items), len(moments), len(shares), 2 * self._size + len(patterns)))
        for axis, (column, _) in enumerate(moments):
            weights[:, axis, :, column] = 1 - np.array(shares)
            weights[:, axis, :, column + self._size] = -np.array(shares)
        rows, components = {tag: row for row, tag in enumerate(self._elements)}, [pair[1] for pair in moments]
        for column, pattern in enumerate(patterns, 2 * self._size):
            alike: dict[tuple[SpanLoad, float], list[int]] = {}
            for load, tags in pattern.span_loads:
                for tag in filter(rows.__contains__, tags):
                    length = math.dist(*(build.nodes[node] for node in build.elements[tag].nodes))
                    alike.setdefault((load, length), []).append(rows[tag])
            for (load, length), loaded in alike.items():
                np.add.at(weights[..., column], loaded, departure(load, length, shares)[:, components].T)
        return weights.reshape(len(self._items), len(moments) * len(shares), weights.shape[3])

    def read(self, step: int = 0) -> None:
        """Takes the present state as the next step, or as the given one."""
        ops = self._ops
        ops.reactions()
        values: list[float] = []
        for forces in map(ops.eleResponse, self._elements, repeat("localForce")):
            values += forces
        values += self._walls.read()
        for forces in map(ops.nodeReaction, self._nodes):
            values += forces
        self._take(values, step)

    def _take(self, values: list[float], step: int = 0) -> None:
        values += [0.0 if tag is None else self._ops.getLoadFactor(tag) for tag in self._polled]
        self._pack(self._buffer.data, len(self._waiting) * self._buffer.strides[0], *values)
        self.steps += 1
        self._waiting.append(step or self.steps)
        if len(self._waiting) == len(self._buffer):
            self._sift()

    def read_during(self, analyse: Callable[[], Any]) -> Any:
        """For an analysis that picks its own steps and so cannot be split: OpenSees writes them to files."""
        ops, dofs = self._ops, range(1, self._size + 1)
        queries = [("Element", "-ele", *self._elements, "localForce")] * bool(self._elements)
        queries += [("Element", "-ele", *self._walls.elements, QUERY)] * bool(self._walls.tags)
        queries += [("Node", "-node", *self._nodes, "-dof", *dofs, "reaction")] * bool(self._nodes)
        with tempfile.TemporaryDirectory(prefix="jointwise-") as folder, ExitStack() as stack:
            files = [Path(folder, str(query[-1])) for query in queries]
            tags = [
                ops.recorder(query[0], "-file", str(file), "-precision", 17, *query[1:])
                for query, file in zip(queries, files, strict=True)
            ]
            try:
                result = analyse()
            finally:
                for tag in tags:
                    ops.remove("recorder", tag)
            streams = [stack.enter_context(file.open(encoding="ascii")) for file in files if file.exists()]
            for lines in zip(*streams, strict=False):
                answers = {file.name: list(map(float, line.split())) for file, line in zip(files, lines, strict=False)}
                walls = self._walls.summed(answers.get(QUERY, ()))
                self._take([*answers.get("localForce", ()), *walls, *answers.get("reaction", ())])
        return result

    def keep_only_span_factors(self) -> None:
        """From now on the other patterns may come and go."""
        self._polled = [tag if index in self._spanning else None for index, tag in enumerate(self._patterns)]

    def factor(self, pattern: int) -> float:
        """At the last step that `rows` has seen."""
        return float(self._factors[self._patterns.index(pattern)])

    def _sift(self) -> None:
        batch, steps = self._buffer[: len(self._waiting)], np.array(self._waiting, dtype=np.int64)
        self._waiting = []
        if not (sound := (np.abs(batch) < _ABSURD).all(axis=1)).all():
            self.diverged = True
            batch, steps = batch[sound], steps[sound]
        if not len(steps):
            return
        first_reaction = 2 * self._size * len(self._items)
        forces, reactions, factors = np.split(batch, [first_reaction, batch.shape[1] - len(self._patterns)], axis=1)
        path = np.vstack([self._factors, factors])
        self.growing &= bool((np.diff(path, axis=0) * path[:-1] >= 0).all())
        self._factors = path[-1]

        members = np.empty((len(self._items), 2 * self._size + len(self._spanning), len(steps)))
        members[:, : 2 * self._size] = forces.T.reshape(len(self._items), 2 * self._size, len(steps))
        members[:, 2 * self._size :] = factors.T[self._spanning]
        self._members.add(steps, members, keep_all=self._keep_all)
        if self._nodes:
            self._supports.add(steps, self._summed(reactions), keep_all=self._keep_all)

    def _summed(self, reactions: Array) -> Array:
        nodal = reactions.T.reshape(len(self._nodes), self._size, -1).copy()
        if self._ndm == 2:
            nodal[:, 2] += self._arms[:, :1] * nodal[:, 1] - self._arms[:, 1:2] * nodal[:, 0]
        else:
            nodal[:, 3:] += np.cross(self._arms[:, :, None], nodal[:, :3], axis=1)
        return np.add.reduceat(nodal, self._firsts, axis=0)

    def rows(self) -> tuple[Rows, Rows]:
        """Those of the members and those of the supports, as in three dimensions."""
        self._sift()
        return self._in_space(self._members.rows(), 2), self._in_space(self._supports.rows(), 1)

    def _in_space(self, rows: Rows, ends: int) -> Rows:
        if self._ndm == 3:
            return rows
        values = np.zeros((len(rows.values), rows.values.shape[1] + 3 * ends))
        columns = [6 * end + column for end in range(ends) for column in _PLANE]
        values[:, [*columns, *range(6 * ends, values.shape[1])]] = rows.values
        return rows._replace(values=values)
