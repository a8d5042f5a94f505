"""Sliders for the speed and the direction of the boost."""

import math
from dataclasses import replace

from app.scene.boost import Boost, rapidity_of
from app.scene.lens import Lens
from app.ui.widgets.fields.number_field import ValueRange
from app.ui.widgets.sliders import SliderPart, degrees, slider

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


def direction_sliders(boost: Lens[Boost]) -> tuple[SliderPart, SliderPart]:
    azimuth, elevation = boost.at(lambda b: b.azimuth_deg), boost.at(lambda b: b.elevation_deg)
    measured = "The direction of motion, measured"
    return (
        slider("azimuth", "Azimuth", f"{measured} from +x toward +y", azimuth, degrees(-180, 180), "boost"),
        slider(
            "elevation", "Elevation", f"{measured} up from the xy plane", elevation, degrees(-90, 90), "boost"
        ),
    )
