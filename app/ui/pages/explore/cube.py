"""The cube of the Explore page, which the boost shortens."""

from collections.abc import Sequence

from app.core import lorentz
from app.core.arrays import Reals
from app.files.text.notation import fixed
from app.scene.model import Scene
from app.ui.gl.canvas import Canvas
from app.ui.gl.transform import Transform
from app.ui.views import figures
from app.ui.views.cube import CubeView
from app.ui.views.legend import LegendEntry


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
