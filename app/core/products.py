"""The product of two quaternions term by term, and q v q⁻¹ step by step."""

import numpy as np

from app.core import quaternion, rotation
from app.core.arrays import Quaternions, Reals, Vectors, cross, join

_UNIT_PRODUCTS = quaternion.multiply(np.eye(4)[:, None], np.eye(4))
UNIT_OF_PRODUCT = np.abs(_UNIT_PRODUCTS).argmax(axis=-1)
"""At [a, b], the unit that the product of the units a and b gives. 1, i, j and k are numbered from 0."""
SIGN_OF_PRODUCT = _UNIT_PRODUCTS.sum(axis=-1).astype(int)


def terms(p: Quaternions, q: Quaternions) -> Reals:
    """The sixteen terms of p q, signs included. The one at [a, b] belongs to the unit `UNIT_OF_PRODUCT[a, b]`."""
    return np.asarray(np.outer(p, q) * SIGN_OF_PRODUCT)


def quotients(p: Quaternions, q: Quaternions) -> tuple[Quaternions, Quaternions]:
    """p q⁻¹ and q⁻¹ p. Raises ValueError if q is zero."""
    inverse = quaternion.inverse(q)
    return quaternion.multiply(p, inverse), quaternion.multiply(inverse, p)


def sandwich(
    axis: Vectors, angle: float, length: float, v: Vectors, stage: Reals, *, conjugate: bool = False
) -> Quaternions:
    """v on its way through q v, at stage 1, to q v q⁻¹, at stage 2, for q = length · exp(angle · axis / 2).

    With `conjugate` the second factor is q*. `stage` has the shape (...), and the result (..., 4).
    """
    first, second = np.minimum(stage, 1), np.maximum(stage - 1, 0)
    left = rotation.from_axis_angle(axis, first * angle)
    right = rotation.from_axis_angle(axis, -second * angle)
    stretch = np.asarray(length ** (first + (second if conjugate else -second)))
    return np.asarray(
        stretch[..., None] * quaternion.multiply(quaternion.multiply(left, join(0.0, v)), right)
    )


def along_and_across(axis: Vectors, v: Vectors) -> tuple[Vectors, Vectors]:
    """The parts of v along a unit axis, and at right angles to it."""
    along = (v @ axis)[..., None] * axis
    return along, v - along


def rodrigues(axis: Vectors, angle: float, v: Vectors) -> Vectors:
    """The three rows v cos θ, (n × v) sin θ and n (n·v)(1 − cos θ). Their sum is v turned about the unit axis n."""
    return np.array(
        [v * np.cos(angle), cross(axis, v) * np.sin(angle), axis * (axis @ v) * (1 - np.cos(angle))]
    )
