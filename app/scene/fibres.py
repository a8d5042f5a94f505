"""Edits on the Hopf fibres, and sliding q along its own."""

import math
from dataclasses import replace

import numpy as np

from app.core import quaternion, rotation, sphere
from app.core.arrays import Vectors
from app.scene.lens import Lens, at
from app.scene.model import Scene
from app.scene.pages.sphere import MOST_FIBRES, Place

_CLOSEST = math.cos(math.radians(5))


def points(places: tuple[Place, ...]) -> Vectors:
    """The unit vectors, of shape (n, 3), of places given as azimuth and elevation in degrees."""
    return rotation.from_azimuth_elevation(*np.radians(places).reshape(-1, 2).T)


def add(scene: Scene, point: Vectors) -> Scene:
    """Add the fibre over a unit vector, unless one lies within 5° of it."""
    places = scene.sphere.fibres
    if (points(places) @ point > _CLOSEST).any():
        return scene
    if len(places) >= MOST_FIBRES:
        raise ValueError(f"The picture holds at most {MOST_FIBRES} fibres.")
    x, y, z = point.tolist()
    place = round(math.degrees(math.atan2(y, x)), 2), round(math.degrees(math.atan2(z, math.hypot(x, y))), 2)
    return at(lambda s: s.sphere.fibres).set(scene, (*places, place))


def slid(scene: Scene, degrees: float) -> Scene:
    """The scene with q slid along its Hopf fibre, which turns the cube about its own z axis."""
    q = quaternion.multiply(scene.turn.quaternion, rotation.from_axis_angle((0, 0, 1), math.radians(degrees)))
    return replace(scene, turn=scene.turn.moved_to(q))


def _place_deg(scene: Scene) -> float:
    return round(2 * math.degrees(sphere.fibre_phase(scene.turn.quaternion)), 9)


ALONG_FIBRE: Lens[float] = Lens(_place_deg, lambda scene, degrees: slid(scene, degrees - _place_deg(scene)))
