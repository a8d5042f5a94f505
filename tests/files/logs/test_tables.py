import json
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.transform import Rotation

from app.files import opening
from app.files.logs.choices import Ambiguous, Choices
from app.files.logs.tables import reader
from app.files.work import completed
from tests.samples import about_z, close, same_rotation, written

TIMES = np.arange(6) / 50
TURNS = Rotation.from_rotvec(np.array([0.9, -1.4, 0.6]) + TIMES[:, None] * [3, 1, -2])
WXYZ, XYZW, MATRICES = TURNS.as_quat(scalar_first=True), TURNS.as_quat(), TURNS.as_matrix()
PLACES, NOISE = TIMES[:, None] * [10, -20, 5] + 2, np.random.default_rng(0).normal(size=(6, 3))
RPY, VECTORS = TURNS.as_euler("xyz"), TURNS.as_rotvec()
ANGLES = np.linalg.norm(VECTORS, axis=-1)
POSES = np.dstack([MATRICES, PLACES]).reshape(6, 12)


def table(header, *columns, delimiter=","):
    cells = np.column_stack([np.array(column, dtype=object) for column in columns])
    return header + "\n" * bool(header) + "".join(delimiter.join(map(str, row)) + "\n" for row in cells)


def counts(start, step):
    return [start + step * n for n in range(6)]


def read(text, **choices):
    return completed(
        opening.read(opening.Source(Path("log"), text), Choices(**choices))
    ).scene.route.recording


def read_bytes(tmp_path, data):
    written(tmp_path / "log.csv", data)
    return completed(opening.read(opening.Source(tmp_path / "log.csv"), Choices())).scene.route.recording


def rows(pattern, *columns):
    return "".join(pattern % tuple(row) + "\n" for row in np.column_stack(columns).tolist())


