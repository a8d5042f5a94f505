"""Set QUATLAB_RANDOM_STEPS and QUATLAB_RANDOM_SEED for a longer or another run, and QUATLAB_PLAY_SECONDS likewise."""

import gc
import os
import re
import time
from dataclasses import replace
from pathlib import Path

import av  # noqa: F401  (or the first video exported would look like growth)
import numpy as np
import pytest
from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QApplication

from app.scene import motion
from app.scene.model import Scene
from app.scene.pages.numerics import Numerics
from app.ui import pages
from app.ui.lessons.caption import formula
from app.ui.runtime import garbage
from tests.ui.pictures.gallery import two_logs
from tests.ui.random_user import RandomUser

STEPS = int(os.environ.get("QUATLAB_RANDOM_STEPS", 2000))
SEED = int(os.environ.get("QUATLAB_RANDOM_SEED", 1))
PLAY_SECONDS = float(os.environ.get("QUATLAB_PLAY_SECONDS", 8))


def footprint():
    """Megabytes in use, where the system tells, and how many Python objects and widgets there are."""
    gc.collect()
    garbage.trim_memory()
    status = Path("/proc/self/status")
    resident = int(re.search(r"VmRSS:\s*(\d+)", status.read_text())[1]) // 1024 if status.exists() else 0
    return resident, len(gc.get_objects()), len(QApplication.allWidgets())


def test_a_random_user_breaks_nothing_and_can_undo_it_all(user, tmp_path, qtbot):
    (folder := tmp_path / "files").mkdir()
    user.window.resize(960, 560)
    formula("q", "#000000")  # loads the maths font
    # A topic is built when it is first shown, and those of Logs once they have their logs.
    plots = ("euler", "components", "velocity")
    with_logs = [two_logs(topic=topic, plotted=plots, overlaid=plots) for topic in ("one", "two")]
    for scene in (*pages.every_topic(user.scene), *with_logs, user.scene):
        user.store.set_scene(scene)
        user.settle()
    visitor, store, history, footprints = RandomUser(user, SEED, folder), user.store, None, []
    for step in range(STEPS):
        if store.history is not history:  # a file was opened: its scene is now the first
            history, has_second_log = store.history, store.history.next_undo == "Second log"
            if has_second_log:  # a pair of logs opens as the first, and an edit that adds the second
                store.undo()
            first = motion.stop(store.scene)
            if has_second_log:
                store.redo()
        if not history.next_undo:
            assert replace(motion.stop(store.scene), cameras={}) == replace(first, cameras={})
            # The mark pins the first scene, since the playhead may move without an edit.
            store.edit("Mark", lambda scene: replace(scene, turn=scene.turn.negated()))
        with qtbot.captureExceptions() as faults:
            visitor.step()
        if faults:
            raise AssertionError(f"step {step}, after {visitor.log}") from faults[0][1]
        assert not re.search(r"\b(nan|inf)\b", visitor.shown_text()), f"step {step}, after {visitor.log}"
        if step % 10 == 9:
            assert not list(visitor.stale_views()), f"step {step}, after {visitor.log}"
        if step % 250 == 249 and store.history is history:
            while history.next_undo:
                store.undo()
            assert replace(store.scene, cameras={}) == replace(first, cameras={})
            store.redo()
        if (step + 1) % (STEPS // 20) == 0:
            footprints.append(footprint())
            print(step + 1, footprints[-1], flush=True)
    visitor.answering.stop()
    user.window.presenting.leave()
    store.jobs.drop_all()
    # The first quarter fills the caches. The least of each quarter leaves out a stage or an export in progress.
    megabytes, objects, widgets = np.min(footprints[-5:], axis=0) - np.min(footprints[5:10], axis=0)
    assert megabytes < 50
    assert objects < 8000
    assert widgets < 100


def test_playing_does_not_grow(user):
    def play(seconds):
        for scene in scenes:
            user.store.set_scene(motion.start(scene, pages.topic_of(scene).motion))
            QTimer.singleShot(round(1000 * seconds / len(scenes)), (loop := QEventLoop()).quit)
            loop.exec()
        return footprint()

    user.window.clock.now = time.perf_counter
    scenes = [
        scene for scene in pages.every_topic(Scene()) if pages.topic_of(scene).motion not in ("", "orbit")
    ]
    before, after = play(max(PLAY_SECONDS / 10, 6)), play(PLAY_SECONDS)
    print(before, after)
    assert after[0] < before[0] + 40
    assert after[1:] == pytest.approx(before[1:], rel=0.02)


def test_a_million_points_leave_no_memory_behind(user):
    def show(count):
        user.store.set_scene(Scene(page="numerics", numerics=Numerics(count=count)))
        user.store.jobs.finish()
        user.settle()
        user.window.grab()
        return footprint()[0]

    show(100_000)
    before = show(100)
    for _ in range(3):
        show(1_000_000)
    assert show(100) < before + 40
