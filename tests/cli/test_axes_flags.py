import json
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

from app import cli
from app.files.scenes import scene_file
from app.scene.model import Key, Route, Scene
from app.scene.turn import Turn

LOG = "t,w,x,y,z,px,py,pz\n0,0.8,0.2,0.4,0.4,1,2,3\n1,0.4,0.8,-0.2,0.4,4,5,6\n"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Runs a command in this process, and gives its exit code, output and notes."""
    monkeypatch.chdir(tmp_path)
    Path("log.csv").write_text(LOG)
    return lambda command: (cli.main(command.split()), *capsys.readouterr())


def rows(result):
    assert result[0] == 0, result[2]
    return np.loadtxt(result[1].splitlines()[1:], delimiter=",", ndmin=2)


def test_convert_gives_the_numbers_the_rule_and_the_code(run):
    command = "convert 0.8 0.2 0.4 0.4 --from wxyz --axes Unity:ROS"
    code, output, notes = run(f"{command} --json")
    assert (code, notes) == (0, "quatlab: (x, y, z, w) becomes (−z, x, −y, w).\n")
    assert_allclose(json.loads(output)["wxyz"], (0.8, -0.4, 0.2, -0.4))
    assert run(command)[1].endswith("\ncode      tf2::Quaternion q(-0.4, 0.2, -0.4, 0.8);\n")


@pytest.mark.parametrize(
    ("flags", "angles"),
    [
        ("--world ned:enu --body FRD:FLU", (60, -20, 10)),
        ("--axes ned:enu --body FRD:FLU", (60, -20, 10)),
        ("--world ned:enu --axes FRD:FLU", (60, -20, 10)),
        ("--body FRD:FLU", (30, 20, -170)),
        ("--world ros:enu", (120, 20, 10)),
    ],
)
def test_the_half_that_is_not_named_follows_axes_or_stays(run, flags, angles):
    output = run(f"convert 30 20 10 --from euler:ZYX --json {flags}")[1]
    assert_allclose(json.loads(output)["euler_deg"], angles)


@pytest.mark.parametrize("command", ["convert 1 0 0 0", "sample log.csv", "sample log.csv -o out.csv"])
@pytest.mark.parametrize(
    ("flags", "reason"),
    [
        ("--axes unity", "FROM:TO"),
        ("--axes ros:ned:enu", "FROM:TO"),
        ("--axes ros:", "three letters"),
        ("--body FBU:ros", "makes no frame"),
        ("--world unity:ros", "world's axes change handedness"),
        ("--axes unity:ros --world ned:enu", "body's axes change handedness"),
    ],
)
def test_bad_axes_get_one_sentence_and_no_output(run, command, flags, reason):
    code, output, notes = run(f"{command} {flags}")
    assert (code, output, notes.count("\n"), Path("out.csv").exists()) == (2, "", 1, False)
    assert reason in notes


@pytest.mark.parametrize(
    "what", ["log.csv", "log.csv --times 0.25,0.5", "log.csv --fps 5", "a.quatlab --keys"]
)
@pytest.mark.parametrize("ending", ["", "csv", "tsv", "tum", "glb"])
def test_sample_changes_rotations_and_positions_in_every_format(run, what, ending):
    keys = (Key(0, Turn((1, 0, 0), 40), (1, 2, 3)), Key(1, Turn((0, 0.6, 0.8), 70), (4, 5, 6)))
    scene_file.save(Scene(route=Route(keys=keys, method="slerp")), Path("a.quatlab"))
    t, w, x, y, z, px, py, pz = rows(run(f"sample {what}")).T
    result = run(f"sample {what} --axes unity:ros {f'-o out.{ending}' if ending else ''}")
    found = rows(run(f"sample out.{ending}") if ending else result)
    assert_allclose(found, np.column_stack([t, w, -z, x, -y, pz, -px, py]), atol=1e-6)


def test_positions_do_not_change_with_the_body(run):
    assert rows(run("sample log.csv --body FRD:FLU"))[:, 5:].tolist() == [[1, 2, 3], [4, 5, 6]]


def test_a_glb_whose_z_is_not_up_gets_a_note(run):
    assert "z up" in run("sample log.csv --axes ros:opengl -o out.glb")[2]
    assert "z up" not in run("sample log.csv --axes ned:enu -o out.glb")[2]
