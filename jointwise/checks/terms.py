"""Numbers that remember how they were worked out, so that a formula is written once for verdict and sheet.

A value is a float, or an array with an entry for each load case, for each element of a group, or for both.
"""

import math
from functools import reduce
from typing import Any, Literal, TypeAlias

import numpy as np

from jointwise.model.units import NUMBER, Dimension

# A leaf is a `constant` or a `name`. `root` is the codes' √f'c: the root of the number of psi or MPa, in that unit.
Op = Literal["constant", "name", "+", "-", "*", "/", "**", "negative", "min", "max", "abs", "sqrt", "root", "where"]
Operand: TypeAlias = "Term | float"


class Term:
    __slots__ = ("args", "dimension", "op", "symbol", "value")
    __array_ufunc__ = None  # numpy scalars defer to our operators

    def __init__(
        self, value: Any, op: Op, args: tuple["Term", ...] = (), symbol: str = "", dimension: Dimension = NUMBER
    ) -> None:
        self.value = value
        self.op = op
        self.args = args
        self.symbol = symbol
        self.dimension = dimension

    def at(self, row: int) -> float:
        """One element's value in a load case."""
        value = self.value
        return float(value.item(row if value.size > 1 else 0) if isinstance(value, np.ndarray) else value)

    def __add__(self, other: Operand) -> "Term":
        other = term(other)
        return Term(self.value + other.value, "+", (self, other))

    def __sub__(self, other: Operand) -> "Term":
        other = term(other)
        return Term(self.value - other.value, "-", (self, other))

    def __mul__(self, other: Operand) -> "Term":
        other = term(other)
        return Term(self.value * other.value, "*", (self, other))

    def __truediv__(self, other: Operand) -> "Term":
        other = term(other)
        try:
            value = self.value / other.value
        except ZeroDivisionError:
            value = math.copysign(math.inf, self.value) if self.value else math.nan
        return Term(value, "/", (self, other))

    def __pow__(self, other: Operand) -> "Term":
        other = term(other)
        return Term(np.power(self.value, other.value), "**", (self, other))

    def __radd__(self, other: float) -> "Term":
        return term(other) + self

    def __rsub__(self, other: float) -> "Term":
        return term(other) - self

    def __rmul__(self, other: float) -> "Term":
        return term(other) * self

    def __rtruediv__(self, other: float) -> "Term":
        return term(other) / self

    def __neg__(self) -> "Term":
        return Term(-self.value, "negative", (self,))

    def __abs__(self) -> "Term":
        return Term(abs(self.value), "abs", (self,))

    def __bool__(self) -> bool:
        raise TypeError("compare a term's .value, or test it with `is None`")


def term(value: Operand, dimension: Dimension = NUMBER) -> Term:
    """A constant; one with a dimension is in newtons and metres."""
    return value if isinstance(value, Term) else Term(float(value), "constant", (), "", dimension)


PI = Term(math.pi, "constant", symbol="π")


def _extreme(op: Literal["min", "max"], operands: tuple[Operand, ...]) -> Term:
    terms = tuple(map(term, operands))
    if len(terms) == 1:
        return terms[0]
    # Unlike the built-in min and max, this never loses a NaN. Numbers skip numpy, which is slow for them.
    value = terms[0].value
    for each in terms[1:]:
        other = each.value
        if not (isinstance(value, float) and isinstance(other, float)):
            value = np.minimum(value, other) if op == "min" else np.maximum(value, other)
        elif math.isnan(other) or (other < value if op == "min" else other > value):
            value = other
    return Term(np.float64(value) if isinstance(value, float) else value, op, terms)


def least(*operands: Operand) -> Term:
    return _extreme("min", operands)


def greatest(*operands: Operand) -> Term:
    return _extreme("max", operands)


def total(*operands: Term) -> Term:
    return reduce(Term.__add__, operands)


def sqrt(operand: Term) -> Term:
    return Term(np.sqrt(operand.value), "sqrt", (operand,))


def where(condition: Any, then: Operand, otherwise: Operand) -> Term:
    """A choice for each load case. The sheet shows the branch that the governing case took."""
    then, otherwise = term(then), term(otherwise)
    value = np.where(condition, then.value, otherwise.value)[()]
    return Term(value, "where", (Term(condition, "constant"), then, otherwise))
