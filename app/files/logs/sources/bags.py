"""The topics of a ROS 1 bag, a ROS 2 bag or an MCAP file whose messages hold a quaternion."""

import bz2
import dataclasses
import re
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from importlib.util import find_spec
from typing import Any, BinaryIO

from app.files.logs.bundle import Bundle
from app.files.logs.sources import records
from app.files.logs.start import Refusal, Start, damage_reported
from app.files.logs.tables.table import Table

INDEX = "metadata.yaml"
"""The file that stands for the folder of a ROS 2 bag."""

_WHAT = "a ROS bag"
_SUFFIXES = {b"#ROSBAG": ".bag", b"\x89MCAP": ".mcap", b"SQLite format 3": ".db3"}
_QUATERNION = "geometry_msgs/msg/Quaternion"
_LARGEST_CHUNK = 256_000_000
_CHUNK_TOO_LARGE = f"one of its chunks unpacks to more than {_LARGEST_CHUNK / 1e6:.0f} MB, which is the limit"


def recognises(start: Start) -> bool:
    return start.data.startswith(tuple(_SUFFIXES)) or start.text.startswith("rosbag2_bagfile_information")


def _holds_quaternion(definitions: dict[str, Any], kind: str, seen: set[str]) -> bool:
    if kind == _QUATERNION or kind in seen or kind not in definitions:
        return kind == _QUATERNION
    seen.add(kind)
    for _, (_, detail) in definitions[kind][1]:
        inner = detail[0][1] if isinstance(detail[0], tuple) else detail  # an array names its entries' type
        if isinstance(inner, str) and _holds_quaternion(definitions, inner, seen):
            return True
    return False


def _plain(value: Any) -> Any:
    """A message as dicts and lists, without its arrays of numbers."""
    if dataclasses.is_dataclass(value):
        names = (field.name for field in dataclasses.fields(value))
        return {name: _plain(getattr(value, name)) for name in names if name.islower() and name[0] != "_"}
    if isinstance(value, list):
        return [_plain(entry) for entry in value]
    return value if isinstance(value, int | float | str) else None


def _table(bag: Any, connections: list[Any]) -> Table:
    def messages() -> Iterator[Any]:
        with damage_reported(_WHAT):
            for connection, received, data in bag.messages(connections):
                yield {"time received [ns]": received} | _plain(bag.deserialize(data, connection.msgtype))

    total = max(sum(connection.msgcount for connection in connections), 1)
    return records.table_of(messages(), lambda count: count / total)


def _unpacked(data: bytes) -> bytes:
    """A compressed chunk of a ROS 1 bag. The library would unpack it to any size."""
    from lz4.frame import LZ4FrameDecompressor

    decompressor = bz2.BZ2Decompressor() if data.startswith(b"BZh") else LZ4FrameDecompressor()
    pieces = [decompressor.decompress(data, 1 << 20)]
    while pieces[-1] and not decompressor.eof:
        if len(pieces) << 20 > _LARGEST_CHUNK:
            raise Refusal(_CHUNK_TOO_LARGE)
        pieces.append(decompressor.decompress(b"", 1 << 20))
    return b"".join(pieces)


def _check_mcap(file: BinaryIO) -> None:
    """Go through the records of an MCAP file, and refuse a chunk that claims too much."""
    place = 8
    while file.seek(place) and len(record := file.read(33)) == 33 and record[0] not in (0, 2):
        if record[0] == 6 and int.from_bytes(record[25:], "little") > _LARGEST_CHUNK:
            raise Refusal(_CHUNK_TOO_LARGE)
        place += 9 + int.from_bytes(record[1:9], "little")


@contextmanager
def opened(start: Start, _file: BinaryIO) -> Iterator[Bundle]:
    if not find_spec("rosbags"):
        raise ValueError(
            'it is a ROS bag or MCAP file, which needs one more package: pip install "quatlab[ros]"'
        )
    from rosbags.highlevel import AnyReader
    from rosbags.typesys import Stores, get_typestore

    suffix = next((suffix for mark, suffix in _SUFFIXES.items() if start.data.startswith(mark)), "")
    if suffix and start.path.suffix != suffix:
        raise ValueError(f"it looks like a ROS bag, but its name must then end in {suffix}")
    if not suffix and re.search(r"(?i)compression_mode: *['\"]?(file|message)", start.text):
        raise ValueError(
            "it is a bag that was compressed as a whole or by message: undo that with ros2 bag convert"
        )
    path = start.path if suffix else start.path.parent
    files = (path,) if suffix else tuple(each for each in path.iterdir() if each.suffix in _SUFFIXES.values())
    with ExitStack() as stack:
        with damage_reported(_WHAT):
            for mcap in (each for each in files if each.suffix == ".mcap"):
                with mcap.open("rb") as file:
                    _check_mcap(file)
            bag: Any = stack.enter_context(AnyReader([path], default_typestore=get_typestore(Stores.LATEST)))
        chunks = bag.readers[0].chunks if suffix == ".bag" else {}
        for place, chunk in chunks.items():
            if chunk.decompressor.__name__ == "decompress":
                chunks[place] = chunk._replace(decompressor=_unpacked)
        topics: dict[str, list[Any]] = {}
        for connection in bag.connections:
            if connection.msgcount and _holds_quaternion(bag.typestore.fielddefs, connection.msgtype, set()):
                topics.setdefault(connection.topic, []).append(connection)
        names = sorted(
            topics, key=lambda name: (name.endswith(("tf", "tf_static")), -topics[name][0].msgcount)
        )
        tracks: dict[str, Callable[[], Table]] = {name: partial(_table, bag, topics[name]) for name in names}
        yield Bundle(tracks, "topics", other_files=tuple(each.absolute() for each in files))
