"""What the values in a table's first rows show about its columns."""

from collections.abc import Sequence

import numpy as np

from app.core import rotation
from app.core.arrays import Reals
from app.files.tables.cells import moment
from app.files.tables.head import Head


def _share(good: Reals, values: Reals) -> float:
    """Of the rows that have numbers other than zero."""
    filled = np.isfinite(values).all(axis=-1) & values.any(axis=-1)
    return float(good[filled].mean()) if filled.any() else 0.0


def are_units(head: Head, columns: Sequence[int]) -> bool:
    values = head.values[:, list(columns)]
    return _share(np.abs(np.linalg.norm(values, axis=-1) - 1) < 0.02, values) > 0.6


def are_rotations(head: Head, columns: Sequence[int]) -> bool:
    values = head.values[:, list(columns)]
    matrices = np.nan_to_num(values).clip(-9, 9).reshape(-1, 3, 3)
    return (
        _share(
            np.abs(matrices @ matrices.swapaxes(-1, -2) - np.eye(3)).max(axis=(1, 2))
            < rotation.LARGEST_STRETCH,
            values,
        )
        >= 0.5
    )


def unit_runs(head: Head) -> list[int]:
    return [first for first in range(min(head.width, 200) - 3) if are_units(head, range(first, first + 4))]


def is_time(head: Head, column: int) -> bool:
    moments = [
        moment(row[column]) if np.isnan(value) else value
        for row, value in zip(head.rows, head.values[:, column], strict=True)
    ]
    known = np.array([value for value in moments if value is not None])
    return 2 * len(known) > len(moments) and (len(known) < 2 or bool(np.ptp(known) > 0))


def rises(head: Head, column: int) -> bool:
    steps = np.diff(head.values[:, column])
    return is_time(head, column) and bool(np.isnan(steps).all() or (steps > 0).mean() > 0.7)


def matches_angles(head: Head, wxyz: Sequence[int], roll_pitch_yaw: Sequence[int]) -> bool:
    """Whether a quaternion's columns and three angles, in degrees or radians, hold the same rotations."""
    q, angles = head.values[:, list(wxyz)], np.nan_to_num(head.values[:, list(roll_pitch_yaw)])
    theirs = rotation.from_euler("xyz", np.stack([angles, np.radians(angles)]))
    alike = np.abs((theirs * q).sum(axis=-1)) > 0.999 * np.linalg.norm(q, axis=-1)
    return max(_share(rows, q) for rows in alike) > 0.8
