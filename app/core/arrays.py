"""The array types of the core, and the checks that every argument passes."""

import cmath
import math
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Reals: TypeAlias = NDArray[np.float64]
Complexes: TypeAlias = NDArray[np.complex128]
Indices: TypeAlias = NDArray[np.intp]
Quaternions: TypeAlias = Reals
Vectors: TypeAlias = Reals
Matrices: TypeAlias = Reals
Parts: TypeAlias = Any
"""The components of vectors: a list of floats for one vector, and an array with a row a component for many."""

BLOCK = 4096
"""So many vectors, and all that a formula makes of them, fit in the processor's cache."""

_FEW = 9
"""Arrays up to this size are checked in plain Python, which is quicker for them than numpy."""


def numbers(values: ArrayLike, what: str, *shape: int) -> NDArray[Any]:
    """Convert to a finite real or complex array whose last axes have the given shape.

    Raises ValueError otherwise, with `what` as the subject of the message.
    """
    try:
        array = np.asarray(values)
        array = array.astype(np.complex128 if array.dtype.kind == "c" else np.float64, copy=False)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(f"{what} must be an array of numbers") from None
    if shape and array.shape[-len(shape) :] != shape:
        expected = ", ".join(map(str, shape))
        raise ValueError(f"{what} must have the shape (..., {expected}), not {array.shape}")
    few = array.size <= _FEW
    if not (all(map(cmath.isfinite, array.ravel().tolist())) if few else np.isfinite(array).all()):
        raise ValueError(f"{what} must be finite, but holds NaN or infinity")
    return array


def reals(values: ArrayLike, what: str, *shape: int) -> Reals:
    """Convert to a finite real array whose last axes have the given shape, or raise ValueError."""
    array = numbers(values, what, *shape)
    if array.dtype.kind == "c":
        raise ValueError(f"{what} must be real, not complex")
    return array


def _plain_length(vectors: Reals) -> Reals | None:
    """Lengths as √(Σx²), which is fast, or None if a square is near overflow or underflow."""
    squares = np.einsum("...i,...i->...", vectors, vectors)
    return (
        np.asarray(np.sqrt(squares))
        if squares.size and squares.min() > 1e-200 and squares.max() < 1e200
        else None
    )


def length(vectors: Reals) -> Reals:
    """Euclidean length along the last axis, free of overflow and underflow."""
    plain = _plain_length(vectors) if vectors.size > 64 else None
    return np.asarray(np.hypot.reduce(vectors, axis=-1)) if plain is None else plain


def unit(vectors: Reals, what: str) -> Reals:
    """The vectors scaled to length 1. A zero vector raises ValueError, with `what` as its name."""
    if vectors.ndim == 1 and 1e-100 < (size := math.hypot(*vectors.tolist())) < 1e100:
        return vectors / size
    if (plain := _plain_length(vectors)) is not None:
        return np.asarray(vectors / plain[..., None])
    largest = np.abs(vectors).max(axis=-1, keepdims=True)
    if not largest.all():
        raise ValueError(f"{what} must not be zero")
    scaled = vectors / largest
    return np.asarray(scaled / np.sqrt((scaled * scaled).sum(axis=-1, keepdims=True)))


def direction(vectors: Reals, fallback: ArrayLike, below: float = 0.0) -> Reals:
    """The vectors scaled to length 1, with `fallback` in place of those no longer than `below`."""
    if vectors.ndim == 1 and np.ndim(fallback) == 1 and math.hypot(*vectors.tolist()) > below:
        return unit(vectors, "a direction")
    return unit(np.where(length(vectors)[..., None] > below, vectors, fallback), "a direction")


def dot(a: Reals, b: Reals) -> Reals:
    """Dot product along the last axis."""
    return np.asarray((a * b).sum(axis=-1))


def cross(a: Reals, b: Reals) -> Vectors:
    """Cross product along the last axis."""
    if a.ndim == b.ndim == 1:
        (x, y, z), (u, v, w) = a.tolist(), b.tolist()
        return np.array([y * w - z * v, z * u - x * w, x * v - y * u])
    return np.cross(a, b)


def parts(vectors: NDArray[Any]) -> list[Any]:
    """The components along the last axis."""
    return list(vectors) if vectors.ndim == 1 else [vectors[..., n] for n in range(vectors.shape[-1])]


def stacked(components: Sequence[Any]) -> NDArray[Any]:
    """Stack components along a new last axis: the inverse of `parts`."""
    return np.stack(components, axis=-1) if np.ndim(components[0]) else np.array(components)


def in_blocks(formula: Callable[..., Parts], *vectors: Reals) -> Reals:
    """Apply a formula that takes the `Parts` of each argument, and gives those of the result.

    All arguments have the same shape, but for their last axis. Many vectors are taken a block at a time,
    which is several times quicker than all at once, and a single one as plain floats.
    """
    shape = vectors[0].shape[:-1]
    if not shape:
        return np.array(formula(*(each.tolist() for each in vectors)))
    tables = [each.reshape(-1, each.shape[-1]) for each in vectors]
    count = len(tables[0])
    for start in range(0, max(count, 1), BLOCK):
        block = formula(*(table[start : start + BLOCK].T.copy() for table in tables))
        if not start:
            result = np.empty((count, len(block)))
        for index, component in enumerate(block):
            result[start : start + BLOCK, index] = component
    return result.reshape(*shape, len(block))


def with_square(components: Parts, what: str) -> tuple[Parts, Any]:
    """The `Parts` of vectors and their squared lengths, after scaling to length 1 if a square is out of range.

    A zero vector raises ValueError, with `what` as its name.
    """
    if isinstance(components, list):
        square = smallest = largest = sum([component * component for component in components])
    else:
        square = np.einsum("i...,i...->...", components, components)
        smallest, largest = square.min(initial=1), square.max(initial=1)
    if smallest > 1e-100 and largest < 1e100:
        return components, square
    return unit(np.transpose(components), what).T, 1.0


def join(scalar: ArrayLike, vector: NDArray[Any]) -> NDArray[Any]:
    """The quaternion [scalar, vector]."""
    scalar = np.asarray(scalar)
    shape = np.broadcast_shapes(scalar.shape, vector.shape[:-1]) if scalar.ndim else vector.shape[:-1]
    joined = np.empty((*shape, 4), np.result_type(scalar, vector))
    joined[..., 0] = scalar
    joined[..., 1:] = vector
    return joined
