"""`quatlab compare`: say how far two logs or two rotations are apart, and why."""

import argparse
import json
import os
import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from app.cli import streams
from app.cli.arguments import Parser, add_reading_options, protect_values, reading_choices
from app.core import axes
from app.core.arrays import Quaternions
from app.files import opening
from app.files.logs import motion_out
from app.files.logs.columns import Columns
from app.files.text import comparison_text, typed_rotation, verdict
from app.files.work import completed
from app.scene import logs, recordings
from app.scene.logs import comparison
from app.scene.model import Scene
from app.scene.recording import Recording

_READING_FLAG = r"--(columns|time-unit|angle-unit|sequence|producer|track|up|invert)\b"


def _parsed(arguments: Sequence[str]) -> argparse.Namespace:
    parser = Parser(
        prog="quatlab compare", description="Say how far two logs or rotations are apart, and why."
    )
    parser.add_argument("a", metavar="A", help="the log to trust, or the rotation that was expected")
    parser.add_argument("b", metavar="B", help="the other log, or the rotation that came")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument(
        "-o", "--output", type=Path, metavar="PLOT", help="the error over time, as .png or .svg"
    )
    parser.add_argument("--corrected", type=Path, metavar="OUT", help="write B, corrected, as .csv or .tum")
    parser.add_argument("--world", default="ros", metavar="AXES", help="A's world axes, such as ned or enu")
    parser.add_argument("--body", default="", metavar="AXES", help="A's body axes, such as FRD")
    parser.add_argument(
        "--from", dest="form", default="", metavar="FORM", help=f"of typed rotations: {typed_rotation.FORMS}"
    )
    parser.add_argument("--radians", action="store_true", help="typed angles are in radians")
    add_reading_options(parser, "ab")
    return parser.parse_args(protect_values(arguments, r"-(?!-|h$|o)."))


def _is_file(text: str) -> bool:
    """Whether an argument is a file, or is named like one."""
    return os.path.exists(text) or bool(re.search(r"[\w)]\.[A-Za-z]\w{1,7}$", text))


def _typed(options: argparse.Namespace, letter: str) -> Quaternions:
    try:
        reading = typed_rotation.read(getattr(options, letter), options.form, radians=options.radians)
    except ValueError as error:
        raise ValueError(f"{letter.upper()} is no file, and no rotation either: {error}") from None
    if reading.as_xyzw is not None:
        streams.note(
            f"{letter.upper()}: Four bare numbers were read as wxyz; for the scalar last, add --from xyzw."
        )
    streams.note(*(f"{letter.upper()}: {note}" for note in reading.notes))
    return reading.quaternion


def _compare_rotations(options: argparse.Namespace) -> None:
    if options.output or options.corrected:
        raise ValueError("-o and --corrected need two logs, and A and B are no files")
    pair = _typed(options, "a"), _typed(options, "b")
    text = (
        json.dumps(comparison_text.fields_of_rotations(*pair))
        if options.json
        else comparison_text.of_rotations(*pair)
    )
    streams.write([text, "\n"])


def _log(options: argparse.Namespace, letter: str) -> tuple[Recording, tuple[Path, ...]]:
    def for_this_file(text: object) -> str:
        return re.sub(_READING_FLAG, rf"\g<0>-{letter}", str(text))

    path = Path(getattr(options, letter))
    try:
        opened = completed(opening.read(opening.Source(path), reading_choices(options, letter)))
    except ValueError as error:
        raise ValueError(for_this_file(error)) from None
    if not opened.scene.route.recording:
        raise ValueError(f"{path.name} holds no recorded motion")
    streams.note(*(f"{letter.upper()}: {for_this_file(note)}" for note in opened.notes))
    return opened.scene.route.recording, opened.inputs


def _draw(scene: Scene, path: Path, inputs: tuple[Path, ...]) -> None:
    from app.ui.shell import launch  # only a plot needs Qt

    launch.start_application(windowed=False)
    from app.ui import export  # it needs Qt to be set up

    completed(export.write(export.ExportOptions(scene, (1920, 1080), "light", "error"), path, inputs))


def _compare_logs(options: argparse.Namespace) -> None:
    if options.output and options.output.suffix.lower() not in (".png", ".svg"):
        raise ValueError(f"the plot's name must end in .png or .svg, and {options.output.name} does not")
    for text in (options.world, options.body or options.world):
        axes.letters(text)
    (a, a_files), (b, b_files) = _log(options, "a"), _log(options, "b")
    scene, inputs = logs.with_second(recordings.opened(Scene(), a), b), a_files + b_files
    scene = replace(scene, logs=replace(scene.logs, world=options.world, body=options.body))
    result = completed(comparison.compared(scene))
    if options.corrected:
        if not (result.corrected and result.corrected.recording):
            raise ValueError(f"there is no correction to write. {verdict.sentence(result.fit)}")
        corrected = recordings.opened(Scene(), result.corrected.recording)
        completed(
            motion_out.write(corrected, options.corrected, inputs=inputs, columns=Columns(own_clock=True))
        )
        streams.note("" if b.positions is None else comparison_text.NO_POSITIONS)
    if options.output:
        _draw(scene, options.output, inputs)
    text = (
        json.dumps(comparison_text.fields_of_logs(result))
        if options.json
        else comparison_text.of_logs(result)
    )
    streams.write([text, "\n"], inputs)


def run(arguments: Sequence[str]) -> int:
    options = _parsed(arguments)
    (_compare_logs if _is_file(options.a) or _is_file(options.b) else _compare_rotations)(options)
    return 0
