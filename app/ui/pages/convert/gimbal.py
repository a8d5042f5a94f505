"""The cube of the Convert page: in its gimbal rings, and as a preview of a reading."""

from collections.abc import Callable, Sequence

import numpy as np

from app.core import euler, rotation
from app.core.arrays import Quaternions
from app.files.text.typed_rotation import described
from app.scene.model import Scene
from app.ui.gl import bodies, shapes
from app.ui.gl.canvas import Canvas
from app.ui.gl.transform import IDENTITY
from app.ui.pages.convert.euler_angles import EULER_DEG, in_gimbal_lock
from app.ui.runtime.store import Store
from app.ui.views import figures
from app.ui.views.cube import CubeView
from app.ui.views.legend import LegendEntry
from app.ui.views.space import View3D

_RADII = (2.3, 2.1, 1.9)


class GimbalView(CubeView):
    """The cube, inside its three gimbal rings if those are switched on.

    Each ring is a wheel on the axis about which its angle turns. At lock two wheels share an axis.
    """

    has_vector = True

    def depends_on(self, scene: Scene) -> object:
        return super().depends_on(scene), scene.convert

    def titles(self, scene: Scene) -> tuple[str, str]:
        if not scene.convert.rings:
            return super().titles(scene)
        if in_gimbal_lock(scene):
            return "Gimbal lock", "rings 1 and 3 turn about one axis:\none way of turning is lost"
        return f"Gimbal rings, {scene.convert.sequence}", "each angle turns one ring about its axle"

    def legend(self, scene: Scene) -> Sequence[LegendEntry]:
        if not scene.convert.rings:
            return super().legend(scene)
        rings = [
            LegendEntry("thick", a.lower(), f"ring {n}, about {a}")
            for n, a in enumerate(scene.convert.sequence, 1)
        ]
        return [*rings, LegendEntry("thick", "q", "merged")] if in_gimbal_lock(scene) else rings

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        if not scene.convert.rings:
            super().draw(canvas, scene)
            return
        sequence, eye = scene.convert.sequence, canvas.projection
        axes = euler.gimbal_axes(sequence, np.radians(EULER_DEG.get(scene)))
        bodies.draw(canvas, scene.body, scene.turn.quaternion, 0.9)
        radii = _RADII if sequence.isupper() else _RADII[::-1]
        for index, (axis, role, radius) in enumerate(zip(axes, sequence.lower(), radii, strict=True)):
            frame = rotation.to_matrix(rotation.from_vectors((0, 0, 1), axis))
            canvas.lines(shapes.CIRCLE, role, 5.5, IDENTITY.mapped(frame * radius), fog=0.4, outline=True)
            toward = axis if axis @ (eye.back + eye.up) > 0 else -axis
            canvas.segment(-radius * axis, radius * axis, role, 2.0, dashed=True)
            canvas.label(toward * radius, f"{index + 1}: {sequence[index]}", role, bold=True, priority=0)
            if index == 0 and in_gimbal_lock(scene):
                canvas.lines(shapes.CIRCLE, "q", 7.0, IDENTITY.mapped(frame * _RADII[1]), fog=0.4)
        self.draw_vector(canvas, scene)


class PreviewView(View3D):
    """A cube turned by a rotation that is not yet the scene's."""

    camera_name = "cube"
    shows_body = True

    def __init__(self, store: Store, title: str, q: Callable[[], Quaternions]) -> None:
        self._title, self._q = title, q
        super().__init__(store)
        self.setAccessibleName(f"Preview {title.lower()}")

    def depends_on(self, scene: Scene) -> object:
        return self._q().tobytes()

    def titles(self, scene: Scene) -> tuple[str, str]:
        return self._title, described(self._q()).replace(" (", "\n(")

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        placed = bodies.draw(canvas, scene.body, self._q(), axes=[])
        figures.world_axes(canvas)
        figures.body_axes(canvas, placed)
