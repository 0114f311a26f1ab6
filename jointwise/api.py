"""The Python interface."""

import gc
import io
import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache, cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from jointwise.model.discovery import modules
from jointwise.model.keys import Table
from jointwise.model.vocabulary.script import SCRIPT
from jointwise.model.vocabulary.settings import SETTINGS
from jointwise.pipeline.outcome import Outcome
from jointwise.pipeline.run import run
from jointwise.pipeline.sources import Progress, gather
from jointwise.reports import outputs, tables
from jointwise.reports.explanation import explanation
from jointwise.reports.plot import plot

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure
    from rich.console import Console

FilePath = str | os.PathLike[str]


class Results:
    """What `check` found."""

    def __init__(self, outcome: Outcome, files: Sequence[Path] = ()) -> None:
        self._outcome = outcome
        self._files = tuple(files)

    @property
    def status(self) -> str:
        """`pass`, `fail`, `incomplete` or `review`, for the whole model."""
        return str(self._outcome.status)

    @property
    def exit_status(self) -> int:
        """As the command line gives it: 0, 1 or 3."""
        return self._outcome.exit_status

    @cached_property
    def elements(self) -> "pd.DataFrame":
        """The rows of elements.csv."""
        return _frame(tables.element_columns(self._outcome))

    @cached_property
    def results(self) -> "pd.DataFrame":
        """The rows of results.csv."""
        return _frame(tables.result_columns(self._outcome))

    @cached_property
    def notices(self) -> "pd.DataFrame":
        """What was read, assumed and left out: kind, text and items."""
        import pandas as pd

        rows = [(notice.kind, notice.text, list(notice.items)) for notice in self._outcome.notices]
        return pd.DataFrame(rows, columns=["kind", "text", "items"])

    def explain(self, element: str, check: str | None = None) -> str:
        """The element's calculation, step by step."""
        return explanation(self._outcome, self._outcome.element(element), check)

    def plot(self, *kinds: str) -> "Figure":
        """The model coloured by status and utilization: all of it, or these kinds of element. Needs matplotlib."""
        return plot(self._outcome, kinds)

    def write(self, out: FilePath = "jointwise-out", format: str | Iterable[str] = ()) -> list[Path]:
        """Write the default files, and those of the formats named."""
        return outputs.write_outputs(self._outcome, Path(out), outputs.chosen_formats(format))

    def _repr_html_(self) -> str:
        """The summary, for Jupyter."""
        return self._printed().export_html(inline_styles=True, code_format="<pre>{code}</pre>")

    def __repr__(self) -> str:
        return "\n".join(line.rstrip() for line in self._printed().export_text().splitlines())

    def _printed(self) -> "Console":
        from rich.console import Console

        from jointwise.reports.terminal import summary

        console = Console(width=110, record=True, force_jupyter=False, file=io.StringIO())
        console.print(summary(self._outcome))
        return console


def _frame(columns: tables.Columns) -> "pd.DataFrame":
    import pandas as pd

    return pd.DataFrame(tables.values(columns))


def check(
    *sources: FilePath | Sequence[FilePath],
    project: FilePath | None = None,
    code: str | None = None,
    frame: str | None = None,
    units: str | None = None,
    model_units: str | None = None,
    checks: str | Sequence[str] | None = None,
    args: Sequence[str] | None = None,
    runs: Sequence[str] | None = None,
    jobs: int | str | None = None,
    time_limit: float | str | None = None,
    out: FilePath | None = None,
    format: str | Iterable[str] = (),
    colour_members: bool | None = None,
    progress: Progress | None = None,
) -> Results:
    """Check OpenSeesPy scripts (which are executed), saved runs, IFC files or a project file.

    The arguments are the options of `jointwise check`. Files are written only if `out` or `format` is given.
    Raises InputError where the command line gives exit status 2.
    """
    paths = [
        Path(each) for source in sources for each in ([source] if isinstance(source, str | os.PathLike) else source)
    ]
    project_file = Path(project) if project else None
    folder = Path(out or "jointwise-out") if out or format else None
    settings = {"code": code, "frame": frame, "units": units, "model_units": model_units, "checks": checks}
    flags: dict[Table, dict[str, object]] = {
        SETTINGS: {**settings, "colour_members": colour_members or None},
        SCRIPT: {"args": args, "runs": runs, "jobs": jobs, "time_limit": time_limit},
    }

    def report(text: str) -> None:
        if progress:
            progress(text)
        if folder:
            _load_ahead()

    with collector_paused():
        protected = [*paths, *filter(None, [project_file])]
        try:
            inputs = gather(paths, project_file, flags)
            protected += inputs.files
        finally:
            if folder:
                outputs.retire(folder, protected)
        formats = outputs.chosen_formats(format)
        outcome = run(inputs, report)
        return Results(outcome, outputs.write_outputs(outcome, folder, formats) if folder else ())


@cache
def _load_ahead() -> None:
    """What the rest of a run needs. Progress is first reported as a script starts, when there is time to spare."""
    from jointwise.reports import page

    list(modules("jointwise.checks"))
    list(modules("jointwise.pipeline.finders"))
    page.template()


@contextmanager
def collector_paused() -> Iterator[None]:
    """A large model is millions of lasting objects, which the cycle collector would walk again and again."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()
