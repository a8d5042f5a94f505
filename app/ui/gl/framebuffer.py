"""The offscreen buffers that views are drawn into."""

import weakref
from collections.abc import Callable
from functools import lru_cache

from PySide6.QtGui import QColor, QImage

from app.ui.gl import context, geometry
from app.ui.gl.api import GL, address, delete, generated

_BOTH = GL.GL_COLOR_BUFFER_BIT | GL.GL_DEPTH_BUFFER_BIT
_MOST_PIXELS_KEPT = 3840 * 2160
_abandoned: list[tuple[int, list[int]]] = []


class Framebuffer:
    """An offscreen colour and depth buffer. It is freed at the next drawing after Python drops it."""

    def __init__(self, width: int, height: int) -> None:
        self._id, self.size = generated(GL.glGenFramebuffers), (width, height)
        colour, depth = generated(GL.glGenRenderbuffers), generated(GL.glGenRenderbuffers)
        weakref.finalize(self, _abandoned.append, (self._id, [colour, depth]))
        self.bind()
        for buffer, layout, attachment in (
            (colour, GL.GL_RGBA8, GL.GL_COLOR_ATTACHMENT0),
            (depth, GL.GL_DEPTH_COMPONENT24, GL.GL_DEPTH_ATTACHMENT),
        ):
            GL.glBindRenderbuffer(GL.GL_RENDERBUFFER, buffer)
            GL.glRenderbufferStorage(GL.GL_RENDERBUFFER, layout, width, height)
            GL.glFramebufferRenderbuffer(GL.GL_FRAMEBUFFER, attachment, GL.GL_RENDERBUFFER, buffer)
        for feature in (GL.GL_BLEND, GL.GL_DEPTH_TEST, GL.GL_PROGRAM_POINT_SIZE):
            GL.glEnable(feature)
        GL.glBlendFunc(GL.GL_ONE, GL.GL_ONE_MINUS_SRC_ALPHA)
        GL.glDepthFunc(GL.GL_LEQUAL)

    def bind(self) -> None:
        GL.glBindFramebuffer(GL.GL_FRAMEBUFFER, self._id)
        GL.glViewport(0, 0, *self.size)

    def clear(self, backdrop: QColor) -> None:
        opacity = backdrop.alphaF()
        GL.glClearColor(
            backdrop.redF() * opacity, backdrop.greenF() * opacity, backdrop.blueF() * opacity, opacity
        )
        GL.glDepthMask(True)
        GL.glClear(_BOTH)

    def copy_from(self, other: "Framebuffer") -> None:
        GL.glBindFramebuffer(GL.GL_READ_FRAMEBUFFER, other._id)
        GL.glBlitFramebuffer(0, 0, *self.size, 0, 0, *self.size, _BOTH, GL.GL_NEAREST)
        self.bind()

    def picture(self, *, opaque: bool) -> QImage:
        """Read the pixels back as an image."""
        image = QImage(
            *self.size, QImage.Format.Format_RGB32 if opaque else QImage.Format.Format_ARGB32_Premultiplied
        )
        GL.glReadPixels(0, 0, *self.size, GL.GL_BGRA, GL.GL_UNSIGNED_BYTE, address(image.bits()))
        return image


_recent = lru_cache(maxsize=4)(Framebuffer)


def bound(width: int, height: int) -> Framebuffer:
    """Bind and return a framebuffer of this size. Views of one size share it."""
    context.make_current()
    geometry.free_abandoned()
    while _abandoned:
        frame, buffers = _abandoned.pop()
        delete(GL.glDeleteFramebuffers, frame)
        delete(GL.glDeleteRenderbuffers, *buffers)
    target = (_recent if width * height <= _MOST_PIXELS_KEPT else Framebuffer)(width, height)
    target.bind()
    return target


def flush() -> None:
    """Let the driver work on what has been drawn, while we do something else. A software one waits for this."""
    GL.glFlush()


class BackgroundCache:
    """A view's background, cached with its depth buffer for as long as it does not change."""

    def __init__(self) -> None:
        self._state: object = None
        self._kept: Framebuffer | None = None

    def draw_into(self, target: Framebuffer, state: object, draw: Callable[[], object]) -> None:
        """Copy the cached background into `target`, or call `draw` if there is none for this state.

        Only a state that comes twice running is cached, so that orbiting pays for no copy.
        """
        again, self._state = self._state == (state, target.size), (state, target.size)
        if again and self._kept:
            target.copy_from(self._kept)
            return
        draw()
        self._kept = Framebuffer(*target.size) if again else None
        if self._kept:
            self._kept.copy_from(target)
            target.bind()
