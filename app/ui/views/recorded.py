"""A recording on S³, and its series for the plots."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from app.core import logs, quaternion
from app.core.arrays import Reals, length
from app.scene.recording import Recording
from app.ui.gl.canvas import Canvas, Shape
from app.ui.gl.geometry import Lines, Points
from app.ui.gl.transform import Transform
from app.ui.views.legend import LegendEntry
from app.ui.views.three_sphere import project

_WHOLE_UP_TO, _STRETCH = 1800, 300
_MOST_FLIPS_DRAWN = 40
_PLOT_BINS = 300
_PROJECTED = Transform.on_sphere((1, 0, 0, 0))


class _Path(NamedTuple):
    line: Lines
    jumps: Lines
    ends: Points


@lru_cache(maxsize=4)
def _path(recording: Recording, first: int, last: int) -> _Path:
    _, q = recording.filled(slice(first, last))
    cuts = np.flatnonzero(np.einsum("ni,ni->n", q[:-1], q[1:]) < 0) + 1
    ends = np.stack([q[cuts - 1], q[cuts]], axis=1)[:_MOST_FLIPS_DRAWN]
    pieces = [piece for piece in np.split(q, cuts) if len(piece) > 1]
    return _Path(Lines(pieces), Lines(project(ends)), Points(ends))


def shown_rows(recording: Recording, time: float) -> tuple[int, int]:
    """The range of rows to draw. Of a long recording, only those near the playhead are drawn.

    That keeps the picture legible and quick.
    """
    rows, stretch = len(recording.times), int(recording.row_at(np.array(time))) // _STRETCH
    return (0, rows) if rows <= _WHOLE_UP_TO else (max(stretch - 1, 0) * _STRETCH, (stretch + 2) * _STRETCH)


def draw(canvas: Canvas, recording: Recording, time: float) -> None:
    """Draw a recording's path on S³, with its sign flips marked."""
    path = _path(recording, *shown_rows(recording, time))
    canvas.lines(path.line, "recording", 3.0, _PROJECTED, fog=0.25)
    canvas.marks(path.ends, "error", 12, Shape.RING, _PROJECTED)
    canvas.lines(path.jumps, "error", 1.5, dash=canvas.dashes(), opacity=0.6)


def legend(recording: Recording) -> list[LegendEntry]:
    name = "recording" if len(recording.times) <= _WHOLE_UP_TO else "recording, near the playhead"
    entries = [LegendEntry("thick", "recording", name)]
    if len(recording.flips):
        entries.append(LegendEntry("ring", "error", "sign flip"))
    return entries


@lru_cache(maxsize=4)
def series(recording: Recording, what: str) -> tuple[Reals, Reals]:
    """The times and values of one quantity of a recording, thinned for plotting.

    `what` is "components", "speed", or "world" or "body" for the angular velocity in that frame. Rates are in
    degrees a second.
    """
    times, q = recording.dense
    if what == "components" or len(times) < 2:
        return (
            logs.envelope(times, q, _PLOT_BINS)
            if what == "components"
            else (times, np.zeros((1, 1 if what == "speed" else 3)))
        )
    # The body's velocity is the world's of the inverse motion, negated.
    velocity = (
        -logs.velocities(times, quaternion.conjugate(q)) if what == "body" else logs.velocities(times, q)
    )
    values = length(velocity)[:, None] if what == "speed" else velocity
    rates = np.zeros_like(values) if recording.between == "step" else np.degrees(values)
    return logs.envelope((times[:-1] + times[1:]) / 2, rates, _PLOT_BINS)
