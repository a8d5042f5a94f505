"""A lesson as a PDF: one step a page, and the answers at the end. Captions are real text and shapes."""

from collections.abc import Generator
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from string import ascii_uppercase

from PySide6.QtCore import QBuffer, QMarginsF, QRectF, Qt
from PySide6.QtGui import QImage, QPageLayout, QPageSize, QPainter, QPdfWriter
from PySide6.QtWidgets import QWidget

from app.files.work import Work
from app.scene.model import Lesson, Step
from app.ui import pages
from app.ui.export import answers, readouts
from app.ui.export.renderer import ExportOptions, OffscreenRenderer, Sheet
from app.ui.export.stills import write_buffer
from app.ui.lessons import caption, script
from app.ui.lessons.slide import Slide
from app.ui.runtime.store import Store
from app.ui.runtime.theme import Style
from app.ui.widgets.layout import STRETCH, Card, column

_DOTS_PER_INCH = 192
_DOTS_PER_PX = 2.0
"""How many of the page's dots a pixel of a slide takes."""
_SHARPNESS = 1.25
_GAP, _PANEL_WIDTH = 50, 880
_LEAST_ANSWER_HEIGHT = 360


class _Pages:
    """Starts pages, each with the lesson's title."""

    def __init__(self, writer: QPdfWriter, painter: QPainter, style: Style, title: str) -> None:
        self._writer, self.painter, self.style, self._title = writer, painter, style, title
        self._is_first = True

    def start(self, label: str) -> QRectF:
        """Start a page with this label in its corner, and return the room under the heading."""
        writer, painter = self._writer, self.painter
        if not self._is_first:
            writer.newPage()
        self._is_first = False
        box = QRectF(130, 90, writer.width() - 260, writer.height() - 180)
        painter.fillRect(0, 0, writer.width(), writer.height(), self.style.colour("card"))
        painter.setFont(self.style.font(20, bold=True))
        painter.setPen(self.style.colour("text"))
        title = painter.fontMetrics().elidedText(
            self._title, Qt.TextElideMode.ElideRight, int(box.width()) - 300
        )
        painter.drawText(box, Qt.AlignmentFlag.AlignLeft, title)
        painter.drawText(box, Qt.AlignmentFlag.AlignRight, label)
        return box.adjusted(0, 90, 0, 0)


def _renderer(options: ExportOptions, step: Step, sheet: Sheet) -> OffscreenRenderer:
    width, height = (round(side * _DOTS_PER_PX * _SHARPNESS) for side in sheet.size)
    return OffscreenRenderer(replace(options, size=(width, height), transparent=False), step, sheet=sheet)


def _pictures(options: ExportOptions, step: Step, box: QRectF) -> Generator[None, None, QImage]:
    size = round(box.width() / _DOTS_PER_PX), round(box.height() / _DOTS_PER_PX)
    sheet = Sheet(lambda store: Slide(store, step, pictures_only=True), size)
    with closing(_renderer(options, step, sheet)) as renderer:
        yield from renderer.wait()
        return renderer.picture(script.still(step))


def _readouts(options: ExportOptions, step: Step) -> Generator[None, None, QImage | None]:
    panels: list[QWidget] = []

    def build(store: Store) -> QWidget:
        panels.extend(filter(None, [readouts.panel(store, readouts.parts_of(step))]))
        return Card("", (column(*panels, STRETCH), 1))

    with closing(
        _renderer(options, step, Sheet(build, (round(_PANEL_WIDTH / _DOTS_PER_PX), 420)))
    ) as renderer:
        yield from renderer.wait()
        return renderer.cut_out(renderer.picture(script.still(step)), panels[0]) if panels else None


def _text(step: Step) -> str:
    """The caption at the step's still, and the choices of its question."""
    posed = script.posed(step)
    choices = posed.choices if posed and posed.question.kind == "choice" else []
    lines = (
        f"({letter}) {answers.literal(text)}" for letter, text in zip(ascii_uppercase, choices, strict=False)
    )
    return "\n".join([script.caption_text(step, script.still(step)), *lines])


def _draw_step(book: _Pages, options: ExportOptions, step: Step, room: QRectF) -> Generator[None, None, None]:
    """As on its slide, one picture stands beside the text, and several above it."""
    posed = script.posed(step)
    count = 0 if step.text_only else len(pages.topic_of(step.scene).chosen_views(step.views))
    count += bool(posed and posed.question.kind == "pose")
    text = QRectF(room)
    if count:
        box = QRectF(room)
        if count == 1:
            box.setWidth(room.width() - _PANEL_WIDTH - _GAP)
            box.setHeight(box.width())
            text.setLeft(box.right() + _GAP)
        else:
            box.setHeight(0.62 * room.height())
            text.setTop(box.bottom() + _GAP)
        book.painter.drawImage(box, (yield from _pictures(options, step, box)))
    panel = yield from _readouts(options, step)
    box = QRectF()
    if panel:
        most = text.height() if count > 1 else text.height() / 2
        box.setSize(panel.size().toSizeF() * min(1 / _SHARPNESS, most / panel.height()))
        text.adjust(0, 0, -box.width() - _GAP if count > 1 else 0, 0 if count > 1 else -box.height() - _GAP)
    height = caption.paint(book.painter, _text(step), book.style, 19 if count else 24, text)
    if panel:
        box.moveTo(
            *((text.right() + _GAP, text.top()) if count > 1 else (text.left(), text.top() + height + _GAP))
        )
        book.painter.drawImage(box, panel)


def _draw_answers(book: _Pages, steps: dict[int, Step]) -> Generator[None, None, None]:
    room = QRectF()
    for number, step in steps.items():
        if not (posed := script.posed(step)):
            continue
        if room.height() < _LEAST_ANSWER_HEIGHT:
            room = book.start("Answers")
        label = f"Step {number}"
        if posed.question.kind == "choice":
            label += f" ({ascii_uppercase[posed.choices.index(posed.filled(posed.question.answer))]})"
        height = caption.paint(book.painter, f"{label}: {answers.worked(step)}", book.style, 19, room)
        room.setTop(room.top() + height + _GAP)
        yield


def _numbered(options: ExportOptions, lesson: Lesson) -> dict[int, Step]:
    return dict(enumerate(options.steps, 1 if options.whole_lesson else lesson.selected + 1))


def write(options: ExportOptions, path: Path) -> Work:
    if not (options.lesson and options.lesson.steps):
        raise ValueError("A handout needs a lesson: open one, or add steps to this file.")
    steps, buffer = _numbered(options, options.lesson), QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(options.lesson.title)
    writer.setResolution(_DOTS_PER_INCH)
    writer.setPageLayout(
        QPageLayout(QPageSize(QPageSize.PageSizeId.A4), QPageLayout.Orientation.Landscape, QMarginsF())
    )
    with QPainter(writer) as painter:
        painter.setRenderHint(QPainter.RenderHint.LosslessImageRendering)
        book = _Pages(writer, painter, Style(options.theme, _DOTS_PER_PX), options.lesson.title)
        for done, (number, step) in enumerate(steps.items()):
            room = book.start(f"{number} / {len(options.lesson.steps)}")
            with closing(_draw_step(book, options, step, room)) as drawing:
                yield from (done / len(steps) for _ in drawing)
            yield (done + 1) / len(steps)
        yield from (1.0 for _ in _draw_answers(book, steps))
    write_buffer(buffer, path)
