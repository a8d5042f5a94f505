"""The formats that a recording is read from, and how each is recognised."""

import io
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from pathlib import Path
from typing import BinaryIO, NamedTuple, TypeAlias

from app.files import input_file
from app.files.logs.gltf_in import Gltf
from app.files.logs.tables import unfolding
from app.files.logs.tables.reader import Table

Reader: TypeAlias = Table | Gltf

_LARGEST_JSON_LIST = 200_000_000
_FOREIGN = {
    b"PK\3\4": "a zip archive or a spreadsheet's own format: save it as CSV",
    b"\xd0\xcf\x11\xe0": "a spreadsheet's own format: save it as CSV",
    b"\x1f\x8b": "compressed with gzip: unpack it first",
    b"ULog": "a PX4 ULog: turn it into CSV with ulog2csv",
    b"#ROSBAG": "a ROS bag: export the topic as CSV",
    b"\x89": "a binary file, not a table",
}


class Start(NamedTuple):
    """What a file is recognised by: its name and its first bytes."""

    path: Path
    data: bytes

    @property
    def encoding(self) -> str:
        return input_file.encoding_of(self.data)

    @property
    def text(self) -> str:
        return self.data.decode(self.encoding, errors="replace").lstrip()


def table_of(lines: io.TextIOBase, opening: str, characters: int) -> Table:
    """The table in a text that starts with `opening`, and has about so many characters."""
    if unfolding.JSON_LIST.match(opening):
        if characters > _LARGEST_JSON_LIST:
            raise ValueError(
                f"it is a JSON list of more than {_LARGEST_JSON_LIST / 1e6:.0f} MB: save it as CSV"
            )
        records = unfolding.records_as_lines(lines.read())
        return Table(io.StringIO(records), len(records))
    return Table(lines, characters)


def _is_gltf(start: Start) -> bool:
    as_json = start.text.startswith("{") and '"asset"' in start.text
    return start.path.suffix.lower() in (".gltf", ".glb") or start.data.startswith(b"glTF") or as_json


@contextmanager
def _open_table(start: Start, file: BinaryIO) -> Iterator[Table]:
    for mark, cause in _FOREIGN.items():
        if start.data.startswith(mark):
            raise ValueError(f"it is {cause}")
    bytes_each = 2 if "16" in start.encoding else 4 if "32" in start.encoding else 1
    with io.TextIOWrapper(file, start.encoding, errors="replace") as lines:
        yield table_of(lines, start.text, start.path.stat().st_size // bytes_each)


class Format(NamedTuple):
    recognises: Callable[[Start], bool]
    open: Callable[[Start, BinaryIO], AbstractContextManager[Reader]]


FORMATS = (
    Format(_is_gltf, lambda start, file: nullcontext(Gltf(file.read(), start.path.parent))),
    Format(lambda start: True, _open_table),
)
"""The first that recognises a file reads it."""
