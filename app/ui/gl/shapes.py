"""Fixed geometry that the views share."""

from functools import cache

import numpy as np
from OpenGL import GL
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPainterPath, QPen
from PySide6.QtWidgets import QApplication

from app.core.arrays import Reals, Vectors
from app.scene.cube import FACES
from app.ui.gl.geometry import Lines, Points, Surface

_X, _Y, _Z = np.eye(3)
_CELL = 384


def circle(count: int = 128, turns: float = 1.0) -> Vectors:
    """Points round the unit circle of the xy plane, from +x."""
    angle = np.linspace(0, 2 * np.pi * turns, count + 1)
    return np.stack([np.cos(angle), np.sin(angle), 0 * angle], axis=-1)


def _square(pieces: int) -> tuple[Reals, Reals]:
    across, up = np.meshgrid(*[np.linspace(-1, 1, pieces + 1)] * 2)
    return across[..., None], up[..., None]


ORIGIN = Points([0, 0, 0])
SEGMENT = Lines([[[0, 0, 0], [1, 0, 0]]])
CIRCLE = Lines([circle()])
SQUARE = Surface([_square(1)[0] * _X + _square(1)[1] * _Y])


@cache
def cube_faces(pieces: int) -> Surface:
    """The cube from −1 to 1."""
    s, t = _square(pieces)
    grids = [face.point(s, t) for face in FACES.values()]
    cells = [np.concatenate([(n + 0.5 + 0.48 * s) / 6, 0.5 - 0.48 * t], axis=-1) for n in range(6)]
    return Surface(grids, cells)


@cache
def cube_edges(pieces: int) -> Lines:
    run = np.linspace(-1, 1, pieces + 1)
    edges = [np.stack([run, a + 0 * run, b + 0 * run], axis=-1) for a in (-1, 1) for b in (-1, 1)]
    return Lines([np.roll(edge, shift, axis=-1) for shift in range(3) for edge in edges])


@cache
def bind_face_texture() -> None:
    """Paint and bind the texture of the six lettered faces. It is the only one, so it stays bound."""
    image = QImage(6 * _CELL, _CELL, QImage.Format.Format_RGBA8888)
    font = QApplication.font()
    font.setPixelSize(round(0.3 * _CELL))
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for n, (letter, face) in enumerate(FACES.items()):
            painter.fillRect(n * _CELL, 0, _CELL, _CELL, QColor(face.colour))
            outline = QPainterPath()
            outline.addText(0, 0, font, letter)
            # Above the middle, where the cube's own axis comes out. The pen makes the letters bold.
            outline.translate((n + 0.5) * _CELL - outline.boundingRect().center().x(), 0.35 * _CELL)
            painter.setPen(QPen(QColor(face.ink), 0.022 * _CELL, j=Qt.PenJoinStyle.MiterJoin))
            painter.setBrush(QColor(face.ink))
            painter.drawPath(outline)
    GL.glBindTexture(GL.GL_TEXTURE_2D, GL.glGenTextures(1))
    pixels = np.frombuffer(image.constBits(), np.uint8)
    GL.glTexImage2D(
        GL.GL_TEXTURE_2D, 0, GL.GL_RGBA8, 6 * _CELL, _CELL, 0, GL.GL_RGBA, GL.GL_UNSIGNED_BYTE, pixels
    )
    GL.glTexParameteri(GL.GL_TEXTURE_2D, GL.GL_TEXTURE_MAX_LEVEL, 3)
    GL.glGenerateMipmap(GL.GL_TEXTURE_2D)
    GL.glTexParameteri(GL.GL_TEXTURE_2D, GL.GL_TEXTURE_MIN_FILTER, GL.GL_LINEAR_MIPMAP_NEAREST)
