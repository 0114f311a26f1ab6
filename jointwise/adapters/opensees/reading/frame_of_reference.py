"""Which way is up, and which units a model is in."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice, pairwise, product
from typing import Literal

from jointwise.adapters.opensees.reading.definitions import Definitions, Piece
from jointwise.adapters.opensees.reading.profiles import Profile
from jointwise.adapters.opensees.reading.wall_fibres import unit_evidence
from jointwise.adapters.opensees.wall_bands import vertical_axis
from jointwise.model.errors import InputError
from jointwise.model.geometry import Vector, cross
from jointwise.model.notices import Notice
from jointwise.model.structure import z_up
from jointwise.model.units import MPA, ModelUnits

Up = Literal["y", "z"]
AXIS_OF: dict[Up, int] = {"y": 1, "z": 2}

# daN is within 2 % of kgf, and nothing in a model tells the two apart.
_SYSTEMS = [
    ModelUnits(force, length)
    for forces, lengths in [(("N", "kN", "MN", "kgf", "tf"), ("mm", "cm", "m")), (("lb", "kip"), ("in", "ft"))]
    for force, length in product(forces, lengths)
]
# What is plausible, in pascals and metres. The ranges are wide, so that an odd model is asked about, not misread.
_STRESSES = {
    "steel modulus": (165e9, 235e9),
    "fy": (200 * MPA, 830 * MPA),
    "f'c": (8 * MPA, 150 * MPA),
    "E of solid members": (6e9, 55e9),
    "E of thin-walled members": (190e9, 215e9),
}
_LENGTHS = {
    "wall thickness": (0.08, 1.6),
    "section size": (0.1, 3.0),
    "storey height": (1.2, 25.0),
    "storey height of elastic members": (2.0, 15.0),
}
_SOLID = 0.45  # I / A²: a rectangle five times as deep as wide has 0.42, a rolled shape mostly more


@dataclass(frozen=True)
class Reference:
    """Takes the model's points and directions to metres with Z up."""

    units: ModelUnits
    up: Up

    @property
    def vertical_dof(self) -> int:
        return AXIS_OF[self.up] + 1

    def point(self, point: Vector) -> Vector:
        scale = self.units.length
        return z_up((point[0] * scale, point[1] * scale, point[2] * scale), self.up)

    def piece(self, piece: Piece) -> Piece:
        start, end, y_axis = self.point(piece.start), self.point(piece.end), z_up(piece.y_axis, self.up)
        return Piece.of(piece.tag, piece.nodes, start, end, y_axis, piece.profiles, piece.released)


def _leader(scores: Sequence[float]) -> list[int]:
    best = max(scores)
    leaders = [axis for axis, score in enumerate(scores) if score > 0.99 * best]
    return leaders if best > 0 and len(leaders) == 1 else []


def find_up(model: Definitions) -> tuple[Up, list[Notice]]:
    """By the vote of the supports, the diaphragms and the first loads."""
    build = model.build
    if build.ndm == 2:
        return "y", []
    ground = {build.nodes[tag] for tag, dofs in build.fixed.items() if {1, 2, 3} <= set(dofs)}
    rising = [0.0] * 3
    for piece in model.pieces:
        if sign := (build.nodes[piece.nodes[0]] in ground) - (build.nodes[piece.nodes[1]] in ground):
            rising = [total + sign * part**3 for total, part in zip(rising, piece.along, strict=True)]
    rising[vertical_axis(build)] += len(model.sheets)
    normals = Counter(int(arguments[0]) for name, arguments in model.constraints if name == "rigidDiaphragm")
    weight, pieces = [0.0] * 3, {piece.tag: piece for piece in model.pieces}
    for pattern in build.stages[0].patterns if build.stages else ():
        weight = [total - part for total, part in zip(weight, pattern.net, strict=True)]
        for tag, load in islice(((tag, load) for load, tags in pattern.span_loads for tag in tags), 200):
            if tag in pieces:
                piece = pieces[tag]
                weight = _with_span_load(weight, piece, load.first, (load.end - load.start) * piece.length or 1.0)
    votes = [0.0] * 3
    for scores, say in ((rising, 3), ([normals[axis] for axis in (1, 2, 3)], 4), (weight, 2)):
        for axis in _leader(scores):
            votes[axis] += say
    if _leader(votes) == [0] and build.stages and _leader(weight) == [0]:
        raise InputError("the model's vertical axis seems to be X; build it with Y or Z up")
    if votes[1] == votes[2]:
        flat = len({place[2] for place in build.nodes.values()}) == 1
        up: Up = "y" if flat else "z"
        return up, [Notice("assumed", f"{up.upper()} is up; the supports and loads do not show it")]
    return "y" if votes[1] > votes[2] else "z", []


def _with_span_load(weight: list[float], piece: Piece, load: Vector, length: float) -> list[float]:
    parts = zip(weight, piece.along, piece.y_axis, cross(piece.along, piece.y_axis), strict=True)
    return [total - length * (load[0] * x + load[1] * y + load[2] * z) for total, x, y, z in parts]


