"""The cube, turned by the scene's quaternion."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QPointF

from app.core import lorentz, quaternion, rotation
from app.core.arrays import Reals
from app.files.text.notation import fixed
from app.scene.lens import Lens, at
from app.scene.model import Scene
from app.scene.turn import Turn
from app.ui.gl.canvas import Canvas
from app.ui.gl.transform import Transform
from app.ui.runtime.store import Store
from app.ui.views import figures
from app.ui.views.legend import LegendEntry
from app.ui.views.space import Drag, View3D

_BALL_RADIUS = 1.7


class CubeView(View3D):
    """Dragging the cube turns it."""

    def __init__(self, store: Store, name: str = "Cube view", camera_name: str = "cube") -> None:
        super().__init__(store, name, camera_name, "Drag the cube to turn it. ")
        self.turn: Lens[Turn] = at("turn")

    def depends_on(self, scene: Scene) -> object:
        return scene.turn

    def titles(self, scene: Scene) -> tuple[str, str]:
        return "Cube", "v ↦ q v q⁻¹"

    def legend(self, scene: Scene) -> Sequence[LegendEntry]:
        return [
            LegendEntry("line", "muted", "world x y z"),
            LegendEntry("thick", "x", "cube x′ y′ z′"),
            LegendEntry("thick", "q", "axis n, angle"),
        ]

    def shape(self, scene: Scene) -> Reals:
        """The linear map that follows the rotation."""
        return np.eye(3)

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        turn, shape = scene.turn, self.shape(scene)
        q, axis = turn.quaternion, turn.unit_axis
        canvas.cube(q, shape)
        figures.world_axes(canvas)
        figures.body_axes(canvas, shape @ rotation.to_matrix(q))
        figures.axis_line(canvas, axis, "n")
        figures.angle_arc(canvas, axis, turn.angle_deg)

    def begin_drag(self, position: QPointF) -> Drag | None:
        if not self.on_cube(position):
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
            turn = self.turn.get(self.store.scene)
            q = quaternion.multiply(np.append(seen[0], seen[1:] @ eye.frame), turn.quaternion)
            self.store.edit("Turn the cube", self.turn.to(turn.moved_to(q)), dragging=True)

        return turn_cube


class SmallCubeView(CubeView):
    radius = 2.35

    def titles(self, scene: Scene) -> tuple[str, str]:
        return "Cube", ""

    def legend(self, scene: Scene) -> Sequence[LegendEntry]:
        return ()

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        canvas.cube(scene.turn.quaternion)
        figures.body_axes(canvas, rotation.to_matrix(scene.turn.quaternion), reach=1.95)
        figures.axis_line(canvas, scene.turn.unit_axis, "n", reach=2.1)


class BoostedCubeView(CubeView):
    """The turned cube as measured while it moves, inside its outline at rest."""

    def depends_on(self, scene: Scene) -> object:
        return scene.turn, scene.boost

    def titles(self, scene: Scene) -> tuple[str, str]:
        if not scene.boost.rapidity:
            return super().titles(scene)
        return "Moving cube", f"turned by q, then shortened\nto 1/γ = {fixed(1 / scene.boost.gamma)}"

    def legend(self, scene: Scene) -> Sequence[LegendEntry]:
        moving = [
            LegendEntry("thick", "boost", "velocity v"),
            LegendEntry("line", "text", "shape at rest", (2, 1)),
        ]
        return [*super().legend(scene), *(moving if scene.boost.rapidity else [])]

    def shape(self, scene: Scene) -> Reals:
        return lorentz.contraction(scene.boost.rapidity_vector)

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        super().draw(canvas, scene)
        if scene.boost.rapidity:
            figures.ghost_cube(canvas, Transform.turned(scene.turn.quaternion), "text")
            along = scene.boost.direction
            tip = (1.75 + 0.55 * scene.boost.speed) * along
            canvas.arrow(1.2 * along, tip, "boost", 6.0)
            canvas.label(tip, "v", "boost", bold=True, priority=0)
