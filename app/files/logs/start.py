"""What a file is recognised by, and how its text is read."""

import codecs
import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import BinaryIO

from app.files import input_file
from app.files.logs.loading import Report
from app.files.logs.tables.cells import tidied

BYTES = 1 << 16
_COLOUR_CODES = re.compile(r"\x1b\[[\d;]{0,20}[mK]")
_LONGEST_LINE = 50_000_000


@dataclass(frozen=True)
class Start:
    """A file's name, its first bytes and its size, and where to report how much of it is loaded."""

    path: Path
    data: bytes
    size: int = 0
    report: Report = lambda share: None

    @cached_property
    def encoding(self) -> str:
        return input_file.encoding_of(self.data)

    @cached_property
    def text(self) -> str:
        return _COLOUR_CODES.sub("", self.data.decode(self.encoding, errors="replace")).lstrip()

    @cached_property
    def lines(self) -> list[str]:
        """Its first lines that are not empty."""
        return [line for line in tidied(self.text).splitlines() if line.strip()][:300]

    def check_size(self, most: int, what: str) -> None:
        if self.size > most:
            raise ValueError(
                f"it has {self.size / 1e6:,.0f} MB, and the limit for {what} is {most / 1e6:,.0f} MB"
            )


class Lines:
    """The lines of a text file. It keeps its own place, so that several can read one file in turn."""

    def __init__(self, start: Start, file: BinaryIO) -> None:
        self._start, self._file, self._place = start, file, 0

    def __iter__(self) -> Iterator[str]:
        decoder = codecs.getincrementaldecoder(self._start.encoding)("replace")
        newlines, rest = io.IncrementalNewlineDecoder(decoder, translate=True), ""
        while True:
            self._file.seek(self._place)
            data = self._file.read(max(BYTES, len(rest)))
            self._place += len(data)
            *whole, rest = _COLOUR_CODES.sub("", rest + tidied(newlines.decode(data, final=not data))).split(
                "\n"
            )
            yield from whole
            if len(rest) > _LONGEST_LINE:
                raise ValueError(f"one of its lines has more than {_LONGEST_LINE:,} characters")
            if not data:
                break
        if rest:
            yield rest

    def done(self, _count: int) -> float:
        """The share of the file that has been read."""
        return self._place / max(self._start.size, 1)


@contextmanager
def damage_reported(what: str) -> Iterator[None]:
    """Report whatever a library raises on a bad file as ValueError. Each has many kinds of error."""
    try:
        yield
    except (MemoryError, KeyboardInterrupt, SystemExit, GeneratorExit, Refusal):
        raise
    except BaseException:  # a panic in a Rust library is no Exception
        raise ValueError(f"it is damaged or cut short, and cannot be read as {what}") from None


class Refusal(ValueError):
    """A fault that we found ourselves, such as a size beyond a limit, which `damage_reported` lets through."""
