"""Edits of the keyframes. An edit that cannot be made raises ValueError with the reason."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from app.core.arrays import Quaternions
from app.scene.lens import Lens
from app.scene.model import MOST_KEYS, SMALLEST_GAP, Key, Route, Scene
from app.scene.route import seek, span, track
from app.scene.turn import Turn
from app.scene.values import LONGEST_TIME

USUAL_GAP = 2.0


def index_at(keys: Sequence[Key], time: float) -> int | None:
    """The index of the key that stands at this time, or None."""
    return next((n for n, key in enumerate(keys) if abs(key.time - time) < 0.999 * SMALLEST_GAP), None)


def _selected(scene: Scene) -> int:
    if scene.playback.selected is None:
        raise ValueError("Select a key first, by clicking its diamond on the timeline.")
    return scene.playback.selected


def _with_keys(scene: Scene, keys: Sequence[Key], selected: int | None) -> Scene:
    return replace(
        scene,
        route=replace(scene.route, keys=tuple(keys)),
        playback=replace(scene.playback, selected=selected),
    )


def _with_key(scene: Scene, others: Sequence[Key], key: Key) -> Scene:
    """The scene whose keys are `others` and `key`, with that one selected and under the playhead."""
    if not 0 <= key.time <= LONGEST_TIME:
        raise ValueError(f"A key's time must be from 0 to {LONGEST_TIME:,.0f} s.")
    if index_at(others, key.time) is not None:
        raise ValueError(
            f"Another key is already at {key.time:g} s, and the cube cannot be in two poses at once."
        )
    if len(others) >= MOST_KEYS:
        raise ValueError(f"A scene holds at most {MOST_KEYS} keys.")
    keys = sorted([*others, key], key=lambda each: each.time)
    return seek(_with_keys(scene, keys, keys.index(key)), key.time)


def _without(scene: Scene, index: int) -> tuple[Key, ...]:
    return scene.route.keys[:index] + scene.route.keys[index + 1 :]


def _free_time(keys: Sequence[Key], time: float) -> float:
    """This time or, if a key stands there, one soon after it."""
    taken = index_at(keys, time)
    if taken is None:
        return round(time, 3)
    return time + USUAL_GAP if taken == len(keys) - 1 else (keys[taken].time + keys[taken + 1].time) / 2


def _keyed(turn: Turn) -> Turn:
    return replace(turn, axis_zeroed=False)


def can_add(scene: Scene) -> bool:
    keys = scene.route.keys
    return len(keys) < MOST_KEYS and 0 <= scene.playback.time <= LONGEST_TIME - USUAL_GAP


def add(scene: Scene) -> Scene:
    """Key the current rotation at the playhead."""
    keys = scene.route.keys
    return _with_key(scene, keys, Key(_free_time(keys, scene.playback.time), _keyed(scene.turn)))


def duplicate(scene: Scene) -> Scene:
    """Copy the selected key to a free time soon after it, so that its pose is held for a while."""
    keys, key = scene.route.keys, scene.route.keys[_selected(scene)]
    return _with_key(scene, keys, replace(key, time=_free_time(keys, key.time), extra_turns=0))


def move_to(scene: Scene, index: int, q: Quaternions) -> Scene:
    """Put a key at a point of S³, in the sign with which the motion passes it."""
    key = scene.route.keys[index]
    sign = np.sign(key.turn.quaternion @ track(scene.route).keys[index])
    return change(scene, index, replace(key, turn=key.turn.moved_to(sign * q)))


def select(scene: Scene, index: int) -> Scene:
    """Select a key, and move the playhead to it."""
    return seek(_with_keys(scene, scene.route.keys, index), scene.route.keys[index].time)


def select_neighbour(scene: Scene, step: int) -> Scene:
    """Go to the first key after (+1) or before (−1) the playhead."""
    ahead = [n for n, key in enumerate(scene.route.keys) if (key.time - scene.playback.time) * step > 0]
    return select(scene, ahead[0 if step > 0 else -1]) if ahead else scene


def change(scene: Scene, index: int, key: Key) -> Scene:
    """Replace the key at an index, select the new one and move the playhead to it."""
    return _with_key(scene, _without(scene, index), key)


def overwrite(scene: Scene) -> Scene:
    """Give the selected key the current rotation."""
    index = _selected(scene)
    return change(scene, index, replace(scene.route.keys[index], turn=_keyed(scene.turn)))


def retime(scene: Scene, time: float) -> Scene:
    """Move the selected key to another time."""
    index = _selected(scene)
    return change(scene, index, replace(scene.route.keys[index], time=time))


def remove(scene: Scene) -> Scene:
    """Remove the selected key, and select the one before it, or else the first."""
    index = _selected(scene)
    keys = _without(scene, index)
    if not keys:
        return clear(scene)
    return select(_with_keys(scene, keys, None), max(index - 1, 0))


def clear(scene: Scene) -> Scene:
    """Remove all the keys, and move the playhead to the start."""
    scene = _with_keys(replace(scene, route=replace(scene.route, clock_start_ns=0)), (), None)
    return seek(scene, span(scene)[0])


def rerouted(scene: Scene, route: Route) -> Scene:
    """The scene with another route, and the rotation that this has at the playhead."""
    return seek(replace(scene, route=route), scene.playback.time)


ROUTE: Lens[Route] = Lens(lambda scene: scene.route, rerouted)
