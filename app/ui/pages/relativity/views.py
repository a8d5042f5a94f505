"""The 3D pictures of the Relativity page."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from app.core import arrays, lorentz
from app.core.arrays import Complexes, Vectors
from app.files.text.notation import fixed
from app.scene import models
from app.scene.model import Camera, Scene
from app.scene.pages.relativity import product_of
from app.scene.turn import Turn
from app.ui.gl import bodies, shapes
from app.ui.gl.canvas import Canvas
from app.ui.gl.transform import IDENTITY, Transform
from app.ui.runtime.store import Store
from app.ui.views import figures
from app.ui.views.legend import LegendEntry
from app.ui.views.space import View3D

_PIECES = 16


class MovingCubeView(View3D):
    """A moving cube beside one at rest, as measured or as a camera sees it.

    The eye of the picture is the camera that light travels to, so orbiting changes what is seen.
    """

    radius = 2.6
    home = Camera(0.0, 18.0)
    SIZE, RUN, DROP = 0.72, 3.4, 1.15
    camera_name = "moving cube"

    def depends_on(self, scene: Scene) -> object:
        return scene.turn, scene.relativity_boost, scene.relativity

    def _places(self, scene: Scene) -> tuple[Vectors, Vectors, Vectors]:
        """The direction of motion, and where the centres of the moving and the resting cube are drawn."""
        along = scene.relativity_boost.direction * (1 if scene.relativity.moved == "object" else -1)
        up = arrays.direction(np.array([0, 0, 1]) - along[2] * along, (0, 1, 0), 1e-6)
        return along, self.RUN * scene.relativity.place * along - self.DROP * up, 1.2 * up

    def titles(self, scene: Scene) -> tuple[str, str]:
        if scene.relativity.picture == "measured":
            return (
                "What is measured",
                f"all points at one lab time:\nshorter by 1/γ = {fixed(1 / scene.relativity_boost.gamma)}",
            )
        turn = fixed(math.degrees(math.asin(scene.relativity_boost.speed)), 1)
        return (
            "What a camera sees",
            f"light from far parts left earlier;\nfrom the side it looks turned by {turn}°",
        )

    def legend(self, scene: Scene) -> Sequence[LegendEntry]:
        entries = [
            LegendEntry("thick", "boost", "velocity"),
            LegendEntry("line", "muted", "its shape at rest", (2, 1)),
        ]
        if not scene.relativity.doppler:
            return entries
        toward_eye = self.projection().eye - self._places(scene)[1]
        factor = float(lorentz.doppler(scene.relativity.rapidity_vector(scene.relativity_boost), toward_eye))
        shifts = [
            LegendEntry("bead", "blue", "frequency doubled"),
            LegendEntry("bead", "red", "frequency halved"),
        ]
        return [*entries, *shifts, LegendEntry("none", "text", f"at its centre × {fixed(factor, 2)}")]

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        state = scene.relativity
        q = (1, 0, 0, 0) if state.squared else scene.turn.quaternion
        rapidity, seen = state.rapidity_vector(scene.relativity_boost), state.picture == "seen"
        (along, centre, resting), v = self._places(scene), lorentz.velocity(rapidity)
        still = Transform.turned(q).mapped(self.SIZE, resting)
        bodies.draw_cube(canvas, still, doppler=state.doppler)
        canvas.label(resting + 1.8 * self.SIZE * canvas.projection.right, "at rest", "text")
        # While its light travels to the eye, the cube moves on. Here it is placed so as to be seen at `centre`.
        now = centre + v * math.dist(centre, canvas.projection.eye) if seen else centre
        transform = Transform.turned(q).mapped(self.SIZE * lorentz.contraction(rapidity), now)
        flight = (*v.tolist(), scene.relativity_boost.gamma**-2)
        bodies.draw_cube(
            canvas, replace(transform, flight=flight, delayed=seen), _PIECES, doppler=state.doppler
        )
        rail = centre - (centre @ along) * along
        canvas.segment(rail - 6 * along, rail + 6 * along, "grid", dashed=True)
        if scene.relativity_boost.rapidity:
            bodies.ghost(canvas, bodies.CUBE, Transform.turned(q).mapped(self.SIZE, centre))
            tip = centre + (1.55 + scene.relativity_boost.speed) * along
            canvas.arrow(centre + 1.3 * along, tip, "boost", 6.0)
            canvas.label(tip, f"{fixed(scene.relativity_boost.speed)} c", "boost", margin=8, bold=True)
        else:
            canvas.label(
                centre + 1.8 * self.SIZE * canvas.projection.right, "this one moves: raise Speed", "boost"
            )


def _velocity_arrow(canvas: Canvas, Q: Complexes, name: str, *, faint: bool = False) -> None:
    v = lorentz.velocity(lorentz.decompose(Q)[0])
    if arrays.length(v) > 1e-6:
        canvas.arrow((0, 0, 0), 2.6 * v, "boost", 2.5 if faint else 5.0, dashed=faint)
        canvas.label(2.45 * v + 0.28 * canvas.projection.up, name, "boost", margin=-1, bold=not faint)


class WignerView(View3D):
    """The rotation that is left over when boosts are composed."""

    radius = 2.4
    home = Camera(38.0, 58.0)
    camera_name = "wigner"
    shows_body = True

    def depends_on(self, scene: Scene) -> object:
        return scene.relativity, scene.relativity_boost

    def titles(self, scene: Scene) -> tuple[str, str]:
        return (
            "Thomas precession" if scene.relativity.circling else "The rotation left over",
            "contraction left out",
        )

    def legend(self, scene: Scene) -> Sequence[LegendEntry]:
        other = "unturned" if scene.relativity.circling else "the other order"
        return [
            LegendEntry("thick", "q", "rotation"),
            LegendEntry("thick", "boost", "velocity"),
            LegendEntry("line", "text", other, (2, 1)),
        ]

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        state, Q = scene.relativity, scene.relativity.product(scene.relativity_boost)
        q, size, centre = lorentz.decompose(Q)[1], 0.75, np.zeros(3)
        if state.circling:
            angle = 2 * math.pi * state.orbit
            size, centre = 0.42, 1.6 * np.array([math.sin(angle), -math.cos(angle), 0])
        bodies.draw(canvas, scene.body, q, size, centre, axes=[])
        figures.world_axes(canvas, 2.3)
        if state.circling:
            canvas.lines(shapes.CIRCLE, "grid", 2.5, IDENTITY.mapped(1.6))
            canvas.arrow(centre, centre + np.cross((0, 0, 0.85), centre), "boost", 5.0)
            bodies.ghost(canvas, scene.body, IDENTITY.mapped(size * 1.03, centre), "text")
        else:
            swapped = product_of(state.chain[::-1])
            bodies.ghost(
                canvas,
                scene.body,
                Transform.turned(lorentz.decompose(swapped)[1]).mapped(size * 1.03),
                "text",
            )
            _velocity_arrow(canvas, Q, "v")
            _velocity_arrow(canvas, swapped, "", faint=True)
        if (turn := Turn.of(q)).angle_deg > 1e-6:
            figures.axis_line(canvas, turn.unit_axis, "n", reach=2.5 * size, through=centre)
            figures.angle_arc(
                canvas, turn.unit_axis, turn.angle_deg, radius=2.1 * size, start=(1, 0, 0), centre=centre
            )


class FieldView(View3D):
    """The electric and magnetic fields as arrows, before or after the boost."""

    radius = 2.3
    camera_name = "fields"

    def __init__(self, store: Store, after: bool) -> None:
        self._after = after
        super().__init__(store)

    def depends_on(self, scene: Scene) -> object:
        return scene.relativity, scene.relativity_boost

    def titles(self, scene: Scene) -> tuple[str, str]:
        if not self._after:
            return "Before", "F = E + √−1 B"
        if scene.relativity.moved == "object":
            return "After", "the source moves at v: Q F Q*"
        return "After", "the observer moves at v: Q* F Q"

    def legend(self, scene: Scene) -> Sequence[LegendEntry]:
        return [
            LegendEntry("thick", "q", "electric"),
            LegendEntry("thick", "path", "magnetic"),
            LegendEntry("line", "boost", "velocity", (3, 2)),
        ]

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        state = scene.relativity
        fields = np.array([(state.electric, state.magnetic), state.fields_after(scene.relativity_boost)])
        scale = 1.9 / max(float(arrays.length(fields).max()), 1.4)
        for field, name, role in zip(fields[int(self._after)], "EB", ("q", "path"), strict=True):
            if (size := float(arrays.length(field))) > 1e-9:
                canvas.arrow((0, 0, 0), scale * field, role, 7.0)
                canvas.label(
                    scale * field,
                    f"{name}{'′' if self._after else ''} = {fixed(size, 2)}",
                    role,
                    margin=9,
                    bold=True,
                    priority=0,
                )
        if scene.relativity_boost.rapidity:
            tip = 1.9 * scene.relativity_boost.speed * scene.relativity_boost.direction
            canvas.arrow((0, 0, 0), tip, "boost", 4.0, dashed=True)
            canvas.label(0.9 * tip + 0.26 * canvas.projection.up, "v", "boost", margin=-1, bold=True)
        figures.world_axes(canvas, 2.15)
        canvas.lines(shapes.CIRCLE, "grid", 1.5, IDENTITY.mapped(scale), opacity=0.7)


class AnyView(View3D):
    """The cube under the complex quaternion that was typed."""

    camera_name = "cube"
    shows_body = True

    def depends_on(self, scene: Scene) -> object:
        return scene.relativity.typed

    def titles(self, scene: Scene) -> tuple[str, str]:
        null = not lorentz.sigma(scene.relativity.typed.quaternion)
        return (
            f"{models.title_of(scene.body)} under Q",
            "a null Q crushes all of\nspacetime onto one ray of light" if null else "as measured",
        )

    def legend(self, scene: Scene) -> Sequence[LegendEntry]:
        return [LegendEntry("thick", "boost", "velocity"), LegendEntry("line", "muted", "before", (2, 1))]

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        typed = scene.relativity.typed
        if lorentz.sigma(typed.quaternion):
            rapidity, q = lorentz.decompose(typed.quaternion)
            shape = lorentz.contraction(rapidity) * (-0.9 if typed.reverses_space else 0.9)
            bodies.draw(canvas, scene.body, q, shape, axes=[])
            _velocity_arrow(canvas, typed.quaternion, "v")
        elif (ray := typed.matrix[1:, 0]).any():
            tip = 2.3 * arrays.unit(ray, "a ray")
            canvas.arrow((0, 0, 0), tip, "q", 6.0)
            canvas.label(tip, "light", "q", margin=8, bold=True)
        figures.world_axes(canvas)
        bodies.ghost(canvas, scene.body, IDENTITY.mapped(0.9))
