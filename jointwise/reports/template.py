"""The project file that `init` writes. It is valid as written: all that is not known is a comment."""

import json
import re
import textwrap
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from jointwise.model.bars import Bars, SpacedBars
from jointwise.model.facts import Facts, Need, Rank
from jointwise.model.keys import Key, Table
from jointwise.model.members import Beam, Column
from jointwise.model.project import Project
from jointwise.model.quantities import parse_quantity
from jointwise.model.structure import Section
from jointwise.model.units import LENGTH, System, figures
from jointwise.model.vocabulary import keys_of
from jointwise.model.vocabulary.detailing import SLAB_JOINTS
from jointwise.model.vocabulary.sections import DEPTH, WIDTH
from jointwise.model.vocabulary.settings import CHECKS, CODE, DEFAULTS, FORMAT, FRAME, SECTIONS, SETTINGS, TITLE
from jointwise.model.wording import counted
from jointwise.pipeline.needs import Wanted, all_needs, home_of, key_of
from jointwise.pipeline.outcome import Outcome
from jointwise.pipeline.resolver import section_table

Given = Mapping[Table, Mapping[str, object]]  # values that are written as they are
_Keys = dict[str, Wanted]

_FIRST = "joint.shear"
_COLUMNS = 118
_SHOWN = 4
_MOST_NOTICES = 15
_CONTROL = re.compile(r"[\x00-\x1f\x7f\ud800-\udfff]")
_METRIC_BARS = {"3": "d10", "4": "d12", "5": "d16", "6": "d20", "7": "d22", "8": "d25", "9": "d28", "10": "d32"}
_HOW = (
    "To fill a blank, remove the # before its key and type the value with its unit. Examples show the form only. "
    "A check that still lacks a key is reported as incomplete. [[member]] entries and schedules can give single "
    "members other values than their section's."
)


def template(outcome: Outcome, project: Project, given: Given, placements: Sequence[tuple[str, str]] = ()) -> str:
    """`placements` are the lines of `[pairing]` that the engineer must choose between."""
    system = outcome.basis.system
    by_place: dict[str, _Keys] = defaultdict(dict)
    for need, waiting in all_needs(outcome, project).items():
        by_place[need.where][need.key] = waiting
    shared = _shared(by_place)

    lines = [*_comment(_HOW), "#"]
    for notice in sorted(outcome.notices, key=lambda notice: notice.kind != "read")[:_MOST_NOTICES]:
        lines += _comment(f"{notice.kind}: {notice}", indent="  ")
    lines += ["", f"{FORMAT.name} = 1", *_values(given[SETTINGS])]
    current = {TITLE: "", CODE: outcome.basis.code, FRAME: outcome.basis.frame, CHECKS: [_FIRST]}
    for key, value in current.items():
        if given[SETTINGS].get(key.name) in (None, (), []):
            lines.append(f"# {key.name} = {_toml(value)}  # {key.meaning}")
    lines += _blanks(Project().settings.owner, by_place.pop(Project().settings.owner, {}), system)
    lines += _forces({where: by_place.pop(where) for where in list(by_place) if not home_of(where)})
    for table, values in given.items():
        if table is not SETTINGS and (written := list(_values(values))):
            lines += ["", str(table), *written, *_blanks(str(table), by_place.pop(str(table), {}), system)]
    if placements:
        lines += ["", "[pairing]", "# The analysis fits the IFC model in several ways. Choose one pair of lines."]
        lines += [f"# {line}" for pair in placements for line in (*pair, "")][:-1]
    if shared:
        lines += ["", str(DEFAULTS), "# For every section and element that has no value of its own."]
        lines += _blanks(str(DEFAULTS), shared, system)
    lines += _sections(outcome, by_place)
    for where, keys in by_place.items():
        if own := _without_shared(where, keys):
            lines += _other_table(where, own, system)
    return "\n".join(_CONTROL.sub(" ", line).rstrip() for line in lines) + "\n"


