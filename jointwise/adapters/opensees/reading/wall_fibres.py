"""What wall elements and shells are made of, in the model's own units."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from jointwise.adapters.opensees.arguments import after, leading, vector
from jointwise.adapters.opensees.reading.materials import UNKNOWN, Material
from jointwise.adapters.opensees.recording import Build, Command
from jointwise.adapters.opensees.wall_bands import Band, corners, is_wall_element
from jointwise.model.geometry import dot, minus, unit

_SQUARE = math.cos(math.radians(3))
_WRAPPERS = ("PlateFiber", "PlateFromPlaneStress", "PlaneStress", "InitStressNDMaterial", "InitStrainNDMaterial")


class Steel(NamedTuple):
    area: float = 0.0  # per length of wall
    material: Material = UNKNOWN


class Makeup(NamedTuple):
    """Through the thickness. A thickness of zero is unknown, and so is a steel area of zero."""

    name: str = ""  # of a shell's section
    thickness: float = 0.0
    concrete: Material = UNKNOWN
    vertical: Steel = Steel()
    horizontal: Steel = Steel()


class Fibre(NamedTuple):
    start: float  # along the band from its middle
    end: float
    makeup: Makeup


class WallMaterials:
    def __init__(
        self,
        build: Build,
        uniaxial: Mapping[int, Material],
        elements: Mapping[int, Command],
        altered: Mapping[str, set[int]],
    ) -> None:
        self._build, self._uniaxial, self._elements, self._altered = build, uniaxial, elements, altered
        self._solid: dict[int, Command] = {}
        self._sections: dict[int, Command] = {}
        self._in_blocks: dict[int, int] = {}
        self._made: dict[int | None, Makeup] = {}
        for name, arguments in build.commands:
            kind = str(arguments[0]) if arguments else ""
            if name == "nDMaterial":
                self._solid[int(arguments[1])] = (kind, arguments[2:])
            elif name == "section" and ("Plate" in kind or "Shell" in kind):
                self._sections[int(arguments[1])] = (kind, arguments[2:])
            elif name == "block2D" and "shell" in str(arguments[4]).casefold():
                first = int(arguments[3])
                tags = range(first, first + int(arguments[0]) * int(arguments[1]))
                self._in_blocks |= dict.fromkeys(tags[: len(build.elements)], int(arguments[5]))

    def fibres(self, band: Band) -> list[Fibre]:
        """Along its lower edge, in order; none if an element's command is in a form that we do not know."""
        try:
            found = [self._as_altered(fibre, tag) for tag in band.elements for fibre in self._of_element(tag, band)]
        except (LookupError, TypeError, ValueError):
            return []
        return sorted(found, key=lambda fibre: fibre.start)

    def truss_bars(self, band: Band) -> Iterator[tuple[float, float, float]]:
        """The band's trusses of a known steel: (place along it from its middle, area, yield stress)."""
        for tag in band.elements:
            kind, arguments = self._elements.get(tag, ("", ()))
            if kind.casefold() in ("truss", "corottruss") and len(values := leading(arguments)) >= 4:
                material, start = self._material(values[3]), self._build.nodes[int(values[0])]
                if material.kind == "steel" and material.strength and tag not in self._altered["steel"]:
                    yield dot(minus(start, band.foot), band.along), values[2], material.strength

    def _as_altered(self, fibre: Fibre, tag: int) -> Fibre:
        """Without the strengths that the script changed later."""
        makeup = fibre.makeup
        if tag in self._altered["concrete"]:
            makeup = makeup._replace(concrete=makeup.concrete._replace(strength=None))
        if tag in self._altered["steel"]:
            both = (Steel(area, steel._replace(strength=None)) for area, steel in (makeup.vertical, makeup.horizontal))
            makeup = Makeup(makeup.name, makeup.thickness, makeup.concrete, *both)
        return fibre._replace(makeup=makeup)

    def _of_element(self, tag: int, band: Band) -> Iterator[Fibre]:
        element = self._build.elements[tag]
        points = {node: self._build.nodes[node] for node in corners(element)}
        places = [dot(minus(point, band.foot), band.along) for node, point in points.items() if node in band.nodes[0]]
        if not is_wall_element(element):
            if len(places) > 1:
                yield Fibre(min(places), max(places), self._of_shell(tag, band))
            return
        kind, arguments = self._elements[tag]
        # OpenSees reads as many values after each flag as there are fibres, and ignores the rest.
        count = int(arguments[len(points) + (kind == "MVLEM")])
        lists = {flag: after(arguments, flag)[:count] for flag in arguments if isinstance(flag, str)}
        widths, makeups = lists["-width"], self._of_wall_element(lists)
        first, second = list(points.values())[:2]
        # The fibres of a 2D element go from left to right; in 3D, from its first node to its second.
        forwards = (band.along[0] if len(points) == 2 else dot(minus(second, first), band.along)) > 0
        reached = (min(places, default=0.0) + max(places, default=0.0) - sum(widths)) / 2
        for width, makeup in list(zip(widths, makeups, strict=True))[:: 1 if forwards else -1] if places else ():
            yield Fibre(reached, reached + width, makeup)
            reached += width

    def _material(self, tag: float) -> Material:
        return self._uniaxial.get(int(tag), UNKNOWN)

    def _of_wall_element(self, lists: Mapping[str, list[float]]) -> list[Makeup]:
        thicknesses = lists["-thick"]
        if panels := lists.get("-mat"):
            return [self._of_panel(int(tag), thickness) for tag, thickness in zip(panels, thicknesses, strict=True)]
        columns = (lists[flag] for flag in ("-rho", "-matConcrete", "-matSteel"))
        return [
            Makeup("", thickness, self._material(concrete), Steel(ratio * thickness, self._material(steel)))
            for thickness, ratio, concrete, steel in zip(thicknesses, *columns, strict=True)
        ]

    def _of_panel(self, tag: int, thickness: float) -> Makeup:
        kind, arguments = self._solid.get(tag, ("", ()))
        if kind != "FSAM":
            return Makeup("", thickness, self._concrete(tag))
        _, across, upright, concrete, ratio_across, ratio_upright = leading(arguments)[:6]
        vertical = Steel(ratio_upright * thickness, self._material(upright))
        return Makeup(
            "", thickness, self._material(concrete), vertical, Steel(ratio_across * thickness, self._material(across))
        )

    def _concrete(self, tag: float, depth: int = 0) -> Material:
        kind, arguments = self._solid.get(int(tag), ("", ()))
        values = leading(arguments)
        if kind in _WRAPPERS and depth < 5:
            return self._concrete(values[0], depth + 1)
        if kind == "PlaneStressUserMaterial":
            return Material("concrete", abs(values[2]))
        if kind == "ASDConcrete3D":
            return Material("concrete", max(map(abs, after(arguments, "-fc", "-Cs")), default=None))
        if kind == "FSAM":
            return self._material(values[3])
        return Material("elastic", modulus=values[0]) if kind == "ElasticIsotropic" else UNKNOWN

    def _of_shell(self, tag: int, band: Band) -> Makeup:
        element = self._build.elements[tag]
        arguments = self._elements.get(tag, ("", ()))[1]
        # An element that a mesher made has no command of its own.
        section = self._in_blocks.get(tag, next(iter(self._sections)) if len(self._sections) == 1 else None)
        section = int(arguments[len(element.nodes)]) if arguments else section
        if section not in self._made:
            self._made[section] = self._of_section(section)
        makeup = self._made[section]
        first, second = (self._build.nodes[node] for node in element.nodes[:2])
        x_axis = unit(vector(after(arguments, "-local")) if "-local" in arguments else minus(second, first))
        level = abs(dot(x_axis, band.along))
        # OpenSees 3.7 and 3.8 differ by a quarter turn in this element's default axes.
        in_doubt = element.kind == "ASDShellQ4" and "-local" not in arguments and makeup.vertical != makeup.horizontal
        if in_doubt or len(element.nodes) == 3 or 1 - _SQUARE**2 < level**2 < _SQUARE**2:
            return makeup._replace(vertical=Steel(), horizontal=Steel())
        return makeup if level > 0.5 else makeup._replace(vertical=makeup.horizontal, horizontal=makeup.vertical)

    def _of_section(self, tag: int | None) -> Makeup:
        """As for an element whose x axis is level."""
        if tag not in self._sections:
            return Makeup("shell")
        kind, values = self._sections[tag][0], leading(self._sections[tag][1])
        if kind in ("ElasticMembranePlateSection", "ElasticPlateSection"):
            return Makeup(str(tag), values[2], Material("elastic", modulus=values[0]))
        if kind == "PlateFiber":
            return Makeup(str(tag), values[1], self._concrete(values[0]))
        if kind != "LayeredShell":
            return Makeup(str(tag))
        concretes, steel = [], {0: Steel(), 90: Steel()}
        for material, thickness in zip(values[1::2], values[2::2], strict=True):
            layer, arguments = self._solid.get(int(material), ("", ()))
            if layer not in ("PlateRebar", "PlateRebarMaterial"):
                concretes.append(self._concrete(material))
            elif (angle := round(arguments[1]) % 180) in steel:
                made_of = [self._material(arguments[0]), *[steel[angle].material] * bool(steel[angle].area)]
                steel[angle] = Steel(steel[angle].area + thickness, weakest(made_of))
        return Makeup(str(tag), sum(values[2::2]), weakest(concretes), steel[90], steel[0])


def weakest(materials: Sequence[Material]) -> Material:
    """One whose strength is unknown counts as the weakest."""
    return min(materials, key=lambda material: material.strength or 0.0, default=UNKNOWN)


def unit_evidence(walls: Sequence[tuple[Band, Sequence[Fibre]]]) -> Iterator[tuple[str, float, float]]:
    """(what, value, weight), for telling which units the model is in."""
    for band, fibres in walls:
        for start, end, makeup in fibres:
            found = {
                "wall thickness": makeup.thickness,
                "f'c": makeup.concrete.strength if makeup.concrete.kind == "concrete" else None,
                "E of solid members": makeup.concrete.modulus if makeup.concrete.kind == "elastic" else None,
                "fy": makeup.vertical.material.strength if makeup.vertical.area else None,
                "steel modulus": makeup.vertical.material.modulus if makeup.vertical.area else None,
            }
            weight = (end - start) * math.dist(band.foot, band.top)
            yield from ((name, value, weight) for name, value in found.items() if value)
