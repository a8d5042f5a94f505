"""Frame times at 1280×720, against two empty OpenGL widgets in a window of that size."""

import statistics
import time
from collections.abc import Callable
from functools import partial

import numpy as np
from PySide6.QtCore import QEventLoop, QPoint, Qt, QTimer
from PySide6.QtGui import QGuiApplication
from PySide6.QtOpenGLWidgets import QOpenGLWidget
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QHBoxLayout, QWidget

from app.core import rotation
from app.scene import motion, recordings
from app.scene.body import Body
from app.scene.model import Scene
from app.scene.pages import PAGES
from app.scene.pages.algebra import Algebra
from app.scene.pages.convert import Convert
from app.scene.pages.numerics import Numerics
from app.scene.pages.sphere import Sphere
from app.scene.recording import Recording
from app.ui import pages
from app.ui.shell.window import Window
from benchmarks.report import at_most, under

FRAMES, ROUNDS = 42, 5
_DRAGGED = {
    "explore": "Cube view",
    "algebra": "Turned slider",
    "convert": "Cube view",
    "compose": "q Angle slider",
    "720": "Angle slider",
    "animate": "Timeline",
    "sphere": "S³ view",
    "4d": "Plane wy slider",
    "numerics": "Cloud view",
    "relativity": "Speed slider",
}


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


def _named(window: QWidget, name: str) -> QWidget:
    return next(w for w in window.findChildren(QWidget) if w.accessibleName() == name and w.isVisible())


def dragging_ms(window: Window, name: str) -> float:
    """Drag to and fro from the middle of the widget with this accessible name."""
    widget = _named(window, name)
    centre = widget.rect().center()
    QTest.mousePress(widget, Qt.MouseButton.LeftButton, pos=centre)
    result = frame_ms(
        lambda frame: QTest.mouseMove(widget, centre + QPoint(6 * (abs(frame % 16 - 8) - 4), 0))
    )
    QTest.mouseRelease(widget, Qt.MouseButton.LeftButton)
    return result


def playing_ms(window: Window) -> float:
    """What the clock does at each tick."""
    name = pages.topic_of(window.store.scene).motion
    start = motion.start(motion.MOTIONS[name].rewind(window.store.scene), name)
    return frame_ms(lambda frame: window.store.set_scene(motion.stop(motion.advance(start, frame / 30))))


def idle_percent() -> float:
    loop = QEventLoop()
    QTimer.singleShot(2000, loop.quit)
    start = time.process_time()
    loop.exec()
    return 100 * (time.process_time() - start) / 2


def _opened(window: Window, scene: Scene) -> Window:
    window.store.begin(scene)
    window.store.jobs.finish()
    QTest.qWait(300)
    return window


def _against_empty(window: Window, name: str, limit: float, measure: Callable[[], float]) -> None:
    """The two take turns, because a machine's speed may wander. Each is given by its median round."""
    ours, empty = [], []
    for _ in range(ROUNDS):
        ours.append(measure())
        window.hide()
        empty.append(empty_window_ms())
        show(window)
    at_most(name, statistics.median(ours), statistics.median(empty), limit)


def _log(rows: int) -> Scene:
    t = np.arange(rows) / 100
    keys = rotation.positive(
        rotation.from_euler("ZYX", np.sin(t[:, None] * (0.6, 1.3, 0.9)) * (3.3, 0.6, 0.9))
    )
    return recordings.opened(Scene(), Recording("log", t, keys))


def run() -> None:
    show(window := Window())
    for page, control in _DRAGGED.items():
        limit, title = 1.5 if page == "explore" else 2, PAGES[page].title
        _against_empty(
            window,
            f"{title}, dragging {control}",
            limit,
            partial(dragging_ms, _opened(window, Scene(page=page)), control),
        )
        if pages.topic_of(window.store.scene).motion:
            _against_empty(
                window, f"{title}, playing", limit, partial(playing_ms, _opened(window, Scene(page=page)))
            )
    for scene, control in (
        (Scene(page="algebra", algebra=Algebra("product")), "Real part a slider"),
        (Scene(page="algebra", algebra=Algebra("sandwich")), "Stage slider"),
        (Scene(page="convert", convert=Convert(topic="axes")), "Angle slider"),
        (Scene(page="convert", convert=Convert(topic="twist")), "Angle slider"),
        (Scene(page="sphere", sphere=Sphere("hopf")), "S³ view"),
        (Scene(body=Body("aircraft")), "Cube view"),
    ):
        name = pages.topic_of(scene).title + (" with the aircraft" if scene.body != Body() else "")
        _against_empty(
            window, f"{name}, dragging {control}", 2, partial(dragging_ms, _opened(window, scene), control)
        )
    fibres = tuple((9.0 * (n % 40), -75.0 + 20 * (n // 40)) for n in range(200))
    for name, scene, view in (
        ("200 fibres", Scene(page="sphere", sphere=Sphere("hopf", fibres=fibres)), "S³ view"),
        ("100,000 random rotations", Scene(page="numerics", numerics=Numerics(count=100_000)), "Cloud view"),
    ):
        _against_empty(window, f"{name}, orbiting", 3, partial(dragging_ms, _opened(window, scene), view))
    logs = _log(1_000_000), _log(1000)
    rounds = [[dragging_ms(_opened(window, log), "Timeline") for log in logs] for _ in range(ROUNDS)]
    long, short = np.median(rounds, axis=0)
    at_most("Scrubbing 1,000,000 rows, against 1,000", long, short, 1.5)
    busiest = max((_opened(window, Scene(page=page)), idle_percent())[1] for page in PAGES)
    under("Idle, the busiest page", busiest, 1, "% of a core")
    window.hide()
