"""The card that every 2D picture stands on, with its title and legend."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QFontMetrics, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QVBoxLayout, QWidget

from app.files.text.notation import wrapped
from app.ui.runtime.store import Store
from app.ui.views.legend import LegendEntry, paint_mark


class Heading(QWidget):
    """The title, and the legend after it or, if there is no room, under it."""

    def __init__(self, store: Store) -> None:
        super().__init__()
        self._store, self.title = store, ""
        self.entries: Sequence[LegendEntry] = ()
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)

    def _places(self) -> list[tuple[int, int]]:
        """For each entry of the legend, its left edge and its row."""
        style, places = self._store.style, []
        metrics = QFontMetrics(style.font(12))
        widths = [style.px(32) + metrics.horizontalAdvance(entry.text) for entry in self.entries]
        x, row = QFontMetrics(style.font(15, bold=True)).horizontalAdvance(self.title) + style.px(14), 0
        if x + sum(widths) - style.px(8) > self.width():
            x, row = 0, 1
        for width in widths:
            if x and x + width - style.px(8) > self.width():
                x, row = 0, row + 1
            places.append((x, row))
            x += width
        return places

    def show_text(self, title: str, entries: Sequence[LegendEntry] = ()) -> None:
        self.title, self.entries = title, entries
        self.updateGeometry()
        self.update()

    def sizeHint(self) -> QSize:
        return QSize(40, self._store.style.px(20) * (1 + max((row for _, row in self._places()), default=0)))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.updateGeometry()
        if card := self.parentWidget():
            card.update()  # its body moves with the heading's height

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self.paint(painter)

    def paint(self, painter: QPainter) -> None:
        style, middle = self._store.style, Qt.AlignmentFlag.AlignVCenter
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(style.font(15, bold=True))
        painter.setPen(style.colour("text"))
        height = style.px(20)
        painter.drawText(
            QRectF(0, 0, self.width(), height), middle, "" if "title" in style.hidden else self.title
        )
        painter.setFont(style.font(12))
        for entry, (x, row) in zip(self.entries, self._places(), strict=True):
            paint_mark(painter, entry, QPointF(x + style.px(9), (row + 0.5) * height), style)
            painter.setPen(style.colour("muted"))
            painter.drawText(QRectF(x + style.px(23), row * height, self.width(), height), middle, entry.text)


class VectorPicture(QWidget):
    """A 2D picture that can be written as SVG. A subclass adds its body to `box`, under the heading."""

    def __init__(self, store: Store, tip: str, *beside: QWidget) -> None:
        super().__init__()
        self.store, self.heading = store, Heading(store)
        self.setToolTip(wrapped(tip))
        self.setObjectName("card")
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._top_widgets, top_row = (self.heading, *beside), QHBoxLayout()
        for widget in self._top_widgets:
            top_row.addWidget(widget)
        self.box = QVBoxLayout(self)
        self.box.addLayout(top_row)
        self.box.setContentsMargins(10, 6, 10, 4)
        self.box.setSpacing(2)

    def body(self) -> QRectF:
        """The room under the heading. It is not asked of the layout, which has none while it waits to be redone."""
        room = QRectF(self.rect().marginsRemoved(self.box.contentsMargins()))
        room.setTop(max(widget.geometry().bottom() for widget in self._top_widgets) + 3)
        return room

    def paint_body(self, painter: QPainter) -> None:
        """Paint what is under the heading as shapes, with no cached pixels, in the card's coordinates."""
        raise NotImplementedError

    def paint_as_shapes(self, painter: QPainter) -> None:
        """Paint the whole card as vector shapes, for an SVG."""
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.fillRect(self.rect(), self.store.style.backdrop("card"))
        painter.save()
        painter.translate(self.heading.pos())
        self.heading.paint(painter)
        painter.restore()
        self.paint_body(painter)
