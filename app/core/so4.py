"""Rotations of 4-space as pairs of unit quaternions: x ↦ l x r. Only (−l, −r) gives the same one."""

from itertools import combinations, product
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from app.core import euler, quaternion, rotation
from app.core.arrays import Matrices, Quaternions, Reals, Vectors, join, reals

PLANES = ("wx", "wy", "wz", "xy", "xz", "yz")
"""The six coordinate planes. A positive angle turns the first axis toward the second."""

_UNITS = np.eye(4)
_PAIRS = quaternion.left_matrix(_UNITS)[:, None] @ quaternion.right_matrix(_UNITS)
# From the six angles to the rotation vectors 2 log l and 2 log r.
_MIX = np.block([[np.eye(3), np.diag([1, -1, 1])[::-1]], [np.eye(3), -np.diag([1, -1, 1])[::-1]]])


def to_matrix(left: ArrayLike, right: ArrayLike) -> Matrices:
    """The matrix L(l) R(r) of the rotation x ↦ l x r of 4-space, acting on columns (w, x, y, z).

    From two of shape (..., 4), which are normalised first, to (..., 4, 4). Raises ValueError if either is zero.
    """
    return quaternion.left_matrix(quaternion.normalize(left)) @ quaternion.right_matrix(
        quaternion.normalize(right)
    )


def pair_weights(matrix: Matrices) -> Matrices:
    """The matrix N for which lᵀ N r is the trace of (L(l) R(r))ᵀ M. For a rotation M it is 4 l rᵀ."""
    return np.asarray(np.einsum("ijab,...ab->...ij", _PAIRS, matrix))


def from_matrix(matrix: ArrayLike) -> tuple[Quaternions, Quaternions]:
    """The unit quaternions (l, r) for which x ↦ l x r is the rotation nearest to a 4×4 matrix.

    From shape (..., 4, 4) to two of (..., 4). Of the pairs (l, r) and (−l, −r), it gives that with w ≥ 0 in l.
    Raises ValueError if the matrix is a reflection, or changes some length by more than 10%.
    """
    nearest = rotation.nearest(reals(matrix, "a matrix", 4, 4))
    outer = pair_weights(nearest)
    largest = (outer * outer).sum(axis=-2).argmax(axis=-1)
    left = rotation.positive(np.take_along_axis(outer, largest[..., None, None], axis=-1)[..., 0])
    return left, quaternion.normalize((left[..., :, None] * outer).sum(axis=-2))


def from_plane_angles(angles: ArrayLike) -> tuple[Vectors, Vectors]:
    """The rotation vectors of l and r, for turns made at the same time in the six coordinate planes."""
    both = reals(angles, "angles", 6) @ _MIX.T
    return both[..., :3], both[..., 3:]


def to_plane_angles(left_vector: ArrayLike, right_vector: ArrayLike) -> Reals:
    """The angles in the six `PLANES`, from the rotation vectors of l and r. It undoes `from_plane_angles`."""
    vectors = (reals(vector, "a rotation vector", 3) for vector in (left_vector, right_vector))
    return np.asarray(np.concatenate(np.broadcast_arrays(*vectors), axis=-1) @ _MIX / 2)


class Plane(NamedTuple):
    """An invariant plane of a rotation, which turns `start` toward `toward` by the angle, in [0, π]."""

    start: Quaternions
    toward: Quaternions
    angle: float


def invariant_planes(left: ArrayLike, right: ArrayLike) -> list[Plane]:
    """The two planes that one rotation x ↦ l x r turns within themselves.

    For l = exp(αu) and r = exp(βv) they are the planes ux = ±xv, which turn by α ± β.
    """
    (u, left_angle), (v, right_angle) = rotation.to_axis_angle(left), rotation.to_axis_angle(right)
    planes = []
    for side in (1, -1):
        start, angle = (
            rotation.from_vectors(side * v, u),
            float(euler.wrapped((left_angle + side * right_angle) / 2)),
        )
        planes.append(
            Plane(start, quaternion.multiply(join(0.0, u * np.copysign(1, angle)), start), abs(angle))
        )
    return planes


def kind(left: ArrayLike, right: ArrayLike) -> Literal["identity", "simple", "isoclinic", "double"]:
    """Classify one rotation by its invariant planes: neither turns, one does, both equally, or both unequally."""
    smaller, larger = sorted(plane.angle for plane in invariant_planes(left, right))
    if smaller < 1e-9:
        return "identity" if larger < 1e-9 else "simple"
    return "isoclinic" if larger - smaller < 1e-9 else "double"


def polytope(name: str) -> tuple[Quaternions, Quaternions]:
    """The unit vertices of the "tesseract", "16-cell" or "24-cell", and the two ends of each edge."""
    corners, tips = np.array(list(product((-0.5, 0.5), repeat=4))), np.vstack([_UNITS, -_UNITS])
    vertices = {"tesseract": corners, "16-cell": tips, "24-cell": np.vstack([corners, tips])}[name]
    pairs = np.array(list(combinations(vertices, 2)))
    nearness = (pairs[:, 0] * pairs[:, 1]).sum(axis=-1)
    return vertices, pairs[nearness == nearness.max()]
