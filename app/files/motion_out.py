"""Writing a motion as CSV, TUM or glTF."""

from collections.abc import Generator, Iterator
from pathlib import Path

import numpy as np

from app.core.arrays import Reals
from app.files import gltf_out, samples
from app.files.atomic import replacing
from app.files.samples import Samples
from app.scene.model import Scene

FORMATS = {".csv": "CSV table", ".tum": "TUM trajectory", ".glb": "Animated glTF cube"}
_BLOCK = 4000


def _lines(columns: list[Reals], separator: str) -> Iterator[str]:
    for start in range(0, len(columns[0]), _BLOCK):
        block = np.column_stack([column[start : start + _BLOCK] for column in columns]) + 0.0
        yield "".join(separator.join(map(repr, row)) + "\n" for row in block.tolist())


def csv_text(found: Samples) -> Iterator[str]:
    yield "t,w,x,y,z" + ",px,py,pz" * (found.positions is not None) + "\n"
    yield from _lines([column for column in found if column is not None], ",")


def tum_text(found: Samples) -> Iterator[str]:
    yield "# timestamp[s] tx ty tz qx qy qz qw\n"
    positions = np.zeros((len(found.times), 3)) if found.positions is None else found.positions
    yield from _lines([found.times, positions, np.roll(found.quaternions, -1, axis=-1)], " ")


def write(
    scene: Scene, path: Path, times: Reals | None = None, method: str = ""
) -> Generator[float, None, str]:
    """Without times: the keys, and as many more as it takes to read back the same motion. Returns a note."""
    suffix = path.suffix.lower()
    stepped = suffix == ".glb" and samples.method_of(scene, method) == "step"
    added = samples.faithful_times(scene, method, can_step=stepped) if times is None else None
    found = samples.sampled(scene, times if added is None else added, method)
    with replacing(path) as draft:
        if suffix == ".glb":
            draft.write_bytes(gltf_out.glb(found, stepped=stepped))
        else:
            with draft.open("w", newline="", encoding="ascii") as file:
                for done, text in enumerate((tum_text if suffix in (".tum", ".txt") else csv_text)(found)):
                    file.write(text)
                    yield min(done * _BLOCK / len(found.times), 1)
    return (
        "" if added is None else "Rows were added between the keys, so that the file plays the same motion."
    )
