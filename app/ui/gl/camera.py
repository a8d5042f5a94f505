"""From the world to the pixels of a view, and back."""

import math
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from app.core import rotation
from app.core.arrays import Reals, Vectors
from app.scene.model import Camera
from app.ui.gl.transform import floats

DISTANCE = 5.0
"""The eye's distance, in radii of the picture. The perspective is mild, like a textbook's."""


class Projection:
    """A perspective camera that looks at the origin, and fits a ball of `radius` into the view.

    The ball fits exactly at zoom 1. `drop` draws the origin that far below the middle of the view.
    """

    def __init__(
        self,
        camera: Camera,
        radius: float,
        width: float,
        height: float,
        distance: float | None = None,
        drop: float = 0.0,
    ) -> None:
        self.width, self.height = width, height
        azimuth = math.radians(camera.azimuth_deg)
        self.back = rotation.from_azimuth_elevation(azimuth, math.radians(camera.elevation_deg))
        self.right = np.array([-math.sin(azimuth), math.cos(azimuth), 0.0])
        self.up = rotation.from_azimuth_elevation(azimuth, math.radians(camera.elevation_deg + 90))
        self.frame = np.array([self.right, self.up, self.back])
        self.radius = radius / min(camera.zoom, 1)
        self.distance = distance or DISTANCE * self.radius
        self.eye = self.distance * self.back
        self.pixels_per_unit = min(width, height) / 2 * camera.zoom / radius
        self._origin_y = height / 2 + drop * min(width, height) / 2 / radius

    @cached_property
    def matrix(self) -> tuple[float, ...]:
        """The matrix from world to clip space. It flips y, so that the rows read back run from the top."""
        focal, near, far = 2 * self.pixels_per_unit * self.distance, self.distance / 20, self.distance * 4
        depth = np.append(-self.back, self.distance)
        return floats(
            [
                np.append(self.right * focal / self.width, 0),
                np.append(-self.up * focal / self.height, 0) + depth * (2 * self._origin_y / self.height - 1),
                depth * (far + near) / (far - near) - [0, 0, 0, 2 * far * near / (far - near)],
                depth,
            ]
        )

    def to_pixels(self, point: ArrayLike) -> tuple[float, float]:
        """Where a point is drawn. One behind the eye lands far outside the view."""
        right, up, back = self.frame.dot(point).tolist()
        zoom = self.pixels_per_unit * self.distance / max(self.distance - back, 1e-9)
        return self.width / 2 + right * zoom, self._origin_y - up * zoom

    def all_to_pixels(self, points: Vectors) -> Reals:
        """`to_pixels` for many points, from shape (..., 3) to (..., 2)."""
        seen = points @ self.frame.T
        zoom = self.pixels_per_unit * self.distance / np.maximum(self.distance - seen[..., 2:], 1e-9)
        return np.asarray(seen[..., :2] * zoom * (1, -1) + (self.width / 2, self._origin_y))

    def to_world(self, x: float, y: float, level_with: ArrayLike = (0, 0, 0)) -> Vectors:
        """The point under a pixel that is as far from the eye as `level_with`."""
        on_screen = (
            self.right * (x - self.width / 2) - self.up * (y - self._origin_y)
        ) / self.pixels_per_unit
        return np.asarray(
            on_screen + (self.eye - on_screen) * (self.back @ np.asarray(level_with)) / self.distance
        )

    def on_unit_ball(self, x: float, y: float) -> Vectors | None:
        """The point of the unit sphere that is seen at a pixel, if any."""
        sight = self.to_world(x, y) - self.eye
        sight /= np.linalg.norm(sight)
        nearest = self.eye - (self.eye @ sight) * sight
        inside = 1 - nearest @ nearest
        return None if inside < 0 else nearest - math.sqrt(inside) * sight