def weighted_median(values: Sequence[tuple[float, float]]) -> float:
    """Of (value, weight) pairs; zero if there are none."""
    left = sum(weight for _, weight in values) / 2
    for value, weight in sorted(values):
        if (left := left - weight) <= 0:
            return value
    return 0.0


def _storey_height(model: Definitions, up: Up) -> float:
    """The tallest gap between levels of beams, or the tallest element where landings halve those gaps."""
    axis = AXIS_OF[up]
    heights = [point[axis] for piece in model.pieces for point in (piece.start, piece.end)]
    floors = {piece.start[axis] for piece in model.pieces if abs(piece.along[axis]) < 0.5}
    if not floors:
        return 0.0  # columns alone do not show their storeys
    gaps = [b - a for a, b in pairwise(sorted(floors | {min(heights), max(heights)}))]
    return max(gaps + [abs(piece.end[axis] - piece.start[axis]) for piece in model.pieces])


def _evidence(model: Definitions, up: Up) -> dict[str, float]:
    """Typical values, by length of member, so that stubs and dummies have no say."""
    lengths: dict[Profile, float] = defaultdict(float)
    for piece in model.pieces:
        for each in piece.profiles:
            lengths[each] += piece.length
    for hinge in model.hinge_profiles.values():
        lengths[hinge] += 1.0
    found: dict[str, list[tuple[float, float]]] = {name: [] for name in (*_STRESSES, *_LENGTHS)}
    fibres = {each: length for each, length in lengths.items() if each.is_reinforced or each.is_steel}
    for each, length in fibres.items():
        found["section size"].append((max(each.extent), length))
        for material, area in each.areas.items():
            if material in each.concretes:
                found["f'c"] += [(material.strength, length * area)] if material.strength else []
            else:
                found["fy"] += [(material.strength, length * area)] if material.strength else []
                found["steel modulus"] += [(material.modulus, length * area)] if material.modulus else []
    for name, value, weight in unit_evidence([(band, model.wall_fibres[band.tag]) for band in model.bands]):
        found[name].append((value, weight))
    strengths = bool(found["f'c"] or found["fy"] or found["steel modulus"])
    for each, length in () if strengths else lengths.items():
        if (elastic := each.stiffness) and elastic.area > 0:
            inertia = max(elastic.about_z, elastic.about_y or 0.0, 0.0)
            solid = inertia < _SOLID * elastic.area**2
            found[f"E of {'solid' if solid else 'thin-walled'} members"].append((elastic.modulus, length))
            found["section size"].append(((12 * inertia) ** 0.25, length))
    found["E of thin-walled members"] *= not found["E of solid members"]
    evidence = {name: weighted_median(values) for name, values in found.items()}
    evidence["storey height" if strengths else "storey height of elastic members"] = _storey_height(model, up)
    return {name: value for name, value in evidence.items() if value > 0}


def _misfits(evidence: dict[str, float], units: ModelUnits) -> list[str]:
    scaled = ((_STRESSES, units.stress), (_LENGTHS, units.length))
    return [
        name
        for ranges, scale in scaled
        for name, (least, most) in ranges.items()
        if name in evidence and not least <= evidence[name] * scale <= most
    ]


def _fitting(evidence: dict[str, float]) -> list[ModelUnits]:
    fits = [units for units in _SYSTEMS if not _misfits(evidence, units)]
    if not fits and {"fy", "f'c"} <= evidence.keys():
        # The bars' modulus is often lowered to allow for slip.
        fits = [units for units in _SYSTEMS if _misfits(evidence, units) == ["steel modulus"]]
    return fits


def find_units(model: Definitions, up: Up, given: ModelUnits | None, declared: str) -> tuple[ModelUnits, list[Notice]]:
    evidence = _evidence(model, up)
    fits = _fitting(evidence)

    def quoted(names: Sequence[str]) -> str:
        return ", ".join(f"{name.removesuffix(' of elastic members')} {evidence[name]:.6g}" for name in names)

    if given:
        misfits = _misfits(evidence, given)
        better = f"; {fits[0]} would fit" if len(fits) == 1 else ""
        if "f'c" in misfits and not 3 * MPA <= evidence["f'c"] * given.stress <= 250 * MPA:
            raise InputError(f"the model cannot be in {given} ({quoted(misfits)}){better}; correct --model-units")
        odd = [Notice("warning", f"Unusual in {given}: {quoted(misfits)}{better}")]
        return given, odd if misfits and given not in fits else []
    try:
        stated = ModelUnits.parse(declared)
        if stated in fits or not _misfits(evidence, stated):
            return stated, [Notice("read", f"Model units {stated}, from defaultUnits")]
    except ValueError:
        pass
    if len(fits) == 1:
        return fits[0], [Notice("assumed", f"Model units {fits[0]}, inferred from its materials and sizes")]
    which = f"several fit ({', '.join(map(str, fits[:6]))})" if fits else "none fits"
    seen = f" its {quoted(list(evidence))}" if evidence else ""
    raise InputError(
        f"the model's units are ambiguous: {which}{seen}. "
        f"Give them with --model-units, such as --model-units {fits[0] if 0 < len(fits) < 6 else 'kN-m'}"
    )
