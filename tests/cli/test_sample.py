import os
import shutil
from decimal import Decimal
from pathlib import Path

import numpy as np
import pytest

from app import cli
from app.files import opening
from app.files.logs.choices import Choices
from app.files.scenes import scene_file
from app.files.work import completed
from app.scene import recordings
from app.scene.model import Key, Route, Scene
from app.scene.turn import Turn

LOG = "t,w,x,y,z,battery\n0,1,0,0,0,99\n1,0.8,0,0,0.6,98\n2,0.6,0,0,0.8,97\n"


@pytest.fixture
def sample(tmp_path, monkeypatch, capsys):
    """Runs the command in this process, and gives its exit code, output and notes."""
    monkeypatch.chdir(tmp_path)
    Path("log.csv").write_text(LOG)

    def run(*arguments):
        return cli.main(["sample", *arguments]), *capsys.readouterr()

    return run


@pytest.mark.parametrize("link", [None, os.symlink, os.link])
def test_the_input_is_never_written_over(sample, link):
    if link:
        link("log.csv", "other.csv")
    code, _, notes = sample("log.csv", "-o", "other.csv" if link else "./log.csv")
    assert (code, "write over the input log.csv" in notes, Path("log.csv").read_text()) == (2, True, LOG)


def test_the_buffer_of_a_gltf_is_an_input_too(sample):
    data = np.array([0, 1, 0, 0, 0, 1, 0, 0, 0.6, 0.8], "<f4").tobytes()
    Path("keys.dat").write_bytes(data)
    Path("a.gltf").write_text(
        """{"asset": {"version": "2.0"}, "buffers": [{"uri": "keys.dat"}], "nodes": [{}],
        "bufferViews": [{"buffer": 0, "byteLength": 40}],
        "accessors": [{"bufferView": 0, "count": 2, "type": "SCALAR"},
            {"bufferView": 0, "byteOffset": 8, "count": 2, "type": "VEC4"}],
        "animations": [{"samplers": [{"input": 0, "output": 1}],
            "channels": [{"sampler": 0, "target": {"node": 0, "path": "rotation"}}]}]}"""
    )
    assert "write over the input keys.dat" in sample("a.gltf", "-o", "keys.dat")[2]
    assert Path("keys.dat").read_bytes() == data


def test_render_does_not_write_over_its_input(sample, quatlab):
    shutil.copy("log.csv", "log.png")
    assert "write over the input" in quatlab("render", "log.png", "-o", "log.png").stderr
    assert Path("log.png").read_text() == LOG


@pytest.mark.parametrize("name", ["x.quatlab", "x.gltf", "x.JSON", "x.xlsx", "x.png", "x.csv.gz"])
def test_an_ending_that_names_another_format_is_refused(sample, name):
    code, _, notes = sample("log.csv", "-o", name)
    assert (code, "another format" in notes, Path(name).exists()) == (2, True, False)


def test_tsv_has_tabs(sample):
    sample("log.csv", "-o", "x.tsv")
    assert Path("x.tsv").read_text().startswith("t\tw\tx\ty\tz\n0.0\t1.0\t")


CLOCKS = {
    "quarters": ("{} 0 0 0 0 0 0 1", ["1500000000.25", "1500000000.75"], 1),
    "microseconds": ("{} 0 0 0 0 0 0 1", ["1305031098.665901", "1305031098.675803"], 1),
    "nanoseconds as decimals": ("{} 0 0 0 0 0 0 1", ["1403636579.763555527", "1403636579.768555521"], 1),
    "whole nanoseconds": ("{},0,0,0,1,0,0,0", ["1403636579763555527", "1403636579768555521"], 10**9),
    "milliseconds": ("{} 0 0 0 0 0 0 1", ["1700000000123", "1700000000133"], 1000),
    "before zero": ("{} 0 0 0 0 0 0 1", ["-0.1", "0.2"], 1),
    "small": ("{} 0 0 0 0 0 0 1", ["12.5", "12.75"], 1),
}


def stamps(name):
    return [Decimal(line.split()[0]) for line in Path(name).read_text().splitlines()[1:]]


