"""Measures every figure of docs/performance.md, side by side on one machine. Linux or macOS.

    python benchmarks/run.py [tower] [scale] [ifc] [unique] [history] [sections] [start] [--keep FOLDER]

`--keep` holds the large models between runs; making them takes much longer than checking them.
"""

import argparse
import os
import platform
import runpy
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

HERE = Path(__file__).parent
TOWER, PROJECT = HERE / "tower.py", HERE / "tower.toml"
JOINTWISE = (sys.executable, "-m", "jointwise")
# The script alone. On some Linux wheels OpenSeesPy needs our help to load at all.
BARE = (
    sys.executable,
    "-c",
    "import runpy, sys; from jointwise.adapters.opensees.capture.engine import load_engine; load_engine(); "
    "del sys.argv[0]; runpy.run_path(sys.argv[0], run_name='__main__')",
)
THOUSAND_JOINTS = "--lines 10 --storeys 10"


def timed(*command):
    """The wall time in seconds, and the peak memory of the largest process in MB."""
    # As an installed package does, keep the compiled modules.
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    with tempfile.TemporaryFile() as log:
        started = time.perf_counter()
        child = subprocess.Popen(list(map(str, command)), stdout=log, stderr=log, env=environment)
        _, status, usage = os.wait4(child.pid, 0)
        seconds, child.returncode = time.perf_counter() - started, os.waitstatus_to_exitcode(status)
        if child.returncode not in (0, 1, 3):
            log.seek(0)
            raise SystemExit(log.read().decode("utf-8", "replace"))
    return seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def compare(rounds, commands):
    """Runs them in turn, round after round, since a machine's speed drifts. Ratios are to the first, within a round."""
    measured = [[timed(*command) for command in commands.values()] for _ in range(rounds)]
    for number, name in enumerate(commands):
        seconds, memory = ([each[number][part] for each in measured] for part in (0, 1))
        ratios = [each[number][0] / each[0][0] for each in measured]
        growth = f"  time x{spread(ratios)}, memory x{max(memory) / max(each[0][1] for each in measured):.2f}"
        print(f"{name:48}{spread(seconds):>26} s{max(memory):7.0f} MB{growth if number else ''}", flush=True)


def spread(values):
    return f"{statistics.median(values):.2f} ({min(values):.2f} to {max(values):.2f})"


def check(folder, *arguments):
    return *JOINTWISE, "check", *arguments, "--out", folder / "out"


def saved(folder, arguments):
    path = folder / (arguments.replace("--", "").replace(" ", "-") + ".jwrun")
    if not path.exists():
        timed(*JOINTWISE, "record", TOWER, f"--run={arguments}", "--out", path)
    return path


def drawn(folder, arguments):
    """The same tower as an IFC file, with its longitudinal bars."""
    run = saved(folder, arguments)
    if not run.with_suffix(".ifc").exists():
        timed(*check(folder, run, "--checks", "joint.shear", "--format", "ifc"))
        timed(*JOINTWISE, "strip", folder / "out/annotated.ifc", "--out", run.with_suffix(".ifc"))
    return run.with_suffix(".ifc")


def tower(folder):
    commands = {
        "2,420 joints: the bare script": (*BARE, TOWER),
        "  check": check(folder, TOWER),
        "  check --checks joint.shear": check(folder, TOWER, "--checks", "joint.shear"),
    }
    compare(9, commands)


def scale(folder):
    small, large = (saved(folder, f"{THOUSAND_JOINTS}{towers} --cases") for towers in ("", " --towers 10"))
    compare(
        5, {"1,000 joints, 30 combinations": check(folder, small, PROJECT), "  10,000": check(folder, large, PROJECT)}
    )


def ifc(folder):
    small, large = (drawn(folder, THOUSAND_JOINTS + towers) for towers in ("", " --towers 10"))
    compare(2, {"1,000 joints, IFC": check(folder, small), "  10,000": check(folder, large)})


def unique(folder):
    alike, unlike = (check(folder, saved(folder, THOUSAND_JOINTS + option), PROJECT) for option in ("", " --unique"))
    compare(3, {"1,000 joints, one case, two sections": alike, "  no two sections alike": unlike})


def history(folder):
    for steps in (1_000, 10_000):
        arguments = f"--lines 2 --storeys 3 --steps {steps}"
        record = *JOINTWISE, "record", TOWER, f"--run={arguments}", "--out", folder / "history.jwrun"
        compare(5, {f"{steps:,} steps: the bare script": (*BARE, TOWER, *arguments.split()), "  record": record})


def sections(folder):
    for name, value in runpy.run_path(str(HERE / "sections.py"))["measure"]().items():
        print(f"{name:58}{value:14,.2f}")


def start(folder):
    compare(5, {"--help": (*JOINTWISE, "--help")})
    compare(5, {"a project file of stand-alone walls": check(folder, HERE.parent / "example_models/walls.toml")})


if __name__ == "__main__":
    parts = {part.__name__: part for part in (tower, scale, ifc, unique, history, sections, start)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("parts", nargs="*", help=", ".join(parts))
    parser.add_argument("--keep", type=Path)
    options = parser.parse_args()
    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    with tempfile.TemporaryDirectory() as scratch:
        (options.keep or Path(scratch)).mkdir(parents=True, exist_ok=True)
        for part in options.parts or parts:
            parts[part](options.keep or Path(scratch))
