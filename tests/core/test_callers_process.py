"""`jointwise.check` leaves the program that calls it as it found it."""

import gc
import os
import threading
import weakref

import pytest
from joint_cases import project_text
from support import check_text

import jointwise


class Cycle:
    def __init__(self):
        self.itself = self


@pytest.fixture
def collector():
    yield
    gc.unfreeze()
    gc.enable()


@pytest.mark.parametrize("is_on", [True, False])
def test_the_collector_the_environment_and_the_threads(tmp_path, collector, is_on):
    gc.enable() if is_on else gc.disable()
    before = dict(os.environ), threading.enumerate()
    check_text(tmp_path, project_text("us"), out=tmp_path / "out")
    assert gc.isenabled() == is_on
    with pytest.raises(jointwise.InputError):
        check_text(tmp_path, "not toml")
    assert (gc.isenabled(), dict(os.environ), threading.enumerate()) == (is_on, *before)


def test_what_the_caller_froze_stays_frozen_and_nothing_else(tmp_path, collector):
    frozen = Cycle()
    gc.freeze()
    cycles = weakref.ref(frozen), weakref.ref(Cycle())
    del frozen
    check_text(tmp_path, project_text("us"))
    gc.collect()
    assert [cycle() is not None for cycle in cycles] == [True, False]
