"""What every part of the reader shares about one file."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from jointwise.adapters.ifc.damage import DAMAGE, Losses
from jointwise.adapters.ifc.materials import Strengths
from jointwise.adapters.ifc.meshes import Meshes
from jointwise.adapters.ifc.placements import Placements
from jointwise.adapters.ifc.properties import Properties, label_of
from jointwise.adapters.ifc.representations import bodies_of
from jointwise.adapters.ifc.roles import Classifier
from jointwise.adapters.ifc.units import Units
from jointwise.model.notices import Notice, NoticeKind
from jointwise.model.project import Project
from jointwise.model.solids import CONTACT
from jointwise.model.structure import Source
from jointwise.model.units import LENGTH
from jointwise.model.vocabulary.ifc import CONTACT_TOLERANCE
from jointwise.model.vocabulary.sections import FC
from jointwise.model.vocabulary.settings import UNITS


class Context:
    def __init__(self, file: Any, project: Project) -> None:
        self.file = file
        self._losses = Losses(file)
        self.notices = list(self._losses.notices)
        self.unsized: set[Source] = set()  # members that our own export drew with a placeholder body
        self.units = Units(file)
        self.placements = Placements(self.units)
        self.meshes = Meshes(self.units, self.placements)
        self.properties = Properties(file, self.units)
        self.classifier = Classifier(project)
        self.tolerance = project.settings.get(CONTACT_TOLERANCE) or CONTACT
        self.default_fc = project.defaults.get(FC)
        asked = project.settings.get(UNITS)
        self._system = self.units.system if asked is None else "us" if asked == "us" else "si"
        self.strengths = Strengths(self._system, self.notices)

    def note(self, kind: NoticeKind, text: str, *items: str) -> None:
        self.notices.append(Notice(kind, text, items))

    def require_whole(self, product: Any) -> None:
        if product.id() in self._losses.incomplete_products:
            raise ValueError("a part of it is missing from the file")
        has_several = product.Representation and len(product.Representation.Representations) > 1
        if has_several and len(bodies := bodies_of(product)) > 1 and not self.meshes.are_alike(product, bodies):
            raise ValueError("it has several bodies, which differ")

    @contextmanager
    def reading(self, source: Source) -> Iterator[None]:
        """One product whose geometry makes no sense is reported, and the rest are still read."""
        try:
            yield
        except DAMAGE as error:
            self.note_unreadable(label_of(source), error)

    def note_unreadable(self, label: str, error: Exception) -> None:
        cause = f": {error}" if type(error) is ValueError else ""
        self.note("unread", "Concrete products whose geometry cannot be read", f"{label}{cause}")

    def length(self, metres: float) -> str:
        return LENGTH.show(round(metres, 4), self._system)

    def all_of(self, ifc_class: str) -> list[Any]:
        """Empty where the file's schema has no such class."""
        try:
            return list(self.file.by_type(ifc_class))
        except RuntimeError:
            return []
