"""Standard input, output and error, any of which may be closed, full, or in a Windows code page."""

import ctypes
import errno
import io
import os
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import TextIO

from app.files.atomic import refuse_if_input
from app.files.input_file import encoding_of

_MOST_INPUT_BYTES = 400_000


class ReaderGone(Exception):
    """Raised when the program that reads our output, such as `head`, has closed the pipe."""


def use_utf8() -> None:
    """Switch output to UTF-8 where it goes to a file or a pipe. A terminal keeps its own encoding."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="backslashreplace")


def _silence(stream: TextIO) -> None:
    """Point a broken stream at the null device, or Python fails again as it flushes it on exit."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def write(texts: Iterable[str], inputs: Iterable[Path] = ()) -> None:
    """Write to standard output, unless that leads to one of the inputs. Raises ValueError if it cannot."""
    if sys.stdout is None:
        raise ValueError("Cannot write the result: standard output is closed.")
    with suppress(io.UnsupportedOperation):  # a caller has put a buffer in its place
        refuse_if_input(sys.stdout.fileno(), inputs)
    try:
        sys.stdout.writelines(texts)
        sys.stdout.flush()
    except OSError as error:
        _silence(sys.stdout)
        # Windows reports a closed pipe as an invalid argument.
        if error.errno in (errno.EPIPE, errno.EINVAL):
            raise ReaderGone from None
        cause = "it is closed" if error.errno == errno.EBADF else (error.strerror or str(error)).lower()
        raise ValueError(f"Cannot write to standard output: {cause}.") from None


def note(*sentences: str) -> None:
    """Write each sentence that is not empty to standard error, if there is one."""
    if sys.stderr is not None:
        try:
            sys.stderr.writelines(f"quatlab: {sentence}\n" for sentence in sentences if sentence)
            sys.stderr.flush()
        except OSError:
            _silence(sys.stderr)


def show_error(sentence: str) -> None:
    """Write an error to standard error, or to a message box on Windows when there is no console."""
    if sys.platform == "win32" and sys.stderr is None:
        ctypes.windll.user32.MessageBoxW(None, sentence, "QuatLab", 0x10)
    note(sentence)


def read() -> str:
    """The text on standard input, in whichever encoding it comes."""
    if sys.stdin is None:
        raise ValueError("Cannot read standard input: it is closed.")
    if not isinstance(sys.stdin, io.TextIOWrapper):
        return str(sys.stdin.read(_MOST_INPUT_BYTES))
    try:
        data = sys.stdin.buffer.read(_MOST_INPUT_BYTES)
    except OSError as error:
        raise ValueError(f"Cannot read standard input: {(error.strerror or str(error)).lower()}.") from None
    encoding = encoding_of(data)
    if sys.platform == "win32" and not encoding.startswith("utf"):
        encoding = "oem"  # what the console's own commands, such as `echo`, write
    return str(data, encoding, errors="replace")
