"""The built-in models other than the cube. Each faces +x, has its left toward +y and its top toward +z.

The part that points along an axis has that axis's colour.
"""

from functools import cache

import numpy as np

from app.core import solids
from app.core.arrays import Vectors
from app.scene.body import Body, Mesh, Model

TITLES: dict[Model, str] = {"cube": "Cube", "aircraft": "Aircraft", "hand": "Right hand"}

_X, _Y, _Z = np.eye(3)
_PLAIN, _GLASS = (214, 219, 228), (52, 62, 82)
_ORANGE, _GREEN, _BLUE = (244, 118, 40), (20, 178, 132), (44, 148, 220)

_Piece = tuple[Vectors, tuple[int, int, int]]
"""The rings of one smooth piece, and its colour."""


def title_of(body: Body) -> str:
    return body.mesh.name if body.mesh and body.model == "mesh" else TITLES[body.model]


def _joined(name: str, pieces: list[_Piece]) -> Mesh:
    vertices, triangles, colours, count = [], [], [], 0
    for rings, colour in pieces:
        points, corners = solids.skin(rings)
        vertices.append(points)
        triangles.append(corners + count)
        colours.append(np.tile(colour, (len(points), 1)))
        count += len(points)
    return Mesh(
        name,
        np.vstack(vertices).astype(np.float32),
        np.vstack(triangles).astype(np.uint32),
        np.vstack(colours).astype(np.uint8),
    )


def _hull(*stations: tuple[float, float, float]) -> Vectors:
    """A body along x, from rows of (x, radius, height of the centre)."""
    return np.array([solids.ellipse((x, 0, z), radius * _Y, radius * _Z) for x, radius, z in stations])


def _wing(root: Vectors, tip: Vectors, chord: float, start: float = 0, end: float = 1) -> Vectors:
    """The stretch from `start` to `end` of a wing that tapers, and is rounded off at its tip."""
    thick = np.cross(tip - root, _X) / np.linalg.norm(np.cross(tip - root, _X))
    shares = np.array(sorted({*np.clip([0, 0.94, 0.975, 0.993, 1], start, end)}))  # np.unique is slow to load
    halves = chord / 2 * (1 - 0.58 * shares) * np.sqrt(1 - shares**60)
    return np.array(
        [
            solids.ellipse(root + share * (tip - root), half * _X, 0.13 * half * thick)
            for share, half in zip(shares, halves, strict=True)
        ]
    )


def _aircraft() -> list[_Piece]:
    nose = [(1.75, 0.0, -0.03), (1.72, 0.06, -0.03), (1.6, 0.14, -0.02), (1.4, 0.21, -0.01), (1.2, 0.25, 0.0)]
    cabin = [(0.8, 0.28, 0.0), (-0.2, 0.28, 0.0), (-0.9, 0.2, 0.05), (-1.55, 0.08, 0.12), (-1.6, 0.0, 0.12)]
    pieces = [
        (_hull(*nose), _ORANGE),
        (_hull(nose[-1], *cabin), _PLAIN),
        (solids.capsule((0.9, 0, 0.16), (0.45, 0, 0.2), 0.17, 0.19), _GLASS),
        (_wing(np.array([-1.1, 0, 0.1]), np.array([-1.45, 0, 0.92]), 0.8), _BLUE),
    ]
    for side, colour in ((1, _GREEN), (-1, _PLAIN)):
        root, tip = np.array([0.25, 0, -0.08]), np.array([-0.25, 1.72 * side, 0.06])
        pieces += [
            (_wing(root, tip, 1.15, end=0.62), _PLAIN),
            (_wing(root, tip, 1.15, start=0.62), colour),
            (_wing(np.array([-1.22, 0, 0.12]), np.array([-1.45, 0.72 * side, 0.16]), 0.55), _PLAIN),
        ]
    return pieces


def _hand() -> list[_Piece]:
    """The right-hand rule: the index finger along x, the middle finger along y and the thumb along z."""

    def finger(
        colour: tuple[int, int, int], radius: float, *joints: tuple[float, float, float]
    ) -> list[_Piece]:
        radii = np.linspace(radius, 0.82 * radius, len(joints))
        return [
            (solids.capsule(joints[n], joints[n + 1], radii[n], radii[n + 1]), colour)
            for n in range(len(joints) - 1)
        ]

    sections = [
        # x, half the thickness, half the height
        *((-1.62, 0.0, 0.0), (-1.62, 0.26, 0.33), (-1.58, 0.29, 0.36), (-1.2, 0.27, 0.36), (-0.9, 0.3, 0.54)),
        *((-0.5, 0.29, 0.68), (-0.1, 0.24, 0.72), (0.08, 0.17, 0.66), (0.15, 0.0, 0.5)),
    ]
    palm = np.array([solids.ellipse((x, 0, -0.42), y * _Y, z * _Z) for x, y, z in sections])
    return [
        (palm, _PLAIN),
        *finger(_PLAIN, 0.3, (-0.85, 0.04, -0.3), (-0.55, 0.04, 0.28)),
        *finger(_BLUE, 0.23, (-0.55, 0.04, 0.32), (-0.5, 0.02, 0.8), (-0.5, 0.0, 1.25)),
        *finger(_ORANGE, 0.2, (0.0, 0.0, 0.1), (0.8, 0.0, 0.1), (1.5, 0.0, 0.1)),
        *finger(_GREEN, 0.2, (0.06, 0.0, -0.26), (0.16, 0.75, -0.26), (0.16, 1.5, -0.26)),
        *finger(
            _PLAIN, 0.185, (0.0, 0.0, -0.6), (0.14, 0.52, -0.62), (-0.3, 0.64, -0.62), (-0.48, 0.36, -0.6)
        ),
        *finger(
            _PLAIN, 0.165, (-0.06, 0.0, -0.92), (0.04, 0.43, -0.95), (-0.3, 0.55, -0.94), (-0.46, 0.3, -0.9)
        ),
    ]


@cache
def built_in(model: Model) -> Mesh:
    """The mesh of "aircraft" or "hand". It is about as large as the cube from −1 to 1."""
    return _joined(TITLES[model], {"aircraft": _aircraft, "hand": _hand}[model]())
