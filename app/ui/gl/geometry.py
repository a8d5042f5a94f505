"""Vertices that are sent to the GPU once, and freed there when Python lets go of them.

Every position is a quaternion. A point of 3-space is a pure one.
"""

import ctypes
import weakref
from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from app.core.arrays import Reals, join, length
from app.ui.gl.api import GL, address, delete, generated

_CORNERS = np.array([(-1, -1), (1, -1), (1, 1), (-1, -1), (1, 1), (-1, 1)])
_abandoned: list[tuple[int, int]] = []


def free_abandoned() -> None:
    """Delete the GPU buffers of geometry that Python has dropped.

    Call with the context current, which it may not be when the garbage collector runs.
    """
    while _abandoned:
        array, buffer = _abandoned.pop()
        delete(GL.glDeleteVertexArrays, array)
        delete(GL.glDeleteBuffers, buffer)


def _positions(points: ArrayLike) -> Reals:
    array = np.asarray(points, dtype=float)
    return array if array.shape[-1] == 4 else join(0.0, array)


class Geometry:
    """A vertex buffer: rows of floats, with each attribute given as (size, offset in floats)."""

    def __init__(
        self, mode: int, rows: NDArray[np.floating], attributes: Iterable[tuple[int, int]], count: int
    ) -> None:
        self._mode, self._attributes, self.count = mode, tuple(attributes), count
        self._rows = np.ascontiguousarray(rows, dtype=np.float32)
        self._array = 0

    def _upload(self) -> int:
        """Send the rows to a new buffer, and return its name."""
        self._array, buffer = generated(GL.glGenVertexArrays), generated(GL.glGenBuffers)
        weakref.finalize(self, _abandoned.append, (self._array, buffer))
        GL.glBindVertexArray(self._array)
        GL.glBindBuffer(GL.GL_ARRAY_BUFFER, buffer)
        GL.glBufferData(GL.GL_ARRAY_BUFFER, self._rows.nbytes, address(self._rows), GL.GL_STATIC_DRAW)
        stride = 4 * self._rows.shape[1]
        for index, (size, offset) in enumerate(self._attributes):
            GL.glEnableVertexAttribArray(index)
            GL.glVertexAttribPointer(index, size, GL.GL_FLOAT, False, stride, ctypes.c_void_p(4 * offset))
        self._rows = self._rows[:0].copy()
        return buffer

    def draw(self) -> None:
        if self.count <= 0:
            return
        if not self._array:
            self._upload()
        GL.glBindVertexArray(self._array)
        self._send_draw_call()

    def _send_draw_call(self) -> None:
        GL.glDrawArrays(self._mode, 0, self.count)


class PointCloud(Geometry):
    """Very many points, of a pixel or two."""

    def __init__(self, points: ArrayLike) -> None:
        rows = _positions(points).reshape(-1, 4)
        super().__init__(GL.GL_POINTS, rows, [(4, 0)], len(rows))


class Points(Geometry):
    """Points to draw as markers.

    Each is a square that the shader sizes, since drivers limit the size of true points.
    """

    def __init__(self, points: ArrayLike) -> None:
        centres = _positions(points).reshape(-1, 4)
        rows = np.hstack([centres.repeat(6, axis=0), np.tile(_CORNERS, (len(centres), 1))])
        super().__init__(GL.GL_TRIANGLES, rows, [(4, 0), (2, 4)], len(rows))


class Lines(Geometry):
    """Polylines, as one strip that the shader widens. Each vertex sees its two neighbours.

    `along` measures each line for dashes and for drawing it in part; by default it is the length.
    `tints` gives each line a red, green and blue by which the drawing colour is multiplied.
    """

    def __init__(
        self, lines: Iterable[ArrayLike], along: Reals | float | None = None, tints: Reals | None = None
    ) -> None:
        blocks = [np.zeros((1, 9))]
        for index, line in enumerate(lines):
            points = _positions(line)
            block = np.ones((len(points) + 2, 9))
            block[1:-1, :4] = points
            block[1:-1, 4] = (
                np.append(0, length(np.diff(points, axis=0)).cumsum()) if along is None else along
            )
            if tints is not None:
                block[:, 6:] = tints[index]
            # Each end is repeated with no width, so the triangles between two lines have no area.
            block[0], block[-1] = block[1], block[-2]
            block[0, 5] = block[-1, 5] = 0
            blocks.append(block)
        rows = np.vstack([*blocks, blocks[0]]).repeat(2, axis=0)
        super().__init__(
            GL.GL_TRIANGLE_STRIP, rows, [(4, 0), (4, 18), (4, 36), (2, 22), (3, 24)], len(rows) - 4
        )


class Surface(Geometry):
    """Triangles from grids of points, of the shape (patches, rows, columns, 3), with texture coordinates.

    A `curved` one is lit smoothly, and must be drawn without a turn. Otherwise each triangle is lit as flat.
    """

    def __init__(self, grids: ArrayLike, texture: ArrayLike = 0.0, *, curved: bool = False) -> None:
        points = _positions(grids)
        normals = np.cross(*np.gradient(points[..., 1:], axis=(1, 2))) if curved else 0 * points[..., 1:]
        uv = np.broadcast_to(texture, (*points.shape[:-1], 2))
        grid = np.concatenate([points, uv, normals], axis=-1, dtype=np.float32)
        a, b, c, d = grid[:, :-1, :-1], grid[:, :-1, 1:], grid[:, 1:, 1:], grid[:, 1:, :-1]
        rows = np.stack([a, b, c, a, c, d], axis=-2).reshape(-1, 9)
        super().__init__(GL.GL_TRIANGLES, rows, [(4, 0), (2, 4), (3, 6)], len(rows))


class Solid(Geometry):
    """A mesh with a normal and a colour at each vertex. Its triangles follow the vertices in the same buffer."""

    def __init__(
        self, vertices: Reals, normals: Reals, colours: Reals, triangles: NDArray[np.uint32]
    ) -> None:
        rows = np.hstack([_positions(vertices), normals, colours], dtype=np.float32)
        indices = np.zeros((-(-triangles.size // 10), 10), np.uint32)
        indices.flat[: triangles.size] = triangles.ravel()
        both = np.vstack([rows.view(np.uint32), indices]).view(np.float32)
        super().__init__(GL.GL_TRIANGLES, both, [(4, 0), (3, 4), (3, 7)], triangles.size)
        self._first_index = ctypes.c_void_p(rows.nbytes)

    def _upload(self) -> int:
        GL.glBindBuffer(GL.GL_ELEMENT_ARRAY_BUFFER, buffer := super()._upload())
        return buffer

    def _send_draw_call(self) -> None:
        GL.glDrawElements(self._mode, self.count, GL.GL_UNSIGNED_INT, self._first_index)
