"""The arguments that several commands share."""

import argparse
import math
import re
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, NoReturn

from app.cli import streams
from app.files.logs.choices import OF_ANGLES, TIME_UNITS, Choices
from app.files.work import completed
from app.scene.pages import PAGES

if TYPE_CHECKING:
    from app.files.opening import Opened
    from app.scene.body import Body


class Parser(argparse.ArgumentParser):
    """An argument parser that raises ValueError, and does not hide a failure to print its help."""

    def error(self, message: str) -> NoReturn:
        raise ValueError(f"{message} (see {self.prog} --help)")

    def _print_message(self, message: str, file: object = None) -> None:
        streams.write([message])


def finite_number(text: str) -> float:
    try:
        if math.isfinite(value := float(text.replace("−", "-"))):
            return value
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"expected a finite number, not {text!r}")


def protect_values(arguments: Sequence[str], pattern: str) -> list[str]:
    """Put a space before each argument that matches, so that -k or -1,0,0,0 is not taken for an option."""
    return [f" {argument}" if re.match(pattern, argument) else argument for argument in arguments]


_READING_OPTIONS: dict[str, dict[str, Any]] = {
    "columns": {"metavar": "ROLES", "help": "such as t,x,y,z,w or w=5,x=2,y=3,z=4 or xyzw"},
    "time-unit": {"choices": TIME_UNITS},
    "angle-unit": {"choices": ("deg", "rad")},
    "sequence": {"metavar": "SEQ", "help": "of Euler angles; default: ZYX"},
    "producer": {"choices": OF_ANGLES, "help": "whose angles they are"},
    "track": {"metavar": "NAME", "help": "which animation, node, joint, topic, sheet or sensor"},
    "up": {"choices": ("y", "z", "auto"), "help": "which of the file's axes is up"},
    "invert": {"action": "store_true", "default": False, "help": "for devices that store the conjugate"},
}


def add_reading_options(parser: argparse.ArgumentParser, files: str = "") -> None:
    """Add the flags that say how a log is read. For each letter of `files`, such as a, there is also --track-a."""
    each = f"These hold for both files. With -{' or -'.join(files)} after it, as in --track-b, a flag is for one."
    group = parser.add_argument_group("how a recorded motion is read", each if files else None)
    for name, settings in _READING_OPTIONS.items():
        shared, own = {"default": "", **settings}, {**settings, "help": argparse.SUPPRESS}
        group.add_argument(f"--{name}", **shared)
        for letter in files:
            group.add_argument(f"--{name}-{letter}", **own)


def add_scene_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help="a scene or a recorded motion")
    parser.add_argument("--page", choices=PAGES, help="the page to show")
    parser.add_argument("--lesson", metavar="NAME", help="a lesson that `quatlab lessons` lists")
    parser.add_argument(
        "--model", metavar="MODEL", help="the body: cube, aircraft, hand, or an STL, OBJ, PLY or glTF file"
    )
    add_reading_options(parser)
    parser.set_defaults(up="auto")


def reading_choices(options: argparse.Namespace, letter: str = "") -> Choices:
    names = (name.replace("-", "_") for name in _READING_OPTIONS)
    chosen = {name: getattr(options, f"{name}_{letter}", None) or getattr(options, name) for name in names}
    return Choices(**chosen, raw_signs=getattr(options, "raw_signs", False))


def chosen_body(model: str) -> tuple["Body", tuple[Path, ...]]:
    """The body that --model names, and the files that it was read from."""
    from app.scene.body import Body
    from app.scene.models import TITLES

    if model in TITLES:
        return Body(model), ()
    if not Path(model).suffix and not Path(model).exists():
        raise ValueError(f"--model must be {', '.join(TITLES)} or a mesh file, not {model[:40]!r}")
    from app.files.meshes import reader

    body, notes, inputs = reader.read(Path(model))
    streams.note(*notes)
    return body, inputs


def open_file(options: argparse.Namespace) -> "Opened":
    """Read the FILE argument, and print the notes on how it was read."""
    from app.files import opening  # only some commands need the readers

    opened = completed(opening.read(opening.Source(options.file), reading_choices(options)))
    streams.note(*opened.notes)
    return opened
