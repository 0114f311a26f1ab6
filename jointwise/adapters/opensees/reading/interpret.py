"""From a recording to the Model."""

from collections.abc import Sequence
from dataclasses import replace

from jointwise.adapters.opensees.reading.cases import Cases
from jointwise.adapters.opensees.reading.clashes import find_clashes
from jointwise.adapters.opensees.reading.definitions import Definitions
from jointwise.adapters.opensees.reading.forces import member_forces, reactions_under, support_reactions
from jointwise.adapters.opensees.reading.frame import Frame, Member
from jointwise.adapters.opensees.reading.frame_of_reference import Reference, find_units, find_up
from jointwise.adapters.opensees.reading.profiles import Profile
from jointwise.adapters.opensees.reading.sections import Sections
from jointwise.adapters.opensees.reading.stubs import is_elastic
from jointwise.adapters.opensees.reading.walls import Walls
from jointwise.adapters.opensees.recording import Build, Recording, Stage
from jointwise.model.errors import InputError
from jointwise.model.geometry import UP, Vector, dot, minus
from jointwise.model.notices import Notice, grouped, listed
from jointwise.model.project import Project
from jointwise.model.structure import Model, Node, Segment, Source, section_axes
from jointwise.model.units import ModelUnits
from jointwise.model.wording import counted

_WORKERS = "The script started other processes, and models built or analysed in them are not seen"


def interpret(recording: Recording, units: ModelUnits | None = None, project: Project | None = None) -> Model:
    """The units are inferred unless they are given."""
    try:
        return _interpret(recording, units, project or Project())
    except InputError as error:
        workers = f". {_WORKERS}; run it in one process (n_jobs=1)" * recording.used_workers
        raise InputError(f"{recording.source}: {error}{workers}") from None


def _interpret(recording: Recording, given: ModelUnits | None, project: Project) -> Model:
    model, stages, notices = _choose(recording.builds, live=recording.live)
    if not model.bands and all(each.is_steel for piece in model.pieces for each in piece.profiles):
        raise InputError("the script builds no concrete frame: every member has a steel section")
    up, about_up = find_up(model)
    units, about_units = find_units(model, up, given, recording.declared_units)
    reference, planar = Reference(units, up), model.build.ndm == 2
    frame = Frame(model, reference)
    cases = Cases(stages, model, up, project)
    walls = Walls(model, frame, cases, reference)
    if not frame.members and not walls.found:
        reasons = "; ".join(map(str, grouped(frame.notices + walls.notices)))
        raise InputError(f"the script builds no concrete frame. Left out: {reasons}")
    sections = Sections(units, model.profiles.values(), planar=planar)
    segments = _segments(frame, sections, cases, reference)
    nodes = _with_reactions(frame, model.build, segments, cases, reference) | walls.nodes
    size = f"{counted(len(model.build.nodes), 'node')}, {counted(len(model.build.elements), 'element')}"
    notices = [
        Notice("read", f"OpenSeesPy model: {model.build.ndm}D, {up.upper()} up, {size}"),
        *about_units, *about_up, *notices, *sections.notices(), *cases.notices(), *frame.notices, *walls.notices,
    ]  # fmt: skip
    notices += [*model.alteration_notices(), *find_clashes(frame, units.length)]
    if recording.used_workers:
        notices.append(Notice("unread", _WORKERS))
    analysed = {stage.name for stage in stages if not stage.replaced}
    lost = (name for name in recording.named if name not in analysed)
    unknown = {
        "Named cases that have no analysis of this model": lost,
        "Runs that failed, whose forces are unknown": recording.failures,
    }
    prompts = (repr(prompt[:40]) for prompt in recording.prompts)
    notices += listed("unread", unknown) + listed("assumed", {"input() was answered with an empty line": prompts})
    return Model(
        nodes,
        segments,
        tuple(walls.found),
        up=up,
        planar=planar,
        system=units.system,
        notices=grouped(notices),
        log=recording.log,
    )


def _identity(model: Definitions) -> list[object]:
    return [
        (piece.tag, piece.nodes, piece.start, piece.end, piece.y_axis, [each.content for each in piece.profiles])
        for piece in model.pieces
    ] + [(band, model.wall_fibres[band.tag]) for band in model.bands]


