"""Kills, full disks and damaged settings, each in a real process."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from app.files.scenes import scene_file
from app.scene.model import Scene

pytestmark = pytest.mark.skipif(not sys.platform.startswith("linux"), reason="signals and limits")

START = """
import os, resource, signal, sys
from pathlib import Path
from app.ui.shell import launch
application = launch.start_application(windowed=True)
from PySide6.QtTest import QTest
from app.scene.lens import at
from app.ui.shell.window import Window
window = Window()
window.show()
document, store = window.document, window.store
"""
EDIT = """
document.open(Path("talk.quatlab"))
store.jobs.finish()
store.edit("Angle", at(lambda s: s.turn.angle_deg).to(77.0))
"""
RESTORE = """
from PySide6.QtWidgets import QPushButton
next(button for button in window.findChildren(QPushButton) if button.text() == "Restore").click()
print(store.scene.turn.angle_deg)
"""


@pytest.fixture
def run(tmp_path):
    scene_file.save(Scene(), tmp_path / "talk.quatlab")
    home = {
        "XDG_CONFIG_HOME": str(tmp_path),
        "XDG_DATA_HOME": str(tmp_path),
        "PYTHONPATH": str(Path(__file__).parents[3]),
    }

    def run(script):
        command = [sys.executable, "-c", START + script + "sys.stdout.flush(); os._exit(0)"]
        return subprocess.run(
            command, env=os.environ | home, cwd=tmp_path, capture_output=True, text=True, timeout=120
        )

    return run


def test_work_is_kept_aside_by_itself_and_survives_a_kill(run):
    assert (
        run(
            EDIT + "QTest.qWait(2500); document.recovery.wait(); os.kill(os.getpid(), signal.SIGKILL)\n"
        ).returncode
        == -signal.SIGKILL
    )
    assert run(RESTORE).stdout == "77.0\n"


def test_a_kill_in_the_middle_of_a_save_loses_nothing(run, tmp_path):
    die_halfway = """
write = Path.write_bytes
def write_half(path, data):
    if "recovery" in str(path):
        return write(path, data)
    write(path, data[: len(data) // 2])
    os.kill(os.getpid(), signal.SIGKILL)
Path.write_bytes = write_half
document.save()
"""
    assert run(EDIT + die_halfway).returncode == -signal.SIGKILL
    assert scene_file.load(tmp_path / "talk.quatlab")[0] == Scene()
    assert run(RESTORE).stdout == "77.0\n"


def test_a_save_that_runs_out_of_room_leaves_the_old_file_and_the_work(run, tmp_path):
    out_of_room = """
document.recovery.keep_for_next_time()
resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))
print(document.save(), document.modified, window.status.text())
"""
    assert run(EDIT + out_of_room).stdout.startswith("False True Cannot write talk.quatlab")
    assert scene_file.load(tmp_path / "talk.quatlab")[0] == Scene()
    assert not list(tmp_path.glob(".quatlab-*"))
    assert run(RESTORE).stdout == "77.0\n"


@pytest.mark.parametrize(
    "damage",
    [
        bytes(range(256)) * 9,
        b"[General]\ngeometry=@ByteArray(\\x1\\xd9\\xd0\\xcb\\0\\x3xx)\ntheme=@Variant(\\0)\nrecent=1,2",
    ],
    ids=["bytes", "values"],
)
def test_damaged_settings_do_not_stop_the_start(run, tmp_path, damage):
    (tmp_path / "QuatLab").mkdir()
    (tmp_path / "QuatLab" / "QuatLab.ini").write_bytes(damage)
    assert run(EDIT + "print(store.style.theme, document.save())\n").stdout == "dark True\n"
