"""Videos of a page's motion or of a lesson. Each frame is drawn from its own time, so none is dropped."""

import math
from collections.abc import Callable, Generator, Sequence
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PySide6.QtGui import QImage

from app.files.questions import Verdict
from app.files.work import Work
from app.scene import lesson as lessons
from app.scene import motion
from app.scene.model import Scene, Step
from app.scene.teaching import LONGEST_CAPTION
from app.ui import pages
from app.ui.export import answers, trying
from app.ui.export.renderer import ExportOptions, OffscreenRenderer
from app.ui.lessons import script
from app.ui.lessons.slide import Slide

LONGEST_S = 3600
_REST_S, _THINKING_S = 1.0, 3.0
_GIF_FPS = 25  # a GIF counts time in hundredths of a second
_PALETTE_SAMPLES = 17  # a prime, so that those of a periodic motion all differ


class _Shot(NamedTuple):
    step: Step | None
    seconds: float
    scene_at: Callable[[float], Scene]
    answered_s: float = math.inf
    """When the answer to the step's question appears."""


def _page_shot(scene: Scene) -> _Shot:
    name = pages.topic_of(scene).motion
    if not name:
        raise ValueError("This picture has no motion to make a video of.")
    start = motion.start(motion.MOTIONS[name].rewind(scene), name)
    return _Shot(None, motion.MOTIONS[name].seconds(start), lambda seconds: motion.advance(start, seconds))


def _step_shot(step: Step, before: Scene) -> _Shot:
    """The blend into a step, its motion, its Try, and at last its answer."""
    read = lessons.BLEND_S + script.reading_s(step)
    tried = read + (script.TRY_S + _REST_S if step.tried else 0)
    answer, solved = answers.worked(step), answers.solved_scene(step)
    asked = tried + (_THINKING_S if answer else 0)

    def scene_at(seconds: float) -> Scene:
        if seconds < lessons.BLEND_S:
            return lessons.blended(before, script.scene_at(step, 0), seconds / lessons.BLEND_S)
        scene = script.scene_at(
            step, (min(seconds, read) if step.tried or solved else seconds) - lessons.BLEND_S
        )
        if step.tried and seconds > read:
            scene = trying.scene_at(step, scene, seconds - read)
        if solved and seconds > asked:
            scene = lessons.blended(scene, solved, (seconds - asked) / script.TRY_S)
        return scene

    if not answer:
        return _Shot(step, tried, scene_at)
    return _Shot(
        step,
        asked + max(script.reading_s(Step(step.scene, answer[:LONGEST_CAPTION])), script.TRY_S + _REST_S),
        scene_at,
        asked,
    )


def _show_answer(renderer: OffscreenRenderer) -> None:
    if isinstance(slide := renderer.widget, Slide) and slide.attempt:
        slide.attempt.verdict = Verdict(True, answers.stated(slide.attempt.posed))
        renderer.store.notify()


def _shots(options: ExportOptions) -> list[_Shot]:
    shots: list[_Shot] = []
    for step in options.steps:
        shots.append(
            _step_shot(step, motion.stop(shots[-1].scene_at(shots[-1].seconds)) if shots else step.scene)
        )
    shots = shots or [_page_shot(options.scene)]
    if (seconds := sum(shot.seconds for shot in shots)) > LONGEST_S:
        raise ValueError(f"The video would last {seconds:,.0f} s, and the limit is {LONGEST_S:,} s.")
    return shots


def length_s(options: ExportOptions) -> float:
    """The length of the video in seconds. Raises ValueError if it cannot be made."""
    return sum(shot.seconds for shot in _shots(options))


def _frames(
    options: ExportOptions, shots: Sequence[_Shot], counts: Sequence[int], fps: float | None
) -> Generator[NDArray[np.uint8], None, None]:
    """Draw the frames of each shot as RGB arrays. With no `fps`, they are spread evenly over it."""
    for shot, count in zip(shots, counts, strict=True):
        with closing(OffscreenRenderer(options, shot.step)) as renderer:
            shown, is_answered = None, False
            for index in range(count):
                seconds = index / fps if fps else shot.seconds * index / count
                if seconds >= shot.answered_s and not is_answered:
                    _show_answer(renderer)
                    shown, is_answered = None, True
                scene = shot.scene_at(seconds)
                if scene != shown:
                    shown, image = scene, renderer.picture(scene).convertToFormat(QImage.Format.Format_RGB888)
                    rows = np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), -1)
                    pixels = rows[:, : 3 * image.width()].reshape(image.height(), -1, 3).copy()
                yield pixels


def write(options: ExportOptions, path: Path) -> Work:
    """Write an MP4 or a GIF. The work returns a note if the size had to change."""
    from app.files.media import video  # PyAV is large, so it is loaded only now

    as_gif, shots = path.suffix.lower() == ".gif", _shots(options)
    fps, size = (
        (_GIF_FPS, options.size) if as_gif else (motion.FRAMES_PER_S, video.playable_size(options.size))
    )
    counts, drawn = (
        [max(round(shot.seconds * fps), 1) for shot in shots],
        replace(options, size=size, transparent=False),
    )
    surveyed = [_PALETTE_SAMPLES if as_gif else 0] * len(shots)
    with (
        closing(_frames(drawn, shots, counts, fps)) as frames,
        closing(_frames(drawn, shots, surveyed, None)) as samples,
    ):
        writing = (
            video.write_gif(path, frames, samples, fps)
            if as_gif
            else video.write_mp4(path, frames, size, fps)
        )
        with closing(writing):
            for done, _ in enumerate(writing, 1):
                yield done / (sum(counts) + sum(surveyed))
    if size == options.size:
        return ""
    return f"The video is {size[0]}×{size[1]}, since players want even sides of at most 4K."
