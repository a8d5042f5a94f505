"""The line at the foot of the window: what to try, or for a while a message."""

from html import escape

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from app.ui.runtime.store import Store

_MESSAGE_MS = 12_000
_LINGER_MS = 2000  # after an edit that went well


class StatusLine(QWidget):
    def __init__(self, store: Store) -> None:
        super().__init__()
        self._store, self._hint, self._message, self._is_error = store, "", "", False
        self.setAccessibleName("Status")
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(lambda: self.show_message("", False))
        store.message_shown.connect(self.show_message)
        store.edited.connect(self._expire_error)

    def text(self) -> str:
        return self._message or self._hint

    def show_hint(self, hint: str) -> None:
        self._hint = hint
        self._refresh()

    def show_message(self, message: str, is_error: bool) -> None:
        self._message, self._is_error = message, is_error
        if message:
            self._timer.start(_MESSAGE_MS)
        self._refresh()

    def _expire_error(self) -> None:
        if self._is_error:
            self._timer.start(min(self._timer.remainingTime(), _LINGER_MS))

    def _refresh(self) -> None:
        self.setAccessibleDescription(self.text())
        self.setToolTip(f"<p>{escape(self._message)}</p>" if self._message else "")
        self.update()

    def sizeHint(self) -> QSize:
        return QSize(100, self._store.style.px(21))

    def paintEvent(self, event: QPaintEvent) -> None:
        style, box = self._store.style, self.rect().adjusted(16, 0, -16, -2)
        with QPainter(self) as painter:
            if self._is_error:
                painter.fillRect(self.rect(), style.colour("error", 0.16))
            painter.setPen(style.colour("error" if self._is_error else "text" if self._message else "muted"))
            text = f"⚠ {self.text()}" if self._is_error else self.text()
            if painter.fontMetrics().horizontalAdvance(text) > box.width():
                painter.setFont(style.font(11))
            shown = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideMiddle, box.width())
            painter.drawText(box, Qt.AlignmentFlag.AlignVCenter, shown)
