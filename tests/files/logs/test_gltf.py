import base64
import json
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.core import rotation
from app.files import opening
from app.files.assets import ASSETS
from app.files.logs import motion_out, samples
from app.files.logs.choices import Choices
from app.files.scenes import scene_file
from app.files.work import completed
from app.scene import recordings
from app.scene.model import Scene
from app.scene.presets import PRESETS
from app.scene.recording import Recording
from tests.samples import about_z, close, same_rotation, written


def gltf(times, wxyz, interpolation="LINEAR", uri=None, kind="<f4"):
    values = np.roll(np.array(wxyz, dtype=float), -1, axis=-1) * (32767 if kind == "<i2" else 1)
    data = np.array(times, "<f4").tobytes() + values.astype(kind).tobytes()
    animation = {
        "samplers": [{"input": 0, "output": 1, "interpolation": interpolation}],
        "channels": [{"sampler": 0, "target": {"node": 0, "path": "rotation"}}],
    }
    root = {
        "asset": {"version": "2.0"},
        "nodes": [{}],
        "animations": [{"name": "Still", "samplers": [], "channels": []}, {"name": "Turn", **animation}],
        "accessors": [
            {"bufferView": 0, "componentType": 5126, "count": len(times), "type": "SCALAR"},
            {
                "bufferView": 0,
                "byteOffset": 4 * len(times),
                "componentType": 5126 if kind == "<f4" else 5122,
                "count": len(values),
                "type": "VEC4",
            },
        ],
        "bufferViews": [{"buffer": 0, "byteLength": len(data)}],
        "buffers": [
            {"uri": uri or "data:application/octet-stream;base64," + base64.b64encode(data).decode()}
        ],
    }
    return json.dumps(root).encode(), data


def opened(path, data=None, **choices):
    if data is not None:
        written(path, data)
    return completed(opening.read(opening.Source(path), Choices(**choices))).scene


KEYS, ZERO = about_z(np.array([0, 80])) * [[1], [-1]], [0, 0, 0, 0]


@pytest.mark.parametrize(
    ("file", "degrees"),
    [
        (gltf([0, 2], KEYS), 40),
        (gltf([0, 2], KEYS, kind="<i2"), 40),
        (gltf([0, 2], KEYS, "STEP"), 0),
        (
            gltf([0, 2], [ZERO, [1, 0, 0, 0], [0, 0, 0, 1], ZERO, [0.6, 0, 0, 0.8], ZERO], "CUBICSPLINE"),
            78.188,
        ),
        (gltf([0, 2], [[1, 0, 0, 0], [-4e-8, 0, 0, 1]]), -90),
    ],
)
def test_channels_play_as_the_specification_says(tmp_path, file, degrees):
    recording = opened(tmp_path / "a.gltf", file[0], track="Turn").route.recording
    same_rotation(recording.sample(np.array([1.0])), about_z(degrees), 3e-5)
    assert len(recording.flips) == (degrees in (0, 40))


def test_buffers_come_only_from_the_files_own_folder(tmp_path):
    (folder := tmp_path / "model").mkdir()
    text, data = gltf([0, 2], KEYS, uri="my%20keys.bin")
    with pytest.raises(ValueError, match="missing"):
        opened(folder / "a.gltf", text)
    for place in (folder, tmp_path):
        (place / "my keys.bin").write_bytes(data)
    assert len(opened(folder / "a.gltf").route.recording.keys) == 2
    for uri in (
        "../my keys.bin",
        "%2e%2e/my keys.bin",
        str(tmp_path / "my keys.bin"),
        (tmp_path / "my keys.bin").as_uri(),
    ):
        with pytest.raises(ValueError, match="outside"):
            opened(folder / "a.gltf", gltf([0, 2], KEYS, uri=uri)[0])
    with pytest.raises(ValueError, match="only Turn"):
        opened(folder / "a.gltf", text, track="Still")


@given(
    st.sampled_from([gltf([0, 2], KEYS)[0], (ASSETS / "samples" / "Travelling cube.glb").read_bytes()]),
    st.integers(0, 6000),
    st.integers(0, 4),
    st.sampled_from([b"", b"9", b"-1", b"0", b"99999999", b"\xff\xff\xff\x7f", b"null"]),
)
def test_any_damage_gives_a_track_or_a_clear_refusal(tmp_path_factory, data, start, width, patch):
    start %= len(data)
    try:
        outcome = opened(
            tmp_path_factory.getbasetemp() / "a.glb", data[:start] + patch + data[start + width :]
        ).turn.quaternion
    except ValueError as refusal:
        outcome = str(refusal)
    assert (
        outcome.startswith("Cannot open a.glb: ") if isinstance(outcome, str) else np.isfinite(outcome).all()
    )


@pytest.mark.parametrize("suffix", motion_out.FORMATS)
@pytest.mark.parametrize(
    ("preset", "method"),
    [("A tour", "slerp"), ("Antipodal keys", "slerp"), ("A tour", "spline"), ("A tour", "step")],
)
def test_what_is_written_reads_back_as_the_same_motion(tmp_path, suffix, preset, method):
    scene = PRESETS[preset].applied(Scene())
    scene = replace(scene, route=replace(scene.route, method=method))
    completed(motion_out.write(scene, tmp_path / f"a{suffix}"))
    times = np.linspace(0.013, 7.9, 97)
    (before,), (after,) = (samples.in_blocks(s, times) for s in (scene, opened(tmp_path / f"a{suffix}")))
    assert rotation.angle_between(before.quaternions, after.quaternions).max() < (
        2e-4 if method == "spline" else 1e-6
    )
    if before.positions is not None:
        close(after.positions, before.positions, 2e-3)


def test_a_recording_is_saved_whole_inside_a_scene():
    scene = opened(ASSETS / "samples" / "Drone, figure of eight.tum")
    data = scene_file.encoded(scene)
    again = scene_file.decoded(data)[0]
    assert scene_file.encoded(again) == data
    close(again.route.recording.positions, scene.route.recording.positions, 0)


@pytest.mark.parametrize("error_deg", [0.1, 2, 20])
def test_thinning_keeps_within_its_error(error_deg):
    scene = opened(ASSETS / "samples" / "IMU with sign flips.csv")
    recording = scene.route.recording
    keys = completed(recordings.thinned(recording, error_deg))
    blocks = samples.in_blocks(recordings.with_keys(Scene(), keys), recording.times)
    thin = np.vstack([block.quaternions for block in blocks])
    assert 0.5 * error_deg < np.degrees(rotation.angle_between(thin, recording.keys).max()) <= error_deg
    assert len(keys) < 60 / np.sqrt(error_deg)


def test_one_row_is_a_pose():
    scene = recordings.opened(Scene(), Recording("one", np.array([5.0]), about_z(np.array([70.0]))))
    close(scene.turn.quaternion, about_z(70))
