"""What joins nodes other than members: constraints, springs, hinges and joint elements."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from jointwise.adapters.opensees.arguments import after, vector
from jointwise.adapters.opensees.reading.definitions import Definitions
from jointwise.adapters.opensees.reading.frame_of_reference import Reference
from jointwise.adapters.opensees.reading.profiles import Profile
from jointwise.model.geometry import AXES, Vector, cross, dot, minus, square_to, unit
from jointwise.model.structure import z_up

SAME_PLACE = 0.02  # m
_LONGEST_SPRING = 0.3
_LONGEST_TIE = 0.75  # an equalDOF on every translation, from a column's face to its centre
_LONGEST_RIGID_LINK = 2.0
_NO_STIFFNESS = 1e4  # N·m/rad


class Link(NamedTuple):
    """Two nodes of one place."""

    nodes: tuple[int, int]
    turns_with: tuple[Vector, ...] = AXES  # the axes about which it passes moment

    def passes(self, axis: Vector) -> bool:
        return sum(dot(each, axis) ** 2 for each in self.turns_with) > 0.5


class Hinge(NamedTuple):
    """A fibre section of no length."""

    profile: Profile
    along: Vector
    y_axis: Vector


@dataclass
class Links:
    links: list[Link] = field(default_factory=list)
    hinges: dict[int, list[Hinge]] = field(default_factory=dict)  # by node
    ties: list[tuple[int, ...]] = field(default_factory=list)  # nodes apart that move together in plan
    others: list[int] = field(default_factory=list)  # elements that are none of this


def _local_axes(arguments: Sequence[Any], ndm: int, run: Vector | None = None) -> tuple[Vector, ...]:
    """`run` is from the first node of a `twoNodeLink` to its second, which is its x unless another is given."""
    values = after(arguments, "-orient")
    along, near_y = vector(values[:3]), vector(values[3:6])
    if run is not None and len(values) < (6 if ndm == 3 else 3):
        near_y = along if values else AXES[1] if run[0] or run[2] or not run[1] else AXES[0]
        along = run if any(run) else AXES[0]
    if ndm == 2 or not any(near_y):  # OpenSees takes no y axis in 2D
        near_y = cross(AXES[2], along)
    if not any(cross(along, near_y)):
        return AXES
    y_axis = square_to(near_y, unit(along))
    return unit(along), y_axis, cross(unit(along), y_axis)


class _Finder:
    def __init__(self, model: Definitions, reference: Reference, places: Mapping[int, Vector]) -> None:
        self._model, self._reference, self._places = model, reference, places
        self._ndm = model.build.ndm
        self._found = Links()
        self._spanned = {frozenset(piece.nodes) for piece in model.pieces}

    def _apart(self, first: int, second: int) -> float:
        return math.dist(self._places[first], self._places[second])

    def _rotations(self, dofs: Sequence[float], axes: Sequence[Vector] = AXES) -> tuple[Vector, ...]:
        # A spring of a 2D model turns in direction 3 or 6.
        chosen = (
            [axes[2]] * (3 in dofs or 6 in dofs) if self._ndm == 2 else [axes[i] for i in range(3) if i + 4 in dofs]
        )
        return tuple(z_up(axis, self._reference.up) for axis in chosen)

    def _spring_dofs(self, arguments: Sequence[Any]) -> Iterator[float]:
        units = self._reference.units
        for dof, tag in zip(after(arguments, "-dir", "-dof"), after(arguments, "-mat"), strict=False):
            made_of = self._model.materials.get(int(tag))
            if (
                not made_of
                or made_of.kind != "elastic"
                or (made_of.modulus or 0) * units.force * units.length > _NO_STIFFNESS
            ):
                yield dof

    def _element(self, tag: int, kind: str, nodes: tuple[int, ...]) -> None:
        command, arguments = self._model.elements.get(tag, ("", ()))
        if "joint" in kind.casefold():
            self._found.links += [Link((nodes[0], node)) for node in nodes[1:]]
        elif len(nodes) != 2 or self._apart(*nodes) > (SAME_PLACE if "truss" in kind.casefold() else _LONGEST_SPRING):
            self._found.others.append(tag)
        elif command in ("zeroLength", "twoNodeLink"):
            first, second = (self._model.build.nodes[node] for node in nodes)
            axes = _local_axes(arguments, self._ndm, minus(second, first) if command == "twoNodeLink" else None)
            turns_with = self._rotations(list(self._spring_dofs(arguments)), axes)
            self._found.links.append(Link((nodes[0], nodes[1]), turns_with))
        else:
            self._found.links.append(Link((nodes[0], nodes[1])))
            if section := self._model.hinge_profiles.get(tag):
                along, y_axis, _ = (z_up(axis, self._reference.up) for axis in _local_axes(arguments, self._ndm))
                for node in nodes:
                    self._found.hinges.setdefault(node, []).append(Hinge(section, along, y_axis))

    def _constraint(self, name: str, arguments: Sequence[Any], sprung: set[frozenset[int]]) -> None:
        tags = [int(value) for value in arguments if not isinstance(value, str)]
        if name == "rigidDiaphragm":
            self._found.ties.append(tuple(tag for tag in tags[1:] if tag in self._places))
            return
        pair, translations = (tags[0], tags[1]), set(range(1, self._ndm + 1))
        if not all(tag in self._places for tag in pair):
            return
        dofs = set(tags[3::2] if name == "equalDOF_Mixed" else tags[2:])
        if name == "rigidLink" or not dofs:
            dofs = translations if str(arguments[0]).endswith("bar") else set(range(1, 3 * self._ndm - 2))
        vertical = self._reference.vertical_dof
        if self._apart(*pair) <= SAME_PLACE:
            joins = vertical in dofs or frozenset(pair) in sprung
        elif name == "rigidLink" and dofs != translations:
            joins = self._apart(*pair) <= _LONGEST_RIGID_LINK
        else:
            joins = translations <= dofs and self._apart(*pair) <= _LONGEST_TIE and frozenset(pair) not in self._spanned
        if joins:
            self._found.links.append(Link(pair, self._rotations(list(dofs))))
        elif dofs & (translations - {vertical}):
            self._found.ties.append(pair)

    def find(self) -> Links:
        for tag, element in self._model.others.items():
            self._element(tag, element.kind, tuple(node for node in element.nodes if node in self._places))
        sprung = {frozenset(link.nodes) for link in self._found.links}
        for name, arguments in self._model.constraints:
            self._constraint(name, arguments, sprung)
        # A hinge belongs to the element that has one of its nodes to itself, not to the others at the joint.
        pairs = {frozenset(link.nodes) for link in self._found.links} | self._spanned if self._found.hinges else ()
        partners = Counter(node for pair in pairs for node in pair)
        self._found.hinges = {node: hinges for node, hinges in self._found.hinges.items() if partners[node] == 2}
        return self._found


def find_links(model: Definitions, reference: Reference, places: Mapping[int, Vector]) -> Links:
    return _Finder(model, reference, places).find()


class Pins:
    """Follows a moment through the links of one place."""

    def __init__(self, links: Sequence[Link], places: Mapping[int, Vector]) -> None:
        self._places = places
        self._next: dict[int, dict[int, Link]] = {}
        for link in links:
            for here, there in (link.nodes, link.nodes[::-1]):
                beside = self._next.setdefault(here, {}).get(there)
                self._next[here][there] = (
                    link._replace(turns_with=link.turns_with + beside.turns_with) if beside else link
                )

    def turning_with(self, node: int, axis: Vector) -> set[int] | None:
        """The nodes on this side of a pin; None if there is no pin, or there are two apart, which make a couple."""
        reached, waiting, pins = {node}, [node], []
        while waiting:
            here = waiting.pop()
            for there, link in self._next.get(here, {}).items():
                if not link.passes(axis):
                    pins.append((here, there))
                elif there not in reached:
                    reached.add(there)
                    waiting.append(there)
        points = [self._places[here] for here, there in pins if there not in reached]
        return reached if points and all(math.dist(point, points[0]) <= SAME_PLACE for point in points) else None
