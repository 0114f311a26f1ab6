"""Scripts in their own process: what they may do, and how they fail."""

import json
import os
import sys
import time
from pathlib import Path

import pytest
from opensees_models import PORTAL, joined, notices
from support import EXAMPLES, run_cli, write

import jointwise
from jointwise.adapters.opensees import launch
from jointwise.adapters.opensees.reading.interpret import interpret
from jointwise.model.errors import InputError
from jointwise.model.vocabulary.script import TIME_LIMIT


def run(path, *arguments, limit=60, progress=lambda text: None):
    with launch.running(path, arguments, limit, progress) as recording:
        pass
    return interpret(recording)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("x = 1\nraise ValueError('no storeys')", ["raised ValueError: no storeys", "frame.py, line 2"]),
        ("def f(:", ["raised SyntaxError", "frame.py, line 1"]),
        ("import sys; sys.exit(3)", ["exited with status 3"]),
        ("import os; print('going'); os._exit(0)", ["died before the end", "status 0", "going"]),
        ("x\0 \0=\0", ["save it as UTF-8"]),
        ("print('hello')", ["builds no frame"]),
        ("while input('again?') != 'n': pass", ["keeps asking for input"]),
        (
            """
            from openseespy.opensees import *
            model("basic", "-ndm", 3); node(1, 0, 0, 0); node(2, 0, 0, 3); geomTransf("Linear", 1, 0, 0, 1)
            element("elasticBeamColumn", 1, 1, 2, 0.2, 3e7, 1e7, 0.01, 0.01, 0.01, 1)
            """,
            ["died before the end", "parallel"],
        ),
    ],
)
def test_a_script_that_cannot_be_read_says_why(tmp_path, text, expected):
    result = run_cli("check", write(tmp_path, text, "frame.py"), "--out", tmp_path / "out")
    said = " ".join(result.output.split())
    assert result.exit_code == 2
    assert all(words in said for words in expected), said
    assert "Traceback" not in said and "child.py" not in said


def is_running(process):
    try:
        os.kill(process, 0)
        return Path(f"/proc/{process}/stat").read_text(encoding="ascii").split()[2] != "Z"
    except (ProcessLookupError, FileNotFoundError):
        return False


@pytest.mark.skipif(sys.platform != "linux", reason="looks in /proc")
def test_an_interrupt_ends_the_script_and_what_it_started(tmp_path, monkeypatch):
    text = """
        import os, pathlib, subprocess, sys, time
        helper = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(60)"])
        pathlib.Path("new").write_text(f"{os.getpid()} {helper.pid}"); os.rename("new", "started")
        time.sleep(60)
    """

    def interrupt(text):
        assert text.startswith("Running frame.py")
        if (tmp_path / "started").exists():
            raise KeyboardInterrupt

    monkeypatch.setattr(launch, "_PROGRESS_SECONDS", 0.05)
    with pytest.raises(KeyboardInterrupt):
        run(write(tmp_path, text, "frame.py"), progress=interrupt)
    processes = list(map(int, (tmp_path / "started").read_text(encoding="ascii").split()))
    for _ in range(100):
        time.sleep(0.05 * any(map(is_running, processes)))
    assert not any(map(is_running, processes))


def test_the_time_limit_stops_a_script_that_never_ends(tmp_path):
    with pytest.raises(InputError, match=r"time limit of 0\.5 s.*--time-limit"):
        run(write(tmp_path, "import time; time.sleep(60)", "frame.py"), limit=0.5)


def test_a_script_runs_as_it_would_on_its_own(tmp_path):
    write(tmp_path, "ANSWER = 'mine'", "json.py")
    write(tmp_path, PORTAL.replace("openseespy.opensees", "opensees"), "model.py")
    text = """
        import json, sys, __main__
        assert __name__ == "__main__" and json.ANSWER == "mine" and sys.argv[1:] == ["--bays", "é 2"]
        assert open("json.py").read() and __main__.json is json
        import model
        for _ in range(300):
            print("x" * 9999)
        print("the end")
        model.wipe()
        input("Press Enter")
        exit()
    """
    model = run(write(tmp_path, text, "frame.py"), "--bays", "é 2")
    assert len(model.segments) == 3
    assert len(model.log) < 70_000 and "bytes left out" in model.log and "the end" in model.log
    assert "Press Enter" in notices(model, "assumed")


def test_plots_open_no_window(tmp_path):
    pytest.importorskip("matplotlib")
    text = "import matplotlib; matplotlib.use('TkAgg'); import matplotlib.pyplot as plt; plt.figure(); plt.pause(99)"
    assert len(run(write(tmp_path, joined(PORTAL, text, "plt.show()"), "frame.py")).segments) == 3


def test_work_in_other_processes_is_reported(tmp_path):
    text = """
        if __name__ == "__main__":
            import multiprocessing
            worker = multiprocessing.Process(target=int); worker.start(); worker.join()
    """
    assert "other processes" in notices(run(write(tmp_path, joined(PORTAL, text), "frame.py")), "unread")


def test_a_notebook_runs_without_its_magics(tmp_path):
    write(tmp_path, PORTAL, "portal.py")
    sources = [
        "%matplotlib inline\n!pip install x\n%run portal.py",
        "%%bash\nexit 1",
        "%%time\nx = (7\n% 4)\nassert x == 3",
    ]
    cells = [{"cell_type": "code", "source": source.splitlines(keepends=True)} for source in sources]
    cells.insert(0, {"cell_type": "markdown", "source": ["# A frame"]})
    assert len(run(write(tmp_path, json.dumps({"cells": cells}), "frame.ipynb")).segments) == 3
    cells.append({"cell_type": "code", "source": "y = 1\ny / 0"})
    with pytest.raises(InputError, match="code cell 4, line 2: y / 0"):
        run(write(tmp_path, json.dumps({"cells": cells}), "frame.ipynb"))


def test_time_limits_are_read_as_typed():
    assert [TIME_LIMIT.reader.read(raw) for raw in ("90 s", "10 MIN", "1,5h", 45, "45")] == [90, 600, 5400, 45, 45]
    for raw in ("soon", "0 s", "-1", "3 m/s", True):
        with pytest.raises(ValueError, match=r"time|text"):
            TIME_LIMIT.reader.read(raw)


def test_a_script_is_left_to_finish_its_own_files_after_the_recording_is_taken(tmp_path):
    text = (
        (EXAMPLES / "textbook_joint.py").read_text(encoding="utf-8")
        + """
import atexit, pathlib, time
atexit.register(lambda: (time.sleep(0.5), pathlib.Path("late.txt").write_text("whole"), print("goodbye")))
"""
    )
    jointwise.check(write(tmp_path, text, "frame.py"), checks="joint.shear", out=tmp_path / "out")
    assert (tmp_path / "late.txt").read_text(encoding="utf-8") == "whole"
    assert "goodbye" in (tmp_path / "out/script.log").read_text(encoding="utf-8")
