"""A boost as the user set it. It keeps the rapidity, because speeds crowd together next to c."""

import math
from dataclasses import dataclass
from typing import Annotated

from msgspec import Meta

from app.core import rotation
from app.core.arrays import Vectors
from app.scene.validation import Validated
from app.scene.values import Degrees, Elevation

LARGEST_RAPIDITY = 5.0


@dataclass(frozen=True)
class Boost(Validated):
    """A pure Lorentz boost, as a rapidity and the azimuth and elevation of its direction."""

    rapidity: Annotated[float, Meta(ge=0, le=LARGEST_RAPIDITY)] = 0.0
    azimuth_deg: Degrees = 90.0
    elevation_deg: Elevation = 0.0

    @property
    def direction(self) -> Vectors:
        return rotation.from_azimuth_elevation(
            math.radians(self.azimuth_deg), math.radians(self.elevation_deg)
        )

    @property
    def rapidity_vector(self) -> Vectors:
        return self.rapidity * self.direction

    @property
    def speed(self) -> float:
        return math.tanh(self.rapidity)

    @property
    def gamma(self) -> float:
        return math.cosh(self.rapidity)


def rapidity_of(speed: float) -> float:
    """The rapidity artanh v of a speed in units of c, capped at `LARGEST_RAPIDITY`."""
    return min(math.atanh(speed), LARGEST_RAPIDITY)
