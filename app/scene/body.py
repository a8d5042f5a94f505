"""The body that the rotation turns: the cube, another built-in model, or the user's own mesh."""

from dataclasses import dataclass
from typing import Any, Final, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from app.core.arrays import Matrices, Vectors
from app.scene.validation import Validated, encodable

Model: TypeAlias = Literal["cube", "aircraft", "hand", "mesh"]
Direction: TypeAlias = Literal["+x", "-x", "+y", "-y", "+z", "-z"]

MOST_TRIANGLES = 1_000_000
MOST_VERTICES = 3 * MOST_TRIANGLES
_LARGEST_SIZE = 1e9
"""Between this and its inverse, areas neither overflow nor vanish in float32."""


def used_vertices(triangles: NDArray[Any], count: int) -> tuple[NDArray[np.bool_], NDArray[Any]]:
    """Which of `count` vertices the triangles use, and the triangles as indices into those alone."""
    used = np.zeros(count, bool)
    used[triangles] = True
    return used, (np.cumsum(used) - 1)[triangles]


def _check_rows(array: NDArray[Any], name: str, kinds: str, most: int) -> None:
    if array.ndim != 2 or array.shape[1] != 3 or array.dtype.kind not in kinds:
        raise ValueError(
            f"the {name} of a mesh must be rows of three {'' if 'f' in kinds else 'whole '}numbers"
        )
    if not 0 < len(array) <= most:
        raise ValueError(f"a mesh holds from 1 to {most:,} {name}")


def _read_only(array: NDArray[Any], dtype: type) -> NDArray[Any]:
    array = np.ascontiguousarray(array, dtype)
    array.flags.writeable = False
    return array


class Mesh:
    """Triangles, in the axes of the file that they came from. Two meshes are equal only if they are the same.

    `vertices` has the shape (n, 3), and `triangles` (m, 3) holds indices into it. `colours` (n, 3) is the
    sRGB colour of each vertex, if the file has them. They are read-only copies, without unused vertices.

    It is no dataclass, because a scene file would then spell it out in every step of a lesson.
    """

    def __init__(
        self, name: str, vertices: NDArray[Any], triangles: NDArray[Any], colours: NDArray[Any] | None = None
    ) -> None:
        _check_rows(triangles, "triangles", "iu", MOST_TRIANGLES)
        _check_rows(vertices, "vertices", "fiu", MOST_VERTICES)
        if triangles.min() < 0 or triangles.max() >= len(vertices):
            raise ValueError("the triangles of a mesh must refer to its vertices")
        if colours is not None:
            _check_rows(colours, "colours", "iu", MOST_VERTICES)
            if len(colours) != len(vertices) or colours.min() < 0 or colours.max() > 255:
                raise ValueError("the colours of a mesh must be from 0 to 255, and one a vertex")
        used, triangles = used_vertices(triangles, len(vertices))
        with np.errstate(all="ignore"):
            self.vertices: Final[NDArray[np.float32]] = _read_only(vertices[used], np.float32)
            if not np.abs(self.vertices).max() <= _LARGEST_SIZE:
                raise ValueError("the vertices of a mesh must be finite, and at most 1e9")
        if max(np.ptp(column) for column in self.vertices.T) < 1 / _LARGEST_SIZE:
            raise ValueError("a mesh must be at least 1e-9 across")
        self.name: Final = encodable(name)
        self.triangles: Final[NDArray[np.uint32]] = _read_only(triangles, np.uint32)
        self.colours: Final[NDArray[np.uint8] | None] = (
            None if colours is None else _read_only(colours[used], np.uint8)
        )


def _unit_vector(direction: Direction) -> Vectors:
    return np.asarray(np.eye(3)["xyz".index(direction[1])] * (1 if direction[0] == "+" else -1))


@dataclass(frozen=True)
class Body(Validated):
    """Which model is drawn. A mesh is kept while another model is shown."""

    model: Model = "cube"
    mesh: Mesh | None = None
    up: Direction = "+z"
    """The mesh's axis that is drawn along the body's z."""
    forward: Direction = "+x"
    """The mesh's axis that is drawn along the body's x."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.model == "mesh" and self.mesh is None:
            raise ValueError("a body whose model is a mesh must hold one")
        if self.up[1] == self.forward[1]:
            raise ValueError("up and forward must lie along different axes")

    @property
    def from_mesh_axes(self) -> Matrices:
        """The rotation that takes the mesh's axes to the body's: x forward, y to the left and z up."""
        forward, up = _unit_vector(self.forward), _unit_vector(self.up)
        return np.array([forward, np.cross(up, forward), up])
