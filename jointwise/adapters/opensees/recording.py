"""What a script did, as plain data in the model's own units and axes. It is read without OpenSees.

These classes are the format of saved runs: a new field needs a default, and any other change a migration.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any, Literal, NamedTuple

from jointwise.model.forces import Array, Integers
from jointwise.model.geometry import Vector

Command = tuple[str, tuple[Any, ...]]
StageKind = Literal["static", "transient", "spectrum"]


class DomainElement(NamedTuple):
    kind: str  # the OpenSees class
    nodes: tuple[int, ...]
    y_axis: tuple[float, ...] = ()  # frame elements, where they tell
    sections: tuple[int, ...] = ()  # likewise: one for each integration point

    @property
    def is_frame(self) -> bool:
        return len(self.nodes) == 2 and _is_frame_class(self.kind)


@cache
def _is_frame_class(kind: str) -> bool:
    kind = kind.casefold()
    return ("beam" in kind or "componentelement" in kind) and "contact" not in kind


class SpanLoad(NamedTuple):
    """A load on an element in its local axes, between two shares of its length; a point load where they are equal."""

    start: float
    end: float
    first: Vector
    last: Vector


SpanLoads = tuple[tuple[SpanLoad, tuple[int, ...]], ...]  # each load with the tags of the elements that carry it


class Pattern(NamedTuple):
    """A load pattern during one stage, or the loads that were added to it after an analysis. They are unfactored."""

    tag: int
    kind: str
    held: bool  # frozen by loadConst
    factor: float  # at the last step
    net: Vector  # the sum of its nodal forces
    gross: Vector  # the sum of their magnitudes
    span_loads: SpanLoads
    addition: int = 0  # counts the times that loads were added to the pattern after an analysis


def gathered(loads: Iterable[tuple[SpanLoad, Iterable[int]]]) -> SpanLoads:
    """With each load once, however many commands applied it."""
    loaded: dict[SpanLoad, list[int]] = {}
    for load, tags in loads:
        loaded.setdefault(load, []).extend(tags)
    return tuple((load, tuple(tags)) for load, tags in loaded.items())


class Rows(NamedTuple):
    """The kept states of many elements or supports: each row is one of them at one step. Those of one lie together."""

    tags: Integers
    steps: Integers  # from 1; the mode in a response spectrum
    values: Array


@dataclass(eq=False)
class Stage:
    """Steps of one kind of analysis under one set of load patterns. Every element's last step is among its rows.

    A member's row is its 3D `localForce`, then the factor of each pattern that has span loads. A band of wall
    (`wall_bands`) is a member too. A support's row is the force and moment on the structure, in global axes, about the
    first node of its `Build.grounds` entry.
    """

    run: int  # counts the models that the script built
    kind: StageKind
    integrator: str
    patterns: tuple[Pattern, ...]
    steps: int
    ramp: bool  # static, and every load only grew from nothing
    failed: bool  # its last attempt did not converge
    members: Rows
    supports: Rows
    direction: int = 0  # a spectrum's degree of freedom
    eigenvalues: tuple[float, ...] = ()
    growing: bool = False  # no load factor fell or changed sign
    name: str = ""  # given by the script
    load: str = ""  # likewise: D, L, W, E...
    origin: str = ""  # which of several runs
    replaced: bool = False  # its case was analysed again; it only tells what stood under later stages


@dataclass
class Build:
    """One model, with the stages of every run that built it in exactly the same way."""

    ndm: int = 3
    commands: list[Command] = field(default_factory=list)
    nodes: dict[int, Vector] = field(default_factory=dict)
    fixed: dict[int, tuple[int, ...]] = field(default_factory=dict)  # degrees of freedom, from 1
    elements: dict[int, DomainElement] = field(default_factory=dict)
    removed: list[int] = field(default_factory=list)  # elements taken out between analyses
    grounds: dict[int, tuple[int, ...]] = field(default_factory=dict)  # nodes whose reactions are summed
    stages: list[Stage] = field(default_factory=list, compare=False)
    # Parameters that the script changed after defining them, each with the tags of its elements.
    altered: dict[str, set[int]] = field(default_factory=dict)


@dataclass
class Recording:
    source: str = ""
    builds: list[Build] = field(default_factory=list)
    declared_units: str = ""  # from defaultUnits, as force-length
    used_workers: bool = False
    prompts: list[str] = field(default_factory=list)  # of input(), each answered with an empty line
    log: str = ""
    failures: list[str] = field(default_factory=list)  # runs of a suite that gave nothing, each with its cause
    named: list[str] = field(default_factory=list)  # the cases that the script named
    live: bool = False  # earlier models that differ from the last are drafts of it

    def add(self, build: Build) -> None:
        if build in self.builds:
            same = self.builds.pop(self.builds.index(build))
            build = replace(same, stages=same.stages + build.stages)
        if build.elements:
            self.builds.append(build)
