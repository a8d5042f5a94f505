"""What the values in a table's first rows show about its columns."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from app.core import rotation
from app.core.arrays import Quaternions, Reals
from app.files.logs.tables.cells import moment
from app.files.logs.tables.head import Head


def _share(good: NDArray[np.bool_], values: Reals) -> float:
    """The share of rows that are `good`, among those that are finite and not all zero."""
    filled = np.isfinite(values).all(axis=-1) & values.any(axis=-1)
    return float(good[filled].mean()) if filled.any() else 0.0


def are_units(head: Head, columns: Sequence[int]) -> bool:
    """Whether these columns hold a vector of length 1 in most rows."""
    values = head.values[:, list(columns)]
    return _share(np.abs(np.linalg.norm(values, axis=-1) - 1) < 0.02, values) > 0.6


def are_vector_parts(head: Head, columns: Sequence[int]) -> bool:
    """Whether these columns hold a vector no longer than 1 in nearly all rows."""
    values = head.values[:, list(columns)]
    return _share(np.linalg.norm(values, axis=-1) <= rotation.LONGEST_VECTOR_PART, values) > 0.9


def are_rotations(head: Head, columns: Sequence[int]) -> bool:
    """Whether these nine columns hold a nearly orthogonal matrix in at least half the rows."""
    values = head.values[:, list(columns)]
    return _share(rotation.is_orthogonal(np.nan_to_num(values).reshape(-1, 3, 3)), values) >= 0.5


def unit_runs(head: Head) -> list[int]:
    """The first column of each run of four neighbours that holds unit quaternions."""
    return [first for first in range(min(head.width, 200) - 3) if are_units(head, range(first, first + 4))]


def moments(head: Head, column: int) -> Reals:
    """The numbers and clock times in a column, without the cells that hold neither."""
    found = (
        moment(row[column]) if np.isnan(value) else value
        for row, value in zip(head.rows, head.values[:, column], strict=True)
    )
    return np.array([value for value in found if value is not None], dtype=float)


def is_time(head: Head, column: int) -> bool:
    """Whether a column could be the time: it holds mostly numbers or clock times, and not all the same."""
    known = moments(head, column)
    return 2 * len(known) > len(head.rows) and (len(known) < 2 or bool(np.ptp(known) > 0))


def rises(head: Head, column: int) -> bool:
    """Whether a column could be the time and, if it holds numbers, mostly increases."""
    steps = np.diff(head.values[:, column])
    return is_time(head, column) and bool(np.isnan(steps).all() or (steps > 0).mean() > 0.7)


def turns_of(head: Head, triples: Sequence[Sequence[int]]) -> Quaternions:
    """For each row, the rotation of every roll, pitch and yaw, taken as radians and as degrees."""
    angles = np.nan_to_num(head.values[:, np.array(triples, dtype=int).reshape(-1, 3)])
    return rotation.from_euler("xyz", np.concatenate([angles, np.radians(angles)], axis=1))


def matches_turns(head: Head, wxyz: Sequence[int], turns: Quaternions) -> bool:
    """Whether a quaternion's columns hold the same rotations as one of `turns_of`."""
    q = head.values[:, list(wxyz)]
    filled = np.isfinite(q).all(axis=-1) & q.any(axis=-1)
    alike = np.abs(turns @ q[..., None])[..., 0] > 0.999 * np.linalg.norm(q, axis=-1, keepdims=True)
    return bool(filled.any() and (alike[filled].mean(axis=0) > 0.8).any())
