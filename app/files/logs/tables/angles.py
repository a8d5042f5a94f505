"""From a table's angles to quaternions, once their unit is known."""

from collections.abc import Generator

import numpy as np

from app.core import rotation
from app.core.arrays import Quaternions, Reals
from app.files.logs.choices import Choices

_NAMES = {"deg": "degrees", "rad": "radians"}


def turned(
    values: Reals, form: str, stated: list[str], choices: Choices, notes: list[str]
) -> Generator[float, None, Quaternions]:
    """Convert rows of angles in the given form to quaternions, yielding the share that is done.

    `stated` are the units that the file names. What is assumed is added to `notes`.
    """
    angles = values[:, 3:] if form == "axis and angle" else values
    unit = choices.angle_unit or next((unit for unit in stated if unit in ("deg", "rad")), "")
    if not unit:
        unit = "deg" if np.abs(angles).max() > 2 * np.pi + 0.01 else "rad"
        reason = "some exceed 2π" if unit == "deg" else "none exceeds 2π"
        notes.append(f"Angles were taken as {_NAMES[unit]}, as {reason}; --angle-unit says otherwise.")
    else:
        notes.append(f"Angles are in {_NAMES[unit]}.")
    angles = np.radians(angles) if unit == "deg" else angles
    sequence = choices.sequence or "ZYX"
    if form == "roll, pitch and yaw":
        if sorted(sequence.lower()) != list("xyz"):
            raise ValueError(f"roll, pitch and yaw need a sequence of x, y and z, not {sequence[:9]!r}")
        angles = angles[:, ["xyz".index(letter) for letter in sequence.lower()]]
    if form in ("roll, pitch and yaw", "Euler angles"):
        notes.append(f"They turn in the sequence {sequence} ({'in' if sequence.isupper() else 'ex'}trinsic).")
    q = np.empty((len(values), 4))
    for rows in (slice(start, start + 50_000) for start in range(0, len(values), 50_000)):
        if form == "axis and angle":
            axes = np.where(values[rows, :3].any(axis=-1, keepdims=True), values[rows, :3], (0, 0, 1))
            q[rows] = rotation.from_axis_angle(axes, angles[rows, 0])
        else:
            q[rows] = (
                rotation.from_rotation_vector(angles[rows])
                if form == "rotation vector"
                else rotation.from_euler(sequence, angles[rows])
            )
        yield 0.95
    return q
