"""Long runs of recorded unit quaternions: their signs, their speeds, and fewer keys that stand for them."""

from collections.abc import Iterator

import numpy as np

from app.core import quaternion, rotation
from app.core.arrays import Indices, Quaternions, Reals, Vectors, length
from app.core.curves import Arcs

_CLEAR_FLIP = -1e-6  # float32 puts half-turn steps on either side of zero


def signs(keys: Quaternions) -> tuple[Reals, Indices]:
    """The signs that make each step go the short way, and the rows at which the recorded sign flips."""
    dots = np.einsum("ni,ni->n", keys[:-1], keys[1:])
    steps = np.where(dots < -rotation.HALF_TURN_WIDTH, -1.0, 1.0)
    return np.append(1.0, steps.cumprod()), np.flatnonzero(dots < _CLEAR_FLIP) + 1


def hermite(
    p: Quaternions, leaving: Quaternions, arriving: Quaternions, q: Quaternions, u: Reals
) -> Quaternions:
    """Evaluate glTF's cubic Hermite spline from p to q at the fractions u, and normalise it.

    The tangents `leaving` and `arriving` are rates by u. Where the cubic passes through zero, it gives p.
    """
    u = u[..., None]
    point = p + u * u * (3 - 2 * u) * (q - p) + u * (1 - u) * ((1 - u) * leaving - u * arriving)
    return quaternion.normalize(np.where(point.any(axis=-1, keepdims=True), point, p))


def velocities(times: Reals, keys: Quaternions) -> Vectors:
    """The steady angular velocity, in the world frame, that takes each key the short way to the next."""
    w, *vector = quaternion.product_parts(keys[1:].T, (keys[:-1] * (1, -1, -1, -1)).T)
    axis = np.stack(vector, axis=-1)
    size = np.maximum(length(axis), 1e-150)
    return np.asarray(
        axis * (np.copysign(2, w) * np.arctan2(size, np.abs(w)) / size / np.diff(times))[:, None]
    )


def inverse_poses(keys: Quaternions, positions: Vectors) -> tuple[Quaternions, Vectors]:
    """The inverse (q*, −q* p q) of each map x ↦ q x q* + p."""
    return quaternion.conjugate(keys), -np.einsum("nji,nj->ni", rotation.to_matrix(keys), positions)


def gravity_error(keys: Quaternions, gravity: Vectors) -> float:
    """The median angle between the world's z axis, as the body sees it, and the line of the measured gravity."""
    cosines = np.einsum("ni,ni->n", rotation.to_matrix(keys)[:, 2], gravity) / length(gravity)
    return float(np.arccos(min(abs(np.median(cosines)), 1)))


def gyroscope_error(keys: Quaternions, rates: Vectors) -> float:
    """The angle between the body's turns from row to row and its measured rates, each as one long vector.

    It needs neither the times nor the unit of the rates. A motion that does not turn about all three axes
    fits too many readings, and gives π.
    """
    steps = rotation.positive(quaternion.multiply(quaternion.conjugate(keys[:-1]), keys[1:]))
    turns, means = rotation.to_rotation_vector(steps), (rates[1:] + rates[:-1]) / np.abs(rates).max()
    spread = np.linalg.svd(means, compute_uv=False)
    if spread[-1] <= 0.1 * spread[0] or not turns.any():
        return float(np.pi)
    size = max(float(np.linalg.norm(turns) * np.linalg.norm(means)), 1e-300)
    return float(np.arccos(np.clip(np.vdot(turns, means) / size, -1, 1)))


def _within(times: Reals, keys: Quaternions, tolerance: float) -> bool:
    """Whether the short slerp from the first key to the last stays within `tolerance` of all the others."""
    arc = Arcs.joining(keys[:1], keys[-1:] * np.copysign(1, keys[0] @ keys[-1]))
    if arc.lengths[0] > 0.49 * np.pi:  # next to a half turn, the short way is a matter of rounding
        return False
    on_arc = arc.at(np.zeros(len(times), np.intp), (times - times[0]) / (times[-1] - times[0]))
    return bool(np.abs(np.einsum("in,ni->n", on_arc, keys)).min() >= np.cos(tolerance / 2))


