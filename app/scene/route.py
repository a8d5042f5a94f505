"""The motion that the keys describe."""

import math
from bisect import bisect_right
from dataclasses import replace
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from app.core import interpolation, rigid, rotation
from app.core.arrays import Vectors
from app.core.interpolation import Track
from app.scene.model import FARTHEST_PLAYHEAD, Route, Scene
from app.scene.turn import Turn, as_vector


def track(route: Route, method: str = "") -> Track:
    """The track through the keys, of which there must be at least one. By default in the route's own method."""
    return _track(route, method or route.method)


@lru_cache(maxsize=16)
def _track(route: Route, method: str) -> Track:
    keys = route.keys
    axes, angles = [key.turn.axis for key in keys], np.radians([key.turn.angle_deg for key in keys])
    steps = interpolation.keyed_steps(
        axes,
        angles,
        shortest=np.array([route.shortest or key.short for key in keys[1:]], dtype=bool),
        extra_turns=[0 if route.shortest else key.extra_turns for key in keys[1:]],
    )
    times, stops = [key.time for key in keys], [key.stop for key in keys]
    poses = rotation.from_axis_angle(axes, angles)
    return Track(times, poses, method, steps=steps, stops=stops, closed=route.closed)


def holds(route: Route) -> list[int]:
    """The keys from which nothing moves until the next, because the two are equal and both are stops."""
    if len(route.keys) < 2:
        return []
    stops = track(route).stops
    return [n for n in np.flatnonzero(stops[:-1] & stops[1:]).tolist() if equals_next(route, n)]


def equals_next(route: Route, index: int) -> bool:
    """Whether a key has the pose of the next. Keys that play a whole turn apart do not."""
    here, there = route.keys[index].position, route.keys[index + 1].position
    return math.hypot(*track(route).steps[index]) < 1e-9 and (here == there or None in (here, there))


@lru_cache(maxsize=16)
def summary(route: Route, method: str) -> interpolation.Summary:
    """The total turn, peak speed and largest jump of the route's track in a method."""
    return track(route, method).summary()


class Travel:
    """Where the body is at each time, from those keys of a route that carry a position."""

    def __init__(self, route: Route, indices: list[int]) -> None:
        motion = track(route)
        self.points = np.array([route.keys[n].position for n in indices])
        self.times, self._stops = motion.times[indices], motion.stops[indices]
        self._closed = route.closed and (indices[0], indices[-1]) == (0, len(route.keys) - 1)
        self.on_screw = route.screw and len(indices) > 1
        self._steps = rigid.steps_between(motion, np.array(indices)) if self.on_screw else np.empty((0, 3))

    def apart(self, t: ArrayLike, method: str) -> Vectors:
        """The positions when they travel apart from the turning."""
        return interpolation.positions(
            self.times, self.points, t, method, stops=self._stops, closed=self._closed
        )

    def at(self, t: ArrayLike, method: str) -> Vectors:
        if not self.on_screw or method == "step":
            return self.apart(t, method)
        index, u = interpolation.progress(self.times, t, self._stops)
        return rigid.screw_position(self._steps[index], self.points[index], self.points[index + 1], u)

    def axis(self, time: float) -> tuple[Vectors, Vectors, Vectors] | None:
        """The direction of the screw's axis at a time, and its points beside the keys before and after."""
        if not self.on_screw:
            return None
        n = int(np.searchsorted(self.times[1:-1], time, side="right"))
        feet = rigid.screw_axis(self._steps[n], self.points[n], self.points[n + 1])
        return (self._steps[n] / np.linalg.norm(self._steps[n]), *feet) if feet else None


@lru_cache(maxsize=4)
def placed(route: Route) -> Travel | None:
    """The travel through the keys that carry a position, if any does."""
    indices = [n for n, key in enumerate(route.keys) if key.position is not None]
    return Travel(route, indices) if indices else None


@lru_cache(maxsize=16)
def largest_error(route: Route, method: str) -> float:
    """The largest angle, in radians, between the keys' track and the recording, at up to 20,000 of its rows."""
    assert route.recording
    times = route.recording.times[:: len(route.recording.times) // 20_000 + 1]
    return float(
        rotation.angle_between(route.recording.sample(times), track(route, method).sample(times)).max()
    )


def shown_methods(scene: Scene) -> list[str]:
    """The method that plays, and those compared with it."""
    wanted = (scene.route.method, *scene.animate.compared) if len(scene.route.keys) > 1 else ()
    return [method for method in interpolation.METHODS if method in wanted]


def span(scene: Scene) -> tuple[float, float]:
    """The times at which the motion starts and ends."""
    keys, recording = scene.route.keys, scene.route.recording
    if recording:
        return float(recording.times[0]), float(recording.times[-1])
    return (keys[0].time, keys[-1].time) if keys else (0.0, 0.0)


def _as_played(route: Route, index: int) -> Turn:
    """A key's turn, with the sign at which the motion passes it."""
    turn = route.keys[index].turn
    if turn.quaternion @ track(route).keys[index] > 0:
        return turn
    if turn.angle_deg >= 360:
        return turn.negated()
    return Turn(as_vector(-np.array(turn.axis)), 360 - turn.angle_deg)


def _rotation_vector(turn: Turn) -> Vectors:
    return turn.unit_axis * turn.angle_deg


def turn_at(route: Route, time: float) -> Turn:
    """The axis and angle at a time. They run from those of one key to those of the next."""
    times = track(route).times
    index = bisect_right(times, time) - 1
    if index < 0 or index == len(times) - 1 or time == times[index]:
        return _as_played(route, max(index, 0))
    before, after = _as_played(route, index), _as_played(route, index + 1)
    fraction = (time - times[index]) / (times[index + 1] - times[index])
    if (stops := track(route).stops[index : index + 2]).any():
        fraction = float(interpolation.progress(times[index : index + 2], time, stops)[1])
    between = (1 - fraction) * _rotation_vector(before) + fraction * _rotation_vector(after)
    guide = Turn(as_vector(between) if between.any() else after.axis, float(np.linalg.norm(between)))
    return guide.moved_to(track(route).sample(time))


@lru_cache(maxsize=1)
def turn_due(route: Route, time: float) -> Turn | None:
    """The turn at a time: that of the recording, or else of the keys. None if there is neither."""
    if route.recording:
        return Turn.of(route.recording.as_recorded(np.array([time]))[0])
    return turn_at(route, time) if route.keys else None


def seek(scene: Scene, time: float) -> Scene:
    """Move the playhead, and the rotation with it."""
    time = min(max(time, -FARTHEST_PLAYHEAD), FARTHEST_PLAYHEAD)
    turn = turn_due(scene.route, time) or scene.turn
    return replace(scene, turn=turn, playback=replace(scene.playback, time=time))
