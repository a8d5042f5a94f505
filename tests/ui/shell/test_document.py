import os
import shutil
from datetime import datetime
from pathlib import Path

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtTest import QTest

from app.files.scenes import scene_file
from app.scene.model import Scene
from app.scene.turn import Turn
from app.ui.runtime import settings
from app.ui.shell.banner import Banner
from app.ui.shell.document import recent_files
from app.ui.widgets.controls import Button
from tests.ui.user import LEFT


def test_each_drag_is_one_step_and_undo_returns_to_its_page(user):
    user.slide("Angle", 360)
    user.slide("Angle", 540)
    user.press("Ctrl+3")
    user.type("p Angle", 10)
    last = user.scene
    for angle, page in ((540, "compose"), (360, "explore")):
        user.press("Ctrl+Z")
        assert (user.scene.turn.angle_deg, user.scene.page, user.scene.compose.p.angle_deg) == (
            angle,
            page,
            90,
        )
    assert user.window.isWindowModified()
    user.press("Ctrl+Z")
    assert (user.scene, user.window.isWindowModified()) == (Scene(), False)
    for _ in range(3):
        user.press("Ctrl+Shift+Z")
    assert user.scene == last


def test_a_scene_is_saved_and_opened_whole(user, tmp_path):
    user.type("Angle", 123.456)
    user.scroll("Cube view", 1)
    user.press("Ctrl+2")
    saved = user.scene
    user.answer(tmp_path / "talk")
    user.command("Save")
    assert (user.window.windowTitle(), user.window.isWindowModified()) == ("talk.quatlab[*] – QuatLab", False)
    user.command("New")
    assert user.scene.turn == Scene().turn
    user.answer(recent_files()[0])
    user.command("Open")
    assert user.scene == saved


def test_changes_are_not_lost_without_a_question(user):
    user.type("Angle", 10)
    user.answer("Cancel")
    assert not user.window.close()
    user.answer(lambda dialog: dialog.reject())
    user.command("New")
    assert user.scene.turn.angle_deg == 10
    user.answer(lambda dialog: dialog.button(dialog.StandardButton.Discard).click())
    user.command("New")
    assert user.scene == Scene()


def test_a_dropped_file_opens_and_a_damaged_one_leaves_the_scene(user, tmp_path):
    scene_file.save(Scene(page="720"), tmp_path / "whole.quatlab")
    (tmp_path / "cut.quatlab").write_bytes((tmp_path / "whole.quatlab").read_bytes()[:300])
    for name in ("whole.quatlab", "cut.quatlab"):
        data = QMimeData()
        data.setUrls([QUrl.fromLocalFile(tmp_path / name)])
        user.window.dropEvent(
            QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, LEFT, Qt.KeyboardModifier.NoModifier)
        )
        QTest.qWait(20)
        assert user.scene == Scene(page="720")
    assert "cut.quatlab: it is cut short at line" in user.status


def test_work_that_could_not_be_saved_is_offered_back(open_window, tmp_path):
    (tmp_path / "gone").mkdir()
    user = open_window()
    user.answer(tmp_path / "gone" / "talk")
    user.command("Save")
    shutil.rmtree(tmp_path / "gone")
    user.type("Angle", 77)
    user.command("Save")
    assert "folder does not exist" in user.status
    assert user.window.isWindowModified()
    user.window.document.recovery.wait()
    assert open_window().window.document.recovery.left_behind() == []
    (kept,) = (settings.data_folder() / "recovery").glob("*.quatlab")
    shutil.copy(kept, kept.with_stem("of-a-dead-program"))
    user = open_window()
    user.click("Restore")
    assert (user.scene.turn.angle_deg, user.window.isWindowModified()) == (77, True)


@pytest.mark.parametrize(
    ("answer", "angles"),
    [("Keep Both", {"talk": 10, "talk (2)": 20}), ("Replace", {"talk": 20}), ("Cancel", {"talk": 10})],
)
def test_a_file_that_another_window_saved_is_not_overwritten_unasked(open_window, tmp_path, answer, angles):
    scene_file.save(Scene(), tmp_path / "talk.quatlab")
    first, second = open_window(), open_window()
    for user, angle in ((first, 10), (second, 20)):
        user.window.document.open(tmp_path / "talk.quatlab")
        user.type("Angle", angle)
    for _ in range(2):  # a window's own save is no change by another
        first.command("Save")
    second.answer(answer)
    second.command("Save")
    assert {p.stem: scene_file.load(p)[0].turn.angle_deg for p in tmp_path.glob("*.quatlab")} == angles
    assert second.window.isWindowModified() == (answer == "Cancel")


def test_each_crash_is_offered_back_with_its_name_and_time(open_window):
    def offers(user):
        user.settle()
        return [banner for banner in user.window.findChildren(Banner) if banner.isVisible()]

    for number in range(1, 5):
        document = open_window().window.document
        document.begin(Scene(turn=Turn(angle_deg=number)), f"talk {number}.quatlab")
        document.recovery.keep_for_next_time()
    for index, kept in enumerate(
        sorted((settings.data_folder() / "recovery").glob("*.name"), key=Path.read_text)
    ):
        for suffix in (".name", ".quatlab"):
            copy = shutil.copy(kept.with_suffix(suffix), kept.with_name(f"dead-{index}{suffix}"))
            os.utime(copy, (0, datetime(2025, 3, 4, 10, index).timestamp()))
    user = open_window()
    assert offers(user)[0].accessibleDescription() == "Unsaved work on talk 4.quatlab, from 04 Mar, 10:03:00:"
    user.click(offers(user)[1].findChild(Button))
    assert (user.scene.turn.angle_deg, user.window.document.name) == (3, "talk 3.quatlab")
    assert [banner.accessibleDescription()[16:22] for banner in offers(user)] == [
        "talk 4",
        "talk 2",
        "talk 1",
    ]
    user.answer("Cancel")
    user.click(offers(user)[0].findChild(Button))
    assert len(offers(user)) == 3


@pytest.mark.parametrize("command", ["Export Data", "Save As"])
def test_the_open_log_is_not_written_over(user, tmp_path, command):
    text = "t,w,x,y,z,battery\n0,1,0,0,0,99\n1,0,0,0,1,98\n"
    (log := tmp_path / "log.dat").write_text(text)
    user.window.document.open(log)
    user.answer(*([lambda dialog: dialog.accept()] if command == "Export Data" else []), log)
    user.command(command)
    user.store.jobs.finish()
    assert ("write over the input log.dat" in user.status, log.read_text()) == (True, text)
