"""The map of 4-space, a ↦ W a B or W a* B, that takes one log's quaternions nearest to another's."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from app.core import quaternion, rotation, so4
from app.core.arrays import Matrices, Quaternions, Reals, Vectors, dot, length

CONJUGATION = np.diag([1.0, -1, -1, -1])
_LEAST_WILD = np.radians(10)


class Match(NamedTuple):
    """A map that was fitted to pairs (a, b), and how far it leaves each pair apart."""

    matrix: Matrices
    angles: Reals
    sound: NDArray[np.bool_]
    """The pairs that are not wild."""
    moments: Matrices
    """The mean of b aᵀ over those, with the signs that the map asks for."""

    @property
    def rms(self) -> float:
        return float(np.sqrt(np.mean(self.angles[self.sound] ** 2)))


def wild_beyond(angles: Reals) -> float:
    """The error above which a pair is taken for a fault of one row, and left out of the fit."""
    return max(6 * float(np.median(angles)), _LEAST_WILD)


def match_of(matrix: Matrices, a: Quaternions, b: Quaternions) -> Match:
    mapped = a @ matrix.T
    b = b * np.copysign(1, dot(mapped, b))[:, None]
    angles = 4 * np.arcsin(length(mapped - b) / 2)
    sound = angles <= wild_beyond(angles)
    return Match(matrix, angles, sound, b[sound].T @ a[sound] / np.count_nonzero(sound))


def improved(matrix: Matrices, a: Quaternions, b: Quaternions) -> Match:
    """Choose signs by a map, and fit the best map of the same determinant to the pairs that are not wild."""
    u, _, v = np.linalg.svd(match_of(matrix, a, b).moments)
    u[:, 3] *= np.sign(np.linalg.det(u @ v) * np.linalg.det(matrix))
    return match_of(u @ v, a, b)


def _first_guess(a: Quaternions, b: Quaternions) -> Matrices:
    """A map from turns between rows, which need no signs: a₁* a₂ is B (b₁* b₂) B*, whatever W is."""
    others = np.random.default_rng(0).permutation(len(a))

    def turns(q: Quaternions) -> Vectors:
        between = quaternion.multiply(quaternion.conjugate(q), q[others])
        return np.asarray(between[:, :1] * between[:, 1:])

    u, _, v = np.linalg.svd(turns(a).T @ turns(b))
    u[:, 2] *= np.linalg.det(u @ v)
    body = rotation.from_matrix(u @ v)
    world = rotation.mean(quaternion.multiply(b, quaternion.conjugate(quaternion.multiply(a, body))))
    return so4.to_matrix(world, body)


def best_match(a: Quaternions, b: Quaternions) -> Match:
    """The best map, with or without inversion. It does not depend on the signs of a and b."""
    guesses = (_first_guess(a @ flip, b) @ flip for flip in (np.eye(4), CONJUGATION))
    matches = [improved(improved(guess, a, b).matrix, a, b) for guess in guesses]
    limit = min(wild_beyond(match.angles) for match in matches)
    return min(matches, key=lambda match: np.mean(np.minimum(match.angles, limit) ** 2))


def spread(q: Quaternions) -> float:
    """About the root mean square of the angles from the mean, for unit quaternions of any signs."""
    return float(2 * np.sqrt(max(1 - np.linalg.eigvalsh(q.T @ q / len(q))[-1], 0)))
