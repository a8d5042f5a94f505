from dataclasses import replace

import av
import numpy as np
import pytest
from PySide6.QtGui import QImage

from app.files.scenes import scene_file
from app.files.work import completed
from app.scene.model import Key, Lesson, Route, Scene, Step
from app.scene.route import seek
from app.scene.turn import Turn
from app.ui import export
from app.ui.export import film, stills, trying
from app.ui.lessons import script
from tests.ui.export.teaching_lesson import CHOICE, SLIDER, SWEPT, TYPED
from tests.ui.user import pixels

SIZE = (320, 180)


def options_for(step, scene=None, view=""):
    return export.ExportOptions(scene or step.scene, SIZE, view=view, lesson=Lesson("One", (step,)))


def filmed(path, options):
    completed(export.write(options, path))
    with av.open(str(path)) as file:
        return [frame.to_ndarray(format="rgb24").astype(int) for frame in file.decode(video=0)]


def test_a_video_goes_on_to_do_the_try(tmp_path, monkeypatch):
    monkeypatch.setattr("app.scene.motion.FRAMES_PER_S", 4)
    frames = filmed(tmp_path / "a.mp4", options_for(SWEPT, view="cube"))
    angles = (0, 120, 160, 200)
    pictures = [
        pixels(completed(stills.picture(options_for(SWEPT, Scene(turn=Turn((0, 0, 1), angle)), "cube"))))
        for angle in angles
    ]
    nearest = [
        angles[np.argmin([np.abs(frame - each[..., :3]).mean() for each in pictures])] for frame in frames
    ]
    assert (nearest[0], nearest[8], nearest[-1]) == (0, 120, 200)
    assert 160 in nearest[8:]
    assert film.length_s(options_for(SWEPT)) == pytest.approx(
        film.length_s(options_for(replace(SWEPT, tried=None))) + script.TRY_S + 1
    )


def test_a_try_drags_the_playhead_and_the_euler_angles():
    def scene(time, roll_deg):
        keyed = seek(Scene(route=Route((Key(0, Turn((1, 0, 0), 0)), Key(4, Turn((1, 0, 0), 120))))), time)
        return replace(keyed, convert=replace(keyed.convert, euler_deg=(0.0, 0.0, roll_deg)))

    step = Step(scene(4, 0.0), tried=scene(2, 90.0))
    halfway = trying.scene_at(step, step.scene, script.TRY_S / 2)
    assert (halfway.playback.time, halfway.convert.euler_deg) == (3, (0, 0, 45))
    assert halfway.turn.angle_deg == pytest.approx(90)
    assert trying.scene_at(step, step.scene, script.TRY_S) == step.tried


@pytest.mark.parametrize("step", [CHOICE, SLIDER])
def test_a_question_ends_with_its_answer_in_green(tmp_path, monkeypatch, step):
    monkeypatch.setattr("app.scene.motion.FRAMES_PER_S", 2)
    frames = filmed(tmp_path / "a.mp4", options_for(step))
    green = [(frame[..., 1] - frame[..., 0] > 30).sum() for frame in frames]
    assert max(green[:10]) < 10 < 60 < green[-1]


def test_the_picture_of_a_question_shows_the_rotation_that_it_asks_about(quatlab, tmp_path):
    (tmp_path / "a.quatlab").write_bytes(scene_file.encoded(Scene(lesson=Lesson("One", (TYPED,)))))
    quatlab("render", "a.quatlab", "--step", "1", "--view", "cube", "--size", "320x180", "-o", "a.png")
    drawn = pixels(QImage(str(tmp_path / "a.png")))
    at_rest, turned = (
        np.abs(
            drawn
            - pixels(
                completed(stills.picture(options_for(TYPED, Scene(turn=Turn((0, 0, 1), angle)), "cube")))
            )
        ).mean()
        for angle in (0, 90)
    )
    assert turned < at_rest / 4
