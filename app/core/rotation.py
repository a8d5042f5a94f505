"""Rotations of 3-space as unit quaternions, acting by v ↦ q v q⁻¹.

Quaternions need not come normalised. Functions that take an angle keep the sign of q.
"""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from app.core import quaternion
from app.core.arrays import (
    Matrices,
    Parts,
    Quaternions,
    Reals,
    Vectors,
    cross,
    direction,
    dot,
    in_blocks,
    join,
    length,
    reals,
    stacked,
    unit,
    with_square,
)
from app.core.euler import from_euler as from_euler
from app.core.euler import to_euler as to_euler

HALF_TURN_WIDTH = 1e-12
"""A unit quaternion with |w| below this is a half turn, and has no sign."""

ROUNDING_NOISE = 1e-14
"""A vector part shorter than this, beside w = ±1, names no axis that can be trusted."""

LARGEST_STRETCH = 0.1
"""How far a matrix may change lengths and still count as a rounded rotation."""

LONGEST_VECTOR_PART = 1.01
"""How long three numbers may be and still count as the rounded vector part of a unit quaternion."""


def from_axis_angle(axis: ArrayLike, angle: ArrayLike) -> Quaternions:
    """The unit quaternion q = cos(θ/2) + sin(θ/2) n of a right-handed turn by θ about n.

    The axis, of any length, has the shape (..., 3), the angle (...) in radians, and the result (..., 4).
    Angles 2π apart give q and −q. Raises ValueError if the axis is zero.
    """
    n = unit(reals(axis, "an axis", 3), "an axis")
    half = reals(angle, "an angle") / 2
    return join(np.cos(half), np.sin(half)[..., None] * n)


def to_axis_angle(q: ArrayLike) -> tuple[Vectors, Reals]:
    """The unit axis n = u/|u| and the angle θ = 2 atan2(|u|, w) of q = [w, u].

    From shape (..., 4) to (..., 3) and (...). The angle is in radians, in [0, 2π], so the pair keeps the
    sign of q. For ±1, which have no axis, it gives +x. Raises ValueError if q is zero.
    """
    q = quaternion.normalize(q)
    return direction(q[..., 1:], (1, 0, 0)), 2 * np.arctan2(length(q[..., 1:]), q[..., 0])


def to_axis_angle_near(q: ArrayLike, axis: ArrayLike, angle: ArrayLike) -> tuple[Vectors, Reals]:
    """The unit axis and the angle in [0, 4π] that give q and lie nearest to a given pair.

    (n, θ) and (−n, 4π − θ) are the same quaternion. At ±1 the given axis is kept.
    """
    q = quaternion.normalize(q)
    hint, hint_angle = unit(reals(axis, "an axis", 3), "an axis"), reals(angle, "an angle")
    n, theta = direction(q[..., 1:], hint, ROUNDING_NOISE), to_axis_angle(q)[1]
    other = 4 * np.pi - theta
    axisless = length(q[..., 1:]) <= ROUNDING_NOISE
    other_n = np.where(axisless[..., None], n, -n)
    target = hint * hint_angle[..., None]
    swap = length(other_n * other[..., None] - target) < length(n * theta[..., None] - target)
    return np.where(swap[..., None], other_n, n), np.where(swap, other, theta)


def from_rotation_vector(vector: ArrayLike) -> Quaternions:
    """The unit quaternion of the turn by |v| radians about v."""
    return quaternion.exp(join(0.0, reals(vector, "a rotation vector", 3) / 2))


def from_vector_part(vector: ArrayLike) -> Quaternions:
    """The unit quaternion [√(1 − |u|²), u] of u = sin(θ/2) n. A u longer than 1 gives a half turn."""
    u = reals(vector, "a vector part", 3)
    return quaternion.normalize(join(np.sqrt(1 - np.minimum(length(u), 1) ** 2), u))


def to_rotation_vector(q: ArrayLike) -> Vectors:
    """The rotation vector θ n of q: its axis times its angle, with θ in [0, 2π]."""
    axis, angle = to_axis_angle(q)
    return axis * angle[..., None]


def to_matrix(q: ArrayLike) -> Matrices:
    """The rotation matrix R of q, with R v = q v q⁻¹ for column vectors v.

    From shape (..., 4) to (..., 3, 3). q and −q give the same matrix. Raises ValueError if q is zero.
    """
    entries = in_blocks(_matrix_entries, reals(q, "a quaternion", 4))
    return entries.reshape(*entries.shape[:-1], 3, 3)


