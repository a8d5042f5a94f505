"""What lies over the stage: the pointer spot, or a black screen."""

from PySide6.QtCore import QPoint, QPointF, QRect, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from app.ui.runtime.store import Store


class Spot(QWidget):
    """A red spot that follows the pointer, like a laser pointer's."""

    def __init__(self, store: Store, parent: QWidget) -> None:
        super().__init__(parent)
        self._store = store
        self.setAccessibleName("Pointer spot")
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.hide()

    def centre_on(self, point: QPoint) -> None:
        radius = self._store.style.px(20)
        self.setGeometry(QRect(point.x() - radius, point.y() - radius, 2 * radius, 2 * radius))
        self.raise_()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(self._store.style.colour("red"), self.width() / 14))
            painter.setBrush(self._store.style.colour("red", 0.35))
            radius = self.width() / 2
            painter.drawEllipse(QPointF(radius, radius), 0.85 * radius, 0.85 * radius)


class Blank(QWidget):
    """A black screen that covers the stage."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAccessibleName("Blank screen")
        self.setCursor(Qt.CursorShape.BlankCursor)
        self.hide()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor("black"))
