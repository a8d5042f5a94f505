"""The lines that a VectorNav sensor sends, such as $VNYMR,yaw,pitch,roll,…*checksum."""

import re
from collections import Counter
from functools import partial, reduce
from operator import xor
from typing import BinaryIO

from app.files.logs.bundle import Bundle
from app.files.logs.start import Lines, Start
from app.files.logs.tables.table import Table, in_blocks

_ANGLES = ("yaw [deg]", "pitch [deg]", "roll [deg]")
_QUATERNION = ("qx", "qy", "qz", "qw")
_FIELDS = {
    **dict.fromkeys(("YPR", "YMR", "YBA", "YIA", "ISL", "ISE", "RRG,08", "RRG,27"), _ANGLES),
    **dict.fromkeys(("QTN", "QTM", "QTA", "QTR", "QMA", "QAR", "QMR", "RRG,09", "RRG,15"), _QUATERNION),
    **dict.fromkeys(("INS", "INE"), ("time of week [s]", "week", "status", *_ANGLES)),
}
_SENTENCE = re.compile(rf"\$(VN({'|'.join(_FIELDS)}),([^*$]*+))(?:\*(\w*+))?")
_LOGGERS_TIME = re.compile(r"\W{0,2}(\d[\d:.T -]{0,30}\d|\d)\W*+$")


def _as_sent(line: str) -> str:
    """A line without the quotes and the other delimiters that a spreadsheet saves it with."""
    line = line.replace(",", ".") if re.search(r"\$VN\w+\"?[;\t]", line) else line
    line = re.sub(r'"([-+]?\d+),(\d[^",]*)"', r"\1.\2", line)
    return re.sub(r" ?[,;\t] *", ",", line.replace('"', ""))


def recognises(start: Start) -> bool:
    return any(_SENTENCE.search(_as_sent(line)) for line in start.lines[:50])


def _is_whole(sentence: re.Match[str]) -> bool:
    """Whether a sentence has its checksum, and, if that is the usual one of two digits, fits it."""
    stated = sentence[4] or ""
    if re.fullmatch(r"[\dA-Fa-f]{2}", stated):
        return reduce(xor, map(ord, sentence[1])) == int(stated, 16)
    return len(stated) >= 2


def _table(start: Start, file: BinaryIO, kind: str) -> Table:
    sent = map(_as_sent, start.lines)
    first = [(line, found) for line in sent if (found := _SENTENCE.search(line)) and found[2] == kind]
    is_timed = any(_LOGGERS_TIME.match(line[: found.start()]) for line, found in first[1:3] or first)
    is_checked = 2 * sum(_is_whole(found) for _, found in first) >= len(first)

    def row(line: str) -> str:
        found = _SENTENCE.search(line := _as_sent(line))
        if not found or found[2] != kind:
            return ""
        if is_checked and not _is_whole(found):
            return "nan"
        time = _LOGGERS_TIME.match(line[: found.start()])
        fields = found[3].split(",")[: len(_FIELDS[kind])]
        return "\t".join([time[1] if time else "", *fields] if is_timed else fields)

    lines, names = Lines(start, file), ["time", *_FIELDS[kind]] if is_timed else list(_FIELDS[kind])
    return Table(
        in_blocks(map(row, lines), lines.done), names, notes=(f"It holds VectorNav's $VN{kind} lines.",)
    )


def read(start: Start, file: BinaryIO) -> Bundle:
    kinds = Counter(found[2] for line in map(_as_sent, start.lines) if (found := _SENTENCE.search(line)))
    tracks = {f"VN{kind}": partial(_table, start, file, kind) for kind, _ in kinds.most_common()}
    return Bundle(tracks, "kinds of line")
