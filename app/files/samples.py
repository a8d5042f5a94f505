"""A scene's motion as numbers: its keys, or samples at chosen times."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from app.core import interpolation
from app.core.arrays import Quaternions, Reals, Vectors
from app.scene.model import Scene
from app.scene.route import placed, span, track

MOST_SAMPLES = 50_000_000
_BLOCK = 50_000


class Samples(NamedTuple):
    times: Reals
    quaternions: Quaternions
    positions: Vectors | None


def frame_times(scene: Scene, fps: float) -> Reals:
    start, end = span(scene)
    if not 0 < fps <= 1e9 or (end - start) * fps > MOST_SAMPLES:
        raise ValueError(f"the frame rate must be above 0 and give at most {MOST_SAMPLES:,} samples")
    return start + np.arange(int((end - start) * fps + 1e-6) + 1) / fps


def sampled(scene: Scene, times: Reals | None = None, method: str = "") -> Samples:
    """Without times, the keys as they were set."""
    route = scene.route
    if not route.keys:
        raise ValueError("the scene has no keys")
    motion, stops = track(route, method), placed(route)
    if times is None:
        times, q = motion.times, np.array([key.turn.quaternion for key in route.keys])
    else:
        q = motion.sample(times)
    return Samples(times, q, interpolation.positions(*stops, times, motion.method) if stops else None)


def _lines(columns: list[Reals], separator: str) -> Iterator[str]:
    for start in range(0, len(columns[0]), _BLOCK):
        block = np.column_stack([column[start : start + _BLOCK] for column in columns]) + 0.0
        yield "".join(separator.join(map(repr, row)) + "\n" for row in block.tolist())


def csv_text(samples: Samples) -> Iterator[str]:
    yield "t,w,x,y,z" + ",px,py,pz" * (samples.positions is not None) + "\n"
    yield from _lines([column for column in samples if column is not None], ",")
