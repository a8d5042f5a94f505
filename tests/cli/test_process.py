"""Signals, and standard streams that are closed, full or in another encoding."""

import errno
import json
import shlex
import signal
import subprocess
import sys
import time

import pytest

from app import cli
from tests.samples import S, close, environment_without_display, refused

pytestmark = pytest.mark.skipif(not sys.platform.startswith("linux"), reason="signals and /dev/full")

LOG = "t,w,x,y,z\n0,1,0,0,0\n100,0,0,0,1\n"


@pytest.fixture
def shell(tmp_path):
    (tmp_path / "log.csv").write_text(LOG)

    def run(line, **variables):
        return subprocess.run(
            [
                "bash",
                "-o",
                "pipefail",
                "-c",
                line.replace("quatlab", f"{shlex.quote(sys.executable)} -m app"),
            ],
            env=environment_without_display() | variables,
            cwd=tmp_path,
            capture_output=True,
            encoding="utf-8",
        )

    return run


@pytest.mark.parametrize(("name", "delay"), [("a.mp4", 0.0), ("a.mp4", 0.4), ("a.gif", 0.8), ("a.png", 0.0)])
def test_ctrl_c_ends_a_render_with_no_traceback_and_no_file(tmp_path, name, delay):
    command = [sys.executable, "-m", "app", "render", "--size", "3840x2160", "-o", name]
    with subprocess.Popen(
        command, env=environment_without_display(), cwd=tmp_path, stderr=subprocess.PIPE
    ) as render:
        while not any(tmp_path.iterdir()) and render.poll() is None:
            time.sleep(0.005)
        time.sleep(delay)
        render.send_signal(signal.SIGINT)
        assert (render.communicate()[1], render.returncode, list(tmp_path.iterdir())) == (b"", 130, [])


@pytest.mark.parametrize("command", ["convert k", "lessons", "--help", "--version"])
@pytest.mark.parametrize(("redirection", "cause"), [(">/dev/full", "no space left"), (">&-", "closed")])
def test_a_full_or_closed_output_gets_one_sentence(shell, command, redirection, cause):
    assert cause in refused(shell(f"quatlab {command} {redirection}"))


@pytest.mark.parametrize("redirection", ["2>/dev/full", "2>&-"])
def test_notes_that_cannot_be_written_do_not_spoil_the_result(shell, redirection):
    result = shell(f"quatlab sample log.csv {redirection}")
    assert (result.returncode, len(result.stdout.splitlines())) == (0, 3)


def test_a_closed_input_gets_one_sentence(shell):
    assert "standard input" in refused(shell("quatlab convert - <&-"))


def test_a_reader_that_has_had_enough_is_no_error(shell):
    result = shell("quatlab sample log.csv --fps 1000 | head -1")
    assert (result.returncode, result.stdout, "Error" in result.stderr) == (0, "t,w,x,y,z\n", False)


def test_windows_way_of_reporting_a_closed_pipe_is_understood(monkeypatch, capsys):
    def fail(texts):
        raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(sys.stdout, "writelines", fail)
    assert (cli.main(["lessons"]), capsys.readouterr().err) == (0, "")


def test_output_is_not_appended_to_the_input(shell, tmp_path):
    assert shell("quatlab sample log.csv >> log.csv").returncode == 2
    assert (tmp_path / "log.csv").read_text() == LOG


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_pipes_are_unicode_whatever_the_code_page(shell, tmp_path, encoding):
    (tmp_path / "in.txt").write_text("(1+i)/√2\r\n", encoding=encoding)
    result = shell("quatlab convert - --json < in.txt", PYTHONIOENCODING="cp1252")
    close(json.loads(result.stdout)["wxyz"], [S, S, 0, 0])
    assert "S³" in shell("quatlab lessons", PYTHONIOENCODING="cp1252").stdout
