"""The first minute: a new window is already turning, until it is touched."""

import numpy as np
import pytest
from PySide6.QtWidgets import QApplication

from app.core import rotation, sphere
from app.files.logs.choices import Choices
from app.files.scenes import scene_file
from app.scene.model import Scene
from app.scene.route import seek, track
from app.ui.runtime import faults
from app.ui.shell import intro, launch
from tests.samples import close


@pytest.fixture
def turning(user):
    intro.Intro(user.store)
    return user


@pytest.fixture
def start(user, monkeypatch):
    """Start as the command does, but in the test's window."""
    monkeypatch.setattr("app.ui.shell.window.Window", lambda: user.window)
    monkeypatch.setattr(QApplication, "exec", lambda *_: 0)
    monkeypatch.setattr(faults, "report_to", lambda _: None)
    monkeypatch.setattr(launch.gc, "freeze", lambda: None)
    return lambda path=None, model=None: launch.run_window(None, path, Choices(), None, False, model)


def test_a_new_window_turns_and_is_not_modified(user, start):
    start()
    user.wait(1.5)
    assert user.read("Sign").startswith("−1")
    close(user["Angle"].value(), 210, 1e-9)
    assert not user.window.isWindowModified()
    assert not user.store.history.next_undo
    user.click("Play")


def test_the_setting_keeps_a_new_window_still(user, start):
    user.command("Play on Start")
    start()
    assert user.scene == Scene()


def test_an_opened_file_stays_still(user, start, tmp_path, qtbot):
    scene_file.save(seek(Scene(), 3), tmp_path / "a.quatlab")
    start(tmp_path / "a.quatlab")
    qtbot.waitUntil(lambda: user.window.document.name == "a.quatlab")
    assert user.scene == seek(Scene(), 3)


@pytest.mark.parametrize("name", ["Cube view", "S³ view", "Speed slider", "4×4", "Play", "Sign"])
def test_the_first_touch_stops_it(turning, name):
    turning.click(name)
    assert not turning.scene.playing


@pytest.mark.parametrize("key", ["Space", "Ctrl+T", "Tab"])
def test_the_first_key_stops_it(turning, key):
    turning.press(key)
    assert not turning.scene.playing


def test_another_page_gets_the_first_pose(turning):
    turning.wait(2)
    turning.press("Ctrl+4")
    assert turning.scene == Scene(page="720")


def test_later_playback_is_not_stopped_by_orbiting(turning):
    turning.click("Play")
    turning.click("Play")
    turning.click("S³ view")
    assert turning.scene.playing == "keys"


def test_the_opening_path_is_a_loop_in_view_that_crosses_the_sign(user):
    q = track(Scene().route).sample(np.linspace(0, 8, 200))
    close(q[0], q[-1])
    assert {1, -1} <= set(rotation.sign(q))
    view = user["S³ view"]
    pixels = view.projection().all_to_pixels(sphere.stereographic(q))
    assert ((pixels > (10, 50)) & (pixels < (view.width() - 10, view.height() - 30))).all()


def test_the_opening_pose_is_on_the_path_and_no_axis_lies_along_another(user):
    turn = Scene().turn
    close(turn.quaternion, seek(Scene(), Scene().playback.time).turn.quaternion)
    axes = np.vstack([np.eye(3), rotation.to_matrix(turn.quaternion).T, turn.unit_axis])
    headings = np.sort(np.arctan2(*(axes @ user["Cube view"].projection().frame[:2].T).T))
    assert np.degrees(np.diff(headings)).min() > 15
