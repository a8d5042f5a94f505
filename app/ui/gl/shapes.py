"""Fixed geometry that the views share."""

from functools import cache

import numpy as np

from app.core.arrays import Reals, Vectors
from app.scene.cube import FACES
from app.ui.gl.geometry import Lines, Points, Surface

_X, _Y, _Z = np.eye(3)


def circle(count: int = 128, turns: float = 1.0) -> Vectors:
    """Points round the unit circle of the xy plane, from +x."""
    angle = np.linspace(0, 2 * np.pi * turns, count + 1)
    return np.stack([np.cos(angle), np.sin(angle), 0 * angle], axis=-1)


def _square(pieces: int) -> tuple[Reals, Reals]:
    across, up = np.meshgrid(*[np.linspace(-1, 1, pieces + 1)] * 2)
    return across[..., None], up[..., None]


ORIGIN = Points([0, 0, 0])
SEGMENT = Lines([[[0, 0, 0], [1, 0, 0]]])
CIRCLE = Lines([circle()])
DISC = Surface([[0 * circle(64), circle(64)]])
SQUARE = Surface([_square(1)[0] * _X + _square(1)[1] * _Y])


@cache
def cube_faces(pieces: int) -> Surface:
    """The cube from −1 to 1."""
    s, t = _square(pieces)
    grids = [face.point(s, t) for face in FACES.values()]
    cells = [np.concatenate([(n + 0.5 + 0.48 * s) / 6, 0.5 - 0.48 * t], axis=-1) for n in range(6)]
    return Surface(grids, cells)


@cache
def cube_edges(pieces: int) -> Lines:
    run = np.linspace(-1, 1, pieces + 1)
    edges = [np.stack([run, a + 0 * run, b + 0 * run], axis=-1) for a in (-1, 1) for b in (-1, 1)]
    return Lines([np.roll(edge, shift, axis=-1) for shift in range(3) for edge in edges])
