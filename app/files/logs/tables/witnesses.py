"""Columns beside a rotation that can tell a right reading from a wrong one: gravity and a gyroscope."""

import re
from collections.abc import Mapping
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from app.core import logs, quaternion
from app.core.arrays import Quaternions
from app.files.logs.tables.head import Head
from app.files.logs.tables.names import groups, names_in

T = TypeVar("T")

_FEWEST_ROWS = 4
# The stem of the columns, how a reading's error is measured, and the error in degrees up to which it fits.
_WITNESSES = {
    "gravity": (r"grav", logs.gravity_error, 5),
    "gyroscope": (r"gyr|rotation rate|angular (vel|rate)|omega", logs.gyroscope_error, 20),
    "accelerometer": (r"acc(?!ur)", logs.gravity_error, 5),
}


class Verdict(NamedTuple, Generic[T]):
    """The readings that the other columns allow, and the names of those that had something to say."""

    fitting: list[T]
    witnesses: list[str]

    @property
    def columns(self) -> str:
        return f"The {' and '.join(self.witnesses)} columns"


def judged(head: Head, readings: Mapping[T, Quaternions], *, accelerometer: bool = True) -> Verdict[T]:
    """Hold readings of the table's first rows against its other columns. Those that fit none are ignored.

    An accelerometer is often mounted in other axes than its board's angles, so it may be left out.
    """
    verdict = Verdict(list(readings), [])
    triples = groups(names_in(head.headers[0]), "xyz") if head.headers else []
    for witness, (stem, error_of, tolerance) in _WITNESSES.items():
        group = next((group for group in triples if re.search(stem, group.stem)), None)
        if not group or (witness == "accelerometer" and not accelerometer):
            continue
        vectors = head.values[:, list(group.columns.values())]
        rows = np.isfinite(vectors).all(axis=-1) & (np.abs(vectors) > 1e-30).any(axis=-1)
        for q in readings.values():
            rows &= np.isfinite(q).all(axis=-1) & q.any(axis=-1)
        if rows.sum() < _FEWEST_ROWS:
            continue
        errors = {
            key: np.degrees(error_of(quaternion.normalize(readings[key][rows]), vectors[rows]))
            for key in verdict.fitting
        }
        if (least := min(errors.values())) < tolerance:
            fitting = [key for key, error in errors.items() if error <= 2 * least + 2]
            verdict = Verdict(fitting, [*verdict.witnesses, witness])
    return verdict


def remarks(head: Head, q: Quaternions) -> list[str]:
    """A note if the other columns bear out these rotations of the first rows, or fit only their inverse."""
    verdict = judged(head, {"as read": q, "inverse": np.nan_to_num(q) * (1, -1, -1, -1)})
    if verdict.fitting == ["inverse"]:
        return [f"{verdict.columns} fit the inverse of these rotations; --invert takes that."]
    return [f"{verdict.columns} bear this reading out."] if len(verdict.fitting) == 1 else []
