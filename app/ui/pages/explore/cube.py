"""The cube of the Explore page, which the boost shortens."""

from collections.abc import Sequence

from app.core import lorentz
from app.files.text.notation import fixed
from app.scene.model import Scene
from app.ui.gl import bodies
from app.ui.gl.canvas import Canvas
from app.ui.gl.transform import Transform
from app.ui.views.cube import CubeView
from app.ui.views.legend import LegendEntry


class BoostedCubeView(CubeView):
    """The turned cube as measured while it moves, inside its outline at rest."""

    has_vector = True

    def depends_on(self, scene: Scene) -> object:
        return super().depends_on(scene), scene.boost

    def titles(self, scene: Scene) -> tuple[str, str]:
        title, _ = super().titles(scene)
        if not scene.boost.rapidity:
            return title, ""
        return f"{title}, moving", f"shortened to 1/γ = {fixed(1 / scene.boost.gamma)}"

    def legend(self, scene: Scene) -> Sequence[LegendEntry]:
        moving = [LegendEntry("line", "text", "at rest", (2, 1))]
        return [*super().legend(scene), *(moving if scene.boost.rapidity else [])]

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        q, boost = scene.turn.quaternion, scene.boost
        placed = bodies.draw(
            canvas, scene.body, q, lorentz.contraction(boost.rapidity_vector), axes=[scene.turn.unit_axis]
        )
        self.draw_axes(canvas, scene, placed)
        if boost.rapidity:
            tip = (1.75 + 0.55 * boost.speed) * boost.direction
            canvas.arrow(1.2 * boost.direction, tip, "boost", 6.0)
            canvas.label(
                0.95 * tip + 0.3 * canvas.projection.up, "velocity", "boost", margin=-1, bold=True, priority=0
            )
            bodies.ghost(canvas, scene.body, Transform.turned(q), "text")
