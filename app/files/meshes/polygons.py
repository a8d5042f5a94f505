"""Cutting faces into triangles."""

import numpy as np

from app.core.arrays import Indices, Vectors
from app.files.meshes.surface import places_in, starts_of

_MOST_STEPS = 3_000_000
"""The work allowed for concave faces, in tests of a corner against a triangle. It takes about a second."""
_STEPS_A_FACE = 100


def _clip_ears(points: list[complex], steps: int) -> tuple[list[tuple[int, int, int]] | None, int]:
    """The triangles of an anticlockwise polygon, or None if it crosses itself or the steps run out.

    Also returns the steps that are left.
    """
    left, triangles, place, misses = list(range(len(points))), [], 0, 0
    while len(left) > 3:
        if misses > len(left) or (steps := steps - len(left)) < 0:
            return None, steps
        place %= len(left)
        ear = left[place - 1], left[place], left[(place + 1) % len(left)]
        a, b, c = (points[corner] for corner in ear)
        ca, ab, bc = (a - c).conjugate(), (b - a).conjugate(), (c - b).conjugate()
        turn = (ab * (c - a)).imag  # positive if c lies to the left of the side from a to b
        if turn < 0 or (
            turn > 0
            and any(
                (ca * (p - c)).imag >= 0
                and (ab * (p - a)).imag >= 0
                and (bc * (p - b)).imag >= 0
                and p not in (a, b, c)
                for p in map(points.__getitem__, left)
            )
        ):
            place, misses = place + 1, misses + 1
        else:
            triangles.append(ear)
            del left[place]
            misses = 0
    return [*triangles, (left[0], left[1], left[2])], steps


def triangulated(vertices: Vectors, corners: Indices, sizes: Indices) -> tuple[Indices, Indices, int]:
    """The triangles of faces, the face of each, and how many concave faces had to be left as fans."""
    counts = np.maximum(sizes - 2, 0)
    if (sizes == 3).all():
        return corners.reshape(-1, 3), np.arange(len(sizes)), 0
    faces, starts, n = np.repeat(np.arange(len(sizes)), counts), starts_of(sizes), places_in(counts)
    triangles = corners[starts[faces, None] + np.column_stack([0 * n, n + 1, n + 2])]

    # A fan is right unless one of its triangles faces away from the face as a whole.
    a, b, c = (vertices[column] for column in triangles.T)
    own = np.cross(b - a, c - a)
    normals = np.column_stack([np.bincount(faces, column, len(sizes)) for column in own.T])
    folded = (own * normals[faces]).sum(axis=1) < -1e-9 * (normals**2).sum(axis=1)[faces]
    concave, firsts = np.unique(faces[folded]), starts_of(counts)

    quads = concave[sizes[concave] == 4]  # their other diagonal lies inside
    triangles[firsts[quads]] = corners[starts[quads, None] + np.array([1, 2, 3])]
    triangles[firsts[quads] + 1] = corners[starts[quads, None] + np.array([1, 3, 0])]
    others, steps = concave[sizes[concave] > 4], _MOST_STEPS
    fans = len(others)
    for face in others:
        if (steps := steps - _STEPS_A_FACE) < 0:
            break
        if sizes[face] ** 2 > 2 * steps:
            continue
        ring, axis = corners[starts[face] :][: sizes[face]], np.abs(normals[face]).argmax()
        x, y = vertices[ring, axis - 2], vertices[ring, axis - 1] * np.sign(normals[face, axis])
        ears, steps = _clip_ears((x + 1j * y).tolist(), steps)
        if ears:
            triangles[firsts[face] :][: len(ears)] = ring[np.array(ears)]
            fans -= 1
    return triangles, faces, fans
