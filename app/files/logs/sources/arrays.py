"""NumPy's .npy and .npz files. Nothing is unpickled, so an array of objects is refused."""

import math
from collections.abc import Iterator, Sequence
from typing import IO, Any, BinaryIO

import numpy as np
from numpy.typing import NDArray

from app.files.logs.bundle import Bundle, with_rotations
from app.files.logs.sources import archives, records
from app.files.logs.start import Start, damage_reported

_LARGEST = 1_000_000_000
_MOST_ARRAYS = 1000
_WHAT = "a NumPy file"


class _Entries(Sequence[Any]):
    """An array's entries as plain lists, each made when it is needed."""

    def __init__(self, array: NDArray[Any]) -> None:
        self._array = array

    def __len__(self) -> int:
        return len(self._array)

    def __getitem__(self, index: Any) -> Any:
        return self._array[index].tolist()


def recognises(start: Start) -> bool:
    is_archive = start.data.startswith(b"PK\3\4")
    return start.data.startswith(b"\x93NUMPY") or (is_archive and b".npy" in start.data[:300])


def _array(file: IO[bytes], size: int) -> NDArray[Any] | None:
    """The array in `size` bytes, or None if it holds Python objects."""
    with damage_reported(_WHAT):
        is_old = np.lib.format.read_magic(file) == (1, 0)
        read_header = np.lib.format.read_array_header_1_0 if is_old else np.lib.format.read_array_header_2_0
        shape, is_by_columns, kind = read_header(file)
    if kind.hasobject:
        return None
    if (claimed := math.prod(shape) * max(kind.itemsize, 1)) > size:
        raise ValueError(f"it is cut short, as it claims an array of {claimed:,} bytes")
    with damage_reported(_WHAT):
        return np.frombuffer(file.read(claimed), kind).reshape(shape, order="F" if is_by_columns else "C")


def _series(name: str, array: NDArray[Any]) -> Iterator[tuple[str, NDArray[Any]]]:
    """An array as series whose entries are numbers, vectors or matrices. Several bodies become several."""
    if array.dtype.names:
        for field in array.dtype.names[:_MOST_ARRAYS]:
            yield from _series(field, array[field])
    elif array.size and array.ndim and array.dtype.kind in "fiuU":
        is_pose = array.shape == (4, 4) and array.dtype.kind != "U" and array[3].tolist() == [0, 0, 0, 1]
        if array.shape == (3, 3) or is_pose:
            yield name, array[None]
        elif array.ndim == 2:
            yield name, array.T if array.shape[0] <= 17 < array.shape[1] else array
        elif array.ndim == 1 or array.shape[1:] in ((3, 3), (3, 4), (4, 4)):
            yield name, array
        elif array.ndim == 3 and array.shape[:2] in ((3, 3), (4, 4)):  # as MATLAB stacks them
            yield name, np.moveaxis(array, -1, 0)
        elif array.ndim <= 4 and math.prod(array.shape[2:]) <= 17:
            yield from ((f"{name} {body}", array[:, body]) for body in range(min(array.shape[1], 100)))


def read(start: Start, file: BinaryIO) -> Bundle:
    start.check_size(_LARGEST, _WHAT)
    arrays = {}
    if start.data.startswith(b"PK"):
        with archives.checked(file, start.size, _LARGEST, _WHAT) as archive:
            for member in archive.infolist()[:_MOST_ARRAYS]:
                start.report(member.header_offset / start.size)
                with damage_reported(_WHAT), archive.open(member) as inner:
                    arrays[member.filename.removesuffix(".npy")] = _array(inner, member.file_size)
    else:
        arrays["array"] = _array(file, start.size)
    found = (each for name, array in arrays.items() if array is not None for each in _series(name, array))
    columns = {name: _Entries(array) for name, array in found if array[0].size <= 17}
    if not columns and any(array is None for array in arrays.values()):
        raise ValueError("it holds pickled objects, which are never loaded: save plain arrays of numbers")
    return Bundle(with_rotations(records.tables_of_columns(columns)), "arrays")
