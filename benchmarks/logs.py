"""Made-up logs for the benchmarks: a swinging body, and the same one as another device would record it."""

from pathlib import Path

import numpy as np

from app.core import axes, rotation
from app.core.arrays import Quaternions, Reals
from app.scene import logs, recordings
from app.scene.model import Scene
from app.scene.recording import Recording

_LATE_S = 0.24


def _swing(t: Reals) -> Reals:
    """Three curves that never repeat."""
    return np.asarray(
        0.5 * (np.sin(t[:, None] * (0.6, 1.3, 0.9)) + np.sin(t[:, None] * np.sqrt((2, 3, 0.05))))
    )


def _keys(t: Reals, second: bool) -> Quaternions:
    q = rotation.from_euler("ZYX", _swing(t - _LATE_S if second else t) * (3.3, 0.6, 0.9))
    return axes.convert(q, ("ned", "enu"), ("FRD", "FLU")) if second else q


def scene(rows: int, both: bool = False) -> Scene:
    """The Logs page with one log of so many rows, or with two."""
    t = np.arange(rows) / 100
    first = recordings.opened(Scene(), Recording("A", t, rotation.positive(_keys(t, False))))
    return logs.with_second(first, Recording("B", t, _keys(t, True))) if both else first


def write(path: Path, rows: int, second: bool = False) -> Path:
    """A CSV file of time, position and quaternion."""
    with path.open("w") as file:
        file.write("timestamp,px,py,pz,qx,qy,qz,qw\n")
        for start in range(0, rows, 100_000):
            t = np.arange(start, start + 100_000) / 200
            columns = [1.7e9 + t, 9 * _swing(t), np.roll(_keys(t, second), -1, axis=1)]
            np.savetxt(file, np.column_stack(columns), "%.6f", ",")
    return path
