"""The formulas by which a track gets from one key to the next.

Here the component comes first, in arrays of shape (4, n), so that numpy runs along whole rows.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from app.core import quaternion, rotation
from app.core.arrays import Indices, Quaternions, Reals, Vectors, direction, join, length


@dataclass(frozen=True)
class Segments:
    """Keys with their times, and the vectors `logs` for which keys[n + 1] = keys[n] exp(logs[n])."""

    times: Reals
    durations: Reals
    keys: Quaternions
    logs: Vectors

    @staticmethod
    def between(times: Reals, keys: Quaternions, steps: Vectors) -> "Segments":
        if len(times) == 1:
            return Segments(times.repeat(2), np.ones(1), keys.repeat(2, axis=0), np.zeros((1, 3)))
        logs = rotation.rotate(quaternion.conjugate(keys[:-1]), steps) / 2
        return Segments(times, np.diff(times), keys, logs)

    def no_longer_than(self, turn: float) -> "Segments":
        """With keys added along each slerp that turns by more than `turn`."""
        pieces = np.maximum(np.ceil(2 * length(self.logs) / turn - 1e-9), 1).astype(np.intp)
        if (pieces == 1).all():
            return self
        index = np.arange(len(pieces)).repeat(pieces)
        fraction = (np.arange(len(index)) - (pieces.cumsum() - pieces)[index]) / pieces[index]
        times = np.append(self.times[index] + fraction * self.durations[index], self.times[-1])
        keys = np.vstack([Slerp(self).at(index, fraction).T, self.keys[-1]])
        return Segments(times, (self.durations / pieces)[index], keys, (self.logs / pieces[:, None])[index])


class Curve(ABC):
    """One way through all the segments."""

    longest_turn: ClassVar[float] = np.inf
    """The formula holds for segments that turn by no more than this."""

    @abstractmethod
    def __init__(self, segments: Segments) -> None: ...

    @abstractmethod
    def at(self, index: Indices, u: Reals) -> Reals:
        """The quaternions at the fractions u of the given segments."""

    @abstractmethod
    def rate(self, index: Indices, u: Reals) -> Reals:
        """dq/du."""


class Slerp(Curve):
    """Great arcs at a steady rate: cos(uΩ) p + sin(uΩ) T, with T the unit tangent at p."""

    def __init__(self, segments: Segments) -> None:
        starts = segments.keys[:-1]
        tangents = quaternion.multiply(starts, join(0.0, direction(segments.logs, (1, 0, 0))))
        self._starts, self._tangents, self._arcs = starts.T.copy(), tangents.T.copy(), length(segments.logs)

    def at(self, index: Indices, u: Reals) -> Reals:
        angle = u * self._arcs.take(index)
        return np.asarray(
            self._starts.take(index, axis=1) * np.cos(angle)
            + self._tangents.take(index, axis=1) * np.sin(angle)
        )

    def rate(self, index: Indices, u: Reals) -> Reals:
        arc = self._arcs[index]
        return np.asarray(
            arc * (self._tangents[:, index] * np.cos(u * arc) - self._starts[:, index] * np.sin(u * arc))
        )


CURVES: dict[str, type[Curve]] = {"slerp": Slerp}
