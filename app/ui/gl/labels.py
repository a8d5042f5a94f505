"""Text beside points of a 3D picture, placed so that it neither collides nor leaves the view."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QFontMetricsF, QImage, QPainter

from app.ui.runtime.pixmap_cache import paint_image
from app.ui.runtime.theme import Style

LABEL_PX = 15
_SWINGS = [math.radians(degrees) for degrees in (0, 45, -45, 90, -90, 135, -135, 180)]


class Label(NamedTuple):
    """Text to be placed beside a point of the world."""

    point: tuple[float, ...]
    texts: tuple[str, ...]
    """One text, or several names of one thing, which are written with equals signs between them."""
    roles: tuple[str, ...]
    margin: float
    bold: bool
    priority: int
    size: int = LABEL_PX


@lru_cache(maxsize=256)
def label_image(
    texts: tuple[str, ...],
    roles: tuple[str, ...],
    bold: bool,
    style: Style,
    ratio: float,
    type_px: int = LABEL_PX,
) -> QImage:
    """The text on a patch of the backdrop's colour, which keeps it legible over lines and faces.

    A halo round Qt's outlines of the letters would shift a little with whatever text was drawn last.
    """
    font, text = style.font(type_px, bold=bold), " = ".join(texts)
    margin, metrics = 2 * style.scale, QFontMetricsF(font)
    ink = metrics.tightBoundingRect(text)
    size = QSizeF(metrics.horizontalAdvance(text) + 2 * margin, ink.height() + 2 * margin)

    def paint(painter: QPainter) -> None:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(style.colour("card", 0.88))
        painter.drawRoundedRect(QRectF(QPointF(), size), 2 * margin, 2 * margin)
        painter.setFont(font)
        runs = [run for pair in zip(texts, roles, strict=True) for run in ((" = ", "muted"), pair)]
        x = margin
        for run, role in runs[1:]:
            painter.setPen(style.colour(role))
            painter.drawText(QPointF(x, margin - ink.top()), run)
            x += metrics.horizontalAdvance(run)

    return paint_image(size, ratio, paint)


def _places(anchor: QPointF, margin: float, image: QImage, centre: tuple[float, float]) -> Iterator[QRectF]:
    """Rectangles round the anchor, starting with the one that points away from the view's centre."""
    x, y, size = anchor.x(), anchor.y(), image.deviceIndependentSize()
    across, down, width, height = x - centre[0], y - centre[1], size.width(), size.height()
    if margin < 0:
        yield QRectF(x - width / 2, y - height / 2, width, height)
    heading = math.atan2(down, across) if abs(across) + abs(down) > 2 else 2.4
    for reach in (margin, margin + height, margin + 2 * height):
        for swing in _SWINGS:
            dx, dy = math.cos(heading + swing), math.sin(heading + swing)
            out = 1 / max(abs(dx), abs(dy))
            left, top = (
                x + dx * reach + (dx * out - 1) * width / 2,
                y + dy * reach + (dy * out - 1) * height / 2,
            )
            yield QRectF(left, top, width, height)


def place(
    anchored: Sequence[tuple[Label, QPointF]],
    view: QRectF,
    taken: Sequence[QRectF],
    style: Style,
    ratio: float,
) -> list[tuple[str, QRectF, QImage]]:
    """The labels for which there is room, each with its place and its picture."""
    occupied, centre = list(taken), (view.center().x(), view.center().y())
    for label, anchor in anchored:
        if label.margin > 5:  # the mark that it names
            half = 0.65 * label.margin * style.scale
            occupied.append(QRectF(anchor.x() - half, anchor.y() - half, 2 * half, 2 * half))
    placed = []
    for label, anchor in sorted(
        (each for each in anchored if any(each[0].texts)), key=lambda each: each[0].priority
    ):
        image = label_image(label.texts, label.roles, label.bold, style, ratio, label.size)
        for box in _places(anchor, label.margin * style.scale, image, centre):
            if view.contains(box) and not any(map(box.intersects, occupied)):
                occupied.append(box)
                placed.append((" = ".join(label.texts), box, image))
                break
    return placed
