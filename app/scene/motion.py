"""The animations that can be played, each as a function of a scene and the seconds that passed."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from app.scene import fibres
from app.scene.lens import Lens, at
from app.scene.model import Scene
from app.scene.route import seek, span

FRAMES_PER_S = 30


class Motion(NamedTuple):
    """An animation: how it advances a scene, how long it takes, and how it starts."""

    advance: Callable[[Scene, float], Scene]
    seconds: Callable[[Scene], float]
    """How long one run takes."""
    prepare: Callable[[Scene], Scene] = lambda scene: scene
    rewind: Callable[[Scene], Scene] = lambda scene: scene
    endless: bool = False
    """An endless motion goes on while other controls are worked."""
    obstacle: Callable[[Scene], str] = lambda scene: ""
    """Why it cannot be played in a scene, or nothing if it can."""


def _cycle(lens: Lens[float], low: float, high: float, seconds: float) -> Motion:
    """An endless motion that runs a value from `low` to `high` and wraps round."""
    width = high - low

    def advance(scene: Scene, passed: float) -> Scene:
        return lens.set(scene, low + (lens.get(scene) - low + width * passed / seconds) % width)

    return Motion(advance, lambda scene: seconds, endless=True)


def _sweep(lens: Lens[float], high: float, seconds: float) -> Motion:
    """A motion that runs a value from 0 to `high` and stops there."""

    def advance(scene: Scene, passed: float) -> Scene:
        value = lens.get(scene) + high * passed / seconds
        return lens.set(scene, value) if value < high else stop(lens.set(scene, high))

    def prepare(scene: Scene) -> Scene:
        return scene if lens.get(scene) < high else lens.set(scene, 0.0)

    return Motion(advance, lambda scene: seconds, prepare, lens.to(0.0))


def _too_few_keys(scene: Scene) -> str:
    start, end = span(scene)
    return "Playing needs two keys: set a rotation and press + Key." if start == end else ""


def _prepare_keys(scene: Scene) -> Scene:
    start, end = span(scene)
    return seek(scene, scene.playback.time if start <= scene.playback.time < end else start)


def _play_keys(scene: Scene, seconds: float) -> Scene:
    (start, end), playback = span(scene), scene.playback
    length, run = end - start, seconds * playback.speed
    if playback.repeat == "pingpong" and length:
        gone = playback.time - start
        gone = ((2 * length - gone if playback.backward else gone) + run) % (2 * length)
        return seek(
            at(lambda s: s.playback.backward).set(scene, gone > length), start + min(gone, 2 * length - gone)
        )
    if playback.time + run < end:
        return seek(scene, playback.time + run)
    if playback.repeat == "once" or not length:
        return stop(seek(scene, end))
    return seek(scene, start + (playback.time + run - start) % length)


def _play_and_follow(scene: Scene, seconds: float) -> Scene:
    """Play the keys. Where a log's plots are zoomed, they turn the page when the playhead leaves them."""
    scene = _play_keys(scene, seconds)
    shown, time, (first, last) = scene.logs.shown, scene.playback.time, span(scene)
    if scene.page != "logs" or not shown or shown[0] <= time <= shown[1]:
        return scene
    start = max(min(time, last - (shown[1] - shown[0])), first)
    return at(lambda s: s.logs.shown).set(scene, (start, min(start + shown[1] - shown[0], last)))


def _keys_seconds(scene: Scene) -> float:
    start, end = span(scene)
    return (end - start) * (2 if scene.playback.repeat == "pingpong" else 1) / scene.playback.speed


def step_frames(scene: Scene, frames: int) -> Scene:
    """Stop playing, and move the playhead by a number of frames within the timeline."""
    fps = scene.playback.snap_fps or FRAMES_PER_S
    frame = round(scene.playback.time * fps) + frames
    return seek(stop(scene), min(max(frame / fps, span(scene)[0]), span(scene)[1]))


def _not_circling(scene: Scene) -> str:
    return "" if scene.relativity.circling else "Choose the preset Round a circle to play the orbit."


MOTIONS = {
    "keys": Motion(
        _play_and_follow, _keys_seconds, _prepare_keys, lambda s: seek(s, span(s)[0]), obstacle=_too_few_keys
    ),
    "spin": _cycle(at(lambda s: s.turn.angle_deg), 0, 720, 8),
    "quarter": _sweep(at(lambda s: s.algebra.units.turned), 1.0, 1.5),
    "gather": _sweep(at(lambda s: s.algebra.gathered), 1.0, 5),
    "sandwich": _sweep(at(lambda s: s.algebra.sandwich.stage), 2.0, 7),
    "stages": _sweep(at(lambda s: s.compose.stage), 2.0, 5),
    "untwist": _sweep(at(lambda s: s.double_cover.untwist), 1.0, 6),
    "flow": _sweep(at(lambda s: s.sphere.flow), 1.0, 6),
    "fly": _cycle(at(lambda s: s.relativity.place), -1, 1, 6),
    "orbit": _sweep(at(lambda s: s.relativity.orbit), 1.0, 8)._replace(obstacle=_not_circling),
    "fibre": Motion(lambda scene, seconds: fibres.slid(scene, 90 * seconds), lambda scene: 8, endless=True),
    "4d": Motion(
        lambda scene, seconds: replace(scene, four_d=scene.four_d.spun(60 * seconds)),
        lambda scene: 24,
        endless=True,
    ),
}


def can_start(scene: Scene, name: str) -> bool:
    return name in MOTIONS and not MOTIONS[name].obstacle(scene)


def start(scene: Scene, name: str) -> Scene:
    if obstacle := MOTIONS[name].obstacle(scene):
        raise ValueError(obstacle)
    return replace(MOTIONS[name].prepare(scene), playing=name)


def stop(scene: Scene) -> Scene:
    return replace(scene, playing="")


def pause(scene: Scene) -> Scene:
    """Stop the running motion unless it is endless. Touching a control does this."""
    return stop(scene) if scene.playing and not MOTIONS[scene.playing].endless else scene


def advance(scene: Scene, seconds: float) -> Scene:
    return MOTIONS[scene.playing].advance(scene, seconds) if scene.playing else scene


def at_time(scene: Scene, name: str, seconds: float) -> Scene:
    """The scene at a time: the playhead is moved there, or the named motion is run that long."""
    if name in ("keys", "spin", ""):
        return seek(scene, seconds)
    return stop(advance(start(MOTIONS[name].rewind(scene), name), max(seconds, 0)))


def running(name: str) -> Lens[bool]:
    """A lens on whether the named motion is playing. Setting it starts or stops the motion."""
    return Lens(
        lambda scene: scene.playing == name, lambda scene, on: start(scene, name) if on else stop(scene)
    )
