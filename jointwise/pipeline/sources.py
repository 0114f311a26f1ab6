"""Sorts out what the user gave, and reads it into one project and one model."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from jointwise.adapters import ifc, opensees
from jointwise.adapters.entries import read_entry
from jointwise.adapters.project_file import read_project
from jointwise.adapters.tables.sheets import locate
from jointwise.model.errors import InputError
from jointwise.model.keys import Table
from jointwise.model.notices import Notice
from jointwise.model.project import Project
from jointwise.model.structure import Model
from jointwise.model.vocabulary.loads import LOADS
from jointwise.model.vocabulary.pairing import PAIRING
from jointwise.model.vocabulary.settings import SOURCES
from jointwise.model.vocabulary.tables import FORCE_MAP, FORCE_TABLES
from jointwise.model.walls import ModelledWall

Progress = Callable[[str], None]

_IFC_SUFFIXES = (".ifc", ".ifczip")
_SUFFIXES = (".py", ".ipynb", ".jwrun", *_IFC_SUFFIXES)


@dataclass(frozen=True)
class Inputs:
    project: Project
    models: tuple[Path, ...]

    @property
    def files(self) -> tuple[Path, ...]:
        return (*self.models, *self.project.files)

    @property
    def drawn(self) -> tuple[Path, ...]:
        """The IFC files; the other models are analyses."""
        return tuple(path for path in self.models if path.suffix.casefold() in _IFC_SUFFIXES)


def gather(sources: Sequence[Path], project_file: Path | None, flags: Mapping[Table, Mapping[str, object]]) -> Inputs:
    """Flags override the project file, and models named as sources replace those that it names."""
    project_files = [path for path in sources if path.suffix.casefold() == ".toml"]
    models = [path for path in sources if path not in project_files]
    project_files += [project_file] if project_file and project_file not in project_files else []
    if len(project_files) > 1:
        raise InputError(f"{' and '.join(map(str, project_files))}: give one project file at a time")
    if not project_files and not models:
        raise InputError("Nothing to check: give an OpenSeesPy script, an IFC file or a project file")
    project = read_project(project_files[0]) if project_files else Project()

    problems: list[str] = []
    for table, values in flags.items():
        given = {name: value for name, value in values.items() if value not in (None, (), [])}
        entry = read_entry(table, given, "Option", problems, origin="option")
        project = replace(project, entries=(*project.entries, entry))
    models = models or [project.folder / name.replace("\\", "/") for name in project.settings.get(SOURCES) or ()]
    tables = dict.fromkeys(locate(name, project.folder)[0] for name in project.settings.get(FORCE_TABLES) or ())
    project = replace(project, files=(*project.files, *(path for path in tables if path not in project.files)))
    for path in (*models, *tables):
        if not path.is_file():
            problems.append(f"{path}: there is no such file; check the path")
        elif path in tables:
            continue
        elif path.suffix.casefold() in (".csv", ".xlsx"):
            problems.append(f'{path}: name a table in the project file, as forces = "{path.name}" or in schedules')
        elif path.suffix.casefold() not in _SUFFIXES:
            problems.append(f"{path}: not a kind of file that jointwise reads ({', '.join(_SUFFIXES)}, .toml)")
    if problems:
        raise InputError(*problems)
    return Inputs(project, tuple(models))


def read_model(inputs: Inputs, progress: Progress) -> Model:
    """The model to check, with the forces of the analysis and the force tables that go with it."""
    project, drawn = inputs.project, inputs.drawn
    analysed = tuple(path for path in inputs.models if path not in drawn)
    if drawn[1:]:
        raise InputError(f"{' and '.join(map(str, drawn))}: give one IFC file at a time")

    # The IFC comes first, so that a fault in it shows before a long analysis.
    models = [ifc.read(drawn[0], project, progress)] if drawn else []
    has_tables = bool(project.settings.get(FORCE_TABLES))
    if analysed and has_tables and project.single(LOADS):
        untagged = replace(project, entries=tuple(entry for entry in project.entries if entry.table is not LOADS))
        models.append(_without_forces(opensees.read(analysed, untagged, progress)))
    elif analysed:
        models.append(opensees.read(analysed, project, progress))
    model = models[0] if models else Model()
    # Imported where they are needed, so that a script starts sooner.
    if models[1:]:
        from jointwise.pipeline.pairing import paired

        progress("Pairing")
        model = paired(model, models[1], project)
    if has_tables:
        from jointwise.pipeline.force_tables import with_force_tables

        progress("Reading the force tables")
        return with_force_tables(model, project)
    used = {LOADS: bool(analysed), PAIRING: len(models) > 1, FORCE_MAP: False}
    idle = [table for table, is_used in used.items() if not is_used and any(entry.facts for entry in project.of(table))]
    notice = Notice("warning", "Not used, for want of a force table or an analysis", tuple(map(str, idle)))
    return replace(model, notices=(*model.notices, notice)) if idle else model


def _without_forces(model: Model) -> Model:
    """`[loads]` describes the force tables where there are any, so nothing says that a script's forces are factored."""
    notice = Notice("left-out", "The script's member forces and reactions, since [loads] tags the force tables' cases")
    return replace(
        model,
        nodes={tag: replace(node, reactions=None) for tag, node in model.nodes.items()},
        segments=tuple(replace(segment, forces=()) for segment in model.segments),
        parts=tuple(_unloaded(part) if isinstance(part, ModelledWall) else part for part in model.parts),
        notices=(*model.notices, notice),
    )


def _unloaded(wall: ModelledWall) -> ModelledWall:
    return replace(wall, foot=None, piers=tuple(replace(pier, forces=None) for pier in wall.piers))
