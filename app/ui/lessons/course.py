"""The shipped lessons as a course, and how far the user has come. That is kept in their settings alone."""

from functools import cache

from app.files.scenes import lessons
from app.scene.model import Lesson
from app.ui.runtime import settings

PARTS = {
    "ijk": "The numbers",
    "half-angle": "Rotations",
    "circle-to-sphere": "The sphere",
    "slerp": "Motion",
    "four-dimensions": "Beyond",
}
"""The title of each part of the course, by the name of its first lesson."""


@cache
def all_lessons() -> dict[str, Lesson]:
    return {name: lessons.load(name) for name in lessons.shipped()}


def name_of(lesson: Lesson) -> str:
    """The name of the shipped lesson that this is, whichever body it shows, or nothing."""
    captions = [step.caption for step in lesson.steps]
    if not any(captions):
        return ""
    return next(
        (name for name, each in all_lessons().items() if [step.caption for step in each.steps] == captions),
        "",
    )


def after(name: str) -> Lesson | None:
    names = list(all_lessons())
    return all_lessons()[names[names.index(name) + 1]] if name in names[:-1] else None


def _done() -> set[str]:
    return set(settings.recall("progress", "").split())


def note_done(name: str, question: int | None = None) -> None:
    """Note that a lesson has been seen to its end, or that the question of one of its steps has been solved."""
    if name:
        settings.remember(
            "progress", " ".join(sorted(_done() | {name if question is None else f"{name}:{question}"}))
        )


def progress(name: str) -> tuple[bool, int, int]:
    """Whether a lesson has been seen to its end, how many of its questions are solved, and how many it has."""
    done, asking = _done(), [n for n, step in enumerate(all_lessons()[name].steps) if step.question]
    return name in done, sum(f"{name}:{n}" in done for n in asking), len(asking)
