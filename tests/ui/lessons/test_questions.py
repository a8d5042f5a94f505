"""Every shipped question, answered on its slide: rightly, and with each mistake that it names."""

from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtTest import QTest

from app.files import questions
from app.files.scenes import lessons
from app.scene.model import Lesson, Scene, Step
from app.scene.teaching import Question
from app.scene.turn import Turn
from app.ui.lessons import caption, course, script
from tests.ui.lessons.test_presenter import present
from tests.ui.lessons.test_stage import arrive
from tests.ui.user import views_of

TURN = Question("rotation", "Rz(t)", draws=("t = 90°", "t = 60°"), hint="Halve {{t}}.", pictured="Rz(t)")


def answer(user, stage, value):
    question = stage.step.question
    if question.kind == "pose":
        stage.store.set_scene(replace(stage.store.scene, turn=Turn.of(value)))
    elif question.kind == "slider":
        user.type(script.slider_of(stage.step, question.slider).title, repr(float(value[0])))
    else:
        user["Answer"].setText(
            ", ".join(f"{part:.4f}" for part in value[: 1 if question.kind in ("number", "angle") else 4])
        )
    user.click("Check")
    return user.read("Feedback")


@pytest.mark.parametrize("name", lessons.shipped())
def test_each_question_takes_its_answer_and_names_each_mistake(user, name):
    stage = present(user, lessons.load(name))
    asking = [index for index, step in enumerate(stage.lesson.steps) if step.question]
    assert len(asking) >= 2
    assert asking[-2:] == [len(stage.lesson.steps) - 2, len(stage.lesson.steps) - 1]
    for index in asking:
        stage.go_to(index)
        arrive(user)
        question = stage.step.question
        assert (questions.fault_in(question), bool(question.hint), bool(question.solution)) == (
            "",
            True,
            True,
        )
        for draw in range(len(question.draws) or 1):
            if draw:
                user.click("Another")
            posed = questions.posed(question, draw)
            for number, mistake in enumerate(question.mistakes):
                if question.kind == "choice":
                    user.click(posed.filled(mistake.answer))
                else:
                    answer(user, stage, posed.wrong[number].value)
                assert user.read("Feedback") == f"✗ {posed.filled(mistake.why)}", (index, draw)
            user.click(posed.filled(question.answer)) if question.kind == "choice" else answer(
                user, stage, posed.answer
            )
            assert user.read("Feedback").startswith("✓ Right."), (index, draw)
            for text in (user.read("Feedback"), posed.filled(question.hint), user.read("Caption")):
                assert not questions.PLACEHOLDER.search(text)
                assert all(
                    caption.formula(part, "#ffffff") for part in text.replace("$$", "$").split("$")[1::2]
                )
    assert course.progress(name) == (True, len(asking), len(asking))


def test_a_wrong_rotation_is_drawn_beside_the_right_one_and_never_blocks(user):
    stage = present(
        user,
        Lesson("", (Step(Scene(), "By {{t}}?", views=("cube",), controls=(), question=TURN), Step(Scene()))),
    )
    user.type("Answer", "k")
    assert user.read("Feedback") == "✗ That turns by 180°: you used the whole angle where half of it belongs."
    QTest.qWait(30)
    assert (user["Answer"].hasFocus(), user["Answer"].selectedText()) == (True, "k")
    assert [view.accessibleName() for view in views_of(stage)] == ["Your answer", "The right one"]
    assert ("180°" in user.labels("Your answer"), "90°" in user.labels("The right one")) == (True, True)
    user.click("Hint")
    assert user.read("Feedback") == "Hint: Halve 90°."
    user.click("Hint")
    assert user.read("Feedback") == "The answer is (1 + k)/√2."
    user.click("Another")
    assert (user.read("Caption"), user["Answer"].text(), "60°" in user.labels("Cube view")) == (
        "By 60°?",
        "",
        True,
    )
    user["Answer"].setFocus()
    user.press("PgDown")
    assert stage.index == 1


def test_a_wrong_number_is_drawn_too_and_a_faulty_question_is_left_out(user):
    steps = (
        Step(Scene(), text_only=True, question=Question("quaternion", "1 + 2i")),
        Step(Scene(), question=Question("number", "1/0")),
    )
    stage = present(user, Lesson("", steps))
    user.type("Answer", "1 - 2i")
    assert np.ptp(user.look_at("Your answer and the right one")[100:]) > 100
    user.press("PgDown")
    assert stage.slide.attempt is None


def test_in_front_of_a_class_a_typed_number_is_the_answer_and_no_step(user):
    asking = Step(Scene(), "i i?", text_only=True, question=Question("number", "-1"))
    stage = present(user, Lesson("", (Step(Scene()), asking)), 1)
    assert "B blanks" not in stage.status.text()
    user.window.presenting.present()
    assert "B blanks" in stage.status.text()
    stage.setFocus()  # where a lecturer has it, for the sake of the letter keys
    user.press("-")
    user.press("1")
    user.press("Return")
    assert (stage.index, user.read("Feedback").strip()) == (1, "✓ Right.")
