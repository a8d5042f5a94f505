"""Checks made before Qt starts, because Qt aborts the process when something is missing."""

import ctypes
import os
import sys
from importlib.util import find_spec
from pathlib import Path

from app.ui.runtime import advice

LINUX = sys.platform.startswith("linux")

_NO_DISPLAY = (
    "start QuatLab on a desktop, draw a picture with `quatlab render -o out.png`, "
    "or run it unseen with `xvfb-run quatlab`"
)


def missing_library(error: Exception) -> ValueError:
    return ValueError(advice.for_missing_library(error, advice.system_family()))


def _x_server_answers() -> bool:
    xcb = ctypes.CDLL("libxcb.so.1")
    xcb.xcb_connect.restype = ctypes.c_void_p
    connection = ctypes.c_void_p(xcb.xcb_connect(None, None))
    # The connection is left open: a server whose last client leaves resets, and refuses Qt meanwhile.
    return not xcb.xcb_connection_has_error(connection)


def _check_x11() -> None:
    if not os.environ.get("DISPLAY"):
        raise ValueError(f"There is no display: {_NO_DISPLAY}.")
    pyside = find_spec("PySide6")
    plugin = (
        Path(pyside.origin if pyside and pyside.origin else "").parent / "Qt/plugins/platforms/libqxcb.so"
    )
    try:
        if not _x_server_answers():
            raise ValueError(f"The display {os.environ['DISPLAY']} does not answer: {_NO_DISPLAY}.")
        ctypes.CDLL("libxcb-cursor.so.0")
        if plugin.exists():
            ctypes.CDLL(str(plugin))
    except OSError as error:
        raise missing_library(error) from None


def choose_platform(windowed: bool) -> None:
    """Settle Qt's platform, and PyOpenGL's to match it."""
    if sys.platform == "win32":
        # Qt's software OpenGL can do 3.3, but unless it is told to say so, Qt asks it for no more than 3.0.
        os.environ.setdefault("MESA_GL_VERSION_OVERRIDE", "3.3")
        os.environ.setdefault("MESA_GLSL_VERSION_OVERRIDE", "330")
    if not LINUX:
        return
    if not windowed:
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    platform = os.environ.get("QT_QPA_PLATFORM", "").partition(";")[0]
    if not platform or platform.startswith("wayland"):
        wayland = os.environ.get("WAYLAND_DISPLAY", "")
        reachable = wayland and Path(os.environ.get("XDG_RUNTIME_DIR", ""), wayland).exists()
        platform = os.environ["QT_QPA_PLATFORM"] = "wayland" if reachable else "xcb"
    if platform == "xcb":
        _check_x11()
    glx = platform == "xcb" and os.environ.get("QT_XCB_GL_INTEGRATION") != "xcb_egl"
    os.environ["PYOPENGL_PLATFORM"] = "glx" if glx else "egl"
