"""Lorentz transformations as complex quaternions, with ı = √−1, c = 1 and signature + − − −.

The event X = t + ı(xi + yj + zk) moves to Q X Q†, where † is both conjugations at once.
"""

import numpy as np
from numpy.typing import ArrayLike

from app.core import quaternion
from app.core.arrays import Complexes, Matrices, Reals, Vectors, direction, join, length, numbers, reals

LARGEST_RAPIDITY = 700.0
"""Beyond this, γ no longer fits a float64."""

_EVENT_UNITS = np.array([1, 1j, 1j, 1j])


def _split(rapidity_vector: ArrayLike) -> tuple[Reals, Vectors]:
    vector = reals(rapidity_vector, "a rapidity vector", 3)
    size = length(vector)
    if (size > LARGEST_RAPIDITY).any():
        raise ValueError(f"a rapidity must be at most {LARGEST_RAPIDITY:g}, not {size.max():.4g}")
    return size, direction(vector, (1, 0, 0))


def rapidity_from_velocity(velocity: ArrayLike) -> Vectors:
    """The rapidity vector φ m of the velocity v m, with φ = artanh v."""
    v = reals(velocity, "a velocity", 3)
    speed = length(v)
    if (speed >= 1).any():
        raise ValueError(f"the speed is {speed.max():.4g} c, and nothing with mass reaches c")
    return np.asarray(np.arctanh(speed)[..., None] * direction(v, (1, 0, 0)))


def boost(rapidity_vector: ArrayLike) -> Complexes:
    """Q = cosh(φ/2) + ı sinh(φ/2) m, which sets an object at rest moving along m."""
    size, along = _split(rapidity_vector)
    return join(np.cosh(size / 2), 1j * np.sinh(size / 2)[..., None] * along)


def transform_event(Q: ArrayLike, event: ArrayLike) -> Reals:
    """Q X Q†, for events given as (t, x, y, z)."""
    X = reals(event, "an event", 4) * _EVENT_UNITS
    moved = quaternion.multiply(quaternion.multiply(Q, X), quaternion.conjugate(Q).conj())
    return join(moved[..., 0].real, moved[..., 1:].imag)


def to_matrix(Q: ArrayLike) -> Matrices:
    """The real 4×4 matrix of X ↦ Q X Q†, acting on columns (t, x, y, z)."""
    return transform_event(numbers(Q, "a quaternion", 4)[..., None, :], np.eye(4)).swapaxes(-1, -2)


def contraction(rapidity_vector: ArrayLike) -> Matrices:
    """The 3×3 matrix from a body's shape at rest to its shape at one lab time: 1/γ along the motion."""
    size, along = _split(rapidity_vector)
    lost = 1 - 1 / np.cosh(size)
    return np.asarray(np.eye(3) - lost[..., None, None] * along[..., :, None] * along[..., None, :])
