"""Live text. It is painted directly, so a new number costs no new layout."""

import re
from collections.abc import Callable
from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QFontMetrics, QFontMetricsF, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from app.files.text.notation import COMPLEX_UNIT
from app.scene.model import Scene
from app.ui.runtime.store import Store
from app.ui.runtime.theme import TYPE_PX, Style

_UNIT_ROLES = {"i": "x", "j": "y", "k": "z", COMPLEX_UNIT: "boost"}
_ZEROS = str.maketrans("123456789", "0" * 9)
_UNITS = re.compile(rf"({COMPLEX_UNIT}|\b[ijk]\b)")


def _advance(text: str, size: int) -> float:
    """The width of a text. All digits are equally wide, so a live number is measured only once."""
    return _measured(text.translate(_ZEROS), size)


@lru_cache(maxsize=512)
def _measured(text: str, size: int) -> float:
    return QFontMetricsF(Style().font(size)).horizontalAdvance(text)


class Readout(QWidget):
    """Lines of plain text, with i, j, k and √−1 in their colours. Text too wide for it is set smaller."""

    def __init__(
        self, store: Store, name: str, text: Callable[[Scene], str], *, lines: int = 1, size: float = TYPE_PX
    ) -> None:
        super().__init__()
        self._store, self._lines, self._size, self._text = store, lines, size, ""
        self.setAccessibleName(name)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        store.follow(self, text, self._show)

    def text(self) -> str:
        return self._text

    def _show(self, text: str) -> None:
        self._text = text
        self.setAccessibleDescription(text)
        self.update()

    def sizeHint(self) -> QSize:
        return QSize(40, self._lines * (QFontMetrics(self._store.style.font(self._size)).height() + 2))

    def paintEvent(self, event: QPaintEvent) -> None:
        style, lines = self._store.style, [_UNITS.split(line) for line in self._text.splitlines()]
        font = style.font(self._size)
        size = font.pixelSize()
        widest = max((sum(_advance(run, size) for run in runs) for runs in lines), default=0)
        if widest > self.width():
            font.setPixelSize(size := max(int(size * self.width() / widest), 6))
        rise = QFontMetricsF(font).capHeight() / 2
        with QPainter(self) as painter:
            painter.setFont(font)
            for index, runs in enumerate(lines):
                x, y = 0.0, round((index + 0.5) * self.height() / self._lines + rise)
                for run in filter(None, runs):
                    painter.setPen(style.colour(_UNIT_ROLES.get(run, "text")))
                    painter.drawText(QPointF(x, y), run)
                    x += _advance(run, size)


class NumberCell(Readout):
    """One number in a column of them."""

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setPen(self._store.style.colour("text"))
            painter.drawText(
                self.rect(), Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, self._text
            )


class Note(QWidget):
    """Small muted text, wrapped into a fixed number of lines. While `is_error` holds it is red."""

    type_px, role = 12, "muted"

    def __init__(
        self,
        store: Store,
        text: str | Callable[[Scene], str],
        *,
        lines: int = 1,
        name: str = "Note",
        is_error: Callable[[Scene], bool] = lambda scene: False,
    ) -> None:
        super().__init__()
        self._store, self._lines, self._text, self._is_error = store, lines, "", False
        self.setAccessibleName(name)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        if isinstance(text, str):
            self.show_text(text)
        else:
            store.follow(
                self, lambda scene: (text(scene), is_error(scene)), lambda state: self.show_text(*state)
            )

    def text(self) -> str:
        return self._text

    def show_text(self, text: str, is_error: bool = False) -> None:
        self._text, self._is_error = text, is_error
        self.setAccessibleDescription(text)
        self.update()

    def sizeHint(self) -> QSize:
        return QSize(40, self._lines * QFontMetrics(self._store.style.font(self.type_px)).lineSpacing() + 2)

    def paintEvent(self, event: QPaintEvent) -> None:
        style, flags = self._store.style, Qt.TextFlag.TextWordWrap | Qt.AlignmentFlag.AlignTop
        font = style.font(self.type_px)
        while font.pixelSize() > 7:
            if QFontMetrics(font).boundingRect(self.rect(), flags, self._text).height() <= self.height():
                break
            font.setPixelSize(font.pixelSize() - 1)
        with QPainter(self) as painter:
            painter.setFont(font)
            painter.setPen(style.colour("error" if self._is_error else self.role))
            painter.drawText(self.rect(), flags, self._text)


class Explanation(Note):
    """A paragraph that says what the picture teaches. It takes the spare height of its card."""

    type_px, role = 14, "text"

    def __init__(
        self, store: Store, text: str | Callable[[Scene], str], name: str = "Story", *, lines: int = 2
    ) -> None:
        super().__init__(store, text, lines=lines, name=name)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)


class TableReadout(Readout):
    """Live rows, with their cells parted by tabs. The first row is the heading, and the first column a name."""

    def paintEvent(self, event: QPaintEvent) -> None:
        style, rows = self._store.style, [line.split("\t") for line in self._text.splitlines()]
        with QPainter(self) as painter:
            metrics = QFontMetricsF(font := style.font(self._size))
            widths = [max(map(metrics.horizontalAdvance, column)) + 6 for column in zip(*rows, strict=True)]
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
