"""Sampling a track and converting rotations, against SciPy and numpy-quaternion."""

from functools import partial

import numpy as np
import quaternion
from scipy.spatial.transform import Rotation, RotationSpline, Slerp

from app.core import rotation, sphere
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


def _compare_conversions(count: int) -> None:
    """Both sides start and end with plain arrays."""
    q, v = sphere.random(count, 0), np.random.default_rng(1).normal(size=(count, 3))
    matrices, turns = rotation.to_matrix(q), partial(Rotation.from_quat, q, scalar_first=True)
    for ours, theirs in (
        (partial(rotation.rotate, q, v), lambda: turns().apply(v)),
        (partial(rotation.to_matrix, q), lambda: turns().as_matrix()),
        (
            partial(rotation.from_matrix, matrices),
            lambda: Rotation.from_matrix(matrices).as_quat(scalar_first=True),
        ),
        (partial(rotation.to_euler, "ZYX", q), lambda: turns().as_euler("ZYX")),
    ):
        mine, baseline = best_ms(ours, theirs, runs=5)
        faster(f"{ours.func.__name__}, {count:,} rotations, against SciPy", mine, baseline, 1)


def run() -> None:
    _compare_conversions(1_000_000)
    _compare(1000, 1_000_000, 3)
    _compare(10_000, 10_000_000, 1)
