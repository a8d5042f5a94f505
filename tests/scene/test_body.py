"""A mesh is checked when it is made, and is saved inside its scene."""

import json

import numpy as np
import pytest

from app.files.scenes import scene_file
from app.scene.body import MOST_TRIANGLES, Body, Mesh
from app.scene.model import Lesson, Scene, Step

PARTS = {
    "name": "a\ud800.stl",
    "vertices": np.array([[np.nan, 9, 9], [0, 0, 0], [0.1, 0, 0], [0, 1, 0]]),
    "triangles": np.array([[1, 2, 3]]),
    "colours": np.arange(12).reshape(4, 3),
}
MESH = Mesh(**PARTS)


def test_a_mesh_holds_read_only_arrays_without_unused_vertices():
    assert (MESH.triangles.tolist(), MESH.colours[:, 0].tolist()) == ([[0, 1, 2]], [3, 6, 9])
    arrays = (MESH.vertices, MESH.triangles, MESH.colours)
    assert [array.dtype for array in arrays] == [np.float32, np.uint32, np.uint8]
    assert not any(array.flags.writeable for array in arrays)


@pytest.mark.parametrize(
    "fault",
    [
        {"vertices": np.ones((4, 3))},
        {"vertices": np.eye(4)},
        {"vertices": 1e300 * np.eye(4, 3)},
        {"triangles": np.array([[0, 1, 2]])},
        {"triangles": np.array([[1, 2, 4]])},
        {"triangles": np.array([[1, 2, -1]])},
        {"triangles": np.array([[1.0, 2, 3]])},
        {"triangles": np.zeros((0, 3), int)},
        {"triangles": np.broadcast_to([1, 2, 3], (MOST_TRIANGLES + 1, 3))},
        {"colours": np.zeros((3, 3), int)},
        {"colours": np.full((4, 3), 256)},
    ],
)
def test_a_mesh_that_would_not_open_cannot_be_made(fault):
    with pytest.raises(ValueError, match="mesh"):
        Mesh(**PARTS | fault)


def test_a_mesh_is_saved_once_and_opens_exactly():
    plain = Mesh(**PARTS | {"colours": None})
    steps = Step(Scene(body=Body("hand", MESH))), Step(Scene(body=Body("mesh", plain)))
    data = scene_file.encoded(Scene(body=Body("mesh", MESH, "-y", "+z"), lesson=Lesson("", steps)))
    scene, _ = scene_file.decoded(data)
    mesh, (shared, other) = scene.body.mesh, (step.scene.body.mesh for step in scene.lesson.steps)
    assert (scene.body, mesh.name) == (Body("mesh", mesh, "-y", "+z"), "a?.stl")
    assert shared is mesh
    assert other.colours is None
    assert all(np.array_equal(getattr(mesh, name), getattr(MESH, name)) for name in list(PARTS)[1:])
    assert scene_file.encoded(scene) == data


def test_a_file_without_a_body_shows_the_cube():
    scene, _ = scene_file.decoded(b'{"format": "quatlab", "version": 2, "scene": {}}')
    assert scene.body == Body("cube")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"vertices": "AAAA"}, "vertices of the mesh 'a.*' are damaged"),
        ({"triangles": "/" * 16}, "must refer to its vertices"),
        ({"colours": "?"}, r"meshes\[0\].colours"),
        ({"colors": ""}, r"meshes\[0\].colors is not a name"),
        (None, "scene.body.mesh, there is no such mesh"),
    ],
)
def test_a_damaged_mesh_is_refused_with_its_cause(change, cause):
    raw = json.loads(scene_file.encoded(Scene(body=Body("mesh", MESH))))
    raw["meshes"] = [raw["meshes"][0] | change] if change else []
    with pytest.raises(ValueError, match=cause):
        scene_file.decoded(json.dumps(raw).encode())
