"""Pairing the rows of two logs in time, and the angles between the pairs."""

from collections.abc import Generator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from app.core import logs, oddities
from app.core.arrays import Quaternions, Reals, Vectors, dot, length
from app.core.quaternion import product_parts

_ROWS_AT_ONCE = 16_000
_ROUNDING_S = 5e-7


class Log(NamedTuple):
    """Rising times in seconds, with a unit quaternion each. Rows more than `longest_step` apart leave a gap."""

    times: Reals
    keys: Quaternions
    longest_step: float = np.inf

    @property
    def seconds(self) -> float:
        return float(self.times[-1] - self.times[0])

    @property
    def usual_step(self) -> float:
        return min(self.seconds / max(len(self.times) - 1, 1), self.longest_step / 2.5)

    def covers(self, t: Reals) -> NDArray[np.bool_]:
        """Whether it has data at each time: on a row, or between two that leave no gap."""
        start, end = (self.times[rows] for rows in logs.around(self.times, t)[:2])
        on_row = np.minimum(np.abs(t - start), np.abs(end - t)) <= _ROUNDING_S
        return np.asarray(on_row | ((start < t) & (t < end) & (end - start <= self.longest_step)))

    def at(self, t: Reals) -> Quaternions:
        """The short slerp between the rows around each time."""
        before, after, u = logs.around(self.times, t)
        p, q = self.keys[before], self.keys[after]
        q *= np.copysign(1, dot(p, q))[:, None]
        arc = np.maximum(2 * np.arcsin(np.minimum(length(p - q) / 2, 1)), 1e-30)
        shares = np.sin([(1 - u) * arc, u * arc]) / np.sin(arc)
        return np.asarray(shares[0, :, None] * p + shares[1, :, None] * q)

    def without_spikes(self) -> "Log":
        found, sound = oddities.leaps(self.times, self.keys), np.ones(len(self.times), dtype=bool)
        if not len(found.spikes):
            return self
        for start, end in zip(found.spikes, found.spike_ends, strict=True):
            sound[start:end] = False
        return Log(self.times[sound], self.keys[sound], self.longest_step)


class Errors(NamedTuple):
    """The times of the pairs, and three figures for each of the whole error, its tilt and its heading."""

    times: Reals
    rms: Reals
    mean: Reals
    largest: Reals


def differences(a: Quaternions, b: Quaternions, up: Vectors) -> Reals:
    """The angle of each b a*, and those of its swing and its twist about the world's vertical, as (n, 3)."""
    w, x, y, z = product_parts(b.T, (a * (1, -1, -1, -1)).T)
    vector = np.stack([x, y, z], axis=-1)
    w, along = np.abs(w), vector @ up
    across = length(vector - along[:, None] * up)
    return 2 * np.arctan2([np.hypot(along, across), across, np.abs(along)], [w, np.hypot(w, along), w]).T


def errors(a: Log, b: Log, up: Vectors) -> Generator[float, None, tuple[Errors, Reals] | None]:
    """The errors at B's rows where A has data too, and their (3, n) angles, or None. Yields the share done."""
    times, angles = [], []
    for start in range(0, len(b.times), _ROWS_AT_ONCE):
        t, keys = b.times[start : start + _ROWS_AT_ONCE], b.keys[start : start + _ROWS_AT_ONCE]
        if (paired := a.covers(t)).any():
            times.append(t[paired])
            angles.append(differences(a.at(t[paired]), keys[paired], up).T)
        yield start / len(b.times)
    if not times:
        return None
    every = np.concatenate(angles, axis=1)
    rms = np.sqrt(np.einsum("in,in->i", every, every) / every.shape[1])
    return Errors(np.concatenate(times), rms, every.mean(axis=1), every.max(axis=1)), every
