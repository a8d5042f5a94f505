"""Selecting several keys, and editing them together. An edit that cannot be made raises ValueError."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from app.core.arrays import length
from app.scene import keys
from app.scene.lens import Lens
from app.scene.model import MOST_KEYS, SMALLEST_GAP, Key, Scene
from app.scene.route import seek, track


def chosen(scene: Scene) -> list[int]:
    """The indices of the selected keys, in order."""
    playback, count = scene.playback, len(scene.route.keys)
    if playback.selected is None:
        return []
    return sorted({playback.selected, *(n for n in playback.also_selected if n < count)})


def _some(scene: Scene) -> list[int]:
    if not (indices := chosen(scene)):
        raise ValueError("Select a key first, by clicking its diamond on the timeline.")
    return indices


def _several_or_all(scene: Scene) -> list[int]:
    if len(scene.route.keys) < 2:
        raise ValueError("This needs two keys or more.")
    return indices if len(indices := chosen(scene)) > 1 else list(range(len(scene.route.keys)))


def select(scene: Scene, indices: Iterable[int], current: int | None = None) -> Scene:
    """Select exactly these keys. If `current` is one of them, the playhead moves to it."""
    wanted = set(indices)
    if current is None or current not in wanted:
        return keys.with_keys(scene, scene.route.keys, min(wanted, default=None), wanted)
    return seek(keys.with_keys(scene, scene.route.keys, current, wanted), scene.route.keys[current].time)


def select_all(scene: Scene) -> Scene:
    return select(scene, range(len(scene.route.keys)))


def toggle(scene: Scene, index: int) -> Scene:
    return select(scene, set(chosen(scene)) ^ {index}, index)


def extend(scene: Scene, index: int) -> Scene:
    """Select all the keys from the selected ones to this one."""
    ends = [*chosen(scene), index]
    return select(scene, range(min(ends), max(ends) + 1), index)


def _arranged(scene: Scene, changed: Mapping[int, Key]) -> Scene:
    """The scene with some keys replaced, and all put in order. The same keys stay selected."""
    old, current = scene.route.keys, scene.playback.selected
    new = [changed.get(n, key) for n, key in enumerate(old)]
    order = np.argsort([key.time for key in new], kind="stable")
    times, places = np.array([key.time for key in new])[order], order.argsort().tolist()
    # Keys that were read from a file may already be nearer than the editor would put them.
    least = 0.999 * np.diff([key.time for key in old]).min(initial=SMALLEST_GAP)
    if len(crowded := np.flatnonzero(np.diff(times) < max(least, 1e-6))):
        raise keys.clash(times[crowded[0]])
    follows = current is not None and scene.playback.time == old[current].time
    time = new[current].time if follows and current is not None else scene.playback.time
    selected = None if current is None else places[current]
    return seek(
        keys.with_keys(scene, [new[n] for n in order], selected, [places[n] for n in chosen(scene)]), time
    )


def _at(key: Key, time: float) -> Key:
    keys.check_time(time := round(time, 9))
    return replace(key, time=time)


def retimed(scene: Scene, times: Mapping[int, float]) -> Scene:
    """Give the keys at some indices other times."""
    return _arranged(scene, {n: _at(scene.route.keys[n], time) for n, time in times.items()})


def moved_times(scene: Scene, seconds: float) -> dict[int, float]:
    """The times of the selected keys after a move."""
    return {n: keys.snapped(scene, scene.route.keys[n].time + seconds) for n in _some(scene)}


def stretched_times(scene: Scene, factor: float) -> dict[int, float]:
    """The times of the selected keys, or else of all, after a stretch away from the first of them."""
    first, *others = _several_or_all(scene)
    start = scene.route.keys[first].time
    return {n: keys.snapped(scene, start + factor * (scene.route.keys[n].time - start)) for n in others}


def move(scene: Scene, seconds: float) -> Scene:
    return retimed(scene, moved_times(scene, seconds))


def stretch(scene: Scene, factor: float) -> Scene:
    return retimed(scene, stretched_times(scene, factor))


def snap(scene: Scene) -> Scene:
    """Move the selected keys, or else all, to their nearest frames."""
    if not scene.playback.snap_fps:
        raise ValueError("Choose a frame rate first, under Snap on the Animate page.")
    return retimed(scene, {n: keys.snapped(scene, scene.route.keys[n].time) for n in _several_or_all(scene)})


def reverse(scene: Scene) -> Scene:
    """Mirror the selected keys, or else all, in time, so that their motion runs backward."""
    indices, old = _several_or_all(scene), scene.route.keys
    total = old[indices[0]].time + old[indices[-1]].time
    # A key says how it is reached, so it takes over the way of the key that used to follow it.
    ways = zip(indices, [*indices[1:], indices[0]], strict=True)
    return _arranged(
        scene,
        {
            n: replace(
                _at(old[n], total - old[n].time), short=old[way].short, extra_turns=old[way].extra_turns
            )
            for n, way in ways
        },
    )


def space_evenly(scene: Scene) -> Scene:
    """Retime the keys between the outermost selected ones, or else all, so that slerp turns at one speed.

    A segment that does not turn keeps its duration.
    """
    first, *_, last = _several_or_all(scene)
    motion = track(scene.route)
    turns, durations = length(motion.steps[first:last]), np.diff(motion.times[first : last + 1])
    moving = turns > 1e-9
    if not moving.any():
        raise ValueError("These keys do not turn, so there is no speed to make steady.")
    durations[moving] = turns[moving] * durations[moving].sum() / turns[moving].sum()
    if durations[moving].min() < SMALLEST_GAP:
        number = first + int(np.where(moving, durations, np.inf).argmin()) + 1
        raise ValueError(
            f"At a steady speed, keys {number} and {number + 1} would be less than a millisecond apart."
        )
    return retimed(
        scene, dict(enumerate((motion.times[first] + durations.cumsum()[:-1]).tolist(), first + 1))
    )


def copied(scene: Scene) -> tuple[Key, ...]:
    return tuple(scene.route.keys[n] for n in _some(scene))


def paste(scene: Scene, copies: Sequence[Key]) -> Scene:
    """Put keys in from the playhead on, in place of any at the same times, and select them."""
    start = keys.snapped(scene, scene.playback.time)
    new = [_at(key, start + key.time - copies[0].time) for key in copies]
    times, old = np.array([key.time for key in new]), scene.route.keys
    kept = [key for key in old if np.abs(times - key.time).min() >= 0.999 * SMALLEST_GAP]
    if len(kept) + len(new) > MOST_KEYS:
        raise ValueError(f"A scene holds at most {MOST_KEYS} keys.")
    merged = sorted([*kept, *new], key=lambda key: key.time)
    indices = np.searchsorted([key.time for key in merged], times).tolist()
    scene = seek(keys.with_keys(scene, merged, indices[0], indices), new[0].time)
    return keys.with_holds(scene, indices)


STOP: Lens[bool] = Lens(
    lambda scene: bool(indices := chosen(scene)) and all(scene.route.keys[n].stop for n in indices),
    lambda scene, on: keys.with_stops(scene, _some(scene), on),
)
"""Whether all the selected keys are stops."""
