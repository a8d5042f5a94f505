"""Reading a mesh file of any format into a body."""

import re
from pathlib import Path
from typing import NamedTuple

import numpy as np

from app.core.arrays import Indices, Reals, Vectors
from app.files import input_file
from app.files.meshes import ONLY_MESH_SUFFIXES, gltf, obj, ply, stl, text
from app.files.meshes.polygons import triangulated
from app.files.meshes.surface import UNCOLOURED, Surface
from app.files.text.notation import counted
from app.scene.body import Body, Mesh, used_vertices

LARGEST_FILE = 400_000_000

_MARKS = {
    ".ply": re.compile(r"\Aply\s"),
    ".stl": re.compile(r"(?i)\Asolid[^\r\n]*+\s*+(facet|endsolid)"),
    ".obj": re.compile(r"\A[^\0]*?(?<![^\r\n])[ \t]*v[ \t]+[-+.\d]"),
}


class Read(NamedTuple):
    """A body that was read, with notes for the user."""

    body: Body
    notes: list[str]
    inputs: tuple[Path, ...]
    """The files that it was read from."""


def is_gltf(path: Path, start: bytes) -> bool:
    """Whether a file with these first bytes is glTF."""
    words = text.decoded(start)
    as_json = words.startswith("{") and '"asset"' in words
    return as_json or start.startswith(b"glTF") or path.suffix.lower() in (".gltf", ".glb")


def format_shown(start: bytes) -> str | None:
    """The usual ending of the format that a file's first bytes show. Binary STL has no such mark."""
    words = text.decoded(start)
    return next((suffix for suffix, mark in _MARKS.items() if mark.search(words)), None)


def _fit_for_float32(vertices: Vectors) -> Vectors:
    """The vertices, moved to the origin if they are far from it, and scaled if they are tiny or huge."""
    low, high = (np.array([end(column) for column in vertices.T]) / 2 for end in (np.min, np.max))
    centre, radius = low + high, (high - low).max()
    if not radius:
        raise ValueError("all its vertices lie at one point")
    if np.abs(centre).max() / 10 > radius:
        vertices = vertices - centre
    return vertices if 1e-6 < radius < 1e6 else vertices / radius


def _bytes_of(colours: Reals) -> Indices:
    return np.asarray(np.rint(255 * np.nan_to_num(colours, nan=UNCOLOURED).clip(0, 1)).astype(int))


def _mesh(name: str, surface: Surface) -> Mesh:
    """The mesh that a surface makes. What had to be left out is added to its notes."""
    vertices, corners, notes = surface.vertices, surface.corners, surface.notes
    if not (surface.sizes >= 3).any():
        points = ", and points or lines alone cannot be shown" if len(vertices) else ""
        raise ValueError(f"it holds no faces{points}")
    if not ((corners >= 0) & (corners < len(vertices)) & (corners == np.floor(corners))).all():
        raise ValueError("one of its faces refers to a vertex that it does not have")
    if small := int((surface.sizes < 3).sum()):
        notes.append(f"Skipped {counted(small, 'face')} with fewer than three corners.")
    triangles, faces, fans = triangulated(vertices, corners.astype(int), surface.sizes)
    if fans:
        notes.append(f"{counted(fans, 'concave face')} could not be cut up properly: export it as triangles.")
    finite = np.asarray(np.isfinite(vertices).all(axis=1))
    if not (good := np.asarray(finite[triangles].all(axis=1))).all():
        if not good.any():
            raise ValueError("every triangle has a corner that is not a finite number")
        notes.append(f"Skipped {counted(int((~good).sum()), 'triangle')} with a corner that is not finite.")
        triangles, faces = triangles[good], faces[good]

    if surface.face_colours is not None:  # a vertex is repeated for each colour that meets there
        packed = _bytes_of(surface.face_colours) @ np.array([1 << 16, 1 << 8, 1])
        pairs, triangles = np.unique(triangles << 24 | packed[faces, None], return_inverse=True)
        colours = pairs[:, None] >> [16, 8, 0] & 255
        return Mesh(name, _fit_for_float32(vertices[pairs >> 24]), triangles.reshape(-1, 3), colours)
    used, triangles = used_vertices(triangles, len(vertices))
    colours = None if surface.vertex_colours is None else _bytes_of(surface.vertex_colours[used])
    return Mesh(name, _fit_for_float32(vertices[used]), triangles, colours)


def read(path: Path) -> Read:
    """Read an STL, OBJ, PLY or glTF file. Up and forward are set as is usual in its format."""
    with input_file.opened(path, LARGEST_FILE) as file, np.errstate(all="ignore"):
        start = file.read(1 << 16)
        file.seek(0)
        suffix = ".gltf" if is_gltf(path, start) else format_shown(start) or path.suffix.lower()
        if suffix in (".gltf", ".obj"):
            surface = (gltf if suffix == ".gltf" else obj).read(file, path.parent)
            body = Body("mesh", _mesh(path.name, surface), up="+y", forward="+z")
        elif suffix in ONLY_MESH_SUFFIXES:
            surface = (stl if suffix == ".stl" else ply).read(file)
            body = Body("mesh", _mesh(path.name, surface), up="+z", forward="+x")
        else:
            raise ValueError("it is not an STL, OBJ, PLY or glTF mesh")
    return Read(body, surface.notes, (path.absolute(), *surface.inputs))
