"""The whole job: model, elements, results."""

import hashlib
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from jointwise.checks.calc import CONDITIONAL, Basis
from jointwise.checks.register import Check
from jointwise.model.discovery import declared
from jointwise.model.elements import Element
from jointwise.model.errors import InputError
from jointwise.model.notices import Notice, grouped
from jointwise.model.project import Project
from jointwise.model.structure import Model
from jointwise.model.units import System
from jointwise.model.vocabulary.joints import JOINT_DEMAND
from jointwise.model.vocabulary.sections import LIGHTWEIGHT
from jointwise.model.vocabulary.settings import CHECKS, CODE, FRAME, PHI, UNITS
from jointwise.model.wording import counted
from jointwise.pipeline.building import Building, Finder
from jointwise.pipeline.decisions import accept_reviews
from jointwise.pipeline.evaluation import chosen_checks, evaluate
from jointwise.pipeline.outcome import InputFile, Outcome
from jointwise.pipeline.sources import Inputs, Progress, read_model

KINDS = (
    "joint", "slab-joint", "beam", "column",
    "footing", "wall", "pedestal", "base", "bearing", "tie", "interface", "corbel",
)  # fmt: skip


def basis_of(project: Project, modelled: System | None = None) -> Basis:
    """A pairing that is not implemented is refused, never replaced by a neighbour."""
    settings = project.settings
    code, frame = settings.get(CODE) or Basis.code, settings.get(FRAME) or Basis.frame
    if code != "aci318-19" and frame != "special":
        raise InputError(f"code {code} is implemented for special frames only; use aci318-19 for an {frame} frame")
    if settings.get(JOINT_DEMAND) == "analysis" and frame != "ordinary":
        raise InputError(
            f'joint_demand = "analysis" is for ordinary frames; this one is {frame}. Remove it or set frame'
        )
    system = settings.get(UNITS) or modelled or project.system or "us"
    return Basis(code, frame, "si" if system == "si" else "us", settings.merged(project.single(PHI)))


def run(inputs: Inputs, progress: Progress) -> Outcome:
    # Refuse bad settings before a long analysis, not after it.
    basis_of(inputs.project)
    if names := inputs.project.settings.get(CHECKS):
        chosen_checks(names)
    files = tuple(InputFile(path, _digest(path)) for path in inputs.files)
    model = read_model(inputs, progress)
    progress("Checking")
    return check_model(model, inputs.project, files)


def check_model(model: Model, project: Project, files: tuple[InputFile, ...] = ()) -> Outcome:
    basis = basis_of(project, model.system)
    checks = chosen_checks(project.settings.get(CHECKS))
    building = Building(model, project)
    model, elements = building.model, find_elements(building)
    evaluated, remarks = accept_reviews(evaluate(elements, checks, basis), project)
    checked = tuple(each for each in evaluated if each.results)
    if not checked:
        names = ", ".join(str(file.path) for file in files)
        found = [*_found(building, elements), *(notice for notice in model.notices if notice.kind != "assumed")]
        raise InputError(f"{names}: found nothing to check.", *(f"  {notice}" for notice in grouped(found)))
    unchecked = tuple(each.element for each in evaluated if not each.results)
    notices = [*_found(building, elements), *model.notices, *building.notices, *remarks]
    notices += [
        Notice("warning", f"{result.check} {result.note}", (each.id,))
        for each in checked
        for result in each.results
        if result.note.startswith(CONDITIONAL)
    ]
    notices += _scope(building, checks, unchecked)
    return Outcome(basis, checked, unchecked, grouped(notices), files, model, tuple(building.namer.levels))


def find_elements(building: Building) -> list[Element]:
    finders = declared("jointwise.pipeline.finders", Finder)
    elements = [element for finder in finders for element in finder.find(building)]
    ids = Counter(element.identity.id.casefold() for element in elements)
    building.resolver.problems += [
        f"The id '{element.identity.id}' is used more than once; give each element of the project file its own"
        for element in elements
        if ids[element.identity.id.casefold()] > 1
    ]
    building.resolver.finish(has_model=bool(building.model.nodes or building.model.parts))
    return sorted(elements, key=lambda element: KINDS.index(element.kind))


def _digest(path: Path) -> str:
    try:
        with path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror})") from None


def _found(building: Building, elements: Sequence[Element]) -> Iterator[Notice]:
    if building.spans:
        kinds = Counter(element.kind for element in elements)
        kinds["support"] = sum(node.support for node in building.model.nodes.values())
        counts = ", ".join(counted(kinds[kind], kind) for kind in ("column", "beam", "joint", "support"))
        products = {source for span in building.spans for source in span.identity.sources}
        yield Notice("read", counts + " (members are cut at their joints)" * (len(products) < len(building.spans)))


def _scope(building: Building, checks: Sequence[Check], unchecked: Sequence[Element]) -> Iterator[Notice]:
    project = building.project
    if building.spans and FRAME not in project.settings:
        yield Notice("assumed", "A special moment frame; --frame chooses another")
    if not any(key.name == LIGHTWEIGHT.name for entry in project.entries for key, _, _ in entry.facts.entries()):
        yield Notice("assumed", "Normalweight concrete, where nothing says lightweight")
    if phi := project.single(PHI):
        yield Notice(
            "assumed", "The project's own φ", tuple(f"{key.name} {value:g}" for key, value, _ in phi.entries())
        )
    if skipped := dict.fromkeys(check.id for check in chosen_checks(None) if check not in checks):
        families = {check.id.split(".")[0] for check in checks}
        names = (name if name.split(".")[0] in families else name.split(".")[0] + ".*" for name in skipped)
        yield Notice("left-out", "Checks not run", tuple(dict.fromkeys(names)))
    if unchecked:
        kinds = Counter(element.kind for element in unchecked)
        yield Notice(
            "left-out", "No check that was run applies to " + ", ".join(counted(n, kind) for kind, n in kinds.items())
        )
