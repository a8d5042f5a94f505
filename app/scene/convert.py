"""The Convert page: which notations are shown."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from app.core import euler, rotation
from app.scene.turn import Turn, as_vector
from app.scene.values import ORIGIN, Degrees, Vector


@dataclass(frozen=True)
class Convert:
    order: Literal["wxyz", "xyzw"] = "wxyz"
    radians: bool = False
    sequence: str = "ZYX"
    euler_deg: tuple[Degrees, Degrees, Degrees] = ORIGIN
    """As the user last set them. At gimbal lock the rotation alone cannot tell the outer two apart."""
    rings: bool = False
    matrix: Literal["M", "L", "R"] = "M"

    def __post_init__(self) -> None:
        if self.sequence not in euler.SEQUENCES:
            raise ValueError(f"{self.sequence[:20]!r} is not an Euler sequence")

    def angles_of(self, turn: Turn) -> Vector:
        kept = rotation.from_euler(self.sequence, np.radians(self.euler_deg))
        if rotation.angle_between(kept, turn.quaternion) < 1e-12:
            return self.euler_deg
        return as_vector(np.degrees(rotation.to_euler(self.sequence, turn.quaternion)))
