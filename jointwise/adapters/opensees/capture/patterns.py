"""The load patterns of a live model, followed through their commands."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from jointwise.adapters.opensees.arguments import after, element_tags, leading, vector
from jointwise.adapters.opensees.recording import Pattern, SpanLoad, gathered


def _span_load(arguments: Sequence[Any], ndm: int) -> SpanLoad | None:
    """OpenSees lists the transverse components, a point load's place, and then the axial one."""
    across = ndm - 1
    if values := after(arguments, "-beamPoint", "beamPoint"):
        force = vector([*(values[across + 1 :] or [0.0])[:1], *values[:across]])
        return SpanLoad(values[across], values[across], force, force) if 0 <= values[across] <= 1 else None
    if values := after(arguments, "-beamUniform", "beamUniform"):
        first = vector([*(values[across:] or [0.0])[:1], *values[:across]])
        start, end = (*values[ndm : ndm + 2], *(0.0, 1.0)[len(values[ndm : ndm + 2]) :])
        at_end = values[ndm + 2 :]
        last = vector([*(at_end[across:] or first)[:1], *at_end[:across]]) if at_end else first
        return SpanLoad(start, end, first, last) if start < end else None
    return None


@dataclass
class _Loads:
    net: list[float] = field(default_factory=lambda: [0.0] * 3)
    gross: list[float] = field(default_factory=lambda: [0.0] * 3)
    span_loads: list[tuple[SpanLoad, list[int]]] = field(default_factory=list)
    analysed: bool = False


@dataclass
class _LivePattern:
    kind: str = ""
    held: bool = False
    additions: list[_Loads] = field(default_factory=lambda: [_Loads()])

    def open_loads(self) -> _Loads:
        """Loads that come after an analysis are kept apart, so that what they add can be told from what stood."""
        if self.additions[-1].analysed:
            self.additions.append(_Loads())
        return self.additions[-1]


class Patterns:
    def __init__(self) -> None:
        self._by_tag: dict[int, _LivePattern] = {}
        self._current = _LivePattern()

    def begin(self, arguments: Sequence[Any]) -> None:
        self._current = self._by_tag[int(arguments[1])] = _LivePattern(str(arguments[0]))

    def hold(self) -> None:
        for pattern in self._by_tag.values():
            pattern.held = True

    def mark_analysed(self) -> None:
        for pattern in self._by_tag.values():
            loads = pattern.additions[-1]
            loads.analysed = any(loads.gross) or bool(loads.span_loads)

    def add_nodal(self, arguments: Sequence[Any], ndm: int) -> None:
        named = after(arguments, "-pattern")
        loads = (self._by_tag.get(int(named[0]), self._current) if named else self._current).open_loads()
        for axis, force in enumerate(leading(arguments[1 : ndm + 1])):
            loads.net[axis] += force
            loads.gross[axis] += abs(force)

    def add_on_elements(self, arguments: Sequence[Any], ndm: int) -> None:
        if (load := _span_load(arguments, ndm)) and (tags := element_tags(arguments, "-range")):
            self._current.open_loads().span_loads.append((load, tags))

    def among(self, tags: Sequence[int]) -> tuple[Pattern, ...]:
        found = ((tag, self._by_tag.get(tag, _LivePattern())) for tag in tags)
        return tuple(
            Pattern(
                tag,
                each.kind,
                each.held,
                0.0,
                vector(loads.net),
                vector(loads.gross),
                gathered(loads.span_loads),
                number,
            )
            for tag, each in found
            for number, loads in enumerate(each.additions)
        )
