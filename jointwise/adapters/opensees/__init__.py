"""Reads OpenSeesPy scripts, notebooks and saved runs.

`capture` watches the script and gives a `recording.Recording`; `reading` turns that into a Model without OpenSees.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from jointwise.model.project import Project
    from jointwise.model.structure import Model


def read(paths: Sequence[Path], project: "Project", progress: Callable[[str], None]) -> "Model":
    """Runs the scripts, and reads the one building that they and the saved runs analyse."""
    # The script's own process imports this package too, and needs none of these.
    from jointwise.adapters.opensees import runs, saved_runs
    from jointwise.adapters.opensees.reading.interpret import interpret
    from jointwise.model.vocabulary.settings import MODEL_UNITS

    with runs.recorded(paths, project, progress) as recording:
        try:
            model = interpret(recording, project.settings.get(MODEL_UNITS), project)
        except saved_runs.DAMAGE as error:
            if all(map(runs.is_saved, paths)):
                raise saved_runs.damaged(recording.source) from error
            raise
    return replace(model, log=recording.log)
