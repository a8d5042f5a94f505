"""The spacetime diagram."""

import math

import numpy as np
from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QMouseEvent

from app.core import arrays
from app.core.arrays import Reals
from app.scene.model import Scene
from app.scene.pages.relativity import EVENT_NAMES, along_x
from app.ui.pages.relativity import edits
from app.ui.runtime.store import Store
from app.ui.runtime.theme import DASHED
from app.ui.views.chart import Chart
from app.ui.views.legend import LegendEntry

_FAR = 7.0
_T_RANGE = (-1.7, 3.7)
_WHOLE = np.arange(-12.0, 13.0)


def _ends(points: Reals, way: Reals) -> Reals:
    """The two ends, as rows (t, x), of a long line through each point."""
    way = way / np.abs(way).max()
    middles = points - (points @ way / (way @ way))[:, None] * way
    return np.stack([middles - 1.5 * _FAR * way, middles + 1.5 * _FAR * way], axis=1).reshape(-1, 2)


def _grid(t_way: Reals, x_way: Reals) -> Reals:
    return np.vstack([_ends(_WHOLE[:, None] * x_way, t_way), _ends(_WHOLE[:, None] * t_way, x_way)])


class SpacetimeDiagram(Chart):
    def __init__(self, store: Store) -> None:
        super().__init__(store, "Spacetime diagram", "Drag an event to move it. Double-click to add one.")
        self.plot.setAspectLocked(True)
        self._held: int | None = None
        self.graphics.viewport().installEventFilter(self)
        store.follow(self, lambda scene: None, lambda _: self._build())
        store.follow(
            self, lambda scene: (scene.boost.rapidity, scene.relativity), lambda _: self._move(store.scene)
        )

    def _build(self) -> None:
        legend = [
            LegendEntry("line", "muted", "lab t, x"),
            LegendEntry("line", "boost", "moving t′, x′"),
            LegendEntry("line", "q", "light", DASHED),
            LegendEntry("line", "path", "t² − x² = ±1, ±4"),
            LegendEntry("ring", "muted", "before it was moved"),
        ]
        self.start("Spacetime", legend, margin=28)
        for side in ("left", "bottom"):
            self.plot.getAxis(side).setTickSpacing(1, 1)
        lab = _grid(*np.eye(2))
        self.curve(lab[:, 1], lab[:, 0], self.pen("border", 1), connect="pairs")
        self._grid = self.curve([], [], self.pen("boost", 1, opacity=0.4), connect="pairs")
        for size in (1, -1, 2, -2):
            along = np.linspace(-1, 1, 41) * math.acosh(_FAR / abs(size))
            for x, t in ((np.sinh(along), np.cosh(along)), (np.cosh(along), np.sinh(along))):
                self.curve(size * x, size * t, self.pen("path", 1, opacity=0.8))
        self.curve(
            [-_FAR, _FAR, -_FAR, _FAR],
            [-_FAR, _FAR, _FAR, -_FAR],
            self.pen("q", dash=DASHED),
            connect="pairs",
        )
        self.curve([-2 * _FAR, 2 * _FAR, 0, 0], [0, 0, -_FAR, _FAR], self.pen("muted"), connect="pairs")
        self.moving_axes = self.curve([], [], self.pen("boost", 3), connect="pairs")
        self._guides = self.curve([], [], self.pen("text", 1.5, (1.5, 2)), connect="pairs")
        self._world_lines = self.curve([], [], self.pen("spline", 3), connect="pairs")
        self._before, self._events = (
            self.dots([], [], "muted", 11, hollow=True),
            self.dots([], [], "text", 15),
        )
        self.text("t", 0, 3.6, "muted", (1.3, 0), 16)
        self.text("x", 3.5, 0, "muted", (0.5, 0), 16)
        self._axis_names = (
            self.text("t′", 0, 0, "boost", (0, 0.1), 16),
            self.text("x′", 0, 0, "boost", (1, 1), 16),
        )
        self._names = [self.text(name, 0, 0, "text", (1.2, 1.1), 16) for name in EVENT_NAMES]
        self.plot.setRange(xRange=(-3.8, 3.8), yRange=_T_RANGE, padding=0)
        self._move(self.store.scene)

    def _move(self, scene: Scene) -> None:
        if not hasattr(self, "_names"):
            return
        state, (t_way, x_way) = scene.relativity, along_x(np.eye(2), scene.boost.rapidity)
        lab, moving = state.events_in_both_frames(scene.boost)
        origin = np.zeros((1, 2))
        for item, rows in (
            (self._grid, _grid(t_way, x_way)),
            (self.moving_axes, np.vstack([_ends(origin, t_way), _ends(origin, x_way)])),
            (self._guides, np.stack([lab, moving[:, :1] * t_way], axis=1).reshape(-1, 2).clip(-1e3, 1e3)),
            (self._world_lines, _ends(lab[: 2 * state.world_lines], t_way)),
            (self._before, moving if state.moved == "object" else lab[:0]),
            (self._events, lab),
        ):
            item.setData(x=rows[:, 1], y=rows[:, 0])
        speed = scene.boost.speed
        self._axis_names[0].setPos(3.6 * speed, 3.6)
        self._axis_names[1].setPos(3.5, 3.5 * speed)
        for index, name in enumerate(self._names):
            name.setVisible(index < len(lab))
            if index < len(lab):
                name.setPos(lab[index, 1], lab[index, 0])

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QMouseEvent):
            return False
        scene, point = self.store.scene, self.to_plot(event)
        t, x = (round(20 * min(max(value, -_FAR), _FAR)) / 20 for value in (point.y(), point.x()))
        if event.type() == QEvent.Type.MouseButtonPress:
            misses = arrays.length(
                scene.relativity.events_in_both_frames(scene.boost)[0] - (point.y(), point.x())
            )
            self._held = int(misses.argmin()) if misses.min(initial=np.inf) < 0.2 else None
        elif event.type() == QEvent.Type.MouseButtonDblClick:
            self.store.edit("Add event", lambda s: edits.put_event(s, len(s.relativity.events), (t, x)))
        elif event.type() == QEvent.Type.MouseButtonRelease:
            self._held = None
            self.store.end_drag()
        elif (held := self._held) is not None and event.buttons() == Qt.MouseButton.LeftButton:
            self.store.edit("Move event", lambda s: edits.put_event(s, held, (t, x)), dragging=True)
        return True
