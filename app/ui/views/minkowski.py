"""Drawing a Minkowski diagram, with time upward. Explore shows a small one, and Relativity a large one.

It is painted with QPainter, so that the window opens without waiting for pyqtgraph.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from app.ui.runtime.theme import DASHED, Style


@dataclass(frozen=True)
class Minkowski:
    """Painting in the coordinates of a Minkowski diagram.

    Points are rows (t, x). `origin` is the pixel of (0, 0), and `unit` the pixels in a unit.
    """

    style: Style
    origin: QPointF
    unit: float

    def to_pixels(self, t: float, x: float) -> QPointF:
        return self.origin + QPointF(x, -t) * self.unit

    def _points(self, rows: ArrayLike) -> list[QPointF]:
        return [self.to_pixels(t, x) for t, x in np.reshape(rows, (-1, 2)).tolist()]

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
        painter.drawLines(self._points(ends))

    def dots(
        self, painter: QPainter, points: ArrayLike, role: str, size: float, *, hollow: bool = False
    ) -> None:
        painter.setPen(self._pen(role, 2) if hollow else QPen(Qt.PenStyle.NoPen))
        painter.setBrush(Qt.BrushStyle.NoBrush if hollow else self.style.colour(role))
        for point in self._points(points):
            painter.drawEllipse(point, size / 2 * self.style.scale, size / 2 * self.style.scale)

    def text(
        self, painter: QPainter, text: str, point: Sequence[float], role: str, right: float, up: float
    ) -> None:
        """Text whose middle lies so many pixels to the right of a point, and above it."""
        centre = self.to_pixels(*point) + QPointF(right, -up) * self.style.scale
        painter.setPen(self.style.colour(role))
        painter.drawText(
            QRectF(centre, centre).adjusted(-60, -30, 60, 30), Qt.AlignmentFlag.AlignCenter, text
        )

    def hyperbolas(
        self,
        painter: QPainter,
        sizes: Sequence[float],
        low: float,
        high: float,
        role: str,
        width: float,
        opacity: float = 1.0,
    ) -> None:
        """The curves t² − x² = ±size², from `low`, which is 0 or −`high`, to `high` on both axes."""
        painter.setPen(self._pen(role, width, (), opacity))
        for size in sizes:
            along = np.linspace(low / high, 1, 41) * math.acosh(high / abs(size))
            curve = size * np.stack([np.cosh(along), np.sinh(along)], axis=-1)
            painter.drawPolyline(self._points(curve))
            painter.drawPolyline(self._points(curve[:, ::-1]))

    def frames(self, painter: QPainter, speed: float, low: float, high: float) -> None:
        """The light lines, and the axes of the lab and of a frame that moves at `speed`, from `low` to `high`."""
        ends = np.array([[low], [high]])
        for way in ((1, 1), (-1, 1)) if low < 0 else ((1, 1),):
            self.segments(painter, ends * way, "q", 2, DASHED)
        self.segments(painter, [ends * (1, 0), ends * (0, 1)], "muted", 2)
        self.segments(painter, [ends * (1, speed), ends * (speed, 1)], "boost", 3)
