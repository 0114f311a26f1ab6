"""A build's commands, sorted by what they define, and its frame elements and walls with their sections."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import groupby
from typing import Any, NamedTuple

from jointwise.adapters.opensees.arguments import after, leading, vector
from jointwise.adapters.opensees.reading.alterations import alteration_notices, altered_elements
from jointwise.adapters.opensees.reading.integrations import sections_along
from jointwise.adapters.opensees.reading.materials import Material, material
from jointwise.adapters.opensees.reading.profiles import Elastic, Profile, profile
from jointwise.adapters.opensees.reading.wall_fibres import Fibre, WallMaterials
from jointwise.adapters.opensees.recording import Build, Command, DomainElement
from jointwise.adapters.opensees.wall_bands import find_sheets
from jointwise.model.geometry import Vector, cross, direction, moved, square_to
from jointwise.model.notices import Notice

Releases = tuple[tuple[bool, bool], tuple[bool, bool]]  # the ends about y, then about z

FIXED: Releases = ((False, False), (False, False))
_CONSTRAINTS = ("equalDOF", "equalDOF_Mixed", "rigidLink", "rigidDiaphragm")
_RELEASE_FLAGS = ("-release", "-releasey", "-releasez")
# By command and dimension: the places, among the numbers after the nodes, of E, A, Iz, Iy and the transformation.
_ELASTIC = {
    ("elasticbeamcolumn", 2): (1, 0, 2, None, 3),
    ("elasticbeamcolumn", 3): (1, 0, 5, 4, 6),
    ("componentelement", 2): (1, 0, 2, None, 3),
    ("componentelement", 3): (1, 0, 5, 4, 6),
    ("elastictimoshenkobeam", 2): (0, 2, 3, None, 5),
    ("elastictimoshenkobeam", 3): (0, 2, 5, 4, 8),
    ("modelasticbeam", 2): (1, 0, 2, None, 6),
    ("modelasticbeam", 3): (1, 0, 5, 4, 12),
}


class Piece(NamedTuple):
    """A frame element. `start` and `end` are those of its flexible length."""

    tag: int
    nodes: tuple[int, int]
    start: Vector
    end: Vector
    y_axis: Vector
    profiles: tuple[Profile, ...]  # from start to end, without repeats
    released: Releases
    along: Vector
    length: float

    @classmethod
    def of(
        cls,
        tag: int,
        nodes: tuple[int, int],
        start: Vector,
        end: Vector,
        y_axis: Vector,
        profiles: tuple[Profile, ...] = (),
        released: Releases = FIXED,
    ) -> "Piece":
        return cls(tag, nodes, start, end, y_axis, profiles, released, direction(start, end), math.dist(start, end))


class _Transformation(NamedTuple):
    in_xz: Vector
    offsets: tuple[Vector, Vector] | None = None

    @classmethod
    def of(cls, kind: str, options: Sequence[Any], ndm: int) -> "_Transformation":
        in_xz, offsets = (0.0, 0.0, 1.0) if ndm == 2 else vector(leading(options)), after(options, "-jntOffset")
        # OpenSees ignores the offsets of a 3D corotational transformation.
        if not offsets or (kind == "Corotational" and ndm == 3):
            return cls(in_xz)
        return cls(in_xz, (vector(offsets[:ndm]), vector(offsets[ndm : 2 * ndm])))


class Definitions:
    def __init__(self, build: Build) -> None:
        self.build = build
        self.materials: dict[int, Material] = {}
        self.profiles: dict[int, Profile] = {}
        self.elements: dict[int, Command] = {}  # the type, and the arguments after the tag
        self.constraints: list[Command] = []
        self._transforms: dict[int, _Transformation] = {}
        self._unknown_transform = _Transformation.of("", (), build.ndm)
        self._integrations: dict[int, Command] = {}
        self._elastic: dict[Elastic, Profile] = {}
        self._chains: dict[tuple[int, ...], tuple[Profile, ...]] = {}
        self._integrated: dict[float, tuple[Profile, ...]] = {}
        self._read_commands()
        self.pieces: list[Piece] = []
        self.idle_releases: list[int] = []  # elements with a release flag that has no effect
        self.others: dict[int, DomainElement] = {}
        for tag, element in sorted(build.elements.items()):
            if piece := self._piece(tag, element):
                self.pieces.append(piece)
            else:
                self.others[tag] = element
        self.sheets = find_sheets(build)
        self.bands = [band for sheet in self.sheets for row in sheet.rows for band in row]
        self.in_walls = {tag for band in self.bands for tag in band.elements}
        altered = {kind: altered_elements(build, kind) for kind in ("concrete", "steel")}
        for kind, tags in altered.items():
            for tag in tags:
                for each in self.profiles_of.get(tag, ()):
                    each.altered.add(kind)
        self.wall_fibres: dict[int, list[Fibre]] = {}
        self.wall_trusses: dict[int, list[tuple[float, float, float]]] = {}
        if self.bands:
            made_of = WallMaterials(build, self.materials, self.elements, altered)
            self.wall_fibres = {band.tag: made_of.fibres(band) for band in self.bands}
            self.wall_trusses = {band.tag: list(made_of.truss_bars(band)) for band in self.bands}

    @cached_property
    def hinge_profiles(self) -> dict[int, Profile]:
        """By element: the fibre section of each `zeroLengthSection`."""
        commands = ((tag, *self.elements[tag]) for tag in self.others if tag in self.elements)
        found = ((tag, self.profiles.get(values[2])) for tag, kind, values in commands if kind == "zeroLengthSection")
        return {tag: each for tag, each in found if each and each.is_reinforced}

    @cached_property
    def profiles_of(self) -> dict[int, tuple[Profile, ...]]:
        """By element."""
        hinges = {tag: (each,) for tag, each in self.hinge_profiles.items()}
        return {piece.tag: piece.profiles for piece in self.pieces} | hinges

    def alteration_notices(self) -> Iterator[Notice]:
        if self.build.altered:
            fibres = {tag for tag, profiles in self.profiles_of.items() if any(each.is_reinforced for each in profiles)}
            yield from alteration_notices(self.build, fibres | self.in_walls)

    def _read_commands(self) -> None:
        by_tag = {"element": self.elements, "beamIntegration": self._integrations}
        filling = Profile("")
        for name, arguments in self.build.commands:
            try:
                if name in by_tag:
                    by_tag[name][int(arguments[1])] = (str(arguments[0]), arguments[2:])
                elif name == "geomTransf":
                    self._transforms[int(arguments[1])] = _Transformation.of(
                        arguments[0], arguments[2:], self.build.ndm
                    )
                elif name == "uniaxialMaterial":
                    self.materials[int(arguments[1])] = material(str(arguments[0]), arguments[2:], self.materials)
                elif name in _CONSTRAINTS:
                    self.constraints.append((name, arguments))
                elif name == "section":
                    made = profile(arguments, self.build.ndm, self.materials, self.profiles)
                    self.profiles[int(arguments[1])] = made
                    filling = made if "fiber" in str(arguments[0]).casefold() else filling
                elif name in ("patch", "layer", "fiber"):
                    filling.add(name, arguments, self.materials)
            except (IndexError, TypeError, ValueError, ZeroDivisionError):
                # A form that OpenSees took and we do not know. Its section stays unknown.
                if name in ("patch", "layer", "fiber"):
                    filling.unread = name

    def _chain(self, tags: Sequence[float]) -> tuple[Profile, ...]:
        key = tuple(map(int, tags))
        if key not in self._chains:
            points = [self.profiles.get(tag) or Profile(str(tag), unread="section") for tag in key]
            fibres = [index for index, each in enumerate(points) if each.is_reinforced]
            # Elastic sections at the very ends stand for the joints, and must not hide the fibres behind them.
            if (
                fibres
                and fibres[-1] >= (len(points) - 1) / 2
                and all(each.elastic for each in points[fibres[-1] + 1 :])
            ):
                points = points[: fibres[-1] + 1]
            if fibres and fibres[0] <= (len(key) - 1) / 2 and all(each.elastic for each in points[: fibres[0]]):
                points = points[fibres[0] :]
            chain = [each for each, _ in groupby(points)]
            self._chains[key] = tuple(chain)
        return self._chains[key]

    def _of_properties(self, properties: Elastic) -> Profile:
        if properties not in self._elastic:
            self._elastic[properties] = Profile("", elastic=properties)
        return self._elastic[properties]

    def _made_of(
        self, command: str, values: Sequence[float], element: DomainElement
    ) -> tuple[tuple[Profile, ...], float]:
        """The element's profiles and the tag of its transformation, from the numbers after its nodes."""
        kind, ndm = command.casefold().removesuffix("2d").removesuffix("3d"), self.build.ndm
        if places := _ELASTIC.get((kind.removesuffix("warping"), ndm)):
            if len(values) <= places[4]:
                return self._chain(values[:1]), values[1]
            about_y = None if places[3] is None else values[places[3]]
            properties = Elastic(values[places[0]], values[places[1]], values[places[2]], about_y)
            return (self._of_properties(properties),), values[places[4]]
        if kind == "beamwithhinges":
            inside = self._of_properties(Elastic(values[4], values[5], values[6], values[7] if ndm == 3 else None))
            return (*self._chain(values[:1]), inside, *self._chain(values[2:3])), values[7 if ndm == 2 else 10]
        if kind in ("nonlinearbeamcolumn", "dispbeamcolumnint"):
            return self._chain(values[1:2]), values[2]
        if len(values) < 2:
            return self._chain(element.sections), values[0] if values else -1
        if values[1] not in self._integrated:
            self._integrated[values[1]] = self._chain(sections_along(int(values[1]), self._integrations))
        return self._integrated[values[1]] or self._chain(element.sections), values[0]

    def _piece(self, tag: int, element: DomainElement) -> Piece | None:
        if not element.is_frame:
            return None
        command, arguments = self.elements.get(tag, ("", ()))
        values = leading(arguments[2:])
        try:
            profiles, transform = self._made_of(command, values, element)
        except IndexError:
            profiles, transform = (), -1
        in_xz, offsets = self._transforms.get(int(transform), self._unknown_transform)
        first, second = element.nodes
        start, end = self.build.nodes[first], self.build.nodes[second]
        if offsets:
            start, end = moved(start, offsets[0]), moved(end, offsets[1])
        if not 0 < (length := math.dist(start, end)) < math.inf:
            return None
        along = direction(start, end)
        y_axis = cross(in_xz, along)
        if not any(y_axis) and not any(y_axis := vector(element.y_axis)):
            return None
        profiles = profiles or (Profile(f"element-{tag}", unread=element.kind),)
        flags = arguments[2 + len(values) :]
        released = _releases(command, flags, self.build.ndm) if flags else FIXED
        if flags and released == FIXED and any(after(flags, *_RELEASE_FLAGS)[:1]):
            self.idle_releases.append(tag)
        return Piece(tag, (first, second), start, end, square_to(y_axis, along), profiles, released, along, length)


def _releases(command: str, arguments: Sequence[Any], ndm: int) -> Releases:
    """Only `elasticBeamColumn` heeds the flags, and in 3D not a plain `-release`."""

    def ends(*flags: str) -> tuple[bool, bool]:
        code = after(arguments, *flags)[:1] if command == "elasticBeamColumn" else []
        return code in ([1], [3]), code in ([2], [3])

    if command.startswith("componentElement") and (springs := after(arguments, "-stiffness", "-k")):
        free = [stiffness == 0 for stiffness in springs] + [False] * 2
        return (free[2], free[3]), (free[0], free[1])
    return (ends("-releasey"), ends("-releasez")) if ndm == 3 else ((False, False), ends("-release", "-releasez"))
