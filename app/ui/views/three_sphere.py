"""Parts that recur in the stereographic pictures of S³."""

import math
from collections.abc import Iterable
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from app.core import sphere
from app.core.arrays import Quaternions, Reals, Vectors, direction, length
from app.core.interpolation import Track
from app.files.text.notation import listed
from app.ui.gl import shapes
from app.ui.gl.canvas import Canvas, Shape
from app.ui.gl.geometry import Lines, Points
from app.ui.gl.layers import on_layer
from app.ui.runtime.theme import AXES

EQUATORS = Lines([np.roll(shapes.circle(), shift, axis=-1) for shift in range(3)])
_MOST_TIME_MARKS = 64


def project(q: ArrayLike) -> Vectors:
    """The stereographic projection, with infinity brought in to a finite distance."""
    return np.clip(sphere.stereographic(q), -sphere.FAR, sphere.FAR)


@on_layer("landmarks")
def landmarks(canvas: Canvas) -> None:
    """Draw 1, ±i, ±j, ±k, the lines through them, and the equators. Draw these last, the ball first."""
    canvas.lines(EQUATORS, "grid", 2.0, fog=0.75)
    reach = 0.9 * canvas.projection.radius
    for axis, role, unit in zip(np.eye(3), AXES, "ijk", strict=True):
        canvas.segment(-reach * axis, reach * axis, role, opacity=0.45)
        for end, name in ((axis, unit), (-axis, f"−{unit}")):
            canvas.mark(end, role, 8)
            canvas.label(end, name, role, margin=6, bold=True, priority=2)
    canvas.mark((0, 0, 0), "text", 8)
    canvas.label((0, 0, 0), "1", "text", margin=6, bold=True, priority=2)


@on_layer("landmarks")
def ball_landmarks(canvas: Canvas) -> None:
    """The identity and the half turns about x, y and z, in the ball of rotations."""
    canvas.lines(EQUATORS, "grid", 2.0, fog=0.75)
    for axis, letter in zip(np.eye(3), AXES, strict=True):
        canvas.segment(-axis, axis, letter, opacity=0.45)
        canvas.mark(axis, letter, 8)
        canvas.label(axis, f"180° about {letter}", letter, margin=6, priority=2)
    canvas.mark((0, 0, 0), "text", 8)
    canvas.label((0, 0, 0), "no turn", "text", margin=6, priority=2)


def times_along(track: Track, per_radian: int) -> Reals:
    """Times at which to sample a track: four a segment, and `per_radian` more for each radian it turns."""
    pieces = 4 + np.ceil(length(track.steps) * per_radian).astype(int)
    index = np.arange(len(pieces)).repeat(pieces)
    places = np.arange(len(index)) - (pieces.cumsum() - pieces)[index]
    return np.append(places * (np.diff(track.times) / pieces)[index] + track.times[index], track.times[-1])


@lru_cache(maxsize=16)
def path(track: Track, sign: int = 1) -> Lines:
    """The picture of q(t), or with the sign −1 that of −q(t)."""
    if track.method == "step":
        return Lines([])
    return Lines(sphere.trace(lambda t: sign * track.sample(t), times_along(track, 4)))


def time_step(track: Track) -> float:
    """A round interval that puts a legible number of marks on the path."""
    duration = track.times[-1] - track.times[0]
    step = 0.25
    while duration / step > _MOST_TIME_MARKS:
        step *= 2
    return step


@lru_cache(maxsize=16)
def time_marks(track: Track) -> Points:
    return Points(project(track.sample(np.arange(track.times[0], track.times[-1], time_step(track)))))


@lru_cache(maxsize=4)
def key_marks(track: Track) -> Points:
    return Points(project(track.keys))


@on_layer("keys")
def label_keys(canvas: Canvas, points: Vectors, indices: Iterable[int], selected: int | None = None) -> None:
    """Number the keys. Those at one point share a label."""
    at_point: dict[tuple[float, ...], list[int]] = {}
    for index, point in zip(indices, points, strict=False):
        at_point.setdefault(tuple(point.round(6).tolist()), []).append(index)
    for place, together in at_point.items():
        text = f"key{'s' if len(together) > 1 else ''} {listed([index + 1 for index in together])}"
        canvas.label(place, text, "text", margin=9, bold=selected in together)


@on_layer("bead")
def bead(canvas: Canvas, q: Quaternions, axis: Vectors, name: str = "q", role: str = "q") -> None:
    """A bright bead at q or, when that is out of view, a marker at the edge that points to it."""
    point = project(q)
    if canvas.shows(point):
        canvas.mark(point, role, 21, Shape.BEAD)
        canvas.label(point, name, role, margin=11, bold=True, priority=0)
        return
    eye = canvas.projection
    at_infinity = length(point) >= sphere.FAR
    dx, dy = direction(eye.frame[:2] @ (axis if at_infinity else point), (0, 1), 1e-9).tolist()
    margin = canvas.style.px(6)
    reach = 1 / max(abs(dx) / (eye.width / 2 - margin), abs(dy) / (eye.height / 2 - margin))
    while reach > 8 * margin and canvas.is_covered(
        eye.width / 2 + dx * reach, eye.height / 2 - dy * reach, margin
    ):
        reach -= margin

    def inset(pixels: float) -> Vectors:
        out = reach - pixels * canvas.style.scale
        return eye.to_world(eye.width / 2 + dx * out, eye.height / 2 - dy * out, eye.eye / 2)

    canvas.arrow(inset(40), inset(0), role, 6.0)
    infinite = "q = −1, at infinity" if name == "q" else f"{name}, at infinity"
    far = infinite if math.isclose(q[0], -1, rel_tol=1e-14) else f"{name}, out of view"
    canvas.label(inset(30), far, role, margin=14, bold=True, priority=0)
