"""Text beside points of a 3D picture, placed so that it neither collides nor leaves the view."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QImage, QPainter, QPainterPath, QPen

from app.ui.theme import Look

_TYPE_PX = 15
_SWINGS = [math.radians(degrees) for degrees in (0, 45, -45, 90, -90, 135, -135, 180)]


class Label(NamedTuple):
    point: tuple[float, ...]
    text: str
    role: str
    clear: float
    bold: bool
    rank: int


@lru_cache(maxsize=256)
def lettering(text: str, role: str, bold: bool, look: Look, ratio: float) -> QImage:
    """The text on a halo of the backdrop's colour, which keeps it legible over lines."""
    font = look.font(_TYPE_PX, bold=bold)
    halo, metrics = 2 * look.scale, QFontMetricsF(font)
    ink = metrics.tightBoundingRect(text)
    width, height = metrics.horizontalAdvance(text) + 2 * halo, ink.height() + 2 * halo
    image = QImage(
        math.ceil(width * ratio), math.ceil(height * ratio), QImage.Format.Format_ARGB32_Premultiplied
    )
    image.setDevicePixelRatio(ratio)
    image.fill(0)
    outline = QPainterPath()
    outline.addText(halo, halo - ink.top(), font, text)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        pen = QPen(look.colour("card", 0.9), 2 * halo)
        pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
        painter.strokePath(outline, pen)
        painter.fillPath(outline, look.colour(role))
    return image


def _places(anchor: QPointF, clear: float, image: QImage, view: QRectF) -> Iterator[QRectF]:
    """Rectangles round the anchor, starting with the one that points away from the view's centre."""
    outward = anchor - view.center()
    heading = math.atan2(outward.y(), outward.x()) if outward.manhattanLength() > 2 else 2.4
    box = QRectF(QPointF(), image.deviceIndependentSize())
    for reach in (clear, clear + box.height()):
        for swing in _SWINGS:
            dx, dy = math.cos(heading + swing), math.sin(heading + swing)
            out = 1 / max(abs(dx), abs(dy))
            shift = QPointF(dx * (reach + out * box.width() / 2), dy * (reach + out * box.height() / 2))
            yield box.translated(anchor + shift - box.center())


def paint(
    painter: QPainter,
    anchored: Sequence[tuple[Label, QPointF]],
    view: QRectF,
    taken: Sequence[QRectF],
    look: Look,
    ratio: float,
) -> list[tuple[str, QRectF]]:
    """Paint the labels for which there is room, and return them with their places."""
    occupied = list(taken)
    for label, anchor in anchored:
        if label.clear > 5:  # the mark that it names
            half = 0.65 * label.clear * look.scale
            occupied.append(QRectF(anchor.x() - half, anchor.y() - half, 2 * half, 2 * half))
    placed = []
    for label, anchor in sorted((each for each in anchored if each[0].text), key=lambda each: each[0].rank):
        image = lettering(label.text, label.role, label.bold, look, ratio)
        for box in _places(anchor, label.clear * look.scale, image, view):
            if view.contains(box) and not any(map(box.intersects, occupied)):
                painter.drawImage(
                    QPointF(round(box.x() * ratio) / ratio, round(box.y() * ratio) / ratio), image
                )
                occupied.append(box)
                placed.append((label.text, box))
                break
    return placed
