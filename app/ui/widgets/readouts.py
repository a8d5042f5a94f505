"""Live text. It is painted directly, so a new number costs no new layout."""

import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QFontMetrics, QFontMetricsF, QMouseEvent, QPainter, QPaintEvent, QPen, QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from app.files.text.notation import COMPLEX_UNIT
from app.scene.model import Scene
from app.ui.runtime.store import Store
from app.ui.runtime.theme import Style
from app.ui.widgets.controls import set_name_and_tooltip

_UNIT_ROLES = {"i": "x", "j": "y", "k": "z", COMPLEX_UNIT: "boost"}
_SAME_WIDTH = str.maketrans("123456789−", "0" * 9 + "+")
_UNITS = re.compile(rf"({COMPLEX_UNIT}|(?<![^\W\d])[ijk]\b)")
_BETWEEN_TERMS = re.compile(r"(?<=\S) (?=[+=·] )|(?<=[a-z,:]{2}) (?=[\w(])")
SQUEEZE = 0.86
"""A line that is too wide is set smaller, down to this share of its size, before it is broken."""


def text_width(text: str, size: int) -> float:
    """The width of a text. Digits are equally wide, and so are signs, so a live number is measured only once."""
    return _measured(text.translate(_SAME_WIDTH), size)


@lru_cache(maxsize=512)
def _measured(text: str, size: int) -> float:
    return QFontMetricsF(Style().font(size)).horizontalAdvance(text)


class _Row(NamedTuple):
    """A stretch of the text that stands on one line."""

    start: int
    end: int
    indent: float


def _broken(text: str, size: int, width: float) -> list[_Row]:
    """The text in rows, broken between terms or words. A formula's later rows are indented."""
    rows = []
    for line in re.finditer(".+", text):
        row = _Row(line.start(), line.start(), 0)
        for end in [*(gap.start() for gap in _BETWEEN_TERMS.finditer(text, *line.span())), line.end()]:
            if row.end > row.start and row.indent + _measured(text[row.start : end], size) > width:
                rows.append(row)
                row = _Row(row.end + 1, end, 0.95 * size * (text[row.end + 1] in "+=·"))
            row = row._replace(end=end)
        rows.append(row)
    return rows


@lru_cache(maxsize=64)
def _laid_out(text: str, size: int, width: int) -> tuple[int, list[_Row]]:
    """The size of type and the rows with which a text fits a width: as few rows as can be, of even length."""
    count = len(_broken(text, round(SQUEEZE * size), width))
    rows = next(
        rows
        for share in (*np.linspace(0.5, 1.15, 14), 99)
        if len(rows := _broken(text, size, share * width)) <= count
    )
    widest = max((row.indent + _measured(text[row.start : row.end], size) for row in rows), default=0)
    return max(int(size * min(1, width / max(widest, 1))), 6), rows


