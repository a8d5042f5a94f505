"""The numbers of a table's rows, read in blocks. numpy reads what is plain, and the rest goes cell by cell."""

import io
from collections.abc import Iterator, Sequence
from contextlib import suppress
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from app.core.arrays import Indices, Reals
from app.files.logs.tables.cells import COMMENT, Dialect, moment, or_nan, tidied

_BLOCK_CHARACTERS = 1 << 20
_FEW_LINES = 24


class Block(NamedTuple):
    """A run of consecutive lines of a file."""

    lines: list[str]
    first: int
    """The index in the file of the first line."""
    unfinished: bool
    """Whether the last line has no line end."""
    done: float = 1.0
    """The share of the file that is read with this block."""


def blocks(file: io.TextIOBase) -> Iterator[Block]:
    """Read a text file in blocks of whole lines, about a million characters at a time."""
    first, text = 0, file.read(_BLOCK_CHARACTERS)
    while text:
        text += file.readline(_BLOCK_CHARACTERS)
        following = file.read(_BLOCK_CHARACTERS)
        if following and not text.endswith("\n"):
            raise ValueError("it is no table: one of its lines has more than a million characters")
        lines = tidied(text).removesuffix("\n").split("\n")
        yield Block(lines, first, not text.endswith("\n"))
        first, text = first + len(lines), following


class Parser:
    """Gives the wanted columns of each row, with NaN for what is no number.

    The first column may be a time: as text, or with more digits than a float64 holds. It is then counted
    from `origin` to stay exact, and read as a decimal if it is `fractional`.
    """

    def __init__(
        self,
        dialect: Dialect,
        columns: Sequence[int],
        *,
        text_time: bool = False,
        origin: int = 0,
        fractional: bool = False,
    ) -> None:
        self._dialect, self._columns, self._text_time = dialect, list(columns), text_time
        self._origin, self._fractional = origin, fractional
        first = np.int64 if origin and not fractional else float
        self._layout = np.dtype([("first", first), ("rest", float, (len(columns) - 1,))])

    def _parse_with_numpy(self, lines: list[str]) -> Reals:
        """Parse lines with numpy, or raise ValueError if one of them is not plain."""
        if self._dialect.delimiter is None and len(lines[0].split()) != len(self._dialect.split(lines[0])):
            raise ValueError  # numpy would count the columns otherwise
        if self._dialect.decimal == ",":
            text = "\n".join(lines)
            if "." in text or self._dialect.delimiter == ",":
                raise ValueError
            lines = text.replace(",", ".").split("\n")
        table = np.loadtxt(
            lines,
            self._layout,
            comments=None,
            delimiter=self._dialect.delimiter,
            usecols=self._columns,
            quotechar='"',
            ndmin=1,
            converters={self._columns[0]: self._time} if self._text_time or self._fractional else None,
        )
        if len(table) != len(lines):
            raise ValueError
        return np.column_stack([table["first"] - (0 if self._fractional else self._origin), table["rest"]])

    def _time(self, cell: str) -> float:
        """The value of a cell in the first of the wanted columns."""
        if self._text_time:
            return or_nan(moment(cell))
        if self._origin:
            with suppress(ArithmeticError):  # it has a unit, or is no number
                return float(Decimal(cell.replace(self._dialect.decimal, ".")) - self._origin)
        return or_nan(self._dialect.number(cell)) - self._origin

    def _parse_by_cell(self, lines: list[str], numbers: Indices) -> tuple[Reals, Indices]:
        """Parse lines cell by cell. Returns the values and the line numbers of the rows that are not empty."""
        rows, kept = [], []
        for line, number in zip(lines, numbers, strict=True):
            cells = self._dialect.split(line)
            if any(cells):
                wanted = [cells[column] if column < len(cells) else "" for column in self._columns]
                rows.append([self._time(wanted[0]), *(or_nan(self._dialect.number(c)) for c in wanted[1:])])
                kept.append(number)
        return np.reshape(rows, (-1, len(self._columns))), np.array(kept, dtype=np.intp)

    def _parse_in_runs(self, lines: list[str], numbers: Indices) -> Iterator[tuple[Reals, Indices]]:
        """Parse lines with numpy, and where that fails split them into smaller runs and try again.

        A few bad lines cost little, because the good stretches between them still go the quick way.
        """
        try:
            yield self._parse_with_numpy(lines), numbers
        except (ValueError, OverflowError):
            if len(lines) <= _FEW_LINES:
                yield self._parse_by_cell(lines, numbers)
                return
            step = -(-len(lines) // 16)
            for start in range(0, len(lines), step):
                yield from self._parse_in_runs(lines[start : start + step], numbers[start : start + step])

    def rows(self, lines: list[str], first: int) -> tuple[Reals, Indices]:
        """Parse lines into their values, and the number of the line that each row came from."""
        numbers = np.arange(first + 1, first + 1 + len(lines))
        if lines and lines[0].strip() and self._columns.count(0):
            try:
                return self._parse_with_numpy(lines), numbers
            except (ValueError, OverflowError):
                pass
        kept = [
            n
            for n, line in enumerate(lines)
            if line[:1].isdigit() or (line.strip() and not COMMENT.match(line))
        ]
        parts = (
            list(self._parse_in_runs([lines[n] for n in kept], numbers[kept]))
            if kept
            else [self._parse_by_cell([], numbers[:0])]
        )
        return np.vstack([values for values, _ in parts]), np.concatenate([found for _, found in parts])
