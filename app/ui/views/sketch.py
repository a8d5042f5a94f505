"""Painting a flat picture in its own coordinates, as shapes that can also be written as SVG."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPen, QPolygonF
from shiboken6 import VoidPtr

from app.core.arrays import Reals
from app.scene.model import Scene
from app.ui.runtime.exceptions import catch_exceptions
from app.ui.runtime.store import Store
from app.ui.runtime.theme import Style
from app.ui.views.vector_picture import VectorPicture


def polygon(points: ArrayLike) -> QPolygonF:
    """Rows (x, y) as Qt's points. They are copied in one piece, which is far quicker than one by one."""
    rows, result = np.asarray(points, dtype=float), QPolygonF()
    if rows.size:
        result.resize(len(rows))
        memory: Any = VoidPtr(result.data(), rows.nbytes, True)  # type: ignore[arg-type, call-arg]
        np.frombuffer(memory)[:] = rows.ravel()
    return result


@dataclass(frozen=True)
class Sketch:
    """Points are rows (x, y), with y upward. `origin` is the pixel of (0, 0), and `unit` the pixels in a unit."""

    style: Style
    origin: QPointF
    unit: float

    def to_pixels(self, x: float, y: float, /) -> QPointF:
        return self.origin + QPointF(x, -y) * self.unit

    def _points(self, rows: ArrayLike) -> QPolygonF:
        return polygon(
            np.reshape(rows, (-1, 2)) * (self.unit, -self.unit) + (self.origin.x(), self.origin.y())
        )

    def _pen(self, role: str, width: float, dash: Sequence[float] = (), opacity: float = 1.0) -> QPen:
        pen = QPen(self.style.colour(role, opacity), width * self.style.scale, c=Qt.PenCapStyle.FlatCap)
        if dash:
            pen.setDashPattern(dash)
        return pen

    def segments(
        self,
        painter: QPainter,
        ends: ArrayLike,
        role: str,
        width: float,
        dash: Sequence[float] = (),
        opacity: float = 1.0,
    ) -> None:
        """A line between each two points."""
        painter.setPen(self._pen(role, width, dash, opacity))
        painter.drawLines(self._points(ends).toList())

    def dots(
        self, painter: QPainter, points: ArrayLike, role: str, size: float, *, hollow: bool = False
    ) -> None:
        painter.setPen(self._pen(role, 2) if hollow else QPen(Qt.PenStyle.NoPen))
        painter.setBrush(Qt.BrushStyle.NoBrush if hollow else self.style.colour(role))
        for point in self._points(points).toList():
            painter.drawEllipse(point, size / 2 * self.style.scale, size / 2 * self.style.scale)

    def text(
        self, painter: QPainter, text: str, point: Sequence[float], role: str, right: float, up: float
    ) -> None:
        """Text whose middle lies so many pixels to the right of a point, and above it."""
        centre = self.to_pixels(*point) + QPointF(right, -up) * self.style.scale
        painter.setPen(self.style.colour(role))
        painter.drawText(
            QRectF(centre, centre).adjusted(-400, -60, 400, 60), Qt.AlignmentFlag.AlignCenter, text
        )

    def curve(
        self,
        painter: QPainter,
        points: ArrayLike,
        role: str,
        width: float,
        dash: Sequence[float] = (),
        opacity: float = 1.0,
    ) -> None:
        painter.setPen(self._pen(role, width, dash, opacity))
        painter.drawPolyline(self._points(points))

    def fill(self, painter: QPainter, points: ArrayLike, role: str, opacity: float) -> None:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(self.style.colour(role, opacity))
        painter.drawPolygon(self._points(points))

    def arrow(
        self, painter: QPainter, points: ArrayLike, role: str, width: float, opacity: float = 1.0
    ) -> None:
        """A line through the points, with a head at the last."""
        path, wanted = self._points(points).toList(), (8 + 2 * width) * self.style.scale
        tip = neck = path.pop()
        size = 0.0
        while path and size < wanted:  # walk back along the line, by the length of the head
            back = QLineF(neck, path[-1])
            step = min(back.length(), wanted - size)
            neck = back.pointAt(step / back.length()) if step < back.length() else path.pop()
            size = wanted if step < back.length() else size + step
        if size < 1e-6:
            return
        wing = (tip - neck) * 0.38
        wing = QPointF(wing.y(), -wing.x())
        painter.setPen(self._pen(role, width, (), opacity))
        painter.drawPolyline([*path, neck])
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(self.style.colour(role, opacity))
        painter.drawPolygon([neck + wing, tip, neck - wing])

    def name_tip(self, painter: QPainter, text: str, tip: Sequence[float], role: str, gap: float = 6) -> None:
        """Text just beyond a point, as seen from the origin."""
        heading, metrics = math.atan2(tip[1], tip[0]), painter.fontMetrics()
        half = np.array([metrics.horizontalAdvance(text), metrics.height()]) / 2 / self.style.scale + gap
        self.text(painter, text, tip, role, half[0] * math.cos(heading), half[1] * math.sin(heading))


def arc(radius: float, start: float, end: float) -> Reals:
    """Points on a circle round the origin, from one angle to another in radians."""
    angles = np.linspace(start, end, 3 + int(12 * abs(end - start)))
    return np.column_stack([radius * np.cos(angles), radius * np.sin(angles)])


class Drawing(VectorPicture):
    """A flat picture that paints itself whenever what it `depends_on` changes."""

    def __init__(self, store: Store, title: str, tip: str, depends_on: Callable[[Scene], object]) -> None:
        super().__init__(store, tip)
        self.heading.title = title
        self.box.addStretch(1)
        store.repaint_on(self, depends_on)

    def area(self) -> QRectF:
        """The part of the card under the heading."""
        return QRectF(self.rect()).adjusted(8, self.heading.geometry().bottom() + 3, -8, -6)

    def paintEvent(self, event: QPaintEvent) -> None:
        with catch_exceptions(), QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self.paint_body(painter)
