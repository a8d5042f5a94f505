"""Motion through orientations: slerp between two, and tracks through many.

A *step* is the turn from one key to the next, as a rotation vector in the world frame. Unlike a
pair of quaternions it can say "one full turn about x", or "two".
"""

from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from app.core import quaternion, rotation
from app.core.arrays import Indices, Quaternions, Reals, Vectors, direction, dot, length, reals, unit
from app.core.curves import Curve, Euler, Hold, Nlerp, Segments, Slerp
from app.core.curves.easing import eased, eased_rate, stop_flags
from app.core.curves.smooth import Bezier, Spline, Squad

CURVES: dict[str, type[Curve]] = {
    "slerp": Slerp,
    "nlerp": Nlerp,
    "euler": Euler,
    "step": Hold,
    "squad": Squad,
    "bezier": Bezier,
    "spline": Spline,
}
METHODS = tuple(CURVES)
SMOOTH_METHODS = ("squad", "bezier", "spline")

_TURN = 2 * np.pi
_BLOCK = 8192  # samples worked on at once, so that every intermediate array stays in the cache
_MOST_TURNS = 1000


def step_between(p: Quaternions, q: Quaternions, shortest: ArrayLike, spare_axis: ArrayLike) -> Vectors:
    """The rotation vector that turns p into q, or into −q if that is nearer and `shortest` is set.

    Where the two leave the axis open, as p and −p do, it is `spare_axis`.
    """
    change = quaternion.multiply(q, quaternion.conjugate(p))
    flip = np.logical_and(shortest, change[..., 0] < -rotation.HALF_TURN_WIDTH)
    change = np.where(flip[..., None], -change, change)
    size = length(change[..., 1:])
    antipodal = (size <= rotation.ROUNDING_NOISE) & (change[..., 0] < 0)
    axis = direction(np.where(antipodal[..., None], 0, change[..., 1:]), spare_axis)
    return np.asarray(axis * 2 * np.arctan2(size, change[..., 0])[..., None])


def _own_axis(q: Quaternions) -> Vectors:
    return direction(q[..., 1:], (0, 0, 1), rotation.ROUNDING_NOISE)


def _flag(value: object, name: str) -> bool:
    if not isinstance(value, int | np.integer | np.bool_):
        raise ValueError(f"{name} must be True or False, not {value!r:.30}")
    return bool(value)


def slerp(p: ArrayLike, q: ArrayLike, t: ArrayLike, *, shortest: bool = True) -> Quaternions:
    """Spherical linear interpolation p (p⁻¹q)ᵗ: the steady turn from p at t = 0 to q at t = 1.

    p and q are normalised first. They and the result have the shape (..., 4), and t, which may lie outside
    [0, 1], has (...). With `shortest` it ends at −q when that is nearer. Without, the way from p to −p is a full
    turn about p's own axis, or about z for ±1. Raises ValueError if p or q is zero.
    """
    p, q = quaternion.normalize(p), quaternion.normalize(q)
    turned = reals(t, "t")[..., None] * step_between(p, q, _flag(shortest, "shortest"), _own_axis(p))
    return quaternion.multiply(rotation.from_rotation_vector(turned), p)


def keyed_steps(
    axes: ArrayLike, angles: ArrayLike, *, shortest: ArrayLike = False, extra_turns: ArrayLike = 0
) -> Vectors:
    """The steps between keys that are given by axis and angle.

    Keys on one axis turn by the difference of their angles, however large. Others follow the
    great arc between their quaternions. `shortest` and `extra_turns` are one value, or one a step.
    """
    n, theta = unit(reals(axes, "axes", 3), "an axis"), reals(angles, "angles")
    keys = rotation.from_axis_angle(n, theta)
    before, after = theta[:-1], theta[1:]
    axis = np.where((after == 0)[:, None], n[:-1], n[1:])
    axisless = length(keys[:, 1:]) <= rotation.ROUNDING_NOISE
    parallel = length(np.cross(n[:-1], n[1:])) <= rotation.ROUNDING_NOISE
    shared = parallel | (before == 0) | (after == 0) | (axisless[:-1] & axisless[1:])
    opposed = parallel & (dot(n[:-1], axis) < 0)
    steps = np.where(
        (shared & np.logical_not(shortest))[:, None],
        axis * (after - np.where(opposed, -before, before))[:, None],
        step_between(keys[:-1], keys[1:], shortest, axis),
    )
    extra = _TURN * reals(extra_turns, "extra turns")[..., None]
    return steps + extra * direction(steps, axis, 100 * rotation.ROUNDING_NOISE)


