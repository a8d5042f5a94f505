"""Drawing a curve of any number of rows, from its least and greatest value in each column of the plot."""

import math

import numpy as np
from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor, QImage, QPaintEngine, QPainter, qRgba

from app.core.arrays import Reals
from app.ui.views.sketch import polygon

_SHADES = 15
_CROWDED = 2
"""How many pixels a curve climbs and falls for each one that it runs, before it is quicker to fill as pixels."""


def paint(painter: QPainter, xs: Reals, top: Reals, bottom: Reals, colour: QColor) -> None:
    """Draw a line that covers `top` to `bottom` between each two xs, and is two columns wide.

    It is filled as one outline, since Qt would take seconds to stroke a jagged line.
    """
    radius = xs[1] - xs[0]
    top = np.minimum(np.append(top[0], top), np.append(top, top[-1]))
    bottom = np.maximum(np.append(bottom[0], bottom), np.append(bottom, bottom[-1]))
    rise = (bottom - top) / 2
    margin = np.hypot(radius, rise) - rise
    xs = xs + np.concatenate([[-radius / 2], np.zeros(len(xs) - 2), [radius / 2]])
    top, bottom = top - margin, bottom + margin
    is_crowded = 2 * rise.sum() > _CROWDED * (xs[-1] - xs[0] + 100)
    if is_crowded and painter.paintEngine().type() == QPaintEngine.Type.Raster:
        _fill_as_pixels(painter, xs, top, bottom, colour)
    else:
        painter.setBrush(colour)
        painter.drawPolygon(polygon(np.column_stack([np.append(xs, xs[::-1]), np.append(top, bottom[::-1])])))


def _fill_as_pixels(painter: QPainter, xs: Reals, top: Reals, bottom: Reals, colour: QColor) -> None:
    """Qt's time to fill an outline grows with its length. This takes the same time for any."""
    ratio = painter.device().devicePixelRatioF()
    left, highest = math.floor(xs[0] * ratio), math.floor(top.min() * ratio)
    across = (np.arange(left, xs[-1] * ratio) + 0.5) / ratio
    upper, lower = (
        (_SHADES * ratio * np.interp(across, xs, edge)).astype(np.int32) for edge in (top, bottom)
    )
    down = _SHADES * np.arange(highest, math.ceil(bottom.max() * ratio), dtype=np.int32)[:, None]
    shades = np.minimum(down + _SHADES - upper, lower - down).clip(0, _SHADES).view(np.uint32)
    one_shade = (
        round(colour.alphaF() * part / _SHADES) for part in (colour.red(), colour.green(), colour.blue(), 255)
    )
    shades *= np.uint32(qRgba(*one_shade) & 0xFFFFFFFF)  # no channel overflows into the next
    image = QImage(shades.data, len(across), len(down), QImage.Format.Format_ARGB32_Premultiplied)
    image.setDevicePixelRatio(ratio)
    painter.drawImage(QPointF(left, highest) / ratio, image)
