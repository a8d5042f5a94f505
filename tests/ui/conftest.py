import pytest
from PySide6.QtCore import QCoreApplication, QEvent, QSettings
from PySide6.QtWidgets import QApplication

from app.ui import settings
from app.ui.window import Window
from tests.ui.user import User


@pytest.fixture
def open_window(qtbot, tmp_path, monkeypatch):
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