def ends_meet(first: ArrayLike, last: ArrayLike) -> bool:
    """Whether two keys are one orientation, as those at the ends of a closed track must be."""
    return bool(rotation.angle_between(first, last) <= 1e-9)


class Summary(NamedTuple):
    """How far and how fast a track turns, in radians and seconds. A track that jumps has an infinite speed."""

    total_turn: float
    peak_speed: float
    largest_jump: float
    """The largest sudden change of angular velocity, at a key between the first and the last, or at a loop's seam."""


class Track:
    """A motion q(t) that passes through `keys`, of shape (n, 4), at `times`, of shape (n,) in seconds.

    It rests before and after. `method`, one of `METHODS`, joins the keys: "slerp" by qᵢ (qᵢ⁻¹qᵢ₊₁)ᵘ at the
    fraction u of a segment. It takes the short way, unless `shortest` is false or `steps`, of shape (n − 1, 3),
    names each turn. The attribute `keys` is normalised, with the signs that the motion really passes through.

    `stops` has one bool a key: at those that are true the motion eases to rest and away again. A `closed` track
    must end on its first orientation, in either sign, and the smooth methods then join its ends like any key.

    Raises ValueError for an unknown method, no keys, a zero key, times that do not increase, a step that
    misses the next key or is longer than 1000 turns, stops that do not fit the keys, or a loop whose ends differ.
    """

    def __init__(
        self,
        times: ArrayLike,
        keys: ArrayLike,
        method: str = "slerp",
        *,
        shortest: bool = True,
        stops: ArrayLike | None = None,
        closed: bool = False,
        steps: ArrayLike | None = None,
    ) -> None:
        shortest, closed = _flag(shortest, "shortest"), _flag(closed, "closed")
        if not isinstance(method, str) or method not in CURVES:
            raise ValueError(f"the method must be one of {', '.join(METHODS)}, not {method!r}")
        self.method = method
        self.times, given = reals(times, "times").copy(), quaternion.normalize(keys)
        if self.times.ndim != 1 or not self.times.size or given.shape != (self.times.size, 4):
            raise ValueError(
                f"a track needs n ≥ 1 times and n keys, not the shapes {self.times.shape} and {given.shape}"
            )
        if (np.diff(self.times) <= 0).any():
            raise ValueError("the times of the keys must increase")
        if steps is None:
            steps = step_between(given[:-1], given[1:], shortest, _own_axis(given[:-1]))
        self.steps = reals(steps, "steps", 3).copy()
        if self.steps.shape != (len(given) - 1, 3) or (length(self.steps) > _MOST_TURNS * _TURN).any():
            raise ValueError(f"{len(given)} keys need {len(given) - 1} steps of at most {_MOST_TURNS} turns")
        reached = quaternion.multiply(rotation.from_rotation_vector(self.steps), given[:-1])
        if (rotation.angle_between(reached, given[1:]) > 1e-9).any():
            raise ValueError("each step must turn its key into the next one")
        self.keys = given * np.cumprod(np.append(1.0, np.sign(dot(reached, given[1:]))))[:, None]
        if closed and not ends_meet(given[0], given[-1]):
            raise ValueError(
                "a closed track must end on its first orientation: repeat the first key as the last"
            )
        self.closed, self.stops = closed, stop_flags(stops, len(given), closed=closed)
        self._eases = bool(self.stops.any()) and method != "step" and len(given) > 1
        kind = CURVES[method]
        self._keyed = Segments.between(self.times, self.keys, self.steps, self.stops, self.closed)
        self._segments = self._keyed.no_longer_than(kind.longest_turn)
        # For each piece of a segment that was split: which segment, which of its pieces, and of how many.
        self._owners = np.searchsorted(self.times[1:-1], self._segments.times[:-1], side="right")
        self._places = np.arange(len(self._owners)) - np.searchsorted(self._owners, self._owners)
        self._counts = np.bincount(self._owners)[self._owners]
        self._curve: Curve = kind(self._segments)

    def _locate(self, t: Reals) -> tuple[Indices, Reals]:
        """The segment that each time lies in, and the fraction of it that has passed."""
        times = self._segments.times
        t = np.clip(t, self.times[0], self.times[-1])
        if len(t) > len(times) and (t[1:] >= t[:-1]).all():
            # For times in order it is quicker to look up the few keys among the many times.
            counts = np.diff(np.searchsorted(t, times[1:-1]), prepend=0, append=len(t))
            index = np.arange(len(counts)).repeat(counts)
        else:
            index = np.searchsorted(times[1:-1], t, side="right")
        return index, (t - times.take(index)) / self._segments.durations.take(index)

    def _on_curve(self, index: Indices, u: Reals) -> tuple[Indices, Reals]:
        """The segment and fraction that the motion has reached, once it is eased at the stops."""
        if not self._eases:
            return index, u
        if self._segments is self._keyed:
            return index, eased(self.stops, index, u)
        place, count = self._places.take(index), self._counts.take(index)
        gone = count * eased(self.stops, self._owners.take(index), (place + u) / count)
        piece = np.minimum(gone.astype(np.intp), count - 1)
        return index - place + piece, gone - piece

    @property
    def ends_on_negative(self) -> bool:
        """Whether it is a loop that leads from q to −q, and so closes on S³ only after two laps."""
        return self.closed and bool(self.keys[0] @ self.keys[-1] < 0)

    def sample(self, t: ArrayLike) -> Quaternions:
        """The unit quaternions q(t), from times of shape (...) in seconds to shape (..., 4).

        Their signs are continuous. Times outside the track give its first or last key.
        """
        t = reals(t, "t")
        flat = t.ravel()
        samples = np.empty((flat.size, 4))
        for start in range(0, flat.size, _BLOCK):
            block = slice(start, start + _BLOCK)
            samples[block] = self._curve.at(*self._on_curve(*self._locate(flat[block]))).T
        return samples.reshape(*t.shape, 4)

    def angular_velocity(self, t: ArrayLike, frame: Literal["world", "body"] = "world") -> Vectors:
        """The angular velocity ω = 2 q̇ q* in the "world" frame, or 2 q* q̇ in the "body" frame.

        From times of shape (...) to shape (..., 3), in radians a second. At a key it is that of the segment
        after it, at the last key that of the segment before, and outside the track's times zero.
        Raises ValueError for any other frame.
        """
        if not isinstance(frame, str) or frame not in ("world", "body"):
            raise ValueError(f"the frame must be world or body, not {frame!r}")
        t = reals(t, "t")
        flat = t.ravel()
        velocity = self._velocity(*self._locate(flat))
        velocity[(flat < self.times[0]) | (flat > self.times[-1])] = 0
        if frame == "body":
            velocity = rotation.rotate(quaternion.conjugate(self.sample(flat)), velocity)
        return velocity.reshape(*t.shape, 3)

    def _velocity(self, index: Indices, fraction: Reals) -> Vectors:
        place = self._on_curve(index, fraction)
        q, rate = self._curve.at(*place).T, self._curve.rate(*place).T
        if self._eases:
            passed = (self._places[index] + fraction) / self._counts[index]
            rate = rate * eased_rate(self.stops, self._owners[index], passed)[:, None]
        turning = quaternion.multiply(rate, quaternion.conjugate(q))[:, 1:]
        return np.asarray(2 * turning / self._segments.durations[index, None])

    def speed_profile(self, points: int = 1200) -> tuple[Reals, Vectors]:
        """Times and world angular velocities that cover each segment to both its ends, so that jumps show."""
        count = len(self._segments.durations)
        each = max(points // count, 8) | 1
        index, u = np.arange(count).repeat(each), np.tile(np.linspace(0, 1, each), count)
        return self._segments.times[index] + u * self._segments.durations[index], self._velocity(index, u)

    def summary(self) -> Summary:
        """Measure the total turn, the peak speed and the largest jump of the angular velocity."""
        if self.method == "step":
            total = float(rotation.angle_between(self.keys[:-1], self.keys[1:]).sum())
            return Summary(total, *[np.inf if total > 1e-12 else 0.0] * 2)
        count = len(self._segments.durations)
        times, velocity = self.speed_profile(8000)
        ends = velocity.reshape(count, -1, 3)
        jumps = length(np.roll(ends[:, 0], -1, axis=0) - ends[:, -1])[: None if self.closed else -1]
        passed = self.sample(times)
        turns = (
            rotation.angle_between(passed[:-1], passed[1:]) if self.method != "slerp" else length(self.steps)
        )
        return Summary(float(turns.sum()), float(length(velocity).max()), float(jumps.max(initial=0)))

    def construction(self, t: float) -> list[Quaternions]:
        """De Casteljau's rounds at the time t: 4, 3, 2 and 1 quaternions. Only `bezier` has them."""
        if not isinstance(self._curve, Bezier):
            raise ValueError(f"only the method bezier has a construction, not {self.method}")
        return self._curve.construction(*self._on_curve(*self._locate(reals([t], "t"))))


def progress(
    times: Reals, t: ArrayLike, stops: ArrayLike | None = None, *, closed: bool = False
) -> tuple[Indices, Reals]:
    """The segment between two or more `times` in which each t lies, and the eased fraction of its way."""
    t = np.clip(reals(t, "t"), times[0], times[-1])
    index = np.searchsorted(times[1:-1], t, side="right")
    u, flags = (
        (t - times[index]) / (times[index + 1] - times[index]),
        stop_flags(stops, len(times), closed=closed),
    )
    return index, eased(flags, index, u) if flags.any() else np.asarray(u)


def positions(
    times: ArrayLike,
    points: ArrayLike,
    t: ArrayLike,
    method: str = "slerp",
    *,
    stops: ArrayLike | None = None,
    closed: bool = False,
) -> Vectors:
    """The positions at the times t of a body that passes through `points` at `times`.

    They are held for "step", lie on a cubic for the smooth methods, and on straight lines for the others.
    `stops` and `closed` are as for a `Track`.
    """
    times, points = reals(times, "times"), reals(points, "points", 3)
    if method == "step" or len(times) == 1:
        return np.asarray(points[np.searchsorted(times[1:], reals(t, "t"), side="right")])
    index, fraction = progress(times, t, stops, closed=closed)
    u, chords, spans = fraction[..., None], np.diff(points, axis=0), np.diff(times)[:, None]
    straight = points[index] + u * chords[index]
    if method not in SMOOTH_METHODS:
        return np.asarray(straight)
    is_end = stop_flags(stops, len(times), closed=closed)
    is_end[[0, -1]] |= not closed

    def excess(neighbour: int, ends: slice) -> Vectors:
        """By how much each segment's tangent exceeds its chord, at the key that it shares with a neighbour."""
        mean = (chords + np.roll(chords, -neighbour, axis=0)) / (spans + np.roll(spans, -neighbour, axis=0))
        return np.asarray(np.where(is_end[ends, None], 0, spans * mean - chords)[index])

    bulge = (1 - u) * excess(-1, slice(None, -1)) - u * excess(1, slice(1, None))
    return np.asarray(straight + u * (1 - u) * bulge)
