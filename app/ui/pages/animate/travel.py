"""Where the body goes in the cube's picture: its trails, the axis of a screw, and the onion skin."""

from functools import lru_cache

import numpy as np

from app.core import rigid, rotation
from app.core.arrays import Quaternions, Reals, Vectors, length
from app.files.text.notation import brief, fixed
from app.scene.model import Route, Scene
from app.scene.route import placed, span, track
from app.ui.gl import bodies
from app.ui.gl.canvas import Canvas, Shape
from app.ui.gl.geometry import Lines, Points
from app.ui.gl.transform import Transform
from app.ui.views.legend import LegendEntry

_TRAVELLING_SIZE = 0.42
_ROOM = 1.85
_ONION_STEPS = 12
_DASHES = (3.0, 2.0)


def solid(route: Route) -> str:
    """The name of what turns the solid cube: "recording", or the route's method."""
    return "recording" if route.recording else route.method


class PositionPath:
    """The positions of a route, centred and scaled to fit the view."""

    def __init__(self, route: Route) -> None:
        self._recording, self._travel = route.recording, placed(route)
        self._centre, self._scale, travel = np.zeros(3), 1.0, self._travel
        known = route.recording.times if route.recording else travel.times if travel else np.zeros(1)
        times = np.sort(np.append(np.linspace(known[0], known[-1], 400), known[:: len(known) // 400 + 1]))
        trails, framed = [self.at(times, solid(route))], []
        self.on_screw = bool(travel and travel.on_screw and solid(route) not in ("recording", "step"))
        if travel and self.on_screw:
            trails.append(travel.apart(times, route.method))
            # A hinge belongs in the picture, unless the turn is so slight that it lies far away.
            reach = 2 * length(np.ptp(trails[0], axis=0))
            axes = filter(None, map(travel.axis, travel.times[:-1][:20]))
            framed = [foot for _, *feet in axes for foot in feet if length(trails[0] - foot).min() < reach]
        points = np.vstack([*trails, *framed])
        self._centre = (points.min(axis=0) + points.max(axis=0)) / 2
        self.extent = float(length(points - self._centre).max())
        self._scale = _ROOM / self.extent if self.extent > 1e-9 else 0.0
        self.travels = bool(self._scale)
        self.size = _TRAVELLING_SIZE if self.travels else 1.0
        self.trails = [Lines([self.fitted(trail)]) for trail in trails]
        self.keys = Points(self.fitted(travel.points if travel else np.empty((0, 3))))

    def fitted(self, points: Vectors) -> Vectors:
        return (points - self._centre) * self._scale

    def at(self, times: Reals, method: str) -> Vectors:
        points = self._recording.position(times) if self._recording and method == "recording" else None
        if points is None and self._travel:
            points = self._travel.at(times, "slerp" if method == "recording" else method)
        return np.zeros((len(times), 3)) if points is None else self.fitted(points)


position_path = lru_cache(maxsize=2)(PositionPath)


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
        if length(middle) < 3 * _ROOM:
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
