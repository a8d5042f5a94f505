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
    """The size and the direction of a rapidity vector. One above `LARGEST_RAPIDITY` raises ValueError."""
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
    """The pure boost Q = cosh(φ/2) + ı sinh(φ/2) m, of the rapidity vector φ m.

    It sets an object at rest moving along m at the speed tanh φ, in units of c.
    From shape (..., 3) to complex (..., 4). Raises ValueError if φ is above 700.
    """
    size, along = _split(rapidity_vector)
    return join(np.cosh(size / 2), 1j * np.sinh(size / 2)[..., None] * along)


def sigma(Q: ArrayLike) -> Complexes:
    """The complex squared norm σ(Q) = A² + B² + C² + D², with no conjugation.

    A value that is 1 or 0 but for rounding comes out as exactly that.
    """
    Q = numbers(Q, "a quaternion", 4).astype(complex)
    total, noise = (Q * Q).sum(axis=-1), 1e-14 * (np.abs(Q) ** 2).sum(axis=-1)
    return np.where(np.abs(total - 1) <= noise, 1, np.where(np.abs(total) <= noise, 0, total))[()]


def normalize(Q: ArrayLike) -> Complexes:
    """The unit complex quaternion Q / √σ(Q). Raises ValueError if σ(Q) = 0."""
    size = np.asarray(sigma(Q))
    if not size.all():
        raise ValueError(
            "the quaternion is null: σ(Q) = 0, so it has no inverse and is no Lorentz transformation"
        )
    return np.asarray(np.asarray(Q) / np.sqrt(size)[..., None])


def _polar_parts(Q: Complexes) -> tuple[Vectors, Quaternions]:
    """Split a unit Q = boost · rotation into the boost's vector sinh(φ/2) m and the rotation."""
    turn = quaternion.normalize(Q.real)
    return quaternion.multiply(Q.imag, quaternion.conjugate(turn))[..., 1:], turn


def decompose(Q: ArrayLike) -> tuple[Vectors, Quaternions]:
    """Split a Lorentz transformation into the rapidity vector and the rotation with Q = boost · rotation.

    From complex shape (..., 4) to real (..., 3) and (..., 4). The rotation acts first, and carries the sign of Q.
    Q is first divided by √σ(Q), where σ(Q) = Q Q*. Raises ValueError if σ(Q) = 0.
    """
    half, turn = _polar_parts(normalize(Q))
    return 2 * np.arcsinh(length(half))[..., None] * direction(half, (1, 0, 0)), turn


def to_matrix(Q: ArrayLike) -> Matrices:
    """The real matrix of X ↦ Q X Q†, acting on columns (t, x, y, z) with c = 1.

    From complex shape (..., 4) to (..., 4, 4). Q and −Q give the same matrix. Q is not normalised:
    the result is a Lorentz matrix times |Q Q*|, or singular where that is 0.
    """
    Q = numbers(Q, "a quaternion", 4).astype(complex)
    moved = quaternion.multiply(Q[..., None, :], np.diag(_EVENT_UNITS))
    moved = quaternion.multiply(moved, quaternion.conjugate(Q).conj()[..., None, :])
    matrix = join(moved[..., 0].real, moved[..., 1:].imag).swapaxes(-1, -2)
    # Across a fast boost the product takes cosh² − sinh², which cancels. For a unit Q that is known to be 1.
    is_unit = np.asarray(sigma(Q) == 1)
    half, turn = _polar_parts(np.where(is_unit[..., None], Q, (1, 0, 0, 0)))
    spatial = (np.eye(3) + 2 * half[..., :, None] * half[..., None, :]) @ rotation.to_matrix(turn)
    matrix[..., 1:, 1:] = np.where(is_unit[..., None, None], spatial, matrix[..., 1:, 1:])
    return matrix


def transform_event(Q: ArrayLike, event: ArrayLike) -> Reals:
    """Move events, given as (t, x, y, z), by a Lorentz transformation: X ↦ Q X Q†."""
    return (to_matrix(Q) @ reals(event, "an event", 4)[..., None])[..., 0]


