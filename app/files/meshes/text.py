"""Reading a mesh that is text, a block at a time, so that a file past a limit is never held whole."""

import codecs
from collections.abc import Iterator
from contextlib import suppress
from typing import BinaryIO

import numpy as np

from app.core.arrays import Indices, Reals
from app.files.input_file import encoding_of

_BLOCK = 1 << 20
MAY_BE_CUT = "Its last line has no line end, so the file may have been cut short."


def decoded(start: bytes) -> str:
    """A file's first bytes as text, without leading blanks."""
    return start.decode(encoding_of(start), errors="replace").lstrip()


class Blocks:
    """A file's text in blocks of whole lines. Every line starts with "\\n", and tabs have become spaces.

    A backslash joins two lines if `continued`. After a pass, `may_be_cut` says that the last line had no end.
    """

    def __init__(self, file: BinaryIO, *, continued: bool = False) -> None:
        self._file, self._continued, self.may_be_cut = file, continued, False

    def __iter__(self) -> Iterator[str]:
        self._file.seek(0)
        decoder = codecs.getincrementaldecoder(encoding_of(self._file.read(1 << 16)))(errors="replace")
        self._file.seek(0)
        rest = "\n"
        while data := self._file.read(_BLOCK):
            text = rest + decoder.decode(data)
            held = "\r" if text.endswith("\r") else ""  # its "\n" may start the next block
            if "\r" in text:
                text = text.removesuffix(held).replace("\r\n", "\n").replace("\r", "\n")
            text = text.replace("\t", " ")
            if self._continued:
                text = text.replace("\\\n", " ")
            end = text.rindex("\n")
            if len(rest := text[end:] + held) > _BLOCK:
                raise ValueError("it has a line of over a million characters")
            yield text[:end]
        self.may_be_cut = bool(rest.strip()) and not rest.endswith("\r")
        yield rest.replace("\r", "")


def numbers(lines: list[str]) -> tuple[Reals, Indices]:
    """All the numbers in these lines, and how many each line has. A decimal comma is read as a point."""
    if lines and lines[0].strip():
        with suppress(ValueError):  # the fast way needs lines of one length
            table = np.loadtxt(lines, comments=None, ndmin=2)
            if len(table) == len(lines):
                return table.ravel(), np.full(len(table), table.shape[1])
    values: list[float] = []
    sizes = []
    for line in lines:
        words = line.replace(",", ".").split()
        try:
            values += map(float, words)
        except ValueError:
            raise ValueError(f"it has {line.strip()[:60]!r} where numbers should stand") from None
        sizes.append(len(words))
    return np.array(values), np.array(sizes, int)
