"""The pictures of a product: its sixteen terms, and the dot and the cross product of its vector parts."""

from functools import partial
from itertools import product

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from app.core import products, quaternion
from app.core.arrays import Vectors, cross, direction, length
from app.files.text.notation import brief
from app.scene.lens import at
from app.scene.model import Camera, Scene
from app.scene.pages.algebra import UNITS
from app.ui.gl import shapes
from app.ui.gl.canvas import Canvas
from app.ui.gl.transform import IDENTITY
from app.ui.pages.algebra.units_views import ROLES
from app.ui.runtime.store import Change, Store
from app.ui.runtime.theme import Style
from app.ui.views import figures
from app.ui.views.sketch import Drawing
from app.ui.views.space import Drag, View3D
from app.ui.widgets.readouts import text_width

PAIR = at(lambda s: s.algebra.pair)


def _term(value: float, unit: int, *, signed: bool = False) -> str:
    size = brief(value, 2) if abs(value) < 1e4 else f"{value:.1e}".replace("-", "−")
    size = size[:-1] if unit and size.lstrip("−") == "1" else size
    return f"{'+' if signed and size[:1] != '−' else ''}{size}{UNITS[unit].strip('1')}"


def gathered_place(a: int, b: int) -> tuple[int, int]:
    """The row and column to which a term of the table goes. The row is that of its unit."""
    unit = int(products.UNIT_OF_PRODUCT[a, b])
    return unit, a if not unit else 0 if not a else 1 if not b else 2 + int(
        products.SIGN_OF_PRODUCT[a, b] < 0
    )


class TermsPicture(Drawing):
    """The table of sixteen terms. From it they fly into four rows, one for each unit."""

    def __init__(self, store: Store) -> None:
        tip = "Each part of p times each part of q. The colour is that of the unit that comes out."
        super().__init__(
            store, "Sixteen terms gather into four", tip, lambda s: (s.algebra.pair, s.algebra.gathered)
        )

    def paint_body(self, painter: QPainter) -> None:
        (p, q), area = np.array(PAIR.get(self.store.scene)), self.area()
        terms, style = products.terms(p, q), self.store.style
        width, height = area.width() / 5.5, area.height() / 11.3
        size = min(0.56 * height, 0.3 * width)

        def write(
            column: float, row: float, text: str, role: str, *, span: float = 1, tile: float = 0
        ) -> None:
            box = QRectF(
                area.left() + column * width, area.top() + row * height, span * width, height
            ).adjusted(2, 2, -2, -2)
            if tile:
                painter.setPen(Qt.PenStyle.NoPen)
                for colour in (style.colour("card"), style.colour(role, tile)):
                    painter.setBrush(colour)
                    painter.drawRoundedRect(box, 5, 5)
            wanted = 0.85 * size if role == "muted" else size
            painter.setFont(
                Style().font(max(min(wanted, 100 * (box.width() - 4) / text_width(text, 100)), 5))
            )
            painter.setPen(style.colour(role))
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)

        write(0, 0, "p ↓   q →", "muted")
        for n, letter in enumerate(UNITS):
            write(1 + n, 0, _term(q[n], n), ROLES[letter])
            write(0, 1 + n, _term(p[n], n), ROLES[letter])
        for column, row, text, span in ((0, 5.3, "a b", 1), (1, 5.3, "− u · v", 3), (4.1, 5.3, "p q", 1.4)):
            write(column, row, text, "muted", span=span)
        for column, text, span in ((0, "a v", 1), (1, "b u", 1), (2, "u × v", 2)):
            write(column, 7.3, text, "muted", span=span)

        rows, flown = (
            (6.2, 8.2, 9.2, 10.2),
            np.clip(4 * self.store.scene.algebra.gathered - np.arange(4), 0, 1),
        )
        for a, b in product(range(4), repeat=2):
            unit, _ = gathered_place(a, b)
            write(1 + b, 1 + a, _term(terms[a, b], unit), ROLES[UNITS[unit]], tile=0.15)
        for a, b in product(range(4), repeat=2):
            unit, column = gathered_place(a, b)
            if share := flown[unit] ** 2 * (3 - 2 * flown[unit]):
                place = (1 - share) * np.array([1 + b, 1 + a]) + share * np.array([column, rows[unit]])
                write(
                    place[0], place[1], _term(terms[a, b], unit, signed=True), ROLES[UNITS[unit]], tile=0.15
                )
        for unit, total in enumerate(quaternion.multiply(p, q)):
            if flown[unit] == 1:
                write(4.1, rows[unit], f"= {_term(total, unit)}", ROLES[UNITS[unit]], span=1.4, tile=0.3)


class DotAndCrossView(View3D):
    """The vector parts u and v, the shadow of one on the other, and their cross product."""

    radius, drop = 0.98, 0.42
    home = Camera(-24.0, 8.0)
    camera_name = "product"
    tooltip = "Drag the tip of u or of v. The cross product is an area, so its arrow has a scale of its own."

    def depends_on(self, scene: Scene) -> object:
        return scene.algebra.pair

    def titles(self, scene: Scene) -> tuple[str, str]:
        return "Dot and cross product", "p = a + u,  q = b + v\nu × v has a scale of its own"

    def _vectors(self, scene: Scene) -> tuple[Vectors, float]:
        """u and v as they are drawn, and the length that the picture's unit stands for."""
        vectors = np.array(PAIR.get(scene))[:, 1:]
        longest = float(length(vectors).max())
        unit = 1.5 if longest <= 1.5 else max(6.0, longest)
        return vectors / unit, unit

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        (u, v), unit = self._vectors(scene)
        figures.unit_axes(canvas, 0.9)
        shadow, normal = products.along_and_across(direction(u, (0, 0, 1)), v)[0], 1.6 * cross(u, v)
        normal /= max(float(length(normal)), 1)
        for tip, name, role in ((u, "u", "q"), (v, "v", "path")):
            figures.grabbable_arrow(canvas, tip, name, role)
        with canvas.layer("cross"):
            canvas.arrow((0, 0, 0), normal, "boost", 5.0)
            canvas.label(normal, "u × v", "boost", margin=7, bold=True, large=True)
            canvas.arrow((0, 0, 0), -normal, "boost", 2.5, dashed=True)
            canvas.label(-normal, "v × u" if normal.any() else "", "boost", margin=7)
        with canvas.layer("dot"):
            canvas.segment(v, shadow, "text", dashed=True)
            canvas.segment((0, 0, 0), shadow, "text", 11.0, opacity=0.45)
            below = 0.9 * shadow - 0.2 * canvas.projection.up
            canvas.label(below, f"u · v = {brief(float(u @ v) * unit**2, 2)}", "text", margin=-1)
        with canvas.layer("cross"):
            canvas.surface(
                shapes.SQUARE,
                "boost",
                IDENTITY.mapped(np.column_stack([u, v, normal]) / 2, (u + v) / 2),
                opacity=0.2,
            )

    def begin_drag(self, position: QPointF) -> Drag | None:
        tips, unit = self._vectors(self.store.scene)

        def moved(index: int, point: Vectors) -> Change:
            parts = (unit * point / max(float(length(point)) * 1.02, 1)).round(1) + 0.0
            return PAIR.item(index).to((PAIR.get(self.store.scene)[index][0], *parts))

        drags = (self.drag_point(position, tips[n], f"Move {'uv'[n]}", partial(moved, n)) for n in range(2))
        return next(filter(None, drags), None)
