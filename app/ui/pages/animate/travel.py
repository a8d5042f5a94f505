"""Where the body goes in the cube's picture: its trails, the axis of a screw, and the onion skin."""

from functools import lru_cache

import numpy as np

from app.core import rigid, rotation
from app.core.arrays import Quaternions, Vectors, length
from app.files.text.notation import brief, fixed
from app.scene.model import Route, Scene
from app.scene.route import placed, span, track
from app.ui.gl import bodies
from app.ui.gl.canvas import Canvas, Shape
from app.ui.gl.geometry import Lines, Points
from app.ui.gl.transform import Transform
from app.ui.views.legend import LegendEntry
from app.ui.views.position_path import ROOM, position_path, solid

_ONION_STEPS = 12
_DASHES = (3.0, 2.0)


def dual_quaternion_text(scene: Scene) -> str:
    """The pose at the playhead as q + ε ½ a q, with the parts of each in the order w, x, y, z."""
    travel, q = placed(scene.route), scene.turn.quaternion
    position = travel.at(scene.playback.time, scene.route.method) if travel else np.zeros(3)
    real, dual = (", ".join(fixed(part, 2) for part in each) for each in (q, rigid.dual_part(q, position)))
    return f"({real})\n+ ε ({dual})"


def legend(scene: Scene) -> list[LegendEntry]:
    entries, (start, end) = [], span(scene)
    if (path := position_path(scene.route)).on_screw and path.travels:
        entries += [
            LegendEntry("thick", scene.route.method, "screw", layer="path"),
            LegendEntry("line", "muted", "without the screw", _DASHES, layer="path"),
        ]
    if scene.animate.onion_skin and end > start:
        entries.append(
            LegendEntry("bead", "muted", f"every {brief((end - start) / _ONION_STEPS, 2)} s", layer="trail")
        )
    return entries


def draw_trails(canvas: Canvas, scene: Scene) -> None:
    route, time = scene.route, scene.playback.time
    path, travel = position_path(route), placed(route)
    with canvas.layer("path"):
        canvas.lines(path.trails[0], solid(route), 4.0 if path.on_screw else 2.5)
        if travel and path.on_screw:
            canvas.lines(path.trails[1], "muted", 2.5, dash=canvas.legend_dashes(_DASHES, 2.5))
            canvas.mark(path.fitted(travel.apart(time, route.method)), "muted", 12, Shape.RING)
    with canvas.layer("keys"):
        canvas.marks(path.keys, "text", 13, Shape.DIAMOND)
    if travel and path.on_screw and (axis := travel.axis(time)):
        n, first, last = axis[0], path.fitted(axis[1]), path.fitted(axis[2])
        centre, middle = path.at(np.array([time]), route.method)[0], (first + last) / 2
        if length(middle) < 3 * ROOM:
            reach = max(float(length(last - first)) / 2 + 0.4, 1.0)
            with canvas.layer("axis"):
                canvas.arrow(middle - reach * n, middle + reach * n, "q", 3.5)
                canvas.segment(first + ((centre - first) @ n) * n, centre, "q", 2.0, opacity=0.7)
                canvas.label(middle + reach * n, "screw axis", "q", margin=8, bold=True, priority=0)


@lru_cache(maxsize=1)
def _onion(route: Route, start: float, end: float) -> tuple[Quaternions, Vectors, Lines, Points]:
    """The poses at equal steps of time, and the trail of one corner with its places at those times."""
    path, each = position_path(route), 24
    times = np.linspace(start, end, _ONION_STEPS * each + 1)
    q, centres = (route.recording or track(route)).sample(times), path.at(times, solid(route))
    corner = centres + rotation.rotate(q, np.full(3, path.size))
    return (
        q[::each],
        centres[::each],
        Lines([] if solid(route) == "step" else [corner]),
        Points(corner[::each]),
    )


def draw_onion_skin(canvas: Canvas, scene: Scene) -> None:
    start, end = span(scene)
    if start == end:
        return
    poses, centres, trail, corners = _onion(scene.route, start, end)
    path = position_path(scene.route)
    with canvas.layer("trail"):
        for q, centre in zip(poses, centres, strict=True):
            transform = Transform.turned(q).mapped(path.size, centre)
            bodies.ghost(canvas, scene.body, transform, "muted", 2.0, 0.4, dashed=False)
        if scene.body.model == "cube":
            canvas.lines(trail, "muted", 2.0)
            canvas.marks(corners, "muted", 11, Shape.BEAD)
