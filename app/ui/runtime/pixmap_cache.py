"""Painting that is kept as pixels, to be shown again at the cost of a copy."""

import math
from collections.abc import Callable

from PySide6.QtCore import QSize, QSizeF
from PySide6.QtGui import QImage, QPainter


def paint_image(size: QSize | QSizeF, ratio: float, paint: Callable[[QPainter], object]) -> QImage:
    """Paint into a new transparent image, with `ratio` device pixels to the unit."""
    width, height = math.ceil(size.width() * ratio), math.ceil(size.height() * ratio)
    image = QImage(max(width, 1), max(height, 1), QImage.Format.Format_ARGB32_Premultiplied)
    image.setDevicePixelRatio(ratio)
    image.fill(0)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        paint(painter)
    return image


class PixmapCache:
    """One picture that covers a widget, made anew only when its state or the sharpness asked for changes."""

    def __init__(self) -> None:
        self._state: object = None
        self._image = QImage()

    def show(self, painter: QPainter, state: object, make: Callable[[float], QImage]) -> None:
        """Draw the cached picture, after making it anew if `state` or the pixel ratio has changed."""
        ratio = painter.deviceTransform().m11()
        if self._state != (state, ratio):
            self._image, self._state = make(ratio), (state, ratio)
        painter.drawImage(0, 0, self._image)
