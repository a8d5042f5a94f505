"""Parts that recur in the pictures of ordinary space."""

import math

import numpy as np
from numpy.typing import ArrayLike

from app.core import rotation
from app.core.arrays import Matrices, Vectors, cross
from app.files.text.notation import brief
from app.ui.gl import shapes
from app.ui.gl.canvas import Canvas
from app.ui.gl.geometry import Lines
from app.ui.gl.transform import IDENTITY, Transform
from app.ui.runtime.theme import AXES

_ORIGIN = np.zeros(3)
_GROWTH = 0.11  # of the arc's radius in each turn, so that the second turn clears the first
_TURNS = np.linspace(0, 2, 257)
_SPIRALS = {
    growth: Lines([shapes.circle(256, 2) * (1 + growth * _TURNS)[:, None]], along=360 * _TURNS)
    for growth in (0.0, _GROWTH)
}


def world_axes(canvas: Canvas, reach: float = 2.45) -> None:
    for axis, letter in zip(np.eye(3), AXES, strict=True):
        canvas.arrow(0 * axis, reach * axis, "muted", 2.0)
        canvas.label(reach * axis, letter, letter, priority=2)


def body_axes(canvas: Canvas, frame: Matrices, centre: Vectors = _ORIGIN, reach: float = 2.05) -> None:
    """The cube's own axes, which are the columns of `frame`."""
    for axis, letter in zip(frame.T, AXES, strict=True):
        canvas.arrow(centre + axis, centre + reach * axis, letter, 4.0)
        canvas.label(centre + reach * axis, f"{letter}′", letter, bold=True)


def ghost_cube(
    canvas: Canvas, transform: Transform, role: str = "muted", dash: tuple[float, float] | None = None
) -> None:
    """Draw the cube's edges alone, dashed."""
    canvas.lines(shapes.cube_edges(1), role, 2.0, transform, dash=dash or canvas.dashes())


def axis_line(
    canvas: Canvas,
    axis: Vectors,
    name: str,
    role: str = "q",
    reach: float = 2.5,
    through: Vectors = _ORIGIN,
) -> None:
    """Draw an axis of rotation as a labelled arrow."""
    canvas.arrow(through - 0.85 * reach * axis, through + reach * axis, role, 3.0)
    canvas.label(through + reach * axis, name, role, bold=True, priority=0)


def angle_arc(
    canvas: Canvas,
    axis: Vectors,
    angle_deg: float,
    role: str = "q",
    radius: float = 1.95,
    *,
    start: ArrayLike | None = None,
    centre: Vectors = _ORIGIN,
    growth: bool = True,
    rim: bool = True,
) -> None:
    """An arrow that winds round the axis by up to 720°. By default it starts on the side facing the eye."""
    growth_per_turn = _GROWTH if growth else 0.0
    eye, spiral = canvas.projection, _SPIRALS[growth_per_turn]
    near = eye.back - 0.9 * eye.right if start is None else np.asarray(start)
    across = near - (near @ axis) * axis
    across = across / size if (size := math.hypot(*across)) > 1e-6 else rotation.perpendicular(axis)
    frame = radius * np.column_stack([across, cross(axis, across), axis])

    def point(degrees: float) -> Vectors:
        angle = math.radians(degrees)
        return np.asarray(
            centre + frame @ (math.cos(angle), math.sin(angle), 0) * (1 + growth_per_turn * degrees / 360)
        )

    transform = IDENTITY.mapped(frame, centre)
    head_deg = math.degrees(14 * canvas.style.scale / (eye.pixels_per_unit * radius))
    tip = (point(angle_deg - head_deg), point(angle_deg), role, min(19, 12 * angle_deg / head_deg))
    shaft = angle_deg - min(head_deg, angle_deg / 2)
    with canvas.only_where_hidden():
        canvas.lines(spiral, role, 2.5, transform, until=shaft, opacity=0.6, dash=(5.0, 0.55))
        canvas.head(*tip, opacity=0.6)
    canvas.lines(spiral, role, 3.5, transform, until=shaft, outline=True)
    canvas.mark(point(0), role, 7)
    canvas.head(*tip)
    if rim:
        canvas.lines(shapes.CIRCLE, role, 1.5, transform, opacity=0.3)
    # The label keeps to the tip unless the cube hides that.
    spots = np.array([point(angle_deg * share) for share in (1, 0.85, 0.7, 0.5, 0.3, 0)])
    canvas.label(
        spots[canvas.hidden(spots).argmin()],
        f"{brief(angle_deg, 1)}°",
        role,
        margin=10,
        bold=True,
        priority=0,
    )
