"""What is odd in a recorded motion, and what a stretch of it comes to."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from app.core import quaternion, rotation
from app.core.arrays import Indices, Quaternions, Reals, Vectors, length

_LEAST_LEAP = np.radians(1)
_LONGEST_SPIKE = 3
_NEAR_LOCK = np.radians(5)


def longest_step(times: Reals) -> float:
    """The longest time between two rows that is no gap: 2.5 times what nine steps in ten stay within."""
    steps = np.diff(times)[:: len(times) // 100_000 + 1]
    return 2.5 * float(np.quantile(steps, 0.9, method="lower")) if len(steps) > 5 else np.inf


def step_angles(keys: Quaternions) -> Reals:
    """The angle from each unit quaternion to the next, whatever their signs, to about 1e-7 radians."""
    return np.asarray(2 * np.arccos(np.minimum(np.abs(np.einsum("ni,ni->n", keys[:-1], keys[1:])), 1)))


class Leaps(NamedTuple):
    """The rows that lie far from the row before. A spike comes back within three rows, and a jump does not."""

    spikes: Indices
    spike_ends: Indices
    """The first sound row after each spike."""
    jumps: Indices


def leaps(times: Reals, keys: Quaternions) -> Leaps:
    """Find the steps of over 1° that are eight times the median of the steps around them, and cross no gap."""
    angles = step_angles(keys)
    # A sensor that repeats its rows does not leap each time it moves on.
    moving = np.flatnonzero(angles > 1e-6)
    if len(moving) < len(angles) / 50:
        moving = np.arange(len(angles))
    sizes = angles[moving]
    if len(sizes) < 6:
        return Leaps(moving[:0], moving[:0], moving[:0])
    around = np.lib.stride_tricks.sliding_window_view(np.pad(sizes, 7, mode="reflect"), 15)
    # A step that is not large beside any of these is not large beside the median, which is slow to find.
    least = np.minimum.reduce([around[:, column] for column in (0, 1, 2, 3, 11, 12, 13, 14)])
    large = np.flatnonzero((sizes > _LEAST_LEAP) & (sizes > 8 * least))
    rows = moving[large[sizes[large] > 8 * np.median(around[large], axis=-1)]] + 1
    last = len(keys) - 1
    # The first and the last row have only one neighbour to leap from.
    spikes = [(row, end) for row, end in ((0, 1), (last, last + 1)) if max(row, 1) in rows]
    unpaired = np.ones(len(rows), dtype=bool)
    for apart in range(1, _LONGEST_SPIKE + 1):
        starts, ends = rows[:-apart], rows[apart:]
        returns = rotation.angle_between(keys[starts - 1], keys[ends]) < angles[starts - 1] / 2
        found = np.flatnonzero(
            returns & (ends - starts <= _LONGEST_SPIKE) & unpaired[:-apart] & unpaired[apart:]
        )
        unpaired[found] = unpaired[found + apart] = False
        spikes += zip(starts[found].tolist(), ends[found].tolist(), strict=True)
    spikes = [
        (row, end) for row, end in spikes if row not in (0, last) or unpaired[rows == max(row, 1)].all()
    ]
    jumps = rows[unpaired & (rows > 1) & (rows < last)]
    starts, ends = np.array(sorted(spikes), dtype=np.intp).reshape(-1, 2).T
    return Leaps(starts, ends, jumps[times[jumps] - times[jumps - 1] <= longest_step(times)])


def runs(mask: NDArray[np.bool_]) -> tuple[Indices, Indices]:
    """Where each run of true values starts, and the index after its end."""
    edges = np.flatnonzero(np.diff(mask, prepend=False, append=False))
    return edges[::2], edges[1::2]


def near_lock(distances: Reals) -> Indices:
    """The nearest row of each pass within 5° of gimbal lock. A pass ends only at 10°, so noise makes no more."""
    starts, ends = runs(distances < 2 * _NEAR_LOCK)
    rows = np.array([a + distances[a:b].argmin() for a, b in zip(starts, ends, strict=True)], dtype=np.intp)
    return np.asarray(rows[distances[rows] < _NEAR_LOCK])


class Summary(NamedTuple):
    mean: Quaternions
    spread: float
    """The root mean square of the angles from the mean."""
    drift: Vectors
    """The steady angular velocity that fits best, in the world's frame and in radians a second."""


def summary(times: Reals, keys: Quaternions) -> Summary:
    """The mean, spread and drift of at least one row."""

    def turns(p: Quaternions, q: Quaternions) -> Vectors:
        return rotation.to_rotation_vector(rotation.positive(quaternion.multiply(q, quaternion.conjugate(p))))

    mean = rotation.mean(keys)
    away = turns(mean, keys)
    angles, centred = length(away), times - times.mean()
    # Near a half turn from the mean they wrap round, so there the steps are added up.
    if np.quantile(angles, 0.95) > 2.6:
        away = np.vstack([np.zeros(3), turns(keys[:-1], keys[1:]).cumsum(axis=0)])
    return Summary(mean, float(np.sqrt(np.mean(angles**2))), centred @ away / (centred @ centred or 1))
