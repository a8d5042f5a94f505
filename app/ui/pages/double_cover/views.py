"""The pictures of the 720° page: ribbons, the belt, and the belt as a path on S³."""

import math
from collections.abc import Sequence

import numpy as np

from app.core import belt, rotation
from app.core.arrays import Quaternions, Reals
from app.files.text.notation import brief
from app.scene.model import Camera, Scene
from app.ui.gl import bodies, shapes
from app.ui.gl.canvas import Canvas, Shape
from app.ui.gl.geometry import Lines, Points, Surface
from app.ui.gl.transform import IDENTITY
from app.ui.views import figures
from app.ui.views.legend import LegendEntry
from app.ui.views.space import View3D

_CUBE, _INNER, _WALL = 0.36, 0.66, 2.5
_X, _Y, _Z = np.eye(3)
_SIDES = [LegendEntry("thick", "ribbon", "one side"), LegendEntry("thick", "lining", "the other side")]


def _flat(outward: Reals, across: Reals, width: float, pieces: int, strips: int) -> Reals:
    along = np.append(_CUBE, np.linspace(_INNER - 0.06, _WALL, pieces))
    return np.asarray(
        along[:, None, None] * outward + np.linspace(-width, width, strips + 1)[:, None] * across
    )


def _plate(outward: Reals, across: Reals) -> Reals:
    corners = np.array([-0.42, 0.42])
    return np.asarray(
        _WALL * outward + corners[:, None, None] * across + corners[:, None] * np.cross(outward, across)
    )


_HANGINGS = [(_X, _Z), (-_X, _Z), (_Y, _Z), (-_Y, _Z), (_Z, _Y), (-_Z, _Y)]
_RIBBONS = np.array([_flat(*hanging, 0.15, 72, 2) for hanging in _HANGINGS])
_BELT = _flat(_Z, _Y, 0.2, 200, 10)[None]
_RIBBON_DEPTHS, _BELT_DEPTHS = (belt.depth(flat[0], _INNER, _WALL) for flat in (_RIBBONS, _BELT))
_PLATES = [_plate(*hanging) for hanging in _HANGINGS]
_WALLS = Surface(_PLATES), Lines(plate.reshape(4, 3)[[0, 1, 3, 2, 0]] for plate in _PLATES)
_CEILING = Surface([_PLATES[4]]), Lines([_PLATES[4].reshape(4, 3)[[0, 1, 3, 2, 0]]])
_GLOBE = Lines([shapes.circle(), np.roll(shapes.circle(), 2, axis=-1), np.roll(shapes.circle(), 1, axis=-1)])


def _draw_ribbons(
    canvas: Canvas, flat: Reals, shells: Quaternions, walls: tuple[Surface, Lines], drop: float = 0
) -> None:
    bent, transform = rotation.rotate(shells, flat), IDENTITY.mapped(offset=(0, 0, -drop))
    outlines = np.concatenate([bent[:, :, 0], bent[:, ::-1, -1], bent[:, :1, 0]], axis=1)
    canvas.surface(Surface(bent, curved=True), "ribbon", transform, back="lining")
    canvas.lines(Lines(outlines, along=0.0), "hem", 2.0, transform)
    canvas.lines(walls[1], "muted", 2.0, transform)
    canvas.surface(walls[0], "grid", transform, opacity=0.3)


class RibbonsView(View3D):
    radius = 2.85
    home = Camera(52.0, 22.0)
    camera_name = "ribbons"

    def depends_on(self, scene: Scene) -> object:
        return scene.turn

    def titles(self, scene: Scene) -> tuple[str, str]:
        angle = scene.turn.angle_deg
        states = {
            0: "the ribbons lie flat",
            360: "the cube is back,\nbut the ribbons are twisted",
            720: "the ribbons are flat again",
        }
        return f"Turned by {brief(angle, 0)}°", states.get(round(angle), "the ribbons never cross")

    def legend(self, scene: Scene) -> Sequence[LegendEntry]:
        return [
            *_SIDES,
            LegendEntry("line", "muted", "fixed to the walls"),
            LegendEntry("line", "q", "axis n"),
        ]

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        turn = scene.turn
        bodies.draw(canvas, bodies.CUBE, turn.quaternion, _CUBE)
        figures.axis_line(canvas, turn.unit_axis, "n", reach=1.5)
        shells = belt.spinning_shells(turn.axis, math.radians(turn.angle_deg), _RIBBON_DEPTHS)
        _draw_ribbons(canvas, _RIBBONS, shells, _WALLS)


def _belt_shells(scene: Scene, depths: Reals) -> Quaternions:
    return belt.untwisting_shells(scene.double_cover.twist_deg // 360, scene.double_cover.untwist, depths)


class BeltView(View3D):
    radius = 2.6
    home = Camera(25.0, -4.0)
    camera_name = "belt"

    def depends_on(self, scene: Scene) -> object:
        return scene.double_cover

    def titles(self, scene: Scene) -> tuple[str, str]:
        state = scene.double_cover
        ending = "flat: the twist is gone" if state.twist_deg == 720 else "still twisted, now the other way"
        return (
            f"A belt twisted by {state.twist_deg}°",
            ending if state.untwist == 1 else "both ends stay fixed",
        )

    def legend(self, scene: Scene) -> Sequence[LegendEntry]:
        return _SIDES

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        bodies.draw(canvas, bodies.CUBE, (1, 0, 0, 0), _CUBE, (0, 0, -0.5))
        _draw_ribbons(canvas, _BELT, _belt_shells(scene, _BELT_DEPTHS), _CEILING, 0.5)


class BeltPathView(View3D):
    """The belt as a path on S³, with one point for the rotation of each slice."""

    radius = 1.5
    home = Camera(35.0, 15.0)
    camera_name = "belt path"

    def depends_on(self, scene: Scene) -> object:
        return scene.double_cover

    def titles(self, scene: Scene) -> tuple[str, str]:
        looped = scene.double_cover.twist_deg == 720
        story = (
            "a loop from 1 to 1 can shrink to a point"
            if looped
            else "a path from 1 to −1 is pinned at both ends"
        )
        return "The belt as a path on S³", f"{story}\nprojected from j, so that −1 is in view"

    def legend(self, scene: Scene) -> Sequence[LegendEntry]:
        return [
            LegendEntry("thick", "ribbon", "the turn of each slice of belt"),
            LegendEntry("bead", "q", "its ends"),
        ]

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        canvas.ball()
        path = belt.seen_from_j(_belt_shells(scene, np.linspace(0, 1, 193)))
        canvas.lines(Lines([path]), "ribbon", 5.0, fog=0.15)
        canvas.marks(Points(path[::12]), "ribbon", 9)
        for end in path[[0, -1]]:
            canvas.mark(end, "q", 20, Shape.BEAD)
        canvas.lines(_GLOBE, "grid", 2.0, fog=0.75)
        for point, role, name in ((_Z, "text", "1"), (_X, "x", "i"), (_Y, "z", "k")):
            for end, text in ((point, name), (-point, f"−{name}")):
                canvas.mark(end, role, 8)
                canvas.label(end, text, role, margin=11, bold=True)
