"""Opening any file that QuatLab reads: a scene, a glTF animation or a table."""

import io
import re
from collections.abc import Generator, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from app.files import input_file
from app.files.logs import formats
from app.files.logs.choices import Choices
from app.files.logs.gltf_in import Gltf
from app.files.scenes import scene_file
from app.scene import recordings
from app.scene.model import Scene
from app.scene.recording import Recording


class Source(NamedTuple):
    """A file, or text from the clipboard."""

    path: Path
    pasted: str | None = None


class Opened(NamedTuple):
    """A scene that was read, with notes on how. `is_scene` is false if the file was a log."""

    scene: Scene
    notes: list[str]
    is_scene: bool
    inputs: tuple[Path, ...]
    """The files that it was read from."""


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
        says_scene = start.text.startswith("{") and re.search(r'"format":\s*"quatlab"', start.text)
        if says_scene or source.path.suffix.lower() == scene_file.SUFFIX:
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


def read(source: Source, choices: Choices) -> Generator[float, None, Opened]:
    """Read a scene, or a recording into a fresh scene. Yields the share that is done."""
    inputs = [source.path.absolute()] if source.pasted is None else []
    with looked_at(source) as found:
        if isinstance(found, bytes):
            return Opened(*scene_file.decoded(found), is_scene=True, inputs=tuple(inputs))
        inputs += found.buffer_files if isinstance(found, Gltf) else []
        recording = yield from recording_of(found, source.path.name, choices)
    return Opened(
        recordings.opened(Scene(), recording), list(recording.notes), is_scene=False, inputs=tuple(inputs)
    )
