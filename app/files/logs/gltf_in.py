"""The rotation channels of a glTF 2.0 file."""

from contextlib import suppress
from pathlib import Path
from typing import Any, Literal

import numpy as np
from msgspec import Struct

from app.core import rotation
from app.core.arrays import Reals, length
from app.files import json_text
from app.files.gltf_data import Accessor, Count, GltfData, fractions, item
from app.files.logs.tables.times import in_order
from app.files.logs.track_names import matching
from app.files.text.notation import counted, listed
from app.scene.recording import MOST_ROWS, Between, Recording
from app.scene.values import LONGEST_TIME

_LONGEST_NAME = 200
_MOST_TRIED_KEYS, _DEEPEST = 2_000_000, 200
_MOST_UNSTORED = 100_000
_INTERPOLATIONS: dict[str, Between] = {"LINEAR": "slerp", "STEP": "step", "CUBICSPLINE": "cubic"}


class _Node(Struct):
    name: str = ""
    children: Any = None
    rotation: Any = None
    matrix: Any = None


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


def _turn_of(node: _Node) -> Reals:
    """The matrix by which a node at rest turns its children. One that cannot be read counts as no turn."""
    with suppress(ValueError, TypeError, OverflowError), np.errstate(all="ignore"):
        if node.matrix is not None:
            columns = np.array(node.matrix, float).reshape(4, 4)[:3, :3].T
            return rotation.to_matrix(rotation.from_matrix(rotation.without_scale(columns)[0]))
        if node.rotation is not None:
            return rotation.to_matrix(np.roll(np.array(node.rotation, float).reshape(4), 1))
    return np.eye(3)


class Gltf(GltfData):
    """A parsed .gltf or .glb file. `tracks` holds its rotation channels by name."""

    def __init__(self, data: bytes, folder: Path) -> None:
        super().__init__(data, folder)
        root = json_text.typed(self.json, _Root)
        self._nodes = root.nodes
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

    def _matches(self, track: str) -> list[str]:
        """The tracks that the name of a track, an animation or a node picks."""
        try:
            return matching(self.tracks, track)
        except ValueError:
            nodes = {n for n, node in enumerate(self._nodes) if node.name.casefold() == track.casefold()}
            if named := [name for name, (_, channel) in self.tracks.items() if channel.target.node in nodes]:
                return named
            raise

    def chosen(self, track: str) -> str:
        """Of the tracks that a name picks, the first that moves. Exporters key a rig's still nodes too."""
        matches, tried = self._matches(track), 0
        for name in matches[:1000] if len(matches) > 1 else ():
            with suppress(ValueError):
                values = self._keys(*self.tracks[name], "VEC4")[1]
                keys = np.nan_to_num(values[:, values.shape[1] // 2]).clip(-9, 9)
                if np.minimum(length(keys - keys[0]), length(keys + keys[0])).max() > 1e-4:
                    return name
                if (tried := tried + len(keys)) > _MOST_TRIED_KEYS:
                    break
        return matches[0]

    def has_y_up(self, track: str) -> bool:
        """Whether a track's axes have y up. They do, unless the nodes above it turn z up, as our own files do."""
        parents = {
            child: number
            for number, node in enumerate(self._nodes)
            for child in (node.children if isinstance(node.children, list) else ())
            if isinstance(child, int)
        }
        turn, node = np.eye(3), self.tracks[self.chosen(track)][1].target.node
        for _ in range(_DEEPEST):
            if node not in parents:
                break
            node = parents[node]
            turn = _turn_of(self._nodes[node]) @ turn
        return bool(turn[1, 2] < 0.9)

    def read(self, name: str, track: str) -> Recording:
        """Read the rotation track called `track`, or for "" the first that moves, as a recording called `name`."""
        matches, own = self._matches(track), self.chosen(track)
        animation, channel = self.tracks[own]
        times, values, between = self._keys(animation, channel, "VEC4")
        values = np.roll(values, 1, axis=-1)
        good = (np.abs(values) <= 1e9).all(axis=(1, 2)) & (times >= 0) & (times <= LONGEST_TIME)
        good[good] = length(values[good, values.shape[1] // 2]) > 1e-12
        good[good] = in_order(times[good])
        if not good.any():
            raise ValueError("it holds no rotation: every key is zero, NaN or out of time")
        times, values = times[good], values[good]
        keys = values[:, values.shape[1] // 2]
        notes = [f"Track {own[:60]}, with {between} interpolation."]
        if len(matches) > 1:
            which = "first" if own == matches[0] else "first that moves"
            notes.append(f"It is the {which} of {len(matches)} ({listed(matches)}); --track picks another.")
        if not good.all():
            notes.append(f"Skipped {counted(int((~good).sum()), 'key')} that were zero, NaN or out of order.")
        positions = self._positions(animation, channel.target.node, times)
        if positions is not None:
            notes.append("Its translation is taken at the rotation's keys.")
        tangents = values[:, ::2] if between == "cubic" else None
        return Recording(
            name, times, keys / length(keys)[:, None], positions, between, tangents, tuple(notes)
        )
