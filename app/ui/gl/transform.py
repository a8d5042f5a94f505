"""Where a piece of geometry is put. The vertex shader does the work, so moving it sends only uniforms."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from app.ui.gl.program import Uniform

_ONE = (1.0, 0.0, 0.0, 0.0)
_IDENTITY_MATRIX = tuple(np.eye(4).ravel().tolist())


def floats(values: ArrayLike) -> tuple[float, ...]:
    """The values as a flat tuple of floats, the form that a uniform takes."""
    return tuple(np.asarray(values, dtype=float).ravel().tolist())


@dataclass(frozen=True)
class Transform:
    """The map that the vertex shader applies to each point.

    x ↦ left x right, then (x, y, z) / (a + b w) with `divisor` = (a, b), then the affine map `model`.
    """

    left: tuple[float, ...] = _ONE
    right: tuple[float, ...] = _ONE
    divisor: tuple[float, float] = (1.0, 0.0)
    model: tuple[float, ...] = _IDENTITY_MATRIX
    flight: tuple[float, ...] = (0.0, 0.0, 0.0, 1.0)
    """The velocity and 1/γ² of a moving body. With `delayed`, it is drawn as light's travel time shows it."""
    delayed: bool = False

    @staticmethod
    def turned(q: ArrayLike) -> "Transform":
        """The rotation v ↦ q v q*."""
        w, x, y, z = floats(q)
        return Transform((w, x, y, z), (w, -x, -y, -z))

    @staticmethod
    def on_sphere(
        left: ArrayLike, right: ArrayLike = _ONE, divisor: tuple[float, float] = (1.0, 1.0)
    ) -> "Transform":
        """The rotation x ↦ l x r of S³, by default projected stereographically from −1."""
        return Transform(floats(left), floats(right), divisor)

    def mapped(self, linear: ArrayLike = 1.0, offset: ArrayLike = 0.0) -> "Transform":
        """A copy whose last step is a 3×3 matrix or a scale factor, and then a shift."""
        model = np.eye(4)
        model[:3, :3] = linear if np.ndim(linear) else np.multiply(np.eye(3), linear)
        model[:3, 3] = offset
        return replace(self, model=floats(model))

    def uniforms(self) -> dict[str, Uniform]:
        return {
            "left": self.left,
            "right": self.right,
            "divisor": self.divisor,
            "model": self.model,
            "flight": self.flight,
            "delayed": float(self.delayed),
        }


IDENTITY = Transform()
