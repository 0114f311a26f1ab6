"""What the engineer must know about how the model was read."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Literal

# read: what was found. assumed: taken without proof. warning: looks wrong. left-out: not concrete, or not ours
# to check. unread: should have been checked and could not be, so the whole verdict is at best incomplete.
NoticeKind = Literal["read", "assumed", "warning", "left-out", "unread"]


@dataclass(frozen=True)
class Notice:
    """One line of a report. The text names the kind of thing; `items` name the instances."""

    kind: NoticeKind
    text: str
    items: tuple[str, ...] = ()

    def __str__(self) -> str:
        if not self.items:
            return self.text
        more = f" and {len(self.items) - 3} more" if len(self.items) > 3 else ""
        return f"{self.text}: {', '.join(self.items[:3])}{more}"


def listed(kind: NoticeKind, lists: Mapping[str, Iterable[str]]) -> list[Notice]:
    """A notice for each text that has any items."""
    return [Notice(kind, text, names) for text, items in lists.items() if (names := tuple(items))]


def grouped(notices: Iterable[Notice]) -> tuple[Notice, ...]:
    """One notice for each kind and text, with all the items."""
    items: dict[tuple[NoticeKind, str], dict[str, None]] = {}
    for notice in notices:
        items.setdefault((notice.kind, notice.text), {}).update(dict.fromkeys(notice.items))
    return tuple(Notice(kind, text, tuple(names)) for (kind, text), names in items.items())
