"""The compressed parts of ROS bags. rosbags would unpack each to any size, so we unpack them."""

import bz2
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from app.files.logs.loading import Report
from app.files.logs.sources.archives import MOST_GROWTH
from app.files.logs.start import Refusal

ZSTD = b"\x28\xb5\x2f\xfd"
LARGEST_CHUNK = 256_000_000
_LARGEST_FILE = 20_000_000_000
_PIECE = 1 << 20


def _zstd() -> Any:
    if sys.version_info >= (3, 14):
        from compression import zstd
    else:
        from backports import zstd
    return zstd


def _pieces(data: bytes) -> Iterator[bytes]:
    """Unpack data that was compressed with zstd, bzip2 or LZ4, a little at a time."""
    from lz4.frame import LZ4FrameDecompressor

    while data:
        kinds = {ZSTD[:3]: _zstd().ZstdDecompressor, b"BZh": bz2.BZ2Decompressor}
        decompressor = kinds.get(data[:3], LZ4FrameDecompressor)()
        yield (piece := decompressor.decompress(data, _PIECE))
        while piece and not decompressor.eof:
            yield (piece := decompressor.decompress(b"", _PIECE))
        data = decompressor.unused_data


def _check_chunk(size: int) -> None:
    if size > LARGEST_CHUNK:
        raise Refusal(
            f"one of its chunks unpacks to more than {LARGEST_CHUNK / 1e6:.0f} MB, which is the limit"
        )


class Allowance:
    """Counts what a bag of `size` bytes unpacks to, and refuses it once that is far more than it should."""

    def __init__(self, size: int) -> None:
        self._most, self._used = max(LARGEST_CHUNK, MOST_GROWTH * size), 0

    def spend(self, count: int) -> None:
        self._used += count
        if self._used > self._most:
            raise Refusal(
                f"it unpacks to more than {self._most / 1e6:,.0f} MB, which is the limit for a bag of its size"
            )

    def claim(self, size: int) -> None:
        """Count a chunk that states its own size."""
        _check_chunk(size)
        self.spend(size)

    def unpacked(self, data: bytes) -> bytes:
        """A compressed chunk or message."""
        whole = bytearray()
        for piece in _pieces(data):
            whole += piece
            _check_chunk(len(whole))
            self.spend(len(piece))
        return bytes(whole)

    def unpack_file(self, source: Path, target: Path, report: Report) -> None:
        size = source.stat().st_size
        with source.open("rb") as packed, _zstd().open(packed) as inner, target.open("wb") as file:
            while piece := inner.read(_PIECE):
                self.spend(len(piece))
                if self._used > _LARGEST_FILE:
                    raise Refusal(f"it unpacks to more than {_LARGEST_FILE / 1e9:.0f} GB, which is the limit")
                try:
                    file.write(piece)
                except OSError:
                    raise Refusal("there is no room to unpack it in the folder for temporary files") from None
                report(packed.tell() / size)


def _as_claimed(data: bytes, size: int) -> bytes:
    _check_chunk(size)
    whole = bytearray()
    for piece in _pieces(data):
        whole += piece
        if len(whole) > size:
            raise Refusal(f"one of its chunks unpacks to more than the {size:,} bytes that it claims")
    return bytes(whole)


def check_mcap(path: Path, allowance: Allowance, report: Report) -> None:
    """Refuse an MCAP file whose chunks claim too much, and have rosbags hold each chunk to its claim."""
    from rosbags.rosbag2 import storage_mcap

    storage_mcap.DECOMPRESSORS.update(lz4=_as_claimed, zstd=_as_claimed)
    place, size = 8, path.stat().st_size
    with path.open("rb") as file:
        while file.seek(place) and len(record := file.read(33)) == 33 and record[0] not in (0, 2):
            if record[0] == 1 and record[9:17] != b"\4\0\0\0ros2":
                raise Refusal("it is an MCAP file that ROS 2 did not write, and only those are read")
            if record[0] == 6:
                allowance.claim(int.from_bytes(record[25:], "little"))
                report(place / size)
            place += 9 + int.from_bytes(record[1:9], "little")
