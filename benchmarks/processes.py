"""Whole processes: starting the window, `convert`, and opening and comparing long logs."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from app.files import opening
from app.files.logs.choices import Choices
from app.files.work import completed
from app.scene.logs import comparison, with_second
from app.scene.model import Scene
from benchmarks import logs
from benchmarks.report import at_most, best_ms, under


def _run(*arguments: str) -> tuple[float, float]:
    """Milliseconds, and the peak memory in MB if the process tells it."""
    compiled = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}  # as an installed program is
    start = time.perf_counter()
    last = subprocess.run(
        [sys.executable, *arguments], capture_output=True, text=True, check=True, env=compiled
    ).stdout
    return 1000 * (time.perf_counter() - start), float(
        last.removeprefix("peak kB")
    ) / 1024 if "peak kB" in last else 0


def _best(*commands: tuple[str, ...]) -> list[list[float]]:
    return list(np.min([[_run(*command) for command in commands] for _ in range(15)], axis=0).tolist())


def starting() -> None:
    ours, bare = _best(("-m", "benchmarks.first_frame", "quatlab"), ("-m", "benchmarks.first_frame", "bare"))
    at_most("Start to the first frame, against a bare pyqtgraph window", ours[0], bare[0], 1.3)
    at_most("Peak memory then", ours[1], bare[1], 1.5, "MB")
    ours, bare = _best(("-m", "app", "convert", "exp(pi/4 k)"), ("-c", "import numpy"))
    at_most("`quatlab convert`, against importing numpy", ours[0], bare[0], 2)


def _opened(path: Path) -> Scene:
    return completed(opening.read(opening.Source(path), Choices())).scene


def _time_opening(path: Path, rows: int, runs: int, limit: float) -> None:
    logs.write(path, rows)
    ours, peer = best_ms(
        lambda: _opened(path), lambda: np.loadtxt(path, delimiter=",", skiprows=1), runs=runs
    )
    at_most(f"Opening {rows:,} rows, against `numpy.loadtxt`", ours, peer, limit)


def _time_comparing(first: Path, second: Path) -> None:
    def open_both() -> None:
        scenes.append(with_second(_opened(first), _opened(second).route.recording))

    scenes: list[Scene] = []
    opening_ms, comparing_ms = best_ms(open_both, lambda: completed(comparison.compared(scenes.pop())))
    at_most("Comparing two such logs, against opening them", comparing_ms, opening_ms, 3)


def files() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "a.csv")
        _time_opening(path, 1_000_000, 3, 1)
        _, peak = _run("-m", "benchmarks.first_frame", "quatlab", str(path))
        under("Peak memory of the window with them", peak, 500, "MB")
        _time_comparing(path, logs.write(Path(folder, "b.csv"), 1_000_000, second=True))
        _time_opening(path, 10_000_000, 1, 2)
