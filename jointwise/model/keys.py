"""What a key of the project file is, and the readers of its values.

A key is declared once, in `vocabulary`. The project file, schedules, model readers, checks and sheets all share it.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, Literal, TypeVar

from jointwise.model.bars import Bars, SpacedBars, parse_bars, parse_spaced_bars
from jointwise.model.errors import suggestion
from jointwise.model.quantities import parse_number, parse_quantity, plain
from jointwise.model.units import NUMBER, Dimension, at_least

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)
Word = TypeVar("Word", bound=str)


@dataclass(frozen=True, eq=False)
class Table:
    """A table of the project file: `[name]`, `[name.anything]` or `[[name]]`."""

    name: str
    shape: Literal["single", "named", "list"]
    meaning: str
    also: tuple["Key[Any]", ...] = ()  # keys declared for other tables that this one takes too

    def __str__(self) -> str:
        return {"single": f"[{self.name}]", "named": f"[{self.name}.NAME]", "list": f"[[{self.name}]]"}[self.shape]


@dataclass(frozen=True)
class Reader(Generic[T_co]):
    """Turns what a user typed into a value, or raises ValueError with the cure."""

    read: Callable[[object], T_co]
    dimension: Dimension = NUMBER


@dataclass(frozen=True, eq=False)
class Key(Generic[T_co]):
    """Keys are compared by identity: two tables may each have a `bars` of their own."""

    name: str
    reader: Reader[T_co]
    tables: tuple[Table, ...]  # none for what only a model can give
    meaning: str
    example: str = ""  # a TOML value

    def __repr__(self) -> str:
        return f"Key({self.name})"


def _text(raw: object) -> str:
    if isinstance(raw, bool) or not isinstance(raw, str | int | float):
        raise ValueError("expected text in quotes")
    if not str(raw).strip():
        raise ValueError("the value is empty; fill it in or remove the key")
    return str(raw).strip()


def _flag(raw: object) -> bool:
    words = {"true": True, "yes": True, "false": False, "no": False}
    if (word := plain(str(raw)).strip().casefold()) not in words:
        raise ValueError("expected true or false")
    return words[word]


TEXT: Reader[str] = Reader(_text)
FLAG: Reader[bool] = Reader(_flag)
BARS: Reader[Bars] = Reader(lambda raw: parse_bars(_text(raw)))
SPACED_BARS: Reader[SpacedBars] = Reader(lambda raw: parse_spaced_bars(_text(raw)))


def quantity(dimension: Dimension, least: str, most: str) -> Reader[float]:
    """A value with its unit, plausible from `least` to `most`."""
    low, high = parse_quantity(least, dimension), parse_quantity(most, dimension)

    def read(raw: object) -> float:
        value = parse_quantity(_text(raw), dimension)
        if not (at_least(value, low) and at_least(high, value)):
            raise ValueError(f"'{raw}' is not plausible (expected {least} to {most}); check the number and its unit")
        return value

    return Reader(read, dimension)


def number(least: float, most: float) -> Reader[float]:
    def read(raw: object) -> float:
        value = parse_number(_text(raw))
        if not least <= value <= most:
            raise ValueError(f"expected a number from {least:g} to {most:g}, not {raw}")
        return value

    return Reader(read)


def whole(least: int, most: int) -> Reader[int]:
    def read(raw: object) -> int:
        value = number(least, most).read(raw)
        if value != int(value):
            raise ValueError(f"expected a whole number, not {raw}")
        return int(value)

    return Reader(read)


def choice(*options: str) -> Reader[str]:
    def read(raw: object) -> str:
        for option in options:
            if option.casefold() == plain(_text(raw)).casefold():
                return option
        raise ValueError(f"'{raw}' is not one of {', '.join(options)}")

    return Reader(read)


def or_word(reader: Reader[T], word: Word) -> Reader[T | Word]:
    def read(raw: object) -> T | Word:
        if plain(_text(raw)).casefold() == word:
            return word
        try:
            return reader.read(raw)
        except ValueError as error:
            raise ValueError(f'{error}; or write "{word}"') from None

    return Reader(read, reader.dimension)


def several(item: Reader[T], count: int | None = None) -> Reader[tuple[T, ...]]:
    """A list; a single value stands for a list of one."""

    def read(raw: object) -> tuple[T, ...]:
        values = raw if isinstance(raw, list | tuple) else [raw]
        if count is not None and len(values) != count:
            raise ValueError(f"expected a list of {count} values in [ ], not {len(values)}")
        return tuple(item.read(value) for value in values)

    return Reader(read, item.dimension)


def named(item: Reader[T], *names: str) -> Reader[tuple[tuple[str, T], ...]]:
    """An inline table as (name, value) pairs. Any name is allowed where none is listed."""

    def read(raw: object) -> tuple[tuple[str, T], ...]:
        if not isinstance(raw, dict):
            raise ValueError(f"expected a table, as {{ {names[0] if names else 'name'} = ... }}")
        for name in raw:
            if names and name.casefold() not in names:
                raise ValueError(f"unknown key '{name}'.{suggestion(name, names)}")
        pairs = tuple((name.casefold() if names else name, item.read(value)) for name, value in raw.items())
        if len(dict(pairs)) < len(pairs):
            raise ValueError("a name is given twice")
        return pairs

    return Reader(read, item.dimension)
