"""Opening any file that QuatLab reads: a scene, a recorded motion or a mesh."""

import io
import os
import re
from collections.abc import Generator, Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO, NamedTuple

from app.core import axes
from app.files import input_file, meshes
from app.files.logs import formats
from app.files.logs.bundle import Bundle
from app.files.logs.choices import Ambiguous, Choices
from app.files.logs.gltf_in import Gltf
from app.files.logs.loading import Report, in_steps
from app.files.logs.sources import bags
from app.files.logs.start import BYTES, Start
from app.files.meshes import reader as mesh_reader
from app.files.meshes.gltf import is_still_mesh
from app.files.scenes import scene_file
from app.files.work import T, completed
from app.scene import recordings
from app.scene.model import Scene
from app.scene.recording import Recording

_Y_UP = ("LUF", "FLU")  # glTF and BVH have y up and z forward
_LOADED_AT_ONCE = 500_000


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


def _is_scene(start: Start) -> bool:
    says_scene = start.text.startswith("{") and re.search(r'"format":\s*"quatlab"', start.text)
    return bool(says_scene) or start.path.suffix.lower() == scene_file.SUFFIX


def _format(start: Start) -> formats.Format:
    return next(each for each in formats.FORMATS if each.recognises(start))


def _started(source: Source, stack: ExitStack) -> tuple[Start, BinaryIO]:
    if source.pasted is not None:
        data = source.pasted.encode("utf-8-sig", errors="replace")
        stack.enter_context(input_file.named(source.path.name))
        return Start(source.path, data[:BYTES], len(data)), io.BytesIO(data)
    path = source.path / bags.INDEX if os.path.isfile(source.path / bags.INDEX) else source.path
    file = stack.enter_context(input_file.opened(path, scene_file.LARGEST_FILE))
    start = Start(path, file.read(BYTES), path.stat().st_size)
    file.seek(0)
    return start, file


def look_at(source: Source, stack: ExitStack) -> Generator[float, None, formats.Reader | bytes]:
    """Open a source until `stack` closes, and return the reader of its format. A scene file comes as its bytes.

    Yields the share that is done of all the work of reading it.
    """
    start, file = _started(source, stack)
    if source.pasted is None and _is_scene(start):
        return file.read()
    kind = _format(start)
    if not kind.loading_share:
        return stack.enter_context(kind.open(start, file))

    def load(report: Report) -> tuple[formats.Reader, ExitStack]:
        with ExitStack() as own:
            scaled = replace(start, report=lambda share: report(kind.loading_share * share))
            return own.enter_context(kind.open(scaled, file)), own.pop_all()

    reader, opened = yield from in_steps(load)
    stack.push(opened)
    return reader


@contextmanager
def looked_at(source: Source) -> Iterator[formats.Reader | bytes]:
    """Open a source at once, as `look_at` does in steps."""
    with ExitStack() as stack:
        yield completed(look_at(source, stack))


def is_slow_to_open(path: Path) -> bool:
    """Whether `looked_at` may take long over a file. Raises ValueError if it is no file that can be read."""
    with ExitStack() as stack:
        start, _ = _started(Source(path), stack)
        is_large = start.size > _LOADED_AT_ONCE or start.path.name == bags.INDEX
        return is_large and not _is_scene(start) and _format(start).loading_share > 0


def _upright(recording: Recording) -> Recording:
    """A motion that was recorded with y up, in axes with z up."""
    return recording.changed(
        keys=axes.convert(recording.keys, _Y_UP),
        tangents=None if recording.tangents is None else axes.convert(recording.tangents, _Y_UP),
        positions=None if recording.positions is None else recording.positions @ axes.change(*_Y_UP).T,
        notes=(
            *recording.notes,
            "The file has y up, so the motion was turned to have z up; --up z keeps its own axes.",
        ),
    )


def has_y_up(found: formats.Reader, track: str) -> bool:
    """Whether the format of a track says that y is up."""
    return found.has_y_up(track) if isinstance(found, Gltf) else isinstance(found, Bundle) and found.y_up


def recording_of(
    found: formats.Reader, name: str, choices: Choices, *, only_first: bool = False
) -> Generator[float, None, Recording]:
    """Read the recording, or with `only_first` its first rows. Yields the share that is done."""
    if isinstance(found, Gltf):
        recording = found.read(name, choices.track)
    else:
        recording = yield from found.read(name, choices, only_first=only_first)
    if choices.up == "y" or (choices.up == "auto" and has_y_up(found, choices.track)):
        recording = _upright(recording)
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
            start = Start(path, file.read(BYTES))
            if _is_scene(start):
                return False
            if mesh_reader.is_gltf(path, start.data):
                return is_still_mesh(file)
    except ValueError:
        return named_so
    return named_so and (mesh_reader.format_shown(start.data) is not None or not _is_table(path))


def _after(done: float, work: Generator[float, None, T]) -> Generator[float, None, tuple[T, float]]:
    """Do work as the rest of a task of which the share `done` is done. Returns its result and the share then."""
    share = 0.0
    with closing(work):
        while True:
            try:
                share = next(work)
            except StopIteration as end:
                return end.value, done + (1 - done) * share
            yield done + (1 - done) * share


def read(source: Source, choices: Choices) -> Generator[float, None, Opened]:
    """Read a scene, or a recording or mesh into a fresh scene. Yields the share that is done."""
    if source.pasted is None and is_mesh(source.path):
        body, notes, files = mesh_reader.read(source.path)
        return Opened(Scene(body=body), notes, is_scene=False, inputs=files)
    inputs = [source.path.absolute()] if source.pasted is None else []
    with ExitStack() as stack:
        found, loaded = yield from _after(0, look_at(source, stack))
        if isinstance(found, bytes):
            return Opened(*scene_file.decoded(found), is_scene=True, inputs=tuple(inputs))
        inputs += found.buffer_files if isinstance(found, Gltf) else []
        inputs += found.other_files if isinstance(found, Bundle) else []
        recording, _ = yield from _after(loaded, recording_of(found, source.path.name, choices))
    return Opened(
        recordings.opened(Scene(), recording), list(recording.notes), is_scene=False, inputs=tuple(inputs)
    )
