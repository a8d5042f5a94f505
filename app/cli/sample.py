"""`quatlab sample`: print or write a file's keys, or samples of its motion."""

import argparse
from collections.abc import Sequence
from decimal import Decimal, InvalidOperation
from pathlib import Path

import numpy as np

from app.cli import streams
from app.cli.arguments import Parser, add_reading_options, finite_number, open_file, protect_values
from app.cli.axes import add_axes_options, chosen_sides
from app.core import axes
from app.core.arrays import Reals
from app.core.interpolation import METHODS
from app.files.logs import motion_out, samples
from app.files.logs.columns import FORMS, Columns
from app.files.text.notation import brief
from app.files.work import completed
from app.scene import recordings
from app.scene.model import Scene
from app.scene.route import span


def _times(text: str) -> Reals:
    return np.array([finite_number(part) for part in text.split(",")])


def _exact(text: str) -> Decimal:
    """A time with all its digits. A float64 is too coarse for a clock that counts from 1970."""
    rounded = finite_number(text)
    try:
        return Decimal(text.strip().replace("−", "-"))
    except InvalidOperation:
        return Decimal(rounded)


def _stretch(options: argparse.Namespace, scene: Scene) -> tuple[float, float] | None:
    """The times that --start and --end name. Each is on whichever axis it lies nearer to the motion."""
    if options.start is None and options.end is None:
        return None
    first, last = span(scene)

    def placed(time: Decimal | None, otherwise: float) -> float:
        if time is None:
            return otherwise
        both = float(time), float(time - Decimal(samples.clock_start_ns(scene)).scaleb(-9))
        return min(both[::-1] if options.clock else both, key=lambda t: max(first - t, t - last, 0))

    start, end = placed(options.start, first), placed(options.end, last)
    if start > last + 1e-9 or end < first - 1e-9:
        raise ValueError(
            f"--start and --end lie outside the motion, which runs "
            f"from {brief(first, 6)} to {brief(last, 6)} s"
        )
    if start > end:
        raise ValueError("--start must not come after --end")
    return min(max(start, first), last), max(min(end, last), first)


def _parsed(arguments: Sequence[str]) -> argparse.Namespace:
    parser = Parser(
        prog="quatlab sample", description="Print a file's keys, or samples of its motion, as CSV."
    )
    parser.add_argument("file", type=Path, metavar="FILE")
    when = parser.add_mutually_exclusive_group()
    when.add_argument("--times", type=_times, metavar="T,T,...", help="in seconds")
    when.add_argument(
        "--fps", type=finite_number, metavar="N", help="samples a second, from the first key to the last"
    )
    for flag, which in (("--start", "first"), ("--end", "last")):
        parser.add_argument(
            flag, type=_exact, metavar="T", help=f"the {which} time, also on the file's own clock"
        )
    parser.add_argument("--as", dest="form", default="wxyz", metavar="FORM", help=FORMS)
    parser.add_argument("--radians", action="store_true", help="write angles in radians, not degrees")
    parser.add_argument("--clock", action="store_true", help="write the file's own times, in seconds")
    parser.add_argument("--method", choices=METHODS, help="default: the file's own")
    parser.add_argument(
        "--keys", action="store_true", help="of a thinned scene, take the keys and not the log"
    )
    parser.add_argument("-o", "--output", type=Path, metavar="OUT", help=".csv, .tsv, .tum or .glb")
    add_axes_options(parser)
    add_reading_options(parser)
    parser.set_defaults(raw_signs=True)
    return parser.parse_args(protect_values(arguments, r"-[\d.]"))


def run(arguments: Sequence[str]) -> int:
    options = _parsed(arguments)
    sides = chosen_sides(options)
    columns = Columns(
        "euler:ZYX" if options.form == "euler" else options.form, options.radians, options.clock
    )
    opened = open_file(options)
    scene = recordings.keys_alone(opened.scene) if options.keys else opened.scene
    times, fps, method = options.times, options.fps, options.method or ""
    stretch = _stretch(options, scene)
    if options.output:
        writing = motion_out.write(
            scene,
            options.output,
            times,
            method,
            fps=fps,
            inputs=opened.inputs,
            sides=sides,
            stretch=stretch,
            columns=columns,
        )
        streams.note(completed(writing))
        if sides and options.output.suffix.lower() == ".glb" and axes.letters(sides[1].world)[2] != "U":
            streams.note("The .glb holds the converted numbers, but its root node shows them with z up.")
    else:
        rows = times if fps is None else samples.frame_times(scene, fps, stretch=stretch)
        blocks = samples.in_blocks(scene, rows, method)
        blocks = samples.trimmed(blocks, *stretch) if stretch else blocks
        blocks = samples.in_axes(blocks, *sides) if sides else blocks
        streams.write(motion_out.csv_text(blocks, ",", columns, samples.clock_start_ns(scene)), opened.inputs)
    if times is not None:
        streams.note(samples.note_on_times_outside(scene, times))
    if scene.route.recording and scene.route.keys:
        streams.note("The scene's recording was taken; --keys takes the keys that it was thinned to.")
    return 0
