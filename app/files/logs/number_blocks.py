"""Two ways to parse many lines of plain numbers that are quicker than `np.loadtxt`, and give the same values.

Each raises ValueError for lines that it does not suit.
"""

from collections.abc import Sequence

import msgspec
import numpy as np
from numpy.typing import NDArray

from app.core.arrays import Indices, Reals

_LONGEST_CELL = 18
_ROWS = msgspec.json.Decoder(list[list[float]])


def _column(text: NDArray[np.uint8], starts: Indices, ends: Indices, mark: str) -> Reals:
    """The numbers in these cells, which must all have as many decimals as the first.

    Their digits are gathered into whole numbers, for all rows at once. Those are exact, so
    one division by a power of ten rounds them as `float` would.
    """
    _, point, decimals = text[starts[0] : ends[0]].tobytes().partition(mark.encode())
    point_place = len(point + decimals)  # places count from 1 at the end of a cell
    negative = text.take(starts) == ord("-")
    lengths = ends - starts - negative
    shortest, longest = int(lengths.min()), int(lengths.max())
    if not point_place < shortest <= longest <= _LONGEST_CELL:
        raise ValueError
    windows = np.ndarray(
        len(text) - longest + 1, f"V{longest}", text, strides=(1,)
    )  # one starts at each byte
    digits = windows[ends - longest].view(np.uint8).reshape(-1, longest).T.copy()
    if point:
        if (digits[-point_place] != ord(mark)).any():
            raise ValueError
        digits[-point_place] = ord("0")
    digits -= ord("0")
    places = np.arange(longest, 0, -1, dtype=np.uint8)
    digits[: longest - shortest] *= places[: longest - shortest, None] <= lengths.astype(np.uint8)
    if digits.max() > 9:
        raise ValueError
    whole = np.einsum("p,pn->n", 10.0 ** (places - 1 - (places > point_place) * len(point)), digits)
    if whole.max() >= 2**53:
        raise ValueError
    return np.asarray(np.copysign(whole / 10.0 ** len(decimals), 0.5 - negative))


def with_fixed_decimals(text: str, delimiter: str, mark: str, width: int, columns: Sequence[int]) -> Reals:
    """Some columns of lines with `width` cells, where each column has a fixed number of decimals, as of "%.6f"."""
    data = np.frombuffer(f"{'_' * _LONGEST_CELL}\n{text}\n".encode(), np.uint8)
    is_line_end = data == ord("\n")
    breaks = np.flatnonzero(is_line_end | (data == ord(delimiter)))
    count = np.count_nonzero(is_line_end) - 1
    if '"' in text or len(breaks) != count * width + 1 or not is_line_end[breaks[::width]].all():
        raise ValueError
    edges = np.empty((width + 1, count), np.intp)  # the breaks round the cells, column by column
    edges[0], edges[1:] = breaks[:-1:width], breaks[1:].reshape(count, width).T
    return np.stack([_column(data, edges[c] + 1, edges[c + 1], mark) for c in columns]).T


def with_all_digits(text: str, delimiter: str, columns: Sequence[int]) -> Reals:
    """Some columns of lines of numbers, parsed as JSON. That only pays for numbers of 16 digits or more."""
    if "[" in text or (delimiter != "," and "," in text):
        raise ValueError
    try:
        rows = _ROWS.decode("[[" + text.replace(delimiter, ",").replace("\n", "],[") + "]]")
        return np.array(rows)[:, columns]
    except (msgspec.DecodeError, IndexError):
        raise ValueError from None
