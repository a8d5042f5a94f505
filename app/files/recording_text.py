"""A recording inside a scene file. Its arrays are little-endian float64 in base64, which keeps them exact and small."""

from dataclasses import dataclass

import numpy as np

from app.core.arrays import Reals, length
from app.scene.model import LONGEST_TIME
from app.scene.recording import MOST_ROWS, Between, Recording


@dataclass(frozen=True)
class Stored:
    name: str
    notes: tuple[str, ...]
    between: Between
    times: bytes
    wxyz: bytes
    positions: bytes
    tangents: bytes


def stored(recording: Recording) -> Stored:
    arrays = (recording.times, recording.keys, recording.positions, recording.tangents)
    packed = (b"" if array is None else array.astype("<f8", copy=False).tobytes() for array in arrays)
    return Stored(recording.name, recording.notes, recording.between, *packed)


def restored(saved: Stored) -> Recording:
    count = len(saved.times) // 8

    def array(name: str, *shape: int) -> Reals:
        data = getattr(saved, name)
        values = np.frombuffer(data, "<f8", len(data) // 8)
        if (
            not 0 < count <= MOST_ROWS
            or len(data) != 8 * count * np.prod(shape)
            or not (np.abs(values) <= 1e9).all()
        ):
            raise ValueError(f"the {name} of the recording {saved.name[:40]!r} are damaged")
        return values.reshape(count, *shape)

    times, keys = array("times"), array("wxyz", 4)
    if (
        (np.diff(times) <= 0).any()
        or not 0 <= times[0] <= times[-1] <= LONGEST_TIME
        or np.abs(length(keys) - 1).max() > 1e-9
    ):
        raise ValueError(f"the recording {saved.name[:40]!r} needs rising times and unit quaternions")
    positions = array("positions", 3) if saved.positions else None
    tangents = array("tangents", 2, 4) if saved.between == "cubic" else None
    return Recording(saved.name, times, keys, positions, saved.between, tangents, saved.notes)
