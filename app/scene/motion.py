"""What the clock does to a scene."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from app.scene.lens import Lens
from app.scene.model import Scene
from app.scene.route import seek, span

SPIN_DEG_PER_S = 90.0


class Motion(NamedTuple):
    advance: Callable[[Scene, float], Scene]
    prepare: Callable[[Scene], Scene] = lambda scene: scene
    endless: bool = False
    """An endless motion goes on while other controls are worked."""


def _spin(scene: Scene, seconds: float) -> Scene:
    angle = (scene.turn.angle_deg + SPIN_DEG_PER_S * scene.playback.speed * seconds) % 720
    return replace(scene, turn=replace(scene.turn, angle_deg=angle))


def _rewind_keys(scene: Scene) -> Scene:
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
    "keys": Motion(_play_keys, _rewind_keys),
    "spin": Motion(_spin, endless=True),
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
