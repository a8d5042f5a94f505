"""The topics of a ROS 1 bag, a ROS 2 bag or an MCAP file whose messages hold a quaternion."""

import dataclasses
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import cache, partial
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, BinaryIO

import numpy as np

from app.files.logs.bundle import Bundle
from app.files.logs.sources import records, yaml_documents
from app.files.logs.sources.bag_packing import ZSTD, Allowance, check_mcap
from app.files.logs.start import Refusal, Start, damage_reported
from app.files.logs.tables.table import Table

INDEX = "metadata.yaml"
"""The file that stands for the folder of a ROS 2 bag."""

_WHAT = "a ROS bag"
_INDEX_KEY, _LARGEST_INDEX = "rosbag2_bagfile_information", 20_000_000
_SUFFIXES = {b"#ROSBAG": ".bag", b"\x89MCAP": ".mcap", b"SQLite format 3": ".db3"}
_QUATERNION = "geometry_msgs/msg/Quaternion"
_QUATERNION_ARRAYS = ("q", "q_d", "quat", "quaternion")  # as PX4 and Unitree have them


def recognises(start: Start) -> bool:
    is_packed = start.data.startswith(ZSTD) and start.path.name.endswith((".db3.zstd", ".mcap.zstd"))
    return is_packed or start.data.startswith(tuple(_SUFFIXES)) or start.text.startswith(_INDEX_KEY)


def _holds_quaternion(definitions: dict[str, Any], kind: str, seen: set[str]) -> bool:
    if kind == _QUATERNION or kind in seen or kind not in definitions:
        return kind == _QUATERNION
    seen.add(kind)
    for name, (_, detail) in definitions[kind][1]:
        is_array = isinstance(detail[0], tuple)
        inner = detail[0][1] if is_array else detail
        if is_array and name in _QUATERNION_ARRAYS and detail[1] == 4:
            return True
        if isinstance(inner, str) and _holds_quaternion(definitions, inner, seen):
            return True
    return False


def _plain(value: Any) -> Any:
    """A message as dicts and lists, without its long arrays of numbers."""
    if dataclasses.is_dataclass(value):
        names = (field.name for field in dataclasses.fields(value))
        return {name: _plain(getattr(value, name)) for name in names if name.islower() and name[0] != "_"}
    if isinstance(value, list):
        return [_plain(entry) for entry in value]
    if isinstance(value, np.ndarray) and value.size <= 4:
        return value.tolist()
    return value if isinstance(value, int | float | str) else None


def _table(bag: Any, connections: list[Any], size: int) -> Table:
    def messages() -> Iterator[Any]:
        with damage_reported(_WHAT):
            for connection, received, data in bag.messages(connections):
                plain = allowance.unpacked(bytes(data)) if bag.is2 and data[:4] == ZSTD else data
                yield {"time received [ns]": received} | _plain(bag.deserialize(plain, connection.msgtype))

    allowance = Allowance(size)
    chunks = {} if bag.is2 else bag.readers[0].chunks
    for place, chunk in chunks.items():
        if chunk.decompressor.__name__ in ("decompress", "unpacked"):
            chunks[place] = chunk._replace(decompressor=allowance.unpacked)
    total = max(sum(connection.msgcount for connection in connections), 1)
    return records.table_of(messages(), lambda count: count / total)


def _files(start: Start, file: BinaryIO) -> list[Path]:
    """The files that hold the messages: this one, or those that the index of a folder lists."""
    if not start.text.startswith(_INDEX_KEY):
        suffix = next((suffix for mark, suffix in _SUFFIXES.items() if start.data.startswith(mark)), ".zstd")
        if start.path.suffix != suffix:
            raise Refusal(f"it looks like a ROS bag, but its name must then end in {suffix}")
        return [start.path]
    index = yaml_documents.parsed(file.read(_LARGEST_INDEX).decode(start.encoding))[_INDEX_KEY]
    files = list(dict.fromkeys(start.path.parent / Path(name).name for name in index["relative_file_paths"]))
    if missing := [each.name for each in files if not each.is_file()]:
        raise Refusal(f"its file {missing[0][:80]} is missing")
    return files


@cache
def _standard_types() -> Any:
    """The messages of ROS itself, for bags that do not define theirs. They are slow to build, and only read."""
    from rosbags.typesys import Stores, get_typestore

    return get_typestore(Stores.LATEST)


def _bag(start: Start, files: list[Path], size: int, stack: ExitStack) -> Any:
    """Open the files of a bag. Those that were compressed as a whole are unpacked into a temporary folder."""
    from rosbags.highlevel import AnyReader

    def report(number: int, share: float) -> None:
        start.report((number + share) / len(files))

    plain, unpacked, claimed, indexed = list(files), Allowance(size), Allowance(size), Allowance(size)
    for number, path in enumerate(files):
        if path.suffix == ".zstd":
            plain[number] = Path(stack.enter_context(TemporaryDirectory()), path.stem)
            unpacked.unpack_file(path, plain[number], partial(report, number))
        if plain[number].suffix == ".mcap":
            check_mcap(plain[number], claimed, partial(report, number))
    bag: Any = stack.enter_context(AnyReader(plain, default_typestore=_standard_types()))
    for path, reader in zip(plain, bag.readers, strict=True):
        for chunk in reader.storage.chunks if path.suffix == ".mcap" else ():
            indexed.claim(chunk.uncompressed_size)  # the index states each size a second time
    return bag


@contextmanager
def opened(start: Start, file: BinaryIO) -> Iterator[Bundle]:
    if not find_spec("rosbags"):
        raise ValueError(
            'it is a ROS bag or MCAP file, which needs one more package: pip install "quatlab[ros]"'
        )
    with ExitStack() as stack:
        with damage_reported(_WHAT):
            files = _files(start, file)
            size = sum(each.stat().st_size for each in files)
            bag = _bag(start, files, size, stack)
        topics: dict[str, list[Any]] = {}
        for connection in bag.connections:
            if connection.msgcount and _holds_quaternion(bag.typestore.fielddefs, connection.msgtype, set()):
                topics.setdefault(connection.topic, []).append(connection)
        counts = {name: sum(connection.msgcount for connection in topics[name]) for name in topics}
        names = sorted(
            topics, key=lambda name: (name.endswith(("tf", "tf_static", "setpoint")), -counts[name])
        )
        tracks: dict[str, Callable[[], Table]] = {
            name: partial(_table, bag, topics[name], size) for name in names
        }
        yield Bundle(tracks, "topics", other_files=tuple(each.absolute() for each in files))
