"""Euler angles. "ZYX" turns about the body's own axes (intrinsic), "zyx" about the world's (extrinsic)."""

from functools import partial
from itertools import product

import numpy as np
from numpy.typing import ArrayLike

from app.core import quaternion
from app.core.arrays import Parts, Quaternions, Reals, Vectors, in_blocks, join, reals, with_square

_TRIPLES = sorted(
    ("".join(axes) for axes in product("XYZ", repeat=3) if axes[0] != axes[1] != axes[2]),
    key=lambda name: name[0] == name[2],
)
SEQUENCES = (*_TRIPLES, *map(str.lower, _TRIPLES))

_LOCK_WIDTH = 1e-13


def _axes(sequence: str) -> list[int]:
    if not isinstance(sequence, str) or sequence not in SEQUENCES:
        raise ValueError(
            "an Euler sequence is three of X, Y, Z (intrinsic) or of x, y, z (extrinsic) "
            f"with no axis twice running, not {str(sequence)[:20]!r}"
        )
    return ["xyz".index(letter) for letter in sequence.lower()]


def _factors(sequence: str, angles: ArrayLike) -> list[Quaternions]:
    """The quaternions of the three Euler turns, in the order in which they are multiplied."""
    halves = np.moveaxis(reals(angles, "Euler angles", 3), -1, 0) / 2
    turns = [
        join(np.cos(half), np.sin(half)[..., None] * np.eye(3)[axis])
        for axis, half in zip(_axes(sequence), halves, strict=True)
    ]
    return turns if sequence.isupper() else turns[::-1]


def from_euler(sequence: str, angles: ArrayLike) -> Quaternions:
    """The unit quaternion of three Euler angles (α, β, γ), given in the order of the sequence's letters.

    Capitals are intrinsic: "ZYX" gives Z(α) Y(β) X(γ). Small letters are extrinsic: "zyx" gives X(γ) Y(β) Z(α).
    From shape (..., 3), in radians, to (..., 4). Adding 2π to an angle gives −q.
    Raises ValueError unless the sequence is one of the 24: three axes in one case, and none twice running.
    """
    outer, middle, inner = _factors(sequence, angles)
    return quaternion.multiply(quaternion.multiply(outer, middle), inner)


def wrapped(angle: Reals) -> Reals:
    """The same angle in [−π, π]."""
    return np.asarray(angle - 2 * np.pi * np.rint(angle / (2 * np.pi)))


def to_euler(sequence: str, q: ArrayLike) -> Reals:
    """The Euler angles for which `from_euler(sequence, angles)` is the rotation of q, up to sign.

    From shape (..., 4) to (..., 3), in radians. The first and third lie in [−π, π]. The second lies in
    [−π/2, π/2], or in [0, π] where the sequence ends on the axis it starts with. At gimbal lock the third is 0.
    Raises ValueError if q is zero or the sequence is not one of the 24.
    """
    return in_blocks(partial(_angles, sequence), reals(q, "a quaternion", 4))


def _angles(sequence: str, q: Parts) -> Parts:
    q, square = with_square(q, "a quaternion")
    axes, side, lock_width = _axes(sequence), 1 if sequence.isupper() else -1, _LOCK_WIDTH * np.sqrt(square)
    i, j, k = axes[::side]
    handed = 1 if (j - i) % 3 == 1 else -1
    a, b, c, d = q[0], q[1 + i], q[1 + j], handed * q[4 - i - j]
    if i != k:
        # A further quarter turn about the middle axis makes the sequence end where it starts.
        a, b, c, d = a - c, b - d, c + a, d + b
    # Now (a, b) points along half the sum of the outer angles, and (c, d) along half their difference.
    near, far = np.sqrt(a * a + b * b), np.sqrt(c * c + d * d)
    mean, spread = np.arctan2(b, a), np.arctan2(d, c)
    mean, spread = (
        np.where(near < lock_width, side * spread, mean),
        np.where(far < lock_width, side * mean, spread),
    )
    # arctan takes half the time of arctan2.
    first, second, third = mean + spread, 2 * np.arctan(far / (near + 1e-200)), mean - spread
    if i != k:
        second, third = second - np.pi / 2, -handed * third
    return [angle + 0.0 for angle in (wrapped(first), second, wrapped(third))][::side]


def gimbal_axes(sequence: str, angles: ArrayLike) -> Vectors:
    """The three gimbal axes in the world frame: row n is the axis about which angle n turns the body."""
    carried: Quaternions = np.array([1.0, 0, 0, 0])
    side, rows = 1 if sequence in _TRIPLES else -1, []
    for axis, turn in zip(_axes(sequence)[::side], _factors(sequence, angles), strict=True):
        carried = quaternion.multiply(carried, turn)
        rows.append(quaternion.conjugation_matrix(carried)[..., 1:, 1 + axis])
    return np.stack(rows[::side], axis=-2)


def distance_from_lock(sequence: str, angles: ArrayLike) -> Reals:
    """The distance from gimbal lock: the angle, at most π/2, between the lines of the first and third axis."""
    first, _, last = _axes(sequence)
    second = reals(angles, "Euler angles", 3)[..., 1] + (0 if first == last else np.pi / 2)
    return np.asarray(np.abs(wrapped(2 * second)) / 2)
