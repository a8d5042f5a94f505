"""A recording inside a scene file. Its arrays are little-endian bytes in base64, which keeps them exact and small."""

from dataclasses import dataclass

import numpy as np

from app.core.arrays import Reals
from app.scene.recording import Between, Provenance, Recording
from app.scene.values import ClockStart


@dataclass(frozen=True)
class Stored:
    """A recording as the file holds it, with its arrays packed into bytes."""

    name: str
    notes: tuple[str, ...]
    between: Between
    times: bytes
    wxyz: bytes
    positions: bytes
    tangents: bytes
    clock_start_ns: ClockStart = 0
    lines: bytes = b""
    skipped_lines: bytes = b""
    normalised_lines: bytes = b""
    lengths: bytes = b""


_PROVENANCE_TYPES = {"lines": "<u4", "skipped_lines": "<u4", "normalised_lines": "<u4", "lengths": "<f8"}


def stored(recording: Recording) -> Stored:
    def packed(array: Reals | None) -> bytes:
        return b"" if array is None else array.astype("<f8", copy=False).tobytes()

    return Stored(
        recording.name,
        recording.notes,
        recording.between,
        packed(recording.times),
        packed(recording.keys),
        packed(recording.positions),
        packed(recording.tangents),
        recording.clock_start_ns,
        **{
            name: getattr(recording.provenance, name).astype(kind).tobytes()
            for name, kind in _PROVENANCE_TYPES.items()
            if recording.provenance
        },
    )


def _provenance(saved: Stored) -> Provenance:
    if any(len(getattr(saved, name)) % np.dtype(kind).itemsize for name, kind in _PROVENANCE_TYPES.items()):
        raise ValueError(f"the line numbers of the recording {saved.name[:40]!r} are damaged")
    return Provenance(
        *(np.frombuffer(getattr(saved, name), kind) for name, kind in _PROVENANCE_TYPES.items())
    )


def restored(saved: Stored) -> Recording:
    count = len(saved.times) // 8

    def array(name: str, *shape: int) -> Reals:
        data = getattr(saved, name)
        if not count or len(data) != 8 * count * np.prod(shape):
            raise ValueError(f"the {name} of the recording {saved.name[:40]!r} are damaged")
        return np.frombuffer(data, "<f8").reshape(count, *shape)

    return Recording(
        saved.name,
        array("times"),
        array("wxyz", 4),
        array("positions", 3) if saved.positions else None,
        saved.between,
        array("tangents", 2, 4) if saved.between == "cubic" else None,
        saved.notes,
        saved.clock_start_ns,
        _provenance(saved) if saved.lines else None,
    )
