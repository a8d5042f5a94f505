"""Edits of the keyframes. An edit that cannot be made raises ValueError with the reason."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from app.core.arrays import Quaternions
from app.scene.lens import Lens
from app.scene.model import MOST_KEYS, SMALLEST_GAP, Key, Route, Scene, can_close
from app.scene.route import equals_next, holds, seek, span, track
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


def snapped(scene: Scene, time: float) -> float:
    """The time of the nearest frame if the scene snaps to frames, and otherwise the time itself."""
    fps = scene.playback.snap_fps
    return round(time * fps) / fps if fps else time


def with_keys(scene: Scene, keys: Sequence[Key], selected: int | None, also: Iterable[int] = ()) -> Scene:
    """The scene with other keys and another selection. A loop whose ends no longer meet is opened."""
    route = scene.route
    if keys is not route.keys:
        route = replace(route, keys=tuple(keys), closed=route.closed and can_close(keys))
    others = tuple(sorted(set(also) - {selected}))
    return replace(
        scene, route=route, playback=replace(scene.playback, selected=selected, also_selected=others)
    )


def with_stops(scene: Scene, indices: Iterable[int], stop: bool) -> Scene:
    """Make some keys stops, or no stops. The two ends of a closed loop go together."""
    route, chosen = scene.route, set(indices)
    ends = {0, len(route.keys) - 1}
    if route.closed and chosen & ends:
        chosen |= ends
    keys = tuple(replace(key, stop=stop) if n in chosen else key for n, key in enumerate(route.keys))
    return rerouted(scene, replace(route, keys=keys)) if chosen else scene


def with_holds(scene: Scene, indices: Iterable[int]) -> Scene:
    """Make a hold of each of these new keys and any older neighbour that has the same pose."""
    new = set(indices)
    starts = [n for n in range(len(scene.route.keys) - 1) if (n in new) != (n + 1 in new)]
    equal = [n for n in starts if equals_next(scene.route, n)]
    return with_stops(scene, [*equal, *(n + 1 for n in equal)], True)


def check_time(time: float) -> None:
    if not 0 <= time <= LONGEST_TIME:
        raise ValueError(f"A key's time must be from 0 to {LONGEST_TIME:,.0f} s.")


def clash(time: float) -> ValueError:
    return ValueError(f"Another key is already at {time:g} s, and the cube cannot be in two poses at once.")


def _with_key(scene: Scene, others: Sequence[Key], key: Key, *, new_pose: bool = True) -> Scene:
    """The scene whose keys are `others` and `key`, with that one selected and under the playhead."""
    check_time(key.time)
    if index_at(others, key.time) is not None:
        raise clash(key.time)
    if len(others) >= MOST_KEYS:
        raise ValueError(f"A scene holds at most {MOST_KEYS} keys.")
    keys = sorted([*others, key], key=lambda each: each.time)
    index = keys.index(key)
    scene = seek(with_keys(scene, keys, index), key.time)
    return with_holds(scene, [index]) if new_pose else scene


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
    """Add a key with the current rotation at the playhead or, if one stands there, soon after it."""
    keys, time = scene.route.keys, snapped(scene, scene.playback.time)
    free = _free_time(keys, time)
    if index_at(keys, frame := snapped(scene, free)) is None:
        free = frame
    return _with_key(scene, keys, Key(free, _keyed(scene.turn)))


def put(scene: Scene) -> Scene:
    """Key the current rotation at the playhead, in place of that of any key which stands there."""
    keys, time = scene.route.keys, scene.playback.time
    for index in (index_at(keys, time), index_at(keys, snapped(scene, time))):
        if index is not None:
            return change(scene, index, replace(keys[index], turn=_keyed(scene.turn)))
    return add(scene)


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
    return seek(with_keys(scene, scene.route.keys, index), scene.route.keys[index].time)


def select_neighbour(scene: Scene, step: int) -> Scene:
    """Go to the first key after (+1) or before (−1) the playhead."""
    ahead = [n for n, key in enumerate(scene.route.keys) if (key.time - scene.playback.time) * step > 0]
    return select(scene, ahead[0 if step > 0 else -1]) if ahead else scene


def change(scene: Scene, index: int, key: Key) -> Scene:
    """Replace the key at an index, select the new one and move the playhead to it.

    A new pose at one end of a closed loop goes to the other end too.
    """
    old, others = scene.route.keys[index], list(_without(scene, index))
    if scene.route.closed and index in (0, len(others)):
        far = 0 if index else -1
        if not can_close([key, others[far]]):
            # The sign is kept, so that a loop which ended on −q does not gain or lose a turn.
            negated = old.turn.quaternion @ others[far].turn.quaternion < 0
            others[far] = replace(others[far], turn=key.turn.negated() if negated else key.turn)
        if others[far].position == old.position:
            others[far] = replace(others[far], position=key.position)
    return _with_key(scene, others, key, new_pose=replace(key, time=old.time) != old)


def overwrite(scene: Scene) -> Scene:
    """Give the selected key the current rotation."""
    index = _selected(scene)
    return change(scene, index, replace(scene.route.keys[index], turn=_keyed(scene.turn)))


def remove(scene: Scene) -> Scene:
    """Remove the selected keys, and select the one before them, or else the first."""
    gone = {_selected(scene), *scene.playback.also_selected}
    index, keys = min(gone), [key for n, key in enumerate(scene.route.keys) if n not in gone]
    if not keys:
        return clear(scene)
    scene = select(with_keys(scene, keys, None), max(index - 1, 0))
    is_hold = 0 < index < len(keys) and equals_next(scene.route, index - 1)
    return with_stops(scene, [index - 1, index], True) if is_hold else scene


def clear(scene: Scene) -> Scene:
    """Remove all the keys, and move the playhead to the start."""
    scene = with_keys(replace(scene, route=replace(scene.route, clock_start_ns=0)), (), None)
    return seek(scene, span(scene)[0])


def rerouted(scene: Scene, route: Route) -> Scene:
    """The scene with another route, and the rotation that this has at the playhead."""
    return seek(replace(scene, route=route), scene.playback.time)


ROUTE: Lens[Route] = Lens(lambda scene: scene.route, rerouted)


def _closed(scene: Scene, closed: bool) -> Scene:
    """Close or open the loop. Keys that end elsewhere get a copy of the first, which is reached the short way."""
    keys = scene.route.keys
    if closed and len(keys) < 2:
        raise ValueError("A loop needs two keys: set a rotation and press + Key.")
    if closed and not (can_close(keys) and keys[0].position in (None, keys[-1].position)):
        gap = max((keys[-1].time - keys[0].time) / (len(keys) - 1), SMALLEST_GAP)
        time = max(snapped(scene, round(keys[-1].time + gap, 3)), keys[-1].time + SMALLEST_GAP)
        back = replace(keys[0], time=time, short=True, extra_turns=0)
        scene = replace(scene, route=_with_key(scene, keys, back, new_pose=False).route)
    scene = rerouted(scene, replace(scene.route, closed=closed))
    return with_stops(scene, [0], True) if closed and track(scene.route).stops[0] else scene


CLOSED: Lens[bool] = Lens(lambda scene: scene.route.closed, _closed)


def remark(before: Route, after: Route) -> str:
    """What an edit of the keys has done beyond what was asked, or ""."""
    if after.closed and not before.closed:
        added = (
            f"Key {len(after.keys)} was added, to lead back to key 1. "
            if len(after.keys) > len(before.keys)
            else ""
        )
        sign = " It ends on −q: the same rotation, but the opposite point of S³."
        return f"{added}The loop is closed.{sign if track(after).ends_on_negative else ''}"
    if before.closed and not after.closed and after.keys and not can_close(after.keys):
        return "The loop is open again, because its last key differs from its first."
    if len(now := holds(after)) > len(held := holds(before)):
        known = {(before.keys[n].time, before.keys[n + 1].time) for n in held}
        n = next(n for n in now if (after.keys[n].time, after.keys[n + 1].time) not in known)
        return (
            f"Keys {n + 1} and {n + 2} are equal, so they are now a hold: two stops, with no motion between."
        )
    return ""
