"""Stereographic projection built up by dimension, each with its projecting ray."""

import math
from collections.abc import Sequence

import numpy as np

from app.core import arrays, rotation, sphere
from app.core.arrays import Quaternions, Vectors
from app.scene.model import Camera, Scene
from app.ui.gl import shapes
from app.ui.gl.canvas import Canvas
from app.ui.gl.geometry import Lines, Points
from app.ui.gl.transform import IDENTITY
from app.ui.pages.sphere.bead import BeadView
from app.ui.views import three_sphere
from app.ui.views.legend import LegendEntry

_X, _Y, _Z = np.eye(3)
_TITLES = {
    1: ("A circle onto a line", "the turns about one axis n:\nq = cos(θ/2) + sin(θ/2) n"),
    2: ("A sphere onto a plane", "the turns about level axes:\nq = w + x i + y j"),
    3: ("S³ onto space", "all turns. The dashed circle stands in\nthe fourth dimension, tipped into view"),
}
_HALVES = np.radians(np.arange(-150, 180, 15))
_ON_CIRCLE = np.sin(_HALVES)[:, None] * _Y + np.cos(_HALVES)[:, None] * _Z
_ON_LINE = np.tan(_HALVES / 2)[:, None] * _Y
_FAN = Lines(
    [-_Z, a if abs(half) < np.pi / 2 else b] for half, a, b in zip(_HALVES, _ON_CIRCLE, _ON_LINE, strict=True)
)
_STEPS = Points(np.vstack([_ON_CIRCLE, _ON_LINE]))
_PARALLELS = np.radians([30, 60, 90, 120, 135])
_GLOBE = Lines(
    [shapes.circle() * math.sin(a) + math.cos(a) * _Z for a in _PARALLELS]
    + [shapes.circle()[:, :1] * way + shapes.circle()[:, 1:2] * _Z for way in shapes.circle(6, 0.5)[:-1]]
)
_MAP = Lines(
    [shapes.circle() * math.tan(a / 2) for a in _PARALLELS]
    + [[-2.8 * way, 2.8 * way] for way in shapes.circle(6, 0.5)[:-1]]
)


class DimensionsView(BeadView):
    """The stereographic projection of a circle, a sphere or S³."""

    radius = 1.75
    camera_name = "dimensions"

    def camera_key(self, scene: Scene) -> str:
        return f"dimension {scene.sphere.dimension}"

    def home_camera(self, scene: Scene) -> Camera:
        return Camera(0.0, 0.0) if scene.sphere.dimension == 1 else Camera()

    def titles(self, scene: Scene) -> tuple[str, str]:
        return _TITLES[scene.sphere.dimension]

    def legend(self, scene: Scene) -> Sequence[LegendEntry]:
        return [
            LegendEntry("dot", "q", "q itself"),
            LegendEntry("line", "q", "ray from −1"),
            LegendEntry("bead", "q", "picture of q, at tan(θ/4)"),
        ]

    def _along(self, scene: Scene) -> Vectors:
        """The direction in the picture that stands for the axis n."""
        axis = scene.turn.unit_axis
        return (_Y, arrays.direction(axis * (1, 1, 0), _Y, 1e-9), axis)[scene.sphere.dimension - 1]

    def bead_at(self, scene: Scene) -> Vectors:
        return three_sphere.project(
            rotation.from_axis_angle(self._along(scene), math.radians(scene.turn.angle_deg))
        )

    def quaternion_at(self, scene: Scene, point: Vectors) -> Quaternions:
        if scene.sphere.dimension == 1:
            point = point[1] * scene.turn.unit_axis
        elif scene.sphere.dimension == 2:
            sight = point - self.projection().eye
            point = point - sight * point[2] / sight[2] if abs(sight[2]) > 1e-6 else point * (1, 1, 0)
        return sphere.from_stereographic(point)

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        dimension, along, half = (
            scene.sphere.dimension,
            self._along(scene),
            math.radians(scene.turn.angle_deg) / 2,
        )
        up = _Z
        if dimension > 1:
            canvas.ball()
        if dimension == 3:
            up = arrays.direction(np.cross(canvas.projection.back, along), canvas.projection.up, 1e-6)
        on_sphere, picture = math.sin(half) * along + math.cos(half) * up, self.bead_at(scene)
        beyond = (
            on_sphere
            if math.cos(half) > 0
            else arrays.direction(picture + up, along) * min(math.dist(picture, -up), 5) - up
        )
        canvas.segment(-up, beyond, "q", 3.0)
        canvas.mark(on_sphere, "q", 13)
        canvas.label(on_sphere, "q", "q", margin=11, bold=True, priority=0)
        three_sphere.bead(canvas, rotation.from_axis_angle(along, 2 * half), along, "its picture")
        slice_transform = IDENTITY.mapped(np.column_stack([along, up, np.cross(along, up)]))
        canvas.lines(
            shapes.CIRCLE,
            "path",
            3.0,
            slice_transform,
            dash=canvas.legend_dashes((3, 2) if dimension == 3 else (), 3),
        )
        canvas.segment(-5 * along, 5 * along, "path", 2.5)
        for end, name in ((up, "w = 1" if dimension == 3 else "1"), (-up, "−1")):
            canvas.mark(end, "text", 11)
            canvas.label(end, name, "text", margin=8, bold=True)
        if dimension == 1:
            canvas.marks(_STEPS, "muted", 6)
            canvas.lines(_FAN, "grid", 1.5, opacity=0.6)
            for end, name in ((_Y, "n"), (-_Y, "−n")):
                canvas.label(1.1 * end + 0.08 * _Z, name, "text", margin=-1, bold=True)
        elif dimension == 2:
            canvas.lines(_GLOBE, "grid", 2.0, fog=0.7)
            canvas.lines(_MAP, "boost", 2.0, opacity=0.6)
            for end, name, role in ((_X, "i", "x"), (_Y, "j", "y")):
                canvas.mark(end, role, 9)
                canvas.label(end, name, role, margin=6, bold=True)
        else:
            three_sphere.landmarks(canvas)
