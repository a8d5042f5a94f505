"""The wrong answers that learners often give, worked out from the right one."""

import numpy as np

from app.core import quaternion, rotation
from app.core.arrays import Quaternions, length


def of_rotation(q: Quaternions) -> dict[str, Quaternions]:
    """What each known mistake makes of the unit quaternion q, by the mistake's name."""
    axis, angle = rotation.to_axis_angle(q)
    return {
        "whole angle": rotation.from_axis_angle(axis, 2 * angle),
        "halved twice": rotation.from_axis_angle(axis, angle / 2),
        "inverse": quaternion.conjugate(q),
        "scalar last": np.roll(q, -1),
        "degrees for radians": rotation.from_axis_angle(axis, np.degrees(angle)),
    }


def has_long_axis(given: Quaternions, q: Quaternions, tolerance: float) -> bool:
    """Whether `given` has q's real part, and a vector part that points like q's but has another length."""
    sizes = length(given[1:]), length(q[1:])
    if min(sizes) < tolerance or abs(sizes[0] - sizes[1]) < tolerance:
        return False
    return bool(
        abs(given[0] - q[0]) < tolerance and length(given[1:] / sizes[0] - q[1:] / sizes[1]) < 2 * tolerance
    )
