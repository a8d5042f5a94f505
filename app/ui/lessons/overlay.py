"""What lies over the stage: the pointer spot, the pen's ink, or a black screen."""

from PySide6.QtCore import QPoint, QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen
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


class Ink(QWidget):
    """What the pen has drawn over the slide. While the pen is down, this takes the mouse."""

    def __init__(self, store: Store, parent: QWidget) -> None:
        super().__init__(parent)
        self._store = store
        self._strokes: list[list[QPointF]] = []
        self.setAccessibleName("Pen")
        self.setCursor(Qt.CursorShape.CrossCursor)
        self.set_drawing(False)

    def set_drawing(self, on: bool) -> None:
        self.is_drawing = on
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents, not on)
        self.setVisible(on or bool(self._strokes))
        self.raise_()

    def clear(self) -> None:
        self._strokes = []
        self.set_drawing(False)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._strokes.append([])
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._strokes and event.buttons():
            stroke, reach = self._strokes[-1], self._store.style.px(6)
            stroke.append(event.position() / self.width())  # so that it stays in place on another display
            last = QRectF(stroke[-2:][0] * self.width(), event.position()).normalized()
            self.update(last.adjusted(-reach, -reach, reach, reach).toAlignedRect())

    def paintEvent(self, event: QPaintEvent) -> None:
        style = self._store.style
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(
                QPen(style.colour("red"), style.px(3), c=Qt.PenCapStyle.RoundCap, j=Qt.PenJoinStyle.RoundJoin)
            )
            for stroke in self._strokes:
                painter.drawPoint(stroke[0] * self.width())
                painter.drawPolyline([point * self.width() for point in stroke])
