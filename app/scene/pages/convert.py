"""The Convert page: which notations are shown."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np

from app.core import axes, euler, rotation
from app.scene.turn import Turn, as_vector
from app.scene.validation import Validated
from app.scene.values import ORIGIN, Degrees, Vector


@dataclass(frozen=True)
class Convention(Validated):
    """How a program writes a rotation. Axes are a name or three letters, as `app.core.axes` reads them."""

    world: str = "ros"
    body: str = ""
    """With nothing here, the body has the same axes as the world."""
    passive: bool = False
    jpl: bool = False

    def __post_init__(self) -> None:
        super().__post_init__()
        axes.letters(self.world)
        axes.letters(self.body or self.world)


@dataclass(frozen=True)
class Convert(Validated):
    order: Literal["wxyz", "xyzw"] = "wxyz"
    radians: bool = False
    sequence: str = "ZYX"
    euler_deg: tuple[Degrees, Degrees, Degrees] = ORIGIN
    """The Euler angles as last set. At gimbal lock the rotation alone cannot tell the outer two apart."""
    rings: bool = False
    matrix: Literal["M", "L", "R"] = "M"
    topic: Literal["notations", "axes", "twist"] = "notations"
    source: Convention = Convention("ros")
    target: Convention = Convention("unity")
    twist_axis: Turn = Turn((1.0, 0.0, 0.0))
    """Only its axis counts."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.sequence not in euler.SEQUENCES:
            raise ValueError(f"{self.sequence[:20]!r} is not an Euler sequence")

    def angles_of(self, turn: Turn) -> Vector:
        """The Euler angles of a turn in degrees. Those that the user set are kept if they still fit."""
        return _angles(self.sequence, self.euler_deg, turn)


@lru_cache(maxsize=1)
def _angles(sequence: str, kept_deg: Vector, turn: Turn) -> Vector:
    if rotation.angle_between(rotation.from_euler(sequence, np.radians(kept_deg)), turn.quaternion) < 1e-12:
        return kept_deg
    return as_vector(np.degrees(rotation.to_euler(sequence, turn.quaternion)))
