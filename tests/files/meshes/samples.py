"""Small mesh files, written from their formats' descriptions, and measures of what is read."""

import base64
import json
import struct

import numpy as np

from app.files.meshes import reader
from tests.samples import written

# A pyramid on the square from (0, 0) to (2, 2), of height 3 and volume 4, with its faces turned outward.
POINTS = np.array([[0, 0, 0], [2, 0, 0], [2, 2, 0], [0, 2, 0], [1, 1, 3]], float)
SIDES = [[0, 1, 4], [1, 2, 4], [2, 3, 4], [3, 0, 4]]
FACES = [*SIDES, [3, 2, 1, 0]]
TRIANGLES = [*SIDES, [3, 2, 1], [3, 1, 0]]


def read(folder, name, data):
    return reader.read(written(folder / name, data))


def corners(found):
    return found.body.mesh.vertices[found.body.mesh.triangles].astype(float)


def volume(found):
    return np.linalg.det(corners(found)).sum() / 6


def words(values):
    return " ".join(map(str, values))


def binary_stl(header=b"", points=POINTS):
    facets = (struct.pack("<12x9f2x", *points[each].ravel()) for each in TRIANGLES)
    return struct.pack("<80sI", header, len(TRIANGLES)) + b"".join(facets)


def text_stl(points=POINTS, triangles=TRIANGLES):
    loops = ("".join(f"   vertex {words(point)}\n" for point in points[each]) for each in triangles)
    facets = (f" facet normal 0 0 0\n  outer loop\n{loop}  endloop\n endfacet\n" for loop in loops)
    return f"solid vertex 1\n{''.join(facets)}endsolid vertex 1\n"


def obj(corner="{}", first=1, points=POINTS, faces=FACES):
    lines = [f"v {words(point)}" for point in points] + ["vt 0 0", "vn 0 0 1"]
    return "\n".join(lines + [f"f {words(corner.format(n + first) for n in face)}" for face in faces]) + "\n"


def ply(form="ascii", faces=FACES, coloured=""):
    """With `coloured` as "vertex" or "face", the nth of these has the colour (n, 100, 200)."""
    header, rows = f"ply\nformat {form} 1.0\ncomment é\n", []
    for name, properties, values in (
        ("vertex", "property float x\nproperty float y\nproperty float z\n", [("3f", *p) for p in POINTS]),
        ("face", "property list uchar int vertex_indices\n", [(f"B{len(f)}i", len(f), *f) for f in faces]),
    ):
        header += f"element {name} {len(values)}\n{properties}"
        if name == coloured:
            header += "property uchar red\nproperty uchar green\nproperty uchar blue\n"
            values = [(codes + "3B", *row, n, 100, 200) for n, (codes, *row) in enumerate(values)]
        rows += values
    if form == "ascii":
        body = "".join(f"{words(row)}\n" for _, *row in rows).encode()
    else:
        body = b"".join(struct.pack(("<" if "little" in form else ">") + codes, *row) for codes, *row in rows)
    return f"{header}end_header\n".encode() + body


BUFFER = POINTS.astype("<f4").tobytes() + np.array(TRIANGLES, "<u2").tobytes() + bytes([255, 0, 255, 9] * 5)
EMBEDDED = "data:application/octet-stream;base64," + base64.b64encode(BUFFER).decode()


def gltf(uri=EMBEDDED, primitive=(), **changes):
    """Accessor 2 is a magenta for each vertex."""
    root = {
        "asset": {"version": "2.0"},
        "scenes": [{"nodes": [0]}],
        "nodes": [{"mesh": 0}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1} | dict(primitive)]}],
        "accessors": [
            {"bufferView": 0, "type": "VEC3", "count": 5, "componentType": 5126},
            {"bufferView": 0, "type": "SCALAR", "count": 18, "componentType": 5123, "byteOffset": 60},
            {"bufferView": 0, "type": "VEC4", "count": 5, "componentType": 5121, "byteOffset": 96},
        ],
        "bufferViews": [{"buffer": 0, "byteLength": len(BUFFER)}],
        "buffers": [{"uri": uri} if uri else {}],
    }
    return json.dumps(root | changes)


def glb():
    text = gltf(None).encode()
    chunks = (
        struct.pack("<I4s", len(text), b"JSON") + text + struct.pack("<I4s", len(BUFFER), b"BIN\0") + BUFFER
    )
    return struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks


PYRAMIDS = {
    "binary.stl": binary_stl(),
    "solid header.STL": binary_stl(b"solid part\nfacet".ljust(80)),
    "text.stl": text_stl(),
    "capitals.stl": text_stl().upper().replace("\n", "\r\n"),
    "commas.stl": text_stl().replace(".", ","),
    "two solids.stl": text_stl(triangles=TRIANGLES[:2]) + text_stl(triangles=TRIANGLES[2:]),
    "plain.obj": obj(),
    "textured.OBJ": obj("{}/1"),
    "normals.obj": obj("{}//1"),
    "both.obj": obj("{}/1/1"),
    "negative.obj": obj(first=-5),
    "windows.obj": "\ufeff" + obj().replace("\n", "\r\n"),
    "wide.obj": obj().encode("utf-16"),
    "spread.obj": obj().replace("f 1 ", "g side\n\n  f\t1 \\\n").replace("3.0\n", "3.0 1 # apex\n"),
    "text.ply": ply(),
    "windows.ply": ply().replace(b"\n", b"\r\n"),
    "little.ply": ply("binary_little_endian"),
    "big.ply": ply("binary_big_endian"),
    "triangles.PLY": ply("binary_big_endian", TRIANGLES),
    "quad first.ply": ply("binary_little_endian", FACES[::-1], "face"),
    "misnamed.stl": ply(),
    "embedded.gltf": gltf(),
    "binary.glb": glb(),
}
