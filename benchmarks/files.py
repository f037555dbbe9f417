"""Import, report and export, each as a whole command, at the usual size and at ten times it."""

import os
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks.plants import grown
from benchmarks.results import Result
from plantfile.core.write import plant_workbook

GOAL, MOST_MB, RUNS = 10, 200, 3
# A child inherits its parent's peak memory, so a small process in between starts the command and reports on it.
_MEASURED = (
    "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL);"
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / (2**20 if sys.platform == 'darwin' else 2**10))"
)


def run(data: Path, *words: object) -> tuple[float, float]:
    """Its seconds, and its peak megabytes."""
    command, start = (
        [sys.executable, "-c", _MEASURED, sys.executable, "-m", "hapledger", *map(str, words)],
        time.perf_counter(),
    )
    done = subprocess.run(
        command, env=os.environ | {"HAPLEDGER_DATA": str(data)}, capture_output=True, check=True
    )
    return time.perf_counter() - start, float(done.stdout)


def measure(folder: Path) -> Iterator[Result]:
    found: dict[str, dict[int, list[tuple[float, float]]]] = {}
    for size in (1, 10):
        (folder / f"{size}.xlsx").write_bytes(plant_workbook(grown("plant", deliveries=size)))
    for attempt in range(RUNS):
        for size in (1, 10):
            data, file, out = folder / f"data-{attempt}-{size}", folder / f"{size}.xlsx", folder / "out.xlsx"
            run(data, "verify")  # creates the database, which is no part of an import
            commands = {
                "import": ("import", file),
                "report from the database": ("report", "--installation", "plant", "--output", out),
                "report from the plant file": ("report", file, "--output", out),
                "export": ("export", "--installation", "plant", "--output", out),
            }
            for name, words in commands.items():
                found.setdefault(name, {}).setdefault(size, []).append(run(data, *words))
    for name, sizes in found.items():
        usual, large = (median(time for time, _ in runs) for runs in sizes.values())
        peak = max(megabytes for _, megabytes in sizes[10])
        figure = f"{large / usual:.1f} times as long ({large:.1f} s against {usual:.1f} s), in {peak:.0f} MB"
        yield Result(f"{name}, ten times the size", figure, large / usual <= GOAL and peak < MOST_MB)
