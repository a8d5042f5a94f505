"""Rigid motions. A pose (q, a) turns a body by q about its own origin, and puts that at the position a."""

import numpy as np
from numpy.typing import ArrayLike

from app.core import interpolation, quaternion, rotation
from app.core.arrays import Indices, Quaternions, Reals, Vectors, cross, direction, dot, join, length, reals

_WHOLE_TURN_WIDTH = 1e-6


def _has_no_axis(half: Reals) -> Reals:
    """Whether twice this angle is whole turns, which bring every point back and so cannot carry one sideways."""
    return np.asarray((half > 1) & (np.abs(np.sin(half)) < _WHOLE_TURN_WIDTH))


def screw_position(step: Vectors, a: Vectors, b: Vectors, t: Reals) -> Vectors:
    """The position at the fraction t of the screw from a to b that turns by the rotation vector `step`.

    Across the axis, the chord from a is the whole chord scaled by sin(tθ/2)/sin(θ/2) and turned by (t − 1)θ/2.
    This needs no point on the axis, which runs off to infinity as θ → 0. With whole turns the way is straight.
    """
    n, half, chord, t = direction(step, (0, 0, 1)), length(step)[..., None] / 2, b - a, t[..., None]
    half = np.where(_has_no_axis(half), 0, half)
    across = chord - dot(chord, n)[..., None] * n
    scale, lag = t * np.sinc(t * half / np.pi) / np.sinc(half / np.pi), (t - 1) * half
    bulge = (scale * np.cos(lag) - t) * across + scale * np.sin(lag) * cross(n, across)
    return np.asarray(np.where(t == 1, b, a + t * chord + bulge))


def screw(
    p: ArrayLike, a: ArrayLike, q: ArrayLike, b: ArrayLike, t: ArrayLike
) -> tuple[Quaternions, Vectors]:
    """The pose A exp(t log(A⁻¹B)) on the screw from A = (p, a) at t = 0 to B = (q, b) at t = 1, the short way.

    It is a steady turn about one fixed line, and a steady slide along it. The quaternions have the shape (..., 4),
    the positions (..., 3), and t, which may lie outside [0, 1], has (...). Raises ValueError if p or q is zero.
    """
    p, q, t = quaternion.normalize(p), quaternion.normalize(q), reals(t, "t")
    step = interpolation.step_between(p, q, True, (0, 0, 1))
    position = screw_position(step, reals(a, "a position", 3), reals(b, "a position", 3), t)
    turned = interpolation.slerp(p, q, t)
    return np.broadcast_to(turned, (*position.shape[:-1], 4)).copy(), position


def screw_axis(step: Vectors, a: Vectors, b: Vectors) -> tuple[Vectors, Vectors] | None:
    """The points of one screw's axis that are nearest to a and to b. None for a slide, which has no axis."""
    half = length(step) / 2
    if abs(np.sin(half)) < _WHOLE_TURN_WIDTH:
        return None
    n = step / (2 * half)
    slide = dot(b - a, n) * n
    foot = a + (b - a - slide + cross(n, b - a) / np.tan(half)) / 2
    return foot, foot + slide


def steps_between(track: interpolation.Track, indices: Indices) -> Vectors:
    """The turn from each of some keys of a track to the next of them: the sum of the steps, where that leads there."""
    start, end = track.keys[indices[:-1]], track.keys[indices[1:]]
    summed = np.diff(np.vstack([np.zeros(3), track.steps.cumsum(axis=0)])[indices], axis=0)
    reached = quaternion.multiply(rotation.from_rotation_vector(summed), start)
    direct = interpolation.step_between(start, end, False, (0, 0, 1))
    return np.where((length(reached - end) < 1e-8)[:, None], summed, direct)


def dual_part(q: ArrayLike, position: ArrayLike) -> Quaternions:
    """The part ½ a q of the dual quaternion q + ε ½ a q, with ε² = 0, of the pose (q, a)."""
    return quaternion.multiply(join(0.0, reals(position, "a position", 3) / 2), quaternion.normalize(q))
