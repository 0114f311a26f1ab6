"""Fits a script's stages to `[loads]`: which load each stage adds, and whether its results may be superposed."""

import re
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from jointwise.adapters.opensees.arguments import leading
from jointwise.adapters.opensees.recording import Build, Pattern, Stage
from jointwise.model.combinations import Case, Combiner
from jointwise.model.errors import InputError
from jointwise.model.facts import Facts, Origin, Rank
from jointwise.model.keys import Key
from jointwise.model.load_factors import IN_TURN
from jointwise.model.project import Entry, Project
from jointwise.model.vocabulary.loads import IGNORED_CASES, LOAD_TYPES, LOADS

_LINEAR_ELEMENTS = re.compile(
    r"(?i)beam|shell(?!.*nl)|^truss|zerolength(?!.*(contact|impact|rocking))|quad|brick|^tri|twonodelink"
)
_LINEAR_SECTIONS = ("elastic", "fiber", "aggregator", "platefiber", "layeredshell", "uniaxial", "parallel")


def nonlinearity(build: Build) -> str | None:
    """What makes the model nonlinear, or None. What we do not know to be linear is not."""
    for name, arguments in build.commands:
        if name == "element":
            continue
        kind, values = str(arguments[0]) if arguments else "", leading(arguments[2:])
        is_linear = {
            "geomTransf": kind == "Linear",
            "uniaxialMaterial": kind == "Elastic" and values[2:3] in ([], values[:1]),
            "nDMaterial": kind.startswith("Elastic") or kind in ("PlateFiber", "PlaneStress", "PlaneStrain"),
            "section": kind.casefold().startswith(_LINEAR_SECTIONS),
        }
        if not is_linear.get(name, True):
            return f"{name} {kind} {arguments[1]}"
    kinds = dict.fromkeys(element.kind for element in build.elements.values())
    return next((f"element {kind}" for kind in kinds if not _LINEAR_ELEMENTS.search(kind)), None)


def _loads(pattern: Pattern) -> Pattern:
    return pattern._replace(held=False, factor=0.0)


def _applied(stage: Stage) -> dict[Pattern, float]:
    """The patterns that act, each with its last factor. In a dynamic stage, one that ends at zero has acted too."""
    moving = stage.kind == "transient" or (stage.kind == "static" and not _is_one_state(stage))
    return {_loads(each): round(each.factor, 9) for each in stage.patterns if each.factor or (moving and not each.held)}


def _is_one_state(stage: Stage) -> bool:
    return stage.kind == "static" and (stage.growing or stage.steps == 1)


def _standing_before(stage: Stage, stages: Sequence[Stage], summed_with: Collection[Stage] = ()) -> Stage | None:
    """The earlier state whose loads all stand, unchanged, under this stage's.

    A pattern that has had loads added is taken whole, unless the stage is summed with the one that had the first.
    """
    loads = _applied(stage)

    def stands(earlier: Stage) -> bool:
        under = _applied(earlier)
        if not under or not under.items() < loads.items():
            return False
        added_to = {pattern.tag for pattern in loads if pattern.addition and pattern not in under}
        return earlier in summed_with or added_to.isdisjoint(pattern.tag for pattern in under)

    earlier = (each for each in stages[: stages.index(stage)] if each.kind == "static" and each.steps)
    return max(filter(stands, earlier), key=lambda each: len(_applied(each)), default=None)


def _added(stage: Stage, before: Stage | None) -> list[Pattern]:
    standing = _applied(before) if before else {}
    return [] if stage.kind == "spectrum" else [pattern for pattern in _applied(stage) if pattern not in standing]


class Tagging(NamedTuple):
    combiner: Combiner
    standing: dict[Stage, Stage | None]  # what is subtracted from each stage

    def added(self, stage: Stage) -> list[Pattern]:
        return _added(stage, self.standing[stage])


