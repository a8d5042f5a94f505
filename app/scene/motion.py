"""What the clock does to a scene."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from app.scene.lens import Lens, at
from app.scene.model import Scene
from app.scene.route import seek, span


class Motion(NamedTuple):
    advance: Callable[[Scene, float], Scene]
    seconds: Callable[[Scene], float]
    """How long one run takes at the usual speed."""
    prepare: Callable[[Scene], Scene] = lambda scene: scene
    rewind: Callable[[Scene], Scene] = lambda scene: scene
    endless: bool = False
    """An endless motion goes on while other controls are worked."""


def _cycle(path: str, low: float, high: float, seconds: float) -> Motion:
    """A value runs from low to high, where all is as it was, and so on for ever."""
    lens, width = at(path), high - low

    def advance(scene: Scene, passed: float) -> Scene:
        return lens.set(scene, low + (lens.get(scene) - low + width * passed / seconds) % width)

    return Motion(advance, lambda scene: seconds, endless=True)


def _sweep(path: str, high: float, seconds: float) -> Motion:
    """A value runs from 0 to high, and stays there."""
    lens = at(path)

    def advance(scene: Scene, passed: float) -> Scene:
        value = lens.get(scene) + high * passed / seconds
        return lens.set(scene, value) if value < high else stop(lens.set(scene, high))

    def prepare(scene: Scene) -> Scene:
        return scene if lens.get(scene) < high else lens.set(scene, 0.0)

    return Motion(advance, lambda scene: seconds, prepare, lens.to(0.0))


def _prepare_keys(scene: Scene) -> Scene:
    start, end = span(scene)
    if start == end:
        raise ValueError("Playing needs two keys: set a rotation and press + Key.")
    return seek(scene, scene.playback.time if start <= scene.playback.time < end else start)


def _play_keys(scene: Scene, seconds: float) -> Scene:
    start, end = span(scene)
    time = scene.playback.time + seconds * scene.playback.speed
    if time < end:
        return seek(scene, time)
    if scene.playback.repeat == "once" or start == end:
        return stop(seek(scene, end))
    return seek(scene, start + (time - start) % (end - start))


MOTIONS = {
    "keys": Motion(
        _play_keys, lambda s: span(s)[1] - span(s)[0], _prepare_keys, lambda s: seek(s, span(s)[0])
    ),
    "spin": _cycle("turn.angle_deg", 0, 720, 8),
    "stages": _sweep("compose.stage", 2.0, 5),
    "untwist": _sweep("double_cover.untwist", 1.0, 6),
}


def start(scene: Scene, name: str) -> Scene:
    return replace(MOTIONS[name].prepare(scene), playing=name)


def stop(scene: Scene) -> Scene:
    return replace(scene, playing="")


def pause(scene: Scene) -> Scene:
    """What touching a control does."""
    return stop(scene) if scene.playing and not MOTIONS[scene.playing].endless else scene


def advance(scene: Scene, seconds: float) -> Scene:
    return MOTIONS[scene.playing].advance(scene, seconds) if scene.playing else scene


def running(name: str) -> Lens[bool]:
    """Whether this motion runs."""
    return Lens(
        lambda scene: scene.playing == name, lambda scene, on: start(scene, name) if on else stop(scene)
    )