@pytest.mark.parametrize(("row", "times", "per_second"), CLOCKS.values(), ids=CLOCKS)
def test_tum_keeps_the_clock_through_a_saved_scene_and_thinning(sample, row, times, per_second):
    Path("in.txt").write_text("".join(row.format(time) + "\n" for time in times))
    scene = completed(opening.read(opening.Source(Path("in.txt")), Choices())).scene
    scene_file.save(scene, Path("saved.quatlab"))
    thinned = recordings.with_keys(scene, completed(recordings.thinned(scene.route.recording, 1)))
    scene_file.save(recordings.keys_alone(thinned), Path("thinned.quatlab"))
    for name in ("in.txt", "saved.quatlab", "thinned.quatlab"):
        sample(name, "-o", "out.tum")
        assert stamps("out.tum") == [Decimal(time) / per_second for time in times]


def test_tum_keeps_a_clock_that_numpy_wrote(sample):
    times = 1403636579.7635555 + np.arange(9) * 0.0050000371
    np.savetxt("in.tum", np.column_stack([times, np.tile([0, 0, 0, 0, 0, 0, 1], (9, 1))]))
    sample("in.tum", "-o", "out.tum")
    assert np.loadtxt("out.tum")[:, 0].tolist() == times.tolist()


@pytest.mark.parametrize(
    ("header", "first", "second"),
    [
        ("sec,nanosec", "1700000000,999999999", "1700000001,5"),
        ("time", "2023-11-14T22:13:20.999999Z", "2023-11-14T22:13:21Z"),
    ],
)
def test_tum_keeps_split_and_written_clocks(sample, header, first, second):
    Path("in.csv").write_text(f"{header},w,x,y,z\n{first},1,0,0,0\n{second},1,0,0,0\n")
    sample("in.csv", "-o", "out.tum")
    expected = (
        ["1700000000.999999", "1700000001"]
        if header == "time"
        else ["1700000000.999999999", "1700000001.000000005"]
    )
    assert stamps("out.tum") == [*map(Decimal, expected)]


def test_times_outside_the_log_get_a_note(sample):
    assert "outside" not in sample("log.csv", "--times", "0,2")[2]
    assert (
        "2 of the 3 times lie outside the motion, which runs from 0 to 2 s"
        in sample("log.csv", "--times", "-1,1,9")[2]
    )


@pytest.mark.parametrize("flags", [[], ["--columns", "t,w,x,y,z"]])
def test_equal_times_keep_their_rows_and_are_named(sample, flags):
    Path("equal.csv").write_text("time,w,x,y,z\n" + "1.70001e+09,1,0,0,0\n" * 4)
    _, output, notes = sample("equal.csv", *flags)
    assert (len(output.splitlines()), "“time” are all equal" in notes) == (5, True)


def test_the_keys_of_a_thinned_scene_can_be_asked_for(sample):
    scene = completed(opening.read(opening.Source(Path("log.csv")), Choices())).scene
    scene_file.save(
        recordings.with_keys(scene, completed(recordings.thinned(scene.route.recording, 45))),
        Path("a.quatlab"),
    )
    assert "--keys" in sample("a.quatlab")[2]
    assert len(sample("a.quatlab", "--keys")[1].splitlines()) == 3


@pytest.mark.parametrize(
    ("seconds", "flags", "cause"),
    [
        (8, ["--fps", "2499999", "-o", "x.glb"], "frame rate must be at most 100,000"),
        (8, ["--fps", "2499999", "-o", "x.csv"], "frame rate must be at most 100,000"),
        (8, ["--fps", "0"], "above 0"),
        (200, ["--fps", "99999", "-o", "x.glb"], "19,999,801 samples, and the limit is 1,000,000"),
        (1e6, ["--method", "squad", "-o", "x.csv"], "The motion lasts 1000000 s"),
    ],
)
def test_too_many_samples_are_refused_for_their_real_cause(sample, seconds, flags, cause):
    scene_file.save(Scene(route=Route((Key(0, Turn()), Key(seconds, Turn(angle_deg=90))))), Path("a.quatlab"))
    code, _, notes = sample("a.quatlab", *flags)
    assert (code, cause in notes, list(Path().glob("*x.*"))) == (2, True, [])
