"""A scene's motion as numbers: its keys, or samples at chosen times."""

import math
from typing import NamedTuple

import numpy as np

from app.core import interpolation
from app.core.arrays import Quaternions, Reals, Vectors, length
from app.scene.model import Scene
from app.scene.recording import MOST_ROWS
from app.scene.route import placed, span, track

_BAKED_FPS = 60
_LONGEST_PIECE = math.radians(170)
_BLOCK = 100_000


class Samples(NamedTuple):
    times: Reals
    quaternions: Quaternions
    positions: Vectors | None


def frame_times(scene: Scene, fps: float) -> Reals:
    start, end = span(scene)
    if not 0 < fps <= 1e9 or (end - start) * fps > MOST_ROWS:
        raise ValueError(f"the frame rate must be above 0 and give at most {MOST_ROWS:,} samples")
    return start + np.arange(int((end - start) * fps + 1e-6) + 1) / fps


def method_of(scene: Scene, method: str = "") -> str:
    return method or (scene.route.recording.between if scene.route.recording else scene.route.method)


def sampled(scene: Scene, times: Reals | None = None, method: str = "") -> Samples:
    """Without times, the keys as they were set or read."""
    route, recording = scene.route, scene.route.recording
    if recording:
        if times is None:
            return Samples(recording.times, recording.keys, recording.positions)
        at = (
            recording.sample
            if method in ("", recording.between)
            else interpolation.Track(recording.times, recording.keys, method).sample
        )
        q = np.vstack([at(times[start : start + _BLOCK]) for start in range(0, len(times), _BLOCK)])
        return Samples(times, q, recording.position(times))
    if not route.keys:
        raise ValueError("the scene has no keys")
    motion, stops = track(route, method), placed(route)
    if times is None:
        times, q = motion.times, np.array([key.turn.quaternion for key in route.keys])
    else:
        q = motion.sample(times)
    return Samples(times, q, interpolation.positions(*stops, times, motion.method) if stops else None)


def faithful_times(scene: Scene, method: str = "", *, can_step: bool = False) -> Reals | None:
    """Times at which a reader that slerps the short way gets the same motion. None if the keys will do."""
    keys, kind = sampled(scene).times, method_of(scene, method)
    if kind == "step":
        held = keys[1:] - np.minimum(np.diff(keys) / 2, 1e-4)
        return None if can_step or len(keys) < 2 else np.union1d(keys, held)
    if kind != "slerp":
        between = frame_times(scene, _BAKED_FPS)
        return np.union1d(keys, between[~np.isin(between.round(4), keys.round(4))])
    turns = np.zeros(0) if scene.route.recording else length(track(scene.route).steps)
    if not (turns > _LONGEST_PIECE).any():
        return None
    pieces = (turns // _LONGEST_PIECE + 1).astype(int)
    return np.unique(
        np.concatenate([np.linspace(keys[n], keys[n + 1], count + 1) for n, count in enumerate(pieces)])
    )
