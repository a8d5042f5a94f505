"""Lorentz transformations as complex quaternions, with ı = √−1, c = 1 and signature + − − −.

The event X = t + ı(xi + yj + zk) moves to Q X Q†, where † is both conjugations at once.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from app.core import quaternion, rotation
from app.core.arrays import (
    Complexes,
    Matrices,
    Quaternions,
    Reals,
    Vectors,
    direction,
    dot,
    join,
    length,
    numbers,
    reals,
    unit,
)

LARGEST_RAPIDITY = 700.0
"""Beyond this, γ no longer fits a float64."""

_NOT_LORENTZ = "the matrix is no Lorentz transformation: it does not keep t² − x² − y² − z²"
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


def sigma(Q: ArrayLike) -> Complexes:
    """σ(Q) = A² + B² + C² + D², with no conjugation. What is 1 or 0 but for rounding comes out as just that."""
    Q = numbers(Q, "a quaternion", 4).astype(complex)
    total, noise = (Q * Q).sum(axis=-1), 1e-14 * (np.abs(Q) ** 2).sum(axis=-1)
    return np.where(np.abs(total - 1) <= noise, 1, np.where(np.abs(total) <= noise, 0, total))[()]


def normalize(Q: ArrayLike) -> Complexes:
    """Q / √σ(Q)."""
    size = np.asarray(sigma(Q))
    if not size.all():
        raise ValueError(
            "the quaternion is null: σ(Q) = 0, so it has no inverse and is no Lorentz transformation"
        )
    return np.asarray(np.asarray(Q) / np.sqrt(size)[..., None])


def _halves(Q: Complexes) -> tuple[Vectors, Quaternions]:
    """sinh(φ/2) m and the rotation, of a unit quaternion."""
    turn = quaternion.normalize(Q.real)
    return quaternion.multiply(Q.imag, quaternion.conjugate(turn))[..., 1:], turn


def decompose(Q: ArrayLike) -> tuple[Vectors, Quaternions]:
    """The rapidity vector and the rotation for which Q = boost · rotation."""
    half, turn = _halves(normalize(Q))
    return 2 * np.arcsinh(length(half))[..., None] * direction(half, (1, 0, 0)), turn


def to_matrix(Q: ArrayLike) -> Matrices:
    """The real 4×4 matrix of X ↦ Q X Q†, acting on columns (t, x, y, z)."""
    Q = numbers(Q, "a quaternion", 4).astype(complex)
    moved = quaternion.multiply(Q[..., None, :], np.diag(_EVENT_UNITS))
    moved = quaternion.multiply(moved, quaternion.conjugate(Q).conj()[..., None, :])
    matrix = join(moved[..., 0].real, moved[..., 1:].imag).swapaxes(-1, -2)
    # Across a fast boost the product takes cosh² − sinh², which cancels. For a unit Q that is known to be 1.
    is_unit = np.asarray(sigma(Q) == 1)
    half, turn = _halves(np.where(is_unit[..., None], Q, (1, 0, 0, 0)))
    spatial = (np.eye(3) + 2 * half[..., :, None] * half[..., None, :]) @ rotation.to_matrix(turn)
    matrix[..., 1:, 1:] = np.where(is_unit[..., None, None], spatial, matrix[..., 1:, 1:])
    return matrix


def transform_event(Q: ArrayLike, event: ArrayLike) -> Reals:
    """Q X Q†, for events given as (t, x, y, z)."""
    return (to_matrix(Q) @ reals(event, "an event", 4)[..., None])[..., 0]


def interval(event: ArrayLike) -> Reals:
    """t² − x² − y² − z²."""
    X = reals(event, "an event", 4)
    return np.asarray((X[..., 0] - length(X[..., 1:])) * (X[..., 0] + length(X[..., 1:])))[()]


def transform_field(Q: ArrayLike, E: ArrayLike, B: ArrayLike) -> tuple[Vectors, Vectors]:
    """F = E + ıB moves to Q F Q*. For Q = [w, u] that is σF + 2w u×F + 2u×(u×F)."""
    Q, F = numbers(Q, "a quaternion", 4), reals(E, "a field", 3) + 1j * reals(B, "a field", 3)
    swept = 2 * np.cross(Q[..., 1:], F)
    moved = np.asarray(sigma(Q))[..., None] * F + Q[..., :1] * swept + np.cross(Q[..., 1:], swept)
    return moved.real, moved.imag


def field_invariants(E: ArrayLike, B: ArrayLike) -> tuple[Reals, Reals]:
    """E² − B² and E·B."""
    E, B = reals(E, "a field", 3), reals(B, "a field", 3)
    return dot(E, E) - dot(B, B), dot(E, B)


class Classified(NamedTuple):
    """A Lorentz matrix is the matrix of Q, after reversing time and space as stated."""

    reverses_time: NDArray[np.bool_]
    reverses_space: NDArray[np.bool_]
    Q: Complexes


def classify(matrix: ArrayLike) -> Classified:
    """Place a matrix in one of the four classes. Entries may be off by 2% of γ; other matrices are refused."""
    given = reals(matrix, "a matrix", 4, 4)
    backward = given[..., 0, 0] < 0
    forward = np.where(backward[..., None, None], -given, given)
    column, top, gamma = forward[..., 1:, 0], forward[..., 0, 1:], forward[..., :1, :1]
    turning = forward[..., 1:, 1:] - column[..., :, None] * (top[..., None, :] / (1 + gamma))
    side = np.where(np.linalg.det(turning) < 0, -1.0, 1.0)[..., None]
    try:
        turn = rotation.from_matrix(turning * side[..., None])
    except ValueError:
        raise ValueError(_NOT_LORENTZ) from None
    # In a fast boost the top row tells where the turn starts far better than the difference above does.
    fast = ((length(column) > 1) & (length(top) > 1))[..., None]
    ends = (np.where(fast, end, (1, 0, 0)) for end in (rotation.rotate(turn, side * top), column))
    turn = rotation.positive(quaternion.multiply(rotation.from_vectors(*ends), turn))
    Q = quaternion.multiply(boost(np.arcsinh(length(column))[..., None] * direction(column, (1, 0, 0))), turn)
    if (np.abs(to_matrix(Q) * join(1.0, side * np.ones(3))[..., None, :] - forward) > 0.02 * gamma).any():
        raise ValueError(_NOT_LORENTZ)
    return Classified(backward, backward != (side[..., 0] < 0), Q)


def from_matrix(matrix: ArrayLike) -> Complexes:
    """The Q, of the two, whose rotation has w ≥ 0. Only a proper Lorentz matrix has one."""
    time, space, Q = classify(matrix)
    if time.any() or space.any():
        what = " and ".join(["space"] * bool(space.any()) + ["time"] * bool(time.any()))
        raise ValueError(f"the matrix reverses {what}, which no Q can do")
    return Q


def product(factors: ArrayLike) -> Complexes:
    """The transformation that does the factors in their order: the last stands on the left."""
    rest = np.vstack([(1 + 0j, 0, 0, 0), numbers(factors, "quaternions", 4)])
    while len(rest) > 1:
        paired = len(rest) // 2 * 2
        rest = np.vstack([quaternion.multiply(rest[1:paired:2], rest[:paired:2]), rest[paired:]])
    return np.asarray(rest[0])


def round_a_circle(rapidity: float, share: float = 1.0, pieces: int = 2048) -> Complexes:
    """The product of many small boosts, each free of rotation for the body, that take it round a circle about +z."""
    boosts = boost(
        rapidity * rotation.from_azimuth_elevation(np.linspace(0, 2 * np.pi * share, pieces + 1), 0)
    )
    back = quaternion.conjugate(boosts[:-1])
    pushes = boost(decompose(quaternion.multiply(back, boosts[1:]))[0])
    return product(
        np.vstack([boosts[:1], quaternion.multiply(quaternion.multiply(boosts[:-1], pushes), back)])
    )


def velocity(rapidity_vector: ArrayLike) -> Vectors:
    size, along = _split(rapidity_vector)
    return np.asarray(np.tanh(size)[..., None] * along)


def seen_at(rapidity_vector: ArrayLike, offset: ArrayLike) -> Vectors:
    """Where a moving point that is now at `offset` from the eye is seen: where it was when the light left."""
    d, v, gamma = (
        reals(offset, "an offset", 3),
        velocity(rapidity_vector),
        np.cosh(_split(rapidity_vector)[0]),
    )
    ahead, root = dot(d, v), np.hypot(dot(d, v), length(d) / gamma)
    delay = np.where(ahead > 0, dot(d, d) / np.maximum(root + ahead, 1e-300), gamma**2 * (root - ahead))
    return np.asarray(d - v * delay[..., None])


def doppler(rapidity_vector: ArrayLike, toward_eye: ArrayLike) -> Reals:
    """D = 1/(γ(1 − v·n)): the factor on the frequency of light that leaves along n."""
    (size, along), n = _split(rapidity_vector), unit(reals(toward_eye, "a direction", 3), "a direction")
    return np.asarray(1 / (np.exp(-size) + np.sinh(size) * dot(n - along, n - along) / 2))[()]


def contraction(rapidity_vector: ArrayLike) -> Matrices:
    """The 3×3 matrix from a body's shape at rest to its shape at one lab time: 1/γ along the motion."""
    size, along = _split(rapidity_vector)
    lost = 1 - 1 / np.cosh(size)
    return np.asarray(np.eye(3) - lost[..., None, None] * along[..., :, None] * along[..., None, :])
