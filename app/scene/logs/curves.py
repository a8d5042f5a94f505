"""The curves of a log. Each is worked out once, for every row."""

from collections.abc import Callable
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from app.core import logs, quaternion, rotation
from app.core.arrays import Reals
from app.scene.pages.logs import Logs, Quantity
from app.scene.recording import Recording

_ROWS_AT_ONCE = 16_000
_KEPT_FOR_EACH_LOG = 4


class Plotted(NamedTuple):
    """Which curves: a quantity, and those settings of the page that change it."""

    quantity: Quantity
    sequence: str = ""
    wrapped: bool = True
    frame: str = ""

    @staticmethod
    def of(quantity: Quantity, page: Logs) -> "Plotted":
        if quantity == "euler":
            return Plotted(quantity, page.sequence, page.wrapped)
        return Plotted(quantity, frame=page.frame if quantity == "velocity" else "")


_known: WeakKeyDictionary[Recording, dict[Plotted, logs.Series]] = WeakKeyDictionary()


def _in_blocks(count: int, width: int, block: Callable[[int, int], Reals]) -> Reals:
    values: Any = np.empty((width, count), np.float32)
    for start in range(0, count, _ROWS_AT_ONCE):
        values[:, start : start + _ROWS_AT_ONCE] = block(start, start + _ROWS_AT_ONCE).T
    return np.asarray(values)


def _worked_out(recording: Recording, curves: Plotted) -> logs.Series:
    times, keys, _ = recording.log
    if curves.quantity == "components":
        return logs.Series(times, _in_blocks(len(times), 4, lambda start, end: keys[start:end]))
    if curves.quantity == "velocity":
        return logs.Series(
            times, _in_blocks(len(times), 3, lambda *rows: _velocities(recording, curves.frame, *rows))
        )
    if not curves.wrapped:  # float32 would lose the small changes of an angle that has wound far
        wrapped = series(recording, curves._replace(wrapped=True)).values.astype(float)
        return logs.Series(times, np.unwrap(wrapped, period=360))
    return logs.Series(
        times,
        _in_blocks(
            len(times), 3, lambda start, end: np.degrees(rotation.to_euler(curves.sequence, keys[start:end]))
        ),
    )


def _velocities(recording: Recording, frame: str, start: int, end: int) -> Reals:
    """For each of these rows, the steady velocity that leads to it. The first row has that of the second."""
    times, keys = (each[max(start - 1, 0) : end] for each in recording.log[:2])
    if len(times) < 2 or recording.between == "step":
        return np.zeros((len(times) - bool(start), 3))
    # The body's velocity is the world's of the inverse motion, negated.
    rates = (
        -logs.velocities(times, quaternion.conjugate(keys))
        if frame == "body"
        else logs.velocities(times, keys)
    )
    return np.degrees(rates if start else np.vstack([rates[0], rates]))


def series(recording: Recording, curves: Plotted) -> logs.Series:
    """The curves against the recording's own times, in degrees or degrees a second."""
    known = _known.setdefault(recording, {})
    known[curves] = found = known.pop(curves, None) or _worked_out(recording, curves)
    for oldest in list(known)[:-_KEPT_FOR_EACH_LOG]:
        del known[oldest]
    return found
