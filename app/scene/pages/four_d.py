"""The 4D page: the pair (l, r), and the figure that it turns."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from app.core import arrays, so4
from app.core.arrays import Quaternions
from app.scene.turn import Turn, as_vector
from app.scene.validation import Validated


def _reversed(turn: Turn) -> Turn:
    return replace(turn, axis=as_vector(0.0 - np.array(turn.axis)))


def _from_vector(degrees: ArrayLike, old: Turn) -> Turn:
    size = float(arrays.length(np.asarray(degrees)))
    return Turn.about(np.divide(degrees, size), size) if size > 1e-9 else Turn(old.axis, 0.0)


@dataclass(frozen=True)
class FourD(Validated):
    left: Turn = Turn((0.0, 1.0, 0.0), 30.0)
    right: Turn = Turn((0.0, 1.0, 0.0), 10.0)
    locked: bool = False
    """Whether r is held equal to l*, which gives an ordinary rotation of x, y, z."""
    figure: Literal["tesseract", "16-cell", "24-cell"] = "tesseract"
    projection: Literal["perspective", "stereographic"] = "perspective"
    planes: bool = True

    @property
    def pair(self) -> tuple[Quaternions, Quaternions]:
        return self.left.quaternion, self.right.quaternion

    def with_left(self, left: Turn) -> "FourD":
        return replace(self, left=left, right=_reversed(left) if self.locked else self.right)

    def with_right(self, right: Turn) -> "FourD":
        return replace(self, left=_reversed(right) if self.locked else self.left, right=right)

    def with_lock(self, locked: bool) -> "FourD":
        return replace(self, locked=locked).with_left(self.left)

    @property
    def plane_angles_deg(self) -> tuple[float, ...]:
        vectors = (turn.unit_axis * turn.angle_deg for turn in (self.left, self.right))
        return tuple(so4.to_plane_angles(*vectors).round(9).tolist())

    def with_plane_angles(self, degrees: tuple[float, ...]) -> "FourD":
        """Set l and r from the angles in the six coordinate planes.

        A turn in a plane that holds w moves 1, and so opens the lock.
        """
        left, right = map(_from_vector, so4.from_plane_angles(degrees), (self.left, self.right))
        return replace(self, left=left, right=right, locked=self.locked and not any(degrees[:3]))

    def spun(self, degrees: float) -> "FourD":
        """Turn l and r further, at rates that keep a simple rotation simple and an isoclinic one so."""
        a, b = self.left.angle_deg, self.right.angle_deg
        rates = (1.0, 1.0) if abs(a - b) < 1e-9 else (float(a > 0), 0.5 if a and b else float(b > 0))
        return replace(
            self,
            left=replace(self.left, angle_deg=(a + rates[0] * degrees) % 720),
            right=replace(self.right, angle_deg=(b + rates[1] * degrees) % 720),
        )
