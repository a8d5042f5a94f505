"""Opening a user's file, and turning its bytes into text however it was saved."""

import codecs
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


@contextmanager
def named(name: str) -> Iterator[None]:
    """Report a ValueError, OSError or MemoryError in the block as ValueError("Cannot open NAME: …")."""
    try:
        yield
    except OSError as error:
        raise ValueError(f"Cannot open {name}: {(error.strerror or str(error)).lower()}.") from None
    except MemoryError:
        raise ValueError(f"Cannot open {name}: there is not enough memory.") from None
    except ValueError as error:
        error.args = (f"Cannot open {name}: {str(error).rstrip('.')}.",)
        raise


def _size_and_limit(size: int, limit: int) -> str:
    """Word a file's size beside its limit: in megabytes, or in bytes where the two would look the same."""
    has, most = (f"{count / 1e6:,.0f} MB" for count in (size, limit))
    if has == most:
        has, most = (f"{count:,} bytes" for count in (size, limit))
    return f"{has}, and the limit is {most}"


@contextmanager
def opened(path: Path, most_bytes: int) -> Iterator[BinaryIO]:
    """Open an ordinary file of 1 to `most_bytes` bytes for reading. Errors in the block name the file."""
    with named(path.name or str(path)):
        if path.exists() and not path.is_file():
            raise ValueError("it is a folder" if path.is_dir() else "it is not an ordinary file")
        size = path.stat().st_size
        if not size:
            raise ValueError("it is empty")
        if size > most_bytes:
            raise ValueError(f"it has {_size_and_limit(size, most_bytes)}")
        with path.open("rb") as file:
            yield file


def encoding_of(start: bytes) -> str:
    """Guess a text's encoding from its first bytes."""
    for mark, name in _BYTE_ORDER_MARKS.items():
        if start.startswith(mark):
            return name
    head = start[:2000]
    for offset, name in ((1, "utf-16-le"), (0, "utf-16-be")):
        if head[offset::2].count(0) > len(head) / 4 > 4 * head[1 - offset :: 2].count(0):
            return name
    try:
        codecs.getincrementaldecoder("utf-8")().decode(start)
    except UnicodeDecodeError:
        # The old Mac code page has its degree and micro signs elsewhere, and ends lines with CR alone.
        return "mac-roman" if b"\n" not in start and b"\xa1" in start else "cp1252"
    return "utf-8"
