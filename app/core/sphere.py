"""S³, the sphere of unit quaternions, and pictures of it."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from app.core import logs, quaternion, rotation
from app.core.arrays import Quaternions, Reals, Vectors, direction, join, length, reals

FAR = 1e4
"""Projected curves are followed out to this distance from the centre."""

_Z = (0.0, 0.0, 1.0)
_CHORD_ERROR = 1e-4
_NEAREST_DETAIL = 0.05
_MOST_HALVINGS = 40


def stereographic(q: ArrayLike) -> Vectors:
    """Project S³ from −1 into 3-space: q ↦ (x, y, z) / (1 + w), after normalising q.

    From shape (..., 4) to (..., 3). The identity lands at the origin and half turns on the unit sphere.
    −1 itself is at infinity, and comes out as (inf, 0, 0). Raises ValueError if q is zero.
    """
    q = quaternion.normalize(q)
    w, size = q[..., 0], length(q[..., 1:])
    # Next to −1 the sum 1 + w cancels, so the radius is taken as (1 − w) / |u| there.
    with np.errstate(divide="ignore", over="ignore"):
        radius = np.where(w >= 0, size / (1 + np.abs(w)), (1 + np.abs(w)) / size)
    toward = direction(q[..., 1:], (1, 0, 0))
    return np.asarray(np.multiply(toward, radius[..., None], out=np.zeros_like(toward), where=toward != 0))


def from_stereographic(point: ArrayLike) -> Quaternions:
    """The unit quaternion whose stereographic projection is p: [1 − |p|², 2p] / (1 + |p|²).

    From shape (..., 3) to (..., 4). A point with an infinite coordinate is allowed, and gives −1.
    """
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
    # A spline through very uneven keys can wind thousands of times, and then comes out coarse.
    rough, budget = np.arange(len(t) - 1), min(4000 + 16 * len(t), 400_000)
    for _ in range(_MOST_HALVINGS):
        if not len(rough) or len(t) > budget:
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


def hopf(q: ArrayLike) -> Vectors:
    """The Hopf map q ↦ q k q*: the unit vector to which the rotation sends the z axis.

    From shape (..., 4) to (..., 3). q is normalised first, and every q exp(φk) gives the same point.
    Raises ValueError if q is zero.
    """
    return rotation.to_matrix(q)[..., 2]


def fibre(point: ArrayLike, phase: ArrayLike) -> Quaternions:
    """The quaternion at the phase φ on the Hopf fibre over a point: q exp(φk).

    The fibre is the circle that `hopf` sends to the point, and q is the smallest turn from +z to the point.
    """
    return quaternion.multiply(
        rotation.from_vectors(_Z, point), rotation.from_axis_angle(_Z, 2 * reals(phase, "a phase"))
    )


def fibre_outlines(points: ArrayLike, count: int) -> Quaternions:
    """`count` + 1 quaternions round the fibre over each point, spaced so that their picture looks round."""
    points = reals(points, "a point", 3)[..., None, :]
    # Each fibre starts at its point nearest to 1. Projection stretches the far side, which so needs more points.
    nearness = np.clip(fibre(points, 0.0)[..., 0], 0, 0.99)
    even = np.linspace(0, np.pi, count + 1)
    return fibre(
        points, 2 * np.arctan2(np.sin(even) * ((1 + nearness) / (1 - nearness)) ** 0.35, np.cos(even))
    )


def fibre_phase(q: ArrayLike) -> Reals:
    """The phase of q along its Hopf fibre: the φ in [0, 2π) at which `fibre` passes q."""
    q = quaternion.normalize(q)
    # Next to −z the fibre's starting point is lost in rounding, so it is fixed there.
    base = np.where(np.hypot(q[..., :1], q[..., 3:]) < 1e-9, (0.0, 0, -1), hopf(q))
    along = quaternion.multiply(quaternion.conjugate(fibre(base, 0.0)), q)
    return np.asarray((np.arctan2(along[..., 3], along[..., 0]) + 1e-13) % (2 * np.pi) - 1e-13).clip(0)


def hyperspherical(q: ArrayLike) -> Reals:
    """The hyperspherical angles (α, β, γ) of q = (cos α, sin α cos β, sin α sin β cos γ, sin α sin β sin γ)."""
    w, x, y, z = np.moveaxis(quaternion.normalize(q), -1, 0) + 0.0
    across = np.hypot(y, z)
    return np.stack(
        [np.arctan2(np.hypot(x, across), w), np.arctan2(across, x), np.arctan2(z, y) % (2 * np.pi)], axis=-1
    )


def random(count: int, rng: np.random.Generator | int | None = None) -> Quaternions:
    """Draw unit quaternions uniformly from S³, and so uniformly among rotations.

    Each is g / |g| for four standard normal numbers g, and the result has the shape (count, 4). `rng` is a
    generator, a seed, or None for a fresh seed. Raises ValueError unless `count` is an integer from 0 up,
    and `rng` one of these.
    """
    if isinstance(count, bool) or not isinstance(count, int | np.integer) or count < 0:
        raise ValueError(f"the count must be a whole number from 0 up, not {count!r:.30}")
    try:
        generator = np.random.default_rng(rng)
    except (TypeError, ValueError):
        raise ValueError(
            f"the seed must be a whole number from 0 up or a generator, not {rng!r:.30}"
        ) from None
    return quaternion.normalize(generator.normal(size=(count, 4)))


def to_ball(q: ArrayLike) -> Vectors:
    """The point θn/π, with θ ≤ π, of a rotation in the unit ball. Opposite surface points are one rotation."""
    return np.asarray(rotation.to_rotation_vector(rotation.positive(q)) / np.pi)


def trace_in_ball(curve: Callable[[Reals], Quaternions], times: ArrayLike) -> list[Vectors]:
    """A curve as polylines in the ball of `to_ball`, cut where it leaves the surface and comes back opposite."""
    t = reals(times, "times")
    q = curve(t)
    q = q * logs.signs(q)[0][:, None]  # a jump from q to −q stays at one point of the ball
    # A curve that runs along the surface keeps to one side of it.
    clear = np.abs(q[:, 0]) > 1e-9
    sides = np.where(q[:, 0] < -1e-9, -1.0, 1.0)[
        np.maximum.accumulate(np.where(clear, np.arange(len(t)), clear.argmax()))
    ]
    cuts = np.flatnonzero(np.diff(sides)) + 1
    before, after = q[cuts - 1], q[cuts]
    crossings = before * np.abs(after[:, :1]) + after * np.abs(before[:, :1])
    pieces = []
    for index, (piece, side) in enumerate(zip(np.split(q, cuts), sides[np.append(0, cuts)], strict=True)):
        whole = np.vstack([crossings[max(index - 1, 0) : index], piece, crossings[index : index + 1]])
        pieces.append(rotation.to_rotation_vector(side * whole) / np.pi)
    return pieces
