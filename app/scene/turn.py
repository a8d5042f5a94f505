"""A rotation as the user set it."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Annotated

import numpy as np
from msgspec import Meta
from numpy.typing import ArrayLike

from app.core import arrays, rotation
from app.core.arrays import Quaternions, Vectors
from app.scene.validation import Validated
from app.scene.values import ORIGIN, Vector


def as_vector(values: ArrayLike) -> Vector:
    x, y, z = np.asarray(values, dtype=float).tolist()
    return x, y, z


@dataclass(frozen=True)
class Turn(Validated):
    """A rotation as an axis and an angle from 0° to 720°. A quaternion would forget the axis at 0° and 360°."""

    axis: Vector = (0.0, 0.0, 1.0)
    angle_deg: Annotated[float, Meta(ge=0, le=720)] = 0.0
    axis_zeroed: bool = False
    """The axis controls all stand at zero, and `axis` is the last good one."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if not any(self.axis):
            raise ValueError("an axis must not be zero")

    @staticmethod
    def of(q: ArrayLike) -> "Turn":
        """The turn of a quaternion, with the angle from 0° to 360°."""
        axis, angle = rotation.to_axis_angle(q)
        return Turn(as_vector(axis), math.degrees(angle))

    @staticmethod
    def about(axis: ArrayLike, angle_deg: float) -> "Turn":
        """Make a turn from an axis of any length and an angle of any size or sign."""
        along = np.asarray(axis, dtype=float) * (-1 if angle_deg < 0 else 1) + 0.0
        size = abs(round(angle_deg, 11))
        usable = 1e-3 < np.abs(along).max() <= 1
        return Turn(
            as_vector(along if usable else arrays.unit(along, "an axis")), size if size <= 720 else size % 720
        )

    @cached_property
    def quaternion(self) -> Quaternions:
        return rotation.from_axis_angle(self.axis, math.radians(self.angle_deg))

    @cached_property
    def unit_axis(self) -> Vectors:
        return arrays.unit(np.array(self.axis), "an axis")

    @property
    def entered_axis(self) -> Vector:
        """The axis as the controls show it, which may be zero."""
        return ORIGIN if self.axis_zeroed else self.axis

    def with_axis(self, axis: Vector) -> "Turn":
        """The same angle about another axis. A zero axis keeps the old one, and sets `axis_zeroed`."""
        return Turn(axis, self.angle_deg) if any(axis) else replace(self, axis_zeroed=True)

    def part(self, share: float) -> "Turn":
        """The turn about the same axis by a share of the angle."""
        return self if share == 1 else Turn(self.axis, self.angle_deg * share)

    def negated(self) -> "Turn":
        """The same rotation with the other sign: one full turn more, or one less."""
        return replace(self, angle_deg=self.angle_deg + (360 if self.angle_deg < 360 else -360))

    def moved_to(self, q: ArrayLike) -> "Turn":
        """The turn that gives q, sign included, with the least change of axis and angle."""
        axis, angle = rotation.to_axis_angle_near(q, self.axis, math.radians(self.angle_deg))
        return Turn(as_vector(axis), math.degrees(angle))