def _matrix_entries(q: Parts) -> Parts:
    (w, x, y, z), square = with_square(q, "a quaternion")
    scale = 2 / square
    a, b, c = scale * x, scale * y, scale * z
    xx, yy, zz, xy, xz, yz, wx, wy, wz = x * a, y * b, z * c, x * b, x * c, y * c, w * a, w * b, w * c
    return (
        *(1 - (yy + zz), xy - wz, xz + wy),
        *(xy + wz, 1 - (xx + zz), yz - wx),
        *(xz - wy, yz + wx, 1 - (xx + yy)),
    )


def nearest(matrix: Matrices) -> Matrices:
    """The rotation matrix A (AᵀA)^(−1/2) that is nearest to a square matrix A.

    Reflections raise ValueError, and so do matrices that change some length by more than 10%.
    """
    left, stretches, right = np.linalg.svd(matrix)
    error = np.abs(stretches - 1)
    if (error > LARGEST_STRETCH).any():
        worst = stretches.flat[error.argmax()]
        raise ValueError(
            f"the matrix is not a rotation: it scales some lengths by {round(float(worst), 9):.4g}"
        )
    if (np.linalg.det(matrix) < 0).any():
        raise ValueError("the matrix is a reflection, not a rotation: its determinant is negative")
    # An exact rotation is left alone, because the factorisation would round its tiny entries away.
    return np.where(error.max(axis=-1)[..., None, None] < ROUNDING_NOISE, matrix, left @ right)


def without_scale(matrix: Matrices) -> tuple[Matrices, Vectors]:
    """Split A = R diag(s), where s are the lengths of A's columns, into R and s.

    A matrix whose columns are within 10% of length 1, or not at right angles, is left as it is, with s = 1.
    """
    scales = length(matrix.swapaxes(-1, -2))
    bare = matrix / np.maximum(scales, 1e-150)[..., None, :]
    is_square = np.abs(bare.swapaxes(-1, -2) @ bare - np.eye(3)).max(axis=(-1, -2)) < 0.02
    is_scaled = (is_square & (np.abs(scales - 1).max(axis=-1) > 0.999 * LARGEST_STRETCH))[..., None]
    return np.where(is_scaled[..., None], bare, matrix), np.where(is_scaled, scales, 1.0)


def is_orthogonal(matrix: Matrices) -> NDArray[np.bool_]:
    """Whether A Aᵀ is near the identity, once the scale is taken out of A. From shape (..., 3, 3) to (...)."""
    bare = without_scale(matrix)[0].clip(-9, 9)
    return np.asarray(np.abs(bare @ bare.swapaxes(-1, -2) - np.eye(3)).max(axis=(-1, -2)) < LARGEST_STRETCH)


def from_matrix(matrix: ArrayLike) -> Quaternions:
    """The unit quaternion, with w ≥ 0, of the rotation A (AᵀA)^(−1/2) that is nearest to a matrix A.

    From shape (..., 3, 3) to (..., 4). The matrix acts on column vectors.
    Raises ValueError if it is a reflection, or changes some length by more than 10%.
    """
    r = reals(matrix, "a matrix", 3, 3)
    with np.errstate(over="ignore", invalid="ignore"):
        errors = in_blocks(_rotation_error, r.reshape(*r.shape[:-2], 9))[..., 0]
    inexact = ~(errors < ROUNDING_NOISE**2)
    if inexact.any():
        r = r.copy()
        r[inexact] = nearest(r[inexact])
    return fitted(r, rounds=0)


def _rotation_error(entries: Parts) -> Parts:
    """A sum of squares that is 0 if two rows are orthonormal, and the third is their cross product."""
    a, b, c, d, e, f, g, h, i = entries
    first_two = a * a + b * b + c * c - 1, d * d + e * e + f * f - 1, a * d + b * e + c * f
    third = b * f - c * e - g, c * d - a * f - h, a * e - b * d - i
    return [sum(error * error for error in (*first_two, *third))]


