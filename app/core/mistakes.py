"""The wrong rotations that learners and programs often give, worked out from the right one."""

from itertools import permutations

import numpy as np

from app.core import axes, quaternion, rotation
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
        "radians for degrees": rotation.from_axis_angle(axis, np.radians(angle)),
        "scalar first": np.roll(q, 1),
    }


def of_axes(q: Quaternions) -> dict[tuple[str, str], Quaternions]:
    """The same pose after each usual change of axes, by the names (old, new)."""
    programs = ("ros", "ned", "opengl", "opencv", "unity", "unreal", "blender")
    found = {(old, new): axes.convert(q, (old, new)) for old, new in permutations(programs, 2)}
    return {("NED and FRD", "ENU and FLU"): axes.convert(q, ("ned", "enu"), ("FRD", "FLU"))} | found


def of_euler_angles(q: Quaternions) -> dict[tuple[str, str], Quaternions]:
    """What comes of q's roll, pitch and yaw in one sequence, if they are applied in another, by (right, wrong)."""
    found = {}
    for right, wrong in permutations(("ZYX", "XYZ", "YXZ", "ZXY"), 2):
        about = dict(zip(right, rotation.to_euler(right, q), strict=True))
        found[right, wrong] = rotation.from_euler(wrong, [about[axis] for axis in wrong])
    return found | {("ZYX", "reversed"): rotation.from_euler("ZYX", rotation.to_euler("ZYX", q)[::-1])}


def has_long_axis(given: Quaternions, q: Quaternions, tolerance: float) -> bool:
    """Whether `given` has q's real part, and a vector part that points like q's but has another length."""
    sizes = length(given[1:]), length(q[1:])
    if min(sizes) < tolerance or abs(sizes[0] - sizes[1]) < tolerance:
        return False
    return bool(
        abs(given[0] - q[0]) < tolerance and length(given[1:] / sizes[0] - q[1:] / sizes[1]) < 2 * tolerance
    )
