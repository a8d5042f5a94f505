"""`quatlab` with no command: open the window."""

from collections.abc import Sequence

from app import __version__
from app.cli.arguments import Parser, add_scene_options, chosen_body, reading_choices


def run(arguments: Sequence[str]) -> int:
    parser = Parser(
        prog="quatlab",
        description="Make quaternions visible. Without a command, open the window.",
        epilog="commands: render, calc, convert, sample, compare, lessons. Each has its own --help.",
    )
    add_scene_options(parser)
    parser.add_argument("--present", action="store_true", help="start in present mode")
    parser.add_argument("--version", action="version", version=f"QuatLab {__version__}")
    options = parser.parse_args(arguments)

    from app.files.scenes import lessons
    from app.ui.shell import launch

    lesson = lessons.load(options.lesson) if options.lesson is not None else None
    model = None if options.model is None else chosen_body(options.model)
    return launch.run_window(
        options.page, options.file, reading_choices(options), lesson, options.present, model
    )
