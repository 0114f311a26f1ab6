"""Sorts a file's physical products into concrete solids, the steel around them, and what is left out."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, cast

import numpy as np
from ifcopenshell.util.element import get_material

from jointwise.adapters.ifc import words
from jointwise.adapters.ifc.axes import in_space
from jointwise.adapters.ifc.bar_index import BarIndex
from jointwise.adapters.ifc.bars import is_bar_proxy
from jointwise.adapters.ifc.boxes import member_box, plan_box, sizes
from jointwise.adapters.ifc.context import Context
from jointwise.adapters.ifc.damage import DAMAGE
from jointwise.adapters.ifc.materials import precast_fact, substance
from jointwise.adapters.ifc.meshes import Shells
from jointwise.adapters.ifc.properties import (
    Description,
    is_ours,
    label_of,
    label_of_entity,
    material_parts,
    wholes_of,
)
from jointwise.adapters.ifc.representations import bodies_of
from jointwise.adapters.ifc.roles import role_by_class, role_by_name
from jointwise.adapters.ifc.words import substance_of
from jointwise.model.annotations import SIZE_UNKNOWN
from jointwise.model.elements import Box
from jointwise.model.facts import NO_FACTS, Facts
from jointwise.model.forces import Array
from jointwise.model.geometry import between, unit
from jointwise.model.notices import NoticeKind
from jointwise.model.solids import Solid, SolidIndex, SolidRole
from jointwise.model.structure import Role, Source, role_of
from jointwise.model.vocabulary.ifc import IS_CONCRETE, ROLE
from jointwise.model.vocabulary.sections import PRECAST
from jointwise.model.vocabulary.walls import WALL_THICKNESS

STEEL_ROLES = ("steel column", "base plate", "steel beam")
_NOT_PRODUCTS = ("IfcFeatureElement", "IfcReinforcingElement", "IfcVirtualElement")
_LINEAR = ("column", "beam", "brace", "ground beam", "pile", "pedestal", "steel column", "steel beam")
_UPRIGHT = ("column", "pile", "pedestal", "steel column")
# The least two sizes of a real one. Detailing programs model inserts and marks as tiny concrete parts.
_LEAST_SIZES = {"slab": (0.02, 0.2), "topping": (0.02, 0.2), "wall": (0.05, 0.15)}
_LEAST_SIZE = (0.075, 0.075)
_GREATEST_SIZE = 20.0
_LEAST_STEEL_MEMBER = 0.4
_NO_MATERIAL = "walls, slabs or piles of no known material"
_GROUT = 0.15  # a base plate and its bed


@dataclass(frozen=True)
class _Product:
    entity: Any
    described: Description
    role: SolidRole
    precast: bool | None  # as a fact of its section
    is_told: bool = False  # the project file gave its role


class Products:
    """`concrete` and `on_concrete` go into the model; `steel_beams` only hold the columns that they meet."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self.left_out: Counter[str] = Counter()
        self._namesakes: dict[Source, dict[int, int]] = defaultdict(dict)
        self._steel: list[_Product] = []
        self._unknown: list[_Product] = []
        self._unknown_slabs: list[_Product] = []
        self.concrete = self._without_copies(list(filter(None, map(self._concrete_solid, self._sorted()))))
        self.steel_beams: list[Solid] = []
        self.on_concrete: list[Solid] = []

    def read_steel(self) -> None:
        if not self.concrete:
            self.left_out["steel"] += len(self._steel)
            return
        index = SolidIndex(self.concrete)
        columns = [solid for solid in self._steel_solids("steel column") if index.under(solid, _GROUT)]
        feet = SolidIndex(columns)
        plates = [
            plate
            for plate in (self._steel_solids("base plate") if columns else ())
            if any(
                abs(plate.top - column.bottom) <= _GROUT for column in feet.near(plate.plan, plate.bottom, plate.top)
            )
            and index.under(plate, _GROUT)
        ]
        self.on_concrete = columns + plates
        if any(solid.role == "column" for solid in self.concrete):
            self.steel_beams = list(self._steel_solids("steel beam"))
        self.left_out["steel"] += len(self._steel) - len(self.on_concrete)

    def adopt_slabs(self, bars: BarIndex) -> None:
        """A slab of no known material is concrete if bars lie flat in it. Left out, its steel would be too."""
        for product in self._unknown_slabs if bars.bars else ():
            try:
                solid = self._solid(product, self._context.meshes.uncut(product.entity))
            except DAMAGE:
                continue
            paths = (bar.path for bar in bars.within(solid))
            if any(_lies_in(path, solid) for path in paths):
                self.left_out[_NO_MATERIAL] -= 1
                text = "Slabs of no known material that hold bars are taken as concrete"
                self._context.note("assumed", text, product.described.label)
                self.concrete += filter(None, [self._concrete_solid(product)])

    def unknown_members(self) -> Iterator[Solid]:
        """Columns and beams of a material that is not recognised, other than casings of concrete ones."""
        index = SolidIndex(solid for solid in self.concrete if solid.role in ("column", "beam"))
        for product in self._unknown:
            try:
                solid = self._solid(product, self._context.meshes.uncut(product.entity))
                near = index.near(solid.plan, solid.bottom, solid.top, 0.0)
                is_casing = any(_encases(solid, other) for other in near if other.role == solid.role)
            except DAMAGE:
                self._context.note("unread", "Products whose geometry cannot be read", product.described.label)
                continue
            if is_casing or sizes(solid.box)[0] < _LEAST_SIZE[0]:
                self.left_out["architectural or other"] += 1
            else:
                yield solid

    def _sorted(self) -> Iterator[_Product]:
        for entity in sorted(self._context.file.by_type("IfcElement"), key=lambda entity: entity.id()):
            if any(map(entity.is_a, _NOT_PRODUCTS)) or is_bar_proxy(entity):
                continue
            try:
                if is_ours(entity) or _is_only_its_parts(entity):
                    continue
                if product := self._classified(entity):
                    yield product
            except DAMAGE:
                self._context.note("unread", "Products whose data is damaged", label_of_entity(entity))

    def _classified(self, entity: Any) -> _Product | None:
        """The product if it is concrete; any other is put by or counted."""
        by_class = role_by_class(entity)
        is_fitting = entity.is_a("IfcDiscreteAccessory")
        if not (by_class or is_fitting or self._context.classifier):
            self.left_out["architectural or other"] += 1
            return None
        described = self._context.properties.describe(entity)
        verdict = self._context.classifier.verdict(entity, described)
        told, made_of = verdict.get(ROLE), substance(described)
        if told == "ignore" or (verdict.get(IS_CONCRETE) is False and made_of != "steel" and told not in STEEL_ROLES):
            self.left_out["left out by the project file"] += 1
            return None
        precast = precast_fact(described, verdict)
        if told:
            product = _Product(entity, described, cast(SolidRole, told), precast, is_told=True)
            if told not in STEEL_ROLES and verdict.get(IS_CONCRETE) is not False:
                return product
            self._steel.append(product)
            return None
        role = role_by_name(described, by_class, precast) if by_class else "other"
        product = _Product(entity, described, role, precast)
        if verdict.get(IS_CONCRETE) or (by_class and made_of == "concrete"):
            return product
        if made_of is None and role == "footing" and by_class in ("footing", "slab"):
            self._context.note("assumed", "Footings that name no material are taken as concrete", described.label)
            return product
        if made_of == "steel":
            self._steel.append(replace(product, role=_steel_role(entity, described, by_class)))
        elif made_of is None and by_class in ("column", "beam"):
            self._unknown.append(product)
        elif made_of is None and by_class in ("wall", "slab", "pile"):
            self.left_out[_NO_MATERIAL] += 1
            if role == "slab":
                self._unknown_slabs.append(product)
        else:
            self.left_out[made_of if made_of in ("timber", "masonry") else "architectural or other"] += 1
        return None

    def _concrete_solid(self, product: _Product) -> Solid | None:
        context, label = self._context, product.described.label
        try:
            context.require_whole(product.entity)
            solid = self._solid(product, context.meshes.uncut(product.entity))
            by_class = role_by_class(product.entity)
            if by_class in ("column", "beam") and not (product.is_told or product.precast or _looks_its_role(solid)):
                product = replace(product, role=by_class)
                solid = self._solid(product, solid.shells)
            least = _LEAST_SIZES.get(solid.role, _LEAST_SIZE)
            if any(size < limit - 1e-6 for size, limit in zip(sizes(solid.box), least, strict=False)):
                self.left_out["concrete parts too small to be structural"] += 1
                return None
            if openings := _openings(product.entity):
                solid = self._with_openings(product, solid, openings)
        except DAMAGE as error:
            context.note_unreadable(label, error)
            return None
        if sizes(solid.box)[0] > _GREATEST_SIZE:
            text = "Concrete products too large to be real; the file's length unit may be wrong"
            context.note("unread", text, f"{label} is {context.length(sizes(solid.box)[0])} thick")
            return None
        if by_class in ("column", "beam") and solid.role != by_class and not product.is_told:
            text = f"{by_class.title()}s whose names or shapes show them to be something else ([[classify]] overrules)"
            context.note("assumed", text, f"'{(*product.described.names, label)[0]}' as {solid.role}")
        if product.entity.Description == SIZE_UNKNOWN:
            context.unsized.add(solid.source)
        facts = context.strengths.of_concrete(product.described)
        if solid.role == "wall":
            facts = facts.merged(Facts.of({WALL_THICKNESS: _concrete_layer(product.entity, solid)}))
        return replace(solid, facts=facts.merged(Facts.of({PRECAST: product.precast})))

    def _with_openings(self, product: _Product, uncut: Solid, openings: list[Any]) -> Solid:
        try:
            for opening in openings:
                self._context.require_whole(opening)
            return self._solid(product, self._context.meshes.cut(product.entity))
        except DAMAGE:
            self._context.note("unread", "Products whose openings cannot be cut", product.described.label)
            return uncut

    def _solid(self, product: _Product, shells: Shells) -> Solid:
        described, role = product.described, product.role
        if role in _LINEAR:
            expected: Role | None = "column" if role in _UPRIGHT else None if role == "brace" else "beam"
            own_x = unit(in_space(self._context.placements.of(product.entity)[:3, 0]))
            box = member_box(shells, expected, own_x)
            role = _role_by_direction(role, box)
        else:
            box = plan_box(shells, upright=role != "wall")
        name = described.type_name or described.object_type or described.profile
        unit_tag = described.unit.tag if described.unit else ""
        return Solid(self._own_source(product), role, name, NO_FACTS, shells, box, described.form, unit_tag)

    def _own_source(self, product: _Product) -> Source:
        """Finders tell solids apart by their sources, and exporters do repeat a GlobalId with its name."""
        source = product.described.source
        numbers = self._namesakes[source]
        number = numbers.setdefault(product.entity.id(), len(numbers) + 1)
        return source if number == 1 else replace(source, name=f"{source.name} ({number})".lstrip())

    def _steel_solids(self, role: SolidRole) -> Iterator[Solid]:
        for product in self._steel:
            if product.role == role and product.entity.Representation:
                try:
                    solid = self._solid(product, self._context.meshes.uncut(product.entity))
                except DAMAGE:
                    kind: NoticeKind = "warning" if role == "steel beam" else "unread"
                    self._context.note(kind, "Steel products whose geometry cannot be read", product.described.label)
                    continue
                if role == "base plate" or (solid.role == role and sizes(solid.box)[2] >= _LEAST_STEEL_MEMBER):
                    yield solid

    def _without_copies(self, solids: list[Solid]) -> list[Solid]:
        kept: dict[tuple[object, ...], Solid] = {}
        for solid in solids:
            place = np.round([*between(solid.box.start, solid.box.end), *np.ptp(solid.points, axis=0)], 3)
            first = kept.setdefault((solid.role, len(solid.points), *place), solid)
            if first is not solid and abs(first.plan.intersection(solid.plan).area / solid.plan.area - 1) > 0.01:
                kept[solid.source, id(solid)] = solid
            elif first is not solid:
                item = f"{label_of(solid.source)} on {label_of(first.source)}"
                self._context.note("warning", "Products that lie exactly on another are read once", item)
        return list(kept.values())


