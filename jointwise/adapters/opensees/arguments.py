"""Reads the argument lists of OpenSees commands: numbers, then flags with numbers of their own."""

from collections.abc import Sequence
from typing import Any

from jointwise.model.geometry import Vector


def leading(arguments: Sequence[Any]) -> list[float]:
    """The numbers before the first word."""
    numbers = []
    for value in arguments:
        if isinstance(value, str):
            break
        numbers.append(float(value))
    return numbers


def after(arguments: Sequence[Any], *flags: str) -> list[float]:
    """The numbers that follow one of the flags; none if it is absent."""
    for index, value in enumerate(arguments):
        if isinstance(value, str) and value in flags:
            return leading(arguments[index + 1 :])
    return []


def element_tags(arguments: Sequence[Any], range_flag: str, *, either_order: bool = False) -> list[int]:
    """Those listed after `-ele`, and those between the two that follow the other flag.

    `eleLoad` loads nothing where the two run backwards.
    """
    tags = list(map(int, after(arguments, "-ele")))
    if len(ends := after(arguments, range_flag)) == 2:
        first, last = sorted(ends) if either_order else ends
        tags += range(int(first), int(last) + 1)
    return tags


def vector(values: Sequence[float]) -> Vector:
    """Up to three values, padded with zeros."""
    padded = (*values, 0.0, 0.0, 0.0)
    return (padded[0], padded[1], padded[2])
