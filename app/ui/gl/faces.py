"""The texture of the cube's six faces.

Every face is close to the backdrop in lightness, so whatever reads on the backdrop reads on the cube too.
A face toward +x, +y or +z is tinted with its axis's colour. The opposite one is grey, with a frame of that colour.
"""

from functools import lru_cache
from itertools import product

import numpy as np
from OpenGL import GL
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QImage, QPainter, QPen, QTransform

from app.core.arrays import Reals
from app.scene.cube import FACES
from app.ui.runtime.theme import Style

_CELL = 352
LETTER_PLACES = np.array([(0.42, 0.52), (-0.42, 0.52), (0.42, -0.52), (-0.42, -0.52)])
"""The corners of a face where its letter can stand, as (right, up). The texture has a row for each."""


def field_colour(face: str, style: Style) -> QColor:
    """The colour of a face, such as "+x", before it is lit."""
    return style.colour(f"face {face[1]}" if face[0] == "+" else "face")


def _paint_face(painter: QPainter, face: str, place: Reals, style: Style) -> None:
    painter.fillRect(0, 0, _CELL, _CELL, field_colour(face, style))
    if face[0] != "+":
        painter.setPen(QPen(style.colour(face[1]), 0.018 * _CELL, j=Qt.PenJoinStyle.MiterJoin))
        painter.drawRect(QRectF(0.06 * _CELL, 0.06 * _CELL, 0.88 * _CELL, 0.88 * _CELL))
    font = style.font(0.26 * _CELL, bold=True)
    centre = QPointF(0.5 + 0.48 * place[0], 0.5 - 0.48 * place[1]) * _CELL
    start = centre - QFontMetricsF(font).tightBoundingRect(face).center()
    painter.setFont(font)
    painter.setPen(style.colour("text" if face[0] == "+" else face[1]))
    for shift in ((-2, -2), (2, -2), (-2, 2), (2, 2)):  # bolder than the font's own bold
        painter.drawText(start + QPointF(*shift), face)


@lru_cache(maxsize=2)
def _upload(theme: str) -> int:
    image = QImage(6 * _CELL, 4 * _CELL, QImage.Format.Format_RGBA8888)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for (row, place), (column, face) in product(enumerate(LETTER_PLACES), enumerate(FACES)):
            painter.setTransform(QTransform.fromTranslate(column * _CELL, row * _CELL))
            _paint_face(painter, face, place, Style(theme))
    GL.glBindTexture(GL.GL_TEXTURE_2D, texture := int(GL.glGenTextures(1)))
    pixels = np.frombuffer(image.constBits(), np.uint8)
    GL.glTexImage2D(
        GL.GL_TEXTURE_2D, 0, GL.GL_RGBA8, 6 * _CELL, 4 * _CELL, 0, GL.GL_RGBA, GL.GL_UNSIGNED_BYTE, pixels
    )
    GL.glTexParameteri(GL.GL_TEXTURE_2D, GL.GL_TEXTURE_MAX_LEVEL, 3)
    GL.glGenerateMipmap(GL.GL_TEXTURE_2D)
    GL.glTexParameteri(GL.GL_TEXTURE_2D, GL.GL_TEXTURE_MIN_FILTER, GL.GL_LINEAR_MIPMAP_NEAREST)
    return texture


def bind_texture(theme: str) -> None:
    GL.glBindTexture(GL.GL_TEXTURE_2D, _upload(theme))
