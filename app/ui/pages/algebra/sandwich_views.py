"""The pictures of q v q⁻¹: the vector in space, and the two planes in which each factor turns it.

All three use one colour for what q does, one for what the second factor does, and one for each plane.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter

from app.core import products, rotation
from app.core.arrays import Matrices, Quaternions, Reals, Vectors, cross, direction, length
from app.files.text.notation import brief, fixed
from app.scene.lens import at
from app.scene.model import Camera, Scene
from app.scene.pages.algebra import Sandwich
from app.scene.turn import as_vector
from app.ui.gl import shapes
from app.ui.gl.canvas import Canvas, Shape
from app.ui.gl.geometry import Lines, Surface
from app.ui.gl.transform import IDENTITY
from app.ui.runtime.store import Change, Store
from app.ui.views import figures
from app.ui.views.legend import LegendEntry
from app.ui.views.sketch import Drawing, Sketch, arc
from app.ui.views.space import Drag, View3D

SANDWICH = at(lambda s: s.algebra.sandwich)
_FACTOR_ROLES = ("q", "path")
_ACROSS, _ALONG = "bezier", "boost"
_LONGEST, _AXIS_LENGTH = 2.6, 2.6


class _Course(NamedTuple):
    """The way of v through the product, as quaternions."""

    whole: Quaternions
    """At the stages 0, 1 and 2."""
    now: Quaternions
    trails: list[Quaternions]
    """For each factor that has begun to act, from its start to where it is."""
    across: Matrices
    """Two rows that span the plane across n. The first points where v does."""


@lru_cache(maxsize=1)
def course(state: Sandwich) -> _Course:
    """Worked out in one call for all three pictures and the read-outs. Point by point it takes 8 ms a frame."""
    count, n = 12 + int(state.turn.angle_deg / 12), state.turn.unit_axis
    stages = [np.linspace(k, min(state.stage, k + 1), count) for k in range(2) if state.stage > k]
    values = state.at_stage(np.concatenate([(0, 1, 2, state.stage), *stages]))
    first = direction(products.along_and_across(n, np.array(state.v))[1], rotation.perpendicular(n), 1e-9)
    return _Course(
        values[:3], values[3], list(values[4:].reshape(-1, count, 4)), np.array([first, cross(n, first)])
    )


def _name_now(state: Sandwich) -> str:
    return state.names[int(state.stage)] if state.stage in (0, 1, 2) else ""


class SandwichView(View3D):
    """The vector part of v, q v and q v q⁻¹ in space."""

    radius, drop = 2.4, 0.72
    home = Camera(-106.0, 26.0)
    camera_name = "sandwich"
    share_of_slide = 17
    tooltip = "Drag the tip of v or of the axis n."

    def depends_on(self, scene: Scene) -> object:
        return scene.algebra.sandwich

    def titles(self, scene: Scene) -> tuple[str, str]:
        state = scene.algebra.sandwich
        if state.rodrigues:
            return "Rodrigues' three arrows", "they add up to q v q⁻¹"
        return "In space", "only the vector part can be seen"

    def legend(self, scene: Scene) -> Sequence[LegendEntry]:
        state = scene.algebra.sandwich
        if state.rodrigues:
            return ()
        return [
            LegendEntry("thick", "q", "q, from the left"),
            LegendEntry("thick", "path", f"{state.second_name}, from the right"),
        ]

    def _scale(self, state: Sandwich) -> float:
        """By how much the picture enlarges v and its images. Those of the usual sizes are drawn as they are."""
        size = math.hypot(*state.v)
        longest = size * max(state.length, 1) ** (2 if state.second == "conjugate" else 1)
        return 1.0 if size < 1e-9 else min(max(1 / size, 1), _LONGEST * 1.1 / longest)

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        state = scene.algebra.sandwich
        n, scale = state.turn.unit_axis, self._scale(state)
        v = scale * np.array(state.v)
        along, across = products.along_and_across(n, v)
        figures.unit_axes(canvas, 1.25)
        canvas.segment(-0.8 * n, (0, 0, 0), _ALONG, 2.5)
        figures.grabbable_arrow(canvas, _AXIS_LENGTH * n, "n", _ALONG, 2.5)
        figures.grabbable_arrow(canvas, v, "v", "muted" if state.stage else "text", 4.0)
        if state.rodrigues:
            self._draw_rodrigues(canvas, state, v)
        else:
            self._draw_trail(canvas, state, scale)
        radius = float(length(across))
        plane = np.column_stack([*course(state).across, n]) * radius
        canvas.lines(
            shapes.CIRCLE, "grid", 2.0, IDENTITY.mapped(plane, along), dash=canvas.dashes(unit=radius or 1)
        )
        if not state.rodrigues:
            canvas.lines(shapes.CIRCLE, _ACROSS, 2.0, IDENTITY.mapped(plane), opacity=0.7)
            canvas.surface(shapes.DISC, _ACROSS, IDENTITY.mapped(plane), opacity=0.14)

    def _draw_trail(self, canvas: Canvas, state: Sandwich, scale: float) -> None:
        n, way = state.turn.unit_axis, course(state)
        with canvas.layer("trail"):
            for values, role in zip(way.trails, _FACTOR_ROLES, strict=False):
                trail = scale * values[:, 1:]
                shadow = products.along_and_across(n, trail)[1]
                canvas.lines(Lines([trail], along=0.0), role, 4.5, outline=True)
                canvas.lines(Lines([shadow], along=0.0), role, 3.0)
                canvas.segment(trail[0], shadow[0], "muted", dashed=True, opacity=0.8)
                canvas.surface(Surface([[shadow, trail]]), role, opacity=0.14)
            if state.stage > 1:
                halfway = scale * way.whole[1, 1:]
                canvas.mark(halfway, "q", 14, Shape.BEAD)
                canvas.label(
                    halfway - 0.3 * canvas.projection.up, "q v", "q", margin=-1, bold=True, large=True
                )
        now = scale * way.now[1:]
        foot = products.along_and_across(n, now)[1]
        with canvas.layer("parts"):
            canvas.arrow((0, 0, 0), foot, _ACROSS, 4.0)
            canvas.arrow(foot, now, _ALONG, 4.0)
        if state.stage:
            self._draw_result(canvas, now, _name_now(state))
        lowest = scale * (way.whole[1] if state.stage == 2 else way.now)
        if abs(lowest[0]) > 0.15:
            # Without the leak, the tip would have kept its height along n.
            kept = lowest[1:] + n * (
                math.copysign(math.hypot(lowest[0], lowest[1:] @ n), np.dot(state.v, n)) - lowest[1:] @ n
            )
            canvas.segment(lowest[1:], kept, "error", 4.0)
            canvas.label(kept, "lost to the leak", "error", margin=6, bold=True)

    def _draw_result(self, canvas: Canvas, tip: Vectors, name: str) -> None:
        canvas.arrow((0, 0, 0), tip, "text", 7.0)
        canvas.label(tip, name, "text", margin=10, bold=True, priority=0, large=True)

    def _draw_rodrigues(self, canvas: Canvas, state: Sandwich, v: Vectors) -> None:
        arrows = products.rodrigues(state.turn.unit_axis, math.radians(state.turn.angle_deg), v)
        names = (("v cos θ", "q"), ("(n × v) sin θ", _ACROSS), ("n (n·v)(1 − cos θ)", _ALONG))
        for tip, arrow, (name, role) in zip(arrows.cumsum(axis=0), arrows, names, strict=True):
            canvas.arrow(tip - arrow, tip, role, 5.0)
            canvas.label(tip - arrow / 2, name, role, margin=10, bold=True)
        self._draw_result(canvas, rotation.rotate(state.turn.quaternion, v), "q v q⁻¹")

    def begin_drag(self, position: QPointF) -> Drag | None:
        state = self.store.scene.algebra.sandwich
        scale = self._scale(state)

        def move_v(point: Vectors) -> Change:
            return SANDWICH.at(lambda s: s.v).to(
                as_vector(np.clip(point / scale, -1e5, 1e5).round(1 if scale == 1 else 4) + 0.0)
            )

        def move_n(point: Vectors) -> Change:
            axis = as_vector(direction(point, (0, 0, 1), 1e-6).round(2) + 0.0)
            return SANDWICH.at(lambda s: s.turn).to(state.turn.with_axis(axis))

        return self.drag_point(position, scale * np.array(state.v), "Move v", move_v) or self.drag_point(
            position, _AXIS_LENGTH * state.turn.unit_axis, "Move n", move_n
        )


class PlanePicture(Drawing):
    """The part of v in one of the two planes: the one across n, or the one that holds 1 and n."""

    def __init__(self, store: Store, *, across: bool) -> None:
        self._across = across
        title = "Across n: the halves add" if across else "Plane of 1 and n: they cancel"
        super().__init__(store, title, "Each factor turns this plane by half the angle θ.", SANDWICH.get)

    def seen(self, state: Sandwich, value: Quaternions) -> Reals:
        """The coordinates of quaternions in this plane."""
        if self._across:
            return np.asarray(value[..., 1:] @ course(state).across.T)
        return np.stack([value[..., 0], value[..., 1:] @ state.turn.unit_axis], axis=-1)

    def sketch(self) -> Sketch:
        state, area = self.store.scene.algebra.sandwich, self.area()
        reach = max(
            float(length(self.seen(state, course(state).whole)).max()), 0.2 * math.hypot(*state.v), 1e-9
        )
        room = min(
            area.width() / 2 - max(self.store.style.px(46), 0.14 * area.width()),
            area.height() / 2 - self.store.style.px(27),
        )
        return Sketch(self.store.style, area.center(), max(room, 5) / reach)

    def paint_body(self, painter: QPainter) -> None:
        state, sketch, font = self.store.scene.algebra.sandwich, self.sketch(), self.store.style.font
        whole, now = self.seen(state, course(state).whole), self.seen(state, course(state).now)
        role, start = _ACROSS if self._across else _ALONG, whole[0]
        radius, edge = math.hypot(*start), (self.area().height() / 2 - self.store.style.px(4)) / sketch.unit
        circle = arc(radius, 0, 2 * math.pi)
        sketch.fill(painter, circle, role, 0.12)
        sketch.curve(painter, circle, role, 2, (), 0.7)
        painter.setFont(font(15))
        if self._across:
            sketch.dots(painter, (0, 0), _ALONG, 16, hollow=True)
            sketch.text(painter, "n", (0, 0), _ALONG, 0, -20)
        else:
            side = min(1.2 * edge, self.area().width() / 2 / sketch.unit)
            sketch.arrow(painter, [(-side, 0), (side, 0)], "grid", 2)
            sketch.segments(painter, [(0, -edge), (0, 0.8 * edge)], "grid", 2)
            sketch.text(painter, "real", (side, 0), "muted", -16, -15)
            sketch.text(painter, "−n", (0, -edge), _ALONG, 17, 8)
        if radius < 1e-9 * math.hypot(*state.v) or not radius:
            sketch.text(painter, "v has no part in this plane", (0, 0.92 * edge), "muted", 0, 0)
            return
        self._paint_turns(painter, sketch, state)
        painter.setFont(font(17, bold=True))
        back_home = math.dist(start, now) < 0.02 * radius and state.stage == 2
        for stage in range(min(math.ceil(state.stage), 2)):
            tip = whole[stage]
            sketch.arrow(painter, [0 * tip, tip], ("muted", "q")[stage], 2.5)
            if stage or not back_home:
                sketch.name_tip(painter, state.names[stage], tip.tolist(), ("muted", "q")[stage], 8)
        sketch.arrow(painter, [0 * now, now], role, 5)
        sketch.name_tip(painter, "start and end" if back_home else _name_now(state), now.tolist(), "text", 8)
        if not self._across:
            point, name = (whole[1], "leak of q v") if state.stage == 2 else (now, "leak")
            self._paint_leak(painter, sketch, point, name)

    def _paint_turns(self, painter: QPainter, sketch: Sketch, state: Sandwich) -> None:
        painter.setFont(self.store.style.font(14))
        for index, (values, role) in enumerate(zip(course(state).trails, _FACTOR_ROLES, strict=False)):
            done = min(state.stage - index, 1)
            path = self.seen(state, values) * (0.6 if index and not self._across else 1)
            sketch.arrow(painter, path, role, 4)
            if (
                state.turn.angle_deg * done * math.hypot(*path[0]) * sketch.unit
                > 5000 * self.store.style.scale
            ):  # there is room
                sign = "−" if index and not self._across else "+"
                inside = path[len(path) // 2] * (0.72 if index or self._across else 0.8)
                sketch.text(
                    painter,
                    f"{sign}{brief(state.turn.angle_deg / 2 * done, 0)}°",
                    inside.tolist(),
                    role,
                    0,
                    0,
                )

    def _paint_leak(self, painter: QPainter, sketch: Sketch, point: Reals, name: str) -> None:
        if abs(point[0]) * sketch.unit > 2:
            sketch.segments(painter, [point, point * (1, 0)], "error", 1.5, (3, 3))
            sketch.segments(painter, [(0, 0), (point[0], 0)], "error", 6)
            painter.setFont(self.store.style.font(15, bold=True))
            painter.setPen(self.store.style.colour("error"))
            painter.drawText(self.area(), Qt.AlignmentFlag.AlignBottom, f"{name}\n{fixed(point[0], 2)}")
