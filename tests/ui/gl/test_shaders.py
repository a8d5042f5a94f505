"""Mesa forgives what other drivers do not, so the shaders are held to the letter of GLSL 3.30."""

import re
import shutil
import subprocess

import pytest

from app.ui.gl import program

NAMES = sorted(path.stem for path in program.SHADERS.glob("*.vert"))
FILES = [f"{name}.{stage}" for name in NAMES for stage in ("vert", "frag")]
BUILT_IN = (
    "step|length|distance|dot|cross|mix|sign|min|max|abs|clamp|fract|floor|texture|reflect|round|noise1"
)


@pytest.mark.skipif(not shutil.which("glslangValidator"), reason="needs Khronos's reference compiler")
@pytest.mark.parametrize("name", NAMES)
def test_the_reference_compiler_links_each_program(name, tmp_path):
    files = [f"{name}.vert", f"{name}.frag"]
    for file in files:
        (tmp_path / file).write_bytes(program.source(file))
    result = subprocess.run(["glslangValidator", "-l", *files], cwd=tmp_path, capture_output=True, text=True)
    assert (result.returncode, result.stdout.split()) == (0, files)


@pytest.mark.parametrize("file", FILES)
def test_no_shader_relies_on_undefined_behaviour(file):
    text = re.sub(r"//.*", "", program.source(file).decode())
    edges = re.findall(r"smoothstep\(([\d.]+), ([\d.]+),", text)
    assert len(edges) == text.count("smoothstep"), "edges must be plain numbers, so that they can be checked"
    assert all(float(low) < float(high) for low, high in edges)
    assert "pow(" not in text, "it is undefined for a negative base"
    assert not re.search(rf"\b(float|vec\d|int|bool) ({BUILT_IN})\b", text), (
        "a name hides a built-in function"
    )
    assert not re.search(r"dFd|fwidth|texture\(", text.partition("discard")[2]), (
        "a derivative follows a discard"
    )
