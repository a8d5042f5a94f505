"""The .quatlab file: a whole scene as readable JSON."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, is_dataclass, replace
from itertools import pairwise
from pathlib import Path
from typing import Any

import msgspec

from app.files import input_file, json_text
from app.files.atomic import replacing
from app.files.endings import refuse_other_format
from app.files.scenes import mesh_text, recording_text, version_1
from app.scene import motion
from app.scene.body import Mesh
from app.scene.model import SMALLEST_GAP, Scene
from app.scene.recording import Recording

SUFFIX = ".quatlab"
VERSION = 2
LARGEST_FILE = 4_000_000_000

_NESTED = (dict, list)
_NUMBER_LIST = re.compile(rb"\[\n([-+\d.e,\s]+)\]")


@dataclass(frozen=True)
class _File:
    format: str
    version: int
    scene: Scene
    recordings: tuple[recording_text.Stored, ...] = ()
    """The recordings. Scenes refer to them by index, so that the steps of a lesson can share one."""
    meshes: tuple[mesh_text.Stored, ...] = ()
    """The meshes, which scenes refer to in the same way."""


@dataclass(frozen=True)
class _Shared:
    """The lists that scenes refer to, which must be read before them."""

    recordings: tuple[recording_text.Stored, ...] = ()
    meshes: tuple[mesh_text.Stored, ...] = ()


def encoded(scene: Scene) -> bytes:
    """The bytes of the .quatlab file for a scene."""
    scenes = (scene, *(each for step in scene.lesson.steps for each in step.scenes))
    recordings = list(
        dict.fromkeys(log for each in scenes for log in (each.route.recording, each.logs.second) if log)
    )
    meshes = list(dict.fromkeys(each.body.mesh for each in scenes if each.body.mesh))
    file = _File(
        "quatlab",
        VERSION,
        motion.stop(scene),
        tuple(map(recording_text.stored, recordings)),
        tuple(map(mesh_text.stored, meshes)),
    )

    def index(value: Recording | Mesh) -> int:
        return meshes.index(value) if isinstance(value, Mesh) else recordings.index(value)

    spread = msgspec.json.format(msgspec.json.encode(file, enc_hook=index), indent=1)
    return _NUMBER_LIST.sub(lambda match: b"[%s]" % b" ".join(match[1].split()), spread) + b"\n"


def save(scene: Scene, path: Path, inputs: Iterable[Path] = ()) -> None:
    refuse_other_format(path, (SUFFIX, ".json"))
    data = encoded(scene)
    if len(data) > LARGEST_FILE:
        raise ValueError(
            f"Cannot write {path}: its recordings and meshes take more than the "
            f"{LARGEST_FILE // 10**9} GB that a file may have."
        )
    with replacing(path, inputs) as draft:
        draft.write_bytes(data)


def _unknown_name(raw: Any, value: Any) -> str:
    """The path, such as ".route.keys[1].postion", of the first name that the format does not know, or "".

    A misspelt name would otherwise leave a default in force without a word.
    """
    if isinstance(raw, dict):
        known = (
            {name: getattr(value, name) for name in value.__dataclass_fields__}
            if is_dataclass(value)
            else value
        )
        for name, inner in raw.items() if isinstance(known, dict) else ():
            if name not in known:
                return f".{name[:30]}"
            if isinstance(inner, _NESTED) and (path := _unknown_name(inner, known[name])):
                return f".{name}{path}"
    elif isinstance(value, tuple):
        for index, inner in enumerate(raw):
            if isinstance(inner, _NESTED) and (path := _unknown_name(inner, value[index])):
                return f"[{index}]{path}"
    return ""


def _separate_keys(raw: Any) -> Iterator[str]:
    """Move apart keys that share a time, and yield a note for each.

    Such keys, which only a hand can write, become a jump that takes a millisecond.
    """
    with suppress(KeyError, TypeError):  # the check of types that follows names such faults
        keys, shared = raw["scene"]["route"]["keys"], None
        for number, (before, key) in enumerate(pairwise(keys), 2):
            if key["time"] in (before["time"], shared):
                shared, key["time"] = key["time"], before["time"] + SMALLEST_GAP
                yield f"Key {number} shared its time with the key before, and was moved to {key['time']:g} s."


def _merged(whole: Any, changes: Any) -> Any:
    if not (isinstance(whole, dict) and isinstance(changes, dict)):
        return changes
    return whole | {name: _merged(whole.get(name), value) for name, value in changes.items()}


def _complete_tried_scenes(scene: Any) -> None:
    """What a step's `tried` leaves out is as in the step's scene."""
    with suppress(KeyError, TypeError, AttributeError):  # the check of types that follows names such faults
        for step in scene["lesson"]["steps"]:
            if isinstance(tried := step.get("tried"), dict):
                cameras = {"cameras": tried["cameras"]} if "cameras" in tried else {}
                step["tried"] = version_1.with_defaults(_merged(step["scene"], tried) | cameras)


def decoded(data: bytes) -> tuple[Scene, list[str]]:
    """Read the bytes of a scene file. Return the scene, and notes on what was mended."""
    raw = json_text.parsed(data)
    if not isinstance(raw, dict) or raw.get("format") != "quatlab":
        raise ValueError('it is not a QuatLab scene: it lacks "format": "quatlab"')
    version = raw.get("version")
    if type(version) is not int or version < 1:
        raise ValueError('its "version" must be a whole number from 1 up')
    if version > VERSION:
        raise ValueError(
            f"it has format version {version}, and this QuatLab reads up to {VERSION}: update QuatLab"
        )
    if "scene" in raw:
        raw["scene"] = version_1.with_defaults(raw["scene"])
        _complete_tried_scenes(raw["scene"])
    if version == 1:
        version_1.name_parts_by_id(raw.get("scene"))
    notes = list(_separate_keys(raw))
    stored = json_text.typed(raw, _Shared)
    shared: dict[type, list[Any]] = {
        Recording: [recording_text.restored(each) for each in stored.recordings],
        Mesh: [mesh_text.restored(each) for each in stored.meshes],
    }

    def referred_to(kind: type, index: object) -> Any:
        if type(index) is not int or not 0 <= index < len(shared[kind]):
            raise ValueError(f"there is no such {kind.__name__.lower()} in the file")
        return shared[kind][index]

    file = json_text.typed(raw | {"recordings": [], "meshes": []}, _File, dec_hook=referred_to)
    file = replace(file, recordings=stored.recordings, meshes=stored.meshes)
    if unknown := _unknown_name(raw, file):
        raise ValueError(f"{unknown[1:]} is not a name that the format knows")
    return motion.stop(file.scene), notes


def load(path: Path) -> tuple[Scene, list[str]]:
    """Read a scene file. Return the scene, and notes on what was mended."""
    with input_file.opened(path, LARGEST_FILE) as file:
        return decoded(file.read())
