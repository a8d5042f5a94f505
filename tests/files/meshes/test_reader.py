import os

import numpy as np
import pytest
import trimesh

from app.files import opening
from app.files.assets import ASSETS
from app.files.logs.choices import Choices
from app.files.meshes import reader, text
from app.files.scenes import scene_file
from app.files.work import completed
from app.scene.model import Scene
from tests.files.meshes import samples
from tests.files.meshes.samples import POINTS, PYRAMIDS, corners, gltf, obj, ply, read, volume


@pytest.mark.parametrize("name", PYRAMIDS)
def test_every_form_gives_the_same_pyramid(tmp_path, name):
    found = read(tmp_path, name, PYRAMIDS[name])
    assert volume(found) == pytest.approx(4)
    assert {*map(tuple, found.body.mesh.vertices)} == {*map(tuple, POINTS)}
    assert (len(corners(found)), found.notes, found.inputs) == (6, [], (tmp_path / name,))
    y_up = name.lower().endswith(("obj", "gltf", "glb"))
    assert (found.body.up, found.body.forward) == (("+y", "+z") if y_up else ("+z", "+x"))
    opened = completed(opening.read(opening.Source(tmp_path / name), Choices()))
    assert (opened.scene.body.model, opened.scene.body.mesh.name, opened.is_scene) == ("mesh", name, False)


@pytest.mark.parametrize("name", ["text.stl", "capitals.stl", "spread.obj", "negative.obj", "windows.ply"])
def test_the_ends_of_blocks_do_not_matter(tmp_path, monkeypatch, name):
    for size in range(260, 300) if name.endswith("ply") else range(40, 80):
        monkeypatch.setattr(text, "_BLOCK", size)
        assert volume(read(tmp_path, name, PYRAMIDS[name])) == pytest.approx(4)


@pytest.mark.parametrize(
    ("kind", "options"),
    [("stl", {}), ("stl_ascii", {}), ("obj", {}), ("ply", {}), ("ply", {"encoding": "ascii"}), ("glb", {})],
)
def test_what_trimesh_writes_is_read(tmp_path, kind, options):
    torus = trimesh.creation.torus(3, 1)
    found = read(tmp_path, f"torus.{kind[:3]}", torus.export(file_type=kind, **options))
    assert np.allclose(corners(found), torus.triangles, atol=1e-6)
    assert not found.notes


@pytest.mark.parametrize(
    "name", ["binary.stl", "solid header.STL", "text.stl", "text.ply", "big.ply", "binary.glb"]
)
def test_a_file_cut_anywhere_is_refused(tmp_path, name):
    data = PYRAMIDS[name]
    for end in range(len(data) - {"text.stl": len(" vertex 1\n"), "text.ply": 1}.get(name, 0)):
        with pytest.raises(ValueError, match=f"^Cannot open {name}: (it|one of its) [^\n]*$"):
            read(tmp_path, name, data[:end])


def test_an_obj_without_its_last_line_end_is_doubted_or_refused(tmp_path):
    assert "cut short" in read(tmp_path, "a.obj", obj()[:-3]).notes[0]
    for cut in (obj()[:-5], obj("{}/1/1")[:-2], obj("{}/1/1")[:-3]):
        with pytest.raises(ValueError, match="cut short"):
            read(tmp_path, "a.obj", cut)


