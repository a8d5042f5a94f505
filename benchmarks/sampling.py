"""Building a track and sampling it, against SciPy and numpy-quaternion."""

from functools import partial

import numpy as np
import quaternion
from scipy.spatial.transform import Rotation, RotationSpline, Slerp

from app.core import rotation
from app.core.interpolation import Track
from benchmarks.report import best_ms, faster


def _compare(key_count: int, sample_count: int, runs: int) -> None:
    rng = np.random.default_rng(0)
    times = np.cumsum(rng.uniform(0.5, 1.5, key_count))
    keys = Track(
        times, rotation.from_rotation_vector(np.cumsum(rng.normal(0, 0.3, (key_count, 3)), axis=0))
    ).keys
    t = np.linspace(times[0], times[-1], sample_count, endpoint=False)
    theirs, turns = quaternion.from_float_array(keys), Rotation.from_quat(keys, scalar_first=True)

    def their_slerp() -> object:
        index = np.searchsorted(times, t, side="right") - 1
        fraction = (t - times[index]) / np.diff(times)[index]
        return np.slerp_vectorized(theirs[index], theirs[index + 1], fraction)  # type: ignore[attr-defined]

    def ours(method: str) -> object:
        return Track(times, keys, method).sample(t)

    for method, peer, work, factor in (
        ("slerp", "SciPy", lambda: Slerp(times, turns)(t), 8),
        ("slerp", "numpy-quaternion", their_slerp, 2),
        ("squad", "numpy-quaternion", lambda: quaternion.squad(theirs, times, t), 1.5),
        ("spline", "SciPy", lambda: RotationSpline(times, turns)(t), 4),
    ):
        mine, baseline = best_ms(partial(ours, method), work, runs=runs)
        faster(
            f"{method}, {sample_count:,} samples of {key_count:,} keys, against {peer}",
            mine,
            baseline,
            factor,
        )


def run() -> None:
    _compare(1000, 1_000_000, 3)
    _compare(10_000, 10_000_000, 1)
