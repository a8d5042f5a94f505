"""Hamilton's algebra: i² = j² = k² = ijk = −1."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from app.core.arrays import (
    Complexes,
    Matrices,
    Quaternions,
    Reals,
    direction,
    join,
    length,
    numbers,
    parts,
    reals,
    stacked,
    unit,
)

# Entry (m, n) of L(q) and R(q) is a sign times the component m xor n of q.
_COMPONENTS = np.bitwise_xor.outer(range(4), range(4))
_LEFT_SIGNS = np.array([[1.0, -1, -1, -1], [1, 1, -1, 1], [1, 1, 1, -1], [1, -1, 1, 1]])
_RIGHT_SIGNS = np.array([[1.0, -1, -1, -1], [1, 1, 1, -1], [1, -1, 1, 1], [1, 1, -1, 1]])


def product_parts(p: Iterable[Any], q: Iterable[Any]) -> tuple[Any, Any, Any, Any]:
    """The four components of p q from the four of each factor, unchecked."""
    a, b, c, d = p
    w, x, y, z = q
    return (
        a * w - b * x - c * y - d * z,
        a * x + b * w + c * z - d * y,
        a * y - b * z + c * w + d * x,
        a * z + b * y - c * x + d * w,
    )


def multiply(p: ArrayLike, q: ArrayLike) -> NDArray[Any]:
    """The Hamilton product p q = [ab − u·v, a v + b u + u×v], for p = [a, u] and q = [b, v].

    The factors, real or complex, and the result have the shape (..., 4). As rotations, q acts first, then p.
    """
    left, right = numbers(p, "a quaternion", 4), numbers(q, "a quaternion", 4)
    if left.ndim == right.ndim == 1:
        return np.array(product_parts(left.tolist(), right.tolist()))
    return stacked(product_parts(parts(left), parts(right)))


def conjugate(q: ArrayLike) -> NDArray[Any]:
    """The conjugate q* = w − xi − yj − zk, of shape (..., 4) like q.

    Components may be complex, and are not themselves conjugated.
    """
    return np.asarray(numbers(q, "a quaternion", 4) * (1.0, -1.0, -1.0, -1.0))


def norm(q: ArrayLike) -> Reals:
    """The length |q| = √(w² + x² + y² + z²), from shape (..., 4) to (...).

    q must be real. Its squares may lie outside the range of a float64.
    """
    return length(reals(q, "a quaternion", 4))[()]


def normalize(q: ArrayLike) -> Quaternions:
    """The unit quaternion q / |q|, of shape (..., 4) like q.

    Raises ValueError if q is zero.
    """
    return unit(reals(q, "a quaternion", 4), "a quaternion")


def inverse(q: ArrayLike) -> Quaternions:
    """The inverse q⁻¹ = q* / |q|², of shape (..., 4) like q.

    Raises ValueError if q is zero.
    """
    return np.asarray(conjugate(normalize(q)) / norm(q)[..., None])


def exp(q: ArrayLike) -> Quaternions:
    """The exponential exp [a, u] = eᵃ [cos |u|, sin |u| u/|u|], of shape (..., 4) like q.

    Raises ValueError if eᵃ overflows, which it does from about a = 709.8.
    """
    q = reals(q, "a quaternion", 4)
    if (q[..., 0] > np.log(np.finfo(float).max)).any():
        raise ValueError("the exponential is too large to hold")
    angle = length(q[..., 1:])
    along = np.sin(angle)[..., None] * direction(q[..., 1:], (1, 0, 0))
    return np.asarray(np.exp(q[..., :1]) * join(np.cos(angle), along))


def log(q: ArrayLike) -> Quaternions:
    """The principal logarithm log [w, u] = [ln |q|, atan2(|u|, w) u/|u|], of shape (..., 4) like q.

    Its vector part is at most π long. It tells q from −q, and log(−1) = π i.
    Raises ValueError if q is zero.
    """
    u = normalize(q)
    angle = np.arctan2(length(u[..., 1:]), u[..., 0])
    return join(np.log(norm(q)), angle[..., None] * direction(u[..., 1:], (1, 0, 0)))


def power(q: ArrayLike, t: ArrayLike) -> Quaternions:
    """The real power qᵗ = exp(t log q), which turns t times as far as q about the same axis.

    q and the result have the shape (..., 4), and t has (...). q and −q have different powers.
    Raises ValueError if q is zero or |q|ᵗ overflows.
    """
    return exp(reals(t, "an exponent")[..., None] * log(q))


def left_matrix(q: ArrayLike) -> Matrices:
    """The matrix L(q) of multiplying by q from the left: q x = L(q) x.

    From shape (..., 4) to (..., 4, 4), acting on columns (w, x, y, z). q must be real.
    """
    return np.asarray(reals(q, "a quaternion", 4).take(_COMPONENTS, axis=-1) * _LEFT_SIGNS + 0.0)


def right_matrix(q: ArrayLike) -> Matrices:
    """The matrix R(q) of multiplying by q from the right: x q = R(q) x.

    From shape (..., 4) to (..., 4, 4), acting on columns (w, x, y, z). q must be real.
    """
    return np.asarray(reals(q, "a quaternion", 4).take(_COMPONENTS, axis=-1) * _RIGHT_SIGNS + 0.0)


def conjugation_matrix(q: ArrayLike) -> Matrices:
    """The 4×4 matrix M(q) = L(q) R(q*), with q x q* = M(q) x."""
    return left_matrix(q) @ right_matrix(conjugate(q))


def to_su2(q: ArrayLike) -> Complexes:
    """The quaternion as the complex matrix [[w + ıx, y + ız], [−y + ız, w − ıx]], with ı = √−1.

    From shape (..., 4) to (..., 2, 2). Products of quaternions become products of matrices.
    q is not normalised: the determinant is |q|², so only a unit q lands in SU(2).
    """
    w, x, y, z = np.moveaxis(reals(q, "a quaternion", 4), -1, 0)
    entries = np.stack([w + 1j * x, y + 1j * z, -y + 1j * z, w - 1j * x], axis=-1)
    return entries.reshape(*entries.shape[:-1], 2, 2)
