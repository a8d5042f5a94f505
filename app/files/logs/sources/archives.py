"""Zip archives, in which spreadsheets and .npz files are packed."""

import zipfile
from typing import BinaryIO

from app.files.logs.start import Refusal, damage_reported

_ALWAYS_ALLOWED = 20_000_000
MOST_GROWTH = 300


def checked(file: BinaryIO, size: int, most: int, what: str) -> zipfile.ZipFile:
    """Open an archive of `size` bytes, unless it unpacks to more than `most`, or to far more than it should."""
    with damage_reported(what):
        archive = zipfile.ZipFile(file)
    unpacked = sum(member.file_size for member in archive.infolist())
    if unpacked > (limit := min(most, max(_ALWAYS_ALLOWED, MOST_GROWTH * size))):
        raise Refusal(
            f"it unpacks to {unpacked / 1e6:,.0f} MB, and the limit for {what} of its size is {limit / 1e6:,.0f} MB"
        )
    return archive
