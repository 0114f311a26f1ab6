"""workings.cache gives back what the run had."""

import random
import zipfile

import pytest
from support import EXAMPLES

import jointwise
from jointwise.reports import workings_cache


@pytest.mark.parametrize("name", ["office", "ifc_frame", "precast", "wall_core", "foundations", "pavilion"])
def test_each_kind_of_element_is_checked_again_to_the_same_results(tmp_path, name):
    outcome = jointwise.check(EXAMPLES / f"{name}.toml")._outcome
    workings_cache.write(outcome, tmp_path / workings_cache.FILE_NAME)
    for kind in outcome.counts:
        of_kind = [checked for checked in outcome.elements if checked.kind == kind]
        for checked in random.Random(1).sample(of_kind, min(len(of_kind), 3)):
            run, again = workings_cache.read(tmp_path, checked.id)
            assert run.position(again.element) == outcome.position(checked.element)
            assert again.element.identity.sources == checked.element.identity.sources
            for row, first in zip(again.results, checked.results, strict=True):
                assert (row.check, row.status, row.note) == (first.check, first.status, first.note)
                assert (row.utilization or 0) == pytest.approx(first.utilization or 0, rel=1e-6, abs=1e-9)


def test_damage_is_noticed(tmp_path):
    outcome = jointwise.check(EXAMPLES / "walls.toml")._outcome
    path = tmp_path / workings_cache.FILE_NAME
    workings_cache.write(outcome, path)
    whole = path.read_bytes()
    with zipfile.ZipFile(path) as archive:
        inside = [entry.header_offset + entry.file_size // 2 for entry in archive.infolist()]
    for content in (whole[:-100], *(whole[:at] + bytes([whole[at] ^ 1]) + whole[at + 1 :] for at in inside)):
        path.write_bytes(content)
        with pytest.raises(jointwise.InputError, match="damaged"):
            workings_cache.read(tmp_path, outcome.elements[0].id)
