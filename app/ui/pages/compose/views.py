"""The pictures of the Compose page."""

import math
from collections.abc import Sequence

import numpy as np

from app.core import arrays, rotation
from app.core.arrays import Matrices
from app.files.text.notation import brief
from app.scene.model import Camera, Scene
from app.scene.turn import Turn
from app.ui.gl import bodies, shapes
from app.ui.gl.canvas import Canvas, Shape
from app.ui.gl.geometry import Lines
from app.ui.gl.transform import IDENTITY
from app.ui.runtime.store import Store
from app.ui.views import figures
from app.ui.views.legend import LegendEntry
from app.ui.views.space import View3D

ROLES = {"p": "path", "q": "q"}
_MIRROR_ROLES, _MIRROR_LAYERS = ("q", "path"), ("mirror-1", "mirror-2")
_RIM = Lines([[[1, 0, 0], [1, 1, 0], [-1, 1, 0], [-1, -1, 0], [1, -1, 0], [1, 0, 0]]])


class OrderView(View3D):
    """One order of the two turns, stage by stage."""

    home = Camera(40.0, 15.0)
    camera_name = "compose"
    shows_body = True

    def __init__(self, store: Store, first: str) -> None:
        self._names = (first, "p" if first == "q" else "q")
        super().__init__(store)

    def depends_on(self, scene: Scene) -> object:
        return scene.compose

    def titles(self, scene: Scene) -> tuple[str, str]:
        state, (first, second) = scene.compose, self._names
        doing = f"turning by {first}" if state.stage < 1 else f"now by {second}"
        done = f"is the single turn {state.product_name(first)}"
        return f"{first}, then {second}", f"{done if state.stage == 2 else doing}\nabout {state.axes} axes"

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        state, first = scene.compose, self._names[0]
        q = state.reached(first, state.stage)
        product = Turn.of(q)
        turns = [*state.turns(first), *([product] if state.stage == 2 else [])]
        bodies.draw(canvas, scene.body, q, axes=[turn.unit_axis for turn in turns])
        figures.world_axes(canvas)
        for index, (name, turn) in enumerate(zip(self._names, state.turns(first), strict=True)):
            if 0 <= (done := state.stage - index) < 1:
                figures.axis_and_angle(
                    canvas, turn.unit_axis, turn.angle_deg * done, f"axis of {name}", ROLES[name]
                )
            elif done >= 1:
                figures.axis_line(
                    canvas,
                    turn.unit_axis,
                    f"axis of {name}",
                    ROLES[name],
                    figures.clear_of_body(canvas, turn.unit_axis, 2.05),
                )
        if state.stage == 2:
            figures.axis_and_angle(
                canvas, product.unit_axis, product.angle_deg, f"axis of {state.product_name(first)}", "text"
            )