def _lies_in(path: Array, slab: Solid) -> bool:
    """Whether the bar's longest leg does."""
    first = int(np.argmax(np.linalg.norm(np.diff(path, axis=0), axis=1)))
    return all(slab.bottom < height < slab.top for height in path[first : first + 2, 2])


def _is_only_its_parts(entity: Any) -> bool:
    """An assembly, or an element whose shape is that of its parts. Its bars are not its shape."""
    if entity.is_a("IfcElementAssembly"):
        return not bodies_of(entity)
    parts = [part for relation in entity.IsDecomposedBy for part in relation.RelatedObjects]
    return bool(parts) and not all(map(_is_reinforcement, parts)) and not bodies_of(entity)


def _is_reinforcement(part: Any) -> bool:
    return bool(part.is_a("IfcReinforcingElement") or getattr(part, "PredefinedType", None) == "REINFORCEMENT_UNIT")


def _openings(entity: Any) -> list[Any]:
    """Those of an element cut its parts too."""
    openings = (each.RelatedOpeningElement for owner in (entity, *wholes_of(entity)) for each in owner.HasOpenings)
    return [opening for opening in openings if not is_ours(opening)]


def _steel_role(entity: Any, described: Description, by_class: SolidRole | None) -> SolidRole:
    if entity.is_a("IfcPlate") or (by_class != "column" and words.PLATE.search(words.plain(described.source.name))):
        return "base plate"
    return "steel column" if by_class == "column" else "steel beam" if by_class in ("beam", "brace") else "other"


