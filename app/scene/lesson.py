"""Making a lesson, and what a step shows at each moment."""

from dataclasses import fields, is_dataclass, replace
from typing import Any

import numpy as np

from app.core import interpolation, quaternion, rotation
from app.scene import motion
from app.scene.body import Body
from app.scene.model import MOST_STEPS, Camera, Lesson, Scene, Step
from app.scene.turn import Turn

BLEND_S = 0.7
_NOT_INTERPOLATED = ("body", "route", "playback", "lesson", "euler_deg", "fibres", "chain", "typed")


def _interpolated_turn(a: Turn, b: Turn, share: float) -> Turn:
    if np.allclose(a.unit_axis, b.unit_axis):
        return Turn(b.axis, a.angle_deg + share * (b.angle_deg - a.angle_deg))
    steps = interpolation.keyed_steps([a.axis, b.axis], np.radians([a.angle_deg, b.angle_deg]))
    return (a if share < 0.5 else b).moved_to(
        quaternion.multiply(rotation.from_rotation_vector(share * steps[0]), a.quaternion)
    )


def _interpolated(a: Any, b: Any, share: float) -> Any:
    if a == b or type(a) is not type(b):
        return b
    if isinstance(b, Turn):
        return _interpolated_turn(a, b, share)
    if isinstance(b, Camera):
        end = b.azimuth_deg % 360  # the short way round, within the limits of an azimuth
        a = replace(a, azimuth_deg=end + (a.azimuth_deg - end + 180) % 360 - 180)
        b = replace(b, azimuth_deg=end)
    if isinstance(b, float):
        return a + share * (b - a)
    if isinstance(b, tuple) and len(a) == len(b):
        return tuple(_interpolated(*pair, share) for pair in zip(a, b, strict=True))
    if isinstance(b, dict):
        return {name: _interpolated(a.get(name), value, share) for name, value in b.items()}
    if is_dataclass(b) and not isinstance(b, type):
        names = [field.name for field in fields(b) if field.name not in _NOT_INTERPOLATED]
        return replace(
            b, **{name: _interpolated(getattr(a, name), getattr(b, name), share) for name in names}
        )
    return b


def blended(start: Scene, end: Scene, share: float) -> Scene:
    """The scene a share of the way from `start` to `end`, easing in and out.

    Rotations move by slerp, other numbers evenly, and choices at once.
    """
    scene: Scene = end if share >= 1 else _interpolated(start, end, share * share * (3 - 2 * share))
    return scene


def _with_steps(scene: Scene, steps: list[Step], selected: int) -> Scene:
    if len(steps) > MOST_STEPS:
        raise ValueError(f"A lesson holds at most {MOST_STEPS} steps.")
    return replace(
        scene, lesson=Lesson(scene.lesson.title, tuple(steps), max(min(selected, len(steps) - 1), 0))
    )


def with_body(lesson: Lesson, body: Body) -> Lesson:
    """The lesson with this body in every step."""
    return replace(
        lesson,
        steps=tuple(
            replace(s, scene=replace(s.scene, body=body), tried=s.tried and replace(s.tried, body=body))
            for s in lesson.steps
        ),
    )


def without_lesson(scene: Scene) -> Scene:
    """The scene without its lesson or running motion. That is how a step stores it."""
    return replace(motion.stop(scene), lesson=Lesson())


def add_step(scene: Scene, step: Step | None = None) -> Scene:
    """Insert a step, by default the current scene, after the selected one, and select it."""
    steps = list(scene.lesson.steps)
    place = min(scene.lesson.selected + 1, len(steps))
    steps.insert(place, step or Step(without_lesson(scene)))
    return _with_steps(scene, steps, place)


def change_step(scene: Scene, /, **values: Any) -> Scene:
    """Set fields of the selected step."""
    steps, index = list(scene.lesson.steps), scene.lesson.selected
    steps[index] = replace(steps[index], **values)
    return _with_steps(scene, steps, index)


def remove_step(scene: Scene) -> Scene:
    """Remove the selected step, and go to the nearest that remains."""
    steps, index = list(scene.lesson.steps), scene.lesson.selected
    del steps[index]
    scene = _with_steps(scene, steps, index)
    return go_to_step(scene, scene.lesson.selected) if steps else scene


def move_step(scene: Scene, by: int) -> Scene:
    """Move the selected step `by` places later, or earlier if that is negative."""
    steps, index = list(scene.lesson.steps), scene.lesson.selected
    place = min(max(index + by, 0), len(steps) - 1)
    steps.insert(place, steps.pop(index))
    return _with_steps(scene, steps, place)


def go_to_step(scene: Scene, index: int) -> Scene:
    return replace(scene.lesson.steps[index].scene, lesson=replace(scene.lesson, selected=index))


def page_has_changes(scene: Scene) -> bool:
    """Whether the page shows work that no step holds. A new scene, or a look at another page, is no work."""
    shown = without_lesson(scene)
    held = (Scene(), *(each for step in scene.lesson.steps for each in step.scenes))
    return bool(scene.lesson.steps) and all(replace(shown, page=each.page) != each for each in held)
