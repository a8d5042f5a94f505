"""Run a program with little memory and processor time.

Starting Python and importing the readers costs more than most such programs. So this file, run as a module,
does that once, and runs each program in a fork of itself.
"""

import atexit
import json
import os
import runpy
import subprocess
import sys
import tempfile
from functools import cache
from importlib import import_module
from pathlib import Path

SECONDS, BYTES = 11, 500_000_000
READERS = ("app.files.opening", "app.files.logs.tables.reader", "app.files.meshes.reader")


def capped(program, *arguments):
    """What a program prints, given little memory and processor time. It finds `sys` imported."""
    import pytest  # not in the forks, where it would use up memory

    if not sys.platform.startswith("linux"):
        pytest.skip("the caps are those of Linux")
    with tempfile.TemporaryDirectory() as folder:
        script, out, errors = (Path(folder, name) for name in ("program.py", "out", "errors"))
        script.write_text(program, encoding="utf-8")
        print(json.dumps([*map(str, (out, errors, script, *arguments))]), file=_server().stdin, flush=True)
        code = int(_server().stdout.readline())
        assert code == 0, f"exit code {code}: {errors.read_text(encoding='utf-8')}"
        return out.read_text(encoding="utf-8")


@cache
def _server():
    server = subprocess.Popen(
        [sys.executable, "-W", "error", "-X", "utf8", "-m", "tests.caps"],
        cwd=Path(__file__).parents[1],
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1", "QT_QPA_PLATFORM": "offscreen"},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        encoding="utf-8",
    )
    atexit.register(server.communicate)
    return server


def _serve():
    """Fork for each line of input, and answer with the fork's exit code."""
    import resource

    for name in READERS:
        import_module(name)
    for line in sys.stdin:
        if fork := os.fork():
            print(os.waitstatus_to_exitcode(os.waitpid(fork, 0)[1]), flush=True)
            continue
        out, errors, *sys.argv = json.loads(line)
        for stream, path in enumerate((out, errors), 1):
            os.dup2(os.open(path, os.O_WRONLY | os.O_CREAT), stream)
        resource.setrlimit(resource.RLIMIT_CPU, (SECONDS, SECONDS))
        resource.setrlimit(resource.RLIMIT_DATA, (BYTES, BYTES))
        runpy.run_path(sys.argv[0], {"sys": sys}, "__main__")
        sys.stdout.flush()
        os._exit(0)


if __name__ == "__main__":
    _serve()
