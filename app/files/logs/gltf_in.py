"""The rotation channels of a glTF 2.0 file."""

import base64
import binascii
import re
import struct
from pathlib import Path
from typing import Annotated, Any, Literal, TypeAlias, TypeVar
from urllib.parse import unquote

import numpy as np
from msgspec import Meta, Struct

from app.core.arrays import Reals, length
from app.files import json_text
from app.files.logs.tables.times import in_order
from app.files.text.notation import counted, listed
from app.scene.recording import MOST_ROWS, Between, Recording
from app.scene.values import LONGEST_TIME

T = TypeVar("T")
Count: TypeAlias = Annotated[int, Meta(ge=0, le=2**40)]

_LONGEST_URI, _LONGEST_NAME = 4096, 200
_MOST_UNSTORED = 100_000
_COMPONENTS = {5120: "<i1", 5121: "<u1", 5122: "<i2", 5123: "<u2", 5125: "<u4", 5126: "<f4"}
_WIDTHS = {"SCALAR": 1, "VEC3": 3, "VEC4": 4}
_INTERPOLATIONS: dict[str, Between] = {"LINEAR": "slerp", "STEP": "step", "CUBICSPLINE": "cubic"}


class _Part(Struct, rename="camel", kw_only=True):
    buffer_view: Count | None = None
    byte_offset: Count = 0
    component_type: int = 5126


class _Sparse(Struct):
    count: Count
    indices: _Part
    values: _Part


class _Accessor(_Part):
    count: Count
    type: str
    sparse: _Sparse | None = None


class _View(Struct, rename="camel"):
    buffer: Count
    byte_length: Count
    byte_offset: Count = 0
    byte_stride: Annotated[int, Meta(ge=0, le=252)] = 0
    extensions: dict[str, Any] = {}


class _Named(Struct):
    name: str = ""
    uri: str | None = None


class _Sampler(Struct):
    input: Count
    output: Count
    interpolation: Literal["LINEAR", "STEP", "CUBICSPLINE"] = "LINEAR"


class _Target(Struct):
    path: str
    node: Count | None = None


class _Channel(Struct):
    sampler: Count
    target: _Target


class _Animation(Struct):
    channels: list[_Channel]
    samplers: list[_Sampler]
    name: str = ""


class _Asset(Struct):
    version: str


class _Root(Struct, rename="camel"):
    asset: _Asset
    animations: list[_Animation] = []
    accessors: list[_Accessor] = []
    buffer_views: list[_View] = []
    buffers: list[_Named] = []
    nodes: list[_Named] = []


def _item(items: list[T], index: int, what: str) -> T:
    if index >= len(items):
        raise ValueError(f"it refers to {what} {index}, which it does not have")
    return items[index]


def _stored_times(accessor: _Accessor) -> int:
    """How many of an accessor's times the file really stores as floats.

    Zeros that it merely declares cost it nothing, so they do not vouch for a number of keys.
    """
    sparse = accessor.sparse
    if accessor.component_type != 5126:
        return 0
    if accessor.buffer_view is not None:
        return accessor.count
    if sparse and sparse.count <= accessor.count and sparse.values.buffer_view is not None:
        return sparse.count
    return 0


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


