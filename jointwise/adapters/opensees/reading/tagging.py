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


class Applied(NamedTuple):
    """What a pattern holds, whatever its factor."""

    tag: int
    addition: int
    content: int  # the same number for the same loads


def _is_one_state(stage: Stage) -> bool:
    return stage.kind == "static" and (stage.growing or stage.steps == 1)


class _History:
    """Which loads act in each stage, and which of them stood before it."""

    def __init__(self, stages: Sequence[Stage]) -> None:
        self._stages = stages
        self._contents: dict[Pattern, int] = {}
        self._applied = {stage: self._acting(stage) for stage in stages}

    def _acting(self, stage: Stage) -> dict[Applied, float]:
        """Each with its last factor. In a dynamic stage, one that ends at zero has acted too."""
        moving = stage.kind == "transient" or (stage.kind == "static" and not _is_one_state(stage))
        acting = {}
        for each in stage.patterns:
            if each.factor or (moving and not each.held):
                content = self._contents.setdefault(each._replace(held=False, factor=0.0), len(self._contents))
                acting[Applied(each.tag, each.addition, content)] = round(each.factor, 9)
        return acting

    def standing_before(self, stage: Stage, summed_with: Collection[Stage] = ()) -> Stage | None:
        """The earlier state whose loads all stand, unchanged, under this stage's.

        A pattern that has had loads added is taken whole, unless the stage is summed with the one that had the first.
        """
        applied = self._applied[stage]

        def stands(earlier: Stage) -> bool:
            under = self._applied[earlier]
            if not under or not under.items() < applied.items():
                return False
            added_to = {loads.tag for loads in applied if loads.addition and loads not in under}
            return earlier in summed_with or added_to.isdisjoint(loads.tag for loads in under)

        earlier = (each for each in self._stages[: self._stages.index(stage)] if each.kind == "static" and each.steps)
        return max(filter(stands, earlier), key=lambda each: len(self._applied[each]), default=None)

    def added(self, stage: Stage, before: Stage | None) -> list[Applied]:
        standing = self._applied[before] if before else {}
        return [] if stage.kind == "spectrum" else [loads for loads in self._applied[stage] if loads not in standing]


class Tagging(NamedTuple):
    combiner: Combiner
    standing: dict[Stage, Stage | None]  # what is subtracted from each stage
    added: dict[Stage, list[Applied]]  # what is then left


def _by_stage_name(key: Key[Any], given: Sequence[str], added: Mapping[str, list[Applied]], place: str) -> list[str]:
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


def _with_stage_names(project: Project, names: Mapping[Stage, str], added: Mapping[str, list[Applied]]) -> Project:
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
    cause, history = nonlinearity(build), _History(stages)
    added = {name: history.added(stage, history.standing_before(stage)) for stage, name in names.items()}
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
    standing = {stage: history.standing_before(stage, summed_with[stage]) for stage in names}
    tagging = Tagging(combiner, standing, {stage: history.added(stage, standing[stage]) for stage in names})
    for each in dict.fromkeys(map(tuple, sums)):
        _refuse_double_counts({names[stage]: tagging.added[stage] for stage in each})
    return tagging


def _refuse_double_counts(summed: Mapping[str, list[Applied]]) -> None:
    seen: dict[Applied, str] = {}
    for name, patterns in summed.items():
        for pattern in patterns:
            if seen.setdefault(pattern, name) != name:
                raise InputError(
                    f"{LOADS}: '{seen[pattern]}' and '{name}' both hold pattern {pattern.tag}, which their sum "
                    "would count twice. Call loadConst('-time', 0) between them, or remove the pattern and reset()"
                )
