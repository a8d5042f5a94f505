"""The texture of the cube's six faces.

Every face is close to the backdrop in lightness, so whatever reads on the backdrop reads on the cube too.
A face toward +x, +y or +z is tinted with its axis's colour. The opposite one is grey, with a frame of that colour.
"""

from collections.abc import Iterator

import numpy as np
from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QImage, QPainter, QPen

from app.scene.cube import FACES
from app.ui.gl import context
from app.ui.gl.api import GL, address, generated
from app.ui.runtime.pixmap_cache import paint_image
from app.ui.runtime.theme import Style

_CELL, _LEVELS = 352, 4
LETTER_PLACES = np.array([(0.42, 0.52), (-0.42, 0.52), (0.42, -0.52), (-0.42, -0.52)])
"""The corners of a face where its letter can stand, as (right, up). The texture has a row for each."""


def field_colour(face: str, style: Style) -> QColor:
    """The colour of a face, such as "+x", before it is lit."""
    return style.colour(f"face {face[1]}" if face[0] == "+" else "face")


def _letter(face: str, style: Style) -> QImage:
    """A face's name in the middle of a clear square."""
    font, side = style.font(0.26 * _CELL, bold=True), _CELL // 2
    start = QPointF(side, side) / 2 - QFontMetricsF(font).tightBoundingRect(face).center()

    def paint(painter: QPainter) -> None:
        painter.setFont(font)
        painter.setPen(style.colour("text" if face[0] == "+" else face[1]))
        for shift in ((-2, -2), (2, -2), (-2, 2), (2, 2)):  # bolder than the font's own bold
            painter.drawText(start + QPointF(*shift), face)

    return paint_image(QSize(side, side), 1, paint)


def _paint_column(painter: QPainter, face: str, style: Style) -> None:
    """A face once for each place of its letter, one below the other."""
    painter.fillRect(0, 0, _CELL, len(LETTER_PLACES) * _CELL, field_colour(face, style))
    letter = _letter(face, style)
    for row, (right, up) in enumerate(LETTER_PLACES):
        if face[0] != "+":
            painter.setPen(QPen(style.colour(face[1]), 0.018 * _CELL, j=Qt.PenJoinStyle.MiterJoin))
            painter.drawRect(QRectF(0.06 * _CELL, (row + 0.06) * _CELL, 0.88 * _CELL, 0.88 * _CELL))
        painter.drawImage(
            round((0.25 + 0.48 * right) * _CELL), round((row + 0.25 - 0.48 * up) * _CELL), letter
        )


_textures: dict[str, int] = {}


def uploading(theme: str) -> Iterator[None]:
    """Make a theme's texture, unless that is done. Yields after each short piece of work."""
    if theme in _textures:
        return
    image = QImage(6 * _CELL, 4 * _CELL, QImage.Format.Format_RGBX8888)
    for column, face in enumerate(FACES):
        with QPainter(image) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.translate(column * _CELL, 0)
            _paint_column(painter, face, Style(theme))
        yield
    levels = [image]
    while len(levels) < _LEVELS:  # halved by Qt, since glGenerateMipmap takes a software renderer 0.2 s
        levels.append(
            levels[-1].scaled(levels[-1].size() / 2, mode=Qt.TransformationMode.SmoothTransformation)
        )
        yield
    if theme not in _textures:  # a picture may have needed it meanwhile
        _textures[theme] = _texture_of(levels)


def _texture_of(levels: list[QImage]) -> int:
    context.make_current()
    GL.glBindTexture(GL.GL_TEXTURE_2D, texture := generated(GL.glGenTextures))
    GL.glTexParameteri(GL.GL_TEXTURE_2D, GL.GL_TEXTURE_MAX_LEVEL, _LEVELS - 1)
    GL.glTexParameteri(GL.GL_TEXTURE_2D, GL.GL_TEXTURE_MIN_FILTER, GL.GL_LINEAR_MIPMAP_NEAREST)
    for level, image in enumerate(levels):
        size, pixels = (image.width(), image.height()), address(image.constBits())
        GL.glTexImage2D(
            GL.GL_TEXTURE_2D, level, GL.GL_RGBA8, *size, 0, GL.GL_RGBA, GL.GL_UNSIGNED_BYTE, pixels
        )
    return texture


def bind_texture(theme: str) -> None:
    list(uploading(theme))
    GL.glBindTexture(GL.GL_TEXTURE_2D, _textures[theme])
