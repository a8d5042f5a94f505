"""The timeline: scrub the playhead, select keys and drag them in time."""

import math
from itertools import pairwise

import numpy as np
from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QSizePolicy, QWidget

from app.core.arrays import Reals
from app.files.text.notation import brief
from app.scene import keys, motion
from app.scene.model import Scene
from app.scene.recording import Recording
from app.scene.route import seek, span, track
from app.scene.values import LONGEST_TIME
from app.ui.runtime.pixmap_cache import PixmapCache, paint_image
from app.ui.runtime.store import Store
from app.ui.widgets.controls import set_name_and_tooltip

_GRID = 0.05
_KEY_PX = 11.0


def _round_step(least: float) -> float:
    power = 10.0 ** math.floor(math.log10(least))
    return next(factor * power for factor in (1, 2, 5, 10) if factor * power >= least)


def _flip_times(recording: Recording) -> Reals:
    """The times of a recording's sign flips, thinned to as many as a screen can tell apart."""
    times = recording.times[recording.flips]
    slots = (times - recording.times[0]) // ((np.ptp(recording.times) or 1) / 4000)
    return times[np.unique(slots, return_index=True)[1]]


class Timeline(QWidget):
    """The time axis with the keys and the playhead, both of which can be dragged.

    With `angles`, each segment is headed by the angle that it turns.
    """

    def __init__(self, store: Store, *, angles: bool = False) -> None:
        super().__init__()
        self.store, self._angles = store, angles
        self._held_end: float | None = None
        self._grip: float | None = None
        self._pressed_x = 0.0
        self._below, self._above = PixmapCache(), PixmapCache()
        set_name_and_tooltip(
            self,
            "Timeline",
            "Drag along the line to scrub. Click a key to select it, and drag it to change its time.\n"
            "Arrows move the playhead, and Shift+arrows the selected key.",
        )
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        store.repaint_on(self, lambda scene: (scene.route, scene.playback))

    def sizeHint(self) -> QSize:
        return QSize(100, self.store.style.px(44 if self._angles else 40))

    def _start(self) -> float:
        return span(self.store.scene)[0] if self.store.scene.route.recording else 0.0

    def _end(self) -> float:
        """The time at the right edge. It holds still during a drag, or the key would run from the pointer."""
        scene = self.store.scene
        last = span(scene)[1]
        if scene.route.recording:
            return max(last, self._start() + 1e-3)
        return self._held_end or max(last + max(last / 8, 1), scene.playback.time, 4 if last == 0 else 0)

    def _xs(self, times: Reals) -> Reals:
        inset, start = self.store.style.px(14), self._start()
        return inset + (self.width() - 2 * inset) * np.clip((times - start) / (self._end() - start), 0, 1)

    def point_at(self, time: float) -> QPointF:
        return QPointF(float(self._xs(np.array(time))), self.height() - self.store.style.px(26))

    def _time_at(self, x: float) -> float:
        times = np.array([self._start(), self._end()])
        return float(np.interp(x, self._xs(times), times))

    def _key_xs(self) -> Reals:
        route = self.store.scene.route
        return self._xs(track(route).times if route.keys else np.empty(0))

    def _key_at(self, position: QPointF) -> int | None:
        distances = np.abs(self._key_xs() - position.x()) + abs(self.point_at(0).y() - position.y())
        return (
            int(distances.argmin())
            if distances.min(initial=np.inf) <= 1.2 * _KEY_PX * self.store.style.scale
            else None
        )

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton:
            return
        self._held_end = self._end()
        self.store.stop_playback()
        index = self._key_at(event.position())
        if index is None:
            self.mouseMoveEvent(event)
        else:
            self._grip = event.position().x() - self.point_at(self.store.scene.route.keys[index].time).x()
            self._pressed_x = event.position().x()
            self.store.set_scene(keys.select(self.store.scene, index))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        scene, x = self.store.scene, event.position().x()
        if self._held_end is None:
            return
        if self._grip is None:
            self.store.set_scene(seek(scene, self._time_at(x)))
        elif abs(x - self._pressed_x) > 3:
            self._pressed_x = math.inf
            time = min(round(round(self._time_at(x - self._grip) / _GRID) * _GRID, 3), LONGEST_TIME)
            if keys.index_at(scene.route.keys, time) is None:
                self.store.edit("Move key", lambda s: keys.retime(s, time), dragging=True)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._held_end = self._grip = None
        self.store.end_drag()
        self.update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            super().keyPressEvent(event)
            return
        step, scene = 0.1 if event.key() == Qt.Key.Key_Right else -0.1, self.store.scene
        if event.modifiers() & Qt.KeyboardModifier.ShiftModifier and scene.playback.selected is not None:
            time = round(scene.route.keys[scene.playback.selected].time + step, 3)
            self.store.edit("Move key", lambda s: keys.retime(s, time))
        else:
            self.store.set_scene(
                seek(
                    motion.stop(scene),
                    min(max(round(scene.playback.time + step, 3), self._start()), self._end()),
                )
            )

    def paintEvent(self, event: QPaintEvent) -> None:
        scene, style = self.store.scene, self.store.style
        with QPainter(self) as painter:
            state = scene.route, scene.playback.selected, self._end(), style, self.size(), self.hasFocus()
            self._below.show(
                painter, state, lambda ratio: paint_image(self.size(), ratio, self._paint_ground)
            )
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            head = self.point_at(scene.playback.time)
            painter.setPen(QPen(style.colour("q"), 3 * style.scale, c=Qt.PenCapStyle.RoundCap))
            painter.drawLine(head - QPointF(0, style.px(13)), head + QPointF(0, style.px(13)))
            self._above.show(painter, state, lambda ratio: paint_image(self.size(), ratio, self._paint_keys))

    def _paint_ground(self, painter: QPainter) -> None:
        scene = self.store.scene
        self._paint_ruler(painter, scene)
        self._paint_segments(painter, scene)
        if scene.route.recording:
            self._paint_flips(painter, scene.route.recording)

    def write(self, painter: QPainter, centre: QPointF, text: str) -> None:
        painter.drawText(
            QRectF(centre.x() - 100, centre.y() - 20, 200, 40), Qt.AlignmentFlag.AlignCenter, text
        )

    def _paint_ruler(self, painter: QPainter, scene: Scene) -> None:
        style, end = self.store.style, self._end()
        painter.setPen(QPen(style.colour("focus" if self.hasFocus() else "border"), 4 * style.scale))
        painter.drawLine(self.point_at(0), self.point_at(end))
        painter.setFont(style.font(11))
        painter.setPen(style.colour("muted"))
        start, y = self._start(), self.point_at(0).y() + style.px(19)
        step = _round_step((end - start) * style.px(52 if end < 1000 else 80) / max(self.width(), 1))
        times = step * np.arange(math.ceil(start / step - 1e-9), int(end / step + 1e-9) + 1, dtype=np.float64)
        for time, x in zip(times.tolist(), self._xs(times).tolist(), strict=True):
            self.write(painter, QPointF(x, y), f"{brief(time, 4)} s")

    def _paint_flips(self, painter: QPainter, recording: Recording) -> None:
        style, y = self.store.style, self.point_at(0).y()
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(style.colour("error"))
        xs = self._xs(_flip_times(recording))
        for x in xs[np.unique(xs // style.px(5), return_index=True)[1]].tolist():
            painter.drawPolygon(
                [QPointF(x, y) + QPointF(*corner) * style.scale for corner in ((0, -1), (-5, -12), (5, -12))]
            )

    def _paint_segments(self, painter: QPainter, scene: Scene) -> None:
        painter.setPen(
            QPen(
                self.store.style.colour("recording" if scene.route.recording else scene.route.method),
                4 * self.store.style.scale,
                c=Qt.PenCapStyle.FlatCap,
            )
        )
        painter.drawLine(*map(self.point_at, span(scene)))
        if self._angles and 1 < len(scene.route.keys) < 60 and not scene.route.recording:
            painter.setPen(self.store.style.colour("text"))
            motion = track(scene.route)
            for (start, end), step in zip(
                pairwise(map(self.point_at, motion.times)), motion.steps, strict=True
            ):
                text = f"{brief(math.degrees(math.hypot(*step)), 1)}°"
                if end.x() - start.x() > painter.fontMetrics().horizontalAdvance(text) + self.store.style.px(
                    14
                ):
                    self.write(painter, (start + end) / 2 - QPointF(0, self.store.style.px(11)), text)

    def _paint_keys(self, painter: QPainter) -> None:
        scene = self.store.scene
        style, chosen = self.store.style, scene.playback.selected
        roomy = len(scene.route.keys) * style.px(2 * _KEY_PX) < self.width() and not scene.route.recording
        painter.setFont(style.font(10, bold=True))
        last_x = -math.inf
        y = self.point_at(0).y()
        for index, x in enumerate(self._key_xs().tolist()):
            numbered = roomy or index == chosen
            if not numbered and x - last_x < style.px(6):
                continue
            centre = QPointF(x, y)
            last_x, size = x, (_KEY_PX if numbered else 4.5) * style.scale
            painter.setPen(QPen(style.colour("text"), 1.5 * style.scale))
            painter.setBrush(style.colour("text" if index == chosen else "card"))
            painter.drawPolygon([centre + QPointF(*c) * size for c in ((1, 0), (0, 1), (-1, 0), (0, -1))])
            if numbered:
                painter.setPen(style.colour("card" if index == chosen else "text"))
                self.write(painter, centre, str(index + 1))
