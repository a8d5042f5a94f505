"""Sentences beside the pictures: small notes, and explanations that fill their card."""

from collections.abc import Callable
from functools import lru_cache

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from app.scene.model import Scene
from app.ui.runtime.store import Store
from app.ui.runtime.theme import Style


@lru_cache(maxsize=32)
def _fitting_px(text: str, largest: int, width: int, height: int) -> int:
    """The largest size of type, up to `largest`, at which the wrapped text fits a box."""
    box = QRect(0, 0, width, height)
    for size in range(largest, 7, -1):
        if (
            QFontMetrics(Style().font(size)).boundingRect(box, Qt.TextFlag.TextWordWrap, text).height()
            <= height
        ):
            return size
    return 7


class Note(QWidget):
    """Small muted text, wrapped into a fixed number of lines. While `is_error` holds it is red."""

    type_px, largest_px, role = 12, 12, "muted"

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
        style, flags = self._store.style, Qt.TextFlag.TextWordWrap | Qt.AlignmentFlag.AlignVCenter
        font = Style().font(_fitting_px(self._text, style.px(self.largest_px), self.width(), self.height()))
        with QPainter(self) as painter:
            painter.setFont(font)
            painter.setPen(style.colour("error" if self._is_error else self.role))
            painter.drawText(self.rect(), flags, self._text)


class Explanation(Note):
    """A paragraph that says what the picture teaches. Its type grows into the spare height of its card."""

    type_px, largest_px, role = 14, 19, "text"

    def __init__(
        self, store: Store, text: str | Callable[[Scene], str], name: str = "Story", *, lines: int = 2
    ) -> None:
        super().__init__(store, text, lines=lines, name=name)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
