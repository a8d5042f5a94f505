"""JSON whose records lie inside other values, or hold matrices, as in NeRF's transforms.json."""

import io
import json
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import count
from typing import Any, BinaryIO

from app.files.logs.bundle import Bundle, with_rotations
from app.files.logs.loading import Report
from app.files.logs.sources import records
from app.files.logs.start import Lines, Start
from app.files.logs.tables.table import Table, text_table
from app.files.logs.tables.unfolding import JSON_LIST, records_as_lines

_LARGEST = 200_000_000
_STEP = 5000
_WRAPPING = re.compile(r"(?m)^[ \t]*+(?:```|//).*")
_NESTED_LIST = re.compile(r"""["']\s*+:\s*+\[\s*+[\[{]""")
_RECORD_A_LINE = re.compile(r"\{[^\r\n]*\},?[ \t]*+[\r\n]\s*+\{")


def recognises(start: Start) -> bool:
    """Whether it is JSON that is more than a list of flat records, which `read_flat_list` takes."""
    text = _WRAPPING.sub("", start.text).lstrip()
    if re.match(r'\[\s*+\{\s*+"', text) or (re.match(r'\{\s*+"', text) and _RECORD_A_LINE.match(text)):
        return bool(_NESTED_LIST.search(text))
    is_named = start.path.suffix.lower() == ".json"
    return bool(re.match(r'\{\s*+"', text) or (is_named and re.match(r"\[\s*+\[", text)))


def _counting(total: int, report: Report) -> Callable[[Any], Any]:
    """A hook for the parser that changes no value, and reports which share of `total` values it has seen."""
    seen = count(1)

    def hook(value: Any) -> Any:
        if not (number := next(seen)) % _STEP:
            report(number / total)
        return value

    return hook


def _parsed(text: str, number: Callable[[str], str] = str) -> Any:
    """Parse JSON, keeping numbers as their text, so that a long time stamp loses no digit."""
    try:
        return json.loads(text, parse_float=number, parse_int=number, parse_constant=str)
    except RecursionError:
        raise ValueError("it is nested too deeply") from None


def _line_by_line(lines: Iterable[str]) -> Iterator[Any]:
    for line in filter(str.strip, lines):
        try:
            yield _parsed(line.rstrip(", "))
        except json.JSONDecodeError:
            yield None


def is_flat_list(start: Start) -> bool:
    return bool(JSON_LIST.match(start.text))


def read_flat_list(start: Start, file: BinaryIO) -> Table:
    """A list of flat records, each read as a line of labelled numbers."""
    start.check_size(_LARGEST, "JSON")
    lines = records_as_lines(file.read().decode(start.encoding, errors="replace"), start.report)
    return text_table(io.StringIO(lines), len(lines))


def read(start: Start, file: BinaryIO) -> Table | Bundle:
    if _RECORD_A_LINE.match(start.text):
        lines = Lines(start, file)
        return records.table_of(_line_by_line(lines), lines.done)
    start.check_size(_LARGEST, "JSON")
    text = file.read().decode(start.encoding, errors="replace").strip("\0\x1a\ufeff")
    text = _WRAPPING.sub("", text) if "```" in text or "//" in text else text
    try:
        document = _parsed(text, _counting(text.count(",") + 1, start.report))
    except json.JSONDecodeError as error:
        if error.msg == "Extra data" and text[error.pos] == "{":
            each = records_as_lines(text, start.report).split("\n")
            return records.table_of(_line_by_line(each), lambda done: done / len(each))
        cut = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
        fault = "is cut short" if cut else "is not valid JSON"
        raise ValueError(f"it {fault} at line {error.lineno}, column {error.colno}") from None
    return Bundle(with_rotations(records.tables_in(document)), "lists")
