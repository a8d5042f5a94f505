"""The container, buffers and accessors of a glTF 2.0 file, which animations and meshes share."""

import base64
import binascii
import os
import struct
from pathlib import Path
from typing import Annotated, Any, BinaryIO, TypeAlias, TypeVar
from urllib.parse import unquote

import numpy as np
from msgspec import Meta, Struct
from numpy.typing import NDArray

from app.core.arrays import Reals
from app.files import json_text
from app.files.own_folder import inside_folder

T = TypeVar("T")
Count: TypeAlias = Annotated[int, Meta(ge=0, le=2**40)]

_LONGEST_URI = 4096
_COMPONENTS = {5120: "<i1", 5121: "<u1", 5122: "<i2", 5123: "<u2", 5125: "<u4", 5126: "<f4"}
_WIDTHS = {"SCALAR": 1, "VEC3": 3, "VEC4": 4}


class _Part(Struct, rename="camel", kw_only=True):
    buffer_view: Count | None = None
    byte_offset: Count = 0
    component_type: int = 5126


class _Sparse(Struct):
    count: Count
    indices: _Part
    values: _Part


class Accessor(_Part):
    count: Count
    type: str
    normalized: Any = False
    sparse: _Sparse | None = None


class _View(Struct, rename="camel"):
    buffer: Count
    byte_length: Count
    byte_offset: Count = 0
    byte_stride: Annotated[int, Meta(ge=0, le=252)] = 0
    extensions: dict[str, Any] = {}


class _Buffer(Struct):
    uri: str | None = None


class _Asset(Struct):
    version: str


class _Root(Struct, rename="camel"):
    asset: _Asset
    accessors: list[Accessor] = []
    buffer_views: list[_View] = []
    buffers: list[_Buffer] = []


def item(items: list[T], index: int, what: str) -> T:
    if index >= len(items):
        raise ValueError(f"it refers to {what} {index}, which it does not have")
    return items[index]


def fractions(values: NDArray[Any]) -> Reals:
    """Floats as they are, and integers as shares of the largest that their type holds."""
    if values.dtype.kind != "f":
        return np.asarray(np.maximum(values / np.iinfo(values.dtype).max, -1))
    with np.errstate(invalid="ignore"):
        return np.asarray(values, dtype=float)


def _whole_numbers(value: Any) -> Any:
    """Make 3.0 into 3 throughout, since glTF allows an integer to be written so."""
    pending = [value]
    while pending:
        inner = pending.pop()
        for key, entry in inner.items() if isinstance(inner, dict) else enumerate(inner):
            if isinstance(entry, dict | list):
                pending.append(entry)
            elif isinstance(entry, float) and entry.is_integer() and abs(entry) < 2**53:
                inner[key] = int(entry)
    return value


def _parsed(text: bytes) -> Any:
    value = json_text.parsed(text)
    return _whole_numbers(value) if isinstance(value, dict) else value


def parsed_json(file: BinaryIO) -> Any:
    """The JSON of a .gltf or .glb, read without the binary part."""
    size = file.seek(0, os.SEEK_END)
    file.seek(0)
    start = file.read(20)
    if start.startswith(b"glTF") and start[16:] == b"JSON":
        return _parsed(file.read(min(size, int.from_bytes(start[12:16], "little"))))
    return _parsed(start + file.read())


def _chunks(data: bytes) -> tuple[bytes, bytes]:
    """The JSON and the binary part of a .glb."""
    found: dict[bytes, bytes] = {}
    place = 12
    while place + 8 <= len(data) and len(found) < 2:
        size, kind = struct.unpack_from("<I4s", data, place)
        if place + 8 + size > len(data):
            raise ValueError("it is cut short")
        found[kind], place = data[place + 8 : place + 8 + size], place + 8 + size
        if kind not in (b"JSON", b"BIN\0"):
            break
    if b"JSON" not in found:
        raise ValueError("it is not binary glTF 2.0: it has no JSON part")
    return found[b"JSON"], found.get(b"BIN\0", b"")


