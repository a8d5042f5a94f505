"""The rotation channels of a glTF 2.0 file."""

from pathlib import Path
from typing import Literal

import numpy as np
from msgspec import Struct

from app.core.arrays import Reals, length
from app.files import json_text
from app.files.gltf_data import Accessor, Count, GltfData, fractions, item
from app.files.logs.tables.times import in_order
from app.files.text.notation import counted, listed
from app.scene.recording import MOST_ROWS, Between, Recording
from app.scene.values import LONGEST_TIME

_LONGEST_NAME = 200
_MOST_UNSTORED = 100_000
_INTERPOLATIONS: dict[str, Between] = {"LINEAR": "slerp", "STEP": "step", "CUBICSPLINE": "cubic"}


class _Node(Struct):
    name: str = ""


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


class _Root(Struct):
    animations: list[_Animation] = []
    nodes: list[_Node] = []


def _stored_times(accessor: Accessor) -> int:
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


class Gltf(GltfData):
    """A parsed .gltf or .glb file. `tracks` holds its rotation channels by name."""

    def __init__(self, data: bytes, folder: Path) -> None:
        super().__init__(data, folder)
        root = json_text.typed(self.json, _Root)
        self.tracks: dict[str, tuple[_Animation, _Channel]] = {}
        for number, animation in enumerate(root.animations, 1):
            turning = [channel for channel in animation.channels if channel.target.path == "rotation"]
            for channel in turning:
                name, node = animation.name[:_LONGEST_NAME] or f"Animation {number}", channel.target.node or 0
                if len(turning) > 1:
                    name += f"/{item(root.nodes, node, 'node').name[:_LONGEST_NAME] or f'node {node}'}"
                self.tracks[f"{name} ({len(self.tracks) + 1})" if name in self.tracks else name] = (
                    animation,
                    channel,
                )
        if not self.tracks:
            raise ValueError("it holds no rotation, as none of its animations turns a node")

    def _keys(self, animation: _Animation, channel: _Channel, shape: str) -> tuple[Reals, Reals, Between]:
        """A channel's times, values and interpolation. A cubic has an in-tangent, value and out-tangent a key."""
        sampler = item(animation.samplers, channel.sampler, "sampler")
        clock = self.accessor(sampler.input, ("SCALAR",), MOST_ROWS)
        output = self.accessor(sampler.output, (shape,), MOST_ROWS)
        each = 3 if sampler.interpolation == "CUBICSPLINE" else 1
        if output.count != each * clock.count:
            raise ValueError(f"a sampler has {clock.count} times but {output.count} values")
        if clock.count > (stored := _stored_times(clock)) + _MOST_UNSTORED:
            raise ValueError(f"it claims {clock.count:,} keys, but holds proper times for only {stored:,}")
        times, values = fractions(self.values(clock))[:, 0], fractions(self.values(output))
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
