import io
from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from jointwise.commands.common import progress_line, script_options
from jointwise.model.errors import InputError


@click.command("record")
@click.argument("sources", nargs=-1, required=True, type=click.Path(path_type=Path), metavar="SCRIPT...")
@script_options
@click.option("--out", "-o", type=click.Path(path_type=Path), help="The saved run; by default SCRIPT.jwrun, here.")
def command(
    sources: tuple[Path, ...], out: Path | None, project: Path | None, model_units: str | None, **script: Any
) -> None:
    """Run a script and save the run, to check it again without OpenSees.

    The script is executed: use only those that you trust. Exit status 3 means that a run or an analysis failed.
    """
    from jointwise.adapters.opensees import runs, saved_runs
    from jointwise.adapters.opensees.reading.interpret import interpret
    from jointwise.model.vocabulary.script import SCRIPT
    from jointwise.model.vocabulary.settings import MODEL_UNITS, SETTINGS
    from jointwise.pipeline.sources import gather
    from jointwise.reports.outputs import write_whole

    inputs = gather(sources, project, {SETTINGS: {"model_units": model_units}, SCRIPT: script})
    scripts = [path for path in inputs.models if path not in inputs.drawn]
    if not scripts:
        raise InputError(f"{sources[0]}: names no OpenSeesPy script to record")
    name = scripts[0].stem + saved_runs.SUFFIX
    target = Path(name) if out is None else out if runs.is_saved(out) else out / name
    if out and out.suffix and not runs.is_saved(out) and not out.is_dir():
        raise InputError(f"{out}: --out must be a folder or end in {saved_runs.SUFFIX}")
    if any(target.exists() and target.samefile(path) for path in inputs.files):
        raise InputError(f"{target}: is an input, which is never overwritten; choose another --out")

    with progress_line() as progress, runs.recorded(scripts, inputs.project, progress) as recording:
        if units := inputs.project.settings.get(MODEL_UNITS):
            recording.declared_units = str(units)
    # Saved before it is read, so that a long analysis is not lost to a question of units.
    if recording.builds:
        content = io.BytesIO()
        saved_runs.save(replace(recording, source=scripts[0].name), content)
        write_whole(target, content.getvalue())
        click.echo(f"Wrote {target} ({content.tell() / 1000:,.0f} kB). Check it with: jointwise check {target}")
    unread = [notice for notice in interpret(recording, units).notices if notice.kind == "unread"]
    for notice in unread:
        click.echo(notice)
    raise click.exceptions.Exit(3 if unread else 0)
