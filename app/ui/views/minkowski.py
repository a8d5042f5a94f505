"""Drawing a Minkowski diagram, with time upward. Explore shows a small one, and Relativity a large one."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainter, QPolygonF

from app.ui.runtime.theme import DASHED
from app.ui.views.sketch import Sketch


@dataclass(frozen=True)
class Minkowski(Sketch):
    """A sketch whose points are rows (t, x)."""

    def to_pixels(self, t: float, x: float, /) -> QPointF:
        return super().to_pixels(x, t)

    def _points(self, rows: ArrayLike) -> QPolygonF:
        return super()._points(np.reshape(rows, (-1, 2))[:, ::-1])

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
