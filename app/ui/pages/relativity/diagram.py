"""The spacetime diagram."""

import math

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QMouseEvent, QPainter

from app.core import arrays
from app.core.arrays import Reals
from app.files.text.notation import brief
from app.scene.pages.relativity import EVENT_NAMES, Event, along_x
from app.ui.pages.relativity import edits
from app.ui.runtime.store import Store
from app.ui.runtime.theme import DASHED
from app.ui.views.legend import LegendEntry
from app.ui.views.minkowski import Minkowski
from app.ui.views.sketch import Drawing

_FAR = 7.0
_WIDTH, _HEIGHT, _MIDDLE_TIME = 7.6, 5.4, 1.0
_WHOLE = np.arange(-12.0, 13.0)
_LEGEND = [
    LegendEntry("line", "muted", "lab t, x"),
    LegendEntry("line", "boost", "moving t′, x′"),
    LegendEntry("line", "q", "light", DASHED),
    LegendEntry("line", "path", "t² − x² = ±1, ±4"),
    LegendEntry("ring", "muted", "before it was moved"),
]


def _ends(points: Reals, way: Reals) -> Reals:
    """The two ends, as rows (t, x), of a long line through each point."""
    way = way / np.abs(way).max()
    middles = points - (points @ way / (way @ way))[:, None] * way
    return np.stack([middles - 1.5 * _FAR * way, middles + 1.5 * _FAR * way], axis=1).reshape(-1, 2)


def _grid(t_way: Reals, x_way: Reals) -> Reals:
    return np.vstack([_ends(_WHOLE[:, None] * x_way, t_way), _ends(_WHOLE[:, None] * t_way, x_way)])


class SpacetimeDiagram(Drawing):
    """Events in the lab and in the moving frame. They can be dragged."""

    def __init__(self, store: Store) -> None:
        tip = "Drag an event to move it. Double-click to add one."
        super().__init__(
            store, "Spacetime", tip, lambda scene: (scene.relativity_boost.rapidity, scene.relativity)
        )
        self._held: int | None = None
        store.follow(
            self,
            lambda scene: scene.relativity.moved == "object",
            lambda is_moved: self.heading.show_text("Spacetime", _LEGEND if is_moved else _LEGEND[:-1]),
        )

    def _area(self) -> QRectF:
        """The part of the card that the diagram fills."""
        px = self.store.style.px
        return QRectF(self.rect()).adjusted(
            11 + px(28), self.heading.geometry().bottom() + 3.5, -10.5, -5 - px(21)
        )

    def diagram(self) -> Minkowski:
        area = self._area()
        unit = max(min(area.width() / _WIDTH, area.height() / _HEIGHT), 1)
        return Minkowski(self.store.style, area.center() + QPointF(0, _MIDDLE_TIME * unit), unit)

    def paint_body(self, painter: QPainter) -> None:
        scene, diagram = self.store.scene, self.diagram()
        state, speed = scene.relativity, scene.relativity_boost.speed
        t_way, x_way = along_x(np.eye(2), scene.relativity_boost.rapidity)
        lab, moving = (
            events.clip(-1e3, 1e3) for events in state.events_in_both_frames(scene.relativity_boost)
        )
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._paint_scales(painter, diagram)
        painter.setClipRect(self._area())
        diagram.segments(painter, _grid(*np.eye(2)), "border", 1)
        diagram.segments(painter, _grid(t_way, x_way), "boost", 1, opacity=0.4)
        diagram.hyperbolas(painter, (1, -1, 2, -2), -_FAR, _FAR, "path", 1, 0.8)
        diagram.frames(painter, speed, -_FAR, _FAR)
        diagram.segments(
            painter, np.stack([lab, moving[:, :1] * t_way], axis=1).clip(-1e3, 1e3), "text", 1.5, (1.5, 2)
        )
        if state.world_lines:
            diagram.segments(painter, _ends(lab[:2], t_way), "bezier", 3)
        if state.moved == "object":
            diagram.dots(painter, moving, "muted", 11, hollow=True)
        diagram.dots(painter, lab, "text", 15)
        painter.setFont(self.store.style.font(16, bold=True))
        diagram.text(painter, "t", (3.6, 0), "muted", -7.5, -11)
        diagram.text(painter, "x", (0, 3.5), "muted", 0, -11.5)
        diagram.text(painter, "t′", (3.6, 3.6 * speed), "boost", 7, -9)
        diagram.text(painter, "x′", (3.5 * speed, 3.5), "boost", -8.5, 11.5)
        for name, event in zip(EVENT_NAMES, lab.tolist(), strict=False):
            diagram.text(painter, name, event, "text", -10.5, 14)

    def _paint_scales(self, painter: QPainter, diagram: Minkowski) -> None:
        """Whole numbers along the left and the lower edge."""
        (low, left), (high, right) = map(self._event_at, (self._area().bottomLeft(), self._area().topRight()))
        tick = self.store.style.px(4) / diagram.unit
        painter.setFont(self.store.style.font(11))
        diagram.segments(painter, [(high, left), (low, left), (low, left), (low, right)], "grid", 1)
        for t in range(math.ceil(low), math.floor(high) + 1):
            diagram.segments(painter, [(t, left), (t, left - tick)], "grid", 1)
            diagram.text(painter, brief(t), (t, left), "muted", -17.5 if t < 0 else -13, 0)
        for x in range(math.ceil(left + 2 * tick), math.floor(right) + 1):
            diagram.segments(painter, [(low, x), (low - tick, x)], "grid", 1)
            diagram.text(painter, brief(x), (low, x), "muted", 0, -11)

    def _event_at(self, position: QPointF) -> Event:
        diagram = self.diagram()
        offset = (position - diagram.origin) / diagram.unit
        return -offset.y(), offset.x()

    def _put(self, name: str, index: int, position: QPointF, *, dragging: bool) -> None:
        t, x = (round(20 * min(max(value, -_FAR), _FAR)) / 20 for value in self._event_at(position))
        self.store.edit(name, lambda scene: edits.put_event(scene, index, (t, x)), dragging=dragging)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        scene = self.store.scene
        misses = arrays.length(
            scene.relativity.events_in_both_frames(scene.relativity_boost)[0]
            - self._event_at(event.position())
        )
        self._held = int(misses.argmin()) if misses.min(initial=np.inf) < 0.2 else None

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if not self.store.presenting or edits.has_room_for_event(self.store.scene):
            self._put("Add event", len(self.store.scene.relativity.events), event.position(), dragging=False)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._held is not None and event.buttons() == Qt.MouseButton.LeftButton:
            self._put("Move event", self._held, event.position(), dragging=True)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._held = None
        self.store.end_drag()
