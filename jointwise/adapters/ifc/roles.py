"""What part a product plays: from its class, corrected by its name, and overruled by the project file."""

import re
from typing import Any

from ifcopenshell.util.element import get_predefined_type

from jointwise.adapters.ifc import words
from jointwise.adapters.ifc.properties import Description, wholes_of
from jointwise.model.errors import InputError
from jointwise.model.facts import NO_FACTS, Facts
from jointwise.model.project import Entry, Project, Selector, selects
from jointwise.model.solids import SolidRole
from jointwise.model.vocabulary.ifc import (
    BY_CLASS,
    BY_MATERIAL,
    BY_NAME,
    BY_TYPE,
    CLASSIFY,
    IS_CONCRETE,
    IS_PRECAST,
    ROLE,
)

_BY_CLASS: dict[str, SolidRole] = {
    "IfcColumn": "column",
    "IfcBeam": "beam",
    "IfcSlab": "slab",
    "IfcWall": "wall",
    "IfcFooting": "footing",
    "IfcPile": "pile",
    "IfcDeepFoundation": "pile",
    "IfcRoof": "slab",
    "IfcMember": "brace",
    "IfcBuildingElementProxy": "other",
    "IfcBuildingElementPart": "other",
    "IfcPlate": "other",
    "IfcRamp": "other",
    "IfcRampFlight": "other",
    "IfcChimney": "other",
    "IfcCivilElement": "other",
}
_BY_FORM: dict[str, SolidRole] = {"baseslab": "footing", "hollowcore": "slab", "landing": "other", "topping": "topping"}
# What a name may turn each class into. "Foundation wall" is a wall, and "wall column" a column.
_MAY_BECOME: dict[SolidRole, tuple[SolidRole, ...]] = {
    "column": ("pile", "pedestal", "footing", "corbel"),
    "slab": ("footing", "corbel", "topping"),
    "footing": ("pedestal",),
    "wall": (),
    "pile": (),
}
_SELECTABLE = ("id", "name", "tag", "globalid", "level")


def role_by_class(product: Any) -> SolidRole | None:
    if product.is_a("IfcBuildingElementPart") and product.Decomposes:
        return role_by_class(product.Decomposes[0].RelatingObject) or "other"
    if product.is_a("IfcCovering"):
        return "topping" if get_predefined_type(product) == "TOPPING" else None
    if product.is_a() == "IfcBuiltElement" or (product.is_a("IfcElementAssembly") and not product.IsDecomposedBy):
        return "other"
    return next((role for name, role in _BY_CLASS.items() if product.is_a(name)), None)


def role_by_name(described: Description, by_class: SolidRole, precast: bool | None) -> SolidRole:
    if described.form in _BY_FORM:
        return _BY_FORM[described.form]
    text = words.plain(" ".join(described.names))
    # A piece of a cast unit, such as the ledge of a wall, is what its unit is.
    unit = words.plain(described.unit.name) if described.unit and precast and by_class == "beam" else ""
    for role, found in words.ROLE_WORDS:
        if role in ("wall", "slab") and found.search(unit):
            return "other" if words.BEAM.search(text) else role
    allowed = _MAY_BECOME.get(by_class)
    named = next((r for r, found in words.ROLE_WORDS if (allowed is None or r in allowed) and found.search(text)), None)
    if by_class == "beam" and words.BEAM.search(text):
        return "ground beam" if named == "footing" and precast else "beam"
    if by_class == "column" and words.COLUMN.search(text) and named != "pedestal":
        return "column"
    if by_class in ("other", "brace") and not named:
        return "column" if words.COLUMN.search(text) else "beam" if words.BEAM.search(text) else by_class
    return named or by_class


class Classifier:
    """Applies the project file's [[classify]] entries, and knows which of them matched nothing."""

    def __init__(self, project: Project) -> None:
        self._entries = [(entry, _selector(entry)) for entry in project.of(CLASSIFY)]
        self._unused = {entry for entry, _ in self._entries}
        if problems := [problem for entry, selector in self._entries for problem in _problems(entry, selector)]:
            raise InputError(*problems)

    def __bool__(self) -> bool:
        return bool(self._entries)

    def verdict(self, product: Any, described: Description) -> Facts:
        if not self._entries:
            return NO_FACTS
        places = (getattr(each, "ContainedInStructure", ()) for each in (product, *wholes_of(product)))
        storeys = (relation.RelatingStructure.Name or "" for relations in places for relation in relations)
        labels = {
            **{name: [described.source.tag] for name in ("id", "tag", "globalid")},
            "class": [described.ifc_class, re.sub("(Standard|Elemented)Case$", "", described.ifc_class)],
            "type": list(filter(None, (described.type_name, described.object_type, described.form, described.profile))),
            "name": [described.source.name],
            "material": [*described.material_names, *filter(None, [described.steel_grade])] or [""],
            "level": list(storeys),
        }
        matched = [entry for entry, selector in self._entries if selects(selector, labels)]
        self._unused.difference_update(matched)
        verdict = NO_FACTS
        for entry in matched:
            # To say later that something is concrete takes back an earlier "ignore"; to give it a role, the reverse.
            revived = entry.facts.get(IS_CONCRETE) and verdict.get(ROLE) == "ignore"
            verdict = verdict.without(ROLE) if revived else verdict
            verdict = (verdict.without(IS_CONCRETE) if ROLE in entry.facts else verdict).merged(entry.facts)
        return verdict

    def require_all_used(self, file_name: str) -> None:
        cure = "check its class, type, name and material; `*` stands for any text"
        unused = [entry for entry, _ in self._entries if entry in self._unused]
        if unused:
            raise InputError(*(f"{entry.place}: matches no product of {file_name}; {cure}." for entry in unused))


def _selector(entry: Entry) -> Selector:
    own = [(key.name, entry.facts[key]) for key in (BY_CLASS, BY_TYPE, BY_NAME, BY_MATERIAL) if key in entry.facts]
    return (*own, *entry.select, *([("id", (entry.name,))] if entry.name and not own and not entry.select else []))


def _problems(entry: Entry, selector: Selector) -> list[str]:
    problems = [
        f"{entry.place}: products cannot be selected by {name}; use class, type, name, material, globalid or level."
        for name, _ in entry.select
        if name not in _SELECTABLE
    ]
    if not selector:
        problems.append(f"{entry.place}: chooses nothing; give a class, type, name or material.")
    if len(entry.facts.lacking(ROLE, IS_CONCRETE, IS_PRECAST)) == 3:
        problems.append(f"{entry.place}: says nothing about its products; give role, concrete or precast.")
    return problems
