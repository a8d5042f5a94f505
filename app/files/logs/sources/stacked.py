"""Matrices that stand one below the other, each on three or four lines, perhaps with a label between."""

import re
from collections.abc import Iterable, Iterator
from typing import BinaryIO

import numpy as np

from app.core import rotation
from app.files.logs.start import Lines, Start
from app.files.logs.tables.cells import COMMENT, Dialect, or_nan
from app.files.logs.tables.head import dialect_of
from app.files.logs.tables.table import Table, in_blocks

_BRACKETS = re.compile(r"\b(array|tensor)\(|[\[\]()]")
_COLUMN_NAMES = re.compile(r"(?i)\b(q_?[w0x]|roll|pitch)\b|\bx\W+y\W+z\b")
_LONGEST_ROW = 400


def _numbers(line: str, dialect: Dialect) -> list[float]:
    """The numbers on a line, or none if it holds anything else."""
    cells = dialect.split(_BRACKETS.sub(" ", line).strip(" ,;")) if len(line) < _LONGEST_ROW else []
    values = [dialect.number(cell) for cell in cells if cell]
    return [] if None in values else [or_nan(value) for value in values]


def _matrices(lines: Iterable[str], dialect: Dialect, height: int, width: int) -> Iterator[list[float]]:
    """For each line, the time and the entries of the matrix that ends on it, or else nothing."""
    held: list[float] = []
    time = np.nan
    for line in lines:
        values = _numbers(line, dialect)
        if len(values) == width:
            held += values
        elif line.strip(" \t,;[]"):
            time = values[0] if len(values) == 1 and re.search(r"\d[.,]\d", line) else np.nan
            if held:
                held = []
                yield [np.nan]
                continue
        if len(held) == height * width:
            yield [time, *held]
            held, time = [], np.nan
        else:
            yield []
    if held:
        yield [np.nan]


def _shape(start: Start) -> tuple[Dialect, int, int] | None:
    """The dialect, height and width under which most of the first lines make up rotations, if there are any."""
    lines = [line for line in start.lines[:120] if not COMMENT.match(line)]
    if not lines or max(map(len, lines)) > _LONGEST_ROW or _COLUMN_NAMES.search(start.text[:2000]):
        return None
    dialect = dialect_of([_BRACKETS.sub(" ", line).strip(" ,;") for line in lines])
    widths = [len(_numbers(line, dialect)) for line in lines]
    for height, width in ((4, 4), (3, 4), (3, 3)):
        if 2 * widths.count(width) <= sum(count > 1 for count in widths):
            continue
        found = [row[1:] for row in _matrices(lines, dialect, height, width) if len(row) > 1]
        matrices = np.nan_to_num(found).clip(-1e9, 1e9).reshape(-1, height, width)
        good = rotation.is_orthogonal(matrices[:, :3, :3])
        if height == 4:
            good &= (matrices[:, 3, 3] == 1) & ~(matrices[:, 3, :3].any(-1) & matrices[:, :3, 3].any(-1))
        if good.sum() * height > 0.7 * widths.count(width):
            return dialect, height, width
    return None


def recognises(start: Start) -> bool:
    return _shape(start) is not None


def read(start: Start, file: BinaryIO) -> Table:
    shape, lines = _shape(start), Lines(start, file)
    assert shape
    _, height, width = shape
    rows = ("\t".join(map(repr, row)) for row in _matrices(lines, *shape))
    names = [f"m{row + 1}{column + 1}" for row in range(height) for column in range(width)]
    note = f"It holds {height}×{width} matrices, one below the other."
    return Table(in_blocks(rows, lines.done), ["time", *names], notes=(note,))
