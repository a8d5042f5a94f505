"""How far the long work is, with a button that cancels it. It shows only while there is such work."""

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from app.ui.runtime.store import Store
from app.ui.widgets.controls import Button
from app.ui.widgets.layout import STRETCH, row


class Progress(QWidget):
    def __init__(self, store: Store) -> None:
        super().__init__()
        self._store = store
        self.setAccessibleName("Progress")
        self._cancel = Button("Cancel", "Stop this work", store.jobs.cancel)
        self._cancel.setObjectName("quiet")
        self.setLayout(row(STRETCH, self._cancel))
        self.setContentsMargins(0, 0, 6, 0)
        self.hide()
        store.jobs.progressed.connect(self._show)

    def _show(self) -> None:
        running = self._store.jobs.running
        self.setAccessibleDescription(f"{running[-1].title}: {running[-1].share:.0%}" if running else "")
        self.setVisible(bool(running))
        self.update()

    def sizeHint(self) -> QSize:
        return QSize(self._store.style.px(340), self._store.style.px(21))

    def paintEvent(self, event: QPaintEvent) -> None:
        style, running = self._store.style, self._store.jobs.running
        bar = QRectF(0, 1, self._cancel.x() - 6, self.height() - 3)
        with QPainter(self) as painter:
            painter.fillRect(bar, style.colour("control"))
            painter.fillRect(
                bar.adjusted(0, 0, -bar.width() * (1 - running[-1].share if running else 0), 0),
                style.colour("q", 0.35),
            )
            painter.setFont(style.font(12))
            painter.setPen(style.colour("text"))
            text = painter.fontMetrics().elidedText(
                self.accessibleDescription(), Qt.TextElideMode.ElideMiddle, int(bar.width()) - 8
            )
            painter.drawText(bar, Qt.AlignmentFlag.AlignCenter, text)
