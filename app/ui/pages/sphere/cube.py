"""The small cube that stands beside each picture of S³."""

from collections.abc import Sequence

from app.scene.model import Scene
from app.ui.gl.bodies import Placed
from app.ui.gl.canvas import Canvas
from app.ui.views import figures
from app.ui.views.cube import CubeView
from app.ui.views.legend import LegendEntry


class SmallCubeView(CubeView):
    radius = 2.35
    share_of_slide = 6

    def legend(self, scene: Scene) -> Sequence[LegendEntry]:
        return ()

    def draw_axes(self, canvas: Canvas, scene: Scene, placed: Placed) -> None:
        figures.body_axes(canvas, placed, reach=1.95)
        figures.axis_line(canvas, scene.turn.unit_axis, "n", reach=2.1)
