"""Naming the slip that turns a right rotation into a wrong one, for a lesson's answer and for `quatlab compare`."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from app.core import mistakes, quaternion, rotation
from app.core.arrays import Quaternions
from app.files.text.axes_text import TITLES
from app.files.text.notation import brief

_WHY = {
    "whole angle": "That turns by {angle}°: you used the whole angle where half of it belongs.",
    "halved twice": "That turns by only {angle}°: you used half of an angle where the whole belongs.",
    "inverse": "That is the inverse: it turns the other way about the axis.",
    "scalar last": "Those are the right numbers with the scalar last. Here the real part comes first.",
    "degrees for radians": "You took the cosine and sine of degrees as if they were radians. Type 45° or 45 deg.",
    "radians for degrees": "That turns by only {angle}°: you took an angle in radians as if it were in degrees.",
    "scalar first": "Those are the right numbers, written as wxyz but read as xyzw.",
}
SCALAR_LAST = _WHY["scalar last"]
OTHER_SIGN = "That is the same pose, but with the other sign: −q is one full turn away from q."
_WITHIN = math.radians(0.5)


class Slip(NamedTuple):
    name: str
    value: Quaternions
    why: str


def usual(right: Quaternions) -> Iterator[Slip]:
    """The slips in working out or writing down a unit quaternion."""
    for name, value in mistakes.of_rotation(right).items():
        angle = math.degrees(rotation.to_axis_angle(value)[1])
        yield Slip(name, value, _WHY[name].format(angle=brief(angle, 0 if angle > 9 else 1)))


def _of_conventions(right: Quaternions) -> Iterator[Slip]:
    both = "That is the inverse with the scalar last, as a JPL or world-to-body quaternion is often written."
    yield Slip("inverse, scalar last", np.roll(quaternion.conjugate(right), -1), both)
    for (old, new), value in mistakes.of_axes(right).items():
        names = (TITLES.get(name, name) for name in (new, old))
        yield Slip("axes", value, "That is the same pose in the axes of {} instead of {}.".format(*names))
    for (sequence, other), value in mistakes.of_euler_angles(right).items():
        how = "given in the reverse order" if other == "reversed" else f"applied in the sequence {other}"
        yield Slip("Euler angles", value, f"Those are its {sequence} Euler angles, {how}.")


def explaining(expected: Quaternions, got: Quaternions) -> list[Slip]:
    """The slips that give `got` to within half a degree, the plainest first, and at most three of a name."""
    apart = float(rotation.angle_between(expected, got))
    if apart < 1e-6:
        return [Slip("other sign", -expected, OTHER_SIGN)] if expected @ got < 0 else []
    found: list[Slip] = []
    for slip in (*usual(expected), *_of_conventions(expected)):
        fits = rotation.angle_between(slip.value, got) < min(_WITHIN, apart / 10)
        if fits and sum(each.name == slip.name for each in found) < 3:
            found.append(slip)
    return found
