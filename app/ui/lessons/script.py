"""What a step shows at each moment. The stage, a video, a handout and a web page all follow it."""

from dataclasses import replace

from app.files import questions
from app.scene import lesson, motion
from app.scene.model import Scene, Step
from app.scene.turn import Turn
from app.ui import pages
from app.ui.widgets.sliders import SliderPart

TRY_S = 3.0
_WORDS_PER_S = 3.0


def slider_of(step: Step, id: str) -> SliderPart | None:
    part = pages.topic_of(step.scene).parts.get(id)
    return part if isinstance(part, SliderPart) else None


def posed(step: Step, draw: int = 0) -> questions.Posed | None:
    """The step's question with the numbers of a draw, unless it has none or a faulty one."""
    if not step.question or questions.fault_in(step.question):
        return None
    if step.question.kind == "slider" and not slider_of(step, step.question.slider):
        return None
    return questions.posed(step.question, draw)


def first_scene(step: Step, draw: int = 0) -> Scene:
    """The step's scene, with the rotation that its question pictures."""
    asked = posed(step, draw)
    return (
        replace(step.scene, turn=Turn.of(asked.pictured))
        if asked and asked.pictured is not None
        else step.scene
    )


def sweeps(step: Step) -> bool:
    return bool(step.sweep and slider_of(step, step.sweep.slider))


def started(step: Step) -> Scene:
    """The step as its motion begins. A motion other than a sweep is left playing."""
    scene = first_scene(step)
    if sweeps(step):
        return swept(step, scene, 0.0)
    return motion.start(scene, step.motion) if motion.can_start(scene, step.motion) else scene


def swept(step: Step, scene: Scene, seconds: float) -> Scene:
    """A scene with the step's slider where its sweep has it after so long. It eases in and out."""
    assert step.sweep
    slider, share = slider_of(step, step.sweep.slider), min(seconds / step.sweep.seconds, 1)
    assert slider
    value = step.sweep.start + (step.sweep.end - step.sweep.start) * share * share * (3 - 2 * share)
    return slider.lens.set(scene, min(max(value, slider.limits.low), slider.limits.high))


def motion_s(step: Step) -> float:
    """How long one run of the step's motion takes. Without one, 0."""
    if step.sweep and sweeps(step):
        return step.sweep.seconds
    scene = started(step)
    return motion.MOTIONS[scene.playing].seconds(scene) if scene.playing else 0.0


def scene_at(step: Step, seconds: float) -> Scene:
    """The scene so long after the step's motion began."""
    if sweeps(step):
        return swept(step, first_scene(step), seconds)
    return motion.stop(motion.advance(started(step), seconds))


def tried_at(step: Step, start: Scene, seconds: float) -> Scene:
    """The scene so long into showing the step's Try, which takes `TRY_S` from `start`."""
    assert step.tried
    return lesson.blended(start, step.tried, seconds / TRY_S)


def still(step: Step) -> Scene:
    """The one picture that makes the step's point.

    Unless the step says otherwise, that is the end of its motion. A motion that loops has no end: keys are shown
    part of the way along, and any other as the step was saved.
    """
    share, playing = step.still, started(step).playing
    if share is None and playing and motion.MOTIONS[playing].endless:
        return first_scene(step)
    if share is None:
        share = 0.4 if playing == "keys" else 1.0
    return scene_at(step, share * motion_s(step))


def reading_s(step: Step) -> float:
    """How long it takes to read the caption and to see the motion once."""
    return max(motion_s(step), len(step.caption.split()) / _WORDS_PER_S, 2)


def caption_text(step: Step, scene: Scene, draw: int = 0) -> str:
    """The caption, with each {{name}} replaced by a number of the question or by the value of that part."""
    asked, parts = posed(step, draw), pages.topic_of(step.scene).parts

    def value(name: str) -> str | None:
        return text(scene) or "…" if name in parts and (text := parts[name].text) else None

    filled = asked.filled(step.caption) if asked else step.caption
    return questions.PLACEHOLDER.sub(lambda match: value(match[1]) or match[0], filled)
