"""Sections as their commands define them, in local (y, z) and the model's units."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from jointwise.adapters.opensees.arguments import after, leading
from jointwise.adapters.opensees.reading.materials import UNKNOWN, Material

Point = tuple[float, float]

_STEEL_SHAPES = ("WFSection2d", "WSection2d", "HSS", "Tube", "ElasticTube", "Pipe")
_FIBRE_SECTIONS = ("Fiber", "fiberSec", "FiberThermal", "FiberAsym", "FiberWarping")
_MOST_FIBRES = 100_000
_MOST_STEEL = 0.08  # of a section's area: an unnamed material with more is taken for its concrete


class Ring(NamedTuple):
    centre: Point
    inner: float
    outer: float


class Patch(NamedTuple):
    corners: tuple[Point, ...]
    area: float
    material: Material
    ring: Ring | None = None  # what it is a sector of


class Fibre(NamedTuple):
    y: float
    z: float
    area: float
    material: Material


class Elastic(NamedTuple):
    modulus: float
    area: float
    about_z: float
    about_y: float | None = None


@dataclass(eq=False)
class Profile:
    """`name` is the section's tag; it is empty for the properties of an elastic element."""

    name: str
    patches: list[Patch] = field(default_factory=list)
    fibres: list[Fibre] = field(default_factory=list)
    elastic: Elastic | None = None
    steel_shape: bool = False
    unread: str = ""  # the command that was not understood
    altered: set[str] = field(default_factory=set)  # the kinds of material whose strength the script changed later

    @property
    def content(self) -> tuple[object, ...]:
        return (self.name, self.patches, self.fibres, self.elastic, self.unread, self.altered)

    @cached_property
    def areas(self) -> dict[Material, float]:
        totals: dict[Material, float] = defaultdict(float)
        parts: list[Patch | Fibre] = [*self.patches, *self.fibres]
        for part in parts:
            totals[part.material] += part.area
        return totals

    @cached_property
    def concretes(self) -> set[Material]:
        """Every other material is reinforcement, so that none is ever dropped."""
        least = _MOST_STEEL * sum(self.areas.values())
        return {
            each
            for each, area in self.areas.items()
            if each.kind == "concrete" or (each.kind != "steel" and area > least)
        }

    @property
    def is_steel(self) -> bool:
        return self.steel_shape or (bool(self.areas) and not self.concretes)

    @cached_property
    def is_reinforced(self) -> bool:
        """Fibres that are surely concrete: of a concrete material, or with bars in them."""
        return any(each.kind == "concrete" for each in self.concretes) or 0 < len(self.concretes) < len(self.areas)

    @cached_property
    def extent(self) -> Point:
        """The sizes along y and z of the box round the fibres."""
        points = [corner for patch in self.patches for corner in patch.corners] + [fibre[:2] for fibre in self.fibres]
        ys, zs = zip(*points or [(0.0, 0.0)], strict=True)
        return max(ys) - min(ys), max(zs) - min(zs)

    @cached_property
    def stiffness(self) -> Elastic | None:
        """Given, or roughly that of fibres which are all elastic."""
        if self.elastic or not self.areas or self.is_reinforced or any(each.kind != "elastic" for each in self.areas):
            return self.elastic
        area, (along_y, along_z) = sum(self.areas.values()), self.extent
        modulus = max(each.modulus or 0.0 for each in self.areas)
        return Elastic(modulus, area, area * along_y**2 / 12, area * along_z**2 / 12)

    def add(self, command: str, arguments: Sequence[Any], materials: Mapping[int, Material]) -> None:
        """Takes a `patch`, `layer` or `fiber` command."""
        if command == "fiber":
            y, z, area, tag = leading(arguments)[:4]
            self.fibres.append(Fibre(y, z, area, materials.get(int(tag), UNKNOWN)))
            return
        shape, values = str(arguments[0])[:4], leading(arguments[1:])
        made_of = materials.get(int(values[0]), UNKNOWN)
        if command == "patch" and shape == "rect":
            self.patches.append(_rectangle(made_of, *values[3:7]))
        elif command == "patch" and shape == "quad":
            self.patches.append(_polygon(made_of, tuple(zip(values[3:11:2], values[4:11:2], strict=True))))
        elif command == "patch" and shape == "circ":
            self.patches.append(_sector(made_of, Ring((values[3], values[4]), *values[5:7]), *values[7:9]))
        elif command == "layer" and shape == "stra":
            self.fibres += _row(made_of, int(values[1]), *values[2:7])
        elif command == "layer" and shape == "circ":
            self.fibres += _arc(made_of, int(values[1]), *values[2 : 8 if len(values) >= 8 else 6])
        else:
            self.unread = f"{command} {arguments[0]}"


