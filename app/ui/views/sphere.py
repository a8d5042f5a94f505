"""S³ in stereographic projection, with the keyed path, q and −q."""

from collections.abc import Sequence

from app.files.text.notation import brief
from app.scene.model import SMALLEST_ZOOM, Scene
from app.scene.route import track
from app.ui.gl.canvas import Canvas, Shape
from app.ui.views import recorded, three_sphere
from app.ui.views.legend import LegendEntry
from app.ui.views.space import View3D

_MOST_NUMBERED_KEYS = 24
_LAP_DASHES = (3.0, 2.0)


class SphereView(View3D):
    radius = 1.42
    smallest_zoom = SMALLEST_ZOOM
    camera_name = "sphere"
    tooltip = "Every rotation is two points of S³, q and −q. The half turns lie on the glass sphere."

    def depends_on(self, scene: Scene) -> object:
        return scene.turn, scene.route, scene.playback.selected, scene.playback.time

    def titles(self, scene: Scene) -> tuple[str, str]:
        return "S³, projected from −1", "sign +1 inside the sphere, −1 outside"

    def legend(self, scene: Scene) -> Sequence[LegendEntry]:
        entries = [LegendEntry("bead", "q", "q"), LegendEntry("ring", "q", "−q", layer="opposite")]
        if scene.route.recording:
            entries += recorded.legend(scene.route.recording)
        if len(scene.route.keys) > 1:
            method, step = scene.route.method, brief(three_sphere.time_step(track(scene.route)))
            dots = "" if scene.route.recording else f", a dot every {step} s"
            entries.append(LegendEntry("thick", method, f"{method}{dots}", layer="path"))
        return entries + self.second_lap_legend(scene)

    def second_lap_legend(self, scene: Scene) -> list[LegendEntry]:
        negated = scene.route.closed and track(scene.route).ends_on_negative
        return [LegendEntry("line", "muted", "second lap", _LAP_DASHES, layer="path")] if negated else []

    def background_depends_on(self, scene: Scene) -> object:
        recording = scene.route.recording
        return (
            scene.route,
            scene.playback.selected,
            recording and recorded.shown_rows(recording, scene.playback.time),
        )

    def draw_background(self, canvas: Canvas, scene: Scene) -> None:
        canvas.ball()
        if scene.route.recording:
            recorded.draw(canvas, scene.route.recording, scene.playback.time)
        if scene.route.keys:
            with canvas.layer("path"):
                self.draw_paths(canvas, scene)
            with canvas.layer("keys"):
                self._draw_keys(canvas, scene)
        three_sphere.landmarks(canvas)

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        q = scene.turn.quaternion
        opposite = three_sphere.project(-q)
        with canvas.layer("opposite"):
            canvas.mark(opposite, "q", 16, Shape.RING, opacity=0.7)
            canvas.label(opposite, "−q", "q", margin=9)
        three_sphere.bead(canvas, q, scene.turn.unit_axis)

    def draw_paths(self, canvas: Canvas, scene: Scene) -> None:
        motion = track(scene.route)
        canvas.lines(three_sphere.path(motion), motion.method, 3.5, fog=0.25)
        if motion.ends_on_negative:
            dash = canvas.legend_dashes(_LAP_DASHES, 2.0)
            canvas.lines(three_sphere.path(motion, -1), "muted", 2.0, dash=dash, fog=0.25)
        if not scene.route.recording:
            canvas.marks(three_sphere.time_marks(motion), motion.method, 7.5)

    def _draw_keys(self, canvas: Canvas, scene: Scene) -> None:
        motion, selected = track(scene.route), scene.playback.selected
        few = len(motion.keys) <= _MOST_NUMBERED_KEYS and not scene.route.recording
        canvas.marks(three_sphere.key_marks(motion), "text", 19 if few else 10, Shape.DIAMOND)
        numbered = list(range(len(motion.keys))) if few else [] if selected is None else [selected]
        three_sphere.label_keys(canvas, three_sphere.project(motion.keys[numbered]), numbered, selected)
