"""Ribbons and belts: paths of rotations from a fixed wall to a turned body.

Space is cut into spherical shells, each turned rigidly, so nothing carried by them can cross itself.
The depth s is 0 at the walls and 1 at the body.
"""

import numpy as np
from numpy.typing import ArrayLike

from app.core import quaternion, rotation
from app.core.arrays import Quaternions, Reals, Vectors, length, reals

_Z = (0.0, 0.0, 1.0)


def spinning_shells(axis: ArrayLike, angle: ArrayLike, s: ArrayLike) -> Quaternions:
    """The rotation of the shell at depth s round a body that spins without tangling its ribbons.

    It is H A(s) H⁻¹ A(s)⁻¹, where H is half the body's turn and A(s) turns by s·π across the axis.
    """
    half = rotation.from_axis_angle(axis, reals(angle, "an angle") / 2)
    # This way across changes smoothly with the axis everywhere but at −z.
    across = rotation.rotate(rotation.from_vectors(_Z, axis), (1, 0, 0))
    bend = rotation.from_axis_angle(across, np.pi * reals(s, "a depth"))
    return quaternion.multiply(
        quaternion.multiply(half, bend), quaternion.conjugate(quaternion.multiply(bend, half))
    )


def untwisting_shells(turns: int, untwist: float, s: ArrayLike) -> Quaternions:
    """The rotation of the shell at depth s in the belt trick, with one or two turns about z.

    As `untwist` runs from 0 to 1, one turn's axis m swings from +z to −z.
    With two turns, exp(π s m) exp(π s k) ends flat. With one, exp(π s m) ends twisted the other way.
    """
    if turns not in (1, 2):
        raise ValueError(f"the belt is twisted by 1 or 2 turns, not {turns}")
    angle, swing = 2 * np.pi * reals(s, "a depth"), np.pi * untwist
    swung = rotation.from_axis_angle((np.sin(swing), 0, np.cos(swing)), angle)
    return quaternion.multiply(swung, rotation.from_axis_angle(_Z, (turns - 1) * angle))


def depth(points: ArrayLike, inner: float, outer: float) -> Reals:
    """The depth of points between two radii. It eases in and out, so a ribbon leaves both ends straight."""
    share = np.clip((outer - length(reals(points, "a point", 3))) / (outer - inner), 0, 1)
    return np.asarray(share - 0.12 * np.sin(2 * np.pi * share))


def seen_from_j(q: ArrayLike) -> Vectors:
    """S³ projected from j, with 1 at the top and −1 at the bottom: (x, z, w) / (1 − y)."""
    q = quaternion.normalize(q)
    return np.asarray(q[..., [1, 3, 0]] / np.maximum(1 - q[..., 2:3], 1e-12))
