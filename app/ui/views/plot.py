"""The base of every 2D plot: pyqtgraph in the app's look, with no menus and no panning."""

from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QMouseEvent, QPen
from PySide6.QtWidgets import QVBoxLayout, QWidget

from app.ui.runtime.store import Store

pg.setConfigOptions(antialias=True)


class Plot(QWidget):
    """Curves, dots and text, without the title and the axes that a `Chart` adds."""

    def __init__(self, store: Store, name: str, tip: str) -> None:
        super().__init__()
        self.store = store
        self.setAccessibleName(name)
        self.setToolTip(tip)
        self.graphics = pg.PlotWidget(enableMenu=False)
        self.graphics.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.plot = self.graphics.getPlotItem()
        self.plot.hideButtons()
        self.plot.setMouseEnabled(False, False)
        self.plot.disableAutoRange()
        self.box = QVBoxLayout(self)
        self.box.setContentsMargins(0, 0, 0, 0)
        self.box.addWidget(self.graphics)

    def clear(self) -> None:
        self.plot.clear()
        self.graphics.setBackground(self.store.style.backdrop("card"))
        self.graphics.setStyleSheet("background: transparent" if self.store.style.transparent else "")

    def to_plot(self, event: QMouseEvent) -> QPointF:
        """Where on the plot's own axes a mouse event over its viewport lies."""
        return QPointF(self.plot.vb.mapSceneToView(self.graphics.mapToScene(event.position().toPoint())))

    def pen(self, role: str, width: float = 2.0, dash: tuple[float, ...] = (), opacity: float = 1.0) -> QPen:
        """Its width is in the pixels of the screen or the export, whatever the plot's own units."""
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
