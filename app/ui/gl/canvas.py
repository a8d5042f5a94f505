"""What a view draws with. Colours are roles of the theme, and sizes are pixels at scale 1.

Edges are smoothed in the shaders, since multisampling triples the cost on a software renderer.
Draw solids first, then lines and marks, then anything translucent.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray
from PySide6.QtCore import QRectF

from app.core.arrays import Matrices, Vectors
from app.ui.gl import framebuffer, shapes
from app.ui.gl.api import GL
from app.ui.gl.camera import Projection
from app.ui.gl.geometry import Geometry, Lines, Points, Surface
from app.ui.gl.labels import LABEL_PX, Label
from app.ui.gl.layers import Layers, on_layer
from app.ui.gl.program import Uniform, program
from app.ui.gl.transform import IDENTITY, Transform, floats
from app.ui.runtime.theme import Style

SOLID = (0.0, 1.0)
VERTEX_COLOURS = "tinted"
"""In place of a role: each line keeps the colour that its geometry gives it."""
_MOST_VERTICES_QUEUED = 120_000
"""Mesa's software renderer keeps the memory of the longest queue it has had: over 100 MB for a million points."""
_VERTICES_WORTH_A_FLUSH = 1500


class Shape(IntEnum):
    DOT = 0
    BEAD = 1
    RING = 2
    DIAMOND = 3
    HEAD = 4


class Obstacle(NamedTuple):
    """The box round a body that has been drawn, as the map from the world into the cube from −1 to 1."""

    into_cube: Matrices
    centre: Vectors
    is_filled: bool


_OUTLINE_WIDTHS = {Shape.BEAD: 1.8, Shape.DIAMOND: 1.6, Shape.HEAD: 0.9}


@lru_cache(maxsize=256)
def _rgba(style: Style, role: str, opacity: float) -> tuple[float, ...]:
    if role == VERTEX_COLOURS:
        return 1.0, 1.0, 1.0, float(opacity)
    colour = style.colour(role)
    return colour.redF(), colour.greenF(), colour.blueF(), float(opacity)


