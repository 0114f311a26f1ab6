"""What a product is made of, and how strong that is: from properties, else from names as an assumption."""

from collections.abc import Callable

from jointwise.adapters.ifc import words
from jointwise.adapters.ifc.properties import Description
from jointwise.adapters.ifc.words import Substance, plain, substance_of
from jointwise.model.facts import FROM_MODEL, NO_FACTS, Facts, Origin, Rank
from jointwise.model.keys import Key
from jointwise.model.notices import Notice
from jointwise.model.units import MPA, STRESS, System
from jointwise.model.vocabulary.ifc import IS_PRECAST
from jointwise.model.vocabulary.sections import FC, FY, LIGHTWEIGHT

_LIGHTWEIGHT_DENSITIES = (800, 2160)  # kg/m³; the upper is 135 lb/ft³
_PLAUSIBLE = {"fc": (5 * MPA, 200 * MPA), "fy": (150 * MPA, 1000 * MPA)}


def substance(described: Description) -> Substance | None:
    """The materials' names decide; then their categories, their strength, and the product's own names."""
    if described.form == "insulation":
        return "other"
    for names in (described.material_names, described.categories):
        found = list(filter(None, map(substance_of, names)))
        if found:
            return "concrete" if "concrete" in found else found[0]
    is_graded = any(words.concrete_grade(name) or words.is_cube_grade(name) for name in described.material_names)
    if is_graded or "fc" in described.values:
        return "concrete"
    return next(
        filter(None, map(substance_of, (*described.names, described.profile, _own_steel_grade(described)))), None
    )


def _own_steel_grade(described: Description) -> str:
    return "" if words.bar_grade(described.steel_grade) else described.steel_grade


def precast_fact(described: Description, verdict: Facts) -> bool | None:
    """Only the project file's `verdict` gives false, which overrules even an end that is seen to rest on a corbel."""
    return verdict[IS_PRECAST] if IS_PRECAST in verdict else _is_precast(described) or None


def _is_precast(described: Description) -> bool:
    implied = "precast" if "has precast set" in described.values else ""
    texts = (str(described.values.get("casting", "")), implied, *described.material_names, *described.names)
    for text in map(plain, texts):
        precast, in_place = words.PRECAST.search(text), words.IN_PLACE.search(text)
        if precast or in_place:
            return not in_place
    return False


class Strengths:
    """Turns descriptions into facts, and notes each assumption and conflict once."""

    def __init__(self, system: System, notices: list[Notice]) -> None:
        self._system = system
        self._notices = notices

    def of_concrete(self, described: Description) -> Facts:
        materials = [name for name in described.material_names if substance_of(name) in ("concrete", None)]
        facts = self._strength(FC, described, [*materials, *described.names], words.concrete_grade)
        if cube := next(filter(words.is_cube_grade, materials), None):
            if FC not in facts:
                text = "Grades that may be cube strengths are not taken as f'c; give fc in the project file"
                self._notices.append(Notice("warning", text, (cube,)))
            elif facts.origin(FC).rank == Rank.MODEL:
                text = "f'c is the model's property, but the grade's name suggests a cube strength; if so, give fc"
                self._notices.append(Notice("warning", f"{text} for its sections", (cube,)))
        density = described.values.get("density")
        if (
            described.values.get("lightweight") is True
            or any(words.LIGHTWEIGHT.search(plain(name)) for name in materials)
            or (isinstance(density, float) and _LIGHTWEIGHT_DENSITIES[0] < density <= _LIGHTWEIGHT_DENSITIES[1])
        ):
            return facts.merged(Facts.of({LIGHTWEIGHT: True}))
        return facts

    def of_bar(self, described: Description, grade: str) -> Facts:
        names = [grade, described.steel_grade, *described.material_names, *described.names]
        return self._strength(FY, described, names, words.bar_grade)

    def _strength(
        self, key: Key[float], described: Description, names: list[str], grade_of: Callable[[str], float | None]
    ) -> Facts:
        stated = described.values.get(key.name)
        if isinstance(stated, str):
            if not grade_of(stated):
                text = f"A property gives an {key.name} as text that names no strength with its unit, and is not used"
                self._notices.append(Notice("warning", text, (stated,)))
            names, stated = [stated, *names], None
        name, graded = next(((name, grade_of(name)) for name in names if grade_of(name)), ("", None))
        least, most = _PLAUSIBLE[key.name]
        owner = (*described.materials, described.type_name or described.ifc_class)[0]
        if stated and not least <= stated <= most:
            text = f"A property gives an {key.name} that is not plausible in the file's units, and is not used"
            self._notices.append(Notice("warning", text, (owner,)))
        elif stated:
            if graded and abs(graded - stated) > 0.03 * stated:
                text = f"The property and the name disagree on {key.name}; the property is used"
                item = f"{self._shown(stated)} for '{name}'"
                self._notices.append(Notice("warning", text, (item,)))
            return Facts.of({key: float(round(stated))}, FROM_MODEL)
        if not graded:
            return NO_FACTS
        name = _grade_part(name, grade_of)
        text = f"{key.name} is assumed from the name of the grade, unless its section gives one"
        self._notices.append(Notice("assumed", text, (f"{self._shown(graded)} for '{name}'",)))
        return Facts.of({key: graded}, Origin(Rank.GUESS, f"assumed from '{name}'"))

    def _shown(self, stress: float) -> str:
        return STRESS.show(stress, self._system)


def _grade_part(name: str, grade_of: Callable[[str], float | None]) -> str:
    """The part of `Family:Type:number` that names the grade, so that like products share one origin."""
    return next((part.strip() for part in name.split(":") if grade_of(part)), name)