NANO = counts(1_500_000_000_123_456_789, 20_000_000)
CLEAN = table("t,w,x,y,z", TIMES, WXYZ)
PLACED = {
    "TUM": table("# a title\n# timestamp tx ty tz qx qy qz qw", TIMES + 1.4e9, PLACES, XYZW, delimiter=" "),
    "TUM unnamed": table("", TIMES + 1.4e9, PLACES, XYZW, delimiter=" "),
    "EuRoC": table(
        "#timestamp, v_x [m s^-1], v_y [m s^-1], v_z [m s^-1], p_B_x [m], p_B_y [m], p_B_z [m], "
        "q_B_w [], q_B_x [], q_B_y [], q_B_z []",
        NANO,
        NOISE,
        PLACES,
        WXYZ,
    ),
    "EuRoC unnamed": table("", NANO, PLACES, WXYZ, NOISE, NOISE, NOISE),
    "timed KITTI": table("", TIMES, POSES, delimiter=" "),
    "ROS 1": table(
        "%time,field.header.seq,"
        + ",".join(
            f"field.pose.{n}"
            for n in [*(f"position.{c}" for c in "xyz"), *(f"orientation.{c}" for c in "xyzw")]
        ),
        NANO,
        range(6),
        PLACES,
        XYZW,
    ),
    "ROS 2 unnamed": table("", [17] * 6, counts(5, 20_000_000), ["odom"] * 6, ["base"] * 6, PLACES, XYZW),
    "vectors in cells": "t,position,quat_xyzw\n"
    + rows('%r,"(%r, %r, %r)","[%r %r %r %r]"', TIMES, PLACES, XYZW),
    "JSON lines": rows(
        '{"t": %r, "pos": [%r, %r, %r], "rot": {"x": %r, "y": %r, "z": %r, "w": %r}}', TIMES, PLACES, XYZW
    ),
    **{
        f"JSON list indented by {indent}": json.dumps(
            [
                {"t": t, "pos": place, "rot": dict(zip("xyzw", q, strict=True))}
                for t, place, q in zip(TIMES.tolist(), PLACES.tolist(), XYZW.tolist(), strict=True)
            ],
            indent=indent,
        )
        for indent in (None, 12)
    },
    "long labelled lines": rows(
        "t=%r "
        + "".join(f"sensor{n}=0.123456789 " for n in range(400))
        + "px=%r py=%r pz=%r qx=%r qy=%r qz=%r qw=%r",
        TIMES,
        PLACES,
        XYZW,
    ),
    "numbers in the header": table(
        ",ID,1,1,1,1,1,1,1\n,,Position,Position,Position,Rotation,Rotation,Rotation,Rotation\nN,Time,X,Y,Z,X,Y,Z,W",
        range(6),
        TIMES,
        PLACES,
        XYZW,
    ),
    "bare position": table("time,x,y,z,qx,qy,qz,qw", TIMES, PLACES, XYZW),
    "several header rows": table(
        "Take,One,Rate,50\n\n,,Body,Body,Body,Body,Body,Body,Body\n,,Position,Position,Position,Rotation,Rotation,Rotation,Rotation\nFrame,Time,X,Y,Z,X,Y,Z,W",
        range(6),
        TIMES,
        PLACES,
        XYZW,
    ),
}
UNPLACED = {
    "PX4": table(
        "timestamp,rollspeed,pitchspeed,yawspeed,q[0],q[1],q[2],q[3],delta_q_reset[0],delta_q_reset[1],delta_q_reset[2],delta_q_reset[3]",
        counts(9_000_000, 20_000),
        NOISE,
        WXYZ,
        0 * WXYZ,
    ),
    "ROS 2": table(
        "header.stamp.sec,header.stamp.nanosec,frame,orientation.x,orientation.y,orientation.z,orientation.w",
        [17] * 6,
        counts(5, 20_000_000),
        ["imu"] * 6,
        XYZW,
    ),
    "phone": table(
        "time,seconds_elapsed,yaw,qx,qz,roll,qw,qy,pitch",
        NANO,
        TIMES,
        NOISE[:, 0],
        WXYZ[:, [1, 3]],
        NOISE[:, 1],
        WXYZ[:, [0, 2]],
        NOISE[:, 2],
    ),
    "camel case": table(
        "loggingTime(txt),motionQuaternionX(R),motionQuaternionY(R),motionQuaternionZ(R),motionQuaternionW(R)",
        [f"2025-01-02 03:04:05.{20 * n:03} +0100" for n in range(6)],
        XYZW,
    ),
    **{
        f"dates parted by {blank!r}": table(
            blank.join(["time", "n", "w", "x", "y", "z"]),
            [f"2025-01-02 03:04:05.{20 * n:03}{zone}" for n in range(6)],
            range(6),
            WXYZ,
            delimiter=blank,
        )
        for blank, zone in (("\t", " +0100"), (" ", ""), ("  ", " -05:00"))
    },
    "real and ijk": table("millis,quatI,quatJ,quatK,quatReal", counts(700, 20), XYZW),
    "clock over midnight": table(
        "Clock;Q0;Q1;Q2;Q3",
        ["23:59:59.96", "23:59:59.98", *(f"00:00:00.0{2 * n}" for n in range(4))],
        WXYZ,
        delimiter=";",
    ),
    "matrix by columns": table(
        "// Rate: 50Hz\nN\tSampleTimeFine\t" + "\t".join(f"Mat[{r}][{c}]" for c in "123" for r in "123"),
        range(6),
        [""] * 6,
        MATRICES.swapaxes(1, 2).reshape(6, 9),
        delimiter="\t",
    ),
    "matrix from zero": table(
        "t," + ",".join(f"m{r}{c}" for r in "012" for c in "012"), TIMES, MATRICES.reshape(6, 9)
    ),
    "degrees": table("Time [ms],Heading (°),Pitch (°),Roll (°)", counts(0, 20), np.degrees(RPY[:, ::-1])),
    "radians": table("t roll pitch yaw roll_rate", TIMES, RPY, NOISE[:, 0], delimiter="   "),
    "unit row": table("time,roll,pitch,yaw\nus,deg,deg,deg", counts(0, 20_000), np.degrees(RPY)),
    "axis and angle": table(
        "t,axis_x,axis_y,axis_z,angle_deg", TIMES, VECTORS / ANGLES[:, None], np.degrees(ANGLES)
    ),
    "rotation vector": table("t,rotvec_x,rotvec_y,rotvec_z", TIMES, VECTORS),
    "row names": table('"t" "w" "x" "y" "z"', [f'"{n}"' for n in range(1, 7)], TIMES, WXYZ, delimiter=" "),
    "ROS 2 IMU unnamed": table("", [17] * 6, counts(5, 20_000_000), ["imu"] * 6, XYZW, NOISE, NOISE),
    "labels in a remark": table("t,w,x,y,z,state", TIMES, WXYZ, ["Sys=3 Gyro=3 Mag=2"] * 6),
    "serial monitor": "Ready\n" + rows("12:00:0%.2f -> qW: %r qX: %r qY: %r qZ: %r", TIMES, WXYZ),
    "labels": rows("t=%r, roll=%r, pitch=%r, yaw=%r", TIMES, RPY),
    "q0 settled by angles": table("t,q0,q1,q2,q3,roll,pitch,yaw", TIMES, XYZW, np.degrees(RPY)),
    "q1 settled by angles": table("t,q1,q2,q3,q4,roll,pitch,yaw", TIMES, WXYZ, RPY.round(2)),
    "wished and real": table(
        "t,DesRoll,Roll,DesPitch,Pitch,DesYaw,Yaw", TIMES, np.dstack([NOISE, RPY]).reshape(6, 6)
    ),
    "half angles": table("t,x*sin(θ/2),y*sin(θ/2),z*sin(θ/2),cos(θ/2)", TIMES, XYZW),
    "subscripts": table("t,q₀,q₁,q₂,q₃", TIMES, WXYZ),
    "scalar as qc": table("t,q1,q2,q3,qc", TIMES, XYZW),
    "Greek": table("t,φ,θ,ψ", TIMES, RPY),
    "Fortran and NumPy": "t,w,x,y,z\n" + rows("%rD+00,np.float64(%r),%r,%r,%r", TIMES, WXYZ),
    "large ticks": table("SampleTimeFine,w,x,y,z", counts(900, 200), WXYZ),
    "small ticks": table("SampleTimeFine,w,x,y,z", counts(900, 20_000), WXYZ),
    "fixed point": table("t,qw,qx,qy,qz", TIMES, WXYZ * 16384),
    "newest first": table("t,w,x,y,z", TIMES[::-1], WXYZ[::-1]),
}


