"""The base of the Sphere page's views, in which dragging the bead sets q."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QPointF

from app.core import sphere
from app.core.arrays import Quaternions, Vectors
from app.scene.model import Scene
from app.ui.views import three_sphere
from app.ui.views.space import Drag, View3D
from app.ui.views.sphere import SphereView


def drag_bead(
    view: View3D, position: QPointF, bead: Vectors, read: Callable[[Vectors], Quaternions]
) -> Drag | None:
    """If the bead was grabbed, a drag that moves it across the screen. `read` gives the q of a point."""
    return view.drag_point(
        position,
        bead,
        "Move q",
        lambda point: lambda scene: replace(scene, turn=scene.turn.moved_to(read(point))),
    )


class BeadView(View3D):
    """A view in which q is drawn as a bead that can be dragged."""

    smallest_zoom = 0.1
    tooltip = "Drag the bead to set q."

    def depends_on(self, scene: Scene) -> object:
        return scene.turn, scene.sphere

    def bead_at(self, scene: Scene) -> Vectors:
        """The point of the picture at which q is drawn."""
        return three_sphere.project(scene.turn.quaternion)

    def quaternion_at(self, scene: Scene, point: Vectors) -> Quaternions:
        """The q that a point of the picture stands for."""
        return sphere.from_stereographic(point)

    def begin_drag(self, position: QPointF) -> Drag | None:
        return drag_bead(
            self,
            position,
            self.bead_at(self.store.scene),
            lambda point: self.quaternion_at(self.store.scene, point),
        )


class DraggableSphereView(SphereView):
    tooltip = "Drag the bead to set q."

    def begin_drag(self, position: QPointF) -> Drag | None:
        return drag_bead(
            self, position, three_sphere.project(self.store.scene.turn.quaternion), sphere.from_stereographic
        )
