"""`quatlab sample`: print or write a file's keys, or samples of its motion."""

import argparse
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from app.cli import streams
from app.cli.arguments import Parser, add_reading_options, finite_number, open_file, protect_values
from app.cli.axes import add_axes_options, chosen_sides
from app.core import axes
from app.core.arrays import Reals
from app.core.interpolation import METHODS
from app.files.logs import motion_out, samples
from app.files.work import completed
from app.scene import recordings


def _times(text: str) -> Reals:
    return np.array([finite_number(part) for part in text.split(",")])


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
    parser.add_argument("--method", choices=METHODS, help="default: the file's own")
    parser.add_argument(
        "--keys", action="store_true", help="of a thinned scene, take the keys and not the log"
    )
    parser.add_argument("-o", "--output", type=Path, metavar="OUT", help=".csv, .tsv, .tum or .glb")
    add_axes_options(parser)
    add_reading_options(parser)
    return parser.parse_args(protect_values(arguments, r"-[\d.]"))


def run(arguments: Sequence[str]) -> int:
    options = _parsed(arguments)
    sides = chosen_sides(options)
    opened = open_file(options)
    scene = recordings.keys_alone(opened.scene) if options.keys else opened.scene
    times, fps, method = options.times, options.fps, options.method or ""
    if options.output:
        writing = motion_out.write(
            scene, options.output, times, method, fps=fps, inputs=opened.inputs, sides=sides
        )
        streams.note(completed(writing))
        if sides and options.output.suffix.lower() == ".glb" and axes.letters(sides[1].world)[2] != "U":
            streams.note("The .glb holds the converted numbers, but its root node shows them with z up.")
    else:
        blocks = samples.in_blocks(scene, times if fps is None else samples.frame_times(scene, fps), method)
        streams.write(
            motion_out.csv_text(samples.in_axes(blocks, *sides) if sides else blocks), opened.inputs
        )
    if times is not None:
        streams.note(samples.note_on_times_outside(scene, times))
    if scene.route.recording and scene.route.keys:
        streams.note("The scene's recording was taken; --keys takes the keys that it was thinned to.")
    return 0