@pytest.mark.parametrize("name", [*PLACED, *UNPLACED])
def test_each_kind_of_log_gives_the_same_motion(name):
    recording = read((PLACED | UNPLACED)[name])
    same_rotation(recording.keys, WXYZ)
    close(recording.times - recording.times[0], TIMES, 1e-9)
    assert recording.positions is None if name in UNPLACED else np.allclose(recording.positions, PLACES)


@pytest.mark.parametrize(
    "data",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace("\n", "\r\n").encode("utf-16"),
        CLEAN.encode("utf-16-le"),
        ("Messung über µ\n\n" + CLEAN.upper()).replace("\n", "\r").encode("cp1252"),
        CLEAN.replace(",", ";").replace(".", ",").encode(),
        CLEAN.replace(",", " ").replace(".", ",").encode(),
        ('"' + CLEAN.strip().replace(",", '","').replace("\n", '"\n"').replace(".", ",") + '"').encode(),
        CLEAN.replace("-", "−").replace(",", " ,\t").encode(),
        CLEAN.replace("\n", ",\n,,,,\n# a remark, 1, 2, 3\n\n").encode(),
        ("sep=;\nTitle;;;;\n" + CLEAN.replace(",", ";")).encode(),
    ],
    ids=range(10),
)
def test_a_file_as_people_save_it_reads_like_a_clean_one(tmp_path, data):
    recording = read_bytes(tmp_path, data)
    close(np.column_stack([recording.times, recording.keys]), np.column_stack([TIMES, WXYZ]))
    assert not [note for note in recording.notes if "Skipped" in note]


def test_the_header_settles_the_order_and_zero_rows_are_skipped():
    close(read("qx,qy,qz,qw\n0,0,0.6,0.8").keys, [about_z(73.7398)], 1e-6)
    recording = read("w,x,y,z\n1,0,0,0\n0,0,0,0\n1.2,0,0,1.6")
    close(recording.keys, [[1, 0, 0, 0], [0.6, 0, 0, 0.8]])
    assert {
        "Skipped 1 row with a zero quaternion: line 3.",
        "Normalised 1 quaternion whose length was not 1.",
    } <= set(recording.notes)
    assert any("spaced evenly" in note for note in recording.notes)


def test_bad_rows_are_skipped_and_counted_with_their_lines():
    rows = [f"{t},0.6,0,0,0.8" for t in (0, 1, 1, 900, 2, 1.5, 3)]
    recording = read("\n".join(["t,w,x,y,z", *rows, "4,nan,0,0,1", "5,,,,", "6,0.6,0,0,0.8", "7,0.6,0,0,0."]))
    close(recording.times, [0, 1, 2, 3, 6])
    assert [note for note in recording.notes if "Skipped" in note] == [
        "Skipped 1 row cut short: line 12.",
        "Skipped 2 rows with NaN or without a number: lines 9, 10.",
        "Skipped 3 rows whose time repeats or runs backwards: lines 4, 5, 7.",
    ]