def _merit(model: Definitions) -> tuple[bool, bool, bool]:
    """Whether it is more than one line, has concrete fibres, and was analysed."""
    return (
        bool(model.bands) or any(abs(dot(piece.along, model.pieces[0].along)) < 0.9 for piece in model.pieces),
        bool(model.bands) or any(profile.is_reinforced for profile in model.profiles.values()),
        any(stage.steps for stage in model.build.stages),
    )


def _choose(builds: Sequence[Build], *, live: bool) -> tuple[Definitions, list[Stage], list[Notice]]:
    """The last of the most complete models, with the stages of every build that has the same members."""
    models = [model for model in map(Definitions, builds) if model.pieces or model.bands]
    if not models:
        kinds = sorted({element.kind for build in builds for element in build.elements.values()})
        found = f"its only elements are {', '.join(kinds[:6])}" if kinds else "it made no OpenSees elements"
        raise InputError(f"the script builds no frame: {found}")
    if len(models) == 1:
        return models[0], models[0].build.stages, []
    chosen = models[-1] if live else max(reversed(models), key=_merit)
    identity = _identity(chosen)
    same = [model for model in models if _identity(model) == identity]
    stages = sorted((stage for model in same for stage in model.build.stages), key=lambda stage: stage.run)
    notices = []
    for number, model in enumerate(models, 1):
        if model not in same and not live:
            origins = dict.fromkeys(f", {stage.origin}" for stage in model.build.stages if stage.origin)
            item = (f"model {number} ({counted(len(model.build.elements), 'element')}{''.join(origins)})",)
            text = (
                f"The script builds different models, and only model {models.index(chosen) + 1} is checked. Not checked"
            )
            notices.append(Notice("unread" if _merit(model)[0] else "left-out", text, item))
    return chosen, stages, notices


def _held(member: Member, frame: Frame) -> list[tuple[Profile, Vector, Vector]]:
    """The member's profiles from its start, those of its hinges included, each with its local x and y."""
    piece = member.piece
    held = [(profile, piece.along, piece.y_axis) for profile in piece.profiles[:: -1 if member.reversed else 1]]
    for end, node in enumerate(member.nodes if frame.links.hinges and is_elastic(piece) else ()):
        hinges = [hinge for hinge in frame.links.hinges.get(node, ()) if abs(dot(hinge.along, piece.along)) > 0.9]
        if hinges:
            held.insert(end * len(held), hinges[0])
    return held


def _segments(frame: Frame, sections: Sections, cases: Cases, reference: Reference) -> tuple[Segment, ...]:
    towards = [member.piece.y_axis if member.role == "column" else UP for member in frame.members]
    axes = [section_axes(*member.ends, depth) for member, depth in zip(frame.members, towards, strict=True)]
    forces = member_forces(frame.members, axes, cases, reference)
    return tuple(
        Segment(
            member.role,
            (frame.joined[member.nodes[0]], frame.joined[member.nodes[1]]),
            *member.ends,
            sections.along(_held(member, frame), member.role, its_axes, member.piece.tag),
            Source(str(member.piece.tag)),
            towards_depth,
            stations,
            frame.bears(member, its_axes[0]),
        )
        for member, towards_depth, its_axes, stations in zip(frame.members, towards, axes, forces, strict=True)
    )


def _with_reactions(
    frame: Frame, build: Build, segments: Sequence[Segment], cases: Cases, reference: Reference
) -> dict[int, Node]:
    nodes = frame.nodes()
    supports = {place for place, node in nodes.items() if node.support}
    grounds = {
        place: (tags[0], minus(frame.places[tags[0]], nodes[place].position))
        for place, tags in frame.joined.sorting(build.grounds).items()
        if place in supports and len(tags) == 1
    }
    reactions = support_reactions(grounds, cases, reference)
    for segment in segments:
        base = segment.nodes[0]
        alone = base in supports and base not in reactions and len(frame.at[base]) == 1
        if alone and segment.role == "column" and segment.forces:
            reactions[base] = reactions_under(segment, nodes[base].position)
    return nodes | {place: replace(nodes[place], reactions=forces) for place, forces in reactions.items()}
