"""Sliders for the speed and the direction of the boost."""

import math
from dataclasses import replace

from app.scene.boost import Boost, rapidity_of
from app.scene.lens import Lens, at
from app.ui.widgets.number_field import ValueRange
from app.ui.widgets.sliders import degrees, slider

SPEED = ValueRange(
    0,
    0.999,
    0.001,
    3,
    " c",
    notable=(0.0, 0.5, 0.6, 0.8, math.sqrt(0.75)),
    beyond="nothing with mass reaches c",
)


def speed_of(boost: Lens[Boost]) -> Lens[float]:
    return boost.derived(lambda b: b.speed, lambda b, speed: replace(b, rapidity=rapidity_of(speed)))


SPEED_OF_BOOST = speed_of(at(lambda s: s.boost))
DIRECTION_SLIDERS = (
    slider(
        "azimuth",
        "Azimuth",
        "The direction of motion, measured from +x toward +y",
        at(lambda s: s.boost.azimuth_deg),
        degrees(-180, 180),
        "boost",
    ),
    slider(
        "elevation",
        "Elevation",
        "The direction of motion, measured up from the xy plane",
        at(lambda s: s.boost.elevation_deg),
        degrees(-90, 90),
        "boost",
    ),
)
