"""Ready-made keys, each of which shows one thing about interpolation."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from app.core import rotation
from app.scene.model import Camera, Key, Playback, Route, Scene
from app.scene.route import seek
from app.scene.turn import Turn
from app.scene.values import Method

_X, _Y, _Z = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)


class KeyPreset(NamedTuple):
    """A ready-made set of keys, with the methods to compare and a remark for the status bar."""

    keys: tuple[Key, ...]
    compared: tuple[Method, ...]
    remark: str
    speed: float = 1.0
    method: Method = "slerp"
    closed: bool = False
    screw: bool = False

    def applied(self, scene: Scene) -> Scene:
        """The scene with this preset's keys, and the playhead at 0."""
        playback = Playback(speed=self.speed, repeat=scene.playback.repeat, snap_fps=scene.playback.snap_fps)
        animate = replace(scene.animate, compared=self.compared)
        if self.screw:  # from the usual height, a circle round z looks almost straight
            scene = replace(scene, cameras=scene.cameras | {"cube": Camera(elevation_deg=48.0)})
        route = Route(self.keys, method=self.method, closed=self.closed, screw=self.screw)
        return seek(replace(scene, route=route, playback=playback, animate=animate), 0.0)


def _spaced(gap: float, *turns: Turn) -> tuple[Key, ...]:
    return tuple(Key(gap * index, turn) for index, turn in enumerate(turns))


def _euler(degrees: Sequence[float]) -> Turn:
    return Turn.of(rotation.positive(rotation.from_euler("ZYX", np.radians(degrees))))


def _worked(p: Turn, q: Turn, remark: str) -> KeyPreset:
    return KeyPreset(_spaced(1.0, p, q), ("slerp",), f"The time is slerp's t. {remark}", 0.25)


_TOUR = (
    Key(0.0, Turn((0.5, -1.0, 0.0), 150.0), (-3.0, -4.0, 0.0)),
    Key(1.5, Turn((0.2, -0.3, 1.0), 175.0), (3.0, -3.0, 1.0)),
    Key(2.5, Turn((-0.2, 0.5, 0.6), 130.0), (3.0, 2.0, -1.0)),
    Key(5.0, Turn((-0.4, 1.0, -0.4), 190.0), (-2.0, 4.0, 2.0)),
    Key(6.5, Turn((0.2, 0.0, -1.0), 140.0), (-3.0, 0.0, 3.0)),
    Key(8.0, Turn((0.5, -1.0, 0.0), 150.0), (-3.0, -4.0, 0.0)),
)

PRESETS = {
    "Two keys": KeyPreset(
        _spaced(3.0, Turn((0.3, -1.0, 0.0), 100.0), Turn((0.0, 0.4, 1.0), 110.0)),
        ("slerp", "nlerp", "euler"),
        "Slerp turns at a steady rate. Nlerp takes the same path but hurries in the middle, and Euler angles wander.",
    ),
    "A tour": KeyPreset(
        _TOUR,
        ("slerp", "squad", "spline"),
        "Slerp changes its velocity with a jolt at every key. Squad and the spline do not.",
    ),
    "A hold": KeyPreset(
        (
            Key(0.0, Turn((0.3, -1.0, 0.0), 100.0), stop=True),
            Key(2.0, Turn((0.0, 0.4, 1.0), 110.0), stop=True),
            Key(4.0, Turn((0.0, 0.4, 1.0), 110.0), stop=True),
            Key(6.0, Turn((-0.3, 1.0, -0.3), 100.0), stop=True),
        ),
        ("spline",),
        "Keys 2 and 3 are equal stops, so the cube rests between them. Select them and switch Stop off: it drifts.",
        method="spline",
    ),
    "A seamless loop": KeyPreset(
        _spaced(
            1.5,
            Turn((0.0, 1.0, 0.0), 180.0),
            Turn((0.0, 0.6, 1.0), 130.0),
            Turn((0.3, -0.6, 1.0), 200.0),
            Turn((0.0, -1.0, 0.0), 180.0),
        ),
        ("spline",),
        "The loop ends on −q, at the speed with which it began. Switch Close the loop off, and it jolts there.",
        method="spline",
        closed=True,
    ),
    "A screw": KeyPreset(
        (Key(0.0, Turn(_Z, 0.0), (0.0, -1.0, 0.0)), Key(3.0, Turn(_Z, 170.0), (0.174, 0.985, 1.0))),
        ("slerp",),
        "On the screw the cube keeps its distance from one fixed axis. The straight line cuts the corner.",
        screw=True,
    ),
    "A door on its hinge": KeyPreset(
        (
            Key(0.0, Turn(_Z, 0.0), (1.0, 0.0, 0.0), stop=True),
            Key(3.0, Turn(_Z, 90.0), (0.0, 1.0, 0.0), stop=True),
        ),
        ("slerp",),
        "A screw with no slide is a hinge: the radius stays 1. On the straight line it shrinks to 0.707.",
        screw=True,
    ),
    "Gimbal lock": KeyPreset(
        _spaced(3.0, _euler((-85, 60, -85)), _euler((85, 60, 85))),
        ("slerp", "euler"),
        "Slerp tips straight over the pitch of 90°. Euler angles must swerve round it.",
    ),
    "The long way round": KeyPreset(
        _spaced(3.0, Turn(_Z, 170.0), Turn((0.0, 0.0, -1.0), 170.0)),
        ("slerp",),
        "These poses are 20° apart, but as keyed the cube turns 340°. Switch on Shortest path.",
    ),
    "Antipodal keys": KeyPreset(
        _spaced(3.0, Turn.of((0.6, 0, 0.8, 0)), Turn.of((0.6, 0, 0.8, 0)).negated()),
        ("slerp",),
        "From q to −q: one full turn as keyed, and no motion at all the short way.",
    ),
    "Slerp i to j": _worked(Turn(_X, 180.0), Turn(_Y, 180.0), "q = cos(tπ/2) i + sin(tπ/2) j."),
    "Slerp ½ + ½√3 i to j": _worked(Turn(_X, 120.0), Turn(_Y, 180.0), "The keys are at right angles on S³."),
    "Slerp (1+i)/√2 to (i+j)/√2": _worked(
        Turn(_X, 90.0), Turn((1.0, 1.0, 0.0), 180.0), "The keys are 60° apart on S³, so the cube turns 120°."
    ),
}
