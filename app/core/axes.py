"""Other programs' axes: the same orientation, written in other coordinates.

Three letters say where x, y and z point: Forward or Back, Left or Right, Up or Down.
"""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from app.core import quaternion, rotation
from app.core.arrays import Matrices, Quaternions, reals

NAMES = {
    "ros": "FLU",
    "ned": "FRD",
    "enu": "RFU",
    "aircraft": "FRD",
    "opengl": "RUB",
    "opencv": "RDF",
    "unity": "RUF",
    "unreal": "FRU",
    "blender": "RFU",
    "godot": "RUB",
    "threejs": "RUB",
}
"""The letters of each program or convention that is known by name."""

DIRECTIONS = {"F": "forward", "B": "back", "L": "left", "R": "right", "U": "up", "D": "down"}
_VECTORS = dict(zip("FLUBRD", np.vstack([np.eye(3), 0 - np.eye(3)]), strict=True))
_LINES = dict(zip("FLUBRD", "xyzxyz", strict=True))
_COMPASS = str.maketrans("NSEW", "FBRL")


def name_of(text: str) -> str:
    """The key of `NAMES` that a text such as "Unity" or "three.js" stands for, or "" if there is none."""
    name = text.strip().lower().replace(".", "")
    return name if name in NAMES else ""


def letters(text: str) -> str:
    """The three capitals, such as "FLU", of a name in `NAMES` or of three letters, in any case.

    N, S, E and W stand for F, B, R and L. Raises ValueError if the text is neither, or if two of its axes
    lie on one line.
    """
    if not isinstance(text, str):
        raise ValueError(f"axes are given by a name or three letters, not by {text!r:.30}")
    if name := name_of(text):
        return NAMES[name]
    found = text.strip().upper().translate(_COMPASS)
    if len(found) != 3 or not set(found) <= set(DIRECTIONS):
        raise ValueError(
            f"axes are three letters from F, B, L, R, U and D, or one of {', '.join(NAMES)}, not {text[:30]!r}"
        )
    for a, b in ((0, 1), (0, 2), (1, 2)):
        if _LINES[found[a]] == _LINES[found[b]]:
            raise ValueError(
                f"{text.strip()!r} makes no frame: {'xyz'[a]} {DIRECTIONS[found[a]]} "
                f"and {'xyz'[b]} {DIRECTIONS[found[b]]} lie on one line"
            )
    return found


def basis(text: str) -> Matrices:
    """The 3×3 matrix B whose columns are where x, y and z point, in forward, left, up coordinates.

    Raises ValueError as `letters` does.
    """
    return np.column_stack([_VECTORS[letter] for letter in letters(text)])


def is_right_handed(text: str) -> bool:
    """Whether x × y = z by the right hand, that is, det B = +1. Raises ValueError as `letters` does."""
    return _frame(letters(text))[0]


@cache
def _frame(three_letters: str) -> tuple[bool, Quaternions]:
    """Whether a frame is right-handed, and a quaternion of the rotation det B · B."""
    sign = np.sign(np.linalg.det(basis(three_letters)))
    return bool(sign > 0), rotation.from_matrix(sign * basis(three_letters))


def change(old: str, new: str) -> Matrices:
    """The 3×3 signed permutation C = B_newᵀ B_old, which takes a vector's old coordinates to its new ones.

    Raises ValueError as `letters` does.
    """
    return basis(new).T @ basis(old)


def turn(old: str, new: str) -> Quaternions:
    """A quaternion of the rotation det C · C.

    It is made from one quaternion for each frame, so that the way back is its conjugate even at a half turn.
    """
    a, b = (_frame(letters(text))[1] for text in (old, new))
    return quaternion.multiply(quaternion.conjugate(b), a)


def convert(q: ArrayLike, world: tuple[str, str], body: tuple[str, str] | None = None) -> Quaternions:
    """The quaternion of R′ = C_world R C_bodyᵀ: the orientation q, from body to world, in other axes.

    `world` and `body` are each (old, new), and without `body` it changes as the world does. Then
    q = [w, u] becomes [w, det C · C u]. In general q becomes a q b*, where a and b are quaternions of
    det C · C for the world and the body, with a · b ≥ 0. The map is linear, so it keeps lengths and the
    continuity of signs, and converting back gives q itself. q and the result have the shape (..., 4).

    Raises ValueError as `letters` does, and if only one of world and body changes its handedness.
    """
    body = body or world
    world_flips, body_flips = (is_right_handed(old) != is_right_handed(new) for old, new in (world, body))
    if world_flips != body_flips:
        changed, kept = ("world", "body") if world_flips else ("body", "world")
        raise ValueError(
            f"the {changed}'s axes change handedness and the {kept}'s do not, "
            "so the result would be a reflection, not a rotation"
        )
    a, b = turn(*world), turn(*body)
    matrix = quaternion.left_matrix(a) @ quaternion.right_matrix(quaternion.conjugate(b))
    # Every entry is 0, ±½, ±1/√2 or ±1. Rid of rounding, a mere reordering keeps every digit of q.
    matrix = np.sign(matrix) * np.sqrt(np.round(4 * matrix**2) / 4)
    return reals(q, "a quaternion", 4) @ (-matrix if matrix[0, 0] < 0 else matrix).T
