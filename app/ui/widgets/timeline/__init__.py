"""The timeline: scrub the playhead, select keys and drag them in time, zoom and pan."""

from collections.abc import Callable
from contextlib import suppress

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QSizePolicy

from app.scene import keys, motion
from app.scene.keys import selection
from app.scene.model import Scene
from app.scene.route import seek
from app.ui.runtime.exceptions import catch_exceptions
from app.ui.runtime.store import Store
from app.ui.widgets.controls import set_name_and_tooltip
from app.ui.widgets.timeline.ruler import KEY_PX, Ruler

_GRID = 0.05
_ZOOM = 1.4
_MOST_LIVE_KEYS = 150
"""With more keys a drag moves only their diamonds, and the other pictures follow when it ends."""
_SHIFT, _CONTROL = Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.ControlModifier
_ZOOM_KEYS = {
    Qt.Key.Key_Plus: _ZOOM**2,
    Qt.Key.Key_Equal: _ZOOM**2,
    Qt.Key.Key_Minus: _ZOOM**-2,
    Qt.Key.Key_0: 1e-12,
}


class Timeline(Ruler):
    """The time axis with the keys and the playhead, both of which can be dragged.

    With `angles`, each segment is headed by the angle that it turns.
    """

    def __init__(self, store: Store, *, angles: bool = False) -> None:
        super().__init__(store, angles=angles)
        self._drag: Callable[[float], object] | None = None
        self._finish: Callable[[], object] | None = None
        set_name_and_tooltip(
            self,
            "Timeline",
            "Drag along the line to scrub, and drag a key to change its time. A square key is a stop.\n"
            "Shift+drag, Shift+click or Ctrl+click selects several keys, and Ctrl+drag stretches them.\n"
            "The wheel or + − 0 zooms, and Shift+wheel pans.\n"
            "Arrows move the playhead, and Shift+arrows the selected keys.",
        )
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)

    def _key_at(self, position: QPointF) -> int | None:
        distances = np.abs(self.key_xs() - position.x()) + abs(self.point_at(0).y() - position.y())
        near = distances.min(initial=np.inf) <= 1.2 * KEY_PX * self.store.style.scale
        return int(distances.argmin()) if near else None

    def mousePressEvent(self, event: QMouseEvent) -> None:
        x, index = event.position().x(), self._key_at(event.position())
        if self._drag or event.button() not in (Qt.MouseButton.LeftButton, Qt.MouseButton.MiddleButton):
            return
        self.hold_still(True)
        if event.button() == Qt.MouseButton.MiddleButton:
            grabbed = self.time_at(x)
            self._drag = lambda to: self.pan(grabbed - self.time_at(to))
            return
        self.store.stop_playback()
        if index is None and event.modifiers() & _SHIFT:
            self._drag = lambda to: self._select_between(x, to)
            self._drag(x)
        elif index is None:
            self._drag = self._scrub
            self._drag(x)
        elif event.modifiers() & _SHIFT:
            self.store.set_scene(selection.extend(self.store.scene, index))
        else:
            self._grab_key(index, x, stretching=bool(event.modifiers() & _CONTROL))

    def _scrub(self, x: float) -> None:
        start, end = self.shown()
        time = keys.snapped(self.store.scene, min(max(self.time_at(x), start), end))
        self.store.set_scene(seek(self.store.scene, time))

    def _select_between(self, first: float, second: float) -> None:
        self.band, xs = (min(first, second), max(first, second)), self.key_xs()
        inside = np.flatnonzero((xs >= self.band[0]) & (xs <= self.band[1])).tolist()
        self._finish = lambda: self.store.set_scene(selection.select(self.store.scene, inside))
        self.update()

    def _grab_key(self, index: int, x: float, *, stretching: bool) -> None:
        """Begin to drag a key, with the others if it is selected. Let go in place, it is a click."""
        scene = self.store.scene
        chosen, route = selection.chosen(scene), scene.route
        if not stretching:
            self.store.set_scene(selection.select(scene, chosen if index in chosen else [index], index))
        origin, time, name = (
            self.store.scene,
            route.keys[index].time,
            "Stretch keys" if stretching else "Move key",
        )
        click, grip = selection.toggle if stretching else keys.select, x - self.point_at(time).x()
        pivot, moved = route.keys[chosen[0] if len(chosen) > 1 else 0].time, False
        can_move = not stretching or (time > pivot and (len(chosen) < 2 or index in chosen))

        def commit(after: Scene) -> None:
            nonlocal route
            if self.store.scene.route is route:  # or else a shortcut has edited the keys during the drag
                self.store.edit(name, lambda _: after, dragging=True)
                route = self.store.scene.route

        def drag(to: float) -> None:
            nonlocal moved
            if not (moved := moved or abs(to - x) > 3) or not can_move:
                return
            wanted = self._on_grid(min(self.time_at(to - grip), self.shown()[1]))
            if stretching:
                times = selection.stretched_times(origin, max(wanted - pivot, 0) / (time - pivot))
            else:
                earliest = origin.route.keys[selection.chosen(origin)[0]].time
                times = selection.moved_times(origin, max(wanted - time, -earliest))
            if len(route.keys) > _MOST_LIVE_KEYS:
                self.preview = times
                self._finish = lambda: self.store.try_change(lambda _: settle(times))
                self.update()
                return
            self._finish = None
            with suppress(ValueError):  # keys wait while the pointer passes over another
                commit(selection.retimed(origin, times))

        def settle(times: dict[int, float]) -> Scene:
            commit(selection.retimed(origin, times))
            return self.store.scene

        def clicked() -> None:
            if not moved and self.store.scene.route is route:
                self.store.set_scene(click(self.store.scene, index))

        self._drag, self._finish = drag, clicked

    def _on_grid(self, time: float) -> float:
        """The nearest frame, or else a round time, which is finer where the view is zoomed or the keys are many."""
        scene, (start, end) = self.store.scene, self.shown()
        if scene.playback.snap_fps:
            return keys.snapped(scene, time)
        grid = _GRID if end - start > 3 and len(scene.route.keys) <= _MOST_LIVE_KEYS else 0.001
        return round(round(time / grid) * grid, 3)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        with catch_exceptions():
            if self._drag:
                self._drag(event.position().x())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        finish, self._drag, self._finish = self._finish, None, None
        self.band, self.preview = None, {}
        with catch_exceptions():
            if finish:
                finish()
        self.hold_still(False)
        self.store.end_drag()

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn, (start, end) = event.angleDelta(), self.shown()
        if event.modifiers() & _SHIFT or abs(turn.x()) > abs(turn.y()):
            self.pan(-(turn.x() or turn.y()) / 120 * (end - start) / 10)
        else:
            self.zoom(_ZOOM ** (turn.y() / 120), self.time_at(event.position().x()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        scene = self.store.scene
        if factor := next((factor for key, factor in _ZOOM_KEYS.items() if key == event.key()), None):
            self.zoom(factor, scene.playback.time)
            return
        if event.key() not in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            super().keyPressEvent(event)
            return
        step = (1 if event.key() == Qt.Key.Key_Right else -1) / (scene.playback.snap_fps or 10)
        if event.modifiers() & _SHIFT and scene.playback.selected is not None:
            self.store.edit("Move key", lambda s: selection.move(s, step))
        else:
            start, end = self.whole()
            time = keys.snapped(scene, round(scene.playback.time + step, 3))
            self.store.set_scene(seek(motion.stop(scene), min(max(time, start), end)))
