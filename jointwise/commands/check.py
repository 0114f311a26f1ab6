import gc
import os
from importlib import import_module
from pathlib import Path
from typing import Any

import click

from jointwise.commands.common import DEFAULT_OUT, model_options, out_option, progress_line, show

_THREADS = "OPENBLAS_NUM_THREADS"


@click.command("check")
@click.argument("sources", nargs=-1, type=click.Path(path_type=Path), metavar="SOURCE...")
@model_options
@click.option("--checks", multiple=True, metavar="IDS", help="Run only these check ids or families: joint.shear,beam")
@out_option
@click.option("--format", multiple=True, metavar="FORMATS", help="Also write these: xlsx, pdf, ifc, bcf.")
@click.option("--colour-members", "--color-members", is_flag=True, help="Colour the members of annotated.ifc too.")
def command(sources: tuple[Path, ...], out: Path, **options: Any) -> None:
    """Check a model and write the reports.

    A SOURCE is an OpenSeesPy script or notebook, a saved run, an IFC file or a project file. A script is
    executed: check only those that you trust.

    Exit status: 0 all pass; 1 something fails; 2 could not run; 3 nothing fails, but something is incomplete or
    for review.
    """
    _load_numpy()
    from jointwise.api import check, collector_paused
    from jointwise.reports.terminal import summary

    with collector_paused():  # until they are frozen, or the next allocation would start a walk of them all
        with progress_line() as progress:
            results = check(*sources, out=out, progress=progress, **options)
        _abandon(results)
    show(summary(results._outcome))
    names = ", ".join(path.name for path in results._files if path.suffix != ".cache")
    click.echo(f"In {out}: {names}. For a calculation: {_explain_command(out)}")
    raise click.exceptions.Exit(results.exit_status)


def _explain_command(out: Path) -> str:
    """Without --out it would read the default folder, which may hold another model's elements of the same ids."""
    return "jointwise explain ELEMENT" + ("" if out == Path(DEFAULT_OUT) else f' --out "{out}"')


def _load_numpy() -> None:
    """With one thread: our products are small, and idle threads spin. The user's script keeps its own choice."""
    if _THREADS not in os.environ:
        os.environ[_THREADS] = "1"
        try:
            import_module("numpy")
        finally:
            del os.environ[_THREADS]


def _abandon(results: object) -> None:
    """Freeing millions of objects as the process ends takes a second. A cycle that is frozen is never freed."""
    cycle = [results]
    cycle.append(cycle)
    gc.freeze()
