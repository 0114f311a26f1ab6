"""Steps that many elements share, worked once even in a check that reads forces.

The functions decorated here take hashable arguments and give no verdict. Only those `per_group` read forces.
"""

from collections.abc import Callable
from functools import lru_cache, wraps
from typing import Any, Concatenate, ParamSpec, TypeVar

from jointwise.checks.calc import Basis, Calc, Line
from jointwise.model.elements import Element
from jointwise.model.facts import Missing

P = ParamSpec("P")
T = TypeVar("T")
E = TypeVar("E", bound=Element)

_Worked = tuple[Any, list[Line], Missing | None]


def _work(work: Callable[..., Any], basis: Basis, code: str, /, *args: Any, **named: Any) -> _Worked:
    calc = Calc(basis, code=code)
    try:
        return work(calc, *args, **named), calc.lines, None
    except Missing as missing:
        return None, [], missing.with_traceback(None)


def _replay(calc: Calc, worked: _Worked) -> Any:
    if worked[2]:
        raise Missing(*worked[2].needs)
    calc.lines += worked[1]
    return worked[0]


def reused(work: Callable[Concatenate[Calc, P], T]) -> Callable[Concatenate[Calc, P], T]:
    cached = lru_cache(maxsize=4096)(_work)

    @wraps(work)
    def replayed(calc: Calc, /, *args: Any, **named: Any) -> Any:
        return _replay(calc, cached(work, calc.basis, calc.code, *args, **named))

    return replayed


@lru_cache(maxsize=2048)
def _store(element: Element, basis: Basis) -> dict[object, Any]:
    return {}


_latest: list[tuple[object, object, dict[object, Any]]] = [(None, None, {})]


def _shared_by(element: Element, basis: Basis) -> dict[object, Any]:
    """One store for all equal elements. Comparing them is slow, and an element's checks run one after another."""
    latest = _latest[0]
    if latest[0] is not element or latest[1] is not basis:
        latest = _latest[0] = element, basis, _store(element, basis)
    return latest[2]


def per_element(work: Callable[Concatenate[Calc, E, P], T]) -> Callable[Concatenate[Calc, E, P], T]:
    """As `reused`, for a function of a whole element."""

    @wraps(work)
    def replayed(calc: Calc, element: E, /, *args: Any) -> Any:
        store = _shared_by(element, calc.basis)
        if (worked := store.get(key := (work, calc.code, args))) is None:
            worked = store[key] = _work(work, calc.basis, calc.code, element, *args)
        return _replay(calc, worked)

    return replayed  # type: ignore[return-value]


def per_group(work: Callable[Concatenate[Calc, E, P], T]) -> Callable[Concatenate[Calc, E, P], T]:
    """For a function of the group's forces that writes no steps. Later checks, and parts of the group, find it done.

    Every array that it returns, alone or in tuples and lists, has the elements as its last axis.
    """

    @wraps(work)
    def remembered(calc: Calc, element: E, /, *args: Any) -> Any:
        if not calc.group.elements:
            return work(calc, element, *args)  # type: ignore[call-arg]
        if len(calc.group.elements) == 1:
            calc.reads_forces = True
        return calc.group.remember((work, calc.code, args), lambda: work(calc, element, *args))  # type: ignore[call-arg]

    return remembered  # type: ignore[return-value]