def _looks_its_role(solid: Solid) -> bool:
    """Whether a column or beam by class has the shape that its name claims: "B2 under wall" is no wall."""
    box, height = solid.box, solid.top - solid.bottom
    if solid.role == "wall":
        return height > 4 * box.width
    if solid.role in ("slab", "topping"):
        return box.width > 3 * height
    if solid.role == "pile":
        return role_of(box.start, box.end) == "column"
    return solid.role != "corbel" or sizes(box)[2] < 1.5


def _role_by_direction(role: SolidRole, box: Box) -> SolidRole:
    direction = role_of(box.start, box.end)
    if role in ("column", "beam"):
        return direction or "brace"
    if role == "brace" and direction:
        slope = abs(box.end[2] - box.start[2]) / math.dist(box.start, box.end)
        return direction if slope < 0.05 or slope > 0.995 else "brace"
    return "other" if role == "steel column" and direction != "column" else role


def _encases(casing: Solid, member: Solid) -> bool:
    shared_height = min(casing.top, member.top) - max(casing.bottom, member.bottom)
    if shared_height <= 0.5 * min(casing.top - casing.bottom, member.top - member.bottom):
        return False
    return casing.plan.convex_hull.intersection(member.plan).area > 0.5 * min(member.plan.area, casing.plan.area)


def _concrete_layer(entity: Any, solid: Solid) -> float | None:
    """The thickest layer of concrete in a wall that has other layers too."""
    material = get_material(entity)
    layers = [part for part in material_parts(material) if part.is_a("IfcMaterialLayer")] if material else []
    sizes = [(layer.LayerThickness or 0.0, substance_of(getattr(layer.Material, "Name", "") or "")) for layer in layers]
    concrete, whole = [size for size, made_of in sizes if made_of == "concrete"], sum(size for size, _ in sizes)
    if not concrete or sum(concrete) >= whole:
        return None
    return round(float(solid.box.width * max(concrete) / whole), 5)
