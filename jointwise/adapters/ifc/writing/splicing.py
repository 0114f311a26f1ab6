"""Puts our entities into the text of an IFC file and takes them out again, leaving every other byte as it was."""

import base64
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from jointwise.adapters.ifc.opening import parse_ifc
from jointwise.adapters.ifc.writing.annotating import annotate
from jointwise.adapters.ifc.writing.authoring import PROPERTY_SET, Author
from jointwise.model.annotations import OURS, Annotation

_BEGIN, _END = b"/* Jointwise annotation begins */", b"/* Jointwise annotation ends */"
# An edited entity's original text is kept in a comment of this form.
_ORIGINAL = re.compile(rb"/\* Jointwise replaced #(\d+) ([A-Za-z0-9+/=]+) \*/")
_COMMENT = rb"/\*(?:[^*]|\*(?!/))*+\*/"
_STATEMENT = re.compile(rb"'[^']*+'|" + _COMMENT + rb"|#(\d+)\s*=(?:[^';/]++|'[^']*+'|" + _COMMENT + rb"|/)*+;")


def _replaced(data: bytes, texts: Mapping[int, bytes]) -> tuple[bytes, dict[int, bytes]]:
    """The text with these entities' statements replaced, and what they were."""
    originals = {}

    def swap(match: re.Match[bytes]) -> bytes:
        if match[1] and int(match[1]) in texts:
            originals[int(match[1])] = match[0]
            return texts[int(match[1])]
        return match[0]

    return (_STATEMENT.sub(swap, data) if texts else data), originals


def _statement(entity: Any) -> bytes:
    return f"{entity.to_string()};".encode("ascii")


def annotated(data: bytes, path: Path, annotations: Iterable[Annotation], *, colour_members: bool) -> bytes:
    """The file's text with these annotations instead of any earlier ones. `path` is for messages."""
    data = stripped(data, path)
    file = parse_ifc(data, path)
    # An id that is only referred to, in a damaged file, must not become one of ours.
    highest = max(file.get_max_id(), *map(int, re.findall(rb"[(,]\s*#(\d{1,9})\s*[,)]", data)), 0)
    first = file.create_entity("IfcCartesianPoint", (0.0, 0.0), id=highest + 1).id() + 1
    edited = annotate(Author(file), list(annotations), colour_members=colour_members)
    data, originals = _replaced(data, {entity.id(): _statement(entity) for entity in edited if entity.id() < first})
    lines = [
        b"/* Jointwise replaced #%d %s */" % (number, base64.b64encode(text)) for number, text in originals.items()
    ]
    lines += [_statement(file.by_id(number)) for number in range(first, file.get_max_id() + 1)]
    newline = b"\r\n" if b"\r\n" in data[:1000] else b"\n"
    end = data.upper().rindex(b"ENDSEC")
    return data[:end] + newline.join([_BEGIN, *lines, _END, b""]) + data[end:]


def stripped(data: bytes, path: Path) -> bytes:
    """The file without our annotation."""
    start, end = data.find(_BEGIN), data.rfind(_END)
    if 0 <= start < end:
        originals = {int(number): base64.b64decode(text) for number, text in _ORIGINAL.findall(data, start, end)}
        rest = re.sub(rb"\A\r?\n", b"", data[end + len(_END) :])
        return _replaced(data[:start] + rest, originals)[0]
    return _stripped_by_content(data, path) if OURS.encode() in data else data


def _is_ours(entity: Any) -> bool:
    if entity.is_a("IfcRelDefinesByProperties"):
        return getattr(entity.RelatingPropertyDefinition, "Name", None) == PROPERTY_SET
    if entity.is_a("IfcObject"):
        return bool(entity.ObjectType == OURS)
    return entity.Name == PROPERTY_SET or (entity.Name == OURS and not entity.is_a("IfcObjectDefinition"))


def _stripped_by_content(data: bytes, path: Path) -> bytes:
    """Another program has saved the file, so our entities are known only by their names."""
    file = parse_ifc(data, path)
    gone = {entity for kind in ("IfcRoot", "IfcStyledItem") for entity in file.by_type(kind) if _is_ours(entity)}
    edited = set()
    for user in {user for entity in gone for user in file.get_inverse(entity)} - gone:
        for index, value in enumerate(user):
            kept = [each for each in value if each not in gone] if isinstance(value, tuple) else [value]
            if isinstance(value, tuple) and 0 < len(kept) < len(value):
                user[index] = kept
                edited.add(user)
            elif (value and not kept) or (isinstance(value, type(user)) and value in gone):
                gone.add(user)
    waiting = list(gone)
    while waiting:
        for part in file.traverse(waiting.pop(), max_levels=1)[1:]:
            is_resource = part.id() and not part.is_a("IfcRoot") and not part.is_a("IfcRepresentationContext")
            if is_resource and part not in gone and gone.issuperset(file.get_inverse(part)):
                gone.add(part)
                waiting.append(part)
    return _replaced(data, {entity.id(): b"" if entity in gone else _statement(entity) for entity in edited | gone})[0]
