import shutil

from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtTest import QTest

from app.files import scene_file
from app.scene.model import Scene
from app.ui import settings
from app.ui.document import recent_files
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
    assert open_window().window.document.recovery.left_behind() is None
    (kept,) = (settings.data_folder() / "recovery").glob("*.quatlab")
    shutil.copy(kept, kept.with_stem("of-a-dead-program"))
    user = open_window()
    user.click("Restore")
    assert (user.scene.turn.angle_deg, user.window.isWindowModified()) == (77, True)
