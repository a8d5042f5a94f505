"""A scene that can be made can be saved, and opens again."""

from dataclasses import fields, is_dataclass, replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from app.files.scenes import scene_file
from app.scene import lesson
from app.scene.model import Camera, Lesson, Scene, Step
from app.scene.presets import PRESETS
from app.scene.recording import Recording
from app.scene.teaching import Mistake, Question, Sweep
from app.scene.turn import Turn
from app.scene.validation import Validated

STEP = Step(
    Scene(),
    "A caption",
    "keys",
    sweep=Sweep("angle", 0, 90),
    still=0.5,
    question=Question("number", "t", (Mistake("2 t"),), ("t = 1",)),
)
FULL = replace(PRESETS["A tour"].applied(Scene()), cameras={"cube": Camera()}, lesson=Lesson("A", (STEP,)))


def places(value, path=()):
    """The path to every value inside a scene. Of a sequence, the first two items stand for all."""
    yield path, value
    if is_dataclass(value):
        inner = {field.name: getattr(value, field.name) for field in fields(value)}
    else:
        inner = dict(enumerate(value[:2])) if isinstance(value, tuple) else value
    for key, item in inner.items() if isinstance(inner, dict) else ():
        yield from places(item, (*path, key))


def changed(value, path, new):
    if not path:
        return new
    key, *rest = path
    if is_dataclass(value):
        return replace(value, **{key: changed(getattr(value, key), rest, new)})
    item = changed(value[key], rest, new)
    return value | {key: item} if isinstance(value, dict) else (*value[:key], item, *value[key + 1 :])


def opens_again_if_it_can_be_made(path, value):
    try:
        scene = replace(changed(FULL, path, value), playing="")
    except ValueError:
        return
    assert scene_file.decoded(scene_file.encoded(scene)) == (scene, [])


PATHS = [path for path, _ in places(FULL) if path]
NUMBERS = st.floats() | st.floats(-800, 800) | st.floats(-2, 2).map(np.float32) | st.integers()
VALUES = (
    NUMBERS | st.text(st.characters(codec=None)) | st.none() | st.booleans() | st.lists(NUMBERS, max_size=4)
)


@settings(max_examples=600)
@given(st.sampled_from(PATHS), VALUES)
def test_any_value_is_refused_at_once_or_opens_again(path, value):
    opens_again_if_it_can_be_made(path, value)


@pytest.mark.parametrize("value", [-30, 1e300, np.nan, "x" * 2000, None], ids=lambda value: str(value)[:9])
def test_no_field_lets_a_bad_value_through(value):
    for path in PATHS:
        opens_again_if_it_can_be_made(path, value)


def test_every_part_of_a_scene_is_validated():
    assert all(isinstance(value, Validated) for _, value in places(FULL) if is_dataclass(value))


def test_a_turn_of_minus_thirty_degrees_is_refused_with_its_range():
    with pytest.raises(ValueError, match="from 0 to 720, not -30"):
        Turn((0, 0, 1), -30)


def test_rounding_past_a_limit_is_forgiven():
    assert Turn((0, 0, 1), 720 + 1e-12).angle_deg == 720


def test_cameras_at_their_limits_blend():
    start, end = (Scene(cameras={"cube": Camera(azimuth)}) for azimuth in (100, 720))
    assert lesson.blended(start, end, 0.5).cameras["cube"].azimuth_deg == pytest.approx(50)


@pytest.mark.parametrize(
    "fault",
    [
        {"times": np.array([-1.0, 0])},
        {"times": np.array([1.0, 1])},
        {"keys": 2 * np.eye(4)[:2]},
        {"positions": np.full((2, 3), np.nan)},
        {"between": "cubic"},
    ],
)
def test_a_recording_that_would_not_open_cannot_be_made(fault):
    with pytest.raises(ValueError, match="recording"):
        Recording("log", np.arange(2.0), np.eye(4)[:2]).changed(**fault)
