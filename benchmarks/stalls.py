"""The waits between frames: a first visit to a page, a change of theme, and the next step of a lesson.

Each is timed in a new process, which has imported and cached only what a user's would have by then.
"""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from app.scene.pages import PAGES
from benchmarks.report import at_most, is_picked

if TYPE_CHECKING:
    from app.ui.shell.window import Window

_RUNS = 3
_LOOK_MS = 1200
"""How long the user looks at the window before the next input."""


def stall_ms(act: Callable[[], object]) -> float:
    """The time from an input until the X server has the new picture, with every layout settled."""
    from PySide6.QtCore import QCoreApplication, QEvent
    from PySide6.QtGui import QGuiApplication

    from app.ui.runtime import garbage

    start = time.perf_counter()
    act()
    garbage.collect_if_due()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    for _ in range(
        8
    ):  # a new size passes up through one layout at a time. Timers would start the next frame.
        QCoreApplication.sendPostedEvents()
    QGuiApplication.sync()
    return 1000 * (time.perf_counter() - start)


def _visit(window: "Window", page: str) -> list[float]:
    return [stall_ms(partial(window.open_page, page))]


def _change_theme(window: "Window", _: str) -> list[float]:
    """On each page, after all have been built. The first change of all is on the start page."""
    from app.scene.model import Scene
    from app.ui import pages
    from benchmarks.windows import wait

    for scene in pages.every_topic(Scene()):
        window.store.begin(scene)
        wait(20)
    times: list[float] = []
    for page in PAGES:
        window.store.begin(Scene(page=page))
        window.store.jobs.finish()
        wait(300)
        times.append(stall_ms(partial(window.set_theme, "light" if len(times) % 2 == 0 else "dark")))
    window.set_theme("dark")
    return times


def _step_through(window: "Window", lesson: str) -> list[float]:
    from app.files.scenes import lessons
    from benchmarks.windows import wait

    window.presenting.teach(lessons.load(lesson))
    stage, times = window.presenting.stage, []
    assert stage
    for _ in stage.lesson.steps[1:]:
        wait(_LOOK_MS)
        times.append(stall_ms(partial(stage.advance, 1)))
    window.presenting.leave()
    return times


_WORKS = {"visit": _visit, "theme": _change_theme, "lesson": _step_through}


def _measure(work: str, argument: str) -> None:
    """Start the window as the command does, and print the baseline's frame and then each stall."""
    from app.ui.shell import launch

    window = launch.new_window()

    from benchmarks import windows

    size = windows.FULL_HD if work == "lesson" else windows.USUAL
    windows.show(window, size)
    windows.wait(_LOOK_MS)
    times = _WORKS[work](window, argument)
    window.hide()
    print(windows.EmptyWindow(size).frame_ms(2 * windows.FRAMES), *times, flush=True)
    os._exit(0)


def _in_new_process(work: str, argument: str = "") -> list[float]:
    compiled = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}  # as an installed program is
    command = [sys.executable, "-m", "benchmarks.stalls", work, argument]
    return [float(word) for word in subprocess.check_output(command, env=compiled).split()]


def _medians(work: str, argument: str = "") -> list[float]:
    runs = [_in_new_process(work, argument) for _ in range(_RUNS)]
    return [statistics.median(each) for each in zip(*runs, strict=True)]


def run() -> None:
    from app.files.scenes import lessons

    for page, entry in list(PAGES.items())[1:]:  # the first is part of the start
        if is_picked(name := f"First visit to {entry.title}"):
            frame, visit = _medians("visit", page)
            at_most(name, visit, frame, 12)
    if is_picked(name := "Change of theme, on the slowest page"):
        frame, *changes = _medians("theme")
        at_most(name, max(changes), frame, 12)
    name = "Next step of a lesson at 1920×1080"
    if picked := [lesson for lesson in lessons.shipped() if is_picked(f"{name} {lesson}")]:
        runs = {lesson: _in_new_process("lesson", lesson) for lesson in picked}
        frame = statistics.median(run[0] for run in runs.values())
        steps = [(ms, lesson, n) for lesson, run in runs.items() for n, ms in enumerate(run[1:], 2)]
        at_most(f"{name}, the median", statistics.median(step[0] for step in steps), frame, 6)
        worst, lesson, number = max(steps)
        at_most(f"{name}, the worst (step {number} of `{lesson}`)", worst, frame, 6)


if __name__ == "__main__":
    _measure(*sys.argv[1:])
