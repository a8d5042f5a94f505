"""Live matrices."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QFontMetricsF, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QSizePolicy, QWidget

from app.files.text.notation import fixed
from app.scene.model import Scene
from app.ui.runtime.store import Store
from app.ui.runtime.theme import TYPE_PX


def cells(matrix: Sequence[Sequence[float]], decimals: int = 3) -> list[list[str]]:
    """The entries of a matrix as text, for a `MatrixReadout`."""
    return [[fixed(value, decimals) for value in line] for line in matrix]


class MatrixReadout(QWidget):
    """A bracketed matrix, whose columns may each have a colour."""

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
    ) -> None:
        super().__init__()
        self._store, self._roles, self._prefix, self._sample, self._size = store, roles, prefix, sample, size
        self.cells: list[list[str]] = []
        self.setAccessibleName(name)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Preferred)
        store.follow(self, texts, self._show)

    def _show(self, texts: list[list[str]]) -> None:
        self.cells = texts
        self.setAccessibleDescription("; ".join(", ".join(line) for line in texts))
        self.update()

    def _measure(self, texts: Sequence[str]) -> tuple[float, float, float]:
        """The width of the prefix, and the width and height of a cell."""
        metrics, pad = QFontMetricsF(self._store.style.font(self._size)), self._store.style.px(5)
        lead = metrics.horizontalAdvance(self._prefix) + pad if self._prefix else 0
        return (
            lead,
            max(map(metrics.horizontalAdvance, texts)) + pad * (1.6 if self._size >= TYPE_PX else 1),
            metrics.height() + 1,
        )

    def sizeHint(self) -> QSize:
        lead, width, height = self._measure([self._sample])
        count = len(self._roles)
        return QSize(round(lead + count * width) + self._store.style.px(10), round(count * height) + 4)

    def minimumSizeHint(self) -> QSize:
        return QSize(40, self.sizeHint().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        style, count = self._store.style, len(self._roles)
        lead, width, height = self._measure([self._sample, *(text for line in self.cells for text in line)])
        box = QRectF(lead + 1, -count * height / 2, count * width + style.px(7), count * height)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.translate(0, self.height() // 2)
            fit = min(1.0, self.width() / (box.right() + 1))
            painter.scale(fit, fit)
            painter.setFont(style.font(self._size))
            painter.setPen(style.colour("text"))
            painter.drawText(
                QRectF(0, box.top(), lead, box.height()), Qt.AlignmentFlag.AlignVCenter, self._prefix
            )
            painter.setPen(QPen(style.colour("muted"), 1.3 * style.scale))
            for x, serif in ((box.left(), style.px(4)), (box.right(), -style.px(4))):
                corners = [
                    (x + serif, box.top()),
                    (x, box.top()),
                    (x, box.bottom()),
                    (x + serif, box.bottom()),
                ]
                painter.drawPolyline([QPointF(*corner) for corner in corners])
            for place, role in enumerate(self._roles):
                painter.setPen(style.colour(role))
                for index, line in enumerate(self.cells):
                    cell = QRectF(box.left() + place * width, box.top() + index * height, width, height)
                    painter.drawText(
                        cell, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, line[place]
                    )
