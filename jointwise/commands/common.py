"""Options and terminal output that commands share."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

if TYPE_CHECKING:
    from rich.console import RenderableType

F = TypeVar("F", bound=Callable[..., Any])

DEFAULT_OUT = "jointwise-out"
_QUIET_SECONDS = 15

out_option = click.option(
    "--out", type=click.Path(path_type=Path), default=DEFAULT_OUT, show_default=True, help="The reports' folder."
)

_CODE_OPTIONS = (
    click.option("--code", metavar="CODE", help="aci318-19 (default), aci318-08 or aci349-13."),
    click.option("--frame", metavar="FRAME", help="special (default), intermediate or ordinary."),
    click.option("--units", metavar="us|si", help="The inch-pound or the metric edition; by default the model's."),
)
_SCRIPT_OPTIONS = (
    click.option("--project", type=click.Path(path_type=Path), help="The project file; options override it."),
    click.option("--model-units", metavar="kN-m", help="A script's units, as force-length; by default inferred."),
    click.option("--arg", "args", multiple=True, metavar="TEXT", help="An argument for the script; repeat for more."),
    click.option(
        "--run", "runs", multiple=True, metavar="TEXT", help="One run's further arguments; repeat for a suite."
    ),
    click.option("--jobs", metavar="N", help="How many runs go at once."),
    click.option("--time-limit", metavar="TIME", help="Stop a script after this long: 90, '10 min', '2 h'."),
)


def script_options(command: F) -> F:
    for option in reversed(_SCRIPT_OPTIONS):
        command = option(command)
    return command


def model_options(command: F) -> F:
    command = script_options(command)
    for option in reversed(_CODE_OPTIONS):
        command = option(command)
    return command


def show(content: "RenderableType") -> None:
    """To a file or a pipe, without the spaces that pad a table's lines."""
    from rich.console import Console

    if sys.stdout.isatty():
        Console(highlight=False).print(content)
        return
    console = Console(highlight=False, width=120)
    with console.capture() as captured:
        console.print(content)
    click.echo("\n".join(line.rstrip() for line in captured.get().splitlines()), color=console.is_terminal)


@contextmanager
def progress_line() -> Iterator[Callable[[str], None]]:
    """A live line on a terminal; in a log, a line now and then."""
    if sys.stderr.isatty():
        from rich.console import Console
        from rich.text import Text

        with Console(stderr=True).status("Reading") as status:
            yield lambda text: status.update(Text(text))
        return
    last = time.monotonic()

    def report(text: str) -> None:
        nonlocal last
        if time.monotonic() - last >= _QUIET_SECONDS:
            last = time.monotonic()
            click.echo(text, err=True)

    yield report
