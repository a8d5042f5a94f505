"""A scene's motion as numbers: its keys, or samples at chosen times."""

import math
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

import numpy as np

from app.core import axes, interpolation, rotation
from app.core.arrays import Quaternions, Reals, Vectors, length
from app.files.text.axes_text import Side, converted
from app.files.text.notation import brief
from app.scene.model import Route, Scene
from app.scene.recording import MOST_ROWS
from app.scene.route import placed, span, track

MOST_GLTF_SAMPLES = 1_000_000
_BAKED_FPS = 60
_HIGHEST_FPS = 100_000
"""A higher rate is taken for a slip of the keyboard, unless it gives no more than this many samples."""
_LONGEST_PIECE = math.radians(170)
_LARGEST_ERROR = math.radians(0.05)
_LARGEST_MISS = 2e-4
"""By how much straight lines between the rows may miss the path, as a share of its size."""
_MOST_HALVINGS = 12
BLOCK_ROWS = 4000


class Samples(NamedTuple):
    """Poses of a motion: n times in seconds, (n, 4) quaternions and, if it has them, (n, 3) positions."""

    times: Reals
    quaternions: Quaternions
    positions: Vectors | None


def frame_times(
    scene: Scene, fps: float, most: int = MOST_ROWS, stretch: tuple[float, float] | None = None
) -> Reals:
    """Equally spaced times over a stretch, or else from the first key to the last. More than `most` are refused."""
    start, end = stretch or span(scene)
    if fps <= 0:
        raise ValueError("the frame rate must be above 0")
    if fps > _HIGHEST_FPS and (fps > 1e9 or (end - start) * fps > _HIGHEST_FPS):
        raise ValueError(f"the frame rate must be at most {_HIGHEST_FPS:,} a second")
    count = int((end - start) * fps + 1e-6) + 1
    if count > most + 1:
        raise ValueError(
            f"the motion lasts {brief(end - start)} s, which at {fps:g} samples a second "
            f"takes {count:,} samples, and the limit is {most:,}"
        )
    times = np.arange(count, dtype=float)
    times /= fps
    times += start
    return times


def method_of(scene: Scene, method: str = "") -> str:
    """The interpolation method to use: the given one, or else the recording's, or else the keys'."""
    return method or (scene.route.recording.between if scene.route.recording else scene.route.method)


def clock_start_ns(scene: Scene) -> int:
    """The timestamp, in nanoseconds, that the motion's time 0 had in the file that it came from."""
    return (scene.route.recording or scene.route).clock_start_ns


def _sampler(scene: Scene, method: str) -> Callable[[Reals], Samples]:
    route, recording = scene.route, scene.route.recording
    if recording:
        own = method in ("", recording.between)
        sample = (
            recording.sample if own else interpolation.Track(recording.times, recording.keys, method).sample
        )
        return lambda times: Samples(times, sample(times), recording.position(times))
    if not route.keys:
        raise ValueError("the scene has no keys")
    motion, travel = track(route, method), placed(route)
    return lambda times: Samples(
        times, motion.sample(times), travel.at(times, motion.method) if travel else None
    )


def as_keyed(scene: Scene, method: str = "") -> Samples:
    """The keys as they were set, or the rows as they were read."""
    route, recording = scene.route, scene.route.recording
    if recording:
        return Samples(recording.times, recording.keys, recording.positions)
    at_keys = _sampler(scene, method)(np.array([key.time for key in route.keys]))
    return at_keys._replace(quaternions=np.array([key.turn.quaternion for key in route.keys]))


def in_blocks(scene: Scene, times: Reals | None = None, method: str = "") -> Iterator[Samples]:
    """Sample the motion at `times`, or take its keys, in blocks of rows so that memory does not grow."""
    if times is None:
        times, q, positions = as_keyed(scene, method)
        rows = (slice(start, start + BLOCK_ROWS) for start in range(0, len(times), BLOCK_ROWS))
        return (Samples(times[r], q[r], None if positions is None else positions[r]) for r in rows)
    return map(_sampler(scene, method), np.split(times, range(BLOCK_ROWS, len(times), BLOCK_ROWS)))


