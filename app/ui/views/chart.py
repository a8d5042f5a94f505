"""A plot on a card of its own, with a title, a legend and axes."""

import math
from collections.abc import Sequence

import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QFontMetrics, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QGraphicsItem, QHBoxLayout, QSizePolicy, QWidget

from app.core.arrays import Reals
from app.files.text.notation import MINUS, raised
from app.ui.runtime.store import Store
from app.ui.views.legend import LegendEntry, paint_mark
from app.ui.views.plot import Plot


class _Axis(pg.AxisItem):  # type: ignore[misc]
    def drawPicture(self, painter: QPainter, *specs: object) -> None:
        # Qt's SVG writer would otherwise keep the clip of whatever it drew before.
        painter.setClipRect(self.boundingRect().adjusted(-3, -3, 3, 3))
        super().drawPicture(painter, *specs)

    def logTickValues(
        self, low: float, high: float, size: float, usual: object
    ) -> list[tuple[float, list[int]]]:
        step = max(math.ceil((high - low) * 28 / max(size, 1)), 1)
        return [(step, list(range(math.ceil(low), math.floor(high) + 1, step)))]

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        if self.logMode:
            return [f"10{raised(round(value))}" if value == round(value) else "" for value in values]
        return [f"{round(value, 12):z.9g}".replace("-", MINUS) for value in values]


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


class Chart(Plot):
    def __init__(self, store: Store, name: str, tip: str, *beside: QWidget) -> None:
        super().__init__(store, name, tip)
        self.setObjectName("card")
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.plot.setAxisItems({side: _Axis(side) for side in ("left", "bottom")})
        self.heading = Heading(store)
        top = QHBoxLayout()
        for widget in (self.heading, *beside):
            top.addWidget(widget)
        self.box.insertLayout(0, top)
        self.box.setContentsMargins(10, 6, 10, 4)
        self.box.setSpacing(2)

    def start(
        self, title: str, legend: Sequence[LegendEntry] = (), below: str = "", *, margin: float = 38
    ) -> None:
        """Empty the plot, and dress it in the present look. `below` names the horizontal axis."""
        self.clear()
        style = self.store.style
        self.heading.title, self.heading.entries = title, legend
        self.heading.update()
        for side in ("left", "bottom"):
            axis = self.plot.getAxis(side)
            axis.setPen(self.pen("grid", 1))
            axis.setTextPen(style.colour("muted"))
            axis.setStyle(tickFont=style.font(11), maxTickLevel=1, maxTextLevel=1, tickLength=style.px(4))
            axis.enableAutoSIPrefix(False)
        self.plot.getAxis("left").setWidth(style.px(margin))
        bottom = self.plot.getAxis("bottom")
        bottom.setLabel(
            below or None, color=style.colour("muted").name(), **{"font-size": f"{style.px(12)}px"}
        )
        bottom.setHeight(style.px(38 if below else 21))

    def cached_curve(self, x: Reals, y: Reals, pen: QPen) -> None:
        """A curve that is drawn once and kept as pixels, so that a cursor can move over it cheaply."""
        item = self.curve(x, y, pen)
        if len(x) > 900:
            item.setSegmentedLineMode("on")  # Qt takes seconds to outline one long, jagged line
        if self.store.style.magnified is None:
            item.setCacheMode(QGraphicsItem.CacheMode.DeviceCoordinateCache)

    def paint_as_shapes(self, painter: QPainter) -> None:
        """For a vector drawing, which kept pixels would spoil."""
        for item in self.plot.items:
            item.setCacheMode(QGraphicsItem.CacheMode.NoCache)
        painter.fillRect(self.rect(), self.store.style.backdrop("card"))
        painter.save()
        painter.translate(self.heading.pos())
        self.heading.paint(painter)
        painter.restore()
        self.graphics.scene().prepareForPaint()
        painter.setClipRect(self.graphics.geometry())
        self.graphics.scene().render(painter, QRectF(self.graphics.geometry()), QRectF(self.graphics.rect()))
