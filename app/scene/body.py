"""The body that the rotation turns: the cube, another built-in model, or the user's own mesh."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from app.core.arrays import Matrices, Vectors
from app.scene.validation import Validated

Model: TypeAlias = Literal["cube", "aircraft", "hand", "mesh"]
Direction: TypeAlias = Literal["+x", "-x", "+y", "-y", "+z", "-z"]


@dataclass(frozen=True, eq=False)
class Mesh:
    """Triangles, in the axes and units of the file that they came from."""

    name: str
    vertices: NDArray[np.float32]
    """Of shape (n, 3)."""
    triangles: NDArray[np.uint32]
    """Of shape (m, 3): indices into `vertices`."""
    colours: NDArray[np.uint8] | None = None
    """Of shape (n, 3): the red, green and blue of each vertex, if the file has them."""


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
