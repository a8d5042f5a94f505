"""PNG pictures and SVG plots."""

from collections.abc import Generator
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import cast

from PySide6.QtCore import QBuffer
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgGenerator

from app.files.work import Work
from app.scene.model import Step
from app.ui import pages
from app.ui.export.renderer import ExportOptions, OffscreenRenderer, view_named
from app.ui.runtime import fonts
from app.ui.views.vector_picture import VectorPicture

_MOST_OVERSAMPLED = 2560 * 1440


def write_buffer(buffer: QBuffer, path: Path) -> None:
    """Write a buffer to a file. Qt's writers ignore a full disk, so they write to memory first."""
    path.write_bytes(buffer.data().data())


def _first_step(options: ExportOptions) -> Step | None:
    return options.steps[0] if options.steps else None


def picture(options: ExportOptions) -> Generator[float, None, QImage]:
    """Draw one picture. Yield the progress, and return the image."""
    oversampling = 2 if options.size[0] * options.size[1] <= _MOST_OVERSAMPLED else 1
    with closing(OffscreenRenderer(options, _first_step(options), oversampling=oversampling)) as renderer:
        yield from (0.1 for _ in renderer.wait())
        return renderer.picture(options.scene)


def write_png(options: ExportOptions, path: Path) -> Work:
    image = yield from picture(options)
    yield 0.7
    image.save(buffer := QBuffer(), "PNG")  # type: ignore[call-overload]
    write_buffer(buffer, path)


def write_svg(options: ExportOptions, path: Path) -> Work:
    shrink = min(options.size[0] / 640, options.size[1] / 480)  # a drawing has no pixels, only a shape
    options = replace(options, size=(round(options.size[0] / shrink), round(options.size[1] / shrink)))
    topic = pages.topic_of(options.scene)
    plots = [part for part in topic.views if part.kind == "plot"]
    if not options.view or view_named(topic, options.view) not in plots:
        names = ", ".join(part.title for part in plots)
        raise ValueError(
            f"SVG is for plots: name one of {names} with --view."
            if plots
            else "SVG is for plots, and this is none."
        )
    with closing(OffscreenRenderer(options, _first_step(options))) as renderer:
        plot = cast(VectorPicture, renderer.view)
        yield from (0.1 for _ in renderer.wait())
        renderer.picture(options.scene)
        generator, buffer = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11), QBuffer()
        generator.setResolution(plot.logicalDpiX())
        generator.setOutputDevice(buffer)
        generator.setTitle(plot.accessibleName())
        generator.setDescription("Made with QuatLab")
        generator.setSize(plot.size())
        generator.setViewBox(plot.rect())
        with QPainter(generator) as painter:
            plot.paint_as_shapes(painter)
    families = f"{fonts.ORIGINAL_FAMILY}, Verdana, sans-serif"  # what other programs may have
    path.write_bytes(bytes(buffer.data().data()).replace(fonts.FAMILY.encode(), families.encode()))
