"""What `setParameter` and `updateParameter` leave unknown.

The new value is not read: it may reach only some fibres or steps, and many materials ignore it without a word.
"""

from collections.abc import Collection, Iterator

from jointwise.adapters.opensees.recording import Build
from jointwise.model.notices import Notice

_STRENGTHS = dict.fromkeys(("fc", "fpc", "fc0", "fpcc", "fcc"), "concrete") | dict.fromkeys(
    ("fy", "fyp", "fyn", "sigmay", "sigy", "mom1p", "mom1n", "mom2p", "mom2n"), "steel"
)
_KEYS = {"concrete": "fc", "steel": "fy"}


def altered_elements(build: Build, kind: str) -> set[int]:
    """Those in which the strength of this kind of material was changed."""
    return {tag for name, tags in build.altered.items() if _STRENGTHS.get(name.casefold()) == kind for tag in tags}


def alteration_notices(build: Build, of_concrete: Collection[int]) -> Iterator[Notice]:
    """`of_concrete` are the elements whose sizes and strengths are read from the model."""
    for name, tags in build.altered.items():
        if items := tuple(f"element {tag}" for tag in sorted(tags) if tag in of_concrete):
            kind = _STRENGTHS.get(name.casefold())
            outcome = (
                f"so the strength of their sections' {kind} is not read; give {_KEYS[kind]} in the project file"
                if kind
                else "which is not read; they are checked as first defined"
            )
            yield Notice("warning", f"The script changes the parameter '{name}' of these, {outcome}", items)
