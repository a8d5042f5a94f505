"""Angular speed and components against time, with a cursor at the playhead."""

from functools import lru_cache

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QWidget

from app.core import quaternion, rotation
from app.core.arrays import Reals, Vectors, length
from app.core.interpolation import Track
from app.scene import motion
from app.scene.lens import at
from app.scene.model import Scene
from app.scene.route import seek, shown_methods, span, track
from app.ui.runtime.store import Store
from app.ui.runtime.theme import AXES, METHOD_DASHES
from app.ui.views import recorded
from app.ui.views.chart import Axis, Chart
from app.ui.views.legend import LegendEntry
from app.ui.widgets.controls import ChoiceBox


@lru_cache(maxsize=8)
def _speed_profile(path: Track) -> tuple[Reals, Vectors]:
    """Both charts need it, and for a spline through 2,000 keys it takes a noticeable time."""
    return path.speed_profile(400)


class _TimeChart(Chart):
    """A chart against time, with a cursor at the playhead. Dragging in it moves the playhead."""

    def __init__(self, store: Store, tip: str, *beside: QWidget) -> None:
        super().__init__(store, f"{tip}, against time in seconds. Drag to move the playhead.", *beside)
        store.follow(
            self,
            lambda scene: (scene.route, scene.animate.compared, scene.animate.plotted),
            lambda _: self._build(store.scene),
        )
        store.follow(self, lambda scene: scene.playback.time, self.move_cursor)

    def fill(self, scene: Scene) -> tuple[float, float]:
        """Draw the curves, and give the range of their values."""
        raise NotImplementedError

    def _build(self, scene: Scene) -> None:
        low, high = self.fill(scene)
        start, end = span(scene)
        times = Axis(start, max(end, start + 1e-3) if end > start else start + 1)
        self.set_axes(times, Axis(low, high), 0.02)
        if end == start:
            self.text("Add two keys to see a motion", start + 0.5, (low + high) / 2, "muted")

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if event.buttons() == Qt.MouseButton.LeftButton:
            time = float(np.clip(self.x_at(event.position()), *span(self.store.scene)))
            self.store.set_scene(seek(motion.stop(self.store.scene), time))


class SpeedChart(_TimeChart):
    def __init__(self, store: Store) -> None:
        super().__init__(store, "How fast the cube turns")

    def fill(self, scene: Scene) -> tuple[float, float]:
        methods, peak = shown_methods(scene), 1.0
        legend, recording = (
            [LegendEntry("line", method, method, METHOD_DASHES[method]) for method in methods],
            scene.route.recording,
        )
        recording_entries = [LegendEntry("line", "recording", "recording")] if recording else []
        self.start("Speed, °/s", recording_entries + legend)
        if recording:
            times, speeds = recorded.series(recording, "speed")
            self.curve(times, speeds[:, 0], self.pen("recording", 1.5))
            peak = max(peak, speeds.max())
        for method in methods:
            times, velocity = _speed_profile(track(scene.route, method))
            speed = np.degrees(length(velocity))
            self.curve(times, speed, self.pen(method, 2, METHOD_DASHES[method]))
            peak = max(peak, speed.max())
        return 0, 1.06 * peak


class ComponentsChart(_TimeChart):
    def __init__(self, store: Store) -> None:
        options = {"components": "Quaternion", "world": "ω, world", "body": "ω, body"}
        tip = "The quaternion, or the angular velocity in the world's or the body's frame"
        chooser = ChoiceBox(
            store, "Plotted", tip, at(lambda s: s.animate.plotted), options, keeps_playing=True
        )
        super().__init__(store, "The parts of q or of the angular velocity ω", chooser)

    def _values(self, scene: Scene, method: str) -> tuple[Reals, Reals]:
        path = track(scene.route, method)
        times, velocity = _speed_profile(path)
        if scene.animate.plotted == "components":
            times = np.sort(np.append(times, np.nextafter(path.times, -np.inf)))
            return times, path.sample(times)
        if scene.animate.plotted == "body":
            velocity = rotation.rotate(quaternion.conjugate(path.sample(times)), velocity)
        return times, np.degrees(velocity)

    def fill(self, scene: Scene) -> tuple[float, float]:
        of_q, peak = scene.animate.plotted == "components", 1.0
        parts = ([("w", "text")] if of_q else []) + [(letter, letter) for letter in AXES]
        self.start("q" if of_q else "ω, °/s", [LegendEntry("line", role, letter) for letter, role in parts])
        recording = scene.route.recording
        if recording:
            times, values = recorded.series(recording, scene.animate.plotted)
            for (_, role), column in zip(parts, values.T, strict=True):
                self.curve(times, column, self.pen(role, 1.5))
            peak = max(peak, np.abs(values).max())
        for method in shown_methods(scene):
            times, values = self._values(scene, method)
            opacity = 1 if method == scene.route.method and not recording else 0.6
            for (_, role), column in zip(parts, values.T, strict=True):
                self.curve(
                    times, column, self.pen(role, 2 if opacity == 1 else 1.5, METHOD_DASHES[method], opacity)
                )
            peak = max(peak, np.abs(values).max())
        return -1.06 * peak, 1.06 * peak
