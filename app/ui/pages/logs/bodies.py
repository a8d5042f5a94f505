"""The body of each log at the cursor, in the axes that the first log is set to."""

from collections.abc import Sequence

import numpy as np

from app.core import axes
from app.core.arrays import Quaternions
from app.files.text import axes_text
from app.scene.logs import comparison
from app.scene.model import Camera, Scene
from app.scene.recording import Recording
from app.ui.gl import bodies
from app.ui.gl.canvas import Canvas
from app.ui.gl.transform import IDENTITY, Transform
from app.ui.pages.logs import comparing
from app.ui.views import named_axes
from app.ui.views.legend import LegendEntry
from app.ui.views.position_path import position_path
from app.ui.views.space import View3D

_SIZE = 1.2


def _named(scene: Scene) -> tuple[str, str]:
    return scene.logs.world, scene.logs.body or scene.logs.world


def _can_stand(scene: Scene) -> bool:
    return len(set(map(axes.is_right_handed, _named(scene)))) == 1


def _pose(scene: Scene, log: Recording | None, time: float) -> Quaternions:
    """A log's rotation at a time, in forward, left, up coordinates."""
    world, body = _named(scene)
    q = log.sample(np.array([time]))[0] if log else scene.turn.quaternion
    return axes.convert(q, (world, "FLU"), (body, "FLU"))


class BodyView(View3D):
    """The first log's body, with its trail if it has positions."""

    radius = 2.7
    home = Camera(48.0, 20.0)
    camera_name = "log"
    shows_body = True

    def depends_on(self, scene: Scene) -> object:
        log = scene.route.recording
        return log, scene.playback.time if log else scene.turn, _named(scene), scene.logs.topic

    def has_model(self, scene: Scene) -> bool:
        return True

    def titles(self, scene: Scene) -> tuple[str, str]:
        world, body = map(axes_text.title, _named(scene))
        if not _can_stand(scene):
            return "No body", f"{world} and {body} differ in handedness"
        if not scene.route.recording:
            return "No log is open", ""
        return ("A", "") if scene.logs.topic == "two" else ("Body", scene.route.recording.name[:24])

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        log, time, (world, body) = scene.route.recording, scene.playback.time, _named(scene)
        path = position_path(scene.route) if log and scene.logs.topic == "one" else None
        if _can_stand(scene) and path and path.travels:
            upright = 1.3 * axes.basis(world)
            centre = upright @ path.at(np.array([time]), "recording")[0]
            named_axes.body(canvas, scene.body, _pose(scene, log, time), body, 0.6 * _SIZE, centre)
            with canvas.layer("path"):
                canvas.lines(path.trails[0], "recording", 2.5, IDENTITY.mapped(upright))
        elif _can_stand(scene):
            named_axes.body(canvas, scene.body, _pose(scene, log, time), body, _SIZE)
        named_axes.world(canvas, world)


class SecondBodyView(BodyView):
    """The second log's body, as if it had the first one's axes, with the first as glass."""

    def depends_on(self, scene: Scene) -> object:
        return super().depends_on(scene), scene.logs.second, comparing.second_title(scene)

    def _moment(self, scene: Scene) -> tuple[Recording, float] | None:
        """The second log and the cursor's time on its axis, if it has data then."""
        if not (second := comparison.shown(scene)) or not (log := second.recording):
            return None
        time = scene.playback.time - second.offset
        return (log, time) if log.log.covers(np.array([time]))[0] else None

    def titles(self, scene: Scene) -> tuple[str, str]:
        return comparing.second_title(scene), "" if self._moment(scene) else "no data at this time"

    def legend(self, scene: Scene) -> Sequence[LegendEntry]:
        return [LegendEntry("bead", "q", "A", layer="ghost")]

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        world, body = _named(scene)
        if _can_stand(scene) and (moment := self._moment(scene)):
            named_axes.body(canvas, scene.body, _pose(scene, *moment), body, _SIZE)
        named_axes.world(canvas, world)
        if _can_stand(scene):
            first = Transform.turned(_pose(scene, scene.route.recording, scene.playback.time)).mapped(_SIZE)
            bodies.ghost(canvas, named_axes.model_for(scene.body), first, "q")
