"""Reads an IFC file into the neutral model, from its physical view or else its analysis view."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from jointwise.adapters.ifc.analysis import INCLINED, AnalysisView
from jointwise.adapters.ifc.context import Context
from jointwise.adapters.ifc.damage import DAMAGE, forget_complaints
from jointwise.adapters.ifc.datums import grids, levels
from jointwise.adapters.ifc.naming import named
from jointwise.adapters.ifc.opening import open_ifc
from jointwise.adapters.ifc.physical import read_physical
from jointwise.adapters.ifc.products import STEEL_ROLES, Products
from jointwise.adapters.ifc.properties import label_of
from jointwise.model.errors import InputError
from jointwise.model.notices import grouped
from jointwise.model.project import Project
from jointwise.model.solids import Solid
from jointwise.model.structure import Model
from jointwise.model.wording import counted

_CLASSIFY = "[[classify]] in the project file"


def read_model(path: Path, project: Project, progress: Callable[[str], None]) -> Model:
    progress(f"Opening {path.name}")
    forget_complaints()
    try:
        context = Context(open_ifc(path), project)
    except DAMAGE as error:
        raise InputError(f"{path}: its units or materials are damaged ({error}); export it again.") from error
    if not context.units.names_length:
        context.note("warning", "The file names no length unit, so metres are assumed")

    progress("Reading products")
    products = Products(context)
    products.read_steel()
    view = AnalysisView(context, products.left_out)
    context.classifier.require_all_used(path.name)
    unknown = [label_of(solid.source) for solid in products.unknown_members()]

    model = read_physical(context, products, progress) if products.concrete else Model()
    if view.members and not model.segments:
        try:
            model = view.model(model.parts_of(Solid))
        except DAMAGE as error:
            raise InputError(f"{path}: its analysis view is damaged ({error}); export it again.") from error
    elif view.members:
        context.note("left-out", "The analysis view and its results are not used, since the file has a physical frame")
    if not model.segments and not model.parts:
        raise InputError(_no_concrete(path, context, products.left_out, len(unknown)))
    if unknown:
        text = f"Columns and beams of no known material are not checked; say what they are with {_CLASSIFY}"
        context.note("unread", text, *unknown)

    solids = model.parts_of(Solid)
    segments, names = named(model.segments, solids, context.units.system)
    _note_counts(context, model, products.left_out)
    return replace(
        model,
        segments=tuple(segments),
        parts=tuple(replace(solid, name=name) for solid, name in zip(solids, names, strict=True)),
        levels=levels(context),
        grids=grids(context),
        system=context.units.system,
        notices=grouped(context.notices),
    )


def _listed(counts: Counter[str]) -> str:
    return ", ".join(f"{count:,} {what}" for what, count in counts.most_common() if count)


def _note_counts(context: Context, model: Model, left_out: Counter[str]) -> None:
    solids = model.parts_of(Solid)
    roles: dict[object, str] = {segment.source: segment.role for segment in model.segments}
    roles |= {solid.source: solid.role for solid in solids}
    found = Counter(role for role in roles.values() if role not in ("other", "brace"))
    counts = [counted(count, role) for role, count in found.items() if role not in STEEL_ROLES]
    steel = [counted(count, role) for role, count in found.items() if role in STEEL_ROLES]
    if counts:
        standing = f"; standing on it: {', '.join(steel)}" if steel else ""
        context.note("read", f"Concrete in the {context.file.schema} file: {', '.join(counts)}{standing}")
    if left_out.total():
        context.note("left-out", f"Products that are not checked: {_listed(left_out)}")
    for role, text in (
        ("brace", INCLINED),
        ("other", f"Concrete products of no known role are not checked; give them one with {_CLASSIFY}"),
    ):
        if labels := [label_of(solid.source) for solid in solids if solid.role == role]:
            context.note("left-out", text, *labels)


def _no_concrete(path: Path, context: Context, left_out: Counter[str], unknown: int) -> str:
    if unread := [notice for notice in grouped(context.notices) if notice.kind == "unread"]:
        return f"{path}: no concrete could be read, so there is nothing to check. {unread[0]}. Export it again."
    found = _listed(left_out + Counter({"columns or beams of no known material": unknown})) or "no products"
    return (
        f"{path}: no concrete was found, so there is nothing to check (it has {found}). "
        f'If some of it is concrete, say so with {_CLASSIFY}, as: material = "NAME" and concrete = true.'
    )
