"""A plot on the page's time axis: it zooms, pans, moves the cursor and selects, for any number of rows."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QKeyEvent, QMouseEvent, QPainter, QWheelEvent
from PySide6.QtWidgets import QWidget

from app.core import oddities
from app.core.arrays import Reals
from app.core.logs import Series
from app.scene import logs
from app.scene.model import Scene
from app.ui.pages.logs import ribbon
from app.ui.runtime.exceptions import catch_exceptions
from app.ui.runtime.store import Store
from app.ui.views.chart import Axis, Chart
from app.ui.views.legend import LegendEntry

TIP = (
    "Drag to move the cursor, and Shift+drag to select. The wheel zooms, the right button pans, "
    "and a double click shows all. Keys: ← → a row, Page Up and Page Down a screen, + − 0 zoom."
)
_ZOOM, _SNAP_PX, _NAMES_PX = 1.4, 8, 66
_SHIFT = Qt.KeyboardModifier.ShiftModifier
_ROUND_ANGLES = (15, 30, 45, 90, 180, 360)


class Curves(NamedTuple):
    """The curves of one series, each with a name for its end and a colour."""

    series: Series
    names: Sequence[str]
    roles: Sequence[str]
    longest_step: float = math.inf
    offset: float = 0.0
    """What is added to the series' times."""
    width: float = 2.0
    opacity: float = 1.0
    first: int = 0
    """Which of the series' curves is the first that is drawn."""

    @property
    def drawn(self) -> slice:
        return slice(self.first, self.first + len(self.roles))

    def extremes(self, edges: Reals) -> tuple[Reals, Reals]:
        low, high = self.series.extremes(edges - self.offset, self.longest_step)
        return low[self.drawn], high[self.drawn]


def key_pressed(store: Store, event: QKeyEvent) -> bool:
    """Move the cursor or zoom for a key, and return whether it is one that does."""
    scene, key = store.scene, Qt.Key
    (start, end), time = logs.shown(scene), scene.playback.time
    changes: dict[int, Callable[[], Scene]] = {
        key.Key_Left: lambda: logs.step_rows(scene, -1),
        key.Key_Right: lambda: logs.step_rows(scene, 1),
        key.Key_PageUp: lambda: logs.go_to(logs.pan(scene, start - end), time + start - end),
        key.Key_PageDown: lambda: logs.go_to(logs.pan(scene, end - start), time + end - start),
        key.Key_Home: lambda: logs.go_to(scene, -math.inf),
        key.Key_End: lambda: logs.go_to(scene, math.inf),
        key.Key_Plus: lambda: logs.zoom(scene, 2, time),
        key.Key_Equal: lambda: logs.zoom(scene, 2, time),
        key.Key_Minus: lambda: logs.zoom(scene, 0.5, time),
        key.Key_0: lambda: logs.show_all(scene),
    }
    if change := changes.get(event.key()):
        store.set_scene(change())
    return bool(change)


