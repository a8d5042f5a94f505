"""The one OpenGL 3.3 core context."""

import ctypes
import os
import re
import sys
from collections.abc import Callable
from functools import cache

from PySide6.QtGui import QGuiApplication, QOffscreenSurface, QOpenGLContext, QSurfaceFormat

from app.ui.runtime import advice

_SURFACELESS_MESA = 0x31DD


def _no_opengl() -> ValueError:
    return ValueError(advice.for_missing_opengl(advice.system_family()))


def _share_qts_library() -> None:
    """On Windows, Qt may fall back on a software OpenGL of its own, and PyOpenGL must then call that one.

    PyOpenGL settles on a library when `api` is imported, so this comes first.
    """
    if sys.platform == "win32":
        from OpenGL import platform

        find_module = ctypes.WinDLL("kernel32").GetModuleHandleW
        find_module.restype = ctypes.c_void_p
        name = os.environ.get("QT_OPENGL_DLL", "opengl32sw")
        if handle := find_module(name):
            platform.PLATFORM = type(platform.PLATFORM)()
            platform.PLATFORM.GL = ctypes.WinDLL(name, handle=handle)
            platform.PLATFORM.install(vars(platform))


def _from_qt() -> Callable[[], bool]:
    wanted = QSurfaceFormat()
    wanted.setRenderableType(QSurfaceFormat.RenderableType.OpenGL)
    wanted.setVersion(3, 3)
    wanted.setProfile(QSurfaceFormat.OpenGLContextProfile.CoreProfile)
    context, surface = QOpenGLContext(QGuiApplication.instance()), QOffscreenSurface()
    context.setFormat(wanted)
    if not context.create() or (context.format().majorVersion(), context.format().minorVersion()) < (3, 3):
        raise _no_opengl()
    _share_qts_library()
    surface.setParent(context)
    surface.setFormat(context.format())
    surface.create()
    return lambda: QOpenGLContext.currentContext() is context or context.makeCurrent(surface)


def _without_display() -> Callable[[], bool]:
    """Create a context through EGL, and return the function that makes it current.

    Qt's offscreen platform has no OpenGL without an X server, but EGL has.
    """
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
        raise _no_opengl() from error
    raise _no_opengl()


@cache
def _activator() -> Callable[[], bool]:
    return _without_display() if QGuiApplication.platformName() in ("offscreen", "minimal") else _from_qt()


def make_current() -> None:
    if not _activator()():
        raise _no_opengl()


def renderer() -> str:
    """The name of the OpenGL renderer in use."""
    make_current()
    from app.ui.gl.api import GL

    return ctypes.string_at(GL.glGetString(GL.GL_RENDERER)).decode()


@cache
def is_software() -> bool:
    """Whether the processor does the drawing, for want of a GPU."""
    return bool(re.search("llvmpipe|softpipe|swiftshader|software|basic render", renderer().lower()))
