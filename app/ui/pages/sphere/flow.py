"""Multiplication moves the whole of S³. The shader multiplies and projects, so only uniforms change."""

import math
from collections.abc import Sequence

import numpy as np

from app.core import quaternion
from app.scene.model import Scene
from app.ui.gl import shapes
from app.ui.gl.canvas import Canvas, Shape
from app.ui.gl.geometry import Lines
from app.ui.gl.transform import Transform
from app.ui.pages.sphere.bead import BeadView
from app.ui.runtime.theme import AXES
from app.ui.views import three_sphere
from app.ui.views.legend import LegendEntry

_UNITS, _RING = np.eye(4), shapes.circle(360)[:, :2]
_THROUGH_ONE = [Lines([_RING @ _UNITS[[0, n]]]) for n in (1, 2, 3)]
_EQUATORS = Lines(_RING @ _UNITS[[a, b]] for a, b in ((1, 2), (2, 3), (3, 1)))
_NET = Lines(
    [
        math.cos(a) * _RING[::3] @ _UNITS[[1, 2]] + math.sin(a) * _UNITS[3]
        for a in np.radians([-60, -30, 30, 60])
    ]
    + [
        _RING[::3] @ [math.cos(a) * _UNITS[1] + math.sin(a) * _UNITS[2], _UNITS[3]]
        for a in np.radians([30, 60, 120, 150])
    ]
)
_TITLES = {
    "left": ("x ↦ q x", "a right-handed screw along n:\n1 moves to q, and all turns by θ/2"),
    "right": ("x ↦ x q*", "a left-handed screw along n:\n1 moves to q* = q⁻¹, and all turns by θ/2"),
    "both": (
        "x ↦ q x, and then q x q*",
        "the two slides cancel and the two turns add:\n1 comes back, and all has turned by θ",
    ),
}


class FlowView(BeadView):
    """Circles and the unit sphere of S³, moved by multiplication with q."""

    radius = 2.0
    camera_name = "flow"

    def titles(self, scene: Scene) -> tuple[str, str]:
        return _TITLES[scene.sphere.product]

    def legend(self, scene: Scene) -> Sequence[LegendEntry]:
        circles = [
            LegendEntry("thick", role, f"circle through 1 and {unit}")
            for role, unit in zip(AXES, "ijk", strict=True)
        ]
        return [
            *circles,
            LegendEntry("line", "path", "unit sphere, moved"),
            LegendEntry("line", "q", "axis n", (3, 2)),
        ]

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        left, right = scene.sphere.factors(scene.turn)
        transform, axis = Transform.on_sphere(left, right), scene.turn.unit_axis
        canvas.ball()
        with canvas.layer("circles"):
            for circle, role in zip(_THROUGH_ONE, AXES, strict=True):
                canvas.lines(circle, role, 4.0, transform, fog=0.35)
        with canvas.layer("net"):
            canvas.lines(_EQUATORS, "path", 3.0, transform, fog=0.6)
        with canvas.layer("axis"):
            canvas.segment(-4 * axis, 4 * axis, "q", dashed=True)
        three_sphere.bead(canvas, scene.turn.quaternion, axis)
        moved = three_sphere.project(quaternion.multiply(quaternion.multiply(left, _UNITS), right))
        for point, unit, role in zip(moved, "1ijk", ("text", *AXES), strict=True):
            canvas.mark(point, role, 15, Shape.BEAD)
            canvas.label(point, f"{unit}′", role, margin=9, bold=True)
        canvas.mark((0, 0, 0), "muted", 7)
        canvas.label((0, 0, 0), "1", "muted", margin=6, priority=2)
        with canvas.layer("net"):
            canvas.lines(_NET, "path", 1.6, transform, opacity=0.55, fog=0.7)
