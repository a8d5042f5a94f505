"""A view's title and legend."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QFont, QFontMetrics, QImage, QPainter, QPen

from app.ui.runtime.pixmap_cache import paint_image
from app.ui.runtime.theme import Style

_MARGIN = 10


class LegendEntry(NamedTuple):
    mark: Literal["line", "thick", "dot", "bead", "ring", "diamond", "none"]
    role: str
    text: str
    dash: tuple[float, ...] = ()
    layer: str = ""
    """The layer with which the entry is hidden."""


def paint_mark(painter: QPainter, entry: LegendEntry, centre: QPointF, style: Style) -> None:
    colour, size = style.colour(entry.role), style.scale
    if entry.mark in ("line", "thick"):
        pen = QPen(colour, (4 if entry.mark == "thick" else 2) * size, c=Qt.PenCapStyle.FlatCap)
        if entry.dash:
            pen.setDashPattern(list(entry.dash))
        painter.setPen(pen)
        painter.drawLine(centre - QPointF(9 * size, 0), centre + QPointF(9 * size, 0))
        return
    painter.setPen(QPen(colour, 2 * size) if entry.mark == "ring" else QPen(Qt.PenStyle.NoPen))
    painter.setBrush(Qt.BrushStyle.NoBrush if entry.mark == "ring" else colour)
    if entry.mark == "diamond":
        painter.drawPolygon([centre + QPointF(*c) * (6 * size) for c in ((1, 0), (0, 1), (-1, 0), (0, -1))])
    elif entry.mark != "none":
        radius = (3 if entry.mark == "dot" else 5) * size
        painter.drawEllipse(centre, radius, radius)


class _Line(NamedTuple):
    box: QRectF
    text: str
    role: str
    font: QFont
    entry: LegendEntry | None = None


class TitleAndLegend:
    """The layout of a view's title and legend.

    The title at the top left. The legend is a column at the bottom left, or rows in a narrow view.
    """

    def __init__(
        self, width: int, height: int, style: Style, titles: tuple[str, str], entries: Sequence[LegendEntry]
    ) -> None:
        self._style, self._width, self._height = style, width, height
        self._lines = self._titles(*titles) + self._legend(entries)
        self.boxes = [
            line.box.adjusted(-style.px(10), -style.px(7), style.px(8), style.px(4)) for line in self._lines
        ]

    def clear_behind(self, painter: QPainter) -> None:
        """Wipe what the picture has drawn where the title and the legend go."""
        painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_Source)
        for box in self.boxes:
            painter.fillRect(box, self._style.backdrop("card"))
        painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_SourceOver)

    def _titles(self, title: str, subtitle: str) -> list[_Line]:
        style, lines = self._style, []
        left, top = style.px(_MARGIN), style.px(7)
        for text, role, font in (
            (title, "text", style.font(15, bold=True)),
            (subtitle, "muted", style.font()),
        ):
            metrics = QFontMetrics(font)
            for line in text.splitlines():
                shown = metrics.elidedText(line, Qt.TextElideMode.ElideRight, self._width - 2 * left)
                box = QRectF(left, top, metrics.horizontalAdvance(shown) + 2, metrics.height() + 1)
                lines.append(_Line(box, shown, role, font))
                top += metrics.height() + 1
        return lines

    def _legend(self, entries: Sequence[LegendEntry]) -> list[_Line]:
        style, font = self._style, self._style.font()
        metrics, left = QFontMetrics(font), style.px(_MARGIN)
        step = metrics.height() + style.px(2)
        widths = [style.px(26) + metrics.horizontalAdvance(entry.text) for entry in entries]
        in_column = self._width - self._height > 1.2 * max(widths, default=0)
        boxes, x, row = [], left, 0
        for width in widths:
            if x > left and (in_column or x + width > self._width - left):
                x, row = left, row + 1
            boxes.append(QRectF(x, row * step, width, step))
            x += width + style.px(10)
        drop = self._height - style.px(6) - (row + 1) * step
        return [
            _Line(b.translated(0, drop), e.text, "muted", font, e)
            for b, e in zip(boxes, entries, strict=True)
        ]

    def pictures(self, ratio: float) -> list[tuple[str, QRectF, QImage]]:
        """Each line's text, place and image, at a device pixel ratio."""
        return [
            (text, box, _picture(box.width(), box.height(), text, role, font, entry, self._style, ratio))
            for box, text, role, font, entry in self._lines
        ]


@lru_cache(maxsize=64)
def _picture(
    width: float,
    height: float,
    text: str,
    role: str,
    font: QFont,
    entry: LegendEntry | None,
    style: Style,
    ratio: float,
) -> QImage:
    def paint(painter: QPainter) -> None:
        if entry:
            paint_mark(painter, entry, QPointF(style.px(9), height / 2), style)
        painter.setFont(font)
        painter.setPen(style.colour(role))
        painter.drawText(
            QRectF(style.px(24) if entry else 0, 0, width + 8, height), Qt.AlignmentFlag.AlignVCenter, text
        )

    return paint_image(QSizeF(width, height), ratio, paint)
