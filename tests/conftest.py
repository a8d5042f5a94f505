"""One application for the whole run, on a screen of its own, with settings that touch nobody's."""

import atexit
import math
import os
import shutil
import subprocess
import sys
import tempfile

import pytest
from hypothesis import settings

from app.files.assets import ASSETS
from app.ui import launch
from tests.samples import environment_without_display

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=150)
settings.load_profile("seeded")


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


def pytest_addoption(parser):
    parser.addoption(
        "--renew-pictures", action="store_true", help="store the reference pictures that differ anew"
    )


@pytest.fixture(scope="session", autouse=True)
def shipped_files_stay_as_they_are():
    def written():
        return {path: path.stat().st_mtime_ns for path in ASSETS.rglob("*")}

    before = written()
    yield
    assert written() == before, "a test wrote among the shipped files"


@pytest.fixture
def quatlab(tmp_path):
    """Run the command in a process of its own, with no display unless one is named."""

    def run(*arguments, **variables):
        return subprocess.run(
            [sys.executable, "-m", "app", *map(str, arguments)],
            env=environment_without_display() | variables,
            cwd=tmp_path,
            capture_output=True,
            encoding="utf-8",
            timeout=300,
        )

    return run
