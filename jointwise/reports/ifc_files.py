"""annotated.ifc and issues.bcf."""

from collections.abc import Iterator
from pathlib import Path

from jointwise.model.annotations import Annotation, global_id
from jointwise.model.elements import Box, Element
from jointwise.model.errors import InputError
from jointwise.model.results import CheckedElement, Status
from jointwise.model.vocabulary.outputs import COLOUR_MEMBERS
from jointwise.pipeline.outcome import Outcome
from jointwise.reports.ifc_members import exported_box, product_of
from jointwise.reports.outputs import Output
from jointwise.reports.sheets.layout import drawn_box

_FILE = "annotated.ifc"
_PRODUCT_KINDS = ("column", "beam", "wall", "footing", "pedestal")
_MARKER_SIZE = 0.25


def _ifc_source(outcome: Outcome) -> Path | None:
    return next((file.path for file in outcome.inputs if file.path.suffix.casefold() in (".ifc", ".ifczip")), None)


def _exported(outcome: Outcome) -> list[tuple[Element, Box]]:
    """The elements that are products in a new model."""
    return [(each, each.identity.box) for each in outcome.found if each.kind in _PRODUCT_KINDS and each.identity.box]


def _details(outcome: Outcome, checked: CheckedElement) -> tuple[tuple[str, str], ...]:
    result = checked.governing
    return (
        ("Check", result.check),
        ("Clause", result.clause),
        ("Edition", outcome.edition(result.code)),
        ("Case", ", ".join(filter(None, (result.direction, result.case)))),
        ("Note", result.note),
    )


def _annotations(outcome: Outcome) -> Iterator[Annotation]:
    """Stand-alone elements have no place in a model, and so none."""
    is_new = _ifc_source(outcome) is None
    exported = {each.identity.id: each for each, _ in _exported(outcome)} if is_new else {}
    framing = (each for each in exported.values() if each.kind in ("column", "beam", "wall"))
    by_tag = {
        source.tag: global_id("product", each.identity.id) for each in framing for source in each.identity.sources
    }
    for checked in outcome.elements:
        element, identity = checked.element, checked.element.identity
        if (box := drawn_box(element, _MARKER_SIZE)) is None:
            continue
        products = [source.tag for source in identity.sources]
        is_product = bool(products) and not element.is_connection
        if is_new:
            box, is_product = exported_box(element, box), identity.id in exported
            products = (
                [global_id("product", identity.id)]
                if is_product
                else [by_tag[tag] for tag in products if tag in by_tag]
            )
        marker = None if is_product else global_id("marker", identity.id, *products)
        verdict = (checked.status, checked.utilization, _details(outcome, checked))
        yield Annotation(
            identity.id, element.kind, identity.level, *verdict, tuple(dict.fromkeys(products)), box, marker
        )


def _require_model(outcome: Outcome, name: str) -> None:
    if not any(checked.element.identity.position for checked in outcome.elements):
        raise InputError(f"--format {name} needs a model; stand-alone elements have no place in one")


def write_ifc(outcome: Outcome, path: Path) -> None:
    from jointwise.adapters.ifc.opening import content_of
    from jointwise.adapters.ifc.writing.new_model import new_model
    from jointwise.adapters.ifc.writing.splicing import annotated

    if source := _ifc_source(outcome):
        data = content_of(source)
    else:
        _require_model(outcome, "ifc")
        products = [product_of(element, box) for element, box in _exported(outcome)]
        data = new_model(outcome.title, outcome.basis.system, outcome.levels, products)
    colour_members = bool(outcome.basis.options.get(COLOUR_MEMBERS))
    path.write_bytes(annotated(data, source or path, _annotations(outcome), colour_members=colour_members))


def write_issues(outcome: Outcome, path: Path) -> None:
    from jointwise.adapters.ifc.writing.bcf import write_bcf

    _require_model(outcome, "bcf")
    write_bcf(path, (each for each in _annotations(outcome) if each.status is Status.FAIL), _FILE)


IFC = Output(_FILE, "ifc", write_ifc, lambda outcome: _ifc_source(outcome) is not None)
BCF = Output("issues.bcf", "bcf", write_issues)
