"""The summary that a run prints: about a screen, however large the model."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray
from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from jointwise.model.notices import Notice
from jointwise.model.results import Status
from jointwise.model.wording import counted
from jointwise.pipeline.numbering import numbered
from jointwise.pipeline.outcome import Outcome
from jointwise.pipeline.result_index import ResultIndex
from jointwise.reports.wording import NOTICE_TITLES, WORST_FIRST, editions, ratio, verdict

_STYLES = {Status.PASS: "green", Status.FAIL: "bold red", Status.INCOMPLETE: "yellow", Status.REVIEW: "cyan"}
_NUMBERS = ("demand", "capacity", "ratio")
_LINE = 150
_MOST = 5
_MOST_RESULTS = 7


def _capped(lines: Sequence[str], most: int = _MOST) -> list[str]:
    if len(lines) <= most + 1:
        return list(lines)
    return [*lines[:most], f"... and {len(lines) - most} more in the reports"]


def _brief(notice: Notice) -> str:
    """Long names give way to a count."""
    is_long = len(str(notice)) > _LINE and len(notice.items) > 1
    return f"{notice.text}: {notice.items[0]} and {len(notice.items) - 1} more" if is_long else str(notice)


def _labelled(groups: dict[str, Sequence[str]]) -> Table:
    table = Table.grid(padding=(0, 1))
    table.add_column(style="bold", min_width=9, no_wrap=True)
    table.add_column(overflow="fold")
    for title, lines in groups.items():
        for number, line in enumerate(lines):
            table.add_row("" if number else title, Text(line))
    return table


def _table(*headers: str, right: Sequence[str]) -> Table:
    table = Table(box=None, pad_edge=False)
    for header in headers:
        table.add_column(header, justify="right" if header in right else "left", overflow="fold")
    return table


def _counts(outcome: Outcome) -> Table:
    table = _table("kind", *WORST_FIRST, right=WORST_FIRST)
    for kind, counts in outcome.counts.items():
        table.add_row(
            kind, *(Text(str(counts[status]), _STYLES[status] if counts[status] else "dim") for status in WORST_FIRST)
        )
    return table


def _ranked(index: ResultIndex, is_wanted: NDArray[np.bool_]) -> list[list[int]]:
    """Each element's highest of these rows, grouped where they are alike, the highest first."""
    rows = np.flatnonzero(is_wanted)
    rows = rows[np.argsort(-np.fmax(index.utilization[rows], 0.0).round(6), kind="stable")]
    rows = rows[numbered(index.owner[rows])[1]]
    alike: dict[tuple[str, str], list[int]] = defaultdict(list)
    for row in rows.tolist():
        result = index.results[row]
        alike[result.check, ratio(result.utilization, 3)].append(row)
    return list(alike.values())


def _worst(outcome: Outcome) -> Iterator[RenderableType]:
    """The worst of each failing check, so that no kind of failure hides another; and of joint shear in any case."""
    index = outcome.index
    failing = list(dict.fromkeys(result.check for result in index.wordings if result.status is Status.FAIL))
    fails = index.severity == Status.FAIL.severity
    checks = [_ranked(index, fails & index.of_check(check)) for check in failing[:_MOST_RESULTS]]
    passes = ~fails & ~np.isnan(index.utilization)
    shear = passes & index.of_check("joint.shear")
    if not failing or (shear.any() and "joint.shear" not in failing):
        checks.append(_ranked(index, shear if shear.any() else passes)[: 1 if failing else 5])
    table = _table("worst", "check", "direction", *_NUMBERS, "status", "", right=_NUMBERS)
    each = max(_MOST_RESULTS // len(checks), 1)
    for groups in checks:
        for number, (row, *same) in enumerate(groups[:each], start=1):
            checked, result = index.row(row)
            lower = sum(map(len, groups[each:])) if number == each else 0
            more = ", ".join(f"+{count} {word}" for count, word in ((len(same), "alike"), (lower, "lower")) if count)
            sizes = (result.demand, result.capacity)
            values = ["" if size is None else result.dimension.show(size, outcome.basis.system) for size in sizes]
            cells = (checked.id, result.check, result.direction, *values, ratio(result.utilization))
            table.add_row(*map(Text, cells), Text(result.status, _STYLES.get(result.status, "")), more)
    if table.rows:
        yield from ("", table)
    if len(failing) > _MOST_RESULTS:
        yield Text("Also failing: " + ", ".join(failing[_MOST_RESULTS:]), _STYLES[Status.FAIL])


def _open_points(outcome: Outcome) -> dict[str, Sequence[str]]:
    def noted(status: Status) -> list[str]:
        """A line for each check, with its commonest note."""
        by_check: dict[str, list[tuple[str, list[str]]]] = defaultdict(list)
        for (check, note), ids in outcome.noted(status).items():
            by_check[check].append((note, ids))
        lines = []
        for check, notes in by_check.items():
            count = counted(len({name for _, ids in notes for name in ids}), "element")
            lines.append(f"{check} ({count}): {notes[0][0]}" + "; and other notes" * (len(notes) > 1))
        return _capped(lines, 3)

    gaps = [f"{gap.where}: {', '.join(gap.keys)} ({counted(gap.elements, 'element')})" for gap in outcome.gaps]
    return {"Missing": _capped(gaps, 4), "Review": noted(Status.REVIEW), "Accepted": noted(Status.ACCEPTED)}


def summary(outcome: Outcome) -> RenderableType:
    frame = f"; {outcome.basis.frame} frame" if outcome.framed else ""
    notices: dict[str, Sequence[str]] = {"Code": [editions(outcome) + frame]}
    for kind, title in NOTICE_TITLES.items():
        notices[title] = _capped([_brief(notice) for notice in outcome.notices if notice.kind == kind])
    points = _open_points(outcome)
    return Group(
        Text(outcome.title, "bold"),
        _labelled(notices),
        "",
        _counts(outcome),
        *_worst(outcome),
        *(("", _labelled(points)) if any(points.values()) else ()),
        "",
        Text(verdict(outcome), _STYLES[outcome.status]),
    )
