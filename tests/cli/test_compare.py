import json
from pathlib import Path

import numpy as np
import pytest

from app import cli
from app.core import quaternion, rotation
from app.files.assets import SAMPLE_PAIR, SAMPLES
from tests.logs_with_faults import motion, noisy, write_csv

PAIR = [str(SAMPLES / name) for name in SAMPLE_PAIR]
TIMES = np.arange(0, 8, 0.05)


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    return lambda *arguments: (cli.main(list(arguments)), *capsys.readouterr())


def test_the_sample_pair_is_explained_and_its_corrected_log_agrees(run):
    code, text, _ = run("compare", *PAIR, "--corrected", "b.csv")
    assert code == 0
    assert (
        "B is the same motion with its world in ENU instead of NED and its body in FLU instead of FRD, "
        "0.24 s late. What remains is 0.5°.\n"
    ) in text
    found = json.loads(run("compare", PAIR[0], "b.csv", "--json")[1])
    assert found["rmse_deg"] == pytest.approx(0.5, abs=0.02)
    assert found["fit"]["world_wxyz"] == found["fit"]["body_wxyz"] == [1, 0, 0, 0]
    assert (found["fit"]["delay_s"], found["fit"]["inverted"], found["fit"]["determined"]) == (0, False, True)


def test_rows_are_paired_by_the_files_own_clocks(run):
    q, turn = motion(0)(TIMES), rotation.from_axis_angle([0, 0, 1], np.radians(3))
    write_csv("a.csv", 1.7e9 + TIMES, q)
    write_csv("b.csv", 1.7e9 + TIMES[40:], quaternion.multiply(turn, q[40:]))
    found = json.loads(run("compare", "a.csv", "b.csv", "--json")[1])
    assert found["pairs"] == 120
    assert [found[name] for name in ("rmse_deg", "mean_deg", "max_deg")] == pytest.approx([3] * 3, abs=1e-3)
    assert (found["tilt"]["max_deg"], found["heading"]["mean_deg"]) == pytest.approx((0, 3), abs=1e-3)


def test_clocks_that_do_not_overlap_give_no_pairs_but_a_fit(run):
    write_csv("a.csv", TIMES, motion(0)(TIMES))
    write_csv("b.csv", 1.7e9 + TIMES, motion(0)(TIMES + 1))
    found = json.loads(run("compare", "a.csv", "b.csv", "--json")[1])
    assert (found["pairs"], found["rmse_deg"]) == (0, None)
    assert found["fit"]["delay_s"] == pytest.approx(1.7e9 - 1, abs=1e-3)


def test_each_file_has_reading_flags_of_its_own_and_advice_names_them(run):
    write_csv("a.csv", TIMES, motion(0)(TIMES))
    np.savetxt("b.txt", np.column_stack([TIMES, np.roll(motion(0)(TIMES), -1, axis=-1)]))
    code, _, notes = run("compare", "a.csv", "b.txt")
    assert (code, "--columns-b t,x,y,z,w" in notes) == (2, True)
    assert json.loads(run("compare", "a.csv", "b.txt", "--columns-b", "xyzw", "--json")[1])["max_deg"] < 1e-6


@pytest.mark.parametrize(
    ("expected", "got", "words"),
    [
        ("30° about z", "-30° about z", "That is the inverse"),
        ("40° about x", "80° about x", "the whole angle"),
        ("0.8, 0.2, 0.4, 0.4", "0.2, 0.4, 0.4, 0.8", "scalar last"),
        ("0.8, 0.2, 0.4, 0.4", "-0.8, -0.2, -0.4, -0.4", "the other sign"),
        ("0.8, 0.2, 0.4, 0.4", "0.8, -0.4, 0.2, -0.4", "axes of ROS instead of Unity"),
        ("euler ZYX 30 20 10", "euler ZYX 60 -20 10", "ENU and FLU instead of NED and FRD"),
        ("euler ZYX 30 20 10", "euler XYZ 10 20 30", "applied in the sequence XYZ"),
        ("euler ZYX 30 20 10", "euler ZYX 37 20 10", "None of the usual slips"),
    ],
)
def test_two_typed_rotations_get_the_slips_that_explain_them(run, expected, got, words):
    code, text, _ = run("compare", expected, got)
    assert (code, words in text) == (0, True)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ((PAIR[0], "lost.csv"), "lost.csv"),
        (("k", "hello"), "B is no file, and no rotation either"),
        ((*PAIR, "-o", "plot.mp4"), ".png or .svg"),
        ((*PAIR, "--world", "up"), "Axes are three letters"),
    ],
)
def test_bad_input_gets_one_sentence(run, arguments, words):
    code, text, notes = run("compare", *arguments)
    assert (code, text, words in notes.splitlines()[-1]) == (2, "", True)


