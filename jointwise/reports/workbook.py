"""results.xlsx: a summary, and a sheet for each kind of element."""

import io
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from jointwise.model.results import Status
from jointwise.model.wording import counted
from jointwise.pipeline.outcome import Outcome
from jointwise.reports.outputs import Output
from jointwise.reports.tables import Columns, element_columns, result_columns, values
from jointwise.reports.wording import NOTICE_TITLES, verdict
from jointwise.version import __version__

Cells = Sequence[str | float | None]
Row = dict[str, str | float]

_WIDTHS = {
    "element": 20, "level": 10, "check": 26, "direction": 12, "case": 22, "code": 11, "clause": 12,
    "demand": 11, "capacity": 11, "unit": 8, "utilization": 12, "status": 12, "note": 70,
}  # fmt: skip
_ELEMENT_WIDTHS = {
    "id": 20, "kind": 10, "level": 10, "x": 9, "y": 9, "z": 9,
    "status": 12, "utilization": 12, "governing": 26, "sections": 30,
}  # fmt: skip
_FILLS = {Status.FAIL: "#F8CBC8", Status.INCOMPLETE: "#FCE9B8", Status.REVIEW: "#D4E4F7", Status.PASS: "#D7EDD5"}
_MOST_ROWS = 1_048_575  # what a worksheet holds under its header
_LONGEST_TEXT = 32_767


def _noted(outcome: Outcome, status: Status) -> list[Cells]:
    return [[check, f"{note}: {', '.join(ids)}"] for (check, note), ids in outcome.noted(status).items()]


def _summary(outcome: Outcome) -> Iterator[tuple[bool, Cells]]:
    """(whether it is a heading, cells)."""
    yield True, [outcome.title]
    yield False, ["Verdict", verdict(outcome)]
    yield False, ["Frame", outcome.basis.frame]
    yield from ((False, [edition, ", ".join(families)]) for edition, families in outcome.editions.items())
    yield from ((False, [file.path.name, f"SHA-256 {file.sha256}"]) for file in outcome.inputs)
    yield False, ["jointwise", __version__]
    yield True, ["Kind", *_FILLS, "highest ratio"]
    for kind, counts in outcome.counts.items():
        ratios = (each.utilization for each in outcome.elements if each.kind == kind and each.utilization is not None)
        yield False, [kind, *(counts[status] for status in _FILLS), max(ratios, default=None)]
    blocks: dict[str, list[Cells]] = {
        "Missing": [[gap.where, f"{', '.join(gap.keys)} ({counted(gap.elements, 'element')})"] for gap in outcome.gaps],
        "For review": _noted(outcome, Status.REVIEW),
        "Accepted": _noted(outcome, Status.ACCEPTED),
        "Notices": [
            [NOTICE_TITLES[each.kind], ": ".join(filter(None, (each.text, ", ".join(each.items))))]
            for each in outcome.notices
        ],
        "Left to the engineer": [
            [f"{outcome.edition(code)} {clause.number}", clause.topic] for code, clause in outcome.judged_clauses
        ],
    }
    for title, lines in blocks.items():
        if lines:
            yield True, [title]
            yield from ((False, line) for line in lines)


def _write_cells(sheet: Any, row: int, cells: Cells, styles: Sequence[Any]) -> None:
    for column, (value, style) in enumerate(zip(cells, styles, strict=False)):
        if isinstance(value, str) and value:
            sheet.write_string(row, column, value[:_LONGEST_TEXT], style)  # never a formula or a link
        elif isinstance(value, int | float):
            if math.isfinite(value):
                sheet.write_number(row, column, value, style)
            elif math.isinf(value):
                sheet.write_string(row, column, "inf", style)


def _write_table(book: Any, name: str, widths: dict[str, int], rows: Sequence[Row]) -> None:
    header = book.add_format({"bold": True, "bottom": 1})
    ratio = book.add_format({"num_format": "0.000"})
    fills = {str(status): book.add_format({"bg_color": colour}) for status, colour in _FILLS.items()}
    for page, start in enumerate(range(0, len(rows), _MOST_ROWS)):
        sheet, shown = book.add_worksheet(f"{name} {page + 1}" if page else name), rows[start : start + _MOST_ROWS]
        for column, width in enumerate(widths.values()):
            sheet.set_column(column, column, width)
        _write_cells(
            sheet, 0, [f"{title} (m)" if title in "xyz" else title for title in widths], [header] * len(widths)
        )
        for number, row in enumerate(shown, start=1):
            styles = {"utilization": ratio, "status": fills.get(str(row["status"]))}
            _write_cells(sheet, number, [row[title] for title in widths], [styles.get(title) for title in widths])
        sheet.freeze_panes(1, 1)
        sheet.autofilter(0, 0, len(shown), len(widths) - 1)


def _rows(columns: Columns) -> Iterator[Row]:
    return (dict(zip(columns, cells, strict=True)) for cells in zip(*values(columns).values(), strict=True))


def write(outcome: Outcome, path: Path) -> None:
    import xlsxwriter

    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        sheet, row = book.add_worksheet("Summary"), 0
        sheet.set_column(0, 0, 30)
        sheet.set_column(1, 5, 13)
        bold, plain = book.add_format({"bold": True}), book.add_format({"align": "left", "num_format": "General"})
        for heading, cells in _summary(outcome):
            row += heading and row > 0
            _write_cells(sheet, row, cells, [bold if heading else plain] * len(cells))
            row += 1
        elements = list(_rows(element_columns(outcome)))
        _write_table(book, "Elements", _ELEMENT_WIDTHS, elements)
        levels = {element["id"]: element["level"] for element in elements}
        by_kind: dict[str, list[Row]] = defaultdict(list)
        for result in _rows(result_columns(outcome)):
            by_kind[str(result["kind"])].append(result | {"level": levels[result["element"]]})
        for kind, rows in by_kind.items():
            _write_table(book, kind, _WIDTHS, rows)
    path.write_bytes(content.getvalue())


OUTPUT = Output("results.xlsx", "xlsx", write)
