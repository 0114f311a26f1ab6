"""Reads text files as people save them."""

import codecs
import locale
import re
import sys
from pathlib import Path

from jointwise.model.errors import InputError

_LARGEST = 500 * 2**20
_STRAY = re.compile("[\udc80-\udcff]")
_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]


def _mended_utf8(data: bytes) -> bytes:
    """UTF-8 with a few letters pasted in from Windows-1252. Read in that code page, all its others would be spoilt."""
    text = data.decode("utf-8", "surrogateescape")
    if text.isascii() or len(text) - len(text.encode("ascii", "ignore")) <= 3 * len(_STRAY.findall(text)):
        return data
    return _STRAY.sub(
        lambda byte: byte[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace"), text
    ).encode()


def read_text(path: Path) -> str:
    """UTF-8, UTF-16 and UTF-32 by their marks; what is none of them is in this Windows's code page, or in 1252."""
    try:
        if path.stat().st_size > _LARGEST:
            raise InputError(f"{path}: larger than {_LARGEST // 2**20} MB; split it")
        data = path.read_bytes()
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: cannot be read ({getattr(error, 'strerror', error)}); check the path") from None
    marked = [name for mark, name in _MARKS if data.startswith(mark)]
    if not marked and b"\0" in data[:200]:
        marked = ["utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"]
    data = data if marked else _mended_utf8(data)
    local = [locale.getencoding()] if sys.platform == "win32" else []
    for encoding in marked[:1] or ["utf-8-sig", *local, "cp1252"]:
        try:
            return data.decode(encoding).lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
        except UnicodeDecodeError:
            continue
    raise InputError(f"{path}: not text in a known encoding; save it as UTF-8")
