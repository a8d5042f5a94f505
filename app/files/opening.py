"""Opening any file that QuatLab reads: a scene, a glTF animation, a table or a mesh."""

import io
import re
from collections.abc import Generator, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from app.files import input_file, meshes
from app.files.logs import formats
from app.files.logs.choices import Ambiguous, Choices
from app.files.logs.gltf_in import Gltf
from app.files.meshes import reader as mesh_reader
from app.files.meshes.gltf import is_still_mesh
from app.files.scenes import scene_file
from app.files.work import completed
from app.scene import recordings
from app.scene.model import Scene
from app.scene.recording import Recording


class Source(NamedTuple):
    """A file, or text from the clipboard."""

    path: Path
    pasted: str | None = None


class Opened(NamedTuple):
    """A scene that was read, with notes on how. `is_scene` is false if the file was a log or a mesh."""

    scene: Scene
    notes: list[str]
    is_scene: bool
    inputs: tuple[Path, ...]
    """The files that it was read from."""


def _is_scene(start: formats.Start) -> bool:
    says_scene = start.text.startswith("{") and re.search(r'"format":\s*"quatlab"', start.text)
    return bool(says_scene) or start.path.suffix.lower() == scene_file.SUFFIX


@contextmanager
def looked_at(source: Source) -> Iterator[formats.Reader | bytes]:
    """Open a source, and give the reader of its format. A scene file comes as its bytes."""
    if source.pasted is not None:
        with input_file.named(source.path.name):
            yield formats.table_of(
                io.StringIO(source.pasted, newline=None), source.pasted, len(source.pasted)
            )
        return
    with input_file.opened(source.path, scene_file.LARGEST_FILE) as file:
        start = formats.Start(source.path, file.read(1 << 16))
        file.seek(0)
        if _is_scene(start):
            yield file.read()
        else:
            with next(each for each in formats.FORMATS if each.recognises(start)).open(start, file) as reader:
                yield reader


def recording_of(
    found: formats.Reader, name: str, choices: Choices, *, only_first: bool = False
) -> Generator[float, None, Recording]:
    """Read the recording, or with `only_first` its first rows. Yields the share that is done."""
    if isinstance(found, Gltf):
        recording = found.read(name, choices.track)
    else:
        recording = yield from found.read(name, choices, only_first=only_first)
    return recording.inverted() if choices.invert else recording


def _is_table(path: Path) -> bool:
    try:
        with looked_at(Source(path)) as found:
            if isinstance(found, bytes):
                return False
            completed(recording_of(found, path.name, Choices(), only_first=True))
    except ValueError as error:
        return isinstance(error, Ambiguous)
    return True


def is_mesh(path: Path) -> bool:
    """Whether `read` takes a file as a mesh, be it whole or damaged. A glTF file that turns a node is a log."""
    named_so = path.suffix.lower() in meshes.ONLY_MESH_SUFFIXES
    try:
        with input_file.opened(path, scene_file.LARGEST_FILE) as file:
            start = formats.Start(path, file.read(1 << 16))
            if _is_scene(start):
                return False
            if mesh_reader.is_gltf(path, start.data):
                return is_still_mesh(file)
    except ValueError:
        return named_so
    return named_so and (mesh_reader.format_shown(start.data) is not None or not _is_table(path))


def read(source: Source, choices: Choices) -> Generator[float, None, Opened]:
    """Read a scene, or a recording or mesh into a fresh scene. Yields the share that is done."""
    if source.pasted is None and is_mesh(source.path):
        body, notes, files = mesh_reader.read(source.path)
        return Opened(Scene(body=body), notes, is_scene=False, inputs=files)
    inputs = [source.path.absolute()] if source.pasted is None else []
    with looked_at(source) as found:
        if isinstance(found, bytes):
            return Opened(*scene_file.decoded(found), is_scene=True, inputs=tuple(inputs))
        inputs += found.buffer_files if isinstance(found, Gltf) else []
        recording = yield from recording_of(found, source.path.name, choices)
    return Opened(
        recordings.opened(Scene(), recording), list(recording.notes), is_scene=False, inputs=tuple(inputs)
    )
