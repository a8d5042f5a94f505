"""The small cube that stands beside each picture of S³."""

from collections.abc import Sequence

from app.core import rotation
from app.scene.model import Scene
from app.ui.gl.canvas import Canvas
from app.ui.views import figures
from app.ui.views.cube import CubeView
from app.ui.views.legend import LegendEntry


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
