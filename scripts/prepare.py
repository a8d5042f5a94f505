"""Prepare a fresh clone with nothing but Python: system libraries, then a virtual environment in .venv."""

import ctypes
import hashlib
import os
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")

# Debian's package: the library by which other systems show that they have it.
LIBRARIES = {
    "libgl1": "libGL.so.1",
    "libegl1": "libEGL.so.1",
    "libglib2.0-0": "libglib-2.0.so.0",
    "libdbus-1-3": "libdbus-1.so.3",
    "libfontconfig1": "libfontconfig.so.1",
    "libxkbcommon-x11-0": "libxkbcommon-x11.so.0",
    "libx11-xcb1": "libX11-xcb.so.1",
    "libxcb-cursor0": "libxcb-cursor.so.0",
    "libxcb-icccm4": "libxcb-icccm.so.4",
    "libxcb-image0": "libxcb-image.so.0",
    "libxcb-keysyms1": "libxcb-keysyms.so.1",
    "libxcb-randr0": "libxcb-randr.so.0",
    "libxcb-render-util0": "libxcb-render-util.so.0",
    "libxcb-shape0": "libxcb-shape.so.0",
    "libxcb-xkb1": "libxcb-xkb.so.1",
}
DEBIAN_PACKAGES = ["libgl1-mesa-dri", "libglx-mesa0", "libegl-mesa0"]
# Elsewhere the tests that need these are skipped.
DEBIAN_PACKAGES_FOR_TESTS = [
    "weston",
    "libwayland-cursor0",
    "libwayland-egl1",
    "glslang-tools",
    "chromium",
    "chromium-driver",
    "poppler-utils",
]


def show_message(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def _run(*command: object) -> None:
    # Progress goes to standard error, so that a command's results stay alone on standard output.
    if subprocess.run([str(word) for word in command], stdout=sys.stderr, check=False).returncode:
        show_message(f"Setting up failed at: {' '.join(map(str, command))}")
        sys.exit(2)


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def _installed(package: str) -> bool:
    query = ["dpkg-query", "--show", "--showformat=${db:Status-Status}\n", package]
    return "installed" in subprocess.run(query, capture_output=True, text=True, check=False).stdout.split()


def _install_system_packages(*, need_xvfb: bool, for_tests: bool) -> None:
    missing = [package for package, library in LIBRARIES.items() if not _loads(library)]
    lacks_xvfb = need_xvfb and not shutil.which("Xvfb")
    if not (shutil.which("apt-get") and shutil.which("dpkg-query")):
        if names := [LIBRARIES[package] for package in missing] + (["Xvfb"] if lacks_xvfb else []):
            show_message(f"Install these with your package manager, then run this again: {', '.join(names)}.")
            sys.exit(2)
        return
    wanted = DEBIAN_PACKAGES + (DEBIAN_PACKAGES_FOR_TESTS if for_tests else [])
    missing += [package for package in wanted if not _installed(package)]
    missing += ["xvfb", "xauth"] if lacks_xvfb else []
    if not find_spec("ensurepip"):
        missing.append(f"python3.{sys.version_info.minor}-venv")
    if not missing:
        return
    if os.geteuid() and not shutil.which("sudo"):
        show_message(f"Ask an administrator to run: apt-get install {' '.join(missing)}")
        sys.exit(2)
    show_message(f"Installing missing system packages with apt-get: {' '.join(missing)}")
    apt = [*(["sudo"] if os.geteuid() else []), "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
    subprocess.run([*apt, "update"], stdout=sys.stderr, check=False)  # one stale source need not stop us
    _run(*apt, "install", "--yes", "--no-install-recommends", *missing)


def _install_python_packages(target: str) -> None:
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    stamp = ENVIRONMENT / f"installed{target}"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    show_message(f"Installing QuatLab's Python packages into {ENVIRONMENT}")
    if not (PYTHON.exists() and any(PYTHON.parent.glob("pip*"))):
        _run(sys.executable, "-m", "venv", "--clear", ENVIRONMENT)
    _run(
        PYTHON,
        "-m",
        "pip",
        "install",
        "--quiet",
        "--disable-pip-version-check",
        "--editable",
        f"{ROOT}{target}",
    )
    stamp.write_text(wanted)


def prepare(*, for_tests: bool) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036 - this script is what an old Python meets first
        show_message(f"QuatLab needs Python 3.11 or newer, and this is {sys.version.split()[0]}.")
        sys.exit(2)
    if sys.platform.startswith("linux"):
        has_display = os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")
        _install_system_packages(need_xvfb=for_tests or not has_display, for_tests=for_tests)
    _install_python_packages("[dev]" if for_tests else "")


def hand_over(module: str) -> None:
    """Run a module of the virtual environment in place of this script, with the same arguments."""
    command = [str(PYTHON), "-m", module, *sys.argv[1:]]
    if os.name == "nt":
        sys.exit(subprocess.call(command))
    os.execv(PYTHON, command)
