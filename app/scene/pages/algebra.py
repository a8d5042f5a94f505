"""The Algebra page: the numbers that each of its topics works on."""

import math
from dataclasses import dataclass
from typing import Annotated, Literal, TypeAlias

import numpy as np
from msgspec import Meta
from numpy.typing import ArrayLike

from app.core import products
from app.core.arrays import Quaternions
from app.scene.turn import Turn
from app.scene.validation import Validated
from app.scene.values import Four, Share, SmallVector

UNITS = "1ijk"
LONGEST_CALCULATION = 4000
FARTHEST_FACTOR = 3.0

Unit: TypeAlias = Literal["1", "i", "j", "k"]
_Part: TypeAlias = Annotated[float, Meta(ge=-FARTHEST_FACTOR, le=FARTHEST_FACTOR)]

_FIRST_CALCULATION = """\
p = 1 + 2i + 3j + 4k
q = 2 - i + j + 3k
p q
p q - q p
p / q
sqrt(-7 + 24j)
r = Rz(90°) Rx(90°)
rotate(r, (1, 2, 3))
"""


@dataclass(frozen=True)
class Units(Validated):
    """Two complex numbers, and a cell of the multiplication table."""

    factors: tuple[tuple[_Part, _Part], tuple[_Part, _Part]] = ((1.0, 2.0), (1.0, 1.0))
    cell: tuple[Unit, Unit] = ("i", "j")
    triple: bool = False
    """Whether i j k is shown in place of the cell."""
    turned: Share = 1.0

    @property
    def shown(self) -> tuple[tuple[Unit, Unit], tuple[Unit, Unit]]:
        """The two products that are drawn: the cell and its reverse, or the two steps of i j k."""
        return (("i", "j"), ("k", "k")) if self.triple else (self.cell, self.cell[::-1])


@dataclass(frozen=True)
class Sandwich(Validated):
    """A vector v between q and its inverse, or its conjugate. q is `turn` times `length`."""

    v: SmallVector = (2.0, 0.0, 1.5)
    turn: Turn = Turn((0.0, 0.0, 1.0), 120.0)
    length: Annotated[float, Meta(ge=0.5, le=2)] = 1.0
    second: Literal["inverse", "conjugate"] = "inverse"
    stage: Annotated[float, Meta(ge=0, le=2)] = 2.0
    rodrigues: bool = False

    def at_stage(self, stage: ArrayLike) -> Quaternions:
        """v at stage 0, q v at 1 and the whole product at 2."""
        axis, angle, stages = self.turn.unit_axis, math.radians(self.turn.angle_deg), np.asarray(stage, float)
        return products.sandwich(
            axis, angle, self.length, np.array(self.v), stages, conjugate=self.second == "conjugate"
        )

    @property
    def names(self) -> tuple[str, str, str]:
        return "v", "q v", f"q v {self.second_name}"

    @property
    def second_name(self) -> str:
        return "q⁻¹" if self.second == "inverse" else "q*"


@dataclass(frozen=True)
class Algebra(Validated):
    topic: Literal["units", "product", "sandwich", "calculator"] = "units"
    units: Units = Units()
    pair: tuple[Four, Four] = ((1.0, 2.0, 3.0, 4.0), (2.0, -1.0, 1.0, 3.0))
    """The p and q of the Product topic."""
    gathered: Share = 1.0
    sandwich: Sandwich = Sandwich()
    calculation: Annotated[str, Meta(max_length=LONGEST_CALCULATION)] = _FIRST_CALCULATION
    line: Annotated[int, Meta(ge=0, le=LONGEST_CALCULATION)] = 2
    """The line of the calculation that the cursor is in, counted from 0."""
    working: bool = True
