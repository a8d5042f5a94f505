"""The command line: arguments in, exit code out. Qt is imported only to draw."""

import argparse
import math
import os
import re
import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, NoReturn

from app import __version__
from app.files.notation import sentence
from app.scene.pages import PAGES

if TYPE_CHECKING:
    from app.scene.model import Scene

SMALLEST_SIDE, LARGEST_SIDE = 64, 8192


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise ValueError(f"{message} (see {self.prog} --help)")


def _size(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"(\d{1,6})[xX×](\d{1,6})", text.strip())
    if not match or not all(SMALLEST_SIDE <= int(side) <= LARGEST_SIDE for side in match.groups()):
        raise argparse.ArgumentTypeError(
            f"expected WxH with sides from {SMALLEST_SIDE} to {LARGEST_SIDE}, such as 1920x1080, not {text!r}"
        )
    return int(match[1]), int(match[2])


def _number(text: str) -> float:
    try:
        if math.isfinite(value := float(text.replace("−", "-"))):
            return value
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"expected a finite number, not {text!r}")


def _unlike_options(arguments: Sequence[str], pattern: str) -> list[str]:
    """A leading space keeps a value such as -k or -1,0,0,0 from being taken for an option."""
    return [f" {argument}" if re.match(pattern, argument) else argument for argument in arguments]


def _note(*notes: str) -> None:
    for note in notes:
        print(f"quatlab: {note}", file=sys.stderr)


def _add_scene_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help="a scene to open")
    parser.add_argument("--page", choices=PAGES, help="the page to show")


def _loaded(options: argparse.Namespace) -> "Scene":
    from app.files import scene_file

    scene, notes = scene_file.load(options.file)
    _note(*notes)
    return scene


def _window(arguments: Sequence[str]) -> int:
    parser = _Parser(
        prog="quatlab",
        description="Make quaternions visible. Without a command, open the window.",
        epilog=f"commands: {', '.join(COMMANDS)}. Each has its own --help.",
    )
    _add_scene_arguments(parser)
    parser.add_argument("--version", action="version", version=f"QuatLab {__version__}")
    options = parser.parse_args(arguments)

    from app.ui import launch

    return launch.run_window(options.page, options.file)


def _render(arguments: Sequence[str]) -> int:
    parser = _Parser(prog="quatlab render", description="Draw a page to a file. Needs no display.")
    _add_scene_arguments(parser)
    parser.add_argument("--size", type=_size, default=(1920, 1080), metavar="WxH", help="default: 1920x1080")
    parser.add_argument("--time", type=_number, metavar="T", help="the playhead's time in seconds")
    parser.add_argument("--theme", choices=("dark", "light"), default="dark")
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="OUT.png")
    options = parser.parse_args(arguments)
    if options.output.suffix.lower() != ".png":
        raise ValueError(f"The output's name must end in .png, and {options.output.name} does not.")

    from app.scene.model import Scene
    from app.scene.route import seek
    from app.ui import launch

    scene = _loaded(options) if options.file else Scene()
    scene = replace(scene, page=options.page or scene.page)
    if options.time is not None:
        scene = seek(scene, options.time)
    launch.start_application(windowed=False)

    from app.ui import export

    export.save_picture(scene, options.theme, options.size, options.output)
    return 0


def _convert(arguments: Sequence[str]) -> int:
    from app.files import rotation_text, typed_rotation

    parser = _Parser(prog="quatlab convert", description="Print one rotation in every notation.")
    parser.add_argument("value", nargs="+", metavar="VALUE", help="the rotation, or - to read standard input")
    parser.add_argument("--from", dest="form", default="", metavar="FORM", help=typed_rotation.FORMS)
    parser.add_argument("--radians", action="store_true", help="angles are in radians, not degrees")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    options = parser.parse_args(_unlike_options(arguments, r"-(?!-|h$)."))
    text = sys.stdin.read(100_000) if options.value == ["-"] else " ".join(options.value)
    reading = typed_rotation.read(text, options.form, radians=options.radians)
    if reading.as_xyzw is not None:
        _note("Four bare numbers were read as wxyz; for the scalar last, add --from xyzw.")
    _note(*reading.notes)
    sequence = options.form.partition(":")[2] or "ZYX"
    print(rotation_text.report(reading.quaternion, sequence, radians=options.radians, as_json=options.json))
    return 0


def _sample(arguments: Sequence[str]) -> int:
    import numpy as np

    from app.core.interpolation import METHODS
    from app.files import atomic, samples

    parser = _Parser(
        prog="quatlab sample", description="Print a file's keys, or samples of its motion, as CSV."
    )
    parser.add_argument("file", type=Path, metavar="FILE")
    when = parser.add_mutually_exclusive_group()
    when.add_argument(
        "--times", type=lambda text: [*map(_number, text.split(","))], metavar="T,T,...", help="in seconds"
    )
    when.add_argument(
        "--fps", type=_number, metavar="N", help="samples a second, from the first key to the last"
    )
    parser.add_argument("--method", choices=METHODS, help="default: the file's own")
    parser.add_argument("-o", "--output", type=Path, metavar="OUT")
    options = parser.parse_args(_unlike_options(arguments, r"-[\d.]"))
    scene = _loaded(options)
    times = None if options.times is None else np.array(options.times)
    times = times if options.fps is None else samples.frame_times(scene, options.fps)
    text = samples.csv_text(samples.sampled(scene, times, options.method or ""))
    if options.output:
        with atomic.replacing(options.output) as draft, draft.open("w", newline="") as file:
            file.writelines(text)
    else:
        sys.stdout.writelines(text)
    return 0


COMMANDS = {"render": _render, "convert": _convert, "sample": _sample}


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    try:
        if arguments and arguments[0] in COMMANDS:
            return COMMANDS[arguments[0]](arguments[1:])
        return _window(arguments)
    except ValueError as error:
        _note(sentence(error))
        return 2
    except BrokenPipeError:  # the reader, such as `head`, has had enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return 130
