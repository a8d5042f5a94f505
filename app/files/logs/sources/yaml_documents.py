"""YAML: one document with a list of records, or a document for each, as `ros2 topic echo` prints them."""

import re
from collections.abc import Iterator
from itertools import chain, islice
from typing import Any, BinaryIO

from app.files.logs.bundle import Bundle, with_rotations
from app.files.logs.loading import Report
from app.files.logs.sources import records
from app.files.logs.start import Lines, Start
from app.files.logs.tables.table import Table

_LARGEST_DOCUMENT = 20_000_000
_STEP = 2000
_LINE = re.compile(r"\s*+(- |-$|---|#|%YAML|[\w./]++:(\s*+$| [^:]*+$| [\[{'\"]))")
_STRUCTURE = re.compile(r"---\s*$|\s*+(- )?[\w./]++:\s*$|- \w++: ")


def recognises(start: Start) -> bool:
    lines = [line for line in start.lines if not line.startswith("#")]
    if start.path.suffix.lower() in (".yaml", ".yml"):
        return True
    is_nested = sum(bool(_STRUCTURE.match(line)) for line in lines) >= 2
    return is_nested and sum(bool(_LINE.match(line)) for line in lines) > 0.8 * len(lines)


def parsed(text: str, report: Report = lambda share: None) -> Any:
    """A document as dicts, lists and text. No tag is obeyed, and an alias stands for nothing."""
    import yaml

    top: list[Any] = []
    opened = [top]
    try:
        for count, event in enumerate(yaml.parse(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader)), 1):
            if not count % _STEP and event.end_mark:
                report(event.end_mark.index / len(text))
            if isinstance(event, yaml.ScalarEvent):
                opened[-1].append(event.value)
            elif isinstance(event, yaml.AliasEvent):
                opened[-1].append(None)
            elif isinstance(event, yaml.CollectionStartEvent):
                opened.append([])
                if len(opened) > records.DEEPEST:
                    raise ValueError("it is nested too deeply")
            elif isinstance(event, yaml.CollectionEndEvent):
                items = opened.pop()
                is_mapping = isinstance(event, yaml.MappingEndEvent)
                opened[-1].append(
                    dict(zip(map(str, items[::2]), items[1::2], strict=False)) if is_mapping else items
                )
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        raise ValueError(f"it is not valid YAML{f' at line {mark.line + 1}' if mark else ''}") from None
    return top[0] if top else None


def _texts(lines: Lines, report: Report) -> Iterator[str]:
    """The text of each document, without the warnings and the prompt that a terminal shows around it."""
    held: list[str] = []
    size = 0
    for line in chain(lines, ["---"]):
        if line.rstrip() == "---":
            if any(each.strip() and not each.startswith("#") for each in held):
                yield "\n".join(held)
            held, size = [], 0
        else:
            is_stray = re.match(r"%YAML|WARNING|\[(WARN|INFO)|\^C|```|\S*[$#] ros", line)
            held.append("" if is_stray else line)
            if not len(held) % _STEP:
                report(0)
            if (size := size + len(line) + 1) > _LARGEST_DOCUMENT:
                raise ValueError(
                    f"it has a document of more than {_LARGEST_DOCUMENT / 1e6:.0f} MB, which is the limit"
                )


def _message(text: str) -> Any:
    try:
        return parsed(text)
    except ValueError:
        return None


def read(start: Start, file: BinaryIO) -> Table | Bundle:
    lines = Lines(start, file)
    texts = _texts(lines, start.report)
    first = list(islice(texts, 2))
    if len(first) < 2:
        return Bundle(with_rotations(records.tables_in(parsed("".join(first), start.report))), "lists")
    return records.table_of(map(_message, chain(first, texts)), lines.done)
