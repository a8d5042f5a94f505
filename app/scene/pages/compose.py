"""The Compose page: two rotations, two mirrors, or an axis off the origin."""

import math
from dataclasses import dataclass
from typing import Annotated, Literal

from msgspec import Meta

from app.core import quaternion, rotation
from app.core.arrays import Quaternions, Vectors
from app.scene.turn import Turn, as_vector
from app.scene.validation import Validated
from app.scene.values import Degrees, Elevation, Vector


@dataclass(frozen=True)
class Mirror(Validated):
    """A plane through the origin, standing at an azimuth and leaning from the vertical."""

    azimuth_deg: Degrees
    lean_deg: Elevation = 0.0

    @property
    def normal(self) -> Vectors:
        return rotation.from_azimuth_elevation(
            math.radians(self.azimuth_deg + 90), math.radians(self.lean_deg)
        )


@dataclass(frozen=True)
class Compose(Validated):
    topic: Literal["order", "mirrors", "offset"] = "order"
    p: Turn = Turn((1.0, 0.0, 0.0), 90.0)
    q: Turn = Turn((0.0, 1.0, 0.0), 90.0)
    axes: Literal["world", "body"] = "world"
    stage: Annotated[float, Meta(ge=0, le=2)] = 2.0
    """From 0 to 1 the first turn is made, and from 1 to 2 the second."""
    mirrors: tuple[Mirror, Mirror] = (Mirror(30.0), Mirror(90.0))
    centre: Vector = (-0.8, 0.6, -0.4)

    def turns(self, first: str) -> tuple[Turn, Turn]:
        """The two turns when `first`, "p" or "q", goes first. The second has its axis as the world sees it."""
        one, two = (self.q, self.p) if first == "q" else (self.p, self.q)
        if self.axes == "body":
            two = Turn(as_vector(rotation.rotate(one.quaternion, two.unit_axis)), two.angle_deg)
        return one, two

    def reached(self, first: str, stage: float = 2.0) -> Quaternions:
        """The orientation at a stage from 0 to 2, when `first`, "p" or "q", goes first."""
        one, two = self.turns(first)
        return quaternion.multiply(two.part(max(stage - 1, 0)).quaternion, one.part(min(stage, 1)).quaternion)

    def product_name(self, first: str) -> str:
        """The product as it is written, "p q" or "q p", when `first` goes first."""
        return "p q" if (first == "q") == (self.axes == "world") else "q p"

    @property
    def mirrored_twice(self) -> Quaternions:
        """The rotation that the two reflections make together."""
        return rotation.positive(rotation.from_mirrors(*(mirror.normal for mirror in self.mirrors)))
