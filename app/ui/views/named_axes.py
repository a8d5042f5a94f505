"""A body as it really stands, among the axes of some program."""

from numpy.typing import ArrayLike

from app.core import axes
from app.core.arrays import Quaternions
from app.scene.body import Body
from app.ui.gl import bodies
from app.ui.gl.canvas import Canvas
from app.ui.gl.geometry import Lines
from app.ui.runtime.theme import AXES
from app.ui.views import figures

_AIRCRAFT = Body("aircraft")
_COMPASS = axes.DIRECTIONS | {"F": "north", "R": "east"}
_FLOOR = Lines(
    line for n in (-2, -1, 0, 1, 2) for line in ([(n, -2, -1.9), (n, 2, -1.9)], [(-2, n, -1.9), (2, n, -1.9)])
)


def model_for(chosen: Body) -> Body:
    """The cube's letters would name one program's axes, so the aircraft takes its place."""
    return _AIRCRAFT if chosen.model == "cube" else chosen


def body(
    canvas: Canvas,
    chosen: Body,
    pose: Quaternions,
    named: str,
    size: float,
    centre: ArrayLike = (0, 0, 0),
    *,
    grey: bool = False,
) -> None:
    """Draw the body with its own axes as they are `named`. The pose is in forward, left, up coordinates.

    A model's colours mark its +x, +y and +z as forward, left and up, so with other axes it is always `grey`.
    """
    grey = grey or (chosen.model != "mesh" and axes.letters(named) != "FLU")
    placed = bodies.draw(canvas, model_for(chosen), pose, size, centre, grey=grey)
    figures.body_axes(canvas, placed._replace(frame=placed.frame @ axes.basis(named)))


def world(canvas: Canvas, named: str) -> None:
    """Draw a floor, and the world's axes with the way that each points."""
    canvas.lines(_FLOOR, "border", 2.0, fog=0.5)
    words = _COMPASS if axes.name_of(named) in ("ned", "enu") else axes.DIRECTIONS
    for axis, letter, way in zip(axes.basis(named).T, AXES, axes.letters(named), strict=True):
        canvas.arrow((0, 0, 0), 2.55 * axis, letter, 2.0)
        canvas.label(2.55 * axis, f"{letter} {words[way]}", letter, margin=6, priority=0)
