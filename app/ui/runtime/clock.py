"""The playback clock. It follows real time, whatever the frame rate, and sleeps when nothing moves."""

import time
from collections.abc import Callable

from PySide6.QtCore import QObject, Qt, QTimer

from app.scene import motion
from app.ui.runtime.store import Store

_FRAME_MS = 16


class Clock(QObject):
    """Advances the store's running motion by the real time that has passed, once a frame."""

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self.now: Callable[[], float] = time.perf_counter
        self._store, self._last = store, 0.0
        self._timer = QTimer(self, timerType=Qt.TimerType.PreciseTimer, interval=_FRAME_MS)
        self._timer.timeout.connect(self._tick)
        store.changed.connect(self._wake_or_sleep)

    def _wake_or_sleep(self) -> None:
        if not self._store.scene.playing:
            self._timer.stop()
        elif not self._timer.isActive():
            self._last = self.now()
            self._timer.start()

    def _tick(self) -> None:
        before, self._last = self._last, self.now()
        self._store.set_scene(motion.advance(self._store.scene, max(self._last - before, 0.0)))
