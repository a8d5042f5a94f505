"""The cube and S³ with several methods of interpolation at once."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from PySide6.QtCore import QPointF

from app.core import interpolation, rotation, sphere
from app.core.arrays import Quaternions
from app.files.text.notation import fixed
from app.scene import keys, models
from app.scene.model import Route, Scene
from app.scene.route import shown_methods, track, turn_due
from app.scene.turn import Turn
from app.ui.gl import bodies
from app.ui.gl.canvas import Canvas, Shape
from app.ui.gl.geometry import Lines, Points
from app.ui.gl.transform import Transform
from app.ui.pages.animate import travel
from app.ui.runtime.theme import METHOD_DASHES
from app.ui.views import figures, recorded, three_sphere
from app.ui.views.cube import CubeView
from app.ui.views.legend import LegendEntry
from app.ui.views.position_path import position_path, solid
from app.ui.views.space import Drag
from app.ui.views.sphere import SphereView
from app.ui.widgets.timeline.commands import edit_keys


def _ghosts(scene: Scene) -> list[str]:
    """The methods that are drawn as wireframes beside the solid cube."""
    return [
        method for method in shown_methods(scene) if method != scene.route.method or scene.route.recording
    ]


@lru_cache(maxsize=1)
def _ghost_poses(
    route: Route, methods: tuple[str, ...], time: float, turn: Turn
) -> list[tuple[str, Quaternions, float]]:
    """Each method with its rotation at a time, and by how many degrees that differs from `turn`."""
    poses = ((method, track(route, method).sample(time)) for method in methods)
    return [(method, q, math.degrees(rotation.angle_between(q, turn.quaternion))) for method, q in poses]


class ComparedCubeView(CubeView):
    """The solid cube, with a wireframe cube for each other method that is compared."""

    radius = 2.45

    def depends_on(self, scene: Scene) -> object:
        return scene.turn, scene.route, scene.animate.compared, scene.animate.onion_skin, scene.playback.time

    def titles(self, scene: Scene) -> tuple[str, str]:
        route, positions = scene.route, position_path(scene.route)
        way = f"\npositions span {2 * positions.extent:.3g}" if positions.travels else ""
        if positions.on_screw:
            way = f", as a dual quaternion in wxyz\n{travel.dual_quaternion_text(scene)}"
        title = models.title_of(scene.body)
        if not (due := turn_due(route, scene.playback.time)):
            return title, "no keys yet"
        by_hand = due != scene.turn and rotation.angle_between(due.quaternion, scene.turn.quaternion) > 1e-6
        return title, f"solid: {'turned by hand, off the path' if by_hand else solid(route)}{way}"

    def legend(self, scene: Scene) -> Sequence[LegendEntry]:
        return travel.legend(scene) + [
            LegendEntry(
                "thick", method, f"{method}: {fixed(apart, 0)}° off" if apart >= 0.5 else f"{method}: agrees"
            )
            for method, _, apart in _ghost_poses(
                scene.route, tuple(_ghosts(scene)), scene.playback.time, scene.turn
            )
        ]

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        route, time = scene.route, np.array([scene.playback.time])
        positions = position_path(route)
        size = positions.size
        centre = positions.at(time, solid(route))[0]
        placed = bodies.draw(canvas, scene.body, scene.turn.quaternion, size, centre, axes=[])
        if (
            not positions.on_screw
        ):  # the picture is centred on the path, so they would pass for the screw's axis
            figures.world_axes(canvas, 2.2)
        figures.body_axes(canvas, placed, 1.9)
        if positions.travels:
            travel.draw_trails(canvas, scene)
        if scene.animate.onion_skin:
            travel.draw_onion_skin(canvas, scene)
        for method, q, apart in _ghost_poses(route, tuple(_ghosts(scene)), scene.playback.time, scene.turn):
            there = positions.at(time, method)[0]
            # A ghost fades as it merges with the solid body, where it would only be a fringe.
            if opacity := round(min(max(apart / 4, 10 * math.dist(there, centre)), 1), 1):
                bodies.ghost(
                    canvas,
                    scene.body,
                    Transform.turned(q).mapped(size, there),
                    method,
                    3.5,
                    opacity,
                    dashed=False,
                )


class ComparedSphereView(SphereView):
    """S³ with the path of each compared method. Keys can be dragged."""

    radius = 1.5
    tooltip = "Drag a key to move it."

    def depends_on(self, scene: Scene) -> object:
        return super().depends_on(scene), scene.animate

    def titles(self, scene: Scene) -> tuple[str, str]:
        negated = scene.route.closed and track(scene.route).ends_on_negative
        return "S³, projected from −1", "the loop ends on −q" if negated else ""

    def legend(self, scene: Scene) -> Sequence[LegendEntry]:
        methods = [
            LegendEntry("line", method, method, METHOD_DASHES[method]) for method in shown_methods(scene)
        ]
        methods += self.second_lap_legend(scene)
        return recorded.legend(scene.route.recording) + methods if scene.route.recording else methods

    def draw_paths(self, canvas: Canvas, scene: Scene) -> None:
        if not scene.route.recording:
            super().draw_paths(canvas, scene)
        for method in _ghosts(scene):
            motion = track(scene.route, method)
            canvas.lines(
                three_sphere.path(motion),
                method,
                2.5,
                dash=canvas.legend_dashes(METHOD_DASHES[method], 2.5),
                fog=0.25,
            )

    def background_depends_on(self, scene: Scene) -> object:
        return super().background_depends_on(scene), scene.animate.compared

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        for method in _ghosts(scene):
            q = track(scene.route, method).sample(scene.playback.time)
            canvas.mark(three_sphere.project(q), method, 13, Shape.BEAD)
        if scene.animate.construction and len(scene.route.keys) > 1:
            with canvas.layer("construction"):
                self._draw_construction(canvas, scene)
        super().draw(canvas, scene)

    def _draw_construction(self, canvas: Canvas, scene: Scene) -> None:
        along = np.linspace(0, 1, 33)[:, None]
        rounds = track(scene.route, "bezier").construction(scene.playback.time)
        for points, role in zip(rounds, ("muted", "text", "bezier"), strict=False):
            arcs = interpolation.slerp(points[:-1], points[1:], along, shortest=False).swapaxes(0, 1)
            canvas.lines(Lines(three_sphere.project(arcs)), role, 2.0)
            canvas.marks(Points(three_sphere.project(points)), role, 10)

    def begin_drag(self, position: QPointF) -> Drag | None:
        route, eye = self.store.scene.route, self.projection()
        points = three_sphere.project(track(route).keys) if route.keys else np.empty((0, 3))
        misses = [math.dist(eye.to_pixels(point), (position.x(), position.y())) for point in points]
        if min(misses, default=math.inf) > self.store.style.px(13):
            return None
        index = misses.index(min(misses))
        self.store.stop_playback()
        self.store.set_scene(keys.select(self.store.scene, index))
        grip = position - QPointF(*eye.to_pixels(points[index]))

        def move_key(to: QPointF) -> None:
            q = sphere.from_stereographic(eye.to_world((to - grip).x(), (to - grip).y(), points[index]))
            if self.store.scene.playback.selected == index:
                edit_keys(self.store, "Move key", lambda scene: keys.move_to(scene, index, q), dragging=True)

        return move_key