def interval(event: ArrayLike) -> Reals:
    """The spacetime interval t² − x² − y² − z² from the origin to an event."""
    X = reals(event, "an event", 4)
    return np.asarray((X[..., 0] - length(X[..., 1:])) * (X[..., 0] + length(X[..., 1:])))[()]


def transform_field(Q: ArrayLike, E: ArrayLike, B: ArrayLike) -> tuple[Vectors, Vectors]:
    """The electric and magnetic fields (E, B) after a Lorentz transformation: F = E + ıB moves to Q F Q*.

    For Q = [w, u] that is σF + 2w u×F + 2u×(u×F), with σ = Q Q*. Q is not normalised, and has the
    shape (..., 4). The fields, before and after, are real, of shape (..., 3) and in one unit, as c = 1.
    """
    Q, F = numbers(Q, "a quaternion", 4), reals(E, "a field", 3) + 1j * reals(B, "a field", 3)
    swept = 2 * np.cross(Q[..., 1:], F)
    moved = np.asarray(sigma(Q))[..., None] * F + Q[..., :1] * swept + np.cross(Q[..., 1:], swept)
    return moved.real, moved.imag


def field_invariants(E: ArrayLike, B: ArrayLike) -> tuple[Reals, Reals]:
    """The two quantities that every observer of a field agrees on: E² − B² and E·B."""
    E, B = reals(E, "a field", 3), reals(B, "a field", 3)
    return dot(E, E) - dot(B, B), dot(E, B)


class Classified(NamedTuple):
    """A Lorentz matrix, as the reversals of time and space that it holds and the proper part Q after them."""

    reverses_time: NDArray[np.bool_]
    reverses_space: NDArray[np.bool_]
    Q: Complexes


def classify(matrix: ArrayLike) -> Classified:
    """Split a Lorentz matrix into its reversals of time and space, and a proper transformation Q.

    Entries may be off by 2% of γ. Other matrices raise ValueError.
    """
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
    """The unit complex quaternion Q for which X ↦ Q X Q† is a given Lorentz matrix on (t, x, y, z).

    From shape (..., 4, 4) to (..., 4). Of Q and −Q, it gives the one whose rotation has w ≥ 0.
    Raises ValueError if the matrix reverses space or time, or is no Lorentz matrix. Rounding is allowed for:
    up to 2% of γ in each entry, if what remains without the boost changes no length by more than 10%.
    """
    time, space, Q = classify(matrix)
    if time.any() or space.any():
        what = " and ".join(name for name, mask in (("space", space), ("time", time)) if mask.any())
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
    """The transformation of a body that has gone a `share` of the way round a circle about +z.

    It is the product of many small boosts, each free of rotation for the body, and so shows Thomas precession.
    """
    boosts = boost(
        rapidity * rotation.from_azimuth_elevation(np.linspace(0, 2 * np.pi * share, pieces + 1), 0)
    )
    back = quaternion.conjugate(boosts[:-1])
    pushes = boost(decompose(quaternion.multiply(back, boosts[1:]))[0])
    return product(
        np.vstack([boosts[:1], quaternion.multiply(quaternion.multiply(boosts[:-1], pushes), back)])
    )


def velocity(rapidity_vector: ArrayLike) -> Vectors:
    """The velocity tanh(φ) m, in units of c, of the rapidity vector φ m."""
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
    """The Doppler factor D = 1/(γ(1 − v·n)) on the frequency of light that leaves a moving source along n."""
    (size, along), n = _split(rapidity_vector), unit(reals(toward_eye, "a direction", 3), "a direction")
    return np.asarray(1 / (np.exp(-size) + np.sinh(size) * dot(n - along, n - along) / 2))[()]


def contraction(rapidity_vector: ArrayLike) -> Matrices:
    """The 3×3 matrix from a body's shape at rest to its shape at one lab time: 1/γ along the motion."""
    size, along = _split(rapidity_vector)
    lost = 1 - 1 / np.cosh(size)
    return np.asarray(np.eye(3) - lost[..., None, None] * along[..., :, None] * along[..., None, :])
