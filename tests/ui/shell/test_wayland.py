"""Present mode under a real Wayland compositor, whose own window is looked at on the tests' X screen."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest
from PySide6.QtGui import QColor, QGuiApplication

from app.ui.runtime.theme import Style
from tests.samples import environment_without_display
from tests.ui.user import matching, pixels

pytestmark = pytest.mark.skipif(not shutil.which("weston"), reason="needs the weston compositor")

# It runs each line that it is sent, lets the compositor answer, and prints the window's size.
PROGRAM = """
import sys
from app.ui.shell import launch
application = launch.start_application(windowed=True)
from PySide6.QtTest import QTest
from app.ui.shell.window import Window
window = Window()
window.resize(1000, 600)
for line in sys.stdin:
    exec(line)
    QTest.qWait(1500)
    print(application.platformName(), window.width(), window.height(), flush=True)
"""


@pytest.fixture
def on_wayland(qtbot):
    """A function that has the window do something, and returns the platform and the size."""
    with tempfile.TemporaryDirectory() as folder:  # the path of a socket must be short
        shared = {"XDG_RUNTIME_DIR": folder, "XDG_CONFIG_HOME": folder}
        options = "--backend=x11-backend.so --use-pixman --width=1400 --height=900 --socket=test --no-config"
        with subprocess.Popen(["weston", *options.split()], env=os.environ | shared) as weston:
            try:
                qtbot.waitUntil(Path(folder, "test").exists, timeout=30_000)
                with subprocess.Popen(
                    [sys.executable, "-c", PROGRAM],
                    env=environment_without_display() | shared | {"WAYLAND_DISPLAY": "test"},
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    text=True,
                ) as program:

                    def run(line):
                        print(line, file=program.stdin, flush=True)
                        return program.stdout.readline().strip()

                    yield run
            finally:
                weston.terminate()


def test_present_mode_shows_its_pictures_and_gives_the_size_back(on_wayland):
    assert on_wayland("window.show()") == "wayland 1000 600"
    assert on_wayland("window.presenting.present()") == "wayland 1400 900"
    screen = pixels(QGuiApplication.primaryScreen().grabWindow(0, 0, 0, 1400, 600).toImage())
    assert matching(screen, QColor("black"), 0).mean() < 0.01
    assert matching(screen, Style().colour("path")).sum() > 1000
    assert on_wayland("window.presenting.leave()") == "wayland 1000 600"