def thinned(times: Reals, keys: Quaternions, tolerance: float) -> Iterator[int]:
    """Yield the indices of rows between which slerp stays within `tolerance` radians of every row.

    Each is sought far from the one before, by doubling the reach and then bisecting.
    """
    start, last = 0, len(times) - 1
    yield start
    while start < last:
        good, bad = 1, 0
        while start + good < last and bad != good + 1:
            reach = (good + bad) // 2 if bad else min(2 * good, last - start)
            rows = slice(start, start + reach + 1)
            good, bad = (reach, bad) if _within(times[rows], keys[rows], tolerance) else (good, reach)
        start += good
        yield start


def envelope(times: Reals, values: Reals, bins: int) -> tuple[Reals, Reals]:
    """Reduce a long series to the least and the greatest value in each bin, so that a plot keeps every peak."""
    if len(times) <= 2 * bins:
        return times, values
    starts = np.linspace(0, len(times), bins, endpoint=False).astype(np.intp)
    both = np.stack([np.minimum.reduceat(values, starts), np.maximum.reduceat(values, starts)], axis=1)
    return times[starts].repeat(2), both.reshape(-1, *values.shape[1:])


def around(times: Reals, t: Reals) -> tuple[Indices, Indices, Reals]:
    """The rows before and after each time t, and how far t lies from the one to the other, from 0 to 1."""
    before = np.maximum(np.searchsorted(times, t, side="right") - 1, 0)
    after = np.minimum(before + 1, len(times) - 1)
    step = times[after] - times[before]
    return before, after, np.clip(t - times[before], 0, step) / np.where(step > 0, step, 1)


class Series:
    """Values against rising times, with the extremes of blocks of rows, so that any stretch is drawn quickly."""

    def __init__(self, times: Reals, values: Reals) -> None:
        """`values` has one row a curve, and one column a time."""
        self.times, self.values = times, values
        self._levels = [(1, values, values)]
        while (level := self._levels[-1])[1].shape[1] > 4000:
            rows, low, high = level
            starts = np.arange(0, low.shape[1], 8)
            self._levels.append(
                (
                    8 * rows,
                    np.minimum.reduceat(low, starts, axis=1),
                    np.maximum.reduceat(high, starts, axis=1),
                )
            )

    def at(self, t: Reals) -> Reals:
        """The values on straight lines between the rows."""
        before, after, share = around(self.times, t)
        return np.asarray(self.values[:, before] * (1 - share) + self.values[:, after] * share)

    def extremes(self, edges: Reals, longest_step: float) -> tuple[Reals, Reals]:
        """The least and greatest value of each curve between each two edges, so that no row's peak is lost.

        They are NaN where there is no data: outside the times, and between rows more than `longest_step` apart.
        """
        rows = np.searchsorted(self.times, edges)
        rows[-1] = np.searchsorted(self.times, edges[-1], side="right")
        inside = (rows > 0) & (rows < len(self.times))
        steps = self.times[np.minimum(rows, len(self.times) - 1)] - self.times[rows - 1]
        at_edges = np.where(inside & (steps <= longest_step), self.at(edges), np.nan)
        low, high = np.fmin(at_edges[:, :-1], at_edges[:, 1:]), np.fmax(at_edges[:, :-1], at_edges[:, 1:])
        if len(filled := np.flatnonzero(np.diff(rows))):
            most = max((rows[-1] - rows[0]) / len(filled) / 4, 1)  # a peak moves by a quarter column at most
            size, lows, highs = next(level for level in reversed(self._levels) if level[0] <= most)
            first, end = rows[0] // size, -(-rows[-1] // size)
            starts = rows[filled] // size - first
            low[:, filled] = np.fmin(low[:, filled], np.minimum.reduceat(lows[:, first:end], starts, axis=1))
            high[:, filled] = np.fmax(
                high[:, filled], np.maximum.reduceat(highs[:, first:end], starts, axis=1)
            )
        return low, high
