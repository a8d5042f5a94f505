"""PNG pictures, SVG plots and PDF handouts."""

from collections.abc import Generator
from contextlib import closing
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QBuffer, QMarginsF, QRectF, Qt
from PySide6.QtGui import QImage, QPageLayout, QPageSize, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator

from app.files.svg import with_plain_strokes
from app.files.work import Work
from app.scene import lesson as lessons
from app.scene import motion
from app.scene.model import Scene, Step
from app.ui import fonts
from app.ui.export.studio import Order, Studio
from app.ui.panels import caption
from app.ui.theme import Look
from app.ui.views.chart import Chart

_MOST_OVERSAMPLED = 2560 * 1440


def _written(buffer: QBuffer, path: Path) -> None:
    """Qt's own writers keep quiet about a full disk, so they write to memory."""
    path.write_bytes(buffer.data().data())


def _first_step(order: Order) -> Step | None:
    return order.steps[0] if order.steps else None


def picture(order: Order) -> Generator[float, None, QImage]:
    oversampling = 2 if order.size[0] * order.size[1] <= _MOST_OVERSAMPLED else 1
    with closing(Studio(order, _first_step(order), oversampling=oversampling)) as studio:
        yield from (0.1 for _ in studio.wait())
        return studio.picture(order.scene)


def write_png(order: Order, path: Path) -> Work:
    image = yield from picture(order)
    yield 0.7
    image.save(buffer := QBuffer(), "PNG")  # type: ignore[call-overload]
    _written(buffer, path)


def write_svg(order: Order, path: Path) -> Work:
    shrink = min(order.size[0] / 640, order.size[1] / 480)  # a drawing has no pixels, only a shape
    order = replace(order, size=(round(order.size[0] / shrink), round(order.size[1] / shrink)))
    with closing(Studio(order, _first_step(order))) as studio:
        plots = [chart for chart in studio.widget.findChildren(Chart) if chart.isVisible()]
        if not order.view or not plots:
            names = ", ".join(chart.accessibleName() for chart in plots)
            raise ValueError(
                f"SVG is for plots: name one of {names} with --view."
                if names
                else "SVG is for plots, and this is none."
            )
        yield from (0.1 for _ in studio.wait())
        studio.picture(order.scene)
        generator, buffer = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11), QBuffer()
        generator.setResolution(plots[0].logicalDpiX())  # or the axes come out at another scale
        generator.setOutputDevice(buffer)
        generator.setTitle(plots[0].accessibleName())
        generator.setDescription("Made with QuatLab")
        generator.setSize(plots[0].size())
        generator.setViewBox(plots[0].rect())
        with QPainter(generator) as painter:
            plots[0].paint_as_shapes(painter)
    families = f"{fonts.ORIGINAL_FAMILY}, Verdana, sans-serif"  # what other programs may have
    drawing = bytes(buffer.data().data()).replace(fonts.FAMILY.encode(), families.encode())
    path.write_bytes(with_plain_strokes(drawing))


def telling_moment(step: Step) -> Scene:
    """A motion that starts from nothing is shown part of the way through."""
    scene = lessons.begun(step)
    if not scene.playing or motion.MOTIONS[scene.playing].endless:
        return step.scene
    return motion.stop(motion.advance(scene, 0.4 * motion.MOTIONS[scene.playing].seconds(scene)))


def write_pdf(order: Order, path: Path) -> Work:
    """One step a page: its pictures, and under them its caption as real text."""
    if not order.lesson:
        raise ValueError("A handout needs a lesson: open one, or add steps to this file.")
    buffer, look = QBuffer(), Look(order.theme, 2.0)
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(order.lesson.title)
    writer.setResolution(192)
    writer.setPageLayout(
        QPageLayout(QPageSize(QPageSize.PageSizeId.A4), QPageLayout.Orientation.Landscape, QMarginsF())
    )
    with QPainter(writer) as painter:
        painter.setRenderHint(QPainter.RenderHint.LosslessImageRendering)
        text = QRectF(130, 90, writer.width() - 260, writer.height() - 180)
        for index, step in enumerate(order.steps):
            if index:
                writer.newPage()
            with closing(
                Studio(replace(order, size=(2400, 1100), view=""), step, pictures_only=True)
            ) as studio:
                yield from (index / len(order.steps) for _ in studio.wait())
                image = studio.picture(telling_moment(step))
            painter.fillRect(0, 0, writer.width(), writer.height(), look.colour("card"))
            painter.setFont(look.font(20, bold=True))
            painter.setPen(look.colour("text"))
            painter.drawText(text, Qt.AlignmentFlag.AlignLeft, order.lesson.title)
            painter.drawText(text, Qt.AlignmentFlag.AlignRight, f"{index + 1} / {len(order.steps)}")
            box = QRectF(
                text.left(), text.top() + 80, text.width(), text.width() * image.height() / image.width()
            )
            painter.drawImage(box, image)
            caption.paint(
                painter, step.caption, look, 21, text.adjusted(0, box.bottom() + 40 - text.top(), 0, 0)
            )
            yield (index + 1) / len(order.steps)
    _written(buffer, path)
