"""Wavefront OBJ, with the diffuse colours of its material files."""

import re
from pathlib import Path
from typing import BinaryIO

import numpy as np

from app.core.arrays import Reals
from app.files import input_file
from app.files.meshes import text
from app.files.meshes.surface import UNCOLOURED, Surface, check_counts, starts_of, triangle_count
from app.files.own_folder import inside_folder

_LARGEST_LIBRARY, _MOST_LIBRARIES, _MOST_MATERIALS = 10_000_000, 16, 100_000
_STATEMENT = re.compile(r"\n *(v|f|usemtl|mtllib)(?![^ \n]) *(.*)")
_MATERIAL_STATEMENT = re.compile(r"\n *(newmtl|[Kk]d) +(.*)")
_TEXTURE_AND_NORMAL = re.compile(r"/\S*")


def _vertices(lines: list[str]) -> Reals:
    """Rows of x, y, z, red, green and blue. A missing colour is NaN."""
    values, sizes = text.numbers(lines)
    if (sizes < 3).any():
        raise ValueError("it is cut short or damaged: a vertex has fewer than three numbers")
    rows, starts, coloured = np.full((len(lines), 6), np.nan), starts_of(sizes)[:, None], sizes >= 6
    rows[:, :3] = values[starts + np.arange(3)]
    rows[coloured, 3:] = values[starts[coloured] + np.arange(3, 6)]
    return rows


def _diffuse_colours(path: Path) -> dict[str, Reals]:
    colours: dict[str, Reals] = {}
    name = ""
    with input_file.opened(path, _LARGEST_LIBRARY) as file:
        for block in text.Blocks(file):
            for key, rest in _MATERIAL_STATEMENT.findall(block):
                if key == "newmtl":
                    name = rest.strip()
                elif rest[:1] not in ("s", "x") and len(colours) < _MOST_MATERIALS:  # not spectral or XYZ
                    colours[name] = np.resize(text.numbers([rest.partition("#")[0]])[0], 3)
    return colours


def _materials(libraries: list[str], folder: Path, surface: Surface) -> dict[str, Reals]:
    """The colours in the libraries, by name. What was read, and what could not be, is added to `surface`."""
    colours: dict[str, Reals] = {}
    for line in libraries:
        # A line is one name with spaces in it, or several names.
        names = re.split(r"(?i)(?<=\.mtl) +", line, maxsplit=_MOST_LIBRARIES)
        for name in (each.strip('"') for each in names):
            if not (path := inside_folder(folder, name)):
                surface.notes.append(
                    f"Its materials in {name[:60]!r} lie outside its folder, and are not read."
                )
            elif path not in surface.inputs:
                try:
                    colours |= _diffuse_colours(path)
                    surface.inputs.append(path)
                except ValueError as error:
                    surface.notes.append(f"{str(error)[:200]} Its colours are left out.")
    return colours


def read(file: BinaryIO, folder: Path) -> Surface:
    blocks = text.Blocks(file, continued=True)
    vertex_parts, corner_parts, size_parts, face_materials = [], [], [], []
    materials, material, vertex_count, triangles = {"": 0}, 0, 0, 0
    libraries: list[str] = []
    for block in blocks:
        vertex_lines, face_lines, vertices_before = [], [], []
        for key, rest in _STATEMENT.findall(block):
            if key == "v":
                vertex_lines.append(rest.partition("#")[0])
            elif key == "f":
                face_lines.append(rest.partition("#")[0])
                vertices_before.append(vertex_count + len(vertex_lines))
                face_materials.append(material)
            elif key == "usemtl" and len(materials) < _MOST_MATERIALS:
                material = materials.setdefault(rest.strip(), len(materials))
            elif (
                key == "mtllib" and len(libraries) < _MOST_LIBRARIES and rest.strip() not in ("", *libraries)
            ):
                libraries.append(rest.strip())
        bare = _TEXTURE_AND_NORMAL.sub("", "\n".join(face_lines))
        corners, sizes = text.numbers(bare.split("\n") if face_lines else [])
        vertex_count, triangles = vertex_count + len(vertex_lines), triangles + triangle_count(sizes)
        check_counts(triangles=triangles, vertices=vertex_count, so_far=True)
        if blocks.may_be_cut and face_lines and (sizes[0] < 3 or _ends_unlike_it_starts(face_lines[0])):
            raise ValueError("it is cut short in the middle of a face")
        vertex_parts.append(_vertices(vertex_lines))
        corner_parts.append(np.where(corners < 0, corners + np.repeat(vertices_before, sizes), corners - 1))
        size_parts.append(sizes)

    rows = np.concatenate(vertex_parts)
    surface = Surface(rows[:, :3], np.concatenate(corner_parts), np.concatenate(size_parts))
    if blocks.may_be_cut:
        surface.notes.append(text.MAY_BE_CUT)
    if not np.isnan(colours := rows[:, 3:]).all():
        surface.vertex_colours = colours / (255 if np.nanmax(colours) > 2 else 1)
    elif (known := _materials(libraries, folder.resolve(), surface)).keys() & materials.keys():
        palette = np.array([known.get(name, np.full(3, UNCOLOURED)) for name in materials])
        surface.face_colours = palette[face_materials]
    return surface


def _ends_unlike_it_starts(face: str) -> bool:
    first, *_, last = face.split()
    return (first.count("/"), first.endswith("/")) != (last.count("/"), last.endswith("/"))
