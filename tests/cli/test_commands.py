"""Commands from end to end, each in a process of its own."""

import pytest

from app.files.scenes import lessons, scene_file
from app.scene.model import Scene
from app.scene.presets import PRESETS
from tests.samples import refused


def test_the_command_lists_the_lessons_by_name(quatlab):
    names = [line.split()[0] for line in quatlab("lessons").stdout.splitlines()]
    assert names == list(lessons.shipped())
    assert len(names) == 16


def test_sample_prints_keys_or_samples(quatlab, tmp_path):
    scene_file.save(PRESETS["Slerp (1+i)/√2 to (i+j)/√2"].applied(Scene()), tmp_path / "a.quatlab")
    header, _, line = quatlab("sample", "a.quatlab", "--times", "-1,0.3").stdout.splitlines()
    assert header == "t,w,x,y,z"
    assert [*map(float, line.split(","))] == pytest.approx(
        [0.3, 0.546342852286, 0.798654171642, 0.252311319356, 0], abs=1e-12
    )
    assert len(quatlab("sample", "a.quatlab").stdout.splitlines()) == 3
    quatlab("sample", "a.quatlab", "--fps", "10", "--method", "squad", "-o", "out.csv")
    assert len((tmp_path / "out.csv").read_text().splitlines()) == 12
    assert "frame rate" in refused(quatlab("sample", "a.quatlab", "--fps", "1e12"))
    assert "none.quatlab: no such file" in refused(quatlab("none.quatlab"))


def test_the_command_names_the_flag_that_settles_it(quatlab, tmp_path):
    (tmp_path / "four.txt").write_text("0 0 0.6 0.8\n0 0 0.8 0.6\n")
    assert "--columns" in refused(quatlab("sample", "four.txt"))
    result = quatlab("sample", "four.txt", "--columns", "x,y,z,w")
    assert result.stdout.splitlines()[1] == "0.0,0.8,0.0,0.0,0.6"
    assert "spaced evenly" in result.stderr
    assert (
        quatlab("render", "four.txt", "--columns", "xyzw", "--size", "640x360", "-o", "a.png").returncode == 0
    )
