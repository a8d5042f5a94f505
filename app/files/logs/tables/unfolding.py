"""Rows that are no plain table yet: each number has its own label, or one cell holds a whole vector."""

import re
from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from app.files.logs.loading import Report
from app.files.logs.tables.bodies import is_label
from app.files.logs.tables.cells import COMMENT, Dialect
from app.files.logs.tables.head import MOST_COLUMNS
from app.files.logs.tables.names import LONGEST_NAME, Name

_DEEPEST_NAME = 8
_MOST_GROWTH = 8
_LABELLED = re.compile(
    r"""(?<![\w.])([^\W\d][\w.]{0,60})["']? ?[:=] {0,9}"""
    r"""(\{|\[[^\[\]{}]{0,400}\]|["']?[-+]?(?:\.?\d[\w.:+-]{0,40}|nan))|(\})""",
    re.IGNORECASE,
)
_WORDED = re.compile(
    r"""(?<![\w.])([^\W\d]\w{0,60})["']? ?[:=] {0,9}["']?((?!nan)[a-z/][\w./:-]{0,60})""", re.I
)
_LEADING_TIME = re.compile(r"\W{0,2}(\d[\d:.T -]{0,30}\d)")
_VECTOR = re.compile(
    r'"?[\[(] *((?:[-+]?[\d.][\d.eE+-]{0,30}[, ]{1,9}){2,15}[-+]?[\d.][\d.eE+-]{0,30}) *[\])]"?'
)
JSON_LIST = re.compile(r"(?:\s*+(?:```|//).*\n)*+\s*\[\s*\{")
_TO_NEXT_BRACE = re.compile(r"""(?:[^{}"]++|"(?:[^"\\]++|\\.)*+")*+([{}])""")


class Unfolding(NamedTuple):
    """A way to rewrite labelled or bracketed lines as plain rows, with the column names that it found."""

    line: Callable[[str], str]
    """Makes a plain row of a line. Lines keep their numbers."""
    names: list[str] | None = None


def _numbers(vector: str) -> list[str]:
    return re.findall(r"[^\s,\[\]]+", vector)


def part_names(name: str, count: int) -> list[str]:
    """Column names for the parts of a vector.

    Four parts are numbered from 1, which leaves their order to be asked, unless the name spells it.
    """
    order = re.search(r"wxyz|xyzw", re.sub(r"\W", "", name.lower())) if count == 4 else None
    stem = re.sub(r"(?i)(?<!\W)\W*+(w\W*+x\W*+y\W*+z|x\W*+y\W*+z(\W*+w)?)\W*+$", "", name)
    return [
        f"{stem} {part}" for part in (order[0] if order else "xyz" if count == 3 else range(1, count + 1))
    ]


def _labelled(line: str) -> dict[str, str]:
    """The numbers of a line such as `w=1, x=0` or `{"q": {"w": 1}}`, by their full names."""
    cells: dict[str, str] = {}
    path: list[str] = []
    for label, value, closing in _LABELLED.findall(line):
        if len(cells) > MOST_COLUMNS:
            break
        name = " ".join((*path[-_DEEPEST_NAME:], label))[-LONGEST_NAME:]
        if closing:
            del path[-1:]
        elif value == "{":
            path.append(label)
        elif value.startswith("["):
            cells |= zip(part_names(name, len(parts := _numbers(value))), parts, strict=True)
        else:
            cells[f"{name}'" if name in cells else name] = value.lstrip("\"'")
    for label, word in _WORDED.findall(line) if cells else ():
        if is_label(Name.of(label).words):
            cells.setdefault(label, word)
    if cells and (leading := _LEADING_TIME.match(line)):
        cells.setdefault("clock", leading[1])
    return cells


def _by_labels(sample: list[str]) -> Unfolding | None:
    names, count = Counter(tuple(_labelled(line)) for line in sample).most_common(1)[0]
    if len(names) < 3 or 2 * count <= len(sample):
        return None
    unlabelled = re.split(r"[\s,;|]+", _LABELLED.sub(" ", sample[len(sample) // 2]))
    if sum(Dialect(None).number(cell) is not None for cell in unlabelled) >= 3:
        return None  # a plain table, with labels only in a column of remarks
    if len(names) > MOST_COLUMNS:
        raise ValueError(f"its rows have more than {MOST_COLUMNS:,} labelled numbers, which is the limit")
    known = set(names)

    def plain(line: str) -> str:
        cells = {} if COMMENT.match(line) else _labelled(line)
        if known.isdisjoint(cells):
            return ""
        if len(names) > _MOST_GROWTH * len(line):  # a scrap of a row, which is not worth its empty cells
            return "nan"
        return "\t".join(cells.get(name, "") for name in names)

    return Unfolding(plain, list(names))


def _by_vectors(lines: list[str], sample: list[str]) -> Unfolding | None:
    if 2 * sum(bool(_VECTOR.search(line)) for line in sample) <= len(sample):
        return None
    first = next(n for n, line in enumerate(lines) if _VECTOR.search(line))
    outline = _VECTOR.sub(lambda vector: "\0" * len(_numbers(vector[1])), lines[first])
    delimiter = next((mark for mark in "\t;," if mark in outline), None)
    sizes = [cell.count("\0") for cell in outline.split(delimiter)]
    titles = Dialect(delimiter).split(lines[first - 1]) if first else []
    if not sum(sizes) or sizes == [sum(sizes)]:
        return None  # a row in brackets is plain already

    def plain(line: str) -> str:
        return _VECTOR.sub(lambda vector: (delimiter or " ").join(_numbers(vector[1])), line)

    if len(titles) != len(sizes):
        return Unfolding(plain)
    parts = (part_names(title, size) if size else [title] for title, size in zip(titles, sizes, strict=True))
    return Unfolding(plain, [name for names in parts for name in names])


def unfolding_for(lines: list[str]) -> Unfolding | None:
    """Find how to rewrite these lines as plain rows. None if they are a plain table already."""
    filled = [line for line in lines if line.strip() and not COMMENT.match(line)]
    sample = filled[len(filled) // 3 :: len(filled) // 30 + 1]
    return (_by_labels(sample) or _by_vectors(lines, sample)) if sample else None


def records_as_lines(text: str, report: Report) -> str:
    """Put each record of a JSON list on a line of its own. Only braces count, so one NaN spoils one record."""
    lines, depth, start, end = [], 0, 0, 0
    while brace := _TO_NEXT_BRACE.match(text, end):
        start, end = start if depth else brace.start(1), brace.end()
        depth = depth + 1 if brace[1] == "{" else max(depth - 1, 0)
        if not depth:
            lines.append(" ".join(text[start:end].split()))
            if not len(lines) % 1000:
                report(end / len(text))
    if depth:  # the file is cut short, and its last number may be too
        lines.append(" ".join(text[start:].rpartition(",")[0].split()))
    return "\n".join([*lines, ""])
