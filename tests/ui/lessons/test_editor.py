"""The lecturer's tools: editing a copy, questions without JSON, and a second display."""

import shutil
import subprocess

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt
from PySide6.QtGui import QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QTableWidgetItem

from app.files.scenes import lessons, scene_file
from app.scene.model import Lesson, Scene, Step
from app.scene.teaching import Mistake, Question, Sweep
from app.scene.turn import Turn
from app.ui.lessons import step_list
from tests.ui.lessons.test_presenter import TWELVE, present
from tests.ui.user import LEFT, matching


def pick(user, name, title):
    (menu := user[name].menu()).aboutToShow.emit()
    actions = [
        *menu.actions(),
        *(inner for each in menu.actions() if each.menu() for inner in each.menu().actions()),
    ]
    next(action for action in actions if action.text() == title).trigger()


@pytest.fixture
def editing(user):
    user.press("Ctrl+L")
    user.click("Add step")
    return user


def test_a_shipped_lesson_opens_as_a_copy_with_thumbnails_that_can_be_dragged(user, qtbot):
    lesson = lessons.load("mirrors")
    user.window.edit_copy(lesson)
    steps = user["Steps"]
    assert (user.scene.lesson, user.window.document.path) == (lesson, None)
    qtbot.waitUntil(lambda: not steps.item(1).icon().isNull(), timeout=20_000)
    assert user.look_at("Caption preview").std() > 10
    place = QPointF(steps.visualItemRect(steps.item(1)).center())
    steps.dropEvent(
        QDropEvent(place, Qt.DropAction.MoveAction, QMimeData(), LEFT, Qt.KeyboardModifier.NoModifier)
    )
    assert user.scene.lesson.steps[:2] == lesson.steps[1::-1]


def test_a_question_notes_a_sweep_layers_and_a_try_are_written_and_saved(editing, tmp_path):
    def ask(dialog):
        editing["Asks for"].setCurrentText("An angle")
        editing["Right answer"].setText("2 t")
        verdicts.append(editing["Verdict"].text())
        editing["Other numbers"].setPlainText("t = 30°\nt = 45°")
        for column, text in enumerate(("t", "Twice that.")):
            editing["Wrong answers"].setItem(0, column, QTableWidgetItem(text))
        verdicts.append(editing["Verdict"].text())
        dialog.accept()

    def move(dialog):
        editing["Slider"].setCurrentText("Speed")
        editing["From"].setText("0")
        editing["To"].setText("0.9")
        dialog.accept()

    verdicts = []
    editing.window.grab()
    editing.answer(ask)
    editing.click("Question")
    editing.answer(move)
    pick(editing, "More", "Move a Slider by Itself…")
    pick(editing, "Shows", "World axes")
    QTest.keyClicks(editing["Notes"], "Go slowly")
    editing.type("Angle", 180)
    pick(editing, "More", "Keep the Page as the Result of the Try")
    editing.answer(tmp_path / "mine")
    editing.command("Save")
    (step,) = scene_file.load(tmp_path / "mine.quatlab")[0].lesson.steps
    assert ("cannot be worked out" in verdicts[0], verdicts[1]) == (
        True,
        "With the first numbers, the answer is 60°.",
    )
    assert step.question == Question("angle", "2 t", (Mistake("t", "Twice that."),), ("t = 30°", "t = 45°"))
    assert (step.sweep, step.hidden, step.notes) == (Sweep("speed", 0, 0.9), ("world-axes",), "Go slowly")
    assert (step.scene.turn.angle_deg, step.tried.turn.angle_deg) == (90, 180)


def test_a_step_is_copied_into_another_lesson(editing):
    QTest.keyClicks(editing["Caption text"], "Mine")
    pick(editing, "More", "Copy Step")
    editing.window.document.begin(Scene(lesson=TWELVE))
    pick(editing, "More", "Paste Step")
    assert [step.caption for step in editing.scene.lesson.steps[:3]] == ["Step 1", "Mine", "Step 2"]


@pytest.fixture
def two_displays(qtbot):
    """Part the test's own X screen into two monitors. Give the function that unplugs the second."""

    def xrandr(*arguments, count):
        subprocess.run(["xrandr", *arguments], capture_output=True, check=False)
        # Qt looks at the monitors again when it hears of a change of the screen.
        subprocess.run(["xrandr", "--dpi", "96"], capture_output=True, check=False)
        if count:
            qtbot.waitUntil(lambda: len(QApplication.screens()) == count)

    if not shutil.which("xrandr") or QApplication.platformName() != "xcb":
        pytest.skip("needs X11 and xrandr")
    xrandr("--setmonitor", "*laptop", "1280/338x720/190+0+0", "screen", count=0)
    xrandr("--setmonitor", "projector", "1024/270x768/203+1280+0", "none", count=2)
    yield lambda: xrandr("--delmonitor", "projector", count=1)
    xrandr("--delmonitor", "projector", count=0)
    xrandr("--delmonitor", "laptop", count=1)


def test_the_lecturers_display_has_notes_and_unplugging_loses_nothing(user, two_displays, qtbot):
    stage = present(user, Lesson("", (Step(Scene()), Step(Scene(), notes="Ask the class"), Step(Scene()))))
    user.press("F5")
    user.press("PgDown")
    own = user.window.presenting.lecturer_view
    assert (user.window.geometry().x(), own.geometry().x()) == (1280, 0)
    assert (user.read("Notes"), "so far" in user["Clock"].text()) == ("Ask the class", True)
    qtbot.waitUntil(lambda: not user["Next slide"].pixmap().isNull(), timeout=10_000)
    assert matching(user.look_at("Next slide"), user.store.style.colour("q")).any()
    stage.store.edit("Turn", lambda scene: Scene(turn=Turn(angle_deg=33)))
    two_displays()
    qtbot.waitUntil(lambda: user.window.presenting.lecturer_view is None)
    assert (user.window.presenting.stage, stage.index, stage.store.scene.turn.angle_deg) == (stage, 1, 33)
    assert user.window.geometry().x() == 0


def test_the_list_of_steps_spells_formulas_out():
    caption = r"Is $\textcolor{gold}{q}\,v\,q^{-1}$ like $\cos\frac{\theta}{2}$?"
    assert step_list._plain(caption) == "Is q v q⁻¹ like cos θ/2?"


def test_opening_a_menu_again_leaves_no_submenu_behind(editing):
    editing.click("Add step")
    menu = editing["Shows"].menu()
    for _ in range(3):
        menu.aboutToShow.emit()
    QTest.qWait(1)
    assert [each.title() for each in menu.children() if each.inherits("QMenu")] == ["Layers", "Stress"]
