"""Edits that concern the recording."""

import math
from collections.abc import Callable, Generator
from dataclasses import replace

from app.core import logs
from app.scene.keys import rerouted
from app.scene.model import MOST_KEYS, Key, Playback, Route, Scene
from app.scene.recording import Recording
from app.scene.route import seek
from app.scene.turn import Turn, as_vector


def opened(scene: Scene, recording: Recording) -> Scene:
    """The scene with a recording in place of its keys, on the Logs page and at the recording's start."""
    animate = replace(scene.animate, compared=("slerp",))
    scene = replace(
        scene,
        page="logs",
        route=Route((), recording=recording),
        playback=Playback(selected=None),
        animate=animate,
        playing="",
    )
    return seek(scene, float(recording.times[0]))


def edit(change: Callable[[Recording], Recording | None]) -> Callable[[Scene], Scene]:
    """Make an edit of the scene from a change to its recording. A change that returns None closes it."""

    def apply(scene: Scene) -> Scene:
        recording = scene.route.recording
        return rerouted(scene, replace(scene.route, recording=change(recording))) if recording else scene

    return apply


def next_flip(scene: Scene) -> Scene:
    """Move the playhead to the row after the next flip of sign, wrapping round to the first."""
    recording = scene.route.recording
    if not recording or not len(recording.flips):
        return scene
    times = recording.times[recording.flips]
    return seek(scene, float(times[times.searchsorted(scene.playback.time, side="right") % len(times)]))


def thinned(recording: Recording, error_deg: float) -> Generator[float, None, tuple[Key, ...]]:
    """Find keys between which slerp stays within `error_deg` of the recording. Yields the share that is done."""
    times, rows = recording.dense
    kept: list[int] = []
    for row in logs.thinned(times, rows, math.radians(error_deg)):
        if len(kept) == MOST_KEYS:
            raise ValueError(
                f"Staying within {error_deg:g}° takes more than {MOST_KEYS:,} keys: allow a larger error."
            )
        if not kept or times[row] - times[kept[-1]] > 1e-6:
            kept.append(row)
        yield row / len(times)
    places, poses = recording.position(times[kept]), recording.sample(times[kept])
    return tuple(
        Key(
            float(times[row]), Turn.of(poses[n]), None if places is None else as_vector(places[n]), short=True
        )
        for n, row in enumerate(kept)
    )


def with_keys(scene: Scene, keys: tuple[Key, ...]) -> Scene:
    """The scene with keys that were thinned from its recording. They keep its clock after it is closed."""
    recording = scene.route.recording
    route = replace(
        scene.route, keys=keys, closed=False, clock_start_ns=recording.clock_start_ns if recording else 0
    )
    return replace(scene, route=route, playback=replace(scene.playback, selected=None))


def keys_alone(scene: Scene) -> Scene:
    """The scene without its recording, so that the keys give the motion."""
    return replace(scene, route=replace(scene.route, recording=None))
