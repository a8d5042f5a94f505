"""The cube, turned by the scene's quaternion."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QPointF

from app.core import quaternion, rotation
from app.core.arrays import Reals
from app.scene import models
from app.scene.lens import at
from app.scene.model import Scene
from app.ui.gl import bodies
from app.ui.gl.bodies import Placed
from app.ui.gl.canvas import Canvas
from app.ui.views import figures
from app.ui.views.legend import LegendEntry
from app.ui.views.space import Drag, View3D

_BALL_RADIUS = 1.7
_TURN = at(lambda s: s.turn)


class CubeView(View3D):
    """The cube with its axes and the arc of its rotation. Dragging the cube turns it."""

    camera_name = "cube"
    radius = 2.7
    tooltip = "Drag the body to turn it."
    shows_body = is_pointable = True

    def depends_on(self, scene: Scene) -> object:
        return scene.turn

    def titles(self, scene: Scene) -> tuple[str, str]:
        return models.title_of(scene.body), ""

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        placed = bodies.draw(canvas, scene.body, scene.turn.quaternion, axes=[scene.turn.unit_axis])
        self.draw_axes(canvas, scene, placed)

    def draw_axes(self, canvas: Canvas, scene: Scene, placed: Placed) -> None:
        figures.world_axes(canvas)
        figures.body_axes(canvas, placed)
        figures.axis_and_angle(canvas, scene.turn.unit_axis, scene.turn.angle_deg)

    def legend(self, scene: Scene) -> Sequence[LegendEntry]:
        return [LegendEntry("line", "muted", "world axes"), LegendEntry("thick", "q", "axis n")]

    def begin_drag(self, position: QPointF) -> Drag | None:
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
