"""Wraps the OpenSees commands, in any process, and makes a Recording of what they do."""

import functools
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from types import ModuleType, SimpleNamespace
from typing import Any

import numpy as np

from jointwise.adapters.opensees.arguments import after
from jointwise.adapters.opensees.capture.engine import rebind
from jointwise.adapters.opensees.capture.gauge import Gauge
from jointwise.adapters.opensees.capture.parameters import Parameters
from jointwise.adapters.opensees.capture.patterns import Patterns
from jointwise.adapters.opensees.capture.survey import survey
from jointwise.adapters.opensees.recording import Build, Pattern, Recording, Stage, StageKind
from jointwise.model.wording import counted

Function = Callable[..., Any]
Arguments = tuple[Any, ...]

# What the live domain cannot tell.
_KEPT = (
    "uniaxialMaterial", "nDMaterial", "section", "patch", "layer", "fiber", "beamIntegration", "geomTransf",
    "element", "mesh", "block2D", "equalDOF", "equalDOF_Mixed", "rigidLink", "rigidDiaphragm",
)  # fmt: skip
_RESHAPING = ("fix", "fixX", "fixY", "fixZ", "block3D", "imposedMotion")
# Scripts that renew a pattern at every step would otherwise have a stage for each.
_MOST_STAGES = 200


@dataclass
class _OpenStage:
    kind: StageKind
    patterns: tuple[Pattern, ...]
    gauge: Gauge
    from_rest: bool
    spectrum: Arguments
    eigenvalues: tuple[float, ...]
    integrator: str = ""
    failed: bool = False
    modes: set[int] = field(default_factory=set)