class GltfData:
    """A .gltf or .glb file in a folder. `json` is its parsed text, of which each reader takes its own part."""

    def __init__(self, data: bytes, folder: Path) -> None:
        text, self._binary_chunk = _chunks(data) if data.startswith(b"glTF") else (data, b"")
        self.json, self._folder = _parsed(text), folder.resolve()
        self._root = json_text.typed(self.json, _Root)
        if not self._root.asset.version.startswith("2."):
            raise ValueError(f"it is glTF {self._root.asset.version[:9]}, and only 2.0 is read")
        self._decoded: dict[int, bytes] = {}

    def _file(self, uri: str) -> Path | None:
        return inside_folder(self._folder, unquote(uri)) if len(uri) <= _LONGEST_URI else None

    @property
    def buffer_files(self) -> list[Path]:
        """The files inside its folder that it names as buffers, whether or not they are needed."""
        paths = (self._file(buffer.uri) for buffer in self._root.buffers if buffer.uri)
        return list(dict.fromkeys(path for path in paths if path))

    def _bytes(self, view: _View, offset: int, size: int) -> bytes:
        """Read `size` bytes at an offset in a buffer view, or as many of them as there are."""
        uri = item(self._root.buffers, view.buffer, "buffer").uri
        start, size = view.byte_offset + offset, max(min(size, view.byte_length - offset), 0)
        if any("meshopt" in name for name in view.extensions):
            raise ValueError("it is compressed with meshopt: export it again without")
        if uri is None:
            return self._binary_chunk[start : start + size]
        if uri.startswith("data:"):
            try:
                if view.buffer not in self._decoded:
                    self._decoded[view.buffer] = base64.b64decode(uri.partition(",")[2])
                return self._decoded[view.buffer][start : start + size]
            except (binascii.Error, ValueError):
                raise ValueError("an embedded buffer is not valid base64") from None
        if not (path := self._file(uri)):
            raise ValueError(f"its buffer {uri[:60]!r} lies outside the file's own folder, and is not read")
        if not path.is_file():
            raise ValueError(f"its buffer {unquote(uri)[:60]} is missing from its folder")
        with path.open("rb") as file:
            file.seek(start)
            return file.read(min(size, path.stat().st_size))

    def _array(self, part: _Part, count: int, width: int, component: int) -> Any:
        if component not in _COMPONENTS:
            raise ValueError(f"it uses the unknown component type {component}")
        kind = np.dtype(_COMPONENTS[component])
        if part.buffer_view is None:
            return np.zeros((count, width), kind)
        view = item(self._root.buffer_views, part.buffer_view, "buffer view")
        each = kind.itemsize * width
        if (stride := view.byte_stride or each) < each:
            raise ValueError(f"one of its buffers sets values of {each} bytes only {stride} apart")
        size = stride * (count - 1) + each
        if len(data := self._bytes(view, part.byte_offset, size)) < size:
            raise ValueError("one of its buffers is cut short")
        return np.ndarray((count, width), kind, data, 0, (stride, kind.itemsize)).copy()

    def accessor(self, index: int, shapes: tuple[str, ...], most: int) -> Accessor:
        """An accessor that must have one of these types, and from 1 to `most` values."""
        accessor = item(self._root.accessors, index, "accessor")
        if accessor.type not in shapes or not accessor.count:
            raise ValueError(f"accessor {index} must hold values of the type {' or '.join(shapes)}")
        if accessor.count > most:
            raise ValueError(f"accessor {index} has {accessor.count:,} values, and the limit is {most:,}")
        return accessor

    def values(self, accessor: Accessor) -> Any:
        """An accessor's values in their stored type, one a row."""
        width = _WIDTHS[accessor.type]
        values = self._array(accessor, accessor.count, width, accessor.component_type)
        if (sparse := accessor.sparse) and 0 < sparse.count <= accessor.count:
            rows = self._array(sparse.indices, sparse.count, 1, sparse.indices.component_type)[:, 0]
            if rows.dtype.kind != "u" or rows.max() >= accessor.count:
                raise ValueError("an accessor has sparse indices that do not fit it")
            values[rows] = self._array(sparse.values, sparse.count, width, accessor.component_type)
        return values
