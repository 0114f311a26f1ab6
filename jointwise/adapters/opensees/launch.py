"""Runs a script in a process of its own, and brings back the recording or says why there is none."""

import json
import os
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import IO

from jointwise.adapters.opensees.capture import FAILURE_FILE, PROGRESS_FILE, RECORDING_FILE
from jointwise.adapters.opensees.recording import Recording
from jointwise.adapters.opensees.saved_runs import load
from jointwise.model.errors import InputError

_KEPT_BYTES = 32_000  # of each end of the output
_QUOTED_LINES = 8
_PROGRESS_SECONDS, _POLL_SECONDS = 5.0, 0.01
_PACKAGE_ROOT = Path(__file__).parents[3]
_START = (
    "import sys; sys.path.insert(0, sys.argv[1]); started_with = set(sys.modules); "
    "from jointwise.adapters.opensees.capture.child import main; del sys.path[0]; main(sys.argv[2], started_with)"
)


class _Log(threading.Thread):
    """Drains the output, keeping its start and its end."""

    def __init__(self, stream: IO[bytes]) -> None:
        super().__init__(daemon=True)
        self._stream, self._head, self._tail, self._size = stream, b"", b"", 0

    def run(self) -> None:
        with self._stream:
            while chunk := self._stream.read(1 << 16):
                room = _KEPT_BYTES - len(self._head)
                self._head += chunk[:room]
                self._tail = (self._tail + chunk[room:])[-_KEPT_BYTES:]
                self._size += len(chunk)

    @property
    def text(self) -> str:
        dropped = self._size - len(self._head) - len(self._tail)
        gap = f"\n[... {dropped:,} bytes left out ...]\n" if dropped > 0 else ""
        return (self._head + gap.encode() + self._tail).decode("utf-8", "replace").replace("\r\n", "\n")

    def ending(self) -> str:
        lines = [line.rstrip()[:200] for line in self.text.splitlines() if line.strip()]
        lines = [line for line in lines if line != "Process 0 Terminating"][-_QUOTED_LINES:]
        return "".join(["\nIts last output:", *(f"\n  {line}" for line in lines)]) if lines else ""


def _stop(child: subprocess.Popen[bytes]) -> None:
    """Ends the child and whatever it started."""
    if sys.platform == "win32":
        if child.poll() is None:
            subprocess.run(["taskkill", "/T", "/F", "/PID", str(child.pid)], capture_output=True, check=False)
    else:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(child.pid, signal.SIGKILL)
    child.kill()
    child.wait()


def _wait(is_done: Callable[[], bool], started: float, time_limit: float, report: Callable[[float], None]) -> None:
    reported = time.monotonic()
    while not is_done() and (now := time.monotonic()) - started < time_limit:
        if now - reported >= _PROGRESS_SECONDS:
            reported = now
            report(now - started)
        time.sleep(_POLL_SECONDS)


@contextmanager
def running(
    path: Path, arguments: Sequence[str], time_limit: float, progress: Callable[[str], None]
) -> Iterator[Recording]:
    """Gives the recording while OpenSees still frees its model, which takes a while. It has its log afterwards."""
    if not path.is_file():
        raise InputError(f"{path}: no such file")
    script = path.absolute()
    with tempfile.TemporaryDirectory(prefix="jointwise-", ignore_cleanup_errors=True) as name:
        folder = Path(name)

        def report(elapsed: float) -> None:
            state = ""
            with suppress(OSError):
                state = (folder / PROGRESS_FILE).read_text(encoding="utf-8")
            progress(f"Running {path.name}: {elapsed:.0f} s{state and ', '}{state}")

        order = json.dumps({"script": str(script), "arguments": list(arguments), "folder": name})
        child = subprocess.Popen(
            [sys.executable, "-P", "-u", "-c", _START, str(_PACKAGE_ROOT), order],
            cwd=script.parent,
            env=os.environ | {"MPLBACKEND": "Agg", "PYTHONIOENCODING": "utf-8:replace"},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            bufsize=0,
            start_new_session=True,
        )
        try:
            assert child.stdout is not None
            log = _Log(child.stdout)
            log.start()
            progress(f"Running {path.name}")
            wait = partial(_wait, started=time.monotonic(), time_limit=time_limit, report=report)
            wait(lambda: child.poll() is not None or (folder / RECORDING_FILE).exists())
            ended, recording = child.poll() is not None, None
            if (folder / RECORDING_FILE).exists():
                recording = replace(load(folder / RECORDING_FILE), source=str(path))
                try:
                    yield recording
                finally:
                    # The script's own files are whole only when it has ended.
                    if not isinstance(sys.exception(), KeyboardInterrupt):
                        wait(lambda: child.poll() is not None)
        finally:
            _stop(child)
        log.join(2)
        if recording:
            recording.log = log.text
            return
        if (folder / FAILURE_FILE).exists():
            raise InputError(f"{path}: {(folder / FAILURE_FILE).read_text(encoding='utf-8')}{log.ending()}")
    if not ended:
        raise InputError(
            f"{path}: the script did not end within the time limit of {time_limit:g} s and was stopped; "
            f"if it needs longer, raise --time-limit.{log.ending()}"
        )
    how = f"was killed by signal {-child.returncode}" if child.returncode < 0 else f"had status {child.returncode}"
    raise InputError(
        f"{path}: the process died before the end of the script (it {how}). OpenSees does this on some "
        f"modelling errors, such as a vecxz parallel to its member; mend the script so that it runs to its end."
        f"{log.ending()}"
    )
