"""The answer to a step's question, for exports in which nobody can work the slide."""

from dataclasses import replace

from app.files.questions import Posed
from app.scene.model import Scene, Step
from app.ui.lessons import script


def literal(text: str) -> str:
    """Plain text, such as a choice, written so that a caption finds no formula in it."""
    return text.replace("\\(", "\\\u200b(").replace("\\[", "\\\u200b[").replace("$", "\\$")


def stated(posed: Posed) -> str:
    """The answer in one sentence."""
    answer = literal(posed.filled(posed.texts["answer"]))
    if posed.question.kind == "choice":
        return f"The answer is “{answer}”" + ("" if answer.endswith(".") else ".")
    return f"The answer is {answer}."


def worked(step: Step) -> str:
    """The answer and how it is reached, as a caption. Without a question, nothing."""
    posed = script.posed(step)
    return f"{stated(posed)} {posed.filled(posed.question.solution)}".strip() if posed else ""


def solved_scene(step: Step) -> Scene | None:
    """The scene at its goal, if the step's question asks for a pose or for a slider's value."""
    if not (posed := script.posed(step)):
        return None
    scene = script.first_scene(step)
    if posed.question.kind == "pose":
        return replace(scene, turn=scene.turn.moved_to(posed.answer))
    if posed.question.kind == "slider" and (slider := script.slider_of(step, posed.question.slider)):
        return slider.lens.set(scene, min(max(float(posed.answer[0]), slider.limits.low), slider.limits.high))
    return None