def fitted(r: Matrices, rounds: int = 3) -> Quaternions:
    """The unit quaternion, with w ≥ 0, of a matrix that is nearly a rotation. Unchecked, and fast.

    Each round of power iteration multiplies the error by the matrix's own distance from a rotation.
    """

    def formula(entries: Parts) -> Parts:
        a, b, c, d, e, f, g, h, i = entries
        trace = a + e + i
        ww, xx, yy, zz = 1 + trace, 2 * a + (1 - trace), 2 * e + (1 - trace), 2 * i + (1 - trace)
        wx, wy, wz, xy, xz, yz = h - f, c - g, d - b, b + d, c + g, f + h
        outer = np.array([[ww, wx, wy, wz], [wx, xx, xy, xz], [wy, xy, yy, yz], [wz, xz, yz, zz]])  # 4 q qᵀ
        largest = np.array([ww, xx, yy, zz]).argmax(axis=0)
        q = np.take_along_axis(outer, largest[None, None], axis=0)[0] + 0.0
        for _ in range(rounds):
            q = np.einsum("ij...,j...->i...", outer, q)
        return q / (np.where(q[0] < 0, -1, 1) * np.sqrt((q * q).sum(axis=0)))

    return in_blocks(formula, r.reshape(*r.shape[:-2], 9))


def positive(q: ArrayLike) -> Quaternions:
    """Of the two unit quaternions of a rotation, the one with w ≥ 0."""
    q = quaternion.normalize(q)
    return np.where(q[..., :1] < 0, -q, q)


def perpendicular(vector: ArrayLike) -> Vectors:
    """Some unit vector at right angles to the given one."""
    v = unit(reals(vector, "a vector", 3), "a vector")
    return unit(cross(v, np.eye(3)[np.abs(v).argmin(axis=-1)]), "a vector")


def from_vectors(a: ArrayLike, b: ArrayLike) -> Quaternions:
    """The unit quaternion of the smallest turn that takes the direction of a to that of b.

    It turns about a × b by the angle between them, or by π about some perpendicular if they are opposite.
    The vectors have the shape (..., 3), and the result (..., 4). Raises ValueError if either is zero.
    """
    a, b = (unit(reals(v, "a vector", 3), "a vector") for v in (a, b))
    # a × (a + b) equals a × b, and stays at right angles to a when b is almost −a.
    any_axis = perpendicular(a)
    axis = direction(cross(a, a + b), any_axis, ROUNDING_NOISE**2)
    axis = direction(axis - dot(axis, a)[..., None] * a, any_axis, 0.5)
    return from_axis_angle(axis, 2 * np.arctan2(length(a - b), length(a + b)))


def rotate(q: ArrayLike, v: ArrayLike) -> Vectors:
    """Turn vectors by a quaternion: v ↦ q v q⁻¹.

    q has the shape (..., 4), and v and the result (..., 3). Raises ValueError if q is zero.
    """
    q, v = reals(q, "a quaternion", 4), reals(v, "a vector", 3)
    if q.ndim == 1:
        return v @ to_matrix(q).T
    if v.shape[:-1] in ((), q.shape[:-1]):
        return in_blocks(_rotated, q, np.broadcast_to(v, (*q.shape[:-1], 3)))
    return (to_matrix(q) @ v[..., None])[..., 0]


def _rotated(q: Parts, v: Parts) -> Parts:
    (a, b, c, d, e, f, g, h, i), (x, y, z) = _matrix_entries(q), v
    return a * x + b * y + c * z, d * x + e * y + f * z, g * x + h * y + i * z


def rotate_about(q: ArrayLike, centre: ArrayLike, v: ArrayLike) -> Vectors:
    """Turn points about an axis through the centre c: v ↦ c + q (v − c) q⁻¹."""
    c = reals(centre, "a centre", 3)
    return c + rotate(q, reals(v, "a vector", 3) - c)


def reflect(normal: ArrayLike, v: ArrayLike) -> Vectors:
    """Reflect vectors in the plane through the origin whose unit normal is m: v ↦ m v m."""
    return -rotate(join(0.0, reals(normal, "a normal", 3)), v)


def from_mirrors(first: ArrayLike, second: ArrayLike) -> Quaternions:
    """The rotation −m₂ m₁ made by reflecting in one mirror and then another, each given by its normal.

    It turns by twice the angle between them.
    """
    m1, m2 = (join(0.0, unit(reals(m, "a normal", 3), "a normal")) for m in (first, second))
    return -quaternion.multiply(m2, m1)


def sign(q: ArrayLike) -> Reals:
    """The sign of w, which tells q from −q: +1, −1, or 0 at a half turn, where |w| < 10⁻¹² |q|.

    This is the bit that a super-rotation has beyond its rotation. From shape (..., 4) to floats of
    shape (...). Raises ValueError if q is zero.
    """
    w = quaternion.normalize(q)[..., 0]
    return np.where(np.abs(w) < HALF_TURN_WIDTH, 0.0, np.sign(w))[()]


