"""The timeline's picture: the stretch of time that it shows, with the keys and the playhead."""

import math
from itertools import pairwise

import numpy as np
from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from app.core.arrays import Reals
from app.files.text.notation import brief
from app.scene.keys import selection
from app.scene.model import Route, Scene
from app.scene.recording import Recording
from app.scene.route import holds, span, track
from app.ui.runtime.pixmap_cache import PixmapCache, paint_image
from app.ui.runtime.store import Store

KEY_PX = 11.0
_SHORTEST_VIEW = 0.05
_DIAMOND = ((1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0))
_SQUARE = ((0.75, 0.75), (-0.75, 0.75), (-0.75, -0.75), (0.75, -0.75))


def _round_step(least: float) -> float:
    power = 10.0 ** math.floor(math.log10(least))
    return next(factor * power for factor in (1, 2, 5, 10) if factor * power >= least)


def _flip_times(recording: Recording) -> Reals:
    """The times of a recording's sign flips, thinned to as many as a screen can tell apart."""
    times = recording.times[recording.flips]
    slots = (times - recording.times[0]) // ((np.ptp(recording.times) or 1) / 4000)
    return times[np.unique(slots, return_index=True)[1]]


class Ruler(QWidget):
    """A time axis that can be zoomed and panned. With `angles`, each segment is headed by the angle that it turns."""

    def __init__(self, store: Store, *, angles: bool) -> None:
        super().__init__()
        self.store, self._angles = store, angles
        self.preview: dict[int, float] = {}
        """The times at which some keys are drawn while they are dragged, by their indices."""
        self.band: tuple[float, float] | None = None
        """The left and right edges of the band that is being dragged round keys."""
        self._held: tuple[float, float] | None = None
        self._zoomed: tuple[float, float] | None = None
        self._below, self._above = PixmapCache(), PixmapCache()
        store.repaint_on(self, lambda scene: (scene.route, scene.playback))
        self._route = store.scene.route
        store.follow(self, lambda scene: scene.route, self._fit_another_motion)
        store.follow(self, lambda scene: scene.playback.time, self._keep_in_view)

    def sizeHint(self) -> QSize:
        return QSize(100, self.store.style.px(44 if self._angles else 40))

    def whole(self) -> tuple[float, float]:
        """The times at the two edges, when it is not zoomed."""
        scene = self.store.scene
        first, last = span(scene)
        if scene.route.recording:
            return first, max(last, first + 1e-3)
        return self._held or (0.0, max(last + max(last / 8, 1), scene.playback.time, 4 if last == 0 else 0))

    def shown(self) -> tuple[float, float]:
        """The times at the two edges."""
        first, last = self.whole()
        if not self._zoomed or (width := self._zoomed[1] - self._zoomed[0]) >= last - first:
            return first, last
        start = min(max(self._zoomed[0], first), last - width)
        return start, start + width

    def hold_still(self, held: bool) -> None:
        """Keep the scale as it is during a drag, or the last key would run from the pointer."""
        self._held = self.whole() if held else None
        self.update()

    def zoom(self, factor: float, about: float) -> None:
        (start, end), (first, last) = self.shown(), self.whole()
        width = max((end - start) / factor, _SHORTEST_VIEW)
        start = about - width * min(max((about - start) / (end - start), 0), 1)
        self._zoomed = (start, start + width) if width < 0.999 * (last - first) else None
        self.update()

    def pan(self, seconds: float) -> None:
        if self._zoomed:
            start, end = self.shown()
            self._zoomed = start + seconds, end + seconds
            self.update()

    def _fit_another_motion(self, route: Route) -> None:
        """An edit keeps the zoom. A motion that shares no turn with the last is shown whole."""
        last, self._route = self._route, route
        if self._zoomed and (
            route.recording is not last.recording
            or (route.keys and {key.turn for key in route.keys}.isdisjoint(key.turn for key in last.keys))
        ):
            self._zoomed = None

    def _keep_in_view(self, time: float) -> None:
        start, end = self.shown()
        if not self._held and not start <= time <= end:
            self.pan(time - start - (end - start) / 10)

    def _xs(self, times: Reals) -> Reals:
        """The places of some times. Those out of view lie beyond the edges, but not far."""
        inset, (start, end) = self.store.style.px(14), self.shown()
        beyond = 1 if (start, end) != self.whole() else 0
        return inset + (self.width() - 2 * inset) * np.clip(
            (times - start) / (end - start), -beyond, 1 + beyond
        )

    def point_at(self, time: float) -> QPointF:
        return QPointF(float(self._xs(np.array(time))), self.height() - self.store.style.px(26))

    def time_at(self, x: float) -> float:
        inset, (start, end) = self.store.style.px(14), self.shown()
        return start + (end - start) * (x - inset) / max(self.width() - 2 * inset, 1)

    def _key_times(self) -> Reals:
        route = self.store.scene.route
        times = track(route).times.copy() if route.keys else np.empty(0)
        if self.preview and max(self.preview) < len(times):
            times[list(self.preview)] = list(self.preview.values())
        return times

    def key_xs(self) -> Reals:
        return self._xs(self._key_times())

    def paintEvent(self, event: QPaintEvent) -> None:
        scene, style = self.store.scene, self.store.style
        with QPainter(self) as painter:
            state = scene.route, self.shown(), self.whole(), style, self.size(), self.hasFocus()
            self._below.show(
                painter, state, lambda ratio: paint_image(self.size(), ratio, self._paint_ground)
            )
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            head = self.point_at(scene.playback.time)
            painter.setPen(QPen(style.colour("q"), 3 * style.scale, c=Qt.PenCapStyle.RoundCap))
            painter.drawLine(head - QPointF(0, style.px(13)), head + QPointF(0, style.px(13)))
            marked = state, scene.playback.selected, scene.playback.also_selected, self.preview
            self._above.show(painter, marked, lambda ratio: paint_image(self.size(), ratio, self._paint_keys))
            if self.band:
                left, right = self.band
                painter.fillRect(QRectF(left, 0, right - left, self.height()), style.colour("focus", 0.25))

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
        style, (start, end) = self.store.style, self.shown()
        painter.setPen(QPen(style.colour("focus" if self.hasFocus() else "border"), 4 * style.scale))
        painter.drawLine(*map(self.point_at, self.whole()))
        painter.setFont(style.font(11))
        painter.setPen(style.colour("muted"))
        y = self.point_at(0).y() + style.px(19)
        step = _round_step(
            (end - start) * style.px(52 if end < 1000 and end - start > 3 else 80) / max(self.width(), 1)
        )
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
        held = [] if scene.route.recording else holds(scene.route)
        xs, y, thickness = self.key_xs(), self.point_at(0).y(), self.store.style.px(9)
        for n in held:
            bar = QRectF(xs[n], y - thickness / 2, xs[n + 1] - xs[n], thickness)
            painter.fillRect(bar, self.store.style.colour("muted"))

    def _paint_angles(self, painter: QPainter) -> None:
        """Each segment's angle, on a patch of the card's colour, so that the playhead passes behind it."""
        route, style, y = self.store.scene.route, self.store.style, self.point_at(0).y()
        steps, held = track(route).steps, holds(route)
        painter.setFont(style.font(11))
        painter.setPen(style.colour("text"))
        for n, (left, right) in enumerate(pairwise(np.clip(self.key_xs(), 0, self.width()).tolist())):
            if right - left < style.px(24):
                continue
            text = "hold" if n in held else f"{brief(math.degrees(math.hypot(*steps[n])), 1)}°"
            box = QRectF(0, 0, painter.fontMetrics().horizontalAdvance(text) + 4, style.px(12))
            if right - left > box.width() + style.px(10):
                box.moveCenter(QPointF((left + right) / 2, y - style.px(11)))
                painter.fillRect(box, style.backdrop("card"))
                self.write(painter, box.center(), text)

    def _count_in_view(self) -> int:
        xs = self.key_xs()
        return int(np.count_nonzero((xs >= 0) & (xs <= self.width())))

    def _paint_keys(self, painter: QPainter) -> None:
        scene, style = self.store.scene, self.store.style
        if self._angles and self._count_in_view() < 60 and scene.route.keys and not scene.route.recording:
            self._paint_angles(painter)
        chosen, current = set(selection.chosen(scene)), scene.playback.selected
        roomy = self._count_in_view() * style.px(2 * KEY_PX) < self.width() and not scene.route.recording
        painter.setFont(style.font(10, bold=True))
        last_x, gap, y, xs = -math.inf, style.px(6), self.point_at(0).y(), self.key_xs().tolist()
        for index in sorted(range(len(xs)), key=lambda n: n == current):
            x, large = xs[index], roomy or index == current
            if not -KEY_PX < x < self.width() + KEY_PX or (not large and abs(x - last_x) < gap):
                continue
            centre, filled = QPointF(x, y), index in chosen
            last_x, size = x, (KEY_PX if large else 4.5) * style.scale
            painter.setPen(QPen(style.colour("text"), 1.5 * style.scale))
            painter.setBrush(style.colour("text" if filled else "card"))
            corners = _SQUARE if scene.route.keys[index].stop else _DIAMOND
            painter.drawPolygon([centre + QPointF(*corner) * size for corner in corners])
            if large and index < 99:
                painter.setPen(style.colour("card" if filled else "text"))
                self.write(painter, centre, str(index + 1))
