import json
import struct
from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial.transform import Rotation, Slerp

from app.core.interpolation import METHODS
from app.files.logs import motion_out
from app.files.scenes import scene_file
from app.scene.keys import selection
from app.scene.model import Scene
from app.scene.presets import PRESETS
from app.scene.route import placed, span, track
from tests.samples import close, scipy_rotation

NAMES = ["A hold", "A seamless loop", "A screw", "A door on its hinge"]


def channels(path):
    """The times and then each output of a .glb's animation, read without QuatLab."""
    data = path.read_bytes()
    (size,) = struct.unpack_from("<I", data, 12)
    root = json.loads(data[20 : 20 + size])
    samplers = root["animations"][0]["samplers"]
    for index in [samplers[0]["input"], *(sampler["output"] for sampler in samplers)]:
        view, count = root["bufferViews"][index], root["accessors"][index]["count"]
        values = np.frombuffer(data, "<f4", view["byteLength"] // 4, 28 + size + view["byteOffset"])
        yield values.reshape(count, -1).astype(float)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("method", [method for method in METHODS if method != "step"])
@pytest.mark.parametrize("stretch", [1, 0.02])
def test_gltf_plays_what_is_shown_within_a_tenth_of_a_degree(tmp_path, name, method, stretch):
    scene = selection.stretch(PRESETS[name].applied(Scene()), stretch)
    scene = replace(scene, route=replace(scene.route, method=method))
    list(motion_out.write(scene, tmp_path / "a.glb"))
    times, xyzw, *positions = channels(tmp_path / "a.glb")
    t = np.linspace(*span(scene), 2001)[1:-1]
    read = Slerp(times[:, 0], Rotation.from_quat(xyzw))(t)
    assert np.degrees((read.inv() * scipy_rotation(track(scene.route).sample(t))).magnitude()).max() < 0.1
    for points in positions:
        lines = np.column_stack([np.interp(t, times[:, 0], column) for column in points.T])
        close(lines, placed(scene.route).at(t, method), 1e-3)


@pytest.mark.parametrize("name", NAMES)
def test_stops_loops_and_screws_are_saved(tmp_path, name):
    scene = PRESETS[name].applied(Scene())
    scene_file.save(scene, tmp_path / "a.quatlab")
    assert scene_file.load(tmp_path / "a.quatlab")[0].route == scene.route