def _polygon(material: Material, corners: tuple[Point, ...]) -> Patch:
    sides = zip(corners, corners[1:] + corners[:1], strict=True)
    return Patch(corners, abs(sum(a[0] * b[1] - a[1] * b[0] for a, b in sides)) / 2, material)


def _rectangle(material: Material, y1: float, z1: float, y2: float, z2: float) -> Patch:
    return _polygon(material, ((y1, z1), (y2, z1), (y2, z2), (y1, z2)))


def _sector(material: Material, ring: Ring, start: float = 0.0, end: float = 360.0) -> Patch:
    angles = [math.radians(start + (end - start) * step / 32) for step in range(33)]
    corners = tuple(
        (ring.centre[0] + radius * math.cos(angle), ring.centre[1] + radius * math.sin(angle))
        for radius, sweep in ((ring.outer, angles), (ring.inner, angles[::-1]))
        for angle in sweep
    )
    return Patch(corners, abs(math.radians(end - start) * (ring.outer**2 - ring.inner**2)) / 2, material, ring)


def _places(count: int) -> range:
    if count > _MOST_FIBRES:
        raise ValueError("too many fibres in one layer")
    return range(count)


def _row(material: Material, count: int, area: float, y1: float, z1: float, y2: float, z2: float) -> list[Fibre]:
    shares = [0.5] if count == 1 else [index / (count - 1) for index in _places(count)]
    return [Fibre(y1 + (y2 - y1) * share, z1 + (z2 - z1) * share, area, material) for share in shares]


def _arc(
    material: Material, count: int, area: float, y: float, z: float, radius: float, start: float = 0, end: float = 360
) -> list[Fibre]:
    gaps = count if abs(end - start) >= 360 else max(count - 1, 1)
    angles = (math.radians(start + (end - start) * index / gaps) for index in _places(count))
    return [Fibre(y + radius * math.cos(angle), z + radius * math.sin(angle), area, material) for angle in angles]


def _ready_made(kind: str, name: str, values: list[float], materials: Mapping[int, Material]) -> Profile:
    core, cover, steel = (materials.get(int(tag), UNKNOWN) for tag in values[:3])
    if kind == "RCCircularSection":
        (diameter, edge, area), count = values[3:6], int(values[9])
        inside = diameter / 2 - edge
        rings = [_sector(core, Ring((0, 0), 0, inside)), _sector(cover, Ring((0, 0), inside, diameter / 2))]
        return Profile(name, rings, _arc(steel, count, area, 0, 0, inside, 180 / count, 360 + 180 / count))
    (depth, width, edge, top, bottom, side), count = values[3:9], int(values[11])
    y, z = depth / 2 - edge, width / 2 - edge
    bars = _row(steel, count, top, y, -z, y, z) + _row(steel, count, bottom, -y, -z, -y, z)
    bars += _row(steel, count, side, -y, z, y, z)[1:-1] + _row(steel, count, side, -y, -z, y, -z)[1:-1]
    whole = _rectangle(cover, -depth / 2, -width / 2, depth / 2, width / 2)
    return Profile(name, [whole, _rectangle(core, -y, -z, y, z)], bars)


def profile(
    arguments: Sequence[Any], ndm: int, materials: Mapping[int, Material], known: Mapping[int, Profile]
) -> Profile:
    """From a `section` command. A fibre section is filled by the commands that follow it."""
    kind, name, values = str(arguments[0]), str(int(arguments[1])), leading(arguments[2:])
    if kind in _FIBRE_SECTIONS:
        return Profile(name)
    if kind == "Elastic":
        return Profile(name, elastic=Elastic(values[0], values[1], values[2], values[3] if ndm == 3 else None))
    if kind in ("RCSection2d", "RCCircularSection"):
        return _ready_made(kind, name, values, materials)
    if kind in ("Aggregator", "AddDeformation"):
        if (inner := after(arguments, "-section")) and (base := known.get(int(inner[0]))):
            return Profile(name, base.patches, base.fibres, base.elastic, base.steel_shape, base.unread)
        parts = {code: materials.get(tag, UNKNOWN) for tag, code in zip(arguments[2::2], arguments[3::2], strict=False)}
        axial, bending = parts.get("P", UNKNOWN), parts.get("Mz", UNKNOWN)
        if bending.kind == "elastic" and bending.modulus and axial.modulus:
            # Only products are known; these are the properties of the rectangle, or in 2D the square, that has them.
            about_y = parts.get("My", UNKNOWN).modulus
            area = 12 * math.sqrt(bending.modulus * (about_y or bending.modulus)) / axial.modulus
            modulus = axial.modulus / area
            return Profile(
                name, elastic=Elastic(modulus, area, bending.modulus / modulus, about_y and about_y / modulus)
            )
        return Profile(name)
    return Profile(name, steel_shape=kind in _STEEL_SHAPES, unread=f"section {kind}")
