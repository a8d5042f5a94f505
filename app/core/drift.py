"""What rounding does to a rotation that is composed again and again, and what composing costs."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np

from app.core import quaternion, rotation
from app.core.arrays import Matrices, Reals, unit

AXIS, ANGLE = (1.0, 2.0, 4.0), np.radians(1.0)
RUINED = 100.0
"""A run ends once lengths are off by this factor."""

_BLOCK = 500


class Drift(NamedTuple):
    """The errors of one run so far, measured after each number of `steps`."""

    steps: Reals
    stretch_errors: Reals
    angle_errors: Reals
    linear: Matrices
    """What the last result does to vectors."""
    ruined: bool


def _renormalized(state: Any) -> Any:
    """Remove the drift from a quaternion by q/|q|, or from a matrix by A (AᵀA)^(−1/2)."""
    exact = state.astype(float)
    if state.ndim == 1:
        return (exact / np.sqrt(exact @ exact)).astype(state.dtype)
    left, _, right = np.linalg.svd(exact)
    return (left @ right).astype(state.dtype)


def run(form: str, precision: str, count: int, repair_every: int = 0) -> Iterator[Drift]:
    """Compose a turn of 1° `count` times as a "quaternion" or a "matrix", storing each product in `precision`."""
    small = rotation.from_axis_angle(AXIS, ANGLE)
    as_matrix = form == "matrix"
    multiply = (
        (rotation.to_matrix(small) if as_matrix else quaternion.left_matrix(small)).astype(precision).dot
    )
    state = (np.eye(3) if as_matrix else np.eye(4)[0]).astype(precision)
    marks = set(np.geomspace(1, count, 120).round().astype(int).tolist())
    done, rows, linear = 0, [], np.eye(3)
    for stop in sorted(marks.union(range(_BLOCK, count, _BLOCK))):
        for step in range(done + 1, stop + 1):
            state = multiply(state)
            if repair_every and not step % repair_every:
                state = _renormalized(state)
        done, exact = stop, state.astype(float)
        linear = exact if as_matrix else quaternion.conjugation_matrix(exact)[1:, 1:]
        left, stretches, right = np.linalg.svd(linear)
        ruined = bool(stretches[0] > RUINED or stretches[-1] < 1 / RUINED)
        if stop in marks or ruined:
            truth = rotation.from_axis_angle(AXIS, np.radians(stop % 360))
            off = rotation.angle_between(rotation.from_matrix(left @ right), truth)
            rows.append((stop, np.abs(stretches - 1).max(), off))
        steps, stretch_errors, angle_errors = np.array(rows).T
        yield Drift(steps, stretch_errors, angle_errors, linear, ruined)
        if ruined:
            return


def magnification(error: float) -> float:
    """A round factor that brings a stretch error to between 0.16 and 0.4, or 1 if it shows by itself."""
    factors = (digit * 10.0**power for power in range(17) for digit in (1, 2, 5))
    return next((factor for factor in factors if factor * error >= 0.16), 1.0)


def magnified(linear: Matrices, factor: float) -> Matrices:
    """The map without its turn, and with its stretches exaggerated. They are held between 0.05 and 1.5."""
    _, stretches, right = np.linalg.svd(linear)
    return np.asarray(right.T * np.clip(1 + factor * (stretches - 1), 0.05, 1.5) @ right)


def shear(linear: Matrices) -> float:
    """The most by which the map bends a corner of the cube from a right angle."""
    edges = unit(linear.T, "an edge")
    return float(np.arcsin(min(np.abs(edges @ edges.T - np.eye(3)).max(), 1)))


def _matrix_product(a: Any, b: Any) -> Any:
    return [a[r] * b[c] + a[r + 1] * b[c + 3] + a[r + 2] * b[c + 6] for r in (0, 3, 6) for c in range(3)]


def _matrix_times_vector(a: Any, v: Any) -> Any:
    return [a[r] * v[0] + a[r + 1] * v[1] + a[r + 2] * v[2] for r in (0, 3, 6)]


def _to_matrix(q: Any, _: Any) -> Any:
    w, x, y, z = q[:4]
    ww, xx, yy, zz, xy, xz, yz, wx, wy, wz = (
        w * w,
        x * x,
        y * y,
        z * z,
        x * y,
        x * z,
        y * z,
        w * x,
        w * y,
        w * z,
    )
    a, b, c, d, e, f = xy - wz, xz + wy, xy + wz, yz - wx, xz - wy, yz + wx
    return [ww + xx - yy - zz, a + a, b + b, c + c, ww - xx + yy - zz, d + d, e + e, f + f, ww - xx - yy + zz]


class Operation(NamedTuple):
    """An operation to be timed, with its counts of multiplications and additions.

    `work` takes two operands of nine components, and is written out alike for all, so that times compare.
    """

    multiplications: int
    additions: int
    work: Callable[[Any, Any], Any]


OPERATIONS = {
    "quaternion · quaternion": Operation(16, 12, lambda p, q: quaternion.product_parts(p[:4], q[:4])),
    "matrix · matrix": Operation(27, 18, _matrix_product),
    "matrix · vector": Operation(9, 6, _matrix_times_vector),
    "quaternion to matrix": Operation(10, 21, _to_matrix),
}
