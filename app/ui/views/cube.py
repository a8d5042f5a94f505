"""The cube, turned by the scene's quaternion."""

import math
from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QPointF

from app.core import products, quaternion, rotation
from app.core.arrays import Reals, Vectors, cross
from app.scene import models
from app.scene.lens import at
from app.scene.model import Scene
from app.scene.turn import as_vector
from app.ui.gl import bodies, shapes
from app.ui.gl.bodies import Placed
from app.ui.gl.canvas import Canvas
from app.ui.gl.transform import IDENTITY
from app.ui.runtime.store import Change
from app.ui.views import figures
from app.ui.views.legend import LegendEntry
from app.ui.views.space import Drag, View3D

_BALL_RADIUS, _LONGEST_VECTOR = 1.7, 2.6
_TURN = at(lambda s: s.turn)


def _drawn_vector(scene: Scene) -> tuple[Vectors, float]:
    """The user's vector as it is drawn, and by how much that is enlarged: a long one is held in view."""
    scale = min(_LONGEST_VECTOR / (math.hypot(*scene.vector) or 1), 1)
    return scale * np.array(scene.vector), scale


class CubeView(View3D):
    """The cube with its axes and the arc of its rotation. Dragging the cube turns it."""

    camera_name = "cube"
    radius = 2.7
    tooltip = "Drag the body to turn it."
    shows_body = is_pointable = True

    has_vector = False
    """Whether the user's own vector can be switched on in this picture."""

    def depends_on(self, scene: Scene) -> object:
        return scene.turn, self.has_vector and scene.shows_vector and scene.vector

    def titles(self, scene: Scene) -> tuple[str, str]:
        return models.title_of(scene.body), ""

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        placed = bodies.draw(canvas, scene.body, scene.turn.quaternion, axes=[scene.turn.unit_axis])
        self.draw_axes(canvas, scene, placed)

    def draw_axes(self, canvas: Canvas, scene: Scene, placed: Placed) -> None:
        figures.world_axes(canvas)
        figures.body_axes(canvas, placed)
        figures.axis_and_angle(canvas, scene.turn.unit_axis, scene.turn.angle_deg)
        with canvas.layer("vector"):
            self.draw_vector(canvas, scene)

    def draw_vector(self, canvas: Canvas, scene: Scene) -> None:
        """The user's vector, its image, and the circle on which that moves as the angle grows."""
        if not (self.has_vector and scene.shows_vector):
            return
        v, axis = _drawn_vector(scene)[0], scene.turn.unit_axis
        image, (along, across) = rotation.rotate(scene.turn.quaternion, v), products.along_and_across(axis, v)
        circle = IDENTITY.mapped(np.column_stack([across, cross(axis, across), axis]), along)
        with canvas.only_where_hidden():
            canvas.lines(shapes.CIRCLE, "path", 2.0, circle, opacity=0.3)
            for tip, role in ((v, "path"), (image, "text")):
                canvas.arrow((0, 0, 0), tip, role, 3.0, opacity=0.6, dashed=True)
        canvas.lines(shapes.CIRCLE, "path", 2.0, circle, opacity=0.6)
        canvas.lines(shapes.CIRCLE, "path", 4.0, circle, until=math.radians(scene.turn.angle_deg))
        figures.grabbable_arrow(canvas, v, "v", "path")
        canvas.arrow((0, 0, 0), image, "text", 5.0)
        canvas.label(image, "q v q⁻¹", "text", margin=8, bold=True, priority=0)

    def legend(self, scene: Scene) -> Sequence[LegendEntry]:
        return [
            LegendEntry("line", "muted", "world x y z", layer="world-axes"),
            LegendEntry("thick", "x", "turned x′ y′ z′", layer="body-axes"),
            LegendEntry("thick", "q", "axis n", layer="axis"),
        ]

    def begin_drag(self, position: QPointF) -> Drag | None:
        v, scale = _drawn_vector(self.store.scene)

        def moved(tip: Vectors) -> Change:
            held_in = tip * min(_LONGEST_VECTOR / (math.hypot(*tip) or 1), 1)
            return at(lambda s: s.vector).to(as_vector((held_in / scale).round(1) + 0.0))

        shown = self.has_vector and self.store.scene.shows_vector
        if shown and (drag := self.drag_point(position, v, "Move v", moved)):
            return drag
        if not self.on_body(position):
            return None
        self.store.stop_playback()
        eye = self.projection()

        def on_ball(at_pixel: QPointF) -> Reals:
            return np.asarray(eye.frame[:2] @ eye.to_world(at_pixel.x(), at_pixel.y()) / _BALL_RADIUS)

        last = on_ball(position)

        def turn_cube(to: QPointF) -> None:
            nonlocal last
            seen, last = rotation.arcball(last, on_ball(to)), on_ball(to)
            if not seen[1:].any():
                return
            # Each small step has w > 0, so the sign changes only by really turning through 180°.
            turn = _TURN.get(self.store.scene)
            q = quaternion.multiply(np.append(seen[0], seen[1:] @ eye.frame), turn.quaternion)
            self.store.edit("Turn the cube", _TURN.to(turn.moved_to(q)), dragging=True)

        return turn_cube
