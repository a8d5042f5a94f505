"""Hopf fibres in S³, and the 2-sphere on which they are picked."""

import colorsys
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from PySide6.QtCore import QPointF

from app.core import rotation, sphere
from app.core.arrays import Reals
from app.scene import fibres
from app.scene.model import Camera, Scene
from app.scene.pages.sphere import Place
from app.ui.gl import shapes
from app.ui.gl.canvas import VERTEX_COLOURS, Canvas, Shape
from app.ui.gl.geometry import Lines
from app.ui.gl.transform import Transform
from app.ui.pages.sphere.bead import BeadView
from app.ui.runtime.theme import AXES
from app.ui.views import three_sphere
from app.ui.views.legend import LegendEntry
from app.ui.views.space import Drag, View3D

_CROWD = 100
_OWN_FIBRE = Lines([sphere.fibre((0, 0, 1), np.linspace(0, 2 * np.pi, 721))])


def _tints(places: tuple[Place, ...], theme: str) -> Reals:
    """A colour for each fibre, as rows of red, green and blue.

    The hue goes with the elevation, so each torus has its own, and shades with the azimuth.
    """
    (around, up), middle = np.radians(places).reshape(-1, 2).T, 0.6 if theme == "dark" else 0.4
    shades = zip((0.58 - 0.42 * up + 0.05 * np.sin(around)) % 1, middle + 0.1 * np.cos(around), strict=True)
    colours = np.reshape([colorsys.hls_to_rgb(hue, lightness, 0.8) for hue, lightness in shades], (-1, 3))
    if theme == "light":  # cyan and yellow look far paler than blue of the same lightness
        colours /= np.maximum(colours @ (0.25, 0.65, 0.1) / 0.42, 1)[:, None]
    return colours


@lru_cache(maxsize=2)
def _circles(places: tuple[Place, ...], theme: str, corners: int) -> Lines:
    return Lines(sphere.fibre_outlines(fibres.points(places), corners), tints=_tints(places, theme))


@lru_cache(maxsize=2)
def _spots(places: tuple[Place, ...], theme: str) -> Lines:
    """A tiny ring round each point, because lines can each have a colour of their own."""
    ring = 0.02 * shapes.circle(8) + (0, 0, 1)
    return Lines(
        (rotation.rotate(sphere.fibre(p, 0.0), ring) for p in fibres.points(places)),
        tints=_tints(places, theme),
    )


def _base_point(scene: Scene) -> Reals:
    """The image of q on S², rounded so that the picture holds still while q slides along its fibre."""
    return sphere.hopf(scene.turn.quaternion).round(9)


class HopfView(BeadView):
    radius = 2.3
    home = Camera(28.0, 32.0)
    camera_name = "hopf"

    def titles(self, scene: Scene) -> tuple[str, str]:
        return "Hopf fibres", "each circle holds the rotations that\npoint the cube's z axis the same way"

    def legend(self, scene: Scene) -> Sequence[LegendEntry]:
        return [LegendEntry("bead", "q", "q"), LegendEntry("thick", "text", "the fibre through q")]

    def _corners(self, scene: Scene) -> int:
        """How many corners a circle has. A crowd of them is drawn more roughly while the camera orbits."""
        return min(max(3000 // (len(scene.sphere.fibres) or 1), 28), 72) if self.is_orbiting else 72

    def background_depends_on(self, scene: Scene) -> object:
        return scene.sphere.fibres, self._corners(scene)

    def draw_background(self, canvas: Canvas, scene: Scene) -> None:
        circles = _circles(scene.sphere.fibres, canvas.style.theme, self._corners(scene))
        width = 3.0 if len(scene.sphere.fibres) < _CROWD else 2.0
        canvas.lines(circles, VERTEX_COLOURS, width, Transform.on_sphere((1, 0, 0, 0)), fog=0.55)

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        own = Transform.on_sphere(scene.turn.quaternion)
        with canvas.layer("path"):
            canvas.lines(_OWN_FIBRE, "text", 5.0, own, outline=True)
        with canvas.only_where_hidden():
            canvas.mark(self.bead_at(scene), "q", 21, Shape.BEAD, opacity=0.85)
        three_sphere.bead(canvas, scene.turn.quaternion, scene.turn.unit_axis)


class BaseSphereView(View3D):
    """The base S² of the Hopf fibration. Clicking on it adds fibres."""

    radius = 1.22
    home = Camera(28.0, 5.0)
    camera_name = "base sphere"
    tooltip = "Click or drag on the sphere to add fibres."

    def depends_on(self, scene: Scene) -> object:
        return _base_point(scene).tolist(), scene.sphere.fibres

    def titles(self, scene: Scene) -> tuple[str, str]:
        return "S²", "click\nto add"

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        canvas.ball()
        canvas.lines(_spots(scene.sphere.fibres, canvas.style.theme), VERTEX_COLOURS, 4.0, fog=0.7)
        point = _base_point(scene)
        canvas.mark(point, "q", 15, Shape.BEAD)
        canvas.label(point, "z′", "q", margin=9, bold=True, priority=0)
        canvas.lines(three_sphere.EQUATORS, "grid", 1.5, fog=0.8)
        for axis, letter in zip(np.eye(3), AXES, strict=True):
            canvas.label(axis, letter, letter)

    def begin_drag(self, position: QPointF) -> Drag | None:
        def add(at: QPointF) -> bool:
            point = self.projection().on_unit_ball(at.x(), at.y())
            if point is not None:
                self.store.edit(
                    "Add fibres", lambda scene: fibres.add(scene, point), dragging=True, pauses_playback=False
                )
            return point is not None

        return add if add(position) else None