def _by_stage_name(key: Key[Any], given: Sequence[str], added: Mapping[str, list[Pattern]], place: str) -> list[str]:
    """A pattern's tag stands for the stages that add it."""
    numbered = {text: re.fullmatch(r"(?i)(?:pattern\s*)?(\d+)", text) for text in given if text not in added}
    tags = {int(match[1]) for match in numbered.values() if match}
    names = [text for text in given if not numbered.get(text)]
    for tag in sorted(tags):
        stages = {name: [each.tag for each in patterns] for name, patterns in added.items()}
        stages = {name: its_tags for name, its_tags in stages.items() if tag in its_tags}
        if not stages:
            raise InputError(f"{place}, {key.name}: no analysis of the model that is checked has a pattern {tag}")
        if not (alone := [name for name, its_tags in stages.items() if tags.issuperset(its_tags)]):
            together = ", ".join(map(str, next(iter(stages.values()))))
            raise InputError(
                f"{place}, {key.name}: patterns {together} only act together, so their forces cannot be told apart. "
                "Analyse one at a time: after each, call loadConst('-time', 0), or remove the pattern and reset()"
            )
        contents = {tuple(each for each in added[name] if each.tag == tag) for name in alone}
        if key.name not in IN_TURN and len(contents) > 1:
            raise InputError(
                f"{place}, {key.name}: pattern {tag} holds different loads in {' and '.join(alone[:3])}. "
                "Name the stages that are to be added instead, or check runs with different loads one at a time"
            )
        names += alone
    return names


def _with_stage_names(project: Project, names: Mapping[Stage, str], added: Mapping[str, list[Pattern]]) -> Project:
    """`[loads]` in stage names, with the types that the script itself gave where it does not mention the stage."""
    loads, place = project.single(LOADS), next((entry.place for entry in project.of(LOADS)), str(LOADS))
    lists: dict[Key[Any], list[str]] = defaultdict(list)
    for key in (*LOAD_TYPES, IGNORED_CASES):
        lists[key] = _by_stage_name(key, loads.get(key) or (), added, place)
    mentioned = {name.casefold() for listed in lists.values() for name in listed}
    for key in LOAD_TYPES:
        lists[key] += [
            name for stage, name in names.items() if stage.load == key.name and name.casefold() not in mentioned
        ]
    facts = Facts.of({key: tuple(listed) for key, listed in lists.items() if listed}, Origin(Rank.ELEMENT, ""))
    return replace(project, entries=(*project.entries, Entry(LOADS, "", facts, place)))


def tagging_of(names: Mapping[Stage, str], stages: Sequence[Stage], build: Build, project: Project) -> Tagging | None:
    """None where nothing is tagged."""
    if not project.single(LOADS) and not any(stage.load for stage in names):
        return None
    cause = nonlinearity(build)
    added = {name: _added(stage, _standing_before(stage, stages)) for stage, name in names.items()}
    cases = [
        Case(
            name,
            (0,),
            "unsigned" if stage.kind == "spectrum" else "states" if _is_one_state(stage) else "bounds",
            not cause,
        )
        for stage, name in names.items()
        if stage.steps
    ]
    try:
        combiner = Combiner(cases, _with_stage_names(project, names, added))
    except InputError as error:
        why = [f"The model is nonlinear through {cause}."] if cause and "nonlinear" in str(error) else []
        raise InputError(*error.problems, *why) from None
    by_name = {name: stage for stage, name in names.items()}
    sums = [[by_name[name] for name, _ in combination.factors] for combination in combiner.combinations]
    summed_with = {stage: {other for each in sums if stage in each for other in each} for stage in names}
    tagging = Tagging(combiner, {stage: _standing_before(stage, stages, summed_with[stage]) for stage in names})
    for each in dict.fromkeys(map(tuple, sums)):
        _refuse_double_counts({names[stage]: tagging.added(stage) for stage in each})
    return tagging


def _refuse_double_counts(summed: Mapping[str, list[Pattern]]) -> None:
    seen: dict[Pattern, str] = {}
    for name, patterns in summed.items():
        for pattern in patterns:
            if seen.setdefault(pattern, name) != name:
                raise InputError(
                    f"{LOADS}: '{seen[pattern]}' and '{name}' both hold pattern {pattern.tag}, which their sum "
                    "would count twice. Call loadConst('-time', 0) between them, or remove the pattern and reset()"
                )
