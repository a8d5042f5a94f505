"""A plot on a card of its own, with a title, a legend and axes."""

import atexit
import math
from collections.abc import Sequence
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPen
from PySide6.QtWidgets import QGraphicsItem, QWidget

from app.core.arrays import Reals
from app.files.text.notation import MINUS, raised
from app.ui.runtime.store import Store
from app.ui.views.legend import LegendEntry
from app.ui.views.vector_picture import VectorPicture

pg.setConfigOptions(antialias=True)
atexit.unregister(
    pg.cleanup
)  # it prints warnings with some releases of PySide, and does nothing that we need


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


class Chart(VectorPicture):
    """The base of the plots: pyqtgraph in the app's style, with no menus and no panning."""

    def __init__(self, store: Store, tip: str, *beside: QWidget) -> None:
        super().__init__(store, tip, *beside)
        self.graphics = pg.PlotWidget(enableMenu=False)
        self.graphics.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.plot = self.graphics.getPlotItem()
        self.plot.hideButtons()
        self.plot.setMouseEnabled(False, False)
        self.plot.disableAutoRange()
        self.plot.setAxisItems({side: _Axis(side) for side in ("left", "bottom")})
        self.box.addWidget(self.graphics)

    def start(
        self, title: str, legend: Sequence[LegendEntry] = (), below: str = "", *, margin: float = 44
    ) -> None:
        """Empty the plot, and give it the present style. `below` names the horizontal axis.

        `margin` is the room for the numbers on the left. pyqtgraph leaves out one that is wider.
        """
        style = self.store.style
        self.plot.clear()
        self.graphics.setBackground(style.backdrop("card"))
        self.graphics.setStyleSheet("background: transparent" if style.transparent else "")
        self.heading.show_text(title, legend)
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

    def to_plot(self, event: QMouseEvent) -> QPointF:
        """Where on the plot's own axes a mouse event over its viewport lies."""
        return QPointF(self.plot.vb.mapSceneToView(self.graphics.mapToScene(event.position().toPoint())))

    def pen(self, role: str, width: float = 2.0, dash: tuple[float, ...] = (), opacity: float = 1.0) -> QPen:
        """A pen whose width is in the pixels of the screen or the export, whatever the plot's units."""
        style = self.store.style
        pen = QPen(
            style.colour(role, opacity), width * style.scale * (style.magnified or self.devicePixelRatioF())
        )
        pen.setCosmetic(True)
        pen.setCapStyle(Qt.PenCapStyle.FlatCap)
        if dash:
            pen.setDashPattern(list(dash))
        return pen

    def curve(self, x: Any, y: Any, pen: QPen, **options: Any) -> Any:
        item = pg.PlotCurveItem(x=x, y=y, pen=pen, antialias=True, **options)
        self.plot.addItem(item)
        return item

    def dots(self, x: Any, y: Any, role: str, size: float, *, hollow: bool = False) -> Any:
        style = self.store.style
        pen, brush = (self.pen(role), None) if hollow else (None, style.colour(role))
        item = pg.ScatterPlotItem(
            x=x, y=y, pen=pen, brush=brush, size=style.px(size), useCache=False, antialias=True
        )
        self.plot.addItem(item)
        return item

    def text(
        self,
        text: str,
        x: float,
        y: float,
        role: str,
        anchor: tuple[float, float] = (0.5, 0.5),
        size: float = 12,
    ) -> Any:
        item = pg.TextItem(text, color=self.store.style.colour(role), anchor=anchor)
        item.setFont(self.store.style.font(size, bold=size > 12))
        item.textItem.document().setDocumentMargin(2)
        item.setPos(x, y)
        self.plot.addItem(item)
        return item

    def cached_curve(self, x: Reals, y: Reals, pen: QPen) -> None:
        """A curve that is drawn once and kept as pixels, so that a cursor can move over it cheaply."""
        item = self.curve(x, y, pen)
        if len(x) > 900:
            item.setSegmentedLineMode("on")  # Qt takes seconds to outline one long, jagged line
        if self.store.style.magnified is None:
            item.setCacheMode(QGraphicsItem.CacheMode.DeviceCoordinateCache)

    def paint_body(self, painter: QPainter) -> None:
        for item in self.plot.items:
            item.setCacheMode(QGraphicsItem.CacheMode.NoCache)
        self.graphics.scene().prepareForPaint()
        painter.setClipRect(self.graphics.geometry())
        self.graphics.scene().render(painter, QRectF(self.graphics.geometry()), QRectF(self.graphics.rect()))
