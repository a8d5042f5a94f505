"""Frame times at 1280×720, against two empty OpenGL widgets in a window of that size."""

import statistics
import time
from collections.abc import Callable, Iterator
from functools import partial
from itertools import count, product
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from app.scene import motion
from app.scene.body import Body
from app.scene.logs import shown, zoom
from app.scene.model import Scene
from app.scene.pages import PAGES
from app.scene.pages.numerics import Numerics
from app.scene.pages.sphere import Sphere
from app.ui import pages
from app.ui.shell.window import Window
from app.ui.views.space import View3D
from app.ui.widgets.layout import visible_descendants
from app.ui.widgets.sliders import SliderPart
from benchmarks import logs
from benchmarks.report import at_most, is_picked, under
from benchmarks.windows import EmptyWindow, frame_ms, show, wait

ROUNDS = 5


class Row(NamedTuple):
    name: str
    scene: Scene
    dragged: str
    """The accessible name of the widget that is dragged. Without one, the topic's motion plays."""
    limit: float = 1.5


def _topic_rows(window: Window, scene: Scene, remark: str = "") -> Iterator[Row]:
    """Dragging the topic's first 3D view, dragging its main slider or timeline, and playing."""
    topic, page = pages.topic_of(scene), PAGES[scene.page].title
    name = (page if topic.title == page else f"{page}: {topic.title}") + remark
    _opened(window, scene)
    views = [each.accessibleName() for each in visible_descendants(window) if isinstance(each, View3D)]
    controls = [
        f"{part.title} slider" if isinstance(part, SliderPart) else part.title
        for part in (*topic.chosen_controls(None), *topic.controls)
        if isinstance(part, SliderPart) or part.id == "timeline"
    ]
    for dragged in (*views[:1], *controls[:1]):
        yield Row(f"{name}, dragging {dragged}", scene, dragged)
    if motion.can_start(scene, topic.motion):
        yield Row(f"{name}, playing", scene, "")


def rows(window: Window) -> Iterator[Row]:
    for scene in pages.every_topic(Scene()):
        is_of_logs = scene.page == "logs"
        yield from _topic_rows(window, logs.scene(1000, scene.logs.topic == "two") if is_of_logs else scene)
    yield from _topic_rows(window, Scene(body=Body("aircraft")), " with the aircraft")
    fibres = tuple((9.0 * (n % 40), -75.0 + 20 * (n // 40)) for n in range(200))
    yield Row(
        "200 fibres, orbiting", Scene(page="sphere", sphere=Sphere("hopf", fibres=fibres)), "S³ view", 2
    )
    many = Scene(page="numerics", numerics=Numerics(count=100_000))
    yield Row("100,000 random rotations, orbiting", many, "Cloud view", 2)


def dragging_ms(window: Window, name: str) -> float:
    """Drag to and fro from the middle of the widget with this accessible name."""
    widget = next(each for each in visible_descendants(window) if each.accessibleName() == name)
    centre = widget.rect().center()
    QTest.mousePress(widget, Qt.MouseButton.LeftButton, pos=centre)
    result = frame_ms(
        lambda frame: QTest.mouseMove(widget, centre + QPoint(6 * (abs(frame % 16 - 8) - 4), 0))
    )
    QTest.mouseRelease(widget, Qt.MouseButton.LeftButton)
    return result


def playing(window: Window) -> Callable[[], float]:
    """Time what the clock does at each tick, over and over in the first second and a half of the motion."""
    name, ticks = pages.topic_of(window.store.scene).motion, count()
    start = motion.start(motion.MOTIONS[name].rewind(window.store.scene), name)

    def measure() -> float:
        result = frame_ms(lambda _: window.store.set_scene(motion.advance(start, next(ticks) % 45 / 30)))
        window.store.stop_playback()
        return result

    window.clock.now = lambda: 0.0  # so that its own ticks add no frames
    return measure


def idle_percent() -> float:
    wait(300)
    start = time.process_time()
    wait(2000)
    return 100 * (time.process_time() - start) / 2


def _opened(window: Window, scene: Scene) -> Window:
    window.store.begin(scene)
    wait(1)  # a page starts its jobs when it is shown
    window.store.jobs.finish()
    wait(20)
    return window


def zooming_ms(window: Window) -> float:
    """Zoom the plots in and out about their middle, as the wheel does."""
    store = window.store
    middle = statistics.mean(shown(store.scene))
    return frame_ms(lambda n: store.set_scene(zoom(store.scene, 1.4 if n % 10 < 5 else 1 / 1.4, middle)))


def _long_logs(window: Window) -> None:
    works: dict[str, Callable[[Window], float]] = {
        "Scrubbing": partial(dragging_ms, name="Timeline"),
        "Zooming": zooming_ms,
    }
    for both, (verb, work) in product((False, True), works.items()):
        if is_picked(name := f"{verb} {'two logs' if both else 'a log'} of 1,000,000 rows, against 1,000"):
            scenes = logs.scene(1_000_000, both), logs.scene(1000, both)
            rounds = [[work(_opened(window, scene)) for scene in scenes] for _ in range(ROUNDS)]
            long, short = np.median(rounds, axis=0)
            at_most(name, long, short, 1.5)


def run() -> None:
    show(window := Window())
    empty = EmptyWindow()
    for row in (each for each in rows(window) if is_picked(each.name)):
        _opened(window, row.scene)
        measure = partial(dragging_ms, window, row.dragged) if row.dragged else playing(window)
        # The two take turns, because a machine's speed may wander.
        ours, baseline = zip(*((measure(), empty.frame_ms()) for _ in range(ROUNDS)), strict=True)
        at_most(row.name, statistics.median(ours), statistics.median(baseline), row.limit)
    empty.close()
    _long_logs(window)
    if is_picked(name := "Idle, the busiest page"):
        under(name, max((_opened(window, Scene(page=p)), idle_percent())[1] for p in PAGES), 1, "% of a core")
    window.hide()