def angle_between(p: ArrayLike, q: ArrayLike) -> Reals:
    """The smallest turn, in [0, π], that takes one orientation to the other."""
    p, q = quaternion.normalize(p), quaternion.normalize(q)
    apart, together = length(p - q), length(p + q)
    return np.asarray(4 * np.arctan2(np.minimum(apart, together), np.maximum(apart, together)))[()]


def mean(q: ArrayLike, weights: ArrayLike | None = None) -> Quaternions:
    """The mean of rotations: the eigenvector of Σ wₙ qₙ qₙᵀ with the largest eigenvalue, with w ≥ 0.

    Their signs do not matter. From shape (..., n, 4), and weights of shape (..., n), to (..., 4). Where several
    rotations are equally good, as for two that are a half turn apart, it is one of them.
    Raises ValueError if there is no q, a q is zero, a weight is negative, or all weights are zero.
    """
    q = np.atleast_2d(quaternion.normalize(q))
    count = q.shape[-2]
    if not count:
        raise ValueError("a mean needs at least one rotation")
    shares = np.ones(count) if weights is None else np.atleast_1d(reals(weights, "the weights"))
    if shares.shape[-1] != count:
        raise ValueError(f"there must be as many weights as rotations, {count}, not {shares.shape[-1]}")
    if (shares < 0).any() or not shares.any(axis=-1).all():
        raise ValueError("the weights must not be negative, nor all zero")
    weighted = q * (shares / shares.max(axis=-1, keepdims=True))[..., None]
    outer = weighted.swapaxes(-1, -2) @ q
    # One round of power iteration restores tiny parts, which the factorisation rounds away.
    return positive((outer @ np.linalg.eigh(outer)[1][..., -1:])[..., 0])


def has_one_mean(q: ArrayLike) -> bool:
    """Whether rotations of shape (n, 4) have a single mean: whether the largest eigenvalue stands alone."""
    q = quaternion.normalize(q)
    *_, second, largest = np.linalg.eigvalsh(q.T @ q)
    return bool(largest - second > 1e-12 * largest)


def swing_twist(q: ArrayLike, axis: ArrayLike) -> tuple[Quaternions, Quaternions]:
    """Split q into a twist about the axis n, and then a swing about an axis at right angles to n.

    For q = [w, u] the twist is [w, (u·n) n], normalised, and swing · twist = q/|q|. The swing has w ≥ 0, so
    the twist carries the sign. Where q turns n into −n every twist would do: there it is 1, and the swing
    is q. The axis, of any length, has the shape (..., 3), and q and both results (..., 4).
    Raises ValueError if q or the axis is zero.
    """
    q, n = quaternion.normalize(q), unit(reals(axis, "an axis", 3), "an axis")
    pair = stacked(np.broadcast_arrays(q[..., 0], dot(q[..., 1:], n)))
    pair = direction(pair, (1, 0), ROUNDING_NOISE)
    twist = join(pair[..., 0], pair[..., 1:] * n)
    return quaternion.multiply(q, quaternion.conjugate(twist)), twist


def arcball(start: ArrayLike, end: ArrayLike) -> Quaternions:
    """The turn of a unit ball, seen along −z, whose surface is dragged between two points (x, y).

    Beyond 45° from the centre the ball runs out into a hyperbolic sheet, so a drag never sticks.
    """

    def lifted(point: ArrayLike) -> Vectors:
        xy = reals(point, "a point", 2)
        squared = dot(xy, xy)
        on_ball, on_sheet = np.sqrt(np.maximum(1 - squared, 0)), 0.5 / np.sqrt(np.maximum(squared, 0.5))
        return np.concatenate([xy, np.where(squared < 0.5, on_ball, on_sheet)[..., None]], axis=-1)

    return from_vectors(lifted(start), lifted(end))


def from_azimuth_elevation(azimuth: ArrayLike, elevation: ArrayLike) -> Vectors:
    """The unit vector at an azimuth from +x toward +y, and an elevation toward +z."""
    around, up = np.broadcast_arrays(reals(azimuth, "an azimuth"), reals(elevation, "an elevation"))
    return stacked([np.cos(up) * np.cos(around), np.cos(up) * np.sin(around), np.sin(up)])
