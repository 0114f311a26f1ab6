"""One or several runs of a building, from scripts and saved runs, as one Recording."""

import shlex
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, replace
from pathlib import Path

from jointwise.adapters.opensees import launch, saved_runs
from jointwise.adapters.opensees.recording import Recording
from jointwise.model.errors import InputError
from jointwise.model.project import Project
from jointwise.model.vocabulary.script import DEFAULT_TIME_LIMIT, JOBS, RUNS, SCRIPT, SCRIPT_ARGUMENTS, TIME_LIMIT


@dataclass(frozen=True)
class _Run:
    name: str
    path: Path
    arguments: tuple[str, ...] = ()


def is_saved(path: Path) -> bool:
    return path.suffix.casefold() == saved_runs.SUFFIX


def _words(text: str) -> tuple[str, ...]:
    """As a shell splits them, but a backslash stays: it is Windows's separator."""
    lexer = shlex.shlex(text, posix=True)
    lexer.whitespace_split, lexer.escape, lexer.commenters = True, "", ""
    try:
        return tuple(lexer)
    except ValueError as error:
        raise InputError(f"runs: '{text}' cannot be split into arguments ({error}); close its quotes") from None


def _runs(paths: Sequence[Path], project: Project) -> list[_Run]:
    script = project.single(SCRIPT)
    stems = [path.stem for path in paths]
    runs = []
    for path in paths:
        name = path.stem if stems.count(path.stem) == 1 else path.as_posix()
        for extra in [""] if is_saved(path) else script.get(RUNS) or [""]:
            arguments = (*(script.get(SCRIPT_ARGUMENTS) or ()), *_words(extra))
            runs.append(_Run(f"{name} {extra}".strip() if paths[1:] else extra, path, arguments))
    return list(dict.fromkeys(runs))


def recorded(
    paths: Sequence[Path], project: Project, progress: Callable[[str], None]
) -> AbstractContextManager[Recording]:
    """A run that fails is noted, and the rest are kept. The recording has its log once the context is left."""
    script, runs = project.single(SCRIPT), _runs(paths, project)
    stopping = threading.Event()

    def record(run: _Run, report: Callable[[str], None]) -> AbstractContextManager[Recording]:
        if is_saved(run.path):
            saved = saved_runs.load(run.path)
            return nullcontext(replace(saved, source=run.path.stem if saved.live else str(run.path)))
        return launch.running(run.path, run.arguments, script.get(TIME_LIMIT) or DEFAULT_TIME_LIMIT, report)

    def attempt(number: int, run: _Run) -> Recording | InputError:
        def report(text: str) -> None:
            if stopping.is_set():
                raise KeyboardInterrupt
            progress(f"Run {number} of {len(runs)}. {text}")

        try:
            with record(run, report) as recording:
                return recording
        except InputError as error:
            return error

    if len(runs) == 1:
        return record(runs[0], progress)
    pool = ThreadPoolExecutor(script.get(JOBS) or 1)
    try:
        outcomes = list(pool.map(attempt, range(1, len(runs) + 1), runs))
    finally:
        stopping.set()
        pool.shutdown(cancel_futures=True)
    return nullcontext(_merged(dict(zip(runs, outcomes, strict=True))))


def _course(outcome: Recording | InputError) -> set[tuple[str, int]]:
    """Which patterns a run analysed, and how."""
    stages = (stage for build in outcome.builds for stage in build.stages) if isinstance(outcome, Recording) else ()
    return {(stage.kind, pattern.tag) for stage in stages for pattern in stage.patterns}


def _merged(outcomes: dict[_Run, Recording | InputError]) -> Recording:
    if all(isinstance(outcome, InputError) for outcome in outcomes.values()):
        raise InputError("Every run failed.", *dict.fromkeys(map(str, outcomes.values())))
    whole = Recording(", ".join(dict.fromkeys(str(run.path) for run in outcomes)))
    models = 0
    for run, outcome in outcomes.items():
        if isinstance(outcome, InputError):
            whole.failures.append(f"{run.name} ({str(outcome).splitlines()[0].removeprefix(f'{run.path}: ')})")
            whole.log += f"==== {run.name} ====\n{outcome}\n"
            continue
        stages, course = [stage for build in outcome.builds for stage in build.stages], _course(outcome)
        others = (_course(each) for other, each in outcomes.items() if other.path == run.path)
        if not stages:
            whole.failures.append(f"{run.name} (it ran no analysis)")
        elif any(course < other for other in others):
            whole.failures.append(f"{run.name} (it ended without a load pattern that other runs analysed)")
        for stage in stages:
            stage.run += models
            stage.origin = ", ".join(filter(None, (run.name, stage.origin)))
        models = max((stage.run for stage in stages), default=models)
        for build in outcome.builds:
            whole.add(build)
        if len({whole.declared_units, outcome.declared_units} - {""}) > 1:
            raise InputError(f"{whole.source}: the runs are in different units; check them one at a time")
        whole.declared_units = whole.declared_units or outcome.declared_units
        whole.used_workers |= outcome.used_workers
        whole.prompts += outcome.prompts
        whole.failures += outcome.failures
        whole.named += outcome.named
        whole.log += f"==== {run.name} ====\n{outcome.log}\n"
    return whole
