"""The pictures of i, j and k: the complex plane, and a product of two units as a quarter turn."""

import cmath
import math

import numpy as np
from PySide6.QtCore import QPointF
from PySide6.QtGui import QMouseEvent, QPainter

from app.core import products
from app.scene.lens import at
from app.scene.model import Camera, Scene
from app.scene.pages.algebra import FARTHEST_FACTOR, UNITS, Unit
from app.ui.gl import shapes
from app.ui.gl.canvas import Canvas
from app.ui.gl.transform import IDENTITY
from app.ui.runtime.store import Store
from app.ui.runtime.theme import AXES
from app.ui.views import figures
from app.ui.views.sketch import Drawing, Sketch, arc
from app.ui.views.space import View3D

ROLES = dict(zip(UNITS, ("text", *AXES), strict=True))
FACTORS = at(lambda s: s.algebra.units.factors)


def product_name(left: Unit, right: Unit) -> str:
    """The product of two units, such as "−k"."""
    cell = UNITS.index(left), UNITS.index(right)
    return ("−" if products.SIGN_OF_PRODUCT[cell] < 0 else "") + UNITS[products.UNIT_OF_PRODUCT[cell]]


def complex_numbers(scene: Scene) -> tuple[complex, complex, complex]:
    """a, b and their product."""
    a, b = (complex(*parts) for parts in FACTORS.get(scene))
    return a, b, a * b


class ComplexPlane(Drawing):
    """Two complex numbers and their product. The triangle 0, 1, b is turned and scaled into 0, a, a b."""

    def __init__(self, store: Store) -> None:
        super().__init__(store, "One unit: the complex plane", "Drag the tip of a or of b.", FACTORS.get)
        self._held: tuple[int, Sketch] | None = None

    def sketch(self) -> Sketch:
        """The picture fits its points. It holds still during a drag."""
        if self._held:
            return self._held[1]
        points = np.array([1.3, -1.3, 1.3j, -1.3j, *complex_numbers(self.store.scene)])
        low, high = (np.array([end(points.real), end(points.imag)]) for end in (np.min, np.max))
        area, (x, y) = self.area(), (low + high) / 2
        unit = max(min((area.width(), area.height()) / (high - low) / 1.22), 1)
        return Sketch(self.store.style, area.center() - QPointF(x, -y) * unit, unit)

    def paint_body(self, painter: QPainter) -> None:
        sketch, numbers = self.sketch(), complex_numbers(self.store.scene)
        a, b, ab = ((z.real, z.imag) for z in numbers)
        painter.setClipRect(self.area())
        grid = [((n, -30), (n, 30), (-30, n), (30, n)) for n in range(-20, 21)]
        sketch.segments(painter, grid, "control", 1.5)
        sketch.segments(painter, grid[20], "grid", 2)
        sketch.curve(painter, arc(1, 0, 2 * math.pi), "grid", 1.5, (3, 3))
        sketch.fill(painter, [(0, 0), (1, 0), b], "path", 0.2)
        sketch.fill(painter, [(0, 0), a, ab], "path", 0.2)
        first, second = (cmath.phase(z) for z in numbers[:2])
        for start in (0, first):  # b's angle, in both triangles
            sketch.arrow(painter, arc(0.72, start, start + second), "path", 2.5)
        painter.setFont(self.store.style.font(17, bold=True))
        for point, name, role in (
            ((1, 0), "1", "text"),
            ((-1, 0), "−1", "text"),
            ((0, 1), "i", "x"),
            ((0, -1), "−i", "x"),
        ):
            sketch.dots(painter, point, role, 8)
            sketch.text(painter, name, point, role, -13, -14 if name != "i" else 14)
        for tip, name, role in ((a, "a", "q"), (b, "b", "path"), (ab, "a b", "text")):
            sketch.arrow(painter, [(0, 0), tip], role, 4)
            sketch.name_tip(painter, name, tip, role, 12)
        for tip, role in ((a, "q"), (b, "path")):
            sketch.dots(painter, tip, role, 20, hollow=True)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        sketch = self.sketch()
        misses = [
            (sketch.to_pixels(*tip) - event.position()).manhattanLength()
            for tip in FACTORS.get(self.store.scene)
        ]
        self._held = (misses.index(min(misses)), sketch) if min(misses) < self.store.style.px(30) else None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._held:
            index, sketch = self._held
            offset = (event.position() - sketch.origin) / sketch.unit
            tip = np.clip([offset.x(), -offset.y()], -FARTHEST_FACTOR, FARTHEST_FACTOR).round(1) + 0.0
            self.store.edit("Move a factor", FACTORS.item(index).to(tuple(tip)), dragging=True)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._held = None
        self.store.end_drag()
        self.update()


class QuarterTurnView(View3D):
    """One product of two units: the left one turns the right one by a quarter turn.

    Where 1 or −1 takes part, the turn is in the plane of 1 and the left unit, which is then drawn face on.
    """

    radius = 1.42
    home = Camera(32.0, 22.0)
    camera_name = "units"

    def __init__(self, store: Store, index: int) -> None:
        self._index = index
        super().__init__(store)

    def depends_on(self, scene: Scene) -> object:
        return scene.algebra.units

    def titles(self, scene: Scene) -> tuple[str, str]:
        left, right = scene.algebra.units.shown[self._index]
        result = product_name(left, right)
        written = "(i j) k = k k" if scene.algebra.units.triple and self._index else f"{left} {right}"
        if left == "1":
            return f"1 · {right} = {result}", "1 turns nothing"
        where = f"in the plane of 1 and {left}" if right in ("1", left) else f"about {left}"
        return f"{written.replace(' 1', ' · 1')} = {result}", f"{left} turns {right} by 90° {where}"

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        (left, right), eye = scene.algebra.units.shown[self._index], canvas.projection
        flat = "1" in (left, right) or left == right
        upward = next((unit for unit in (left, right) if unit != "1"), "i")
        axes = {"1": eye.right, upward: eye.up} if flat else dict(zip("ijk", np.eye(3), strict=True))
        ends = axes | {f"−{name}": -axis for name, axis in axes.items()}
        result = product_name(left, right)
        start, end, role = ends[right], ends[result], ROLES[left]
        toward = end if left != "1" else np.cross(eye.back, start)
        plane = IDENTITY.mapped(np.column_stack([start, toward, np.cross(start, toward)]))
        angle = 0 if left == "1" else 90 * scene.algebra.units.turned
        for name, tip in ends.items():
            stressed = name in (left, right, result)
            canvas.segment((0, 0, 0), tip, ROLES[name[-1]], 2.0, opacity=0.55)
            canvas.mark(tip, ROLES[name[-1]], 8)
            canvas.label(1.08 * tip, name, ROLES[name[-1]], margin=7, bold=stressed, large=stressed)
        if not flat:
            canvas.arrow((0, 0, 0), ends[left], role, 4.0)
        moving = math.cos(math.radians(angle)) * start + math.sin(math.radians(angle)) * toward
        canvas.arrow((0, 0, 0), start, ROLES[right], 4.0, dashed=True)
        canvas.arrow((0, 0, 0), moving, ROLES[result[-1]] if angle in (0, 90) else "text", 7.0)
        if angle:
            figures.angle_arc(
                canvas,
                np.cross(start, toward),
                angle,
                role,
                0.72,
                start=start,
                growth=False,
                rim=False,
                labelled=False,
            )
        canvas.lines(shapes.CIRCLE, role, 2.0, plane, opacity=0.6)
        canvas.surface(shapes.DISC, role, plane, opacity=0.13)
