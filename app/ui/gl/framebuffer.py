"""The offscreen buffer that every view is drawn into in its turn."""

import ctypes
import weakref
from collections.abc import Callable
from functools import cache

import numpy as np
from OpenGL import GL
from PySide6.QtGui import QColor, QImage

from app.ui.gl import context, geometry

_BOTH = GL.GL_COLOR_BUFFER_BIT | GL.GL_DEPTH_BUFFER_BIT
_abandoned: list[tuple[int, list[int]]] = []


class _Framebuffer:
    """Colour and depth. It is freed, at the next drawing, when Python lets go of it."""

    def __init__(self) -> None:
        self.id, self._size = int(GL.glGenFramebuffers(1)), (0, 0)
        self._colour, self._depth = GL.glGenRenderbuffers(2)
        weakref.finalize(self, _abandoned.append, (self.id, [self._colour, self._depth]))

    def bind(self, width: int, height: int) -> None:
        GL.glBindFramebuffer(GL.GL_FRAMEBUFFER, self.id)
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

    def copy_from(self, other: "_Framebuffer", width: int, height: int) -> None:
        self.bind(width, height)
        GL.glBindFramebuffer(GL.GL_READ_FRAMEBUFFER, other.id)
        GL.glBlitFramebuffer(0, 0, width, height, 0, 0, width, height, _BOTH, GL.GL_NEAREST)
        _shared().bind(width, height)


@cache
def _shared() -> _Framebuffer:
    for feature in (GL.GL_BLEND, GL.GL_DEPTH_TEST, GL.GL_PROGRAM_POINT_SIZE):
        GL.glEnable(feature)
    GL.glBlendFunc(GL.GL_ONE, GL.GL_ONE_MINUS_SRC_ALPHA)
    GL.glDepthFunc(GL.GL_LEQUAL)
    return _Framebuffer()


class Layer:
    """The first part of a picture, kept with its depths for as long as it does not change."""

    def __init__(self) -> None:
        self._state: object = None
        self._kept: _Framebuffer | None = None

    def lay(self, state: object, size: tuple[int, int], draw: Callable[[], object]) -> None:
        """Only a state that comes twice running is kept, so that orbiting pays for no copy."""
        again, self._state = self._state == (state, size), (state, size)
        if again and self._kept:
            _shared().copy_from(self._kept, *size)
            return
        draw()
        self._kept = _Framebuffer() if again else None
        if self._kept:
            self._kept.copy_from(_shared(), *size)


def begin(width: int, height: int, backdrop: QColor) -> None:
    context.make_current()
    geometry.free_abandoned()
    while _abandoned:
        frame, buffers = _abandoned.pop()
        GL.glDeleteFramebuffers(1, [frame])
        GL.glDeleteRenderbuffers(2, buffers)
    _shared().bind(width, height)
    GL.glViewport(0, 0, width, height)
    opacity = backdrop.alphaF()
    GL.glClearColor(
        backdrop.redF() * opacity, backdrop.greenF() * opacity, backdrop.blueF() * opacity, opacity
    )
    GL.glDepthMask(True)
    GL.glClear(_BOTH)


def set_off() -> None:
    """Let the driver work on what has been drawn, while we do something else."""
    GL.glFlush()


def picture(width: int, height: int, *, opaque: bool) -> QImage:
    image = QImage(
        width, height, QImage.Format.Format_RGB32 if opaque else QImage.Format.Format_ARGB32_Premultiplied
    )
    pixels = ctypes.c_void_p(np.frombuffer(image.bits(), np.uint8).ctypes.data)
    GL.glReadPixels(0, 0, width, height, GL.GL_BGRA, GL.GL_UNSIGNED_BYTE, pixels)
    return image
