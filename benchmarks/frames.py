"""Frame times at 1280×720, against two empty OpenGL widgets in a window of that size."""

import statistics
import time
from collections.abc import Callable

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtOpenGLWidgets import QOpenGLWidget
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QHBoxLayout, QWidget

FRAMES = 120


def frame_ms(step: Callable[[int], object]) -> float:
    """The median time from an input to the moment the X server has the new picture."""
    times = []
    for frame in range(FRAMES):
        start = time.perf_counter()
        step(frame)
        QApplication.processEvents()
        QGuiApplication.sync()
        times.append(time.perf_counter() - start)
    return 1000 * statistics.median(times[10:])


def show(window: QWidget) -> None:
    window.resize(1280, 720)
    window.show()
    QTest.qWaitForWindowExposed(window)
    QTest.qWait(200)


def empty_window_ms() -> float:
    window, views = QWidget(), [QOpenGLWidget(), QOpenGLWidget()]
    layout = QHBoxLayout(window)
    for view in views:
        layout.addWidget(view)
    show(window)

    def step(frame: int) -> None:
        for view in views:
            view.update()

    result = frame_ms(step)
    window.close()
    return result


def dragging_ms(window: QWidget, name: str) -> float:
    """Drag to and fro from the middle of the widget with this accessible name."""
    widget = next(w for w in window.findChildren(QWidget) if w.accessibleName() == name and w.isVisible())
    centre = widget.rect().center()
    QTest.mousePress(widget, Qt.MouseButton.LeftButton, pos=centre)
    result = frame_ms(
        lambda frame: QTest.mouseMove(widget, centre + QPoint(10 * (abs(frame % 16 - 8) - 4), 0))
    )
    QTest.mouseRelease(widget, Qt.MouseButton.LeftButton)
    return result
