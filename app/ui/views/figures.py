"""Parts that recur in the pictures of ordinary space."""

import math

import numpy as np
from numpy.typing import ArrayLike

from app.core import rotation
from app.core.arrays import Vectors, cross, direction
from app.files.text.notation import brief
from app.ui.gl import shapes
from app.ui.gl.bodies import Placed
from app.ui.gl.canvas import Canvas, Shape
from app.ui.gl.geometry import Lines
from app.ui.gl.layers import on_layer
from app.ui.gl.transform import IDENTITY
from app.ui.runtime.theme import AXES

_ORIGIN = np.zeros(3)
_GROWTH = 0.11  # of the arc's radius in each turn, so that the second turn clears the first
_TURNS = np.linspace(0, 2, 257)
_SPIRALS = {
    growth: Lines([shapes.circle(256, 2) * (1 + growth * _TURNS)[:, None]], along=360 * _TURNS)
    for growth in (0.0, _GROWTH)
}


_ALONG_ARROW = np.linspace(0, 1, 14)[:, None]
_OPEN = 0.3
"""The least width of a curl round an axis, as a share of its length."""
_END_ON = math.cos(math.radians(30))
"""An axis within 30° of the line of sight is seen nearly end on."""


def _seen_at(canvas: Canvas, axis: Vectors, from_centre: float) -> float:
    """How far along a unit axis through the origin a point lies that is drawn this far from the centre."""
    distance, toward = canvas.projection.distance, float(axis @ canvas.projection.back)
    across = math.sqrt(max(1 - toward**2, 0))
    return from_centre * distance / max(distance * across + from_centre * toward, 1e-9)


def clear_of_body(canvas: Canvas, axis: Vectors, reach: float) -> float:
    """How long to draw a unit axis: `reach`, or longer if it is foreshortened, so that its tip clears the body."""
    seen, most = (1.05, 2.1) if axis @ canvas.projection.back < -0.25 else (0.93, 1.4)
    return min(max(_seen_at(canvas, axis, seen * reach), reach), most * reach)


@on_layer("world-axes")
def world_axes(canvas: Canvas, reach: float = 2.3) -> None:
    for axis, letter in zip(np.eye(3), AXES, strict=True):
        tip = clear_of_body(canvas, axis, reach) * axis
        canvas.arrow(_ORIGIN, tip, "muted", 2.0)
        canvas.label_ray(_ORIGIN, tip, letter, letter, bold=False, priority=2)


def _pointable_arrow(
    canvas: Canvas, name: str, start: Vectors, tip: Vectors, role: str, width: float
) -> None:
    canvas.targets.append((name, start + _ALONG_ARROW * (tip - start)))
    if canvas.pointed == name:
        with canvas.only_where_hidden():
            canvas.segment(start, tip, role, width + 10, opacity=0.3)
        canvas.segment(start, tip, role, width + 14, opacity=0.35)
    canvas.arrow(start, tip, role, width + 3 * (canvas.pointed == name))


@on_layer("body-axes")
def body_axes(canvas: Canvas, placed: Placed, reach: float = 2.05) -> None:
    """The body's own axes x′, y′ and z′."""
    centre, is_cube = placed.centre, placed.body.model == "cube"
    for axis, letter in zip(placed.frame.T, AXES, strict=True):
        tip = (
            centre
            + (clear_of_body(canvas, axis / math.hypot(*axis), reach) if is_cube else reach + 0.2) * axis
        )
        _pointable_arrow(
            canvas, letter, centre + axis if is_cube else centre, tip, letter, 5.0 if is_cube else 3.5
        )
        canvas.label_ray(centre, tip, f"{letter}′", letter)


