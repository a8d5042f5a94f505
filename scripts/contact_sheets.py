"""Lay out every topic, as a page and as a slide, and every step of every lesson, as sheets of small pictures."""

import argparse
import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from app.files.scenes import lessons
from app.files.text.notation import picture_size
from app.files.work import completed
from app.scene.model import Lesson, Scene, Step
from app.ui.shell import launch

if TYPE_CHECKING:
    from PySide6.QtGui import QImage

COLUMNS, ROWS, WIDTH, GAP = 2, 3, 800, 6


def pictures(size: tuple[int, int], theme: str) -> Iterator[tuple[str, list["QImage"]]]:
    """The name of each set, and its pictures."""
    from app.ui import pages
    from app.ui.export import ExportOptions, stills
    from app.ui.lessons import script

    topics = pages.every_topic(Scene())
    yield "pages", [completed(stills.picture(ExportOptions(scene, size, theme))) for scene in topics]
    courses = {"slides": Lesson("", tuple(map(Step, topics)))}
    courses |= {f"lesson-{name}": lessons.load(name) for name in lessons.shipped()}
    for name, lesson in courses.items():
        requests = (
            ExportOptions(script.still(step), size, theme, lesson=replace(lesson, selected=index))
            for index, step in enumerate(lesson.steps)
        )
        yield name, [completed(stills.picture(options)) for options in requests]


def sheet(images: list["QImage"]) -> "QImage":
    from PySide6.QtCore import Qt
    from PySide6.QtGui import QImage, QPainter

    small = [image.scaledToWidth(WIDTH, Qt.TransformationMode.SmoothTransformation) for image in images]
    across, down = WIDTH + GAP, small[0].height() + GAP
    whole = QImage(COLUMNS * across, -(-len(small) // COLUMNS) * down, QImage.Format.Format_RGB32)
    whole.fill(Qt.GlobalColor.gray)
    with QPainter(whole) as painter:
        for index, image in enumerate(small):
            painter.drawImage(index % COLUMNS * across + GAP // 2, index // COLUMNS * down + GAP // 2, image)
    return whole


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--theme", choices=("dark", "light"), default="dark")
    parser.add_argument(
        "--size", default="1280x720", metavar="WxH", help="of each picture, before it is reduced"
    )
    parser.add_argument("-o", "--output", type=Path, default=Path("build/sheets"), metavar="FOLDER")
    options = parser.parse_args()
    options.output.mkdir(parents=True, exist_ok=True)
    launch.start_application(windowed=False)
    for name, images in pictures(picture_size(options.size), options.theme):
        for number, start in enumerate(range(0, len(images), COLUMNS * ROWS), 1):
            path = options.output / f"{name}-{options.theme}-{number}.png"
            if not sheet(images[start : start + COLUMNS * ROWS]).save(str(path)):
                sys.exit(f"Cannot write {path}.")
            print(path)


if __name__ == "__main__":
    main()
