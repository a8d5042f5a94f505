"""S³, the sphere of unit quaternions, and pictures of it."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from app.core import quaternion
from app.core.arrays import Quaternions, Reals, Vectors, direction, join, length, reals

FAR = 1e4
"""Projected curves are followed out to this distance from the centre."""

_CHORD_ERROR = 1e-4
_NEAREST_DETAIL = 0.05
_MOST_HALVINGS = 40
_MOST_POINTS = 400_000


def stereographic(q: ArrayLike) -> Vectors:
    """Project S³ from −1 into 3-space: q ↦ (x, y, z) / (1 + w).

    The identity lands at the origin and half turns on the unit sphere.
    −1 itself is at infinity, and comes out as (inf, 0, 0).
    """
    q = quaternion.normalize(q)
    w, size = q[..., 0], length(q[..., 1:])
    # Next to −1 the sum 1 + w cancels, so the radius is taken as (1 − w) / |u| there.
    with np.errstate(divide="ignore", over="ignore"):
        radius = np.where(w >= 0, size / (1 + np.abs(w)), (1 + np.abs(w)) / size)
    toward = direction(q[..., 1:], (1, 0, 0))
    return np.asarray(np.multiply(toward, radius[..., None], out=np.zeros_like(toward), where=toward != 0))


def from_stereographic(point: ArrayLike) -> Quaternions:
    """The unit quaternion that projects to p: (1 − |p|², 2p) / (1 + |p|²). Infinity gives −1."""
    given = np.asarray(point)
    if given.dtype.kind == "f" and given.ndim and np.isinf(given).any():
        infinite = np.isinf(given).any(axis=-1, keepdims=True)
        return np.where(infinite, (-1.0, 0, 0, 0), from_stereographic(np.where(np.isinf(given), 0, given)))
    p = reals(point, "a point", 3)
    radius = length(p)
    inner = np.minimum(radius, 1 / np.maximum(radius, 1))
    w = np.where(radius > 1, -1, 1) * (1 - inner) * (1 + inner)
    return quaternion.normalize(join(w, 2 * inner[..., None] * direction(p, (1, 0, 0))))


def trace(curve: Callable[[Reals], Quaternions], times: ArrayLike) -> list[Vectors]:
    """The stereographic picture of a curve, as polylines that look smooth at any zoom.

    The intervals between `times` are halved until each chord strays from the curve by less than
    1e-4 of its distance from the centre. Where the curve passes −1, one polyline ends far away
    and the next begins on the opposite side.
    """

    def project(t: Reals) -> Vectors:
        return np.clip(stereographic(curve(t)), -FAR, FAR)

    t = reals(times, "times")
    points = project(t)
    rough = np.arange(len(t) - 1)
    for _ in range(_MOST_HALVINGS):
        if not len(rough) or len(t) > _MOST_POINTS:
            break
        halfway = (t[rough] + t[rough + 1]) / 2
        middle, start, end = project(halfway), points[rough], points[rough + 1]
        along = direction(end - start, (1, 0, 0))
        nearest = np.clip(((middle - start) * along).sum(axis=-1), 0, length(end - start))
        stray = length(middle - start - nearest[:, None] * along)
        split = stray > _CHORD_ERROR * np.maximum(length(middle), _NEAREST_DETAIL)
        split |= length(end - start) > np.maximum(np.minimum(length(start), length(end)), 1) / 4
        split &= np.minimum(length(start), length(end)) < FAR
        rough = rough[split]
        t, points = np.insert(t, rough + 1, halfway[split]), np.insert(points, rough + 1, middle[split], 0)
        first = rough + np.arange(len(rough))
        rough = np.stack([first, first + 1], axis=-1).ravel()
    edges = np.flatnonzero(np.diff(length(points) < FAR, prepend=False, append=False))
    return [points[a:b] for a, b in edges.reshape(-1, 2) if b - a > 1]
