"""report.html: one file that needs no network."""

import base64
import hashlib
import json
import zlib
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from jointwise.pipeline.outcome import Outcome
from jointwise.reports.outputs import Output, always
from jointwise.reports.page.data import index_data, sheet_data
from jointwise.reports.sheets.overview import overview

if TYPE_CHECKING:
    from jinja2 import Template

_SCRIPTS = ("common.js", "mathml.js", "sheet.js", "raster.js", "overlay.js", "view.js", "table.js", "main.js")


def _asset(name: str) -> str:
    return files(__name__).joinpath(name).read_text(encoding="utf-8")


def _packed(data: dict[str, Any]) -> str:
    """A line of JSON, then the arrays as 32-bit integers. Base64 also keeps users' text away from the HTML parser."""
    arrays = {name: value.astype("<i4") for name, value in data.items() if isinstance(value, np.ndarray)}
    rest = {name: value for name, value in data.items() if name not in arrays}
    lengths = [(name, len(array)) for name, array in arrays.items()]
    text = json.dumps([rest, lengths], separators=(",", ":"), allow_nan=False, check_circular=False)
    content = b"".join([f"{text}\n".encode("ascii"), *(array.data for array in arrays.values())])
    return base64.b64encode(zlib.compress(content, level=1)).decode("ascii")


@cache
def template() -> "Template":
    from jinja2 import Environment, StrictUndefined

    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    return environment.from_string(_asset("page.html"))


def write(outcome: Outcome, path: Path) -> None:
    index = index_data(outcome)
    script = '"use strict";\n' + "\n".join(map(_asset, _SCRIPTS))
    text = template().render(
        overview=overview(outcome),
        marks=index["marks"],
        has_view=len(index["placed"]) > 0,
        style=_asset("page.css"),
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode("utf-8")).digest()).decode("ascii"),
        index=_packed(index),
        sheets=_packed(sheet_data(outcome)),
    )
    path.write_text(text, encoding="utf-8", errors="replace", newline="\n")


OUTPUT = Output("report.html", "html", write, always)