def test_a_cut_last_line_is_found_after_an_empty_one():
    assert read(CLEAN.replace(",", " ") + "\n7 0.6").notes[-1] == "Skipped 1 row cut short: line 9."


def test_line_numbers_hold_across_blocks():
    lines = [f"{n / 100},0.600000,0.000000,0.000000,0.800000" for n in range(60_000)]
    lines[50_000] = "oops"
    assert read("t,w,x,y,z\n" + "\n".join(lines)).notes[-1].endswith("line 50002.")


def test_what_the_file_cannot_say_is_asked_and_any_reading_can_be_overridden():
    with pytest.raises(Ambiguous, match="--columns t,w,x,y,z or --columns t,x,y,z,w"):
        read(table("", TIMES, XYZW))
    with pytest.raises(Ambiguous, match="or --columns t,px,py,pz,x,y,z,w"):
        read("t;Position;Rotation\n" + rows("%r;(%r, %r, %r);(%r, %r, %r, %r)", TIMES, PLACES, XYZW))
    with pytest.raises(Ambiguous, match="first or last"):
        read(table(",".join(f"rotation_vector_{n}" for n in range(4)), XYZW))
    with pytest.raises(Ambiguous, match="--sequence"):
        read(table("t,rx,ry,rz", TIMES, RPY))
    for text, choices in [
        (table("", TIMES, XYZW), {"columns": "xyzw"}),
        (table("t,w,x,y,z", TIMES, XYZW), {"columns": "t=t,x=2,y=3,z=4,w=z"}),
        (table("t,w,x,y,z", TIMES * 1e3, WXYZ * (1, -1, -1, -1)), {"invert": True, "time_unit": "ms"}),
        (
            table("", TIMES, TURNS.as_euler("zxz", degrees=True)),
            {"columns": "t,e1,e2,e3", "sequence": "zxz", "angle_unit": "deg"},
        ),
        (table("t,a_w,a_x,a_y,a_z,b_w,b_x,b_y,b_z", TIMES, XYZW, WXYZ), {"track": "b"}),
    ]:
        recording = read(text, **choices)
        same_rotation(recording.keys, WXYZ)
        close(recording.times, TIMES)


@pytest.mark.parametrize(
    "text",
    [table("t,ax,ay,az,gx,gy,gz", TIMES, NOISE, NOISE), "Dear reader,\nhello.\n", "t,w,x,y,z\n0,0,0,0,0\n"],
)
def test_a_file_with_no_rotation_is_refused(text):
    with pytest.raises(ValueError, match="Cannot open log: it holds no rotation"):
        read(text)


def test_too_many_rows_are_refused(monkeypatch):
    monkeypatch.setattr(reader, "MOST_ROWS", 5)
    with pytest.raises(ValueError, match="the limit"):
        read(CLEAN)


TEXTS = [text.encode() for text in (PLACED | UNPLACED).values()]
PATCHES = st.one_of(
    st.binary(max_size=6), st.sampled_from([b"\n", b",", b'"', b"e308", b"inf", b"\n\n#", b"9" * 30, b":"])
)


@given(
    st.one_of(st.binary(max_size=80), st.sampled_from(TEXTS)),
    st.lists(st.tuples(st.integers(0, 900), st.integers(0, 40), PATCHES), max_size=3),
)
def test_any_bytes_give_a_track_or_a_clear_refusal(tmp_path_factory, data, damage):
    for start, width, patch in damage:
        data = data[:start] + patch + data[start + width :]
    try:
        recording = read_bytes(tmp_path_factory.getbasetemp(), data)
    except ValueError as refusal:
        outcome = str(refusal)
    else:
        close(np.linalg.norm(recording.sample(recording.times + 1e-3), axis=-1), 1)
        outcome = "Cannot open log.csv: it" if (np.diff(recording.times) > 0).all() else ""
    assert outcome.startswith("Cannot open log.csv: it")


def test_a_json_list_loses_only_its_bad_records_and_says_so():
    records = [{"note": "a } b", "t": n / 10, "w": 0.6, "x": 0.8, "y": 0, "z": 0} for n in range(9)]
    records[3]["x"] = float("nan")
    recording = read(json.dumps(records, indent=1)[:-20])
    assert recording.times.tolist() == [0, 0.1, 0.2, 0.4, 0.5, 0.6, 0.7]
    assert "lines 4, 9" in " ".join(recording.notes)
