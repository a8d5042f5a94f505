"""The small Minkowski diagram of the boost card."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from app.scene.pages.relativity import along_x
from app.ui.runtime.store import Store
from app.ui.views.minkowski import Minkowski

_EDGE = 2.0


class MinkowskiDiagram(QWidget):
    """A small Minkowski diagram, with time t upward and the distance s along the motion to the right."""

    def __init__(self, store: Store) -> None:
        super().__init__()
        self._store = store
        self.setAccessibleName("Minkowski diagram")
        self.setToolTip(
            "Time t against the distance s along the motion. The cube's own axes t′ and s′ close on the light line."
        )
        store.repaint_on(self, lambda scene: scene.boost.rapidity)

    def diagram(self) -> Minkowski:
        unit = (min(self.width(), self.height()) - self._store.style.px(34)) / _EDGE
        return Minkowski(
            self._store.style, QRectF(self.rect()).center() + QPointF(-1, 1) * unit * _EDGE / 2, unit
        )

    def paintEvent(self, event: QPaintEvent) -> None:
        boost, diagram = self._store.scene.boost, self.diagram()
        lean = min(boost.speed, 0.9) * _EDGE
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setFont(self._store.style.font(12))
            diagram.hyperbolas(painter, [1], 0, _EDGE, "grid", 1.5)
            diagram.frames(painter, boost.speed, 0, _EDGE)
            diagram.text(painter, "t", (_EDGE, 0), "muted", -8, -6)
            diagram.text(painter, "s", (0, _EDGE), "muted", -5, -9)
            diagram.text(painter, "1", (1, 0), "muted", -10, 0)
            diagram.text(painter, "1", (0, 1), "muted", 0, -10)
            diagram.text(painter, "t′", (_EDGE, lean), "boost", 0, 8)
            diagram.text(painter, "s′", (lean, _EDGE), "boost", 9, 0)
            if boost.speed < 0.7:
                diagram.text(painter, "light", (_EDGE, _EDGE), "q", -3, 8)
            if boost.gamma <= _EDGE:
                diagram.dots(painter, along_x(np.eye(2), boost.rapidity), "boost", 8)
