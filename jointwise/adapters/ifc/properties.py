"""What the file says about a product: its names, its materials and the few properties that matter here."""

import math
import re
from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

from ifcopenshell.util import element as element_util

from jointwise.adapters.ifc import values as stated
from jointwise.adapters.ifc.units import Units
from jointwise.adapters.ifc.values import Values
from jointwise.adapters.ifc.words import concrete_grade, substance_of
from jointwise.model.annotations import OURS
from jointwise.model.structure import Source

_SERIAL = re.compile(r":(\d{5,})(: ?\d+)?$")
# What a part takes from its assembly even if it has a material of its own.
_OF_A_WHOLE_UNIT = ("casting", "has precast set", "fy", "steel grade")


@dataclass(frozen=True)
class Description:
    source: Source
    ifc_class: str
    kind: Any  # its IfcTypeObject, or None
    type_name: str
    object_type: str
    form: str  # the predefined type
    materials: tuple[str, ...]  # their names
    categories: tuple[str, ...]
    profile: str
    values: Values  # the product's own, over its type's, its assembly's and its materials'
    unit: Source | None  # the assembly, or the element that it is a part of

    @property
    def label(self) -> str:
        return label_of(self.source)

    @property
    def names(self) -> tuple[str, ...]:
        """Without the serial number that Revit appends, so that like products have like names."""
        return tuple(_SERIAL.sub("", name) for name in (self.source.name, self.type_name, self.object_type) if name)

    @property
    def material_names(self) -> tuple[str, ...]:
        grades = (self.values.get(meaning) for meaning in ("grade", "material"))
        return tuple(name for name in (*grades, *self.materials) if isinstance(name, str) and name.strip())

    @property
    def steel_grade(self) -> str:
        """A concrete member may state that of its bars."""
        return str(self.values.get("steel grade", ""))


@dataclass(frozen=True)
class _MadeOf:
    names: tuple[str, ...] = ()
    categories: tuple[str, ...] = ()
    values: Values = field(default_factory=dict)
    profile: str = ""


def label_of(source: Source) -> str:
    return f"{source.name} ({source.tag})" if source.name else source.tag


def label_of_entity(entity: Any) -> str:
    return label_of(source_of(entity))


def source_of(product: Any) -> Source:
    return Source(str(product.GlobalId or f"#{product.id()}"), str(product.Name or "").strip())


def set_of(product: Any) -> str | int:
    """What the products of one set share: Revit exports each bar on its own, named with the set's serial number."""
    serial = _SERIAL.search(str(product.Name or "").strip())
    return serial[1] if serial else int(product.id())


def is_ours(product: Any) -> bool:
    """It was added by our own annotation."""
    return bool(product.ObjectType == OURS)


