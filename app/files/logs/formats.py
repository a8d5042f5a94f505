"""The formats that a recording is read from, and how each is recognised."""

import io
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import BinaryIO, NamedTuple, TypeAlias

from app.files.logs.bundle import Bundle
from app.files.logs.gltf_in import Gltf
from app.files.logs.sources import (
    arrays,
    bags,
    bvh,
    colmap,
    g2o,
    nested_json,
    sheets,
    stacked,
    ulog,
    vectornav,
    yaml_documents,
)
from app.files.logs.start import Start
from app.files.logs.tables.table import Table, text_table

Reader: TypeAlias = Table | Bundle | Gltf
_Open: TypeAlias = Callable[[Start, BinaryIO], AbstractContextManager[Reader]]

_FOREIGN = {
    b"PK\3\4": "a zip archive: unpack it first",
    b"\x1f\x8b": "compressed with gzip: unpack it first",
    b"\x28\xb5\x2f\xfd": "compressed with zstd: unpack it first",
    b"\xd0\xcf\x11\xe0": "in Office's old format, or locked with a password: save it as a plain .xlsx",
    b"\x89": "a binary file, not a table",
}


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
        yield text_table(lines, start.size // bytes_each)


def _plain(read: Callable[[Start, BinaryIO], Reader]) -> _Open:
    """How to open a format that has nothing of its own to close."""
    return lambda start, file: nullcontext(read(start, file))


class Format(NamedTuple):
    recognises: Callable[[Start], bool]
    open: _Open
    loading_share: float = 0
    """About which share of the work is done by `open`, which must then tell `Start.report` how far it is."""


FORMATS = (
    Format(arrays.recognises, _plain(arrays.read), 0.05),
    Format(sheets.recognises, _plain(sheets.read), 0.5),
    Format(ulog.recognises, _plain(ulog.read), 0.7),
    Format(bags.recognises, bags.opened, 0.1),
    Format(_is_gltf, _plain(lambda start, file: Gltf(file.read(), start.path.parent))),
    Format(bvh.recognises, _plain(bvh.read)),
    Format(g2o.recognises, _plain(g2o.read)),
    Format(vectornav.recognises, _plain(vectornav.read)),
    Format(colmap.recognises, _plain(colmap.read)),
    Format(nested_json.recognises, _plain(nested_json.read), 0.2),
    Format(nested_json.is_flat_list, _plain(nested_json.read_flat_list), 0.1),
    Format(yaml_documents.recognises, _plain(yaml_documents.read), 0.6),
    Format(stacked.recognises, _plain(stacked.read)),
    Format(lambda start: True, _open_table),
)
"""The first that recognises a file reads it."""
