"""The forms in which a table is written: the names of a rotation's columns, and the numbers under them."""

from dataclasses import dataclass

import numpy as np

from app.core import euler, rotation
from app.core.arrays import Quaternions, Reals

FORMS = "wxyz, xyzw, matrix, rotvec or euler:SEQ"


@dataclass(frozen=True)
class Columns:
    """A form, such as "xyzw" or "euler:ZYX". With `own_clock`, the times are those of the log's file."""

    form: str = "wxyz"
    radians: bool = False
    own_clock: bool = False

    def __post_init__(self) -> None:
        if self.form not in (
            "wxyz",
            "xyzw",
            "matrix",
            "rotvec",
            *(f"euler:{each}" for each in euler.SEQUENCES),
        ):
            raise ValueError(f"the form must be {FORMS}, such as euler:ZYX, not {self.form[:30]!r}")

    @property
    def names(self) -> list[str]:
        """Names that say the unit and the sequence, so that the table is read back as it was meant."""
        kind, _, sequence = self.form.partition(":")
        unit = "rad" if self.radians else "deg"
        if kind == "matrix":
            return [f"r{row}{column}" for row in "123" for column in "123"]
        if kind == "rotvec":
            return [f"rotvec_{axis}_{unit}" for axis in "xyz"]
        if sequence == "ZYX":
            return [f"{angle}_{unit}" for angle in ("yaw", "pitch", "roll")]
        # It is spelt out, since a spreadsheet may change the case of the letters.
        turns = "intrinsic" if sequence.isupper() else "extrinsic"
        return [f"{turns}_{sequence}_{place}_{unit}" for place in "123"] if sequence else list(kind)

    def numbers(self, q: Quaternions) -> Reals:
        kind, _, sequence = self.form.partition(":")
        if kind == "matrix":
            return rotation.to_matrix(q).reshape(-1, 9)
        if kind in ("wxyz", "xyzw"):
            return q if kind == "wxyz" else np.roll(q, -1, axis=-1)
        angles = (
            rotation.to_euler(sequence, q) if sequence else rotation.to_rotation_vector(rotation.positive(q))
        )
        return angles if self.radians else np.degrees(angles)
