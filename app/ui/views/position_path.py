"""The way that a body travels, made to fit its picture."""

from functools import lru_cache

import numpy as np

from app.core.arrays import Reals, Vectors, length
from app.scene.model import Route
from app.scene.route import placed
from app.ui.gl.geometry import Lines, Points

ROOM = 1.85
_TRAVELLING_SIZE = 0.42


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
        self._scale = ROOM / self.extent if self.extent > 1e-9 else 0.0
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
