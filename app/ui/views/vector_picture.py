"""The card that every 2D picture stands on, with its title and legend."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QVBoxLayout, QWidget

from app.ui.runtime.store import Store
from app.ui.views.legend import LegendEntry, paint_mark


class Heading(QWidget):
    """The title, and after it as much of the legend as there is room for."""

    def __init__(self, store: Store) -> None:
        super().__init__()
        self._store, self.title = store, ""
        self.entries: Sequence[LegendEntry] = ()
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)

    def sizeHint(self) -> QSize:
        return QSize(40, self._store.style.px(20))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self.paint(painter)

    def paint(self, painter: QPainter) -> None:
        style, middle = self._store.style, Qt.AlignmentFlag.AlignVCenter
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(style.font(14, bold=True))
        painter.setPen(style.colour("text"))
        painter.drawText(self.rect(), middle, self.title)
        x = painter.fontMetrics().horizontalAdvance(self.title) + style.px(14)
        painter.setFont(font := style.font(12))
        widths = [style.px(32) + QFontMetrics(font).horizontalAdvance(entry.text) for entry in self.entries]
        if x + sum(widths) - style.px(8) > self.width():
            return
        for entry, width in zip(self.entries, widths, strict=True):
            paint_mark(painter, entry, QPointF(x + style.px(9), self.height() / 2), style)
            painter.setPen(style.colour("muted"))
            painter.drawText(QRectF(x + style.px(23), 0, width, self.height()), middle, entry.text)
            x += width


class VectorPicture(QWidget):
    """A 2D picture that can be written as SVG. A subclass adds its body to `box`, under the heading."""

    def __init__(self, store: Store, tip: str, *beside: QWidget) -> None:
        super().__init__()
        self.store, self.heading = store, Heading(store)
        self.setToolTip(tip)
        self.setObjectName("card")
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        top = QHBoxLayout()
        for widget in (self.heading, *beside):
            top.addWidget(widget)
        self.box = QVBoxLayout(self)
        self.box.addLayout(top)
        self.box.setContentsMargins(10, 6, 10, 4)
        self.box.setSpacing(2)

    def paint_body(self, painter: QPainter) -> None:
        """Paint what is under the heading as shapes, with no cached pixels, in the card's coordinates."""
        raise NotImplementedError

    def paint_as_shapes(self, painter: QPainter) -> None:
        """Paint the whole card as vector shapes, for an SVG."""
        painter.fillRect(self.rect(), self.store.style.backdrop("card"))
        painter.save()
        painter.translate(self.heading.pos())
        self.heading.paint(painter)
        painter.restore()
        self.paint_body(painter)
