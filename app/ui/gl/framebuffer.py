"""The offscreen buffer that every view is drawn into in its turn."""

import ctypes
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

import numpy as np
from OpenGL import GL
from PySide6.QtGui import QColor, QImage

from app.ui.gl import context, geometry


class _Framebuffer:
    def __init__(self) -> None:
        self._id, self._size = GL.glGenFramebuffers(1), (0, 0)
        self._colour, self._depth = GL.glGenRenderbuffers(2)
        for feature in (GL.GL_BLEND, GL.GL_DEPTH_TEST, GL.GL_PROGRAM_POINT_SIZE):
            GL.glEnable(feature)
        GL.glBlendFunc(GL.GL_ONE, GL.GL_ONE_MINUS_SRC_ALPHA)
        GL.glDepthFunc(GL.GL_LEQUAL)

    def bind(self, width: int, height: int) -> None:
        GL.glBindFramebuffer(GL.GL_FRAMEBUFFER, self._id)
        size = (max(width, self._size[0]), max(height, self._size[1]))
        if size[0] * size[1] > 16 * width * height + 4_000_000:  # left over from a large export
            size = (width, height)
        if size != self._size:
            self._size = size
            for buffer, layout, attachment in (
                (self._colour, GL.GL_RGBA8, GL.GL_COLOR_ATTACHMENT0),
                (self._depth, GL.GL_DEPTH_COMPONENT24, GL.GL_DEPTH_ATTACHMENT),
            ):
                GL.glBindRenderbuffer(GL.GL_RENDERBUFFER, buffer)
                GL.glRenderbufferStorage(GL.GL_RENDERBUFFER, layout, *size)
                GL.glFramebufferRenderbuffer(GL.GL_FRAMEBUFFER, attachment, GL.GL_RENDERBUFFER, buffer)
        GL.glViewport(0, 0, width, height)


_framebuffer = cache(_Framebuffer)


@contextmanager
def drawing(width: int, height: int, backdrop: QColor) -> Iterator[QImage]:
    """Give an image that, when the block ends, holds what was drawn inside it."""
    context.make_current()
    geometry.free_abandoned()
    _framebuffer().bind(width, height)
    opacity = backdrop.alphaF()
    GL.glClearColor(
        backdrop.redF() * opacity, backdrop.greenF() * opacity, backdrop.blueF() * opacity, opacity
    )
    GL.glDepthMask(True)
    GL.glClear(GL.GL_COLOR_BUFFER_BIT | GL.GL_DEPTH_BUFFER_BIT)
    image = QImage(width, height, QImage.Format.Format_ARGB32_Premultiplied)
    yield image
    pixels = ctypes.c_void_p(np.frombuffer(image.bits(), np.uint8).ctypes.data)
    GL.glReadPixels(0, 0, width, height, GL.GL_BGRA, GL.GL_UNSIGNED_BYTE, pixels)
    if opacity == 1:
        image.reinterpretAsFormat(QImage.Format.Format_RGB32)
