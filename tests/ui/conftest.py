"""One application for the whole run, on a screen of its own, with settings that touch nobody's."""

import atexit
import math
import os
import shutil
import sys
import tempfile

import pytest
from PySide6.QtCore import QCoreApplication, QEvent, QSettings
from PySide6.QtWidgets import QApplication

from app.ui.runtime import settings
from app.ui.shell import launch


def start_xvfb():
    """The server ends by itself when this process, its last client, does."""
    reader, writer = os.pipe()
    scale = math.ceil(float(os.environ.get("QT_SCALE_FACTOR", 1)))
    os.set_inheritable(writer, True)
    command = f"Xvfb -displayfd {writer} -screen 0 {2560 * scale}x{1440 * scale}x24 -terminate -nolisten tcp"
    silence = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2)]
    os.posix_spawnp("Xvfb", command.split(), os.environ, file_actions=silence)
    os.close(writer)
    with open(reader) as announcement:
        os.environ.update(DISPLAY=f":{announcement.readline().strip()}", QT_QPA_PLATFORM="xcb")


if sys.platform.startswith("linux"):
    HOME = tempfile.mkdtemp(prefix="quatlab-tests-")
    atexit.register(shutil.rmtree, HOME, ignore_errors=True)
    os.environ.update(XDG_CONFIG_HOME=HOME, XDG_DATA_HOME=HOME)
    if shutil.which("Xvfb"):
        start_xvfb()
APPLICATION = launch.start_application(windowed=True, check_gl=True)


@pytest.fixture
def open_window(qtbot, tmp_path, monkeypatch):
    from app.ui.shell.window import Window  # it brings OpenGL, which must come after the application
    from tests.ui.user import User

    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(tmp_path / "settings"))
    monkeypatch.setattr(settings, "data_folder", lambda: tmp_path / "data")
    windows = []

    def open_one():
        windows.append(window := Window())
        window.show()
        qtbot.waitUntil(lambda: window.windowHandle().isExposed())
        window.activateWindow()
        qtbot.waitUntil(window.isActiveWindow)
        return User(window)

    yield open_one
    for window in windows:
        window.document.recovery.discard()
        window.hide()
        window.deleteLater()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert not [widget for widget in QApplication.topLevelWidgets() if widget.isVisible()]


@pytest.fixture
def user(open_window):
    return open_window()
