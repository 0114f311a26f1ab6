"""Sorts a build's elements into members and the rest, and makes one node of each place."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from jointwise.adapters.opensees.groups import Groups
from jointwise.adapters.opensees.reading.definitions import FIXED, Definitions, Piece
from jointwise.adapters.opensees.reading.frame_of_reference import Reference
from jointwise.adapters.opensees.reading.links import SAME_PLACE, Link, Pins, find_links
from jointwise.adapters.opensees.reading.profiles import Profile
from jointwise.adapters.opensees.reading.stubs import find_stubs, is_dummy, is_elastic
from jointwise.adapters.opensees.wall_bands import vertical_axis
from jointwise.model.geometry import Vector, cross, dot, minus, moved
from jointwise.model.notices import Notice, NoticeKind, listed
from jointwise.model.structure import Node, Role, role_of

_STEEL_MODULUS = (150e9, 250e9)
_SAME_LEVEL = 0.5  # m
_NEAR = 1.0
_ALONG_THE_AXIS = math.cos(math.radians(15))
_HARMLESS = (
    "link",
    "zerolength",
    "bearing",
    "slider",
    "pendulum",
    "isolator",
    "elastomeric",
    "rubber",
    "hdr",
    "damper",
)


class Member(NamedTuple):
    """A piece of a column or a beam. Its nodes, start and end are in the order of its segment."""

    piece: Piece
    role: Role
    reversed: bool
    nodes: tuple[int, int]
    ends: tuple[Vector, Vector]

    @classmethod
    def of(cls, piece: Piece, role: Role, *, reverse: bool) -> "Member":
        if reverse:
            return cls(piece, role, True, piece.nodes[::-1], (piece.end, piece.start))
        return cls(piece, role, False, piece.nodes, (piece.start, piece.end))


class Frame:
    """Lengths are metres and Z is up. A place is known by the lowest tag of its nodes."""

    def __init__(self, model: Definitions, reference: Reference) -> None:
        self._model, self._build, self._units = model, model.build, reference.units
        self._vertical = reference.vertical_dof
        self.places = {tag: reference.point(point) for tag, point in model.build.nodes.items()}
        self.notices: list[Notice] = []
        self._held: set[int] = set()
        self._braced: set[int] = set()
        self._in_slab: set[int] = set()
        self._on_something: set[int] = set()

        self.links = find_links(model, reference, self.places)
        self.joined = Groups()
        for link in self.links.links:
            self.joined.join(link.nodes)
        pieces = [reference.piece(piece) for piece in model.pieces]
        self._grounded = [tag for tag, dofs in self._build.fixed.items() if self._vertical in dofs]
        stubs = find_stubs(pieces, self.joined, self._grounded, self._units)
        rigid = [Link(piece.nodes) for piece in pieces if piece.tag in stubs]
        for link in rigid:
            self.joined.join(link.nodes)
        self._note("read", "Short or rigid elastic elements are taken as parts of joints", sorted(stubs))
        has_pins = any(len(link.turns_with) < 3 for link in self.links.links)
        self._pins = Pins(self.links.links + rigid, self.places) if has_pins else None

        self._sort_others()
        self._steel = {profiles for profiles in {piece.profiles for piece in pieces} if self._is_steel(profiles)}
        members = (self._member(piece) for piece in pieces if piece.tag not in stubs)
        self.members = self._without_leaning_columns([member for member in members if member])
        self.at: dict[int, list[tuple[Member, int]]] = {}
        for member in self.members:
            for end, node in enumerate(member.nodes):
                self.at.setdefault(self.joined[node], []).append((member, end))
        self._note_doubts()

    def _note(self, kind: NoticeKind, text: str, tags: Iterable[int]) -> None:
        self.notices += listed(kind, {text: (f"element {tag}" for tag in tags)})

    def _sort_others(self) -> None:
        knows_up = vertical_axis(self._build) + 1 == self._vertical
        for tag in self.links.others:
            element = self._build.elements[tag]
            kind, places = element.kind.casefold(), {self.joined[node] for node in element.nodes}
            heights = [self.places[node][2] for node in element.nodes if node in self.places]
            is_shell = "shell" in kind or "plate" in kind
            flat = is_shell and max(heights) - min(heights) <= SAME_PLACE
            (self._in_slab if flat else self._held).update(places)
            self._on_something |= places
            if flat:
                self._note("left-out", "Slab shells", [tag])
            elif tag in self._model.in_walls:
                continue
            elif "mvlem" in kind or "mefi" in kind or (is_shell and not knows_up):
                self._note("unread", "Wall elements that are not upright, or of a type that is not read", [tag])
            elif is_shell:
                self._note("left-out", "Inclined shells", [tag])
            elif "truss" in kind:
                self._note("left-out", "Trusses", [tag])
            elif len(element.nodes) == 2 and not any(word in kind for word in _HARMLESS):
                self._note("unread", f"Elements of type {element.kind} may be concrete, and were not read", [tag])
            else:
                self._note("left-out", f"Elements of type {element.kind}", [tag])

    def _has_steel_modulus(self, profile: Profile) -> bool:
        elastic = profile.stiffness
        return bool(elastic and _STEEL_MODULUS[0] < elastic.modulus * self._units.stress < _STEEL_MODULUS[1])

    def _is_steel(self, profiles: Sequence[Profile]) -> bool:
        steel = any(each.is_steel or (each.areas and self._has_steel_modulus(profiles[0])) for each in profiles)
        return steel and not any(each.is_reinforced for each in profiles)

    def _member(self, piece: Piece) -> Member | None:
        places = {self.joined[piece.nodes[0]], self.joined[piece.nodes[1]]}
        if piece.profiles in self._steel:
            self._note("left-out", "Steel members", [piece.tag])
        elif is_dummy(piece, self._units) and not any(node in self.links.hinges for node in piece.nodes):
            self._note("left-out", "Leaning columns and their links", [piece.tag])
        elif len(places) == 1:
            self._note("left-out", "Elements that lie within a joint", [piece.tag])
            return None
        elif role := role_of(piece.start, piece.end):
            return Member.of(piece, role, reverse=role == "column" and piece.end[2] < piece.start[2])
        else:
            self._note("left-out", "Braces and other inclined members", [piece.tag])
            self._braced |= places
        self._held |= places
        self._on_something |= places
        return None

    def _without_leaning_columns(self, members: list[Member]) -> list[Member]:
        """Beside a frame, a line of pinned elastic columns with no beam and no slab only carries P-delta."""
        grounded = {self.joined[tag] for tag in self._grounded}
        clamped = {self.joined[tag] for tag in self._grounded if self._holds_moment(self._build.fixed[tag])}

        def may_lean(member: Member) -> bool:
            return member.role == "column" and is_elastic(member.piece) and member.nodes[0] not in self.links.hinges

        feet = ((member, base) for member in members if (base := self.joined[member.nodes[0]]) in grounded)
        pinned = [base for each, base in feet if may_lean(each) and (base not in clamped or self._is_released(each, 0))]
        if not pinned or not any(member.role == "beam" for member in members):
            return members
        lines = Groups()
        for member in members:
            lines.join(self.joined[node] for node in member.nodes)
        real = [*self._in_slab, *(self.joined[member.nodes[0]] for member in members if not may_lean(member))]
        idle = {lines[place] for place in pinned} - {lines[place] for place in real}
        leaning = {member.piece.tag for member in members if lines[self.joined[member.nodes[0]]] in idle}
        self._note("left-out", "Leaning columns and their links", sorted(leaning))
        return [member for member in members if member.piece.tag not in leaning]

    def _holds_moment(self, dofs: Sequence[int]) -> bool:
        return any(dof > self._build.ndm and dof != self._vertical + 3 for dof in dofs)

    def _is_released(self, member: Member, end: int) -> bool:
        if member.piece.released[1][end != member.reversed]:
            return True
        axis = cross(member.piece.along, member.piece.y_axis)
        return bool(self._pins and self._pins.turning_with(member.nodes[end], axis))

    def bears(self, member: Member, width_axis: Vector) -> tuple[bool, bool]:
        """Whether each end is pinned: a beam's about its width, a column's about any axis that its beams load."""
        if not self._pins and member.piece.released == FIXED:
            return False, False
        return self._bears(member, 0, width_axis), self._bears(member, 1, width_axis)

    def _bears(self, member: Member, end: int, width_axis: Vector) -> bool:
        if member.role == "beam" or self._build.ndm == 2:
            return self._turns_freely(member, end, width_axis)
        beams = [other.piece.along for other, _ in self.at[self.joined[member.nodes[end]]] if other.role == "beam"]
        return any(
            self._turns_freely(member, end, axis)
            for axis in (width_axis, cross(member.piece.along, width_axis))
            if not beams or any(abs(dot(along, axis)) < _ALONG_THE_AXIS for along in beams)
        )

    def _turns_freely(self, member: Member, end: int, axis: Vector) -> bool:
        """About the axis, apart from the members of the other kind that it meets."""
        about_y = abs(dot(member.piece.y_axis, axis)) > math.sqrt(0.5)
        if member.piece.released[not about_y][end != member.reversed]:
            return True
        near = self._pins and self._pins.turning_with(member.nodes[end], axis)
        if not near:
            return False
        others = [
            (other, other.nodes[at]) for other, at in self.at[self.joined[member.nodes[end]]] if other is not member
        ]
        columns = [node for other, node in others if other.role == "column"]
        partners = columns if member.role == "beam" and columns else [node for _, node in others]
        return not any(node in near for node in partners)

    def _note_doubts(self) -> None:
        steel = [member.piece.tag for member in self.members if self._has_steel_modulus(member.piece.profiles[0])]
        self._note("warning", "Elastic members with the modulus of steel are kept, as they may be concrete", steel)
        text = "A floor constraint ties the ends of fibre beams, which gives them false axial force"
        self._note("warning", text, self._squeezed_beams() if self.links.ties else ())
        text = "OpenSees ignores these elements' release flags, so their ends are checked as rigid"
        self._note("warning", text, sorted(self._model.idle_releases))
        removed = set(self._build.removed)
        tags = [member.piece.tag for member in self.members if member.piece.tag in removed]
        self._note("warning", "Members removed during the run are checked as if they stood", tags)

    def _squeezed_beams(self) -> list[int]:
        tied, lines = Groups(), Groups()
        for tie in self.links.ties:
            tied.join(self.joined[node] for node in tie)
        beams = [m for m in self.members if m.role == "beam" and any(each.is_reinforced for each in m.piece.profiles)]
        for beam in beams:
            lines.join(self.joined[node] for node in beam.nodes)
        floors = Counter((lines[place], tied[place]) for place in self.at)
        squeezed = {line for (line, _), count in floors.items() if count > 1}
        return [beam.piece.tag for beam in beams if lines[self.joined[beam.nodes[0]]] in squeezed]

    def loose_beams(self) -> list[int]:
        """The tags of those that end at a joint's stub, or are tied to a column in a way that makes no joint."""
        loose = {place: ends[0] for place, ends in self.at.items() if len(ends) == 1 and ends[0][0].role == "beam"}
        if not loose:
            return []
        columns = {place for place, ends in self.at.items() if any(member.role == "column" for member, _ in ends)}
        pairs = [*self.links.ties, *(self._build.elements[tag].nodes for tag in self.links.others)]
        joined = ([self.joined[node] for node in pair] for pair in pairs if len(pair) == 2 and self._near(*pair))
        doubtful = {here for pair in joined for here, there in (pair, pair[::-1]) if there in columns}
        at_columns = {_rounded(point) for tag, point in self.places.items() if self.joined[tag] in columns}
        doubtful |= {place for place, (beam, end) in loose.items() if _rounded(beam.ends[end]) in at_columns}
        return [beam.piece.tag for place, (beam, _) in loose.items() if place in doubtful]

    def _near(self, first: int, second: int) -> bool:
        return math.dist(self.places[first], self.places[second]) <= _NEAR

    def _position(self, place: int, tags: Sequence[int]) -> Vector:
        """Where the column's axis meets the level of the beams."""
        points = [self.places[tag] for tag in tags]
        if len(points) == 1 and all(member.ends[end] == points[0] for member, end in self.at[place]):
            return points[0]
        columns = sorted(((m, end) for m, end in self.at[place] if m.role == "column"), key=lambda pair: -pair[1])
        beams = [(m, end) for m, end in self.at[place] if m.role == "beam"]
        if not columns:
            middle = [sum(self.places[m.nodes[end]][axis] for m, end in beams) / len(beams) for axis in range(3)]
            return min(points, key=lambda point: math.dist(point, middle))
        column, end = columns[0]
        foot, along = column.ends[end], column.piece.along
        if len(points) == 1:
            level = points[0][2]
        elif beams:
            level = max(_level_at(self.places[m.nodes[at]], m.piece.along, foot) for m, at in beams)
        else:
            heights = [point[2] for point in points]
            level = (
                min(heights) if end == 0 else max(heights) if len(columns) == 1 else (min(heights) + max(heights)) / 2
            )
        position = moved(foot, along, (level - foot[2]) / along[2])
        return next((point for point in points if math.dist(point, position) < 1e-6), position)

    def nodes(self) -> dict[int, Node]:
        """Without their reactions."""
        tags_at = self.joined.sorting(sorted(self.places))
        positions = {place: self._position(place, tags_at[place]) for place in self.at}
        feet = [self.places[node] for band in self._model.bands for node in band.nodes[0]]
        lowest = min((position[2] for position in (*positions.values(), *feet)), default=0.0)
        fixed = {place: {dof for tag in tags_at[place] for dof in self._build.fixed.get(tag, ())} for place in self.at}
        lateral = set(range(1, self._build.ndm + 1)) - {self._vertical}
        # A plane frame in a 3D model is fixed out of its plane at every node; that is not a floor.
        lateral -= set.intersection(*fixed.values()) if len(fixed) > 2 else set()
        tied = {self.joined[node] for tie in self.links.ties for node in tie}
        nodes = {}
        for place, position in positions.items():
            column_ends = {end for member, end in self.at[place] if member.role == "column"}
            on_soil = column_ends == {0} and place in self._on_something and position[2] - lowest < _SAME_LEVEL
            support = 1 not in column_ends and (self._vertical in fixed[place] or on_soil)
            slab = bool(column_ends) and place in self._in_slab and not support
            restrained = fixed[place] & lateral or (self._vertical in fixed[place] and not support)
            held = slab or place in self._held or bool(restrained) or (bool(column_ends) and place in tied)
            tags = tuple(map(str, tags_at[place]))
            nodes[place] = Node(position, support, held and not support, slab, place in self._braced, tags)
        return nodes


def _rounded(point: Vector) -> tuple[float, ...]:
    return tuple(round(value, 2) for value in point)


def _level_at(point: Vector, along: Vector, target: Vector) -> float:
    """The height of a beam's line where it passes the target in plan."""
    towards = minus(target, point)
    return point[2] + along[2] * (towards[0] * along[0] + towards[1] * along[1]) / (along[0] ** 2 + along[1] ** 2)
