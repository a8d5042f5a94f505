import json
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.files.scenes import scene_file
from app.scene.model import Camera, Scene
from app.scene.presets import PRESETS
from app.scene.route import seek

SCENE = replace(
    seek(PRESETS["A tour"].applied(Scene(page="animate")), 1 / 3), cameras={"cube": Camera(1e-7, 2, 3)}
)
DATA = scene_file.encoded(SCENE)


def edited(change):
    raw = json.loads(DATA)
    change(raw)
    return json.dumps(raw).encode()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
def test_a_scene_round_trips_exactly(encoding):
    assert scene_file.decoded(DATA.decode().replace("\n", "\r\n").encode(encoding)) == (SCENE, [])


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (DATA[:500], r"cut short at line \d+"),
        (DATA.replace(b'"turn":', b'"turn"', 1), "not valid JSON at line 6"),
        (b"[1, 2]", "not a QuatLab scene"),
        (b"[" * 100_000, "nested too deeply"),
        (edited(lambda raw: raw.update(version=99)), "version 99"),
        (
            edited(lambda raw: raw["scene"]["route"]["keys"][2].update(time="soon")),
            r"scene.route.keys\[2\].time",
        ),
        (edited(lambda raw: raw["scene"]["route"]["keys"][2].update(time=0.1)), "key 3 must come"),
        (edited(lambda raw: raw["scene"]["route"]["keys"][1].update(postion=[])), r"keys\[1\].postion"),
        (
            edited(lambda raw: raw["scene"]["turn"].update(axis=[0, 0, 0])),
            "scene.turn, an axis must not be zero",
        ),
        (edited(lambda raw: raw["scene"]["turn"].update(angle_deg=float("nan"))), "NaN"),
        (edited(lambda raw: raw["scene"]["turn"].update(angle_deg=10**350)), "number that is too large"),
        (edited(lambda raw: raw["scene"].update(page="none")), "page must be one of"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_fault_is_named_with_its_file_and_place(tmp_path, data, cause):
    (tmp_path / "bad.quatlab").write_bytes(data)
    with pytest.raises(ValueError, match=f"bad.quatlab: .*{cause}"):
        scene_file.load(tmp_path / "bad.quatlab")


def test_two_keys_at_one_time_become_a_jump():
    scene, notes = scene_file.decoded(edited(lambda raw: raw["scene"]["route"]["keys"][1].update(time=0)))
    assert scene.route.keys[1].time == 0.001
    assert "Key 2" in notes[0]


@given(
    st.integers(0, len(DATA)),
    st.integers(0, 5),
    st.sampled_from([b"", b"9", b"-", b"e300", b"null", b"\xff", b'"', b"[]"]),
)
def test_any_damage_gives_a_playable_scene_or_a_refusal(start, width, patch):
    try:
        scene, _ = scene_file.decoded(DATA[:start] + patch + DATA[start + width :])
    except ValueError:
        return
    assert abs(seek(scene, 1).turn.quaternion).max() <= 1