class Canvas:
    """The drawing surface of a 3D view: it draws solids, lines and marks, and collects labels."""

    def __init__(
        self,
        projection: Projection,
        style: Style,
        pixel_ratio: float,
        covered: Sequence[QRectF],
        pointed: str,
    ) -> None:
        self.projection, self.style = projection, style
        self.covered = list(covered)
        """What labels must keep clear of: the title, the legend and the cube's letters."""
        self.pointed = pointed
        """The name of what the pointer rests on, here or in a read-out. It is drawn with a glow."""
        self.targets: list[tuple[str, Vectors]] = []
        """What can be pointed at: each name with points along its line."""
        self._rays: dict[tuple[int, ...], int] = {}
        self.labels: list[Label] = []
        self.layer = Layers(style)
        self.obstacles: list[Obstacle] = []
        self.reach = 0.775 * projection.distance
        """Marks farther than this from the origin are not drawn, and lines fade out round it."""
        self._queued = 0
        self.pixel = style.scale * pixel_ratio
        """How many pixels of the framebuffer a pixel at scale 1 takes."""
        self._world_per_px = style.scale / projection.pixels_per_unit
        self._shared: dict[str, Uniform] = {
            "camera": projection.matrix,
            "viewport": (projection.width * pixel_ratio, projection.height * pixel_ratio),
            "eye": floats(projection.eye),
            "light": floats(np.array([-0.2, 0.52, 0.83]) @ projection.frame),
        }

    def draw(
        self, shader: str, geometry: Geometry, transform: Transform, write_depth: bool, **uniforms: Uniform
    ) -> None:
        """Draw with any shader. With `write_depth`, it hides what is drawn behind it later."""
        if self.layer.is_hidden:
            return
        if self._queued > _MOST_VERTICES_QUEUED:
            GL.glFinish()
            self._queued = 0
        self._queued += geometry.count
        program(shader).use(self._shared, transform.uniforms(), uniforms)
        GL.glDepthMask(write_depth)
        geometry.draw()
        if geometry.count > _VERTICES_WORTH_A_FLUSH:
            framebuffer.flush()

    @contextmanager
    def only_where_hidden(self) -> Iterator[None]:
        """Draw, within this context, only where something nearer has already been drawn."""
        GL.glDepthFunc(GL.GL_GREATER)
        try:
            yield
        finally:
            GL.glDepthFunc(GL.GL_LEQUAL)

    def rgba(self, role: str, opacity: float = 1.0) -> tuple[float, ...]:
        return _rgba(self.style, role, opacity * (0.35 if self.layer.is_pale and role != "card" else 1))

    def surface(
        self,
        surface: Surface,
        role: str,
        transform: Transform = IDENTITY,
        *,
        back: str = "",
        opacity: float = 1.0,
    ) -> None:
        colours = {"colour": self.rgba(role, opacity), "back_colour": self.rgba(back or role, opacity)}
        self.draw("surface", surface, transform, opacity == 1, lift=0.0, **colours)

    @on_layer("sphere")
    def ball(self, role: str = "grid", flat_at: Vectors | None = None) -> None:
        """A glass unit ball round the origin. Draw it before what is inside.

        With `flat_at` it is drawn round that point, without perspective.
        """
        eye = self.projection
        if flat_at is None:
            transform = IDENTITY.mapped(
                eye.frame.T * math.sqrt(1 - eye.distance**-2), eye.back / eye.distance
            )
        else:
            transform = IDENTITY.mapped(eye.frame.T, flat_at)
        self.draw(
            "ball", shapes.SQUARE, transform, False, colour=self.rgba(role), width=1.5 * self.pixel, lift=0.0
        )
        framebuffer.flush()  # few vertices, but most of a picture's pixels

    def lines(
        self,
        lines: Lines,
        role: str,
        width: float = 2.0,
        transform: Transform = IDENTITY,
        *,
        opacity: float = 1.0,
        dash: tuple[float, float] = SOLID,
        until: float = 1e30,
        fog: float = 0.0,
        outline: bool = False,
    ) -> None:
        """Draw polylines.

        `dash` is a period in the line's own measure, and the inked share of it. `until` ends each line at
        that measure. `fog` pales far parts, and `outline` adds a border in the card's colour.
        """
        self.draw(
            "line",
            lines,
            transform,
            opacity == 1,
            colour=self.rgba(role, opacity),
            width=float((width + 2 if outline else width) * self.pixel),
            outline_width=self.pixel if outline else 0.0,
            dash=dash,
            until=float(until),
            fog=self.rgba("card", fog),
            lift=2.0 * width * self._world_per_px,
        )

    def dashes(self, period_px: float = 10.0, inked: float = 0.6, unit: float = 1.0) -> tuple[float, float]:
        """Dashes of a steady size on the screen, for a line whose measure has this `unit` in the world."""
        return period_px * self._world_per_px / unit, inked

    def legend_dashes(
        self, pattern: tuple[float, ...], width: float, unit: float = 1.0
    ) -> tuple[float, float]:
        """The dashes that a legend draws for a pattern of ink and gap, given in widths of the line."""
        return self.dashes(width * sum(pattern), pattern[0] / sum(pattern), unit) if pattern else SOLID

    def segment(
        self,
        start: ArrayLike,
        end: ArrayLike,
        role: str,
        width: float = 2.0,
        *,
        opacity: float = 1.0,
        dashed: bool = False,
    ) -> None:
        a, b = floats(start), floats(end)
        if size := math.dist(a, b):
            rows = [(b[n] - a[n], 0.0, 0.0, a[n]) for n in range(3)]
            transform = Transform(model=(*rows[0], *rows[1], *rows[2], 0.0, 0.0, 0.0, 1.0))
            dash = self.dashes(unit=size) if dashed else SOLID
            self.lines(shapes.SEGMENT, role, width, transform, opacity=opacity, dash=dash, outline=width >= 3)

    def head(self, start: ArrayLike, tip: ArrayLike, role: str, size: float, opacity: float = 1.0) -> None:
        """An arrowhead of length `size` that points away from `start`."""
        (x0, y0), (x1, y1) = map(self.projection.to_pixels, (start, tip))
        if seen := math.hypot(x1 - x0, y1 - y0):
            pointing = ((x1 - x0) / seen, (y1 - y0) / seen)
            self.mark(tip, role, 2.2 * size, Shape.HEAD, opacity=opacity, pointing=pointing)

    def arrow(
        self,
        start: ArrayLike,
        tip: ArrayLike,
        role: str,
        width: float = 3.0,
        *,
        opacity: float = 1.0,
        dashed: bool = False,
    ) -> None:
        start, tip = np.asarray(start, dtype=float), np.asarray(tip, dtype=float)
        seen = math.dist(*map(self.projection.to_pixels, (start, tip))) / self.style.scale
        size = min(10 + 2.6 * width, seen)
        if seen > 0:
            end, eye = tip + (start - tip) * 0.85 * size / seen, self.projection
            self.segment(start, end, role, width, opacity=opacity, dashed=dashed)
            # Where the arrow points away, its head comes forward, or the shaft would be drawn over it.
            forward = max((end - tip) @ eye.back, 0) / max(eye.distance - tip @ eye.back, 1e-9)
            self.head(start, tip + forward * (eye.eye - tip), role, size, opacity)

    def marks(
        self,
        points: Points,
        role: str,
        size: float,
        shape: Shape = Shape.DOT,
        transform: Transform = IDENTITY,
        *,
        opacity: float = 1.0,
        pointing: tuple[float, float] = (1.0, 0.0),
    ) -> None:
        """Draw a marker, `size` pixels across, at each point."""
        self.draw(
            "mark",
            points,
            transform,
            opacity == 1 and shape != Shape.RING,
            colour=self.rgba(role, opacity),
            size=float(size * self.pixel),
            shape=int(shape),
            outline_width=_OUTLINE_WIDTHS.get(shape, 0.0) * self.pixel,
            pointing=pointing,
            fog=self.rgba("card"),
            lift=(8.0 + (0.3 if shape == Shape.HEAD else 1.5) * size) * self._world_per_px,
        )

    def mark(
        self,
        point: ArrayLike,
        role: str,
        size: float,
        shape: Shape = Shape.DOT,
        *,
        opacity: float = 1.0,
        pointing: tuple[float, float] = (1.0, 0.0),
    ) -> None:
        """Draw a marker, `size` pixels across, at one point."""
        x, y, z = floats(point)
        transform = Transform(
            model=(0.0, 0.0, 0.0, x, 0.0, 0.0, 0.0, y, 0.0, 0.0, 0.0, z, 0.0, 0.0, 0.0, 1.0)
        )
        self.marks(shapes.ORIGIN, role, size, shape, transform, opacity=opacity, pointing=pointing)

    def shows(self, point: ArrayLike) -> bool:
        """Whether a point is inside the view, clear of its captions, and near enough to be drawn."""
        eye = self.projection
        if math.hypot(*floats(point)) > self.reach:
            return False
        x, y = eye.to_pixels(point)
        return bool(0 <= x <= eye.width and 0 <= y <= eye.height) and not self.is_covered(x, y)

    def is_covered(self, x: float, y: float, margin: float = 0.0) -> bool:
        """Whether the title or the legend covers a pixel, or comes within `margin` of it."""
        spot = QRectF(x - margin - 1, y - margin - 1, 2 * margin + 2, 2 * margin + 2)
        return any(map(spot.intersects, self.covered))

    def label(
        self,
        point: ArrayLike,
        text: str,
        role: str,
        *,
        margin: float = 3.0,
        bold: bool = False,
        priority: int = 1,
        large: bool = False,
    ) -> None:
        """Text beside a point, at least `margin` away from it, or centred on it if that is negative.

        Where labels crowd, the lowest `priority` wins.
        """
        if not self.layer.is_hidden:
            role = "grid" if self.layer.is_pale else role
            self.labels.append(
                Label(floats(point), (text,), (role,), margin, bold, priority, 21 if large else LABEL_PX)
            )

    def label_ray(
        self, start: Vectors, tip: Vectors, text: str, role: str, *, bold: bool = True, priority: int = 1
    ) -> None:
        """Label an axis at its tip. Axes that coincide share one label, such as z = z′ = n."""
        if self.layer.is_hidden:
            return
        a, b = floats(start), floats(tip)
        size = math.dist(a, b) or 1.0
        ray = tuple(round(60 * part) for part in (*a, *((q - p) / size for p, q in zip(a, b, strict=True))))
        if (index := self._rays.setdefault(ray, len(self.labels))) == len(self.labels):
            self.label(tip, text, role, margin=5, bold=bold, priority=priority)
        else:
            old = self.labels[index]
            outer = b if size > math.dist(a, old.point) else old.point
            self.labels[index] = Label(outer, (*old.texts, text), (*old.roles, role), 5, True, 0)

    def hidden(self, points: ArrayLike, *, boxes_too: bool = False) -> NDArray[np.bool_]:
        """For each point, whether a cube stands between it and the eye, or with `boxes_too` the box of a model."""
        points = np.asarray(points, dtype=float)
        covered = np.zeros(points.shape[:-1], dtype=bool)
        for into_cube, centre, _ in (each for each in self.obstacles if each.is_filled or boxes_too):
            start = into_cube @ (self.projection.eye - centre)
            run = (points - centre) @ into_cube.T - start
            run = np.where(np.abs(run) < 1e-30, 1e-30, run)
            walls = np.stack([(-1 - start) / run, (1 - start) / run])
            enters, leaves = walls.min(axis=0).max(axis=-1), walls.max(axis=0).min(axis=-1)
            covered |= (enters < leaves) & (enters < 0.999)
        return covered
