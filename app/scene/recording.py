"""A motion that came from a file. It is never changed in place, and two are equal only if they are the same."""

from functools import cached_property
from typing import Any, Literal, TypeAlias

import numpy as np

from app.core import interpolation, logs, quaternion
from app.core.arrays import Indices, Quaternions, Reals, Vectors

Between: TypeAlias = Literal["slerp", "step", "cubic"]
MOST_ROWS = 20_000_000
_FEW_ROWS = 600


class Recording:
    """`keys` are unit quaternions with their signs as read. `tangents` are glTF's, in and out, for "cubic"."""

    def __init__(
        self,
        name: str,
        times: Reals,
        keys: Quaternions,
        positions: Vectors | None = None,
        between: Between = "slerp",
        tangents: Reals | None = None,
        notes: tuple[str, ...] = (),
    ) -> None:
        self.name, self.times, self.keys, self.positions = name, times, keys, positions
        self.between, self.tangents, self.notes = between, tangents, notes
        self.signs, self.flips = logs.signs(keys)
        if between == "cubic":  # its signs are part of the curve
            self.signs, self.flips = np.ones(len(keys)), self.flips[:0]

    def changed(self, **values: Any) -> "Recording":
        names = ("name", "times", "keys", "positions", "between", "tangents", "notes")
        return Recording(**{name: getattr(self, name) for name in names} | values)

    def without_flips(self) -> "Recording":
        note = f"Removed {len(self.flips):,} sign flip{'s' * (len(self.flips) != 1)}."
        return self.changed(keys=self.keys * self.signs[:, None], notes=(*self.notes, note))

    def inverted(self) -> "Recording":
        note = "Inverted every rotation."
        return self.changed(
            keys=quaternion.conjugate(self.keys),
            tangents=None if self.tangents is None else quaternion.conjugate(self.tangents),
            notes=tuple(n for n in self.notes if n != note) if note in self.notes else (*self.notes, note),
        )

    def row_at(self, t: Reals) -> Indices:
        return np.maximum(np.searchsorted(self.times, t, side="right") - 1, 0)

    def _locate(self, t: Reals) -> tuple[Indices, Indices, Reals, Reals]:
        row = self.row_at(t)
        following = np.minimum(row + (self.between != "step"), len(self.times) - 1)
        span = np.where(following > row, self.times[following] - self.times[row], 1.0)
        return row, following, span[:, None], np.clip((t - self.times[row]) / span, 0, following > row)

    def sample(self, t: Reals) -> Quaternions:
        """With no flips of sign."""
        row, following, span, u = self._locate(t)
        p, q = (self.keys[rows] * self.signs[rows, None] for rows in (row, following))
        if self.tangents is not None:
            return logs.hermite(p, span * self.tangents[row, 1], span * self.tangents[following, 0], q, u)
        return interpolation.slerp(p, q, u, shortest=False)

    def as_recorded(self, t: Reals) -> Quaternions:
        flipped = np.searchsorted(self.flips, self.row_at(t), side="right") % 2
        return np.asarray(self.sample(t) * (1 - 2 * flipped[:, None]))

    def position(self, t: Reals) -> Vectors | None:
        if self.positions is None:
            return None
        row, following, _, u = self._locate(t)
        return np.asarray(
            self.positions[row] + u[:, None] * (self.positions[following] - self.positions[row])
        )

    def filled(self, rows: slice) -> tuple[Reals, Quaternions]:
        """These rows with their signs as read and, where they are few, samples between them."""
        times = self.times[rows]
        if 2 * len(times) > _FEW_ROWS:
            return times, self.keys[rows]
        pieces = np.linspace(0, 1, _FEW_ROWS // len(times), endpoint=False)
        times = np.unique(np.append(times[:-1, None] + np.diff(times)[:, None] * pieces, times[-1]))
        return times, self.as_recorded(times)

    @cached_property
    def dense(self) -> tuple[Reals, Quaternions]:
        """Rows close enough together to show the shape of the motion."""
        return self.filled(slice(None))
