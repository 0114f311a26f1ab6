"""results.json: the verdict, its basis and every row."""

import json
from collections.abc import Iterable
from dataclasses import asdict
from itertools import chain
from json.encoder import encode_basestring
from pathlib import Path

from jointwise.pipeline.outcome import Outcome
from jointwise.reports.outputs import Output, always
from jointwise.reports.tables import Dialect, encoded, write_lines
from jointwise.version import __version__

FORMAT_VERSION = 1

# JSON has no infinity; such a row still says `fail`.
_JSON = Dialect(",\n{", '"{}":', "}", encode_basestring, dict.fromkeys(("nan", "inf", "-inf"), "null"))


def _member(name: bytes, lines: Iterable[bytes]) -> Iterable[bytes]:
    rest = iter(lines)
    return chain([b',"%b":[' % name, next(rest).removeprefix(b",")], rest, [b"]"])


def write(outcome: Outcome, path: Path) -> None:
    document = {
        "format": FORMAT_VERSION,
        "jointwise": __version__,
        "title": outcome.title,
        "status": outcome.status,
        "code": outcome.basis.code,
        "frame": outcome.basis.frame,
        "units": outcome.basis.system,
        "editions": outcome.editions,
        "inputs": [{"name": file.path.name, "sha256": file.sha256} for file in outcome.inputs],
        "notices": [{"kind": each.kind, "text": each.text, "items": each.items} for each in outcome.notices],
        "missing": [asdict(gap) for gap in outcome.gaps],
        "left_to_engineer": [
            {"code": code, "clause": clause.number, "topic": clause.topic} for code, clause in outcome.judged_clauses
        ],
    }
    opening = json.dumps(document, ensure_ascii=False, separators=(",", ":")).removesuffix("}")
    elements, results = _JSON.element_lines(outcome), _JSON.result_lines(outcome)
    write_lines(path, [encoded(opening)], _member(b"elements", elements), _member(b"results", results), [b"}\n"])


OUTPUT = Output("results.json", "json", write, always)