class MirrorsView(View3D):
    """A cube and its images in one mirror and in both."""

    radius = 2.95
    home = Camera(55.0, 36.0)
    _START, _SIZE = np.array([1.9, 0.0, 0.0]), 0.42
    camera_name = "mirrors"
    shows_body = True

    def depends_on(self, scene: Scene) -> object:
        return scene.compose.mirrors

    def titles(self, scene: Scene) -> tuple[str, str]:
        return "Two mirrors make a rotation", "v ↦ m v m, twice"

    def legend(self, scene: Scene) -> Sequence[LegendEntry]:
        mirrors = [LegendEntry("line", role, f"mirror {n}") for n, role in enumerate(_MIRROR_ROLES, 1)]
        return [
            *mirrors,
            LegendEntry("line", "boost", "angle between them"),
            LegendEntry("thick", "text", "the rotation"),
        ]

    def _draw_image(self, canvas: Canvas, scene: Scene, shape: Matrices, name: str) -> None:
        bodies.draw(canvas, scene.body, (1, 0, 0, 0), shape * self._SIZE, shape @ self._START)
        canvas.label(shape @ self._START * 1.3 - (0, 0, self._SIZE), name, "text")

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        normals = [mirror.normal for mirror in scene.compose.mirrors]
        once = rotation.reflect(normals[0], np.eye(3))
        twice = rotation.reflect(normals[1], once).T
        self._draw_image(canvas, scene, np.eye(3), "start")
        images = ((np.eye(3), once, "mirrored once"), (once, twice, "mirrored twice"))
        for layer, role, (before, after, name) in zip(_MIRROR_LAYERS, _MIRROR_ROLES, images, strict=True):
            with canvas.layer(layer):
                self._draw_image(canvas, scene, after, name)
                canvas.segment(before @ self._START, after @ self._START, role, dashed=True)
        turn = Turn.of(scene.compose.mirrored_twice)
        axis = (
            turn.unit_axis
            if turn.angle_deg > 1e-6
            else np.cross(normals[0], rotation.perpendicular(normals[0]))
        )
        figures.axis_line(canvas, axis, "where the mirrors meet", "text", 2.0)
        figures.angle_arc(
            canvas, axis, turn.angle_deg, "text", 0.95, start=self._START, centre=0.75 * axis, rim=False
        )
        first = arrays.direction(np.cross(normals[0], axis), self._START)
        first = first if first @ self._START >= 0 else -first
        second = rotation.rotate(rotation.from_axis_angle(axis, math.radians(turn.angle_deg / 2)), first)
        figures.angle_arc(
            canvas,
            axis,
            turn.angle_deg / 2,
            "boost",
            2.7,
            start=first,
            centre=-0.75 * axis,
            growth=False,
            rim=False,
        )
        transforms = [
            IDENTITY.mapped(np.column_stack([1.7 * along, 0.75 * axis, normal]), along)
            for along, normal in zip((first, second), normals, strict=True)
        ]
        for index, (along, transform, role) in enumerate(
            zip((first, second), transforms, _MIRROR_ROLES, strict=True), 1
        ):
            with canvas.layer(f"mirror-{index}"):
                canvas.lines(_RIM, role, 2.0, transform)
                canvas.label(2.7 * along - 0.75 * axis, f"mirror {index}", role, margin=8, bold=True)
        for transform, role, layer in zip(transforms, _MIRROR_ROLES, _MIRROR_LAYERS, strict=True):
            with canvas.layer(layer):
                canvas.surface(shapes.SQUARE, role, transform, opacity=0.16)


class OffsetView(View3D):
    """A cube turned about an axis that misses the origin."""

    radius = 2.6
    home = Camera(30.0, 18.0)
    _SIZE = 0.55
    camera_name = "offset"
    shows_body = True

    def depends_on(self, scene: Scene) -> object:
        return scene.turn, scene.compose.centre

    def titles(self, scene: Scene) -> tuple[str, str]:
        return "An axis that misses the origin", "v ↦ c + q (v − c) q⁻¹"

    def legend(self, scene: Scene) -> Sequence[LegendEntry]:
        return [
            LegendEntry("line", "muted", "where it began", (2, 1)),
            LegendEntry("thick", "q", f"axis through c, {brief(scene.turn.angle_deg, 1)}°"),
            LegendEntry("thick", "path", "shift t"),
        ]

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        turn, centre = scene.turn, np.array(scene.compose.centre)
        axis, moved = turn.unit_axis, rotation.rotate_about(turn.quaternion, centre, (0, 0, 0))
        bodies.draw(canvas, scene.body, turn.quaternion, self._SIZE, moved)
        figures.world_axes(canvas)
        bodies.ghost(canvas, scene.body, IDENTITY.mapped(self._SIZE))
        figures.axis_line(canvas, axis, "n", reach=2.2, through=centre)
        canvas.mark(centre, "q", 15, Shape.BEAD)
        canvas.label(centre, "c", "q", margin=9, bold=True)
        foot = centre - (centre @ axis) * axis
        if (distance := float(arrays.length(foot))) > 0.05:
            figures.angle_arc(
                canvas, axis, turn.angle_deg, radius=distance, start=-foot, centre=foot, growth=False
            )
        with canvas.only_where_hidden():
            canvas.arrow((0, 0, 0), moved, "path", 3.0, opacity=0.7)
        canvas.arrow((0, 0, 0), moved, "path", 4.0)
        canvas.label(0.3 * moved, "t", "path", bold=True)