class Readout(QWidget):
    """Lines of plain text, with i, j, k and √−1 in their colours. A line that is too wide is broken.

    `pointable` names stretches of the text that light up together with what they stand for in a picture.
    """

    shows_text = True

    def __init__(
        self,
        store: Store,
        name: str,
        text: Callable[[Scene], str],
        *,
        lines: int = 1,
        size: float = 15,
        tip: str = "",
        pointable: Mapping[str, range] | None = None,
    ) -> None:
        super().__init__()
        self._store, self._lines, self.type_px, self._text = store, lines, size, ""
        self._rows_needed, self._pointable = lines, pointable or {}
        set_name_and_tooltip(self, name, tip)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        store.follow(self, text, self._show)
        if pointable:
            self.setMouseTracking(True)
            store.repaint_on(self, lambda _: store.pointed)

    def text(self) -> str:
        return self._text

    def _show(self, text: str) -> None:
        self._text = text
        self.setAccessibleDescription(text)
        self._make_room(self._rows_needed)  # it only grows, so that nothing jumps while a number changes
        self.update()

    def layout_of_text(self) -> tuple[int, list[_Row]]:
        """The size of the type in pixels, and the rows."""
        return _laid_out(self._text.translate(_SAME_WIDTH), self._store.style.px(self.type_px), self.width())

    def _make_room(self, least_rows: int) -> None:
        if (needed := max(least_rows, len(self.layout_of_text()[1]))) != self._rows_needed:
            self._rows_needed = needed
            self.updateGeometry()

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self._make_room(self._lines)

    def sizeHint(self) -> QSize:
        return QSize(
            40, self._rows_needed * (QFontMetrics(self._store.style.font(self.type_px)).height() + 2)
        )

    def boxes_of(self, name: str) -> list[QRectF]:
        """Where a pointable stretch is painted."""
        (size, rows), span = self.layout_of_text(), self._pointable.get(name, range(0))
        height, boxes = self.height() / self._rows_needed, []
        for index, (start, end, indent) in enumerate(rows):
            if (first := max(start, span.start)) < (last := min(end, span.stop)):
                left, width = (
                    text_width(self._text[start:first], size),
                    text_width(self._text[first:last], size),
                )
                boxes.append(QRectF(indent + left - 3, index * height, width + 6, height))
        return boxes

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        under = (
            name for name in self._pointable for box in self.boxes_of(name) if box.contains(event.position())
        )
        self._store.point_at(next(under, ""))

    def leaveEvent(self, event: QEvent) -> None:
        self._store.point_at("")

    def paintEvent(self, event: QPaintEvent) -> None:
        style, (size, rows) = self._store.style, self.layout_of_text()
        with QPainter(self) as painter:
            for box in self.boxes_of(self._store.pointed):
                paint_glow(painter, box, style, "q")
            painter.setFont(Style().font(size))
            for index, (start, end, x) in enumerate(rows):
                y = round((index + 0.5) * self.height() / self._rows_needed + 0.365 * size)
                paint_with_units(painter, QPointF(x, y), self._text[start:end], style)


def paint_with_units(painter: QPainter, start: QPointF, text: str, style: Style, role: str = "text") -> None:
    """Paint a line of text from the start of its baseline, with i, j, k and √−1 in their colours."""
    size = painter.font().pixelSize()
    for run in filter(None, _UNITS.split(text)):
        painter.setPen(style.colour(_UNIT_ROLES.get(run, role)))
        painter.drawText(start, run)
        start = start + QPointF(text_width(run, size), 0)


def paint_glow(painter: QPainter, box: QRectF, style: Style, role: str) -> None:
    """Light up a number that is pointed at."""
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(QPen(style.colour(role), 1.5))
    painter.setBrush(style.colour(role, 0.16))
    painter.drawRoundedRect(box.adjusted(1, 1, -1, -1), 5, 5)
    painter.setBrush(Qt.BrushStyle.NoBrush)


class NumberCell(Readout):
    """One number in a column of them."""

    def sizeHint(self) -> QSize:
        return QSize(40, self.fontMetrics().height() + 2)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setPen(self._store.style.colour("text"))
            painter.drawText(
                self.rect(), Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, self._text
            )


class TableReadout(Readout):
    """Live rows, with their cells parted by tabs. The first row is the heading, and the first column a name."""

    def layout_of_text(self) -> tuple[int, list[_Row]]:
        return self._store.style.px(self.type_px), []

    def paintEvent(self, event: QPaintEvent) -> None:
        style, rows = self._store.style, [line.split("\t") for line in self._text.splitlines()]
        with QPainter(self) as painter:
            metrics = QFontMetricsF(font := style.font(self.type_px))
            widths = [
                max(map(metrics.horizontalAdvance, column)) + 0.7 * font.pixelSize()
                for column in zip(*rows, strict=True)
            ]
            font.setPixelSize(max(int(font.pixelSize() * min(1, self.width() / sum(widths))), 6))
            painter.setFont(font)
            first = widths[0] * min(1, self.width() / sum(widths))
            spread, height = (self.width() - first) / sum(widths[1:]), self.height() / self._lines
            for index, texts in enumerate(rows):
                painter.setPen(style.colour("text" if index else "muted"))
                box = QRectF(0, index * height, first, height)
                for place, text in enumerate(texts):
                    box.setWidth(box.width() + (spread * widths[place] if place else 0))
                    side = Qt.AlignmentFlag.AlignRight if place else Qt.AlignmentFlag.AlignLeft
                    painter.drawText(box, side | Qt.AlignmentFlag.AlignVCenter, text)
