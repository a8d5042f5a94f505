import json

import numpy as np
import pytest
from PySide6.QtWidgets import QApplication

from app.files.assets import ASSETS
from app.scene.model import Scene
from app.ui import pages
from app.ui.views import recorded
from tests.files.logs.test_gltf import KEYS, gltf
from tests.samples import close
from tests.ui.user import matching


def open_file(user, path):
    user.window.document.open(path)
    user.store.jobs.finish()
    user.window.open_page("animate")
    user.settle()


def test_sign_flips_are_marked_make_no_spike_and_go_with_one_click(user):
    def marks():
        return matching(user.look_at("Timeline"), user.store.style.colour("error")).sum()

    open_file(user, ASSETS / "samples" / "IMU with sign flips.csv")
    assert user.read("Recording facts") == "500 rows in 9.98 s, with 2 sign flips"
    assert "qw, qx, qy, qz" in user["How it was read"].toPlainText()
    assert marks() > 40
    assert recorded.series(user.scene.route.recording, "speed")[1].max() < 150
    recording = user.scene.route.recording
    for row in (*recording.flips, recording.flips[0]):
        user.click("Next flip")
        close(user.scene.turn.quaternion, recording.keys[row])
        assert recording.keys[row] @ recording.keys[row - 1] < 0
        assert f"{user.scene.playback.time:g} s" in user["How it was read"].toPlainText()
        assert user.status.startswith(f"Sign flip {1 + (row == recording.flips[1])} of 2")
    user.click("Timeline", user["Timeline"].point_at(2.5))
    q = user.scene.turn.quaternion
    user.click("Remove flips")
    close(user.scene.turn.quaternion, -q)
    assert marks() == 0
    user.click("Thin to keys")
    user.store.jobs.finish()
    assert user.read("Errors").startswith("28 keys. Largest error: slerp 1.9")
    user.click("Close recording")
    assert user["Keys"].model().rowCount() == 28


@pytest.mark.parametrize("path", sorted((ASSETS / "samples").iterdir()), ids=lambda path: path.name)
def test_every_sample_plays_on_every_page(user, path):
    open_file(user, path)
    first = user.look_at("Cube view")
    user.click("Play")
    user.wait(2)
    assert (user.look_at("Cube view") != first).mean() > 0.02
    for scene in pages.every_topic(user.scene):
        user.store.set_scene(scene)
        user.window.grab()


def test_unnamed_columns_are_asked_about_with_a_preview(user, tmp_path):
    def answer(dialog):
        before = user.look_at("Preview first row")
        user.click("Scalar last")
        changes.append((user.look_at("Preview first row") != before).mean())
        dialog.accept()

    changes = []
    (tmp_path / "four.csv").write_text("0,0,0.6,0.8\n0,0,0.8,0.6\n")
    user.answer(answer)
    open_file(user, tmp_path / "four.csv")
    assert changes[0] > 0.02
    close(user.scene.turn.quaternion, [0.8, 0, 0, 0.6])
    user.answer(lambda dialog: (user["Invert"].setChecked(True), dialog.accept()))
    user.click("Change reading…")
    close(user.scene.turn.quaternion, [0.8, 0, 0, -0.6])


def test_likely_producers_are_offered_by_name_with_a_preview_of_each(user, tmp_path):
    def answer(dialog):
        changes.append((user.look_at("Preview android") != user.look_at("Preview unity")).mean())
        assert not user["Scalar first"].isEnabled()
        user.click("Aircraft and ROS")
        dialog.accept()

    changes = []
    (tmp_path / "a.csv").write_text("t,azimuth,pitch,roll\n0,90,0,0\n1,80,0,0\n")
    user.answer(answer)
    open_file(user, tmp_path / "a.csv")
    assert changes[0] > 0.02
    close(user.scene.turn.quaternion, [0.5**0.5, 0, 0, 0.5**0.5])


def test_another_joint_is_chosen_and_stands_upright(user, tmp_path):
    joints = "ROOT Hips\nCHANNELS 1 Xrotation\nJOINT Neck\nCHANNELS 1 Yrotation\n"
    (tmp_path / "a.bvh").write_text(f"HIERARCHY\n{joints}MOTION\nFrame Time: 1\n0 90\n0 80\n")
    open_file(user, tmp_path / "a.bvh")
    user.answer(lambda dialog: (user["Track"].setCurrentText("Neck"), dialog.accept()))
    user.click("Change reading…")
    close(user.scene.turn.quaternion, [0.5**0.5, 0, 0, 0.5**0.5])


def test_one_of_several_tracks_is_chosen(user, tmp_path):
    root = json.loads(gltf([0, 2], KEYS)[0])
    root["animations"][0] = root["animations"][1] | {"name": "Other"}
    (tmp_path / "a.gltf").write_text(json.dumps(root))
    user.answer(lambda dialog: (user["Track"].setCurrentText("Turn"), dialog.accept()))
    open_file(user, tmp_path / "a.gltf")
    assert user.scene.route.recording.notes[0].startswith("Track Turn")


def test_cells_and_single_rotations_are_pasted(user):
    QApplication.clipboard().setText("no\nrotation")
    user.press("Ctrl+V")
    assert ("holds no rotation" in user.status, user.scene) == (True, Scene())
    QApplication.clipboard().setText("Roll\tPitch\tYaw\n90\t0\t90\n91\t0\t90\n")
    user.press("Ctrl+V")
    close(user.scene.turn.quaternion, [0.5] * 4)
    QApplication.clipboard().setText("90° about z")
    user.press("Ctrl+V")
    assert user.scene.turn.angle_deg == 90


def test_a_long_log_shows_progress_and_cancelling_keeps_the_scene(user, tmp_path):
    (tmp_path / "long.csv").write_text(
        "t,w,x,y,z\n" + "".join(f"{n / 100},0.6,0,0,0.8\n" for n in range(600_000))
    )
    user.window.document.open(tmp_path / "long.csv")
    assert user.read("Progress").startswith("Reading long.csv")
    user.store.jobs.cancel()
    assert (user.scene, user.store.jobs.running) == (Scene(), [])


def test_data_is_exported_from_the_menu(user, tmp_path):
    user.answer(lambda dialog: (user["Rows"].setCurrentIndex(2), dialog.accept()), tmp_path / "out")
    user.command("Export Data")
    user.store.jobs.finish()
    close(np.loadtxt(tmp_path / "out.csv", delimiter=",", skiprows=1)[:, 0], np.arange(241) / 30)


@pytest.mark.parametrize(("rows", "count"), [("The keys", 28), ("Every row of the recording", 500)])
def test_after_thinning_the_keys_or_the_rows_are_exported(user, tmp_path, rows, count):
    open_file(user, ASSETS / "samples" / "IMU with sign flips.csv")
    user.click("Thin to keys")
    user.store.jobs.finish()
    user.answer(lambda dialog: (user["Rows"].setCurrentText(rows), dialog.accept()), tmp_path / "out")
    user.command("Export Data")
    user.store.jobs.finish()
    assert len(np.loadtxt(tmp_path / "out.csv", delimiter=",", skiprows=1)) == count


@pytest.mark.parametrize("focused", [None, "Keys", "slerp", "Add key"])
def test_space_plays_a_log_that_was_just_opened(user, focused):
    user.press("Ctrl+5")
    if focused:
        user[focused].setFocus()
    open_file(user, ASSETS / "samples" / "IMU with sign flips.csv")
    user.press("Space")
    assert (user.scene.playing, user.scene.route.recording is not None) == ("keys", True)
