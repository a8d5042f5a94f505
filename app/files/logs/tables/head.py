"""The shape of a table, found from its first lines: delimiter, decimal mark, header and first row."""

import re
from dataclasses import dataclass
from functools import cache
from itertools import accumulate
from statistics import median_high

import numpy as np

from app.core.arrays import Reals
from app.files.logs.tables.cells import COMMENT, Dialect, moment, or_nan

MOST_COLUMNS = 5000
_DELIMITERS = ("\t", ";", ",", "|", None)
_SAMPLE_ROWS, _SAMPLE_CELLS = 200, 6000
_HEADER_CHARACTERS = 300_000


@dataclass(frozen=True)
class Head:
    """What the first lines of a table show: its dialect, its possible headers and a sample of its rows."""

    dialect: Dialect
    start: int
    """The index of the first line of data."""
    above: list[str]
    headers: list[list[str]]
    """Ways to name the columns, the likeliest first."""
    rows: list[list[str]]
    values: Reals
    """The same sample of rows as numbers, with NaN for anything else."""

    @property
    def width(self) -> int:
        return int(self.values.shape[1])


def _is_value(cell: str, dialect: Dialect) -> bool:
    return dialect.number(cell) is not None or moment(cell) is not None


def _spread(lines: list[str], count: int) -> list[str]:
    """At most `count` of the lines, evenly spaced."""
    return lines[:: len(lines) // count + 1]


def dialect_of(lines: list[str]) -> Dialect:
    """The delimiter and decimal mark under which the lines hold the most numbers."""
    sample = [line.lstrip(" ")[:600] for line in _spread(lines, 24)]
    dialects = [Dialect(delimiter, mark) for delimiter in _DELIMITERS for mark in ".,"]

    @cache
    def is_value(cell: str, mark: str) -> bool:
        return _is_value(cell, Dialect(None, mark))

    @cache
    def values(dialect: Dialect) -> list[str]:
        return [cell for line in sample for cell in dialect.split(line) if is_value(cell, dialect.decimal)]

    def score(dialect: Dialect) -> tuple[int, int]:
        other = "," if dialect.decimal == "." else "."
        odd = sum(other in cell for cell in values(dialect))
        return len(values(dialect)) - odd // 2, -odd

    def digits(dialect: Dialect) -> int:
        return sum(map(str.isdigit, "".join(values(dialect))))

    best = max(dialects, key=score)
    if best.delimiter is None:  # blanks also part what belongs together, such as a date and its zone
        marked = max((dialect for dialect in dialects if dialect.delimiter in ("\t", ";", "|")), key=score)
        return marked if digits(marked) >= digits(best) else best
    return best


def _trimmed(cells: list[str]) -> list[str]:
    return cells[: max((n + 1 for n, cell in enumerate(cells) if cell), default=0)]


def _named(line: str, dialect: Dialect, width: int) -> list[list[str]]:
    """The ways in which a line may name this many columns."""
    text = line[mark.end() :] if (mark := COMMENT.match(line)) and '"' not in mark[0] else line
    for candidate in (text, text.partition(": ")[2]):
        for splitter in (dialect, *map(Dialect, _DELIMITERS)):
            cells = splitter.split(candidate)
            if len(cells) == width or (len(cells) > width and splitter is dialect and dialect.delimiter):
                return [cells[:width]]
    cells = dialect.split(text)
    return [["", *cells], [*cells, ""]] if len(cells) == width - 1 > 2 else []


def _headers(above: list[str], dialect: Dialect, width: int) -> list[list[str]]:
    lines = [names for line in above[-30:] if line.strip() for names in _named(line, dialect, width)]
    lines = [names for names in lines if sum(map(bool, names)) >= min(3, width)]
    lines = [[re.sub(r"\b[\dA-Fa-f]{16,}\b", "", name) for name in names] for names in lines]  # identifiers
    joined = [
        [" ".join(filter(None, column)) for column in zip(*lines[-n:], strict=True)]
        for n in range(min(len(lines), 5), 1, -1)
    ]
    # Each way is searched for every form of rotation, so a vast header keeps only its likeliest.
    ways = joined + lines[::-1]
    sizes = accumulate(sum(len(name) + 8 for name in names) for names in ways)
    return ways[: max(sum(size <= _HEADER_CHARACTERS for size in sizes), 1)]


def head_of(lines: list[str]) -> Head:
    """Find a table's dialect, headers and first rows from its first lines, or raise ValueError."""
    plain = [line for line in lines if line.strip() and not COMMENT.match(line)]
    dialect = dialect_of(plain)

    @cache
    def counts(line: str) -> tuple[int, int]:
        cells = [cell for cell in dialect.split(line)[:MOST_COLUMNS] if cell]
        values = sum(_is_value(cell, dialect) for cell in cells)
        return values, len(cells) - values

    usual = [pair for pair in map(counts, _spread(plain, 24) + plain[-2:]) if pair[0] >= 3]
    if not usual:
        raise ValueError("it holds no rotation, as it has no rows of three or more numbers")
    values, words = (median_high(column) for column in zip(*usual, strict=True))

    def is_row(line: str) -> bool:
        numbers, others = counts(line)
        return (
            not COMMENT.match(line)
            and numbers >= min(3, values)
            and 2 * numbers >= values
            and others <= words + 1
            and list(filter(None, dialect.split(line))) != [str(n) for n in range(max(numbers, 4))]
        )

    def is_in_header(index: int) -> bool:
        """Whether a line such as "ID, 1, 1, 1" belongs to the header, as the column names are still to come."""
        following = map(counts, (line for line in lines[index + 1 : index + 4] if not COMMENT.match(line)))
        return counts(lines[index])[1] > words and any(
            not numbers and others >= values for numbers, others in following
        )

    start = next((n for n, line in enumerate(lines) if is_row(line) and not is_in_header(n)), len(lines))
    while (
        start
        and counts(lines[start - 1])[0]
        and not counts(lines[start - 1])[1]
        and "" in dialect.split(lines[start - 1])[1:]
    ):
        start -= 1  # a row with gaps, not a title
    body = [line for line in lines[start:] if line.strip() and not COMMENT.match(line)]
    rows = [
        dialect.split(line) for line in body[: max(min(_SAMPLE_ROWS, _SAMPLE_CELLS // (values + words)), 5)]
    ]
    rows = [row for row in rows if any(_is_value(cell, dialect) for cell in row[:MOST_COLUMNS])]
    if not rows:
        raise ValueError("it holds no rotation, as it has no rows of three or more numbers")
    width = median_high(len(_trimmed(row)) for row in rows)
    if width > MOST_COLUMNS:
        raise ValueError(f"it has {width:,} columns, and the limit is {MOST_COLUMNS:,}")
    return _head(dialect, lines[:start], _headers(lines[:start], dialect, width), rows, width)


def _head(
    dialect: Dialect, above: list[str], headers: list[list[str]], rows: list[list[str]], width: int
) -> Head:
    rows = [(row + [""] * width)[:width] for row in rows]
    numbers = np.array([[or_nan(dialect.number(cell)) for cell in row] for row in rows])
    return Head(dialect, len(above), above, headers, rows, np.where(np.abs(numbers) < 1e100, numbers, np.nan))


def head_with_names(names: list[str], lines: list[str]) -> Head:
    """The head of lines that are all rows with tabs between their cells. `names` is empty if they have none."""
    dialect = Dialect("\t")
    rows = [dialect.split(line) for line in lines if line.strip()][:_SAMPLE_ROWS]
    width = len(names) or max(map(len, rows), default=0)
    if not rows or width < 3:
        raise ValueError("it holds no rotation, as it has no rows of three or more numbers")
    if width > MOST_COLUMNS:
        raise ValueError(f"it has {width:,} columns, and the limit is {MOST_COLUMNS:,}")
    return _head(dialect, [], [names] if names else [], rows[: max(_SAMPLE_CELLS // width, 5)], width)


def stated_rate(head: Head) -> float | None:
    """A rate in hertz, if a line above the table gives one."""
    match = re.search(r"(?i)(?:rate|freq\w{0,40}+)\W{1,4}(\d{1,5}(?:\.\d+)?)\s*Hz", "\n".join(head.above))
    return float(match[1]) or None if match else None