REFUSED = {
    "cloud.ply": (ply(faces=[]), "cloud of points"),
    "cloud.obj": (obj(faces=[]), "points or lines alone"),
    "lines.gltf": (gltf(primitive={"mode": 1}), "points or lines alone"),
    "zero.obj": (obj(first=0), "vertex that it does not have"),
    "before.obj": (obj(first=-6), "vertex that it does not have"),
    "beyond.ply": (ply(faces=[[0, 1, 5]]), "vertex that it does not have"),
    "word.obj": (obj().replace("3.0", "high"), "'1.0 1.0 high' where numbers"),
    "point.stl": (samples.binary_stl(points=0 * POINTS), "at one point"),
    "lost vertex.stl": (samples.text_stl().replace("vertex 0.0 0.0 0.0", "", 1), "three vertices"),
    "prose.stl": ("Dear reader", "not an STL file"),
    "mesh.fbx": ("Kaydara", "not an STL, OBJ, PLY or glTF"),
    "draco.gltf": (gltf(extensionsRequired=["KHR_draco_mesh_compression"]), "compressed with Draco"),
    "meshopt.gltf": (gltf(extensionsRequired=["EXT_meshopt_compression"]), "compressed with meshopt"),
    "cycle.gltf": (gltf(nodes=[{"mesh": 0, "children": [0]}]), "its own ancestor"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_a_refusal_names_the_file_and_the_cause(tmp_path, name):
    data, cause = REFUSED[name]
    with pytest.raises(ValueError, match=f"^Cannot open {name}: .*{cause}"):
        read(tmp_path, name, data)


def test_triangles_that_are_not_finite_are_skipped_with_their_vertices(tmp_path):
    found = read(tmp_path, "a.obj", obj().replace("3.0", "nan"))
    assert found.notes == ["Skipped 4 triangles with a corner that is not finite."]
    assert len(found.body.mesh.vertices) == 4


@pytest.mark.parametrize(("size", "offset"), [(0.01, 6e6), (1e-300, 0), (5e307, 0), (1e20, -1e25)])
def test_a_far_tiny_or_huge_mesh_keeps_its_shape(tmp_path, size, offset):
    vertices = read(tmp_path, "a.obj", obj(points=POINTS * size + offset)).body.mesh.vertices
    assert np.allclose(2 * (vertices - vertices[0]) / (vertices[1, 0] - vertices[0, 0]), POINTS, atol=1e-5)


def test_negative_indices_count_back_from_their_own_line(tmp_path):
    found = read(tmp_path, "a.obj", obj(first=-5) + "o second\n" + obj(first=-5, points=2 * POINTS))
    assert volume(found) == pytest.approx(4 + 32)


@pytest.mark.parametrize(
    ("outline", "area"),
    [([0, 2 + 1j, 4, 2 + 3j], 4), ([0, 3, 3 + 2j, 2 + 2j, 2 + 1j, 1 + 1j, 1 + 2j, 2j, 1j], 5)],
)
def test_a_concave_face_covers_only_itself(tmp_path, outline, area):
    for start in range(2 * len(outline)):
        ring = np.roll(outline, start)[:: 1 if start < len(outline) else -1]
        points = np.roll(np.column_stack([ring.real, ring.imag, 0 * ring.real]), start, axis=1)
        a, b, c = corners(read(tmp_path, "a.obj", obj(points=points, faces=[range(len(ring))]))).swapaxes(
            0, 1
        )
        assert np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / 2 == pytest.approx(area)


def colours(found):
    """The colour of each triangle's first corner."""
    return found.body.mesh.colours[found.body.mesh.triangles[:, 0]].tolist()


@pytest.mark.parametrize("form", ["ascii", "binary_big_endian"])
def test_ply_colours(tmp_path, form):
    assert read(tmp_path, "a.ply", ply(form)).body.mesh.colours is None
    by_vertex, by_face = (read(tmp_path, "a.ply", ply(form, coloured=each)) for each in ("vertex", "face"))
    assert by_vertex.body.mesh.colours.tolist() == [[n, 100, 200] for n in range(5)]
    assert colours(by_face) == [[n, 100, 200] for n in (0, 1, 2, 3, 4, 4)]


MATERIALS = "newmtl red paint\nKd 1 0 0.2\nmap_Kd none.png\n"


def painted(library):
    return f"mtllib {library}\n" + obj().replace("f 4 3", "usemtl red paint\nf 4 3")


def test_obj_colours(tmp_path):
    for colour in ([1, 0, 0.2], [255, 0, 51]):
        found = read(tmp_path, "a.obj", obj(points=np.hstack([POINTS, [colour] * 5])))
        assert colours(found) == [[255, 0, 51]] * 6
    missing = read(tmp_path, "a.obj", painted("my paints.mtl"))
    assert missing.body.mesh.colours is None
    assert "my paints.mtl: no such file" in missing.notes[0]
    (tmp_path / "my paints.mtl").write_text(MATERIALS)
    found = read(tmp_path, "a.obj", painted("my paints.mtl"))
    assert colours(found) == [[204] * 3] * 4 + [[255, 0, 51]] * 2
    assert found.inputs[1].name == "my paints.mtl"


def test_gltf_colours_are_multiplied_and_turned_to_srgb(tmp_path):
    shading = {"baseColorFactor": [0.5, 1, 0.2159, 1], "baseColorTexture": {"index": 0}}
    parts = {"materials": [{"pbrMetallicRoughness": shading}], "images": [{"uri": "none.png"}]}
    assert read(tmp_path, "a.gltf", gltf()).body.mesh.colours is None
    assert colours(read(tmp_path, "a.gltf", gltf(primitive={"material": 0}, **parts)))[0] == [188, 255, 128]
    both = {"material": 0, "attributes": {"POSITION": 0, "COLOR_0": 2}}
    assert colours(read(tmp_path, "a.gltf", gltf(primitive=both, **parts)))[0] == [188, 0, 128]


def test_nodes_place_each_instance_and_mirrors_keep_faces_outward(tmp_path):
    nodes = [
        {"children": [1, 2], "rotation": [0, 0, 0.5**0.5, 0.5**0.5], "translation": [0, 0, 1]},
        {"mesh": 0, "scale": [-2, 1, 1]},
        {"mesh": 0, "matrix": [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 5, 0, 0, 1]},
        {"mesh": 0, "name": "in no scene"},
    ]
    found = read(tmp_path, "a.gltf", gltf(nodes=nodes))
    assert volume(found) == pytest.approx(8 + 4)
    assert np.allclose(found.body.mesh.vertices[[4, 9]], [[-1, -2, 4], [-1, 6, 4]])


@pytest.mark.parametrize(
    ("mode", "triangles"), [(5, [[0, 1, 2], [1, 3, 2], [2, 3, 4]]), (6, [[0, 1, 2], [0, 2, 3], [0, 3, 4]])]
)
def test_strips_and_fans(tmp_path, mode, triangles):
    found = read(tmp_path, "a.gltf", gltf(primitive={"mode": mode, "indices": None}))
    assert found.body.mesh.triangles.tolist() == triangles


def test_a_buffer_below_the_folder_is_read(tmp_path):
    (tmp_path / "in").mkdir()
    (tmp_path / "in" / "a b.bin").write_bytes(samples.BUFFER)
    found = read(tmp_path, "a.gltf", gltf("in/a%20b.bin"))
    assert volume(found) == pytest.approx(4)
    assert found.inputs[1].name == "a b.bin"


@pytest.mark.skipif(os.name != "posix", reason="needs links and named pipes")
@pytest.mark.parametrize(
    "name", ["../{}", "..\\{}", "%2e%2e%2f{}", "{1}/{0}", "file://{1}/{0}", "link-{}", "up/{}", "pipe"]
)
def test_nothing_outside_the_folder_is_read(tmp_path, name):
    (folder := tmp_path / "own").mkdir()
    (folder / "up").symlink_to(tmp_path)
    os.mkfifo(folder / "pipe")
    for file, data in (("a.bin", samples.BUFFER), ("a.mtl", MATERIALS.encode())):
        (tmp_path / file).write_bytes(data)
        (folder / f"link-{file}").symlink_to(tmp_path / file)
    with pytest.raises(ValueError, match=r"outside|missing"):
        read(folder, "a.gltf", gltf(name.format("a.bin", tmp_path)))
    found = read(folder, "a.obj", painted(name.format("a.mtl", tmp_path)))
    assert (found.body.mesh.colours, len(found.notes), len(found.inputs)) == (None, 1, 1)


def test_a_mesh_is_told_from_tables_scenes_and_animations(tmp_path):
    animated = ASSETS / "samples" / "Travelling cube.glb"
    moving = [{"channels": [{"sampler": 0, "target": {"node": 0, "path": "translation"}}], "samplers": []}]
    for name, data, is_mesh in (
        ("table.obj", b"t,w,x,y,z\n0,1,0,0,0\n1,0,1,0,0\n", False),
        ("unnamed.stl", b"1 0 0 0\n0 1 0 0\n", False),
        ("scene.ply", scene_file.encoded(Scene()), False),
        ("animated.glb", animated.read_bytes(), False),
        ("bare.gltf", gltf(meshes=[]).encode(), False),
        ("cut.gltf", gltf()[:50].encode(), False),
        ("moving.gltf", gltf(animations=moving).encode(), True),
        ("cut.glb", samples.glb()[:-9], True),
        ("cut.stl", samples.binary_stl()[:-9], True),
        ("prose.obj", b"Dear reader", True),
        ("empty.stl", b"", True),
    ):
        (tmp_path / name).write_bytes(data)
        assert opening.is_mesh(tmp_path / name) == is_mesh, name
    assert not opening.is_mesh(tmp_path)
    assert len(reader.read(animated).body.mesh.triangles) >= 12
