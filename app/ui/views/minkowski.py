"""A small spacetime diagram of the boost.

It has no scales and is painted directly, so that the window opens without waiting for pyqtgraph.
"""

from collections.abc import Iterable, Sequence

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from app.core import lorentz
from app.ui.runtime.store import Store
from app.ui.runtime.theme import DASHED

_EDGE = 2.0
_ALONG = np.linspace(0, np.arccosh(_EDGE), 24)
_HYPERBOLA = np.stack([np.sinh(_ALONG), np.cosh(_ALONG)], axis=-1)


class MinkowskiDiagram(QWidget):
    """Time t upward, and the distance s along the motion to the right."""

    def __init__(self, store: Store) -> None:
        super().__init__()
        self._store = store
        self.setAccessibleName("Minkowski diagram")
        self.setToolTip(
            "Time t against the distance s along the motion. The cube's own axes t′ and s′ close on the light line."
        )
        store.repaint_on(self, lambda scene: scene.boost.rapidity)

    def to_pixels(self, s: float, t: float) -> QPointF:
        unit = (min(self.width(), self.height()) - self._store.style.px(34)) / _EDGE
        return QRectF(self.rect()).center() + QPointF(s - _EDGE / 2, _EDGE / 2 - t) * unit

    def paintEvent(self, event: QPaintEvent) -> None:
        style = self._store.style
        t, s = lorentz.to_matrix(lorentz.boost([self._store.scene.boost.rapidity, 0, 0]))[:2, 0]
        lean = _EDGE * s / t

        def line(
            points: Iterable[Sequence[float]], role: str, width: float, dash: Sequence[float] = ()
        ) -> None:
            pen = QPen(style.colour(role), width * style.scale, c=Qt.PenCapStyle.FlatCap)
            if dash:
                pen.setDashPattern(dash)
            painter.setPen(pen)
            painter.drawPolyline([self.to_pixels(*point) for point in points])

        def write(text: str, point: tuple[float, float], role: str, right: float, up: float) -> None:
            centre = self.to_pixels(*point) + QPointF(right, -up) * style.scale
            painter.setPen(style.colour(role))
            painter.drawText(
                QRectF(centre, centre).adjusted(-60, -30, 60, 30), Qt.AlignmentFlag.AlignCenter, text
            )

        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setFont(style.font(12))
            line([(0, _EDGE), (0, 0), (_EDGE, 0)], "muted", 2)
            line([(0, 0), (_EDGE, _EDGE)], "q", 2, DASHED)
            line(_HYPERBOLA, "grid", 1.5)
            line(_HYPERBOLA[:, ::-1], "grid", 1.5)
            line([(lean, _EDGE), (0, 0), (_EDGE, lean)], "boost", 3)
            write("t", (0, _EDGE), "muted", -8, -6)
            write("s", (_EDGE, 0), "muted", -5, -9)
            write("1", (0, 1), "muted", -10, 0)
            write("1", (1, 0), "muted", 0, -10)
            write("t′", (min(lean, 0.9 * _EDGE), _EDGE), "boost", 0, 8)
            write("s′", (_EDGE, min(lean, 0.9 * _EDGE)), "boost", 9, 0)
            if s / t < 0.7:
                write("light", (_EDGE, _EDGE), "q", -3, 8)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(style.colour("boost"))
            for tick in ((s, t), (t, s)) if t <= _EDGE else ():
                painter.drawEllipse(self.to_pixels(*tick), 4 * style.scale, 4 * style.scale)
