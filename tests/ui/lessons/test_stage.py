import pytest
from PySide6.QtCore import QSize
from PySide6.QtGui import QColor
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

from app.files import questions
from app.files.scenes import lessons, scene_file
from app.scene import lesson as steps
from app.scene.model import Lesson, Scene, Step
from app.scene.turn import Turn
from app.ui.lessons import caption, script
from app.ui.widgets.layout import visible_descendants
from app.ui.widgets.parts import part_around
from tests.ui.user import matching, views_of


def stage_of(user):
    stage = user.window.presenting.stage
    shift = user.seconds - stage.clock.now()  # what has begun goes on by the test's clock
    stage._started, stage.clock._last = stage._started + shift, stage.clock._last + shift
    stage.clock.now = lambda: user.seconds
    return stage


def arrive(user, seconds=1.0):
    user.seconds += seconds
    QTest.qWait(40)
    user.settle()  # one slow frame can use up the wait before the clock ticks


@pytest.mark.parametrize("name", lessons.shipped())
def test_every_step_of_every_lesson_plays(user, name):
    lesson = lessons.load(name)
    user.window.resize(1024, 768)
    user.window.presenting.teach(lesson)
    stage = stage_of(user)
    for index, step in enumerate(lesson.steps):
        arrive(user, 0.71)
        stage.store.jobs.finish()
        text, before = script.caption_text(step, stage.store.scene), stage.store.scene
        assert (stage.index, before.playing, user.read("Caption")) == (
            index,
            "" if step.sweep else step.motion,
            text,
        )
        assert not questions.PLACEHOLDER.search(text)
        arrive(user, 1.3)
        assert (stage.store.scene != before) == bool(step.motion or step.sweep)
        shown = [w for w in visible_descendants(stage.slide) if part_around(w)]
        assert {*(() if step.text_only else step.views), *(step.controls or ())} <= {
            part_around(w)[0] for w in shown
        }
        for view in views_of(stage.slide):
            assert user.look_at(view)[50:-30].std(axis=(0, 1)).max() > 3
        for control in (w for w in shown if w.accessibleName() and not w.findChild(QWidget)):
            assert control.visibleRegion().boundingRect().size() == control.size()
        assert all(caption.formula(source, "#ffffff") for source in text.replace("$$", "$").split("$")[1::2])
        user.press("PgDown")
    assert "last step" in stage.status.text()


def test_steps_blend_stay_live_and_can_be_put_back(user):
    user.window.presenting.teach(Lesson("", tuple(Step(Scene(turn=Turn(angle_deg=n))) for n in (40, 90))))
    stage = stage_of(user)
    user.press("Right")
    arrive(user, steps.BLEND_S / 2)
    assert user["Angle"].value() == pytest.approx(65)
    arrive(user)
    user.slide("Angle", 500)
    user.press("R")
    arrive(user)
    assert stage.store.scene == stage.step.scene
    user.slide("Angle", 500)
    user.press("Left")
    assert stage.index == 0
    user.press("Esc")
    assert (user.scene, user.window.isWindowModified(), user["Cube view"].isVisible()) == (
        Scene(),
        False,
        True,
    )


def test_the_first_start_offers_the_first_lesson_until_it_is_answered(open_window):
    open_window().window.hide()
    (user := open_window()).click("Start")
    assert stage_of(user).lesson == lessons.load("ijk")
    user.window.hide()
    assert not [
        each for each in visible_descendants(open_window().window) if each.accessibleName() == "Start"
    ]


def test_present_mode_fills_the_screen_blanks_points_and_enlarges(user):
    user.type("Angle", 10)
    user.press("F5")
    stage = stage_of(user)
    QTest.qWait(200)
    assert (user.window.size(), user["Angle"].value()) == (user.window.screen().size(), 10)
    assert stage.store.style.scale > 1.5
    width = user["Cube view"].width()
    user.press("E")
    assert max(view.width() for view in views_of(stage)) > 1.9 * width
    user.press("P")
    assert matching(user.look_at("Pointer spot"), stage.store.style.colour("red")).any()
    user.press("B")
    assert user.look_at("Blank screen")[..., :3].max() == 0
    for keys in ("PgDown", "Ctrl+O", "Ctrl+S", "Ctrl+E", "F1", "Space"):
        user.press(keys)
        assert QApplication.activeModalWidget() is None
    assert (stage.index, stage.store.scene.playing) == (0, "keys")
    user.press("Esc")
    QTest.qWait(100)
    assert user.window.size() == QSize(1280, 720)


def test_a_lecturer_makes_a_lesson(user, tmp_path):
    user.press("Ctrl+L")
    for angle, text in ((90, "one"), (180, "two $x^2$"), (270, "three")):
        user.type("Angle", angle)
        user.click("Add step")
        QTest.keyClicks(user.window.focusWidget(), text)
    user.click("Move step up")
    user.click("Plays by itself")
    user["Shows"].menu().aboutToShow.emit()
    user.pick("Shows", "S³ view")
    user["Steps"].setFocus()
    user.press("Up")
    assert user["Angle"].value() == 90
    user.click("Delete step")
    user.answer(tmp_path / "mine")
    user.command("Save")
    saved = scene_file.load(tmp_path / "mine.quatlab")[0].lesson.steps
    assert [(s.caption, s.scene.turn.angle_deg, s.motion, s.views) for s in saved] == [
        ("three", 270, "keys", ("cube",)),
        ("two $x^2$", 180, "", ()),
    ]
    user.press("F5")
    assert user.read("Caption") == "three"


def test_the_editor_widens_the_window_and_leaves_the_type_alone(user):
    width, style = user.window.width(), user.store.style
    user.command("Lesson Editor")
    assert user.window.width() > width
    assert user.store.style == style
    user.command("Lesson Editor")
    assert (user.window.width(), user.store.style) == (width, style)


@pytest.mark.parametrize("source", [r"\frac{1", r"\text{<image href='x'/>}", "{" * 50 + "}" * 50, "x" * 400])
def test_a_bad_formula_is_left_as_its_source(user, source):
    assert caption.formula(source, "#ffffff") is None


def test_markup_in_a_caption_stays_text(user):
    user.press("Ctrl+L")
    user.click("Add step")
    QTest.keyClicks(user["Caption text"], "<font color=red size=7>WWWW</font> $\\frac{1$")
    user.click("Caption preview")
    picture = user.look_at("Caption")
    assert matching(picture, user.store.style.colour("text"), 60).any(axis=0).sum() > 200
    assert not matching(picture, QColor("red"), 60).any()


def test_the_shortcut_list_is_made_from_the_commands(user):
    def read(dialog):
        texts.append(user["Shortcuts"].toPlainText())
        dialog.reject()

    texts = []
    user.answer(read)
    user.command("Shortcuts")
    for action in user.window.actions():
        assert all(key.toString(key.SequenceFormat.NativeText) in texts[0] for key in action.shortcuts())
