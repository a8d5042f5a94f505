"""A figure of 4-space, turned by x ↦ l x r and projected, both in the shader."""

import math
from collections.abc import Sequence
from functools import cache

import numpy as np

from app.core import interpolation, quaternion, rotation, so4
from app.files.text.notation import brief
from app.scene.model import Camera, Scene
from app.ui.gl import shapes
from app.ui.gl.canvas import Canvas, Shape
from app.ui.gl.geometry import Lines, Points
from app.ui.gl.transform import Transform
from app.ui.views.legend import LegendEntry
from app.ui.views.space import View3D

PLANE_ROLES = ("q", "path")
DIVISORS = {"perspective": (0.8, 0.42), "stereographic": (1.3, 1.3)}

_FAMILIES = {
    "tesseract": {"text": "edges along w", "x": "along x", "y": "along y", "z": "along z"},
    "16-cell": {"x": "edges from p to ±p i", "y": "to ±p j", "z": "to ±p k"},
    "24-cell": {
        "text": "the tesseract's edges",
        "x": "edges to ±i",
        "y": "to ±j",
        "z": "to ±k",
        "boost": "to ±1",
    },
}
_CIRCLE = Lines([shapes.circle(360)[:, :2] @ np.eye(4)[:2]])


@cache
def _figure(name: str, curved: bool) -> tuple[Points, list[Lines]]:
    """The vertices, and the edges of each family."""
    vertices, edges = so4.polytope(name)
    start, end = edges[:, 0], edges[:, 1]
    family = {
        "tesseract": np.abs(end - start).argmax(axis=-1),
        "16-cell": np.abs(quaternion.multiply(quaternion.conjugate(start), end)).argmax(axis=-1) - 1,
        "24-cell": np.where(np.abs(end).max(axis=-1) < 1, 0, (np.abs(end).argmax(axis=-1) - 1) % 4 + 1),
    }[name]
    if curved:
        edges = interpolation.slerp(start[:, None], end[:, None], np.linspace(0, 1, 49), shortest=False)
    return Points(vertices), [Lines(edges[family == index]) for index in range(len(_FAMILIES[name]))]


class FourDView(View3D):
    radius = 1.75
    home = Camera(22.0, 16.0)
    smallest_zoom = 0.1
    camera_name = "4d"

    def depends_on(self, scene: Scene) -> object:
        return scene.four_d

    def titles(self, scene: Scene) -> tuple[str, str]:
        state = scene.four_d
        seen = (
            "in perspective, from the side of −1"
            if state.projection == "perspective"
            else "on S³, projected from −1"
        )
        return f"{state.figure.capitalize()}, turned by x ↦ l x r", seen

    def legend(self, scene: Scene) -> Sequence[LegendEntry]:
        edges = [LegendEntry("thick", role, text) for role, text in _FAMILIES[scene.four_d.figure].items()]
        planes = [
            LegendEntry("line", role, f"plane {name}", (3, 2))
            for role, name in zip(PLANE_ROLES, "AB", strict=True)
        ]
        return edges + planes if scene.four_d.planes else edges

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        state, divisor = scene.four_d, DIVISORS[scene.four_d.projection]
        transform = Transform.on_sphere(*state.pair, divisor)
        vertices, families = _figure(state.figure, state.projection == "stereographic")
        for edges, role in zip(families, _FAMILIES[state.figure], strict=True):
            canvas.lines(
                edges, role, 3.0 if state.figure == "24-cell" else 4.5, transform, fog=0.5, outline=True
            )
        canvas.marks(vertices, "muted", 13, Shape.BEAD, transform)
        if state.planes and so4.kind(*state.pair) != "identity":
            for plane, role, name in zip(so4.invariant_planes(*state.pair), PLANE_ROLES, "AB", strict=True):
                self._draw_plane(canvas, plane, role, name, divisor)

    @staticmethod
    def _draw_plane(
        canvas: Canvas, plane: so4.Plane, role: str, name: str, divisor: tuple[float, float]
    ) -> None:
        """Draw the circle in which a plane cuts S³, as a turned copy of the circle through 1 and i."""
        tilt = rotation.from_vectors(
            (1, 0, 0), quaternion.multiply(plane.toward, quaternion.conjugate(plane.start))[1:]
        )
        transform = Transform.on_sphere(
            tilt, quaternion.multiply(quaternion.conjugate(tilt), plane.start), divisor
        )
        canvas.lines(_CIRCLE, role, 2.5, transform, dash=(2 * math.pi / 72, 0.6), fog=0.3)
        around = np.linspace(0, 2 * np.pi, 24, endpoint=False)[:, None, None] + [[0], [0.02]]
        ring = np.cos(around) * plane.start + np.sin(around) * plane.toward
        seen = ring[..., 1:] / np.maximum(divisor[0] + divisor[1] * ring[..., :1], 1e-6)
        spot = seen[np.abs(np.hypot(*(seen[:, 0] @ canvas.projection.frame[:2].T).T) - 1.45).argmin()]
        if plane.angle > 1e-9:
            canvas.head(spot[0], spot[1], role, 17)
        canvas.label(spot[1], f"{name}: {brief(math.degrees(plane.angle), 1)}°", role, margin=10, bold=True)
