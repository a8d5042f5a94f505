"""In front of a class: the clicker always works, and nothing that can be pressed is refused."""

from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication

from app.files.scenes import lessons, scene_file
from app.scene.model import Lesson, Scene, Step
from app.scene.turn import Turn
from app.ui.lessons import script
from app.ui.widgets.layout import visible_descendants
from tests.promises.test_release_0_1_0 import RELEASE
from tests.ui.lessons.test_stage import arrive, stage_of
from tests.ui.user import views_of

TWELVE = Lesson("Twelve", tuple(Step(Scene(turn=Turn(angle_deg=n)), f"Step {n}") for n in range(1, 13)))


def present(user, lesson, index=0):
    user.window.presenting.teach(replace(lesson, selected=index))
    return stage_of(user)


def test_the_keys_of_slide_programs_work(user):
    stage = present(user, TWELVE)
    for keys, step in (("End", 12), ("Backspace", 11), ("Home", 1), ("Return", 2), ("1, 0, Return", 10)):
        user.press(keys)
        assert stage.index + 1 == step, keys
    user.press("5, 7, Backspace")
    assert stage.status.text().startswith("Step 5:")
    user.press("Enter")
    user.press(".")
    assert (stage.index + 1, stage.blank.isVisible()) == (5, True)
    user.press(".")
    assert not stage.blank.isVisible()


def test_a_slip_of_the_finger_does_not_leave_the_step(user):
    stage = present(user, TWELVE, 2)
    user.press("9, 9, Return")
    user["Angle"].setFocus()
    user.press("Ctrl+A, 7, Esc")
    assert (user.window.presenting.stage, stage.index, stage.store.scene.turn.angle_deg) == (stage, 2, 3)


def test_a_click_during_the_blend_ends_it(user):
    stage = present(user, TWELVE)
    user.press("End")
    user.click("Angle")
    assert stage.store.scene.turn.angle_deg == 12


@pytest.mark.parametrize("key", ["PgDown", "Right", "Down", "Return", "End"])
def test_after_a_number_is_typed_the_keys_are_the_presenters_again(user, key):
    stage = present(user, TWELVE, 10)
    user.click("Angle")
    user["Angle"].setFocus()
    user.press("Ctrl+A")
    QTest.keyClicks(user["Angle"], "12.5")
    user.press("Return")
    assert (stage.store.scene.turn.angle_deg, stage.index, stage.blank.isVisible()) == (12.5, 10, False)
    user.press(key)
    assert stage.index == 11


@pytest.mark.parametrize("page", ["explore", "convert", "numerics"])
@pytest.mark.parametrize("key", ["PgDown", "Right"])
def test_the_clicker_works_whatever_has_the_focus(user, page, key):
    def focusable():
        return [
            w
            for w in visible_descendants(stage)
            if w.focusPolicy() & Qt.FocusPolicy.TabFocus and w.isEnabled()
        ]

    stage = present(user, Lesson("", (Step(Scene(page=page)), Step(Scene(page="720")))))
    for index in range(len(focusable())):
        stage.go_to(0)
        user.settle()
        focusable()[index].setFocus(Qt.FocusReason.TabFocusReason)
        user.press(key)
        assert stage.index == 1, index


def test_the_clicker_works_over_an_open_list(user):
    stage = present(user, Lesson("", (Step(Scene(page="numerics")), Step(Scene()))))
    user["Count"].showPopup()
    user.press("PgDown")
    assert (stage.index, QApplication.activePopupWidget()) == (1, None)


def test_shift_and_an_arrow_work_the_control(user):
    stage = present(user, TWELVE)
    user["Angle slider"].setFocus()
    user.press("Shift+Right")
    assert (stage.index, stage.store.scene.turn.angle_deg) == (0, 2)


@pytest.mark.parametrize("shipped", [False, True])
def test_escape_and_then_f5_resumes(user, shipped):
    if shipped:
        present(user, lessons.load("half-angle"))
    else:
        user.window.document.begin(Scene(lesson=TWELVE))
    for keys in ("F5", "3, Return", "Esc", "Ctrl+4", "F5"):
        user.press(keys)
    stage = stage_of(user)
    assert (stage.index, len(stage.lesson.steps)) == (
        2,
        len(lessons.load("half-angle").steps) if shipped else 12,
    )
    user.press("Esc")
    user.window.document.begin(Scene(lesson=TWELVE))
    user.press("F5")
    assert stage_of(user).index == 0


def test_each_enlarged_view_fills_the_slide(user):
    stage = present(user, Lesson("", (Step(Scene(page="animate")),)))
    user.settle()
    sizes = [view.size() for view in views_of(stage)]
    for _ in range(4):
        user.press("E")
        (view,) = views_of(stage)
        assert view.width() * view.height() > 0.95 * stage.slide.width() * stage.slide.height()
    user.press("E")
    assert [view.size() for view in views_of(stage)] == sizes


@pytest.mark.parametrize("name", [*lessons.shipped(), "every part"])
def test_nothing_that_can_be_pressed_on_a_slide_is_refused(user, monkeypatch, name):
    def button(title):
        found = (
            w for w in visible_descendants(stage.slide) if isinstance(w, QAbstractButton) and w.isEnabled()
        )
        return next(
            (w for w in found if w.accessibleName() == title and not getattr(w, "menu", bool)()), None
        )

    every_part = RELEASE / "every-part.quatlab"
    lesson = scene_file.load(every_part)[0].lesson if name == "every part" else lessons.load(name)
    stage, refusals = present(user, lesson), []
    monkeypatch.setattr(stage.store, "show_error", refusals.append)
    for index in range(len(lesson.steps)):
        stage.go_to(index)
        arrive(user)
        offered, before = "Space" in stage.status.text(), stage.store.scene.playing
        stage.setFocus()
        user.press("Space")
        assert (stage.store.scene.playing != before or script.sweeps(stage.step)) == offered
        for title in [w.accessibleName() for w in visible_descendants(stage.slide)]:
            for _ in range(7):
                if found := button(title):
                    found.click()
        assert not refusals, index + 1


@pytest.mark.parametrize(
    ("answer", "angles", "shown"),
    [
        ("Keep in Step 1", [77, 2], 2),
        ("Add as a New Step", [1, 77, 2], 2),
        ("Leave Out", [1, 2], 2),
        ("Cancel", [1, 2], 77),
    ],
)
def test_a_change_to_a_step_is_not_dropped_unasked(user, answer, angles, shown):
    def click_step(index):
        steps = user["Steps"]
        user.click(steps.viewport(), steps.visualItemRect(steps.item(index)).center().toTuple())

    user.window.document.begin(Scene(lesson=replace(TWELVE, steps=TWELVE.steps[:2])))
    user.press("Ctrl+L")
    click_step(0)
    user.type("Angle", 77)
    assert user.read("Step note").startswith("Changed")
    user.answer(answer)
    click_step(1)
    user.settle()
    assert [step.scene.turn.angle_deg for step in user.scene.lesson.steps] == angles
    assert (user.scene.turn.angle_deg, user["Steps"].currentRow()) == (shown, user.scene.lesson.selected)


def test_backspace_removes_a_key_as_a_macs_delete_key_must(user):
    user.press("]")
    user.press("Backspace")
    assert len(user.scene.route.keys) == len(Scene().route.keys) - 1
