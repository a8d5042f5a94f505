"""The motion that the keys describe."""

from bisect import bisect_right
from dataclasses import replace
from functools import lru_cache

import numpy as np

from app.core import interpolation, rotation
from app.core.arrays import Reals, Vectors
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
    return Track([key.time for key in keys], rotation.from_axis_angle(axes, angles), method, steps=steps)


@lru_cache(maxsize=16)
def summary(route: Route, method: str) -> interpolation.Summary:
    """The total turn, peak speed and largest jump of the route's track in a method."""
    return track(route, method).summary()


@lru_cache(maxsize=4)
def placed(route: Route) -> tuple[Reals, Vectors] | None:
    """The times and positions of the keys that carry a position, if any does."""
    keys = [key for key in route.keys if key.position is not None]
    return (np.array([key.time for key in keys]), np.array([key.position for key in keys])) if keys else None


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