class Recorder:
    """Between `start` and `stop`, sees every model that is built and every step that converges."""

    hosting: "Recorder | None" = None  # the one that runs this whole script, which `jointwise.watch` then shares

    def __init__(self, engine: ModuleType) -> None:
        self._ops: Any = SimpleNamespace(**vars(engine))  # the commands as they were
        self._wrappers: dict[Function, Function] = {}
        self._recording = Recording()
        self._run = 1
        self._steps = 0
        self._ndm = self._ops.getNDM()[0] or 3  # `model` may have been called already
        self._case = ("", "")
        self._forget_model()

    def _forget_model(self) -> None:
        self._parameters = Parameters()
        self._build = Build(altered=self._parameters.altered)
        self._patterns = Patterns()
        self._stage: _OpenStage | None = None
        self._kind: StageKind = "static"
        self._integrator = ""
        self._eigenvalues: tuple[float, ...] = ()
        self._loaded: set[int] = set()  # patterns that an analysis has applied
        self._reshaped = self._reloaded = False

    @property
    def progress(self) -> str:
        model = f"model {self._run}, " * (self._run > 1)
        return f"{model}{counted(self._steps, 'step')} analysed" if self._steps else ""

    def start(self) -> None:
        watchers: dict[str, Callable[[Arguments], None]] = {
            **{name: functools.partial(self._keep, name) for name in _KEPT},
            **dict.fromkeys(_RESHAPING, self._reshape),
            "model": self._on_model,
            "defaultUnits": self._on_units,
            "pattern": self._on_pattern,
            "load": self._on_load,
            "eleLoad": self._on_element_load,
            "loadConst": self._on_load_const,
            **dict.fromkeys(("parameter", "addToParameter"), lambda arguments: self._parameters.declare(arguments)),
            "updateParameter": lambda arguments: self._parameters.update(arguments),
            "setParameter": lambda arguments: self._parameters.assign(arguments),
            "remove": self._on_remove,
            "reset": self._on_reset,
            "analysis": self._on_analysis,
            "integrator": self._on_integrator,
        }
        commands = vars(self._ops)
        replacements = {name: _watched(commands[name], watch) for name, watch in watchers.items() if name in commands}
        replacements |= {
            "wipe": self._wipe,
            "eigen": self._eigen,
            "analyze": self._analyze,
            "responseSpectrumAnalysis": self._spectrum,
        }
        self._wrappers = {commands[name]: wrapper for name, wrapper in replacements.items() if name in commands}
        rebind(self._wrappers)

    def stop(self) -> Recording:
        rebind({wrapper: command for command, wrapper in self._wrappers.items()})
        self._close_build()
        return self._recording

    def name_case(self, name: str, load: str) -> None:
        """For the stages from now on. They replace any that had the name before."""
        self._close_stage()
        self._case = (name, load)
        self._recording.named = list(filter(None, dict.fromkeys([*self._recording.named, name])))
        for stage in self._named_stages():
            stage.replaced |= stage.name == name

    def _named_stages(self) -> list[Stage]:
        return [stage for build in (*self._recording.builds, self._build) for stage in build.stages if stage.name]

    def _forget_old_names(self, new: Stage) -> None:
        """The same result under a new name, in a model built again, is a case that was renamed."""
        for old in self._named_stages() if new.name else ():
            if old.run < new.run and old.name != new.name and np.array_equal(old.members.values, new.members.values):
                old.replaced = True
                self._recording.named = [name for name in self._recording.named if name != old.name]

    def snapshot(self) -> Recording:
        """All that has happened so far; the recording goes on."""
        self._catch_up()
        recording = replace(self._recording, builds=list(self._recording.builds), live=True)
        recording.add(self._build)
        return recording

    def _keep(self, name: str, arguments: Arguments) -> None:
        if name == "element" and arguments[1] in self._build.elements:
            # A tag that is used again is another model, though the rest of it stands.
            self._close_stage()
            self._recording.add(self._build)
            self._build = Build(commands=list(self._build.commands), altered=self._parameters.altered)
        self._build.commands.append((name, arguments))
        self._reshaped = True

    def _reshape(self, _arguments: Arguments) -> None:
        self._reshaped = True

    def _on_model(self, arguments: Arguments) -> None:
        self._ndm = int((after(arguments, "-ndm") or [self._ndm])[0])

    def _on_units(self, arguments: Arguments) -> None:
        given = {str(flag).casefold(): name for flag, name in zip(arguments[::2], arguments[1::2], strict=False)}
        self._recording.declared_units = f"{given.get('-force', '')}-{given.get('-length', '')}"

    def _on_pattern(self, arguments: Arguments) -> None:
        self._patterns.begin(arguments)
        self._loaded.discard(int(arguments[1]))
        self._close_stage_unless_many()

    def _on_load(self, arguments: Arguments) -> None:
        self._patterns.add_nodal(arguments, self._ndm)
        self._reloaded = True

    def _on_element_load(self, arguments: Arguments) -> None:
        self._patterns.add_on_elements(arguments, self._ndm)
        self._reloaded = True

    def _on_load_const(self, _arguments: Arguments) -> None:
        self._patterns.hold()
        self._reloaded = True

    def _on_remove(self, arguments: Arguments) -> None:
        if "pattern" in str(arguments[0]).casefold():
            self._reloaded = True
        elif "recorder" not in str(arguments[0]):
            self._reshaped = True

    def _on_reset(self, _arguments: Arguments) -> None:
        self._loaded.clear()
        self._close_stage_unless_many()

    def _on_analysis(self, arguments: Arguments) -> None:
        self._kind = "static" if arguments[0] == "Static" else "transient"

    def _on_integrator(self, arguments: Arguments) -> None:
        self._integrator = str(arguments[0])

    def _wipe(self, *arguments: Any) -> Any:
        self._close_build()
        self._run += bool(self._build.stages)
        self._forget_model()
        return self._ops.wipe(*arguments)

    def _eigen(self, *arguments: Any) -> Any:
        values = self._ops.eigen(*arguments)
        self._eigenvalues = tuple(values) if isinstance(values, list) else (values,) * isinstance(values, float)
        return values

    def _analyze(self, *arguments: Any) -> Any:
        analyze = self._ops.analyze
        stage = self._stage_for(self._kind)
        stage.integrator = self._integrator
        if self._kind == "transient" and len(arguments) >= 5:
            before = stage.gauge.steps
            result = stage.gauge.read_during(lambda: analyze(*arguments))
            self._steps += stage.gauge.steps - before
        elif not arguments or not hasattr(arguments[0], "__index__"):
            result = analyze(*arguments)
            if result == 0:
                stage.gauge.read()
        elif arguments[0] < 1:
            return analyze(*arguments)
        else:
            last = arguments[1:]
            # The script's own recorders are flushed once, as in the call that it made.
            earlier = (*last, "-noFlush") if len(last) == (self._kind == "transient") else last
            for left in reversed(range(arguments[0])):
                if (result := analyze(1, *(earlier if left else last))) != 0:
                    break
                stage.gauge.read()
                self._steps += 1
        stage.failed = result != 0
        return result

    def _spectrum(self, *arguments: Any) -> Any:
        """Mode by mode, as OpenSees does it inside."""
        analyse = self._ops.responseSpectrumAnalysis
        modes: Sequence[int] = range(1, len(self._eigenvalues) + 1)
        if named := after(arguments, "-mode"):
            place = arguments.index("-mode")
            arguments, modes = arguments[:place] + arguments[place + 2 :], [int(named[0])]
        if not modes:
            return analyse(*arguments)
        stage = self._stage_for("spectrum", arguments)
        for mode in modes:
            result = analyse(*arguments, "-mode", mode)
            if mode not in stage.modes and mode <= len(stage.eigenvalues):
                stage.modes.add(mode)
                stage.gauge.read(mode)
        return result

    def _stage_for(self, kind: StageKind, spectrum: Arguments = ()) -> _OpenStage:
        stage = self._stage
        eigenvalues = self._eigenvalues if spectrum else ()
        alike = stage and (stage.kind, stage.spectrum, stage.eigenvalues) == (kind, spectrum, eigenvalues)
        if stage and alike and not self._reshaped and not self._reloaded:
            return stage
        patterns = self._patterns.among(self._ops.getPatterns() or ())
        self._reloaded = False
        if stage and alike and not self._reshaped and self._may_go_on(stage, patterns):
            return stage
        self._catch_up()
        tags = {pattern.tag for pattern in patterns}
        gauge = Gauge(self._ops, self._build, patterns, keep_all=bool(spectrum))
        self._stage = _OpenStage(kind, patterns, gauge, not tags & self._loaded, spectrum, eigenvalues)
        self._loaded |= tags
        if len(self._build.stages) < _MOST_STAGES:
            self._patterns.mark_analysed()
        return self._stage

    def _may_go_on(self, stage: _OpenStage, patterns: tuple[Pattern, ...]) -> bool:
        if patterns == stage.patterns:
            return True
        before, now = ([each for each in group if each.span_loads] for group in (stage.patterns, patterns))
        if len(self._build.stages) < _MOST_STAGES or stage.spectrum or before != now:
            return False
        stage.gauge.keep_only_span_factors()
        stage.patterns, stage.from_rest = tuple(now), False
        return True

    def _close_stage_unless_many(self) -> None:
        self._reloaded = True
        if len(self._build.stages) < _MOST_STAGES:
            self._close_stage()

    def _close_stage(self) -> None:
        stage, self._stage = self._stage, None
        if not stage or not (stage.gauge.steps or stage.failed):
            return
        gauge = stage.gauge
        members, supports = gauge.rows()
        patterns = tuple(pattern._replace(factor=gauge.factor(pattern.tag)) for pattern in stage.patterns)
        ramp = stage.kind == "static" and stage.from_rest and gauge.growing
        failed = stage.failed or gauge.diverged
        closed = Stage(self._run, stage.kind, stage.integrator, patterns, gauge.steps, ramp, failed, members, supports)
        if stage.spectrum:
            by_series = not isinstance(stage.spectrum[1], str)
            closed = replace(closed, direction=int(stage.spectrum[by_series]), eigenvalues=stage.eigenvalues)
        closed.growing, (closed.name, closed.load) = gauge.growing, self._case
        self._forget_old_names(closed)
        self._build.stages.append(closed)

    def _catch_up(self) -> None:
        self._close_stage()
        if self._reshaped:
            survey(self._ops, self._build)
            self._reshaped = False

    def _close_build(self) -> None:
        self._catch_up()
        self._recording.add(self._build)


def _watched(command: Function, watch: Callable[[Arguments], None]) -> Function:
    """A command that fails is not seen: the script may catch that and go on."""

    @functools.wraps(command)
    def wrapper(*arguments: Any) -> Any:
        result = command(*arguments)
        watch(arguments)
        return result

    return wrapper