def trimmed(blocks: Iterable[Samples], start: float, end: float) -> Iterator[Samples]:
    """The rows from `start` to `end`, both included. Raises ValueError if there is none."""
    is_empty = True
    for times, q, positions in blocks:
        if (rows := (times >= start - 1e-9) & (times <= end + 1e-9)).any():
            is_empty = False
            yield Samples(times[rows], q[rows], None if positions is None else positions[rows])
    if is_empty:
        raise ValueError(f"no row lies between {brief(start, 6)} and {brief(end, 6)} s")


def in_axes(blocks: Iterable[Samples], source: Side, target: Side) -> Iterator[Samples]:
    """The same motion in other axes. Positions change with the world's."""
    change = axes.change(source.world, target.world)
    for times, q, positions in blocks:
        moved = None if positions is None else positions @ change.T
        yield Samples(times, converted(q, source, target), moved)


def note_on_times_outside(scene: Scene, times: Reals) -> str:
    """A warning for the user if any time lies before or after the motion, and otherwise ""."""
    start, end = span(scene)
    count = int(np.count_nonzero((times < start - 1e-9) | (times > end + 1e-9)))
    if not count:
        return ""
    note = (
        f"{count:,} of the {len(times):,} times {'lies' if count == 1 else 'lie'} outside the motion, "
        f"which runs from {brief(start, 6)} to {brief(end, 6)} s, so its first or last pose is held."
    )
    if clock := clock_start_ns(scene) / 1e9:
        note += f" Times count from {clock:.6f} s on the log's own clock."
    return note


def _refined(sample: Callable[[Reals], Samples], times: Reals, most: int) -> Reals:
    """Halve the intervals between times until slerp and straight lines across them stay close to the motion."""
    places = sample(times[:: len(times) // BLOCK_ROWS + 1]).positions
    size = 0.0 if places is None else float(np.ptp(places, axis=0).max())

    def strays(starts: Reals, ends: Reals) -> Reals:
        before, after, found = sample(starts), sample(ends), np.zeros(len(starts), dtype=bool)
        for share in (0.21, 0.5, 0.79):  # a cubic error that vanishes in the middle peaks at the other two
            true = sample(starts + share * (ends - starts))
            read = interpolation.slerp(before.quaternions, after.quaternions, share)
            found |= rotation.angle_between(read, true.quaternions) > _LARGEST_ERROR
            if true.positions is not None and before.positions is not None and after.positions is not None:
                line = (1 - share) * before.positions + share * after.positions
                found |= length(line - true.positions) > _LARGEST_MISS * size + 1e-6
        return np.asarray(found)

    starts, ends = times[:-1], times[1:]
    for _ in range(_MOST_HALVINGS):
        if not len(starts):
            break
        blocks = (slice(n, n + BLOCK_ROWS) for n in range(0, len(starts), BLOCK_ROWS))
        rough = np.flatnonzero(np.concatenate([strays(starts[rows], ends[rows]) for rows in blocks]))
        if len(times) + len(rough) > most:
            break
        middles = (starts[rough] + ends[rough]) / 2
        times = np.union1d(times, middles)
        starts, ends = np.append(starts[rough], middles), np.append(middles, ends[rough])
    return times


def _bends(route: Route) -> bool:
    """Whether even under slerp the keys move otherwise than steadily and along straight lines."""
    travel = placed(route)
    return not route.recording and (any(key.stop for key in route.keys) or bool(travel and travel.on_screw))


def faithful_times(
    scene: Scene, method: str = "", *, can_step: bool = False, most: int = MOST_ROWS
) -> Reals | None:
    """Times at which a reader that slerps the short way gets the same motion. None if the keys will do."""
    keys, kind = as_keyed(scene).times, method_of(scene, method)
    if kind == "step":
        held = keys[1:] - np.minimum(np.diff(keys) / 2, 1e-4)
        return None if can_step or len(keys) < 2 else np.union1d(keys, held)
    if kind != "slerp" or _bends(scene.route):
        between = frame_times(scene, _BAKED_FPS, most)
        times = np.union1d(keys, between[~np.isin(between.round(4), keys.round(4))])
        return times if scene.route.recording else _refined(_sampler(scene, method), times, most)
    turns = np.zeros(0) if scene.route.recording else length(track(scene.route).steps)
    if not (turns > _LONGEST_PIECE).any():
        return None
    pieces = (turns // _LONGEST_PIECE + 1).astype(int)
    return np.unique(
        np.concatenate([np.linspace(keys[n], keys[n + 1], count + 1) for n, count in enumerate(pieces)])
    )
