"""Opening any file that QuatLab reads: a scene, a glTF animation or a table."""

import io
import re
from collections.abc import Generator, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from app.files import input_file
from app.files.logs.choices import Choices
from app.files.logs.gltf_in import Gltf
from app.files.logs.tables import unfolding
from app.files.logs.tables.reader import Table
from app.files.scenes import scene_file
from app.scene import recordings
from app.scene.model import Scene
from app.scene.recording import Recording

_LARGEST_JSON_LIST = 200_000_000
_FOREIGN = {
    b"PK\3\4": "a zip archive or a spreadsheet's own format: save it as CSV",
    b"\xd0\xcf\x11\xe0": "a spreadsheet's own format: save it as CSV",
    b"\x1f\x8b": "compressed with gzip: unpack it first",
    b"ULog": "a PX4 ULog: turn it into CSV with ulog2csv",
    b"#ROSBAG": "a ROS bag: export the topic as CSV",
    b"\x89": "a binary file, not a table",
}


class Source(NamedTuple):
    """A file, or text from the clipboard."""

    path: Path
    pasted: str | None = None


class Opened(NamedTuple):
    scene: Scene
    notes: list[str]
    is_scene: bool
    inputs: tuple[Path, ...]
    """The files that it was read from."""


def _table(lines: io.TextIOBase, opening: str, characters: int) -> Table:
    if unfolding.JSON_LIST.match(opening):
        if characters > _LARGEST_JSON_LIST:
            raise ValueError(
                f"it is a JSON list of more than {_LARGEST_JSON_LIST / 1e6:.0f} MB: save it as CSV"
            )
        records = unfolding.records_as_lines(lines.read())
        return Table(io.StringIO(records), len(records))
    return Table(lines, characters)


@contextmanager
def looked_at(source: Source) -> Iterator[Table | Gltf | bytes]:
    """A scene comes as its bytes."""
    if source.pasted is not None:
        with input_file.named(source.path.name):
            yield _table(io.StringIO(source.pasted, newline=None), source.pasted, len(source.pasted))
        return
    with input_file.opened(source.path, scene_file.LARGEST_FILE) as file:
        start, suffix = file.read(1 << 16), source.path.suffix.lower()
        file.seek(0)
        encoding = input_file.encoding_of(start)
        opening = start.decode(encoding, errors="replace").lstrip()
        if suffix == scene_file.SUFFIX or (
            opening.startswith("{") and re.search(r'"format":\s*"quatlab"', opening)
        ):
            yield file.read()
        elif (
            suffix in (".gltf", ".glb")
            or start.startswith(b"glTF")
            or (opening.startswith("{") and '"asset"' in opening)
        ):
            yield Gltf(file.read(), source.path.parent)
        elif foreign := next((cause for mark, cause in _FOREIGN.items() if start.startswith(mark)), ""):
            raise ValueError(f"it is {foreign}")
        else:
            characters = source.path.stat().st_size // (
                2 if "16" in encoding else 4 if "32" in encoding else 1
            )
            with io.TextIOWrapper(file, encoding, errors="replace") as lines:
                yield _table(lines, opening, characters)


def recording_of(
    found: Table | Gltf, name: str, choices: Choices, *, only_first: bool = False
) -> Generator[float, None, Recording]:
    if isinstance(found, Gltf):
        recording = found.read(name, choices.track)
    else:
        recording = yield from found.read(name, choices, only_first=only_first)
    return recording.inverted() if choices.invert else recording


def read(source: Source, choices: Choices) -> Generator[float, None, Opened]:
    """Yields the share that is done. A recording comes in a fresh scene."""
    inputs = [source.path.absolute()] if source.pasted is None else []
    with looked_at(source) as found:
        if isinstance(found, bytes):
            return Opened(*scene_file.decoded(found), is_scene=True, inputs=tuple(inputs))
        inputs += found.buffer_files if isinstance(found, Gltf) else []
        recording = yield from recording_of(found, source.path.name, choices)
    return Opened(
        recordings.opened(Scene(), recording), list(recording.notes), is_scene=False, inputs=tuple(inputs)
    )
