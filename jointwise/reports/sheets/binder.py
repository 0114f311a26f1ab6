"""Calculation sheets as plain data, with whatever repeats stored once.

A sheet is (check, title, edition and clause, its lines), and a line is one of:

    ("heading", text)   ("remark", text)   ("figure", drawing, caption)
    ("input" or "step", equation, values, meaning, origin or clause)
    ("verdict", equation or None, values, status, clause, case, note)
"""

from collections.abc import Callable, Iterator
from typing import Any

from jointwise.checks.calc import Calc, Heading, Line, Remark, Sketch, Step, Verdict
from jointwise.model.elements import Element
from jointwise.model.units import System
from jointwise.pipeline.numbering import Numbering
from jointwise.pipeline.outcome import Outcome
from jointwise.reports.explanation import printed_lines
from jointwise.reports.sheets import notation
from jointwise.reports.sheets.notation import Shape, equation, shape_of, typeset
from jointwise.reports.sketches import draw
from jointwise.reports.wording import case_of, ratio


def shown_ratio(utilization: float | None, decimals: int = 2) -> str:
    return "" if utilization is None else typeset(ratio(utilization, decimals))


class Binder:
    def __init__(self, outcome: Outcome) -> None:
        self._outcome = outcome
        self._system: System = outcome.basis.system
        self._equations: Numbering[tuple[str, Shape | None, int | None]] = Numbering()
        self._drawings: Numbering[str] = Numbering()
        self._lines: Numbering[tuple[Any, ...]] = Numbering()
        self._sheets: Numbering[tuple[str, str, str, tuple[int, ...]]] = Numbering()

    def add(
        self, element: Element, check_id: str, abridged: Callable[[list[Line]], list[Line]] = list
    ) -> tuple[int, Calc]:
        """Works the check again, and returns the number of its sheet with the working."""
        check = self._outcome.checks[check_id]
        calc = check.evaluate(element, self._outcome.basis)
        calc.lines = abridged(calc.lines)
        lines = tuple(self._numbered(printed_lines(calc)))
        reference = ", ".join(filter(None, (self._outcome.edition(calc.code), calc.clause)))
        return self._sheets[check.id, check.title, reference, lines], calc

    def contents(self) -> dict[str, Any]:
        return {
            "sheets": list(self._sheets),
            "lines": list(self._lines),
            "equations": [equation(*key) for key in self._equations],
            "drawings": list(self._drawings),
        }

    def _numbered(self, lines: list[Line]) -> Iterator[int]:
        """A step is not repeated under one heading while its symbol keeps its value."""
        standing: dict[str, int] = {}
        for line in lines:
            if row := self._line(line):
                number = self._lines[row]
                if isinstance(line, Heading):
                    standing.clear()
                elif isinstance(line, Step):
                    if standing.get(line.named.symbol) == number:
                        continue
                    standing[line.named.symbol] = number
                yield number

    def _line(self, line: Line) -> tuple[Any, ...] | None:
        if isinstance(line, Step):
            return self._step(line)
        if isinstance(line, Verdict):
            return self._verdict(line)
        if isinstance(line, Heading):
            text = ", ".join(filter(None, (line.direction, line.case)))
            return "heading", f"Direction {text}" if len(line.direction) == 1 else text[:1].upper() + text[1:]
        if isinstance(line, Remark):
            return "remark", line.text
        return self._figure(line)

    def _step(self, step: Step) -> tuple[Any, ...]:
        values: list[str] = []
        result = notation.number(step.named, self._system, step.row)[0]
        shape = None if step.formula is None else shape_of(step.formula, self._system, step.row, values)
        number = self._equations[step.named.symbol, None if shape == ("constant", result) else shape, len(values)]
        return "input" if shape is None else "step", number, (*values, result), step.meaning, step.source

    def _verdict(self, verdict: Verdict) -> tuple[Any, ...]:
        result, number = verdict.result, None
        values: list[str] = []
        if verdict.demand is not None and verdict.capacity is not None:
            parts = (shape_of(part, self._system, verdict.row, values) for part in (verdict.demand, verdict.capacity))
            shape = ("/", *parts)
            number = self._equations["", shape, len(values)]
            values.append(shown_ratio(result.utilization, 3))
        return "verdict", number, tuple(values), str(result.status), result.clause, case_of(result), result.note

    def _figure(self, sketch: Sketch) -> tuple[Any, ...] | None:
        figure = draw(sketch, self._system)
        return ("figure", self._drawings[figure.svg], figure.caption) if figure else None
