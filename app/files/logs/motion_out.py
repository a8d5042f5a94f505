"""Writing a motion as CSV, TUM or glTF."""

from collections.abc import Generator, Iterable, Iterator
from decimal import Decimal
from pathlib import Path

import numpy as np

from app.core.arrays import Reals
from app.files.atomic import replacing
from app.files.endings import refuse_other_format
from app.files.logs import gltf_out, samples
from app.files.logs.columns import Columns
from app.files.logs.samples import Samples
from app.files.text.axes_text import Side
from app.scene.model import Scene
from app.scene.recording import MOST_ROWS

FORMATS = {".csv": "CSV table", ".tum": "TUM trajectory", ".glb": "Animated glTF cube"}
_ENDINGS = (".csv", ".tsv", ".tum", ".txt", ".glb")
_USUAL = Columns()


def _cells(*columns: Reals) -> Iterator[Iterator[str]]:
    return (map(repr, row) for row in (np.column_stack(columns) + 0.0).tolist())


def csv_text(
    blocks: Iterable[Samples], separator: str = ",", columns: Columns = _USUAL, clock_start_ns: int = 0
) -> Iterator[str]:
    """Yield each block of samples as CSV text, with the header before the first."""
    for index, (times, q, positions) in enumerate(blocks):
        names = ["t", *columns.names, *(["px", "py", "pz"] if positions is not None else [])]
        cells = _cells(columns.numbers(q), *([] if positions is None else [positions]))
        rows = zip(timestamps(times, clock_start_ns if columns.own_clock else 0), cells, strict=True)
        header = "" if index else separator.join(names) + "\n"
        yield header + "".join(f"{stamp}{separator}{separator.join(row)}\n" for stamp, row in rows)


def timestamps(times: Reals, clock_start_ns: int) -> list[str]:
    """Format times as seconds on the log's own clock. They are added as decimals: a float64 is too coarse."""
    if not clock_start_ns:
        return [repr(time + 0.0) for time in times.tolist()]
    start = Decimal(clock_start_ns).scaleb(-9)
    texts = (f"{start + Decimal(f'{time:.9f}'):.9f}".rstrip("0") for time in times.tolist())
    return [f"{text}0" if text.endswith(".") else text for text in texts]


def tum_text(blocks: Iterable[Samples], clock_start_ns: int) -> Iterator[str]:
    """Yield each block of samples as lines of a TUM trajectory, with the header before the first."""
    for index, (times, q, positions) in enumerate(blocks):
        poses = _cells(np.zeros((len(q), 3)) if positions is None else positions, np.roll(q, -1, axis=-1))
        rows = zip(timestamps(times, clock_start_ns), poses, strict=True)
        header = "" if index else "# timestamp[s] tx ty tz qx qy qz qw\n"
        yield header + "".join(f"{stamp} {' '.join(pose)}\n" for stamp, pose in rows)


def _joined(blocks: Iterable[Samples]) -> Samples:
    times, q, positions = zip(*blocks, strict=True)
    return Samples(
        np.concatenate(times), np.vstack(q), None if positions[0] is None else np.vstack(positions)
    )


def write(
    scene: Scene,
    path: Path,
    times: Reals | None = None,
    method: str = "",
    *,
    fps: float | None = None,
    inputs: Iterable[Path] = (),
    sides: tuple[Side, Side] | None = None,
    stretch: tuple[float, float] | None = None,
    columns: Columns = _USUAL,
) -> Generator[float, None, str]:
    """Write the motion in the format that the ending names, and return a note.

    With neither times nor a rate, the keys are written, and as many more rows as it takes to read back
    the same motion. `sides` are the axes to change from and to, and `stretch` the first and last time to write.
    """
    refuse_other_format(path, _ENDINGS)
    suffix, note = path.suffix.lower(), ""
    if suffix not in (".csv", ".tsv") and columns.form != "wxyz":
        raise ValueError(
            f"A {suffix} file has a form of its own: write {columns.form} to a .csv or .tsv file."
        )
    if suffix == ".glb" and columns.own_clock:
        raise ValueError("A .glb file cannot hold a log's own clock: write to a .csv or .tum file.")
    stepped = suffix == ".glb" and samples.method_of(scene, method) == "step"
    most = samples.MOST_GLTF_SAMPLES if suffix == ".glb" else MOST_ROWS
    if fps is not None:
        times = samples.frame_times(scene, fps, most, stretch)
    elif times is None:
        times = samples.faithful_times(scene, method, can_step=stepped, most=most)
        if times is not None:
            note = "Rows were added between the keys, so that the file plays the same motion."
    blocks = samples.in_blocks(scene, times, method)
    if stretch:
        blocks = samples.trimmed(blocks, *stretch)
    if sides:
        blocks = samples.in_axes(blocks, *sides)
    count = len(samples.as_keyed(scene).times if times is None else times)
    with replacing(path, inputs) as draft:
        if suffix == ".glb":
            draft.write_bytes(gltf_out.glb(_joined(blocks), stepped=stepped))
            return note
        if suffix in (".tum", ".txt"):
            texts = tum_text(blocks, samples.clock_start_ns(scene))
        else:
            texts = csv_text(
                blocks, "\t" if suffix == ".tsv" else ",", columns, samples.clock_start_ns(scene)
            )
        with draft.open("w", newline="", encoding="ascii") as file:
            for done, text in enumerate(texts):
                file.write(text)
                yield done * samples.BLOCK_ROWS / count
    return note
