"""The result groups of the analysis view, as forces at the ends of members and at supports."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from jointwise.adapters.ifc.context import Context
from jointwise.adapters.ifc.properties import label_of_entity
from jointwise.adapters.ifc.topology import model_axes
from jointwise.model.forces import Array, Forces
from jointwise.model.geometry import UP, Vector, cross
from jointwise.model.structure import section_axes

_BALANCE = 0.01
_REPEATED = "Results are not used where one case gives an item several; put each in a result group of its own"


class Results:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._cases: dict[int, str] = {}
        self._used: dict[str, None] = {}
        self._unfactored: set[str] = set()
        self._combined: set[str] = set()
        names = set()
        for number, group in enumerate(context.all_of("IfcStructuralResultGroup"), start=1):
            loads = group.ResultForLoadGroup
            name = str(getattr(loads, "Name", None) or group.Name or f"result {number}")
            name = f"{name} ({number})" if name in names else name
            names.add(name)
            if loads and _is_unfactored(loads):
                self._unfactored.add(name)
            elif loads and loads.PredefinedType in ("LOAD_COMBINATION", "LOAD_COMBINATION_GROUP"):
                self._combined.add(name)
            self._cases |= {result.id(): name for relation in group.IsGroupedBy for result in relation.RelatedObjects}

    def reactions(self, connection: Any, local: Array) -> Forces | None:
        """The columns of `local` are the axes of its condition."""
        results = [
            pair for pair in self._results(connection) if pair[1].AppliedLoad.is_a("IfcStructuralLoadSingleForce")
        ]
        shared = model_axes(connection, self._context).T
        rows = {
            case: self._action(result.AppliedLoad) @ (local.T if _is_local(result) else shared)
            for case, result in results
        }
        if len(rows) < len(results):
            self._context.note("warning", _REPEATED, label_of_entity(connection))
            return None
        return self._forces(rows, section_axes((0.0, 0.0, 0.0), UP, (1.0, 0.0, 0.0))) if rows else None

    def along(
        self,
        member: Any,
        length: float,
        local: tuple[Vector, Vector, Vector],
        axes: tuple[Vector, Vector],
        is_flipped: bool,
        *,
        is_whole: bool,
    ) -> tuple[tuple[float, Forces], ...]:
        """The forces at both ends of a member that is one segment; nothing unless all its results can be used."""
        found = {}
        for case, result in self._results(member):
            loads = getattr(result.AppliedLoad, "Values", None) or [result.AppliedLoad]
            if not any(load.is_a("IfcStructuralLoadSingleDisplacement") for load in loads):
                if case in found:
                    self._context.note("warning", _REPEATED, label_of_entity(member))
                    return ()
                frames = np.array(local), model_axes(member, self._context).T
                found[case] = self._end_actions(result, loads, length, *frames) if is_whole else None
        usable = {case: ends for case, ends in found.items() if ends is not None}
        if len(usable) < len(found):
            text = "Results are not used unless they are the forces at the two ends of a member with no node between"
            self._context.note("warning", text, label_of_entity(member))
        if not usable or len(usable) < len(found):
            return ()
        first, last = (1, 0) if is_flipped else (0, 1)
        return (
            (0.0, self._forces({case: ends[first] for case, ends in usable.items()}, axes)),
            (1.0, self._forces({case: -ends[last] for case, ends in usable.items()}, axes)),
        )

    def note_use(self) -> None:
        if self._used:
            text = "The file's results are taken as factored; they give forces only at the ends of members"
            self._context.note("assumed", text, *self._used)
            if not self._context.units.names_moment:
                self._context.note(
                    "assumed", "The file names no unit of moment, so its force times its length is taken"
                )
        if self._combined.isdisjoint(self._used) and (
            bare := [case for case in self._used if case in self._unfactored]
        ):
            text = "The file's results are of unfactored or service loads, and of no combination for strength"
            self._context.note("unread", f"{text}; export the combinations, or give a force table", *bare)

    def _results(self, item: Any) -> Iterator[tuple[str, Any]]:
        for relation in item.AssignedStructuralActivity:
            activity = relation.RelatedStructuralActivity
            if activity.is_a("IfcStructuralReaction"):
                yield self._cases.get(activity.id(), "results"), activity

    def _action(self, load: Any) -> Array:
        """(2, 3): a force and a moment."""
        units = self._context.units
        values = np.array([load[index] or 0.0 for index in range(1, 7)]).reshape(2, 3)
        return np.array([values[0] * units.force, values[1] * units.moment])

    def _end_actions(self, result: Any, loads: Any, length: float, local: Array, shared: Array) -> Array | None:
        """(2, 2, 3): what acts on the member at its start and its end, in the world's axes."""
        if len(loads) != 2 or not all(load.is_a("IfcStructuralLoadSingleForce") for load in loads):
            return None
        stations = [location[0] * self._context.units.length for location in result.AppliedLoad.Locations or ()]
        if len(stations) != 2 or abs(stations[0]) > 0.1 * length or abs(stations[1] - length) > 0.1 * length:
            return None
        given = np.array([self._action(load) for load in loads])
        as_local, as_global = given @ local, given @ shared
        # Some files mark local components as global; only one reading balances an unloaded member.
        is_local = _is_local(result)
        if not is_local and _balances(as_local, local[0] * length) and not _balances(as_global, local[0] * length):
            text = "Results marked global balance only as local ones and are read so; check the signs of their moments"
            self._context.note("warning", text)
            is_local = True
        actions: Array = as_local if is_local else as_global
        # Axial forces of one sign are a diagram of internal forces, whose signs the standard leaves open. Only a
        # sloping member has such end actions, from the load along it.
        start, end = actions[:, 0] @ local[0]
        is_level, is_upright = abs(local[0, 2]) < 1e-6, abs(local[0, 2]) > 1 - 1e-3
        least_share = 0.05 if is_upright else 1 - _BALANCE if is_level else math.inf
        is_diagram = start * end > 0 and min(start / end, end / start) >= least_share
        return None if is_diagram else actions

    def _forces(self, actions: dict[str, Array], axes: tuple[Vector, Vector]) -> Forces:
        """From what acts on the face that looks back along the segment."""
        self._used |= dict.fromkeys(actions)
        width, depth = axes
        along = cross(width, depth)
        force, moment = np.array(list(actions.values())).transpose(1, 0, 2)
        columns = [force @ along, force @ depth, force @ width, moment @ along, moment @ width, -(moment @ depth)]
        return Forces(tuple(actions), (0,) * len(actions), np.column_stack(columns))


def _is_local(result: Any) -> bool:
    return bool(result.GlobalOrLocal == "LOCAL_COORDS")


def _is_unfactored(loads: Any) -> bool:
    """Whether the file says so: a combination for service, or one kind of action with no factor."""
    if (loads.Purpose or "").strip().upper() == "SLS":
        return True
    is_one_action = loads.PredefinedType in ("LOAD_CASE", "LOAD_GROUP") and loads.ActionType in (
        "PERMANENT_G",
        "VARIABLE_Q",
    )
    return bool(is_one_action and (loads.Coefficient or 1.0) == 1.0)


def _balances(actions: Array, run: Array) -> bool:
    (_, start_moment), (end_force, end_moment) = actions
    turning = np.cross(run, end_force)
    scale = np.abs([start_moment, end_moment, turning]).max()
    return bool(np.abs(start_moment + end_moment + turning).max() <= _BALANCE * scale)
