"""A motion that came from a file. It is never changed in place, and two are equal only if they are the same."""

from functools import cached_property
from typing import Any, Literal, NamedTuple, TypeAlias, get_args

import numpy as np

from app.core import interpolation, logs, oddities, quaternion
from app.core.arrays import Indices, Quaternions, Reals, Vectors, length
from app.core.pairing import Log
from app.scene.validation import encodable
from app.scene.values import LONGEST_TIME

Between: TypeAlias = Literal["slerp", "step", "cubic"]
MOST_ROWS = 20_000_000
_FEW_ROWS = 600


def _validated(values: Reals, name: str, *shape: int) -> Reals:
    if np.shape(values) != shape or not -1e9 <= np.min(values) <= np.max(values) <= 1e9:
        raise ValueError(f"the {name} of a recording must be finite, at most 1e9, and one set a row")
    return np.asarray(values, dtype=float)


class Provenance(NamedTuple):
    """Where in its file a recording's rows stood, and what was mended in them. Lines count from 1."""

    lines: Indices
    """The line of each row."""
    skipped_lines: Indices
    normalised_lines: Indices
    """The lines whose quaternions had a length far from 1."""
    lengths: Reals
    """The length on each of those lines."""


class Recording:
    """A motion read from a file: n times in seconds, with a quaternion and perhaps a position for each.

    `keys` are unit quaternions with their signs as read. `tangents` are glTF's, in and out, for "cubic".
    `clock_start_ns` is what the file's own clock showed at the time 0.
    """

    def __init__(
        self,
        name: str,
        times: Reals,
        keys: Quaternions,
        positions: Vectors | None = None,
        between: Between = "slerp",
        tangents: Reals | None = None,
        notes: tuple[str, ...] = (),
        clock_start_ns: int = 0,
        provenance: Provenance | None = None,
    ) -> None:
        rows = len(times)
        if not 0 < rows <= MOST_ROWS:
            raise ValueError(f"a recording holds from 1 to {MOST_ROWS:,} rows")
        self.name, self.notes = encodable(name), tuple(map(encodable, notes))
        self.times, self.keys = _validated(times, "times", rows), _validated(keys, "quaternions", rows, 4)
        self.positions = None if positions is None else _validated(positions, "positions", rows, 3)
        self.tangents = None if tangents is None else _validated(tangents, "tangents", rows, 2, 4)
        self.between, self.clock_start_ns = between, int(clock_start_ns)
        if (np.diff(times) <= 0).any() or not 0 <= times[0] <= times[-1] <= LONGEST_TIME:
            raise ValueError(f"a recording needs rising times from 0 to {LONGEST_TIME:,.0f} s")
        if np.abs(length(self.keys) - 1).max() > 1e-9:
            raise ValueError("a recording needs unit quaternions")
        if between not in get_args(Between) or (between == "cubic") != (tangents is not None):
            raise ValueError("a recording is joined by slerp, by steps, or by a cubic with its tangents")
        if abs(clock_start_ns) >= 2**63:
            raise ValueError("the clock of a recording must fit 64 bits")
        if provenance and not (
            len(provenance.lines) == rows
            and len(provenance.lengths) == len(provenance.normalised_lines)
            and np.isfinite(provenance.lengths).all()
        ):
            raise ValueError("a recording needs one line a row, and one finite length a normalised line")
        self.provenance = provenance
        self.signs, self.flips = logs.signs(self.keys)
        if between == "cubic":  # its signs are part of the curve
            self.signs, self.flips = np.ones(rows), self.flips[:0]

    def changed(self, **values: Any) -> "Recording":
        """A copy with some of the constructor's arguments replaced."""
        names = ("name", "times", "keys", "positions", "between", "tangents", "notes", "clock_start_ns")
        return Recording(**{name: getattr(self, name) for name in (*names, "provenance")} | values)

    def without_flips(self) -> "Recording":
        """A copy whose quaternions have continuous signs, with a note that says so."""
        note = f"Removed {len(self.flips):,} sign flip{'' if len(self.flips) == 1 else 's'}."
        return self.changed(keys=self.keys * self.signs[:, None], notes=(*self.notes, note))

    def inverted(self) -> "Recording":
        """A copy with every rotation inverted. The note that says so is added, or removed if it is there."""
        note = "Inverted every rotation."
        return self.changed(
            keys=quaternion.conjugate(self.keys),
            tangents=None if self.tangents is None else quaternion.conjugate(self.tangents),
            notes=tuple(n for n in self.notes if n != note) if note in self.notes else (*self.notes, note),
        )

    def row_at(self, t: Reals) -> Indices:
        """The index of the last row at or before each time, or 0 before the first."""
        return np.maximum(np.searchsorted(self.times, t, side="right") - 1, 0)

    def _locate(self, t: Reals) -> tuple[Indices, Indices, Reals, Reals]:
        row = self.row_at(t)
        following = np.minimum(row + (self.between != "step"), len(self.times) - 1)
        span = np.where(following > row, self.times[following] - self.times[row], 1.0)
        return row, following, span[:, None], np.clip((t - self.times[row]) / span, 0, following > row)

    def sample(self, t: Reals) -> Quaternions:
        """The unit quaternions at the times t, with continuous signs."""
        row, following, span, u = self._locate(t)
        p, q = (self.keys[rows] * self.signs[rows, None] for rows in (row, following))
        if self.tangents is not None:
            return logs.hermite(p, span * self.tangents[row, 1], span * self.tangents[following, 0], q, u)
        return interpolation.slerp(p, q, u, shortest=False)

    def as_recorded(self, t: Reals) -> Quaternions:
        """The unit quaternions at the times t, with the file's own flips of sign."""
        flipped = np.searchsorted(self.flips, self.row_at(t), side="right") % 2
        return np.asarray(self.sample(t) * (1 - 2 * flipped[:, None]))

    def position(self, t: Reals) -> Vectors | None:
        """The positions at the times t, or None if the recording has none."""
        if self.positions is None:
            return None
        row, following, _, u = self._locate(t)
        return np.asarray(
            self.positions[row] + u[:, None] * (self.positions[following] - self.positions[row])
        )

    def filled(self, rows: slice) -> tuple[Reals, Quaternions]:
        """The times and quaternions of these rows, signs as read, with samples between them if they are few."""
        times = self.times[rows]
        if 2 * len(times) > _FEW_ROWS:
            return times, self.keys[rows]
        pieces = np.linspace(0, 1, _FEW_ROWS // len(times), endpoint=False)
        times = np.unique(np.append(times[:-1, None] + np.diff(times)[:, None] * pieces, times[-1]))
        return times, self.as_recorded(times)

    @cached_property
    def log(self) -> Log:
        """Its rows, to be plotted or compared. Only a table has gaps, and a curve or steps need more rows."""
        if self.between != "slerp":
            return Log(*self.dense)
        return Log(self.times, self.keys, oddities.longest_step(self.times) if self.provenance else np.inf)

    def nearest_row(self, time: float) -> int:
        row = int(self.row_at(np.array(time)))
        return row + int(row + 1 < len(self.times) and self.times[row + 1] - time < time - self.times[row])

    @cached_property
    def dense(self) -> tuple[Reals, Quaternions]:
        """The times and quaternions of the whole motion, close enough together to show its shape."""
        return self.filled(slice(None))
