"""The cube from −1 to 1: the letter, colour and place of each face."""

from typing import NamedTuple

import numpy as np

from app.core.arrays import Reals, Vectors
from app.scene.values import Vector


class Face(NamedTuple):
    """One face of the cube: its colour in an exported model, its normal and the letter's up direction."""

    colour: str
    outward: Vector
    up: Vector

    def point(self, right: Reals, up: Reals) -> Vectors:
        """The point of the face at (right, up), each from −1 to 1, seen from outside with its letter upright."""
        return np.asarray(self.outward + right * np.cross(self.up, self.outward) + up * np.array(self.up))


FACES = {
    "+x": Face("#e0640a", (1, 0, 0), (0, 0, 1)),
    "−x": Face("#f8cba6", (-1, 0, 0), (0, 0, 1)),
    "+y": Face("#00a578", (0, 1, 0), (0, 0, 1)),
    "−y": Face("#b2e8d3", (0, -1, 0), (0, 0, 1)),
    "+z": Face("#1684cc", (0, 0, 1), (-1, 0, 0)),
    "−z": Face("#b9dcf5", (0, 0, -1), (1, 0, 0)),
}
