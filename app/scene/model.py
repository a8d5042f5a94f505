"""The scene: the only truth. Every picture and read-out is a function of it."""

import math
from dataclasses import dataclass, field
from typing import Literal

from app.core import rotation
from app.core.arrays import Vectors
from app.scene.compose import Compose
from app.scene.convert import Convert
from app.scene.double_cover import DoubleCover
from app.scene.turn import Turn

LONGEST_TIME = 3600.0
SMALLEST_ZOOM, LARGEST_ZOOM = 0.02, 20.0


@dataclass(frozen=True)
class Key:
    time: float
    turn: Turn


_FIRST_KEYS = (
    Key(0.0, Turn((0.0, 0.5, 0.85), 65.0)),
    Key(2.0, Turn((0.0, 0.8, 0.6), 220.0)),
    Key(4.0, Turn((0.36, 0.48, -0.8), 170.0)),
    Key(6.0, Turn((0.6, -0.8, 0.0), 200.0)),
)


@dataclass(frozen=True)
class Route:
    """All that decides where the keyed motion goes."""

    keys: tuple[Key, ...] = _FIRST_KEYS
    shortest: bool = False


@dataclass(frozen=True)
class Playback:
    time: float = 0.0
    speed: float = 1.0
    repeat: Literal["once", "loop"] = "loop"
    selected: int | None = 0


@dataclass(frozen=True)
class Boost:
    rapidity: float = 0.0
    azimuth_deg: float = 90.0
    elevation_deg: float = 0.0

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


@dataclass(frozen=True)
class Camera:
    azimuth_deg: float = 28.0
    elevation_deg: float = 20.0
    zoom: float = 1.0


@dataclass(frozen=True)
class Scene:
    page: str = "explore"
    turn: Turn = _FIRST_KEYS[0].turn
    route: Route = Route()
    playback: Playback = Playback()
    boost: Boost = Boost()
    boost_shown_as: Literal["diagram", "matrix"] = "diagram"
    convert: Convert = Convert()
    compose: Compose = Compose()
    double_cover: DoubleCover = DoubleCover()
    cameras: dict[str, Camera] = field(default_factory=dict)
    """By the name of the view, for those that were moved. Replaced whole, never changed in place."""
    playing: str = ""
    """The name of the motion that the clock drives, if any."""
