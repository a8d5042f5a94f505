"""The command line: arguments in, exit code out. Qt is imported only to draw."""

import argparse
import io
import math
import os
import re
import signal
import sys
from collections.abc import Sequence
from dataclasses import fields, replace
from pathlib import Path
from typing import TYPE_CHECKING, NoReturn

from app import __version__
from app.files.notation import picture_size, sentence
from app.files.work import completed
from app.scene.pages import PAGES

if TYPE_CHECKING:
    from app.files.choices import Choices
    from app.scene.model import Lesson, Scene


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise ValueError(f"{message} (see {self.prog} --help)")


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


def _add_reading_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("how a table or a glTF file is read")
    group.add_argument(
        "--columns", default="", metavar="ROLES", help="such as t,x,y,z,w or w=5,x=2,y=3,z=4 or xyzw"
    )
    group.add_argument("--time-unit", default="", choices=("s", "ms", "us", "ns"))
    group.add_argument("--angle-unit", default="", choices=("deg", "rad"))
    group.add_argument("--sequence", default="", metavar="SEQ", help="of Euler angles; default: ZYX")
    group.add_argument(
        "--track", default="", metavar="NAME", help="which animation, or which of several rotations"
    )
    group.add_argument("--invert", action="store_true", help="for devices that store the conjugate")


def _add_scene_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help="a scene, a table or a glTF file")
    parser.add_argument("--page", choices=PAGES, help="the page to show")
    parser.add_argument("--lesson", metavar="NAME", help="a lesson that `quatlab lessons` lists")
    _add_reading_arguments(parser)


def _choices(options: argparse.Namespace) -> "Choices":
    from app.files.choices import Choices

    return Choices(**{field.name: getattr(options, field.name) for field in fields(Choices)})


def _loaded(options: argparse.Namespace) -> "Scene":
    from app.files import opening

    scene, notes, _ = completed(opening.read(opening.Source(options.file), _choices(options)))
    _note(*notes)
    return scene


def _window(arguments: Sequence[str]) -> int:
    parser = _Parser(
        prog="quatlab",
        description="Make quaternions visible. Without a command, open the window.",
        epilog=f"commands: {', '.join(COMMANDS)}. Each has its own --help.",
    )
    _add_scene_arguments(parser)
    parser.add_argument("--present", action="store_true", help="start in present mode")
    parser.add_argument("--version", action="version", version=f"QuatLab {__version__}")
    options = parser.parse_args(arguments)

    from app.files import lessons
    from app.ui import launch

    lesson = lessons.load(options.lesson) if options.lesson is not None else None
    return launch.run_window(options.page, options.file, _choices(options), lesson, options.present)


def _lesson_to_draw(options: argparse.Namespace, scene: "Scene") -> "Lesson | None":
    """A file's own lesson is drawn unless a page is asked for."""
    from app.files import lessons

    lesson = scene.lesson if options.lesson is None else lessons.load(options.lesson)
    if options.step is None:
        return replace(lesson, selected=0) if lesson.steps and (options.lesson or not options.page) else None
    if not 1 <= options.step <= len(lesson.steps):
        raise ValueError(
            f"--step must be from 1 to {len(lesson.steps)}" if lesson.steps else "--step needs a lesson"
        )
    return replace(lesson, selected=options.step - 1)


def _render(arguments: Sequence[str]) -> int:
    parser = _Parser(
        prog="quatlab render", description="Draw a page or a lesson to a file. Needs no display."
    )
    _add_scene_arguments(parser)
    parser.add_argument("--step", type=int, metavar="N", help="one step of the lesson, counted from 1")
    parser.add_argument("--view", default="", metavar="NAME", help="one picture alone, such as cube or s3")
    parser.add_argument("--size", metavar="WxH", help="default: 1920x1080, and 960x540 for a GIF")
    parser.add_argument("--time", type=_number, metavar="T", help="seconds into the motion")
    parser.add_argument("--theme", choices=("dark", "light"), help="default: dark, and light for a PDF")
    parser.add_argument("--transparent", action="store_true", help="leave out the background of a PNG or SVG")
    parser.add_argument(
        "-o", "--output", type=Path, required=True, metavar="OUT", help=".png, .svg, .mp4, .gif or .pdf"
    )
    options = parser.parse_args(arguments)
    suffix = options.output.suffix.lower()
    size = picture_size(options.size or ("960x540" if suffix == ".gif" else "1920x1080"))

    from app.scene import motion
    from app.scene.model import Scene
    from app.ui import launch

    scene = _loaded(options) if options.file else Scene()
    lesson = _lesson_to_draw(options, scene)
    scene = lesson.steps[lesson.selected].scene if lesson else replace(scene, page=options.page or scene.page)
    launch.start_application(windowed=False)

    from app.ui import export, pages

    if options.time is not None:
        scene = motion.at_time(scene, pages.topic_of(scene).motion, options.time)
    theme = options.theme or ("light" if suffix == ".pdf" else "dark")
    order = export.Order(scene, size, theme, options.view, options.transparent, lesson, options.step is None)
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that no half-written file stays behind
    if note := completed(export.write(order, options.output)):
        _note(note)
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
    from app.files import motion_out, samples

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
    parser.add_argument("-o", "--output", type=Path, metavar="OUT", help=".csv, .tum or .glb")
    _add_reading_arguments(parser)
    options = parser.parse_args(_unlike_options(arguments, r"-[\d.]"))
    scene = _loaded(options)
    times = None if options.times is None else np.array(options.times)
    times = times if options.fps is None else samples.frame_times(scene, options.fps)
    method = options.method or ""
    if not options.output:
        sys.stdout.writelines(motion_out.csv_text(samples.sampled(scene, times, method)))
    elif note := completed(motion_out.write(scene, options.output, times, method)):
        _note(note)
    return 0


def _lessons(arguments: Sequence[str]) -> int:
    from app.files import lessons

    _Parser(prog="quatlab lessons", description="List the shipped lessons.").parse_args(arguments)
    for name in lessons.shipped():
        lesson = lessons.load(name)
        print(f"{name:<18}{lesson.title} ({len(lesson.steps)} steps)")
    return 0


COMMANDS = {"render": _render, "convert": _convert, "sample": _sample, "lessons": _lessons}


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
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
