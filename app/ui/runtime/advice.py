"""What to tell a user whose system lacks something, in the terms of that system."""

import platform
import re
import sys

_IRREGULAR_DEBIAN_PACKAGES = {"libglib-2.0.so.0": "libglib2.0-0", "libgthread-2.0.so.0": "libglib2.0-0"}
_MESA = {
    "debian": "sudo apt install libegl1 libgl1-mesa-dri libglx-mesa0",
    "fedora": "sudo dnf install mesa-dri-drivers mesa-libEGL mesa-libGL",
    "suse": "sudo zypper install Mesa-dri Mesa-libEGL1 Mesa-libGL1",
    "arch": "sudo pacman -S mesa",
}


def system_family() -> str:
    """One of windows, macos, debian, fedora, suse and arch, or nothing for any other system."""
    if name := {"win32": "windows", "darwin": "macos"}.get(sys.platform):
        return name
    try:
        os_release = platform.freedesktop_os_release()
    except OSError:
        return ""
    names = f"{os_release.get('ID', '')} {os_release.get('ID_LIKE', '')}".split()
    return next((name for name in names if name in _MESA), "")


def _debian_package(library: str) -> str:
    name, _, version = library.lower().partition(".so.")
    dash = "-" if name[-1].isdigit() else ""
    return _IRREGULAR_DEBIAN_PACKAGES.get(library, f"{name}{dash}{version}")


def for_missing_library(error: Exception, family: str) -> str:
    """The advice for a failure to load a shared library."""
    if match := re.search(r"lib[\w.+-]+?\.so\.\d+", str(error)):
        how = {
            "debian": f"with `sudo apt install {_debian_package(match[0])}`",
            "fedora": f"with `sudo dnf install '{match[0]}()(64bit)'`",
            "suse": f"with `sudo zypper install '{match[0]}()(64bit)'`",
            "arch": f"from the package that `pacman -F {match[0]}` names",
        }.get(family, "with the system's package manager")
        return f"The system library {match[0]} is missing: install it {how}."
    remedy = "install QuatLab again"
    if family == "windows":
        remedy = f"install Microsoft's Visual C++ Redistributable, or {remedy}"
    return f"A library that QuatLab needs could not be loaded ({str(error).rstrip('.')}): {remedy}."


def for_missing_opengl(family: str) -> str:
    if family == "windows":
        remedy = "update the graphics driver, or set QT_OPENGL=software to draw without it"
    elif family == "macos":
        remedy = "every Mac has it, but a virtual machine or a remote login may not"
    else:
        command = f" with `{_MESA[family]}`" if family else ""
        remedy = f"update the graphics driver, or install Mesa's software renderer{command}"
    return f"OpenGL 3.3 is not available: {remedy}."
