"""Finds the members that the rows of force tables name: by our own selectors, or through `[[force_map]]`."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from jointwise.adapters.tables.csi_geometry import local_axis_2
from jointwise.adapters.tables.forces import NOT_FOR_WALLS
from jointwise.adapters.tables.results import Label, Station
from jointwise.model.errors import InputError, suggestion
from jointwise.model.facts import NO_FACTS
from jointwise.model.forces import Forces
from jointwise.model.geometry import Vector, cross, dot, moved
from jointwise.model.notices import Notice, listed
from jointwise.model.project import Entry
from jointwise.model.solids import Solid
from jointwise.model.structure import Model, Segment
from jointwise.model.vocabulary import tables as keys
from jointwise.model.vocabulary.pairing import PAIRING, ROTATION
from jointwise.model.vocabulary.sections import DIAMETER
from jointwise.model.walls import ModelledWall
from jointwise.pipeline.alignment import Placement
from jointwise.pipeline.building import Building, Span
from jointwise.pipeline.force_transfer import STUB, X_AXIS, Axes, Chord, Placed, expressed, laid_on, named_spans
from jointwise.pipeline.resolver import EntryIndex

Stations = list[tuple[Station, Forces]]

_LONGEST_OFFSET = 1.5  # from a member's end node to its first station
_LONGEST_OVERRUN = 0.6
_SQUARE = math.cos(math.radians(5))
_ORIGIN: Vector = (0.0, 0.0, 0.0)
_ACROSS = np.array([1.0, 1.0, -1.0, 1.0, 1.0, -1.0])


def _opposite(direction: Vector) -> Vector:
    return moved(_ORIGIN, direction, -1.0)


def _has_walls(model: Model) -> bool:
    return bool(model.parts_of(ModelledWall)) or any(solid.role == "wall" for solid in model.parts_of(Solid))


class Labelled:
    """Gathers forces for a building's members and supports; `model` raises all that was wrong."""

    def __init__(self, building: Building) -> None:
        self._building, self._spans = building, named_spans(building)
        self._heads = {span.chain.tips[1].node for span in self._spans if span.chain.role == "column"}
        self._x_axis = Placement(building.project.single(PAIRING).get(ROTATION) or 0.0).direction(X_AXIS)
        self._forces: dict[Segment, tuple[tuple[float, Forces], ...]] = {}
        self._reactions: dict[int, Forces] = {}
        self._claims: dict[object, str] = {}
        self._problems: list[str] = []
        self.notices: list[Notice] = []

    def model(self) -> Model:
        if self._problems:
            raise InputError(*dict.fromkeys(self._problems))
        model = self._building.model
        nodes = {tag: replace(model.nodes[tag], reactions=forces) for tag, forces in self._reactions.items()}
        segments = (
            replace(each, forces=self._forces[each]) if each in self._forces else each for each in model.segments
        )
        return replace(model, nodes={**model.nodes, **nodes}, segments=tuple(segments))

    def take_ours(self, stations: Mapping[Label, Stations]) -> None:
        by_tag = {tag: number for number, node in self._building.model.nodes.items() for tag in node.tags}
        entries: dict[Entry, Label] = {}
        for label, found in stations.items():
            if not label["node"]:
                select = tuple((name, (value,)) for name, value in label.parts if name != "from")
                entries[Entry(keys.FORCE_MAP, "", NO_FACTS, label.place, select)] = label
            elif label.is_support and label["node"] in by_tag:
                self._support(by_tag[label["node"]], found, STUB, label.place)
            else:
                self._problems.append(f"{label.place}: the model has no support at node '{label['node']}'")
        for is_support in (False, True):
            spans = [span for span in self._spans if not is_support or self._stands(span)]
            chosen = [entry for entry, label in entries.items() if label.is_support == is_support]
            for entry, (span, *others) in self._selected(chosen, spans).items():
                label = entries[entry]
                if others:
                    self._problems.append(
                        f"{label.place}: '{label}' is {span.identity.id} and {len(others)} more; name one, by its id"
                    )
                elif is_support:
                    self._support(span.chain.tips[0].node, stations[label], STUB, label.place)
                else:
                    self._our_member(span, label, stations[label])

    def take_mapped(self, stations: Mapping[Label, Stations]) -> None:
        entries = self._building.project.of(keys.FORCE_MAP)
        if stations and not entries:
            raise InputError(
                f"{next(iter(stations)).place}: nothing says which members these labels are. Export the point and "
                "frame connectivity tables with the forces, or map the labels in [[force_map]]"
            )
        known: dict[tuple[bool, str], list[Label]] = defaultdict(list)
        for label in stations:
            for name in {label["label"], label["unique"]} - {""}:
                known[label.is_support, name.casefold()].append(label)
        levels: dict[str, set[str]] = defaultdict(set)
        for entry, spans in self._selected(entries, self._spans).items():
            if not (entry.facts.get(keys.MAPPED_FRAMES) or keys.MAPPED_SUPPORT in entry.facts):
                self._problems.append(f"{entry.place}: needs a label or a support")
            for span in spans:
                names = entry.facts.get(keys.MAPPED_FRAMES) or ()
                labels = [self._label(known, False, name, entry, span) for name in names]
                if labels and all(labels):
                    self._mapped_member(span, entry, [(label, stations[label]) for label in labels if label])
                    levels[labels[0]["story"] if labels[0] else ""].add(span.identity.level)
            if support := entry.facts.get(keys.MAPPED_SUPPORT):
                standing = [span for span in spans if self._stands(span)]
                if len(standing) != 1:
                    self._problems.append(f"{entry.place}: support is for one column that has no other under it")
                elif joint := self._label(known, True, support, entry, standing[0]):
                    axes = Axes(STUB.along, self._x_axis)
                    self._support(standing[0].chain.tips[0].node, stations[joint], axes, entry.place)
        lists = {
            "Rows of the force tables that [[force_map]] gives to no member": [
                str(label) for label in stations if label not in self._claims
            ],
            "Stories that [[force_map]] spreads over several levels": [
                story for story, found in levels.items() if story and len(found) > 1
            ],
        }
        self.notices += listed("warning", lists)

    def _stands(self, span: Span) -> bool:
        return span.chain.role == "column" and span.chain.tips[0].node not in self._heads

    def _selected(self, entries: list[Entry], spans: Sequence[Span]) -> dict[Entry, list[Span]]:
        index, found = EntryIndex(entries), defaultdict(list)
        for span in spans:
            for entry in index.matching(span.identity, span.chain.role):
                found[entry].append(span)
        for entry in entries:
            # Each suggestion searches all the ids, and a table for another model would need thousands.
            if len(self._problems) < 50 and (problem := index.problem(entry)):
                self._problems += [problem, *[NOT_FOR_WALLS] * self._may_mean_a_wall(entry)]
        return found

    def _may_mean_a_wall(self, entry: Entry) -> bool:
        """By its id or its kind, or by a tag or a name in a model that has walls."""
        selector = dict(EntryIndex.selector(entry))
        named = any(text.casefold().startswith(("w-", "wall")) for texts in selector.values() for text in texts)
        return named or ("id" not in selector and _has_walls(self._building.model))

    def _claim(self, thing: object, name: str, place: str) -> bool:
        if thing in self._claims:
            self._problems.append(f"{place}: {name} is also in {self._claims[thing]}; keep one")
            return False
        self._claims[thing] = place
        return True

    def _label(
        self, known: Mapping[tuple[bool, str], list[Label]], is_support: bool, name: str, entry: Entry, span: Span
    ) -> Label | None:
        """Without a story, a label that is on several is taken on the one named like the member's level."""
        labels = known.get((is_support, name.casefold()), [])
        if not labels:
            names = (each[0]["label"] or each[0]["unique"] for key, each in known.items() if key[0] == is_support)
            self._problems.append(f"{entry.place}: the force tables have no '{name}'.{suggestion(name, names)}")
            return None
        story = None if is_support else entry.facts.get(keys.MAPPED_STORY)
        if is_support and labels[1:]:
            labels = [label for label in labels if label["label"].casefold() == name.casefold()]
        stories = ", ".join(label["story"] for label in labels)
        if story or labels[1:]:
            story = story or span.identity.level
            labels = [label for label in labels if label["story"].casefold() == story.casefold()]
        if len(labels) != 1:
            self._problems.append(f"{entry.place}: '{name}' is not on story '{story}'; give one of: {stories}")
            return None
        return labels[0] if self._claim(labels[0], f"'{labels[0]}'", entry.place) else None

    def _support(self, node: int, stations: Stations, axes: Axes, place: str) -> None:
        if self._claim(("support", node), "this support", place) and stations:
            self._reactions[node] = expressed(stations[0][1], axes, STUB)

    def _runs_backwards(self, span: Span, start: str, place: str) -> bool:
        grids = span.identity.grids if span.chain.role == "beam" else ("bottom", "top")
        ends = {"start": False, "end": True, "": False}
        ends |= {grid.casefold(): bool(side) for side, grid in enumerate(grids) if len(set(grids)) == 2}
        if start.casefold() not in ends:
            self._problems.append(f"{place}: from must be {' or '.join(grids)} for {span.identity.id}, not '{start}'")
        return ends.get(start.casefold(), False)

    def _our_member(self, span: Span, label: Label, stations: Stations) -> None:
        if (chord := Chord.of(span.chain, self._building.model)).length == 0:
            self._problems.append(f"{label.place}: {span.identity.id} is a closed ring, which has no start")
            return
        backwards = self._runs_backwards(span, label["from"], label.place)
        along = _opposite(chord.along) if backwards else chord.along
        width, depth = span.chain.tips[0].segment.axes
        if span.chain.role == "column":
            sides = (depth, _opposite(depth), width, _opposite(width))
            depth = max(sides, key=lambda side: (round(side[0], 3), side[1]))
            # M_across presses the side that the model's second plan axis points to; `Forces` may mean the other.
            if dot(cross(depth, along), (0.0, 1.0 if self._building.model.up == "z" else -1.0, 0.0)) < 0:
                stations = [(station, forces.scaled(_ACROSS)) for station, forces in stations]
        distances = [(share * chord.length + distance, forces) for (share, distance), forces in stations]
        self._member(span, sorted(distances, key=lambda pair: pair[0]), Axes(along, depth), label.place)

    def _mapped_member(self, span: Span, entry: Entry, frames: list[tuple[Label, Stations]]) -> None:
        facts, name, role = entry.facts, span.identity.id, span.chain.role
        if (chord := Chord.of(span.chain, self._building.model)).length == 0 or not all(each for _, each in frames):
            return
        if wrong := [label for label, _ in frames if label.role not in ("", role)]:
            self._problems.append(f"{entry.place}: '{wrong[0]}' is a {wrong[0].role}, and {name} a {role}")
            return
        if role == "beam" and keys.MAPPED_START not in facts:
            ends = " or ".join(f'"{grid}"' for grid in span.identity.grids)
            self._problems.append(f"{entry.place}: say where the I end of {name} is, with from = {ends}")
        backwards = self._runs_backwards(span, facts.get(keys.MAPPED_START) or "", entry.place)
        along = _opposite(chord.along) if backwards else chord.along
        # A column that is plumb in the analysis may lean a little between the nodes of a drawn model.
        plumb = (0.0, 0.0, math.copysign(1, along[2])) if abs(along[2]) > _SQUARE else along
        axes = Axes(along, local_axis_2(plumb, facts.get(keys.MAPPED_ANGLE) or 0.0, self._x_axis))
        if role == "column" and keys.MAPPED_ANGLE not in facts and DIAMETER not in span.sections[0]:
            if max(map(abs, axes.turn_to(Axes.of(span.chain.tips[0].segment))[:2])) < _SQUARE:
                self._problems.append(
                    f"{entry.place}: {name} is askew to the analysis's X; give its angle, or rotation in [pairing]"
                )
            self.notices.append(Notice("assumed", "Mapped columns with no angle have local axis 2 along X", (name,)))
        distances: list[tuple[float, Forces]] = []
        for _, stations in frames:
            reached = distances[-1][0] if distances else 0.0
            distances += [(reached + distance, forces) for (_, distance), forces in stations]
        self._member(span, distances, axes, entry.place)

    def _member(self, span: Span, distances: Sequence[tuple[float, Forces]], axes: Axes, place: str) -> None:
        """`distances` run the way of `axes`."""
        if not self._claim(span, span.identity.id, place) or not distances:
            return
        chord = Chord.of(span.chain, self._building.model)
        first, last, offset = distances[0][0], distances[-1][0], min(_LONGEST_OFFSET, 0.4 * chord.length)
        if not (0 <= first <= offset and -offset <= last - chord.length <= _LONGEST_OVERRUN):
            self._problems.append(
                f"{place}: the stations run from {first:.3g} to {last:.3g} m, but {span.identity.id} is "
                f"{chord.length:.3g} m long; give both its ends, and check the member and the unit"
            )
            return
        placed = [Placed(at * min(chord.length / last, 1.0), forces, axes) for at, forces in distances]
        if dot(axes.along, chord.along) < 0:
            placed = [replace(each, at=chord.length - each.at) for each in reversed(placed)]
        self._forces.update(laid_on(chord, placed))
