"""Recognising a unit quaternion that has a short exact form."""

import numpy as np
from numpy.typing import ArrayLike

from app.core.arrays import reals

_DENOMINATORS = np.arange(1, 51)[:, None]


def whole_squares(q: ArrayLike) -> tuple[int, ...] | None:
    """The smallest whole numbers m with q = (±√m₀ ± √m₁ i ± √m₂ j ± √m₃ k) / √(m₀ + m₁ + m₂ + m₃).

    q is one unit quaternion, of shape (4,). Each number carries the sign of its component. The result is
    None unless numbers that add up to at most 50 give q to within 10⁻¹².
    """
    q = reals(q, "a quaternion", 4)
    wholes = np.round(_DENOMINATORS * q * q)
    fits = np.abs(np.sqrt(wholes / _DENOMINATORS) - np.abs(q)).max(axis=1) < 1e-12
    return tuple((np.sign(q) * wholes[fits.argmax()]).astype(int).tolist()) if fits.any() else None
