"""What is written into an IFC or BCF file, as plain data. Lengths are metres and Z is up."""

import uuid
from dataclasses import dataclass

from jointwise.model.bars import Bar
from jointwise.model.elements import Box
from jointwise.model.results import Status

OURS = "Jointwise"  # the object type, or the name, of all that an annotation adds
SIZE_UNKNOWN = "Size unknown"  # the description of a member that is drawn with a placeholder body

_NAMESPACE = uuid.UUID("6f1d3c0e-5b7a-4c59-9a57-0d1f6a2e8b34")
_IFC_DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"


def stable_uuid(*names: str) -> uuid.UUID:
    """The same for the same names, so that a viewer can follow an object from run to run."""
    return uuid.uuid5(_NAMESPACE, "\n".join(names))


def global_id(*names: str) -> str:
    number = stable_uuid(*names).int
    return "".join(_IFC_DIGITS[number >> shift & 63] for shift in range(126, -1, -6))


@dataclass(frozen=True)
class Annotation:
    """One element's verdict."""

    id: str
    kind: str
    level: str
    status: Status
    utilization: float | None
    details: tuple[tuple[str, str], ...]  # the governing result, as (property name, text)
    products: tuple[str, ...]  # the GlobalIds that it is made of, or that it connects
    box: Box
    marker: str | None  # the GlobalId of an object of its own, where it is not a product


@dataclass(frozen=True)
class BarRun:
    """Bars along a share of a product's length."""

    start: float
    end: float
    bars: tuple[Bar, ...]


@dataclass(frozen=True)
class Product:
    """A member of a new IFC model."""

    global_id: str
    name: str
    kind: str
    level: str
    section: str
    box: Box
    outline: tuple[tuple[float, float], ...] = ()  # where the section is not the box's own
    size_known: bool = True
    fc: float | None = None
    lightweight: bool = False
    precast: bool = False
    runs: tuple[BarRun, ...] = ()
