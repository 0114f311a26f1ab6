"""An element's calculation, step by step, as text."""

from collections.abc import Iterator

from jointwise.checks.calc import Calc, Heading, Line, Remark, Step, Verdict
from jointwise.checks.terms import Term
from jointwise.model.errors import InputError, suggestion
from jointwise.model.results import CheckedElement, Status
from jointwise.model.units import System
from jointwise.pipeline.outcome import Outcome
from jointwise.pipeline.remedies import remedies
from jointwise.reports.formulas import substituted, symbolic, value_text
from jointwise.reports.wording import coordinate, ratio

NO_REMEDY = "No single practical change of size, concrete or bars makes it pass."
_MARGIN = 52


def explanation(outcome: Outcome, checked: CheckedElement, check: str | None = None) -> str:
    """Every check of the element, or those whose id is or starts with `check`."""
    lines = [f"{checked.id}: {checked.kind}, {checked.status.upper()}, utilization {ratio(checked.utilization)}"]
    identity = checked.element.identity
    if position := outcome.position(checked.element):
        lines.append(f"Level {identity.level}, at ({', '.join(map(coordinate, position))}) m")
    if identity.sections:
        lines.append(f"Sections: {', '.join(identity.sections)}")
    if identity.sources:
        lines.append(f"In the model: {', '.join(source.tag for source in identity.sources)}")
    workings = outcome.workings(checked.element)
    chosen = [(title, calc) for title, calc in workings if check in (None, calc.check, calc.check.split(".")[0])]
    if not chosen:
        known = (calc.check for _, calc in workings)
        raise InputError(f"{checked.id} has no check '{check}'.{suggestion(check or '', known)}")
    cures = remedies(outcome, checked)
    for title, calc in chosen:
        heading = f"{calc.check}: {title} ({outcome.edition(calc.code)}, {calc.clause})"
        lines += ["", heading, "=" * len(heading), *_working(calc)]
        accepted = (row for row in checked.results if row.check == calc.check and row.status is Status.ACCEPTED)
        lines += dict.fromkeys(f"  ACCEPTED: {row.note}" for row in accepted)
        if any(result.status is Status.FAIL for result in calc.results):
            changes = [f"  - {cure}" for cure in cures if cure.check == calc.check]
            lines += ["", "What would make it pass:", *changes] if changes else ["", NO_REMEDY]
    return "\n".join(lines)


def printed_lines(calc: Calc) -> list[Line]:
    """The working without the headings that have nothing under them."""
    pairs = zip(calc.lines, [*calc.lines[1:], None], strict=True)
    return [line for line, after in pairs if not (isinstance(line, Heading) and isinstance(after, Heading | None))]


def _working(calc: Calc) -> Iterator[str]:
    system = calc.basis.system
    for line in printed_lines(calc):
        if isinstance(line, Heading):
            yield "\n" + ", ".join(filter(None, (line.direction and f"Direction {line.direction}", line.case)))
        elif isinstance(line, Remark):
            yield f"  {line.text}"
        elif isinstance(line, Step):
            yield from _step(line, system)
        elif isinstance(line, Verdict):
            yield _verdict(line, system)


def _step(step: Step, system: System) -> Iterator[str]:
    symbol, value = step.named.symbol, value_text(step.named, system, step.row)
    about = step.meaning + (f" [{step.source}]" if step.source else "")
    if step.formula is None:
        yield f"  {symbol} = {value}".ljust(_MARGIN) + f"  {about}"
        return
    formula = symbolic(step.formula, system, step.row)
    yield f"  {symbol} = {formula}".ljust(_MARGIN) + f"  {about}"
    if rest := [
        text for text in dict.fromkeys((substituted(step.formula, system, step.row), value)) if text != formula
    ]:
        yield f"  {' ' * len(symbol)} = {' = '.join(rest)}"


def _verdict(verdict: Verdict, system: System) -> str:
    result, working = verdict.result, ""
    if verdict.demand is not None and verdict.capacity is not None:
        quotient = Term(result.utilization, "/", (verdict.demand, verdict.capacity))
        texts = (symbolic(quotient, system, verdict.row), substituted(quotient, system, verdict.row))
        working = " = ".join([*dict.fromkeys(texts), ratio(result.utilization, 3)])
    details = "; ".join(filter(None, (working, result.case if working else "", result.note)))
    return f"  {result.status.upper()} [{result.clause}]: {details}"
