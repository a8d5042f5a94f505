"""Tables whose meaning depends on who wrote them, on their clocks, or on the bodies in their rows."""

import json

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from app.files.logs.choices import Ambiguous
from tests.files.logs.test_tables import read, table
from tests.samples import S, about_z, close, same_rotation

T = np.arange(40) / 10
TURNS = Rotation.from_rotvec(np.column_stack([0.6 * np.sin(2 * T), 0.3 + 0.5 * np.cos(3 * T), 0.3 * T]))
WXYZ, OTHER = TURNS.as_quat(canonical=True, scalar_first=True), np.tile([0, 0.6, 0, 0.8], (40, 1))
GRAVITY = TURNS.inv().apply([0, 0, -1])
RATES = np.gradient(np.vstack([[0, 0, 0], (TURNS[:-1].inv() * TURNS[1:]).as_rotvec()]).cumsum(0), T, axis=0)
ZXY, ZYX = TURNS.as_euler("ZXY"), TURNS.as_euler("ZYX", degrees=True)
ANDROID, N = ZXY * (-1, -1, 1), np.arange(40)
POSES = np.tile(np.eye(4), (40, 1, 1))
POSES[:, :3, :3], POSES[:, :3, 3] = TURNS.as_matrix(), T[:, None] + (1, 2, 3)
M = TURNS.as_matrix().transpose(1, 2, 0)
VECTOR, G = ",".join(f"rotation_vector_{c}" for c in "xyz"), "gravity_x,gravity_y,gravity_z"
TABLES = {
    "Android's vector": table(f"t,{VECTOR},accuracy", T, WXYZ[:, 1:], [3] * 40),
    "Android's vector by gravity": table(f"t,{VECTOR},{G}", T, WXYZ[:, 1:], GRAVITY),
    "a true vector by gravity": table(f"t,{VECTOR},{G}", T, TURNS.as_rotvec(), GRAVITY),
    "a vector and its cosine": table("t,rotVecX,rotVecY,rotVecZ,cos", T, np.roll(WXYZ, -1, axis=1)),
    "only the vector part": table("t,qx,qy,qz", T, WXYZ[:, 1:]),
    "Android's angles": table("# getOrientation\nt,azimuth,pitch,roll", T, ANDROID),
    "Android's angles by gravity": table(f"t,azimuth,pitch,roll,{G}", T, ANDROID, GRAVITY),
    "Android's vector by its formula": table("t,x*sin(θ/2),y*sin(θ/2),z*sin(θ/2)", T, WXYZ[:, 1:]),
    "Android's old sensor": table(
        "t,ORIENTATION Z (azimuth °),ORIENTATION X (pitch °),ORIENTATION Y (roll °)",
        T,
        np.degrees(
            np.column_stack(
                [np.arctan2(-M[1, 0], M[0, 0]), np.arctan2(-M[2, 1], M[2, 2]), np.arcsin(M[2, 0])]
            )
        ),
    ),
    "an aircraft with Core Motion's words": table(
        f"t,attitude.yaw,attitude.pitch,attitude.roll,{G}", T, ZYX, GRAVITY
    ),
    "a camera first": table("t,cam_yaw,cam_pitch,cam_roll,drone_yaw,drone_pitch,drone_roll", T, -ZYX, ZYX),
    "VectorNav's names": table("TimeStartup,QuatX,QuatY,QuatZ,QuatS", 10**8 * N, TURNS.as_quat()),
    "VectorNav's numbers": table("TimeStartup,q[0],q[1],q[2],q[3]", 10**8 * N, TURNS.as_quat()),
    "a position that gets lost": table(
        "t,px,py,pz,qw,qx,qy,qz", T, np.where(N[:, None] > 5, np.nan, GRAVITY), WXYZ
    ),
    "Core Motion": table("t,motionYaw(rad),motionPitch(rad),motionRoll(rad)", T, ZXY),
    "Core Motion by gravity": table(f"t,yaw,pitch,roll,{G}", T, ZXY, GRAVITY),
    "Core Motion by gyroscope": table("t,yaw,pitch,roll,gyro_x,gyro_y,gyro_z", T, ZXY, RATES),
    "an aircraft with gravity": table(f"t,yaw,pitch,roll,{G}", T, ZYX, GRAVITY),
    "Unity": table(
        "t," + ",".join(f"localEulerAngles.{c}" for c in "yxz"), T, TURNS.as_euler("YXZ", degrees=True)
    ),
    "order by gravity": table(f"t,q1,q2,q3,q4,{G}", T, TURNS.as_quat(), GRAVITY),
    "a gimbal first": table(
        "sep=,\nOSD.flyTime [s], GIMBAL.yaw, GIMBAL.pitch, GIMBAL.roll, OSD.yaw, OSD.pitch, OSD.roll",
        T,
        -ZYX,
        ZYX,
    ),
    "a gimbal's quaternion": table(
        "t," + "".join(f"gimbal_q{c}," for c in "wxyz") + " compass_heading(deg), pitch(deg), roll(deg)",
        T,
        OTHER,
        ZYX,
    ),
    "a fine clock": table("time,uptime_ms,w,x,y,z", N // 10, 100 * N, WXYZ),
    "seconds and their rest": table("time,ms,w,x,y,z", 1_700_000_000 + N // 10, 100 * (N % 10), WXYZ),
    "only a coarse clock": table("time,w,x,y,z", 1_700_000_000 + N // 10, WXYZ),
    "a clock that starts again": table("time,w,x,y,z", T % 2, WXYZ),
    "minutes": table("time (min),w,x,y,z", T / 60, WXYZ),
    "serial dates": table("Date,w,x,y,z", (45_000.25 + T / 86_400).round(10), WXYZ),
    "a header's stamp": table("%time,field.header.stamp,w,x,y,z", 7 * N, 10**18 + 10**8 * N, WXYZ),
    "labelled stretches": table("t,label,w,x,y,z", T, ["sit"] * 20 + ["walk"] * 20, WXYZ),
    "a reading called sensor": table("t,sensor,w,x,y,z", T, 500 + N % 3, WXYZ),
    "numbered rows": table("id,t,w,x,y,z", N, T, WXYZ),
    "scaled matrices": table("", T, (0.02 * TURNS.as_matrix() * (1, 5, 3)).reshape(40, 9)),
    "poses by columns": table("", T, POSES.swapaxes(1, 2).reshape(40, 16)),
}


@pytest.mark.parametrize("name", TABLES)
def test_each_producers_table_gives_the_same_motion(name):
    recording = read(TABLES[name])
    same_rotation(recording.keys, WXYZ)
    close(recording.times - recording.times[0], T, 1e-6)


def test_px4_counts_microseconds_at_any_rate():
    close(read(table("timestamp,q[0],q[1],q[2],q[3]", 5_000_000 + 500 * N, WXYZ)).times, 5 + N / 2000)


@pytest.mark.parametrize(
    "names", ["TimeGpsTow,TimeGpsWeek,InsStatus,Yaw,Pitch,Roll", "a,b,c,Yaw,Pitch,Roll,MagX,MagY,MagZ,AccelX"]
)
def test_vectornavs_small_angles_are_degrees(names):
    text = table(names, np.tile([1, 2, 3, 4, 0, 0, 1, 1, 1, 1], (3, 1))[:, : names.count(",") + 1])
    same_rotation(read(text).keys, [about_z(4)] * 3)


def test_a_few_missing_positions_cost_only_their_rows():
    recording = read(table("t,px,py,pz,qw,qx,qy,qz", T, np.where(N[:, None] == 5, np.nan, GRAVITY), WXYZ))
    close(recording.positions, np.delete(GRAVITY, 5, 0))
    assert recording.provenance.skipped_lines.tolist() == [7]


def test_bodies_that_follow_each_other_are_told_apart_without_a_clock():
    text = table("frame,id,w,x,y,z", np.tile(N, 2), [7] * 40 + [9] * 40, np.vstack([OTHER, WXYZ]))
    same_rotation(read(text, track="9").keys, WXYZ)


def test_the_other_columns_are_named_when_they_confirm_or_contradict():
    assert "The gravity columns bear this reading out." in read(TABLES["an aircraft with gravity"]).notes
    assert "inverse" in " ".join(read(table(f"w,x,y,z,{G}", WXYZ * (1, -1, -1, -1), GRAVITY)).notes)


@pytest.mark.parametrize(
    ("text", "producer", "rows"),
    [
        (table("azimuth,pitch,roll", ANDROID), "Android", 40),
        (table(VECTOR, WXYZ[:9, 1:]), "Android", 9),
        (table(VECTOR, TURNS.as_rotvec()[:9]), "SciPy and OpenCV", 9),
        (table("rotVecX,rotVecY,rotVecZ,magX,magY,magZ", WXYZ[:9, 1:], GRAVITY[:9]), "Android", 9),
        (table("rot_x,rot_y,rot_z", TURNS.as_euler("XYZ")), "three.js", 40),
    ],
)
def test_what_cannot_be_told_is_asked_with_producers_by_name(text, producer, rows):
    with pytest.raises(Ambiguous) as doubt:
        read(text)
    same_rotation(read(text, **vars(doubt.value.offers[producer])).keys, WXYZ[:rows])


@pytest.mark.parametrize("column", ["sensor_id", "child_frame_id", "id", "name", "src"])
def test_each_body_is_a_track(column):
    both = np.stack([OTHER, WXYZ], axis=1).reshape(80, 4)
    text = table(f"t,{column},w,x,y,z", T.repeat(2), ["arm", "leg"] * 40, both)
    same_rotation(read(text).keys, OTHER)
    same_rotation(read(text, track="leg").keys, WXYZ)
    with pytest.raises(ValueError, match="only arm, leg"):
        read(text, track="tail")
    with pytest.raises(Ambiguous, match="several bodies"):
        read(table("t,w,x,y,z", T.repeat(2), both))


def test_bodies_are_found_after_the_first_rows_and_in_json_lines():
    text = table("t,imu,w,x,y,z", np.arange(6000) % 3000, [1] * 3000 + [2] * 3000, np.tile(WXYZ, (150, 1)))
    assert len(read(text, track="2").times) == 3000
    rows = ({"t": n, "sensor": "ab"[n % 2], "w": n % 2, "x": 1, "y": 0, "z": 0} for n in range(8))
    close(read("\n".join(map(json.dumps, rows)), track="b").keys, [[S, S, 0, 0]] * 4)


def test_columns_can_name_a_vector_part():
    close(read("0.5 0 0\n0.707 0.708 0", columns="x,y,z").keys, [[0.866, 0.5, 0, 0], [0, S, S, 0]], 1e-3)


def test_a_track_that_the_file_lacks_is_refused():
    with pytest.raises(ValueError, match="no track called 'tail'"):
        read(TABLES["minutes"], track="tail")