@on_layer("axis")
def axis_line(
    canvas: Canvas, axis: Vectors, name: str, role: str = "q", reach: float = 2.5, through: Vectors = _ORIGIN
) -> None:
    """Draw an axis of rotation as a labelled arrow."""
    tip = through + reach * axis
    canvas.segment(through - min(0.85 * reach, 2.1) * axis, through, role, 3.0)
    _pointable_arrow(canvas, name, through, tip, role, 3.0)
    canvas.label_ray(through, tip, name, role, priority=0)


def axis_and_angle(canvas: Canvas, axis: Vectors, angle_deg: float, name: str = "n", role: str = "q") -> None:
    """The axis of a body at the origin, and the angle as an arc that keeps off the body.

    The arc curls round the axis beside the body, and the axis is drawn as long as that takes. When the
    axis is seen nearly end on, the arc runs round the whole body instead.
    """
    toward, sense = float(axis @ canvas.projection.back), math.copysign(1, angle_deg)
    if abs(toward) > _END_ON:
        axis_line(canvas, axis, name, role)
        angle_arc(canvas, sense * axis, abs(angle_deg), role, 2.1)
        return
    radius = 0.66 - 0.24 * abs(toward)
    height = _seen_at(canvas, axis, 1.8 + radius * max(abs(toward), _OPEN))
    radius *= 1 - height * toward / canvas.projection.distance  # against the perspective
    axis_line(canvas, axis, name, role, _seen_at(canvas, axis, 2.53))
    # A curl that is seen edge on would be a stroke, so it is tipped open, as a book would draw it.
    tipped = axis + math.copysign(max(_OPEN - abs(toward), 0), toward) * canvas.projection.back
    angle_arc(
        canvas, sense * tipped / math.hypot(*tipped), abs(angle_deg), role, radius, centre=height * axis
    )


@on_layer("angle")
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
    labelled: bool = True,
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
    spots = np.array([point(angle_deg * share) for share in (1, 0.85, 0.7, 0.5, 0.3, 0.15, 0)])
    canvas.targets.append(("w", spots))
    if canvas.pointed == "w":
        canvas.lines(spiral, role, 17, transform, until=angle_deg, opacity=0.35)
    with canvas.only_where_hidden():
        canvas.lines(spiral, role, 2.5, transform, until=shaft, opacity=0.6, dash=(5.0, 0.55))
        canvas.head(*tip, opacity=0.6)
    canvas.lines(spiral, role, 3.5, transform, until=shaft, outline=True)
    canvas.mark(point(0), role, 7)
    canvas.head(*tip)
    if rim:
        canvas.lines(shapes.CIRCLE, role, 2.0, transform, opacity=0.35)
    if not labelled:
        return
    # The label keeps to the tip unless the cube hides that.
    spot = spots[canvas.hidden(spots).argmin()]
    outward = direction(eye.frame[:2] @ (spot - centre), (0, 1), 1e-9) * (38, 22) * canvas.style.scale
    beside = spot + outward @ eye.frame[:2] / eye.pixels_per_unit * (1 - spot @ eye.back / eye.distance)
    canvas.label(spot, "", role, margin=15)  # keeps labels off the arrowhead
    canvas.label(beside, f"{brief(angle_deg, 1)}°", role, margin=-1, bold=True, priority=0)


@on_layer("world-axes")
def unit_axes(canvas: Canvas, reach: float) -> None:
    """The axes of the pure quaternions: i, j and k."""
    for axis, unit, role in zip(np.eye(3), "ijk", AXES, strict=True):
        canvas.arrow(_ORIGIN, reach * axis, "grid", 2.0)
        canvas.label(reach * axis, unit, role, margin=5, priority=2)


def grabbable_arrow(canvas: Canvas, tip: Vectors, name: str, role: str, width: float = 5.0) -> None:
    """An arrow from the origin, with a ring round its tip that says that it can be dragged."""
    canvas.arrow(_ORIGIN, tip, role, width)
    canvas.mark(tip, role, 24, Shape.RING, opacity=0.55)
    canvas.label(tip, name, role, margin=14, bold=True, priority=0, large=True)
