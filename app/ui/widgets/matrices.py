"""Live matrices."""

import math
from collections.abc import Callable, Sequence

from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QSizePolicy, QWidget

from app.files.text.notation import fixed
from app.scene.model import Scene
from app.ui.runtime.store import Store
from app.ui.runtime.theme import TYPE_PX, Style
from app.ui.widgets.controls import set_name_and_tooltip
from app.ui.widgets.readouts import paint_glow, text_width

_LINE, _LARGEST_PX = 1.27, 21


def cells(matrix: Sequence[Sequence[float]], decimals: int = 3) -> list[list[str]]:
    """The entries of a matrix as text, for a `MatrixReadout`."""
    return [[fixed(value, decimals) for value in line] for line in matrix]


class MatrixReadout(QWidget):
    """A bracketed matrix, whose columns may each have a colour. Its type grows to fill the room that it gets.

    If it is `pointable`, a column lights up together with the body's axis of that colour.
    """

    def __init__(
        self,
        store: Store,
        name: str,
        texts: Callable[[Scene], list[list[str]]],
        roles: Sequence[str],
        *,
        prefix: str = "",
        sample: str = "−0.000",
        size: float = TYPE_PX,
        tip: str = "",
        pointable: bool = False,
    ) -> None:
        super().__init__()
        self._store, self._roles, self._prefix, self._sample, self.type_px = (
            store,
            roles,
            prefix,
            sample,
            size,
        )
        self.cells: list[list[str]] = []
        set_name_and_tooltip(self, name, tip)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Preferred)
        self.setMouseTracking(pointable)
        store.follow(self, texts, self._show)
        if pointable:
            store.repaint_on(self, lambda _: store.pointed)

    def _show(self, texts: list[list[str]]) -> None:
        self.cells = texts
        self.setAccessibleDescription("; ".join(", ".join(line) for line in texts))
        self.update()

    def _in_ems(self) -> tuple[float, float, float]:
        """The width of the prefix, of a cell, and of the whole, in units of the type's size."""
        longest = max([self._sample, *(text for line in self.cells for text in line)], key=len)
        lead = text_width(self._prefix, 100) / 100 + 0.4 if self._prefix else 0
        cell = text_width(longest, 100) / 100 + 0.45
        return lead, cell, lead + len(self._roles) * cell + 0.6

    def sizeHint(self) -> QSize:
        size = self._store.style.px(self.type_px)
        return QSize(math.ceil(self._in_ems()[2] * size), math.ceil(len(self._roles) * _LINE * size) + 4)

    def minimumSizeHint(self) -> QSize:
        return QSize(40, self.sizeHint().height())

    def _size(self) -> int:
        fits = min(self.width() / self._in_ems()[2], (self.height() - 3) / len(self._roles) / _LINE)
        return max(min(int(fits), self._store.style.px(max(_LARGEST_PX, self.type_px))), 5)

    def column_boxes(self) -> list[QRectF]:
        size, (lead, cell, _), count = self._size(), self._in_ems(), len(self._roles)
        height = count * _LINE * size
        return [
            QRectF((lead + 0.2 + place * cell) * size, (self.height() - height) // 2, cell * size, height)
            for place in range(count)
        ]

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.hasMouseTracking():
            columns = zip(self._roles, self.column_boxes(), strict=True)
            self._store.point_at(next((role for role, box in columns if box.contains(event.position())), ""))

    def leaveEvent(self, event: QEvent) -> None:
        self._store.point_at("")

    def paintEvent(self, event: QPaintEvent) -> None:
        style, size, columns = self._store.style, self._size(), self.column_boxes()
        box = columns[0].united(columns[-1]).adjusted(-0.1 * size, 0, 0.3 * size, 0)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setFont(Style().font(size))
            painter.setPen(style.colour("text"))
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignVCenter, self._prefix)
            painter.setPen(QPen(style.colour("muted"), 1.3 * style.scale))
            for x, serif in ((box.left(), style.px(4)), (box.right(), -style.px(4))):
                corners = [
                    (x + serif, box.top()),
                    (x, box.top()),
                    (x, box.bottom()),
                    (x + serif, box.bottom()),
                ]
                painter.drawPolyline([QPointF(*corner) for corner in corners])
            for place, (role, column) in enumerate(zip(self._roles, columns, strict=True)):
                if self.hasMouseTracking() and role == self._store.pointed:
                    paint_glow(painter, column, style, role)
                painter.setPen(style.colour(role))
                for index, line in enumerate(self.cells):
                    x = column.right() - 0.2 * size - text_width(line[place], size)
                    y = round(column.top() + ((index + 0.5) * _LINE + 0.365) * size)
                    painter.drawText(QPointF(x, y), line[place])
