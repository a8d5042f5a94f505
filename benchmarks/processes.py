"""Whole processes: starting the window, `convert`, and opening long logs."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from app.core import rotation
from app.files import opening
from app.files.logs.choices import Choices
from app.files.work import completed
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


def _write_log(path: Path, rows: int) -> None:
    with path.open("w") as file:
        file.write("timestamp,px,py,pz,qx,qy,qz,qw\n")
        for start in range(0, rows, 100_000):
            t = np.arange(start, start + 100_000) / 200
            swing = np.sin(t[:, None] * (0.6, 1.3, 0.9))
            np.savetxt(
                file,
                np.column_stack([1.7e9 + t, 9 * swing, rotation.from_euler("ZYX", 3 * swing)]),
                "%.6f",
                ",",
            )


def files() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "log.csv")
        for rows in (1_000_000, 10_000_000):
            _write_log(path, rows)
            ours, peer = best_ms(
                lambda: completed(opening.read(opening.Source(path), Choices())),
                lambda: np.loadtxt(path, delimiter=",", skiprows=1),
                runs=3 if rows < 2e6 else 1,
            )
            at_most(f"Opening {rows:,} rows, against `numpy.loadtxt`", ours, peer, 1 if rows < 2e6 else 2)
            if rows < 2e6:
                under(
                    "Peak memory of the window with them",
                    _run("-m", "benchmarks.first_frame", "quatlab", str(path))[1],
                    500,
                    "MB",
                )
