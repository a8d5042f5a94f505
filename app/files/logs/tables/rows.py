"""The numbers of a table's rows, read in blocks. Libraries read what is plain, and the rest goes cell by cell."""

import io
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

import numpy as np

from app.core.arrays import Indices, Reals
from app.files.logs import number_blocks
from app.files.logs.tables.cells import COMMENT, Dialect, moment, or_nan, tidied

_BLOCK_CHARACTERS = 1 << 20
_FEW_LINES, _FEW_CHARACTERS = 24, 100_000
_LONG_NUMBER = 15


@dataclass
class Block:
    """A run of consecutive lines of a file."""

    text: str
    """Its lines, without a line end after the last."""
    first: int
    """The index in the file of the first line."""
    unfinished: bool = False
    """Whether the last line had no line end."""
    done: float = 1.0
    """The share of the file that is read with this block."""

    @cached_property
    def lines(self) -> list[str]:
        return self.text.split("\n")

    @property
    def count(self) -> int:
        """How many lines it has. numpy counts them several times as fast as `str.count`."""
        return 1 + int(np.count_nonzero(np.frombuffer(self.text.encode(), np.uint8) == ord("\n")))


def blocks(file: io.TextIOBase, characters: int) -> Iterator[Block]:
    """Read a text of about so many characters in blocks of whole lines, about a million characters at a time."""
    first, read, text = 0, 0, file.read(_BLOCK_CHARACTERS)
    while text:
        text += file.readline(_BLOCK_CHARACTERS)
        following = file.read(_BLOCK_CHARACTERS)
        if following and not text.endswith("\n"):
            raise ValueError("it is no table: one of its lines has more than a million characters")
        read += len(text)
        unfinished = not text.endswith("\n")
        block = Block(tidied(text).removesuffix("\n"), first, unfinished, read / max(characters, 1))
        yield block
        first, text = first + block.count, following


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
        self._is_plain = 0 in columns and not text_time and not origin  # a comment then fails as no number
        first = np.int64 if origin and not fractional else float
        self._layout = np.dtype([("first", first), ("rest", float, (len(columns) - 1,))])

    def _parse_quickly(self, text: str) -> Reals:
        """Parse lines that are all alike, or raise ValueError."""
        line, delimiter, mark = text[: text.find("\n")], self._dialect.delimiter or " ", self._dialect.decimal
        cells = line.split(delimiter)
        if (
            len(cells) != len(self._dialect.split(line))
            or len(cells) <= max(self._columns)
            or len(text) < _FEW_CHARACTERS
        ):
            raise ValueError
        if mark == "." and len(cells) <= 2 * len(self._columns) and len(line) > _LONG_NUMBER * len(cells):
            return number_blocks.with_all_digits(text, delimiter, self._columns)
        return number_blocks.with_fixed_decimals(text, delimiter, mark, len(cells), self._columns)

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

    def rows(self, block: Block, start: int) -> tuple[Reals, Indices]:
        """Parse a block's lines from the file's line `start` on, and give the number of each row's line."""
        ahead = max(start - block.first, 0)
        if self._is_plain and not ahead:
            with suppress(ValueError):
                values = self._parse_quickly(block.text)
                return values, block.first + 1 + np.arange(len(values))
        lines = block.lines[ahead:]
        numbers = block.first + ahead + 1 + np.arange(len(lines))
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
