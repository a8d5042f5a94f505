"""Steps name their views and controls by id. Version 1 named them in English."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from app.files.scenes import lessons, scene_file
from app.scene.model import Lesson, Scene, Step
from app.ui import pages
from app.ui.widgets.layout import visible_descendants
from tests.promises.test_release_0_1_0 import RELEASE, recorded
from tests.ui.user import views_of

IDS = json.loads(Path(__file__).with_name("part_ids.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", ["every-part.quatlab", "lesson.quatlab"])
def test_a_slide_of_version_1_shows_all_that_it_named(user, name):
    lesson = scene_file.load(RELEASE / name)[0].lesson
    assert pages.note_on_unknown_parts(lesson) == ""
    for index, saved in enumerate(recorded(name)["scene"]["lesson"]["steps"]):
        user.window.presenting.teach(replace(lesson, selected=index))
        user.settle()
        slide = user.window.presenting.stage.slide
        assert {*(saved["controls"] or ())} <= {each.accessibleName() for each in visible_descendants(slide)}
        assert saved["views"] in ([], [view.accessibleName() for view in views_of(slide)])


def test_no_id_that_a_saved_lesson_may_hold_is_lost():
    topics = {topic.title: topic for topic in map(pages.topic_of, pages.every_topic(Scene()))}
    for title, ids in IDS.items():
        assert {*ids.split()} <= {*topics[title].parts}, title


def test_the_shipped_lessons_name_only_parts_that_exist():
    assert not any(pages.note_on_unknown_parts(lessons.load(name)) for name in lessons.shipped())


def test_an_unknown_id_is_named_in_a_note_and_kept(user, quatlab, tmp_path):
    step = Step(Scene(), views=("cube", "teapot"), controls=("angle",))
    scene_file.save(Scene(lesson=Lesson("", (step,))), tmp_path / "a.quatlab")
    user.window.document.open(tmp_path / "a.quatlab")
    assert "“teapot” in step 1" in user.status
    assert user.scene.lesson.steps == (step,)
    assert "“teapot” in step 1" in quatlab("render", "a.quatlab", "--size", "160x90", "-o", "a.png").stderr