class Properties:
    """Reads each shared property set, type and material once."""

    def __init__(self, file: Any, units: Units) -> None:
        self._units = units
        self._sets: dict[int, Values] = {}
        self._owned: dict[int, list[Any]] = {}
        self._counts: dict[int, float] = {}
        self._materials: dict[int, _MadeOf] = {}
        self._of_material: dict[int, Values] = defaultdict(dict)
        for properties in file.by_type("IfcMaterialProperties"):
            if properties.Material:
                self._of_material[properties.Material.id()] |= stated.of_material(properties, units)

    def describe(self, product: Any) -> Description:
        own, wholes = _with_type(product), wholes_of(product)
        kind = own[1] if own[1:] else None
        inherited = [each for whole in wholes for each in _with_type(whole)]
        own_material = self._made_of(own)
        made_of = own_material or self._made_of(inherited) or _MadeOf()
        of_wholes = self._stated(inherited)
        if own_material and not _is_plain_concrete(own_material):
            of_wholes = {key: of_wholes[key] for key in _OF_A_WHOLE_UNIT if key in of_wholes} | own_material.values
        forms = (getattr(owner, "PredefinedType", None) for owner in own)
        return Description(
            source=source_of(product),
            ifc_class=product.is_a(),
            kind=kind,
            type_name=str((kind and kind.Name) or "").strip(),
            object_type=str(product.ObjectType or "").strip(),
            form=next((form for form in forms if form not in (None, "NOTDEFINED", "USERDEFINED")), "").casefold(),
            materials=made_of.names,
            categories=made_of.categories,
            profile=made_of.profile,
            values=made_of.values | of_wholes | self._stated(own),
            unit=source_of(wholes[0]) if wholes else None,
        )

    def count_of(self, product: Any, kind: Any) -> float:
        """How many it stands for, by its own properties and quantities or else its type's; 0 if they do not say."""
        for owner in filter(None, (product, kind)):
            sets = self._sets_of(owner)
            for one in sets:
                if one.id() not in self._counts:
                    self._counts[one.id()] = stated.count_in(one)
            if count := max((self._counts[one.id()] for one in sets), default=0.0):
                return count
        return 0.0

    def _made_of(self, owners: list[Any]) -> _MadeOf | None:
        """By the first that has a material."""
        if material := next(filter(None, map(material_of, owners)), None):
            if material.id() not in self._materials:
                self._materials[material.id()] = self._read_material(material)
            return self._materials[material.id()]
        return None

    def _read_material(self, definition: Any) -> _MadeOf:
        parts = material_parts(definition)
        pairs = ((part, part if part.is_a("IfcMaterial") else part.Material) for part in parts)
        of = self._of_material
        found = [
            (each, of[each.id()] | of[_unwrapped(definition).id()] | of[part.id()]) for part, each in pairs if each
        ]
        if not any(part.is_a("IfcMaterialLayer") for part in parts):  # only layers say which matters most
            found.sort(key=lambda pair: _strength(_name(pair[0]), pair[1]))
        # The strength or density of the insulation or the blockwork is not the concrete's.
        concretes = [pair for pair in found if substance_of(_name(pair[0])) == "concrete"]
        values: Values = {}
        for _, its_values in (concretes[:1] or found)[::-1]:
            values |= its_values
        profiles = (part.Profile for part in parts if part.is_a("IfcMaterialProfile"))
        return _MadeOf(
            tuple(dict.fromkeys(_name(material) for material, _ in found)),
            tuple(filter(None, (getattr(material, "Category", None) for material, _ in found))),
            values,
            str(getattr(next(profiles, None), "ProfileName", None) or ""),
        )

    def _stated(self, owners: list[Any]) -> Values:
        """The first owner overrides the rest."""
        values: Values = {}
        for one in (one for owner in reversed(owners) for one in self._sets_of(owner)):
            if one.id() not in self._sets:
                self._sets[one.id()] = stated.of_set(one, self._units)
            values |= self._sets[one.id()]
        return values

    def _sets_of(self, owner: Any) -> list[Any]:
        if owner.id() not in self._owned:
            self._owned[owner.id()] = _sets_of(owner)
        return self._owned[owner.id()]


def wholes_of(product: Any) -> list[Any]:
    """The element that it is a part of, that element's assembly, and so on."""
    wholes: list[Any] = []
    while relations := product.Decomposes:
        product = relations[0].RelatingObject
        if product is None or not product.is_a("IfcElement") or product in wholes:
            break
        wholes.append(product)
    return wholes


def _with_type(product: Any) -> list[Any]:
    kind = element_util.get_type(product)
    return [product, kind] if kind else [product]


def _sets_of(owner: Any) -> list[Any]:
    if owner.is_a("IfcTypeObject"):
        return list(owner.HasPropertySets or ())
    related = (r.RelatingPropertyDefinition for r in owner.IsDefinedBy if r.is_a("IfcRelDefinesByProperties"))
    return [one for some in related if some is not None for one in _each_set(some)]


def _each_set(definition: Any) -> tuple[Any, ...]:
    if isinstance(definition, tuple):
        return definition
    return tuple(definition.wrappedValue) if definition.is_a("IfcPropertySetDefinitionSet") else (definition,)


def _name(material: Any) -> str:
    return str(material.Name or "")


def _strength(name: str, values: Values) -> float:
    fc = values.get("fc")
    return fc if isinstance(fc, float) else concrete_grade(name) or math.inf


def _is_plain_concrete(made_of: _MadeOf) -> bool:
    """Concrete of no stated grade, which its assembly may give."""
    is_graded = "fc" in made_of.values or any(map(concrete_grade, made_of.names))
    return not is_graded and all(substance_of(name) in ("concrete", None) for name in made_of.names)


def material_of(owner: Any) -> Any:
    """Its own material definition, or None."""
    return next((r.RelatingMaterial for r in owner.HasAssociations if r.is_a("IfcRelAssociatesMaterial")), None)


def _unwrapped(material: Any) -> Any:
    """The set that a usage places."""
    return getattr(material, "ForLayerSet", None) or getattr(material, "ForProfileSet", None) or material


def material_parts(material: Any) -> list[Any]:
    """The materials, layers, profiles or constituents of any material definition; the thickest layer first."""
    material = _unwrapped(material)
    if material.is_a("IfcMaterialLayerSet"):
        return sorted(material.MaterialLayers, key=lambda layer: -(layer.LayerThickness or 0))
    for name in ("MaterialProfiles", "MaterialConstituents", "Materials"):
        if hasattr(material, name):
            return list(getattr(material, name) or ())
    return [material]
