"""What is known about something, and where each value came from."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import IntEnum
from typing import Any, TypeVar

from jointwise.model.keys import Key

T = TypeVar("T")


class Rank(IntEnum):
    """Precedence: a higher rank overrides a lower one."""

    FALLBACK = 0  # a stated assumption, for want of anything better
    DEFAULTS = 1
    GUESS = 2  # what a reader takes from a name in the model
    MODEL = 3
    SECTION = 4
    ELEMENT = 5


@dataclass(frozen=True)
class Origin:
    rank: Rank
    text: str  # printed beside the value: "model", "project file", "assumed: lowest peak stress"


FROM_MODEL = Origin(Rank.MODEL, "model")


@dataclass(frozen=True)
class Need:
    """A key that would complete a result, and the table of the project file to put it in."""

    where: str
    key: str

    def __str__(self) -> str:
        return f"{self.key} in {self.where}"


class Missing(Exception):
    """A check cannot go on without these."""

    def __init__(self, *needs: Need) -> None:
        super().__init__(*needs)
        self.needs = needs


class Facts:
    """An immutable, hashable mapping of keys to values and their origins.

    `facts[KEY]` raises Missing, which makes a result incomplete; `owner` is the table that the note then names.
    """

    __slots__ = ("_hash", "_known", "owner")

    def __init__(self, known: Mapping[Key[Any], tuple[Any, Origin]] | None = None, owner: str = "") -> None:
        self._known = dict(known or {})
        self.owner = owner
        self._hash: int | None = None

    @classmethod
    def of(cls, values: Mapping[Key[Any], Any], origin: Origin = FROM_MODEL, owner: str = "") -> "Facts":
        """Facts from one origin. A value of None is left unknown."""
        return cls({key: (value, origin) for key, value in values.items() if value is not None}, owner)

    def __getitem__(self, key: Key[T]) -> T:
        if (fact := self._known.get(key)) is None:
            raise Missing(self.need(key))
        value: T = fact[0]
        return value

    def get(self, key: Key[T]) -> T | None:
        fact = self._known.get(key)
        return fact[0] if fact else None

    def __contains__(self, key: Key[Any]) -> bool:
        return key in self._known

    def __bool__(self) -> bool:
        return bool(self._known)

    def entries(self) -> Iterator[tuple[Key[Any], Any, Origin]]:
        return ((key, value, origin) for key, (value, origin) in self._known.items())

    def origin(self, key: Key[Any]) -> Origin:
        return self._known[key][1]

    def need(self, key: Key[Any]) -> Need:
        return Need(self.owner, key.name)

    def lacking(self, *keys: Key[Any]) -> list[Need]:
        return [self.need(key) for key in keys if key not in self._known]

    def foremost(self, *keys: Key[Any]) -> Key[Any] | None:
        """Of alternative keys, the known one of highest rank; the first wins a tie."""
        foremost, highest = None, -1
        for key in keys:
            if (fact := self._known.get(key)) and fact[1].rank > highest:
                foremost, highest = key, fact[1].rank
        return foremost

    def merged(self, *others: "Facts", owner: str | None = None) -> "Facts":
        """All the facts, the higher rank winning and the later winning a tie."""
        known = dict(self._known)
        for other in others:
            for key, fact in other._known.items():
                if key not in known or fact[1].rank >= known[key][1].rank:
                    known[key] = fact
        return Facts(known, self.owner if owner is None else owner)

    def without(self, *keys: Key[Any]) -> "Facts":
        return Facts({key: fact for key, fact in self._known.items() if key not in keys}, self.owner)

    def __hash__(self) -> int:
        if self._hash is None:
            self._hash = hash((self.owner, frozenset(self._known.items())))
        return self._hash

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, Facts) and (self.owner, self._known) == (other.owner, other._known))

    def __repr__(self) -> str:
        return f"Facts({self.owner}: {', '.join(f'{key.name}={value!r}' for key, value, _ in self.entries())})"


NO_FACTS = Facts()
