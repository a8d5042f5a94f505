"""Do each Try of a lesson on its slide, and hold each figure of a caption against what it should be."""

import re
from dataclasses import fields, is_dataclass, replace

import numpy as np
import pytest
from PySide6.QtCore import QDeadlineTimer
from PySide6.QtTest import QTest

from app.core import rotation
from app.files import questions
from app.files.scenes import lessons
from app.scene import motion
from app.ui.lessons import script

FIGURE = re.compile(r"\d+(?:,\d{3})+|\d+\.\d+|(?<![a-z\d])\d{2,}|\d+(?=°| s\b)")
"""Whole numbers below ten are figures only with a unit."""


def near(a, b, within=1e-3):
    return np.allclose(a, b, rtol=0, atol=within)


def angle(q):
    return np.degrees(rotation.to_axis_angle(q)[1])


def apart(p, q):
    return np.degrees(rotation.angle_between(p, q))


def typing(name, value):
    return lambda user: user.type(name, value)


def clicking(name):
    return lambda user: user.click(name)


def _differences(a, b, place="scene"):
    """Where two scenes differ by more than a pointer's aim."""
    if is_dataclass(a):
        for field in fields(a):
            yield from _differences(getattr(a, field.name), getattr(b, field.name), f"{place}.{field.name}")
    elif isinstance(a, tuple) and len(a) == len(b):
        for pair in zip(a, b, strict=True):
            yield from _differences(*pair, place)
    elif a != (pytest.approx(b, abs=0.02, rel=0.01) if isinstance(a, float) else b):
        yield f"{place}: {a} is not {b}"


def _play_through(user, stage, index):
    """Go to a step, and let its blend and any motion that has an end run out."""
    stage.go_to(index)
    step = stage.step
    ends = step.sweep or (step.motion in ("untwist", "flow", "orbit"))
    for seconds, wanted in [(1, None), *([(60, script.scene_at(step, 60))] if ends else [])]:
        user.seconds += seconds
        deadline = QDeadlineTimer(5000)
        while not deadline.hasExpired():
            QTest.qWait(20)
            if (stage.store.scene == wanted) if wanted else (stage.store.scene.playing == step.motion):
                break
    user.settle()


def check_tries(user, name, cases):
    """`cases` has, by a step's number, what to do and what is promised of the scenes before and after."""
    lesson = lessons.load(name)
    asked = [number for number, step in enumerate(lesson.steps, 1) if "\nTry" in step.caption]
    assert asked == list(cases) == [number for number, step in enumerate(lesson.steps, 1) if step.tried]
    user.window.resize(1024, 768)
    user.window.presenting.teach(lesson)
    stage = user.window.presenting.stage
    stage.clock.now = lambda: user.seconds
    for number, (do, promised) in cases.items():
        _play_through(user, stage, number - 1)
        before = motion.stop(stage.store.scene)
        do(user)
        user.settle()
        after = motion.stop(stage.store.scene)
        assert after != before, number
        assert promised(before, after), number
        assert list(_differences(replace(after, cameras={}), replace(stage.step.tried, cameras={}))) == []
        assert "{{" not in script.caption_text(stage.step, after)


def check_figures(name, cases):
    """`cases` has, by a step's number, its figures in order, from its still and the scene after its Try."""
    for number, step in enumerate(lessons.load(name).steps, 1):
        stated = [figure.replace(",", "") for figure in FIGURE.findall(step.caption)]
        values = cases.get(number, lambda s, t: [])(script.still(step), step.tried)
        assert len(stated) == len(values), step.caption
        assert stated == [f"{v:.{len(t.partition('.')[2])}f}" for t, v in zip(stated, values, strict=True)]
        assert "{{" not in script.caption_text(step, script.still(step))


def answers(name, number):
    """Each draw of a step's question, as its texts and its answer."""
    question = lessons.load(name).steps[number - 1].question
    return [questions.posed(question, draw) for draw in range(len(question.draws) or 1)]
