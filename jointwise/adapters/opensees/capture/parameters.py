"""Which parameters of which elements a script changes after it has defined them."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from jointwise.adapters.opensees.arguments import after, element_tags


def _name(arguments: Sequence[Any]) -> str:
    """It follows the words that lead to a section, a fibre or a material."""
    return next((value for value in reversed(arguments) if isinstance(value, str) and value[:1].isalpha()), "")


class Parameters:
    """Fills `Build.altered`. A parameter that is declared and never updated, as for a sensitivity, changes nothing."""

    def __init__(self) -> None:
        self.altered: dict[str, set[int]] = {}
        self._waiting: dict[int, list[tuple[str, int]]] = defaultdict(list)  # (name, element) by the parameter's tag

    def declare(self, arguments: Sequence[Any]) -> None:
        if element := after(arguments, "element"):
            self._waiting[int(arguments[0])].append((_name(arguments), int(element[0])))

    def update(self, arguments: Sequence[Any]) -> None:
        for name, element in self._waiting.pop(int(arguments[0]), ()):
            self.altered.setdefault(name, set()).add(element)

    def assign(self, arguments: Sequence[Any]) -> None:
        if elements := element_tags(arguments, "-eleRange", either_order=True):
            self.altered.setdefault(_name(arguments), set()).update(elements)
