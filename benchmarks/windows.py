"""Timing a window's frames, and the empty window that they are held against."""

import statistics
import time
from collections.abc import Callable

from PySide6.QtCore import QEventLoop, QSize, QTimer
from PySide6.QtGui import QGuiApplication
from PySide6.QtOpenGLWidgets import QOpenGLWidget
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QHBoxLayout, QWidget

USUAL, FULL_HD = QSize(1280, 720), QSize(1920, 1080)
FRAMES, _UNTIMED = 16, 3


def wait(ms: int) -> None:
    """Run the event loop, which unlike `QTest.qWait` sleeps only when there is nothing to do."""
    loop = QEventLoop()
    QTimer.singleShot(ms, loop.quit)
    loop.exec()


def show(window: QWidget, size: QSize = USUAL) -> None:
    window.resize(size)
    window.show()
    QTest.qWaitForWindowExposed(window)
    wait(200)


def frame_ms(step: Callable[[int], object], frames: int = FRAMES) -> float:
    """The median time from an input to the moment the X server has the new picture."""
    times = []
    for frame in range(_UNTIMED + frames):
        start = time.perf_counter()
        step(frame)
        QApplication.processEvents()
        QGuiApplication.sync()
        times.append(time.perf_counter() - start)
    return 1000 * statistics.median(times[_UNTIMED:])


class EmptyWindow(QWidget):
    """The baseline: two OpenGL widgets that draw nothing."""

    def __init__(self, size: QSize = USUAL) -> None:
        super().__init__()
        self._views = [QOpenGLWidget(), QOpenGLWidget()]
        layout = QHBoxLayout(self)
        for view in self._views:
            layout.addWidget(view)
        show(self, size)
        self.lower()

    def frame_ms(self, frames: int = FRAMES // 2) -> float:
        """It comes to the front meanwhile, since the X server drops what is drawn into a covered window."""
        self.raise_()
        result = frame_ms(lambda _: [view.update() for view in self._views], frames)
        self.lower()
        wait(20)
        return result
