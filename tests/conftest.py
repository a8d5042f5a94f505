"""What all tests share. Only those under ui/ start Qt."""

import gc
import subprocess
import sys

import pytest
from hypothesis import settings

from app.files.assets import ASSETS
from tests.samples import environment_without_display

pytest.register_assert_rewrite("tests.ui.course.lesson_checks")
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=150)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption(
        "--renew-pictures", action="store_true", help="store the reference pictures that differ anew"
    )


def pytest_collection_finish():
    """Spare the garbage collector from searching all that was imported, again and again."""
    gc.freeze()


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
