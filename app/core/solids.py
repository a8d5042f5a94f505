"""Triangle meshes: building smooth solids from rings of points, and their normals."""

import numpy as np
from numpy.typing import ArrayLike

from app.core import rotation
from app.core.arrays import Indices, Vectors, direction, length

_AROUND = np.linspace(0, 2 * np.pi, 20, endpoint=False)


def skin(rings: Vectors) -> tuple[Vectors, Indices]:
    """The vertices and triangles of the tube that joins closed rings, of shape (rings, points, 3)."""
    here = np.arange(rings.shape[0] * rings.shape[1]).reshape(rings.shape[:2])
    beside = np.roll(here, -1, axis=1)
    corners = [here[:-1], beside[:-1], beside[1:], here[:-1], beside[1:], here[1:]]
    return rings.reshape(-1, 3), np.stack(corners, axis=-1).reshape(-1, 3)


def ellipse(centre: ArrayLike, first: ArrayLike, second: ArrayLike) -> Vectors:
    """Twenty points round the ellipse with these two half axes."""
    return np.asarray(
        centre + np.column_stack([np.cos(_AROUND), np.sin(_AROUND)]) @ np.array([first, second])
    )


def capsule(start: ArrayLike, end: ArrayLike, radius: float, end_radius: float) -> Vectors:
    """The rings of a rod with a half ball at each end."""
    along = np.subtract(end, start)
    first, second, axis = rotation.to_matrix(rotation.from_vectors((0, 0, 1), along)).T
    return np.array(
        [
            ellipse(centre + size * np.sin(a) * axis, size * np.cos(a) * first, size * np.cos(a) * second)
            for centre, size, low in ((start, radius, -np.pi / 2), (end, end_radius, 0))
            for a in np.linspace(low, low + np.pi / 2, 6)
        ]
    )


def vertex_normals(vertices: Vectors, triangles: Indices) -> Vectors:
    """For each vertex, the mean direction of the normals of its triangles, weighted by their areas."""
    a, b, c = vertices[triangles.T]
    sums = np.zeros(vertices.shape)
    np.add.at(sums, triangles, np.cross(b - a, c - a)[:, None])
    return direction(sums, (0, 0, 1))


def fitted(vertices: Vectors, radius: float) -> Vectors:
    """The vertices moved so that their box is centred, and scaled so that the farthest lies at `radius`."""
    centred = vertices - (vertices.min(axis=0) + vertices.max(axis=0)) / 2
    return np.asarray(centred * radius / length(centred).max())
