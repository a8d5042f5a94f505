"""A mesh inside a scene file. Its arrays are little-endian, in base64."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from app.scene.body import Mesh


@dataclass(frozen=True)
class Stored:
    """A mesh as the file holds it, with its arrays packed into bytes."""

    name: str
    vertices: bytes
    triangles: bytes
    colours: bytes = b""


def stored(mesh: Mesh) -> Stored:
    return Stored(
        mesh.name,
        mesh.vertices.astype("<f4", copy=False).tobytes(),
        mesh.triangles.astype("<u4", copy=False).tobytes(),
        b"" if mesh.colours is None else mesh.colours.tobytes(),
    )


def restored(saved: Stored) -> Mesh:
    def array(name: str, dtype: str) -> NDArray[Any]:
        data = getattr(saved, name)
        if len(data) % (3 * np.dtype(dtype).itemsize):
            raise ValueError(f"the {name} of the mesh {saved.name[:40]!r} are damaged")
        return np.frombuffer(data, dtype).reshape(-1, 3)

    colours = array("colours", "u1") if saved.colours else None
    return Mesh(saved.name, array("vertices", "<f4"), array("triangles", "<u4"), colours)
