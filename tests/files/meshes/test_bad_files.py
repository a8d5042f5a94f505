"""Costly and damaged meshes are read, or refused in a sentence, within fixed means."""

import json
import struct

import numpy as np
import pytest

from app.files import opening
from app.files.meshes import reader
from app.files.scenes import scene_file
from app.scene.model import Scene
from tests.caps import capped
from tests.files.meshes import samples
from tests.files.meshes.samples import PYRAMIDS, gltf, obj, ply
from tests.files.test_fuzz import damaged_bytes, damaged_json, damaged_text, fuzz
from tests.files.test_limits import READ
from tests.samples import written

READ_MESH = READ.replace('route.recording.times), "rows"', 'body.mesh.triangles), "triangles"')
LIMIT = "triangles, and the limit is 1,000,000"


def claiming(accessor, count, **changes):
    root = json.loads(gltf(**changes))
    root["accessors"][accessor] |= {"count": count, "bufferView": None}
    return json.dumps(root)


def star(count):
    ring = np.exp(2j * np.pi * np.arange(count) / count) * (1 + np.arange(count) % 2)
    return obj(
        first=-count, points=np.column_stack([ring.real, ring.imag, 0 * ring.real]), faces=[range(count)]
    )


COSTLY = {
    "claim.stl": (
        lambda: struct.pack("<80xI", 2**24 - 1) + bytes(50),
        "claims 16,777,215 triangles and holds 1",
    ),
    "large.stl": (lambda: struct.pack("<80xI", 1_000_001) + bytes(50_000_050), f"1,000,001 {LIMIT}"),
    "large text.stl": (lambda: "solid\nfacet\n" + "endfacet\n" * 1_000_001, LIMIT),
    "faces.obj": (lambda: obj() + "f 1 2 3 4 5\n" * 3_000_000, LIMIT),
    "line.obj": (lambda: obj() + "f" + " 1" * 20_000_000, "line of over a million"),
    "blanks.obj": (
        lambda: " " * 60_000 + "#\n" + ("#" + " " * 60_000 + "\n") * 50 + obj(),
        "Read 6 triangles",
    ),
    "libraries.obj": (
        lambda: obj() + "".join(f"mtllib {n}.mtl\n" for n in range(200_000)),
        "Read 6 triangles",
    ),
    "star.obj": (lambda: star(50_000), "Read 49998 triangles"),
    "stars.obj": (lambda: star(200) * 500, "Read 99000 triangles"),
    "faces.ply": (lambda: ply().replace(b"face 5", b"face 4000000000"), LIMIT),
    "vertices.ply": (lambda: ply().replace(b"vertex 5", b"vertex 4000000000"), "limit is 3,000,000"),
    "others.ply": (lambda: ply().replace(b"comment", b"element a 4000000000\ncomment"), "too much besides"),
    "list.ply": (lambda: ply().replace(b"\n4 3", b"\n4000000000 3"), "less than its header says"),
    "zeros.gltf": (lambda: claiming(0, 2**39), "limit is 3,000,000"),
    "indices.gltf": (lambda: claiming(1, 3 * 2**30), LIMIT),
    "instances.gltf": (lambda: claiming(1, 300_000, scenes=[], nodes=[{"mesh": 0}] * 40_000), LIMIT),
    "doubling.gltf": (
        lambda: gltf(nodes=[*({"children": [n, n]} for n in range(1, 60)), {"mesh": 0}]),
        "two parents",
    ),
    "deep.gltf": (
        lambda: gltf(nodes=[*({"children": [n]} for n in range(1, 40_000)), {"mesh": 0}]),
        "Read 6",
    ),
    "nodes.gltf": (lambda: gltf(nodes=[{}] * 50_001), "limit is 50,000"),
}


@pytest.mark.parametrize("name", COSTLY)
def test_a_costly_mesh_is_read_or_refused_within_the_caps(tmp_path, name):
    make, outcome = COSTLY[name]
    assert outcome in capped(READ_MESH, written(tmp_path / name, make()))


def test_a_file_past_the_size_limit_is_refused(tmp_path):
    with (tmp_path / "a.ply").open("wb") as file:
        file.truncate(reader.LARGEST_FILE + 10**6)
    with pytest.raises(ValueError, match="401 MB, and the limit is 400 MB"):
        reader.read(tmp_path / "a.ply")


def test_damaged_meshes(tmp_path):
    nodes = [
        {"children": [1], "rotation": [0, 0, 0, 1], "scale": [1, 2, 3]},
        {"mesh": 0, "matrix": [*np.eye(4).flat]},
    ]
    primitive = {"material": 0, "mode": 4, "attributes": {"POSITION": 0, "COLOR_0": 2}}
    materials = [{"pbrMetallicRoughness": {"baseColorFactor": [1, 0, 0, 1]}}]
    files = PYRAMIDS | {"rich.gltf": gltf(primitive=primitive, nodes=nodes, materials=materials)}
    files |= {"star.obj": star(8), "coloured.ply": ply(coloured="vertex")}

    def make(chance):
        name, data = chance.choice(list(files.items()))
        if name.endswith("gltf"):
            return name, damaged_json(chance, data)
        if isinstance(data, str):
            return name, damaged_text(chance, data).encode(errors="replace")
        if chance.random() < 0.5:
            return name, damaged_text(chance, data.decode("latin-1")).encode("latin-1", "replace")
        return name, damaged_bytes(chance, data)

    def read(given):
        opening.is_mesh(path := written(tmp_path / given[0], given[1]))
        scene_file.decoded(scene_file.encoded(Scene(body=reader.read(path).body)))

    fuzz(600, make, read)


def test_damaged_meshes_in_scenes(tmp_path):
    root = json.loads(
        scene_file.encoded(Scene(body=samples.read(tmp_path, "a.ply", ply(coloured="face")).body))
    )
    data = json.dumps(root | {"scene": {"body": root["scene"]["body"]}})
    fuzz(200, lambda chance: damaged_json(chance, data), scene_file.decoded)
