"""A plot on a card of its own, with a title, a legend and axes."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from app.core.arrays import Reals
from app.files.text.notation import MINUS, raised
from app.ui.runtime.exceptions import catch_exceptions
from app.ui.runtime.pixmap_cache import PixmapCache, paint_image
from app.ui.runtime.store import Store
from app.ui.views.legend import LegendEntry
from app.ui.views.sketch import polygon
from app.ui.views.vector_picture import VectorPicture

_NUMBER_PX = 11
_LONGEST_POLYLINE, _PIECE = 900, 8
"""Qt takes seconds to outline one long, jagged line, so a longer one is drawn in pieces."""
_Align = Qt.AlignmentFlag


class Axis(NamedTuple):
    """The range of an axis. Without a `step`, its numbers stand as close as reads well.

    On a `logarithmic` axis all values are exponents of 10.
    """

    low: float = 0.0
    high: float = 1.0
    step: float = 0.0
    logarithmic: bool = False

    def padded(self, share: float) -> "Axis":
        room = share * (self.high - self.low) or 0.5
        return self._replace(low=self.low - room, high=self.high + room)

    def shares(self, values: ArrayLike) -> Reals:
        return np.asarray(np.subtract(values, self.low) / (self.high - self.low))

    def numbers(self, most: float) -> dict[float, str]:
        """The text of each round value on the axis, whose range is cut into at most so many steps."""
        least = (self.high - self.low) / max(most, 1)
        if self.logarithmic or least <= self.step:
            step = self.step or math.ceil(least)
        else:
            unit = 10.0 ** math.floor(math.log10(least))
            step = next(unit * factor for factor in (1, 2, 5, 10, 20) if unit * factor >= least)
        values = [n * step for n in range(math.ceil(self.low / step), math.floor(self.high / step) + 1)]
        if self.logarithmic:
            return {value: f"10{raised(round(value))}" for value in values}
        return {value: f"{round(value, 12):z.9g}".replace("-", MINUS) for value in values}


class Chart(VectorPicture):
    """The base of the plots. All but the cursor is kept as pixels, so that the cursor moves cheaply."""

    def __init__(self, store: Store, tip: str, *beside: QWidget) -> None:
        super().__init__(store, tip, *beside)
        self.box.addStretch(1)
        self._x, self._y, self._below, self._margin = Axis(), Axis(), "", 0.0
        self._items: list[Callable[[QPainter], object]] = []
        self._cursor: float | None = None
        self._pixels = PixmapCache()

    def start(
        self, title: str, legend: Sequence[LegendEntry] = (), below: str = "", *, margin: float = 44
    ) -> None:
        """Empty the plot. `below` names the horizontal axis, and `margin` is the room for the numbers on the left."""
        self._items, self._below, self._margin = [], below, margin
        self.heading.show_text(title, legend)
        self.update()

    def set_axes(self, x: Axis, y: Axis, padding: float) -> None:
        """Set both ranges. `padding` is the share of each that is added at its ends."""
        self._x, self._y = x.padded(padding), y.padded(padding)

    def area(self) -> QRectF:
        """The rectangle inside the axes."""
        style, box = self.store.style, self.body()
        box.adjust(style.px(self._margin) + 1, 1, -1, -style.px(38 if self._below else 21) - 1)
        return QRectF(box.x(), box.y(), max(box.width(), 1), max(box.height(), 1))

    def x_at(self, position: QPointF) -> float:
        """The value of the horizontal axis at a pixel."""
        area = self.area()
        return self._x.low + (self._x.high - self._x.low) * (position.x() - area.left()) / area.width()

    def _to_pixels(self, x: ArrayLike, y: ArrayLike) -> Reals:
        """Rows of pixel coordinates, without the points that are not finite."""
        area = self.area()
        across, up = area.width() * self._x.shares(x), area.height() * self._y.shares(y)
        points = np.column_stack([area.left() + across, area.bottom() - up])
        return np.asarray(points[np.isfinite(points).all(axis=1)])

    def pen(self, role: str, width: float = 2.0, dash: tuple[float, ...] = (), opacity: float = 1.0) -> QPen:
        style = self.store.style
        pen = QPen(style.colour(role, opacity), width * style.scale, c=Qt.PenCapStyle.FlatCap)
        if dash:
            pen.setDashPattern(list(dash))
        return pen

    def curve(self, x: ArrayLike, y: ArrayLike, pen: QPen) -> None:
        def paint(painter: QPainter) -> None:
            points = self._to_pixels(x, y)
            piece = _PIECE if len(points) > _LONGEST_POLYLINE else _LONGEST_POLYLINE
            painter.setPen(pen)
            for first in range(0, len(points) - 1, piece):
                painter.drawPolyline(polygon(points[first : first + piece + 1]))

        self._items.append(paint)

    def fill_inside(self, x: ArrayLike, y: ArrayLike, role: str, opacity: float) -> None:
        def paint(painter: QPainter) -> None:
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(self.store.style.colour(role, opacity))
            painter.drawPolygon(polygon(self._to_pixels(x, y)))

        self._items.append(paint)

    def dots(self, x: ArrayLike, y: ArrayLike, role: str, size: float) -> None:
        def paint(painter: QPainter) -> None:
            radius = self.store.style.px(size) / 2
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(self.store.style.colour(role))
            for point in self._to_pixels(x, y).tolist():
                painter.drawEllipse(QPointF(*point), radius, radius)

        self._items.append(paint)

    def text(
        self, text: str, x: float, y: float, role: str, anchor: tuple[float, float] = (0.5, 0.5)
    ) -> None:
        """`anchor` is the place in the text's box that lies on the point, from (0, 0) at its top left to (1, 1)."""

        def paint(painter: QPainter) -> None:
            metrics = QFontMetricsF(font := self.store.style.font(12))
            width, height = metrics.horizontalAdvance(text) + 4, metrics.height() + 4
            painter.setFont(font)
            painter.setPen(self.store.style.colour(role))
            for left, top in (self._to_pixels(x, y) - np.multiply(anchor, (width, height))).tolist():
                painter.drawText(QRectF(left, top, width, height), _Align.AlignCenter, text)

        self._items.append(paint)

    def move_cursor(self, x: float) -> None:
        """Show an upright line at this value of the horizontal axis."""
        self.update(self._round_cursor())
        self._cursor = x
        self.update(self._round_cursor())

    def _cursor_px(self) -> float | None:
        if self._cursor is None or not self._x.low <= self._cursor <= self._x.high:
            return None
        area = self.area()
        return area.left() + area.width() * float(self._x.shares(self._cursor))

    def _round_cursor(self) -> QRect:
        x, area, reach = self._cursor_px(), self.area(), self.store.style.px(2)
        return (
            QRect() if x is None else QRectF(x - reach, area.top(), 2 * reach, area.height()).toAlignedRect()
        )

    def numbers(self) -> tuple[dict[float, str], dict[float, str]]:
        """The numbers on the horizontal axis and on the upright one. A longer axis has more, and farther apart."""
        style, area = self.store.style, self.area()
        metrics = QFontMetricsF(style.font(_NUMBER_PX))
        across, up = (math.sqrt(side / style.scale) / 2.2 for side in (area.width(), area.height()))
        widest = max(map(metrics.horizontalAdvance, self._x.numbers(across).values()), default=0)
        return (
            self._x.numbers(min(across, area.width() / (widest + style.px(12)))),
            self._y.numbers(min(max(up, 3), area.height() / metrics.height())),
        )

    def _paint_axes(self, painter: QPainter) -> None:
        style, area, (across, up) = self.store.style, self.area(), self.numbers()
        left, bottom, tick = area.left() - 0.5, area.bottom() + 0.5, style.px(4)
        xs = np.floor(area.left() + area.width() * self._x.shares(list(across))) + 0.5
        ys = np.floor(area.bottom() - area.height() * self._y.shares(list(up))) + 0.5
        painter.setPen(self.pen("grid", 1))
        painter.drawPolyline(polygon([(left, area.top()), (left, bottom), (area.right(), bottom)]))
        for x in xs:
            painter.drawLine(QPointF(x, bottom), QPointF(x, bottom + tick))
        for y in ys:
            painter.drawLine(QPointF(left, y), QPointF(left - tick, y))
        painter.setPen(style.colour("muted"))
        painter.setFont(style.font(_NUMBER_PX))
        for x, text in zip(xs, across.values(), strict=True):
            painter.drawText(QRectF(x - 200, bottom + tick + 2, 400, 100), _Align.AlignHCenter, text)
        for y, text in zip(ys, up.values(), strict=True):
            box = QRectF(left - tick - 404, y - 50, 400, 100)
            painter.drawText(box, _Align.AlignRight | _Align.AlignVCenter, text)
        painter.setFont(style.font(12))
        box = QRectF(area.center().x() - 1000, bottom, 2000, style.px(38))
        painter.drawText(box, _Align.AlignHCenter | _Align.AlignBottom, self._below)

    def _paint_plot(self, painter: QPainter) -> None:
        self._paint_axes(painter)
        painter.setClipRect(self.area())
        for paint in self._items:
            paint(painter)

    def _paint_cursor(self, painter: QPainter) -> None:
        if (x := self._cursor_px()) is not None:
            painter.setPen(self.pen("q"))
            painter.drawLine(QPointF(x, self.area().top()), QPointF(x, self.area().bottom()))

    def paint_body(self, painter: QPainter) -> None:
        self._paint_plot(painter)
        self._paint_cursor(painter)

    def paintEvent(self, event: QPaintEvent) -> None:
        with catch_exceptions(), QPainter(self) as painter:
            state = (tuple(self._items), self._x, self._y, self.area(), self.size(), self.store.style)
            self._pixels.show(painter, state, lambda ratio: paint_image(self.size(), ratio, self._paint_plot))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._paint_cursor(painter)
