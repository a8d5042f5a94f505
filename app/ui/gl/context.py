"""The one OpenGL 3.3 core context."""

import ctypes
from collections.abc import Callable
from functools import cache

from OpenGL import GL
from PySide6.QtGui import QGuiApplication, QOffscreenSurface, QOpenGLContext, QSurfaceFormat

_NO_OPENGL = (
    "OpenGL 3.3 is not available: update the graphics driver, or install Mesa's software renderer "
    "(on Debian and Ubuntu, `sudo apt install libegl1 libgl1-mesa-dri libglx-mesa0`)."
)
_SURFACELESS_MESA = 0x31DD


def _from_qt() -> Callable[[], bool]:
    wanted = QSurfaceFormat()
    wanted.setRenderableType(QSurfaceFormat.RenderableType.OpenGL)
    wanted.setVersion(3, 3)
    wanted.setProfile(QSurfaceFormat.OpenGLContextProfile.CoreProfile)
    context, surface = QOpenGLContext(QGuiApplication.instance()), QOffscreenSurface()
    context.setFormat(wanted)
    if not context.create() or (context.format().majorVersion(), context.format().minorVersion()) < (3, 3):
        raise ValueError(_NO_OPENGL)
    surface.setParent(context)
    surface.setFormat(context.format())
    surface.create()
    return lambda: QOpenGLContext.currentContext() is context or context.makeCurrent(surface)


def _without_display() -> Callable[[], bool]:
    """Qt's offscreen platform has no OpenGL without an X server, but EGL has."""
    try:
        from OpenGL import EGL

        display = EGL.eglGetPlatformDisplay(_SURFACELESS_MESA, EGL.EGL_DEFAULT_DISPLAY, None)
        EGL.eglInitialize(display, None, None)
        EGL.eglBindAPI(EGL.EGL_OPENGL_API)
        wanted = (ctypes.c_int * 7)(
            *(EGL.EGL_CONTEXT_MAJOR_VERSION, 3, EGL.EGL_CONTEXT_MINOR_VERSION, 3),
            *(EGL.EGL_CONTEXT_OPENGL_PROFILE_MASK, EGL.EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT, EGL.EGL_NONE),
        )
        context = EGL.eglCreateContext(display, EGL.EGLConfig(), EGL.EGL_NO_CONTEXT, wanted)
        if context and EGL.eglMakeCurrent(display, EGL.EGL_NO_SURFACE, EGL.EGL_NO_SURFACE, context):
            return lambda: True
    except Exception as error:  # PyOpenGL reports an absent driver by many kinds of exception.
        raise ValueError(_NO_OPENGL) from error
    raise ValueError(_NO_OPENGL)


@cache
def _activator() -> Callable[[], bool]:
    return _without_display() if QGuiApplication.platformName() in ("offscreen", "minimal") else _from_qt()


def make_current() -> None:
    if not _activator()():
        raise ValueError(_NO_OPENGL)


def renderer() -> str:
    make_current()
    return str(GL.glGetString(GL.GL_RENDERER).decode())
