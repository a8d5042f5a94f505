"""`quatlab render`: draw a page or a lesson to a file."""

import argparse
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from app.cli import streams
from app.cli.arguments import Parser, add_scene_options, chosen_body, finite_number, open_file
from app.files.scenes import lessons
from app.files.text.notation import picture_size
from app.files.work import completed
from app.scene import motion
from app.scene.lesson import with_body
from app.scene.model import Lesson, Scene
from app.ui.shell import launch


def _parsed(arguments: Sequence[str]) -> argparse.Namespace:
    parser = Parser(prog="quatlab render", description="Draw a page or a lesson to a file. Needs no display.")
    add_scene_options(parser)
    parser.add_argument("--step", type=int, metavar="N", help="one step of the lesson, counted from 1")
    parser.add_argument("--view", default="", metavar="NAME", help="one picture alone, such as cube or s3")
    parser.add_argument("--size", metavar="WxH", help="default: 1920x1080, and 960x540 for a GIF")
    parser.add_argument("--time", type=finite_number, metavar="T", help="seconds into the motion")
    parser.add_argument("--theme", choices=("dark", "light"), help="default: dark, and light for a PDF")
    parser.add_argument("--transparent", action="store_true", help="leave out the background of a PNG or SVG")
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        required=True,
        metavar="OUT",
        help=".png, .svg, .mp4, .gif, .pdf or .html",
    )
    return parser.parse_args(arguments)


def _lesson_to_draw(options: argparse.Namespace, scene: Scene) -> Lesson | None:
    """The lesson to draw, if any. A file's own lesson is drawn unless a page is asked for."""
    lesson = scene.lesson if options.lesson is None else lessons.load(options.lesson)
    if options.step is None:
        return replace(lesson, selected=0) if lesson.steps and (options.lesson or not options.page) else None
    if not 1 <= options.step <= len(lesson.steps):
        raise ValueError(
            f"--step must be from 1 to {len(lesson.steps)}" if lesson.steps else "--step needs a lesson"
        )
    return replace(lesson, selected=options.step - 1)


def run(arguments: Sequence[str]) -> int:
    options = _parsed(arguments)
    suffix = options.output.suffix.lower()
    size = picture_size(options.size or ("960x540" if suffix == ".gif" else "1920x1080"))
    opened = open_file(options) if options.file else None
    scene = opened.scene if opened else Scene()
    lesson = _lesson_to_draw(options, scene)
    inputs = [*(opened.inputs if opened else ()), *lessons.shipped().values()]
    if options.model is not None:
        body, mesh_files = chosen_body(options.model)
        scene, lesson = replace(scene, body=body), lesson and with_body(lesson, body)
        inputs += mesh_files
    scene = lesson.steps[lesson.selected].scene if lesson else replace(scene, page=options.page or scene.page)
    launch.start_application(windowed=False)

    from app.ui import export, pages  # they need Qt, which has only now been set up
    from app.ui.export.renderer import view_named
    from app.ui.lessons import script

    if options.view and opened and scene.route.recording and not (opened.is_scene or options.page or lesson):
        with suppress(ValueError):  # of a log, the views of the Animate page can be had without naming it
            animated = replace(scene, page="animate")
            view_named(pages.topic_of(animated), options.view)
            scene = animated
    if options.time is not None:
        scene = motion.at_time(scene, pages.topic_of(scene).motion, options.time)
    elif lesson:
        scene = script.first_scene(lesson.steps[lesson.selected])
    streams.note(pages.note_on_unknown_parts(lesson) if lesson else "")
    theme = options.theme or ("light" if suffix == ".pdf" else "dark")
    export_options = export.ExportOptions(
        scene, size, theme, options.view, options.transparent, lesson, options.step is None
    )
    streams.note(completed(export.write(export_options, options.output, inputs)))
    return 0