def _toml(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _values(values: Mapping[str, object]) -> Iterator[str]:
    return (f"{name} = {_toml(value)}" for name, value in values.items() if value not in (None, (), []))


def _comment(text: str, indent: str = "") -> list[str]:
    return textwrap.wrap(text, _COLUMNS, initial_indent="# ", subsequent_indent=f"# {indent}", break_on_hyphens=False)


def _some(names: Iterable[str], most: int = _SHOWN) -> str:
    names = list(names)
    return ", ".join(names[:most]) + (f" and {len(names) - most} more" if len(names) > most else "")


def _takes_default(where: str, name: str) -> bool:
    key = key_of(Need(where, name))
    return key is not None and keys_of(DEFAULTS).get(name) is key


def _without_shared(where: str, keys: _Keys) -> _Keys:
    return {name: waiting for name, waiting in keys.items() if not _takes_default(where, name)}


def _shared(by_place: dict[str, _Keys]) -> _Keys:
    """The keys that one value in `[defaults]` would give to all who need them."""
    shared = by_place.pop(str(DEFAULTS), {})
    for where, keys in by_place.items():
        for name, waiting in keys.items():
            if _takes_default(where, name):
                total = shared.setdefault(name, Wanted(later=True))
                total.later &= waiting.later
                total.checks |= waiting.checks
    return shared


def _example(key: Key[Any], system: System) -> str:
    """In the project's unit system, to two figures where it is converted."""

    def converted(match: re.Match[str]) -> str:
        dimension = key.reader.dimension if key.reader.dimension.si else LENGTH
        if bool(re.search(r"\b(in|ft|[kp]s[if]|kip|lb|p[cl]f)", match[2])) == (system == "us"):
            return match[0]
        try:
            value = parse_quantity(match[0], dimension) / dimension.size(system)
        except ValueError:
            return match[0]
        return f"{figures(float(f'{value:.2g}'))} {dimension.unit(system)}"

    example = re.sub(r'(?<=[" ])(-?\d[\d.]*) ([A-Za-z][^" ]*)(?=")', converted, key.example)
    if system == "si":
        return re.sub(r"#(\d+)", lambda match: _METRIC_BARS.get(match[1], "d32"), example)
    numbers = {size: f"#{number}" for number, size in _METRIC_BARS.items()}
    return re.sub(r"\bd\d+\b", lambda match: numbers.get(match[0], "#8"), example)


def _checks(checks: Iterable[str]) -> str:
    """Whole families where there are many."""
    names = sorted(checks, key=lambda name: (name != _FIRST, name))
    families = [name.split(".")[0] for name in names]
    brief = (
        name if name == _FIRST or families.count(family) <= 2 else f"{family}.*"
        for name, family in zip(names, families, strict=True)
    )
    return ", ".join(dict.fromkeys(brief if len(names) > 6 else names))


def _blanks(where: str, keys: _Keys, system: System, guess: tuple[float, float] | None = None) -> Iterator[str]:
    """Grouped by what they unlock, joint shear's first."""
    groups: dict[str, list[str]] = defaultdict(list)
    for name, waiting in sorted(keys.items(), key=lambda pair: (_FIRST not in pair[1].checks, pair[1].later)):
        key = key_of(Need(where, name))
        if key is None:
            line = f"#   {name}"
        elif guess and key in (WIDTH, DEPTH):
            line = f'# {name} = "{LENGTH.show(guess[key is DEPTH], system)}"  # a guess from its stiffness; confirm it'
        else:
            line = f'# {name} = ""  # {key.meaning}' + (f"; as {_example(key, system)}" if key.example else "")
        groups[f"{'Then probably needed' if waiting.later else 'Needed'} for {_checks(waiting.checks)}:"].append(line)
    for heading, lines in groups.items():
        yield from (*_comment(heading, indent="  "), *lines)


def _forces(elsewhere: Mapping[str, _Keys]) -> Iterator[str]:
    for where, keys in elsewhere.items():
        for name, waiting in keys.items():
            yield from ("", *_comment(f"Needed for {_checks(waiting.checks)}: {name}, from {where}.", indent="  "))
            if name in keys_of(SETTINGS):
                key = keys_of(SETTINGS)[name]
                yield f'# {name} = ""  # {key.meaning}; as {key.example}'
                yield "# Or add an analysis script to `model`. Tag unfactored cases in [loads] to have them combined."


def _found(facts: Facts, system: System) -> str:
    def shown(key: Key[Any], value: object) -> str:
        if isinstance(value, Bars):
            return value.text or (counted(value.count, "bar") if value.counted else "an area of steel")
        if isinstance(value, SpacedBars):
            return value.text or f"at {LENGTH.show(value.spacing, system)}"
        if isinstance(value, float):
            return key.reader.dimension.show(value, system)
        return str(value).lower() if isinstance(value, bool) else value if isinstance(value, str) else "given"

    return ", ".join(
        f"{key.name} {shown(key, value)}" + (" (assumed)" * (origin.rank == Rank.GUESS or "assumed" in origin.text))
        for key, value, origin in facts.entries()
    )


def _sections(outcome: Outcome, by_place: dict[str, _Keys]) -> Iterator[str]:
    system = outcome.basis.system
    modelled: dict[str, dict[Section, None]] = defaultdict(dict)
    for segment in outcome.model.segments:
        for section in segment.sections:
            modelled[section.name][section] = None
    users: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for element in outcome.found:
        for name in () if element.is_connection else element.identity.sections:
            users[name][element.kind].append(element.identity.id)
    needing = [home[1] for where in by_place if (home := home_of(where)) and home[0] is SECTIONS]

    def order(name: str) -> tuple[bool, bool, str]:
        keys = by_place.get(section_table(name), {})
        return not any(_FIRST in waiting.checks for waiting in keys.values()), not keys, name

    for name in sorted({*modelled, *needing}, key=order):
        header = section_table(name)
        keys = by_place.pop(header, {})
        yield from ("", header)
        members = {kind: ids for kind, ids in users[name].items() if kind in (Beam.kind, Column.kind)}
        for kind, ids in (members or users[name]).items():
            yield from _comment(f"{counted(len(ids), kind)}: {_some(ids)}", indent="  ")
        found = [text for text in dict.fromkeys(_found(each.facts, system) for each in modelled[name]) if text]
        for text in found[:1]:
            others = f" (and {len(found) - 1} more variants)" if found[1:] else ""
            yield from _comment(f"Found: {text}{others}", indent="  ")
        if common := [key for key in keys if _takes_default(header, key)]:
            yield from _comment(f"Needs {', '.join(common)}, from [defaults] or here.", indent="  ")
        guess = next((section.guess for section in modelled[name] if section.guess), None)
        yield from _blanks(header, _without_shared(header, keys), system, guess)


def _other_table(where: str, keys: _Keys, system: System) -> Iterator[str]:
    home = home_of(where)
    if not home or home[0].shape != "list":
        yield from ("", where, *_blanks(where, keys, system))
        return
    kinds = {name: kind for waiting in keys.values() for name, kind in waiting.elements.items()}
    ids = [name for name, kind in kinds.items() if kind.replace("-", "_") == home[0].name] or list(kinds)
    yield from ("", *_comment(f"Wanted by {_some(ids)}. Repeat the entry for those that differ.", indent="  "))
    # The header is in force, or a blank that is filled in would fall into the table above. An entry is enough to
    # make a slab joint of any column's head, so those are named one by one.
    chosen = _toml(ids if home[0] is SLAB_JOINTS else "*")
    yield from (where, f"select = {{ id = {chosen} }}", *_blanks(where, keys, system))
