"""The topics of a PX4 ULog that hold a quaternion."""

import io
from collections.abc import Callable, Iterator
from contextlib import redirect_stdout
from functools import partial
from typing import Any, BinaryIO

from app.files.logs.bundle import Bundle
from app.files.logs.start import BYTES, Start, damage_reported
from app.files.logs.tables.table import Table, in_blocks

_LARGEST = 1_000_000_000
_MOST_FIELDS = 100_000
_WHAT = "a ULog"
_MAIN_TOPIC = "vehicle_attitude"
_QUATERNIONS = ("q", "q_d")
_POSITIONS = (("position[0]", "position[1]", "position[2]"), ("x", "y", "z"))


def recognises(start: Start) -> bool:
    return start.data.startswith(b"ULog\1\x12\x35")


class _ReportingFile(io.FileIO):
    """A file that reports how far it has been read."""

    def __init__(self, start: Start) -> None:
        super().__init__(start.path)
        self._start = start

    def readinto(self, buffer: Any) -> int | None:
        self._start.report(self.tell() / self._start.size)
        return super().readinto(buffer)


def _loaded(start: Start, topics: list[str] | None) -> Any:
    """The log with these topics, or for None with only its definitions."""
    from pyulog import ULog

    file = start.path.open("rb") if topics is None else io.BufferedReader(_ReportingFile(start), BYTES)
    # The library prints its complaints, which must not end up among the rows of a command's output.
    with file, damage_reported(_WHAT), redirect_stdout(io.StringIO()):
        return ULog(file, topics, parse_header_only=topics is None)


def _field_count(formats: dict[str, Any], name: str, depth: int = 0) -> int:
    """How many values a message has once its arrays and inner messages are spelt out, up to the limit."""
    if name not in formats:
        return 1
    count = 0
    for kind, size, _ in formats[name].fields:
        count += _MOST_FIELDS if depth > 8 else max(size, 1) * _field_count(formats, kind, depth + 1)
        if count >= _MOST_FIELDS:
            break
    return max(count, 1)


def _table(data: dict[str, Any], is_damaged: bool) -> Table:
    stem = next(stem for stem in _QUATERNIONS if f"{stem}[3]" in data)
    columns = {"timestamp [us]": data["timestamp"]}
    columns |= {f"{stem}.{part}": data[f"{stem}[{n}]"] for n, part in enumerate("wxyz")}
    position = next((fields for fields in _POSITIONS if set(fields) <= set(data)), ())
    columns |= {f"position.{axis}": data[field] for axis, field in zip("xyz", position, strict=False)}
    count = len(data["timestamp"])

    def lines() -> Iterator[str]:
        for first in range(0, count, 1000):
            parts = (column[first : first + 1000].tolist() for column in columns.values())
            yield from ("\t".join(map(repr, row)) for row in zip(*parts, strict=True))

    notes = ("Parts of the log are damaged, and were left out.",) if is_damaged else ()
    return Table(in_blocks(lines(), lambda done: done / count), list(columns), notes=notes)


def read(start: Start, _file: BinaryIO) -> Bundle:
    start.check_size(_LARGEST, _WHAT)
    formats = _loaded(start, None).message_formats
    if any(_field_count(formats, name) >= _MOST_FIELDS for name in formats):
        raise ValueError(f"it claims messages of {_MOST_FIELDS:,} values or more, which no ULog can hold")
    topics = [
        name
        for name, message in formats.items()
        if any(size == 4 and field in _QUATERNIONS for _, size, field in message.fields)
    ]
    log = _loaded(start, topics or [""])
    tracks: dict[str, Callable[[], Table]] = {}
    for topic in sorted(log.data_list, key=lambda each: (each.name != _MAIN_TOPIC, each.name, each.multi_id)):
        if "timestamp" in topic.data and any(f"{stem}[3]" in topic.data for stem in _QUATERNIONS):
            name = f"{topic.name}/{topic.multi_id}" if topic.multi_id else topic.name
            tracks[name] = partial(_table, topic.data, log.file_corruption)
    return Bundle(tracks, "topics")
