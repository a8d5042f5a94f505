"""What a step can do beyond showing a scene, and the course's progress."""

from dataclasses import replace

import numpy as np
import pytest

from app.files.scenes import lessons, scene_file
from app.scene.model import Lesson, Scene, Step
from app.scene.teaching import Sweep
from app.scene.turn import Turn
from app.ui.lessons import script
from tests.ui.lessons.test_presenter import present
from tests.ui.lessons.test_stage import arrive, stage_of
from tests.ui.user import matching, views_of

ABOUT_Z = Scene(turn=Turn((0, 0, 1), 90))
CUBE = Step(ABOUT_Z, views=("cube",), controls=("angle",))


def show(user, **fields):
    stage = present(user, Lesson("", (replace(CUBE, **fields), CUBE)))
    stage.go_to(0)
    arrive(user, 0.7)
    return stage


def test_a_sweep_moves_its_slider_with_a_live_number_and_space_plays_it_again(user):
    stage = show(user, caption="Now {{angle}}, {{quaternion}}, {{unknown}}", sweep=Sweep("angle", 0, 360, 4))
    stage.play_or_pause_sweep()
    user.press("Space")
    arrive(user, 2)
    assert user.read("Caption") == "Now 180°, k, {{unknown}}"
    user.slide("Angle", 90)
    arrive(user, 5)
    assert user["Angle"].value() == 90
    assert script.still(stage.step).turn.angle_deg == 360
    assert script.still(replace(stage.step, still=0.5)).turn.angle_deg == 180


def test_t_shows_the_try(user):
    stage = show(user, tried=Scene(turn=Turn((0, 0, 1), 270)))
    user.press("T")
    arrive(user, script.TRY_S / 2)
    assert stage.store.scene.turn.angle_deg == pytest.approx(180)


def test_what_a_try_leaves_out_is_as_in_its_step():
    step = '{"scene": {"turn": {"axis": [1, 0, 0], "angle_deg": 5}}, "tried": {"turn": {"angle_deg": 9}}}'
    scene, _ = scene_file.decoded(
        b'{"format": "quatlab", "version": 2, "scene": {"lesson": {"steps": [%s]}}}' % step.encode()
    )
    assert scene.lesson.steps[0].tried == replace(scene.lesson.steps[0].scene, turn=Turn((1, 0, 0), 9))


def test_layers_are_hidden_and_stressed(user):
    def inked(role):
        return matching(user.look_at("Cube view"), user.store.style.colour(role), 12).sum()

    stage = show(user, hidden=("world-axes", "angle"), stressed="axis")
    labels, x, n = user.labels("Cube view"), inked("x"), inked("q")
    stage.go_to(1)
    assert (set(labels), "90°" in user.labels("Cube view")) == ({"x′", "y′", "z′ = n"}, True)
    assert x < 0.3 * inked("x")
    assert n > 200


def test_a_step_can_be_text_alone_with_coloured_symbols(user):
    stage = show(user, text_only=True, caption=r"$\textcolor{y}{j}$ and $\textcolor{gold}{q}$")
    assert not views_of(stage)
    assert all(matching(user.look_at("Caption"), user.store.style.colour(role)).any() for role in ("y", "q"))


def test_the_pen_draws_and_one_key_clears(user):
    def inked():
        return matching(user.look_at(stage), user.store.style.colour("red"), 5).sum()

    stage = show(user)
    user.press("D")
    user.drag("Pen", (200, 300), (400, 320))
    user.press("D")
    assert (inked() > 400, stage.store.scene, stage.childAt(300, 310) is stage.ink) == (True, ABOUT_Z, False)
    user.press("C")
    assert inked() == 0


def test_the_end_of_a_lesson_leads_to_the_next_and_is_ticked_in_the_menu(user):
    present(user, lessons.load("ijk"))
    user.press("End")
    user.click("Next lesson")
    assert stage_of(user).lesson == lessons.load("product")
    menu = user.window.menus["&Lessons"].actions()[0].menu()
    menu.aboutToShow.emit()
    entries = [action for action in menu.actions() if action.isCheckable()]
    assert np.flatnonzero([action.isChecked() for action in entries]).tolist() == [0]
    assert (len(entries), "0 of" in entries[0].text()) == (16, True)
