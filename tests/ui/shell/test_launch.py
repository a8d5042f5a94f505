import json
import os
import sys

import pytest
from PySide6.QtGui import QImage

from app.ui.runtime import advice
from app.ui.runtime.theme import Style
from tests.samples import close, refused
from tests.ui.user import matching, pixels

linux = pytest.mark.skipif(not sys.platform.startswith("linux"), reason="X11 and Mesa")


def test_render_draws_the_page_with_no_display(quatlab, tmp_path):
    result = quatlab("render", "--size", "1280x720", "--theme", "light", "--time", "1", "-o", "page.png")
    assert (result.returncode, result.stdout, result.stderr) == (0, "", "")
    picture, style = pixels(QImage(str(tmp_path / "page.png"))), Style("light")
    assert picture.shape == (720, 1280, 4)
    assert matching(picture[:540, 450:890], style.colour("path")).sum() > 500
    # The world's z axis is grey, so any blue at the top of the cube view is its label.
    assert matching(picture[50:100, 210:240], style.colour("z")).sum() > 5
    assert matching(picture[570:660, 620:890], style.colour("y")).sum() > 50


@linux
@pytest.mark.parametrize("variables", [{}, {"DISPLAY": "no such display"}])
def test_without_a_display_it_says_what_to_do(quatlab, variables):
    assert "quatlab render" in refused(quatlab(**variables))


@linux
def test_an_old_opengl_is_named(quatlab):
    old = {"MESA_GL_VERSION_OVERRIDE": "2.1"}
    assert "OpenGL 3.3" in refused(quatlab(DISPLAY=os.environ["DISPLAY"], **old))
    assert "OpenGL 3.3" in refused(quatlab("render", "-o", "page.png", **old))


@pytest.mark.skipif(advice.system_family() != "debian", reason="Debian's package names")
@pytest.mark.parametrize(
    ("library", "package"), [("libxcb-cursor.so.0", "libxcb-cursor0"), ("libEGL.so.1", "libegl1")]
)
def test_a_missing_library_is_named_with_its_package(quatlab, tmp_path, library, package):
    (tmp_path / library).write_text("not a library")
    assert f"apt install {package}" in refused(
        quatlab(DISPLAY=os.environ["DISPLAY"], LD_LIBRARY_PATH=str(tmp_path))
    )


@pytest.mark.parametrize(
    ("family", "for_library", "for_opengl"),
    [
        ("debian", "apt install libdbus-1-3", "apt install"),
        ("fedora", "dnf install 'libdbus-1.so.3()(64bit)'", "dnf install"),
        ("arch", "pacman -F libdbus-1.so.3", "pacman -S mesa"),
        ("", "package manager", "software renderer."),
        ("windows", "Visual C++", "QT_OPENGL=software"),
        ("macos", "install QuatLab again", "Mac"),
    ],
)
def test_the_advice_is_that_of_the_users_system(family, for_library, for_opengl):
    error = OSError("DLL load failed" if family in ("windows", "macos") else "libdbus-1.so.3: cannot open")
    library, opengl = advice.for_missing_library(error, family), advice.for_missing_opengl(family)
    assert for_library in library
    assert for_opengl in opengl
    assert ("apt " in library + opengl) == (family == "debian")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["render"], "required"),
        (["render", "-o", "a.txt"], ".png"),
        (["render", "--size", "9x9", "-o", "a.png"], "WxH"),
        (["render", "--time", "nan", "-o", "a.png"], "finite"),
        (["render", "-o", "gone/a.png"], "folder does not exist"),
        (["--page", "none"], "explore"),
        (["convert", "0 1 0; 1 0 0; 0 0 1"], "reflection"),
        (["convert", "1 2 3", "--from", "euler:ZZX"], "Euler sequence"),
        (["convert", "1 2 3", "--from", "what"], "rotvec"),
    ],
)
def test_bad_arguments_get_one_sentence(quatlab, arguments, cause):
    assert cause in refused(quatlab(*arguments))


def test_convert_prints_every_notation_without_qt(quatlab):
    result = quatlab("convert", "-0.5,-0.5,-0.5,-0.5", "--json", PYTHONPROFILEIMPORTTIME="1")
    fields = json.loads(result.stdout)
    close([*fields["wxyz"], fields["angle_deg"], fields["sign"]], [-0.5] * 4 + [240, -1])
    close(fields["matrix"], [[0, 0, 1], [1, 0, 0], [0, 1, 0]])
    assert "read as wxyz" in result.stderr
    assert "numpy" in result.stderr
    assert "PySide6" not in result.stderr


@pytest.mark.parametrize(
    "arguments",
    [
        ["0", "0", "1", "1", "--from", "xyzw"],
        ["--from", "euler:ZYX", "90 0 0"],
        ["--from", "rotvec", "--radians", "0 0 1.5707963267948966"],
        ["--from", "axis-angle", "0", "0", "-1", "-90"],
    ],
)
def test_convert_reads_each_form(quatlab, arguments):
    assert quatlab("convert", *arguments).stdout.split()[:5] == [
        "wxyz",
        "0.7071067812",
        "0",
        "0",
        "0.7071067812",
    ]
