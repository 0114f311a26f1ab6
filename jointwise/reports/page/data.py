"""What the page's script reads: every element with its results and place, and the sheets.

Elements and results go by column, and whole numbers as arrays, which the script reads without parsing.
"""

import math
from collections.abc import Callable
from dataclasses import astuple
from typing import Any

import numpy as np

from jointwise.model.forces import Array
from jointwise.model.units import figures
from jointwise.pipeline.numbering import Texts, written
from jointwise.pipeline.outcome import Outcome
from jointwise.reports.explanation import NO_REMEDY
from jointwise.reports.page.selection import Selection
from jointwise.reports.sheets.binder import Binder, shown_ratio
from jointwise.reports.sheets.groups import envelope_rows, group_numbers
from jointwise.reports.sheets.layout import layout
from jointwise.reports.sheets.notation import typeset
from jointwise.reports.sheets.shades import MARKS, SHADES
from jointwise.reports.wording import coordinate

_FIGURES = 4


def _coarse(values: Array, decimals: Array | int) -> Array:
    """Rounded, but for those so near a tie that printing might round them the other way."""
    scaled = values * 10.0**decimals
    rounded = np.rint(scaled)
    return np.where(np.abs(scaled - rounded) < 0.4999, rounded / 10.0**decimals, values)


def _texts(values: Array, show: Callable[[float], str]) -> Texts:
    return written(values, lambda value: "" if math.isnan(value) else show(value))


def _results(outcome: Outcome) -> dict[str, Any]:
    """The distinct results. Rounded as they are shown, few of their numbers differ, and each is written once."""
    index, system = outcome.index, outcome.basis.system
    sizes = np.concatenate(outcome.in_units)
    with np.errstate(all="ignore"):
        decimals = _FIGURES - 1 - np.floor(np.log10(np.abs(sizes)))
        sizes = _coarse(sizes, np.where(np.abs(sizes) < 1e6, np.clip(decimals, 0, 12), decimals))
        ratios = _coarse(index.utilizations, 2)
    size_of, size_texts = _texts(sizes, lambda size: typeset(figures(size, _FIGURES)))
    ratio_of, ratio_texts = _texts(np.where(ratios == 1, index.utilizations, ratios), shown_ratio)  # 1.001 is not 1.00
    return {
        "wordings": [
            (result.check, result.status, result.clause, result.direction, result.note, result.dimension.unit(system))
            for result in index.wordings
        ],
        "cases": index.cases[1],
        "sizes": size_texts,
        "ratios": ratio_texts,
        "wording_of": index.wording_of,
        "case_of": index.cases[0],
        "demand_of": size_of[: len(ratio_of)],
        "capacity_of": size_of[len(ratio_of) :],
        "ratio_of": ratio_of,
    }


def _elements(outcome: Outcome) -> dict[str, Any]:
    index = outcome.index
    coordinate_of, coordinates = _texts(outcome.positions, coordinate)
    return {
        "ids": index.ids,
        "kinds": index.kinds,
        "level_names": [identity.level for identity in index.identities],
        "statuses": index.statuses,
        "sections": [", ".join(identity.sections) for identity in index.identities],
        "sources": [
            ", ".join([f"{each.tag} {each.name}" if each.name else each.tag for each in identity.sources])
            for identity in index.identities
        ],
        "coordinates": coordinates,
        "coordinate_of": coordinate_of,
        "alike": index.alike,
        "groups": group_numbers(outcome),
        "starts": index.starts,
        "governing": index.governing - index.starts,
        "rows": np.diff(index.distinct_of, prepend=0),  # steps compress far better than the numbers
    }


def _places(outcome: Outcome) -> dict[str, Any]:
    """Lengths are millimetres."""
    elements = outcome.found
    places = layout(elements)
    return {
        "placed": np.array(places.placed),
        "prisms": np.rint(places.prisms * 1000).clip(-(2**31), 2**31 - 1).ravel(),
        "circular": [number for number, is_round in zip(places.placed, places.circular, strict=True) if is_round],
        "connections": [number for number in places.placed if elements[number].is_connection],
        "context": [(element.identity.id, element.kind, element.identity.level) for element in outcome.unchecked],
        "grid": list(map(astuple, places.grid)),
        "levels": [(level.name, level.elevation) for level in outcome.levels],
        "bearing": places.bearing,
        "up": outcome.model.up,
    }


def index_data(outcome: Outcome) -> dict[str, Any]:
    """What the page needs as it opens."""
    return {
        **_elements(outcome),
        **_results(outcome),
        **_places(outcome),
        "titles": {check: outcome.checks[check].title for check in outcome.index.checks},
        "marks": MARKS,
        "shades": [shade._asdict() for shade in SHADES],
    }


def sheet_data(outcome: Outcome) -> dict[str, Any]:
    """What it needs only when a sheet is asked for."""
    index, binder, group_of = outcome.index, Binder(outcome), group_numbers(outcome).tolist()
    chosen = Selection(outcome, binder)
    governing: list[dict[str, int]] = [{} for _ in range(max(group_of) + 1)]
    rows = envelope_rows(outcome)
    for row, number in zip(rows.tolist(), index.owner[rows].tolist(), strict=True):
        governing[group_of[number]][index.results[row].check] = number
    return {
        **binder.contents(),
        "shared": chosen.shared,
        "own": chosen.own,
        "remedies": chosen.remedies,
        "no_remedy": NO_REMEDY,
        "governing": governing,
    }