class TimePlot(Chart):
    """A subclass says what it `depends_on`, and gives its `heading_for` and its `curves`."""

    least_range = 1e-3
    is_of_angles = from_zero = False
    is_wide = True
    """On a slide, it stands over another plot and not beside it."""

    def __init__(self, store: Store, tip: str, *beside: QWidget) -> None:
        super().__init__(store, f"{tip}. {TIP}", *beside)
        self._drag: Callable[[QPointF], Scene] | None = None
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus if store.presenting else Qt.FocusPolicy.ClickFocus)
        store.follow(self, lambda s: (self.depends_on(s), logs.shown(s)), lambda _: self._build(store.scene))
        store.follow(self, lambda scene: scene.playback.time, self.move_cursor)
        store.repaint_on(self, lambda scene: scene.logs.selected)

    def depends_on(self, scene: Scene) -> object:
        raise NotImplementedError

    def heading_for(self, scene: Scene) -> tuple[str, Sequence[LegendEntry]]:
        raise NotImplementedError

    def curves(self, scene: Scene) -> Sequence[Curves]:
        raise NotImplementedError

    def remark(self, scene: Scene) -> str:
        """What to say across the plot, if something is missing from it."""
        return "" if scene.route.recording else "No log is open"

    def _build(self, scene: Scene) -> None:
        curves, (start, end) = self.curves(scene), logs.shown(scene)
        found = [part.ravel() for each in curves for part in each.extremes(np.linspace(start, end, 65))]
        values = np.concatenate([np.zeros(int(self.from_zero)), *found])
        values = values[np.isfinite(values)]
        low, high = (float(values.min()), float(values.max())) if len(values) else (0.0, 1.0)
        room = max(0.08 * (high - low), (self.least_range - high + low) / 2)
        low, high = 0.0 if self.from_zero else low - room, high + room
        self.start(*self.heading_for(scene), margin=52)
        self._x, self._y = Axis(start, end), Axis(low, high)
        self._items.append(partial(self._paint_curves, curves))
        if remark := self.remark(scene):
            self.text(remark, (start + end) / 2, high - 0.12 * (high - low), "text")

    def area(self) -> QRectF:
        area = super().area()
        area.setWidth(max(area.width() - self.store.style.px(_NAMES_PX), 1))
        return area

    def numbers(self) -> tuple[dict[float, str], dict[float, str]]:
        across, up = super().numbers()
        most, size = self.area().height() / self.store.style.px(20), self._y.high - self._y.low
        steps = [step for step in _ROUND_ANGLES if 60 < size <= min(most, 8) * step]
        if self.is_of_angles and steps:
            up = self._y._replace(step=steps[0]).numbers(most)
        return {time: f"{text} s" for time, text in across.items()}, up

    def _ys(self, values: Reals) -> Reals:
        area = self.area()
        return area.bottom() - area.height() * self._y.shares(values)

    def _paint_curves(self, every: Sequence[Curves], painter: QPainter) -> None:
        style, area, ends = self.store.style, self.area(), {}
        painter.setPen(self.pen("rim", 1))
        for y in np.floor(self._ys(np.array(list(self.numbers()[1])))) + 0.5:
            painter.drawLine(QPointF(area.left(), y), QPointF(area.right(), y))
        painter.setPen(Qt.PenStyle.NoPen)
        for curves in every:
            shares = np.linspace(0, 1, math.ceil(2 * area.width() / (curves.width * style.scale)) + 1)
            xs = area.left() + area.width() * shares
            lows, highs = curves.extremes(self._x.low + (self._x.high - self._x.low) * shares)
            pieces = list(zip(*oddities.runs(np.isfinite(lows[0])), strict=True))
            # The broadest comes first, so that its band hides no other curve.
            for n in np.argsort(-np.nansum(highs - lows, axis=1), kind="stable"):
                colour = style.colour(curves.roles[n], curves.opacity)
                top, bottom = self._ys(highs[n]), self._ys(lows[n])
                for first, end in pieces:
                    ribbon.paint(painter, xs[first : end + 1], top[first:end], bottom[first:end], colour)
                    middle = np.mean((top + bottom)[max(first, end - 20) : end]) / 2
                    ends[curves.names[n], curves.roles[n]] = float(middle)
            self._paint_rows(painter, curves)
        self._paint_names(painter, ends)

    def _paint_rows(self, painter: QPainter, curves: Curves) -> None:
        """A dot for each row, once they stand far enough apart."""
        style, series = self.store.style, curves.series
        first, end = series.times.searchsorted(np.subtract((self._x.low, self._x.high), curves.offset))
        if curves.opacity == 1 and end - first < self.area().width() / style.px(12):
            for role, values in zip(curves.roles, series.values[curves.drawn, first:end], strict=True):
                painter.setBrush(style.colour(role))
                for point in self._to_pixels(series.times[first:end] + curves.offset, values).tolist():
                    painter.drawEllipse(QPointF(*point), 2.6 * style.scale, 2.6 * style.scale)

    def _paint_names(self, painter: QPainter, ends: dict[tuple[str, str], float]) -> None:
        """Each curve's name beside its end, moved apart from the others."""
        style, area = self.store.style, self.area()
        font = style.font(12, bold=True)
        step, names = QFontMetricsF(font).height(), sorted(ends, key=ends.__getitem__)
        stacked = step * np.arange(len(names))
        ys = np.maximum.accumulate(
            np.maximum([ends[name] for name in names] - stacked, area.top() + step / 2)
        )
        painter.setClipping(False)
        painter.setFont(font)
        for (name, role), y in zip(
            names, np.minimum(ys, area.bottom() - step * (len(names) - 1)) + stacked, strict=True
        ):
            painter.setPen(style.colour(role))
            painter.drawText(
                QRectF(area.right() + style.px(6), y - 50, 400, 100), Qt.AlignmentFlag.AlignVCenter, name
            )

    def _paint_cursor(self, painter: QPainter) -> None:
        scene, area = self.store.scene, self.area()
        if scene.logs.selected and scene.logs.topic == "one":
            left, right = area.left() + area.width() * self._x.shares(logs.selected(scene)).clip(0, 1)
            painter.fillRect(
                QRectF(left, area.top(), right - left, area.height()), self.store.style.colour("focus", 0.2)
            )
        if scene.route.recording:
            super()._paint_cursor(painter)

    def _scrubbed(self, position: QPointF) -> Scene:
        scene, (start, end) = self.store.scene, logs.shown(self.store.scene)
        time = min(max(self.x_at(position), start), end)
        if log := scene.route.recording:
            row = float(log.times[log.nearest_row(time)])
            is_near = abs(row - time) < (end - start) * self.store.style.px(_SNAP_PX) / self.area().width()
            time = row if is_near and start <= row <= end else time
        return logs.go_to(scene, time)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        grabbed = self.x_at(event.position())
        if event.button() != Qt.MouseButton.LeftButton:
            self._drag = lambda to: logs.pan(self.store.scene, grabbed - self.x_at(to))
        elif event.modifiers() & _SHIFT:
            self._drag = lambda to: logs.select(self.store.scene, grabbed, self.x_at(to))
        else:
            self._drag = self._scrubbed
            self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        with catch_exceptions():
            if self._drag and self.store.scene.route.recording:
                self.store.set_scene(self._drag(event.position()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._drag = None

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.store.set_scene(logs.show_all(self.store.scene))

    def wheelEvent(self, event: QWheelEvent) -> None:
        scene, turn = self.store.scene, event.angleDelta()
        if event.modifiers() & _SHIFT or abs(turn.x()) > abs(turn.y()):
            self.store.set_scene(
                logs.pan(scene, -(turn.x() or turn.y()) / 1200 * (self._x.high - self._x.low))
            )
        else:
            self.store.set_scene(logs.zoom(scene, _ZOOM ** (turn.y() / 120), self.x_at(event.position())))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not key_pressed(self.store, event):
            super().keyPressEvent(event)
