"""The formulas by which a track gets from one key to the next.

Here the component comes first, in arrays of shape (4, n), so that numpy runs along whole rows.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from app.core import euler, quaternion, rotation
from app.core.arrays import Indices, Quaternions, Reals, Vectors, direction, dot, join, length
from app.core.curves.easing import Flags


@dataclass(frozen=True)
class Segments:
    """Keys with their times, and the vectors `logs` for which keys[n + 1] = keys[n] exp(logs[n])."""

    times: Reals
    durations: Reals
    keys: Quaternions
    logs: Vectors
    stops: Flags
    """For each key, whether the motion rests there. A curve treats such a key as an end."""
    closed: bool

    @staticmethod
    def between(times: Reals, keys: Quaternions, steps: Vectors, stops: Flags, closed: bool) -> "Segments":
        """The segments that join keys by the given steps. A single key gives one segment at rest."""
        if len(times) == 1:
            return Segments(
                times.repeat(2), np.ones(1), keys.repeat(2, axis=0), np.zeros((1, 3)), stops.repeat(2), closed
            )
        logs = rotation.rotate(quaternion.conjugate(keys[:-1]), steps) / 2
        return Segments(times, np.diff(times), keys, logs, stops, closed)

    def no_longer_than(self, turn: float) -> "Segments":
        """Split each segment that turns by more than `turn` radians, by adding keys along its slerp."""
        pieces = np.maximum(np.ceil(2 * length(self.logs) / turn - 1e-9), 1).astype(np.intp)
        if (pieces == 1).all():
            return self
        index = np.arange(len(pieces)).repeat(pieces)
        fraction = (np.arange(len(index)) - (pieces.cumsum() - pieces)[index]) / pieces[index]
        times = np.append(self.times[index] + fraction * self.durations[index], self.times[-1])
        keys = np.vstack([Slerp(self).at(index, fraction).T, self.keys[-1]])
        stops = np.append(self.stops[index] & (fraction == 0), self.stops[-1])
        logs = (self.logs / pieces[:, None])[index]
        return Segments(times, (self.durations / pieces)[index], keys, logs, stops, self.closed)

    @property
    def joined(self) -> Flags:
        """For each segment, whether it runs on smoothly into the next. After the last comes the first."""
        return np.append(~self.stops[1:-1], self.closed and not self.stops[-1])


class Curve(ABC):
    """The base of the interpolation methods: a path through all the segments of a track."""

    longest_turn: ClassVar[float] = np.inf
    """The formula holds for segments that turn by no more than this."""

    @abstractmethod
    def __init__(self, segments: Segments) -> None: ...

    @abstractmethod
    def at(self, index: Indices, u: Reals) -> Reals:
        """The quaternions at the fractions u of the given segments."""

    def rate(self, index: Indices, u: Reals) -> Reals:
        """The derivative dq/du, by a sixth-order difference. Each formula runs on smoothly past its segment."""
        step = 2.0**-10
        spreads = [self.at(index, u + n * step) - self.at(index, u - n * step) for n in (1, 2, 3)]
        return np.asarray((45 * spreads[0] - 9 * spreads[1] + spreads[2]) / (60 * step))


def cos_and_sin(angle: Reals) -> tuple[Reals, Reals]:
    """The cosine and the sine, both from tan(angle/2), which costs one slow function in place of two."""
    tangent = np.tan(0.5 * angle)
    scale = 2 / (1 + tangent * tangent)
    return scale - 1, scale * tangent


class Arcs:
    """Great arcs p exp(u log), as cos(uΩ) p + sin(uΩ) T with T the unit tangent at p."""

    def __init__(self, starts: Quaternions, logs: Vectors) -> None:
        tangents = quaternion.multiply(starts, join(0.0, direction(logs, (1, 0, 0))))
        self._starts, self._tangents, self.lengths = starts.T.copy(), tangents.T.copy(), length(logs)

    @staticmethod
    def joining(p: Quaternions, q: Quaternions) -> "Arcs":
        """The great arcs from each p to its q, with the signs as given."""
        return Arcs(p, quaternion.log(quaternion.multiply(quaternion.conjugate(p), q))[:, 1:])

    def at(self, index: Indices, u: Reals, ahead: float = 0.0) -> Reals:
        """The points at the fractions u, or the angle `ahead` further on."""
        angle = u * self.lengths.take(index)
        cos, sin = cos_and_sin(angle + ahead if ahead else angle)
        points, tangents = self._starts.take(index, axis=1), self._tangents.take(index, axis=1)
        points *= cos
        tangents *= sin
        points += tangents
        return np.asarray(points)


class Slerp(Curve):
    """Great arcs at a steady rate."""

    def __init__(self, segments: Segments) -> None:
        self._arcs = Arcs(segments.keys[:-1], segments.logs)

    def at(self, index: Indices, u: Reals) -> Reals:
        return self._arcs.at(index, u)

    def rate(self, index: Indices, u: Reals) -> Reals:
        return np.asarray(self._arcs.lengths[index] * self._arcs.at(index, u, np.pi / 2))


class Nlerp(Curve):
    """Normalised linear interpolation: the chord, pushed out onto the sphere.

    It follows slerp's path, but is fastest in the middle.
    """

    longest_turn = np.radians(359)

    def __init__(self, segments: Segments) -> None:
        self._starts, self._chords = segments.keys[:-1].T.copy(), np.diff(segments.keys, axis=0).T.copy()

    def at(self, index: Indices, u: Reals) -> Reals:
        point = self._starts.take(index, axis=1) + u * self._chords.take(index, axis=1)
        return np.asarray(point / np.sqrt((point * point).sum(axis=0)))

    def rate(self, index: Indices, u: Reals) -> Reals:
        chord, q = self._chords[:, index], self.at(index, u)
        size = ((self._starts[:, index] + u * chord) * q).sum(axis=0)
        return np.asarray((chord - q * (q * chord).sum(axis=0)) / size)


class Euler(Curve):
    """Straight lines in the ZYX angles, each taken the short way unless the key's sign needs a turn more."""

    longest_turn = np.radians(359)

    def __init__(self, segments: Segments) -> None:
        angles = euler.to_euler("ZYX", segments.keys)
        self._starts, self._changes = angles[:-1], euler.wrapped(np.diff(angles, axis=0))
        self._signs = np.sign(dot(euler.from_euler("ZYX", self._starts), segments.keys[:-1]))
        ends = euler.from_euler("ZYX", self._starts + self._changes)
        wrong = np.flatnonzero(self._signs * dot(ends, segments.keys[1:]) < 0)
        largest = np.abs(self._changes[wrong]).argmax(axis=-1)
        self._changes[wrong, largest] -= np.copysign(2 * np.pi, self._changes[wrong, largest])

    def at(self, index: Indices, u: Reals) -> Reals:
        angles = self._starts[index] + u[:, None] * self._changes[index]
        return np.asarray(euler.from_euler("ZYX", angles).T * self._signs[index])

    def rate(self, index: Indices, u: Reals) -> Reals:
        """½ ω q, where ω adds the rates of the three angles about their axes as they then stand."""
        yaw, pitch, _ = (self._starts[index] + u[:, None] * self._changes[index]).T
        (cos, sin), (about_z, about_y, about_x) = (np.cos(yaw), np.sin(yaw)), self._changes[index].T
        level = about_x * np.cos(pitch)
        omega = (
            0.0,
            level * cos - about_y * sin,
            level * sin + about_y * cos,
            about_z - about_x * np.sin(pitch),
        )
        return np.asarray(np.array(quaternion.product_parts(omega, self.at(index, u))) / 2)


class Hold(Curve):
    """Each key is held until the next."""

    def __init__(self, segments: Segments) -> None:
        self._keys = segments.keys.T.copy()

    def at(self, index: Indices, u: Reals) -> Reals:
        return self._keys.take(index + (u >= 1), axis=1)

    def rate(self, index: Indices, u: Reals) -> Reals:
        return np.zeros((4, len(index)))
