"""The Sphere page: which picture of S³ is shown."""

from dataclasses import dataclass
from typing import Annotated, Literal, TypeAlias

from msgspec import Meta

from app.core import quaternion
from app.core.arrays import Quaternions
from app.scene.turn import Turn
from app.scene.validation import Validated
from app.scene.values import Degrees, Elevation, Share

MOST_FIBRES = 400

Place: TypeAlias = tuple[Degrees, Elevation]
"""The azimuth and elevation of a point on the 2-sphere."""


def _parallel(elevation: float, first: float, last: float, count: int) -> tuple[Place, ...]:
    return tuple((round(first + (last - first) * n / (count - 1), 3), elevation) for n in range(count))


FIBRE_PRESETS = {
    "Two linked": ((0.0, -25.0), (180.0, -25.0)),
    "Torus": _parallel(-10.0, 0, 350, 36),
    "Nested tori": _parallel(-72.0, 0, 340, 18)
    + _parallel(-35.0, 120, 340, 23)
    + _parallel(5.0, 140, 320, 25),
    "None": (),
}


@dataclass(frozen=True)
class Sphere(Validated):
    topic: Literal["dimensions", "multiplication", "hopf", "ball"] = "dimensions"
    dimension: Literal[1, 2, 3] = 1
    product: Literal["left", "right", "both"] = "left"
    flow: Share = 1.0
    fibres: Annotated[tuple[Place, ...], Meta(max_length=MOST_FIBRES)] = FIBRE_PRESETS["Nested tori"]
    picture: Literal["stereographic", "ball"] = "ball"

    def factors(self, turn: Turn) -> tuple[Quaternions, Quaternions]:
        """The l and r of x ↦ l x r, as far as the flow has gone. With both, the left comes first."""
        shares = {
            "left": (self.flow, 0.0),
            "right": (0.0, self.flow),
            "both": (min(2 * self.flow, 1), max(2 * self.flow - 1, 0)),
        }[self.product]
        return turn.part(shares[0]).quaternion, quaternion.conjugate(turn.part(shares[1]).quaternion)