class Gltf:
    """A parsed .gltf or .glb file. `tracks` holds its rotation channels by name."""

    def __init__(self, data: bytes, folder: Path) -> None:
        text, self._binary_chunk = _chunks(data) if data.startswith(b"glTF") else (data, b"")
        self._root, self._folder = json_text.typed(json_text.parsed(text), _Root), folder.resolve()
        if not self._root.asset.version.startswith("2."):
            raise ValueError(f"it is glTF {self._root.asset.version[:9]}, and only 2.0 is read")
        self._decoded: dict[int, bytes] = {}
        self.tracks: dict[str, tuple[_Animation, _Channel]] = {}
        for number, animation in enumerate(self._root.animations, 1):
            turning = [channel for channel in animation.channels if channel.target.path == "rotation"]
            for channel in turning:
                name, node = animation.name[:_LONGEST_NAME] or f"Animation {number}", channel.target.node or 0
                if len(turning) > 1:
                    name += f"/{_item(self._root.nodes, node, 'node').name[:_LONGEST_NAME] or f'node {node}'}"
                self.tracks[f"{name} ({len(self.tracks) + 1})" if name in self.tracks else name] = (
                    animation,
                    channel,
                )
        if not self.tracks:
            raise ValueError("it holds no rotation, as none of its animations turns a node")

    def _file(self, uri: str) -> Path | None:
        """The path that a buffer's URI names, or None unless it lies inside the glTF file's own folder."""
        if len(uri) > _LONGEST_URI:
            return None
        relative = unquote(uri).replace("\\", "/")
        if re.match(r"[a-zA-Z][\w+.-]*:|/", relative):
            return None
        try:
            path = (self._folder / relative).resolve()
        except (OSError, RuntimeError, ValueError):  # a loop of links, or a name that no file can have
            return None
        return path if path.is_relative_to(self._folder) else None

    @property
    def buffer_files(self) -> list[Path]:
        """The files inside its folder that it names as buffers, whether or not a track needs them."""
        paths = (self._file(buffer.uri) for buffer in self._root.buffers if buffer.uri)
        return list(dict.fromkeys(path for path in paths if path))

    def _bytes(self, view: _View, offset: int, size: int) -> bytes:
        """Read `size` bytes at an offset in a buffer view, or as many of them as there are."""
        uri = _item(self._root.buffers, view.buffer, "buffer").uri
        start, size = view.byte_offset + offset, max(min(size, view.byte_length - offset), 0)
        if any("meshopt" in name for name in view.extensions):
            raise ValueError("its animation is compressed with meshopt: export it again without")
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
        view = _item(self._root.buffer_views, part.buffer_view, "buffer view")
        each = kind.itemsize * width
        if (stride := view.byte_stride or each) < each:
            raise ValueError(f"one of its buffers sets values of {each} bytes only {stride} apart")
        size = stride * (count - 1) + each
        if len(data := self._bytes(view, part.byte_offset, size)) < size:
            raise ValueError("one of its buffers is cut short")
        return np.ndarray((count, width), kind, data, 0, (stride, kind.itemsize)).copy()

    def _accessor(self, index: int, shape: str) -> _Accessor:
        accessor = _item(self._root.accessors, index, "accessor")
        if accessor.type != shape or not accessor.count:
            raise ValueError(f"accessor {index} must hold values of the type {shape}")
        if accessor.count > MOST_ROWS:
            raise ValueError(
                f"accessor {index} has {accessor.count:,} values, and the limit is {MOST_ROWS:,}"
            )
        return accessor

    def _values(self, index: int, shape: str) -> Reals:
        accessor = self._accessor(index, shape)
        values = self._array(accessor, accessor.count, _WIDTHS[shape], accessor.component_type)
        if (sparse := accessor.sparse) and 0 < sparse.count <= accessor.count:
            rows = self._array(sparse.indices, sparse.count, 1, sparse.indices.component_type)[:, 0]
            if rows.dtype.kind != "u" or rows.max() >= accessor.count:
                raise ValueError(f"accessor {index} has sparse indices that do not fit it")
            values[rows] = self._array(sparse.values, sparse.count, _WIDTHS[shape], accessor.component_type)
        if values.dtype.kind != "f":
            return np.asarray(np.maximum(values / np.iinfo(values.dtype).max, -1))
        with np.errstate(invalid="ignore"):
            return np.asarray(values, dtype=float)

    def _keys(self, animation: _Animation, channel: _Channel, shape: str) -> tuple[Reals, Reals, Between]:
        """A channel's times, values and interpolation. A cubic has an in-tangent, value and out-tangent a key."""
        sampler = _item(animation.samplers, channel.sampler, "sampler")
        clock, count = self._accessor(sampler.input, "SCALAR"), self._accessor(sampler.output, shape).count
        each = 3 if sampler.interpolation == "CUBICSPLINE" else 1
        if count != each * clock.count:
            raise ValueError(f"a sampler has {clock.count} times but {count} values")
        if clock.count > (stored := _stored_times(clock)) + _MOST_UNSTORED:
            raise ValueError(f"it claims {clock.count:,} keys, but holds proper times for only {stored:,}")
        times, values = self._values(sampler.input, "SCALAR")[:, 0], self._values(sampler.output, shape)
        return times, values.reshape(len(times), each, -1), _INTERPOLATIONS[sampler.interpolation]

    def _positions(self, animation: _Animation, node: int | None, times: Reals) -> Reals | None:
        for channel in animation.channels:
            if channel.target.path == "translation" and channel.target.node == node:
                own, values, _ = self._keys(animation, channel, "VEC3")
                places = values[:, values.shape[1] // 2]
                if (np.abs(places) <= 1e9).all() and (np.abs(own) <= LONGEST_TIME).all():
                    return np.column_stack([np.interp(times, own, column) for column in places.T])
                break  # glTF allows a node only one
        return None

    def read(self, name: str, track: str) -> Recording:
        """Read the rotation track called `track`, or for "" the first, as a recording called `name`."""
        names = list(self.tracks)
        exact = [each for each in names if each == track]
        matches = exact or [
            each
            for each in names
            if not track or track.casefold() in (each.casefold(), each.casefold().rpartition("/")[0])
        ]
        if not matches:
            raise ValueError(f"it has no rotation track called {track[:40]!r}, only {listed(names)}")
        animation, channel = self.tracks[matches[0]]
        times, values, between = self._keys(animation, channel, "VEC4")
        values = np.roll(values, 1, axis=-1)
        good = (np.abs(values) <= 1e9).all(axis=(1, 2)) & (times >= 0) & (times <= LONGEST_TIME)
        good[good] = length(values[good, values.shape[1] // 2]) > 1e-12
        good[good] = in_order(times[good])
        if not good.any():
            raise ValueError("it holds no rotation: every key is zero, NaN or out of time")
        times, values = times[good], values[good]
        keys = values[:, values.shape[1] // 2]
        notes = [f"Track {matches[0][:60]}, with {between} interpolation."]
        if len(matches) > 1:
            notes.append(f"It is the first of {len(matches)} ({listed(matches)}); --track picks another.")
        if not good.all():
            notes.append(f"Skipped {counted(int((~good).sum()), 'key')} that were zero, NaN or out of order.")
        positions = self._positions(animation, channel.target.node, times)
        if positions is not None:
            notes.append("Its translation is taken at the rotation's keys.")
        tangents = values[:, ::2] if between == "cubic" else None
        return Recording(
            name, times, keys / length(keys)[:, None], positions, between, tangents, tuple(notes)
        )