@pytest.mark.parametrize("form", ["wxyz", "xyzw", "matrix", "rotvec", "euler:ZYX", "euler:zxz", "euler:XYZ"])
def test_a_trimmed_log_in_any_form_reads_back_on_its_own_clock(run, form):
    q = motion(0, 150)(TIMES)
    Path("a.tum").write_text(
        "".join(
            f"{1305031098.6659 + t:.4f} 1 2 3 {x} {y} {z} {w}\n"
            for t, (w, x, y, z) in zip(TIMES, q, strict=True)
        )
    )
    run(
        "sample",
        "a.tum",
        "--start",
        "1",
        "--end",
        "1305031100.6659",
        "--as",
        form,
        "--clock",
        "-o",
        "part.csv",
    )
    _, *rows = run("sample", "part.csv", "--clock")[1].splitlines()
    assert (rows[0].split(",")[0], rows[-1].split(",")[0]) == ("1305031099.6659", "1305031100.6659")
    assert rotation.angle_between(np.loadtxt(rows, delimiter=",")[:, 1:5], q[20:41]).max() < 1e-9


def test_sample_writes_angles_in_degrees_and_starts_its_frames_at_the_start(run):
    write_csv("a.csv", [0, 2], rotation.from_axis_angle([0, 0, 1], np.radians([0, 80])))
    header, *rows = run("sample", "a.csv", "--as", "euler:ZYX", "--start", "0.25", "--fps", "1")[
        1
    ].splitlines()
    assert header == "t,yaw_deg,pitch_deg,roll_deg"
    assert np.loadtxt(rows, delimiter=",") == pytest.approx(
        np.array([[0.25, 10, 0, 0], [1.25, 50, 0, 0]]), abs=1e-6
    )
    for flags, words in (
        ("--start 3", "outside the motion"),
        ("--start .5 --end 1", "No row lies"),
        ("--as q", "form"),
    ):
        code, text, notes = run("sample", "a.csv", *flags.split())
        assert (code, text, words in notes.splitlines()[-1]) == (2, "", True)


@pytest.mark.parametrize(("pace", "words"), [(1.01, "1 % fast"), (0.998, "0.2 % slow"), (1, None)])
def test_a_clock_that_runs_at_another_speed_is_named(run, pace, words):
    times = np.arange(0, 20, 0.02)
    write_csv("a.csv", times, motion(0)(times))
    write_csv("b.csv", pace * times, noisy(motion(0)(times), np.random.default_rng(0), 0.1))
    text = run("compare", "a.csv", "b.csv")[1]
    assert f"B's clock runs about {words}." in text if words else "clock runs" not in text


@pytest.mark.parametrize("case", [str.upper, str.lower, str.title])
def test_the_sequence_in_a_header_survives_a_change_of_case(run, case):
    write_csv("a.csv", TIMES, motion(0)(TIMES))
    for sequence in ("zxz", "XYZ"):
        header, _, rows = run("sample", "a.csv", "--as", f"euler:{sequence}")[1].partition("\n")
        Path("b.csv").write_text(f"{case(header)}\n{rows}")
        read = np.loadtxt(run("sample", "b.csv")[1].splitlines()[1:], delimiter=",")
        assert rotation.angle_between(read[:, 1:], motion(0)(TIMES)).max() < 1e-6
